"""Writing a GND record in MARC 21."""

from datetime import date

from normalize.catalogue.headings import Authority, Heading, Link
from normalize.catalogue.identifiers import GND_URI, Ids, Number
from normalize.catalogue.record import Field, Record, Subfields, make_field
from normalize.formats.records.subfields import MARC, MARC_BODY, write_heading

_BLANK = "  "


def _links(ids: Ids) -> list[tuple[str, str]]:
    local = ids.local if ids.agency else ids.idn
    numbers = (Number(ids.agency, local), Number("gnd", ids.gnd), Number("gkd", ids.gkd))
    return [("0", number.prefixed) for number in numbers]


def _local(**values: str) -> list[tuple[str, str]]:
    """What MARC has no subfield for stands in `$9`, after its PICA code."""
    return [("9", value and f"{code}:{value}") for code, value in values.items()]


def _notes(notes: Subfields) -> list[tuple[str, str]]:
    return [(code, value) if code == "5" else ("9", f"{code}:{value}") for code, value in notes]


def _name_field(digit: str, heading: Heading, *after: tuple[str, str], ids: Ids = Ids()) -> Field:  # noqa: B008
    subfields = write_heading(heading, MARC_BODY if heading.body else MARC)
    codes = _local(U=heading.script, L=heading.language, v=heading.remark) + _notes(heading.notes)
    tag, indicators = ("51", _BLANK) if heading.territory else ("10" if heading.body else "11", "2 ")
    return make_field(digit + tag, indicators, *_links(ids), *subfields, *after, *codes)


def _venue_field(venue: Link) -> Field:
    name = write_heading(venue.heading, MARC)
    remark = _local(v=venue.heading.remark) + _notes(venue.heading.notes)
    return make_field("551", _BLANK, *_links(venue.ids), *name, ("4", venue.relation), ("w", "r"), *remark)


def _numbers(authority: Authority) -> list[Field]:
    ids = authority.ids
    current = (Number(ids.agency, ids.local if ids.agency and ids.idn else ""), Number("gnd", ids.gnd))
    return [
        Field("001", text=ids.local or ids.best),
        Field("003", text=ids.agency),
        *[make_field("024", "7 ", ("a", ids.gnd), ("0", GND_URI + ids.gnd), ("2", "gnd"))] * bool(ids.gnd),
        *(make_field("035", _BLANK, ("a", number.prefixed)) for number in current),
        *(make_field("035", _BLANK, ("z", old.prefixed), *_local(v=old.remark)) for old in authority.former_numbers),
    ]


def _codes(authority: Authority) -> list[Field]:
    upkeep = authority.upkeep
    source = (("a", upkeep.creator), ("b", upkeep.language), ("e", upkeep.rules), ("f", upkeep.subject_rules))
    stocks, uses = (("q", code) for code in upkeep.stocks), (("u", code) for code in upkeep.uses)
    return [
        make_field("040", _BLANK, *source, *_local(r=upkeep.editor)),
        make_field("042", _BLANK, ("a", f"gnd{upkeep.level}")),
        make_field("043", _BLANK, *(("c", code) for code in authority.area_codes)),
        make_field("075", _BLANK, ("b", authority.record_type), ("2", "gndgen")),
        make_field("075", _BLANK, ("b", authority.entity_code), ("2", "gndspec")),
        make_field("079", _BLANK, ("a", "g"), *stocks, *uses),
    ]


def write_authority(authority: Authority, today: date) -> Record:
    """A GND record."""
    fields = [
        *_numbers(authority),
        Field("008", text=authority.upkeep.fixed or f"{today:%y%m%d}n||aznnnaabn           | ana    |c"),
        *_codes(authority),
        _name_field("1", authority.heading),
        *(_name_field("4", variant, ("4", variant.code)) for variant in authority.gnd_variants),
        *(_name_field("5", link.heading, ("4", link.relation), ("w", "r"), ids=link.ids) for link in authority.links),
        *(
            make_field("548", _BLANK, ("a", period.text), ("4", period.relation), ("w", "r"), *_notes(period.notes))
            for period in authority.periods
        ),
        *map(_venue_field, authority.venues),
        make_field("682", _BLANK, ("i", authority.redirect.best and "Umlenkung"), *_links(authority.redirect)),
        *(
            make_field("913", _BLANK, ("S", source), ("i", indicator), ("a", text), ("0", Number(source, old).prefixed))
            for text, old, source, indicator in authority.old
        ),
    ]
    status = {"deleted": "d", "redirected": "x"}.get(authority.status, "n")
    return Record("marc", f"00000{status}z  a2200000nc 4500", [f for f in fields if f.text or f.subfields])

"""Writing a GND record in PICA+."""

from datetime import date

from normalize.catalogue.headings import Authority, Heading, Period
from normalize.catalogue.identifiers import Ids
from normalize.catalogue.record import Field, Record, make_field
from normalize.formats.records.subfields import PICA, write_heading


def _links(ids: Ids) -> list[tuple[str, str]]:
    """Only an IDN makes a link. Another number stands where the system shows that of a linked record."""
    source, number = ("gnd", ids.gnd) if ids.gnd else ("gkd", ids.gkd)
    return [("9", ids.idn), ("A", number and source), ("0", number)]


def _field(tag: str, heading: Heading, code: str = "", ids: Ids = Ids()) -> Field:  # noqa: B008
    writing = (("T", heading.script and "01"), ("U", heading.script), ("L", heading.language))
    name = write_heading(heading, PICA)
    return make_field(tag, "", *writing, *_links(ids), *name, ("4", code), ("v", heading.remark), *heading.notes)


def _name_field(letter: str, heading: Heading, code: str = "", ids: Ids = Ids()) -> Field:  # noqa: B008
    return _field(("065" if heading.territory else "029" if heading.body else "030") + letter, heading, code, ids)


def _period_field(period: Period) -> Field:
    codes = "d" if period.is_approximate else "ab" if len(period.ends) == 2 else "c"
    return make_field("060R", "", *zip(codes, period.ends, strict=True), ("4", period.relation), *period.notes)


def _listed(tag: str, codes: tuple[str, ...]) -> Field:
    return make_field(tag, "", *(("a", code) for code in codes))


def write_authority(authority: Authority, today: date) -> Record:
    """A GND record, its fields in the order of their PICA3 tags. The system that loads it adds the dates."""
    heading, ids, upkeep = authority.heading, authority.ids, authority.upkeep
    fields = [
        make_field("002@", "", ("0", f"T{authority.record_type}{upkeep.level}")),
        make_field("004B", "", ("a", authority.entity_code)),
        make_field("008@", "", ("a", {"deleted": "d", "redirected": "u"}.get(authority.status))),
        _listed("008A", upkeep.stocks),
        _listed("008B", upkeep.uses),
        make_field("007K", "", ("a", ids.gnd and "gnd"), ("0", ids.gnd)),
        *(make_field("007N", "", *zip("a0v", number, strict=True)) for number in authority.former_numbers),
        make_field("010E", "", ("b", upkeep.language), ("e", upkeep.rules), ("f", upkeep.subject_rules)),
        _listed("042B", authority.area_codes),
        _name_field("A", heading),
        *(_name_field("@", variant, variant.code) for variant in authority.gnd_variants),
        *(_name_field("R", link.heading, link.relation, link.ids) for link in authority.links),
        *map(_period_field, authority.periods),
        *(_field("065R", venue.heading, venue.relation, venue.ids) for venue in authority.venues),
        make_field("039I", "", *_links(authority.redirect)),
        make_field("003@", "", ("0", ids.idn)),
        make_field("047A", "03", ("e", upkeep.creator)),
        make_field("047A", "03", ("r", upkeep.editor)),
        *(
            make_field("047C", "", ("S", old.source), ("i", old.indicator), ("a", old.text), ("0", old.id))
            for old in authority.old
        ),
    ]
    return Record("pica", "", [field for field in fields if field.subfields])

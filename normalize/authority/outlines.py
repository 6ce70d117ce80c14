"""From a record or a row of any format to its outline, with the faults that it shows by itself."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field

from normalize.authority import check_fields
from normalize.authority.findings import Fault, Form, Outline, Relation
from normalize.authority.profile import given_id
from normalize.bulk.job import Batch, Outcome, Reader, refusal
from normalize.engine import Normalizer
from normalize.errors import InputError
from normalize.formats import schema_mab2
from normalize.formats.authority import Authority, Heading
from normalize.formats.entry import Entry, Mention, Piece
from normalize.formats.record import Record
from normalize.formats.subfields import clean
from normalize.result import Result

_GND_TAGS = {"marc": ("111", "411", "511", "682"), "pica": ("030A", "030@", "030R", "039I")}
_BODY_TAGS = {"marc": ("110", "410", "510", "682"), "pica": ("029A", "029@", "029R", "039I")}
_KINDS = {"vorg": "a", "nach": "c", "adue": "parent"}
_DATED = re.compile(r"<[^<>]*\d{4}[^<>]*>\Z")
_UNSURE_PLACES = frozenset({"place_ambiguous", "place_form"})
_OTHERS = re.compile(r" ?u\. ?a\.\Z")


@dataclass
class Outlines(Batch):
    """The outlines of a batch."""

    outlines: list[Outline] = field(default_factory=list)


@dataclass(frozen=True)
class Inspect:
    """The work on one batch, for any process."""

    reader: Reader

    def __call__(self, pieces: Sequence[Piece]) -> Outlines:
        batch, normalizer = Outlines(), self.reader.engine.load()
        for piece, entry, found in self.reader.outcomes(pieces, batch):
            batch.outlines += _outlines(entry, found, self.reader.layout.position(piece), normalizer)
        return batch


def _outlines(
    entry: Entry, found: list[tuple[Mention, Outcome]], position: str, normalizer: Normalizer
) -> Iterator[Outline]:
    record, outcome = entry.record, found[0][1] if found else None
    if record and _is_gkd(record):
        yield _of_gkd(record, outcome, position, normalizer)
    elif record and entry.authority:
        yield _of_gnd(record, entry.authority, outcome, position)
    else:
        for mention, outcome in found:
            yield _of_row(mention, outcome, position, is_title=record is not None)


def _is_gkd(record: Record) -> bool:
    return record.schema == "mab2" and record.leader[23:24] == "k"


def heading_faults(outcome: Outcome | None, tag: str, given: str) -> Iterator[Fault]:
    """§§ 478-486, 679-682: a congress heading is what the rules make of it. `given` is its RAK form, if it has one."""
    if outcome is None:
        return
    if not isinstance(outcome, Result):
        yield Fault(tag, "unreadable", f"It cannot be checked: {outcome.error.partition(': ')[2]}.")
        return
    if outcome.heading is None:
        if outcome.input.get("organiser") is None or given:  # the GND enters such a meeting under its body
            yield Fault(tag, "heading_breaks_rules", f"The name gets no heading; it is {refusal(outcome)}")
        return
    doubts = {review.code: review.message for review in outcome.review}
    if "heading_differs" in doubts:
        change = doubts["heading_differs"].partition(", but the ")[2] or doubts["heading_differs"]
        yield Fault(tag, "heading_breaks_rules", f"The {change}")
    if given and given != outcome.heading and _UNSURE_PLACES.isdisjoint(doubts):
        yield Fault(tag, "heading_breaks_rules", f"By the rules, {given} reads {outcome.heading}.")


def _of_gkd(record: Record, outcome: Outcome | None, position: str, normalizer: Normalizer) -> Outline:
    authority = schema_mab2.read_authority(record)
    numbers = (schema_mab2.record_id(record), authority.ids.gkd if authority else "")
    ids, text = tuple(dict.fromkeys(filter(None, numbers))), _text(authority.heading) if authority else ""
    redirect = Form("015", record.one("015").content)
    if redirect.text or record.leader[5:6] in ("d", "u"):
        status = "deleted" if schema_mab2.is_deleted(record) and not redirect.text else "redirected"
        return Outline(position, ids, Form("800", text), (), status=status, redirect=redirect)
    kind = check_fields.type_code(record)
    result = outcome if isinstance(outcome, Result) else None
    if outcome is None and _DATED.search(text):
        with suppress(InputError):
            result = normalizer.normalize(text)
    faults = [*heading_faults(outcome, "800", authority.heading.rak if authority else "")]
    faults += check_fields.field_faults(record, result)
    references = [
        Form(field.tag + "b" * check_fields.is_abbreviation(field), clean(field.content))
        for field in record.fields
        if field.tag in check_fields.VARIANT_TAGS or check_fields.is_abbreviation(field)
    ]
    relations = [
        Relation(field.tag, field.indicators[:1], clean(field.content), record.one(str(int(field.tag) + 2)).content)
        for field in record.fields
        if field.tag in check_fields.LINK_TAGS
    ]
    relations += [Relation("806", "parent", "", field.content) for field in record.all("806") if field.content]
    places = _places(outcome) if isinstance(outcome, Result) else _seat(text, normalizer)
    return Outline(position, ids, Form("800", text), tuple(faults), tuple(references), tuple(relations), places, kind)


def _places(result: Result) -> tuple[str, ...]:
    return tuple(_OTHERS.sub("", span.text) for span in result.spans if span.kind == "place")


def _seat(heading: str, normalizer: Normalizer) -> tuple[str, ...]:
    """A body's qualifier, if it is a town or an area."""
    gazetteer, qualifier = normalizer._lexicon.gazetteer, heading.rpartition(" <")[2].removesuffix(">")
    is_place = (
        heading.endswith(">") and " / " not in heading and (gazetteer.towns(qualifier) or gazetteer.areas(qualifier))
    )
    return (qualifier,) if is_place and " <" in heading and gazetteer.about(heading.rpartition(" <")[0]) is None else ()


def _text(heading: Heading) -> str:
    parts = (heading.qualifier, heading.number and heading.number.rstrip("."), heading.year, "; ".join(heading.places))
    details = " : ".join(filter(None, parts))
    return heading.rak or ". ".join([heading.name, *heading.units]) + (f" ({details})" if details else "")


def _of_gnd(record: Record, authority: Authority, outcome: Outcome | None, position: str) -> Outline:
    """A GND record has no GKD fields, but its names and links can be checked."""

    def tag(heading: Heading, index: int) -> str:
        return (_BODY_TAGS if heading.body else _GND_TAGS)[record.schema][index]

    own = authority.heading
    ids = tuple(dict.fromkeys(filter(None, (authority.ids.best, *authority.ids[:3]))))
    return Outline(
        position,
        ids,
        Form(tag(own, 0), _text(own)),
        () if authority.status else tuple(heading_faults(outcome, tag(own, 0), "")),
        tuple(Form(tag(variant, 1), _text(variant)) for variant in authority.variants),
        tuple(
            Relation(tag(link.heading, 2), _KINDS[link.relation], _text(link.heading), link.ids.best)
            for link in authority.links
            if link.relation in _KINDS
        ),
        status=authority.status,
        redirect=Form(tag(own, 3), authority.redirect.best),
    )


def _of_row(mention: Mention, outcome: Outcome, position: str, *, is_title: bool) -> Outline:
    """A row of a table is taken for a record's id and heading. Title records repeat their headings by right."""
    row = mention.row
    tag, text = str(row.get("field")) if is_title else "name", clean(str(row.get("name") or ""))
    identifier = str(row.get("record") or "") if is_title else given_id(row)
    faults = tuple(heading_faults(outcome, tag, "" if text.startswith("$a") else text))
    if is_title or not isinstance(outcome, Result):
        return Outline(position, (identifier,), Form(tag, ""), faults, status="unindexed")
    given = row.get("variants")
    variants = given.split(" | ") if isinstance(given, str) else given if isinstance(given, list) else []
    references = tuple(Form("variants", variant) for variant in variants if isinstance(variant, str) and variant)
    status = "redirected" if row.get("redirect") else "deleted" if row.get("status") == "deleted" else ""
    redirect = Form("redirect", str(row.get("redirect") or ""))
    return Outline(
        position, (identifier,) * bool(identifier), Form(tag, text), () if status else faults, references,
        status=status, redirect=redirect,
    )  # fmt: skip

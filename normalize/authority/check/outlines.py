"""From a record or a row of any format to its outline, with the faults that it shows by itself."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress

from normalize.authority.check.fields import LINK_TAGS, VARIANT_TAGS, field_faults, is_abbreviation, type_code
from normalize.authority.check.findings import Fault, Form, Outline, Relation
from normalize.catalogue.headings import Authority, Heading
from normalize.catalogue.record import Record, clean
from normalize.engine import Normalizer
from normalize.errors import InputError
from normalize.result import Result
from normalize.rows import Outcome, given_id, given_variants, refusal

_GND_TAGS = {"marc": ("111", "411", "511", "682"), "pica": ("030A", "030@", "030R", "039I")}
_BODY_TAGS = {"marc": ("110", "410", "510", "682"), "pica": ("029A", "029@", "029R", "039I")}
_KINDS = {"vorg": "a", "nach": "c", "adue": "parent"}
_DATED = re.compile(r"<[^<>]*\d{4}[^<>]*>\Z")
_UNSURE_PLACES = frozenset({"place_ambiguous", "place_form"})
_OTHERS = re.compile(r" ?u\. ?a\.\Z")


def outlines(
    record: Record | None, authority: Authority | None, found: Sequence[Outcome], position: str, normalizer: Normalizer
) -> Iterator[Outline]:
    """Those of one record or row. `found` are the outcomes of its congress names."""
    first = found[0] if found else None
    if record and record.schema == "mab2" and record.leader[23:24] == "k":
        yield _of_gkd(record, authority, first, position, normalizer)
    elif record and authority:
        yield _of_gnd(record, authority, first, position)
    else:
        yield from (_of_row(outcome, position, is_title=record is not None) for outcome in found)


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


def _of_gkd(
    record: Record, authority: Authority | None, outcome: Outcome | None, position: str, normalizer: Normalizer
) -> Outline:
    numbers = (record.control_number, authority.ids.gkd if authority else "")
    ids, text = tuple(dict.fromkeys(filter(None, numbers))), _text(authority.heading) if authority else ""
    redirect = Form("015", record.one("015").content)
    if redirect.text or record.leader[5:6] in ("d", "u"):
        status = "deleted" if record.leader[5:6] == "d" and not redirect.text else "redirected"
        return Outline(position, ids, Form("800", text), (), status=status, redirect=redirect)
    kind = type_code(record)
    result = outcome if isinstance(outcome, Result) else None
    if outcome is None and _DATED.search(text):
        with suppress(InputError):
            result = normalizer.normalize(text)
    is_obsolete = authority and authority.status == "obsolete"  # it is known not to follow the rules
    faults = [] if is_obsolete else [*heading_faults(outcome, "800", authority.heading.rak if authority else "")]
    faults += field_faults(record, result)
    references = [
        Form(field.tag + "b" * is_abbreviation(field), clean(field.content))
        for field in record.fields
        if field.tag in VARIANT_TAGS or is_abbreviation(field)
    ]
    relations = [
        Relation(field.tag, field.indicators[:1], clean(field.content), record.one(str(int(field.tag) + 2)).content)
        for field in record.fields
        if field.tag in LINK_TAGS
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
    details = heading.joined(" : ")
    whole = ". ".join([heading.name, *heading.units]) + (f" ({details})" if details else "")
    return heading.rak or ". ".join([whole, *heading.sections])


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
        status="" if authority.status == "split" else authority.status,
        redirect=Form(tag(own, 3), authority.redirect.best),
    )


def _of_row(outcome: Outcome, position: str, *, is_title: bool) -> Outline:
    """A row of a table is taken for a record's id and heading. Title records repeat their headings by right."""
    row = outcome.input
    tag, text = str(row.get("field")) if is_title else "name", clean(str(row.get("name") or ""))
    identifier = str(row.get("record") or "") if is_title else given_id(row)
    faults = tuple(heading_faults(outcome, tag, "" if text.startswith("$a") else text))
    if is_title or not isinstance(outcome, Result):
        return Outline(position, (identifier,), Form(tag, ""), faults, status="unindexed")
    references = tuple(Form("variants", variant) for variant in given_variants(row))
    status = "redirected" if row.get("redirect") else "deleted" if row.get("status") == "deleted" else ""
    redirect = Form("redirect", str(row.get("redirect") or ""))
    return Outline(
        position, (identifier,) * bool(identifier), Form(tag, text), () if status else faults, references,
        status=status, redirect=redirect,
    )  # fmt: skip

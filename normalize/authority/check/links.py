"""The checks between records (GKD-Leitfaden 1.4.2 and 1.5)."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from normalize.authority.check.findings import Fault, Finding, Outline, Relation
from normalize.cases import loosely

_COUNTERPARTS = {"a": "c", "c": "a", "b": "d", "d": "b", "s": "s"}
_MEANINGS = {"a": "earlier", "c": "later", "b": "temporary", "d": "earlier and later", "s": "see-also"}
_MOST_NAMED = 3


class Catalogue:
    """All records of a file, by id and by name."""

    def __init__(self, outlines: Sequence[Outline]) -> None:
        self._by_id: dict[str, Outline] = {}
        self._by_heading: defaultdict[str, list[Outline]] = defaultdict(list)
        self._by_reference: defaultdict[str, list[Outline]] = defaultdict(list)
        for outline in outlines:
            for identifier in outline.ids:
                self._by_id.setdefault(identifier.upper(), outline)
            if not outline.status and outline.heading.text:
                self._by_heading[loosely(outline.heading.text)].append(outline)
                for text in {loosely(reference.text) for reference in outline.references}:
                    self._by_reference[text].append(outline)
        self._has_territories = any(outline.kind == "g" for outline in outlines)

    def faults(self, outline: Outline) -> Iterator[Fault]:
        """All that other records show to be wrong with one."""
        if outline.status:
            yield from self._redirect(outline)
            return
        yield from self._repeated_id(outline)
        yield from self._same_name(outline)
        yield from self._territories(outline)
        for relation in outline.relations:
            yield from self._parent(outline, relation) if relation.kind == "parent" else self._link(outline, relation)

    def _target(self, relation: Relation) -> Outline | None:
        if relation.id:
            return self._by_id.get(relation.id.upper())
        return next(iter(self._by_heading.get(loosely(relation.text), ())), None)

    def _redirect(self, outline: Outline) -> Iterator[Fault]:
        """1.4.1, field 015: a redirect leads to a record."""
        field, identifier = outline.redirect
        if identifier and (problem := _unusable(self._by_id.get(identifier.upper()))):
            yield Fault(field, "target_missing", f"It is redirected to {identifier}, which {problem}.")

    def _repeated_id(self, outline: Outline) -> Iterator[Fault]:
        if outline.id and (first := self._by_id[outline.id.upper()]) is not outline and first.id == outline.id:
            field = "001" if outline.heading.field == "800" else "id"
            yield Fault(field, "id_repeated", f"{first.position.capitalize()} has the same id.")

    def _same_name(self, outline: Outline) -> Iterator[Fault]:
        """1.4.2, field DUP: a heading is compared with the headings and references of all other records."""
        key = loosely(outline.heading.text)
        for forms, code, what in (
            (self._by_heading, "heading_repeated", "the heading"),
            (self._by_reference, "heading_is_reference", "a reference"),
        ):
            if others := [other for other in forms.get(key, [])[: _MOST_NAMED + 1] if other is not outline]:
                names = ", ".join(other.id or other.position for other in others[:_MOST_NAMED])
                yield Fault(outline.heading.field, code, f"{outline.heading.text} is also {what} of {names}.")

    def _territories(self, outline: Outline) -> Iterator[Fault]:
        """1.5: a place in a qualifier has a record, and stands in that record's heading, not in a reference."""
        for place in outline.places:
            if (key := loosely(place)) in self._by_heading:
                continue
            if owners := [other for other in self._by_reference.get(key, ()) if other.kind in ("g", " ")]:
                message = f"The qualifier has {place}, a reference of {owners[0].heading.text} ({owners[0].id})."
                yield Fault(outline.heading.field, "place_is_reference", message)
            elif self._has_territories:
                yield Fault(outline.heading.field, "place_missing", f"The place {place} has no record in the file.")

    def _parent(self, outline: Outline, relation: Relation) -> Iterator[Fault]:
        """1.5: the parent has a record, and no reference is formed with one of the parent's references."""
        parent = self._target(relation)
        if (problem := _unusable(parent, outline)) or parent is None:
            yield Fault(relation.field, "parent_missing", f"The parent {relation.id or relation.text} {problem}.")
            return
        others = {reference.text for reference in parent.references} - {parent.heading.text}
        for field, text in outline.references:
            if (above := text.rpartition(" / ")[0]) in others:
                message = f"The reference is formed with {above}, which is only a reference of the parent."
                yield Fault(field, "parent_reference", message)

    def _link(self, outline: Outline, relation: Relation) -> Iterator[Fault]:
        """1.4.2: a link has the heading of its target and, unless it is of kind m or o, a counterpart there."""
        target, name = self._target(relation), relation.id or relation.text
        if (problem := _unusable(target, outline)) or target is None:
            yield Fault(relation.field, "target_missing", f"The link leads to {name}, which {problem}.")
            return
        if relation.text and target.heading.text and loosely(relation.text) != loosely(target.heading.text):
            message = f"The link says {relation.text}, but the heading of {name} is {target.heading.text}."
            yield Fault(relation.field, "link_heading", message)
        wanted = _COUNTERPARTS.get(relation.kind)
        if wanted is None or (wanted == "s" and (outline.kind, target.kind) == ("d", "c")):  # a part of its series
            return
        if not any(back.kind == wanted and self._target(back) is outline for back in target.relations):
            message = f"The link to {name} lacks its counterpart: {name} has no {_MEANINGS[wanted]} link back."
            yield Fault(relation.field, "counterpart_missing", message)


def _unusable(target: Outline | None, source: Outline | None = None) -> str:
    if target is None:
        return "is not in the file"
    return "is this record itself" if target is source else f"is {target.status}" if target.status else ""


def findings(outlines: Sequence[Outline]) -> list[Finding]:
    """All faults, in the order of the records, and within one in that of its fields."""
    catalogue = Catalogue([outline for outline in outlines if outline.status != "unindexed"])
    return [
        Finding(outline.id, *fault, outline.position)
        for outline in outlines
        for fault in sorted([*outline.faults, *catalogue.faults(outline)], key=lambda fault: fault.field)
    ]

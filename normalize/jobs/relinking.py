"""What `--update --authority` does with one field: link it, relink it, refresh it, or say why not (Leitfaden 4.5)."""

from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from normalize.authority.comparison.profile import profiler
from normalize.authority.match.certainty import UNPARTED, is_another_congress, is_narrower, record_heading, why_unsure
from normalize.authority.match.entries import Entry
from normalize.authority.match.index import Index
from normalize.authority.match.results import Found
from normalize.catalogue.headings import TitleHeading
from normalize.catalogue.identifiers import AGENCIES, DNB, Ids
from normalize.catalogue.record import Record
from normalize.errors import InputError
from normalize.formats.entry import Mention, RecordError
from normalize.formats.records.linking import Change, Target, linked_fields, with_link
from normalize.formats.records.ownership import why_not_ours
from normalize.formats.records.schemas import MEANINGS
from normalize.result import Result
from normalize.rows import NO_RECORD, decided_match, doubts

_LISTED, _WORTH_LISTING = 3, 0.3
"""How many candidates the report names, and from which score."""


class Linking(NamedTuple):
    """A change, with its line of the report."""

    change: Change
    action: str
    reason: str


def linked_congresses(index: Index, record: Record) -> Iterator[tuple[Mention, Result | None]]:
    """The fields that link to a congress of the file, though their text or their coding does not show one."""
    meaning, store = MEANINGS[record.schema], index._store
    shown = {one.field for one in meaning.title_headings(record) if one.heading.name and not one.maybe_body}
    for given in () if meaning.is_authority(record) or meaning.is_deleted(record) else linked_fields(record):
        identifier = None if given.field in shown else store.linked(given.ids)
        position = identifier and store.follow(identifier).position
        if isinstance(position, int) and not store.entry(position).is_body:
            field, result = record.fields[given.field], None
            row = {"record": record.control_number, "field": field.alias or field.tag, "id": given.ids.best}
            with suppress(InputError):
                result = index._normalizer.normalize(given.heading.text if given.heading.name else "")
            yield Mention(row, given.field, given=given), result


def linking(index: Index, record: Record, mention: Mention, result: Result | None) -> Linking | str:
    """A remark if no record comes close. Raises `RecordError`, naming the candidates, to leave the field alone."""
    given = mention.given
    assert given is not None
    is_sought = not given.ids.best or decided_match(mention.row)
    found = index._decided(mention.row, index._seek(result, _LISTED)) if result and is_sought else None
    try:
        if found and decided_match(mention.row) and (found.match or found.review):
            return _as_decided(index, record, given, found)
        if decided_match(mention.row) == NO_RECORD and given.ids.best:
            raise RecordError("your decision says that its link is wrong; a link is never removed")
        if given.ids.best:
            return _followed(index, record, given, result)
        linked = _matched(index, record, mention, result, found) if result and found else None
    except RecordError as reason:
        raise RecordError(
            _with_candidates(str(reason), found or (index._seek(result, _LISTED) if result else None))
        ) from None
    if decided_match(mention.row) == NO_RECORD:
        return "you decided that the authority file has no record for it"
    return linked or _with_candidates("the authority file has no record that comes close", found)


def _with_candidates(reason: str, found: Found | None) -> str:
    listed = [str(one) for one in found.candidates if one.score >= _WORTH_LISTING] if found else []
    return f"{reason} | candidates: {'; '.join(listed)}" if listed else reason


def _entry(index: Index, identifier: str) -> Entry:
    entry = index._entry(identifier)
    if entry is None:
        raise RecordError(f"it leads to the record {identifier}, which the authority file does not have")
    if entry.is_body:
        raise RecordError(f"the record {identifier} is that of a corporate body")
    return entry


def _matched(index: Index, record: Record, mention: Mention, result: Result, found: Found) -> Linking | None:
    given, normalizer = mention.given, index._normalizer
    assert given is not None
    if found.review:
        raise RecordError(doubts(found.review))
    if found.match is None or found.position is None:
        return None
    if reason := why_not_ours(record, record.fields[given.field], rules=result._details.rules):
        raise RecordError(reason)
    profiles = profiler(normalizer)(result), index._store.profile(found.position)[1]
    if reason := why_unsure(given.heading, result, profiles, index._store.entry(found.position), normalizer):
        raise RecordError(reason)
    entry = _entry(index, found.match)
    return Linking(_change(index, record, given, entry), "linked", f"to {entry.id}")


def _as_decided(index: Index, record: Record, given: TitleHeading, found: Found) -> Linking:
    if found.match is None:
        raise RecordError(doubts(found.review))
    rules = index._normalizer._rules.name
    if reason := why_not_ours(record, record.fields[given.field], is_linked=bool(given.ids.best), rules=rules):
        raise RecordError(reason)
    entry = _entry(index, found.match)
    action = "relinked" if given.ids.best else "linked"
    return Linking(_change(index, record, given, entry), action, f"to {entry.id} | your decision")


def _followed(index: Index, record: Record, given: TitleHeading, result: Result | None) -> Linking:
    store, old = index._store, given.ids
    unknown = f"it is linked to {old.best}, which the authority file does not have"
    if (identifier := store.linked(old)) is None:
        raise RecordError(unknown)
    target = store.follow(identifier)
    if target.status:
        state = "being split" if target.status == "split" else target.status
        raise RecordError(f"it is linked to {old.best}, and that record is {state}")
    entry, is_local = _entry(index, target.id), not (old.gnd or old.gkd or old.agency in (DNB, *AGENCIES.values()))
    if is_local and old.agency and entry.ids.agency not in ("", old.agency):
        raise RecordError(unknown)
    change = _change(index, record, given, entry)
    if change.added or any(record.fields[position] != field for position, field in change.fields.items()):
        if reason := why_not_ours(record, record.fields[given.field], is_linked=True):
            raise RecordError(reason)
        positions = [one for one in (target.position, store.position(identifier)) if one is not None]
        ours = result and profiler(index._normalizer)(result)
        known = [store.profile(one)[1] for one in positions if not store.entry(one).is_body]
        if ours and all(is_another_congress(ours, theirs, is_local=is_local) for theirs in known):
            raise RecordError(f"it is linked to {old.best}, but {entry.label} seems to be another congress")
        if is_narrower(given.heading, record_heading(entry, index._normalizer) or entry.given):
            raise RecordError(f"it is linked to {old.best}, but names only a part of {entry.label}")
    if _is_moved(old, entry):
        return Linking(change, "relinked", f"from {old.best} to {entry.id}")
    return Linking(change, "refreshed", f"from {entry.id}")


def _is_moved(old: Ids, entry: Entry) -> bool:
    current = (entry.ids.gnd or entry.ids.best,) if old.gnd or old.gkd else (entry.ids.best, entry.ids.local)
    return bool(old.best) and old.best not in current


def _own_number(index: Index, record: Record, old: Ids, entry: Entry) -> str:
    """The entry's record number, if the title records link by the numbers of the authority file's system."""
    if old.local and index._store.has_local(old.local):
        return entry.ids.local
    if record.schema != "pica":
        return entry.ids.local if old.agency == DNB == entry.ids.agency else ""
    identifier = index._store.linked(old) if old.local else None
    if identifier and identifier == old.best != entry.id:  # the file has the old record, under another record number
        return ""
    return entry.ids.local if entry.schema == "pica" or entry.ids.best == entry.ids.local != entry.ids.gkd else ""


def _change(index: Index, record: Record, given: TitleHeading, entry: Entry) -> Change:
    heading, old = record_heading(entry, index._normalizer), given.ids
    if heading is None:
        raise RecordError(UNPARTED.format(entry.id))
    # A table need not say that its ids are the GND's; a field that links to one of them does.
    ids = Ids(gnd=entry.id) if old.gnd and not (entry.schema or entry.ids.gnd) else entry.ids
    own_number = _own_number(index, record, old, entry._replace(ids=ids))
    return with_link(record, given.field, Target(heading, ids, entry.is_series, own_number, _is_moved(old, entry)))

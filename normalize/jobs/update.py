"""Writing records back with only their congress fields changed."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from typing import TYPE_CHECKING, cast

from normalize.authority.fidelity import checked
from normalize.authority.guard import Account, account, chosen_namesakes, is_swd, misplaced, words
from normalize.authority.lifting import as_coded, is_rda, unlifted
from normalize.authority.migrate import heading_of, is_decided, renamed
from normalize.cases import loosely
from normalize.catalogue.headings import Heading, TitleHeading
from normalize.catalogue.record import Field, Record, clean
from normalize.engine import Normalizer
from normalize.errors import InputError
from normalize.formats.entry import Entry, Mention, Piece, RecordError
from normalize.formats.records.files import RecordDecoder
from normalize.formats.records.linking import Change
from normalize.formats.records.mending import with_heading
from normalize.formats.records.ownership import why_not_ours
from normalize.formats.records.schemas import MEANINGS, entry_of
from normalize.formats.records.syntax import Syntax
from normalize.jobs.books import Books
from normalize.jobs.reader import Congresses
from normalize.result import Result
from normalize.rows import CorrectedRow, Failure, doubts, refusal
from normalize.rules.qualifier import OTHERS

if TYPE_CHECKING:
    from normalize.authority.match.index import Index

_DECIDED = "your decision"
_NOT_LINKED = "not linked"


class LinkedCongresses(Congresses):
    """With an authority file, a field that holds only a link is no fault."""

    def mentions(self, entry: Entry) -> list[Mention]:
        return [one for one in entry.mentions if entry.error or one.row.get("name") or not one.row.get("id")]


def _shown(field: Field) -> str:
    return field.text + "".join(f"${code}{value}" for code, value in field.subfields)


def _text(field: Field) -> str:
    return " ; ".join(map(clean, [field.text, *(value for _, value in field.subfields)]))


def _is_plain(record: Record, given: TitleHeading) -> bool:
    """Whether the field holds a RAK heading as plain text."""
    return MEANINGS[record.schema].coding(record.fields[given.field]) is None


def _heading(record: Record, given: TitleHeading, result: Result) -> Heading:
    """The result's heading. A name that has the same words as before stays as it is written."""
    heading = heading_of(result)
    if heading.units:
        return as_coded(heading, given.heading, result) if given.heading.units else heading
    if _is_plain(record, given):
        heading = heading._replace(name=result.name or heading.name)
    return renamed(heading, given.heading.name) if words(heading.name) == words(given.heading.name) else heading


def _written(record: Record, given: TitleHeading, heading: Heading) -> Field:
    """Only a meeting that RDA enters under its body may replace a subordinate unit."""
    return with_heading(record, given.field, heading, is_linked=bool(heading.units and not given.heading.sections))


def _account(
    record: Record,
    given: TitleHeading,
    new: Field,
    result: Result,
    normalizer: Normalizer,
    *,
    from_abroad: bool = False,
) -> Account:
    old, gazetteer = record.fields[given.field], normalizer._lexicon.gazetteer
    return account(_text(old), _text(new), result, gazetteer, in_rak=_is_plain(record, given), from_abroad=from_abroad)


def _undecided(record: Record, given: TitleHeading, row: CorrectedRow, normalizer: Normalizer) -> Account:
    """What the field would lose without the decision. The decision answers only for the rest."""
    with suppress(InputError):
        result = normalizer.normalize_row({**row.given, "verdict": "sufficient"})
        if result.heading:
            new = _written(record, given, heading_of(result))
            found = _account(record, given, new, result, normalizer)
            if is_rda(result) and row.get("place") != row.given.get("place"):  # RDA leaves the choice of places to it
                places = words(" ".join([OTHERS, *result.places, *given.heading.places]))
                return found._replace(lost=[word for word in found.lost if word not in places])
            return found
    return Account([], [], [])


def _with_its_title(record: Record, given: TitleHeading, result: Result, normalizer: Normalizer) -> Result:
    """A title record has no references, but its title may name this very congress with the words that RAK left out."""
    if [one.code for one in result.review] != ["lifted_unsure"] or isinstance(result.input, CorrectedRow):
        return result
    for mention in entry_of(record, titles=True).mentions if not MEANINGS[record.schema].is_authority(record) else ():
        with suppress(InputError):
            page = normalizer.normalize_row(mention.row)
            parts = [(a, b) for a, b in ((page.number, result.number), (page.year, result.year)) if a and b]
            if page.name and not page.review and parts and all(a == b for a, b in parts):
                lifted = checked(normalizer.normalize_row({**result.input, "variants": [page.name]}), given, normalizer)
                return lifted if loosely(lifted.name or "") == loosely(page.name) else result
    return result


def _mended(record: Record, mention: Mention, result: Result, normalizer: Normalizer) -> tuple[Field, list[str]]:
    """The field as it should be, and the rules that changed a word. Raises `RecordError` to leave it alone."""
    given, old = mention.given, record.fields[mention.field]
    assert given is not None
    if status := mention.row.get("status"):
        raise RecordError(refusal(result, status))
    if reason := why_not_ours(record, old, rules=result._details.rules):
        raise RecordError(reason)
    if is_rda(result):
        if _is_plain(record, given):
            raise RecordError("it is plain text, which has no place for the parts of an RDA heading")
        result = _with_its_title(record, given, result, normalizer)
    if result.heading is None or result.review:
        raise RecordError(doubts(result.review) if result.heading else refusal(result))
    heading = _heading(record, given, result)
    if (new := _written(record, given, heading)) == old:
        return old, []
    if mention.maybe_body:
        raise RecordError("it may be a corporate body")
    if is_swd(given.heading, heading):
        raise RecordError("it is a subject heading of the SWD, with its town before the name")
    is_place_decided = isinstance(mention.row, CorrectedRow) and mention.row.get("place")
    if not is_place_decided and (chosen := chosen_namesakes(result, normalizer._lexicon.gazetteer)):
        raise RecordError(f"several towns are called {chosen[0][0]}, and the field does not say which is meant")
    heading, lifting = unlifted(heading, given.heading, result)
    guarded = _written(record, given, heading) if lifting else new
    found = _account(record, given, guarded, result, normalizer)
    found.rules.extend(lifting)
    if is_decided(mention.row):
        lost = _undecided(record, given, mention.row, normalizer).lost
        if problem := Account([], [word for word in found.lost if word in lost], []).problem:
            raise RecordError(problem)
        return new, [*found.rules, _DECIDED]
    if found.problem and not _account(record, given, guarded, result, normalizer, from_abroad=True).problem:
        ours = "the GND's" if is_rda(result) else "RAK"
        raise RecordError(f"its number or place is written by other rules than {ours} ({', '.join(found.lost)})")
    if problem := found.problem or misplaced(given.heading, heading):
        raise RecordError(problem)
    if given.ids.gnd and found.rules:
        raise RecordError(f"the wording of a GND record is the GND's ({'; '.join(found.rules)})")
    return new, found.rules


def _patch(syntax: Syntax, data: bytes, record: Record, change: Change) -> bytes:
    """The changed record, read once more to be sure that it says what was meant."""
    patched = syntax.patch(data, record, change.fields)
    meant = [change.fields.get(index, field) for index, field in enumerate(record.fields)]
    for after, field in sorted(change.added.items(), reverse=True):
        patched = syntax.insert(patched, syntax.parse(patched, record.encoding), after, field)
        meant.insert(after + 1, field)
    written = syntax.parse(patched, record.encoding).fields
    if [(one.tag, clean(_shown(one))) for one in written] != [(one.tag, clean(_shown(one))) for one in meant]:
        raise RecordError("the format cannot hold the new heading")
    return patched


def _fields(
    index: "Index | None", entry: Entry, found: Iterable[tuple[Mention, Result | Failure]]
) -> list[tuple[Mention, Result | None]]:
    """The congress fields, with their results. A link makes a field one, whatever the rules make of its text."""
    fields: dict[int, tuple[Mention, Result | None]] = {
        mention.field: (mention, result) for mention, result in found if isinstance(result, Result)
    }
    record = entry.record
    if index is not None and record and not entry.authority:
        from normalize.jobs.relinking import linked_congresses

        fields = {mention.field: (mention, result) for mention, result in linked_congresses(index, record)} | fields
    return [fields[position] for position in sorted(fields)] if record else []


def _planned(
    index: "Index | None", record: Record, mention: Mention, result: Result | None, normalizer: Normalizer
) -> tuple[Change, str, str]:
    """What is to become of a field, with the action and the reason for the report."""
    remark = ""
    if index is not None and not (mention.row.get("status") or MEANINGS[record.schema].is_authority(record)):
        from normalize.jobs.relinking import linking

        if not isinstance(linked := linking(index, record, mention, result), str):
            return linked
        remark = linked
    assert result is not None
    new, rules = _mended(record, mention, result, normalizer)
    action = _NOT_LINKED if remark and new == record.fields[mention.field] else "changed"
    return Change({mention.field: new}, {}), action, " | ".join(filter(None, [*rules, remark]))


def update(reader: Congresses, pieces: Sequence[Piece], books: Books, index: "Index | None" = None) -> bytes:
    """The job that copies the input byte for byte, but for mended or linked fields and damaged records."""
    output, syntax, normalizer = [], cast(RecordDecoder, reader.layout.decode).syntax, reader.runner.load()
    actions = ("changed", "left alone", *(() if index is None else ("linked", "relinked", "refreshed")))
    books.summary.other.update({f"fields {action}": 0 for action in actions})
    for piece, entry, found in reader.read(pieces, books):
        data, record, done = piece.data, entry.record, Change({}, {})
        for mention, result in _fields(index, entry, found):
            assert record is not None
            old, heading = record.fields[mention.field], result.heading if result else None
            try:
                change, action, reason = _planned(index, record, mention, result, normalizer)
                fields = {position: one for position, one in change.fields.items() if one != record.fields[position]}
                if fields or change.added:
                    both = Change(done.fields | fields, done.added | change.added)
                    data, done = _patch(syntax, piece.data, record, both), both
                    heading = _shown(change.fields[mention.field])
                elif action != _NOT_LINKED:
                    continue
            except RecordError as error:
                action, reason = "left alone", str(error)
            books.notes.append(reader.note(piece, mention, action, reason, heading)._replace(name=_shown(old)))
            books.summary.other[f"fields {action}"] += 1
        if not entry.raw:
            output.append(data)
    return b"".join(output)

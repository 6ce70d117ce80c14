"""The job that reads an authority file for its index."""

from collections.abc import Generator, Sequence
from contextlib import closing

from normalize.authority.collection import item_of
from normalize.authority.comparison.profile import profiler
from normalize.authority.match.bodies import body_keys
from normalize.authority.match.entries import Filed, filed_body, filed_congress, filed_trace
from normalize.catalogue.headings import Authority, Heading
from normalize.catalogue.identifiers import stated_ids
from normalize.formats.entry import Entry, Mention, Piece, Source
from normalize.formats.records.skimming import is_of_other_type
from normalize.jobs.bodies import heading_text
from normalize.jobs.books import Books
from normalize.jobs.reader import Congresses
from normalize.jobs.runner import Runner
from normalize.result import Result
from normalize.rows import given_variants

_PARTS = {"number", "year", "place", "qualifier"}
"""The columns in which a table may have the parts of a heading."""


def filed_records(source: Source, runner: Runner) -> Generator[tuple[list[Filed], list[str]], None, None]:
    """Batch by batch, the congresses and bodies of an authority file, and why some records could not be read."""
    layout = source.layout
    wanted = (piece for piece in source.pieces if layout.unit != "record" or not is_of_other_type(piece))
    with closing(Congresses(layout, runner).run(_file, Source(layout, wanted))) as done:
        for part, books in done:
            yield part, [f"{note.position}: {note.reason}" for note in books.notes]


def _file(reader: Congresses, pieces: Sequence[Piece], books: Books) -> list[Filed]:
    filed = []
    for piece, entry, found in reader.read(pieces, books):
        delivery = piece.offset if isinstance(piece.data, Piece) else 0
        results = [(mention, one) for mention, one in found if isinstance(one, Result)]
        filed += [_congress(reader, entry, mention, one, delivery) for mention, one in results]
        if entry.record and (authority := entry.authority) and not results:
            if not authority.heading.name:
                filed += [filed_trace(authority)] * bool(authority.status and authority.ids.best)
            elif authority.heading.body or any(mention.maybe_body for mention in entry.mentions):
                filed.append(_body(authority, entry.record.schema))
    return filed


def _congress(reader: Congresses, entry: Entry, mention: Mention, result: Result, delivery: int) -> Filed:
    item = item_of(result, entry.authority, profiler(reader.runner.load()))
    item = item._replace(id=_storable(item.id), redirect=_storable(item.redirect))
    text = " ".join(mention.row["name"].split())
    is_plain = result._details.was_heading and text.endswith((">", ")")) and not mention.row.keys() & _PARTS
    if str(item.qualifier) and not (is_plain or text.startswith("$a")):  # a row in another form than RAK's or the GND's
        text = item.label
    ids, given = (mention.given.ids, mention.given.heading) if mention.given else (stated_ids(item.id), Heading(text))
    filed = filed_congress(item, ids, given, entry.authority, entry.record.schema if entry.record else "")
    if entry.authority:
        return filed
    # A table does not say which of its rows are bodies.
    may_be_body = not (result.number or result.year or entry.record)
    keys = body_keys([text], given_variants(mention.row)) if may_be_body else ()
    return filed._replace(delivery=delivery, body_keys=keys)


def _storable(text: str) -> str:
    """JSON can hold half a surrogate pair, and SQLite cannot."""
    return text.encode("utf-8", "backslashreplace").decode()


def _body(authority: Authority, schema: str) -> Filed:
    label, old = heading_text(authority.heading), [one.text for one in authority.old if one.source == "gkd"]
    variants = [heading_text(variant) for variant in authority.variants if variant.name]
    return filed_body(authority, label, body_keys([label, *old], variants), schema)

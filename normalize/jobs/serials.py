"""The job for serials. Rows are gathered into publications: a row is a volume, or an object that lists `volumes`."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from normalize.formats.entry import Entry, Source
from normalize.formats.writer import Answer, TableWriter, Writer
from normalize.jobs.books import Books, attempt
from normalize.jobs.runner import Runner
from normalize.rows import Failure, Note, doubts
from normalize.serials.facts import VOLUME_KEYS, Settings, is_given
from normalize.serials.publication import serial_row
from normalize.serials.words import bare, table

_VOLUME = re.compile(r"volume (\d+): ")
_KEYS = {bare(key): key for key in ("id", *VOLUME_KEYS, *Settings._fields)}


@dataclass
class Group:
    """The lines of one publication."""

    row: dict[str, Any]
    positions: list[str] = field(default_factory=list)
    entries: list[Entry] = field(default_factory=list)
    order: list[int] = field(default_factory=list)
    """The place of each line in the input."""
    error: tuple[str, str] | None = None
    """The position of a line that cannot be read, and the reason."""
    is_table: bool = True
    """Whether each line is one volume."""

    def locate(self, problem: str) -> tuple[str, str]:
        """A problem with its place in the file: in a table, the line of the volume that it names."""
        volume = _VOLUME.match(problem) if self.is_table else None
        if volume:
            return self.positions[int(volume[1]) - 1], problem[volume.end() :]
        return self.positions[0], problem


def read_groups(source: Source) -> Iterator[list[Group]]:
    """Objects come one at a time. The rows of a table come together at its end, since an id may recur anywhere."""
    groups: dict[object, Group] = {}
    for index, (piece, entry) in enumerate(source.entries()):
        row, position = entry.mentions[0].row, source.layout.position(piece)
        if "volumes" in row:
            group = Group(row, [position], [entry._replace(raw=b"")], [index], is_table=False)
        elif entry.error and source.layout.format == "jsonl" and not is_given(row.get("id")):
            problem = entry.error if "name" in row else "it has neither volumes nor a title"
            group = Group(row, [position], [entry], [index], (position, problem), is_table=False)
        else:
            _add_volume(groups, entry, position, index)
            continue
        if groups:
            groups[index,] = group
        else:
            yield [group]
    if groups:
        yield list(groups.values())


def _add_volume(groups: dict[object, Group], entry: Entry, position: str, index: int) -> None:
    row = _with_keys(entry.mentions[0].row)
    identifier = str(row["id"]).strip() if is_given(row.get("id")) else ""
    group = groups.setdefault(identifier, Group({"id": row["id"], "volumes": []} if identifier else {"volumes": []}))
    problem = entry.error or ("the id is empty" if "id" in row and not identifier else "")
    for key in Settings._fields:
        if is_given(value := row.pop(key, None)) and group.row.setdefault(key, value) != value:
            problem = problem or f"{key!r} is {value!r}, but {group.row[key]!r} in another row of the publication"
    group.row["volumes"].append({key: value for key, value in row.items() if key != "id" and is_given(value)})
    group.positions.append(position)
    group.entries.append(entry)
    group.order.append(index)
    group.error = group.error or ((position, problem) if problem else None)


def meaning(header: str) -> str | None:
    """What a key of a row stands for here, if anything. What other commands read as the name is the title."""
    if header in ("name", "volumes"):
        return "title" if header == "name" else header
    return _KEYS.get(bare(header)) or table("columns").get(bare(header))


def _with_keys(row: Mapping[str, Any]) -> dict[str, Any]:
    """The row under the keys of a volume. A column with a key's own name wins over one with another header."""
    keyed: dict[str, Any] = {}
    for header, value in row.items():
        key = meaning(header) or header
        is_taken = key in keyed or (key != header and key in row and key != "title")
        keyed[f"{header} (other)" if is_taken or header == "title" else key] = value
    return keyed


def publications(runner: Runner, writer: Writer, explain: bool, groups: Sequence[Group], books: Books) -> bytes:
    """The job. It counts publications as rows, and their volumes by treatment."""
    form = partial(serial_row, normalizer=runner.load())
    done = []
    for group in groups:
        books.summary.rows += 1
        books.rejects += [entry.raw for entry in group.entries if entry.raw]
        named = {"id": group.row.get("id")}
        result = group.error if group.error else attempt(form, group.row, "publication")
        if isinstance(result, str | tuple):
            position, reason = group.locate(result) if isinstance(result, str) else result
            done.append((group, Failure(group.row, books.fail(Note.of(position, named, "failed", reason))).to_dict()))
            continue
        books.summary.other.update(result.treatments)
        if result.review:
            books.summary.flagged += 1
            named["name"] = result.fields.get("4000")
            books.notes.append(Note.of(group.positions[0], named, "flagged", doubts(result.review)))
        decisions = {"decisions": [decision._asdict() for decision in result.decisions]} if explain else {}
        done.append((group, result.to_dict() | decisions))
    return writer.render(_rows(done) if isinstance(writer, TableWriter) else [(None, values) for _, values in done])


def _rows(done: list[tuple[Group, dict[str, Any]]]) -> list[Answer]:
    """One row out for each line in. The row of a volume has its own treatment and the records that cover it."""
    rows: dict[int, Answer] = {}
    for group, result in done:
        for position, (order, entry) in enumerate(zip(group.order, group.entries, strict=True), 1):
            values = result | {"input": entry.mentions[0].row}
            if "error" not in result:
                treatments = result["treatments"]
                records = [one for one in result["records"] if position in one["volumes"] or not group.is_table]
                values["treatment"] = treatments[position - 1] if group.is_table else treatments
                for key in ("pica3", "mab2"):
                    values[key] = "\n\n".join("\n".join(map(" ".join, record[key])) for record in records)
            rows[order] = entry.cells, values
    return [rows[order] for order in sorted(rows)]

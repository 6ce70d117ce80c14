"""`kongress serial`."""

import argparse
from dataclasses import replace
from typing import Any

from normalize.bulk.job import Batch, Note
from normalize.bulk.summary import Summary
from normalize.cli import options
from normalize.cli.streaming import running
from normalize.engine import Normalizer
from normalize.errors import InputError
from normalize.formats.entry import FormatError, Layout
from normalize.formats.names import TABLES
from normalize.formats.writer import Answer, TableWriter, Writer
from normalize.formats.writing import result_writer
from normalize.serials.publication import serial_row
from normalize.serials.table import Group, read_groups
from normalize.serials.writer import SerialWriter

_COLUMNS = ("periodic", "case", "treatment", "pica3", "mab2", "review")


def configure(parser: argparse.ArgumentParser) -> None:
    """Declare the options."""
    parser.add_argument("--explain", action="store_true", help="show the reason for each step, with its section")
    parser.epilog = "Each NAME is the title page of one volume; add its year as in '... Bonn 1988. Erschienen 1989'."
    options.add_input(parser)
    options.add_output(parser, TABLES)
    options.add_engine(parser)


class _Summary(Summary):
    """Counts publications as rows, and their volumes by treatment."""

    def __str__(self) -> str:
        volumes = f"{self.other['serial']:,} serial and {self.other['monograph']:,} monograph volumes"
        publications = f"{self.rows:,} publication{'s' * (self.rows != 1)}"
        return f"{publications}: {volumes}; {self.flagged:,} flagged, {self.failed:,} failed"


def run(args: argparse.Namespace) -> int:
    """Treat each publication of the input."""
    normalizer = options.engine(args).load()
    with options.open_input(args) as given:
        layout = given.source.layout
        if layout.unit == "record" or args.titles:
            raise FormatError("serial reads volumes from JSON Lines, a table or a list, not from catalogue records")
        writer = _writer(args, layout)
        source = given.source._replace(layout=replace(layout, remark=_remark(layout)))
        with running(given._replace(source=source), args) as books, writer.open(books.output) as write:
            books.summary = _Summary()
            for groups in read_groups(source):
                done = [(group, _result(group, normalizer, args.explain)) for group in groups]
                answers: list[Answer] = [(None, result) for _, result in done]
                write(writer.render(_rows(done) if isinstance(writer, TableWriter) else answers))
                for group, result in done:
                    books.book(_batch(group, result))
    return books.status


def _remark(layout: Layout) -> str:
    """What other commands read as the name is the title here."""
    remarks = layout.remark.replace(" as name", " as title").split(", ")
    return ", ".join(remark for remark in remarks if remark.lower() != "'title' as title")


def _writer(args: argparse.Namespace, layout: Layout) -> Writer:
    name = options.output_format(args, layout)
    if name == "text" or (args.explain and args.output_format is None and args.output is None):
        return SerialWriter(options.use_colour(args))
    if "volumes" in layout.columns:
        layout = replace(layout, columns=tuple(column for column in layout.columns if column != "name"))
    return result_writer(name, layout, (*_COLUMNS, "decisions") if args.explain else _COLUMNS)


def _result(group: Group, normalizer: Normalizer, explain: bool) -> dict[str, Any]:
    if group.error:
        return {"input": group.row, "error": group.error}
    try:
        result = serial_row(group.row, normalizer)
    except InputError as error:
        return {"input": group.row, "error": group.locate(str(error))}
    except Exception as error:  # one publication must not cost the whole run
        problem = f"internal error, please report this publication ({type(error).__name__}: {error})"
        return {"input": group.row, "error": group.locate(problem)}
    decisions = {"decisions": [decision._asdict() for decision in result.decisions]} if explain else {}
    return result.to_dict() | decisions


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


def _batch(group: Group, result: dict[str, Any]) -> Batch:
    """What the report, the rejects and the summary keep of one publication."""
    identifier = "" if group.row.get("id") is None else str(group.row["id"])
    notes = []
    if "error" in result:
        position, _, reason = result["error"].partition(": ")
        notes.append(Note(position, identifier, "", "failed", "", "", reason))
    elif result["review"]:
        doubts = " | ".join(review["message"] for review in result["review"])
        notes.append(Note(group.positions[0], identifier, "", "flagged", result["fields"].get("4000", ""), "", doubts))
    summary = Summary(1, flagged=bool(result.get("review")), failed="error" in result)
    summary.other.update(result.get("treatments", ()))
    return Batch(rejects=[entry.raw for entry in group.entries if entry.raw], notes=notes, summary=summary)

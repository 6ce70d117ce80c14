"""Choosing the writer for results."""

from normalize.formats.entry import Layout
from normalize.formats.tables.delimited import DelimitedWriter
from normalize.formats.tables.jsonl import JsonLinesWriter
from normalize.formats.tables.text import TextWriter
from normalize.formats.writer import Writer


def result_writer(name: str, layout: Layout, keys: tuple[str, ...], notes: tuple[str, ...] = ("review",)) -> Writer:
    """The writer for one of `names.TABLES`. A table shows the results' `keys`, and text their `notes`."""
    if name == "xlsx":
        from normalize.formats.tables.xlsx import XlsxWriter

        return XlsxWriter(layout, keys)
    if name in ("csv", "tsv"):
        return DelimitedWriter(layout, keys, "," if name == "csv" else "\t")
    return JsonLinesWriter() if name == "jsonl" else TextWriter(notes)

"""The formats' names, as `--from` and `--to` take them."""

from pathlib import PurePath

TABLES = ("text", "csv", "tsv", "jsonl", "xlsx")
WORKBOOKS = ("xlsx", "ods", "xls")
REPORT = "html"
RECORD_INPUTS = ("marc", "marcxml", "mrk", "marc-json", "mab2", "aleph", "pica", "pica3")
RECORD_OUTPUTS = ("marc", "marcxml", "mab2", "mab2-diskette", "pica", "pica-normalized", "pica3")

_SUFFIXES = {
    ".txt": "text",
    ".csv": "csv",
    ".tsv": "tsv",
    ".tab": "tsv",
    ".jsonl": "jsonl",
    ".ndjson": "jsonl",
    ".xlsx": "xlsx",
    ".ods": "ods",
    ".xls": "xls",
    ".html": REPORT,
    ".htm": REPORT,
    ".mrc": "marc",
    ".marc": "marc",
    ".xml": "marcxml",
    ".marcxml": "marcxml",
    ".mab": "mab2",
    ".mab2": "mab2",
    ".pp": "pica",
    ".pica": "pica",
    ".pica3": "pica3",
}


_ALSO_HOLDS = {
    ".txt": ("mrk", "aleph", "mab2-diskette", "pica", "pica3"),
    ".jsonl": ("marc-json",),
    ".ndjson": ("marc-json",),
    ".json": ("marc-json",),
    ".mrk": ("mrk",),
    ".seq": ("aleph",),
    ".mab": ("mab2-diskette",),
    ".mab2": ("mab2-diskette",),
    ".pica": ("pica-normalized",),
}


def suffix_of(path: PurePath) -> str:
    """A file's suffix in lower case; a final `.gz` is passed over."""
    return PurePath(path.name.lower().removesuffix(".gz")).suffix


def may_hold(path: PurePath, name: str) -> bool:
    """False if a file's name promises another format than this one."""
    promised = {format_of_suffix(path), *_ALSO_HOLDS.get(suffix_of(path), ())} - {None}
    return not promised or name in promised


def format_of_suffix(path: PurePath) -> str | None:
    """The format that a file's name suggests; a final `.gz` is passed over."""
    return _SUFFIXES.get(suffix_of(path))

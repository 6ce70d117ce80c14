"""Opening the files of an input by their paths."""

import sys
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from typing import IO

from normalize.formats.entry import FormatError, Piece, ReadOptions, Source
from normalize.formats.joining import joined
from normalize.formats.reading import open_source


@contextmanager
def open_paths(paths: Sequence[str], options: ReadOptions) -> Iterator[tuple[Source, list[IO[bytes]]]]:
    """Files in any formats as one source, and the files themselves. `-` is standard input. Errors name their file."""
    if paths.count("-") > 1:
        raise FormatError("standard input can be read only once")
    with ExitStack() as stack:
        files, labelled = [], []
        for path in paths:
            label = "standard input" if path == "-" else path
            files.append(sys.stdin.buffer if path == "-" else stack.enter_context(open(path, "rb")))
            with _named(label):
                layout, pieces = stack.enter_context(open_source(files[-1], path, options))
            labelled.append((label, Source(layout, _named_pieces(label, pieces))))
        yield joined(labelled), files


@contextmanager
def _named(label: str) -> Iterator[None]:
    try:
        yield
    except FormatError as error:
        raise FormatError(f"{label}: {error}") from None


def _named_pieces(label: str, pieces: Iterator[Piece]) -> Iterator[Piece]:
    with _named(label):
        yield from pieces

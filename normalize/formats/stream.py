"""Bytes from a file, in blocks, and their cutting into pieces of bounded size."""

import re
import zlib
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import chain, pairwise
from typing import IO, Any

from normalize.formats.entry import MAX_RECORD, FormatError, Piece

BLOCK = 2**18
_BATCH = 500
_LOOKAHEAD = 64
_TERMINATOR = re.compile(rb"\x1d[\r\n]*")

Blocks = Iterator[bytes]


def read_blocks(file: IO[bytes]) -> Blocks:
    """The file's content; gzip is unpacked."""
    head, blocks = peek(iter(partial(file.read, BLOCK), b""))
    return _gunzip(blocks) if head.startswith(b"\x1f\x8b") else blocks


def peek(blocks: Blocks) -> tuple[bytes, Blocks]:
    """The beginning of a stream, and the whole stream."""
    head = b""
    while len(head) < BLOCK and (block := next(blocks, None)) is not None:
        head += block
    return head, chain([head], blocks)


def look_ahead(pieces: Iterator[Piece], count: int) -> tuple[list[Piece], Iterator[Piece]]:
    """The first pieces, fewer if they are large, and all pieces."""
    first = _take(pieces, count)
    return first, chain(first, pieces)


def _take(pieces: Iterator[Piece], count: int) -> list[Piece]:
    """The next `count` pieces, or as many as fill roughly `MAX_RECORD` bytes."""
    taken, total = [], 0
    for piece in pieces:
        taken.append(piece)
        total += len(piece.data) if type(piece.data) is bytes else _size(piece.data)
        if len(taken) == count or total >= MAX_RECORD:
            break
    return taken


def _size(data: Any) -> int:
    """Roughly the bytes of a piece's data, which may be cells, or the piece of one file among several."""
    return _size(data.data) if type(data) is Piece else len(data) * (1 if type(data) is bytes else 64)


def batches(pieces: Iterator[Piece]) -> Iterator[list[Piece]]:
    """Pieces in lists that are worth a worker's while."""
    while batch := _take(pieces, _BATCH):
        yield batch


def _gunzip(blocks: Blocks) -> Blocks:
    # `gzip.GzipFile` needs a file object, and the first block of a pipe cannot be put back into one.
    member = zlib.decompressobj(wbits=31)
    try:
        for block in blocks:
            while block:
                if member.eof:
                    if not (block := block.lstrip(b"\0")):
                        break
                    member = zlib.decompressobj(wbits=31)
                yield member.decompress(block, BLOCK)
                block = member.unused_data if member.eof else member.unconsumed_tail
        yield member.flush()
    except zlib.error as error:
        raise FormatError(f"the gzip data is damaged ({error})") from None
    if not member.eof:
        raise FormatError("the gzip data is cut off")


def _bounded(blocks: Blocks, divide: Callable[[bytes, bool], list[bytes]]) -> Iterator[Piece]:
    """Number the parts that `divide` finds. Its last part is the unfinished remainder."""
    number = offset = 0
    buffer, continued = b"", False
    for block in chain(blocks, [None]):
        *parts, buffer = divide(buffer + (block or b""), block is None)
        if block is None and buffer:
            parts.append(buffer)
        for part in parts:
            if continued:
                yield Piece(number, offset, part, "rest")
                continued = False
            else:
                number += 1
                yield Piece(number, offset, part, "whole" if len(part) <= MAX_RECORD else "oversize")
            offset += len(part)
        if block is not None and len(buffer) > MAX_RECORD + 2 * _LOOKAHEAD:
            part, buffer = buffer[: -2 * _LOOKAHEAD], buffer[-2 * _LOOKAHEAD :]
            number += not continued
            yield Piece(number, offset, part, "rest" if continued else "oversize")
            offset += len(part)
            continued = True


def cut_lines(blocks: Blocks) -> Iterator[Piece]:
    """Lines with their ends, which may be LF, CR LF or CR."""
    return _bounded(blocks, lambda data, _: data.splitlines(keepends=True) or [b""])


def cut(blocks: Blocks, boundary: re.Pattern[bytes]) -> Iterator[Piece]:
    """Pieces that end where `boundary` ends. A match in which a group took part is passed over."""

    def divide(data: bytes, last: bool) -> list[bytes]:
        limit = len(data) if last else len(data) - _LOOKAHEAD
        parts, start = [], 0
        for match in boundary.finditer(data):
            if start < match.end() <= limit and match.lastindex is None:
                parts.append(data[start : match.end()])
                start = match.end()
        return [*parts, data[start:]]

    return _bounded(blocks, divide)


def group_lines(blocks: Blocks, begins: Callable[[bytes, bytes], bool]) -> Iterator[Piece]:
    """Records of several lines. `begins` is shown each line and the one before it, and says whether a record begins."""
    lines: list[bytes] = []
    offset = size = 0
    oversize, previous = False, b""
    for line in cut_lines(blocks):
        if line.state != "rest":
            if begins(line.data, previous):
                if lines:
                    yield Piece(0, offset, b"".join(lines))
                lines, offset, size, oversize = [], line.offset, 0, False
            previous = line.data
        if oversize:
            yield line._replace(state="rest")
            continue
        lines.append(line.data)
        size += len(line.data)
        if size > MAX_RECORD:
            yield Piece(0, offset, b"".join(lines), "oversize")
            lines, oversize = [], True
    if lines:
        yield Piece(0, offset, b"".join(lines))


def has_content(data: bytes) -> bool:
    """Whether a piece is more than blanks, terminators and an end-of-file mark."""
    return bool(data.strip(b" \t\r\n\x00\x1a\x1d"))


def number_records(pieces: Iterable[Piece], is_record: Callable[[bytes], object] = has_content) -> Iterator[Piece]:
    """Count the records, and mark what lies between them as filler."""
    number = 0
    for _, offset, data, state in pieces:
        if state == "whole" and not is_record(data):
            state = "filler"
        number += state in ("whole", "oversize")
        yield Piece(number, offset, data, state)


def cut_terminated(blocks: Blocks, leaders: Callable[[bytes], list[int]]) -> Iterator[Piece]:
    """Records that end in 0x1D. `leaders` finds where others begin inside one that has lost its end."""
    for piece in cut(blocks, _TERMINATOR):
        starts = [0, *leaders(piece.data)] if piece.state == "whole" else [0]
        for start, end in pairwise([*starts, None]):
            yield Piece(0, piece.offset + (start or 0), piece.data[start:end], piece.state)

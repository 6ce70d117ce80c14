"""What every reader gives: pieces cut from a file, and the entries decoded from them."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

if TYPE_CHECKING:
    from normalize.catalogue.headings import Authority, TitleHeading
    from normalize.catalogue.record import Record

MAX_RECORD = 4 * 2**20
"""The largest record or line, in bytes."""


class FormatError(ValueError):
    """A file cannot be read or written at all; the message names the cause and, if there is one, the remedy."""


class RecordError(ValueError):
    """One record cannot be read or written; the others can."""


class ReadOptions(NamedTuple):
    """What the user says about an input, where its content does not tell."""

    format: str | None = None
    encoding: str | None = None
    column: str | None = None
    titles: bool = False


class Piece(NamedTuple):
    """A line, table row or record, cut out but not yet decoded. Cutting is cheap; decoding can run in a worker."""

    number: int
    offset: int
    data: Any
    state: Literal["whole", "filler", "oversize", "rest"] = "whole"
    """`filler` lies between records; `oversize` begins a record over the limit, and `rest` continues it."""


class Mention(NamedTuple):
    """One name in an entry. `row` holds `name`, maybe `id` and hints, and whatever else the input gives."""

    row: dict[str, Any]
    field: int = -1
    """The index of its field in the record."""
    maybe_body: bool = False
    """Whether the field is shared by congresses and bodies, and does not say which it holds."""
    given: "TitleHeading | None" = None
    """The heading and the numbers that the field has."""


class Entry(NamedTuple):
    """A decoded piece. A table row has one mention; a record has any number; a damaged piece has an `error`."""

    mentions: list[Mention]
    error: str | None = None
    cells: list[Any] | None = None
    """A table row's cells, untouched."""
    raw: bytes = b""
    """The bytes of a damaged piece, for the rejects file."""
    record: "Record | None" = None
    authority: "Authority | None" = None


@dataclass(frozen=True)
class Layout:
    """How the pieces of one input are decoded. Small and picklable, so that workers can have it."""

    format: str
    decode: Callable[[Piece], Entry]
    columns: tuple[str, ...] = ("name",)
    """The input's columns, as a table of results repeats them."""
    unit: str = "line"
    more_keys: bool = False
    """Whether rows may have keys beyond `columns`."""
    remarks: tuple[str, ...] = ()
    """What was left out or guessed, for the user to know."""
    keys: tuple[str, ...] = ()
    """The row key of each column, if these differ from the columns' titles."""

    @property
    def row_keys(self) -> tuple[str, ...]:
        """The row key of each column."""
        return self.keys or self.columns

    def parts(self) -> list["Layout"]:
        """The layout of each file or sheet that the input is made of."""
        return [self]

    def position(self, piece: Piece) -> str:
        """Where a piece is, for a message."""
        where = f"{self.unit} {piece.number}"
        return f"{where} (byte {piece.offset})" if self.unit == "record" else where

    def read(self, piece: Piece) -> Entry:
        """Decode a piece. Damage is returned, not raised."""
        try:
            if piece.state == "whole":
                return self.decode(piece)
            if piece.state == "oversize":
                raise RecordError(f"it is larger than the limit of {MAX_RECORD // 2**20} MiB")
        except RecordError as error:
            row: dict[str, Any] = {}
            if self.unit == "line" and piece.state == "whole":
                row["name"] = piece.data.decode("utf-8", "backslashreplace").rstrip("\r\n")
            return Entry([Mention(row)], str(error), raw=piece.data)
        return Entry([], raw=piece.data if piece.state == "rest" else b"")


class Source(NamedTuple):
    """An opened input."""

    layout: Layout
    pieces: Iterator[Piece]

    def entries(self) -> Iterator[tuple[Piece, Entry]]:
        """Each line, row or record, decoded, in order."""
        for piece in self.pieces:
            if piece.state in ("whole", "oversize"):
                yield piece, self.layout.read(piece)

"""Several files, or the sheets of a workbook, as one input."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from normalize.formats.entry import Entry, Layout, Piece, Source


@dataclass(frozen=True)
class _Decoder:
    """A piece of the whole holds a piece of a part as its `data`, and that part's index as its `offset`."""

    layouts: tuple[Layout, ...]
    keys: tuple[str, ...]

    def __call__(self, piece: Piece) -> Entry:
        layout = self.layouts[piece.offset]
        entry = layout.read(piece.data)
        if entry.cells is None or layout.row_keys == self.keys:
            return entry
        cells = dict(zip(layout.row_keys, entry.cells, strict=True))
        return entry._replace(cells=[cells.get(key, "") for key in self.keys])


@dataclass(frozen=True, kw_only=True)
class _Joined(Layout):
    labels: tuple[str, ...]
    layouts: tuple[Layout, ...]

    def parts(self) -> list[Layout]:
        return [part for layout in self.layouts for part in layout.parts()]

    def position(self, piece: Piece) -> str:
        return f"{self.labels[piece.offset]}, {self.layouts[piece.offset].position(piece.data)}"

    def read(self, piece: Piece) -> Entry:
        return self.decode(piece)


def joined(labelled: Sequence[tuple[str, Source]]) -> Source:
    """The sources one after the other. Columns that hold the same are one, and a position begins with the label."""
    if len(labelled) == 1:
        return labelled[0][1]
    layouts = tuple(source.layout for _, source in labelled)
    titles: dict[str, str] = {}
    for layout in layouts:
        for key, title in zip(layout.row_keys, layout.columns, strict=True):
            titles[key] = title if titles.get(key, title) == title else key
    formats = {layout.format for layout in layouts}
    whole = _Joined(
        formats.pop() if len(formats) == 1 else "mixed",
        _Decoder(layouts, tuple(titles)),
        tuple(titles.values()),
        "record" if any(layout.unit == "record" for layout in layouts) else "row",
        more_keys=any(layout.more_keys for layout in layouts),
        remarks=tuple(f"{label}: {remark}" for label, source in labelled for remark in source.layout.remarks),
        keys=tuple(titles),
        labels=tuple(label for label, _ in labelled),
        layouts=layouts,
    )
    return Source(whole, _pieces([source for _, source in labelled]))


def _pieces(sources: Sequence[Source]) -> Iterator[Piece]:
    """The numbers run on from part to part, since provisional ids are made of them."""
    number = 0
    for index, source in enumerate(sources):
        before = number
        for piece in source.pieces:
            number = max(number, before + piece.number)
            yield Piece(number, index, piece, piece.state)

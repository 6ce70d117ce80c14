"""Telling a text's encoding from its bytes."""

import codecs
import re
from collections.abc import Callable, Sequence
from itertools import chain

from normalize.formats.charsets import iso5426
from normalize.formats.charsets.rarity import rarity
from normalize.formats.entry import FormatError, RecordError
from normalize.formats.stream import Blocks, peek

CODE_PAGES = ("cp1252", "cp850")
_BOMS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_HANDICAPS = {"cp1252": 0, "cp850": 3, "cp1250": 3, "mac-roman": 6}
"""The code pages of tables and lists, and how much rarer than cp1252 each is taken to be."""
_MARGIN = 7
"""By how much less rare than any other a reading must be: five times."""
_GIBBERISH = 75
"""The mean rarity above which a reading is no text in Latin letters."""
_MOST_STRETCHES = 2000
_STRETCH = re.compile(rb"[0-9A-Za-z]?[\x80-\xff](?:[A-Za-z]?[\x80-\xff]){0,20}[A-Za-z]{0,2}")
_NON_ASCII = re.compile(r"[^\x00-\x7f]")
_UNDECODED = re.compile("[\udc80-\udcff]")


def check_encoding(name: str) -> str:
    """The usual spelling of an encoding that the user names."""
    if (plain := re.sub(r"[-_ ]", "", name.lower())) in ("marc8", "iso5426"):
        return plain
    try:
        "".encode(name)
        return codecs.lookup(name).name.removesuffix("-sig")
    except (LookupError, ValueError):
        raise FormatError(f"unknown encoding {name!r}; try utf-8, cp1252, cp1250, mac-roman or marc-8") from None


def narrow(blocks: Blocks, encoding: str | None) -> tuple[Blocks, str | None]:
    """Drop a byte-order mark and turn UTF-16 and UTF-32 into UTF-8. Returns the encoding now, if it is known."""
    head, blocks = peek(blocks)
    if head.startswith(codecs.BOM_UTF8):
        return chain([next(blocks)[3:]], blocks), "utf-8"
    wide = next((name for bom, name in _BOMS if head.startswith(bom)), None)
    if not wide and encoding and encoding.startswith(("utf-16", "utf-32")):
        wide = encoding if encoding.endswith("e") else f"{encoding}-le"
    if not wide and not encoding and len(sample := head[:2000]) >= 4:
        even, odd = sample[::2].count(0), sample[1::2].count(0)
        if max(even, odd) > len(sample) / 4 > 8 * min(even, odd):
            wide = "utf-16-be" if even > odd else "utf-16-le"
    return (_transcode(blocks, wide), "utf-8") if wide else (blocks, encoding)


def as_utf8(blocks: Blocks, encoding: str | None, remark: Callable[[str], object]) -> Blocks:
    """A text in UTF-8. Without a stated encoding, the first stretch that is not ASCII tells UTF-8 from a code page.

    `remark` is told of a code page other than the usual one.
    """
    if encoding in ("marc8", "iso5426"):
        raise FormatError(f"the encoding {encoding} is for library records, not for tables and lists")
    if encoding is None:
        for block in blocks:
            if not block.isascii():
                # The block may end inside a character, or hold too little to judge by.
                enough = block[-1] < 128 and not block[: len(block) // 2].isascii()
                sample = block if enough else block + next(blocks, b"")
                blocks = chain([sample], blocks)
                if not is_utf8(sample):
                    blocks = _from_code_page(blocks, remark)
                break
            yield block
    yield from blocks if encoding in (None, "utf-8") else _transcode(blocks, str(encoding))


def _from_code_page(blocks: Blocks, remark: Callable[[str], object]) -> Blocks:
    """German reads alike in cp1252 and cp1250, so each page stays in question until a block tells against it."""
    pages = list(_HANDICAPS)
    for block in blocks:
        readings = {page: block.decode(page, "surrogateescape") for page in pages}
        if len(set(readings.values())) > 1:
            try:
                best = _likeliest(block, pages)
            except RecordError as error:
                raise FormatError(str(error)) from None
            pages = [page for page in pages if readings[page] == readings[best]]
            if best != "cp1252":
                remark(f"the encoding is taken to be {best}; --encoding names another")
        yield readings[pages[0]].encode("utf-8", "surrogatepass")


def _transcode(blocks: Blocks, encoding: str) -> Blocks:
    decoder = codecs.getincrementaldecoder(encoding)("surrogateescape")
    try:
        for block in blocks:
            yield decoder.decode(block).encode("utf-8", "surrogatepass")
        yield decoder.decode(b"", final=True).encode("utf-8", "surrogatepass")
    except UnicodeError as error:
        raise FormatError(f"the text is not valid {encoding} ({error}); name its encoding with --encoding") from None


def is_utf8(data: bytes) -> bool:
    """Whether the bytes are meant as UTF-8, even if some are damaged."""
    text = data.decode("utf-8", "surrogateescape")
    if len(text) == len(data):
        return data.isascii()
    bad = len(_UNDECODED.findall(text))
    return not bad or len(_NON_ASCII.findall(text)) >= 2 * bad


def guess(data: bytes, encodings: Sequence[str] = CODE_PAGES, declared: str | None = None) -> str:
    """UTF-8, or the one of the `encodings` in which records look most like text. `declared` wins a close call."""
    return "utf-8" if is_utf8(data) else _likeliest(data, encodings, declared, of_records=True)


def _read(data: bytes, encoding: str) -> str:
    return iso5426.decode(data, strict=False) if encoding == "iso5426" else data.decode(encoding, "replace")


def _likeliest(data: bytes, encodings: Sequence[str], declared: str | None = None, *, of_records: bool = False) -> str:
    """Raises `RecordError` unless one reading is clearly the best. A stretch that is repeated counts once."""
    stretches = b" ".join(list(dict.fromkeys(_STRETCH.findall(data)))[:_MOST_STRETCHES])
    readings = {name: _read(stretches, name) for name in encodings}
    found = {name: rarity(text, name, of_records) for name, text in readings.items()}
    means = {name: total / max(count, 1) for name, (total, count) in found.items()}
    count = max(count for _, count in found.values())  # in ISO 5426 two bytes may make one character
    scores = {name: mean * count + _HANDICAPS.get(name, 0) for name, mean in means.items()}
    best, *others = sorted(scores, key=scores.__getitem__)
    if declared is not None and declared in scores and scores[declared] < scores[best] + _MARGIN:
        return declared
    second = next((name for name in others if readings[name] != readings[best]), None)
    if second is None or (scores[best] + _MARGIN <= scores[second] and means[best] < _GIBBERISH):
        return best
    one, other = _read(data, best), _read(data, second)
    start = next((index for index, pair in enumerate(zip(one, other, strict=False)) if pair[0] != pair[1]), 0)
    shown = slice(max(start - 12, 0), start + 12)
    raise RecordError(
        f"the encoding is unclear: it reads {one[shown]!r} in {best} and {other[shown]!r} in {second}; "
        "name it with --encoding"
    )

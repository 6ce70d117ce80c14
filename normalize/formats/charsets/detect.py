"""Telling a text's encoding from its bytes."""

import codecs
import re
import unicodedata
from collections.abc import Sequence
from itertools import chain

from normalize.formats.charsets import iso5426
from normalize.formats.entry import FormatError, RecordError
from normalize.formats.stream import Blocks, peek

CODE_PAGES = ("cp1252", "cp850")
_BOMS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_COMMON = frozenset("äöüßÄÖÜéè")
_RARE = frozenset("ÿŸðÐþÞýÝıªºµ")
_PUNCTUATION = frozenset("„“”‚‘’«»‹›–—…§°·´¬€©®\xa0\xad\x98\x9c‡ƒ")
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
        raise FormatError(f"unknown encoding {name!r}; try utf-8, cp1252, cp850, marc-8 or iso5426") from None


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


def as_utf8(blocks: Blocks, encoding: str | None) -> Blocks:
    """A text in UTF-8. Without a stated encoding, the first stretch that is not ASCII decides."""
    if encoding in ("marc8", "iso5426"):
        raise FormatError(f"the encoding {encoding} is for library records, not for tables and lists")
    if encoding is None:
        for block in blocks:
            if not block.isascii():
                # The block may end inside a character, or hold too little to judge by.
                enough = block[-1] < 128 and not block[: len(block) // 2].isascii()
                sample = block if enough else block + next(blocks, b"")
                try:
                    encoding = guess(sample)
                except RecordError as error:
                    raise FormatError(str(error)) from None
                blocks = chain([sample], blocks)
                break
            yield block
    yield from blocks if encoding in (None, "utf-8") else _transcode(blocks, str(encoding))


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
    """UTF-8, or the one of the `encodings` in which the bytes look most like text. `declared` wins a tie."""
    if is_utf8(data):
        return "utf-8"
    readings = {
        name: iso5426.decode(data, strict=False) if name == "iso5426" else data.decode(name, "replace")
        for name in encodings
    }
    scores = {name: _plausibility(text) for name, text in readings.items()}
    best, second = sorted(scores, key=lambda name: (-scores[name], name != declared))[:2]
    if best == declared or (scores[best] > 0 and scores[best] > scores[second]):
        return best
    samples = []
    for name in (best, second):
        start = found.start() if (found := _NON_ASCII.search(readings[name])) else 0
        samples.append(f"{readings[name][max(start - 12, 0) : start + 12]!r} in {name}")
    raise RecordError(f"the encoding is unclear: it reads {' and '.join(samples)}; name it with --encoding")


def _plausibility(text: str) -> float:
    scores = [
        _score(text[match.start() - 1 : match.start()], match[0], text[match.end() : match.end() + 2])
        for match in _NON_ASCII.finditer(text)
    ]
    return sum(scores) / max(len(scores), 1)


def _score(before: str, character: str, after: str) -> float:
    """How well a character suits its neighbours."""
    inside = before.isalpha() and after[:1].isalpha()
    if character in _PUNCTUATION:
        return 1.5 if not inside or character in "’´–—\xa0\xadƒ‡\x98\x9c" else -1
    if unicodedata.combining(character):
        return 0.5
    if not character.isalpha() or character in _RARE or (character.isupper() and before.islower()):
        return -1
    if character == "ß" and before.lower() not in tuple("aeiouäöü"):
        return -1
    if not (before.isalpha() or after[:1].isalpha()):
        return 1 if character in "àè" else 0
    if character.islower() and character != "ß" and before.isupper() and after[:1].isupper():
        return 0
    return 2 if character in _COMMON else 1

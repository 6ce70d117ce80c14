"""MARC-8, through pymarc's tables."""

import re
import unicodedata
from functools import cache

from normalize.formats.charsets.diacritics import encode_marks_first
from normalize.formats.entry import RecordError

_EXTENDED_LATIN = 0x45
_ESCAPE = b"\x1b"
_REFERENCE = re.compile(r"&#x([0-9A-Fa-f]{4,6});")
_CONTROLS = {b"\x1f": "\x1f", b"\x88": "\x98", b"\x89": "\x9c"}
"""The subfield mark and the non-sort marks, which pymarc would drop."""
_CONTROL = re.compile(rb"([\x1f\x88\x89])")


@cache
def _latin() -> dict[str, int]:
    from pymarc.marc8_mapping import CODESETS

    return {chr(point): byte for byte, (point, _) in CODESETS[_EXTENDED_LATIN].items()}


@cache
def _valid() -> bytes:
    return bytes([*range(128), *_latin().values()])


def _referred(match: re.Match[str]) -> str:
    point = int(match[1], 16)
    is_text = 0x20 <= point <= 0x10FFFF and unicodedata.category(chr(point)) != "Cs"
    return chr(point) if is_text else match[0]


def resolve_references(text: str) -> str:
    """MARC 21 writes a character that MARC-8 lacks as `&#x201C;`."""
    return unicodedata.normalize("NFC", _REFERENCE.sub(_referred, text)) if "&#x" in text else text


def decode(data: bytes) -> str:
    """Composed Unicode."""
    if _ESCAPE not in data:
        if data.isascii():
            return resolve_references(data.decode("ascii"))
        if unknown := data.translate(None, _valid()):  # pymarc would put a blank in its place
            raise RecordError(
                f"the byte 0x{unknown[0]:02X} is not valid MARC-8; name the right encoding with --encoding"
            )
    from pymarc.marc8 import marc8_to_unicode

    try:
        parts = [_CONTROLS.get(part) or marc8_to_unicode(part, True) for part in _CONTROL.split(data)]
    except ValueError:
        raise RecordError("a MARC-8 escape sequence is damaged") from None
    return resolve_references("".join(parts))


def _is_latin(character: str) -> bool:
    parts = character if character in _latin() else unicodedata.normalize("NFD", character)
    return all(part.isascii() or part in _latin() for part in parts)


def encode(text: str) -> bytes:
    """The text in MARC-8's Latin sets, with a reference for each character that these lack."""
    text = "".join(one if _is_latin(one) else f"&#x{ord(one):04X};" for one in unicodedata.normalize("NFC", text))
    return encode_marks_first(text, _latin(), "the Latin part of MARC-8")

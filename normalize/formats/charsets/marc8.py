"""MARC-8, through pymarc's tables."""

from functools import cache

from normalize.formats.charsets.diacritics import encode_marks_first
from normalize.formats.entry import RecordError

_EXTENDED_LATIN = 0x45
_ESCAPE = b"\x1b"


@cache
def _latin() -> dict[str, int]:
    from pymarc.marc8_mapping import CODESETS

    return {chr(point): byte for byte, (point, _) in CODESETS[_EXTENDED_LATIN].items()}


@cache
def _valid() -> bytes:
    return bytes([*range(128), *_latin().values()])


def decode(data: bytes) -> str:
    """Composed Unicode."""
    if _ESCAPE not in data:
        if data.isascii():
            return data.decode("ascii")
        if unknown := data.translate(None, _valid()):  # pymarc would put a blank in its place
            raise RecordError(
                f"the byte 0x{unknown[0]:02X} is not valid MARC-8; name the right encoding with --encoding"
            )
    from pymarc.marc8 import marc8_to_unicode

    try:
        return "\x1f".join(marc8_to_unicode(part, hide_utf8_warnings=True) for part in data.split(b"\x1f"))
    except ValueError:
        raise RecordError("a MARC-8 escape sequence is damaged") from None


def encode(text: str) -> bytes:
    """The text in MARC-8's Latin sets, or `RecordError`."""
    return encode_marks_first(text, _latin(), "the Latin part of MARC-8")

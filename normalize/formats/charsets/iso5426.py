"""ISO 5426, the character set of MAB2."""

import codecs
import re
import unicodedata

from normalize.formats.charsets.diacritics import encode_marks_first
from normalize.formats.entry import RecordError

_UPPER_HALF = (
    "________\x98\x9c______________________"
    "_¡„£$¥†§′‘“«♭©℗®"
    "ʻʼ‚___‡·″’”»♯ʹʺ¿"
    "\u0309\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u0308\u030a\u0315\u0313\u030b\u031b\u030c"
    "\u0327\u031c\u0326\u0328\u0325\u032e\u0323\u0324\u0332\u0333\u0329\u032d_\u0360__"
    "_ÆĐ___Ĳ_ŁØŒ_Þ___"
    "_æđð_ıĳ_łøœßþ___"
)
_TABLE = "".join(map(chr, range(128))) + _UPPER_HALF.replace("_", "\ufffd")
# Of the two bytes for U+0308 the later one wins: C9, the umlaut that MAB2 asks for.
_BYTES = {character: byte for byte, character in enumerate(_UPPER_HALF, 128) if not character.isascii()}
_MARKS_FIRST = re.compile("([\u0300-\u036f]++)([^\x00-\x1f]?)")


def decode(data: bytes, *, strict: bool = True) -> str:
    """Composed Unicode. Unless `strict`, a byte without meaning gives U+FFFD."""
    if data.isascii():
        return data.decode("ascii")
    text = codecs.charmap_decode(data, "strict", _TABLE)[0]
    if strict and "\ufffd" in text:
        byte = data[text.index("\ufffd")]
        raise RecordError(f"the byte 0x{byte:02X} is not valid ISO 5426; name the right encoding with --encoding")
    return unicodedata.normalize("NFC", _MARKS_FIRST.sub(r"\2\1", text))


def encode(text: str) -> bytes:
    """The text in ISO 5426, or `RecordError`."""
    return encode_marks_first(text, _BYTES, "ISO 5426")

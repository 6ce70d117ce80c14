"""Decoding and encoding, also of the library character sets, with messages for the user."""

from normalize.formats.charsets import iso5426, marc8
from normalize.formats.entry import RecordError


def decode(data: bytes, encoding: str = "utf-8") -> str:
    """Decode strictly, or raise `RecordError`."""
    if encoding in ("marc8", "iso5426"):
        return marc8.decode(data) if encoding == "marc8" else iso5426.decode(data)
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        raise RecordError(
            f"the byte 0x{data[error.start]:02X} is not valid {encoding}; "
            "if the whole file has another encoding, name it with --encoding"
        ) from None


def encode(text: str, encoding: str) -> bytes:
    """Encode strictly, or raise `RecordError`."""
    if encoding in ("marc8", "iso5426"):
        return marc8.encode(text) if encoding == "marc8" else iso5426.encode(text)
    try:
        return text.encode(encoding)
    except UnicodeEncodeError as error:
        raise RecordError(f"{encoding} has no character {text[error.start]!r}") from None

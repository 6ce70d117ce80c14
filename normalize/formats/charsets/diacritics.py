"""Library character sets write a diacritic before its letter; Unicode writes it after."""

import unicodedata
from collections.abc import Mapping

from normalize.formats.entry import RecordError


def encode_marks_first(text: str, table: Mapping[str, int], name: str) -> bytes:
    """Encode with a table of what lies beyond ASCII."""
    data = bytearray()
    letter = 0
    for whole in unicodedata.normalize("NFC", text):
        for character in whole if whole in table else unicodedata.normalize("NFD", whole):
            byte = ord(character) if character.isascii() else table.get(character)
            if byte is None:
                raise RecordError(f"{name} has no character {whole!r}")
            if unicodedata.combining(character):
                data.insert(letter, byte)
                letter += 1
            else:
                letter = len(data)
                data.append(byte)
    return bytes(data)

"""Passing over the persons, works, subjects and places of a full dump, without decoding them."""

import re

from normalize.formats.entry import Piece

_LEADER = re.compile(rb"[\r\n]*\d{5}.z.{17}")
_OTHER_IN_DIRECTORY = re.compile(rb"(?:\w{3}\d{9})*?1(?:00|30|5[01])\d{9}")
_XML_LEADER = re.compile(rb"leader>.{6}z")
_OTHER_IN_XML = re.compile(rb"""datafield [^<>]{0,40}tag=["']1(?:00|30|5[01])["']""")
_OTHER_IN_PICA = re.compile(rb"[\n\x1e]002@ [$\x1f]0T[gnpsu]")
_WANTED = re.compile(rb"""tag=["']11[01]["']""")


def is_of_other_type(piece: Piece) -> bool:
    """Whether a piece is surely an authority record of neither a congress nor a corporate body."""
    data = piece.data.data if isinstance(piece.data, Piece) else piece.data
    if piece.state != "whole" or not isinstance(data, bytes):
        return False
    if leader := _LEADER.match(data):
        return bool(_OTHER_IN_DIRECTORY.match(data, leader.end()))
    if _XML_LEADER.search(data, 0, 2000):
        return bool(_OTHER_IN_XML.search(data)) and not _WANTED.search(data)
    return bool(_OTHER_IN_PICA.search(b"\n" + data[:2000]))

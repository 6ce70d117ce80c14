"""Check what the caller states of a publication and its volumes."""

import re
from collections.abc import Mapping
from typing import Any, NamedTuple

from normalize.errors import InputError
from normalize.hints import MAX_LENGTH, read_hints
from normalize.text.clean import clean

MAX_VOLUMES = 1000
_MOST_BITS = 64
ENGINE_HINTS = ("number", "year", "organiser", "qualifier", "place_is_fixed", "place_is_theme", "verdict")
_OWN_HINTS = ("series_heading", "host", "host_part", "publisher", "publisher_place")
SHARED_HINTS = (*ENGINE_HINTS[2:], *_OWN_HINTS)
"""Hints of a volume that the publication can give for all its volumes."""
VOLUME_KEYS = ("published", "volume", "host_volume", *ENGINE_HINTS, *_OWN_HINTS)

_PUBLISHED = re.compile(r"\[?(?:c|©|ca\.)? ?(1[4-9]\d\d|2[01]\d\d)(?:\.0|-\d\d-\d\d)?\]?")
_VOLUME = re.compile(r"([0-9]{1,4})(?:\.0?)?")


class Settings(NamedTuple):
    """The hints for a publication as a whole."""

    periodic: bool | None
    constant_title: bool | None
    combined: bool | None
    ceased: bool | None
    home_country: str | None


class Facts(NamedTuple):
    """What is stated of one volume."""

    position: int
    lines: list[str]
    published: int | None
    volume: int | None
    series_heading: str
    host: str
    host_volume: str
    host_part: bool
    publisher: str
    publisher_place: str
    hints: dict[str, Any]
    """Those that the congress rules take, checked."""


def read_settings(row: Mapping[str, Any]) -> Settings:
    """The checked hints of the publication."""
    periodic, constant_title, combined, ceased = (flag(row, key) for key in Settings._fields[:4])
    country = read_hints({"home_country": row.get("home_country")}).home_country
    return Settings(periodic, constant_title, combined, ceased, country)


def read_volumes(row: Mapping[str, Any]) -> list[Facts]:
    """The checked volumes. An error names the volume by its place in the list."""
    volumes = row.get("volumes")
    if not isinstance(volumes, list | tuple) or not volumes:
        raise InputError('volumes must be a list of at least one volume, such as [{"title": "...", "published": 1989}]')
    if len(volumes) > MAX_VOLUMES:
        raise InputError(f"there are {len(volumes):,} volumes; the limit is {MAX_VOLUMES:,}")
    if misplaced := [key for key in VOLUME_KEYS if key not in SHARED_HINTS and row.get(key) is not None]:
        raise InputError(f"{misplaced[0]!r} belongs to a volume, not to the whole publication")
    shared = {key: row[key] for key in SHARED_HINTS if key in row}
    found = []
    for position, volume in enumerate(volumes, 1):
        try:
            given = {"title": volume} if isinstance(volume, str) else volume
            if not isinstance(given, Mapping):
                raise InputError(f"it must be an object with title and published, not {type(volume).__name__}")
            found.append(_facts(position, shared | {key: value for key, value in given.items() if is_given(value)}))
        except InputError as error:
            raise InputError(f"volume {position}: {error}") from None
    return found


def _facts(position: int, row: Mapping[str, Any]) -> Facts:
    title = row.get("title")
    if title is not None and not isinstance(title, str):
        raise InputError(f"the title must be text, not {type(title).__name__}")
    if not text(row, "title"):
        raise InputError("it has no title")
    lines = [line for raw in str(title).splitlines() if (line := clean(re.sub(r"[\[\]]", "", raw))[0])]
    published = _number(row, "published", _PUBLISHED, "a year such as 1989")
    volume = _number(row, "volume", _VOLUME, "a number such as 12")
    checked = read_hints({key: text(row, key) for key in ENGINE_HINTS})
    hints = {key: value for key, value in checked._asdict().items() if value is not None}
    texts = {key: text(row, key) for key in ("series_heading", "host", "host_volume", "publisher", "publisher_place")}
    if texts["host_volume"] and not texts["host"]:
        raise InputError("host_volume needs host, the title of the journal or series that it counts")
    return Facts(position, lines, published, volume, **texts, host_part=bool(flag(row, "host_part")), hints=hints)


def is_given(value: object) -> bool:
    """An empty cell states nothing."""
    return value is not None and not (isinstance(value, str) and not value.strip())


def text(row: Mapping[str, Any], key: str) -> str:
    """A value as clean text; empty if it is missing."""
    value = row.get(key)
    if value is None:
        return ""
    if not isinstance(value, str | int | float):
        raise InputError(f"{key!r} must be text or a number, not {type(value).__name__}")
    if isinstance(value, int) and value.bit_length() > _MOST_BITS:
        raise InputError(f"{key!r} is too large a number")
    if len(written := str(value)) > MAX_LENGTH:
        raise InputError(f"{key!r} has {len(written):,} characters; the limit is {MAX_LENGTH:,}")
    return clean(written)[0]


def flag(row: Mapping[str, Any], key: str) -> bool | None:
    """Yes or no, spelt as for the hints of a name."""
    value = text(row, key)
    try:
        return read_hints({"series": value}).series
    except InputError:
        raise InputError(f"the hint {key!r} must be true or false, not {value!r}") from None


def _number(row: Mapping[str, Any], key: str, pattern: re.Pattern[str], expected: str) -> int | None:
    if not (value := text(row, key)):
        return None
    if not (match := pattern.fullmatch(value)):
        raise InputError(f"{key!r} must be {expected}, not {value!r}")
    return int(match[1])

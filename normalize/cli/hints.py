"""Hints as options, for names that are given as arguments."""

import argparse
from collections.abc import Callable, Sequence
from typing import Any

from normalize.formats.entry import FormatError
from normalize.hints import FALSE_WORDS, TRUE_WORDS

_VALUES = {
    "number": ("N", "the number of the congress, such as 58 or 1-2"),
    "year": ("YEAR", "the year of the congress, such as 1968 or 1977-1978"),
    "place": ("PLACE", "the place or seat; several with ; between them"),
    "organiser": ("NAME", "the body that holds the congress"),
    "qualifier": ("TEXT", "what tells namesakes apart"),
    "series_id": ("TEXT", "the same text for the congresses of one series"),
    "home_country": ("CODE", "the country in which the congress always meets, such as AT"),
    "verdict": ("VERDICT", "sufficient, insufficient or not_congress"),
    "parent": ("NAME", "the superior body"),
    "official_name": ("NAME", "the official name of the body"),
    "kind": ("KIND", "local, supralocal, firm, division, organ, territory or not_body"),
    "earlier_name": ("NAME", "an earlier name of the body; several with | between them"),
    "later_name": ("NAME", "a later name of the body; several with | between them"),
    "interim_name": ("NAME", "a name that the body bore for a time"),
    "existed": ("TEXT", "the dates of the body, such as 1891 - 1970"),
    "nationality": ("CODE", "the countries of the body, such as AT, or IK for an international one"),
    "published": ("YEAR", "the year in which the volume was published"),
    "volume": ("N", "the number of the volume in a count that runs through"),
    "series_heading": ("NAME", "the heading of the congress series"),
    "host": ("TITLE", "the journal or series in which the volume appeared"),
    "host_part": ("TITLE", "the section of that journal or series"),
    "host_volume": ("N", "the number of the volume in that journal or series"),
    "publisher": ("NAME", "the publisher of the volume"),
    "publisher_place": ("PLACE", "the place of publication"),
}
"""The placeholder and the help of each hint that takes a value."""
_SWITCHES = {
    "series": "the name stands for the whole series",
    "place_is_fixed": "the place is a fixed part of the name",
    "place_is_theme": "the place is the theme",
    "minor_change": "the change of name is a minor one",
    "periodic": "the congress is periodic",
    "constant_title": "the specific title stays the same",
    "combined": "one record already joins the congress and its Schriftenreihe",
    "ceased": "the publication has ceased",
}
"""The help of each hint that is yes or no."""


def option_of(key: str) -> str:
    """`--home-country` for `home_country`."""
    return "--" + key.replace("_", "-")


def add_hints(parser: argparse.ArgumentParser, meaning: Callable[[str], str | None]) -> None:
    """An option for each hint that the command reads. `meaning` gives the key of a row, if it is read."""
    group = parser.add_argument_group(
        "hints", "For names given as arguments: give a hint once for all names, or once for each in their order."
    )
    for key, (metavar, text) in _VALUES.items():
        if meaning(key) == key:
            group.add_argument(option_of(key), dest=f"hint_{key}", action="append", metavar=metavar, help=text)
    for key, text in _SWITCHES.items():
        if meaning(key) == key:
            group.add_argument(option_of(key), dest=f"hint_{key}", action=_Switch, nargs=0, help=text)


class _Switch(argparse.Action):
    """`--series` and `--no-series`, each of which adds its answer to a list."""

    def __init__(self, option_strings: Sequence[str], **settings: Any) -> None:
        super().__init__([option_strings[0], f"--no-{option_strings[0][2:]}"], **settings)

    def __call__(self, parser: argparse.ArgumentParser, namespace: Any, values: Any, option_string: Any = None) -> None:
        answer = "yes" if option_string == self.option_strings[0] else "no"
        setattr(namespace, self.dest, [*(getattr(namespace, self.dest) or ()), answer])


def respelt(arguments: Sequence[str]) -> list[str]:
    """The arguments, with a hint that is written as in a table put as its option.

    Messages name a hint by its key, so `--place_is_fixed` is taken too; and in `--series no`, "no" is not a name.
    """
    given, rest = [], list(reversed(arguments))
    while rest and rest[-1] != "--":
        option, equals, value = (argument := rest.pop()).partition("=")
        key = option[2:].replace("-", "_") if option.startswith("--") else ""
        answer = (value if equals else rest[-1] if rest else "").lower()
        if key in _SWITCHES and answer in TRUE_WORDS | FALSE_WORDS:
            argument = option_of(key if answer in TRUE_WORDS else f"no_{key}")
            if not equals:
                rest.pop()
        elif key in _VALUES or key.removeprefix("no_") in _SWITCHES:
            argument = option_of(key) + equals + value
        given.append(argument)
    return given + rest[::-1]


def given_hints(args: argparse.Namespace) -> dict[str, list[str]]:
    """Of each hint that is given as an option, its value for each name."""
    hints = {key: values for key in (*_VALUES, *_SWITCHES) if (values := getattr(args, f"hint_{key}", None))}
    count = len(args.names)
    for key, values in hints.items():
        option = option_of(key)
        if not count:
            raise FormatError(f"{option} is for names given as arguments; in a file, give each row the hint {key}")
        if args.meaning(key) != key:
            raise FormatError(f"{option} is no hint for this kind of name; leave it out")
        if len(values) != count and key in getattr(args, "hints_of_one", ()):
            raise FormatError(f"{option} is a fact of one volume; give it once for each, or as '' where it is unknown")
        if len(values) not in (1, count):
            raise FormatError(f"{option} is given {len(values)} times; give it once, or once for each name")
    return {key: values * (count // len(values)) for key, values in hints.items()}

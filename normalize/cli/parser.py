"""The option `--language`, and a parser whose help and errors follow it."""

import argparse
from collections.abc import Iterable, Sequence
from typing import Any, NoReturn

from normalize.language import ENGLISH, LANGUAGES, spoken

_OPTION = "--language"


def language_of(arguments: Sequence[str]) -> str:
    """The language that the arguments ask for. It must be known before they are parsed, which may fail."""
    language = ENGLISH
    for argument, following in zip(arguments, [*arguments[1:], ""], strict=False):
        if argument == "--":
            break
        option, equals, value = argument.partition("=")
        if option == _OPTION and (value := value if equals else following) in LANGUAGES:
            language = value
    return language


def command_first(arguments: Sequence[str]) -> list[str]:
    """`--language de normalize` as `normalize --language de`."""
    first = arguments[0] if arguments else ""
    length = 2 if first == _OPTION else int(first.startswith(f"{_OPTION}="))
    return [*arguments[length : length + 1], *arguments[:length], *arguments[length + 1 :]]


def _help(text: str) -> str:
    return spoken(text, "help")


class _Formatter(argparse.HelpFormatter):
    def add_usage(self, usage: str | None, actions: Iterable[Any], groups: Iterable[Any], prefix: Any = None) -> None:
        usage = usage and usage.lstrip()  # argparse has cut off the length of its English prefix
        super().add_usage(usage, actions, groups, _help("usage: ") if prefix is None else prefix)

    def start_section(self, heading: str | None) -> None:
        super().start_section(heading and _help(heading))

    def add_text(self, text: str | None) -> None:
        super().add_text(text and _help(text))

    def _get_help_string(self, action: argparse.Action) -> str | None:
        return action.help and _help(action.help)

    def _metavar_formatter(self, action: argparse.Action, default_metavar: str) -> Any:
        names = super()._metavar_formatter(action, default_metavar)
        return lambda count: tuple(spoken(name, "placeholder") for name in names(count))


class Parser(argparse.ArgumentParser):
    """A parser that has `--language`, and speaks the language that is under way."""

    def __init__(self, **settings: Any) -> None:
        super().__init__(**settings, formatter_class=_Formatter, allow_abbrev=False)
        self.add_argument(_OPTION, choices=LANGUAGES, default=ENGLISH, help="the language of messages (default: en)")

    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.format_usage()}{self.prog}: {spoken('error', 'label')}: {spoken(message)}\n")

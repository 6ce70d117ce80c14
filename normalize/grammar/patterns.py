"""Patterns over word classes: written with names, compiled once to a regular expression over the shape."""

import re
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache, cached_property
from typing import Any, NamedTuple

from normalize.grammar import classes

CLASSES: dict[str, str] = {name.lower(): codes for name, codes in vars(classes).items() if name.isupper()}
_KEYWORDS = {
    "any": ".", "start": "^", "end": "$", "(": "(?:", "before(": "(?=", "not_before(": "(?!", "after(": "(?<=",
    "not_after(": "(?<!",
}  # fmt: skip
_TOKEN = re.compile(r"#.*|\[[^\]]*\]|\{[\d,]+\}|\w+:\(|(?:not_)?(?:before|after)\(|\w+|\S")
_METHODS = ("match", "fullmatch", "search", "finditer")

Match = re.Match[str]


class Fired(NamedTuple):
    """A pattern, and the words of a shape that it matched."""

    pattern: "Pattern"
    shape: str
    start: int
    end: int


_fired: ContextVar[list[Fired] | None] = ContextVar("fired", default=None)


@cache
def one_of(names: str) -> str:
    """The characters of the classes named, less those named after `but`: `one_of("particle but article")`."""
    wanted, _, unwanted = f" {names} ".partition(" but ")
    left_out = "".join(CLASSES[name] for name in unwanted.split())
    return "".join(dict.fromkeys(code for name in wanted.split() for code in CLASSES[name] if code not in left_out))


class Pattern:
    """A rule in the notation of docs/architecture.md. Its name is that of the constant that holds it.

    In the example, square brackets enclose the words that it matches. `parts` are rules that it uses by name.
    The four methods are those of a compiled expression, and take a shape.
    """

    is_traced = False

    def __init__(self, rule: str, example: str, **parts: "str | Pattern") -> None:
        self.rule, self.example, self.parts = rule, example, parts

    @cached_property
    def regex(self) -> re.Pattern[str]:
        """The expression over the shape."""
        return re.compile(self._translate(self.rule))

    @cached_property
    def match(self) -> Callable[..., Match | None]:
        return self._method(self.regex.match)

    @cached_property
    def fullmatch(self) -> Callable[..., Match | None]:
        return self._method(self.regex.fullmatch)

    @cached_property
    def search(self) -> Callable[..., Match | None]:
        return self._method(self.regex.search)

    @cached_property
    def finditer(self) -> Callable[..., Iterator[Match]]:
        find = self.regex.finditer
        return (lambda *where: map(self._note, find(*where))) if self.is_traced else find

    def _method(self, find: Callable[..., Match | None]) -> Callable[..., Match | None]:
        return (lambda *where: (found := find(*where)) and self._note(found)) if self.is_traced else find

    def _note(self, found: Match) -> Match:
        if (fired := _fired.get()) is not None:
            parts = (part for part in self.parts.values() if isinstance(part, Pattern) and not self.example)
            choice = next((part for part in parts if part.regex.match(found.string, found.start(), found.endpos)), self)
            fired.append(Fired(choice, found.string, *found.span()))
        return found

    def _translate(self, rule: str) -> str:
        return "".join(self._token(token) for token in _TOKEN.findall(rule) if token[0] != "#")

    def _token(self, token: str) -> str:
        if token in _KEYWORDS:
            return _KEYWORDS[token]
        if token.endswith(":("):
            return f"(?P<{token[:-2]}>"
        if token in self.parts:
            part = self.parts[token]
            return f"(?:{self._translate(part) if isinstance(part, str) else part._translate(part.rule)})"
        if token[0] == "[" or token[0].isalpha():
            names = " ".join(token.strip("[]").split())
            return f"[{'^' * names.startswith('not ')}{re.escape(one_of(names.removeprefix('not ')))}]"
        if token[0] not in "{)|?*+":
            raise ValueError(f"{token!r} has no meaning in the pattern {self.rule!r}")
        return token


def either(*patterns: Pattern, **named: Pattern) -> Pattern:
    """The first of the patterns that matches. A keyword becomes the match's `lastgroup`."""
    parts = {f"choice{index}": pattern for index, pattern in enumerate(patterns)}
    return Pattern(" | ".join([*parts, *(f"{name}:({name})" for name in named)]), "", **parts, **named)


def named_patterns() -> dict[Pattern, str]:
    """The patterns of the modules that are loaded, each with its name in words."""
    modules = [module for name, module in list(sys.modules.items()) if name.startswith("normalize.")]
    constants: list[tuple[str, Any]] = [item for module in modules for item in vars(module).items()]
    return {value: name.strip("_").lower().replace("_", " ") for name, value in constants if type(value) is Pattern}


@contextmanager
def tracing() -> Iterator[list[Fired]]:
    """Collect the matches of all patterns. Until this is first asked for, a match costs nothing extra."""
    if not Pattern.is_traced:
        Pattern.is_traced = True
        for pattern in named_patterns():
            for method in _METHODS:
                vars(pattern).pop(method, None)
    fired: list[Fired] = []
    token = _fired.set(fired)
    try:
        yield fired
    finally:
        _fired.reset(token)

"""The catalogue of a language, and how a finished English message is recognised in it.

An entry is an English template with its translation. The translation says what each value is: `{0}` is the user's
text and is never touched, `{0:n}` a count, `{0:q}` a text in Python's quotes, `{0:w}` one word, and `{0:GROUP}` an
entry of that group, such as another `message`. With a separator after the kind, as in `{0:q, }`, it is a list of these.
"""

import re
from collections.abc import Iterator
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

MESSAGE = "message"
"""The group of whole messages. The others hold phrases, which are translated only where an entry asks for them."""
SLOT = re.compile(r"\{(\d)(?::([a-z_]+)([^{}]*))?\}")

_PLAIN_KINDS = {
    "n": re.compile(r"[0-9][0-9,]*"),
    "q": re.compile(r"""'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*\""""),
    "w": re.compile(r"\S+"),
}
_DEEPEST = 8
"""How deep messages may lie within each other."""
_STEPS, _STEPS_OF_ITEM = 1000, 10
"""How many values may be tried for one text, and how many more for each item of a list in it."""


class Entry(NamedTuple):
    """A line of the catalogue."""

    group: str
    english: str
    translation: str
    file: str


class Template(NamedTuple):
    """An entry, made ready for matching."""

    english: str
    translation: str
    """With plain `{0}` for each value."""
    words: tuple[str, ...]
    """The English before, between and after the values."""
    kinds: tuple[tuple[str, str], ...]
    """Of each value its kind, and its separator if it is a list."""


class Reading(NamedTuple):
    """A message as a template and its values."""

    template: Template
    values: tuple[str, ...]
    translated: tuple[str, ...]

    @property
    def text(self) -> str:
        """The translation."""
        return SLOT.sub(lambda slot: self.translated[int(slot[1])], self.template.translation)


def entries(language: str) -> Iterator[Entry]:
    """The lines of a language's files: English, translation and, for a phrase, its group."""
    for path in sorted(Path(__file__).with_name(language).glob("*.tsv")):
        lines = [line for line in path.read_text("utf-8").split("\n") if line and not line.startswith("#")]
        for line in lines[1:]:
            english, translation, *group = line.split("\t")
            yield Entry("".join(group) or MESSAGE, english, translation, path.name)


def _template(entry: Entry) -> Template:
    kinds = {int(number): (kind, separator) for number, kind, separator in SLOT.findall(entry.translation)}
    words = tuple(re.split(r"\{\d\}", entry.english))
    plain = SLOT.sub(r"{\1}", entry.translation)
    return Template(entry.english, plain, words, tuple(kinds[number] for number in range(len(words) - 1)))


@cache
def _groups(language: str) -> dict[str, list[Template]]:
    """The templates of each group, read on first use. The one with the most words of its own is tried first."""
    groups: dict[str, list[Template]] = {}
    for entry in entries(language):
        groups.setdefault(entry.group, []).append(_template(entry))
    return {name: sorted(group, key=lambda one: -sum(map(len, one.words))) for name, group in groups.items()}


@lru_cache(4096)
def translation(text: str, language: str, group: str) -> str | None:
    """The translation of a phrase, of a message, or of several messages joined by ` | `; None if it is not known."""
    joined = _Search(language, text).value(text, group, " | ") if group == MESSAGE and " | " in text else None
    return joined or _Search(language, text).value(text, group)


@lru_cache(4096)
def reading(text: str, language: str) -> Reading | None:
    """One message as its template and values."""
    return _Search(language, text).read(text, MESSAGE)


class _Search:
    """The search for the entries that give one text. Its effort is limited, whatever the user's part of the text."""

    def __init__(self, language: str, text: str) -> None:
        self._groups, self._steps = _groups(language), _STEPS + len(text) // 10

    def read(self, text: str, group: str, depth: int = 0) -> Reading | None:
        """The entry of the group that gives this text, if there is one."""
        for template in self._groups[group] if depth < _DEEPEST else ():
            words = template.words
            if text.startswith(words[0]) and text.endswith(words[-1]) and all(word in text for word in words):
                values = self._values(text[len(words[0]) :], template, 0, depth)
                if values is not None:
                    return Reading(template, tuple(one for one, _ in values), tuple(one for _, one in values))
        return None

    def _values(self, rest: str, template: Template, index: int, depth: int) -> list[tuple[str, str]] | None:
        """The values from `index` on, each as it is and translated, if `rest` begins with them."""
        if index == len(template.kinds):
            return None if rest else []
        after, is_last = template.words[index + 1], index + 1 == len(template.kinds)
        end = len(rest) - len(after) if is_last else rest.find(after)
        while end >= 0 and self._steps > 0:
            self._steps -= 1
            translated = self.value(rest[:end], *template.kinds[index], depth + 1)
            others = None if translated is None else self._values(rest[end + len(after) :], template, index + 1, depth)
            if translated is not None and others is not None:
                return [(rest[:end], translated), *others]
            end = -1 if is_last else rest.find(after, end + 1)
        return None

    def value(self, text: str, kind: str, separator: str = "", depth: int = 0) -> str | None:
        """The translation of a text that is of this kind, or a list of this kind; None if it is not."""
        if not kind:
            return text
        if separator and separator in text:
            return self._list(text, kind, separator, depth)
        if kind not in _PLAIN_KINDS:
            found = self.read(text, kind, depth)
            return found.text if found else None if text else ""
        if not _PLAIN_KINDS[kind].fullmatch(text):
            return None
        return text.replace(",", ".") if kind == "n" else f"„{text[1:-1]}“" if kind == "q" else text

    def _list(self, text: str, kind: str, separator: str, depth: int) -> str | None:
        """An item may hold the separator itself, so it grows until it is known."""
        items, start, end = [], 0, -len(separator)
        while end < len(text) and self._steps > 0:
            found = text.find(separator, end + len(separator))
            end = len(text) if found < 0 else found
            if (item := self.value(text[start:end], kind, "", depth)) is None:
                self._steps -= 1
            else:
                items.append(item)
                start, self._steps = end + len(separator), self._steps + _STEPS_OF_ITEM
        return (self.value(separator, "separator") or separator).join(items) if start > len(text) else None

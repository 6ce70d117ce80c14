"""The spellings that count as one place name, and the parts of such a name."""

import re
from pathlib import Path

from normalize.lexicon.tables import bad_line, read_table
from normalize.text.fold import fold, fold_umlauts

_BLANKS = "-‐‑–/.,()<>"
_SILENT = "'’‘`´ʻʼʾʿʹ"
_PUNCTUATION = str.maketrans(_BLANKS, " " * len(_BLANKS), _SILENT)
# Latin-1 text, which is nearly all, is folded as bytes: several times as fast. NUL sends it the slow way.
_FOLDED = [fold(chr(code)).translate(_PUNCTUATION) for code in range(256)]
_LATIN_1 = bytes(ord(char) if len(char) == 1 and char <= "ÿ" else 0 for char in _FOLDED)
_LATIN_1_SILENT = _SILENT.encode("latin-1", "ignore")
_KINDS = ("saint", "link", "spa", "title", "generic", "english")


class Spelling:
    """Reads place names with the help of `affixes.tsv`."""

    def __init__(self, path: Path) -> None:
        words: dict[str, list[str]] = {kind: [] for kind in _KINDS}
        for line, (word, kind) in read_table(path, ("word", "kind"), 2):
            if kind not in words:
                raise bad_line(path, line, f"the kind must be one of {', '.join(_KINDS)}; found {kind!r}")
            words[kind] += word.split("|")
        self._saints = {fold(word): fold(words["saint"][0]) for word in words["saint"]}
        self._links = frozenset(word for link in words["link"] for word in fold(link).replace(".", " ").split())
        self._special = self._links.union(self._saints)
        self._spas = tuple(f"{word} " for word in words["spa"])
        self._titles = tuple(f"{word} " for word in words["title"])
        self._generics = tuple(words["generic"])
        self._english = frozenset(words["english"])
        links = "|".join(map(re.escape, sorted(words["link"], key=len, reverse=True)))
        self._addition = re.compile(rf" (?:{links})(?: |(?<=\.))| ?[/(] ?|, ")

    def key(self, text: str) -> str:
        """The form under which a name is looked up: `Frankfurt am Main` and `FRANKFURT/MAIN` share one."""
        if text.isascii() and text.isalpha():
            return text.lower()
        try:
            folded = text.encode("latin-1").translate(_LATIN_1, _LATIN_1_SILENT).decode("latin-1")
        except UnicodeEncodeError:
            folded = "\0"
        if "\0" in folded:
            folded = fold(text).translate(_PUNCTUATION).encode(errors="replace").decode().replace("\0", "?")
        words = folded.split()
        if len(words) > 1 and not self._special.isdisjoint(words):
            inner = [word for word in words[1:-1] if word not in self._links]
            words = [self._saints.get(word, word) for word in (words[0], *inner, words[-1])]
        return " ".join(words)

    def keys(self, name: str) -> tuple[str, ...]:
        """The keys under which a name is filed: `Zürich` is also found as `Zuerich`, `Århus` as `Aarhus`."""
        key = self.key(name)
        if name.isascii():
            return (key,)
        spelt_out = fold_umlauts(name.casefold().replace("å", "aa").replace("ø", "oe"))
        other = self.key(spelt_out)
        return (key,) if other == key else (key, other)

    def without_spa(self, name: str) -> str:
        """§ 442,1: `Bad Ischl` gives `Ischl`."""
        while name.startswith(self._spas):
            name = name.partition(" ")[2]
        return name

    def without_generic(self, name: str) -> str:
        """§ 442,2: `Nara-shi` gives `Nara`, and `Hansestadt Stade` gives `Stade`."""
        name = next((name.partition(title)[2] for title in self._titles if title in name), name)
        return next((name.removesuffix(end).rstrip() for end in self._generics if name.endswith(end)), name)

    def split(self, name: str) -> tuple[str, str]:
        """§ 447: a German name and its river or region. `Neuburg an der Donau` gives `Neuburg` and `Donau`."""
        base, *additions = self._addition.split(name)
        return base, ", ".join(filter(None, (part.strip(" )") for part in additions)))

    def looks_english(self, name: str) -> bool:
        """Whether the name holds an English word such as City."""
        return not self._english.isdisjoint(name.split())

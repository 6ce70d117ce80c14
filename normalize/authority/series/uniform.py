"""§ 485,3: after a minor change, the single congresses of a series are entered under one name."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

from normalize.authority.collection import Item, Row
from normalize.authority.comparison.spelling import spelling
from normalize.authority.comparison.words import Words
from normalize.authority.series.strands import Strand
from normalize.authority.series.stretches import chosen_form
from normalize.authority.series.timeline import Timeline
from normalize.cases import loosely
from normalize.result import Reference, Result, Review
from normalize.text.tokens import tokenise

RULE = "485,3"


class Renaming(NamedTuple):
    """The name that a row takes."""

    name: str
    is_sure: bool
    """Whether only particles, spelling and the ending of the term differ."""


def renamings(strand: Strand, kept: set[int], words: Words) -> dict[int, Renaming]:
    """The rows of a strand that give up their form. Those that are `kept` do not, nor do forms that count otherwise."""
    forms: dict[str, dict[int, Item]] = {}
    for row, item in strand.items.items():
        if item.has_heading and item.profile.occasion.scope == "single":
            forms.setdefault(item.name, {})[row] = item
    if len(forms) < 2:
        return {}
    chosen = chosen_form(strand.items.values()).name
    timeline = Timeline(forms[chosen].values())
    languages, wording = set(words.name(chosen).languages), _wording(chosen, words)
    found: dict[int, Renaming] = {}
    for name, items in forms.items():
        own = words.name(name).languages
        is_foreign = languages and own and languages.isdisjoint(own)  # § 485,1
        if name != chosen and not is_foreign and not timeline.fit(Timeline(items.values())).clashes:
            renaming = Renaming(chosen, _wording(name, words) == wording)
            found |= {row: renaming for row in items if row not in kept}
    return found


def _wording(name: str, words: Words) -> str:
    pieces = []
    for token in tokenise(name):
        word, read = words.lexicon[token], words.name(token)
        if read.terms:
            pieces += [spelling().skeleton(word.text[: word.head]), *read.terms]
        elif read.key.strip("|"):
            pieces.append(spelling().skeleton(word.text))
    return "".join(pieces)


def renamed_result(result: Result, renaming: Renaming) -> Result:
    """The result under the series' name, with its own as a reference, unless only case or punctuation differ."""
    old, new, gnd, details = result.name, renaming.name, result.gnd, result._details
    if not (old and gnd and result.heading):
        return result
    heading, label = new + result.heading.removeprefix(old), new + gnd.label.removeprefix(gnd.name)
    is_needed = loosely(old) != loosely(new)
    references = [one for one in result.references if one.heading != heading]
    variants = [variant for variant in gnd.variants if variant != label]
    names = [variant for variant in details.variants if variant[0] != new]
    message = (
        f"“{old}” is taken for a minor change of “{new}” (§ {RULE}). "
        "If they are two series, part them with the hint series_id."
    )
    return replace(
        result,
        name=new,
        heading=heading,
        references=references + [Reference(result.heading, RULE)] * is_needed,
        gnd=gnd._replace(name=new, label=label, variants=variants + [gnd.label] * is_needed),
        review=result.review + [Review("series_inferred", message)] * (is_needed and not renaming.is_sure),
        _details=details._replace(variants=(*names, *[(old, RULE)] * is_needed)),
    )


class RenamedRows:
    """The rows of a collection, with the names that they take in their series."""

    def __init__(self, rows: Iterable[Row], found: Mapping[int, Renaming]) -> None:
        self._rows, self._found = rows, found

    def __iter__(self) -> Iterator[Row]:
        for index, row in enumerate(self._rows):
            if index in self._found and isinstance(row.outcome, Result):
                yield row._replace(outcome=renamed_result(row.outcome, self._found[index]))
            else:
                yield row

"""The other readings of a name. They are formed when they are first asked for, as most callers never do."""

from collections.abc import Callable, Iterator

from normalize.cases import loosely
from normalize.grammar import classes as c
from normalize.hints import Hints
from normalize.parse.candidate import Candidate
from normalize.parse.page import Reading, parts_of
from normalize.result import Alternative
from normalize.rules.entry import Entry, Verdict
from normalize.rules.hinted import with_hints
from normalize.rules.ruleset import RuleSet

MOST = 4
PLAUSIBLE = 0.008
"""A reading with a smaller chance is not offered."""
_DESPITE_A_FLAW = 0.25
_MOST_TRIED = 8
_WITH_LEAD = 0.5
"""Of the chance that no candidate is right, the share of the name with its leading town or initials."""
_OTHER_VERDICT = 0.5
"""Of what the doubts cost, the share of the other verdict."""
_LEAD_RULES = ("480,2,a", "480,2,b", "480,2,c")
_VERDICT_DOUBTS = frozenset(
    {"no_term", "region_or_theme", "unspecific_term", "organiser_or_name", "title_as_name", "event_unsure"}
)


class Later:
    """Forms the alternatives once. A copy or a pickle holds them, and not the means to form them."""

    __slots__ = ("_form", "_formed")

    def __init__(self, form: Callable[[], list[Alternative]]) -> None:
        self._form = form
        self._formed: list[Alternative] | None = None

    def __call__(self) -> list[Alternative]:
        if self._formed is None:
            self._formed = self._form()
        return self._formed

    def __reduce__(self) -> tuple[type["Later"], tuple[Callable[[], list[Alternative]]]]:
        return Later, (self().copy,)


def form_alternatives(reading: Reading, rules: RuleSet, hints: Hints, scale: float) -> list[Alternative]:
    """The best readings that differ from the first. `scale` turns the chance of a name into that of a result."""
    first, *others = _entries(reading, rules, hints, scale)
    offered = {loosely(first[1].name)}
    found = []
    for chance, entry in sorted(others, key=lambda pair: -pair[0]):
        if chance >= PLAUSIBLE and (loosely(entry.name) not in offered or not entry.verdict.rule):
            offered.add(loosely(entry.name))
            found.append(_alternative(entry, rules, chance * scale))
    return found[:MOST]


def _entries(reading: Reading, rules: RuleSet, hints: Hints, scale: float) -> Iterator[tuple[float, Entry]]:
    """Each candidate's entry with its chance, the chosen one first, and what the rules might have made of it."""
    best, gazetteer = reading.ranked[0], reading.source.lexicon.gazetteer
    none = 1 - sum(candidate.confidence for candidate in reading.ranked)
    for candidate in reading.ranked[:_MOST_TRIED]:
        chance = candidate.confidence
        if candidate is not best and (chance < PLAUSIBLE or _is_junk(candidate)):
            continue
        entry = with_hints(
            rules.enter_title_page(parts_of(reading, candidate), hints), hints, gazetteer, rules.keeps_places
        )
        if candidate is not best and chance < _DESPITE_A_FLAW and _is_flawed(reading, candidate, entry):
            continue
        yield chance, entry
        for name, share in entry.rivals:
            yield chance * share, rules.renamed(entry, name, reading.source.lexicon)
        if lead := next((name for name, rule in entry.variants if rule in _LEAD_RULES), None):
            is_known = "body" in reading.source.lexicon[lead.split(" ")[0]].roles  # IEEE is never part of the name
            yield chance * none * _WITH_LEAD * (not is_known and not hints.organiser), entry._replace(name=lead)
        if candidate is best and not hints.verdict and any(one.code in _VERDICT_DOUBTS for one in entry.log.review):
            other = "insufficient" if entry.verdict.value == "sufficient" else "sufficient"
            yield chance * (1 - scale) / scale * _OTHER_VERDICT, entry._replace(verdict=Verdict(other, ""))


def _is_junk(candidate: Candidate) -> bool:
    """Nobody would choose a term all by itself, or an everyday word that the page does not stress."""
    word = candidate.word
    if word is None:
        return False
    is_alone = candidate.state == "bare" and candidate.head[1] - candidate.head[0] == 1 and word.stem != "region"
    return (
        is_alone
        or (candidate.is_host and not candidate.is_named)
        or (candidate.is_weak and word.text.islower() and not candidate.number[1])
    )


def _is_flawed(reading: Reading, candidate: Candidate, entry: Entry) -> bool:
    """Whether a reading has a venue or its own place at the end of its name, which the first reading has not."""
    best, (start, end) = reading.ranked[0], candidate.theme
    if candidate.term != best.term or end <= best.end:
        return False
    has_venue = any(code in c.SITE for code in reading.source.shape[max(start, best.end) : end])
    last = reading.source.words[end - 1].text
    return has_venue or any(last in (place.rak, place.gnd) for place in entry.qualifier.places)


def _alternative(entry: Entry, rules: RuleSet, confidence: float) -> Alternative:
    heading, _, _, places = rules.forms(entry, {})
    number, year = entry.qualifier[:2]
    return Alternative(heading, entry.verdict.value, entry.name, number, year, places, round(confidence, 3))

"""The reading of a row that is compared. It is the same under both rule sets, and for each form of one name.

RAK's reading is taken, since it leaves out what varies: frequency, the organiser, and the addition Veranstaltung.
"""

from contextlib import suppress
from copy import copy
from dataclasses import replace
from functools import lru_cache

from normalize.catalogue.headings import Heading
from normalize.engine import Normalizer, rule_set
from normalize.errors import InputError
from normalize.parse.ranking import read_model
from normalize.rda.verdict import ADDITION
from normalize.result import Result

_UNDER_A_BODY = "681"
_UNIT = "subordinate_unit"


@lru_cache(8)
def under(normalizer: Normalizer, rules: str) -> Normalizer:
    """The normalizer for a rule set, with the same lexicon. A user's model serves only its own rule set."""
    if normalizer._rules.name == rules:
        return normalizer
    other = copy(normalizer)
    other._rules, other._latest = rule_set(rules), None
    other._weights = other._rules.weights(read_model(None))
    return other


def neutral(result: Result, normalizer: Normalizer) -> Result:
    """The result as it is compared; itself if that is the same."""
    details = result._details
    label = result if details.superiors and details.was_heading else None
    if details.rules != "rak" and not label:
        result = _by_rak(result, normalizer)
    if label := label or _as_subordinate(result, normalizer):
        superiors = label._details.superiors
        details = result._details._replace(namesake=None, unit="", variants=(), superiors=())
        return replace(
            result,
            verdict="insufficient",
            rule=_UNDER_A_BODY,
            heading=None,
            name=own_name(label),
            organisers=[" ".join(superiors)],
            review=[one for one in result.review if one.code != _UNIT],
            _details=details._replace(unit=label._details.unit, rules="rak"),
        )
    if result._details.namesake == ADDITION:
        return replace(result, _details=result._details._replace(namesake=None))
    return result


def own_name(result: Result) -> str:
    """The name without the bodies under which it is entered."""
    name = result.name or ""
    for level in result._details.superiors:
        name = name.removeprefix(level.removesuffix(".")).lstrip(". ")
    return name


def _by_rak(result: Result, normalizer: Normalizer) -> Result:
    """A unit of a congress is read alike by both, and only its record's field may have told of it."""
    if any(one.code == _UNIT for one in result.review):
        return result
    return under(normalizer, "rak").normalize_row(result.input)


def _as_subordinate(result: Result, normalizer: Normalizer) -> Result | None:
    """The RDA result of a heading that names a body and its meeting, in whatever punctuation."""
    details, name = result._details, result.name or ""
    is_bare = details.namesake and any(one.code == "heading_differs" for one in result.review)
    if not (details.was_heading and (details.unit or ". " in name or " / " in name or is_bare)):
        return None
    body, slash, _ = name.partition(" / ")
    if slash and not any(normalizer._lexicon[word].body for word in body.split()):
        return None
    with suppress(InputError):
        text = Heading(name.replace(" / ", ". ")).text if slash else result.input["name"]
        label = under(normalizer, "rda").normalize(text)
        return label if label._details.superiors else None
    return None

"""What is compared of a row: its names and its occasion. The heading is not the match key."""

import re
from collections.abc import Mapping
from functools import lru_cache
from hashlib import blake2b
from typing import Any, NamedTuple

from normalize.authority import weights as w
from normalize.authority.comparison.hosts import Division, divide
from normalize.authority.comparison.neutral import neutral
from normalize.authority.comparison.occasion import Occasion, Venue, numerals
from normalize.authority.comparison.setting import ALONE, Setting, setting_of
from normalize.authority.comparison.spelling import plain, spelling
from normalize.authority.comparison.words import Name, Words
from normalize.catalogue.headings import Authority
from normalize.engine import Normalizer
from normalize.grammar.patterns import one_of
from normalize.lexicon.place import Place
from normalize.parse.headings import DAY, find_heading
from normalize.parse.prepare import prepare
from normalize.parse.source import Source
from normalize.result import Result
from normalize.rows import given_variants
from normalize.text.fold import fold_umlauts

_MOST_NAMES = 30
_MOST_KEPT = 2**17
_NAME_DOUBTS = frozenset({"name_unsure", "no_term", "title_as_theme", "changing_theme", "organiser_or_name"})
_WRAPPING = one_of("wrapper particle")
_ONLINE = ("online",)
_NO_TERM = "680,a"
_SKIP_RULES = frozenset({"Anlage 3"})
_PLACE_WORD = re.compile(r"[^\W\d_]{4,}")


class Reading(NamedTuple):
    """An alternative of a title page."""

    name: Name
    numbers: tuple[int, ...]


class Profile(NamedTuple):
    """Rows with equal profiles cannot be told apart."""

    occasion: Occasion
    names: tuple[Name, ...]
    """The name, then its references."""
    organisers: tuple[Name, ...]
    """Only of an insufficient name, which is nothing without them (§ 681)."""
    page: tuple[str, ...]
    """The stems of a title page, but for those of a host; empty for a heading."""
    is_unsure: bool
    """Whether the page may hold a better name than the one that was chosen."""
    is_generic: bool
    """Whether many congresses have this name: a term, formal attributes, and no organiser."""
    setting: Setting = ALONE
    readings: tuple[Reading, ...] = ()
    """The likely alternatives of a page whose name is in doubt."""
    wording: int = 0
    """A digest of a page without its leading wrapper; 0 for a heading."""


class Profiler:
    """Makes the profiles of one normalizer's results."""

    def __init__(self, normalizer: Normalizer) -> None:
        self.normalizer, self.words = normalizer, Words(normalizer._lexicon)
        self._venue = lru_cache(8192)(self._venue_of)
        self._divided = lru_cache(_MOST_KEPT)(lambda text: divide(Source(text, normalizer._lexicon)))
        self._shared = lru_cache(_MOST_KEPT)(Occasion)

    def __call__(self, result: Result, authority: Authority | None = None) -> Profile:
        result = neutral(result, self.normalizer)
        details, read = result._details, self.words.name
        doubts = {review.code for review in result.review}
        venues = [self._venue(place, _as_typed(result) if place.doubt else "") for place in details.places]
        own = {key for venue in venues for key in venue.names + venue.ids}
        text = result.name or result.input["name"]
        page = None if details.was_heading else self._source(result.input["name"])
        division = divide(page) if page else self._divided(text)
        others = [name for name, rule in details.variants if rule not in _SKIP_RULES]
        organisers = result.organisers[:3] if result.verdict == "insufficient" and result.rule != _NO_TERM else []
        numbers, years = numerals(result.number), numerals(result.year)
        if division.cue:
            others = [other for other in others if self._own_name(other, division) == other]
            organisers = [body for body in organisers if body not in division.host]
            if self._own_name(text, division) != text or division.is_dependent:
                numbers = () if numbers == (division.host_number,) and not result.input.get("number") else numbers
            text = self._own_name(text, division) or division.lead
        if not years and len(division.years) == 1 and not details.is_series:
            years = division.years
        others += other_names(result.input, authority)
        first = read(text, own)
        names = [first]
        if organisers and not first.theme:
            names = [read(f"{text} {organiser}", own) for organiser in organisers]
        names += [read(other, own) for other in dict.fromkeys(others) if other != text][:_MOST_NAMES]
        occasion = self._shared(
            "series" if not (result.number or years) else "several" if details.is_series else "single",
            numbers,
            years,
            tuple(venues),
            details.more_places
            or "place_inferred" in doubts
            or any(venue.ids == _ONLINE for venue in venues[:1] if numbers),
            " ".join(self.words.stems(details.namesake)) if details.namesake else "",
            _unit_key(result) if details.unit or "subordinate_unit" in doubts else "",
            day[0] if not page and (day := DAY.search(result.input["name"])) else "",
        )
        is_unsure = result.verdict != "sufficient" or not doubts.isdisjoint(_NAME_DOUBTS)
        return Profile(
            occasion,
            tuple(names),
            tuple(read(organiser) for organiser in organisers),
            self.words.stems(division.own) if page else (),
            is_unsure,
            not (names[0].theme or names[0].regions or names[0].extras or details.namesake or own_term(result)),
            setting_of(division, first, self.words, own),
            self._readings(result, division, first, own) if page and is_unsure else (),
            _wording(page, result.input) if page else 0,
        )

    def _source(self, raw: str) -> Source:
        lexicon = self.words.lexicon
        return Source(prepare(raw, lexicon)[0], lexicon)

    def _own_name(self, text: str, division: Division) -> str:
        """A name without the host at its end; empty if it is the host's name."""
        if (start := text.lower().find(f" {division.cue.lower()}")) > 0:
            text = text[:start].rstrip(" ,")
        name, stems = self.words.name(text), self.words.stems
        words = {*name.theme, *name.extras, *name.terms}
        is_own = name.terms and words <= set(stems(division.own))
        return "" if not is_own and words <= set(stems(division.host)) else text

    def _readings(self, result: Result, division: Division, first: Name, places: set[str]) -> tuple[Reading, ...]:
        """Neither the host, nor a name that is too bare to tell a congress."""
        found: dict[Reading, None] = {}
        for other in result.alternatives:
            text = self._own_name(other.name, division) if division.cue else other.name
            name = self.words.name(text, places)
            if other.confidence >= w.LEAST_CHANCE and name.key != first.key and (name.theme or name.initials):
                found[Reading(name, numerals(other.number))] = None
        return tuple(found)

    def _venue_of(self, place: Place, typed: str) -> Venue:
        """A place in doubt may be any namesake of what was `typed`, as `Freiburg` or `Frankfurt` may."""
        skeleton, stem = spelling().skeleton, spelling().stem
        towns = [form.partition(",")[0] for form in (place.rak, place.gnd)]
        words = [word for town in towns for word in _PLACE_WORD.findall(town)] or towns
        is_sure = bool(place.id) and not place.doubt and "/" not in place.id and "-" not in place.rak
        ids = {place.id.partition("/")[0] or plain(place.rak)}
        if place.doubt in ("ambiguous", "unknown"):
            namesakes = (other for town in (typed, *towns) for other in self.words.lexicon.gazetteer.towns(town)[:8])
            ids.update(other.id for other in namesakes if place.id or place.country in ("", other.country))
        names = {stem(skeleton(word)) for word in words}
        return Venue(
            tuple(sorted(ids)), tuple(sorted(names)), is_sure, place.population >= w.CITY or place.id in _ONLINE
        )


def _wording(page: Source, row: Mapping[str, Any]) -> int:
    start = len(page.shape) - len(page.shape.lstrip(_WRAPPING))
    words = [word.bare or word.key * word.key.isalnum() for word in page.words[start:]]
    text = " ".join(filter(None, [*words, *(str(row.get(hint) or "") for hint in ("number", "organiser"))]))
    return int.from_bytes(blake2b(text.encode(errors="replace"), digest_size=7).digest()) if words else 0


def _unit_key(result: Result) -> str:
    """Only letter case, umlauts and punctuation may differ: `Sektion A` and `Sektion B` are two."""
    units = [*(result.name or "").split(" / ")[1:], result._details.unit]
    return plain(fold_umlauts(" ".join(units).strip()))


def _as_typed(result: Result) -> str:
    return next((span.text for span in result.spans if span.kind == "place"), "")


def own_term(result: Result) -> bool:
    """Whether a term that stands alone is a name all the same, as Buchmesse is."""
    return result.verdict == "sufficient" and not any(review.code == "heading_differs" for review in result.review)


@lru_cache(4)
def profiler(normalizer: Normalizer) -> Profiler:
    """The profiler of this process."""
    return Profiler(normalizer)


def other_names(row: Mapping[str, Any], authority: Authority | None) -> list[str]:
    """The variants that a record or a row brings along, without their qualifiers."""
    if authority:
        return [" ".join([variant.name, *variant.units]) for variant in authority.variants if variant.name]
    return [_bare(text.strip()) for text in given_variants(row) if text.strip()]


def _bare(text: str) -> str:
    heading = find_heading(text)
    return text[slice(*heading.name)].strip(" ,") or text if heading else text


def word_keys(profile: Profile) -> set[str]:
    """Keys that survive an ending, a translation, and a compound written apart."""
    keys = set()
    for name in profile.names:
        stems = name.theme if len(name.theme) > 1 else (*name.theme, *name.extras, *name.regions)
        keys.update(spelling().keys(stems))
        if len(name.theme) <= w.FEW_WORDS and len(name.letters) >= w.KEY_LETTERS:
            keys.add(name.letters)
    return keys


def name_keys(profile: Profile) -> set[str]:
    """One key for each theme as a whole."""
    return {" ".join(sorted(name.theme)) or name.key for name in profile.names}

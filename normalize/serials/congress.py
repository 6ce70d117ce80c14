"""Read the statement that names a congress: the congress rules name it, and what changes is left out."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from normalize.engine import Normalizer
from normalize.grammar import classes as c
from normalize.grammar.patterns import Pattern, one_of
from normalize.hints import MAX_LENGTH
from normalize.lexicon.word import Word, shape_of
from normalize.parse.bodies import body_at
from normalize.parse.organisers import find_organisers
from normalize.parse.source import Source
from normalize.result import Result, Review
from normalize.rules.qualifier import rak_qualifier
from normalize.rules.wording import body_name
from normalize.serials.statements import Statement
from normalize.serials.words import is_generic, is_town, kind_of

OMISSION = "..."
_DATE_BEFORE_BODY = Pattern(
    "[locative preposition]? [date year town]{1,8} before(genitive article? (named_body | initials))",
    "Jahrestagung [1983] der Deutschen Gesellschaft für Moorkunde",
    named_body="[adjective capitalised initials]{0,6} institution",
)
_CLOSING_WRAPPER = Pattern("[date year]? wrapper (and wrapper)?", "Peat Symposium [1983 Proceedings]")
_LINK_TO_CONGRESS = Pattern(
    "[link but topic] article? before(any_ordinal? [attribute word initials]{0,6} any_term)", "Vorträge [der] 3. Tagung"
)
_UNLISTED_PLACE = Pattern("locative capitalised{1,2} end", "Tagung des Torfvereins [in Hintermoorfeld]")
_FOLLOWING_DATE = Pattern("comma? date", "Moortagung[, 1983]")
_HELD_AT = Pattern("comma? held [locative preposition]?", "Peat Symposium[, held at] Leeds")
_ATTRIBUTE_AFTER_TERM = Pattern("any_term attribute", "[Colloques internationaux] de la tourbe")
_LEADS_NAME = one_of("initials frequency date any_year ellipsis")
_PASSED_OVER = ("place_", "parallel_names", "title_as_theme")


@dataclass(frozen=True, slots=True)
class Congress:
    """A congress as one statement names it."""

    start: int
    end: int
    """The words that belong to it; the statement may hold more."""
    heading: str
    """Of the series as a whole; for an insufficient name, the name."""
    verdict: str
    text: str
    """As written, with omission marks."""
    held: str
    """`, held at ...`, if the statement goes on so."""
    is_wrapped: bool
    """Whether an unspecific title is grammatically joined to it."""
    organisers: tuple[str, ...]
    """Those that are grammatically joined to it."""
    number: str | None
    year: str | None
    countries: frozenset[str]
    recurrence: str
    """The word that shows that it recurs."""
    is_periodic: bool
    """Whether that word or a number before its name shows it. The 6 of `Forum Umwelt 6` may count volumes."""
    tail: str
    """The words `in X` between its name and a date, where X is no known town."""
    is_plural: bool
    """Whether it stands in the plural for many meetings."""
    is_distinctive: bool
    """Whether more than a theme names it: `Groningen Colloquia on the Novel`, not `Colloquia on Biology`."""
    has_sure_term: bool
    """Whether its term is not also an everyday word."""
    is_heading_unsure: bool
    language: str
    review: tuple[Review, ...]

    @property
    def is_named(self) -> bool:
        """Whether it is a Kongresskörperschaft."""
        return self.verdict == "sufficient"

    @property
    def key(self) -> str:
        """The same in the volumes that name the congress alike."""
        return (self.heading if self.is_named else " ".join(self.organisers) or self.heading).casefold()

    def is_part_of(self, whole: "Congress") -> bool:
        """ZDB 3.5: whether it is a meeting that does not recur, beside one that does."""
        is_one_meeting = self.has_sure_term and not (self.is_plural or self.is_periodic or self.number)
        return is_one_meeting and whole.is_periodic and self.heading != whole.heading

    def without_tail(self) -> "Congress":
        """The congress, if its `tail` is the place of the meeting."""

        def shortened(text: str) -> str:
            return text[: -len(self.tail)] if self.tail and text.lower().endswith(self.tail.lower()) else text

        organisers = tuple(map(shortened, self.organisers))
        return replace(self, text=shortened(self.text), heading=shortened(self.heading), organisers=organisers)


def read_congress(
    source: Source, statement: Statement, occasion: str, hints: Mapping[str, Any], normalizer: Normalizer
) -> Congress | None:
    """The congress of a statement, if it has one. `occasion` is the date and place that follow the statement."""
    own = statement._replace(start=_after_generic_terms(source, statement))
    if source.shape[: own.start].endswith(c.ARTICLE):  # `auf dem 6. Deutschen Moortag` is declined by its article
        own = own._replace(start=own.start - 1)
    written = source.slice(own.start, own.end)
    if source.shape[own.end - 1] in c.DIGIT_ORDINAL + c.ROMAN:  # `COLING 82. Proceedings`
        written = written.removesuffix(".")
    text = " : ".join(filter(None, [written, occasion]))[:MAX_LENGTH]
    result = normalizer.normalize(text, **hints)
    parts = _word_ranges(source, own, result)
    term = source.words[parts["term"][0][0]] if "term" in parts else None
    if "name" not in parts or (result.rule == "682" and result.verdict == "not_congress"):
        return None
    if term is None and not (result.verdict == "sufficient" and (result.number or result.year)):
        return None
    is_plural = bool(term and term.term and term.term.is_plural)
    is_one = bool(result.number or result.year) and (result.number or "0").isdecimal()
    stays_plural = is_plural and (is_one or _is_plural_by_nature(term))
    as_whole = {key: value for key, value in hints.items() if key not in ("number", "year")}
    whole = result if stays_plural else normalizer.normalize(text, **as_whole, series=True)
    start, name_start, end, organisers = _extent(source, statement, parts, result)
    closing = _CLOSING_WRAPPER.match(source.shape, end, statement.end)
    last = closing.end() if closing else end
    held = _HELD_AT.match(source.shape, last, statement.end)
    name = source.words[parts["name"][0][0] : end]
    is_recurring_assembly = term is not None and kind_of(term.text) == "recurring" and result.rule == "679"
    recurrence = _recurrence(source.words[name_start:end], term)
    tail = _FOLLOWING_DATE.match(source.shape, end) and _UNLISTED_PLACE.search(source.shape, name_start, end)
    names_town = any(word.code == c.CAPITALISED and is_town(word.text, source.lexicon) for word in name[1:4])
    # The congress rules put only those adjectives into the singular that precede the term.
    has_plural_attribute = bool(_ATTRIBUTE_AFTER_TERM.search(shape_of(name)))
    return Congress(
        start=start,
        end=last,
        heading=(whole.name or "") + rak_qualifier(whole._details.namesake, None, None, [], False),
        verdict="insufficient" if is_recurring_assembly else whole.verdict,
        text=_with_omissions(source, start, last, parts),
        held=f", {source.slice(*held.span()).strip(' ,')} {OMISSION}" if held else "",
        is_wrapped=start < name_start or last > end,
        organisers=tuple(organisers),
        number=result.number,
        year=result.year,
        countries=frozenset(place.country for place in result._details.places if place.country),
        recurrence=recurrence,
        is_periodic=bool(recurrence) or any(at <= parts["name"][0][0] for at, _ in parts.get("number", ())),
        tail=" " + source.slice(*tail.span()) if tail else "",
        is_plural=is_plural and not (result.number or (stays_plural and is_one)),
        is_distinctive=bool(term and (term is not name[0] or term.head or names_town)),
        has_sure_term=term is not None and term.code == c.TERM,
        is_heading_unsure=is_plural and not is_one and (stays_plural or has_plural_attribute),
        language=result._details.language,
        review=tuple(_doubts(whole)),
    )


def _after_generic_terms(source: Source, statement: Statement) -> int:
    """Where to begin reading, so that the `Diskussionen` of `Vorträge und Diskussionen der Tagung` is no term."""
    link = _LINK_TO_CONGRESS.search(source.shape, statement.start, statement.end)
    end = link.start() if link else statement.start
    is_misleading = c.WEAK_TERM in source.shape[statement.start : end]
    return end if is_misleading and is_generic(source.words[statement.start : end]) else statement.start


def _word_ranges(source: Source, statement: Statement, result: Result) -> dict[str, list[tuple[int, int]]]:
    """The spans that lie in the statement, as ranges of the page's words."""
    offset = source.span(statement.start, statement.start + 1, "")[0]
    starts = [(source.span(index, index + 1, "")[0] - offset, index) for index in range(statement.start, statement.end)]
    parts: dict[str, list[tuple[int, int]]] = {}
    for span in result.spans:
        if inside := [index for at, index in starts if span.start <= at < span.end]:
            parts.setdefault(span.kind, []).append((inside[0], inside[-1] + 1))
    return parts


def _extent(
    source: Source, statement: Statement, parts: dict[str, list[tuple[int, int]]], result: Result
) -> tuple[int, int, int, list[str]]:
    """Where the title joined to the congress begins, where the congress begins and ends, and its organisers."""
    shape = source.shape
    at = parts.get("term", parts["name"])[0][0]
    first = max((start for start, _ in parts["name"] if start <= at), default=parts["name"][0][0])
    end = parts["name"][-1][1]
    first = min([first, *(start for start, _ in parts.get("number", ()))])
    while first > statement.start and shape[first - 1] in _LEADS_NAME:
        first -= 1
    term = source.words[at]
    has_body = any(code in c.INITIALS + c.INSTITUTION for code in shape[first:end])
    is_in_name = term.initials or term.stem not in ("", "formal") or has_body
    is_only_hinted = "organiser" in result.input and not (is_in_name or "organiser" in parts)
    organisers = [] if is_only_hinted else list(result.organisers)
    if not organisers and (date := _DATE_BEFORE_BODY.match(shape, end, statement.end)):
        body = body_at(source, date.end() + 1)
        bodies = [(a, min(b, statement.end)) for a, b in find_organisers(source, body) if a < statement.end]
        organisers = [body_name(source.words[a:b], source.lexicon) for a, b in bodies]
        end = max([end, *(b for _, b in bodies)])
    end = max([end, *(stop for _, stop in parts.get("organiser", ()))])
    if shape[end : min(end + 1, statement.end)] == c.QUOTE and shape.count(c.QUOTE, first, end) % 2:
        end += 1
    before = source.words[statement.start : first]
    last = before[-1].code if before else None
    is_joined = last and (last in c.PARTICLE or (is_generic(before) and last != c.WRAPPER))
    if is_joined and shape[statement.start : first] == c.ARTICLE:
        first = statement.start
    return statement.start if is_joined else first, first, end, organisers


def _with_omissions(source: Source, start: int, end: int, parts: dict[str, list[tuple[int, int]]]) -> str:
    """ZDB 2.1.1: number, date and place give way to omission marks, except at the end."""
    omitted = {index for kind in ("number", "date") for part in parts.get(kind, ()) for index in range(*part)}
    named = {index for kind in ("name", "organiser") for part in parts.get(kind, ()) for index in range(*part)}
    omitted |= {index for index in range(start, end) if source.shape[index] in c.DATE + c.TOWN and index not in named}
    pieces: list[str] = []
    for index in range(start, end):
        if index not in omitted and source.shape[index] != c.ELLIPSIS:
            pieces.append(source.words[index].raw)
        elif pieces[-1:] != [" " + OMISSION]:
            pieces.append(" " + OMISSION)
    return "".join(pieces).removesuffix(OMISSION).strip(" ,") or source.slice(start, end)


def _recurrence(words: list[Word], term: Word | None) -> str:
    """ZDB 1.2: Annual, Jahres-, General and the like."""
    for word in words:
        if word.code == c.FREQUENCY:
            return word.text
        if word is term:
            stems = (word.text, word.text[: word.head].rstrip("-").rpartition("-")[2])
            is_prefixed = any(kind_of(stem[:size]) == "recurring" for stem in stems for size in (len(stem), word.head))
            following = next((other.text for other in words if other.code == c.FREQUENCY), "")
            return word.text if is_prefixed else following
        if kind_of(word.text) == "recurring" and _leads_to_term(words, word, term):
            return word.text
    return ""


def _leads_to_term(words: list[Word], word: Word, term: Word | None) -> bool:
    """Whether only attributes come between: `General Relativity Conference` does not recur by its name."""
    after = words[words.index(word) + 1 :]
    between = after[: after.index(term)] if term is not None and term in after else []
    return all(other.code in c.ATTRIBUTE + c.TERM for other in between)


def _is_plural_by_nature(term: Word | None) -> bool:
    if term is None or term.term is None:
        return False
    plural = term.term.plural.partition(" ")[0]
    return any(kind_of(plural[index:]) == "plural" for index in range(len(plural) - 2))


def _doubts(result: Result) -> list[Review]:
    is_bare = result.verdict != "sufficient"
    return [
        review
        for review in result.review
        if review.code == "place_fixed"
        or not (review.code.startswith(_PASSED_OVER) or (is_bare and review.code in ("name_unsure", "case_unsure")))
    ]


def without_leading_omission(text: str) -> str:
    """A title proper does not begin with omission marks."""
    text = text.removeprefix(OMISSION).lstrip() or text
    return text[0].upper() + text[1:] if text.partition(" ")[0].islower() else text

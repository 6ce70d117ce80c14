"""Find the head of a name: a congress term, the words before it and its number."""

from normalize.grammar import classes as c
from normalize.grammar.patterns import Pattern, one_of
from normalize.lexicon.word import Word
from normalize.parse.candidate import NOWHERE, Range
from normalize.parse.source import Source

TERM = Pattern("any_term", "Deutscher [Moorkongress]")
_MODIFIERS = one_of("content apostrophe plus and town area")
_NO_END = one_of("particle isbd_mark colon plus comma stop dash open open_square any_quote ellipsis")
_MAY_FOLLOW_TERM = one_of("and plus attribute term")
_INSIDE_HEAD = one_of("comma date any_year")
_BEFORE_RUNNING_WORDS = one_of("article link date held but about")
_BEFORE_SHORT_HEAD = one_of("article link range comma close but about")
_BEGINS_THEME = frozenset(one_of("word any_body venue any_term initials and"))
_NO_BEGINNING = one_of("and apostrophe plus symbol")
_ENDS_NUMBER = one_of("any_ordinal close close_square")
_ENDS_LEAD = one_of("frequency initials formal date plus cardinal apostrophe")
_DATE_OR_YEAR = one_of("date year")
_LONGEST_HEAD, _LONGEST_NUMBERS, _LONGEST_LEAD = 24, 18, 5
_JOINED_TERMS = Pattern("term ([and plus]? attribute{0,2} term){0,3}", "Peat [Conference and Symposium]")
_ATTRIBUTES_AFTER_TERM = Pattern("attribute{1,3}", "Colloque [international] sur la tourbe")
_NUMBERS_BEFORE_HEAD = Pattern(
    """(ordinal (join ordinal){0,5} | roman (join roman){0,5})
       ([open open_square] ordinal [close close_square] | [close close_square])? end""",
    "[4. und 5.]",
    join="[dash and comma plus range] article?",
)
_LEAD_BEFORE_NUMBER = Pattern(
    "([frequency initials formal date] | after(initials) [cardinal apostrophe plus]){1,5} end", "[IEEE Annual]"
)
_PHRASE_BEFORE_TERM = Pattern(
    """( start | after([ordinal date isbd_mark stop open_square dash]) | after([link range] article)
       | after([wrapper occasion context] [link range]) ) article?
       words:( ([town_word frequency initials institution] | [locative preposition] before(capitalised))
               (not_before(ends_it) [content apostrophe plus particle comma round but term about])* ) end""",
    "[Wilderness in a Time of Change]",
    ends_it="theme_link article | cardinal comma | comma [not and]* end",
)
_YEAR_IN_HEAD = Pattern("[capitalised initials] [date any_year] formal? term end", "Open [Source 2015 Conference]")
_COUNTABLE_HEAD = Pattern("[formal frequency term] | geographic{1,2} any_term", "3 [International] Peat Conference")
_UNIT_OF_A_BODY = Pattern("initials{2,3} [cardinal day_month] attribute* term end", "[IFIP WG 6.1 Conference]")
_OWN_WORD = Pattern("[content but term attribute institution initials]", "International [Peat] Conference")


class Head:
    """See `Candidate`."""

    __slots__ = ("end", "extent", "first", "lead", "number", "start", "term")

    def __init__(self, first: int, start: int, term: int, end: int, number: Range, lead: Range, extent: str) -> None:
        self.first = first
        """Where it begins with its number and what leads that."""
        self.start = start
        self.term = term
        self.end = end
        self.number = number
        self.lead = lead
        self.extent = extent
        """`short`; `long` if it reaches across particles, as `Wilderness in a Time of Change Conference` does; or
        `capitalised` if it leaves out the lower-case words of running text before it."""


def find_heads(source: Source, term: int) -> list[Head]:
    """The readings of the head around the term at an index; the narrow one first."""
    shape, words = source.shape, source.words
    end = _head_end(source, term) if shape[term + 1 : term + 2] in _MAY_FOLLOW_TERM else term + 1
    floor = term - _LONGEST_HEAD if term > _LONGEST_HEAD else 0
    start = floor + len(shape[floor:term].rstrip(_MODIFIERS))
    if c.AND in shape[start:term]:
        start = _past_other_terms(shape, start, term)
    while start > floor + 1 and shape[start - 1] in _INSIDE_HEAD and _goes_further(source, start, term):
        start = floor + len(shape[floor : start - 1].rstrip(_MODIFIERS))
    heads = [_head(source, start, term, end, "short")]
    before = shape[start - 1] if start else c.ISBD_SLASH
    if before in _BEFORE_RUNNING_WORDS and words[start].text.islower() and not words[term].text.islower():
        first = next(index for index in range(start, term + 1) if not words[index].text.islower())
        if shape[start:first].strip(c.FREQUENCY):
            heads.append(_head(source, first, term, end, "capitalised"))
    elif before in _BEFORE_SHORT_HEAD and start < term + (before == c.CLOSE):
        heads += _long_head(source, floor, start, term, end)
    return heads


def _goes_further(source: Source, start: int, term: int) -> bool:
    """The comma of `Turn-, Spiel- und Sportfest` and the year of `Open Source 2015 Conference` are within the head."""
    if source.shape[start - 1] == c.COMMA:
        return source.words[start - 2].text[-1] == "-"
    return bool(_YEAR_IN_HEAD.match(source.shape, start - 2, term + 1))


def _head_end(source: Source, term: int) -> int:
    """Further terms (`Conference and Exhibition`) and attributes may follow the term."""
    terms = _JOINED_TERMS.match(source.shape, term)
    end = terms.end() if terms else term + 1
    postposed = _ATTRIBUTES_AFTER_TERM.match(source.shape, end)
    return postposed.end() if postposed and _are_attributes(source, term, postposed.end()) else end


def _are_attributes(source: Source, term: int, end: int) -> bool:
    """`Symposium international sur l'eau` has an attribute, `Symposium International Trade` a theme."""
    if " " in source.words[end - 1].text:  # mit internationaler Beteiligung
        return True
    if source.shape[end : end + 1] == c.BODY and source.shape[end - 1] == c.GEOGRAPHIC:  # Zjazd Polskiego Towarzystwa
        return False
    grammars = map(source.lexicon.grammar, source.words[term].languages)
    follow = [not (grammar.premodifiers or grammar.compounds) for grammar in grammars]
    return all(follow) or (any(follow) and source.shape[end : end + 1] not in _BEGINS_THEME)


def _long_head(source: Source, floor: int, start: int, term: int, end: int) -> list[Head]:
    """English alone puts whole phrases before the term."""
    if not source.has_premodifiers(term):
        return []
    if source.shape[start - 1] in c.LOCATIVE + c.TOPIC and not source.has_premodifiers(start - 1):  # Reden beim Forum
        return []
    wide = _PHRASE_BEFORE_TERM.search(source.shape, floor, term)
    if wide and wide.start("words") < start and not source.words[wide.start("words")].text.islower():
        return [_head(source, wide.start("words"), term, end, "long")]
    return []


def _past_other_terms(shape: str, start: int, term: int) -> int:
    """A second congress begins after `and`: `Conference on X and Workshop on Y`."""
    if (other := shape.rfind(c.TERM, start, term)) >= 0 and c.AND in shape[other:term]:
        return shape.index(c.AND, other) + 1
    if (
        start
        and shape[start - 1] == c.ABOUT
        and c.AND in shape[start:term]
        and c.TERM in shape[max(start - 2, 0) : start]
    ):
        return shape.rindex(c.AND, start, term) + 1
    return start


def _head(source: Source, start: int, term: int, end: int, extent: str) -> Head:
    shape = source.shape
    roman = shape.find(c.ROMAN, start, term) if c.ROMAN in shape else -1
    if roman >= 0 and not shape[start:roman].strip(c.INITIALS + c.FREQUENCY):
        start = roman + 1
    while start < term and shape[start] in _NO_BEGINNING:
        start += 1
    if (
        shape[start] in c.CARDINAL
        and start < term
        and _COUNTABLE_HEAD.match(shape, start + 1)
        and source.words[start].value
    ):
        return Head(start, start + 1, term, end, (start, start + 1), NOWHERE, extent)  # 3 International Conference
    edge = start - 1 if start > 1 and shape[start - 1] in _DATE_OR_YEAR and shape[start - 2] in c.ORDINAL else start
    is_numbered = edge and shape[edge - 1] in _ENDS_NUMBER
    numbers = _NUMBERS_BEFORE_HEAD.search(shape, edge - _LONGEST_NUMBERS, edge) if is_numbered else None
    if not numbers:
        return Head(start, start, term, end, NOWHERE, NOWHERE, extent)
    first = numbers.start()
    may_have_lead = first and shape[first - 1] in _ENDS_LEAD
    if may_have_lead and (lead := _LEAD_BEFORE_NUMBER.search(shape, first - _LONGEST_LEAD, first)):
        return Head(lead.start(), start, term, end, numbers.span(), lead.span(), extent)
    return Head(first, start, term, end, numbers.span(), NOWHERE, extent)


def says_something(source: Source, head: Head) -> bool:
    """Whether the head holds more than a term with formal attributes, initials or a region."""
    word = source.words[head.term]
    if word.stem in ("theme", "town") and not (word.initials and _is_bare_after_initials(source, word)):
        return True
    if c.INITIALS in source.shape[head.start : head.term] and _UNIT_OF_A_BODY.match(source.shape, head.start, head.end):
        return False
    return bool(_OWN_WORD.search(source.shape, head.start, head.term)) or "town" in source.words[head.start].roles


def _is_bare_after_initials(source: Source, word: Word) -> bool:
    """`VDE-Tagung` and `VDE-Fachtagung`."""
    rest = source.lexicon[word.text[len(word.initials) + 1 :]]
    return rest.term is not None and rest.stem not in ("theme", "town")


def trim(shape: str, start: int, end: int) -> Range:
    """A range without the particles and marks at its end."""
    return start, start + len(shape[start:end].rstrip(_NO_END))

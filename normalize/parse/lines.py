"""Read a title page on several lines: a line end either lies within a statement, or ends it as a mark would."""

from normalize.grammar import classes as c
from normalize.grammar.patterns import Pattern, either, one_of
from normalize.parse.source import Source

GOES_ON, NEXT_PART, NEXT_STATEMENT, NEXT_CREDIT = " ", ", ", " : ", " / "

_LEFT_OPEN = Pattern(
    """[particle credit held context occasion theme_cue isbd_mark colon comma dash plus open open_square stop] end
     | (start | after([not content])) attribute* [ordinal attribute] end | open [not close]* end""",
    "Symposium [on]",
)
_GOES_ON = Pattern(
    "[isbd_mark colon comma stop dash plus round close_square others held context occasion theme_cue and]",
    "Symposium on Peat [held] in Oslo",
)
_DATE = Pattern(
    """[locative preposition]? ( day ([dash range and plus] day)? (genitive? month | day_month | digit_date)
       | month (day | comma? any_year) | digit_date | day_month )
     | any_year ([dash plus] [any_year cardinal])? before(end | comma)""",
    "[4. Mai] 1977",
)
_WITHIN_DATE = either(
    Pattern("after(month) [day any_year] | after(day) month", "Mai [1977]"),
    Pattern("after(month day) any_year", "May 4 [1977]"),
)
_PLACE = Pattern(
    "name:([town_word initials particle lower]{1,4}?) before(end | [comma open any_year day month isbd_slash])",
    "[Bad Ems] 1977",
)
_VENUE = Pattern("[word adjective]{0,3} site", "[Grand Hotel] Oslo")
_NUMBER = Pattern("numeral end", "[3.]")
_NEW_NAME = Pattern(
    "article? (wrapper | any_year? initials? any_ordinal [content frequency]{0,8} (any_term | end))",
    "[Third Peat Conference]",
)
_UNNUMBERED_NAME = Pattern("article? attribute* any_term", "[International Conference] on Peat")
_WAITS_FOR_TERM = Pattern(
    "(start | [link article wrapper]) any_year? initials? [any_ordinal formal frequency] [content and but term]* end",
    "[Third International Peat]",
)
_BARE_TERM = Pattern(
    "(start | [not content]) [attribute initials roman]* any_term attribute* any_year? end",
    "[3. Internationale Tagung]",
)
_ENDS_IN_DATE = Pattern("any_year end | digit_date end", "Moortagung [1977]")
_ENDS_IN_ATTRIBUTE = one_of("attribute ordinal")
_BODY = Pattern("[word adjective initials]{0,5} institution", "[Deutsche Moorgesellschaft]")
_CATALOGUED = Pattern("[isbd_colon isbd_slash]", "Moore [:] Tagung")
_BEFORE_CREDIT = one_of("content any_year close")
_REACH = 30
_SURELY_WRAPPED = 3
_NARROWEST = 20
"""No program wraps lines that are shorter."""


def read_line_ends(source: Source, line_ends: list[int], gaps: set[int]) -> list[tuple[str, bool]]:
    """What each line end stands for, and whether that is sure.

    `line_ends` are the blanks of the source's text at which a line ended; at `gaps`, an empty line followed.
    """
    words = {source.span(index, index + 1, "")[0] - 1: index for index in range(len(source.words))}
    firsts = [0, *[words[at] for at in line_ends if at in words], len(source.words)]
    is_full = not gaps and _are_full(source.text, line_ends)
    if is_full and _CATALOGUED.search(source.shape):
        return [(GOES_ON, True)] * len(line_ends)
    is_wrapped = is_full and len(line_ends) > 1
    found: list[tuple[str, bool]] = []
    line = statement = 0
    for at in line_ends:
        if at not in words:  # within a phrase of the lexicon
            found.append((GOES_ON, True))
            continue
        line += 1
        start, end, next_end = firsts[line], firsts[line + 1], firsts[min(line + 2, len(firsts) - 1)]
        before = source.shape[max(statement, start - _REACH) : start]
        if found and found[-1][0] == NEXT_PART and before[-1] in c.PROPER and _DATE.fullmatch(source.shape, start, end):
            mark, is_sure = GOES_ON, True  # an unknown town is read as one only right before its date
        else:
            mark, is_sure = _line_end(source, before, start, end, next_end, at in gaps)
        if is_wrapped and not is_sure:
            mark, is_sure = GOES_ON, mark == GOES_ON and len(line_ends) >= _SURELY_WRAPPED
        statement = statement if mark == GOES_ON else start
        found.append((mark, is_sure))
    return found


def _are_full(text: str, line_ends: list[int]) -> bool:
    """Whether no line had room for the next word, as when a program wraps a text."""
    lengths = [end - start - 1 for start, end in zip([-1, *line_ends], [*line_ends, len(text)], strict=True)]
    width = max(lengths)
    return width >= _NARROWEST and all(
        length + 1 + len(text[at + 1 : at + width].partition(" ")[0]) >= width
        for at, length in zip(line_ends, lengths, strict=False)
    )


def _line_end(source: Source, before: str, start: int, end: int, next_end: int, is_gap: bool) -> tuple[str, bool]:
    line, first = source.shape[start:end], source.words[start]
    if line[0] in c.CREDIT and before[-1] in _BEFORE_CREDIT:
        return NEXT_CREDIT, len(line) == 1 or line[1] not in c.WORD or " " in first.text or not first.text.isalpha()
    if _LEFT_OPEN.search(before) or _GOES_ON.match(line) or _WITHIN_DATE.match(before + line, len(before)):
        return GOES_ON, True
    if _is_town(source, start - 1, start + 1):
        return GOES_ON, True
    is_place = _is_place(source, start, line)
    if line[0] in c.PARTICLE and first.text.islower() and not is_place:
        return GOES_ON, True
    if _DATE.match(line) or _NUMBER.match(line):
        return NEXT_PART, True
    if is_place:  # but the China of `Conference on Modern | China` may be the theme
        town = source.lexicon.gazetteer.about(first.text)
        return NEXT_PART, not (source.lexicon.gazetteer.areas(first.text) and not (town and town.curated))
    if _may_be_place(source, start, end, next_end) and _has_term(before) and not _BARE_TERM.search(before):
        return NEXT_PART, before[-1] in c.ANY_TERM + c.ANY_YEAR
    if (_WAITS_FOR_TERM.search(before) and not _has_term(before)) or (first.text.islower() and line[0] in c.CONTENT):
        return GOES_ON, True
    if line[0] in c.LINK and not is_gap and before[-1] in c.ANY_TERM + c.WRAPPER:
        return GOES_ON, True
    if _NEW_NAME.match(line):
        return NEXT_STATEMENT, True
    return _between_words(source, before, start, end, next_end, is_gap)


def _between_words(source: Source, before: str, start: int, end: int, next_end: int, is_gap: bool) -> tuple[str, bool]:
    """Neither line shows by its first or last word what the line end is."""
    line, first, has_term = source.shape[start:end], source.words[start], _has_term(before)
    if has_term and _VENUE.match(line):
        return NEXT_PART, True
    if has_term and (_BODY.match(line) or _is_person(source, start, end)):
        return NEXT_CREDIT, not _BARE_TERM.search(before) and bool(is_gap or before[-1] in c.ANY_TERM)
    if _BARE_TERM.search(before) and not (source.words[start - 1].stem == "theme" or _has_term(line)):
        return GOES_ON, not _may_be_place(source, start, end, next_end)
    if _may_be_place(source, start, end, next_end):
        return NEXT_PART, before[-1] in c.ANY_TERM + c.ANY_YEAR
    if _UNNUMBERED_NAME.match(line) and not has_term and not is_gap:
        is_one_phrase = all(code in c.CONTENT for code in before) and bool(first.term and not first.head)
        is_one_phrase = is_one_phrase and source.has_premodifiers(start)
        if is_one_phrase or before[-1] in _ENDS_IN_ATTRIBUTE or before == c.INITIALS:
            return GOES_ON, len(line) == 1 or before == c.INITIALS
        return NEXT_STATEMENT, not (first.term and len(line) == 1)
    if is_gap or _has_term(line) or _ENDS_IN_DATE.search(before) or before[-1] in c.WRAPPER + c.CLOSE + c.QUOTE:
        return NEXT_STATEMENT, is_gap or not _has_term(line) or bool(_UNNUMBERED_NAME.match(line))
    if before[-1] in c.ANY_TERM or line[0] == c.ARTICLE or _is_town(source, start - 1, start):
        return NEXT_STATEMENT, False
    return GOES_ON, False


def _is_person(source: Source, start: int, end: int) -> bool:
    first = source.words[start]
    return end - start > 1 and ("forenames" in first.roles or (len(first.text) == 2 and first.text[1] == "."))


def _has_term(shape: str) -> bool:
    return c.TERM in shape or c.WEAK_TERM in shape


def _is_town(source: Source, start: int, end: int) -> bool:
    return source.shape[start] in c.TOWN_WORD and source.lexicon.gazetteer.about(source.slice(start, end)) is not None


def _is_place(source: Source, start: int, line: str) -> bool:
    """Whether the line begins with a known town or country, and no other word follows before a mark or a date."""
    place = _PLACE.match(line)
    if not place:
        return False
    text, gazetteer = source.slice(start, start + place.end()), source.lexicon.gazetteer
    town = gazetteer.about(text)
    return bool((town and (town.curated or not town.is_word)) or gazetteer.areas(text))


def _may_be_place(source: Source, start: int, end: int, next_end: int) -> bool:
    """A few words that stand where a place would: before a date or a country."""
    place = _PLACE.match(source.shape[start:end])
    if not place or place.end() > 2 or _has_term(place[0]):
        return False
    after = start + place.end()
    after += source.shape[after : after + 1] == c.COMMA
    rest = source.shape[after : end if after < end else next_end]
    return bool(_DATE.match(rest) or (rest and source.lexicon.gazetteer.areas(source.words[after].text)))

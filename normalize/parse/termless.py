"""Gather the readings without a congress term: acronyms (§ 680,b) and plain names (§ 682)."""

from normalize.grammar import classes as c
from normalize.grammar.patterns import Pattern
from normalize.parse.candidate import NOWHERE, Candidate
from normalize.parse.companions import acronym_of
from normalize.parse.features import is_whole, title_proper
from normalize.parse.heads import trim
from normalize.parse.source import Source

_MOST = 6
_ACRONYM = Pattern(
    """(initials{1,2} | after(term comma) initials capitalised before(date))
       before( dated:([dash apostrophe]? ([date cardinal any_year] | roman not_before([initials word])))
             | [comma round isbd_colon semicolon isbd_slash colon dash] | end )""",
    "[PEAT] 2004",
)
_BEFORE_ACRONYM = Pattern(
    """( start | [comma isbd_mark open open_square stop colon dash capitalised digit_ordinal about but equals]
       | wrapper ([link but about] article?)? ) end""",
    "[Proceedings of the]",
)
_BEFORE_ITS_TERM = Pattern("cardinal attribute* term", "IFIP WG [6.1 Conference]")
_PLAIN_NAME = Pattern(
    """( start | after([comma isbd_mark open_square stop dash but equals])
       | after(cue_word to) | after(cue_word to article) ) article? number:(ordinal)?
       name:( ([town_word initials host counted but weak_term] | start lower before([cardinal roman date]))
              [town_word initials lower counted particle plus symbol but weak_term range]{0,7}? )
       before(dated:(dash? [date roman] | [cardinal short_year] (end | ends_it)) | ends_it | locative? town | end)""",
    "[12. Documenta] 2007",
    cue_word="[wrapper occasion context]",
    to="[link but about]",
    ends_it="[comma isbd_mark square quote]",
)
_DATE_OR_PLACE = Pattern("[locative preposition]{0,2} [date town]", "Ars Viva [1988]")
_WRAPPER = Pattern("wrapper genitive article? before(any)", "[Proceedings of the] Peat Olympiad")
_SHORT_NAME = 3


def find_acronyms(source: Source, context: str) -> list[Candidate]:
    """Initials that are not a known organiser's. `context` says what the page's terms offer."""
    shape, words = source.shape, source.words
    found: list[Candidate] = []
    for match in _ACRONYM.finditer(shape, shape.find(c.INITIALS)):
        start, end = match.span()
        dated = match.lastgroup or any(acronym_of(words[end - 1].text)[1:])
        is_body = "body" in words[end - 1].roles
        if (is_body and not (dated and context == "nothing")) or not (
            dated or not start or shape[start - 1] in c.OPEN + c.DIGIT_ORDINAL
        ):
            continue
        if _BEFORE_ITS_TERM.match(shape, end):
            continue
        if start and shape[start - 1] != c.COMMA and not _BEFORE_ACRONYM.search(shape, start - 3, start):
            continue
        features = ["acronym", "acronym beside " + context, "dated acronym" if dated else "undated acronym"]
        if is_body:
            features.append("initials of a body")
        if not start:
            features.append("acronym at start")
        elif c.ISBD_SLASH in shape and shape.find(c.ISBD_SLASH, 0, start) >= 0:
            features.append("in responsibility")
        if context == "nothing" and is_whole(shape, start, end):
            features.append("whole")
        number = (start - 1, start) if shape[start - 1 : start] == c.DIGIT_ORDINAL else NOWHERE
        found.append(Candidate("acronym", (start, end), -1, NOWHERE, number, NOWHERE, NOWHERE, features))
        found[-1].is_dated = bool(dated)
        if len(found) == _MOST or c.INITIALS not in shape[end:]:
            break
    return found


def find_plain_names(source: Source, context: str) -> list[Candidate]:
    """Names with a number or year and, where the page has no term, its title as the last resort."""
    shape = source.shape
    found: list[Candidate] = []
    for match in _PLAIN_NAME.finditer(shape):
        number = match.span("number") if match["number"] else NOWHERE
        if (number[1] or match["dated"]) and match["name"].strip(c.INITIALS) and len(found) < _MOST:
            name = trim(shape, *match.span("name"))
            features = ["plain name", "plain beside " + context, "plain numbered" if number[1] else "plain dated"]
            features.append("plain short" if name[1] - name[0] < _SHORT_NAME else "plain long")
            features += ["plain at start"] if not match.start() else []
            found.append(Candidate("plain", name, number=number, features=features))
    if context in ("bare", "initialled") and (end := title_proper(shape)[1]) and c.TERM not in shape[:end]:
        name = 0, len(shape[:end].rstrip(c.DATE + c.ANY_YEAR + c.CARDINAL + c.ROMAN + c.COMMA))
        if name[1] and all(candidate.head != name for candidate in found):
            found.append(Candidate("plain", name, features=["title alone beside " + context]))
    if context == "nothing":
        end = title_proper(shape)[1]
        if occasion := _DATE_OR_PLACE.search(shape, 1, end):
            end = trim(shape, 0, occasion.start())[1]
        if all(candidate.head[1] != end for candidate in found):
            first = wrapper.end() if (wrapper := _WRAPPER.match(shape, 0, end)) else 0
            number = (first, first + 1) if shape[first] in c.ORDINAL and end > first + 1 else NOWHERE
            found.append(
                Candidate("plain", (number[1] or first, end or len(shape)), number=number, features=["title alone"])
            )
    for candidate in found:
        if is_whole(shape, *candidate.head):
            candidate.features.append("whole")
    return found

"""The features that the ranking weighs. Each is a short phrase; models/README.md describes the groups."""

from normalize.grammar import classes as c
from normalize.grammar.patterns import Pattern, one_of
from normalize.lexicon.vocabulary import Noun
from normalize.parse.candidate import Candidate, Range
from normalize.parse.heads import Head, trim
from normalize.parse.source import Source

_TITLE_END = Pattern(
    """[isbd_mark open_square] | dash before(article? [date initials ordinal wrapper])
     | [stop comma] before(article? [ordinal wrapper])""",
    "Moore im Wandel[,] 3. Tagung",
)
_SPECIAL_NAME = Pattern(
    "[capitalised adjective]{0,3} any_term theme_link [not comma isbd_mark stop ordinal]{1,30} [comma isbd_colon] end",
    "[Symposium on Peat,]",
)
_DATE_OR_PLACE_NEXT = Pattern(
    "[comma isbd_colon open]? [locative preposition held]{0,2} [date town]", "Moortagung[, held in 1988]"
)
_NOTHING_MORE = Pattern(
    """[roman cardinal]? [any_quote comma stop open dash held lead_in ellipsis]* (end | [isbd_mark square date town])
     | any_quote? [comma locative] article? [proper formal initials]{0,3} site""",
    "Tagung Moorkunde[, Kiel]",
)
_AFTER_NUMBERED_NAME = Pattern("comma digit_ordinal semicolon end", "Peat Congress[, 4.;]")
_IN_QUOTES = Pattern("quote [not quote]+ quote", 'die ["Kieler Moortage"] als Forum')
_OCCASION_NEXT = Pattern("comma? occasion", "Symposium on Peat[, dedicated to] Anna Berg")
_WORD_BETWEEN_COMMAS = Pattern("after(comma) capitalised before(comma)", "Triennale Torf, [Fellbach], Moorhalle")
_AMONG_CREDITS = Pattern("credit [not square stop]{0,30} end", "[hrsg. vom Institut für]")
_ROLE_IN_CREDITS = Pattern("(and wrapper)? colon proper{2}", "Ausstellung [und Katalog: Anna Berg]")
_BEFORE = {
    "": "at start", c.WRAPPER: "after wrapper", **dict.fromkeys(c.OCCASION + c.NAMESAKE, "after occasion"),
    **dict.fromkeys(c.CREDIT, "after credit"),
}  # fmt: skip
_ENDS = {
    "": "ends the text", **dict.fromkeys(c.ISBD_MARK + c.SQUARE, "ends the area"), c.ISBD_COLON: "ends at a colon",
    c.DATE: "ends at a date", c.TOWN: "ends at a place", **dict.fromkeys(c.CUE + c.WRAPPER, "ends at a cue"),
    c.INITIALS: "ends at initials", c.ELLIPSIS: "ends cut off",
}  # fmt: skip
_ODD_WORDS = {
    c.TERM: "term in theme", c.INITIALS: "initials in theme", **dict.fromkeys(c.INSTITUTION, "body in theme"),
    c.COMMA: "comma in theme", **dict.fromkeys(c.CARDINAL + c.ROMAN + c.ANY_YEAR, "numeral in theme"),
    c.SYMBOL: "symbol in theme", c.WRAPPER: "wrapper in theme", c.THEME_CUE: "theme cue",
}  # fmt: skip
_ANY_ODD_WORD = frozenset(_ODD_WORDS)
_LEADS_TO_HEAD = one_of("article link range date")
_LEADS_FROM_THEME = one_of("comma lead_in open and any_quote stop")
_MARKS = one_of("isbd_mark colon plus comma stop dash round square any_quote ellipsis and")
_LONG_THEME = 12
_SHORT_TITLE, _ONE_WORD = 15, 9
_ELSEWHERE = one_of(
    "date town area numeral particle held wrapper others comma stop isbd_colon semicolon round square dash ellipsis"
)


def title_proper(shape: str) -> Range:
    """The words before the first subtitle, statement of responsibility or second designation."""
    end = _TITLE_END.search(shape)
    return trim(shape, 0, end.start() if end else len(shape))


def is_whole(shape: str, start: int, end: int) -> bool:
    """Whether the text holds nothing but these words, number, date, place and wrapper."""
    return not (shape[:start] + shape[end:]).strip(_ELSEWHERE)


def of_term(source: Source, term: int, noun: Noun, is_first: bool, is_covered: bool) -> list[str]:
    """What kind of term it is, and in which area of the title statement."""
    shape, word = source.shape, source.words[term]
    features = ["term " + noun.kind, "first term" if is_first else "later term"]
    if noun.weak:
        features.append("weak compound" if word.head else "weak term")
    if is_covered:
        features.append("inside a theme")
    if c.ISBD_SLASH in shape and (slash := shape.find(c.ISBD_SLASH, 0, term)) >= 0:
        features.append("among credits" if c.EDITED_BY in shape[slash:term] else "in responsibility")
    if word.text.islower():
        features.append("lower-case term")
        if shape[term - 1 : term] == c.ARTICLE and shape[term + 1 : term + 2] == c.ABOUT:
            features.append("described")  # a colloquium on the grammar of questions
    if noun.is_plural:
        features.append("plural")
    if word.initials:
        features.append("hyphened body" if "body" in source.lexicon[word.initials].roles else "hyphened initials")
    return features


def word_before(shape: str, head: Head) -> str:
    """The class of the word that introduces a head; empty at the start."""
    return shape[: head.first][-4:].rstrip(_LEADS_TO_HEAD)[-1:]


def of_head(shape: str, head: Head, before: str, group: str) -> list[str]:
    """What stands before and after the head, and in it."""
    start = head.first
    if before == c.CONTEXT:
        features = [group + " as context"]
    elif c.LOCATIVE in shape and before not in c.WRAPPER + c.OCCASION and c.LOCATIVE in shape[start - 2 : start]:
        features = ["after locative"]
    else:
        features = [_BEFORE.get(before) or ("after word" if before not in _MARKS else "after mark")]
    if features == ["after word"] and shape[start - 1] in c.PARTICLE:  # derived from a Symposium
        features = ["after word and particle"]
    if before == c.AND and c.TERM in shape[:start]:
        features.append("joined to an earlier name")
    if before == c.SEMICOLON and _AFTER_NUMBERED_NAME.search(shape, 0, start):
        features.append("after a numbered name")
    if shape[head.end : head.end + 1] != c.ABOUT and _DATE_OR_PLACE_NEXT.match(shape, head.end):
        features.append("dated head")
    if len(own := shape[head.start : head.term].strip(c.ATTRIBUTE)) > 1:
        has_body = not set(own).isdisjoint(c.ANY_BODY)
        features.append("initials in head" if c.INITIALS in own else "body in head" if has_body else "wordy head")
    if head.number[1]:
        features.append("numbered")
        if before in (c.COMMA, c.ISBD_COLON) and _SPECIAL_NAME.match(shape, 0, start) and (before == c.COMMA or own):
            features.append("after a special name")  # § 482
    return features


def of_theme(shape: str, start: int, end: int) -> list[str]:
    """What ends a theme, and what is unusual within it."""
    theme = shape[start:end]
    features = [_ENDS.get(shape[end : end + 4].lstrip(_LEADS_FROM_THEME)[:1], "ends at a word")]
    if not _ANY_ODD_WORD.isdisjoint(theme):
        features += {_ODD_WORDS[code]: None for code in theme if code in _ODD_WORDS}
    if end - start > _LONG_THEME:
        features.append("long theme")
    if theme[-1] in c.ROMAN + c.SMALL_NUMBER:
        features.append("ends in a numeral")
    if c.LOWER in theme and c.CAPITALISED in theme:
        features.append("mixed case")
    return features


def compare(source: Source, candidates: list[Candidate]) -> None:
    """Add what follows each candidate within its statement, and what kind of text this is."""
    shape = source.shape
    is_page = c.ISBD_COLON in shape or c.ISBD_SLASH in shape
    is_page = is_page and not any("after a special name" in each.features for each in candidates)  # § 482 decides
    named = {each.term for each in candidates if each.state == "named" and not each.is_weak} if is_page else set()
    counted = {each.term for each in candidates if each.word and _is_counted(shape, each)} if is_page else set()
    for candidate in candidates:
        if is_page:
            candidate.features += _on_a_page(source, candidate, named) + _beside_others(source, candidate, counted)
        if candidate.state != "named" or candidate.borrows_title:
            continue
        if _NOTHING_MORE.match(shape, candidate.end):
            candidate.features.append("fills its statement")
        elif "whole" in candidate.features and not candidate.dropped_theme[1]:
            candidate.features.append(
                "leaves words of a title" if shape[0] == c.WRAPPER else "leaves words of the whole"
            )


def _is_counted(shape: str, candidate: Candidate) -> bool:
    """Whether a number, a date or a place shows that it names one meeting."""
    return bool(candidate.number[1] or _DATE_OR_PLACE_NEXT.match(shape, candidate.end))


def _beside_others(source: Source, candidate: Candidate, counted: set[int]) -> list[str]:
    """Whether it rather mentions a meeting, or names a body. `counted` are the terms with a number, date or place."""
    word, usage = candidate.word, source.lexicon.usage
    if word is None:
        return []
    if candidate.number[1]:
        return ["numbered weak term"] * candidate.is_weak
    found = []
    if word.code == c.WEAK_TERM and candidate.term not in counted and c.TERM in source.shape:
        found.append("weak beside a strong term")
    if any(usage.has("pointer", each.text) for each in source.words[candidate.head[0] : candidate.term][:1]):
        found.append("pointed at")
    if counted and candidate.term not in counted:
        found.append("uncounted beside a counted one")
    if source.count_terms() > 1 and usage.has("also_body", word.text):
        found.append("may name a body")
    return found


def _on_a_page(source: Source, candidate: Candidate, named: set[int]) -> list[str]:
    """How a candidate stands among the others of a whole title page. `named` are the terms with a name."""
    shape, word, (start, end) = source.shape, candidate.word, candidate.head
    if word is None:
        return ["termless among credits"] if _AMONG_CREDITS.search(shape, 0, start) else []
    found = ["named on a page"] if candidate.state == "named" else []
    if candidate.state != "named" and named - {candidate.term}:
        found.append("unnamed beside a named one")
    elif candidate.state == "bare" and end - start < 3 and word.stem != "region":
        found.append("bare on a page")
    if not _is_counted(shape, candidate):
        if end <= title_proper(shape)[1] and any(end < at and c.ISBD_SLASH not in shape[:at] for at in named):
            found.append("uncounted in the title")
        if word.text.islower() and source.words[start].text.islower():
            found.append("uncounted in lower case")
        if _AMONG_CREDITS.search(shape, 0, start) or _ROLE_IN_CREDITS.match(shape, candidate.end):
            found.append("uncounted in a credit")
    if _IN_QUOTES.fullmatch(shape, candidate.start - 1, candidate.end + 1) and candidate.start:
        found.append("name in quotes")
    if candidate.theme[0] >= end and candidate.theme[1]:
        found += _of_last_words(source, *candidate.theme)
        found += ["cue left out on a page"] * (
            shape[candidate.theme[0] - 1] == c.THEME_CUE and "whole" not in candidate.features
        )
        found += ["occasion follows"] * bool(_OCCASION_NEXT.match(shape, candidate.end))
    if candidate.dropped_theme[1] and shape[candidate.dropped_theme[0]] in c.ANY_QUOTE:
        found.append("changing theme in quotes")
    if candidate.number[1] and candidate.kind == "term" and not candidate.theme[1] and candidate.state == "named":
        found.append("numbered head alone")
    return found


def _of_last_words(source: Source, start: int, end: int) -> list[str]:
    """A theme that is only a region, or that ends in a town after a comma, rather says where."""
    gazetteer = source.lexicon.gazetteer
    if end - start < 3 and gazetteer.areas(source.slice(start, end)):
        return ["region as theme"]
    last = [end - 1] * (c.COMMA in source.shape[max(start, end - 4) : end])
    apart = [found.start() for found in _WORD_BETWEEN_COMMAS.finditer(source.shape, start, end)]
    is_town = any((town := gazetteer.about(source.words[at].text)) and town.curated for at in last + apart[-1:])
    return ["theme ends in a town"] if is_town else []


def agreement(source: Source, theme: Range, name_start: int) -> list[str]:
    """How a theme agrees with the title that stands before the name."""
    shape = source.shape
    if name_start < 2 or name_start <= (title_end := title_proper(shape)[1]):
        return []
    title = source.bare(0, title_end)
    whole = title + source.bare(title_end, name_start)
    key = source.bare(theme[0] + (shape[theme[0]] in c.ABOUT + c.THEME_CUE), theme[1])
    if key not in whole:
        if title and title in key:
            return ["title then more"]
        is_alike = len(title) > _SHORT_TITLE and (title[:_SHORT_TITLE] in key or title[-_SHORT_TITLE:] in key)
        return ["title alike"] if is_alike else []
    following = source.bare(theme[1], theme[1] + 3)[:6]
    if following and key + following in whole:
        if shape[theme[1]] == c.ISBD_COLON:
            return ["subtitle goes on"]
        if shape[theme[1]] not in c.SEMICOLON + c.SQUARE:
            return ["title goes on"]
    if key == title and len(title) > _ONE_WORD and not _NOTHING_MORE.match(shape, theme[1]):
        return ["title equal", *["cut where the title ends"] * (shape[theme[0]] not in c.ANY_QUOTE)]
    if key == title and shape[theme[1] : theme[1] + 1] == c.ELLIPSIS and shape[title_end] == c.ISBD_COLON:
        return ["title equal", "cut off before the subtitle"]
    return ["title equal" if key == title else "title agrees"]

"""Gather every reading of a title page, each with the features that the ranking weighs."""

import re
from collections.abc import Iterator

from normalize.parse.candidate import NOWHERE, Candidate, Range
from normalize.parse.heads import Head, find_heads, says_something, trim
from normalize.parse.source import Source
from normalize.parse.themes import Theme, find_themes

_MOST_TERMS = 12
_MOST_NAMES = 6
_TERM = re.compile("[Tu]")
_TITLE_END = re.compile(r"[:;/=\[]|-(?=a?[DIoOK])|[.,](?=a?[oOK])|$")
_AREA_END = re.compile(r"[:;/=\[]|$")
_ACRONYM = re.compile(
    r"(?:^|(?<=[,:;/(\[.!-])|(?<=[K][glpt])|(?<=[K][glpt]a)|(?<=[Woi]))(I{1,2})(?=-?[DnNYy]|-?R(?![IWw])|[,):;/!(-]|$)"
)
_PLAIN = re.compile(
    r"(?:^|(?<=[,:;/\[.-])|(?<=[KJX][glpt])|(?<=[KJX][glpt]a))a?(?P<number>[oO])?(?P<name>[WGAMIbVCk][WGAMIwbVk&+gatilpx]{0,7}?)(?=-?[DR]|[nNy]?[,:;/=\[\]\"]|l?P|$)"
)
_SPECIAL_NAME = re.compile(r"^[WAG]{0,3}[Tu][tig][^,:;/=.oO]{1,30},$")
_BEFORE = {
    "": "at start", "K": "after wrapper", "J": "after occasion", "m": "after occasion", "S": "after credit",
    "s": "after credit", "E": "after credit",
}  # fmt: skip
_ENDS = {
    "": "ends the text", **dict.fromkeys(";/=[]", "ends the area"), ":": "ends at a colon", "D": "ends at a date",
    "P": "ends at a place", **dict.fromkeys("HSsEXJUK", "ends at a cue"), "I": "ends at initials", "_": "ends cut off",
}  # fmt: skip
_LONG_THEME = 12
_COLON = re.compile("[KD]?:")
_DATED = re.compile(r"[,:(]?[lpH]{0,2}[DP]")
_ODD_WORDS = {
    "T": "term in theme", "I": "initials in theme", "B": "body in theme", "C": "body in theme", ",": "comma in theme",
    **dict.fromkeys("nNRYy", "numeral in theme"), "x": "symbol in theme", "K": "wrapper in theme",
}  # fmt: skip
_ELSEWHERE = "DPQoOlpagtrHKe&,.:;()[]-_RnN"


class Page:
    """The areas of an ISBD title statement that the features refer to."""

    __slots__ = ("_keys", "responsibility", "source", "title")

    def __init__(self, source: Source) -> None:
        shape = source.shape
        self.source = source
        self.title = trim(shape, 0, _TITLE_END.search(shape).start())  # type: ignore[union-attr]
        """The title proper."""
        self.responsibility = shape.find("/") % (len(shape) + 1)
        self._keys: tuple[str, str] | None = None

    def agreement(self, theme: Range, start: int) -> list[str]:
        """How a theme agrees with the title that stands before the name."""
        if start <= self.title[1]:
            return []
        source = self.source
        self._keys = title, whole = self._keys or (source.bare(*self.title), source.bare(0, start))
        key = source.bare(theme[0] + (source.shape[theme[0]] in "ih"), theme[1])
        if key not in whole:
            return ["title then more"] if title and title in key else []
        following = source.bare(theme[1], theme[1] + 3)[:6]
        if following and key + following in whole and source.shape[theme[1]] not in ":;[]":
            return ["title goes on"]
        return ["title equal" if key == title else "title agrees"]


def find_candidates(source: Source) -> list[Candidate]:
    """All readings; at least one if the text has a word."""
    page = Page(source)
    candidates = list(_with_terms(page))
    context = _context(candidates)
    if "I" in source.shape:
        candidates += _acronyms(page, context)
    if context != "named":
        candidates += _plain_names(page, context)
    for candidate in candidates:
        if candidate.kind in ("acronym", "plain") and _is_whole(source.shape, candidate.head[0], candidate.head[1]):
            candidate.features.append("whole")
    return candidates


def _context(candidates: list[Candidate]) -> str:
    """What the terms of the page offer: a `named` congress; one with an organiser, with initials or bare; or `nothing`."""
    found = {
        feature for candidate in candidates if "weak term" not in candidate.features for feature in candidate.features
    }
    return next((kind for kind in ("named", "organised", "initialled", "bare") if kind in found), "nothing")


def _is_whole(shape: str, start: int, end: int) -> bool:
    """Whether the text holds nothing else but number, date, place and wrapper."""
    return not (shape[:start] + shape[end:]).strip(_ELSEWHERE)


def _with_terms(page: Page) -> Iterator[Candidate]:
    source = page.source
    shape, words = source.shape, source.words
    covered = reached = count = 0
    for match in _TERM.finditer(shape):
        term = match.start()
        noun = words[term].term
        if term < reached or noun is None:
            continue
        weak = match[0] == "u"
        if weak and (
            term < covered or shape[term:].lstrip("WwAGIu&")[:1] == "T" or (words[term].text.islower() and "T" in shape)
        ):
            continue
        features = [f"term {noun.kind}", "first term" if not count else "later term"]
        if weak:
            features.append("weak term" if not words[term].head else "weak compound")
        if term < covered:
            features.append("inside a theme")
        if term > page.responsibility:
            features.append("among credits" if "E" in shape[page.responsibility : term] else "in responsibility")
        if words[term].text.islower():
            features.append("lower-case term")
        if noun.is_plural:
            features.append("plural")
        heads = find_heads(source, term)
        group = "exhibition" if noun.kind == "exhibition" else "congress"
        themes = find_themes(source, heads[0].end, group, bool(heads[0].number[1]))
        for head in heads:
            around = [*features, *_surroundings(shape, head, group, heads[-1].extent)]
            end = max(head.end, themes[-1].organiser[1], *[theme.words[1] for theme in themes])
            if _is_whole(shape, head.lead[0] if head.lead[1] else head.start, end):
                around.append("whole")
            if words[term].initials:
                around.append(
                    "hyphened body" if "body" in source.lexicon[words[term].initials].roles else "hyphened initials"
                )
            yield from _readings(page, head, themes, around)
        reached = heads[0].end
        if not weak and noun.kind not in ("activity", "assembly"):
            covered = max(covered, themes[0].words[1], themes[0].organiser[1])
        count += not weak or bool(words[term].head)
        if count == _MOST_TERMS:
            break


def _surroundings(shape: str, head: Head, group: str, rival: str) -> list[str]:
    start = head.lead[0] if head.lead[1] else head.number[0] if head.number[1] else head.start
    before = shape[max(start - 4, 0) : start].rstrip("agtilpD")[-1:]
    features = [_BEFORE.get(before, "after word" if before.isalpha() else "after mark")]
    if before not in "KJX" and "l" in shape[max(start - 2, 0) : start]:
        features = ["after locative"]
    if _DATED.match(shape, head.end):
        features.append("dated head")
    if len(own := shape[head.start : head.term].strip("AFG")) > 1:
        features.append("initials in head" if "I" in own else "body in head" if set(own) & set("BCb") else "wordy head")
    if before == "X":
        features = [f"{group} as context"]
    if head.number[1]:
        features.append("numbered")
        if shape[start - 1 : start] == "," and _SPECIAL_NAME.search(shape, 0, start):
            features.append("after a special name")  # § 482
    if rival != "short":
        features.append(f"{head.extent} head" if head.extent != "short" else f"rival of {rival} head")
    return features


def _readings(page: Page, head: Head, themes: list[Theme], features: list[str]) -> Iterator[Candidate]:
    source = page.source
    shape = source.shape
    own = says_something(source, head)
    has_body = "B" in shape[head.start : head.term] or "C" in shape[head.start : head.term]

    def reading(kind: str, theme: Range, organiser: Range, *more: str, dropped: Range = NOWHERE) -> Candidate:
        span = head.start, head.end
        return Candidate(kind, span, head.term, theme, head.number, head.lead, organiser, dropped, [*features, *more])

    for theme in themes:
        if theme.words[1]:
            more = ("named", *theme.features, *page.agreement(theme.words, head.start), *_extent(shape, theme.words))
            if "cut about congress" in more and head.number[1]:
                yield reading(
                    "term", theme.words, NOWHERE, *more, "second theme", dropped=(theme.words[1], themes[-1].words[1])
                )
            else:
                yield reading("term", theme.words, theme.organiser, *more, *(("named twice",) if own else ()))
        elif own and not has_body:
            yield reading("term", NOWHERE, theme.organiser, "named", "head only", *theme.features)
        else:
            has_initials = "I" in shape[head.start : head.term] or source.words[head.term].initials
            state = "organised" if theme.organiser[1] or has_body else "initialled" if has_initials else "bare"
            yield reading("term", NOWHERE, theme.organiser, state, *theme.features)
            if not has_body and (not theme.organiser[1] or "term exhibition" in features):
                yield from (
                    reading("title", words, NOWHERE, *more, f"title for {state}") for words, more in _titles(page, head)
                )
    last = next((theme for theme in reversed(themes) if "with subtitle" not in theme.features), themes[0])
    if own and head.number[1] and last.words[1] and last.features[0] in ("apposed", "quoted"):
        if not source.lexicon.gazetteer.areas(source.slice(*last.words)):
            local = source.lexicon.gazetteer.from_adjective(source.slice(head.start, head.start + 1))
            kind = "changing theme after town" if local else "changing theme"
            if head.start > page.title[1] and not page.agreement(last.words, head.start):
                kind = "changing theme beside another title"
            yield reading("term", NOWHERE, last.organiser, "named", kind, dropped=last.words)


def _extent(shape: str, theme: Range) -> list[str]:
    """What ends a theme, and what is unusual within it."""
    start, end = theme
    features = [_ENDS.get(shape[end : end + 4].lstrip(",lpa(&\"'.")[:1], "ends at a word")]
    features += {_ODD_WORDS[code]: None for code in dict.fromkeys(shape[start:end]) if code in _ODD_WORDS}
    if end - start > _LONG_THEME:
        features.append("long theme")
    if shape.count("w", start, end) and shape.count("W", start, end):
        features.append("mixed case")
    return features


def _titles(page: Page, head: Head) -> Iterator[tuple[Range, tuple[str, ...]]]:
    """The title, with or without its subtitle, as the theme of a bare term."""
    shape = page.source.shape
    start, end = page.title
    if head.start < end:
        if colon := _COLON.match(shape, head.end):
            words = trim(shape, colon.end(), _AREA_END.search(shape, colon.end()).start())  # type: ignore[union-attr]
            if words[1] > words[0] and not re.search("[DPTK]", shape[words[0] : words[1]]):
                yield words, ("subtitle as theme",)
        return
    words = start, start + len(shape[start:end].rstrip("DRnNy-,"))
    if words[1] == start or not shape[start : words[1]].strip("Kgalpt"):
        return
    same = ("same name",) if shape[head.start - 1] == "m" else ()
    yield words, ("title as theme", *same)
    if shape[end : end + 1] == ":":
        longer = trim(shape, start, _AREA_END.search(shape, end + 1).start())  # type: ignore[union-attr]
        if end < longer[1] <= head.start and not re.search("[DTK]", shape[end : longer[1]]):
            yield longer, ("title and subtitle as theme", *same)


def _acronyms(page: Page, context: str) -> Iterator[Candidate]:
    """Initials that are not the organiser's (§ 680,b)."""
    shape, words = page.source.shape, page.source.words
    for count, match in enumerate(_ACRONYM.finditer(shape)):
        start, end = match.span(1)
        dated = shape[end : end + 2].lstrip("-")[:1] in ("D", "R", "n", "N", "y", "Y")
        if (
            count == _MOST_NAMES
            or "body" in words[end - 1].roles
            or not (dated or not start or shape[start - 1] in "(o")
        ):
            continue
        features = ["acronym", f"acronym beside {context}", "dated acronym" if dated else "undated acronym"]
        if start > page.responsibility:
            features.append("in responsibility")
        if not start:
            features.append("acronym at start")
        number = (start - 1, start) if shape[start - 1 : start] == "o" else NOWHERE
        yield Candidate("acronym", (start, end), number=number, features=features)


def _plain_names(page: Page, context: str) -> Iterator[Candidate]:
    """Names without a term (§ 682), and the title itself as the last resort."""
    source = page.source
    shape = source.shape
    found: list[Candidate] = []
    for match in _PLAIN.finditer(shape):
        name = trim(shape, *match.span("name"))
        number = match.span("number") if match["number"] else NOWHERE
        dated = shape[match.end() : match.end() + 2].lstrip("-")[:1] in ("D", "R", "N", "y")
        if (number[1] or dated) and match["name"].strip("I") and len(found) < _MOST_NAMES:
            features = ["plain name", f"plain beside {context}", "plain numbered" if number[1] else "plain dated"]
            features.append("plain short" if name[1] - name[0] < 3 else "plain long")
            features += ["plain at start"] if not match.start() else []
            found.append(Candidate("plain", name, number=number, features=features))
    yield from found
    start, end = page.title
    if place := re.search("[lp]{0,2}[DP]", shape[start + 1 : end]):
        start, end = trim(shape, start, start + 1 + place.start())
    if context == "nothing" and all(candidate.head[1] != end for candidate in found):
        yield Candidate("plain", (start, end) if end > start else (0, len(shape)), features=["title alone"])

"""The features that the ranking weighs. Each is a short phrase; models/README.md describes the groups."""

import re

from normalize.lexicon.vocabulary import Noun
from normalize.parse.candidate import Range
from normalize.parse.heads import Head, trim
from normalize.parse.source import Source

_TITLE_END = re.compile(r"[:;/=\[]|-(?=a?[DIoOK])|[.,](?=a?[oOK])")
_SPECIAL_NAME = re.compile(r"[WAG]{0,3}[Tu][tig][^,:;/=.oO]{1,30},$")
_DATED = re.compile(r"[,:(]?[lpH]{0,2}[DP]")
_BEFORE = {
    "": "at start", "K": "after wrapper", "J": "after occasion", "m": "after occasion", "S": "after credit",
    "s": "after credit", "E": "after credit",
}  # fmt: skip
_ENDS = {
    "": "ends the text", **dict.fromkeys(";/=[]", "ends the area"), ":": "ends at a colon", "D": "ends at a date",
    "P": "ends at a place", **dict.fromkeys("HSsEXJUK", "ends at a cue"), "I": "ends at initials", "_": "ends cut off",
}  # fmt: skip
_ODD_WORDS = {
    "T": "term in theme", "I": "initials in theme", "B": "body in theme", "C": "body in theme", ",": "comma in theme",
    **dict.fromkeys("nNRYy", "numeral in theme"), "x": "symbol in theme", "K": "wrapper in theme",
    "h": "theme cue",
}  # fmt: skip
_ODD_WORD = re.compile(f"[{''.join(_ODD_WORDS)}]")
_LONG_THEME = 12
_SHORT_TITLE = 15
_ELSEWHERE = "DPQoOlpagtirHKe&,.:;()[]-_RnN"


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
    if "/" in shape and (slash := shape.find("/", 0, term)) >= 0:
        features.append("among credits" if "E" in shape[slash:term] else "in responsibility")
    if word.text.islower():
        features.append("lower-case term")
        if shape[term - 1 : term] == "a" and shape[term + 1 : term + 2] == "i":
            features.append("described")  # a colloquium on the grammar of questions
    if noun.is_plural:
        features.append("plural")
    if word.initials:
        features.append("hyphened body" if "body" in source.lexicon[word.initials].roles else "hyphened initials")
    return features


def of_head(shape: str, head: Head, group: str) -> list[str]:
    """What stands before and after the head, and in it."""
    first, number, lead = head.start, head.number, head.lead
    start = lead[0] if lead[1] else number[0] if number[1] else first
    before = shape[start - 4 if start > 4 else 0 : start].rstrip("agtilpD")[-1:]
    if before == "X":
        features = [group + " as context"]
    elif before not in "KJ" and "l" in shape[start - 2 : start]:
        features = ["after locative"]
    else:
        features = [_BEFORE.get(before) or ("after word" if before.isalpha() else "after mark")]
    if _DATED.match(shape, head.end):
        features.append("dated head")
    if len(own := shape[first : head.term].strip("AFG")) > 1:
        features.append("initials in head" if "I" in own else "body in head" if set(own) & set("BCb") else "wordy head")
    if number[1]:
        features.append("numbered")
        if before == "," and _SPECIAL_NAME.match(shape, 0, start):
            features.append("after a special name")  # § 482
    return features


def of_theme(shape: str, start: int, end: int) -> list[str]:
    """What ends a theme, and what is unusual within it."""
    theme = shape[start:end]
    features = [_ENDS.get(shape[end : end + 4].lstrip(",lpa(&\"'.")[:1], "ends at a word")]
    if odd := _ODD_WORD.findall(theme):
        features += {_ODD_WORDS[code]: None for code in odd}
    if end - start > _LONG_THEME:
        features.append("long theme")
    if "w" in theme and "W" in theme:
        features.append("mixed case")
    return features


def agreement(source: Source, theme: Range, name_start: int) -> list[str]:
    """How a theme agrees with the title that stands before the name."""
    shape = source.shape
    if name_start < 2 or name_start <= (title_end := title_proper(shape)[1]):
        return []
    title = source.bare(0, title_end)
    whole = title + source.bare(title_end, name_start)
    key = source.bare(theme[0] + (shape[theme[0]] in "ih"), theme[1])
    if key not in whole:
        if title and title in key:
            return ["title then more"]
        is_alike = len(title) > _SHORT_TITLE and (title[:_SHORT_TITLE] in key or title[-_SHORT_TITLE:] in key)
        return ["title alike"] if is_alike else []
    following = source.bare(theme[1], theme[1] + 3)[:6]
    if following and key + following in whole and shape[theme[1]] not in ":;[]":
        return ["title goes on"]
    return ["title equal" if key == title else "title agrees"]

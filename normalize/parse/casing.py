"""Give ordinary case to a text in capitals or in lower case, so that it is read like any other.

Each word gets a capital, as in a heading, unless it is a particle or initials. No letter changes its place.
"""

import re

from normalize.grammar import classes as c
from normalize.grammar.patterns import Pattern, one_of
from normalize.lexicon.classify import Lexicon
from normalize.lexicon.word import Word, shape_of, text_of
from normalize.parse.citations import abbreviates
from normalize.text.fold import fold
from normalize.text.tokens import tokenise

_PART = re.compile(r"[^-/ ]+")
_ROMAN = re.compile(r"([ivxl]+)(.*)")
_AFTER_PREFIX = re.compile(r"^(Mc|[ODL]['’])(\w)(?=\w\w)")
_SUBFIELD = re.compile(r"[$‡ƒ|][a-hn](?!(?<=\w\$.) [^\W\d])")
_VOWEL = re.compile("[aeiouy]")
_SAYABLE = re.compile(
    """(?: [^aeiouy] | [bcfgkpsv]l | [bcdfgkptvw]r | [bcdgkprstwz]h | s[ckmnpqtvwz] | s[cpt][rl] | sch[lmnrw]?
         | [cpst]h[lr] | pf[lr]? | [dgktz]w | [gk]n | ps | [bfhk]j | cz | kv
         | ll | s[bfg] | sph | skl | pn | [bcdgkpt]rz | sz[kt]? | dz | z[dmn] | hl )?
       [aeiouy] (?:.*[aeiouy])?
       [hw]? [lr]? [mn]? (?: ([^aeiouy])\\1? | t?s?ch | [gpst]h | ck | [ct]z | pf | s[kmp] | dt | gn | sz )?
       (?:s|t|ts|st|th|ths)?""",
    re.VERBOSE,
)
_LONGEST_INITIALS, _LONGEST_ACRONYM = 7, 12
_LONGEST_TOWN = 4
_REACH = 30
_NUMBERED = Pattern("[attribute any_term initials] | word{1,3} any_term", "XIV [Congreso] de Turberas")
_CODE_AFTER_TOWN = Pattern(
    """after([content link article] [comma open]) any stop?
       before(end | [comma isbd_mark round square dash any_year month day] | [and locative] [month day any_year])""",
    "Buffalo, [NY], 1988",
)
_ACRONYM = Pattern(
    """after(open) name:(word) dash? [any_year cardinal]? close
     | (start | after([comma isbd_mark colon dash stop ordinal])) dated:(word) dash? any_year""",
    "Symposium on Peat ([Sop)]",
)
_CUE_AS_THEME = Pattern(
    "after([theme_link and word]) [credit published theme_cue held] before([word and])",
    "Workshop on [Compiler] Design",
)
_FIRST_WORDS = Pattern("word+", "[Goldener Spatz] 1983")
_OPENS_STATEMENT = frozenset(one_of("stop quote open_square"))
_CUE = one_of("cue theme_cue others")
_UNKNOWN = one_of("word initials")


def is_in_one_case(text: str) -> bool:
    """Whether a text has only capitals, but for ß, or none."""
    return text.islower() or text.isupper() or ("ß" in text and text.replace("ß", "").isupper())


def ordinary_case(text: str, lexicon: Lexicon) -> str:
    """The text as it would be typed. Capitals that show no word of a language, as `ICOTOM 1984` does, stay."""
    lower = lower_case(text)
    words = _words(_SUBFIELD.sub(";;", lower), lexicon)
    shape = shape_of(words)
    is_shouted, has_term = not text.islower(), any(word.term for word in words)
    languages = _languages(words)
    towns = _particles_of_towns(words, lexicon)
    acronyms = {match.start() for match in _ACRONYM.finditer(shape) if _is_acronym(match, words, lexicon, has_term)}
    is_name = has_term or _has_ordinary_words(words, shape)
    cased: list[str] = []
    for index, word in enumerate(words):
        is_dated = bool(word.dated) and len(word.dated[0].strip()) <= _LONGEST_INITIALS and len(word.dated[1]) == 4
        if index in acronyms or is_dated or _is_area_code(shape, index, word, lexicon):
            new = _as_initials(word.text, lexicon)
        elif numeral := _roman(word, shape, index, lexicon):
            new = numeral
        elif index in towns:
            new = _capitalised(word.text)
        elif _stays_lower(word, shape, index, languages):
            opens = not index or (shape[index - 1] in _OPENS_STATEMENT and word.code == c.ARTICLE)
            new = _capitalised(word.text) if opens and len(word.text) > 1 else word.text
        elif is_shouted and not is_name and word.code in _UNKNOWN and not _is_place(words, index, lexicon):
            new = _upper_case(word.text)
        else:
            new = word_in_ordinary_case(word.text, lexicon)
        cased.append(word.raw[: len(word.raw) - len(word.text)] + new)
    letters = list("".join(cased))
    for mark in _SUBFIELD.finditer(lower):
        letters[mark.start() : mark.end()] = mark[0]
    return "".join(letters)


def lower_case(text: str) -> str:
    """In lower case and as long as before, also with the İ of Turkish."""
    return text.replace("İ", "i").lower()


def word_in_ordinary_case(lower: str, lexicon: Lexicon) -> str:
    """A word in lower case that is no particle, whatever stands beside it."""
    if written := lexicon.usage.written(lower):
        return written
    if lower[0].isdecimal() and lexicon[lower].code in c.NUMERAL:
        return lower
    pieces: list[str] = []
    done = 0
    for part in _PART.finditer(lower):
        is_inner = part.start() > 0 and part.end() < len(lower) and lexicon[part[0]].code in c.PARTICLE
        pieces += [lower[done : part.start()], part[0] if is_inner else _part(part[0], lexicon)]
        done = part.end()
    return "".join(pieces) + lower[done:]


def _part(lower: str, lexicon: Lexicon) -> str:
    if written := lexicon.usage.written(lower):
        return written
    word = lexicon[lower]
    if word.code == c.DIGIT_ORDINAL or (lower[0].isdecimal() and len(lower) > _LONGEST_INITIALS):
        return lower
    letters = fold(lower).removesuffix(".").removesuffix("'s").removesuffix("’s").partition("$")[0]
    is_known = bool(word.languages) or "forenames" in word.roles
    if len(letters) > 1 and (is_known or (lower[-1] == "." and "." not in letters and _VOWEL.search(letters))):
        return _capitalised(lower)
    is_initials = _is_like_initials(letters) and (lower.isascii() or len(letters) < 5)
    if is_initials and not (len(letters) > 3 and _is_listed_place(lower, lexicon)):
        return _upper_case(lower[: len(letters)]) + lower[len(letters) :]
    return _AFTER_PREFIX.sub(lambda match: match[1] + _upper_case(match[2]), _capitalised(lower))


def _is_like_initials(letters: str) -> bool:
    stem = letters.rstrip("0123456789")
    if not stem.isascii() or len(stem) > _LONGEST_INITIALS or "'" in stem:
        return False
    return len(stem) < 3 or not stem.isalpha() or not _SAYABLE.fullmatch(stem[0] + stem[1:].replace("ij", "y"))


def _has_ordinary_words(words: list[Word], shape: str) -> bool:
    """Whether capitals without a term are more than an acronym with its date and place."""
    if any(word.languages and word.code != c.MONTH and len(word.text) > 1 for word in words):
        return True
    name = _FIRST_WORDS.match(shape)
    said = [word.bare for word in words[: name.end() if name else 0] if not _is_like_initials(word.bare)]
    return len(said) > 1 or any(len(letters) > _LONGEST_ACRONYM for letters in said)


def _words(lower: str, lexicon: Lexicon) -> list[Word]:
    """Each token as the lexicon reads it with a capital, which a compound needs, but with its text in lower case."""
    words: list[Word] = []
    waiting = tokenise(lower)[::-1]
    while waiting:
        word = lexicon[waiting.pop()]
        capital = word if word.languages else lexicon[word.raw.replace(word.text, _capitalised(word.text))]
        if capital.pieces and not _is_area(word.text, lexicon):
            waiting += [lower_case(piece) for piece in reversed(capital.pieces)]
        elif capital is word or capital.code == c.ROMAN or not (capital.term or capital.body or capital.roles):
            words.append(word if not word.pieces else _like(word, c.LOWER))
        else:
            words.append(_like(word, capital.code))
            words[-1].term = capital.term
    return words


def _like(word: Word, code: str) -> Word:
    other = Word(word.raw)
    other.code = code
    return other


def _languages(words: list[Word]) -> set[str]:
    """Those of the terms, and the one that most words have."""
    votes: dict[str, int] = {}
    for word in words:
        for language in word.languages:
            votes[language] = votes.get(language, 0) + 1
    most = max(votes.values(), default=0)
    sure = {word.term.language for word in words if word.term and len(word.languages) < 2}
    return sure | {language for language, count in votes.items() if count == most}


def _stays_lower(word: Word, shape: str, index: int, languages: set[str]) -> bool:
    if word.particle_in:
        is_linking = word.code in c.PARTICLE and len(word.text) < 4 and shape[index + 1 : index + 2] in one_of("word")
        return is_linking or not languages.isdisjoint(word.particle_in)
    if word.code in _CUE:
        return not _CUE_AS_THEME.match(shape, index)
    return bool(word.languages) and len(word.text) == 2 and word.text[1] == "." and word.languages[0] in languages


def _particles_of_towns(words: list[Word], lexicon: Lexicon) -> set[int]:
    """The Los of Los Angeles, the Den of Den Haag, and Como."""
    found: set[int] = set()
    for index, word in enumerate(words):
        if word.particle_in and word.code != c.LOCATIVE and index and words[index - 1].code not in c.CONTENT:
            for end in range(index + (1 if len(word.text) > 3 else 2), min(index + _LONGEST_TOWN, len(words)) + 1):
                town = words[end - 1].code in c.CONTENT or end == index + 1
                if town and lexicon.gazetteer.about(text_of(words[index:end])):
                    found.add(index)
    return found


def _roman(word: Word, shape: str, index: int, lexicon: Lexicon) -> str:
    """`xiv` is a numeral anywhere; `vie`, `li` and `v.` only where they count a congress."""
    match = _ROMAN.fullmatch(word.text)
    if not match:
        return ""
    for length in range(len(match[1]), 0, -1):
        numeral, ending = word.text[:length].upper(), word.text[length:]
        if lexicon[numeral + ending].code == c.ROMAN:
            is_sure = length > 1 and numeral[0] != "L" and (ending in ("", ".") or not _SAYABLE.fullmatch(word.text))
            is_word = ending not in ("", ".") and (numeral[0] == "L" or (length > 1 and ending[-1] in "rs"))
            follows = shape[index - 1] if index else c.COMMA
            may_count = follows not in c.WORD + c.ANY_TERM + c.CUE and bool(_NUMBERED.match(shape, index + 1))
            is_sure = is_sure or (length > 1 and numeral[0] == "X")
            return numeral + ending if is_sure or (may_count and not is_word) else ""
    return ""


def _is_area_code(shape: str, index: int, word: Word, lexicon: Lexicon) -> bool:
    return (
        len(word.text) < 6
        and word.text[0].isalpha()
        and bool(_CODE_AFTER_TOWN.match(shape, index))
        and _is_area(word.text, lexicon)
        and not lexicon.gazetteer.areas(word.text)
    )


def _is_area(lower: str, lexicon: Lexicon) -> bool:
    areas = lexicon.gazetteer.areas
    return len(lower) < 8 and bool(areas(lower.upper())) and not (lower[-1] == "." and areas(lower[:-1].upper()))


def _is_acronym(match: re.Match[str], words: list[Word], lexicon: Lexicon, has_term: bool) -> bool:
    """A short word in brackets or before a year, which is no place and whose letters the words before it supply."""
    at = match.start()
    letters = words[at].bare
    if not (1 < len(letters) <= _LONGEST_ACRONYM) or words[at].languages:
        return False
    before, after = words[max(at - _REACH, 0) : at], words[at + 1 : at + _REACH]
    if at and abbreviates(letters, after + before if match["name"] else before):  # after: an inverted title
        town = lexicon.gazetteer.about(words[at].text)
        return not (town and town.curated)
    if not match["dated"] or _is_listed_place(words[at].text, lexicon):
        return False
    is_last = all(word.code not in c.CONTENT for word in words[match.end() : match.end() + 3])
    return len(letters) <= (_LONGEST_INITIALS if at and has_term else 5) and not (is_last and has_term)


def _is_place(words: list[Word], index: int, lexicon: Lexicon) -> bool:
    """Whether a word stands after the name, among those of a town or country."""
    if not any(word.code not in c.CONTENT for word in words[max(index - _LONGEST_TOWN, 0) : index]):
        return False
    ranges = ((index, index + 1), (index, index + 2), (index - 1, index + 1))
    return any(_is_listed_place(text_of(words[start:end]), lexicon) for start, end in ranges)


def _is_listed_place(text: str, lexicon: Lexicon) -> bool:
    return bool(lexicon.gazetteer.about(text) or lexicon.gazetteer.areas(text))


def _as_initials(lower: str, lexicon: Lexicon) -> str:
    is_cut_short = lower[-1] == "." and len(lower) > 3 and "." not in lower[:-1]  # Fla.
    return _capitalised(lower) if is_cut_short else lexicon.usage.written(lower) or _upper_case(lower)


def _capitalised(lower: str) -> str:
    return _upper_case(lower[:1]) + lower[1:]


def _upper_case(lower: str) -> str:
    return "".join([letter.upper() if len(letter.upper()) == 1 else letter for letter in lower])

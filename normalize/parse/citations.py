"""Words as citations write them: cut short (`Int. Conf. Acoust., Speech`), or with their year (`ECAI2020`)."""

from normalize.grammar import classes as c
from normalize.grammar.patterns import one_of
from normalize.lexicon.classify import Lexicon
from normalize.lexicon.numerals import full_year
from normalize.lexicon.word import FIELDS, Word
from normalize.text.fold import bare

_BEFORE_ACRONYM = one_of("comma isbd_mark colon stop dash open open_square any_quote symbol any_ordinal")
_LEADS_TO_ACRONYM = one_of("wrapper context held initials")
_AFTER_ABBREVIATION = one_of("comma semicolon colon and link lower")
_ENDS_CITED_NAME = one_of("any_year month isbd_mark wrapper cue")
_REACH = 20


def split_years(words: list[Word], lexicon: Lexicon) -> list[Word]:
    """Part an acronym from its year where a name may begin. The JPEG2000 of `Workshop on JPEG2000` is a theme."""
    split: list[Word] = []
    for word in words:
        if word.dated and (_may_begin_name(split) or abbreviates(bare(word.dated[0]), split[-_REACH:])):
            split += [lexicon[word.dated[0]], _year(word.dated[1], lexicon)]
        else:
            split.append(word)
    return split


def abbreviates(letters: str, words: list[Word]) -> bool:
    """Whether folded letters are the first ones of some of the words, in their order."""
    found = 0
    for word in words:
        found += found < len(letters) and word.bare[:1] == letters[found]
    return found == len(letters)


def _year(raw: str, lexicon: Lexicon) -> Word:
    if lexicon[raw].code == c.YEAR:
        return lexicon[raw]
    year = Word(raw)
    year.bare, year.code, year.value = raw[-2:], c.SHORT_YEAR, full_year(int(raw[-2:]))
    return year


def _may_begin_name(before: list[Word]) -> bool:
    last = [word.code for word in before[-4:]]
    if not last or last[-1] in _BEFORE_ACRONYM:
        return True
    while last and last[-1] in c.PARTICLE:
        last.pop()
    return not last or last[-1] in _LEADS_TO_ACRONYM


def with_abbreviations(words: list[Word], lexicon: Lexicon) -> list[Word]:
    """After an abbreviated term, an unlisted word keeps its full stop, unless that may end the name."""
    if not [word for word in words if word.abbreviates]:
        return words
    kept: list[Word] = []
    is_cited = is_cut_short = False
    for index, word in enumerate(words):
        if is_cited and _has_stop(word) and not _is_other_than_theme(word, lexicon):
            following = words[index + 1] if index + 1 < len(words) else None
            goes_on = following is not None and (
                following.code in _AFTER_ABBREVIATION
                or (following.text[-1] == "." and not _is_other_than_theme(following, lexicon))
            )
            if goes_on or is_cut_short:
                word, is_cut_short = _abbreviation(word.raw), True
        elif word.term:
            is_cited, is_cut_short = bool(word.abbreviates) or (is_cited and not is_cut_short), False
            if word.abbreviates and len(word.languages) > 1:
                word = _in_language_of(word, kept[-_REACH:], lexicon)
        elif word.abbreviates and word.code in c.WRAPPER + c.FORMAL:
            is_cited = True
        elif word.code in _ENDS_CITED_NAME and any(other.term for other in words[max(index - _REACH, 0) : index]):
            is_cited = False
        else:
            is_cut_short = word.code in c.WORD and word.text[-1] == "."
        kept.append(word)
    return kept


def _in_language_of(term: Word, before: list[Word], lexicon: Lexicon) -> Word:
    """`Symp.` is English after `Proc.` or `3rd`, although these are no part of the name."""
    signs = {word.languages[0] for word in before if word.code == c.WRAPPER and len(word.languages) == 1}
    endings = {word.key.lstrip("0123456789") for word in before if word.code == c.DIGIT_ORDINAL}
    for entry in term.abbreviates:
        if entry.language in signs or not endings.isdisjoint(lexicon.grammar(entry.language).ordinals):
            nouns = [found.noun for found in lexicon.vocabulary.lookup(entry.value.casefold()) if found.noun]
            narrowed = Word(term.raw)
            for field in FIELDS:
                setattr(narrowed, field, getattr(term, field))
            narrowed.languages = (entry.language,)
            narrowed.term = next((noun for noun in nouns if noun.language == entry.language), term.term)
            return narrowed
    return term


def _has_stop(word: Word) -> bool:
    return word.pieces[1:] == (".",)


def _is_other_than_theme(word: Word, lexicon: Lexicon) -> bool:
    whole = lexicon[word.pieces[0]] if _has_stop(word) else word
    town = lexicon.gazetteer.about(whole.text)
    return whole.code not in c.WORD or bool(town and town.curated) or bool(lexicon.gazetteer.areas(whole.text))


def _abbreviation(raw: str) -> Word:
    word = Word(raw)
    word.bare, word.code = bare(word.text), c.LOWER if word.text.islower() else c.CAPITALISED
    return word

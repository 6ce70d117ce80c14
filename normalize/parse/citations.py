"""Words as citations write them: cut short (`Int. Conf. Acoust., Speech`), or with their year (`ECAI2020`)."""

from normalize.grammar import classes as c
from normalize.grammar.patterns import one_of
from normalize.lexicon.classify import Lexicon
from normalize.lexicon.word import Word
from normalize.text.fold import bare

_BEFORE_ACRONYM = one_of(
    "comma isbd_mark colon stop dash open open_square any_quote symbol any_ordinal wrapper context held locative"
)
_LEADS_TO_ACRONYM = one_of("wrapper context held initials")
_AFTER_ABBREVIATION = one_of("comma semicolon colon and link lower")
_ENDS_CITED_NAME = one_of("any_year month isbd_mark wrapper cue")


def split_years(words: list[Word], lexicon: Lexicon) -> list[Word]:
    """Part an acronym from its year where a name may begin. The JPEG2000 of `Workshop on JPEG2000` is a theme."""
    split: list[Word] = []
    for word in words:
        split += [lexicon[piece] for piece in word.dated] if word.dated and _may_begin_name(split) else [word]
    return split


def _may_begin_name(before: list[Word]) -> bool:
    last = [word.code for word in before[-4:]]
    if not last or (last[-1] in _BEFORE_ACRONYM and last[-2:] != [c.CAPITALISED, c.LOCATIVE]):
        return True
    if last[-1] == c.LOCATIVE:  # at, but not the in of `Advances in JPEG2000`
        return before[-1].languages[:1] == ("en",) and len(before[-1].languages) == 1
    while last and last[-1] in c.PARTICLE:
        last.pop()
    return not last or last[-1] in _LEADS_TO_ACRONYM


def with_abbreviations(words: list[Word], lexicon: Lexicon) -> list[Word]:
    """After an abbreviated term, an unlisted word keeps its full stop, unless that may end the name."""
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
        elif word.abbreviates and word.code in c.WRAPPER + c.FORMAL:
            is_cited = True
        elif word.code in _ENDS_CITED_NAME and any(other.term for other in words[max(index - 20, 0) : index]):
            is_cited = False
        else:
            is_cut_short = word.code in c.WORD and word.text[-1] == "."
        kept.append(word)
    return kept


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

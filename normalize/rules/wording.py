"""Write words as they stand in a heading: language, capitals, long forms, nominative (§§ 403, 478)."""

from normalize.grammar import classes as c
from normalize.grammar.patterns import one_of
from normalize.lexicon.classify import Lexicon
from normalize.lexicon.vocabulary import Noun
from normalize.lexicon.word import Word
from normalize.text.inflect import adjective_stem, nominative_ending, with_head

_BEFORE_A_CAPITAL = one_of("isbd_colon colon stop any_quote dash open")


def language_of(words: list[Word], term: Word | None, lexicon: Lexicon) -> str:
    """The language that most words have, among those of the term."""
    options = term.languages if term else ()
    if len(options) == 1:
        return options[0]
    votes = dict.fromkeys(options, 0.0)
    for word in words:
        if word is not term:
            for language in word.languages:
                if language in votes or not options:
                    votes[language] = votes.get(language, 0) + (1 if word.particle_in else 1.5)
    if not votes:
        return ""
    best = max(votes, key=votes.__getitem__)
    if not votes[best] and len(words) > 1 and all(word.text.isascii() and word.text[-2:] != "er" for word in words):
        return next((language for language in options if lexicon.grammar(language).premodifiers), best)
    return best


def write(words: list[Word], language: str, opens: bool, agreeing: int = 0) -> list[str]:
    """Capitalise all but articles, prepositions and conjunctions; write out abbreviations; drop quotation marks.

    There is one piece for each word, with the blank before it. A particle that `opens` the words keeps its capital.
    The long form of an adjective ends in `*` for `decline`, so only the first `agreeing` words can have one.
    """
    pieces: list[str] = []
    for word in words:
        pieces.append(word.titled)
        if not (word.languages or word.code in c.ANY_QUOTE):
            continue
        index = len(pieces) - 1
        if word.particle_in:
            if language in word.particle_in or (word.text.islower() and len(word.text) < 4):
                keeps = words[index - 1].code in _BEFORE_A_CAPITAL if index else opens
                pieces[index] = word.raw if keeps or len(word.text) == 1 else word.raw.lower()
        elif word.code == c.THEME_CUE or (word.code == c.OCCASION and " " not in word.text):
            pieces[index] = word.raw
        elif word.code in c.ANY_QUOTE:
            _unquote(words, pieces, index)
        if word.abbreviates:
            pieces[index] = _long_form(word, language, index < agreeing)
    return pieces


def _unquote(words: list[Word], pieces: list[str], index: int) -> None:
    word = words[index]
    if word.code == c.QUOTE or word.raw != word.text:
        pieces[index] = (
            " " if word.raw != word.text and index + 1 < len(words) and words[index + 1].raw[0] != " " else ""
        )


def _long_form(word: Word, language: str, agrees: bool) -> str:
    """Only terms, their attributes, body words and particles are written out, not titles such as Dr."""
    entry = next((entry for entry in word.abbreviates if entry.language == language), None)
    if entry is None or word.code in c.WORD or "title" in word.roles or ("*" in entry.value and not agrees):
        return word.titled
    value = entry.value if word.code in c.PARTICLE else entry.value[0].upper() + entry.value[1:]
    return word.raw.replace(word.text, value)


def decline(
    words: list[Word],
    pieces: list[str],
    at: int,
    noun: Noun,
    lexicon: Lexicon,
    *,
    governed: bool,
    singular: bool = False,
) -> None:
    """Put the noun at an index, and the adjectives before it, into the nominative.

    `governed` says that an article or preposition stood before the words; `singular` asks for the singular (§ 484).
    """
    word = words[at]
    plural = noun.is_plural and not singular
    changes = (noun.is_oblique and " " not in word.text) or plural != noun.is_plural
    if changes and not word.abbreviates:
        blank = pieces[at][: len(pieces[at]) - len(word.text)]
        pieces[at] = blank + with_head(pieces[at].lstrip(), word.head, noun.plural if plural else noun.singular)
    grammar = lexicon.grammar(noun.language)
    ending = nominative_ending(grammar.nominative, noun.gender, plural) if grammar.nominative else ""
    for index in range(len(words)):
        if "*" in pieces[index] and words[index].abbreviates:
            pieces[index] = pieces[index].replace("*", ending or _short_ending(grammar.endings, noun.gender, plural))
        elif (
            index < at
            and ending
            and (governed or changes)
            and (stem := _stem_if_adjective(words[index], noun.language, lexicon))
        ):
            pieces[index] = pieces[index][: len(pieces[index]) - len(words[index].text) + len(stem)] + ending


def _short_ending(endings: tuple[str, ...], gender: str, plural: bool) -> str:
    """The Romance languages list their four endings as masculine, feminine and their plurals."""
    return endings[(gender == "f") + 2 * plural] if len(endings) == 4 else endings[0]


def _stem_if_adjective(word: Word, language: str, lexicon: Lexicon) -> str | None:
    grammar = lexicon.grammar(language)
    stem = adjective_stem(word.text, grammar.endings)
    if stem is None or word.code not in c.ATTRIBUTE + c.WORD or "forenames" in word.roles:
        return None
    if word.code in c.ATTRIBUTE and not word.languages and "-" in stem:  # Deutsch-Französischen
        return stem
    if word.code in c.ATTRIBUTE:  # a listed adjective declines unless it has but one form: Schweizer
        forms = (lexicon.vocabulary.lookup((stem + ending).casefold()) for ending in grammar.endings)
        return stem if all(forms) else None
    if lexicon.gazetteer.areas(word.text) or lexicon.gazetteer.about(word.text) or word.text.endswith("er"):
        return None
    return (
        stem if stem.lower().endswith(grammar.adjectives) or word.text.endswith("en") or word.code == c.LOWER else None
    )


def body_name(words: list[Word], lexicon: Lexicon) -> str:
    """An organiser as it is written, in the nominative and without its legal form."""
    while len(words) > 1 and (words[-1].code == c.COMMA or (words[-1].body and words[-1].body.kind == "legal")):
        words = words[:-1]
    pieces = [word.raw for word in words]
    at = next((index for index, word in enumerate(words) if word.body or word.term or word.particle_in), None)
    if at is not None and (noun := words[at].body or words[at].term):
        decline(words, pieces, at, noun, lexicon, governed=True)
    return "".join(pieces).strip()

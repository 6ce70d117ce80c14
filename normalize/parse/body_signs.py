"""What the words of a phrase show of a body: its noun, its legal form, or the ending of a subject or group."""

from normalize.grammar import classes as c
from normalize.grammar.patterns import Pattern
from normalize.lexicon.word import Word
from normalize.parse.candidate import Range
from normalize.parse.heads import Head
from normalize.parse.source import Source

_FIRST_NOUNS = Pattern(
    "noun_or_adjective ((and genitive? | comma)? [content apostrophe plus town wrapper article]){0,11}",
    "[Irish Peat and Bog Society] of Dublin",
    noun_or_adjective="[content town wrapper]",
)
_NAMES_ITS_FIELD = Pattern("[topic genitive] | [proper formal initials town]", "Stiftung [für] Moorkunde")


def first_nouns(source: Source, start: int, end: int) -> int:
    """Where the words end that stand before the first preposition."""
    found = _FIRST_NOUNS.match(source.shape, start, end)
    return found.end() if found else start


def body_noun(source: Source, start: int, end: int) -> int:
    """The first noun for a body, a strong one before a weak one; -1 if none. `Recht und Gesellschaft` has none."""
    nouns = []
    for index in range(start, end):
        word = source.words[index]
        if word.body and word.body.kind != "legal":
            nouns.append((word.body.weak or word.body.is_plural or word.body.kind == "venue", index))
        elif word.code in c.AND + c.COMMA and not _joins_modifiers(source, index, end):
            break
    return min(nouns)[1] if nouns else -1


def _joins_modifiers(source: Source, joint: int, end: int) -> bool:
    """`Stadt- und Kreisverband`, `Deutsche und Österreichische Gesellschaft`, `Law and Economics Center`."""
    before = source.words[joint - 1]
    if before.text[-1] == "-" or before.code in c.ADJECTIVE + c.INITIALS or len(before.text) == 1:
        return True
    return any(
        word.body and source.has_premodifiers(at) for at, word in enumerate(source.words[:end]) if at > joint + 1
    )


def is_one_body(source: Source, start: int, at: int, end: int) -> bool:
    """A noun in the plural names a group, and a weak one needs more words: `Bund Heimat und Umwelt`."""
    word, shape = source.words[at], source.shape
    if at < 0 or word.body is None:
        return False
    if word.body.is_plural:
        return shape[at + 1 : at + 2] in (c.GENITIVE, c.TOPIC) and at + 1 < end
    return not word.body.weak or at > start or bool(_NAMES_ITS_FIELD.match(shape, at + 1, end))


def kind_of_nouns(source: Source, start: int, end: int, languages: tuple[str, ...]) -> str:
    """`subject`, `group` or nothing, by the last word that is no region; in a Romance language by any."""
    lexicon = source.lexicon
    areas = lexicon.gazetteer.areas
    words = [word for word in source.words[start:end] if not (areas(word.text) or areas(word.text.removesuffix("s")))]
    for word in words[-1:] if languages and lexicon.grammar(languages[0]).compounds else words[::-1]:
        if kind := "group" if is_plural(word) else lexicon.endings.kind_of(word, languages):
            return kind
    return ""


def has_later_body(source: Source, start: int, end: int) -> bool:
    """`Frauenbewegung der Erzdiözese Wien`."""
    return any(code in c.INSTITUTION for code in source.shape[start:end])


def is_plural(word: Word) -> bool:
    """Whether it names several bodies."""
    return word.body is not None and word.body.is_plural


def is_plural_after(source: Source, link: int, noun: int) -> bool:
    """`der Historischen Institute` are several, though the English word is one."""
    word, languages = source.words[noun], source.words[link].languages
    own = [each.noun for each in source.lexicon.vocabulary.lookup(word.key) if each.language in languages]
    is_english = source.has_premodifiers(link)
    return bool(own) and not is_english and all(each and each.is_plural for each in own) and not is_plural(word)


def has_legal_form(source: Source, start: int, end: int) -> bool:
    """Whether a phrase ends in AG, e.V. or the like."""
    last = source.words[end - 1]
    entries = source.lexicon.vocabulary.lookup(last.key) if end - start > 1 and not last.text.istitle() else ()
    return any(entry.kind == "legal" for entry in entries) or (last.body is not None and last.body.kind == "legal")


def is_geographic(source: Source, word: Word) -> bool:
    """Whether it is the adjective of a state, region or town."""
    is_adjective = word.text.endswith("er") and source.lexicon.gazetteer.from_adjective(word.text)
    return word.code == c.GEOGRAPHIC or bool(is_adjective)


def has_seat(source: Source, phrase: Range) -> bool:
    """Whether a town or state follows the noun as it is, with no ending or preposition."""
    start, end = phrase
    if source.shape[end : end + 3] == c.TOWN + c.COMMA + c.TOWN:
        return True
    is_place = source.lexicon.gazetteer.areas(source.words[end - 1].text) or is_curated_town(source, end - 1)
    return end - start > 1 and source.shape[end - 2] not in c.PARTICLE and bool(is_place)


def is_curated_town(source: Source, at: int) -> bool:
    """Whether the word at an index is a well-known town."""
    town = source.lexicon.gazetteer.about(source.words[at].text)
    return town is not None and town.curated


def is_regular(source: Source, head: Head) -> bool:
    """Whether the head is that of a body's regular meeting: `Jahrestagung`, `Annual Conference`."""
    return is_regular_word(source, (head.first, head.end), source.words[head.term])


def is_regular_word(source: Source, words: Range, term: Word) -> bool:
    """The same for a term among some words."""
    return c.FREQUENCY in source.shape[words[0] : words[1]] or source.lexicon.endings.is_regular(term)


def is_group_of_houses(source: Source, at: int, phrase: Range) -> bool:
    """`Städtische Museen Kiel`, `Museen zu Kiel`: the institutions of one town are one body."""
    noun, end = source.words[at].body, phrase[1]
    if noun is None or noun.kind != "institution":
        return False
    seat = at + 1 + (source.shape[at + 1 : at + 2] in (c.LOCATIVE, c.TOPIC))
    return seat < len(source.shape) and seat <= end + 1 and is_curated_town(source, seat)

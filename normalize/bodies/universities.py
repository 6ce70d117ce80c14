"""General and technical universities of the German-speaking area (§ 402)."""

from normalize.bodies.draft import Context, Draft
from normalize.bodies.lexicon import BodyLexicon, Token
from normalize.bodies.references import is_title
from normalize.bodies.territories import in_genitive
from normalize.bodies.towns import read_town
from normalize.bodies.unit import Unit, trimmed
from normalize.grammar import classes as c
from normalize.lexicon.place_index import GERMAN_SPEAKING
from normalize.lexicon.word import text_of
from normalize.text.inflect import adjective_stem

_LONGEST_GAP = 6


def standard_name(unit: Unit, context: Context) -> str | None:
    """§ 402: the standard name of a general or technical university in the German-speaking area."""
    lexicon, seats = context.lexicon, unit.places or context.seats
    if "university" not in unit.kinds or unit.language != "de":
        return None
    if seats and seats[0].country and seats[0].country not in GERMAN_SPEAKING:
        return None
    words = lexicon.words(unit.name(lexicon))
    head = next((index for index, word in enumerate(words) if "university" in word.kinds), None)
    if head is None:
        return None
    noun, before, after = lexicon.token(words[head].text.rpartition("-")[2] or "-"), words[:head], words[head + 1 :]
    technical = next((word for word in before if "technical" in word.marks), None)
    is_patron = all(word.code in c.CAPITALISED + c.DASH or "general" in word.marks for word in after)
    is_patron = is_patron or (after[0].code == c.GENITIVE and in_genitive(after[1:], lexicon) is not None)
    if not (is_patron and ("general" in noun.marks or ("college" in noun.marks and technical))):
        return None
    adjectives = lexicon.common.grammar("de").adjectives
    for word in before:
        stem = adjective_stem(word.key, ("e",)) or ""
        is_subject = stem.endswith(adjectives) or "adjective" in word.marks or word.code == c.FORMAL
        if is_subject and not (
            word is technical or word.code == c.GEOGRAPHIC or is_title(word) or "plain" in word.marks
        ):
            return None
    return f"{technical.text} {noun.text}" if technical else noun.text


def among_namesakes(name: str, standard: str, qualifier: tuple[str, ...], lexicon: BodyLexicon) -> tuple[str, ...]:
    """§ 415: in a town with several general universities, the official name tells them apart."""
    has_namesakes = len(qualifier) == 1 and qualifier[0] in lexicon.places["universities"]
    return (*qualifier, name) if has_namesakes and name != standard and " " not in standard else qualifier


def as_one_university(words: list[Token], steps: Draft, lexicon: BodyLexicon) -> list[Token]:
    """`Universität - Gesamthochschule - Siegen` is one body, which goes by the first of the two words."""
    words = [part for word in words for part in _apart_from_town(word, lexicon)]
    for index, word in enumerate(words):
        first, _, second = word.text.rpartition("-")
        if (
            first
            and second
            and _is_general(lexicon.token(second), lexicon)
            and _is_general(lexicon.token(first), lexicon)
        ):
            steps.note("one university", second)
            return _joined([*words[:index], lexicon.token(word.raw.removesuffix(f"-{second}"))], words[index + 1 :])
    found = [index for index, word in enumerate(words) if "university" in word.kinds][:2]
    if len(found) < 2 or found[1] - found[0] > _LONGEST_GAP or not _is_general(words[found[0]], lexicon):
        return words
    first_noun, noun = found
    start = noun - ("technical" in words[noun - 1].marks)
    in_brackets = words[start - 1].code == c.OPEN  # Universität Karlsruhe (TH)
    is_other_word = _is_general(words[noun], lexicon) and not words[first_noun].key.endswith(words[noun].key)
    between = trimmed([word for word in words[first_noun + 1 : start] if word.code not in c.OPEN + c.PLUS])
    if not (in_brackets or is_other_word) or (between and not read_town(between, lexicon)):
        return words
    end = noun + 1
    if between and words[end : end + 1] and words[end].code == c.GENITIVE:  # Universität des Landes Hessen
        end = next((index for index in range(end, len(words)) if words[index].code == c.COMMA), len(words))
    steps.note("one university", text_of(words[start:end]))
    name, rest = [*words[: first_noun + 1], *between], words[end:]
    return [*name, *rest] if between and not in_brackets else _joined(name, rest)


def _apart_from_town(word: Token, lexicon: BodyLexicon) -> list[Token]:
    """§ 404: a town that hangs on the word for a university, as in `Universität-Gesamthochschule-Siegen`."""
    parts = word.raw.split("-")
    for index in range(1, len(parts)):
        if parts[index - 1].strip() and parts[index] and _is_general(lexicon.token(parts[index - 1]), lexicon):
            town = lexicon.token(" " + "-".join(parts[index:]))
            if not town.kinds and read_town([town], lexicon):
                return [lexicon.token("-".join(parts[:index])), town]
    return [word]


def _is_general(word: Token, lexicon: BodyLexicon) -> bool:
    return "general" in lexicon.token(word.marks.get("short") or word.text[word.head :] or "-").marks


def _joined(name: list[Token], rest: list[Token]) -> list[Token]:
    """The name and what follows it, less the mark that closed the second word."""
    return [*name, *rest[bool(rest) and rest[0].code in c.DASH + c.CLOSE :]]

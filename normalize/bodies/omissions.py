"""What is left out of a name: its article, legal form and number (§§ 403, 404)."""

from dataclasses import replace

from normalize.bodies.draft import Draft
from normalize.bodies.lexicon import BodyLexicon, Token
from normalize.bodies.result import Level
from normalize.bodies.towns import read_town
from normalize.bodies.unit import NO_BODY, Unit, trimmed
from normalize.grammar import classes as c
from normalize.grammar.patterns import Pattern, one_of
from normalize.lexicon.word import shape_of, text_of
from normalize.text.inflect import adjective_stem, nominative_ending

_CLOSING_NUMBER = Pattern("[capitalised any_body venue] [roman small_number] end", "Städtisches [Gymnasium II]")
_JOINTS = one_of("and dash comma stop plus")


def without_article(unit: Unit, draft: Draft, others: list[tuple[str, str]], lexicon: BodyLexicon) -> Unit:
    """§ 403: a leading article goes, unless the adjectives after it would have to change."""
    article, *rest = unit.words
    is_german = "de" in article.particle_in and (unit.language == "de" or len(article.particle_in) == 1)
    is_article = article.code == c.ARTICLE or (article.code == c.GENITIVE and is_german) or article.key in ("a", "an")
    if not rest or not is_article or (unit.language and unit.language not in article.particle_in):
        return unit
    if read_town(unit.words[:2], lexicon) or rest[0].code in _JOINTS or (len(article.text) == 1 and unit.head < 0):
        return unit
    shorter = unit.with_words(rest, lexicon)
    noun = unit.words[unit.head].body if unit.head >= 0 else None
    grammar = lexicon.common.grammar("de")
    if is_german and not (article.text.islower() or (noun and noun.is_oblique)):
        gender = noun.gender if noun and noun.gender else {"r": "m", "s": "n"}.get(article.key[-1], "f")
        ending = nominative_ending(grammar.nominative, gender, False)
        changed = _with_endings(rest, ending, lexicon)
        if changed != text_of(rest):
            draft.note("article kept", article.text)
            others.append((changed, "411"))
            return unit
    shorter.governed = is_german
    draft.note("article", article.text)
    return shorter


def _with_endings(words: list[Token], ending: str, lexicon: BodyLexicon) -> str:
    """The words with another ending on the adjectives that begin them."""
    grammar = lexicon.common.grammar("de")
    pieces = [word.raw for word in words]
    for index, word in enumerate(words):
        stem = adjective_stem(word.text, ("e", "en"))
        is_listed = "adjective" in word.marks or word.code in c.ADJECTIVE + c.WORD_ORDINAL
        if word.kinds or not stem or not (is_listed or (stem.endswith(grammar.adjectives) and index < len(words) - 1)):
            break
        pieces[index] = word.raw.replace(word.text, stem + ending)
    return "".join(pieces).strip()


def as_level(unit: Unit, lexicon: BodyLexicon) -> Unit:
    """§ 403: an organ or division never keeps its article: `Der Hessische Minister`."""
    if unit.head < 1 or unit.known:
        return unit
    article = unit.words[0]
    is_article = article.code == c.ARTICLE or (article.code == c.GENITIVE and "de" in article.particle_in)
    if not is_article or (unit.language and unit.language not in article.particle_in):
        return unit
    words, noun = unit.words[1:], unit.words[unit.head]
    if (
        article.key == "der"
        and noun.key.endswith("e")
        and (strong := lexicon.token(f"{noun.raw}r")).kinds == noun.kinds
    ):
        words[unit.head - 1] = strong  # der Beauftragte
    return replace(unit.with_words(words, lexicon), governed=True)


def _shows_a_body(unit: Unit) -> bool:
    """§ 404,a: whether the name tells without its legal form that it is a body's."""
    return bool(unit.kinds - NO_BODY and "vague" not in unit.kinds) or unit.marked("initials") is not None


def without_legal_form(unit: Unit, draft: Draft, others: list[tuple[str, str]], lexicon: BodyLexicon) -> Unit:
    """§ 404: a legal form at either end goes, unless nothing else shows that it is a body."""
    first, *rest = unit.words
    if rest and "trade" in first.marks and rest[0].code not in c.LINK + c.AND:
        draft.kinds |= {"firm"}
        draft.note("trade", first.text)
        others.append((unit.name(lexicon), "409"))
        unit = unit.with_words(rest, lexicon)
        if not (unit.legal or _shows_a_body(unit) or unit.marked("partner", "kin")):  # its legal form is missing
            draft.doubt("official_name", unit.name(lexicon))
    elif rest and first.marks.keys() & {"legal", "registered"}:
        draft.kinds |= {"firm"} if "legal" in first.marks else set()
        shorter = unit.with_words(rest, lexicon)
        shorter.legal = [first, *unit.legal]
        if _shows_a_body(shorter) and rest[0].code not in c.LINK + c.AND:
            draft.note("legal", text_of(shorter.legal))
            others.append((unit.name(lexicon), "409"))
            return shorter
    if not unit.legal:
        return unit
    legal = text_of(trimmed(unit.legal))
    if _shows_a_body(unit) or "status" in unit.legal[-1].marks:
        draft.note("legal", legal)
        return unit
    draft.note("legal kept", legal)
    if unit.seats and unit.seats.joint != "mark" and unit.given[-1] is unit.legal[-1]:  # the town does not end the name
        start = next(index for index, word in enumerate(unit.given) if word is unit.words[0])
        return replace(unit.with_words(unit.given[start:], lexicon), seats=unit.seats._replace(typed=""))
    return unit.with_words(unit.words + unit.legal, lexicon)


def without_number(unit: Unit, draft: Draft, lexicon: BodyLexicon) -> tuple[Unit, int]:
    """§§ 404, 415, 423: an institution's ordinal moves into the qualifier; a closing number gives a reference."""
    words = unit.words
    if len(words) < 2 or not unit.kinds & {"seated", "church", "congregation"} or "firm" in draft.kinds:
        return unit, 0
    if words[0].code in c.ANY_ORDINAL and words[0].value and "state" not in words[1].roles:
        draft.note("number", words[0].text)
        return unit.with_words(words[1:], lexicon), words[0].value
    if words[-1].value and _CLOSING_NUMBER.search(shape_of(words)) and not unit.marked("saint"):
        shorter = unit.with_words(words[:-1], lexicon)
        draft.note("number", words[-1].text)
        draft.doubt("number_unsure", words[-1].text)
        draft.refer((Level(shorter.name(lexicon), (str(words[-1].value),)),), "411")
        return shorter, 0
    return unit, 0

"""Bodies with two designations (§ 405) or with names in several languages (§ 406)."""

from normalize.bodies.basic import form_independent
from normalize.bodies.draft import Context, Draft
from normalize.bodies.lexicon import BodyLexicon, Token
from normalize.bodies.qualifier import is_firm, is_supralocal
from normalize.bodies.result import Level
from normalize.bodies.superiors import DEPENDENT
from normalize.bodies.unit import Unit, read_unit
from normalize.grammar import classes as c
from normalize.grammar.patterns import Pattern
from normalize.lexicon.word import shape_of, text_of
from normalize.text.fold import bare

_INTERNATIONAL_LANGUAGE = "en"
_SHORTEST_WITH_INITIALS = 3
_APPOSING = ("-", "–", ":")
_SET_OFF_INITIALS = Pattern("[open comma dash] [initials capitalised]", "Verein für Moorkunde [(VFM])")


def abbreviates(initials: str, words: list[Token]) -> bool:
    """Whether the letters are the initials of the words, with or without those of particles and inner parts."""
    letters = bare(initials)
    text = " ".join(word.bare for word in words if word.bare)
    firsts = "".join(word.bare[:1] for word in words if word.text[0].isupper())
    return len(letters) > 1 and letters[0] == text[:1] and _is_within(letters, text) and _is_within(firsts, letters)


def _is_within(letters: str, text: str) -> bool:
    rest = iter(text)
    return all(letter in rest for letter in letters)


def split_initials(words: list[Token], lexicon: BodyLexicon) -> tuple[list[Token], str]:
    """A name without its own initials in brackets or after a comma or dash, and those."""
    for found in _SET_OFF_INITIALS.finditer(shape_of(words), 2):
        start, initials = found.start(), words[found.end() - 1]
        in_brackets = words[start].code == c.OPEN
        end = found.end() + in_brackets
        is_set_off = words[found.end() : end] == [lexicon.token(")")] if in_brackets else end == len(words)
        is_evident = in_brackets and initials.code == c.INITIALS and not lexicon.gazetteer.areas(initials.text)
        is_set_off = is_set_off and (in_brackets or initials.code == c.INITIALS)
        if is_set_off and not initials.marks and (is_evident or abbreviates(initials.text, words[:start])):
            return words[:start] + words[end:], initials.text
    for index in range(_SHORTEST_WITH_INITIALS, len(words)):
        word = words[index]
        is_plain = word.code == c.INITIALS and not word.marks and words[index - 1].code in c.CONTENT
        if is_plain and not lexicon.gazetteer.areas(word.text) and _are_closing_initials(words, index, lexicon):
            return words[:index] + words[index + 1 :], word.text
    return words, ""


def _are_closing_initials(words: list[Token], index: int, lexicon: BodyLexicon) -> bool:
    """`Gesellschaft für Moorkunde GFM e.V.`; a first word such as Stiftung, or a patron, may lack its letter."""
    name = words[:index]
    without_patron = [lexicon.token(name[0].text.rpartition("-")[2] or name[0].text), *name[1:]]
    if not any(abbreviates(words[index].text, form) for form in (name, name[1:], without_patron)):
        return False
    return index == len(words) - 1 or read_unit(words, lexicon).words[-1] is words[index]


def are_designations(first: Unit, second: Unit) -> bool:
    """Whether two parts of a text name one body, and not a body and its superior."""
    if first.territory or second.head < 0:
        return False
    if (first.is_initials or first.known) and abbreviates(text_of(first.words), second.words):
        return True
    if first.known or (first.is_initials and "body" in first.words[0].roles):
        return False
    if first.head < 0:
        return not second.kinds & (DEPENDENT - {"committee"}) and not first.legal
    return bool(second.kinds & {"group", "club"}) and not (second.kinds | first.kinds) & (DEPENDENT | {"part"})


def _joint(first: Unit, second: Unit, words: list[Token]) -> Token | None:
    """The comma or the like, if nothing else stands between the two, in this order."""
    length, both = len(first.given), [*first.given, *second.given]
    for index in range(length, len(words)):
        beside = words[index - length : index] + words[index + 1 : index + 1 + len(second.given)]
        if beside == both and words[index].code not in c.PARTICLE:
            return words[index]
    return None


def _share_noun(first: Unit, second: Unit) -> bool:
    """Whether both end in one noun, as Museum and Landesmuseum do."""
    nouns = (unit.words[unit.head] for unit in (first, second))
    short, long = sorted((noun.text[noun.head :].casefold() for noun in nouns), key=len)
    return long.endswith(short)


def _has_institutes(unit: Unit) -> bool:
    return bool(unit.kinds & {"umbrella", "university", "group", "club", "firm"}) or not unit.kinds & {"seated"}


def may_name_one_body(upper: Unit, lower: Unit, words: list[Token]) -> bool:
    """Whether what reads as a body under another (§ 429) may as well be two designations of one (§ 405)."""
    if any(unit.head < 0 or unit.kinds & DEPENDENT for unit in (upper, lower)) or lower.is_bare:
        return False
    joint = _joint(upper, lower, words)
    mark = joint or _joint(lower, upper, words)
    if mark and mark.text in _APPOSING:
        return "university" not in upper.kinds or "university" in lower.kinds
    return joint is not None and (_share_noun(upper, lower) or not _has_institutes(upper))


def is_second_name(first: Unit, second: Unit, words: list[Token], lexicon: BodyLexicon) -> bool:
    """§ 405: an institution's second designation follows a dash or colon, or speaks of a whole state or region."""
    joint = _joint(first, second, words)
    if not (joint and may_name_one_body(first, second, words)) or not first.kinds & {"seated", "university"}:
        return False
    if _has_institutes(first) and not (_share_noun(first, second) or "university" in second.kinds):
        return False
    return (joint.text in _APPOSING and len(second.words) > 1) or is_supralocal(second, lexicon)


def form_designations(first: Unit, second: Unit, words: list[Token], context: Context) -> Draft:
    """§ 405: the first designation; the second if the first abbreviates it; both if the first shows no body."""
    lexicon = context.lexicon
    first.seats, first.legal = first.seats or second.seats, first.legal or second.legal
    is_short = first.head < 0 and abbreviates(text_of(first.words), second.words)
    if is_short and not is_firm(second, context):
        draft = form_independent(second, context).decide("second name", text_of(first.words))
        draft.refer((Level(text_of(first.words)),), "411")
        return draft
    if first.head >= 0:
        draft = form_independent(first, context).decide("first name", first.name(lexicon))
        draft.told.append(text_of(second.words))
        may_have_units = len(first.words) > 1 or not second.kinds & {"group", "club"}
        if may_have_units and not context.hints.kind:
            draft.doubt("level_unsure", second.name(lexicon))
    else:
        both = read_unit(words, lexicon)
        both.words, both.language = words[: len(words) - len(second.given) + len(second.words)], second.language
        both.seats, both.legal = second.seats, second.legal
        both.head = len(both.words) - len(second.words) + second.head
        draft = form_independent(both, context).decide("both names", text_of(first.words))
        draft.kinds |= {"two designations"}
    draft.refer((Level(second.name(lexicon), draft.levels[0].qualifier),), "411")
    return draft


def preferred(units: list[Unit], draft: Draft, lexicon: BodyLexicon) -> int:
    """§ 406: German, English, French and so on; English first for an international body."""
    international = any("international" in word.roles for unit in units for word in unit.words)

    def order(index: int) -> tuple[bool, int, bool, str]:
        language = units[index].language
        is_first = international and language == _INTERNATIONAL_LANGUAGE
        return not is_first, lexicon.common.grammar(language).rank, not language, language

    best = min(range(len(units)), key=order)
    if not order(best)[0] and min(order(index)[1] for index in range(len(units))) < order(best)[1]:
        draft.doubt("parallel_names")
    return best

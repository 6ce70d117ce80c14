"""Whether a body that a name mentions is its superior, or only its subject (§§ 426, 428, 459, 476)."""

from normalize.bodies.lexicon import BodyLexicon, Token
from normalize.bodies.towns import is_evident
from normalize.bodies.unit import NO_BODY, WEAK, Unit, read_unit
from normalize.grammar import classes as c
from normalize.lexicon.word import text_of

DEPENDENT = frozenset({"committee", "division", "executive", "members", "collection", "organ", "province"})
"""The kinds of noun that speak of a superior."""
_SOVEREIGN = frozenset({"diocese", "parish", "congregation", "monastery", "church"})


def is_superior(parent: Unit, unit: Unit, link: int, has_article: bool, lexicon: BodyLexicon) -> bool:
    words, kinds = unit.given, unit.kinds
    is_direct, is_genitive = link == unit.head + 1, words[link].code == c.GENITIVE
    is_house = "university" in parent.kinds or ("part" in kinds and parent.kinds == {"seated"} and not parent.is_bare)
    is_object = is_genitive and "object" in words[link - 1].marks
    if is_object and not (is_house and kinds & {"part", "seated"}):
        return False
    if parent.territory:  # §§ 459, 460: what is no organ keeps the name of its territory
        has_title = any(word.kinds for word in parent.words)
        town = parent.territory.town
        if town and not has_title and not is_evident(parent.words, town, lexicon):  # Department of Energy
            return False
        is_organ = "organ" in kinds and not kinds & {"embassy", "consulate"}
        return (is_genitive or "realm" in words[link].marks) and (
            is_organ or (has_title and bool(kinds & (DEPENDENT - {"collection"})))
        )
    if parent.kinds & _SOVEREIGN or (parent.known and parent.known.kind in ("order", "catholic")):  # § 476
        return bool(kinds & DEPENDENT) and "collection" not in kinds and (is_genitive or not parent.known)
    if parent.known:
        return is_genitive or "host" in words[link].marks
    if parent.is_initials:
        is_state = lexicon.gazetteer.areas(parent.words[0].text) and "body" not in parent.words[0].roles
        return not is_state and is_genitive and (has_article or "body" in parent.words[0].roles)
    noun = parent.words[parent.head].body if parent.head >= 0 else None
    if noun is None:
        return False
    if parent.kinds <= NO_BODY or (noun.is_plural and not parent.kinds & {"firm", "seated", "forces"}):
        return "members" in kinds & parent.kinds
    if parent.is_bare and not parent.seats:
        return is_direct and is_genitive and has_article and not kinds & {"group"} and "activity" not in parent.kinds
    if not is_genitive and "host" not in words[link].marks:
        return False
    if not is_genitive:
        is_named = len(parent.words) > 1 or parent.words[0].head > 0
        is_host = bool(parent.kinds & {"group", "club", "seated", "firm"}) and is_named
        is_within = is_host and bool(kinds & {"committee", "division"})
        has_article = has_article or words[link].key.endswith("m")  # beim, am, im
        is_seated = bool(parent.seats) and "seated" in parent.kinds
        return bool(parent.kinds & {"university", "organ"}) or is_seated or (is_within and has_article)
    return has_article or "university" in parent.kinds


def stands_before(parent: Unit, noun: Token, is_bare: bool, lexicon: BodyLexicon) -> bool:
    if parent.territory:
        town = parent.territory.town
        return "organ" in noun.kinds and (town is None or is_evident(parent.words, town, lexicon))
    if parent.known:
        return parent.known.kind != "order"
    if parent.is_initials:
        return "body" in parent.words[0].roles and ("part" not in noun.kinds or is_bare)
    if parent.head < 0 or parent.kinds <= WEAK or (parent.is_bare and not parent.seats):
        return False
    if parent.seats:
        return parent.seats.joint != "mark" and parent.seats.is_sure
    if not any(lexicon.common.grammar(language).premodifiers for language in noun.languages):
        return False
    if parent.head < len(parent.words) - 1:
        return "university" in parent.kinds and bool(lexicon.gazetteer.areas(text_of(parent.words[parent.head + 2 :])))
    if is_bare and noun.kinds & {"group", "organ"}:
        return False
    is_whole = parent.kinds & {"university", "group", "church", "diocese"} or (is_bare and "part" not in parent.kinds)
    return bool(is_whole) and not parent.kinds & {"members", "executive"}


def as_branch(unit: Unit, lexicon: BodyLexicon) -> Unit:
    """Under a society or firm, `Bezirk Oberrhein` is no territory and `Werk Dormagen` no firm, but a branch."""
    if not unit.given:
        return unit
    first = unit.given[0]
    is_area = bool(first.kinds & {"district", "quarter"}) and "province" not in first.kinds
    if not ((is_area or "plant" in first.kinds) and not first.head and not unit.legal):
        return unit
    words = [lexicon.as_noun(first, frozenset({"division", "branch"})), *unit.given[1:]]
    return read_unit(words, lexicon, governed=unit.governed)

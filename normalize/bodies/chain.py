"""Split a text into the bodies that it names, from the highest down (§§ 426, 428)."""

from typing import NamedTuple

from normalize.bodies.lexicon import BodyLexicon, Token
from normalize.bodies.occupation import read_occupation
from normalize.bodies.superiors import DEPENDENT, as_branch, is_superior, stands_before
from normalize.bodies.towns import is_evident
from normalize.bodies.unit import WEAK, Unit, find_head, read_unit, trimmed
from normalize.grammar import classes as c
from normalize.grammar.patterns import Pattern, one_of
from normalize.lexicon.word import shape_of

_MOST_LEVELS = 8
_LONGEST_MODIFIER = 4
_LONGEST_ABBREVIATION = 2
_SUPREME, _INDEPENDENT, _INSTITUTE, _DIVISION = range(4)
"""The ranks of bodies, from the highest."""
_SEPARATORS = one_of("comma semicolon isbd_colon colon stop isbd_slash")
_NEXT_IN_LIST = Pattern("[and comma] (genitive article? | article)", "Archiv des Vereins [und der] Stiftung")


class Chain(NamedTuple):
    """The bodies of a text."""

    units: list[Unit]
    others: list[Unit]
    """Further superiors beside the first unit (§§ 433, 434)."""
    connected: bool = False
    """Whether the last unit and its superior were one phrase."""


def read_chain(words: list[Token], lexicon: BodyLexicon) -> Chain:
    """The units of a text, whether it lists them, joins them by a genitive, or sets them side by side."""
    words = trimmed(words)
    whole = read_unit(words, lexicon)
    if whole.known or whole.territory:
        return Chain([whole], [])
    chains = [_phrase(segment, lexicon, False, _MOST_LEVELS) for segment in _segments(words, lexicon)]
    for chain in chains:  # a far-off namesake of a word is no superior
        unit = chain.units[0]
        town = unit.territory.town if unit.territory else None
        if town and len(unit.words) == 1 and not is_evident(unit.words, town, lexicon):
            unit.territory = None
    for chain in chains[1:] if chains[0].units[0].kinds & {"group", "club"} else ():
        chain.units[0] = as_branch(chain.units[0], lexicon)
    top = min(range(len(chains)), key=lambda index: _rank(chains[index].units[0]))
    if top:
        chains = [*chains[top:], *chains[top - 1 :: -1]]
    units = [unit for chain in chains for unit in chain.units]
    others = chains[0].others
    peers = next((index for index, unit in enumerate(units) if _rank(unit) != _INDEPENDENT), 0)
    if peers > 1 and units[peers].kinds & DEPENDENT and all(unit.kinds & {"group", "club"} for unit in units[:peers]):
        units, others = [units[0], *units[peers:]], units[1:peers]
    elif len(units) > 2 and units[2].kinds & DEPENDENT and units[0].kinds == units[1].kinds > frozenset({"seated"}):
        units, others = [units[0], *units[2:]], units[1:2]
    return Chain(units, others, len(chains) == 1 and chains[0].connected)


def _rank(unit: Unit) -> int:
    """Lower for bodies that tend to stand higher."""
    kinds = unit.kinds
    if unit.territory or (unit.known and unit.known.kind != "association"):
        return _SUPREME
    if "group" in kinds and any(word.code in c.ADJECTIVE for word in unit.words[: unit.head]) and "branch" not in kinds:
        return _INDEPENDENT
    if kinds & (DEPENDENT - {"organ"}):
        return _DIVISION
    return _INSTITUTE if kinds & {"part", "organ"} else _INDEPENDENT


def _segments(words: list[Token], lexicon: BodyLexicon) -> list[list[Token]]:
    """The parts between commas and the like, where each names a body."""
    cuts = [index for index, word in enumerate(words) if word.code in _SEPARATORS or word.raw in (" -", " –")]
    segments: list[list[Token]] = []
    start = 0
    for cut, end in zip(cuts, [*cuts[1:], len(words)], strict=False):
        if len(segments) < _MOST_LEVELS and cut > start and _begins_body(words[start:cut], words[cut:end], lexicon):
            segments.append(words[start:cut])
            start = cut + 1
    return [*segments, words[start:]]


def _begins_body(before: list[Token], marked: list[Token], lexicon: BodyLexicon) -> bool:
    words = marked[1:]
    head = find_head(words, lexicon)
    if len(words) > 1 and words[0].code == c.GENITIVE and words[0].text.istitle():  # Stadt Celle, Der Bürgermeister
        return head > 0 and bool(trimmed(before) and words[head].kinds & {"organ", "executive"})
    if not words or not trimmed(before) or words[0].code in one_of("particle but article"):
        return False
    if head < 0:
        unit = read_unit(words, lexicon)
        is_listed = bool(unit.known) or (unit.is_initials and "body" in words[0].roles)
        return is_listed and _rank(read_unit(before, lexicon)) > _INDEPENDENT
    noun = words[head]
    if head == 0 and len(words) > 1 and noun.kinds & {"district"} and not noun.head:  # Partei, Bezirk Hannover
        return marked[0].code == c.COMMA and bool(read_unit(before, lexicon).kinds & {"group", "club"})
    if noun.kinds <= WEAK or before[-1].text.endswith("-"):
        return False
    if marked[0].code == c.STOP and words[0].raw == words[0].text:  # NRW.Bank
        return False
    if marked[0].code == c.STOP:
        first = read_unit(before, lexicon)
        return len(before[-1].text) > _LONGEST_ABBREVIATION and bool(first.head >= 0 or first.known or first.territory)
    in_list = any(word.code in c.THEME_LINK for word in before) and marked[0].code == c.COMMA
    is_item = head == 0 and len(words) > 1 and words[1].code == c.AND
    return not (in_list and (is_item or (noun.body is not None and noun.body.is_plural)))


def _phrase(words: list[Token], lexicon: BodyLexicon, governed: bool, depth: int) -> Chain:
    unit = read_unit(words, lexicon, governed=governed)
    if depth and not (unit.known or unit.territory or read_occupation(unit.given, lexicon)):
        for split in (_by_initials, _side_by_side, _by_genitive):
            if chain := split(unit, lexicon, depth - 1):
                return chain
    return Chain([unit], [])


def _by_initials(unit: Unit, lexicon: BodyLexicon, depth: int) -> Chain | None:
    """`VDI-Fachgruppe Getriebe`."""
    first = unit.given[0] if unit.given else None
    if not first or not first.head or not first.kinds & {"committee", "division", "executive"}:
        return None
    *initials, noun = first.text.split("-")
    parents = [read_unit([lexicon.token(part)], lexicon) for part in initials[:_MOST_LEVELS] if part and noun]
    if not parents or len(parents) < len(initials) or not all(each.is_initials or each.known for each in parents):
        return None
    own = read_unit([lexicon.token(noun), *unit.given[1:]], lexicon)
    return Chain([parents[0], own], parents[1:], True)


def _side_by_side(unit: Unit, lexicon: BodyLexicon, depth: int) -> Chain | None:
    """`Yale University Library`, `Universität Graz Institut für Physik`."""
    words = unit.given
    nouns = [index for index, word in enumerate(words) if index and word.kinds & (DEPENDENT | {"part"})]
    for noun in nouns[:_MOST_LEVELS]:
        for start in range(noun, max(noun - _LONGEST_MODIFIER, 0), -1):
            if words[start - 1].code in one_of("particle comma dash stop") or words[start].code in c.PARTICLE:
                break
            if start + find_head(words[start:], lexicon) != noun:
                continue
            parent = read_unit(words[:start], lexicon, governed=unit.governed)
            if stands_before(parent, words[noun], start == noun == len(words) - 1, lexicon):
                below = _phrase(words[start:], lexicon, False, depth)
                return Chain([*_phrase(words[:start], lexicon, unit.governed, depth).units, *below.units], [], True)
    return None


def _by_genitive(unit: Unit, lexicon: BodyLexicon, depth: int) -> Chain | None:
    """`Bibliothek der Universität Graz`, `Institut für Physik an der Universität Graz`."""
    words, kinds = unit.given, unit.kinds
    if unit.marked("joint"):
        return _joint(unit, lexicon)
    if not kinds & (DEPENDENT | {"seated"}) or "delegation" in kinds:
        return None
    links = [index for index in range(unit.head + 1, len(words) - 1) if _is_link(words[index], kinds)]
    for link in links[: 2 * _MOST_LEVELS]:
        articles = c.ARTICLE if words[link].code == c.GENITIVE else c.ARTICLE + c.GENITIVE  # an der
        start = link + 1 + (words[link + 1].code in articles)
        if start >= len(words) or words[link - 1].code in c.PARTICLE:
            continue
        listed = _listed(words[start:], lexicon)
        parent = read_unit(listed[0], lexicon, governed=True)
        if is_superior(parent, unit, link, start > link + 1 or "of" not in words[link].marks, lexicon):
            above = _phrase(listed[0], lexicon, True, depth)
            others = [read_unit(other, lexicon, governed=True) for other in listed[1:]]
            own = read_unit(words[:link], lexicon, governed=unit.governed)
            return Chain([*above.units, own], others or above.others, True)
    return None


def _is_link(word: Token, kinds: frozenset[str]) -> bool:
    """Whether a superior may follow: `der`, `bei`, and after an organ `von`."""
    return word.code == c.GENITIVE or "host" in word.marks or ("organ" in kinds and "realm" in word.marks)


def _joint(unit: Unit, lexicon: BodyLexicon) -> Chain | None:
    """§ 433: a joint body keeps the names of its superiors."""
    link = next((i for i in range(unit.head + 1, len(unit.given) - 1) if unit.given[i].code == c.GENITIVE), None)
    listed = _listed(unit.given[link + 1 :], lexicon) if link and unit.head >= 0 else []
    if len(listed) < 2:
        return None
    first, *others = [read_unit(words[words[0].code == c.ARTICLE :], lexicon, governed=True) for words in listed]
    return Chain([first, Unit(unit.given, unit.given, unit.language, head=unit.head)], others)


def _listed(words: list[Token], lexicon: BodyLexicon) -> list[list[Token]]:
    """`der Gesellschaft A und des Vereins B` are two."""
    bodies: list[list[Token]] = []
    start = 0
    for joint in _NEXT_IN_LIST.finditer(shape_of(words)):
        rest = words[joint.end() :]
        if len(bodies) < _MOST_LEVELS and joint.start() > start and rest:
            head = find_head(rest, lexicon)
            is_body = head >= 0 and not rest[head].kinds <= WEAK and (len(rest) > 1 or rest[0].head > 0)
            if is_body or shape_of(rest) == c.INITIALS:
                bodies.append(words[start : joint.start()])
                start = joint.end()
    return [*bodies, words[start:]]

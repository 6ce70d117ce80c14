"""Choose a cluster's heading among its forms (GND rule C3, § 481), and complete its qualifier."""

import re
from collections import Counter
from collections.abc import Sequence

from normalize.authority.collection import Item, Qualifier
from normalize.cases import loosely
from normalize.lexicon.classify import Lexicon
from normalize.text.tokens import tokenise

_INTERNATIONAL_LANGUAGE = "en"
_ABBREVIATED = re.compile(r"[^\W\d]\.(?: |$)")


def preferred(items: Sequence[Item], lexicon: Lexicon) -> int:
    """The index of the item whose name the cluster takes. It does not depend on the order of the items."""
    if len({item.name for item in items}) == 1:
        return min(range(len(items)), key=lambda index: (_standing(items[index]), _fullness(items[index])))
    international = any(
        "international" in lexicon[token].roles for name in {item.name for item in items} for token in tokenise(name)
    )
    countries = {item.home_country for item in items} - {""}
    forms = Counter(item.profile.names[0].key for item in items)
    spellings = Counter(loosely(item.name) for item in items)
    references = {loosely(variant) for item in items if not item.status for variant in item.variants}

    def language(item: Item) -> tuple[bool, bool, int]:
        """§ 481: that of a fixed host country; English if international; then German, English, French and so on."""
        grammar = lexicon.grammar(item.language)
        first = international and not countries and item.language == _INTERNATIONAL_LANGUAGE
        return countries.isdisjoint(grammar.countries), not first, grammar.rank

    def order(index: int) -> tuple[object, ...]:
        item = items[index]
        name, own = item.name, loosely(item.name)
        return (
            _standing(item),
            language(item),
            own in references and own not in map(loosely, item.variants),
            (-forms[item.profile.names[0].key], name.isupper() and " " in name, bool(_ABBREVIATED.search(name))),
            (-spellings[own], not item.was_heading, item.is_flagged),
            name.count(" "),  # C3: short forms are preferred
            (name.isascii(), -len(own.replace(" ", ""))),  # a slip mostly drops a letter or an umlaut
            _fullness(item),
        )

    return min(range(len(items)), key=order)


def _standing(item: Item) -> tuple[bool, ...]:
    is_foreign = item.is_foreign
    return bool(item.status), not item.has_heading, not item.is_preferred, is_foreign, is_foreign and item.is_flagged


def _fullness(item: Item) -> tuple[object, ...]:
    """Among forms of one name: a heading, the fuller qualifier, the lower id."""
    return not item.was_heading, -sum(map(bool, item.qualifier)), not item.id, len(item.id), item.handle, item.label


def completed(chosen: Item, items: Sequence[Item]) -> Qualifier:
    """§ 483: each part that the chosen form lacks comes from the others, the commonest value first."""
    if all(item.qualifier == chosen.qualifier for item in items):
        return chosen.qualifier
    ranked = sorted(items, key=lambda item: (item.profile.occasion.is_open, not item.was_heading, item.label))
    own = chosen.qualifier
    namesake = own.namesake or _commonest([one.qualifier.namesake for one in items if one.profile.occasion.namesake])
    number = own.number or _commonest([item.qualifier.number for item in items])
    year = own.year or _commonest([item.qualifier.year for item in items])
    placed = next((item.qualifier for item in (chosen, *ranked) if item.qualifier.places), own)
    return own._replace(
        namesake=namesake, number=number, year=year, places=placed.places, more_places=placed.more_places
    )


def _commonest(values: Sequence[str | None]) -> str | None:
    counts = Counter(value for value in values if value)
    return min(counts, key=lambda value: (-counts[value], value), default=None)


def _with_its_body(item: Item, chosen: Item) -> str:
    """The term of `Jahrestagung <Moorverein, 1990>` is no name under another qualifier."""
    body = item.qualifier.namesake
    is_lost = body and item.profile.organisers and body != chosen.qualifier.namesake
    return f"{body} / {item.name}" if is_lost else item.full_name


def other_forms(chosen: Item, items: Sequence[Item]) -> list[str]:
    """C3: every other form becomes a reference. Forms that differ only in case and punctuation count once."""
    names = {name for item in items for name in (_with_its_body(item, chosen), *item.variants)}
    forms = {loosely(chosen.full_name): chosen.full_name}
    for name in sorted(names, key=lambda name: (name.isupper(), name)):
        forms.setdefault(loosely(name), name)
    return sorted(list(forms.values())[1:])

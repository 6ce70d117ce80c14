"""Territorial bodies as headings, in exile and under occupation (§§ 440-447, 452)."""

from normalize.bodies.draft import Context, Draft
from normalize.bodies.lexicon import BodyLexicon
from normalize.bodies.occupation import Occupation
from normalize.bodies.result import Level, as_qualifier, rak
from normalize.bodies.territories import Territory, in_exile
from normalize.bodies.unit import Unit, read_unit


def form_territory(territory: Territory, lexicon: BodyLexicon, typed: str = "") -> Draft:
    """§§ 440-447, with a reference from the name as it was typed."""
    levels, town = territory.levels, territory.town
    is_local = territory.kind not in ("country", "state") and rak(levels) not in lexicon.places["city state"]
    draft = Draft(levels, frozenset({"territory", "public", *(["local unit"] if is_local else [])}))
    draft.country, draft.seats = territory.country, (town,) if town else ()
    if territory.kind == "quarter" and len(levels) > 1:
        if named := lexicon.known(f"{levels[0].name} {levels[1].qualifier[0]}"):
            draft.levels = (Level(named.heading),)
            draft.refer(levels, "443")
    elif territory.kind == "quarter" and typed and "-" not in typed and town:
        draft.refer((Level(typed, (town.rak,)),), "443")
    elif typed and typed != levels[0].name and not (town and "," in typed):
        draft.refer((Level(typed),), "440")
    if town and town.doubt:
        draft.doubt("place_" + town.doubt, town.rak)
    elif territory.kind in ("state", "district") and not territory.country and not lexicon.known(rak(levels)):
        draft.doubt("place_unknown", levels[0].name)
    is_divided = levels[0].name in lexicon.places["region"] or rak(draft.levels) in lexicon.places["divided"]
    if (is_divided and not levels[0].qualifier) or territory.is_colony:  # §§ 444, 445
        draft.doubt("period", rak(levels))
    if territory.is_colony:
        return draft.decide("colony", rak(levels))
    return draft.decide("quarter" if territory.kind == "quarter" else "territory", rak(draft.levels))


def form_in_exile(state: Draft, unit: Unit, lexicon: BodyLexicon) -> Draft:
    """§ 444."""
    state.levels = in_exile(state.levels, lexicon)
    state.references = []
    state.told.append(unit.words[unit.head].text)
    state.settle("period")
    return state.decide("exile", rak(state.levels))


def form_occupying(found: Occupation, parent: Draft | None, context: Context) -> Draft:
    """§ 452: under the occupied or dependent territory, with a reference from the power."""
    lexicon = context.lexicon
    name, own_name = (read_unit(words, lexicon, governed=True).name(lexicon) for words in (found.name, found.own_name))
    above = parent or (form_territory(found.territory, lexicon) if found.territory else None)
    if above is None:
        draft = Draft((Level(name),), frozenset({"organ", "public"})).decide("name", name)
        draft.doubt("parent_unknown", name)
        return draft
    draft = above.below((*above.levels, Level(name)), frozenset({"organ"})).decide("occupying", name)
    draft.refer((Level(name, as_qualifier(above.levels)),), "456")
    if found.territory and found.territory.kind == "country" and not parent:  # § 444: a colony is not the later state
        draft.doubt("period", rak(above.levels))
    if found.power:
        draft.refer((*found.power.levels, Level(own_name, as_qualifier(above.levels))), "452")
    if found.territory and found.territory.levels[0].name == above.levels[0].name:
        draft.told.append(found.typed)
    return draft

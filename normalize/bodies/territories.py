"""Territorial bodies (§§ 440-447), and the places and regions that other names refer to."""

import re
from typing import NamedTuple

from normalize.bodies.lexicon import BodyLexicon, Token
from normalize.bodies.result import Level, Levels
from normalize.bodies.seats import PART_NUMBER
from normalize.bodies.towns import read_town
from normalize.grammar import classes as c
from normalize.lexicon.place import Place
from normalize.lexicon.place_index import GERMAN_SPEAKING
from normalize.lexicon.word import text_of
from normalize.rules.places_in_names import leading_place

_LONGEST = 10
_LONGEST_UNLISTED = 3
_SHORTEST_GENITIVE = 6
_TITLES = frozenset({"state", "district", "town"})
_HEADING = re.compile(r"([^<>]*?) ?(?:<([^<>]*)>?)?")


class Territory(NamedTuple):
    """A state, an administrative district or a town."""

    levels: Levels
    kind: str
    """`country`, `state`, `district`, `town` or `quarter`."""
    country: str = ""
    town: Place | None = None
    is_colony: bool = False


def read_levels(heading: str) -> Levels:
    """The levels of a text in the form of a heading."""
    levels = []
    for part in heading.replace("‹", "<").replace("›", ">").split(" / "):
        name, qualifier = match.groups("") if (match := _HEADING.fullmatch(part.strip())) else (part.strip(), "")
        levels.append(Level(name, (qualifier.strip(),) if qualifier.strip() else ()))
    return tuple(level for level in levels if level.name)


def of_town(town: Place) -> Territory:
    """§§ 442, 447: the river, region or state that follows a town's name is its qualifier."""
    name, *additions = town.rak.split(", ")
    return Territory((Level(name, tuple(additions)),), "town", town.country, town)


def named_area(text: str, lexicon: BodyLexicon, title: str = "") -> Territory | None:
    """The country or state of that name. §§ 441, 447: a state keeps its title only if a town has its name."""
    areas = lexicon.gazetteer.areas(text)
    if (known := lexicon.known(text)) and known.kind == "territory":
        kind = "country" if areas and areas[0].kind == "country" else "state"
        return Territory(read_levels(known.heading), kind, areas[0].country if areas else "")
    if not (area := next((area for area in areas if area.kind != "region" or title), None)):
        return None
    listed = lexicon.places["state"].get(area.name)  # its one heading, with or without a title in the text
    levels = read_levels((listed or area.name).replace(", DDR", " <DDR>"))
    about = None if listed else lexicon.gazetteer.about(area.name)
    if title and area.kind == "state" and about and about.curated and area.name not in lexicon.places["city state"]:
        levels = (Level(area.name, (title,)),)
    return Territory(levels, "country" if area.kind == "country" else "state", area.country)


def as_region(territory: Territory, lexicon: BodyLexicon) -> Levels:
    """§ 420: the form that a territory has in the qualifier of a society."""
    usual = lexicon.places["region"].get(territory.levels[0].name) if not territory.levels[0].qualifier else None
    return read_levels(usual) if usual else territory.levels


def read_territory(words: list[Token], lexicon: BodyLexicon) -> Territory | None:
    """The territory that all of the words name, with or without a title such as Republik or Stadt."""
    if not words or len(words) > _LONGEST:
        return None
    text = text_of(words)
    if words[-1].code == c.CLOSE and len(words) > 3 and "exile" in words[-2].kinds:  # Polen (Exilregierung)
        state = named_area(text_of(words[:-3]), lexicon)
        return state and state._replace(levels=in_exile(state.levels, lexicon))
    if quarter := _quarter(words, lexicon):
        return quarter
    if (known := lexicon.known(text)) and known.kind == "territory":
        return named_area(text, lexicon)
    is_titled = bool(words[0].kinds & _TITLES) and not words[0].head and len(words) > 1
    name = words[1 + (words[1].code == c.GENITIVE) :] if is_titled else []
    if "state" in words[0].kinds and name and (state := _titled(words[0], name, lexicon)) and state.country:
        return state
    town = read_town(words, lexicon)
    area = named_area(text, lexicon)
    has_addition = town and town.country in GERMAN_SPEAKING and ", " in town.rak  # Brandenburg alone is the state
    if area and (has_addition or not (town and town.curated and area.kind == "state")):
        return area
    if town:
        return of_town(town)
    if is_titled:
        return _titled(words[0], name, lexicon, is_linked=len(name) < len(words) - 1)
    if len(words) == 2 and words[0].code == c.GEOGRAPHIC and "state" in words[1].kinds and not words[1].head:
        return (found := leading_territory(words[:1], lexicon)) and found[1]
    if words[-1].kinds & _TITLES and len(words) > 1 and words[-1].body and words[-1].body.language == "en":
        return _titled(words[-1], words[:-1], lexicon)
    return None


def in_exile(state: Levels, lexicon: BodyLexicon) -> Levels:
    """§ 444: a government in exile is its country with the German word for it."""
    return (Level(state[0].name, (*state[0].qualifier, next(iter(lexicon.lists["exile"].values())))),)


def in_genitive(words: list[Token], lexicon: BodyLexicon) -> Territory | None:
    """The state of `des Saarlandes`."""
    text = text_of(words)
    if len(words) != 1 or len(text) < _SHORTEST_GENITIVE:
        return None
    return named_area(text.removesuffix("s"), lexicon) or named_area(text.removesuffix("es"), lexicon)


def _titled(title: Token, name: list[Token], lexicon: BodyLexicon, *, is_linked: bool = False) -> Territory | None:
    """§§ 441, 442: the title is left out, or tells a district from its town."""
    if not name or not title.body:
        return None
    text, town = text_of(name), read_town(name, lexicon)
    word = title.body.singular.replace("*", "er").title()
    if "colony" in title.kinds:  # § 444: apart from the state that it became
        area = named_area(text, lexicon)
        return Territory((Level(text, (word,)),), "country", area.country, is_colony=True) if area else None
    if "state" in title.kinds and (area := named_area(text, lexicon, word)):
        return area
    is_plain = all(each.code in c.CAPITALISED + c.GEOGRAPHIC and not (each.kinds or each.marks) for each in name)
    is_everyday = title.body.alone or lexicon.common.grammar(title.body.language).premodifiers  # City Planning
    is_name = is_plain and len(name) <= _LONGEST_UNLISTED and (is_linked or not is_everyday or "-" in text)
    if "town" in title.kinds:
        return of_town(town or lexicon.gazetteer.resolve(text)) if town or (is_name and len(name) == 1) else None
    if town and "/" not in town.id:
        return Territory((Level(town.rak.split(", ")[0], (word,)),), "district", town.country)
    if is_name and ("group" not in title.kinds or "-" in text) and ("state" not in title.kinds or len(name) == 1):
        return Territory((Level(text),), "state" if "state" in title.kinds else "district")
    return None


def _quarter(words: list[Token], lexicon: BodyLexicon) -> Territory | None:
    """§ 443: a named part of a town is joined to it by a hyphen; a numbered one is its division."""
    if (known := lexicon.known(text_of(words))) and known.kind == "quarter":
        town = lexicon.gazetteer.resolve(known.heading.partition("-")[0])
        return Territory((Level(known.heading),), "quarter", town.country, town)
    numbers = [word for word in words[-2:] if word.code in PART_NUMBER]
    nouns = [word for word in words[-2:] if word.kinds & {"quarter", "district"}]
    name = [word for word in words[:-2] if word.code != c.COMMA]
    if not (numbers and nouns and (main := read_town(name, lexicon))):
        return None
    numbered = (*of_town(main).levels, Level(nouns[0].titled.strip(), (str(numbers[0].value),)))
    return Territory(numbered, "quarter", main.country, main)


def leading_territory(words: list[Token], lexicon: BodyLexicon) -> tuple[int, Territory] | None:
    """The town or state whose name or adjective begins the words, and how many words that takes."""
    place = leading_place([*words], lexicon.common) if words and not words[0].kinds else None
    if place is None or place.kind == "region" or words[place.length - 1].code in c.PARTICLE:
        return None
    after = words[place.length : place.length + 1]
    if after and "state" in after[0].kinds and (state := read_territory(words[: place.length + 1], lexicon)):
        return (place.length + 1, state) if state.kind == "state" else None
    if place.town:
        is_evident = place.kind != "town" or place.is_well_known or place.town.country in GERMAN_SPEAKING
        return (place.length, of_town(place.town)) if is_evident else None
    entries = lexicon.common.vocabulary.lookup(words[0].key) if words[0].code == c.GEOGRAPHIC else ()
    name = next((entry.value for entry in entries if entry.kind == "state"), "") or text_of(words[: place.length])
    return place.length, named_area(name, lexicon) or Territory((Level(name),), "state")

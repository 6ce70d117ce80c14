"""RDA 11.2.3: the variant names, which the GND holds in 411."""

from normalize.grammar import classes as c
from normalize.lexicon.classify import Lexicon
from normalize.parse.candidate import Candidate
from normalize.parse.companions import acronym_beside, acronym_of
from normalize.parse.page import Parts
from normalize.parse.roles import Role
from normalize.rda.name import whole_name, with_its_organiser
from normalize.rules.name import Name
from normalize.rules.places_in_names import leading_place
from normalize.rules.references import spelt_out

VARIANT = "RDA 11.2.3"


def variants(parts: Parts, chosen: Candidate, name: Name, superiors: tuple[str, ...], roles: list[Role]) -> list[str]:
    """The acronym or the full form, the direct form, and those that begin otherwise."""
    source = parts.source
    found: list[str] = []
    if chosen.kind == "acronym":
        long = next((other for other in parts.others if other.is_named and not other.borrows_title), None)
        found += [whole_name(source, long, False).text()] if long else []
    elif acronym := acronym_beside(source, chosen, parts.others):
        roles.append((acronym.head[0], acronym.head[1], "acronym"))
        found.append(acronym_of(source.slice(*acronym.head))[0])
    if superiors:
        is_direct = chosen.organiser[1] == 0 and name.shape.strip(c.ATTRIBUTE + c.ANY_TERM)
        return [*found, *filter(None, [name.text() if is_direct else with_its_organiser(source, chosen, name)])]
    return found + of_name(name, parts.source.lexicon)


def of_name(name: Name, lexicon: Lexicon) -> list[str]:
    """A leading number spelt out, and the name without its town adjective."""
    found = [spelt] if (spelt := spelt_out(name.text(), name.language, lexicon)) else []
    place = leading_place(name.before_term(), lexicon) if name.term_word and name.may_hold_place else None
    if place and place.kind == "town adjective" and name.has_theme(place.length):
        found.append(name.text(name.kept[place.length :]))
    return found

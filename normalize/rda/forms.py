"""RDA 11.13.1.8: the label `Name (addition : number : date : place)`, which is also the GND's form."""

from normalize.result import Gnd, Reference
from normalize.rules.entry import Entry
from normalize.rules.qualifier import gnd_number
from normalize.rules.render import Forms

MOST_PLACES = 3


def label_qualifier(entry: Entry) -> str:
    """` (Veranstaltung : 3. : 1976 : Wien)`, or nothing if no part is known."""
    qualifier = entry.qualifier
    places = "; ".join(place.gnd for place in qualifier.places[:MOST_PLACES])
    parts = [qualifier.namesake, qualifier.number and gnd_number(qualifier.number), _date(entry), places]
    return f" ({text})" if (text := " : ".join(filter(None, parts))) else ""


def note_places(entry: Entry) -> None:
    """A label has up to three places. Which of more are the main ones, and which `u.a.` stands for, is not known."""
    places = entry.qualifier.places
    if entry.verdict.value == "sufficient" and (entry.qualifier.more_places or len(places) > MOST_PLACES):
        entry.log.doubt("more_places", "; ".join(place.gnd for place in places[:MOST_PLACES]))
    for place in places[2:MOST_PLACES]:
        if place.doubt:
            entry.log.doubt("place_" + place.doubt, place.gnd)


def forms(entry: Entry, variants: dict[str, str]) -> Forms:
    """The label, the variants as references, and the places in the GND's form."""
    qualifier, log = entry.qualifier, entry.log
    places = [place.gnd for place in qualifier.places]
    if entry.verdict.value != "sufficient":
        return None, [], None, places
    unit = entry.unit and f". {entry.unit}"
    tail = label_qualifier(entry)
    references = [Reference(other + tail + unit, rule) for other, rule in variants.items()]
    if tail:
        log.step("rda qualifier", tail[1:])
    label, number = entry.name + tail + unit, qualifier.number and gnd_number(qualifier.number)
    gnd = Gnd(entry.name, number, _date(entry), places[:MOST_PLACES], label, [each.heading for each in references])
    return label, references, gnd, places


def _date(entry: Entry) -> str | None:
    """The year, or the day by which a label tells two meetings of one year apart."""
    year = entry.qualifier.year
    return entry.day if year and entry.day.endswith(year) else year and year.replace(" - ", "-")

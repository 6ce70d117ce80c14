"""Ecumenical councils, which RAK enters in Latin."""

from normalize.parse.source import Source
from normalize.rda.variants import VARIANT
from normalize.rules.entry import Entry, Log, Verdict


def in_german(entry: Entry, source: Source) -> Entry:
    """GND rule C3: a council has its usual German name, and the Latin one is a variant."""
    if entry.council is None:
        return entry
    name, place = entry.council.gnd, entry.council.gnd_place
    log = Log()
    log.review = entry.log.review
    log.step("rda council", name)
    places = entry.qualifier.places or ((source.lexicon.gazetteer.resolve(place)._replace(doubt=""),) if place else ())
    others = [(other, VARIANT) for other in (entry.name, *(other for other, _ in entry.variants))]
    return entry._replace(
        verdict=Verdict("sufficient", "C3"), name=name, language="de", variants=others, log=log,
        qualifier=entry.qualifier._replace(places=places),
    )  # fmt: skip

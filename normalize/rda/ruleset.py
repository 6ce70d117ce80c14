"""The RDA rule set, as the engine calls it."""

from normalize.hints import Hints
from normalize.lexicon.classify import Lexicon
from normalize.parse.page import Parts
from normalize.parse.source import Source
from normalize.rda.choice import choose, rda_weights
from normalize.rda.established import enter_heading, label_of_series
from normalize.rda.forms import forms, note_places
from normalize.rda.title_page import enter_title_page
from normalize.rda.verdict import ADDITION, suggests_an_event
from normalize.rules.entry import Entry
from normalize.rules.ruleset import RuleSet


def _enter_text(parts: Parts, hints: Hints) -> Entry:
    label = label_of_series(parts.source)
    return enter_heading(label, hints, {}) if label else enter_title_page(parts, hints)


def _renamed(entry: Entry, name: str, lexicon: Lexicon) -> Entry:
    """Another name may need the addition Veranstaltung, or do without it."""
    addition = entry.qualifier.namesake
    if addition in (None, ADDITION):
        addition = None if suggests_an_event(Source(name, lexicon).words) else ADDITION
    return entry._replace(name=name, qualifier=entry.qualifier._replace(namesake=addition))


RDA = RuleSet("rda", enter_heading, _enter_text, forms, rda_weights, choose, note_places, _renamed, keeps_places=True)

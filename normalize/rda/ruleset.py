"""The RDA rule set, as the engine calls it."""

from normalize.hints import Hints
from normalize.parse.page import Parts
from normalize.rda.choice import choose, rda_weights
from normalize.rda.established import enter_heading, label_of_series
from normalize.rda.forms import forms, note_places
from normalize.rda.title_page import enter_title_page
from normalize.rules.entry import Entry
from normalize.rules.ruleset import RuleSet


def _enter_text(parts: Parts, hints: Hints) -> Entry:
    label = label_of_series(parts.source)
    return enter_heading(label, hints, {}) if label else enter_title_page(parts, hints)


RDA = RuleSet("rda", enter_heading, _enter_text, forms, rda_weights, choose, note_places, keeps_places=True)

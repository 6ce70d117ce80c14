"""What a page shows of one row."""

from collections.abc import Iterable
from typing import Any

from normalize.authority.match.results import Linked
from normalize.hints import HINT_NAMES, MAX_LENGTH
from normalize.jobs.decisions import key_of
from normalize.result import Review
from normalize.rows import CorrectedRow, Failure, Outcome
from normalize.rules.qualifier import place_statement

Card = dict[str, Any]
_SHOWN_OF_OVERLONG = 300


def card_of(outcome: Outcome, position: str = "", more_doubts: Iterable[Review] = ()) -> Card:
    """The card of a row, without its empty values. `row` and `given` are left out where they equal `text`."""
    row, record, given = key_of(outcome.input)
    name = outcome.input.get("name")
    text = name if isinstance(name, str) else given
    card: Card = {"position": position, "record": record, "id": outcome.input.get("id")}
    if len(text) > MAX_LENGTH or not given:  # no decision can name it
        card |= {"text": text[:_SHOWN_OF_OVERLONG] + "…" * bool(given), "locked": True}
    else:
        card |= {"text": text, "row": row != text and row, "given": given != text and given}
    card["id"] = card["id"] is not None and str(card["id"])
    if isinstance(outcome.input, CorrectedRow):
        card |= {"corrected": True, "retyped": name != outcome.input.given.get("name")}
    card["hints"] = {key: str(value) for key in HINT_NAMES if (value := outcome.input.get(key)) not in (None, "")}
    if isinstance(outcome, Failure):
        card |= {"verdict": "failed", "error": outcome.error.removeprefix(f"{position}: ")}
    else:
        card |= {
            "verdict": outcome.verdict,
            "rule": outcome.rule,
            "heading": outcome.heading,
            "name": outcome.name,
            "number": outcome.number,
            "year": outcome.year,
            "place": outcome.places and place_statement(outcome.places, outcome._details.more_places),
            "organiser": outcome.organisers and outcome.organisers[0],
            "entry_under": outcome.entry_under,
            "references": outcome.references,
            "gnd": outcome.gnd and outcome.gnd.label,
            "spans": [span[:3] for span in outcome.spans],
            "review": [*outcome.review, *more_doubts],
            "alternatives": [other.heading or other.name for other in outcome.alternatives] if outcome.review else [],
            "steps": outcome._details.steps,
        }
    if isinstance(outcome, Linked):
        candidates = [one[:3] for one in outcome.candidates or ()]
        card |= {"match": outcome.match, "candidates": candidates, "entry_under_id": outcome.entry_under_id}
    return {key: value for key, value in card.items() if value}

"""What the stages of a rule set hand on, and the entry that they end in."""

from typing import NamedTuple

from normalize.lexicon.councils import Council
from normalize.lexicon.place import Place
from normalize.messages import DOUBTS
from normalize.result import Joint, Review, Step

Variant = tuple[str, str]
"""Another name, with the paragraph that asks for a reference."""


class Log:
    """The steps taken and the doubts met. It is all that the stages share, and it decides nothing."""

    __slots__ = ("review", "steps")

    def __init__(self) -> None:
        self.steps: list[Step] = []
        self.review: list[Review] = []

    def step(self, *step: str) -> None:
        """Add a key of `messages.DECISIONS` with the values for its sentence."""
        self.steps.append(step)

    def doubt(self, code: str, *values: str) -> None:
        """Add a review entry."""
        self.review.append(Review(code, DOUBTS[code].format(*values)))

    def settle(self, *codes: str) -> None:
        """Withdraw doubts."""
        self.review = [review for review in self.review if review.code not in codes]


class Qualifier(NamedTuple):
    """The parts of the Ordnungshilfe."""

    number: str | None
    year: str | None
    places: tuple[Place, ...]
    more_places: bool = False
    namesake: str | None = None
    is_series: bool = False


class Verdict(NamedTuple):
    """Whether the name gets a heading, and by which paragraph."""

    value: str
    rule: str


class Entry(NamedTuple):
    """All that a rule set says of one congress. The heading, references and GND form are rendered from it."""

    verdict: Verdict
    name: str
    language: str
    qualifier: Qualifier
    variants: list[Variant]
    organisers: list[str]
    joint: list[Joint]
    spans: list[tuple[int, int, str]]
    """Start and end in the cleaned text, and the kind."""
    confidence: float
    """The chance that these words are the name."""
    log: Log
    was_heading: bool = False
    council: Council | None = None
    unit: str = ""
    """The subordinate unit of a heading."""
    superiors: tuple[str, ...] = ()
    """RDA: the bodies with which the name begins, from the highest down."""
    rivals: tuple[tuple[str, float], ...] = ()
    """Other forms of the same reading, each with its share of the reading's chance."""
    day: str = ""
    """The full date of a GND label."""
    series_places: tuple[Place, ...] = ()
    """The town of a series that is tied to one, which only the GND form shows (rule C3)."""

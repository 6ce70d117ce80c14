"""The parts of a result while the rules form them."""

from dataclasses import dataclass, field

from normalize.lexicon.place import Place
from normalize.messages import DOUBTS
from normalize.result import Joint, Review, Step


@dataclass(slots=True)
class Draft:
    """The engine renders the heading, the references and the GND form from this."""

    verdict: str = ""
    rule: str = ""
    name: str = ""
    language: str = ""
    number: str | None = None
    year: str | None = None
    places: list[Place] = field(default_factory=list)
    more_places: bool = False
    namesake: str | None = None
    is_series: bool = False
    was_heading: bool = False
    confidence: float = 1.0
    gnd_name: str | None = None
    gnd_places: list[str] | None = None
    organisers: list[str] = field(default_factory=list)
    variants: list[tuple[str, str]] = field(default_factory=list)
    """Other names, each with the paragraph that asks for a reference."""
    joint: list[Joint] = field(default_factory=list)
    spans: list[tuple[int, int, str]] = field(default_factory=list)
    """Start and end in the cleaned text, and the kind."""
    review: list[Review] = field(default_factory=list)
    steps: list[Step] = field(default_factory=list)

    def doubt(self, code: str, *values: str) -> None:
        """Add a review entry."""
        self.review.append(Review(code, DOUBTS[code].format(*values)))

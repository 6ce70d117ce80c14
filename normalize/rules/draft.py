"""The parts of a result while the rules form them."""

from normalize.lexicon.place import Place
from normalize.messages import DOUBTS
from normalize.result import Joint, Review, Step


class Draft:
    """The engine renders the heading, the references and the GND form from this."""

    verdict = rule = name = language = ""
    number: str | None = None
    year: str | None = None
    namesake: str | None = None
    more_places = is_series = was_heading = False
    entry_under: str | None = None
    gnd_name: str | None = None
    gnd_places: list[str] | None = None

    def __init__(self, confidence: float = 1.0) -> None:
        self.confidence = confidence
        self.places: list[Place] = []
        self.organisers: list[str] = []
        self.variants: list[tuple[str, str]] = []
        """Other names, each with the paragraph that asks for a reference."""
        self.joint: list[Joint] = []
        self.spans: list[tuple[int, int, str]] = []
        """Start and end in the cleaned text, and the kind."""
        self.review: list[Review] = []
        self.steps: list[Step] = []

    def doubt(self, code: str, *values: str) -> None:
        """Add a review entry."""
        self.review.append(Review(code, DOUBTS[code].format(*values)))

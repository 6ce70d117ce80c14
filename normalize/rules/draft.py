"""The parts of a result while the rules form them."""

from normalize.lexicon.place import Place
from normalize.messages import DOUBTS
from normalize.result import Joint, Review, Step


class Draft:
    """The engine renders the heading, the references and the GND form from this."""

    __slots__ = (
        "confidence", "entry_under", "gnd_name", "gnd_places", "is_series", "joint", "language", "more_places", "name",
        "namesake", "number", "organisers", "places", "review", "rule", "spans", "steps", "variants", "verdict",
        "was_heading", "year",
    )  # fmt: skip

    def __init__(self, confidence: float = 1.0) -> None:
        self.confidence = confidence
        self.verdict = self.rule = self.name = self.language = ""
        self.number: str | None = None
        self.year: str | None = None
        self.namesake: str | None = None
        self.more_places = self.is_series = self.was_heading = False
        self.entry_under: str | None = None
        self.gnd_name: str | None = None
        self.gnd_places: list[str] | None = None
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

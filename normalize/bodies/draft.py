"""A body's heading while the rules form it."""

from dataclasses import dataclass, field, replace

from normalize.bodies.hints import BodyHints
from normalize.bodies.lexicon import BodyLexicon
from normalize.bodies.messages import DECISIONS, DOUBTS
from normalize.bodies.result import Levels
from normalize.lexicon.place import Place
from normalize.messages import DOUBTS as PLACE_DOUBTS
from normalize.result import Decision, Review


@dataclass(frozen=True)
class Context:
    """What the rules know beside the words."""

    lexicon: BodyLexicon
    hints: BodyHints
    seats: tuple[Place, ...] = ()
    """The places that apply where a name states none."""
    is_lent: bool = False
    """Whether the seats are those of a body further down."""


@dataclass
class Draft:
    """A heading with what led to it. One without `levels` is no body."""

    levels: Levels = ()
    kinds: frozenset[str] = frozenset()
    """Those of its noun, and what the rules found: `territory`, `local unit`, `public`, `religious`, `catholic`,
    `order`, `large` (§ 435), `seatless`, `absorbed` (it stands for an organ without heading), `fixed levels`."""
    seats: tuple[Place, ...] = ()
    country: str = ""
    parent: Levels = ()
    root: Levels = ()
    """The nearest level that stands on its own (§ 432); empty if it does so itself."""
    full: Levels = ()
    """The heading with the level that it passes over, or with the organ that gets no heading."""
    rule: str = ""
    references: list[tuple[Levels, str]] = field(default_factory=list)
    decisions: list[Decision] = field(default_factory=list)
    review: list[Review] = field(default_factory=list)
    other_names: dict[str, str] = field(default_factory=dict)
    """The `earlier` and the `later` name that the text states (§ 410)."""
    told: list[str] = field(default_factory=list)
    """The words that a rule has dealt with, whether or not they are in the heading."""

    def below(self, levels: Levels, kinds: frozenset[str]) -> "Draft":
        """A body under this one. It inherits the doubts, but no references (Leitfaden 1.5)."""
        return replace(
            self,
            levels=levels,
            kinds=kinds | (self.kinds & {"public", "religious"}),
            parent=self.levels,
            root=self.root or self.levels,
            full=(),
            references=[],
            decisions=[*self.decisions],
            review=[*self.review],
            told=[*self.told],
        )

    def note(self, key: str, *values: str) -> None:
        """Add a step."""
        rule, sentence = DECISIONS[key]
        self.decisions.append(Decision(rule, sentence.format(*values)))
        self.told += values

    def decide(self, key: str, *values: str) -> "Draft":
        """Add the step that decides."""
        self.note(key, *values)
        self.rule = DECISIONS[key][0]
        return self

    def doubt(self, code: str, *values: str) -> None:
        """Add a review entry."""
        self.review.append(Review(code, (DOUBTS.get(code) or PLACE_DOUBTS[code]).format(*values)))

    def settle(self, *codes: str) -> None:
        """Withdraw doubts."""
        self.review = [review for review in self.review if review.code not in codes]

    def refer(self, levels: Levels, rule: str) -> None:
        """Add a reference."""
        self.references.append((levels, rule))

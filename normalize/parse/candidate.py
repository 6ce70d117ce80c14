"""One possible reading of which words name the congress."""

from dataclasses import dataclass, field

Range = tuple[int, int]
NOWHERE: Range = (0, 0)


@dataclass(slots=True)
class Candidate:
    """Ranges of words. The name is the head and then the theme."""

    kind: str
    """`term`; `title`, a bare term with the title as its theme; `acronym`; or `plain`, a name without a term."""
    head: Range
    """The term with the words before it."""
    term: int = -1
    theme: Range = NOWHERE
    number: Range = NOWHERE
    lead: Range = NOWHERE
    """What stands before the number: the IEEE of `IEEE 10th Conference`."""
    organiser: Range = NOWHERE
    """A body that follows in the genitive."""
    dropped_theme: Range = NOWHERE
    """A theme that changes within a series (§ 485)."""
    features: list[str] = field(default_factory=list)
    """What speaks for and against it; the keys of the ranking's weights."""
    confidence: float = 0.0

    @property
    def start(self) -> int:
        """Where its words begin, with the number and what leads it."""
        return self.lead[0] if self.lead[1] else self.number[0] if self.number[1] else self.head[0]

    @property
    def end(self) -> int:
        """Where its own words end; a title lent as the theme does not count."""
        return max(self.head[1], self.organiser[1], self.theme[1], self.dropped_theme[1])

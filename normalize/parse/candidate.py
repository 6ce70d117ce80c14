"""One possible reading of which words name the congress."""

from dataclasses import dataclass, field

from normalize.lexicon.word import Word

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
    word: Word | None = None
    """The term."""
    state: str = ""
    """What stands with the term: `named`, a theme or words of its own; `organised`, a body; `initialled`; `bare`."""
    is_quoted: bool = False
    """Whether its theme stands in quotation marks."""
    is_host: bool = False
    """Whether it is the congress within which another met: `im Rahmen des Historikertags`."""
    is_namesake: bool = False
    """Whether the page says that the title is its name: `zur gleichnamigen Ausstellung`."""
    is_dated: bool = False
    """Whether it is an acronym with a year or number."""
    is_organiser_unsure: bool = False
    """Whether what it takes for the organiser may be a theme, or the reverse."""
    confidence: float = 0.0

    @property
    def is_named(self) -> bool:
        """Whether its term has a theme or words of its own."""
        return self.state == "named"

    @property
    def is_weak(self) -> bool:
        """Whether its term is an everyday word, and no compound."""
        return self.word is not None and self.word.term is not None and self.word.term.weak and not self.word.head

    @property
    def is_plural(self) -> bool:
        """Whether its term is."""
        return self.word is not None and self.word.term is not None and self.word.term.is_plural

    @property
    def start(self) -> int:
        """Where its words begin, with the number and what leads it."""
        return self.lead[0] if self.lead[1] else self.number[0] if self.number[1] else self.head[0]

    @property
    def end(self) -> int:
        """Where its own words end; a title lent as the theme does not count."""
        return max(self.head[1], self.organiser[1], self.theme[1], self.dropped_theme[1])

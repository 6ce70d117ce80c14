"""One possible reading of which words name the congress."""

from normalize.lexicon.word import Word

Range = tuple[int, int]
NOWHERE: Range = (0, 0)


class Candidate:
    """Ranges of words. The name is the head and then the theme."""

    __slots__ = (
        "confidence", "dropped_theme", "end", "features", "head", "is_dated", "is_host", "is_namesake",
        "is_organiser_unsure", "is_plural", "is_quoted", "is_weak", "kind", "lead", "number", "organiser", "start",
        "state", "term", "theme", "word",
    )  # fmt: skip

    def __init__(
        self, kind: str, head: Range, term: int = -1, theme: Range = NOWHERE, number: Range = NOWHERE,
        lead: Range = NOWHERE, organiser: Range = NOWHERE, features: list[str] | None = None, state: str = "",
    ) -> None:  # fmt: skip
        self.kind = kind
        """`term`; `title`, a bare term with the title as its theme; `acronym`; or `plain`, a name without a term."""
        self.head = head
        """The term with the words before it."""
        self.term, self.theme, self.number = term, theme, number
        self.lead = lead
        """What stands before the number: the IEEE of `IEEE 10th Conference`."""
        self.organiser = organiser
        """A body that stands with the name."""
        self.dropped_theme = NOWHERE
        """A theme that changes within a series (§ 485)."""
        self.start = lead[0] if lead[1] else number[0] if number[1] else head[0]
        """Where its words begin, with the number and what leads it."""
        end = theme[1] if theme[1] > head[1] else head[1]
        self.end = organiser[1] if organiser[1] > end else end
        """Where its own words end; a title lent as the theme does not count."""
        self.features = features or []
        """What speaks for and against it; the keys of the ranking's weights."""
        self.state = state
        """What the term has: `named`, a theme or words of its own; `organised`, a body; `initialled`; `bare`."""
        self.word: Word | None = None
        """The term."""
        self.is_weak = False
        """Whether its term is an everyday word, and no compound."""
        self.is_plural = self.is_quoted = False
        """Whether its term is in the plural, and whether its theme stands in quotation marks."""
        self.is_host = False
        """Whether it is the congress within which another met: `im Rahmen des Historikertags`."""
        self.is_namesake = False
        """Whether the page says that the title is its name: `zur gleichnamigen Ausstellung`."""
        self.is_dated = False
        """Whether it is an acronym with a year or number."""
        self.is_organiser_unsure = False
        """Whether what it takes for the organiser may be a theme, or the reverse."""
        self.confidence = 0.0

    @property
    def is_named(self) -> bool:
        """Whether its term has a theme or words of its own."""
        return self.state == "named"

    @property
    def borrows_title(self) -> bool:
        """Whether its theme is the title of the book, which stands before its head."""
        return 0 < self.theme[1] <= self.head[0]

    def drop_theme(self, words: Range) -> None:
        """Take some words after it for the theme of this one meeting."""
        self.dropped_theme, self.end = words, max(self.end, words[1])

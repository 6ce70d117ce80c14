"""A token with all that the lexicon knows of it."""

from collections.abc import Sequence

from normalize.grammar import classes as c
from normalize.lexicon.vocabulary import Entry, Noun

FIELDS = (
    "abbreviates", "bare", "body", "code", "dated", "follows", "head", "initials", "key", "languages", "particle_in",
    "pieces", "raw", "roles", "shouted", "special", "stem", "term", "text", "titled", "value",
)  # fmt: skip
NO_ROLES: frozenset[str] = frozenset()


class Word:
    """One token. Words are shared between texts and never changed once classified."""

    __slots__ = FIELDS

    def __init__(self, raw: str) -> None:
        self.raw = raw
        """With the blank before it."""
        self.text = text = raw.lstrip(" ")
        self.key = text.casefold().replace("’", "'")
        self.bare = ""
        """Letters and digits only, for comparing."""
        self.titled = raw
        """As it stands in a heading, unless it is a particle."""
        self.code: str = c.SYMBOL
        """Its class. The codes of a text's words, joined, are its *shape*."""
        self.roles = NO_ROLES
        """The kinds of its attribute, geography, particle, cue and organiser entries, and `forenames`."""
        self.languages: tuple[str, ...] = ()
        self.particle_in: tuple[str, ...] = ()
        self.value = 0
        """The number, year or month."""
        self.term: Noun | None = None
        self.body: Noun | None = None
        self.head = 0
        """Where the term or body word begins in a compound."""
        self.stem = ""
        """What precedes the term in a compound: formal, district, federal, body, region, town or theme;
        `listed` for a compound that is itself a term, such as Sängerfest."""
        self.initials = ""
        """The VDE of VDE-Tagung."""
        self.abbreviates: tuple[Entry, ...] = ()
        self.follows: set[str] | None = None
        """The second words of the phrases that it begins."""
        self.pieces: tuple[str, ...] = ()
        """The tokens that it really is, if several: a word and the full stop of its sentence."""
        self.dated: tuple[str, ...] = ()
        """The acronym and the year of ECAI2020, which are two words where a name may begin."""
        self.shouted = False
        """Whether it is a term in capitals."""
        self.special = False
        """Whether it has `pieces`, is `dated` or `shouted`, or abbreviates a term or the first word of a phrase."""


def shape_of(words: Sequence[Word]) -> str:
    """What a pattern is matched against."""
    return "".join([word.code for word in words])


def text_of(words: Sequence[Word]) -> str:
    """The words as they were written."""
    return (words[0].raw if len(words) == 1 else "".join([word.raw for word in words])).strip()

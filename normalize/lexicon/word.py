"""A token with all that the lexicon knows of it.

Each word has a one-letter code. The codes of a text, joined, are its *shape*, and the parser's grammar is a set of
regular expressions over the shape: `58. Deutscher Bibliothekartag 1968 in Karlsruhe` has the shape `oGuYlW`.

| Codes | Meaning |
|---|---|
| `T` `u` | Congress term; one that is also an everyday word |
| `A` `F` `G` | Formal attribute; frequency word; geographic adjective |
| `B` `b` `C` `V` | Body word; an everyday one; institution that also hosts; venue |
| `I` `W` `w` `k` | Initials; other capitalised word; lower-case word; what an ordinal counts (century) |
| `o` `O` `R` | Ordinal in digits; in words; Roman numeral |
| `n` `N` `Y` `y` | Number up to 31; other number; year; year as in '99 |
| `M` `d` `Z` | Month; day and month in digits; whole date in digits |
| `a` `g` `t` `i` `l` `r` `p` `&` | Article; genitive; topic; about; locative; range; other preposition; conjunction |
| `K` `J` `H` `S` `s` `E` | Cues: wrapper; occasion; held; organiser; sponsor; editor |
| `U` `X` `h` `m` `e` | Cues: published; context; theme; namesake; others |
| `:` `!` `/` `+` `_` `x` | Colon of ISBD; other colon; slash of ISBD; other slash or plus; ellipsis; symbol |
| `,` `;` `.` `-` `=` `(` `)` `[` `]` `"` `'` | Themselves and their look-alikes |
| `D` `P` `Q` | Set by the parser: date; town; the country or state after a town |
"""

from normalize.lexicon.vocabulary import Entry, Noun

PARTICLES = "agtilrp&"
CONTENT = "TuAFGBbCVIWwkMRnNx"
"""The codes of words that can be part of a name."""

NO_ROLES: frozenset[str] = frozenset()


class Word:
    """One token. Words are shared between texts and never changed once classified."""

    __slots__ = (
        "abbreviates", "bare", "body", "code", "follows", "head", "initials", "key", "languages", "particle_in",
        "pieces", "raw", "roles", "shouted", "special", "stem", "term", "text", "titled", "value",
    )  # fmt: skip

    def __init__(self, raw: str) -> None:
        self.raw = raw
        """With the blank before it."""
        self.text = text = raw.lstrip(" ")
        self.key = text.casefold().replace("’", "'")
        self.bare = ""
        """Letters and digits only, for comparing."""
        self.titled = raw
        """As it stands in a heading, unless it is a particle."""
        self.code = "x"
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
        self.shouted = False
        """Whether it is a term in capitals."""
        self.special = False
        """Whether it has `follows` or `pieces`, or is `shouted`."""

    def __repr__(self) -> str:
        return f"{self.text}/{self.code}"

"""What the engine needs of a rule set, and the RAK rules in that shape."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from normalize.hints import Hints
from normalize.lexicon.classify import Lexicon
from normalize.parse.established import HeadingParts
from normalize.parse.page import Parts, Reading
from normalize.parse.ranking import Weights
from normalize.rules.entry import Entry
from normalize.rules.established import enter_heading
from normalize.rules.render import Forms, rak_forms
from normalize.rules.title_page import enter_title_page


class RuleSet(NamedTuple):
    """The ways from parsed parts to an entry, and from an entry to its heading."""

    name: str
    enter_heading: Callable[[HeadingParts, Hints, Mapping[str, Any]], Entry]
    """Takes also the row, which may hold the references of the heading's record."""
    enter_title_page: Callable[[Parts, Hints], Entry]
    forms: Callable[[Entry, dict[str, str]], Forms]
    weights: Callable[[Weights], Weights] = Weights
    """The weights by which its cataloguers choose a name."""
    choose: Callable[[Reading, Weights], Reading] | None = None
    """Ranks a page anew, if the parser's candidates are not all that it chooses from."""
    last_doubts: Callable[[Entry], None] | None = None
    """Adds the doubts that depend on the hints."""
    renamed: Callable[[Entry, str, Lexicon], Entry] = lambda entry, name, _: entry._replace(name=name)
    """The entry with another form of its name."""
    keeps_places: bool = False
    """Whether a heading for several congresses has a place."""


RAK = RuleSet("rak", lambda parts, hints, _: enter_heading(parts, hints), enter_title_page, rak_forms)

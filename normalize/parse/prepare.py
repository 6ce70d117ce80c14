"""From a name as it arrived to the one line in ordinary case and order that the parser reads (docs/text.md)."""

import re

from normalize.grammar import classes as c
from normalize.lexicon.classify import Lexicon
from normalize.parse.casing import is_in_one_case, ordinary_case
from normalize.parse.headings import find_heading
from normalize.parse.hyphens import join_parted_words
from normalize.parse.inverted import in_order
from normalize.parse.lines import GOES_ON, NEXT_STATEMENT, read_line_ends
from normalize.parse.source import Source
from normalize.text.clean import clean
from normalize.text.origins import Edit, Origins, Traced, edit, replace, untouched

_LINE_END = re.compile(r"\n+")
_LONGEST_LINK = 4
_LAST_OF_INVERTED = c.THEME_LINK + c.ARTICLE


def prepare(raw: str, lexicon: Lexicon) -> tuple[str, Origins | None, tuple[int, ...]]:
    """The text, its origins as `clean` gives them, and where in the text a line end was read by a guess."""
    text, origins = clean(raw, True)
    guesses: tuple[int, ...] = ()
    if origins is not None and "\n" in text:
        (text, origins), guesses = _on_one_line((text, origins), lexicon)
    elif is_in_one_case(text):
        text = ordinary_case(text, lexicon)
    if " on," in text or " on." in text or (text[-1:].isalpha() and _ends_in_link(text, lexicon)):
        ordered, moved = in_order((text, origins or untouched(text)), Source(text, lexicon))
        if ordered != text:
            return ordered, moved, (0,) if guesses else ()
    return text, origins, guesses


def _ends_in_link(text: str, lexicon: Lexicon) -> bool:
    blank = text.rfind(" ", -_LONGEST_LINK - 1)
    return blank > 0 and lexicon[text[blank:]].code in _LAST_OF_INVERTED


def rests_on_guess(spans: list[tuple[int, int, str]], guesses: tuple[int, ...]) -> bool:
    """Whether a guessed line end lies within the name or right beside it."""
    return any(
        start - len(NEXT_STATEMENT) <= at <= end for start, end, kind in spans if kind == "name" for at in guesses
    )


def unwrap(raw: str, lexicon: Lexicon) -> tuple[str, Origins | None]:
    """Like `clean`, for running text: words that a line end has parted are joined."""
    text, origins = clean(raw, True)
    return (text, None) if origins is None else replace(_LINE_END, " ", join_parted_words((text, origins), lexicon))


def _on_one_line(traced: Traced, lexicon: Lexicon) -> tuple[Traced, tuple[int, ...]]:
    traced = join_parted_words(traced, lexicon)
    line_ends: list[int] = []
    gaps: set[int] = set()
    for match in _LINE_END.finditer(traced[0]):
        line_ends.append(match.start() - len(gaps))
        if len(match[0]) > 1:
            gaps.add(line_ends[-1])
    text, origins = replace(_LINE_END, " ", traced)
    if is_in_one_case(text):
        text = ordinary_case(text, lexicon)
    if (heading := find_heading(text)) and heading.sure:
        return (text, origins), ()
    readings = list(zip(line_ends, read_line_ends(Source(text, lexicon), line_ends, gaps), strict=True))
    edits: list[Edit] = [(at, at + 1, mark) for at, (mark, _) in readings if mark != GOES_ON]
    guesses: list[int] = []
    added = 0
    for at, (mark, is_sure) in readings:
        guesses += [] if is_sure else [at + added]
        added += len(mark) - 1
    return edit((text, origins), edits), tuple(guesses)

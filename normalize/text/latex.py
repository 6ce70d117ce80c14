"""Read LaTeX and BibTeX. A command that is not known stays as typed, and so do the subfields `$n`, `$d` and `$c`."""

import re
import unicodedata
from functools import lru_cache

from normalize.text.markup import raised
from normalize.text.origins import Edit, Traced, edit, replace

_FIELD = re.compile(r"^\s*(?:book|event)?title\s*=\s*(?=\{)|(?<=\}),\s*$", re.IGNORECASE)
_MATH = re.compile(
    r"""\$(?=[\^_\\{])[^$]{1,60}\$
      | \$(?:[0-9]{1,4}|[A-Za-z]|[A-Z]\w{1,5})[\^_][^$\ ]{1,30}(?:\ [a-z]{1,4}\})?\$(?![a-z])
      | (?<![^\ {])\$[A-Za-z]\$(?=-)""",
    re.VERBOSE,
)
_MATH_MARK = re.compile(r"\$|(?<!\\)[\^_]")
_EXPONENT = re.compile(r"(?:(?<=\^)|(?<=\^\{)|(?<=\\textsuperscript\{))[0-9]{1,3}(?=[}$])")
_RAISED_ENDING = re.compile(r"(?<=\d)\^(?=\{|(?:st|nd|rd|th|er?)\b)|(?<=\d) (?=(?:\$\^|\\textsuperscript)\{?[a-z\\])")
_LETTER = r"(?:[A-Za-z]|\\[ij](?![A-Za-z])(?:\{\}|\ (?=[a-z]))?)"
_ACCENT = rf"""\\(?:['"`^~=.](?:\{{{_LETTER}\}}|{_LETTER})|[Hbcdkruv](?:\ ?\{{{_LETTER}\}}|\ {_LETTER}))"""
_COMMAND = re.compile(
    rf"""\{{(?P<braced>{_ACCENT})\}} | (?P<accent>{_ACCENT}) | \\(?P<escaped>[&%\#_$])
       | \\(?P<name>[A-Za-z]{{1,30}}+)(?P<gap>\{{\}}|\ ?) | \\(?P<spacing>[\\,;/\ -])""",
    re.VERBOSE,
)
_STYLE = re.compile(
    r"(?:text|math)(?:rm|it|bf|sc|sf|tt|sl|up|normal|cal)|text(?:su(?:per|b)script)?|emph|em|rm|it|bf|sc|sf|tt|sl|up"
    r"|[mh]box|ensuremath|relax|protect|(?:it|sc|up)shape|bfseries|small|(?:script|footnote)size|underline|NoCaseChange"
)
_SPACING = {"\\": "\n", ",": " ", ";": " ", "/": "", "-": ""}
_TYPED_MARK = re.compile(r"(?<=[^\s/])~(?=\S)|(?<!-)-{2,3}(?!-)|``")
_TYPED_MARKS = {"~": " ", "--": "–", "---": "—", "``": '"'}
_BRACE = re.compile(r"(?<!\\)[{}]")
_LONGEST_LETTER_NAME = 2


def read_latex(traced: Traced) -> Traced:
    r"""`10$^{th}$ {Congr{\`e}s}` gives `10th Congrès`."""
    plain = traced[0]
    if _FIELD.match(plain):
        traced = replace(_FIELD, "", traced)
    traced = replace(_EXPONENT, lambda match: raised(match[0]), traced)
    marks: list[Edit] = []
    for math in _MATH.finditer(traced[0]):
        marks += [(mark.start(), mark.end(), "") for mark in _MATH_MARK.finditer(traced[0], math.start(), math.end())]
    blanks = [(blank.start(), blank.end(), "") for blank in _RAISED_ENDING.finditer(traced[0])]
    traced = replace(_COMMAND, _meaning, edit(traced, sorted({*marks, *blanks})))
    traced = edit(traced, _paired_braces(traced[0]))
    if traced[0] == plain:
        return traced
    return replace(_TYPED_MARK, lambda match: _TYPED_MARKS[match[0]], traced)


def _meaning(command: re.Match[str]) -> str:
    if accent := command["braced"] or command["accent"]:
        return _symbol(accent) or command[0]
    if command["escaped"]:
        return command["escaped"]
    if command["spacing"] == " ":  # after an abbreviation; elsewhere a backslash may part two titles
        return " " if command.string[command.start() - 1 : command.start()] == "." else command[0]
    if command["spacing"]:
        return _SPACING[command["spacing"]]
    if _STYLE.fullmatch(command["name"]):
        return ""
    symbol = _symbol("\\" + command["name"])
    is_within_word = len(command["name"]) <= _LONGEST_LETTER_NAME and symbol.isalpha()  # Stra\ss e
    return symbol + " " * (command["gap"] == " " and not is_within_word) if symbol else command[0]


@lru_cache(512)
def _symbol(command: str) -> str:
    """The character that an accent or a command without arguments stands for; empty if it stands for none."""
    from pylatexenc.latex2text import LatexNodes2Text

    reader = LatexNodes2Text()
    if command[1:].isalpha():
        known = reader.latex_context.get_macro_spec(command[1:])
        symbol = known.simplify_repl if known else ""
    else:
        symbol = reader.latex_to_text(command).strip()
    return symbol if isinstance(symbol, str) and len(symbol) == 1 and not unicodedata.combining(symbol) else ""


def _paired_braces(text: str) -> list[Edit]:
    """Those after a command that was not known stay with it."""
    opened: list[int] = []
    paired: list[int] = []
    for brace in _BRACE.finditer(text):
        if brace[0] == "{":
            opened.append(brace.start())
        elif opened:
            start = opened.pop()
            _, backslash, name = text[max(start - 31, 0) : start].rpartition("\\")
            paired += [] if backslash and name.isalpha() else [start, brace.start()]
    return [(index, index + 1, "") for index in sorted(paired)]

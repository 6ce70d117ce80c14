"""RDA 11.2.2: the preferred name. Frequency, organiser and a town of the name stay; so do quotation marks."""

from normalize.grammar import classes as c
from normalize.lexicon.word import Word
from normalize.parse.candidate import Candidate
from normalize.parse.mention import Mention
from normalize.parse.source import Source
from normalize.rules.name import Name, read_name
from normalize.rules.wording import write

_CAPITALISING = ("de", "en", "")
"""Other languages write a name as a sentence, so it keeps the letter case that it has."""


def whole_name(source: Source, candidate: Candidate, is_series: bool) -> Name:
    """The candidate's words in the nominative, with nothing left out."""
    name = read_name(source, candidate, None, is_series)
    start, end = candidate.theme
    if name.language not in _CAPITALISING:
        name = _as_a_sentence(name)
    if candidate.kind == "plain":
        return name._replace(pieces=_written(name.words, name.language, True))
    if end and (name.language not in _CAPITALISING or c.QUOTE in source.shape[start:end] or candidate.is_quoted):
        words = source.words[start:end]
        opens = candidate.theme[0] != candidate.head[1] or words[0].code not in c.LINK
        text = "".join(_written(words, name.language, opens, candidate.is_quoted))
        return name._replace(theme=" " + text.strip())
    return name


def _written(words: list[Word], language: str, opens: bool, is_quoted: bool = False) -> list[str]:
    """The words of a theme with their quotation marks, of which the last may lie beyond them."""
    pieces = write(words, language, opens) if language in _CAPITALISING else [word.raw for word in words]
    marks = [at for at, word in enumerate(words) if word.code == c.QUOTE]
    if is_quoted and not marks:
        marks = [at for at, word in enumerate(words) if word.code == c.APOSTROPHE][:1]
    for count, at in enumerate(marks):
        pieces[at] = '"' if count % 2 else ' "'
        if count % 2 == 0 and at + 1 < len(words):
            pieces[at + 1] = pieces[at + 1].lstrip()
    pieces = [piece.replace(" :", ":") for piece in pieces]
    return [*pieces[:-1], pieces[-1] + '"'] if len(marks) % 2 else pieces


def _as_a_sentence(name: Name) -> Name:
    """`Journées lotharingiennes`: a word keeps its small letter."""
    pieces = [
        piece.lower() if word.text.islower() and at else piece
        for at, (word, piece) in enumerate(zip(name.words, name.pieces, strict=True))
    ]
    return name._replace(pieces=pieces)


def town_in_name(source: Source, candidate: Candidate, places: list[Mention]) -> str:
    """The town right after the term, with no mark between, and no country after it: `Kunsttage Winningen`."""
    if not (places and candidate.word) or candidate.theme[1] or candidate.organiser[1]:
        return ""
    town = places[0]
    return source.slice(town.start, town.end) if town.start == candidate.head[1] and town.last == town.end else ""


def with_its_organiser(source: Source, candidate: Candidate, name: Name) -> str:
    """The name with the body that is joined to its head: `Moorsymposium der Torf AG`. Empty if there is none."""
    (start, end), head_end = candidate.organiser, candidate.head[1]
    if not head_end < start <= head_end + 2 or source.shape[head_end] != c.GENITIVE:
        return ""
    return name._replace(theme=f" {source.slice(head_end, end)}{name.theme}").text()

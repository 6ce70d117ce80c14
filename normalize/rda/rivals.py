"""Other forms that cataloguers have given to the same words, each with its share of the reading's chance."""

from normalize.grammar import classes as c
from normalize.grammar.patterns import Pattern
from normalize.parse.candidate import Candidate
from normalize.parse.companions import acronym_beside
from normalize.parse.page import Parts
from normalize.parse.source import Source
from normalize.rda.name import with_its_organiser
from normalize.rda.subordinate import superior
from normalize.rules.entry import Log
from normalize.rules.name import Name

Rival = tuple[str, float]

_LIKELY, _POSSIBLE = 0.3, 0.12
_INITIALS_AND_YEAR = Pattern("initials [date any_year]", "[PEAT 2020] Virtual Conference on Bogs")
_INITIALS_RESPONSIBLE = Pattern(
    "isbd_slash body:(initials) (end | [semicolon stop comma])", "Annual Conference on Peat [/ SPR]"
)


def note_other_forms(parts: Parts, chosen: Candidate, name: Name, text: str, log: Log) -> list[Rival]:
    """Flag an acronym or initials that the congress may use of itself, and give the forms with or without them."""
    source, (start, end) = parts.source, chosen.head
    if not chosen.is_named:
        return []
    if _INITIALS_AND_YEAR.match(source.shape, start, end) and len(name.kept) > 2:
        log.doubt("organiser_in_name", source.words[start].text)
        return [(name.text(name.kept[1:]), _LIKELY)]
    if start > 1 and _INITIALS_AND_YEAR.fullmatch(source.shape, start - 2, start):
        log.doubt("acronym_or_full", source.words[start - 2].text)
        return [(f"{source.words[start - 2].text} {text}", _LIKELY)]
    if acronym := acronym_beside(source, chosen, parts.others):
        log.doubt("acronym_or_full", source.slice(*acronym.head))
    elif name.shape[0] == c.FREQUENCY and (owner := _INITIALS_RESPONSIBLE.match(source.shape, chosen.end)):
        initials = source.slice(*owner.span("body"))
        log.doubt("initials_beside", initials)
        return [(f"{initials} {text}", _LIKELY)]
    return []


def other_shapes(source: Source, chosen: Candidate, name: Name, superiors: tuple[str, ...], body: str) -> list[Rival]:
    """The direct form of a name under a body; the reverse, if the page names one; and a theme without its term."""
    if superiors:
        direct = with_its_organiser(source, chosen, name) if chosen.organiser[1] else name.text()
        return [(direct, _LIKELY)] if direct and direct != name.term_text else []
    found = []
    if chosen.kind == "term" and name.theme and source.shape[chosen.theme[0]] not in c.LINK and len(name.words) < 3:
        found.append((name.theme.strip().removeprefix('"').removesuffix('"'), _POSSIBLE))
    if body and chosen.term >= 0 and not (above := superior(body, source, source.lexicon)).is_initials:
        head = name._replace(theme="").text([at for at in name.kept if name.shape[at] not in c.INITIALS + c.DASH])
        found.append((". ".join((*above.levels, head.rpartition(f"{body}-")[2])), _POSSIBLE))
    return found


def title_with_a_term(name: Name) -> tuple[str, list[Rival]]:
    """What cataloguers formed of a bare term and the book's title. In English it follows `on`, or else leads."""
    if not (name.theme and name.language == "en"):
        return name.text(), []
    head = name._replace(theme="").text()
    return f"{head} on{name.theme}", [(f"{name.theme.lstrip()} {name.term_text}", 2 * _LIKELY), (name.text(), _LIKELY)]

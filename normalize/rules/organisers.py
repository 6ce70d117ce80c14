"""The bodies that hold a congress, and when one stays in its name."""

from normalize.grammar import classes as c
from normalize.lexicon.classify import Lexicon
from normalize.lexicon.word import Word, shape_of
from normalize.parse.candidate import Candidate
from normalize.parse.organisers import find_organisers, find_responsible_body
from normalize.parse.roles import Role
from normalize.parse.source import Source
from normalize.rules.entry import Log, Qualifier
from normalize.rules.name import Name
from normalize.rules.verdict import Finding
from normalize.rules.wording import body_name


def keep_organiser(
    source: Source, chosen: Candidate, name: Name, finding: Finding, qualifier: Qualifier, is_dated: bool, log: Log
) -> tuple[Name, Qualifier]:
    """An insufficient name keeps a leading organiser, as nothing is left without it; so does one named after a body."""
    if finding.verdict != "sufficient":
        return name.with_kept("organiser") if chosen.kind == "term" else name, qualifier
    if not (chosen.organiser[1] and _is_named_after_body(source, chosen, name, finding)):
        return name, qualifier
    if not is_dated and any(doubt.code == "place_inferred" for doubt in log.review):  # it is the body's town
        qualifier = qualifier._replace(places=())
        log.settle("place_inferred", "place_fixed")
    return name._replace(theme=" " + source.slice(chosen.head[1], chosen.organiser[1])), qualifier


def _is_named_after_body(source: Source, chosen: Candidate, name: Name, finding: Finding) -> bool:
    """`Universitätstage der Stadt Hamm` (Anlage 1), `Weinfest der Stadt Trier`: the body is part of the name."""
    body = next((word.body for word in source.words[slice(*chosen.organiser)] if word.body), None)
    is_territory = body is not None and body.kind == "territory"
    follows = chosen.organiser[0] > chosen.head[1] and not (name.theme or name.term)
    return follows and (finding.reason == "specific" or is_territory)


def body_in(term: Word, lexicon: Lexicon) -> str:
    """The Alpenverein of `Alpenvereinstagung`. The Verein of `Vereinstag` is no name, and gives nothing."""
    text = term.text[: term.head].strip("-")
    for stem in (text, text.removesuffix("s"), text.rpartition("-")[0]):
        if stem and (word := lexicon[stem]).body:
            is_name = word.head or not word.body.plural or word.body.plural == word.body.singular
            return body_name([word], lexicon) if is_name else ""
    return text


def name_organisers(source: Source, chosen: Candidate, name: Name, is_bare: bool, roles: list[Role]) -> list[str]:
    """Those that were left out of the name, and those that the page names; the latter are added to `roles`.

    For a name that `is_bare`, and so is entered under its organiser, the page is searched further.
    """
    is_needed = is_bare and not name.organisers
    if is_needed and not chosen.organiser[1] and (term := name.term_word) and term.stem == "body":
        return [*filter(None, [body_in(term, source.lexicon)])]
    if not (chosen.organiser[1] or is_needed or c.ORGANISED_BY in source.shape):
        return list(name.organisers)
    bodies = find_organisers(source, chosen.organiser) or (find_responsible_body(source, chosen) if is_needed else [])
    roles += [(start, end, "organiser") for start, end in bodies]
    names = [source.words[start:end] for start, end in bodies]
    for index in reversed(range(len(names) - 1)):
        if not shape_of(names[index]).strip(c.ADJECTIVE):  # der Deutschen und der Österreichischen Gesellschaft
            shared = shape_of(names[index + 1]).lstrip(c.ADJECTIVE)
            names[index] = names[index] + names[index + 1][len(names[index + 1]) - len(shared) :]
    return list(dict.fromkeys([*name.organisers, *(body_name(words, source.lexicon) for words in names)]))

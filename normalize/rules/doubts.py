"""Doubts about the name that was read from a title page."""

from normalize.hints import Hints
from normalize.lexicon.classify import Lexicon
from normalize.parse.candidate import Candidate
from normalize.parse.source import Source
from normalize.rules.draft import Draft
from normalize.rules.name import Name

SURE = 0.85
"""Below this confidence a name is flagged."""
_WORTH_SHOWING = 0.05


def note_doubts(draft: Draft, source: Source, ranked: list[Candidate], name: Name, hints: Hints) -> None:
    """Add the review entries. The first of `ranked` is the chosen candidate."""
    chosen = ranked[0]
    if name.term == 1 or name.unsure_organiser:
        is_open = draft.verdict == "sufficient" and not (hints.organiser or hints.verdict or draft.rule == "680,b")
        if is_open and (unsure := name.unsure_organiser or _firm_or_person(name, source.lexicon)):
            draft.doubt("organiser_or_name", unsure)
    if chosen.dropped_theme[1]:
        theme = source.slice(*chosen.dropped_theme).strip('"„“”')
        draft.steps.append(("changing theme", theme))
        draft.doubt("changing_theme", theme)
    if name.is_case_unsure:
        draft.doubt("case_unsure")
    if draft.year and not draft.places and _may_end_in_place(source, chosen, name):
        draft.doubt("name_unsure", f": {source.words[chosen.theme[1] - 1].text} may be the place")
    elif draft.confidence < SURE:
        rival = _rival(source, ranked[1]) if len(ranked) > 1 else ""
        draft.doubt("name_unsure", f", for example as {rival}" if rival else "")


def _rival(source: Source, candidate: Candidate) -> str:
    """The second reading, if it is a name worth showing."""
    if candidate.confidence < _WORTH_SHOWING or (candidate.kind == "term" and "named" not in candidate.features):
        return ""
    return f"{source.slice(*candidate.head)} {source.slice(*candidate.theme)}".strip()


def _firm_or_person(name: Name, lexicon: Lexicon) -> str:
    """`Schering Symposium on Immunopathology`: a lone unknown word before a term that has its theme."""
    word = name.words[0]
    if name.term != 1 or word.code != "W" or not name.theme[1:2].islower() or name.place or word.languages:
        return ""
    grammar = lexicon.grammar(name.language)
    return word.text if grammar.premodifiers and not word.key.endswith(grammar.abstract + grammar.adjectives) else ""


def _may_end_in_place(source: Source, chosen: Candidate, name: Name) -> bool:
    """`Tagung für Bienenkunde in Hintertupfing 1978`: an unknown word after `in`, right before the year."""
    end, grammar = chosen.theme[1], source.lexicon.grammar(name.language)
    if source.shape[max(end - 2, 0) : end + 1] != "lWD" or grammar.premodifiers:
        return False
    word = source.words[end - 1]
    return not (word.key.endswith(grammar.abstract) or source.lexicon.gazetteer.areas(word.text))

"""Other names on the page: an acronym (§ 478), a series name (§ 482), and congresses that met jointly."""

import re
from itertools import pairwise

from normalize.hints import NO_HINTS
from normalize.parse.candidate import Candidate
from normalize.parse.source import Source
from normalize.result import Joint
from normalize.rules.draft import Draft
from normalize.rules.name import form_name
from normalize.rules.verdict import judge_candidate

_NUMBERED_ACRONYM = re.compile(r"(?<=[^\W\d]{3})(?:-(\d{1,3}|[IVX]{1,6})|((?:19|20)\d\d))$")
_BESIDE = re.compile(r"D?[,(!:-]|")
_JOINT = re.compile(r"(?:[,(]?I*-?[Dn]*\)?)[,;]?&a?$")
_MOST = 4


def acronym_of(text: str) -> tuple[str, str | None, str | None]:
    """The initials of `ICOTOM-12` or `ICCS2004`, and the number or year attached to them."""
    match = None if text.isalpha() else _NUMBERED_ACRONYM.search(text)
    return (text[: match.start()], match[1], match[2]) if match else (text, None, None)


def acronym_beside(source: Source, chosen: Candidate, ranked: list[Candidate]) -> Candidate | None:
    """The acronym right after the name, or a dated one that opens the title."""
    found = None
    for candidate in ranked:
        if candidate.kind == "acronym":
            start = candidate.head[0]
            if start >= chosen.end and _BESIDE.fullmatch(source.shape, chosen.end, start):
                return candidate
            if candidate.head[1] <= chosen.head[0] and "dated acronym" in candidate.features:
                found = found or candidate
    return found


def series_name(source: Source, chosen: Candidate, ranked: list[Candidate]) -> Candidate | None:
    """§ 482: a numbered name that follows an unnumbered one with a special theme."""
    if chosen.number[1] or not chosen.theme[1]:
        return None
    for other in ranked:
        if other.number[1] and "named" in other.features and source.shape[chosen.end : other.start] in (",", ":", "."):
            return other
    return None


def joint_candidates(source: Source, chosen: Candidate, ranked: list[Candidate]) -> list[Candidate]:
    """The congresses that `and` joins to the chosen one."""
    by_term: dict[int, Candidate] = {}
    for candidate in ranked:
        if candidate.kind == "term" and "weak term" not in candidate.features:
            by_term.setdefault(candidate.term, candidate)
    if chosen.term >= 0:
        by_term[chosen.term] = chosen
    row = sorted(by_term.values(), key=lambda candidate: candidate.start)
    joined = [
        pair
        for pair in pairwise(row)
        if pair[0].end <= pair[1].start and _JOINT.match(source.shape, pair[0].end, pair[1].start)
    ]
    own = chosen.term if chosen.term >= 0 or not row else row[0].term
    members = {candidate.term: candidate for pair in joined for candidate in pair}
    return [candidate for term, candidate in members.items() if term != own][:_MOST] if own in members else []


def note_companions(draft: Draft, source: Source, chosen: Candidate, others: list[Candidate]) -> None:
    """Make references of the other names, and propose headings for joint congresses."""
    if chosen.kind == "acronym":
        for long in others:
            if "named" in long.features:
                draft.variants.append((form_name(source, long, NO_HINTS).text(), "478"))
                break
    elif acronym := acronym_beside(source, chosen, others):
        draft.variants.append((acronym_of(source.slice(*acronym.head))[0], "478"))
        draft.spans.append(source.span(*acronym.head, "acronym"))
    if source.shape.count("T") + source.shape.count("u") < 2:
        return
    if series := series_name(source, chosen, others):
        draft.variants.append((form_name(source, series, NO_HINTS).text(), "482"))
        draft.steps.append(("special name", draft.variants[-1][0]))
    for other in joint_candidates(source, chosen, others):
        name = form_name(source, other, NO_HINTS)
        acronym = acronym_beside(source, other, others)
        is_sufficient = judge_candidate(source, other, name, NO_HINTS, True, False).verdict == "sufficient"
        text = name.text()
        if not is_sufficient and acronym and acronym.head[0] > other.head[0]:
            text, is_sufficient = acronym_of(source.slice(*acronym.head))[0], True
        number = str(source.words[other.number[0]].value) if other.number[1] else None
        draft.joint.append(Joint(text, number, text if is_sufficient else None))
        draft.doubt("joint_congress", text)

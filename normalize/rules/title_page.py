"""Apply the rules to a raw name or title page."""

from normalize.hints import Hints
from normalize.lexicon.numerals import full_year, roman_value
from normalize.parse.candidate import Candidate
from normalize.parse.occasion import Occasion, find_occasion
from normalize.parse.organisers import find_organisers
from normalize.parse.page import Reading
from normalize.parse.source import Source
from normalize.parse.spans import find_spans
from normalize.rules import companions, parallel
from normalize.rules.councils import apply_council
from normalize.rules.doubts import note_doubts
from normalize.rules.draft import Draft
from normalize.rules.fixed_places import keep_following_place, place_from_name, settle_leading_place
from normalize.rules.name import Name, form_name
from normalize.rules.qualifier import note_occasion
from normalize.rules.references import variants
from normalize.rules.verdict import Finding, judge_candidate, record
from normalize.rules.wording import body_name

_MAY_BE_COUNCIL = frozenset({"assembly", "no term", "event name"})


def read_title_page(reading: Reading, hints: Hints) -> Draft:
    """The draft for the best candidate of a parsed text."""
    source, lexicon = reading.source, reading.source.lexicon
    chosen, *others = reading.ranked
    draft = Draft(chosen.confidence)
    name = form_name(source, chosen, hints)
    parallels = parallel.parallel_candidates(source, chosen, others) if "=" in source.shape else []
    occasion = find_occasion(source, chosen, parallels + others, reading.dates, reading.mentions)
    note_occasion(draft, chosen, occasion, hints)
    draft.spans = find_spans(source, chosen, occasion)
    if parallels:
        chosen, name = _choose_parallel(draft, source, [chosen, *parallels], name, hints)
    is_dated = bool(draft.number or draft.year or hints.number or hints.year)
    if name.shape[: name.term].strip("AFI"):
        settle_leading_place(draft, name, hints, lexicon)
    follows = bool(occasion.places) and occasion.places[0].start == chosen.head[1]
    fixed = follows and keep_following_place(draft, source, chosen, name, occasion, hints)
    finding = judge_candidate(source, chosen, name, hints, is_dated, fixed)
    if chosen.organiser[1] or name.organisers:
        _keep_organiser(draft, source, chosen, name, finding, is_dated)
    draft.name, draft.language, draft.organisers = name.text(), name.language, name.organisers
    if finding.reason in _MAY_BE_COUNCIL and _is_council(draft, source, chosen, occasion, hints):
        return draft
    if chosen.kind == "acronym":
        _split_acronym(draft, source, occasion)
    else:
        draft.variants[:0] = variants(name, lexicon)
    for what, indexes in name.left_out.items():
        draft.steps.append(("left out", what, "".join([name.pieces[index] for index in indexes]).strip(" -")))
    record(draft, finding, name, hints)
    if is_dated and name.place and not (draft.places or hints.place):
        place_from_name(draft, name)
    if chosen.organiser[1] or "S" in source.shape:
        _note_organisers(draft, source, chosen)
    if others:
        companions.note_companions(draft, source, chosen, others)
    note_doubts(draft, source, [chosen, *others], name, hints)
    return draft


def _keep_organiser(
    draft: Draft, source: Source, chosen: Candidate, name: Name, finding: Finding, is_dated: bool
) -> None:
    """An insufficient name keeps a leading organiser, as nothing is left without it; so does one named after a body."""
    if finding.verdict != "sufficient":
        if "organiser" in name.left_out and chosen.kind == "term":
            name.kept = sorted(name.kept + name.left_out.pop("organiser"))
    elif chosen.organiser[1] and _is_named_after_body(source, chosen, name, finding):
        name.theme = " " + source.slice(chosen.head[1], chosen.organiser[1])
        if not is_dated and any(doubt.code == "place_inferred" for doubt in draft.review):
            draft.places, draft.review = [], []


def _is_named_after_body(source: Source, chosen: Candidate, name: Name, finding: Finding) -> bool:
    """`Universitätstage der Stadt Hamm` (Anlage 1), `Weinfest der Stadt Trier`: the body is part of the name."""
    body = next((word.body for word in source.words[slice(*chosen.organiser)] if word.body), None)
    is_territory = body is not None and body.kind == "territory"
    follows = chosen.organiser[0] > chosen.head[1] and not (name.theme or name.term)
    return follows and (finding.reason == "specific" or is_territory)


def _is_council(draft: Draft, source: Source, chosen: Candidate, occasion: Occasion, hints: Hints) -> bool:
    end = max([chosen.end, *(mention.end for mention in occasion.places[:1])])
    draft.number, draft.year = hints.number or draft.number, hints.year or draft.year
    return not hints.verdict and apply_council(draft, (source.slice(chosen.head[0], end), draft.name), source.lexicon)


def _split_acronym(draft: Draft, source: Source, occasion: Occasion) -> None:
    """`ICOTOM-12` has its number, and `COLING 82` its year."""
    if (
        not draft.year
        and occasion.numbers
        and source.shape[occasion.number[0]] == "N"
        and 50 < occasion.numbers[0] < 100
    ):
        draft.number, draft.year = None, str(full_year(occasion.numbers[0]))
        draft.doubt("year_unsure", draft.year)
    draft.name, number, year = companions.acronym_of(draft.name)
    draft.year = draft.year or year
    if number and not draft.number:
        draft.number = str(int(number) if number.isdecimal() else roman_value(number) or "") or None


def _choose_parallel(
    draft: Draft, source: Source, candidates: list[Candidate], first: Name, hints: Hints
) -> tuple[Candidate, Name]:
    lexicon = source.lexicon
    names = [first, *(form_name(source, candidate, hints) for candidate in candidates[1:])]
    index = parallel.preferred(names, hints, lexicon)
    for other, (candidate, name) in enumerate(zip(candidates, names, strict=True)):
        if other != index:
            draft.variants += [(name.text(), "481"), *variants(name, lexicon)]
        if other:
            draft.spans.append(source.span(candidate.head[0], candidate.end, "parallel"))
    draft.steps.append(("parallel", names[index].text()))
    if parallel.is_international(names) and not hints.home_country and len({name.language for name in names}) > 1:
        draft.doubt("parallel_names")
    return candidates[index], names[index]


def _note_organisers(draft: Draft, source: Source, chosen: Candidate) -> None:
    for start, end in find_organisers(source, chosen.organiser):
        draft.organisers.append(body_name(source.words[start:end], source.lexicon))
        draft.spans.append(source.span(start, end, "organiser"))
    draft.organisers = list(dict.fromkeys(draft.organisers))

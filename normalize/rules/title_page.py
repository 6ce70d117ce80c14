"""Apply the rules to a raw name or title page."""

from normalize.hints import NO_HINTS, Hints
from normalize.lexicon.classify import Lexicon
from normalize.lexicon.numerals import full_year, roman_value
from normalize.parse.candidate import Candidate
from normalize.parse.occasion import Occasion, find_occasion
from normalize.parse.organisers import find_organisers
from normalize.parse.page import Reading
from normalize.parse.source import Source
from normalize.parse.spans import find_spans
from normalize.result import Joint
from normalize.rules import companions, parallel
from normalize.rules.councils import apply_council
from normalize.rules.draft import Draft
from normalize.rules.fixed_places import keep_following_place, place_from_name, settle_leading_place
from normalize.rules.name import Name, leave_out_frequency, leave_out_organiser, read_name
from normalize.rules.qualifier import note_occasion
from normalize.rules.references import variants
from normalize.rules.verdict import Finding, Setting, judge, record
from normalize.rules.wording import body_name

SURE = 0.85
"""Below this confidence a name is flagged."""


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
    if name.term:
        settle_leading_place(draft, name, hints, lexicon)
    fixed = keep_following_place(draft, source, chosen, name, occasion, hints) if occasion.places else False
    draft.name, draft.language = name.text(), name.language
    if chosen.kind == "acronym":
        _split_acronym(draft, source, occasion)
    finding = _judge(source, chosen, name, hints, is_dated, fixed)
    if finding.reason in ("assembly", "no term", "event name") and _is_council(draft, source, chosen, occasion, hints):
        return draft
    if finding.verdict != "sufficient" and "organiser" in name.left_out and chosen.kind == "term":
        name.kept = sorted(name.kept + name.left_out.pop("organiser"))  # nothing is left of the name without it
        draft.name = name.text()
    if chosen.organiser[1] and finding.verdict == "sufficient" and _is_named_after_body(source, chosen, name, finding):
        name.theme = " " + source.slice(chosen.head[1], chosen.organiser[1])
        draft.name = name.text()
        if not is_dated and draft.places and occasion.places[0].start < chosen.organiser[1]:
            draft.places, draft.review = [], []
    for what, indexes in name.left_out.items():
        draft.steps.append(("left out", what, "".join([name.pieces[index] for index in indexes]).strip(" -")))
    record(draft, finding, name, hints)
    if is_dated and name.place and not (draft.places or hints.place):
        place_from_name(draft, name)
    _note_organisers(draft, source, chosen, name, hints)
    if chosen.kind != "acronym":
        draft.variants[:0] = variants(name, lexicon)
    if others:
        _note_companions(draft, source, chosen, others, hints)
    _note_doubts(draft, source, chosen, name, others)
    return draft


def form_name(source: Source, candidate: Candidate, hints: Hints) -> Name:
    """The candidate's name, without frequency and organiser."""
    name = read_name(source, candidate, hints)
    if candidate.term >= 0 and len(name.words) > 1:
        leave_out_frequency(name)
        leave_out_organiser(name, hints, source.lexicon)
    return name


def _judge(source: Source, chosen: Candidate, name: Name, hints: Hints, is_dated: bool, fixed: bool) -> Finding:
    words = source.words
    kind = "term" if "same name" in chosen.features else chosen.kind
    setting = Setting(kind, words[slice(*chosen.organiser)], words[slice(*chosen.theme)], is_dated, fixed)
    return judge(name, setting, hints, source.lexicon)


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


def _note_organisers(draft: Draft, source: Source, chosen: Candidate, name: Name, hints: Hints) -> None:
    draft.organisers = name.organisers
    if chosen.organiser[1] or "S" in source.shape:
        for start, end in find_organisers(source, chosen.organiser):
            draft.organisers.append(body_name(source.words[start:end], source.lexicon))
            draft.spans.append(source.span(start, end, "organiser"))
        draft.organisers = list(dict.fromkeys(draft.organisers))
    is_open = draft.verdict == "sufficient" and not (hints.organiser or hints.verdict or draft.rule == "680,b")
    if is_open and (unsure := name.unsure_organiser or _firm_or_person(name, source.lexicon)):
        draft.doubt("organiser_or_name", unsure)


def _firm_or_person(name: Name, lexicon: Lexicon) -> str:
    """`Schering Symposium on Immunopathology`: a lone unknown word before a term that has its theme."""
    word = name.words[0]
    if name.term != 1 or word.code != "W" or not name.theme[1:2].islower() or name.place or word.languages:
        return ""
    grammar = lexicon.grammar(name.language)
    return word.text if grammar.premodifiers and not word.key.endswith(grammar.abstract + grammar.adjectives) else ""


def _note_companions(draft: Draft, source: Source, chosen: Candidate, others: list[Candidate], hints: Hints) -> None:
    if chosen.kind == "acronym":
        if long := next((other for other in others if "named" in other.features), None):
            draft.variants.append((form_name(source, long, NO_HINTS).text(), "478"))
    elif acronym := companions.acronym_beside(source, chosen, others):
        draft.variants.append((companions.acronym_of(source.slice(*acronym.head))[0], "478"))
        draft.spans.append(source.span(*acronym.head, "acronym"))
    if source.shape.count("T") + source.shape.count("u") < 2:
        return
    if series := companions.series_name(source, chosen, others):
        draft.variants.append((form_name(source, series, NO_HINTS).text(), "482"))
        draft.steps.append(("special name", draft.variants[-1][0]))
    for other in companions.joint_candidates(source, chosen, others):
        name = form_name(source, other, NO_HINTS)
        acronym = companions.acronym_beside(source, other, others)
        is_sufficient = _judge(source, other, name, NO_HINTS, True, False).verdict == "sufficient"
        text = name.text()
        if not is_sufficient and acronym and acronym.head[0] > other.head[0]:
            text, is_sufficient = companions.acronym_of(source.slice(*acronym.head))[0], True
        number = str(source.words[other.number[0]].value) if other.number[1] else None
        draft.joint.append(Joint(text, number, text if is_sufficient else None))
        draft.doubt("joint_congress", text)


def _may_end_in_place(source: Source, chosen: Candidate, name: Name) -> bool:
    """`Tagung für Bienenkunde in Hintertupfing 1978`: an unknown word after `in`, right before the year."""
    end, grammar = chosen.theme[1], source.lexicon.grammar(name.language)
    if source.shape[max(end - 2, 0) : end + 1] != "lWD" or grammar.premodifiers:
        return False
    word = source.words[end - 1]
    return not (word.key.endswith(grammar.abstract) or source.lexicon.gazetteer.areas(word.text))


def _note_doubts(draft: Draft, source: Source, chosen: Candidate, name: Name, others: list[Candidate]) -> None:
    if chosen.dropped_theme[1]:
        theme = source.slice(*chosen.dropped_theme).strip('"„“”')
        draft.steps.append(("changing theme", theme))
        draft.doubt("changing_theme", theme)
    if name.is_case_unsure:
        draft.doubt("case_unsure")
    if draft.year and not draft.places and _may_end_in_place(source, chosen, name):
        draft.doubt("name_unsure", f": {source.words[chosen.theme[1] - 1].text} may be the place")
    elif draft.confidence < SURE:
        rival = f"{source.slice(*others[0].head)} {source.slice(*others[0].theme)}".strip() if others else ""
        draft.doubt("name_unsure", f", for example as {rival}" if rival else "")

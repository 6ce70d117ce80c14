"""Text that already is a heading keeps its name; `review` says where the rules would form it otherwise."""

import re

from normalize.hints import Hints
from normalize.lexicon.classify import Lexicon
from normalize.messages import DECISIONS
from normalize.parse.candidate import NOWHERE, Candidate
from normalize.parse.headings import Heading, read_when
from normalize.parse.heads import find_heads
from normalize.parse.places import find_places
from normalize.parse.source import Source
from normalize.parse.themes import find_themes
from normalize.rules.councils import apply_council
from normalize.rules.draft import Draft
from normalize.rules.name import Name, leave_out_frequency, leave_out_organiser, make_name, read_name
from normalize.rules.qualifier import namesake_form, read_places
from normalize.rules.references import variants
from normalize.rules.verdict import Finding, Setting, judge, record
from normalize.rules.wording import body_name

_TITLE_PAGE = re.compile(
    r"^[aIY]{0,2}(?:[oO]|R[AFGT]|F)|^[^Tu]*(?:[KJ][gtlpi]|[oO][^,]*T)|[:/=\[HSs]|M[no]|[no]M|M,?Y|[dZ]|^Y[AFIT]"
)
_SURE_TITLE_PAGE = re.compile(r"^[^:]*:[^/]*/.*E")
_LONGEST_HEAD = 30
_VENUE = re.compile("[VCBTK]")
_NUMBER = re.compile(r"\d{1,3}(?!\d)[^\W\d]*\.?")
_YEAR = re.compile(r"\d{4}(?: ?[-–/] ?(?:\d{4}|\d\d(?![\d,])))?|(?<!\d)[3-9]\d\d$")


def read_established(text: str, heading: Heading, hints: Hints, lexicon: Lexicon) -> Draft | None:
    """The draft of a heading; None if the text proves to be a title page that only ends like one."""
    start, end = heading.name
    end = start + len(text[start:end].rstrip(" ,"))
    source = Source(text[start:end].lstrip(), lexicon)
    if source.shape.endswith("(T)") and len(source.shape) > 3 and "<" not in text:  # LC's Name (Conference)
        end -= len(source.text) - len(source.slice(0, len(source.shape) - 3))
        source = Source(text[start:end].lstrip(), lexicon)
    ends_with_month = source.shape.endswith(",M") and text[end : end + 1] == ","  # October, 29-31, 1991
    if (
        ends_with_month
        or _SURE_TITLE_PAGE.match(source.shape)
        or (not heading.sure and _is_title_page(source, text, heading))
    ):
        return None
    draft = Draft()
    draft.name, draft.was_heading, draft.steps = source.text, True, [("established",)]
    draft.spans.append((end - len(source.text), end, "name"))
    _read_qualifier(draft, text, heading, lexicon)
    candidate = _whole_name(source)
    if not hints.verdict and apply_council(draft, (draft.name,), lexicon):
        return draft
    name = read_name(source, candidate, hints)
    draft.language = name.language
    as_typed = _as_typed(source, candidate, name.language)
    if candidate.term >= 0:
        leave_out_frequency(name)
        leave_out_organiser(name, hints, lexicon)
        first, last, kind = source.span(candidate.term, candidate.term + 1, "term")
        draft.spans.append((end - len(source.text) + first, end - len(source.text) + last, kind))
    words = source.words
    fixed = bool(hints.place_is_fixed)
    setting = Setting(candidate.kind, words[slice(*candidate.organiser)], words[slice(*candidate.theme)], True, fixed)
    finding = judge(name, setting, hints, lexicon)
    record(draft, _kept(finding, candidate, draft, heading.sure or finding.doubt != "", hints), as_typed, hints)
    if draft.verdict == "sufficient" == finding.verdict and (name.left_out or candidate.number[1]):
        change = "move the number out of the name" if candidate.number[1] else f"form the name {name.text()}"
        draft.doubt("heading_differs", change)
    draft.organisers = name.organisers + _organiser(source, candidate)
    draft.variants = [(name.text(), "480,1")] if name.left_out and finding.verdict == "sufficient" else []
    draft.variants += variants(as_typed, lexicon) + _without_article(source, hints)
    return draft


def _is_title_page(source: Source, text: str, heading: Heading) -> bool:
    if _TITLE_PAGE.search(source.shape):
        return True
    if sum(word.text.islower() for word in source.words if word.code in "wTA") > 1:
        return True
    if not heading.places:
        if text[-1] != ")" and re.search("ga?[AGW]*[BC]|^I", source.shape):
            return True
        ends_in_town = text[-1] != ")" and re.search(r"[lTu][WMG]{1,3}$", source.shape) and find_places(source)
        return "," in source.shape or bool(ends_in_town)
    place = text[slice(*heading.places[0])]
    return bool(_VENUE.search(Source(place, source.lexicon).shape)) and not source.lexicon.gazetteer.resolve(place).id


def _read_qualifier(draft: Draft, text: str, heading: Heading, lexicon: Lexicon) -> None:
    draft.number, draft.year = read_when(", ".join(text[start:end] for start, end in heading.when))
    for start, end in heading.when:
        years = [match.span() for match in _YEAR.finditer(text, start, end)]
        draft.spans += [(*span, "date") for span in years]
        numbers = (match.span() for match in _NUMBER.finditer(text, start, end))
        draft.spans += [(*span, "number") for span in numbers if not any(a <= span[0] < b for a, b in years)]
    if heading.namesake:
        draft.namesake = namesake_form(text[slice(*heading.namesake)]) or None
        draft.spans.append((*heading.namesake, "organiser"))
    for start, end in heading.places:
        places, more = read_places(text[start:end], lexicon.gazetteer)
        if not heading.when and places and not places[0].id and _names_a_body(text[start:end], lexicon):
            draft.namesake = namesake_form(text[start:end]) or None
            draft.spans.append((start, end, "organiser"))
            continue
        draft.places += places
        draft.more_places |= more
        draft.spans += [
            (*part.span(), "place") for part in re.compile(r"[^; ](?:[^;]*[^; ])?").finditer(text, start, end)
        ]


def _names_a_body(text: str, lexicon: Lexicon) -> bool:
    return bool(re.search("[BCbIT]", Source(text.strip(), lexicon).shape) or lexicon.gazetteer.areas(text))


def _whole_name(source: Source) -> Candidate:
    """The reading in which every word belongs to the name."""
    shape = source.shape
    kinds = [
        (word.term.kind in ("activity", "assembly"), word.term.weak, index)
        for index, word in enumerate(source.words)
        if word.term and shape[index] in "Tu"
    ]
    if not kinds:
        return Candidate("acronym" if shape == "I" else "plain", (0, len(shape)))
    term = min(kinds)[2]
    head = find_heads(source, term)[0]
    organiser = find_themes(source, head.end, "congress", numbered=False)[0].organiser
    is_organised = organiser[1] >= len(shape) and organiser[0] <= head.end + 2
    theme = (head.end, len(shape)) if head.end < len(shape) and not is_organised else NOWHERE
    number = head.number if head.number[0] == 0 and head.number[1] else NOWHERE
    return Candidate(
        "term",
        (number[1] if term < _LONGEST_HEAD else head.start, head.end),
        term,
        theme,
        number,
        organiser=organiser if is_organised else NOWHERE,
    )


def _as_typed(source: Source, candidate: Candidate, language: str) -> Name:
    end = candidate.head[1]
    words = source.words[:end]
    theme = "".join([word.raw for word in source.words[end:]])
    term = candidate.term if candidate.term >= 0 else end
    return make_name(words, [word.raw for word in words], term, theme, language)


def _kept(finding: Finding, candidate: Candidate, draft: Draft, stands: bool, hints: Hints) -> Finding:
    """A heading in a catalogue's own form stays one, whatever the rules say of its name."""
    if finding.verdict == "sufficient":
        return Finding(finding.reason)
    if candidate.term < 0 and stands:
        return Finding("event name")
    if not stands:
        return finding
    if not hints.verdict:
        rule = DECISIONS[finding.reason][0]
        draft.doubt("heading_differs", f"give this name none ({rule if rule.startswith('Anlage') else '§ ' + rule})")
    return Finding("kept")


def _organiser(source: Source, candidate: Candidate) -> list[str]:
    return [body_name(source.words[slice(*candidate.organiser)], source.lexicon)] if candidate.organiser[1] else []


def _without_article(source: Source, hints: Hints) -> list[tuple[str, str]]:
    """§ 411: the form without a leading article, if that changes the next word."""
    if source.shape[0] not in "ag" or not (term := re.match("[ag][AGW]+[Tu]", source.shape)):
        return []
    candidate = Candidate("term", (1, term.end()), term.end() - 1)
    head = read_name(source, candidate, hints).text()
    return (
        [(head + source.text[len(source.slice(0, term.end())) :], "411")] if head != source.slice(1, term.end()) else []
    )

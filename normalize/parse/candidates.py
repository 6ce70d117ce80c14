"""Gather every reading of a title page that has a congress term, each with its features."""

from normalize.grammar import classes as c
from normalize.grammar.patterns import Pattern, one_of
from normalize.parse import features
from normalize.parse.candidate import NOWHERE, Candidate, Range
from normalize.parse.heads import TERM, Head, find_heads, says_something, trim
from normalize.parse.source import Source
from normalize.parse.termless import find_acronyms, find_plain_names
from normalize.parse.themes import Theme, find_themes

_MOST_TERMS = 12
_BEFORE_A_TERM = Pattern(
    """[word adjective initials weak_term and]{0,20} term
     | weak_term [genitive locative] article? ordinal [attribute capitalised initials]{0,4} term""",
    "[School Reform Conference]",
)
_AREA = Pattern("[not isbd_mark open_square]*", "Moore : [Schutz und Nutzung] / Anna Berg")
_COLON_AFTER_HEAD = Pattern("[wrapper date]? isbd_colon", "Tagung [1988 :] Moore")
_OWN_ACRONYM = Pattern("comma initials{1,2} date", "Third Workshop[, PEAT 2004]")
_BODY_AS_TITLE = Pattern(
    """name:( own{0,4} institution ([topic genitive adjective capitalised] goes_on{0,9})? | initials )
       [comma isbd_colon stop dash] article? ordinal? end""",
    "[Gesellschaft für Moorkunde : 15.]",
    own="[adjective capitalised]",
    goes_on="[word adjective and article genitive topic]",
)
_NO_TITLE = Pattern("[date town term wrapper]", "Tagung : [Proceedings]")
_AFTER_TITLE = one_of("date roman cardinal short_year dash comma")
_NO_TITLE_BY_ITSELF = one_of("wrapper article link but about")
_CONTEXTS = ("named", "organised", "initialled", "bare")


def find_candidates(source: Source) -> list[Candidate]:
    """All readings; there is at least one."""
    candidates = _with_terms(source)
    context = _context(candidates)
    acronyms = find_acronyms(source, context) if c.INITIALS in source.shape else []
    if context != "named" and not (acronyms and acronyms[0].is_dated and candidates):
        candidates += find_plain_names(source, context)
    candidates += acronyms
    if len(candidates) == 1 and "whole" in candidates[0].features:
        candidates[0].features.append("only reading")
    return candidates


def _context(candidates: list[Candidate]) -> str:
    """The best that the terms of the page offer: a named congress, or a term with organiser, initials or nothing."""
    for context in _CONTEXTS:
        for candidate in candidates:
            if candidate.state == context and not candidate.is_weak:
                return context
    return "nothing"


def _with_terms(source: Source) -> list[Candidate]:
    shape, words = source.shape, source.words
    candidates: list[Candidate] = []
    covered = reached = count = tried = 0
    for match in TERM.finditer(shape):
        term = match.start()
        noun = words[term].term
        if term < reached or noun is None or (noun.weak and _is_everyday_word(source, term, covered)):
            continue
        of_term = features.of_term(source, term, noun, not count, term < covered)
        heads = find_heads(source, term)
        group = "exhibition" if noun.kind == "exhibition" else "congress"
        reached = heads[0].end
        themes = find_themes(source, reached, group, heads[0].number is not NOWHERE)
        end = themes[-1].end or reached
        for head in heads:
            before = features.word_before(shape, head)
            shared = of_term + features.of_head(shape, head, before, group)
            if len(heads) > 1:
                shared.append(f"rival of {heads[1].extent} head" if head is heads[0] else f"{head.extent} head")
            if features.is_whole(shape, head.lead[0] if head.lead[1] else head.start, end):
                shared.append("whole")
            for reading in _readings(source, head, themes, shared):
                reading.word, reading.is_host = words[term], before == c.CONTEXT and group == "congress"
                candidates.append(reading)
        if not noun.weak and noun.kind not in ("activity", "assembly"):
            covered = themes[0].end if themes[0].end > covered else covered
        count += not noun.weak or words[term].head > 0
        if (tried := tried + 1) == _MOST_TERMS:
            break
    return candidates


def _is_everyday_word(source: Source, term: int, covered: int) -> bool:
    """The School of `Conference on School Reform` and of `School Reform Conference` is no term."""
    shape = source.shape
    return term < covered or (
        c.TERM in shape and bool(source.words[term].text.islower() or _BEFORE_A_TERM.match(shape, term))
    )


def _readings(source: Source, head: Head, themes: list[Theme], shared: list[str]) -> list[Candidate]:
    start, term, end, number, lead = head.start, head.term, head.end, head.number, head.lead
    own = says_something(source, head)
    readings = []
    for theme in themes:
        words, organiser = theme.words, theme.organiser
        reading = Candidate(
            "term", (start, end), term, words, number, lead, organiser, NOWHERE, shared + theme.features
        )
        readings.append(reading)
        if not words[1]:
            readings += _without_theme(source, head, reading, own)
            continue
        reading.state, reading.is_quoted = "named", theme.joint == "quoted"
        reading.features += (
            "named",
            *features.of_theme(source.shape, *words),
            *features.agreement(source, words, start),
        )
        if number[1] and theme.cut == "about":  # § 485
            reading.dropped_theme = words[1], themes[-1].words[1]
            reading.features.append("second theme")
        elif own:
            reading.features.append("named twice")
    if own and number[1] and (changing := _changing_theme(source, head, themes, shared)):
        readings.append(changing)
    return readings


def _without_theme(source: Source, head: Head, reading: Candidate, own: bool) -> list[Candidate]:
    """Say what a head by itself is. If it is bare, it may take the title as its theme."""
    before = source.shape[head.start : head.term]
    has_body = c.BODY in before or c.HOST in before
    if own and not has_body:
        reading.state = "named"
        reading.features += ("named", "head only")
        return []
    reading.organiser = reading.organiser if reading.organiser[1] else _body_as_title(source, head)
    has_initials = c.INITIALS in before or source.words[head.term].initials
    reading.state = "organised" if reading.organiser[1] or has_body else "initialled" if has_initials else "bare"
    shared, noun = reading.features, source.words[head.term].term
    reading.features = [*shared, reading.state]
    setting = "exhibition" if noun and noun.kind == "exhibition" else reading.state
    if has_body or setting == "organised" or _OWN_ACRONYM.match(source.shape, head.end):
        return []
    titles = []
    for words, kind in _titles(source.shape, head):
        title = Candidate("title", reading.head, head.term, words, head.number, head.lead)
        title.is_namesake = not words[0] and source.shape[head.start - 1] == c.NAMESAKE
        title.features = [*shared, kind, *["same name"] * title.is_namesake, "title for " + setting]
        titles.append(title)
    return titles


def _body_as_title(source: Source, head: Head) -> Range:
    """`Gesellschaft für Informatik : 15. Jahrestagung`: the title is the organiser."""
    title = _BODY_AS_TITLE.match(source.shape, 0, head.start)
    if not title or (title["name"] == c.INITIALS and "body" not in source.words[0].roles):
        return NOWHERE
    return title.span("name")


def _changing_theme(source: Source, head: Head, themes: list[Theme], shared: list[str]) -> Candidate | None:
    """§ 485: a numbered head that suffices by itself may be followed by the theme of this one meeting."""
    whole = [theme for theme in themes if theme.cut != "subtitle"][-1]
    words, organiser = whole.words, whole.organiser
    gazetteer = source.lexicon.gazetteer
    if not words[1] or whole.joint not in ("apposed", "quoted") or gazetteer.areas(source.slice(*words)):
        return None
    kind = "changing theme after town" if gazetteer.from_adjective(source.words[head.start].text) else "changing theme"
    if head.start > features.title_proper(source.shape)[1] and not features.agreement(source, words, head.start):
        kind = "changing theme beside another title"
    span, own = (head.start, head.end), [*shared, "named", kind]
    return Candidate("term", span, head.term, NOWHERE, head.number, head.lead, organiser, words, own, state="named")


def _titles(shape: str, head: Head) -> list[tuple[Range, str]]:
    """The title, with or without its subtitle, as the theme of a bare term."""
    end = features.title_proper(shape)[1]
    if head.start < end:
        colon = _COLON_AFTER_HEAD.match(shape, head.end)
        words = _area(shape, colon.end()) if colon else NOWHERE
        return [(words, "subtitle as theme")] if words[1] > words[0] and not _NO_TITLE.search(shape, *words) else []
    title = shape[:end].rstrip(_AFTER_TITLE)
    if not title.strip(_NO_TITLE_BY_ITSELF):
        return []
    titles = [((0, len(title)), "title as theme")]
    if shape[end : end + 1] == c.ISBD_COLON:
        first, last = _area(shape, end + 1)
        if first < last <= head.start and not _NO_TITLE.search(shape, first, last):
            titles.append(((0, last), "title and subtitle as theme"))
    return titles


def _area(shape: str, start: int) -> Range:
    area = _AREA.match(shape, start)
    return trim(shape, start, area.end() if area else start)

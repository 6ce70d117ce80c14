"""Gather every reading of a title page that has a congress term, each with its features."""

from normalize.grammar import classes as c
from normalize.grammar.patterns import Pattern
from normalize.parse import features
from normalize.parse.appositions import organiser_before
from normalize.parse.body_signs import is_regular
from normalize.parse.candidate import NOWHERE, Candidate, Range
from normalize.parse.heads import TERM, Head, find_heads, says_something
from normalize.parse.source import Source
from normalize.parse.termless import find_acronyms, find_plain_names
from normalize.parse.theme_ends import Theme
from normalize.parse.themes import find_themes
from normalize.parse.titles import with_title

_MOST_TERMS = 12
_BEFORE_A_TERM = Pattern(
    """[word adjective initials weak_term and]{0,20} term
     | weak_term [genitive locative] article? ordinal [attribute capitalised initials]{0,4} term""",
    "[School Reform Conference]",
)
_OWN_ACRONYM = Pattern("comma initials{1,2} date", "Third Workshop[, PEAT 2004]")
_BODY_BEFORE_FREQUENCY = Pattern(
    "article? attribute{0,3} any_body link [content particle but term]{1,12}? before(frequency attribute{0,3} term)",
    "[Society of Peat Engineers] Annual Conference",
)
_ANNUAL_MEETING_FOLLOWS = Pattern(
    "[content particle but term]{0,10} ordinal frequency attribute* term", "Peat Forum [3rd Annual Meeting]"
)
_AFTER_AN_ORGANISER = Pattern(
    "genitive [word adjective]{0,3} institution [not term isbd_mark]{0,20} and genitive [word adjective]{0,3} end",
    "Tagung [der Moorgesellschaft und des Kieler]",
)
_THEME_AND_GENITIVE = Pattern(
    "term about [word adjective and]{1,12} genitive article? end",
    "Satellite [Symposium on Peat of the]",
)
_CONTEXTS = ("named", "organised", "initialled", "bare")


def find_candidates(source: Source) -> list[Candidate]:
    """All readings; there is at least one."""
    candidates = _with_terms(source)
    context = _context(candidates)
    acronyms = find_acronyms(source, context) if c.INITIALS in source.shape else []
    if context != "named" and not (acronyms and acronyms[0].is_dated and candidates):
        candidates += find_plain_names(source, context)
    candidates += acronyms
    if len(candidates) > 1 or c.ISBD_COLON in source.shape:
        features.compare(source, candidates)
    if len(candidates) == 1 and "whole" in candidates[0].features:
        candidates[0].features.append("only reading")
    return candidates


def _context(candidates: list[Candidate]) -> str:
    """The best that the terms of the page offer: a named congress, or a term with organiser, initials or nothing."""
    if candidates and candidates[0].state == "named" and not candidates[0].is_weak:
        return "named"
    if any(candidate.is_named and candidate.number[1] for candidate in candidates):
        return "named"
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
        if (count or c.FREQUENCY in shape[term:]) and _names_a_body(source, term):
            continue
        of_term = features.of_term(source, term, noun, not count, term < covered)
        heads = _heads(source, term)
        group = "exhibition" if noun.kind == "exhibition" else "congress"
        themes = find_themes(source, heads[0], group)
        end = themes[-1].end or heads[0].end
        is_sure_body = themes[0].organiser[1] and not (themes[0].is_unsure or themes[0].cut)
        reached = max(heads[0].end, themes[0].organiser[1]) if is_sure_body else heads[0].end
        for head in heads:
            before = features.word_before(shape, head)
            shared = of_term + features.of_head(shape, head, before, group)
            if len(heads) > 1:
                shared.append(f"rival of {heads[1].extent} head" if head is heads[0] else f"{head.extent} head")
            body, is_sure = organiser_before(source, head) if head.first and not count else (NOWHERE, True)
            first = 0 if body[1] else head.lead[0] if head.lead[1] else head.start
            if features.is_whole(shape, first, end):
                shared.append("whole")
            is_host = group == "congress" and (before == c.CONTEXT or (count > 0 and _is_met_at(source, head)))
            if is_host and before != c.CONTEXT and any(each.is_named for each in candidates):
                shared.append("host of an earlier name")
            for reading in _readings(source, head, themes, shared, body):
                reading.is_organiser_unsure |= not is_sure
                reading.word, reading.is_host = words[term], is_host
                reading.is_weak, reading.is_plural = noun.weak and not words[term].head, noun.is_plural
                candidates.append(reading)
        if not (noun.weak or noun.kind in ("activity", "assembly")):
            narrowest = next(theme for theme in themes if theme.cut != "quote") if themes[0].cut else themes[0]
            covered = narrowest.end if narrowest.end > covered else covered
        count += not noun.weak or words[term].head > 0
        if (tried := tried + 1) == _MOST_TERMS:
            break
    return candidates


def _heads(source: Source, term: int) -> list[Head]:
    """The readings of a head. A body's name before `Annual` is no part of it."""
    heads, shape = find_heads(source, term), source.shape
    if c.FREQUENCY in shape[heads[0].start + 1 : term] and (body := _BODY_BEFORE_FREQUENCY.match(shape, 0, term + 1)):
        return [Head(body.end(), body.end(), term, heads[0].end, NOWHERE, NOWHERE, "short")]
    return heads


def _names_a_body(source: Source, term: int) -> bool:
    """The Forum of `Peat Forum 3rd Annual Meeting` holds the meeting, and so does one in a list of organisers."""
    shape, may_be_body = source.shape, source.lexicon.usage.has("also_body", source.words[term].text)
    if _ANNUAL_MEETING_FOLLOWS.match(shape, term + 1):
        return may_be_body or source.words[term + 1].body is not None  # Conference Board
    return may_be_body and bool(_AFTER_AN_ORGANISER.search(shape, 0, term))


def _is_met_at(source: Source, head: Head) -> bool:
    """The congress of `Doctoral Forum at the 27th Conference` is the host of the one before it."""
    if head.number[1] and _THEME_AND_GENITIVE.search(source.shape, 0, head.first):
        return True
    at = len(source.shape[: head.first].rstrip(c.ARTICLE + c.GENITIVE + c.DATE)) - 1
    return at > 0 and "during" in source.words[at].roles and source.shape[at - 1] in c.CONTENT + c.CLOSE


def _is_everyday_word(source: Source, term: int, covered: int) -> bool:
    """The School of `Conference on School Reform` and of `School Reform Conference` is no term."""
    shape = source.shape
    return term < covered or (
        c.TERM in shape and bool(source.words[term].text.islower() or _BEFORE_A_TERM.match(shape, term))
    )


def _readings(source: Source, head: Head, themes: list[Theme], shared: list[str], body: Range) -> list[Candidate]:
    """The candidates for one head. `body` is the organiser, if it opens the text."""
    start, term, end, number, lead = head.start, head.term, head.end, head.number, head.lead
    own = says_something(source, head)
    readings = []
    for theme in themes:
        words, organiser = theme.words, theme.organiser if theme.organiser[1] else body
        reading = Candidate("term", (start, end), term, words, number, lead, organiser, shared + theme.features)
        reading.is_organiser_unsure = theme.is_unsure
        readings.append(reading)
        if not words[1]:
            readings += _without_theme(source, head, reading, own)
            if own and number[1] and themes[-1].words[1] and source.shape[end] in c.COLON + c.DASH:  # § 485
                reading.drop_theme(themes[-1].words)
            continue
        reading.state, reading.is_quoted = "named", theme.joint == "quoted"
        reading.features.append("named")
        reading.features += features.of_theme(source.shape, words[0], words[1])
        reading.features += features.agreement(source, words, start)
        if (number[1] and theme.cut == "about") or theme.cut == "motto":  # § 485
            reading.drop_theme((words[1], themes[-1].words[1]))
            reading.features.append("second theme")
        elif own:
            reading.features.append("named twice")
    if start > 2 and c.ISBD_COLON in source.shape:
        readings += _less_likely(source, head, themes, shared, own)
    if own and number[1] and (changing := _changing_theme(source, head, themes, shared)):
        readings.append(changing)
    return readings


def _less_likely(source: Source, head: Head, themes: list[Theme], shared: list[str], own: bool) -> list[Candidate]:
    """What cataloguers sometimes made of a whole title page: the title for the theme, or a shorter head."""
    found = []
    whole = [theme for theme in themes if theme.cut != "subtitle"][-1]
    if whole.words[1]:
        agrees = features.agreement(source, whole.words, head.start)
        setting = "its own theme" if agrees else "a region" if _is_of_a_region(source, head) else "another theme"
        found += with_title(source, head, shared, setting, True)
    elif own or whole.organiser[1]:
        found += with_title(source, head, shared, "named head" if own else "organised", own)
    first = head.term - (not whole.words[1])
    while first > head.start and source.shape[first - 1] in c.ATTRIBUTE:
        first -= 1
    if (own or whole.words[1]) and first > head.start and source.shape[first] in c.ATTRIBUTE + c.TERM + c.CAPITALISED:
        short = Candidate("term", (first, head.end), head.term, whole.words, head.number, state="named")
        short.features = [
            *shared,
            *whole.features,
            "named",
            "shortened head" if whole.words[1] else "last word of head",
        ]
        found.append(short)
    return found


def _is_of_a_region(source: Source, head: Head) -> bool:
    """The state of `Landesausstellung Hessen` says whose exhibition it is, and the title what it shows."""
    noun = source.words[head.term].term
    is_exhibition = noun is not None and noun.kind == "exhibition"
    return is_exhibition and bool(source.lexicon.gazetteer.areas(source.words[head.end].text))


def _without_theme(source: Source, head: Head, reading: Candidate, own: bool) -> list[Candidate]:
    """Say what a head by itself is. If it is bare, it may take the title as its theme."""
    before = source.shape[head.start : head.term]
    has_body = c.BODY in before or c.HOST in before
    if own and not has_body:
        reading.state = "named"
        reading.features += ("named", "head only")
        return []
    has_initials = c.INITIALS in before or source.words[head.term].initials
    reading.state = "organised" if reading.organiser[1] or has_body else "initialled" if has_initials else "bare"
    shared, noun = reading.features, source.words[head.term].term
    reading.features = [*shared, reading.state]
    if reading.state == "organised" and (head.number[1] or is_regular(source, head) or not head.first):
        reading.features.append("a body's own meeting")
    setting = "exhibition" if noun and noun.kind == "exhibition" else reading.state
    if has_body or setting == "organised" or _OWN_ACRONYM.match(source.shape, head.end):
        return []
    return with_title(source, head, shared, setting)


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
    reading = Candidate("term", span, head.term, NOWHERE, head.number, head.lead, organiser, own, "named")
    reading.drop_theme(words)
    return reading

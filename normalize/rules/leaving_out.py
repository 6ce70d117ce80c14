"""§ 480,1,b: leave the frequency and the organiser out of a name. The fuller forms stay at hand for references."""

from normalize.grammar import classes as c
from normalize.grammar.patterns import Match, Pattern, one_of
from normalize.lexicon.classify import Lexicon
from normalize.parse.candidate import Candidate
from normalize.parse.source import Source
from normalize.rules.name import Name, read_name, words_of
from normalize.rules.wording import body_name

_RUN_OF_INITIALS = Pattern("initials ([and plus]? [initials cardinal] | weak_body)*", "[IEEE ACM] Peat Workshop")
_LEADING_BODY = Pattern(
    "[not term]+ institution apostrophe? cardinal? before([attribute initials date]* end)",
    "[Irish Peat Society] Annual",
)
_BODY_AND_SEAT = Pattern(
    """[adjective capitalised]{0,2} noun:(institution) genitive? seat:([proper town]{1,2})
       before([formal frequency]* end)""",
    "[Kunstverein Lemgo] Internationale",
)
_LONE_BODY = Pattern("frequency* institution before([formal frequency]* end)", "[Moorgesellschaft] Internationale")
_LEADING_GROUP = Pattern(
    "[not term]* [capitalised initials] [not term]* weak_body [formal frequency]*", "[Peat Research Board]"
)
_PLAIN_HEAD = c.FORMAL + c.ANY_TERM
_BEFORE_INITIALS = c.ATTRIBUTE + c.INITIALS
_SHORT_INITIALS = 4


def form_name(source: Source, candidate: Candidate, organiser: str | None = None, is_series: bool = False) -> Name:
    """The candidate's name, without frequency and organiser. `organiser` is the body that is known to hold it."""
    name = read_name(source, candidate, organiser, is_series)
    return leave_out(name, organiser, source.lexicon) if candidate.term >= 0 and name.shape.strip(_PLAIN_HEAD) else name


def leave_out(name: Name, organiser: str | None, lexicon: Lexicon) -> Name:
    """Annual goes, and so does a body, its initials or a firm before the term; Jahrestagung and Final stay."""
    if c.FREQUENCY in name.shape:
        name = name.without("frequency", [index for index, code in enumerate(name.shape) if code == c.FREQUENCY])
    shape = name.shape[: name.term]
    if not shape.strip(c.ATTRIBUTE):
        return name
    if organiser and (indexes := _known_organiser(name, organiser)):
        return name.without("organiser", indexes, organiser)
    if c.WEAK_BODY in shape and not name.theme and _LEADING_GROUP.fullmatch(shape):
        name = name._replace(unsure_organiser=name.typed(0, shape.rindex(c.WEAK_BODY) + 1))
        shape = shape.replace(c.WEAK_BODY, c.BODY)
    if c.BODY in shape or c.HOST in shape:
        name = _without_body(name, shape, lexicon)
    for run in _RUN_OF_INITIALS.finditer(shape) if c.INITIALS in shape else ():
        text = name.words[run.start()].text
        if run.start() in name.kept and not ("." in text and lexicon.gazetteer.areas(text)):  # U.S. is a state
            name = _without_initials(name, shape, run)
    first = name.kept[0]
    if "firm" in name.words[first].roles and first < name.term:
        name = _without_words(name._replace(unsure_organiser=name.words[first].text), first, first + 1)
    return name


def _without_body(name: Name, shape: str, lexicon: Lexicon) -> Name:
    first = len(shape) - len(shape.lstrip(c.FREQUENCY))
    if (seated := _BODY_AND_SEAT.match(shape, first)) and not _LEADING_BODY.match(shape, first):
        return _without_seated_body(name, first, seated, lexicon)
    body = _LEADING_BODY.match(shape, first) or _LONE_BODY.match(shape)
    if not body or not (shape[first : body.end() - 1].strip(c.FORMAL + c.FREQUENCY) or name.words[body.end() - 1].head):
        return name
    indexes = [index for index in range(first, body.end()) if shape[index] != c.FREQUENCY]
    return name.without("organiser", indexes, body_name(name.words[first : body.end()], lexicon))


def _without_seated_body(name: Name, first: int, body: Match, lexicon: Lexicon) -> Name:
    """`Stadtwerke Lemgo Symposium`. In English, what is no known place is a theme: `Museum Education Conference`."""
    seat, noun = name.typed(*body.span("seat")), name.words[body.start("noun")]
    town = lexicon.gazetteer.about(seat)
    is_english = any(lexicon.grammar(language).premodifiers for language in noun.languages)
    if not ((town and not (town.is_word and is_english)) or lexicon.gazetteer.areas(seat)):
        if is_english:
            return name
        name = name._replace(unsure_organiser=name.typed(first, body.end()))
    return name.without("organiser", list(range(first, body.end())), body_name(name.words[first : body.end()], lexicon))


def _without_words(name: Name, start: int, end: int) -> Name:
    has_hyphen = end < name.term and name.shape[end] == c.DASH
    return name.without("organiser", list(range(start, end + has_hyphen)), name.typed(start, end))


def _without_initials(name: Name, shape: str, run: Match) -> Name:
    """Initials are the organiser's if they are a known body, or stand right before the term or its attributes."""
    start, end = run.span()
    first = name.words[start].text
    is_leading = not shape[:start].strip(_BEFORE_INITIALS)
    is_before_term = not shape[end:].strip(_BEFORE_INITIALS + c.DASH)
    if [word for word in name.words[start:end] if "body" in word.roles]:
        return _without_words(name, start, end) if is_leading or is_before_term else name
    is_regular = c.FREQUENCY in shape or name.words[name.term].stem == "formal"
    if not (is_leading and is_before_term and (first.isupper() or (is_regular and not name.theme))):
        return name
    if not name.has_theme(end):
        name = name._replace(unsure_organiser=first)
        if not (is_regular or len(first) < _SHORT_INITIALS):
            return name
    return _without_words(name, start, end)


def _known_organiser(name: Name, organiser: str) -> list[int]:
    """The first words of the name, if they are the organiser's name or a part of it."""
    known, words = words_of(organiser), name.words
    start = end = name.kept[0]
    while end < name.term and words[end].code not in c.ADJECTIVE:
        if words[end].bare not in known and words[end].code not in c.AND + c.DASH:
            break
        end += 1
    return list(range(start, end)) if words[start].code in one_of("capitalised initials any_body") else []

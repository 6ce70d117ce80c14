"""Read text that already is a heading into its parts, unless it proves to be a title page that ends like one."""

import re
from dataclasses import dataclass, field

from normalize.grammar import classes as c
from normalize.grammar.patterns import Pattern, either, one_of
from normalize.lexicon.classify import Lexicon
from normalize.lexicon.gazetteer import Gazetteer
from normalize.lexicon.place import Place
from normalize.parse.candidate import NOWHERE, Candidate
from normalize.parse.dates import find_dates
from normalize.parse.headings import DAY, SUBFIELD, Heading, find_heading, read_when
from normalize.parse.heads import TERM, find_heads
from normalize.parse.imprint import mark_imprint
from normalize.parse.places import find_places
from normalize.parse.source import Source
from normalize.parse.themes import find_themes

_OPENS_LIKE_A_PAGE = Pattern(
    """start ( [article initials year]{0,2} (ordinal | roman [attribute term] | frequency)
             | year [formal frequency initials term]
             | [not any_term]* ([wrapper occasion] link | ordinal [not comma]* term) )""",
    "[Proceedings of] the Peat Congress",
)
_MARK_CUE_OR_DATE = Pattern(
    """[isbd_mark open_square held credit day_month digit_date but semicolon edited_by]
     | month day | day month | month comma? year""",
    "Peat Congress [held] in Oslo",
)
_SIGN_OF_A_PAGE = either(_OPENS_LIKE_A_PAGE, _MARK_CUE_OR_DATE)
_PAGE_WITH_EDITOR = Pattern(
    "[not isbd_colon]* isbd_colon [not isbd_slash]* isbd_slash any* edited_by", "[Torf : Tagung / hrsg.] von Anna Berg"
)
_NAMES_ORGANISER = Pattern(
    "genitive article? [adjective capitalised]* institution | start initials", "Tagung [der Moorgesellschaft]"
)
_MAY_END_IN_TOWN = Pattern("[locative any_term] proper{1,3} end", "Moortagung [in Kiel]")
_TERM_IN_BRACKETS = Pattern("after(any) open term close end", "Peatlands [(Conference)]")
_ENDS_IN_MONTH = Pattern("comma month end", "Peat Congress[, October]")
_NUMBERED_NAME_IN_A_LIST = Pattern("comma digit_ordinal semicolon", "Peat Congress[, 4.;] Bog Workshop")
_NO_UNIT = Pattern("[cue wrapper isbd_mark]", "[hrsg.] von Anna Berg")
_NO_TOWN = Pattern("[site body term wrapper]", "[Hotel] Adler")
_NO_PLACE = Pattern("[any_body initials term]", "Deutsche [Moorgesellschaft]")
_NAME_OF_A_SERIES = Pattern(
    "[content particle]{0,6} any_term [content particle apostrophe]{0,8}", "[Salzburger Festspiele]"
)
_NAMES_A_BODY = Pattern("[not any_term]* any_body [not any_term]* end", "[Amt für Moore]")
_TOWN_FIRST = re.compile(r"(?P<town>[^\d/:;<>]{2,50}(?: <[^\d<>]{2,40}>)?) / (?=\S)")
_WRITTEN_OUT = one_of("attribute term link")
_LONGEST_HEAD = 30
_MOST_PLACES = 20
_NUMBER = re.compile(r"\d{1,3}(?!\d)[^\W\d]*\.?")
_YEAR = re.compile(r"\d{4}(?: ?[-–/] ?(?:\d{4}|\d\d(?![\d,])))?|(?<!\d)[3-9]\d\d$")
_OPEN_SPAN = re.compile(r"\d+\.? ?-$|\d{4}-(?:0\d|1[0-2])(?![\d-])")  # 1971-; 2003-05 is a month or a span
_ONE_PLACE = re.compile(r"[^; ](?:[^;]*[^; ])?")
_OTHERS = re.compile(r"[ ,\[]*\b(?:u\. ?a\.?|et al\.?|etc\.?)\]?$")
_REST = re.compile(r"(?<=[>)])(?:(?P<mark> ?/|\.)|[ ,:;-]{0,2}) ?(?P<words>[^\W\d_][^<>]{1,400})$")
_ADDITION = re.compile(r"(?<=[\w.]) ?[<‹]([^<>‹›]+)[>›]")
_AND_ONLINE = re.compile(r"(?:,? [a-z]{1,3} | ?[&+/] ?)(?=online\W*$)", re.IGNORECASE)
_TITLE_AFTER_PLACE = Pattern("after(any) stop wrapper", "Salvador[. Proceedings]")
_BRACKETS = re.compile("[<>‹›]")


@dataclass(slots=True)
class HeadingParts:
    """What a heading states. No rule set has touched it."""

    source: Source
    """Its name."""
    candidate: Candidate
    offset: int
    """Where the name begins in the text."""
    is_sure: bool
    """Whether only a heading looks like this."""
    number: str | None
    year: str | None
    unit: str = ""
    """A subordinate unit after the qualifier: `/ Abteilung Strafrecht`."""
    unread: str = ""
    """Any other words after it."""
    namesake: str = ""
    places: list[Place] = field(default_factory=list)
    more_places: bool = False
    spans: list[tuple[int, int, str]] = field(default_factory=list)
    form: str = "other"
    """`rak`, in angle brackets; `swd`, with its town before the name; or `other`."""
    day: str = ""
    """A full date in the place of the year: `10.03.2017`."""
    is_unit_first: bool = False
    """Whether the unit stands before the qualifier, as the term of `$a Body $e Term $d 2019` does."""


def read_heading(text: str, lexicon: Lexicon, has_organiser: bool = False) -> HeadingParts | None:
    """The parts of the text, if it is a heading. With a known organiser, only a sure heading counts as one."""
    if " / " in text and (tied := _TOWN_FIRST.match(text)) and (parts := _read_swd(text, tied, lexicon)):
        return parts
    heading, rest = _heading_and_rest(text)
    if heading is None:
        return None
    text = text[: rest.start()] if rest else text
    start, end = heading.name
    end = start + len(text[start:end].rstrip(" ,"))
    source = Source(text[start:end].lstrip(), lexicon)
    if "<" not in text and (added := _TERM_IN_BRACKETS.search(source.shape)):
        end -= len(source.text) - len(source.slice(0, added.start()))
        source = Source(text[start:end].lstrip(), lexicon)
    if (
        (text[end : end + 1] == "," and _ENDS_IN_MONTH.search(source.shape))  # October, 29-31, 1991
        or _NUMBERED_NAME_IN_A_LIST.search(source.shape)
        or (heading.places and ". " in text[slice(*heading.places[-1])] and _ends_in_wrapper(text, lexicon))
        or _PAGE_WITH_EDITOR.match(source.shape)
        or (not heading.sure and (has_organiser or _is_title_page(source, text, heading)))
    ):
        return None
    number, year = read_when(", ".join(text[slice(*span)] for span in heading.when))
    parts = HeadingParts(source, whole_name_candidate(source), end - len(source.text), heading.sure, number, year)
    if "<" in text and heading.sure:
        parts.form = "rak"
    elif "." in text and (day := DAY.search(text, end)):
        parts.day = day[0]
    if rest:
        is_unit = rest["mark"] and not _NO_UNIT.search(Source(rest["words"], lexicon).shape)
        parts.unit, parts.unread = (rest["words"], "") if is_unit else ("", rest["words"])
        parts.spans.append((rest.start("words"), rest.end(), "unit" if is_unit else "unread"))
    elif heading.unit:
        parts.unit = ". ".join(unit.strip(" .") for unit in SUBFIELD.split(text[slice(*heading.unit)])[::2])
        parts.is_unit_first = all(heading.unit[0] < span[0] for span in (*heading.when, *heading.places))
        parts.spans.append((*heading.unit, "unit"))
    elif "-" in text and (lost := next(filter(None, (_OPEN_SPAN.search(text, *span) for span in heading.when)), None)):
        parts.unread = lost[0] if " - " not in (year or "") else ""
    parts.spans.append((parts.offset, end, "name"))
    _read_qualifier(parts, text, heading, lexicon)
    return parts


def _read_swd(text: str, tied: re.Match[str], lexicon: Lexicon) -> HeadingParts | None:
    """`Gera / Goldener Spatz <1997>`: a known town, and after it a name that is no body's (GND rules C3 and C10)."""
    offset, place = tied.end(), lexicon.gazetteer.resolve(_ADDITION.sub(r", \1", tied["town"]))
    rest = text[offset:]
    if not place.id or " / " in rest or lexicon[tied["town"]].term:
        return None
    if rest[-1] == ">":
        parts = read_heading(rest, lexicon)
        if not parts or parts.places or parts.unit or not (parts.year or parts.number):
            return None
    else:
        source = Source(rest, lexicon)
        if not _NAME_OF_A_SERIES.fullmatch(source.shape) or find_dates(source):
            return None
        parts = HeadingParts(source, whole_name_candidate(source), 0, True, None, None, spans=[(0, len(rest), "name")])
    if _NAMES_A_BODY.match(parts.source.shape):
        return None
    parts.offset, parts.form, parts.places = parts.offset + offset, "swd", [place]
    parts.spans = [
        (*tied.span("town"), "place"),
        *((start + offset, end + offset, kind) for start, end, kind in parts.spans),
    ]
    return parts


def read_places(text: str, gazetteer: Gazetteer) -> tuple[list[Place], bool]:
    """The places of a heading or hint, and whether `u.a.` follows them."""
    text, more = _OTHERS.subn("", _AND_ONLINE.sub("; ", _BRACKETS.sub(" ", _ADDITION.sub(r", \1", text))).strip())
    parts = [part for part in (part.strip(" ,") for part in text.replace(" : ", ", ").split(";")) if part]
    return [gazetteer.resolve(part) for part in parts[:_MOST_PLACES]], bool(more)


def _heading_and_rest(text: str) -> tuple[Heading | None, re.Match[str] | None]:
    """Words may follow a qualifier that leaves no doubt."""
    rest = _REST.search(text) if ">" in text or " : " in text else None
    heading = find_heading(text[: rest.start()]) if rest else None
    is_whole = rest and heading and heading.sure and (heading.when or text[rest.start() - 1] == ">")
    return (heading, rest) if is_whole else (find_heading(text), None)


def _ends_in_wrapper(text: str, lexicon: Lexicon) -> bool:
    """`Salvador. Anais ...`: a citation goes on after the place."""
    return Source(text.rpartition(". ")[2] or text, lexicon).shape[0] == c.WRAPPER


def _is_title_page(source: Source, text: str, heading: Heading) -> bool:
    shape, lexicon = source.shape, source.lexicon
    if _SIGN_OF_A_PAGE.search(shape):
        return True
    if sum(word.text.islower() for word in source.words if word.code in one_of("lower term formal")) > 1:
        return True
    if any(word.text[-1] == "." and word.code in _WRITTEN_OUT for word in source.words):
        return True
    term = TERM.search(shape)
    if term and find_themes(source, find_heads(source, term.start())[0], "congress")[0].is_unsure:
        return True
    if "." in text and mark_imprint(Source(text, lexicon)):
        return True
    if heading.places:
        place = text[slice(*heading.places[0])]
        return bool(_NO_TOWN.search(Source(place, lexicon).shape)) and not lexicon.gazetteer.resolve(place).id
    if text[-1] != ")" and lexicon.gazetteer.from_adjective(source.words[0].text):  # Kieler Symposium, 2010
        return True
    if text[-1] != ")" and (_NAMES_ORGANISER.search(shape) or (_MAY_END_IN_TOWN.search(shape) and find_places(source))):
        return True
    return c.COMMA in source.shape


def _read_qualifier(parts: HeadingParts, text: str, heading: Heading, lexicon: Lexicon) -> None:
    for start, end in heading.when:
        years = [match.span() for match in _YEAR.finditer(text, start, end)]
        parts.spans += [(*span, "date") for span in years]
        numbers = (match.span() for match in _NUMBER.finditer(text, start, end))
        parts.spans += [(*span, "number") for span in numbers if not any(a <= span[0] < b for a, b in years)]
    if heading.namesake:
        parts.namesake = text[slice(*heading.namesake)]
        parts.spans.append((*heading.namesake, "organiser"))
    for start, whole in heading.places:
        end = start + _length_of_places(text[start:whole], lexicon)
        places, more = read_places(text[start:end], lexicon.gazetteer)
        if not heading.when and places and not places[0].id and _names_a_body(text[start:end], lexicon):
            parts.namesake = text[start:end]
            parts.spans.append((start, end, "organiser"))
        else:
            parts.places += places
            parts.more_places |= more
            parts.spans += [(*place.span(), "place") for place in _ONE_PLACE.finditer(text, start, end)]


def _length_of_places(text: str, lexicon: Lexicon) -> int:
    """A citation goes on after its place with the title of the volume: `Salvador. Anais...`."""
    if ". " in text and (title := _TITLE_AFTER_PLACE.search((source := Source(text.strip(), lexicon)).shape)):
        return len(text) - len(text.lstrip()) + len(source.slice(0, title.start()))
    return len(text)


def _names_a_body(text: str, lexicon: Lexicon) -> bool:
    return bool(_NO_PLACE.search(Source(text.strip(), lexicon).shape) or lexicon.gazetteer.areas(text))


def whole_name_candidate(source: Source) -> Candidate:
    """The reading in which every word belongs to the name."""
    shape = source.shape
    kinds = [
        (word.term.kind in ("activity", "assembly"), word.term.weak, index)
        for index, word in enumerate(source.words)
        if word.term and shape[index] in c.ANY_TERM
    ]
    if not kinds:
        return Candidate("acronym" if shape == c.INITIALS else "plain", (0, len(shape)))
    term = min(kinds)[2]
    head = find_heads(source, term)[0]
    organiser = NOWHERE if (first := find_themes(source, head, "congress")[0]).is_unsure else first.organiser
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

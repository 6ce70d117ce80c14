"""Take apart text that already is a heading: RAK, GND, LC, subfields, or `Name, 3, 1976, Wien`."""

import re
from typing import NamedTuple

from normalize.lexicon.numerals import roman_value

Chars = tuple[int, int]

_NUMERAL = r"\d{1,4}(?:\.|st|nd|rd|th|d|e|er|ème|[ºª°])?"
_FIRST = rf"(?:{_NUMERAL}|[IVXL]{{1,7}}\.?(?=\ ?[,:]\ ?\d|$))"
_WHEN = rf"{_FIRST}(?:\ ?[-–;/]\ ?{_NUMERAL}|(?:\ ?,|(?<=\.))\ ?\d{{3,4}}){{0,23}}-?"
_RAK = re.compile(r"[<‹]([^<>‹›]*)[>›]?[ .,;]?$")
_RAK_UNOPENED = re.compile(rf",?\ ({_WHEN}(?:,[^<>‹›\d]*)?)[>›]\.?$")
_RAK_WHEN = re.compile(rf"(?:^|,)\ ?({_WHEN})(?:$|\ ?[,:]\ ?|\ (?=[^\W\d]))")
_ROUND = re.compile(r"(?:,\ ?(?P<number>\d{1,4}\.)\ ?)?\((?P<parts>(?:[^()]|\([^()]{0,80}\)){1,400})\)?[.,]?$")
# Other catalogues' qualifiers: (05 ; 1958 ; Bruxelles), (3rd, 1988, Oslo), <3, Graz, 1988>
_FOREIGN = re.compile(
    r"""[(<]\ ?(?P<number>\d{1,3}(?:\.|st|nd|rd|th|d|e|[ºª°])?)\ ?(?P<mark>[,;:])\ ?
        (?: (?P<year>[12]\d{3}(?:-\d{4})?)(?:\ ?(?P=mark)\ ?(?P<place>[^\d()<>]{2,120}))?
          | (?P<early_place>[^\d()<>]{2,120}?)\ ?(?P=mark)\ ?(?P<late_year>[12]\d{3}(?:-\d{4})?) )
        [)>]\.?$""",
    re.VERBOSE,
)
_WHOLE_WHEN = re.compile(_WHEN)
_COMMAS = re.compile(
    r"""(?:,\ ?(?P<when>(?:\d{1,3}\.?(?:\ ?[-;]\ ?\d{1,3}\.?)?,\ ?)?[12]\d{3}(?:\ ?[-/;]\ ?(?:\d{1,3},\ )?\d{2,4}){0,5})
        (?:,\ ?(?P<place>[^\d:/=\[\]]{2,120}))?)$""",
    re.VERBOSE,
)
_SLASHES = re.compile(
    r"\ /\ (?P<when>(?:\d{1,3}\.?\ /\ )?[12]\d{3}(?:\ ?-\ ?\d{4})?)(?:\ /\ (?P<place>[^\d/]{2,120}))?$"
)
# The form of a serial's holdings: 90.1987 Karlsruhe
_VOLUME = re.compile(
    r",?\ (?P<when>\d{1,3}\.\ ?[12]\d{3}(?:[-/]\d{2,4})?)(?:,?\ (?:in\ )?(?P<place>[^\d:/=\[\]]{2,60}))?$"
)
SUBFIELD = re.compile(r"(?:\${1,2}|[‡ƒ]|\ \|)([a-z0-9])\ ?")
_HAS_SUBFIELD = re.compile(r"(?:\$|[‡ƒ]|\ \|)[ndcgh](?!(?<=\w\$.)\ [^\W\d])|^(?:\${1,2}|[‡ƒ|])[ae]")
_NUMBER_AND_YEAR = re.compile(r"\.(?<=\d\.) ?[12]\d{3}")
_PLACE_ALONE = re.compile(r"<([^<>\d]{2,60})>$")
_DIGITS = re.compile(r"(\d+)|\b([IVXL]+)\b|([-–/;])")
_YEAR_AND_MONTH = re.compile(r"(\d{4})-(0[1-9]|1[0-2])(?!\d|\.?, ?\d)")
_BETWEEN_COLONS = re.compile(r"[^: ](?:[^:]*[^: ])?")
_LAST_YEAR = re.compile(r", ?[12]\d{3}(?:\D{0,122}$| ?[-/;])")
_DAY_AND_YEAR = re.compile(r"[a-z] \d\d?(?:-\d\d?)?, \d{4}$")
DAY = re.compile(r"(?:\d\d\.(?:\d\d\.)?-)?\d\d\.\d\d\.[12]\d{3}\b")
"""The full date by which a GND label tells two meetings of one year apart."""
_ISO_DATE = re.compile(r"\d{4}-\d\d-\d\d")
_MOST_SUBFIELDS = 60
_LONGEST_WHEN = 90
_BEGINS_NAME = re.compile(r" ?(?:[^\W\d_a-z]|'?[a-z]{1,2}-)")
_TAIL = 500
_FIRST_YEAR = 300


class Heading(NamedTuple):
    """The parts of a heading, as ranges of characters."""

    name: Chars
    when: tuple[Chars, ...]
    """Numbers and years."""
    places: tuple[Chars, ...] = ()
    namesake: Chars | None = None
    sure: bool = True
    """Whether only a heading looks like this; a title page too may end in `, 1976, Wien` or `(1976)`."""
    unit: Chars | None = None
    """A subordinate unit in a subfield."""


def find_heading(text: str) -> Heading | None:
    """The parts of the text if it has the form of a heading."""
    tail = len(text) - _TAIL  # a search takes a position below 0 for 0
    if text[-1].isdecimal() and _DAY_AND_YEAR.search(text, len(text) - 15):
        return None
    heading = None
    if ("$" in text or "|" in text or not text.isascii()) and text[-1] != ">" and _HAS_SUBFIELD.search(text):
        heading = _subfields(text)
    if not heading and (")" in text[-2:] or ">" in text[-2:]):
        heading = _foreign(text, tail)
    if not heading and ("<" in text or ">" in text or "‹" in text or "›" in text):
        heading = _angle_brackets(text, tail)
    if not heading and "(" in text:
        heading = _round_brackets(text, tail)
    if not heading and " / " in text and (match := _SLASHES.search(text, tail)):
        heading = _listed(match, "/")
    if not heading and _NUMBER_AND_YEAR.search(text) and (match := _VOLUME.search(text, tail)):
        heading = _listed(match, ",")
        if not heading.places and (place := _PLACE_ALONE.search(text, 0, match.start())):  # Moortag <Rostock>, 2. 1975
            heading = Heading((0, place.start()), heading.when, (place.span(1),))
    heading = heading or _commas(text, tail)
    return heading if heading and text[slice(*heading.name)].strip(" ,") else None


def read_when(text: str) -> tuple[str | None, str | None]:
    """The number and the year in `3, 1976`, `1, 1976 - 2, 1977` or `1977/78`."""
    numbers: list[str] = []
    years: list[str] = []
    joint, text = "; ", _YEAR_AND_MONTH.sub(_without_month, text)
    for digits, roman, mark in _DIGITS.findall(text):
        if mark:
            joint = "; " if mark == ";" else " - "
            continue
        value = int(digits) if digits else roman_value(roman)
        short_year = (
            len(digits) == 2
            and years
            and not numbers[2:]
            and re.search(rf"\d{{4}} ?[-–/] ?{digits}(?!\d|\.?, ?\d)", text)
        )
        if short_year:
            value += int(years[-1]) // 100 * 100
            value += 100 * (value < int(years[-1]))
        is_year = (
            value > 999
            or short_year
            or (
                value >= _FIRST_YEAR
                and not re.search(r"\d{4}", text)
                and (numbers or years or digits + "." not in text)
            )
        )
        values = years if is_year else numbers
        values += [joint, str(value)] if values else [str(value)]
    return "".join(numbers) or None, "".join(years) or None


def _without_month(match: re.Match[str]) -> str:
    """`1982-05` is a year and its month, but `2011-12` runs into the next year."""
    return match[0] if int(match[1]) % 100 + 1 == int(match[2]) else match[1]


def _commas(text: str, tail: int) -> Heading | None:
    year = _LAST_YEAR.search(text, tail)
    match = _COMMAS.search(text, max(year.start() - _LONGEST_WHEN, 0)) if year else None
    if match and (match["place"] or "," in match["when"] or "," not in text[: match.start()]):  # not `X, Wien, 1976`
        return _listed(match, ",")
    return None


def _listed(match: re.Match[str], separator: str) -> Heading:
    places = (match.span("place"),) if match["place"] else ()
    return Heading(
        (0, match.start()), (match.span("when"),), places, sure=separator in match["when"] and len(match["when"]) > 6
    )


def _foreign(text: str, tail: int) -> Heading | None:
    match = _FOREIGN.search(text, tail)
    if not match or (match["year"] and match[0][0] + match["mark"] in ("<,", "<:", "(:")):
        return None
    when = match.span("number"), match.span("year" if match["year"] else "late_year")
    places = tuple(match.span(group) for group in ("place", "early_place") if match[group])
    return Heading((0, match.start()), when, places, sure=match[0][0] + match["mark"] != "(,")


def _angle_brackets(text: str, tail: int) -> Heading | None:
    match = _RAK.search(text, tail) or _RAK_UNOPENED.search(text, tail)
    if not match:
        return None
    start, end = match.span(1)
    name = 0, match.start()
    when = _RAK_WHEN.search(match[1])
    if when:
        places = ((start + when.end(), end),) if start + when.end() < end else ()
        namesake = (start, start + when.start()) if when.start() else None
        return Heading(name, ((start + when.start(1), start + when.end(1)),), places, namesake)
    is_closed = end < match.end() and text[end] in ">›"
    return (
        Heading(name, (), ((start, end),)) if is_closed and _BEGINS_NAME.match(match[1]) and text[end] == ">" else None
    )


def _round_brackets(text: str, tail: int) -> Heading | None:
    match = _ROUND.search(text, tail)
    if not match:
        return None
    when = [match.span("number")] if match["number"] else []
    places: list[Chars] = []
    namesake = None
    offset, dated = match.start("parts"), False
    for part in match["parts"].split(":"):
        span = offset + len(part) - len(part.lstrip()), offset + len(part.rstrip())
        offset += len(part) + 1
        if (
            _WHOLE_WHEN.fullmatch(part.strip())
            and (part.strip()[0].isdecimal() or ":" in match["parts"])
            and not places
        ):
            when.append(span)
            dated = True
        elif ":" in match["parts"] and not places and DAY.fullmatch(text, *span):
            when.append((span[1] - len("2017"), span[1]))
            dated = True
        elif span[1] <= span[0]:
            continue
        elif not dated and namesake is None:
            namesake = span
        elif not dated:
            return None
        else:
            places.append(span)
    if not dated:
        return None
    sure = (
        ":" in match["parts"]
        or bool(match["number"])
        or bool(re.fullmatch(r"\d{1,3}(?:\.|st|nd|rd|th)", match["parts"]))
    )
    if not sure and not re.fullmatch(r"[12]\d{3}(?:-\d{4})?", match["parts"]):
        return None
    whole = ((places[0][0], places[-1][1]),) if places else ()
    return Heading((0, match.start()), tuple(when), whole, namesake, sure)


def _subfields(text: str) -> Heading | None:
    marks = list(SUBFIELD.finditer(text if text[0] != "|" else "$" + text[1:]))
    if not 0 < len(marks) <= _MOST_SUBFIELDS:
        return None
    fields: dict[str, list[Chars]] = {"a": [(0, marks[0].start())]} if marks[0].start() else {}
    for mark, following in zip(marks, [*marks[1:], None], strict=True):
        end = following.start() if following else len(text)
        value = text[mark.end() : end]
        opening = " " if mark[1] in "ae" else " ("  # a name may begin with a bracket of its own
        start = end - len(value.lstrip(opening))
        value = value.lstrip(opening).rstrip(" :;,")
        if value.count(")") > value.count("("):
            value = value[: value.rindex(")")]
        if mark[1] in "nd" and " : " in value:  # the whole qualifier stands in one subfield
            for part in _BETWEEN_COLONS.finditer(text, start, start + len(value)):
                is_place = part.start() > start and not re.search(r"\d", part[0])
                fields.setdefault("c" if is_place else mark[1], []).append(part.span())
        elif value:
            fields.setdefault(mark[1], []).append((start, start + len(value)))
    names = fields.get("a") or fields.get("e")
    when = (*fields.get("n", ()), *fields.get("d", ()))
    if not names or len(fields) < 2 - (marks[0][1] == "a"):
        return None
    if not all(re.search(r"\d|^[IVXL]+\.?$", text[start:end]) and end - start < 60 for start, end in when):
        return None
    if any(len(re.findall(r"[^\W\d]{4,}", text[start:end])) > 2 for start, end in when):
        return None  # a title whose subtitle follows in $d
    if any(re.search(r"\d{4}", text[start:end]) for start, end in fields.get("c", ())):
        return None
    # A number such as `N.F. 3` or `3a` stays as it is written, before the year, as it does in angle brackets.
    odd = [span for span in fields.get("n", ()) if not _WHOLE_WHEN.fullmatch(text[slice(*span)].strip("[]."))]
    kept = [*(fields.get("g") or fields.get("h") or ())[:1], *odd]
    if len(kept) > 1:
        return None
    dates = tuple(_years_only(text, span) if span in fields.get("d", ()) else span for span in when if span not in odd)
    units = sorted(span for span in (*fields.get("e", ()), *fields.get("b", ())) if span != names[0])
    unit = (units[0][0], units[-1][1]) if units else None
    return Heading(names[0], dates, tuple(fields.get("c", ())), kept[0] if kept else None, unit=unit)


def _years_only(text: str, span: Chars) -> Chars:
    """Untidy records hold whole dates in $d."""
    if re.match(r"\d{3}", value := text[slice(*span)]) and _WHOLE_WHEN.fullmatch(value) and not _ISO_DATE.match(value):
        return span
    year = re.compile(r"\d{4}").search(text, *span)
    return year.span() if year else span

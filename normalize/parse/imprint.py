"""Mark the imprint that ends a citation, so that its town and year are not taken for those of the meeting."""

from normalize.grammar import classes as c
from normalize.grammar.patterns import Pattern, one_of
from normalize.parse.source import Source

_HOUSE = "[word adjective initials any_body month and genitive article apostrophe plus weak_term]{1,7}"
_TOWN = "[proper formal weak_body] [proper initials locative article genitive]{0,3}"
_TOWNS = Pattern(
    "town:(name) ([comma semicolon plus and dash] name | comma initials){0,3}? (open_square? others close_square?)?",
    "[Berlin ; New York]",
    name=_TOWN,
)
_TOWN_COLON_HOUSE = Pattern(
    "after([stop dash close comma open]) towns [colon isbd_colon] house:(house) [comma open]? end",
    "Moortagung. [Tübingen : Niemeyer,]",
    towns=_TOWNS,
    house=_HOUSE,
)
_HOUSE_THEN_TOWNS = Pattern(
    "house:(house) ([comma colon isbd_colon] towns)? [comma open]? end",
    "[Springer, Berlin,]",
    towns=_TOWNS,
    house=_HOUSE,
)
_AREA_OF_TOWNS = Pattern("stop dash towns comma end", "Moortagung 1997[. - Rostock,]", towns=_TOWNS)
_TOWN_BEFORE_HOUSE = Pattern("stop town:(name) comma end", "Moortagung[. Paris,]", name=_TOWN)
_SERIES_STATEMENT = Pattern(
    """( open [not round date year any_term]{1,12} [numeral but word_ordinal] close
       | [stop comma] [word adjective initials particle]{1,8} comma word stop? [cardinal digit_ordinal] )
       [stop comma]? dash? end""",
    "Moortagung [(Schriften zur Landeskunde 31).]",
)
_AFTER_IMPRINT = Pattern("[not any_term month day_month digit_date held locative isbd_slash]{0,12}", "[, pp. 3-9]")
_BEFORE_HOUSE = one_of("stop comma close dash open digit_ordinal")
_IN_A_DATE = c.DAY + c.MONTH
_REACH = 24


def mark_imprint(source: Source) -> bool:
    """Give the imprint and a series statement before it the class `published`, and say whether there is one."""
    shape = source.shape
    year = shape.rfind(c.YEAR)
    if year < 3 or shape[year - 1 - (shape[year - 1] == c.COMMA)] in _IN_A_DATE:
        return False
    start = _with_colon(source, year) if c.COLON in shape or c.ISBD_COLON in shape else 0
    start = start or _with_known_house(source, year) or (_without_house(source, year) if c.DASH in shape else 0)
    if not start or not _AFTER_IMPRINT.fullmatch(shape, year + 1):
        return False
    if series := _SERIES_STATEMENT.search(shape, max(start - _REACH, 1), start):
        start = series.start() + (shape[series.start()] != c.OPEN)
    source.mark(start, c.PUBLISHED * (len(shape) - start))
    return True


def _with_colon(source: Source, year: int) -> int:
    """Where `Town : House` begins, or 0. After a full stop and a known town, the house need not be known."""
    shape, gazetteer = source.shape, source.lexicon.gazetteer
    imprint = _TOWN_COLON_HOUSE.search(shape, max(year - _REACH, 1), year)
    if not imprint:
        return 0
    start, (first, end) = imprint.start(), imprint.span("house")
    town = gazetteer.about(source.slice(*imprint.span("town")))
    if any(_kind(source, index) for index in range(first, end)):
        return start if town or shape[start - 1] == c.STOP else 0
    is_set_off = c.STOP in shape[max(start - 2, 0) : start] and shape[year - 1] == c.COMMA
    is_venue = c.VENUE in imprint["house"] or c.WEAK_TERM in imprint["house"]
    return start if town and is_set_off and not is_venue and (town.curated or not town.is_word) else 0


def _without_house(source: Source, year: int) -> int:
    """Where `. - Rostock, 1999` begins, or 0. It needs a statement of responsibility or another year before it."""
    imprint = _AREA_OF_TOWNS.search(source.shape, max(year - _REACH, 1), year)
    start = imprint.start() + 2 if imprint else 0
    return start if any(code in source.shape[:start] for code in c.ISBD_SLASH + c.YEAR + c.DIGIT_DATE) else 0


def _with_known_house(source: Source, year: int) -> int:
    """Where `Springer, Berlin` or `Paris, Éditions du Seuil` begins, or 0."""
    shape = source.shape
    gazetteer = source.lexicon.gazetteer
    for word in source.words[max(year - _REACH // 2, 2) : year]:
        if word.key in gazetteer.publishers or word.key.endswith(gazetteer.publisher_endings):
            break
    else:
        return 0
    for start in range(max(year - _REACH // 2, 2), year):
        imprint = _HOUSE_THEN_TOWNS.match(shape, start, year) if shape[start - 1] in _BEFORE_HOUSE else None
        if imprint:
            town = _TOWN_BEFORE_HOUSE.search(shape, max(start - 6, 0), start)
            town = town if town and source.lexicon.gazetteer.about(source.slice(*town.span("town"))) else None
            if _is_house(source, start, imprint.end("house"), town is not None):
                return town.start("town") if town else start
    return 0


def _is_house(source: Source, start: int, end: int, follows_town: bool) -> bool:
    """After a comma, a surname or a word such as Press may as well go on with the theme, and needs more."""
    shape = source.shape[start:end]
    kinds = [_kind(source, index) for index in range(start, end)]
    if c.VENUE in shape:
        return False
    if "name" in kinds[:2]:
        return True
    if source.shape[start - 1] in c.STOP + c.CLOSE or follows_town:
        return "word" in kinds or "ending" in kinds or "surname" in kinds[:2]
    if c.AND in shape or (len(kinds) == 1 and source.words[start].key in source.lexicon.gazetteer.publishers):
        return False
    return "ending" in kinds or ("word" in kinds and (c.HOST in shape or c.INITIALS in shape or "surname" in kinds))


def _kind(source: Source, index: int) -> str:
    """The kind of a word in the table of publishers, or nothing."""
    gazetteer, key = source.lexicon.gazetteer, source.words[index].key
    return "ending" if key.endswith(gazetteer.publisher_endings) else gazetteer.publishers.get(key, "")

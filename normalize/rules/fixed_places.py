"""§ 480,1,a: a place is left out of the name unless it is a fixed part of it."""

from normalize.grammar import classes as c
from normalize.lexicon.classify import Lexicon
from normalize.lexicon.place import Place
from normalize.lexicon.word import Word, shape_of
from normalize.parse.candidate import Candidate
from normalize.parse.evidence import LARGE_TOWN
from normalize.parse.mention import Mention
from normalize.parse.source import Source
from normalize.rules.entry import Log, Qualifier
from normalize.rules.name import Name
from normalize.rules.places_in_names import leading_place

Places = tuple[Place, ...]


class PlaceSetting:
    """What is known of the congress, and what the cataloguer says of it and of the town."""

    __slots__ = ("is_fixed", "is_series", "is_theme", "known")

    def __init__(self, known: Qualifier, is_series: bool, is_fixed: bool | None, is_theme: bool | None) -> None:
        self.known = known
        self.is_series = is_series
        self.is_fixed = is_fixed
        self.is_theme = is_theme


def divide_places(
    source: Source, name: Name, follows: Mention | None, setting: PlaceSetting, log: Log
) -> tuple[Name, Places, bool]:
    """The name, the places of the qualifier, and whether the town that `follows` the term has joined the name."""
    known = setting.known
    places = known.places
    if name.may_hold_place:
        name, places = _settle_leading_place(name, setting, source.lexicon, log)
    if not (follows and _keeps_following_place(name, follows.place, setting, source.lexicon, log)):
        return name, places, False
    name = name._replace(theme=" " + source.slice(follows.start, follows.end))
    return name, places if known.year or known.number else (), True


def is_named_after_town(candidate: Candidate) -> bool:
    """Festivals, fairs and their like bear the name of their town; a Tagung only meets there."""
    noun = candidate.word.term if candidate.word else None
    return noun is not None and (
        noun.kind in ("event", "exhibition", "unspecific", "thematic")
        or (noun.weak and (noun.is_plural or not noun.keeps_plural))
    )


def _settle_leading_place(name: Name, setting: PlaceSetting, lexicon: Lexicon, log: Log) -> tuple[Name, Places]:
    """A leading town stays if the congress is numbered, periodic or a series; a name without a year is a series."""
    known, before = setting.known, name.before_term()
    first = len(before) - len(shape_of(before).lstrip(c.FORMAL))
    place = leading_place(before[first:], lexicon)
    name = name._replace(place=place) if place else name
    if not (place and place.town and name.term_word) or setting.is_fixed or setting.is_theme:
        return name, known.places
    recurs = known.number or setting.is_series or "frequency" in name.left_out
    is_elsewhere = (
        known.places and known.places[0].id != place.town.id and not _is_namesake(known.places[0], place.town)
    )
    is_loose = setting.is_fixed is False or (known.year and not (recurs or is_elsewhere))
    indexes = name.kept[: place.length]
    if first or not (is_loose and place.kind == "town" and place.is_well_known and name.has_theme(indexes[-1] + 1)):
        return name, known.places
    name = name.without("place", indexes)
    if not (all(word.code in c.ADJECTIVE for word in name.before_term()) or known.places or setting.is_fixed is False):
        log.doubt("place_fixed", place.town.rak)
    return name, known.places or (place.town,)


def _is_namesake(stated: Place, leading: Place) -> bool:
    return stated.rak.partition(",")[0] == leading.rak.partition(",")[0]


def _keeps_following_place(name: Name, place: Place, setting: PlaceSetting, lexicon: Lexicon, log: Log) -> bool:
    """A town right after the term stays on a hint, or if a festival or a series is insufficient without it."""
    if name.theme or setting.is_fixed is not None:
        return bool(setting.is_fixed and not name.theme)
    term = name.term_word
    if term and term.term and term.term.kind in ("unspecific", "thematic") and term.stem != "district":
        return _makes_specific(name, term, place, setting, lexicon, log)
    if term and term.stem == "theme" and term.term and term.term.kind == "event":  # Jazzfestival Würzburg
        log.doubt("place_fixed", place.rak)
    if (
        not term
        or term.stem == "theme"
        or name.organisers
        or any(w.code not in c.ADJECTIVE for w in name.before_term())
    ):
        return False
    if term.term is None or term.stem == "formal":
        return False
    is_dated = setting.known.year or setting.known.number
    is_plain_meeting = term.term.kind not in ("event", "exhibition") and not (term.term.weak and not term.head)
    may_be_name = name.before_term() and place.population < LARGE_TOWN  # Europäisches Forum Alpbach
    if may_be_name or not (is_dated and is_plain_meeting):
        log.doubt("place_fixed", place.rak)
    return term.term.kind == "event" or (term.term.kind in ("congress", "exhibition") and not is_dated)


def _makes_specific(name: Name, term: Word, place: Place, setting: PlaceSetting, lexicon: Lexicon, log: Log) -> bool:
    """Anlage 1, first exception: a series whose term is followed by a constant town. Conferences mostly travel."""
    if (
        name.organisers
        or term.stem == "federal"
        or any(word.code not in c.FORMAL + c.FREQUENCY or "federal" in word.roles for word in name.before_term())
    ):
        return False
    text = term.text[term.head :]
    last = lexicon[text[lexicon.compounds.glued_head(text, text.casefold()) :]].term
    is_dated = setting.known.year or setting.known.number
    if is_dated and last and last.kind == "congress" and not last.weak:
        return False
    if not setting.is_series:
        log.doubt("place_fixed", place.rak)
    return bool(setting.is_series or setting.known.number or not is_dated or "frequency" in name.left_out)


def with_place_from_name(qualifier: Qualifier, name: Name, log: Log) -> Qualifier:
    """A leading town adjective gives the place when a number or year is known and no other place is plainly stated."""
    place = name.place
    if not (place and place.town and (place.kind == "town adjective" or place.is_well_known)):
        return qualifier
    if qualifier.places:
        if place.kind != "town adjective" or all(doubt.code != "place_inferred" for doubt in log.review):
            return qualifier
        log.settle("place_inferred")  # a sponsor's or an editor's town says less than the name does
        log.doubt("place_inferred", place.town.rak)
    log.step("place from name", place.town.rak)
    if place.kind == "town":
        log.doubt("place_inferred", place.town.rak)
    return qualifier._replace(places=(place.town,))

"""The guard's look at the result of a record's field, whatever is then written of it."""

import re
from contextlib import suppress
from dataclasses import replace

from normalize.authority.comparison.neutral import under
from normalize.authority.guard import ODD_NUMBER, account, chosen_namesakes, misplaced, parts_with, text_of, words
from normalize.authority.lifting import as_lifted, in_levels, is_rda, under_its_body, unlifted
from normalize.catalogue.headings import Heading, TitleHeading
from normalize.engine import Normalizer
from normalize.errors import InputError
from normalize.messages import DOUBTS
from normalize.result import Result, Review
from normalize.rows import CorrectedRow
from normalize.rules.qualifier import OTHERS

_REJECTED, _UNIT = "field_differs", "subordinate_unit"
_ADDED_TERM = re.compile(r" \([^\W\d]+\)")
"""`CAV (Conference)`: other rules add a term to a name that does not sound like a meeting's."""


def checked(result: Result, field: TitleHeading, normalizer: Normalizer) -> Result:
    """The result with the field's subordinate units, and with a doubt for whatever else it fails to say."""
    row, gazetteer, decided = result.input, normalizer._lexicon.gazetteer, _decided(result)
    if "name" in decided:
        return result
    given, result = field.heading, _as_its_field(result, field, normalizer)
    differences = _differences(result, given, normalizer)
    if differences and decided and isinstance(row, CorrectedRow):  # a decision answers for its own part only
        undecided = _as_its_field(normalizer.normalize_row(row.given), field, normalizer)
        differences = [word for word in _differences(undecided, given, normalizer) if word in differences]
    if differences:
        result = _doubted(result, _REJECTED, ", ".join(differences))
    if ODD_NUMBER.fullmatch(result._details.namesake or ""):
        result = _doubted(result, "number_as_written", result._details.namesake or "")
    for text, place in chosen_namesakes(result, gazetteer) if "place" not in decided else ():
        if any(set(words(text)) < set(words(form)) for form in (place.rak, place.gnd)):
            result = _doubted(result, "place_ambiguous", place.rak)
    return result


def rejection(result: Result) -> str:
    """Why no record may be formed from a result; empty if one may."""
    return next((review.message for review in result.review if review.code == _REJECTED), "")


def is_under_congress(result: Result, given: Heading) -> bool:
    """Whether the field's units belong to a congress, whose name the result therefore begins with."""
    return bool(given.units) and (result.name or "").startswith(f"{given.name} / ")


def _doubted(result: Result, code: str, value: str) -> Result:
    review = Review(code, DOUBTS[code].format(value))
    return result if review in result.review else replace(result, review=[*result.review, review])


def _as_its_field(result: Result, field: TitleHeading, normalizer: Normalizer) -> Result:
    """The result with what only the field and its record show."""
    given = field.heading
    is_of_congress = bool(given.units) and _is_congress(given.name, under(normalizer, "rak"))
    if is_rda(result) and given.units and not is_of_congress:
        result = under_its_body(result, given, _decided(result), normalizer)
    elif is_rda(result):
        result = as_lifted(result, field, normalizer)
    if is_of_congress:
        name = " / ".join([given.name, *given.units])
        text = given._replace(name=name, units=(), rak="", sections=()).text
        whole = normalizer.normalize_row({**_decided(result), "name": text})
        # Its spans would not fit the input, and its references would be those of the congress.
        whole = replace(
            whole, input=result.input, spans=[], references=[], _details=whole._details._replace(variants=())
        )
        result = _doubted(replace(whole, gnd=whole.gnd and whole.gnd._replace(variants=[])), _UNIT, given.units[-1])
    if not given.sections or result._details.unit:
        return result
    unit, gnd = " / ".join(given.sections), result.gnd
    if unit in (result.name or ""):
        return result
    mark = ". " if is_rda(result) else " / "
    result = replace(
        result,
        heading=result.heading and result.heading + mark + unit,
        references=[one._replace(heading=one.heading + mark + unit) for one in result.references],
        gnd=gnd and gnd._replace(label=f"{gnd.label}. {unit}", variants=[f"{one}. {unit}" for one in gnd.variants]),
        review=[one for one in result.review if one.message != DOUBTS["words_unread"].format(unit)],
        _details=result._details._replace(unit=unit),
    )
    return _doubted(result, _UNIT, unit)


def _decided(result: Result) -> dict[str, object]:
    """What a cataloguer's decision has changed in the row."""
    row = result.input
    return {key: row[key] for key in row if row[key] != row.given.get(key)} if isinstance(row, CorrectedRow) else {}


def _is_congress(name: str, normalizer: Normalizer) -> bool:
    """Whether the name above a unit is a congress's and not a corporate body's."""
    with suppress(InputError):
        return normalizer._bodies.body(name).verdict == "congress"
    return False


def _stated(result: Result, given: Heading) -> Heading:
    """All that a result states, in the coding of the field. It has every place, also where its heading has `u.a.`."""
    details, in_rak = result._details, bool(given.rak)
    places = [place.rak if in_rak else place.gnd for place in details.places]
    places += [OTHERS] * (details.more_places and OTHERS in text_of(given).replace("u. a.", OTHERS))
    name = (result.name if in_rak or not result.gnd else result.gnd.name) or ""
    qualifier, number = details.namesake, result.number
    if not number and ODD_NUMBER.fullmatch(qualifier or ""):
        qualifier, number = None, qualifier
    year = result.gnd.year if result.gnd and is_rda(result) else result.year
    stated = Heading(name, (), qualifier, number, year, tuple(places), sections=(details.unit,))
    return unlifted(stated if given.units else in_levels(stated, result), given, result)[0]


def _differences(result: Result, given: Heading, normalizer: Normalizer) -> list[str]:
    """The words and figures that only the field has or only the result, or that have changed their role."""
    old, new = given, _stated(result, given)
    if not new.name:
        return []
    if is_under_congress(result, given):
        old = given._replace(name=" / ".join([given.name, *given.units]), units=(), rak="")
    elif given.units and given.rak and result._details.superiors:
        new = new._replace(name=given.units[-1])
    elif given.units and not given.rak:  # the rules form the name of a meeting under a body, so only the rest must stay
        old = given._replace(name=new.name, units=(), qualifier=new.qualifier, exact=())
    elif _ADDED_TERM.fullmatch(given.name.removeprefix(new.name)) and not given.rak:
        old = given._replace(name=new.name)
    gazetteer, in_rak = normalizer._lexicon.gazetteer, bool(given.rak)
    found = account(text_of(old), text_of(new), result, gazetteer, in_rak=in_rak, from_abroad=True, places=old.places)
    if found.problem or old.rak or not misplaced(old, new):
        return [*parts_with(found.lost, old), *found.added]
    return [old.joined(" : ") if words(old.name) == words(new.name) else old.name]

"""Whether a match is sure enough to be written into a record, which nobody may look at again.

A field gives up its words for those of the record. So the record must have its name, and all its other parts.
"""

import re

from normalize.authority.comparison.evidence import Evidence, compare
from normalize.authority.comparison.neutral import under
from normalize.authority.comparison.occasion import CONFLICT, SAME
from normalize.authority.comparison.profile import Profile
from normalize.authority.fidelity import rejection
from normalize.authority.guard import account, parts_with, text_of, words
from normalize.authority.match.entries import Entry
from normalize.authority.match.keys import letters
from normalize.authority.match.readings import is_shortening, is_spelling_of
from normalize.authority.migrate import completed, heading_of, is_decided
from normalize.catalogue.headings import Heading
from normalize.engine import Normalizer
from normalize.errors import InputError
from normalize.rda.verdict import ADDITION
from normalize.result import Result
from normalize.rows import doubts, refusal
from normalize.rules.qualifier import OTHERS

UNPARTED = "the heading of {0} cannot be parted into name, number, year and place"
_CODE = re.compile(r"\$[agndc]")
_LAST_PART = re.compile(r"\d\.? : ([^\d:()]+)\)\Z")
_FIGURE = re.compile(r"\d+")
_UNRELATED = ("different", "contrast")


def record_heading(entry: Entry, normalizer: Normalizer) -> Heading | None:
    """A record's heading in both codings; None if its text cannot be parted without a change of words."""
    given = entry.given._replace(subdivisions=())
    text = given.rak or given.name
    if given.is_parsed and not given.rak and not text.startswith("$a"):
        return completed(given, normalizer)
    if not (given.is_qualified or text.startswith("$a")) and given._replace(rak="").is_parsed:
        return given
    try:
        normalizer = under(normalizer, "rak") if "<" in text else normalizer
        result = normalizer.normalize(text, verdict="sufficient")
    except InputError:
        return None
    if not result.heading or not result.name or " / " in result.name:
        return None
    formed, gazetteer = heading_of(result)._replace(non_sort=given.non_sort), normalizer._lexicon.gazetteer
    in_rak = "<" in text
    if formed.places and (typed := _LAST_PART.search(text)):  # the GND's form of a place is the record's own
        formed = formed._replace(places=tuple(typed[1].split("; ")))
    if formed.qualifier == ADDITION and ADDITION not in words(text):  # a link takes the heading as it stands
        formed = formed._replace(qualifier=None)
    new = formed.rak if in_rak else text_of(formed._replace(rak=""))
    formed = formed._replace(rak=formed.rak or formed.in_brackets)
    if account(_CODE.sub(" ; ", text), new, result, gazetteer, in_rak=in_rak).problem:
        return None
    return formed._replace(rak=text) if in_rak else formed


def is_word_for_word(given: Heading, heading: Heading) -> bool:
    """Whether a field already says what a record's heading says, in either coding."""
    ours = [*map(letters, words(text_of(given)))]
    return any(ours == [*map(letters, words(text_of(one)))] for one in (heading, heading._replace(rak="")))


def why_unsure(
    given: Heading, result: Result, profiles: tuple[Profile, Profile], entry: Entry, normalizer: Normalizer
) -> str:
    """Why a field may not take the heading of the entry that it matches; empty if it may."""
    if (heading := record_heading(entry, normalizer)) is None:
        return UNPARTED.format(entry.id)
    if is_word_for_word(given, heading) and not is_decided(result.input):
        return ""
    if result.heading is None or result.name is None or given.units:
        return refusal(result) if result.heading is None else "it is entered under a body or under a congress"
    if reason := rejection(result):
        return reason
    if not any(is_spelling_of(result.name, name) for name in (entry.name, *entry.variants)):
        if review := [one for one in result.review if one.code != "lifted_unsure"]:  # the record settles that
            return doubts(review)
        if not is_minor_change(*profiles, result):
            return "its name is neither the record's heading nor one of its variants"
    if is_shortening(result.name, entry.name) and _agreeing(compare(*profiles)) < 2:
        return "its name is only a part of the record's"
    several = [OTHERS] * (len(heading.places) > 1)
    kept = " ; ".join([result.name, heading.rak, heading.joined(" ; "), *several])
    old = result.heading if is_decided(result.input) else text_of(given)
    if lost := account(old, kept, result, normalizer._lexicon.gazetteer).lost:
        return f"the record's heading lacks {', '.join(parts_with(lost, given))}"
    return ""


def _agreeing(evidence: Evidence) -> int:
    return (evidence.number, evidence.year, evidence.place).count(SAME)


def is_minor_change(ours: Profile, theirs: Profile, result: Result) -> bool:
    """§ 485,3. A workshop and a conference on one theme often meet together, so another term needs the number too."""
    evidence, one, other = compare(ours, theirs), ours.names[0], theirs.names[0]
    if is_shortening(one.text, other.text) and _agreeing(evidence) < 2:
        return False
    stated = set(_FIGURE.findall(f"{result.number} {result.year}"))
    if set(_FIGURE.findall(one.text)) - stated != set(_FIGURE.findall(other.text)) - stated:
        return False
    if evidence.name in ("same", "spelling") or (evidence.name == "minor change" and one.terms == other.terms):
        return True
    return evidence.name in ("minor change", "translation", "acronym") and _agreeing(evidence) == 3


def is_narrower(given: Heading, heading: Heading) -> bool:
    """Whether a field names a unit of the record's congress, or one congress of the record's series."""
    units, old_units = (len(one.units + one.sections) + one.name.count(" / ") for one in (heading, given))
    is_dated, was_dated = (bool(_FIGURE.search(one.joined(" "))) for one in (heading, given))
    return old_units > units or was_dated > is_dated


def is_another_congress(ours: Profile, theirs: Profile, *, is_local: bool) -> bool:
    """Whether a link seems to be wrong, not just out of date. A number that `is_local` may be another system's."""
    evidence = compare(ours, theirs)
    conflicts = (evidence.number, evidence.year, evidence.place).count(CONFLICT)
    if evidence.name in _UNRELATED or evidence.name == "other language":
        return conflicts + is_local > _agreeing(evidence) or (conflicts > 0 and _agreeing(evidence) < 2)
    return conflicts > 1 and CONFLICT in (evidence.number, evidence.year)

"""What becomes of the other names on the page: an acronym (§ 478), a series name (§ 482), a joint congress."""

from normalize.grammar import classes as c
from normalize.lexicon.numerals import full_year, roman_value
from normalize.parse.candidate import Candidate
from normalize.parse.companions import acronym_beside, acronym_of, joint_candidates, series_name
from normalize.parse.occasion import Occasion
from normalize.parse.roles import Role
from normalize.parse.source import Source
from normalize.result import Joint
from normalize.rules.entry import Log, Qualifier, Variant
from normalize.rules.leaving_out import form_name
from normalize.rules.verdict import judge, setting_of

_MAYBE_YEARS = range(10, 70)
_RATHER_YEARS = range(51, 100)


def split_acronym(text: str, source: Source, occasion: Occasion, stated: Qualifier, log: Log) -> tuple[str, Qualifier]:
    """`ICOTOM-12` has its number, and `COLING 82` its year."""
    number, year = stated.number, stated.year
    is_cardinal = bool(occasion.numbers) and source.shape[occasion.number[0]] == c.LARGE_NUMBER
    if not year and is_cardinal and occasion.numbers[0] in _RATHER_YEARS:
        number, year = None, str(full_year(occasion.numbers[0]))
        log.doubt("year_unsure", year)
    text, own_number, own_year = acronym_of(text)
    if own_number and not number:
        number = str(int(own_number) if own_number.isdecimal() else roman_value(own_number) or "") or None
        if number and year and own_number == year[2:]:  # AAAI-19, January 2019
            number = None
        elif number and not year and int(number) in _MAYBE_YEARS:
            log.doubt("number_unsure", number)
    return text, stated._replace(number=number, year=year or own_year)


def acronym_or_long_name(
    source: Source, chosen: Candidate, others: list[Candidate], roles: list[Role]
) -> list[Variant]:
    """§ 478: the one that is not the name gets a reference. An acronym is added to `roles`."""
    if chosen.kind == "acronym":
        long = next((other for other in others if other.is_named), None)
        return [(form_name(source, long).text(), "478")] if long else []
    if not (acronym := acronym_beside(source, chosen, others)):
        return []
    roles.append((acronym.head[0], acronym.head[1], "acronym"))
    return [(acronym_of(source.slice(*acronym.head))[0], "478")]


def name_of_series(source: Source, chosen: Candidate, others: list[Candidate], log: Log) -> list[Variant]:
    """§ 482: beside a name with a special theme, that of the series gets a reference."""
    if not (series := series_name(source, chosen, others)):
        return []
    text = form_name(source, series).text()
    log.step("special name", text)
    return [(text, "482")]


def joint_congresses(source: Source, chosen: Candidate, others: list[Candidate], log: Log) -> list[Joint]:
    """Each congress that met with the chosen one. Its heading, if it gets one, still lacks the qualifier."""
    joint = []
    for other in joint_candidates(source, chosen, others):
        name = form_name(source, other)
        acronym = acronym_beside(source, other, others)
        is_sufficient = judge(name, setting_of(source, other, True), source.lexicon).verdict == "sufficient"
        text = name.text()
        if not is_sufficient and acronym and acronym.head[0] > other.head[0]:
            text, is_sufficient = acronym_of(source.slice(*acronym.head))[0], True
        number = str(source.words[other.number[0]].value) if other.number[1] else None
        joint.append(Joint(text, number, text if is_sufficient else None))
        log.doubt("joint_congress", text)
    return joint

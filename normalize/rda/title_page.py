"""The stages that lead from the parts of a raw name or title page to its entry under RDA."""

from itertools import pairwise

from normalize.grammar import classes as c
from normalize.hints import Hints
from normalize.parse.body_signs import is_regular_word
from normalize.parse.candidate import Candidate
from normalize.parse.companions import joint_candidates
from normalize.parse.page import Parts
from normalize.parse.roles import Role, remaining_roles, stated_roles
from normalize.parse.source import Source
from normalize.rda.choice import is_book_title
from normalize.rda.councils import in_german
from normalize.rda.name import town_in_name, whole_name, with_its_organiser
from normalize.rda.rivals import note_other_forms, other_shapes, title_with_a_term
from normalize.rda.subordinate import superior
from normalize.rda.variants import VARIANT, variants
from normalize.rda.verdict import ADDITION, Finding, is_general, suggests_an_event, verdict_of, with_term, without_term
from normalize.rules.companions import split_acronym
from normalize.rules.councils import as_council
from normalize.rules.doubts import chance_of, note_doubts, note_unread
from normalize.rules.entry import Entry, Log, Qualifier
from normalize.rules.fixed_places import is_named_after_town, with_place_from_name
from normalize.rules.hinted import hinted_occasion
from normalize.rules.leaving_out import leave_out
from normalize.rules.leftovers import note_leftovers, note_markup
from normalize.rules.name import Name
from normalize.rules.organisers import name_organisers
from normalize.rules.places_in_names import leading_place
from normalize.rules.qualifier import stated_qualifier

_WITHOUT_A_DOUBTFUL_PART = 0.3
"""The share of a reading's chance that its form without the town or the organiser gets, or the reverse."""
_WITHOUT_INITIALS = 0.05


class _Formed:
    """A preferred name while it is formed."""

    __slots__ = ("finding", "rivals", "superiors", "text")

    def __init__(self, text: str, finding: Finding) -> None:
        self.text, self.finding = text, finding
        self.superiors: tuple[str, ...] = ()
        self.rivals: list[tuple[str, float]] = []


def enter_title_page(parts: Parts, hints: Hints) -> Entry:
    """The entry of one reading of a page."""
    source, lexicon, log, roles = parts.source, parts.source.lexicon, Log(), stated_roles(parts)
    chosen = _in_preferred_language(parts, log)
    qualifier = stated_qualifier(parts.occasion, chosen.is_plural, log)
    known = hinted_occasion(qualifier, hints)
    name = whole_name(source, chosen, bool(hints.series))
    if not hints.verdict and (council := _council(parts, name, known)):
        return council._replace(spans=source.spans(roles))

    # RAK's way to leave the organiser out of a head tells who it is.
    short = leave_out(name, hints.organiser, lexicon).with_kept("frequency") if chosen.term >= 0 else name
    name = name._replace(place=leading_place(name.before_term(), lexicon)) if name.may_hold_place else name
    is_bare = is_general(short, lexicon)
    organisers = name_organisers(source, chosen, short, is_bare and _is_own_meeting(source, chosen), roles)
    formed = _Formed(name.text(), _judge(chosen, name, known, source))
    if is_bare and len(organisers) > 1 and chosen.organiser[0] > chosen.head[1] and not hints.organiser:
        _enter_directly(formed, source, chosen, roles, log)
    elif is_bare and formed.finding.reason in ("rda name", "rda no name") and (hints.organiser or organisers):
        _enter_under_body(formed, parts, chosen, name, short, hints.organiser or organisers[0], hints, log)
    elif chosen.kind == "acronym":
        formed.text, qualifier = split_acronym(formed.text, source, parts.occasion, qualifier, log)
    elif formed.finding.doubt == "title_as_name" and chosen.kind == "title":
        formed.text, formed.rivals = title_with_a_term(name)
    elif chosen.term >= 0:
        _complete(formed, parts, chosen, name, short, hints, log)
        qualifier = _join(formed, parts, chosen, qualifier, roles, log)

    parallels = [
        whole_name(source, each, False).text() for each in (parts.chosen, *parts.parallels) if each is not chosen
    ]
    formed.rivals += [(text, _WITHOUT_A_DOUBTFUL_PART) for text in parallels]
    formed.rivals += other_shapes(source, chosen, name, formed.superiors, organisers[0] if organisers else "")
    verdict = verdict_of(formed.finding, formed.text, hints.verdict, log)
    if name.place and name.place.town in qualifier.places:
        log.settle("place_inferred")
    elif (known.number or known.year) and name.place and not hints.place:
        qualifier = with_place_from_name(qualifier, name, log)
    if not (formed.superiors or suggests_an_event(Source(formed.text, lexicon).words)):
        qualifier = qualifier._replace(namesake=ADDITION)
        log.step("rda addition", formed.text)
    others = parallels + variants(parts, chosen, name, formed.superiors, roles)
    if qualifier.namesake == ADDITION:  # if the name has no congress term, no variant may have one
        others = [other for other in others if not suggests_an_event(Source(other, lexicon).words)]
    if verdict.value == "sufficient" and not hints.verdict:
        formed.rivals += note_other_forms(parts, chosen, name, formed.text, log)
    note_doubts(parts, chosen, name, qualifier, False, not (hints.organiser or hints.verdict), log)
    note_markup(formed.text, log)
    if chosen.kind != "acronym":
        note_leftovers(source, (chosen.head[0], chosen.theme[1] or chosen.head[1]), qualifier, log)
    rest = remaining_roles(parts, roles)
    note_unread(source, chosen, rest, log)
    return Entry(
        verdict, formed.text, name.language, qualifier, [(other, VARIANT) for other in others], organisers, [],
        source.spans(roles + rest), chance_of(parts), log, superiors=formed.superiors,
        rivals=tuple(formed.rivals),
    )  # fmt: skip


def _in_preferred_language(parts: Parts, log: Log) -> Candidate:
    """Of parallel names, the German one; else the first."""
    if not parts.parallels:
        return parts.chosen
    names = sorted([parts.chosen, *parts.parallels], key=lambda candidate: candidate.start)
    chosen = next((each for each in names if whole_name(parts.source, each, False).language == "de"), names[0])
    text = whole_name(parts.source, chosen, False).text()
    log.step("rda parallel", text)
    log.doubt("language_unsure", text)
    return chosen


def _council(parts: Parts, name: Name, known: Qualifier) -> Entry | None:
    chosen, term = parts.chosen, name.term_word and name.term_word.term
    if chosen.kind == "acronym" or (term and term.kind != "assembly"):
        return None
    end = max([chosen.end, *(mention.end for mention in parts.occasion.places[:1])])
    entry = as_council(
        (parts.source.text, parts.source.slice(chosen.head[0], end), name.text()), known, parts.source.lexicon
    )
    return entry and in_german(entry, parts.source)


def _is_own_meeting(source: Source, chosen: Candidate) -> bool:
    """Only a numbered or regular meeting is that of the body which the next statement names."""
    is_regular = chosen.word is not None and is_regular_word(source, chosen.head, chosen.word)
    return bool(chosen.organiser[1] or chosen.number[1] or is_regular)


def _judge(chosen: Candidate, name: Name, known: Qualifier, source: Source) -> Finding:
    if is_book_title(chosen):
        return Finding("rda name" if c.NAMESAKE in source.shape else "rda book title", "title_as_name")
    if name.term_word is None:
        return without_term(name, chosen.kind == "acronym", bool(known.number or known.year), source.lexicon)
    finding = with_term(name, name.term_word, bool(known.number), bool(known.year), source.lexicon)
    is_borrowed = chosen.kind == "title" and not chosen.is_namesake and finding.reason == "rda name"
    return Finding("rda name", "title_as_name") if is_borrowed else finding


def _enter_directly(formed: _Formed, source: Source, chosen: Candidate, roles: list[Role], log: Log) -> None:
    """The joint meeting of several bodies is entered under none of them."""
    end = chosen.organiser[1]
    for start, last, role in sorted(roles):
        if role == "organiser" and not source.shape[end:start].strip(c.PARTICLE):
            end = max(end, last)
    formed.text, formed.finding = f"{formed.text} {source.slice(chosen.head[1], end)}", Finding("rda name")
    log.doubt("organiser_in_name", source.slice(chosen.organiser[0], end))


def _enter_under_body(
    formed: _Formed, parts: Parts, chosen: Candidate, name: Name, short: Name, body: str, hints: Hints, log: Log
) -> None:
    """RDA 11.2.2.14. With only the body's initials, the name is entered directly."""
    source = parts.source
    is_in_head = len(short.kept) < len(name.kept)
    above = superior(body, None if is_in_head else source, source.lexicon)
    if above.is_initials and len(above.levels) == 1:
        direct = name.text() if is_in_head else with_its_organiser(source, chosen, name)
        formed.text, formed.finding = direct or f"{above.levels[0]} {name.text()}", Finding("rda name")
        if not direct:
            log.doubt("superior_unsure", above.levels[0])
        return
    formed.superiors, formed.finding = above.levels, Finding("rda under body")
    formed.text = ". ".join(level.removesuffix(".") for level in (*above.levels, short.text()))
    is_stated = hints.organiser or is_in_head or chosen.organiser[1]
    if above.is_initials or above.lacks_parent or short.unsure_organiser or not is_stated:
        log.doubt("superior_unsure", ". ".join(above.levels))


def _complete(
    formed: _Formed, parts: Parts, chosen: Candidate, name: Name, short: Name, hints: Hints, log: Log
) -> None:
    """A town right after the term, and a body in the genitive, may be parts of the name."""
    source = parts.source
    if town := town_in_name(source, chosen, parts.occasion.places):
        longer = f"{formed.text} {town}"
        stays = is_named_after_town(chosen) if hints.place_is_fixed is None else hints.place_is_fixed
        if hints.place_is_fixed is None and (stays or formed.finding.reason == "rda name"):
            formed.rivals.append((formed.text if stays else longer, _WITHOUT_A_DOUBTFUL_PART))
        if stays:
            formed.text = longer
            formed.finding = Finding("rda name") if formed.finding.reason == "rda no name" else formed.finding
            if hints.place_is_fixed is None and not parts.occasion.town_again:
                log.doubt("place_fixed", town)
    elif (longer := with_its_organiser(source, chosen, name)) and formed.finding.reason == "rda name":
        formed.rivals.append((formed.text, _WITHOUT_A_DOUBTFUL_PART))
        formed.text = longer
        log.doubt("organiser_in_name", source.slice(*chosen.organiser))
    elif len(short.kept) < len(name.kept) and not is_general(short, source.lexicon):
        formed.rivals.append((short.text(), _WITHOUT_INITIALS))


def _join(
    formed: _Formed, parts: Parts, chosen: Candidate, stated: Qualifier, roles: list[Role], log: Log
) -> Qualifier:
    """Congresses that met as one get one heading, without their differing numbers."""
    source = parts.source
    others = joint_candidates(source, chosen, parts.others) if source.count_terms() > 1 else []
    row = sorted([chosen, *others], key=lambda candidate: candidate.start)
    joints = [source.shape[first.end : second.start] for first, second in pairwise(row)]
    if not others or any(joint not in (c.PLUS, c.AND, c.AND + c.ARTICLE) for joint in joints):
        for other in others:
            log.doubt("joint_congress", whole_name(source, other, False).text())
        return stated
    text = whole_name(source, row[0], False).text()
    for first, second in pairwise(row):
        joint = source.words[first.end]
        text += (joint.text if joint.code == c.PLUS else f" {joint.text} ") + whole_name(source, second, False).text()
    formed.rivals.append((formed.text, _WITHOUT_A_DOUBTFUL_PART))
    formed.text = text
    roles += [(other.start, other.end, "name") for other in others]
    log.step("rda joint", text)
    numbers = {source.words[each.number[0]].value for each in row if each.number[1]}
    is_shared = len(numbers) == 1 and bool(row[0].number[1])
    return stated if is_shared else stated._replace(number=None)

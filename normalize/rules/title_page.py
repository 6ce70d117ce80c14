"""The stages that lead from the parts of a raw name or title page to its entry."""

from normalize.hints import NO_HINTS, Hints
from normalize.parse.page import Parts
from normalize.parse.roles import remaining_roles, stated_roles
from normalize.rules.companions import acronym_or_long_name, joint_congresses, name_of_series, split_acronym
from normalize.rules.councils import as_council
from normalize.rules.doubts import chance_of, note_doubts, note_unread
from normalize.rules.entry import Entry, Log, Variant
from normalize.rules.fixed_places import PlaceSetting, divide_places, is_named_after_town, with_place_from_name
from normalize.rules.hinted import hinted_occasion
from normalize.rules.leaving_out import form_name
from normalize.rules.leftovers import note_leftovers, note_markup
from normalize.rules.organisers import keep_organiser, name_organisers
from normalize.rules.parallel import choose_parallel
from normalize.rules.qualifier import stated_qualifier
from normalize.rules.references import variants
from normalize.rules.verdict import judge, setting_of, verdict_of

_MAY_BE_COUNCIL = frozenset({"assembly", "no term", "event name", "initials"})


def enter_title_page(parts: Parts, hints: Hints) -> Entry:
    """Each stage takes what its signature names and gives new values. Only this function hands out the hints."""
    source, chosen, occasion, log = parts.source, parts.chosen, parts.occasion, Log()
    roles = stated_roles(parts)

    # 1. The parts give the qualifier (§§ 483, 484).
    qualifier = stated_qualifier(occasion, chosen.is_plural, log)
    known = qualifier if hints is NO_HINTS else hinted_occasion(qualifier, hints)
    is_dated = bool(known.number or known.year)

    # 2. The candidate gives the name (§§ 478-481).
    name = form_name(source, chosen, hints.organiser, bool(hints.series))
    others: list[Variant] = []
    if parts.parallels:
        names = [name, *(form_name(source, each, hints.organiser, bool(hints.series)) for each in parts.parallels)]
        index, others = choose_parallel(names, hints.home_country, source.lexicon, log)
        chosen, name = [chosen, *parts.parallels][index], names[index]

    # 3. A town in or beside the name goes to the name or to the qualifier (§ 480,1,a).
    follows = occasion.places[0] if occasion.places and occasion.places[0].start == chosen.head[1] else None
    is_fixed = False
    if follows or name.may_hold_place:
        stays = hints.place_is_fixed
        if stays is None and occasion.town_again and is_named_after_town(chosen):  # the first is then no mere place
            stays = True
        about = PlaceSetting(known, bool(hints.series), stays, hints.place_is_theme)
        name, places, is_fixed = divide_places(source, name, follows, about, log)
        qualifier = qualifier if places is qualifier.places else qualifier._replace(places=places)

    # 4. The name and its setting give the finding (§§ 679-682), which may bring the organiser back.
    setting = setting_of(source, chosen, is_dated, is_fixed, hints.organiser, hints.place_is_theme)
    finding = judge(name, setting, source.lexicon)
    if chosen.organiser[1] or name.organisers:
        name, qualifier = keep_organiser(source, chosen, name, finding, qualifier, is_dated, log)
    text = name.text()
    if finding.reason in _MAY_BE_COUNCIL and (finding.reason != "initials" or chosen.kind == "plain"):  # Tridentinum
        end = max([chosen.end, *(mention.end for mention in occasion.places[:1])])
        names_typed = source.text, source.slice(chosen.head[0], end), text
        if not hints.verdict and (
            council := as_council(names_typed, hinted_occasion(qualifier, hints), source.lexicon)
        ):
            return council._replace(spans=source.spans(roles), organisers=list(name.organisers))

    # 5. The name gives its references (§§ 411, 480, Anlage 3).
    if chosen.kind == "acronym":
        text, qualifier = split_acronym(text, source, occasion, qualifier, log)
    else:
        others = variants(name, source.lexicon) + others
    for what, indexes in name.left_out.items():
        log.step("left out", what, "".join([name.pieces[index] for index in indexes]).strip(" -"))
    verdict = verdict_of(finding, name.term_text or text, hints.verdict, log)
    if name.place and name.place.town in qualifier.places:  # the name confirms the place
        log.settle("place_inferred")
    elif is_dated and name.place and not hints.place:
        qualifier = with_place_from_name(qualifier, name, log)

    # 6. The rest of the page gives organisers, further references, joint congresses and doubts.
    organisers = name_organisers(source, chosen, name, verdict.value == "insufficient", roles)
    joint = []
    if parts.others:
        others += acronym_or_long_name(source, chosen, parts.others, roles)
        if source.count_terms() > 1:
            others += name_of_series(source, chosen, parts.others, log)
            joint = joint_congresses(source, chosen, parts.others, log)
    is_open = verdict.value == "sufficient" and verdict.rule != "680,b" and not (hints.organiser or hints.verdict)
    note_doubts(parts, chosen, name, qualifier, is_open, not (hints.organiser or hints.verdict), log)
    note_markup(text, log)
    if chosen.kind != "acronym" and not is_fixed:
        note_leftovers(source, (chosen.head[0], chosen.theme[1] or chosen.head[1]), qualifier, log)
    rest = remaining_roles(parts, roles)
    note_unread(source, chosen, rest, log)
    spans = source.spans(roles + rest)
    confidence = chance_of(parts)
    return Entry(verdict, text, name.language, qualifier, others, organisers, joint, spans, confidence, log)

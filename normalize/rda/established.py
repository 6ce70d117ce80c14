"""Text that already is a heading, under RDA. A GND or LC label keeps its name; a RAK or SWD heading is lifted."""

from collections.abc import Mapping, Sequence
from typing import Any

from normalize.cases import loosely
from normalize.grammar import classes as c
from normalize.grammar.patterns import Pattern
from normalize.hints import MAX_LENGTH, Hints
from normalize.lexicon.classify import Lexicon
from normalize.parse.candidate import Candidate
from normalize.parse.established import HeadingParts, read_heading, whole_name_candidate
from normalize.parse.source import Source
from normalize.rda.councils import in_german
from normalize.rda.subordinate import superior
from normalize.rda.variants import VARIANT, of_name
from normalize.rda.verdict import ADDITION, Finding, is_general, suggests_an_event, verdict_of
from normalize.rows import given_variants
from normalize.rules.councils import as_council
from normalize.rules.entry import Entry, Log, Qualifier
from normalize.rules.established import as_typed
from normalize.rules.leaving_out import leave_out
from normalize.rules.leftovers import note_leftovers, note_markup
from normalize.rules.name import read_name
from normalize.rules.qualifier import namesake_form
from normalize.text.clean import clean

_TERM_AFTER_BODY = Pattern(
    "after([content close any_quote]) stop before([attribute capitalised]{0,3} any_term [attribute]{0,2} end)",
    "Moorgesellschaft[.] Jahrestagung",
)
_LEVEL = Pattern("after([content close any_quote]) stop before([attribute]{0,2} any_body)", "Moorverein[.] Sektion Süd")
_MAY_LACK_WORDS = Pattern("formal* any_term any", "[International Conference on] Peat")


def enter_heading(parts: HeadingParts, hints: Hints, row: Mapping[str, Any]) -> Entry:
    """The entry of a heading. The row may hold the references of its record as `variants`."""
    references = [found for text in given_variants(row) if (found := _name_in(text, parts.source.lexicon))]
    source, lexicon, log = parts.source, parts.source.lexicon, Log()
    addition = namesake_form(parts.namesake) or None
    qualifier = Qualifier(parts.number, parts.year, tuple(parts.places), parts.more_places, addition)
    if not hints.verdict and (council := as_council((source.text,), qualifier, lexicon)):
        return in_german(council, source)._replace(spans=[*parts.spans], was_heading=True)
    name = read_name(source, parts.candidate, hints.organiser, bool(hints.series))
    typed = as_typed(source, parts.candidate, name.language)
    text, unit, others = source.text, parts.unit, of_name(typed, lexicon)
    superiors = _superiors(source)
    if unit and parts.is_unit_first and not suggests_an_event(source.words):  # $a Body $e Term
        superiors, text, unit = (text,), f"{text.removesuffix('.')}. {unit}", ""
        superiors = _superiors(Source(text, lexicon)) or superiors
    elif is_general(name, lexicon) and parts.candidate.organiser[1] and parts.form == "rak":
        above = superior(source.slice(*parts.candidate.organiser), None, lexicon)
        if not above.is_initials:  # Jahrestagung der Moorgesellschaft <12, 2019>
            superiors, others = above.levels, [text]
            text = ". ".join((*superiors, name.text()))
    elif " / " in text and (divided := _superiors(Source(text.replace(" / ", ". "), lexicon))):
        superiors, text = divided, text.replace(" / ", ". ")
    elif parts.form in ("rak", "swd"):
        body = hints.organiser or (addition if is_general(name, lexicon) else None)
        if body and is_general(name, lexicon):
            superiors, qualifier = superior(body, None, lexicon).levels, qualifier._replace(namesake=None)
            text = ". ".join((*superiors, text))
            log.doubt("superior_unsure", ". ".join(superiors))
        elif fuller := _fuller_form(source, references):
            text, others = fuller, [text, *others]
            log.step("rda lifted", text)
        elif parts.form == "rak" and not references and _MAY_LACK_WORDS.match(source.shape):
            log.doubt("lifted_unsure", text)
    others += [other.text for other, _ in references]
    verdict = verdict_of(Finding("rda under body" if superiors else "rda kept"), text, hints.verdict, log)
    if not (qualifier.namesake or superiors or suggests_an_event(source.words)):
        qualifier = qualifier._replace(namesake=ADDITION)
        log.step("rda addition", text)
    if parts.form == "swd" and not (parts.year or parts.number):
        qualifier = qualifier._replace(places=())
        log.step("rda series")
    note_markup(text, log)
    if not (parts.is_sure and qualifier.year):
        note_leftovers(source, (0, len(source.words)), qualifier, log)
    if unit:
        log.doubt("subordinate_unit", unit)
    if parts.unread:
        log.doubt("words_unread", parts.unread)
    variants, organisers = [(other, VARIANT) for other in others], [". ".join(superiors)] * bool(superiors)
    return Entry(
        verdict, text, name.language, qualifier, variants, organisers, [], [*parts.spans], 1.0, log, True, None, unit,
        superiors, day=parts.day,
    )  # fmt: skip


def label_of_series(page: Source) -> HeadingParts | None:
    """`MOORTEC (Veranstaltung)` is a label, though it has neither number nor date."""
    name = page.text.removesuffix(f" ({ADDITION})")
    if name == page.text:
        return None
    source = Source(name, page.lexicon)
    spans = [(0, len(name), "name")]
    return HeadingParts(source, whole_name_candidate(source), 0, True, None, None, namesake=ADDITION, spans=spans)


def _superiors(source: Source) -> tuple[str, ...]:
    """The bodies before the term of `Moorverein. Sektion Süd. Tagung`."""
    last = _TERM_AFTER_BODY.search(source.shape)
    if not last or (c.TERM in source.shape[: last.start()] and not any(word.body for word in source.words)):
        return ()
    stops = [*(stop.start() for stop in _LEVEL.finditer(source.shape, 0, last.start())), last.start()]
    return tuple(source.slice(start + 1, end) for start, end in zip([-1, *stops], stops, strict=False))


def _name_in(reference: str, lexicon: Lexicon) -> tuple[Source, Candidate] | None:
    """The words of a reference without its qualifier."""
    if not (text := clean(reference[:MAX_LENGTH])[0]):
        return None
    if heading := read_heading(text, lexicon):
        return heading.source, heading.candidate
    source = Source(text, lexicon)
    return source, whole_name_candidate(source)


def _fuller_form(source: Source, references: Sequence[tuple[Source, Candidate]]) -> str:
    """RAK § 480 left out frequency and organiser, and made a reference of the form that has them."""
    forms = []
    for other, candidate in references:
        if candidate.term >= 0 and len(other.text) > len(source.text):
            short = leave_out(read_name(other, candidate, None, False), None, source.lexicon)
            forms += [other.text] * (bool(short.left_out) and loosely(short.text()) == loosely(source.text))
    return max(forms, key=len, default="")

"""Text that already is a heading keeps its name; `review` says where the rules would form it otherwise."""

from normalize.grammar.patterns import Pattern
from normalize.hints import Hints
from normalize.messages import DECISIONS
from normalize.parse.candidate import Candidate
from normalize.parse.established import HeadingParts
from normalize.parse.source import Source
from normalize.rules.councils import as_council
from normalize.rules.entry import Entry, Log, Qualifier, Variant
from normalize.rules.leaving_out import leave_out
from normalize.rules.leftovers import note_leftovers, note_markup
from normalize.rules.name import Name, make_name, read_name
from normalize.rules.qualifier import namesake_form
from normalize.rules.references import variants
from normalize.rules.verdict import Finding, judge, setting_of, verdict_of
from normalize.rules.wording import body_name

_ARTICLE_AND_HEAD = Pattern("[article genitive] [adjective capitalised]+ any_term", "[Die Deutsche Moortagung]")


def enter_heading(parts: HeadingParts, hints: Hints) -> Entry:
    """The stages for a heading. They judge its name and form its references, but change nothing."""
    source, candidate, spans, log = parts.source, parts.candidate, [*parts.spans], Log()
    lexicon, namesake = source.lexicon, parts.namesake and namesake_form(parts.namesake)
    qualifier = Qualifier(parts.number, parts.year, tuple(parts.places), parts.more_places, namesake or None)
    if not hints.verdict and (council := as_council((source.text,), qualifier, lexicon)):
        return council._replace(spans=spans, was_heading=True)
    log.step("established")
    name = read_name(source, candidate, hints.organiser, bool(hints.series))
    typed = as_typed(source, candidate, name.language)
    if candidate.term >= 0:
        name = leave_out(name, hints.organiser, lexicon)
        first, last, kind = source.span(candidate.term, candidate.term + 1, "term")
        spans.append((parts.offset + first, parts.offset + last, kind))
    setting = setting_of(source, candidate, True, bool(hints.place_is_fixed), hints.organiser, hints.place_is_theme)
    finding = judge(name, setting, lexicon)
    kept = _kept(finding, parts)
    if kept.reason == "kept" and not hints.verdict:
        rule = DECISIONS[finding.reason][0]
        log.doubt("heading_differs", f"give this name none ({rule if rule.startswith('Anlage') else '§ ' + rule})")
    verdict = verdict_of(kept, typed.term_text or source.text, hints.verdict, log)
    if verdict.value == "sufficient" == finding.verdict and (name.left_out or candidate.number[1]):
        change = "move the number out of the name" if candidate.number[1] else f"form the name “{name.text()}”"
        log.doubt("heading_differs", change)
    organisers = [*name.organisers, *([body_name(setting.organiser, lexicon)] if setting.organiser else [])]
    others = [(name.text(), "480,1")] if name.left_out and finding.verdict == "sufficient" else []
    others += variants(typed, lexicon) + _without_article(source, bool(hints.series))
    note_markup(source.text, log)
    if not (parts.is_sure and qualifier.year):
        note_leftovers(source, (0, len(source.words)), qualifier, log)
    if parts.unit:
        log.doubt("subordinate_unit", parts.unit)
    if parts.unread:
        log.doubt("words_unread", parts.unread)
    entry = Entry(
        verdict, source.text, name.language, qualifier, others, organisers, [], spans, 1.0, log, True, None, parts.unit
    )
    if parts.form != "swd":
        return entry
    log.step("swd", parts.places[0].rak)
    if parts.year or parts.number:
        return entry
    return entry._replace(qualifier=qualifier._replace(places=()), series_places=qualifier.places)


def as_typed(source: Source, candidate: Candidate, language: str) -> Name:
    """The name of a heading, with every word as it stands."""
    end = candidate.head[1]
    words = source.words[:end]
    theme = "".join([word.raw for word in source.words[end:]])
    term = candidate.term if candidate.term >= 0 else end
    return make_name(words, [word.raw for word in words], term, theme, language)


def _kept(finding: Finding, parts: HeadingParts) -> Finding:
    """A heading in a catalogue's own form stays one, whatever the rules say of its name."""
    if finding.verdict == "sufficient":
        return Finding(finding.reason)
    if not (parts.is_sure or finding.doubt):
        return finding
    return Finding("event name" if parts.candidate.term < 0 else "kept")


def _without_article(source: Source, is_series: bool) -> list[Variant]:
    """§ 411: the form without a leading article, if that changes the next word."""
    if not (found := _ARTICLE_AND_HEAD.match(source.shape)):
        return []
    end = found.end()
    head = read_name(source, Candidate("term", (1, end), end - 1), None, is_series).text()
    return [(head + source.text[len(source.slice(0, end)) :], "411")] if head != source.slice(1, end) else []

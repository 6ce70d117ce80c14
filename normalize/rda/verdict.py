"""RDA 11.0: an event gets a heading if it has a name. Whether that name is sufficient, as RAK asks, is no matter."""

from typing import NamedTuple

from normalize.grammar import classes as c
from normalize.grammar.patterns import one_of
from normalize.lexicon.classify import Lexicon
from normalize.lexicon.word import Word
from normalize.messages import DECISIONS
from normalize.rules.entry import Log, Verdict
from normalize.rules.name import Name

ADDITION = "Veranstaltung"
"""RDA 11.7.1.4: what is added to a name that does not suggest an event."""
_VERDICTS = {
    **dict.fromkeys(("rda name", "rda under body", "rda kept"), "sufficient"),
    **dict.fromkeys(("rda no name", "rda book title"), "insufficient"),
    **dict.fromkeys(("rda no event", "rda exhibition"), "not_congress"),
}
_GENERAL_WORDS = one_of("formal frequency any_term and dash plus")
_GENERAL_STEMS = ("", "formal", "federal", "district")
_MEETS = ("congress", "assembly", "thematic", "university")


class Finding(NamedTuple):
    """A key of `messages.DECISIONS`, and the code of a doubt about it."""

    reason: str
    doubt: str = ""


def verdict_of(finding: Finding, subject: str, hinted: str | None, log: Log) -> Verdict:
    """The verdict of a finding about some words; a hinted one wins, and settles the doubt."""
    if hinted:
        log.step("hinted verdict", hinted)
        return Verdict(hinted, "hint")
    log.step(finding.reason, subject)
    if finding.doubt:
        log.doubt(finding.doubt, subject)
    return Verdict(_VERDICTS[finding.reason], DECISIONS[finding.reason][0])


def is_general(name: Name, lexicon: Lexicon) -> bool:
    """Whether a name is only a word for a meeting with formal attributes: Jahrestagung, Annual Conference."""
    word = name.term_word
    if word is None or word.term is None or name.theme:
        return False
    if any(name.shape[at] not in _GENERAL_WORDS for at in name.kept if at != name.term):
        return False
    if word.term.kind == "unspecific":  # Herbsttagung, but not Musikfest
        return not word.head and (lexicon.endings.is_regular(word) or lexicon.usage.ends_in("meeting", word.text))
    return word.stem in _GENERAL_STEMS or (word.stem == "listed" and word.term.kind in _MEETS)


def with_term(name: Name, term: Word, is_numbered: bool, is_dated: bool, lexicon: Lexicon) -> Finding:
    """A name that has a word for an event. A prize as such is none, nor is an exhibition that is shown once."""
    kind = term.term.kind if term.term else ""
    if kind == "activity" and lexicon.usage.ends_in("no_event", term.text):
        is_ceremony = (is_numbered or is_dated) and lexicon.usage.ends_in("awarded", term.text)
        return Finding("rda name", "event_unsure") if is_ceremony else Finding("rda no event")
    if _is_exhibition(term, lexicon) and not (is_numbered or c.FREQUENCY in name.shape):
        if name.theme and not name.place and len(name.words) == 1:
            return Finding("rda exhibition")
        return Finding("rda no name") if is_general(name, lexicon) else Finding("rda name", "event_unsure")
    return Finding("rda no name") if is_general(name, lexicon) else Finding("rda name")


def _is_exhibition(term: Word, lexicon: Lexicon) -> bool:
    return term.term is not None and (term.term.kind == "exhibition" or lexicon.usage.ends_in("shown", term.text))


def without_term(name: Name, is_acronym: bool, is_dated: bool, lexicon: Lexicon) -> Finding:
    """No congress term is needed, but without one only a number or year shows that the words name an event."""
    if any(lexicon.usage.ends_in("no_event", word.text) for word in name.words[:2]):
        return Finding("rda no event")
    if is_acronym:
        return Finding("rda name")
    return Finding("rda name" if is_dated else "rda book title", "no_term")


def suggests_an_event(words: list[Word]) -> bool:
    """RDA 11.7.1.4: whether a name does without the addition Veranstaltung."""
    return any(word.term and (word.code == c.TERM or word.text[0].isupper()) for word in words)

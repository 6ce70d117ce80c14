"""Decide whether a name gets a heading (§§ 679-682, Anlage 1)."""

from functools import cache

from normalize.grammar import classes as c
from normalize.grammar.patterns import one_of
from normalize.lexicon.classify import Lexicon
from normalize.lexicon.councils import words_in
from normalize.lexicon.word import Word, text_of
from normalize.messages import DECISIONS
from normalize.parse.candidate import Candidate
from normalize.parse.source import Source
from normalize.rules.councils import mention_in
from normalize.rules.entry import Log, Verdict
from normalize.rules.name import Name
from normalize.rules.places_in_names import leading_place

_SUFFICIENT = frozenset({"theme", "fixed place", "region is theme", "initials", "event name", "specific", "kept"})
_NOT_CONGRESS = frozenset({"assembly", "activity"})
_NO_PLACE = one_of("attribute dash and")
_NO_THEME = one_of("attribute dash and initials term plus")
_LONGEST_COINED_NAME = 12
_LONGEST_EVENT_NAME = 5
_NO_STANDING_BODY = ": a council that is no standing body is a congress (§ 472), and the hint verdict tells which"


class Finding:
    """A key of `messages.DECISIONS`, and a doubt about it with the words concerned."""

    __slots__ = ("doubt", "reason", "subject")

    def __init__(self, reason: str, doubt: str = "", subject: str = "") -> None:
        self.reason = reason
        self.doubt = doubt
        self.subject = subject

    @property
    def verdict(self) -> str:
        """`sufficient`, `insufficient` or `not_congress`."""
        if self.reason in _SUFFICIENT:
            return "sufficient"
        return "not_congress" if self.reason in _NOT_CONGRESS else "insufficient"


class Setting:
    """What surrounds a name."""

    __slots__ = ("has_fixed_place", "is_dated", "kind", "known_organiser", "organiser", "place_is_theme", "theme")

    def __init__(
        self, kind: str, organiser: list[Word], theme: list[Word], is_dated: bool, has_fixed_place: bool,
        known_organiser: str | None, place_is_theme: bool | None,
    ) -> None:  # fmt: skip
        self.kind = kind
        """See `Candidate.kind`."""
        self.organiser = organiser
        """The body that follows the name."""
        self.theme = theme
        self.is_dated = is_dated
        """Whether a number or year is known."""
        self.has_fixed_place = has_fixed_place
        self.known_organiser = known_organiser
        """The body that the cataloguer says holds it."""
        self.place_is_theme = place_is_theme


def judge(name: Name, setting: Setting, lexicon: Lexicon) -> Finding:
    """The verdict that the rules give."""
    if setting.kind == "acronym":
        return Finding("initials")
    term = name.term_word
    if term is None or term.term is None:
        return _without_term(name, setting, lexicon)
    kind = term.term.kind
    if kind == "assembly" and not setting.organiser and _is_council(term, lexicon):
        return _council(name, setting, lexicon)
    if kind in _NOT_CONGRESS:
        return Finding(kind)
    if not name.theme and _is_assembly(setting.organiser):  # the session of a synod is that body at work
        return Finding("assembly")
    if setting.kind == "title":
        return Finding("formal only", "title_as_theme", name.text())
    if kind in ("unspecific", "thematic", "university") or (term.stem == "district" and not name.theme):
        if setting.theme and _region_after(setting.theme, lexicon):
            return Finding("specific", "unspecific_term", term.text)
        return _anlage_1(name, term, kind, setting)
    return _joined(name, term, setting, lexicon) or _bare(name, term, setting)


def setting_of(
    source: Source, candidate: Candidate, is_dated: bool, has_fixed_place: bool = False, organiser: str | None = None,
    place_is_theme: bool | None = None,
) -> Setting:  # fmt: skip
    """What surrounds a candidate's name."""
    words, kind = source.words, "term" if candidate.is_namesake else candidate.kind
    (first, last), (start, end) = candidate.organiser, candidate.theme
    return Setting(kind, words[first:last], words[start:end], is_dated, has_fixed_place, organiser, place_is_theme)


def verdict_of(finding: Finding, term: str, hinted: str | None, log: Log) -> Verdict:
    """The verdict of a finding; a hinted one wins, and settles the doubt."""
    if hinted:
        log.step("hinted verdict", hinted)
        return Verdict(hinted, "hint")
    log.step(finding.reason, term)
    if finding.doubt:
        log.doubt(finding.doubt, finding.subject)
    return _verdict_for(finding.reason)


@cache
def _verdict_for(reason: str) -> Verdict:
    return Verdict(Finding(reason).verdict, DECISIONS[reason][0])


def _is_council(term: Word, lexicon: Lexicon) -> bool:
    return any(lexicon.councils.kind(word) == "term" for word in words_in(term.text[term.head :]))


def _council(name: Name, setting: Setting, lexicon: Lexicon) -> Finding:
    """§ 472: a council that is named by its town met once, like a congress. An ecumenical one is entered later on."""
    if mention_in(name.text(), setting.is_dated, lexicon).councils:
        return Finding("assembly", "name_unsure", _NO_STANDING_BODY)
    words = name.before_term() or [word for word in setting.theme if word.code not in c.PARTICLE]
    place = leading_place(words, lexicon) if words else None
    return Finding("fixed place" if place and place.town else "assembly", "name_unsure", _NO_STANDING_BODY)


def _is_assembly(body: list[Word]) -> bool:
    noun = next((word for word in body if word.term or word.body), None)
    return noun is not None and noun.term is not None and noun.term.kind == "assembly"


def _joined(name: Name, term: Word, setting: Setting, lexicon: Lexicon) -> Finding | None:
    """§ 680,a: the term is joined to a theme, a person, a group or a fixed place."""
    if setting.has_fixed_place:
        return Finding("fixed place")
    theme = setting.theme
    region = _region_after(theme, lexicon) if 0 < len(theme) < 5 and theme[0].code not in c.THEME_LINK else ""
    if (name.theme and not region) or term.stem == "theme":
        return Finding("theme")
    words = name.before_term()
    has_adjective = False
    while words:
        place = leading_place(words, lexicon) if words[0].code not in _NO_PLACE or "town" in words[0].roles else None
        if place and place.town:
            return Finding("fixed place")
        if place:
            region = text_of(words[: place.length])
        elif words[0].code not in _NO_THEME:
            return Finding("theme")
        has_adjective |= words[0].code == c.GEOGRAPHIC
        words = words[place.length if place else 1 :]
    if term.stem == "town":
        return Finding("fixed place")
    if term.stem == "region":
        region = term.text[: term.head].strip("-")
    has_adjective |= term.stem == "federal" or c.GEOGRAPHIC in name.shape[name.term :]
    return _with_region(term, region, setting) if region or has_adjective else None


def _region_after(theme: list[Word], lexicon: Lexicon) -> str:
    """`Symposium in Russia`: the words after the term only say where."""
    words = theme[1:] if theme[0].code == c.LOCATIVE else theme
    text = text_of([word for word in words if word.code != c.ARTICLE])
    return text if text and not text.isupper() and lexicon.gazetteer.areas(text) else ""


def _with_region(term: Word, region: str, setting: Setting) -> Finding:
    """A region is no proper name; it suffices only as the theme. Fairs and festivals are named so (§ 682)."""
    if setting.place_is_theme:
        return Finding("region is theme")
    if (
        term.term
        and (term.term.kind in ("event", "exhibition") or (region and term.term.weak and term.term.is_plural))
        and not setting.organiser
    ):
        return Finding("event name")
    is_open = bool(region) and not setting.organiser and setting.place_is_theme is None
    return Finding("region only", "region_or_theme" if is_open else "", region)


def _bare(name: Name, term: Word, setting: Setting) -> Finding:
    """§ 681: formal attributes and the organiser only; § 680,b if initials that are not the organiser's remain."""
    doubt = "organiser_or_name" if name.unsure_organiser else ""
    if any(word.code == c.INITIALS for word in name.before_term()) and not setting.organiser:
        return Finding("initials", doubt, name.unsure_organiser)
    if setting.organiser or name.organisers or term.stem == "body":
        return Finding("organiser only", doubt, name.unsure_organiser)
    return Finding("formal only")


def _anlage_1(name: Name, term: Word, kind: str, setting: Setting) -> Finding:
    """The unspecific terms, with the three exceptions and the footnote."""
    before = name.before_term()
    if setting.has_fixed_place or term.stem in ("federal", "region", "town"):
        return Finding("specific")
    if any(word.code in c.PROPER + c.LOWER for word in before) or c.GEOGRAPHIC in name.shape[name.term :]:
        return Finding("specific")
    if any("federal" in word.roles for word in name.words):
        return Finding("specific")
    bodies = {word.body.kind for word in (*setting.organiser, *setting.theme) if word.body}
    if kind == "university":
        hinted = (setting.known_organiser or "").casefold()
        if "university" in bodies or term.text[term.head : term.head + 8].casefold() in hinted:
            return Finding("unspecific", "unspecific_term" if name.theme else "", term.text)
        if bodies or name.organisers or setting.known_organiser:
            return Finding("specific")
    if kind == "thematic" and name.theme:
        return Finding("theme", "unspecific_term", term.text)
    is_open = (kind != "unspecific" and term.stem != "district") or bool(name.theme) or term.stem == "theme"
    is_open |= any("skip" in word.roles for word in before)  # Kantonal and Königlich may count as specific
    return Finding("unspecific", "unspecific_term" if is_open else "", term.text)


def _without_term(name: Name, setting: Setting, lexicon: Lexicon) -> Finding:
    """§ 682 for a name with a number or year, § 680,b for a coined word; a mere theme is insufficient."""
    words = [word for word in name.words if word.bare]
    text = name.text()
    if not words:
        return Finding("no term")
    if mention_in(text, setting.is_dated, lexicon).councils:
        return Finding("no term", "no_term", text)
    if len(words) == 1 and words[0].code == c.INITIALS:
        return Finding("initials", "organiser_or_name" if "body" in words[0].roles else "", text)
    place = leading_place(name.words[:-1], lexicon)
    if (
        place
        and len(words) <= _LONGEST_EVENT_NAME
        and (place.kind == "town adjective" or (setting.is_dated and words[0].code == c.GEOGRAPHIC))
    ):
        return Finding("event name", "no_term", text)
    grammars = lexicon.vocabulary.grammars.values()
    is_subject = any(words[-1].key.endswith(grammar.abstract) for grammar in grammars if grammar.rank <= 2)
    is_phrase = any(word.code in c.LINK for word in words)
    if (
        is_subject
        or (is_phrase and lexicon.endings.kind_of(words[-1], ("en",)) == "subject")
        or "body" in words[0].roles
        or len(words) > _LONGEST_EVENT_NAME
    ):
        return Finding("no term", "no_term" if setting.is_dated else "", text)
    if setting.is_dated:
        return Finding("event name", "no_term", text)
    is_coined = (
        len(words) == 1
        and len(text) <= _LONGEST_COINED_NAME
        and words[0].code == c.CAPITALISED
        and not words[0].languages
    )
    return Finding("initials" if is_coined else "no term", "no_term", text)

"""Decide whether a name gets a heading (§§ 679-682, Anlage 1)."""

from dataclasses import dataclass

from normalize.hints import Hints
from normalize.lexicon.classify import Lexicon
from normalize.lexicon.word import Word
from normalize.messages import DECISIONS
from normalize.parse.candidate import Candidate
from normalize.parse.source import Source
from normalize.rules.draft import Draft
from normalize.rules.name import Name
from normalize.rules.places_in_names import leading_place

_SUFFICIENT = frozenset({"theme", "fixed place", "region is theme", "initials", "event name", "specific", "kept"})
_NOT_CONGRESS = frozenset({"assembly", "activity"})
_LONGEST_COINED_NAME = 12
_LONGEST_EVENT_NAME = 5


@dataclass(slots=True)
class Finding:
    """A key of `messages.DECISIONS`, and a doubt about it with the words concerned."""

    reason: str
    doubt: str = ""
    subject: str = ""

    @property
    def verdict(self) -> str:
        """`sufficient`, `insufficient` or `not_congress`."""
        if self.reason in _SUFFICIENT:
            return "sufficient"
        return "not_congress" if self.reason in _NOT_CONGRESS else "insufficient"


@dataclass(slots=True)
class Setting:
    """What surrounds a name."""

    kind: str
    """See `Candidate.kind`."""
    organiser: list[Word]
    """The body that follows the name."""
    theme: list[Word]
    is_dated: bool
    """Whether a number or year is known."""
    has_fixed_place: bool


def judge(name: Name, setting: Setting, hints: Hints, lexicon: Lexicon) -> Finding:
    """The verdict that the rules give."""
    if setting.kind == "acronym":
        return Finding("initials")
    term = name.words[name.term] if name.term < len(name.words) else None
    if term is None or term.term is None:
        return _without_term(name, setting, lexicon)
    kind = term.term.kind
    if kind in _NOT_CONGRESS:
        return Finding(kind)
    if setting.kind == "title":
        return Finding("formal only", "title_as_theme", name.text())
    if kind in ("unspecific", "thematic", "university") or (term.stem == "district" and not name.theme):
        if setting.theme and _region_after(setting.theme, lexicon):
            return Finding("specific", "unspecific_term", term.text)
        return _anlage_1(name, term, kind, setting, hints)
    return _joined(name, term, setting, hints, lexicon) or _bare(name, term, setting)


def judge_candidate(
    source: Source, chosen: Candidate, name: Name, hints: Hints, is_dated: bool, fixed: bool
) -> Finding:
    """The verdict on the name of a title page's candidate."""
    words = source.words
    kind = "term" if "same name" in chosen.features else chosen.kind
    (first, last), (start, end) = chosen.organiser, chosen.theme
    setting = Setting(kind, words[first:last], words[start:end], is_dated, fixed)
    return judge(name, setting, hints, source.lexicon)


def record(draft: Draft, finding: Finding, name: Name, hints: Hints) -> None:
    """Write the verdict into the draft; a hint wins, and settles the doubt."""
    if hints.verdict:
        draft.verdict, draft.rule = hints.verdict, "hint"
        draft.steps.append(("hinted verdict", hints.verdict))
        return
    draft.verdict, draft.rule = finding.verdict, DECISIONS[finding.reason][0]
    draft.steps.append((finding.reason, name.pieces[name.term].strip() if name.term < len(name.words) else draft.name))
    if finding.doubt:
        draft.doubt(finding.doubt, finding.subject)


def _joined(name: Name, term: Word, setting: Setting, hints: Hints, lexicon: Lexicon) -> Finding | None:
    """§ 680,a: the term is joined to a theme, a person, a group or a fixed place."""
    if setting.has_fixed_place:
        return Finding("fixed place")
    theme = setting.theme
    region = _region_after(theme, lexicon) if 0 < len(theme) < 5 and theme[0].code not in "igt" else ""
    if (name.theme and not region) or term.stem == "theme":
        return Finding("theme")
    words = name.before_term()
    has_adjective = False
    while words:
        place = leading_place(words, lexicon) if words[0].code not in "AFG-&" or "town" in words[0].roles else None
        if place and place.town:
            return Finding("fixed place")
        if place:
            region = "".join([word.raw for word in words[: place.length]]).strip()
        elif words[0].code not in "AFG-&IT+":
            return Finding("theme")
        has_adjective |= words[0].code == "G"
        words = words[place.length if place else 1 :]
    if term.stem == "town":
        return Finding("fixed place")
    if term.stem == "region":
        region = term.text[: term.head].strip("-")
    has_adjective |= term.stem == "federal" or any(word.code == "G" for word in name.words[name.term :])
    return _with_region(term, region, setting, hints) if region or has_adjective else None


def _region_after(theme: list[Word], lexicon: Lexicon) -> str:
    """`Symposium in Russia`: the words after the term only say where."""
    words = theme[1:] if theme[0].code == "l" else theme
    text = "".join([word.raw for word in words if word.code != "a"]).strip()
    return text if text and not text.isupper() and lexicon.gazetteer.areas(text) else ""


def _with_region(term: Word, region: str, setting: Setting, hints: Hints) -> Finding:
    """A region is no proper name; it suffices only as the theme. Fairs and festivals are named so (§ 682)."""
    if hints.place_is_theme:
        return Finding("region is theme")
    if (
        term.term
        and (term.term.kind in ("event", "exhibition") or (region and term.term.weak and term.term.is_plural))
        and not setting.organiser
    ):
        return Finding("event name")
    is_open = bool(region) and not setting.organiser and hints.place_is_theme is None
    return Finding("region only", "region_or_theme" if is_open else "", region)


def _bare(name: Name, term: Word, setting: Setting) -> Finding:
    """§ 681: formal attributes and the organiser only; § 680,b if initials that are not the organiser's remain."""
    doubt = "organiser_or_name" if name.unsure_organiser else ""
    if any(word.code == "I" for word in name.before_term()) and not setting.organiser:
        return Finding("initials", doubt, name.unsure_organiser)
    if setting.organiser or name.organisers or term.stem == "body":
        return Finding("organiser only", doubt, name.unsure_organiser)
    return Finding("formal only")


def _anlage_1(name: Name, term: Word, kind: str, setting: Setting, hints: Hints) -> Finding:
    """The unspecific terms, with the three exceptions and the footnote."""
    before = name.before_term()
    if setting.has_fixed_place or term.stem in ("federal", "region", "town"):
        return Finding("specific")
    if any(word.code in "GWwM" for word in before) or any(word.code == "G" for word in name.words[name.term :]):
        return Finding("specific")
    bodies = {word.body.kind for word in (*setting.organiser, *setting.theme) if word.body}
    if kind == "university":
        hinted = (hints.organiser or "").casefold()
        if "university" in bodies or term.text[term.head : term.head + 8].casefold() in hinted:
            return Finding("unspecific")
        if bodies or name.organisers or hints.organiser:
            return Finding("specific")
    if kind == "thematic" and name.theme:
        return Finding("theme", "unspecific_term", term.text)
    is_open = (kind != "unspecific" and term.stem != "district") or bool(name.theme) or term.stem == "theme"
    return Finding("unspecific", "unspecific_term" if is_open else "", term.text)


def _without_term(name: Name, setting: Setting, lexicon: Lexicon) -> Finding:
    """§ 682 for a name with a number or year, § 680,b for a coined word; a mere theme is insufficient."""
    words = [word for word in name.words if word.bare]
    text = name.text()
    if not words:
        return Finding("no term")
    if len(words) == 1 and words[0].code == "I":
        return Finding("initials", "organiser_or_name" if "body" in words[0].roles else "", text)
    place = leading_place(name.words[:-1], lexicon)
    if (
        place
        and len(words) <= _LONGEST_EVENT_NAME
        and (place.kind == "town adjective" or (setting.is_dated and words[0].code == "G"))
    ):
        return Finding("event name", "no_term", text)
    grammars = lexicon.vocabulary.grammars.values()
    is_subject = any(words[-1].key.endswith(grammar.abstract) for grammar in grammars if grammar.rank <= 2)
    if is_subject or "body" in words[0].roles or len(words) > _LONGEST_EVENT_NAME:
        return Finding("no term", "no_term" if setting.is_dated else "", text)
    if setting.is_dated:
        return Finding("event name", "no_term", text)
    is_coined = (
        len(words) == 1 and len(text) <= _LONGEST_COINED_NAME and words[0].code == "W" and not words[0].languages
    )
    return Finding("initials" if is_coined else "no term", "no_term", text)

"""§§ 407, 408, 410: the earlier and later names of a body, and whether a change is only a minor one."""

import re
from collections.abc import Callable, Mapping
from dataclasses import replace
from difflib import SequenceMatcher
from typing import Any

from normalize.bodies.existence import read_spans
from normalize.bodies.hints import BodyHints
from normalize.bodies.lexicon import BodyLexicon, Token
from normalize.bodies.nationality import hinted_codes
from normalize.bodies.result import BodyResult, Change, Levels
from normalize.errors import InputError
from normalize.grammar import classes as c
from normalize.hints import read_hints
from normalize.result import Decision, Reference, Review
from normalize.text.fold import bare, fold_umlauts

Former = Callable[[Mapping[str, Any]], BodyResult]

_MOST_NAMES = 15
"""As many as a GKD record can link to."""
_WITH_ID = re.compile(r"(.*\S) ?\[([^\[\]]*\d[^\[\]]*)\]")
_ENDING = re.compile(r"(?<=\w{3})(?:e[mnrs]?|s)$")
_ALIKE = 0.93
_JOINS = c.ARTICLE + c.LINK + c.RANGE + c.AND

_LEADS = {
    "earlier": ("Früher", "Später"),
    "later": ("Später", "Früher"),
    "interim": ("Zeitweise", "Früher und später"),
    "earlier and later": ("Früher und später", "Zeitweise"),
}
"""§ 410: the words that lead to the other name, and those that lead back from it."""
_LINK = "{0} s. {1}: the name has changed. That name needs its own record, which links back with {2} s."
_MINOR = "{0} differs only slightly: it is a variant of the name, and no change of name."
_SAME = "{0} has the same heading, so there is no change of name."
_SEVERAL = "The body has several {0} names, as after a division or a merger; each has its own heading."
_UNSURE = "“{0}” is taken for another name, but the change may be a minor one. Decide with the hint minor_change."
_IN_DOUBT = "The heading of the {0} name, “{1}”, needs a look: {2} Give that name as a heading."


def with_history(result: BodyResult, hints: BodyHints, form: Former, lexicon: BodyLexicon) -> BodyResult:
    """The result with the names that the hints relate to it. `form` gives the result of a row.

    The hints that only records use are checked here too, so that a bad one fails its row in every format.
    """
    read_spans(hints.existed)
    hinted_codes(hints.nationality, lexicon)
    is_minor, named = _is_minor(hints.minor_change) if hints.minor_change else None, _named(hints)
    if not named:
        return result
    if result.verdict != "body":
        message = "The earlier and later names are not used, since this name is not entered as a body. Leave them out."
        return replace(result, review=[*result.review, Review("hint_unused", message)])
    changes: dict[str, Change] = {}
    others: dict[str, BodyResult] = {}
    review = [*result.review]
    for relation, name, number in named:
        other = _formed(name, result, hints, form)
        if other.verdict != "body":  # the hint says that it is a body's name
            other = form({"name": name, "kind": "supralocal"})
        heading = other.heading or name
        likeness = _likeness(result._details.levels, other._details.levels, lexicon)
        minor = heading == result.heading or (likeness == "minor" if is_minor is None else is_minor)
        if likeness == "unsure" and is_minor is None:
            review.append(Review("change_unsure", _UNSURE.format(heading)))
        if other.review and not minor:
            review.append(Review("related_unsure", _IN_DOUBT.format(relation, heading, other.review[0].message)))
        known = changes.get(heading, Change(relation, heading, None, minor))
        relation = relation if known.relation == relation else "earlier and later"  # § 410: the old name came back
        changes[heading], others[heading] = Change(relation, heading, number or known.id, minor), other
    return _with(replace(result, review=[*dict.fromkeys(review)]), [*changes.values()], others)


def _is_minor(hint: str) -> bool | None:
    try:
        return read_hints({"series": hint}).series
    except InputError:
        raise InputError(f"the hint 'minor_change' must be true or false, not {hint!r}") from None


def _named(hints: BodyHints) -> list[tuple[str, str, str | None]]:
    """Each related name with its relation, and the number of its record if that follows in square brackets."""
    named = []
    for relation, names in (
        ("earlier", hints.earlier_name),
        ("later", hints.later_name),
        ("interim", hints.interim_name),
    ):
        for name in filter(None, map(str.strip, names.split("|"))):
            name, number = match.groups() if (match := _WITH_ID.fullmatch(name)) else (name, None)
            if not any(map(str.isalpha, name)) or name.startswith("["):
                raise InputError(f"the hint '{relation}_name' needs a name, not {name!r}")
            named.append((relation, name, number))
    if len(named) > _MOST_NAMES:
        raise InputError(f"there are {len(named)} earlier and later names; the limit is {_MOST_NAMES}")
    return named


def _formed(name: str, body: BodyResult, hints: BodyHints, form: Former) -> BodyResult:
    """A name that needs a seat or a superior and states none has the body's."""
    row = {"name": name}
    other = form(row)
    codes = {review.code for review in other.review}
    if hints.kind and not other._details.kinds & {"public"} and "<" not in name:
        row["kind"] = hints.kind
    if body.parent and not other.parent and ("parent_unknown" in codes or len(body._details.levels) > 1):
        row["parent"] = body.parent
    has_seat = any(seat in (body.heading or "") for seat in body._details.gnd_places)
    if not other._details.gnd_places and "<" not in name and (has_seat or "seat_unknown" in codes):
        row["place"] = "; ".join(body._details.gnd_places)
    return form(row) if len(row) > 1 else other


def _likeness(levels: Levels, others: Levels, lexicon: BodyLexicon) -> str:
    """§§ 407,2 and 485: `minor` if only particles and spelling differ. Another seat is always a change."""
    if [_spelt(", ".join(level.qualifier)) for level in levels] != [_spelt(", ".join(o.qualifier)) for o in others]:
        return "major"
    ours, theirs = (lexicon.words(" ".join(level.name for level in each)) for each in (levels, others))
    own, other = _own_words(ours, lexicon), _own_words(theirs, lexicon)
    stems, other_stems = ([_ENDING.sub("", word) for word in words] for words in (own, other))
    is_governed = _particles(ours) != _particles(theirs)  # Verein Deutscher Imker, Verein der Deutschen Imker
    if "".join(own) == "".join(other) or (is_governed and stems == other_stems):
        return "minor"
    is_close = SequenceMatcher(None, "".join(stems), "".join(other_stems)).ratio() >= _ALIKE
    return "unsure" if is_close or sorted(stems) == sorted(other_stems) else "major"


def _spelt(text: str) -> str:
    return bare(fold_umlauts(text))


def _particles(words: list[Token]) -> list[str]:
    return [word.key for word in words if word.code in _JOINS]


def _own_words(words: list[Token], lexicon: BodyLexicon) -> list[str]:
    """The words without particles and legal forms, written out and in today's spelling."""
    own = []
    for word in words:
        if word.bare and word.code not in _JOINS and not word.marks.keys() & {"legal", "registered", "symbol"}:
            text = _spelt(word.marks.get("abbreviation") or word.marks.get("saint") or word.text)
            for old, new in lexicon.lists["spelling"].items():
                text = text.replace(_spelt(old), _spelt(new))
            own.append(text)
    return own


def _with(result: BodyResult, changes: list[Change], others: Mapping[str, BodyResult]) -> BodyResult:
    """§ 409: a minor change gives a reference. § 410: any other gives a link."""
    references, decisions, details = [*result.references], [*result.decisions], result._details
    for relation, heading, _, minor in changes:
        other = others[heading]._details
        if not minor:
            decisions.append(Decision("410", _LINK.format(_LEADS[relation][0], heading, _LEADS[relation][1])))
            details = details._replace(related=(*details.related, other))
            continue
        decisions.append(Decision("407,2", (_SAME if heading == result.heading else _MINOR).format(heading)))
        if other.levels and heading not in (result.heading, *(reference.heading for reference in references)):
            references.append(Reference(heading, "407,2"))
            details = details._replace(variants=(*details.variants, other.levels))
    for relation in ("earlier", "later"):
        if sum(change.relation == relation and not change.minor for change in changes) > 1:
            decisions.append(Decision("408", _SEVERAL.format(relation)))
    return replace(result, references=references, decisions=decisions, changes=changes, _details=details)

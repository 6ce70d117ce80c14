"""The records of an authority file, and which of them a name means."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

from normalize.authority.comparison.profile import profiler
from normalize.authority.lifting import is_rda
from normalize.authority.match.bodies import seek_body
from normalize.authority.match.certainty import is_minor_change
from normalize.authority.match.congresses import seek
from normalize.authority.match.entries import Entry
from normalize.authority.match.keys import letters
from normalize.authority.match.lending import lent
from normalize.authority.match.readings import NAME_DOUBTS, Known, is_open_to_readings, known_reading, own_reading
from normalize.authority.match.results import Found, Linked, Match, Record, doubt
from normalize.authority.match.store import Store
from normalize.authority.migrate import heading_of
from normalize.bodies.result import BodyResult
from normalize.engine import Normalizer
from normalize.errors import InputError
from normalize.result import Result
from normalize.rows import NO_RECORD, decided_match

CANDIDATES = 5
_PAGE = 50
_NOTHING = Found(None, [], [])


class Index:
    """The congresses and corporate bodies of an authority file."""

    def __init__(self, store: Store, normalizer: Normalizer) -> None:
        self._store, self._normalizer = store, normalizer
        self._size: int = store.fact("size")
        self.problems: list[str] = store.fact("problems")
        """Why records of the file were passed over."""

    def __len__(self) -> int:
        return self._size

    def get(self, id: str) -> Record | None:
        """The congress with this id, or the one that it is redirected to; None if there is none or it is deleted."""
        entry = self._entry(id.strip())
        if entry is None or entry.is_body:
            return None
        number, year, places = entry.qualifier[1:4]
        variants = tuple(f"{name}{entry.qualifier}" for name in entry.variants)
        return Record(entry.id, entry.label, entry.name, number, year, places, variants, entry.is_series)

    def _entry(self, identifier: str) -> Entry | None:
        target = self._store.follow(identifier)
        return None if target.is_gone or target.position is None else self._store.entry(target.position)

    def suggest(self, prefix: str, limit: int = 10) -> list[Record]:
        """The congresses with a heading or variant that begins so, whatever its case and punctuation."""
        found: dict[str, Record] = {}
        for identifier in self._beginning(letters(prefix)):
            if len(found) >= limit:
                break
            if record := self.get(identifier):
                found.setdefault(record.id, record)
        return list(found.values())

    def _beginning(self, key: str) -> Iterator[str]:
        query = """SELECT label, position, id FROM labels JOIN entries USING (position)
            WHERE (label, position) > (?, ?) AND label < ? ORDER BY label, position LIMIT ?"""
        last = (key, -1)
        while key and (page := self._store.rows(query, (*last, key + "~", _PAGE))):
            yield from (identifier for _, _, identifier in page)
            last = page[-1][:2]

    def match(self, name: str, *, limit: int = CANDIDATES, **hints: Any) -> Match:
        """The record for a name, and up to `limit` candidates. Hints and errors are those of `normalize()`."""
        return self._match(self._normalizer.normalize(name, **hints), limit)

    def _match(self, result: Result, limit: int = CANDIDATES, *, bodies: bool = True) -> Match:
        """The result stays that of the rules, unless it is another reading that has a record."""
        found = self._seek(result, limit)
        known = None if found.match else known_reading(self._store, result, None)
        if known and (known.reading.name != result.name or not result.heading):
            other = lent(result, known, self._normalizer)
            if (second := self._seek_lent(other, result, limit)).match == known.entry.id:
                result, found = other, second
        if bodies and not (found.match or found.review or result.number or result.year):
            found = as_body if (as_body := self._body_named(result, limit)).review or as_body.match else found
            if found.match:  # the file says what kind of name it is
                result = replace(result, review=[one for one in result.review if one.code not in NAME_DOUBTS])
        found = self._decided(result.input, found)
        return Match(result, found.match, found.candidates, found.review, self._entry_under(result))

    def _preferred(self, result: Result) -> Linked:
        """The reading that the file knows, in its spelling, and the ids that are sure."""
        found, lender = self._seek(result, 0), ""
        if known := known_reading(self._store, result, found.match) or self._known_but_for_a_word(result, found):
            other = lent(result, known, self._normalizer)
            if other.heading != result.heading:
                found, lender = self._seek_lent(other, result, 0), known.entry.id
            result = other
        found = self._decided(result.input, found)
        review = result.review + [one for one in found.review if found.match or one.code == "record_unknown"]
        entry_under_id = self._entry_under(result)
        return Linked.of(
            replace(result, review=review), match=found.match, entry_under_id=entry_under_id, lender=lender
        )

    def _known_but_for_a_word(self, result: Result, found: Found) -> Known | None:
        """The record of this very congress lends its name also after a minor change (§ 485,3)."""
        if not (found.match and result.heading and is_open_to_readings(result)) or found.position is None:
            return None
        entry, theirs = self._store.entry(found.position), self._store.profile(found.position)[1]
        is_plain = entry.id == found.match and not (entry.given.units or theirs.organisers or found.review)
        is_plain = is_plain and not result._details.superiors
        if is_plain and not result.review and is_minor_change(profiler(self._normalizer)(result), theirs, result):
            return Known(own_reading(result), entry, entry.name, True, False)
        return None

    def _seek(self, result: Result, limit: int) -> Found:
        return seek(self._store, profiler(self._normalizer)(result), limit)

    def _seek_lent(self, lent: Result, own: Result, limit: int) -> Found:
        """An RDA result is compared as RAK reads its text, so one with a lent name is sought by its heading."""
        if is_rda(lent) and lent.heading and lent.heading != own.heading:
            lent = self._normalizer.normalize(heading_of(lent)._replace(name=lent.name or "", units=()).text)
        return self._seek(lent, limit)

    def _decided(self, row: Mapping[str, Any], found: Found) -> Found:
        """A cataloguer's decision goes before the search."""
        if not (wanted := decided_match(row)):
            return found
        if wanted == NO_RECORD:
            return Found(None, found.candidates, [])
        target = self._store.follow(wanted)
        if target.is_gone or (target.position is None and target.id == wanted):
            return Found(None, found.candidates, [doubt("record_unknown", wanted)])
        return Found(target.id, found.candidates, [], target.position)

    def _body(self, result: BodyResult, limit: int = CANDIDATES) -> Found:
        """A hint such as `parent` or `place` belongs to the name, so with one the typed name alone is not sought."""
        is_whole = not any(result.input.get(key) for key in ("parent", "place", "qualifier"))
        return seek_body(self._store, result, str(result.input["name"]) * is_whole, limit)

    def _body_named(self, result: Result, limit: int) -> Found:
        with suppress(InputError):
            row = {key: result.input[key] for key in ("name", "place", "qualifier") if key in result.input}
            return self._body(self._normalizer._bodies.body_row(row), limit)
        return _NOTHING

    def _entry_under(self, result: Result) -> str | None:
        with suppress(InputError):
            if result.entry_under:
                found = self._body(self._normalizer._bodies.body(result.organisers[0]), 0)
                return None if found.review else found.match
        return None

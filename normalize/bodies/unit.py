"""One body's part of a text: its name, its noun, its legal form and its seats."""

from dataclasses import dataclass, field, replace

from normalize.bodies.lexicon import BodyLexicon, Known, Token
from normalize.bodies.seats import Seats, find_seats
from normalize.bodies.territories import Territory, in_genitive, named_area, read_territory
from normalize.grammar import classes as c
from normalize.grammar.patterns import Pattern, one_of
from normalize.lexicon.place import Place
from normalize.lexicon.word import shape_of, text_of
from normalize.rules.wording import decline, language_of, write

_LEGAL = frozenset({"legal", "registered", "status"})
NO_BODY = frozenset({"activity", "building", "state", "district", "town", "quarter"})
WEAK = NO_BODY | {"members"}
"""The kinds of noun that give way to any other as the head, and that name no superior."""
_LONGEST_REGION = 4
_CLOSING_WORD_IN_BRACKETS = Pattern("after(any) open any close end", "Torfverein [(e.V.)]")
_SETS_OFF = one_of("comma semicolon isbd_colon open")
_LINKS = one_of("link range")
_PUNCTUATION = one_of("isbd_mark comma stop dash colon")
_OPENING, _CLOSING = c.QUOTE + c.OPEN_SQUARE, c.QUOTE + c.CLOSE_SQUARE


@dataclass
class Unit:
    """`words` is the name without seats and without a closing legal form."""

    given: list[Token]
    words: list[Token]
    language: str = ""
    governed: bool = False
    """Whether an article or preposition stood before it."""
    legal: list[Token] = field(default_factory=list)
    seats: Seats | None = None
    region: Territory | None = None
    """A country or state after a comma."""
    territory: Territory | None = None
    known: Known | None = None
    head: int = -1
    may_end_in_place: bool = False
    """Whether its last word, which stays in the name, may be a district of its seat."""

    @property
    def kinds(self) -> frozenset[str]:
        """The kinds of its noun."""
        return self.words[self.head].kinds if self.head >= 0 else frozenset()

    @property
    def places(self) -> list[Place]:
        """The places that ended the name."""
        return self.seats.places if self.seats else []

    @property
    def is_bare(self) -> bool:
        """Whether it is no more than a listed noun: Bibliothek, Zweigstelle."""
        return len(self.words) == 1 and self.head == 0 and not self.words[0].head

    @property
    def is_initials(self) -> bool:
        """Whether it is one string of initials."""
        return len(self.words) == 1 and self.words[0].code == c.INITIALS and self.head < 0

    @property
    def owns_place(self) -> bool:
        """The place after a branch is its own; after another division it is the superior's seat."""
        return "branch" in self.kinds or (self.is_bare and "division" in self.kinds)

    def marked(self, *marks: str) -> Token | None:
        """Its first word that has one of the marks."""
        return next((word for word in self.words if not word.marks.keys().isdisjoint(marks)), None)

    def with_words(self, words: list[Token], lexicon: BodyLexicon) -> "Unit":
        """The same unit under another name."""
        return replace(self, words=words, head=find_head(words, lexicon), territory=None, known=None)

    def name(self, lexicon: BodyLexicon) -> str:
        """The words as they stand in a heading: in the nominative, with capitals."""
        words, head = [*self.words], self.head
        pieces = write([*words], self.language, True, max(head, 0))
        for index, word in enumerate(words):
            if "short" in word.marks and index == head:
                pieces[index] = word.raw.replace(word.text, word.marks["short"])
            elif word.marks.keys() & (_LEGAL | {"partner"}) or ("-" in word.text and word.text[0].isupper()):
                pieces[index] = word.raw
        if head >= 0 and (noun := words[head].body) and "short" not in words[head].marks:
            decline([*words], pieces, head, noun, lexicon.common, governed=self.governed)
        text = "".join(pieces).strip()
        return text[:1].upper() + text[1:] if words and words[0].particle_in else text


def trimmed(words: list[Token]) -> list[Token]:
    """Without punctuation at either end."""
    start, end = 0, len(words)
    while start < end and words[start].code in _PUNCTUATION:
        start += 1
    while start < end and words[end - 1].code in _PUNCTUATION:
        end -= 1
    if end - start > 2 and words[start].code in _OPENING and words[end - 1].code in _CLOSING:
        is_one_quotation = not any(word.code in _OPENING for word in words[start + 1 : end - 1])
        return words[start + 1 : end - 1] if is_one_quotation else words[start:end]
    return words[start:end]


def find_head(words: list[Token], lexicon: BodyLexicon) -> int:
    """The noun that says what the body is: the first before a preposition, or in English the last of that phrase."""
    nouns = []
    for index, word in enumerate(words):
        if word.kinds:
            nouns.append(index)
        elif index and not nouns and "realm" in word.marks and "forenames" in words[index - 1].roles:
            continue  # Alexander von Humboldt-Stiftung
        elif word.code in _SETS_OFF or (index and word.code in _LINKS):
            break
    if not nouns:
        return -1
    last = words[nouns[-1]]
    is_english = any(lexicon.common.grammar(language).premodifiers for language in last.languages)
    is_only_english = len(last.languages) == 1 and nouns[-1] == len(words) - 1  # Labor Party
    begins_in_german = words[nouns[0]].languages == ("de",)  # Stiftung Deutsches Museum
    is_one_language = not begins_in_german and all({*words[i].languages} & {*last.languages} for i in nouns)
    if is_english and (is_only_english or is_one_language):
        nouns.reverse()
    is_activity = "activity" in words[nouns[0]].kinds
    return next((index for index in nouns if is_activity or words[index].kinds - WEAK), nouns[0])


def _legal_start(words: list[Token]) -> int:
    """Where a closing `e.V.` or `GmbH & Co. KG` begins."""
    start = len(words)
    if not words or not words[-1].marks.keys() & _LEGAL:
        return start
    for index in range(len(words) - 1, 0, -1):
        word = words[index]
        if word.marks.keys() & _LEGAL:
            start = index
        elif word.code not in one_of("and comma stop") and "partner" not in word.marks:
            break
    return start - (start > 1 and words[start - 1].code == c.COMMA)


def read_unit(words: list[Token], lexicon: BodyLexicon, *, governed: bool = False) -> Unit:
    """Take the legal form and the places off the end of a name."""
    words = trimmed(words)
    unit = Unit(words, words, governed=governed)
    plain = words[1:] if len(words) > 1 and words[0].code == c.ARTICLE else words
    unit.known = _known(plain, lexicon)
    if not unit.known:
        unit.territory = read_territory(words, lexicon) or read_territory(plain, lexicon)
        unit.territory = unit.territory or (in_genitive(words, lexicon) if governed else None)
    if not (unit.known or unit.territory):
        _take_legal_form(unit)
        _take_region(unit, lexicon)
        if unit.words and (seats := find_seats(unit.words, find_head(unit.words, lexicon), lexicon)):
            unit.seats, unit.words = seats, trimmed(unit.words[: seats.start]) or unit.words
            _take_legal_form(unit)
        unit.known = _known(unit.words, lexicon)
    unit.head = -1 if unit.territory else find_head(unit.words, lexicon)
    unit.language = language_of([*unit.words], unit.words[unit.head] if unit.head >= 0 else None, lexicon.common)
    return unit


def _known(words: list[Token], lexicon: BodyLexicon) -> Known | None:
    """The listed body. A society is listed for its initials only; its name follows the common rules."""
    known = lexicon.known(text_of(words))
    if known is None or known.kind in ("territory", "quarter", "nunciature"):
        return None
    return None if known.kind == "association" and len(words) > 1 else known


def _take_legal_form(unit: Unit) -> None:
    words = unit.words
    if _CLOSING_WORD_IN_BRACKETS.search(shape_of(words)) and words[-2].marks.keys() & _LEGAL:
        unit.legal, unit.words = [words[-2]], words[:-3]
    elif (start := _legal_start(words)) < len(words):
        unit.legal, unit.words = words[start:], words[:start]


def _take_region(unit: Unit, lexicon: BodyLexicon) -> None:
    words = unit.words[:-1] if unit.words and unit.words[-1].code == c.CLOSE else unit.words
    for start in range(max(2, len(words) - _LONGEST_REGION), len(words)):
        if words[start - 1].code in c.COMMA + c.OPEN and (region := read_territory(words[start:], lexicon)):
            is_area = region.kind in ("country", "state") and named_area(text_of(words[start:]), lexicon)
            if is_area and not find_seats(unit.words, find_head(unit.words, lexicon), lexicon):
                unit.region, unit.words = region, words[: start - 1]
            return

"""What a title page tells of its series: the name without volume, host and partner, and the acronyms beside it."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from normalize.authority.collection import Item, item_of
from normalize.authority.comparison.profile import profiler
from normalize.authority.series.acronyms import acronym_in
from normalize.authority.series.vocabulary import is_a
from normalize.engine import Normalizer
from normalize.errors import InputError
from normalize.grammar import classes as c
from normalize.grammar.patterns import one_of
from normalize.lexicon.classify import Lexicon
from normalize.result import Result
from normalize.text.tokens import tokenise

_MOST_TOKENS = 150
_LONGEST_SUBTITLE = 8
_MARK = one_of("isbd_mark colon stop dash open open_square")
_BREAK = _MARK + one_of("comma close close_square")
_COUNT = one_of("numeral any_year")
_FRAME = one_of("particle wrapper formal frequency any_quote") + _COUNT + _BREAK
_ENDS_IN_FIGURE = re.compile(r"\d$")


class Title(NamedTuple):
    """A row as it counts for its series."""

    item: Item
    acronyms: tuple[str, ...] = ()
    """Those that stand in brackets after the name, and so are its own."""
    mentioned: tuple[str, ...] = ()
    """Those that stand elsewhere, and may be a host's."""
    subject: str = ""
    """What tells a bare term from others: an acronym, or the title of `Moor und Torf : Vorträge einer Tagung`."""
    is_trimmed: bool = False
    """Whether the item has another name than the row's result."""


class _Token(NamedTuple):
    text: str
    code: str
    start: int

    @property
    def is_term(self) -> bool:
        return self.code in c.ANY_TERM and not is_a(self.text, "content")


def read_title(result: Result, item: Item, normalizer: Normalizer) -> Title:
    """A heading keeps its name. A title page is read again if its name was sought in a part that is cut off."""
    text = result.input["name"]
    tokens = list(_tokens(text, normalizer._lexicon))
    named = [span for span in result.spans if span.kind == "name"]
    if item.was_heading or not named:
        return Title(item, tuple(_bracketed(tokens)))
    if _is_sideline(tokens, named[0].start):
        return Title(item._replace(name=_first_part(text, tokens), has_heading=False, organiser=""), is_trimmed=True)
    end = _end_of_congress(tokens, named[0].start)
    if start := _start_of_guest(tokens, end):
        tokens = tokens[start:]
        end = _end_of_congress(tokens, 0)
    kept, cut = tokens[:end], tokens[end].start if end < len(tokens) else len(text)
    cut = next((kept[i].start for i in range(end) if kept[i].start > named[0].start and _own(kept, i)), cut)
    organisers = [span for span in result.spans if span.kind == "organiser" and not item.has_heading]
    read = item
    if start or any(span.end > cut for span in named + organisers[:1]):
        read = _read_again(text[kept[0].start if start else 0 : cut], result, item, normalizer)
    read = _without_short_year(read, text)
    own = tuple(_bracketed(kept))
    bodies = {acronym_in(word) for organiser in result.organisers for word in organiser.split()}
    others = tuple(found for found in _mentioned(kept) if found not in own and found not in bodies)
    subject = ("".join(others[:1]).upper() or _first_part(text, kept)) if read.profile.is_generic else ""
    return Title(read, own, others, subject, read.full_name != item.full_name)


def _without_short_year(item: Item, text: str) -> Item:
    """The 10 of `IPC-10` is no number if the congress met in 2010."""
    occasion = item.profile.occasion
    if not (occasion.years and occasion.numbers == (occasion.years[0] % 100,) and f"-{occasion.numbers[0]:02}" in text):
        return item
    profile = item.profile._replace(occasion=occasion._replace(numbers=()))
    return item._replace(profile=profile, qualifier=item.qualifier._replace(number=None))


def _first_part(text: str, tokens: Sequence[_Token]) -> str:
    return text[: next((token.start for token in tokens if token.code in _MARK), 0)].strip()


def _is_sideline(tokens: Sequence[_Token], name_start: int) -> bool:
    """`Bulletin of the Peat Society: IPC 2008` is an issue of the bulletin."""
    marks = [token.start for token in tokens if token.code in _MARK]
    is_bare = not any(token.is_term or is_a(token.text, "content") for token in tokens)
    return bool(marks) and marks[0] < name_start and is_a(tokens[0].text, "sideline") and is_bare


def _start_of_guest(tokens: Sequence[_Token], end: int) -> int:
    """`Volume 2: Proceedings of the Sixth Workshop on Peat` is about that workshop; else 0."""
    rest = tokens[end:]
    if rest and is_a(rest[0].text, "volume"):
        for index, token in enumerate(rest[2:5], 2):
            words = [word for word in rest[index + 1 :] if word.code not in c.ARTICLE + c.GENITIVE]
            if token.code == c.WRAPPER and words and _begins_congress(words):
                return end + index
    return 0


def _tokens(text: str, lexicon: Lexicon) -> Iterator[_Token]:
    start = 0
    for token in tokenise(" ".join(text.split()))[:_MOST_TOKENS]:
        for piece in lexicon[token].pieces or (token,):
            word = lexicon[piece]
            start = max(text.find(word.text, start), start)
            yield _Token(word.text, word.code, start)
            start += len(word.text)


def _read_again(text: str, result: Result, item: Item, normalizer: Normalizer) -> Item:
    """Year and place may have stood in what is cut off, so they are kept."""
    with suppress(InputError):
        again = normalizer.normalize_row({**result.input, "name": text})
        if again.name:
            new = item_of(again, None, profiler(normalizer))
            counted = new if again.number else item
            occasion = item.profile.occasion._replace(numbers=counted.profile.occasion.numbers)
            if occasion.scope == "series":
                occasion = occasion._replace(scope=new.profile.occasion.scope)
            qualifier = item.qualifier._replace(number=counted.qualifier.number)
            return new._replace(profile=new.profile._replace(occasion=occasion), qualifier=qualifier)
    return item


def _end_of_congress(tokens: Sequence[_Token], name_start: int) -> int:
    """The first token that is about a volume, a host or a second congress."""
    has_term = has_theme = has_acronym = False
    for index, token in enumerate(tokens):
        is_named = has_term and (has_theme or has_acronym)
        if is_named or has_acronym:
            rest = tokens[index:]
            if _is_volume(rest, is_named) or _is_contents(tokens[index - 1], rest):
                return index
            if is_named and token.start > name_start and (_is_host(rest) or _is_partner(rest)):
                return index
        is_acronym = bool(_acronym_at(tokens, index))
        has_term |= token.is_term
        has_acronym |= is_acronym
        is_word = not (is_acronym or token.is_term or token.code in _FRAME or is_a(token.text, "content", "volume"))
        has_theme |= is_word or (token.is_term and "-" in token.text)
    return len(tokens)


def _is_volume(rest: Sequence[_Token], is_named: bool) -> bool:
    """`Volume 2`, unless the long name is still to come."""
    if not (is_a(rest[0].text, "volume") and any(token.code in c.NUMERAL for token in rest[1:3])):
        return False
    return is_named or not any(token.code in c.ORDINAL for token in rest[2:])


def _is_contents(before: _Token, rest: Sequence[_Token]) -> bool:
    """`: Keynote Speeches and Invited Talks`; without a mark, only known words: `2010 System Demonstrations`."""
    is_marked = rest[0].code in _MARK
    if not (is_marked or before.code in _COUNT + _BREAK or before.is_term or acronym_in(before.text)):
        return False
    words = rest[is_marked:]
    part = words[: next((index for index, token in enumerate(words) if token.code in _BREAK), len(words))]
    if not any(is_a(token.text, "content") for token in part) or any(token.is_term for token in words):
        return False
    if is_marked:
        return len(part) <= _LONGEST_SUBTITLE and not any(token.code in c.ORDINAL for token in words)
    return all(token.code in c.AND + c.WRAPPER or is_a(token.text, "content", "modifier") for token in part)


def _is_host(rest: Sequence[_Token]) -> bool:
    """`within the 13th Peat Conference`, `at IPC 2006`."""
    if not (is_a(rest[0].text, "host") or rest[0].code == c.CONTEXT):
        return False
    words = [token for token in rest[1:] if token.code not in c.ARTICLE + c.GENITIVE]
    return bool(words) and (bool(_acronym_at(words, 0)) or _begins_congress(words))


def _is_partner(rest: Sequence[_Token]) -> bool:
    """`and the 17th Peat Conference`, `and Conference on Peat`."""
    words = [token for token in rest[1:] if token.code not in c.ARTICLE + c.GENITIVE + c.ATTRIBUTE]
    if rest[0].code != c.AND or len(words) < 2:
        return False
    return _begins_congress(words) or (words[0].is_term and words[1].code in c.THEME_LINK and rest[1].code == c.ARTICLE)


def _begins_congress(words: Sequence[_Token]) -> bool:
    return words[0].code in c.ORDINAL and any(token.is_term for token in words)


def _acronym_at(tokens: Sequence[_Token], index: int) -> str:
    """Capitals within a word mark an acronym, and so does a year after the first word: `Coling 2008`."""
    token = tokens[index]
    if token.code in _FRAME or token.is_term:
        return ""
    is_dated = index + 1 < len(tokens) and tokens[index + 1].code in c.ANY_YEAR
    is_first = all(other.code in _FRAME for other in tokens[:index]) and token.code == c.CAPITALISED
    return acronym_in(token.text, is_known=is_first and (is_dated or bool(_ENDS_IN_FIGURE.search(token.text))))


def _own(tokens: Sequence[_Token], index: int) -> str:
    """The acronym in the bracket that opens here, if it holds nothing else but a count."""
    if tokens[index].code != c.OPEN or tokens[index].text == "<":
        return ""
    inside = tokens[index + 1 : next((i for i in range(index, len(tokens)) if tokens[i].code == c.CLOSE), index)]
    words = [token.text for token in inside if token.code not in _COUNT + one_of("dash any_quote")]
    if len(words) == 1:
        return acronym_in(words[0], is_known=len(inside) > 1 and inside[0].code == c.CAPITALISED)
    return "-".join(map(acronym_in, words)) if len(words) == 2 and all(map(acronym_in, words)) else ""


def _bracketed(tokens: Sequence[_Token]) -> Iterator[str]:
    return filter(None, (_own(tokens, index) for index in range(len(tokens))))


def _mentioned(tokens: Sequence[_Token]) -> Iterator[str]:
    """Those before a year come first."""
    dated = {index - 1 for index, token in enumerate(tokens) if token.code in c.ANY_YEAR}
    order = sorted(range(len(tokens)), key=lambda index: index not in dated)
    return iter(dict.fromkeys(filter(None, (_acronym_at(tokens, index) for index in order))))

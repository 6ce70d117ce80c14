"""Which specific titles are constant, and which change (ZDB 3.3)."""

from itertools import groupby
from typing import TypeVar

from normalize.grammar import classes as c
from normalize.lexicon.classify import Lexicon
from normalize.parse.source import Source
from normalize.serials.messages import Log
from normalize.serials.volume import Specific, Volume, named
from normalize.serials.words import filing_key, significant

_Value = TypeVar("_Value")
_SHORTEST_THEME = 4
_FEWEST_WORDS_OF_SURE_TITLE = 3


def note_titles(volumes: list[Volume], hint: bool | None, lexicon: Lexicon, log: Log) -> None:
    """Set each volume's `constant` and `has_own_title`."""
    _keep_fixed_numbers(volumes)
    meetings = [list(group) for _, group in groupby(volumes, lambda volume: volume.meeting)]
    keys = [{title.key for volume in meeting for title in volume.titles} for meeting in meetings]
    repeated = [own & set().union(*_around(keys, index)) for index, own in enumerate(keys)]
    changing = [bool(own) and not again for own, again in zip(keys, repeated, strict=True)]
    for index, meeting in enumerate(meetings):
        is_contradicted = any(_around(changing, index))
        for volume in meeting:
            if hint is not False:
                volume.constant = _constant(volume, repeated[index], is_contradicted, bool(hint), lexicon, log)
            own = [each for each in volume.titles if each is not volume.constant and each.key not in repeated[index]]
            volume.has_own_title = bool(own or (hint is False and volume.titles))
            if own and not volume.constant and not volume.count and hint is None:
                _note_doubt(volume, own[0], is_contradicted, index == len(meetings) - 1, log)


def _around(values: list[_Value], index: int) -> list[_Value]:
    return values[max(index - 1, 0) : index] + values[index + 1 : index + 2]


def _keep_fixed_numbers(volumes: list[Volume]) -> None:
    """The 2000 of `Verkehr 2000` and the 21 of `Agenda 21` are part of the title if the next congress has them too."""
    meetings: dict[str, set[object]] = {}
    for volume in volumes:
        for title in volume.titles:
            if title.whole != title.text:
                meetings.setdefault(title.whole, set()).add(volume.meeting)
    for volume in volumes:
        volume.titles = [
            title._replace(text=title.whole, key=title.whole.casefold(), year=0, volume=0)
            if len(meetings.get(title.whole, ())) > 1
            else title
            for title in volume.titles
        ]


def _constant(
    volume: Volume, repeated: set[str], is_contradicted: bool, is_hinted: bool, lexicon: Lexicon, log: Log
) -> Specific | None:
    """The first title that is constant. One that follows the congress is a subtitle, unless it mirrors the theme."""
    for title in volume.titles:
        mirrors = _mirrors_theme(title, volume, lexicon)
        if not (title.precedes or mirrors or is_hinted):
            continue
        if title.key in repeated:
            log.decide("repeated title", title.text)
        elif title.volume or (title.year and not is_contradicted):
            log.decide("marked title", title.text, "volume number" if title.volume else "year")
        elif mirrors and not is_contradicted:
            log.decide("mirroring title", title.text)
        elif is_hinted:
            log.decide("hinted title", title.text)
        else:
            continue
        return title
    return None


def _mirrors_theme(title: Specific, volume: Volume, lexicon: Lexicon) -> bool:
    """The title is the theme, or one word and the theme: `Advances in entomology`, `Conference on Entomology`."""
    if not volume.owner.is_named or not volume.congress:
        return False
    words = Source(volume.congress.heading, lexicon).words
    stems = [lexicon[word.text[: word.head]] if word.term and word.head else word for word in words]
    theme = significant(stems, c.ANY_TERM + c.ATTRIBUTE)
    own = significant(Source(title.text, lexicon).words)
    wanted = filing_key(theme).removesuffix("s")
    return len(wanted) >= _SHORTEST_THEME and wanted in (filing_key(part).removesuffix("s") for part in (own, own[1:]))


def _note_doubt(volume: Volume, title: Specific, is_contradicted: bool, is_last: bool, log: Log) -> None:
    if not title.precedes and len(title.text.split()) < _FEWEST_WORDS_OF_SURE_TITLE:
        log.doubt("title_after", named([volume]), title.text)
    elif (is_last and not is_contradicted) or title.year:
        log.doubt("title_unsure", title.text)

"""One volume, with what its title page and the hints say, and the order of volumes."""

from collections.abc import Collection
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import NamedTuple

from normalize.engine import Normalizer
from normalize.errors import InputError
from normalize.grammar import classes as c
from normalize.grammar.patterns import Pattern, one_of
from normalize.lexicon.word import shape_of
from normalize.serials.congress import Congress
from normalize.serials.facts import Facts
from normalize.serials.messages import Log, ranges
from normalize.serials.page import Page, Title, read_pages
from normalize.serials.statements import join_lines, number_of
from normalize.serials.words import filing_key, joined

LONGEST_DELAY = 5
"""The most years that are expected between a congress and its volume."""
_TWO_YEARS = Pattern("any_year [plus dash] [cardinal year] end", "Moorforschung [1988/89]")


class Specific(NamedTuple):
    """A specific title without its year or volume number."""

    text: str
    key: str
    whole: str
    """With them."""
    year: int
    volume: int
    precedes: bool
    parallels: tuple[str, ...] = ()


class Owner(NamedTuple):
    """The named congress or the organisers that a volume belongs to."""

    key: str = ""
    names: tuple[str, ...] = ()
    language: str = ""
    is_named: bool = False


@dataclass(slots=True, eq=False)
class Volume:
    """The attributes from `owner` on are filled in by the rules, in that order."""

    facts: Facts
    pages: list[Page]
    page: Page
    """The first part that names the congress."""
    number: str | None
    year: str | None
    published: int | None
    titles: list[Specific]
    owner: Owner = field(default_factory=Owner)
    count: int = 0
    """Its number in a count of volumes that goes with the congress's name (ZDB 3.4)."""
    constant: Specific | None = None
    has_own_title: bool = False
    case: str = ""
    is_serial: bool = False

    @property
    def congress(self) -> Congress | None:
        """The congress that it reports on."""
        return self.page.congress

    @property
    def stated_count(self) -> int:
        """A volume number outside the specific titles."""
        return self.facts.volume or max(page.volume for page in self.pages)

    @property
    def meeting(self) -> object:
        """The same for the volumes that report on one meeting."""
        return (self.number, self.year) if self.number or self.year else self.facts.position


def first_of(numbers: str | None) -> int:
    """The 1977 of `1977 - 1978`; 0 for nothing."""
    return int(numbers.replace(";", " ").split()[0]) if numbers else 0


def last_of(numbers: str | None) -> int:
    """The 1978 of `1977 - 1978`; 0 for nothing."""
    return int(numbers.split()[-1]) if numbers else 0


def named(volumes: list[Volume]) -> str:
    """`Volume 2`, `Volumes 1-3, 5`: for a message, by their place in the input."""
    positions = [volume.facts.position for volume in volumes]
    return f"Volume{'s' * (len(set(positions)) > 1)} {ranges(positions)}"


def read_all(given: list[Facts], normalizer: Normalizer) -> list[Volume]:
    """ZDB 3.5: of two congresses on a page, that of the volumes which name only one counts."""
    volumes = [_read(facts, normalizer) for facts in given]
    usual = {volume.congress.key: volume.page for volume in volumes if volume.congress and not volume.page.rivals}
    for index, volume in enumerate(volumes):
        is_stray = volume.congress and volume.congress.key not in usual
        if is_stray and any(rival.key in usual and rival.is_periodic for rival in volume.page.rivals):
            volume = volumes[index] = _read(volume.facts, normalizer, usual)
        if volume.congress and volume.page.rivals and volume.congress.key in usual:
            _keep_title(volume.page, usual[volume.congress.key])
    return volumes


def _keep_title(page: Page, usual: Page) -> None:
    """`Symposium on X, held at the 10th Congress` names the congress, but gives its publication no new title."""
    own, model = page.congress, usual.congress
    if own and model and not (own.is_wrapped or page.wrapper):
        page.congress = replace(own, text=model.text, is_wrapped=model.is_wrapped)
        page.wrapper, page.wrapper_names_body = usual.wrapper, usual.wrapper_names_body


def _read(facts: Facts, normalizer: Normalizer, usual: Collection[str] = ()) -> Volume:
    """Parse the title page. Hints win over it."""
    try:
        pages = read_pages(join_lines(facts.lines, normalizer._lexicon), facts.hints, normalizer, usual)
    except InputError as error:
        raise InputError(f"volume {facts.position}: {error}") from None
    congresses = [page.congress for page in pages if page.congress]
    page = next((page for page in pages if page.congress), pages[0])
    number = next((congress.number for congress in congresses if congress.number), None)
    dated = congresses + page.rivals  # a congress and its part share their date
    year = next((congress.year for congress in dated if congress.year), facts.hints.get("year"))
    published = facts.published or next((page.published for page in pages if page.published), None)
    titles = _titles(pages, page, last_of(year), published)
    if facts.volume and titles and titles[0].precedes and not titles[0].year and not page.congress:
        titles[0] = titles[0]._replace(volume=facts.volume)
    year = year or next((str(title.year) for title in titles if title.year), None)
    return Volume(facts, pages, page, number, year, published, titles)


def _titles(pages: list[Page], main: Page, year: int, published: int | None) -> list[Specific]:
    """The titles of the first part that has any; the leading title of each other part is parallel to the first."""
    parts = [[_specific(page, title, year, published) for title in page.titles] for page in pages if page.titles]
    if len(parts) < 2:
        return parts[0] if parts else []
    first, *rest = parts[0]
    others = [part[0] for part in parts[1:]]
    first = first._replace(
        key=min(title.key for title in (first, *others)),
        parallels=tuple(title.text for title in others),
        year=max(title.year for title in (first, *others)),
        volume=max(title.volume for title in (first, *others)),
    )
    pieces = [_specific(main, title, year, published) for title in main.titles[1:]] if len(parts[0]) == 1 else []
    return [first, *rest, *pieces]


def _specific(page: Page, title: Title, year: int, published: int | None) -> Specific:
    """ZDB 2.2.3.2, 2.2.3.3: take the year of the congress and a closing number out of a title."""
    words = page.source.words[title.start : title.end]
    whole, volume, stated = joined(words), title.volume, 0
    near = range(year - 1, year + 2) if year else range(published - LONGEST_DELAY, published + 2) if published else ()
    if _TWO_YEARS.search(shape_of(words)) and words[-3].value in near:
        words = words[:-2]
    number = page.congress and page.congress.number
    for index, word in enumerate(words if len(words) > 1 else ()):
        is_short = word.code == c.LARGE_NUMBER and index == len(words) - 1 and str(word.value) != number
        years = (one for one in near if one == word.value or (is_short and one % 100 == word.value))
        if word.code in c.ANY_YEAR + c.LARGE_NUMBER and (stated := next(years, 0)):
            gap = [page.source.lexicon[" ..."]] if 0 < index < len(words) - 1 else []
            words = words[:index] + gap + words[index + 1 :]
            break
    while len(words) > 1 and words[-1].code in one_of("comma dash apostrophe"):
        words = words[:-1]
    if len(words) > 1 and not volume and (volume := number_of(words[-1])):
        words = words[:-1]
    text = joined(words).rstrip(" -") or whole
    if text == whole and len(words[-1].text) == 2:  # the stop of `Vitamin C.` ends the statement
        text = whole = text.removesuffix(".")
    return Specific(text, filing_key(words) or text, whole, stated, volume, title.precedes)


def drop_changing_places(volumes: list[Volume]) -> None:
    """`in X` before the date is the place of the meeting, not a part of the name, if another volume lacks it."""
    tails: dict[str, set[str]] = {}
    for volume in volumes:
        if volume.congress:
            tails.setdefault(volume.congress.without_tail().text, set()).add(volume.congress.tail)
    for volume in volumes:
        if volume.congress and len(tails[(short := volume.congress.without_tail()).text]) > 1:
            volume.page.congress = short


def in_order(volumes: list[Volume]) -> list[Volume]:
    """By the first fact that all volumes state, and by the others within it; failing all, as given."""

    def count(volume: Volume) -> int:
        return volume.stated_count or max((title.volume for title in volume.titles), default=0)

    columns = [
        [first_of(volume.year) for volume in volumes],
        [first_of(volume.number) for volume in volumes],
        [count(volume) for volume in volumes],
        [volume.published or 0 for volume in volumes],
    ]
    if len({volume.congress.heading if volume.congress else "" for volume in volumes}) > 1 and not all(columns[0]):
        numbers = sorted(set(columns[1]))
        if any(later - earlier > 1 for earlier, later in pairwise(numbers)) or len(numbers) < len(volumes):
            columns.reverse()  # the numbers of different congresses say nothing of their order
    complete = [column for column in columns if all(column)]
    return [volumes[at] for at in sorted(range(len(volumes)), key=lambda at: [column[at] for column in complete])]


def check_dates(volumes: list[Volume], log: Log) -> None:
    """Report years and numbers that contradict each other."""
    for volume in volumes:
        if volume.published and volume.year and volume.published < first_of(volume.year):
            log.doubt("published_early", named([volume]), volume.published, volume.year)
    dated = [volume for volume in volumes if volume.number and volume.year]
    for earlier, later in pairwise(dated):
        steps = first_of(later.number) - first_of(earlier.number), first_of(later.year) - first_of(earlier.year)
        if earlier.owner.key == later.owner.key and (min(steps) < 0 or (steps[1] and not steps[0])):
            log.doubt("order_conflict", named([earlier, later]))

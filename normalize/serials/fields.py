"""A title record's content, and its fields in PICA3 and MAB2."""

from dataclasses import dataclass, field
from typing import NamedTuple

from normalize.lexicon.classify import Lexicon
from normalize.parse.source import Source
from normalize.serials.result import LINK, Record
from normalize.serials.titles import TitleFields
from normalize.serials.volume import Volume

_CONGRESS_CODE = "ko"
_MOST_PARALLEL = 2
_LINK_TAGS = {
    "host": ("4241", "", "530z"),
    "guest": ("4242", "", "529z"),
    "earlier": ("4244", "f#", "531z"),
    "later": ("4244", "s#", "533z"),
    "concordance": ("4245", "", "534z"),
}
"""The PICA3 tag, what begins its content, and the MAB2 tag."""


class Link(NamedTuple):
    """A link to another title record."""

    kind: str
    phrase: str
    target: str


@dataclass(slots=True, eq=False)
class Description:
    """What a record says, in no format yet."""

    case: str
    volumes: list[Volume]
    title: TitleFields
    is_congress: bool = True
    is_series: bool | None = False
    """Schriftenreihe or Zeitschrift; None for a record that only gains a link."""
    is_half: bool = False
    """Whether it is one of the two records of case 2.2.3.3."""
    main: str = ""
    added: list[str] = field(default_factory=list)
    parallels: list[str] = field(default_factory=list)
    numbering: str = ""
    years: tuple[int | None, int | None] = (None, None)
    place: str = ""
    publisher: str = ""
    title_notes: list[str] = field(default_factory=list)
    note: str = ""
    links: list[Link] = field(default_factory=list)

    @property
    def citation(self) -> str:
        """As a link names the record."""
        return f"{self.main}: {self.title.proper}" if self.main else self.title.proper


def render(description: Description, lexicon: Lexicon) -> Record:
    """The record in both formats."""
    positions = sorted(volume.facts.position for volume in description.volumes)
    pica3, mab2 = (
        sorted(((tag, value) for tag, value in fields(description, lexicon) if value), key=lambda pair: pair[0])
        for fields in (_pica3, _mab2)
    )
    return Record(description.case, positions, pica3, mab2)


def plain_fields(record: Record) -> dict[str, str]:
    """The PICA3 fields by tag, without link and filing marks; repeated ones are joined as a table's lists are."""
    fields: dict[str, list[str]] = {}
    for tag, value in record.pica3:
        unfiled = value.replace("@", "", 1) if tag in ("4000", "4002") else value
        fields.setdefault(tag, []).append(unfiled.replace(LINK, " ").strip())
    return {tag: " | ".join(values) for tag, values in fields.items()}


def _filed(title: str, lexicon: Lexicon, *, is_mab: bool = False) -> str:
    """A title with the mark that keeps its leading article from filing."""
    words = Source(title, lexicon).words
    if not (len(words) > 1 and "article" in words[0].roles and title.startswith(words[0].text)):
        return title
    article, rest = words[0].text, title[len(words[0].text) :]
    return f"<<{article}>>{rest}" if is_mab else f"{article}{' ' * rest.startswith(' ')}@{rest.lstrip()}"


def _pica3(record: Description, lexicon: Lexicon) -> list[tuple[str, str]]:
    title, (first, last) = record.title, record.years
    areas = zip((" // ", " : ", " / "), (title.originator, title.subtitle, title.responsibility), strict=True)
    return [
        ("0500", "" if record.is_series is None else f"A{'bd'[record.is_series]}{'vx'[record.is_half]}z"),
        ("1100", f"{first}-{last}" if first and last and last != first else str(first or "")),
        ("1140", _CONGRESS_CODE * record.is_congress),
        ("3100", record.main and LINK + record.main),
        *((str(3120 + index), LINK + name) for index, name in enumerate(record.added)),
        ("4000", _filed(title.proper, lexicon) + "".join(mark + text for mark, text in areas if text)),
        *(("4002", _filed(parallel, lexicon)) for parallel in record.parallels[:_MOST_PARALLEL]),
        ("4025", record.numbering),
        ("4030", " : ".join(filter(None, (record.place, record.publisher)))),
        *(("4212", f"Nebent.: {other}") for other in record.parallels[_MOST_PARALLEL:]),
        *(("4213", note) for note in record.title_notes),
        ("4225", record.note),
        *(
            (_LINK_TAGS[kind][0], f"{_LINK_TAGS[kind][1]}{phrase}{LINK}{target}")
            for kind, phrase, target in record.links
        ),
    ]


def _mab2(record: Description, lexicon: Lexicon) -> list[tuple[str, str]]:
    title, (first, last) = record.title, record.years
    bodies = [(record.main, "_")] * bool(record.main) + [(name, "b") for name in record.added]
    return [
        ("052_", "" if record.is_series is None else "pr"[record.is_series] + _CONGRESS_CODE * record.is_congress),
        *((f"{200 + 4 * index}{indicator}", f"|a {name}") for index, (name, indicator) in enumerate(bodies)),
        ("331_", _filed(title.proper, lexicon, is_mab=True)),
        ("333_", title.originator),
        ("335_", title.subtitle),
        *zip(("341_", "345_"), (_filed(other, lexicon, is_mab=True) for other in record.parallels), strict=False),
        ("359_", title.responsibility),
        ("405_", record.numbering),
        ("410_", record.place),
        ("412_", record.publisher),
        ("425b", str(first or "")),
        ("425c", str(last or "")),
        *(("505_", f"Nebent.: {other}") for other in record.parallels[_MOST_PARALLEL:]),
        *(("507_", note) for note in record.title_notes),
        ("523_", record.note),
        *((_LINK_TAGS[kind][2], f"|p {phrase} |a {target}") for kind, phrase, target in record.links),
    ]

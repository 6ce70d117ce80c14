"""What `body()` returns."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from normalize.result import Decision, Reference, Review


class Level(NamedTuple):
    """One Ordnungsgruppe of a heading, with the parts of its Ordnungshilfe."""

    name: str
    qualifier: tuple[str, ...] = ()


Levels = tuple[Level, ...]


def rak(levels: Levels) -> str:
    """§§ 417, 427: the heading as text."""
    return " / ".join(f"{name} <{', '.join(qualifier)}>" if qualifier else name for name, qualifier in levels)


def as_qualifier(levels: Levels) -> tuple[str, ...]:
    """§§ 421, 422: a heading as the parts of another's qualifier."""
    return tuple(part for name, qualifier in levels for part in (name, *qualifier))


def is_same_level(one: Level, other: Level) -> bool:
    """Whether two levels agree, save that one may lack its qualifier."""
    return one.name == other.name and (not (one.qualifier and other.qualifier) or rak((one,)) == rak((other,)))


class Change(NamedTuple):
    """Another name that the body had: `earlier`, `later`, `interim` or `earlier and later`."""

    relation: str
    heading: str
    id: str | None
    minor: bool


class BodyDetails(NamedTuple):
    """What authority records are built from. Not public."""

    levels: Levels
    variants: tuple[Levels, ...]
    parent: Levels
    kinds: frozenset[str]
    country: str
    gnd_places: Mapping[str, str]
    """The GND's form of each seat, by its RAK form."""
    related: tuple["BodyDetails", ...] = ()
    """Those of each change that is not minor."""


@dataclass(frozen=True)
class BodyResult:
    """The heading of one corporate body, with its references and doubts. The attributes are the JSON keys."""

    input: Mapping[str, Any]
    verdict: str
    rule: str
    heading: str | None
    parent: str | None
    references: list[Reference]
    review: list[Review]
    decisions: list[Decision]
    _details: BodyDetails = field(repr=False, compare=False)
    changes: list[Change] = field(default_factory=list, kw_only=True)

    def to_dict(self) -> dict[str, Any]:
        """The result as JSON values, without `decisions`."""
        return {
            "input": dict(self.input),
            "verdict": self.verdict,
            "rule": self.rule,
            "heading": self.heading,
            "parent": self.parent,
            "references": [reference._asdict() for reference in self.references],
            "changes": [change._asdict() for change in self.changes],
            "review": [review._asdict() for review in self.review],
        }

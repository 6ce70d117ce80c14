"""A name of a series with all that is compared of it."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from normalize.authority.series import limits
from normalize.authority.series.acronyms import acronym_in, spelt_share
from normalize.authority.series.signatures import Signature, Signatures
from normalize.authority.series.strands import Strand
from normalize.authority.series.timeline import Timeline
from normalize.authority.series.titles import Title

_MOST_ACRONYMS = 6


@dataclass(eq=False, slots=True)
class Named:
    """A strand with all that is compared of it."""

    strand: Strand
    signature: Signature
    timeline: Timeline
    """It grows as other names join."""
    acronyms: frozenset[str]
    """Those that its rows give as their own."""
    organiser: Signature | None
    town: tuple[str, ...]
    """The place of all its congresses; empty if it moves."""
    length: int
    """In how many years it met."""
    has_heading: bool
    setting: tuple[str, str]
    """Its namesake's qualifier and its unit."""
    has_busy_organiser: bool = False
    """Whether its organiser holds so many series that it says nothing of this one."""

    @property
    def is_joint(self) -> bool:
        """A joint name that has lasted is a series of its own."""
        return bool(self.signature.first_parts) and self.length <= limits.SETTLED

    @property
    def leading(self) -> frozenset[str]:
        """Its acronyms, and the word before its term, which may be one however it is capitalised."""
        return self.acronyms | {self.signature.label} - {""}


def named(strands: Iterable[Strand], titles: Mapping[int, Title], signatures: Signatures) -> list[Named]:
    """All names of an input. The signatures learn from them which words are common."""
    names = [_named(strand, titles, signatures) for strand in strands]
    signatures.count(one.signature for one in names)
    organisers = Counter(one.organiser.name.key for one in names if one.organiser)
    for one in names:
        one.has_busy_organiser = bool(one.organiser and organisers[one.organiser.name.key] > limits.BUSY)
    return names


def _named(strand: Strand, titles: Mapping[int, Title], signatures: Signatures) -> Named:
    """An acronym outside brackets is the name's own only if it spells it: it may be a host's."""
    first = next(iter(strand.items.values()))
    pages = [titles[row] for row in strand.items if row in titles]
    text = first.full_name
    if first.profile.is_generic and pages:
        text = f"{pages[0].subject} {text}"
    signature = signatures.read(text)
    organisers = sorted({item.organiser for item in strand.items.values()} - {""})
    mentioned = _some(found for page in pages for found in page.mentioned)
    acronyms = [found for page in pages for found in page.acronyms]
    acronyms += [found for found in mentioned if spelt_share(found, signature.spelling) >= limits.SPELLS]
    variants = (one for item in strand.items.values() if item.was_heading for one in item.variants if " " not in one)
    acronyms += map(acronym_in, variants)
    timeline, occasion = Timeline(strand.items.values()), first.profile.occasion
    organiser = signatures.read(organisers[0]) if len(organisers) == 1 else None
    setting = occasion.namesake, occasion.unit
    own = frozenset(_some(acronyms))
    return Named(strand, signature, timeline, own, organiser, timeline.town, len(timeline), first.has_heading, setting)


def _some(texts: Iterable[str]) -> list[str]:
    """The commonest."""
    found = Counter(filter(None, texts))
    return sorted(found, key=lambda text: (-found[text], text))[:_MOST_ACRONYMS]

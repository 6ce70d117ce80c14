"""Whether the congress is periodic (ZDB 1.2, 1.3), and whether its volumes are counted (ZDB 3.4)."""

from itertools import groupby, pairwise

from normalize.serials.messages import Log
from normalize.serials.volume import Volume, first_of, last_of, named
from normalize.serials.words import is_series_statement

_MOST_PARTS = 2
"""A volume number up to this may equal the congress's by chance."""


def note_counts(volumes: list[Volume], log: Log) -> None:
    """Tell a count that runs through the congresses from the parts of one congress's report."""
    for _, group in groupby(volumes, lambda volume: volume.owner.key):
        stated = [volume for volume in group if volume.stated_count]
        counts = [volume.stated_count for volume in stated]
        meetings = len({volume.meeting for volume in stated})
        runs_through = meetings > 1 and all(earlier < later for earlier, later in pairwise(counts))
        for volume in stated:
            is_same = volume.stated_count == first_of(volume.number) > _MOST_PARTS
            if volume.facts.volume or runs_through or (len(stated) == 1 and (is_same or not volume.number)):
                volume.count = volume.stated_count
            elif len(stated) == 1 and volume.owner.is_named:
                log.doubt("volume_unsure", named(stated), volume.stated_count)


def is_periodic(volumes: list[Volume], hint: bool | None, log: Log) -> bool:
    """The verdict on the publication as a whole."""
    congresses = [volume.congress for volume in volumes if volume.congress]
    if without := [volume for volume in volumes if not volume.congress]:
        log.doubt("no_congress", named(without))
        return False
    if hint is not None:
        log.decide("hinted", "periodic" if hint else "not periodic")
        return hint
    if _are_various(volumes):
        log.decide("various")
        return False
    if any(volume.number for volume in volumes):
        log.decide("numbered")
        return True
    if word := next((congress.recurrence for congress in congresses if congress.recurrence), ""):
        log.decide("recurring", word)
        return True
    if all(congress.verdict == "not_congress" for congress in congresses):
        return True  # a representative body meets again by its nature
    if any(volume.owner.is_named and volume.count for volume in volumes):
        return _is_congress_series(volumes, log)
    years = {volume.year for volume in volumes if volume.year}
    if len(years) > 1 and len({volume.owner.key for volume in volumes}) == 1 and volumes[0].owner.is_named:
        log.decide("dated", volumes[0].owner.names[0])
        log.doubt("periodic_unsure", volumes[0].owner.names[0])
        return True
    log.decide("not periodic")
    if len({volume.owner.key for volume in volumes}) == 1 and not congresses[0].is_plural:
        log.doubt("periodic_unsure", congresses[0].heading)
    elif congresses[0].is_plural and congresses[0].is_named:
        log.doubt("plural_unsure", congresses[0].text)
    return False


def continues(earlier: Volume, later: Volume) -> bool:
    """Whether the later congress has the next number."""
    return bool(earlier.number) and first_of(later.number) == last_of(earlier.number) + 1


def _are_various(volumes: list[Volume]) -> bool:
    """ZDB 1.3: a counted common title over congresses whose names change while their numbers do not go on."""
    changes = [pair for pair in pairwise(volumes) if pair[0].owner.key != pair[1].owner.key]
    leading = {volume.titles[0].key if volume.titles and volume.titles[0].volume else "" for volume in volumes}
    if not changes or len(leading) > 1 or "" in leading:
        return False
    offsets = {volume.titles[0].volume - first_of(volume.number) for volume in volumes}
    return len(offsets) > 1 and not all(continues(*pair) for pair in changes)


def _is_congress_series(volumes: list[Volume], log: Log) -> bool:
    """ZDB 3.4, note: `Colloquia on Biology` gathers meetings that bear other names."""
    volume = next(volume for volume in volumes if volume.owner.is_named and volume.count)
    congress = volume.congress
    is_shown = any(rival.heading == volume.owner.names[0] for rival in volume.page.rivals)
    if congress and not (is_shown or volume.facts.series_heading):
        is_series = is_series_statement(congress.text)
        if is_series or (congress.is_plural and not congress.is_distinctive):
            log.decide("not periodic")
            if not is_series:
                log.doubt("plural_unsure", congress.text)
            return False
    log.decide("counted")
    return True

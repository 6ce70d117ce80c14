"""Links between title records: at a change (ZDB 3.7), and to journals and series (ZDB 2.2.3.3, 3.8)."""

from itertools import pairwise

from normalize.serials.fields import Description, Link
from normalize.serials.messages import Log
from normalize.serials.numbering import concordance, short_citation, volume_number
from normalize.serials.periodic import continues
from normalize.serials.titles import TitleFields
from normalize.serials.volume import Volume
from normalize.serials.words import bare

_LONG_CONCORDANCE = 20
"""A concordance of more volumes is entered on the congress's side only."""


def link_successors(records: list[Description], volumes: list[Volume], log: Log) -> None:
    """ZDB 3.7.3: link each record with the one that continues it."""
    record_of = {volume: record for record in records for volume in record.volumes}
    for before, after in pairwise(volume for volume in volumes if volume in record_of):
        earlier, later = record_of[before], record_of[after]
        forward = Link("later", "Forts.", later.citation)
        if earlier is later or forward in earlier.links:
            continue
        earlier.links.append(forward)
        later.links.append(Link("earlier", "Vorg.", earlier.citation))
        if before.owner.is_named != after.owner.is_named:
            log.decide("kind change", earlier.citation, later.citation)
        is_first_block = before.owner.key != after.owner.key or before.constant or after.constant
        log.decide("name change" if is_first_block else "title change", earlier.citation, later.citation)
        if before.owner.key == after.owner.key:
            continue
        if not continues(before, after):
            log.doubt("names_differ", later.citation, earlier.citation)
        elif before.owner.is_named and after.owner.is_named and len(earlier.volumes) == len(later.volumes) == 1:
            log.doubt("name_or_theme", later.main or later.citation)


def link_halves(halves: list[Description], series: Description, log: Log) -> None:
    """ZDB 2.2.3.3: the concordance between the congress publication and its counted title."""
    for half in halves:
        pairs = [(short_citation(volume), str(volume_number(volume) or ""), False) for volume in half.volumes]
        if pairs := [pair for pair in pairs if pair[0] and pair[1]]:
            here, there = concordance(pairs)
            half.links.append(Link("concordance", here, series.citation))
            series.links.append(Link("concordance", there, half.citation))
            log.decide("halves", series.citation)


def link_hosts(records: list[Description], log: Log) -> list[Description]:
    """ZDB 3.8: link to the journals and series that volumes appear in. Returns what their records gain."""
    hosts: dict[str, Description] = {}
    for record in records:
        by_host: dict[str, list[Volume]] = {}
        for volume in record.volumes:
            if title := _host(volume)[0]:
                by_host.setdefault(bare(title), []).append(volume)
        for key, own in by_host.items():
            title = _host(own[0])[0]
            host = hosts.setdefault(key, Description("3.8", [], TitleFields(title), is_congress=False, is_series=None))
            host.volumes += own
            _link_host(record, host, own, log)
    return [host for host in hosts.values() if host.links]


def _link_host(record: Description, host: Description, own: list[Volume], log: Log) -> None:
    pairs = [(short_citation(volume), _host(volume)[1], volume.facts.host_part) for volume in own]
    if not all(pair[0] and pair[1] for pair in pairs):
        record.links.append(Link("host", "In", host.citation))
        host.links.append(Link("guest", "Darin", record.citation))
        log.decide("contained", host.citation)
        return
    here, there = concordance(pairs)
    record.links.append(Link("concordance", here, host.citation))
    log.decide("concordance", host.citation)
    if len(pairs) > _LONG_CONCORDANCE:
        log.decide("one-sided", host.citation)
    else:
        host.links.append(Link("concordance", there, record.citation))


def _host(volume: Volume) -> tuple[str, str]:
    """The title of the journal or series, and the volume's number in it."""
    if volume.facts.host:
        return volume.facts.host, volume.facts.host_volume
    return next((page.host for page in volume.pages if page.host[0]), ("", ""))

"""The case of each volume (ZDB 1.3, 2.1, 2.2, 3.2.1, 3.4), and whether it is a serial or a monograph."""

from itertools import groupby

from normalize.errors import InputError
from normalize.serials.messages import Log
from normalize.serials.volume import LONGEST_DELAY, Volume, first_of, named

CUT = 1990
"""From this year of publication, a named congress's volumes are monographs."""
_WITH_CUT = ("2.2.1", "2.2.3.1", "2.2.3.2", "2.2.3.3")


def is_assembly(volume: Volume) -> bool:
    """§ 679: a representative body, unless a hint has named it as a congress."""
    return bool(volume.congress and volume.congress.verdict == "not_congress" and not volume.owner.is_named)


def treat_periodic(volumes: list[Volume], log: Log) -> None:
    """Set `case` and `is_serial` for the volumes of a periodic congress."""
    for _, group in groupby(volumes, lambda volume: (volume.owner.key, volume.constant and volume.constant.key)):
        run = list(group)
        for volume in run:
            volume.case = _named_case(volume, run) if volume.owner.is_named else _unnamed_case(volume, run)
            volume.is_serial = _is_before_cut(volume) if volume.case in _WITH_CUT else volume.case != "2.2.2"
    for case in dict.fromkeys(volume.case for volume in volumes):
        group_of_case = [volume for volume in volumes if volume.case == case]
        if case == "1.3":
            log.decide("assembly", named(group_of_case), next(v.congress.heading for v in group_of_case if v.congress))
        else:
            log.decide(case, named(group_of_case))
    _note_gaps(volumes, log)
    if late := [volume for volume in volumes if volume.case in _WITH_CUT and not volume.is_serial]:
        log.decide("cut", named(late))
        serial = [index for index, volume in enumerate(volumes) if volume.is_serial and volume.case in _WITH_CUT]
        if serial and (crossed := [volume for volume in volumes[: serial[-1]] if volume in late]):
            log.doubt("cut_crossed", named(crossed))


def _note_gaps(volumes: list[Volume], log: Log) -> None:
    """A title that takes one volume out of a running serial may only name a part of the congress (ZDB 3.5)."""
    serial = [index for index, volume in enumerate(volumes) if volume.is_serial]
    for volume in volumes[serial[0] : serial[-1]] if serial else ():
        if volume.case == "2.2.2" and volume.titles:
            log.doubt("drops_out", named([volume]), volume.titles[0].text)


def treat_various(volumes: list[Volume], log: Log) -> None:
    """ZDB 1.3: without a periodic congress, only a common title makes a serial."""
    for volume in volumes:
        volume.case = "1.3"
        is_plural = bool(volume.congress and volume.congress.is_plural)
        if volume.constant and not volume.constant.precedes:
            volume.constant = None
        is_common = volume.constant and (volume.constant.volume or volume.count or len(volumes) > 1)
        volume.is_serial = bool(is_common or volume.count or (is_plural and not volume.year))
    if single := [volume for volume in volumes if not volume.is_serial]:
        log.decide("single", named(single))


def _unnamed_case(volume: Volume, run: list[Volume]) -> str:
    """ZDB 2.1: the cut plays no part."""
    if is_assembly(volume):
        return "1.3"
    if not volume.owner.names:
        return "3.2.1"
    if volume.constant:
        return "2.1.3"
    return "2.1.2" if any(other.has_own_title for other in run) else "2.1.1"


def _named_case(volume: Volume, run: list[Volume]) -> str:
    """ZDB 2.2 and 3.4. A mark that one volume's title has counts for the others with that title."""
    if not volume.constant:
        if any(other.count for other in run) and (volume.count or not volume.number):
            return "3.4"
        return "2.2.2" if volume.has_own_title else "2.2.1"
    if any(other.count or (other.constant and other.constant.volume) for other in run):
        return "2.2.3.3"
    return "2.2.3.2" if any(other.constant and other.constant.year for other in run) else "2.2.3.1"


def _is_before_cut(volume: Volume) -> bool:
    """The year of publication decides. That of the congress can stand in only where it is far from the cut."""
    if volume.published:
        return volume.published < CUT
    year = first_of(volume.year)
    if not year or CUT - LONGEST_DELAY <= year < CUT:
        raise InputError(
            f"volume {volume.facts.position}: the year of publication is missing, and it decides between serial "
            f"(up to {CUT - 1}) and monograph; give it as published"
        )
    return year < CUT

"""How volumes are cited: the numbering (ZDB 1.3, 3.9) and concordances (ZDB 2.2.3.3, 3.8)."""

from collections.abc import Callable
from itertools import groupby

from normalize.serials.volume import Volume, first_of, last_of


def volume_number(volume: Volume) -> int:
    """The number that counts the volume, not the congress; 0 if it has none."""
    return (volume.constant.volume if volume.constant else 0) or volume.count


def cite_congress(volume: Volume) -> str:
    """ZDB 3.9: `12.1968(1971)`. In case 3.4 the volume's own number leads."""
    number = _compact(volume.number) or str(volume_number(volume) or "")
    if volume.case == "3.4" and volume.count:
        number = str(volume.count)
    year = str(volume.published or "")
    if volume.year:
        first, last = first_of(volume.year), last_of(volume.year)
        end = f"{last % 100:02}" if first // 100 == last // 100 else last
        year = str(first) if first == last else f"{first}/{end}"
        year += f"({volume.published})" if volume.published and volume.published != last else ""
    return ".".join(filter(None, (number, year)))


def cite_series(volume: Volume) -> str:
    """ZDB 1.3: `1.1984`, the volume and its year of publication."""
    return ".".join(str(part) for part in (volume_number(volume), volume.published) if part)


def _compact(numbers: str | None) -> str:
    return (numbers or "").replace(" - ", "/").replace("; ", "/")


def numbering(own: list[Volume], volumes: list[Volume], cite: Callable[[Volume], str], is_open: bool) -> str:
    """`1.1983(1984) - 6.1988(1989)`. Volumes that are treated otherwise make a gap; an open run ends in a dash."""
    members = set(own)
    runs = [list(run) for is_own, run in groupby(volumes, members.__contains__) if is_own]
    parts = []
    for run in runs:
        cited = [text for text in map(cite, run) if text]
        if cited and is_open and run is runs[-1]:
            parts.append(f"{cited[0]} -")
        elif cited:
            parts.append(" - ".join(dict.fromkeys((cited[0], cited[-1]))))
    return "; ".join(parts)


def short_citation(volume: Volume) -> str:
    """What a concordance calls a volume of the congress publication."""
    own = str(volume.count or "") if volume.case in ("3.4", "1.3") else _compact(volume.number)
    return own or _compact(volume.year) or str(volume_number(volume) or volume.published or "")


def concordance(pairs: list[tuple[str, str, bool]]) -> tuple[str, str]:
    """The wording on this side and on the other, from own number, other number and whether it is only a part."""
    pairs = list(dict.fromkeys(pairs))
    here = "; ".join(f"{own} in {other}" if is_part else f"{own}={other}" for own, other, is_part in pairs)
    there = "; ".join(f"{'in ' * is_part}{other}={own}" for own, other, is_part in pairs)
    return f"{here} von", f"{there[:1].upper() if pairs[0][2] else there[:1]}{there[1:]} von"

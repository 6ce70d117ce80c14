"""From the volumes of a congress publication to its treatment and records."""

from collections.abc import Mapping, Sequence
from typing import Any

from normalize.engine import FilePath, Folders, Normalizer, shared
from normalize.errors import InputError
from normalize.language import ENGLISH, takes_language
from normalize.result import Review
from normalize.serials.congress import Congress
from normalize.serials.constancy import note_titles
from normalize.serials.facts import SHARED_HINTS, Settings, read_settings, read_volumes
from normalize.serials.fields import plain_fields, render
from normalize.serials.messages import Log
from normalize.serials.owners import assign_owners
from normalize.serials.periodic import is_periodic, note_counts
from normalize.serials.records import Publication, describe
from normalize.serials.result import Serial
from normalize.serials.treatment import is_assembly, treat_periodic, treat_various
from normalize.serials.volume import Volume, check_dates, drop_changing_places, in_order, named, read_all

HINTS = (*Settings._fields, *SHARED_HINTS)


@takes_language
def serial(
    volumes: Sequence[Mapping[str, Any] | str],
    *,
    lexicon: Folders = None,
    model: FilePath | None = None,
    language: str = ENGLISH,
    **hints: Any,
) -> Serial:
    """How the ZDB treats a congress publication, and the fields of its title records.

    >>> serial([{"title": "Verhandlungen des 1. Kongresses für Hygiene : Bonn 1983", "published": 1984}]).fields["4025"]
    '1.1983(1984) -'

    Each volume has its `title` page and the year in which it was `published`. Hints win over the text.
    Raises `InputError` for a bad volume or hint, or if a fact is missing that decides the treatment.
    """
    if unknown := hints.keys() - {"id", *HINTS}:
        raise InputError(f"unknown hint {min(unknown)!r}; the hints are {', '.join(HINTS)}")
    return serial_row({"volumes": volumes, **hints}, shared(lexicon, model))


def serial_row(row: Mapping[str, Any], normalizer: Normalizer) -> Serial:
    """Like `serial`, for a row with `volumes` and hints. Its other keys are kept in the result's `input`."""
    settings, lexicon, log = read_settings(row), normalizer._lexicon, Log()
    given = read_all(read_volumes(row), normalizer)
    drop_changing_places(given)
    volumes = in_order(given)
    assign_owners(volumes, settings.home_country, lexicon, log)
    note_counts(volumes, log)
    periodic = is_periodic(volumes, settings.periodic, log)
    _note_congresses(volumes, periodic, log)
    note_titles(volumes, settings.constant_title, lexicon, log)
    _refuse_strangers(volumes)
    (treat_periodic if periodic else treat_various)(volumes, log)
    descriptions = describe(Publication(volumes, periodic, settings, normalizer, log))
    _note_missing(volumes, periodic, settings, log)
    records = [render(description, lexicon) for description in descriptions]
    return Serial(
        input=row,
        periodic=periodic,
        case=next((volume for volume in volumes if volume.is_serial), volumes[0]).case,
        treatments=["serial" if volume.is_serial else "monograph" for volume in given],
        fields=plain_fields(records[0]) if records else {},
        records=records,
        review=list(log.review),
        decisions=list(log.decisions),
    )


def _refuse_strangers(volumes: list[Volume]) -> None:
    """ZDB 1.1: a volume without a congress can only belong to a series that holds congresses too."""
    common = {volume.constant.key for volume in volumes if volume.congress and volume.constant}
    for volume in volumes:
        if not volume.congress and not (volume.constant and volume.constant.key in common):
            raise InputError(
                f"volume {volume.facts.position}: its title names no congress, so it is no Kongressschrift (ZDB 1.1); "
                "if the congress is named elsewhere in the volume, add that to the title"
            )


def _note_congresses(volumes: list[Volume], periodic: bool, log: Log) -> None:
    """Explain the verdict on each congress, and pass on the doubts that the congress rules have."""
    doubts: dict[Review, list[Volume]] = {}
    for volume in volumes:
        if volume.congress and periodic:
            _note_verdict(volume, volume.congress, log)
            _note_rivals(volume, volume.congress, log)
        if volume.congress and not volume.facts.series_heading and (periodic or not volume.owner.is_named):
            for review in volume.congress.review:
                doubts.setdefault(review, []).append(volume)
    log.review.update({Review(code, f"{named(own)}: {message}"): None for (code, message), own in doubts.items()})


def _note_verdict(volume: Volume, congress: Congress, log: Log) -> None:
    owner = volume.owner
    if owner.is_named:
        log.decide("named", owner.names[0])
    elif not is_assembly(volume):
        log.decide("unnamed", congress.heading)
    if not owner.names:
        log.doubt("organiser_missing", congress.heading)
    if owner.is_named and not volume.facts.series_heading:
        if congress.is_heading_unsure:
            log.doubt("heading_unsure", congress.heading)
        elif congress.is_plural:
            log.decide("singular", congress.heading)


def _note_rivals(volume: Volume, congress: Congress, log: Log) -> None:
    """ZDB 1.4, 3.5: further congresses on the title page."""
    for rival in volume.page.rivals:
        if rival.heading == congress.heading:
            continue
        is_part = rival.is_part_of(congress)
        if is_part or (rival.is_named and not rival.is_periodic):
            log.decide("sub-event", named([volume]), rival.heading)
        else:
            log.decide("named wins", named([volume]), congress.heading)
        if not is_part or (rival.is_named and not congress.is_named):  # by 1.4 the named one may count instead
            log.doubt("two_congresses", named([volume]), rival.heading)


def _note_missing(volumes: list[Volume], periodic: bool, settings: Settings, log: Log) -> None:
    check_dates(volumes, log)
    if unpublished := [volume for volume in volumes if not volume.published and volume.is_serial]:
        log.doubt("published_missing", named(unpublished))
    first = next((index for index, volume in enumerate(volumes) if volume.number), len(volumes))
    if periodic and (unnumbered := [v for v in volumes[first:] if v.is_serial and not (v.number or v.count)]):
        log.doubt("number_missing", named(unnumbered))
    if settings.combined and not any(volume.case == "2.2.3.3" for volume in volumes):
        log.doubt("hint_unused", "combined", volumes[0].case)

"""Gather the volumes into title records, and fill in each."""

from collections.abc import Callable
from dataclasses import dataclass

from normalize.engine import Normalizer
from normalize.parse.source import Source
from normalize.result import Decision
from normalize.serials import links
from normalize.serials.entries import Party, assign
from normalize.serials.facts import Settings
from normalize.serials.fields import Description
from normalize.serials.messages import Log
from normalize.serials.numbering import cite_congress, cite_series, numbering, volume_number
from normalize.serials.titles import TitleFields, language_note, specific_title, unify, unspecific_titles
from normalize.serials.treatment import CUT, is_assembly
from normalize.serials.volume import Volume, first_of, last_of, named
from normalize.serials.words import bare, filing_key, is_series_statement

_CONTINUED = "Forts. als Monographie behandelt"
_CHANGING_PLACES = "[Wechselnde Verlagsorte]"


@dataclass(frozen=True)
class Publication:
    """What all records of one publication are made from."""

    volumes: list[Volume]
    """In order."""
    is_periodic: bool
    settings: Settings
    normalizer: Normalizer
    log: Log


def describe(publication: Publication) -> list[Description]:
    """The records of the congress publication, then those of its counted titles, then what hosts gain."""
    volumes, log = publication.volumes, publication.log
    records = [_record(own, publication) for own in _gather(publication)]
    counted: dict[str, list[Volume]] = {}
    for volume in volumes:
        if volume.case == "2.2.3.3" and volume.constant:
            counted.setdefault(volume.constant.key, []).append(volume)
    series = []
    for own in counted.values():
        halves = [record for record in records if record.volumes[0] in own]
        if publication.settings.combined and halves:
            records = [record for record in records if record not in halves[1:]]
            records[records.index(halves[0])] = _combined(own, publication)
        else:
            series.append(_series(own, publication))
            links.link_halves(halves, series[-1], log)
    links.link_successors(records, volumes, log)
    links.link_successors(series, volumes, log)
    return records + series + links.link_hosts(records, log)


def _gather(publication: Publication) -> list[list[Volume]]:
    """ZDB 3.7.1, 3.7.2, 3.10.2: a new heading or title makes a new record, and another language does not."""
    lexicon = publication.normalizer._lexicon
    groups: dict[object, list[tuple[dict[str, str], list[Volume]]]] = {}
    gathered: list[list[Volume]] = []
    for volume in filter(lambda volume: volume.is_serial, publication.volumes):
        is_specific = volume.constant and volume.case != "2.2.3.3"
        titles = [] if is_specific else unspecific_titles(volume)
        keys = {title.language: filing_key(Source(title.proper, lexicon).words) for title in titles}
        owner = volume.owner.key if publication.is_periodic or not is_specific else ""
        known = groups.setdefault((owner, volume.case, volume.constant and volume.constant.key), [])
        for seen, own in reversed(known):
            if all(seen.get(language, key) == key for language, key in keys.items()):
                seen.update(keys)
                own.append(volume)
                break
        else:
            known.append((keys, [volume]))
            gathered.append(known[-1][1])
    return gathered


def _record(own: list[Volume], publication: Publication) -> Description:
    first, log = own[0], publication.log
    record = Description(first.case, own, TitleFields(""), is_half=first.case == "2.2.3.3")
    record.is_congress = publication.is_periodic and not is_assembly(first)
    record.is_series = not record.is_half and (not publication.is_periodic or any(v.has_own_title for v in own))
    if first.constant and not record.is_half:
        _give_specific_title(record, publication)
    else:
        _give_unspecific_title(record, publication)
    if not publication.is_periodic:
        log.decide("series", named(own), record.title.proper)
    _give_entries(record, publication)
    _give_numbering(record, cite_congress if publication.is_periodic else cite_series, publication)
    _note_end(record, publication)
    return record


def _give_specific_title(record: Description, publication: Publication) -> None:
    titles = [volume.constant for volume in record.volumes if volume.constant]
    proper = titles[0].text
    record.title = specific_title(proper, record.volumes[0]) if publication.is_periodic else TitleFields(proper)
    parallels = (text for title in titles if title.parallels for text in (title.text, *title.parallels))
    record.parallels = [text for text in dict.fromkeys(parallels) if text != proper]
    if publication.is_periodic:
        publication.log.decide("specific title", proper)


def _give_unspecific_title(record: Description, publication: Publication) -> None:
    first, log = record.volumes[0], publication.log
    titles = [title for volume in record.volumes for title in unspecific_titles(volume)]
    title, record.parallels = unify(titles, first.owner.language)
    if not title.subtitle and (subtitle := _constant_subtitle(record.volumes)):
        title = title._replace(subtitle=subtitle)
    record.title = title
    log.decide("title", title.proper)
    variants = {bare(other.proper): other.proper for other in titles if other.language == title.language}
    if others := [text for key, text in variants.items() if key != bare(title.proper)]:
        record.title_notes.append(f"Hauptsacht. teils: {'; '.join(others)}")
    if record.parallels:
        log.decide("parallel", title.proper)
        record.title_notes += filter(None, [language_note(record.volumes)])


def _constant_subtitle(volumes: list[Volume]) -> str:
    """What follows the congress in all volumes: `Publikationsreihe der Burgklinik`."""
    following = [[title.text for title in volume.titles if not title.precedes] for volume in volumes]
    shared = [text for text in following[0] if all(text in others for others in following)]
    return next((text for text in shared if len(volumes) > 1 or is_series_statement(text)), "")


def _give_entries(record: Description, publication: Publication) -> None:
    """§§ 639-646. The reports of a congress are about its work, so its originator always gets an entry (§ 643)."""
    first, lexicon = record.volumes[0], publication.normalizer._lexicon
    is_specific = first.constant is not None and record.title.proper == first.constant.text
    is_congress = publication.is_periodic and first.owner.is_named
    if not publication.is_periodic and (is_specific or first.owner.is_named):
        parties = [Party(body.name) for body in first.page.bodies]
    else:
        in_title = True if not is_specific else False if is_congress else None
        parties = [Party(name, in_title=in_title, subject=True) for name in first.owner.names]
    for name, kind, rule, message in assign(record.title.proper, parties, "serial", lexicon):
        publication.log.decisions[Decision(rule, message)] = None
        if kind == "none":
            continue
        heading = name if is_congress else _organiser_heading(name, publication)
        if kind == "main":
            record.main = heading
        else:
            record.added.append(heading)


def _organiser_heading(name: str, publication: Publication) -> str:
    """By the rules for bodies; as written, and flagged, where they give none."""
    heading, is_unsure = publication.normalizer._bodies.organiser(name)
    if is_unsure or not heading:
        publication.log.doubt("organiser_unsure", heading or name)
    return heading or name


def _give_numbering(record: Description, cite: Callable[[Volume], str], publication: Publication) -> None:
    """ZDB 3.9: numbering, years and imprint."""
    own, volumes, log = record.volumes, publication.volumes, publication.log
    is_open = own[-1] is volumes[-1] and not publication.settings.ceased
    record.numbering = numbering(own, volumes, cite, is_open)
    record.years = own[0].published, None if is_open else own[-1].published
    if cite is cite_congress:
        log.decide("numbering", record.numbering)
        if undated := [volume for volume in own if not volume.year and volume.case != "3.4"]:
            log.doubt("year_missing", named(undated))
    start = first_of(own[0].number) if cite is cite_congress and record.case != "3.4" else volume_number(own[0])
    if own[0] is volumes[0] and start > 1:
        log.doubt("first_missing", f"no. {start}")
    places = {volume.facts.publisher_place for volume in own}
    publishers = {volume.facts.publisher for volume in own}
    if len(places - {""}) > 1:
        record.place = _CHANGING_PLACES
        log.decide("changing places")
    elif len(places) == 1:
        record.place, record.publisher = places.pop(), publishers.pop() if len(publishers) == 1 else ""


def _note_end(record: Description, publication: Publication) -> None:
    """ZDB 2.2.1, 3.3: say so if monographs continue the record."""
    last, volumes = record.volumes[-1], publication.volumes
    following = volumes[volumes.index(last) + 1 :]
    if following and not following[0].is_serial:
        record.note = _CONTINUED
        publication.log.decide("broken off", record.title.proper)
        if 0 < last_of(last.number) < first_of(following[0].number) - 1 and last_of(last.year) < CUT - 1:
            publication.log.doubt("cut_unsure", cite_congress(last))


def _series(own: list[Volume], publication: Publication) -> Description:
    """ZDB 2.2.3.3: the Schriftenreihe under the counted title, before and after the cut."""
    titles = [volume.constant for volume in own if volume.constant]
    record = Description("2.2.3.3", own, TitleFields(titles[0].text), is_congress=False, is_series=True, is_half=True)
    record.parallels = list(titles[0].parallels)
    _give_numbering(record, cite_series, publication)
    return record


def _combined(own: list[Volume], publication: Publication) -> Description:
    """ZDB 2.2.3.3: an existing record for both the congress and the Schriftenreihe."""
    record = Description("2.2.3.3", own, TitleFields(""), is_series=True)
    _give_specific_title(record, publication)
    _give_entries(record, publication)
    _give_numbering(record, cite_congress, publication)
    early, late = ([volume for volume in own if volume.is_serial == wanted] for wanted in (True, False))
    if late:
        volumes, is_open = publication.volumes, record.numbering.endswith("-")
        parts = numbering(early, volumes, cite_congress, False), numbering(late, volumes, cite_series, is_open)
        record.numbering = "; ".join(filter(None, parts))
        if subtitle := record.title.subtitle or record.title.responsibility:
            record.title_notes.append(f"Zusatz bis {cite_congress(early[-1]).partition('(')[0]}: {subtitle}")
        record.title = TitleFields(record.title.proper)
        record.note = f"Enthaltener Kongress ab {cite_series(late[0])} als Monographie behandelt"
    publication.log.decide("combined")
    return record

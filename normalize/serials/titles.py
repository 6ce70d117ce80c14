"""Title proper, subtitle and statements of the originator (ZDB 3.6), and parallel titles (ZDB 3.10.2)."""

from typing import NamedTuple

from normalize.cases import without_qualifier
from normalize.serials.congress import Congress, without_leading_omission
from normalize.serials.messages import ranges
from normalize.serials.page import Page
from normalize.serials.volume import Volume, first_of
from normalize.serials.words import bare, table

_PREFERRED_PARALLEL = "de"


class TitleFields(NamedTuple):
    """MAB2 331, 333, 335 and 359."""

    proper: str
    originator: str = ""
    subtitle: str = ""
    responsibility: str = ""
    language: str = ""


def unspecific_titles(volume: Volume) -> list[TitleFields]:
    """The title in each language of the title page, as if there were no specific title."""
    congress = volume.congress
    pages = [page for page in volume.pages if page.congress or page.wrapper]
    return [_unspecific(page, page.congress or congress, volume) for page in pages] if congress else []


def _unspecific(page: Page, congress: Congress, volume: Volume) -> TitleFields:
    """ZDB 3.6.1: what is grammatically joined stays together."""
    loose = _loose_bodies(page if page.congress else volume.page, congress, volume)
    originator, responsibility = ("", loose) if volume.owner.is_named else (loose, "")
    text = without_leading_omission(congress.text)
    stands_first = page.congress and (congress.is_plural or (congress.is_wrapped and not page.wrapper_names_body))
    if not page.wrapper or stands_first:
        return TitleFields(text, originator, page.wrapper, responsibility, page.language)
    wrapper = without_leading_omission(page.wrapper)
    if volume.owner.is_named and not page.wrapper_names_body and not congress.is_wrapped:
        return TitleFields(wrapper, text, "", responsibility, page.language)
    return TitleFields(wrapper, originator, congress.text, responsibility, page.language)


def specific_title(proper: str, volume: Volume) -> TitleFields:
    """ZDB 3.6.2: the rest of the title page follows a specific title."""
    in_language = (page for page in volume.pages if page.congress and page.language == volume.owner.language)
    page = volume.pages[0] if volume.pages[0].congress else next(in_language, volume.page)
    congress = page.congress
    if congress is None:
        return TitleFields(proper, responsibility=" ; ".join(body.name for body in page.bodies))
    loose = _loose_bodies(page, congress, volume)
    if congress.is_wrapped:
        wrapper = page.wrapper if page.wrapper_names_body else ""
        return TitleFields(proper, "", _listed(", ", wrapper, congress.text + congress.held), loose)
    if volume.owner.is_named and not page.wrapper_names_body:
        return TitleFields(proper, "", page.wrapper, _listed(". ", without_leading_omission(congress.text), loose))
    return TitleFields(proper, "", _listed(", ", page.wrapper, congress.text), loose)


def _loose_bodies(page: Page, congress: Congress, volume: Volume) -> str:
    """The bodies that neither the congress nor the unspecific title is joined to."""
    if page.wrapper_names_body:
        return ""
    if volume.owner.is_named:
        return " ; ".join(body.name for body in page.bodies if body.name not in congress.organisers)
    if congress.organisers:
        return ""
    written = [body.name for body in page.bodies if body.name in volume.owner.names]
    return " ; ".join(written or map(without_qualifier, volume.owner.names))


def _listed(joint: str, *parts: str) -> str:
    return joint.join(filter(None, parts))


def unify(titles: list[TitleFields], language: str) -> tuple[TitleFields, list[str]]:
    """The title in the heading's language, and the titles in the others: a German one first, then as they occur."""
    main = next((title for title in titles if title.language == language), titles[0])
    others: dict[str, str] = {}
    for title in sorted(titles, key=lambda title: title.language != _PREFERRED_PARALLEL):
        if title.language != main.language and bare(title.proper) != bare(main.proper):
            others.setdefault(title.language, title.proper)
    return main, list(others.values())


def language_note(volumes: list[Volume]) -> str:
    """`Hauptsacht. bei 1, 3, 7-9 in engl., 2, 4, 6 in franz. Sprache`, if the language of the first title changes."""
    by_language: dict[str, list[int]] = {}
    for volume in volumes:
        number = first_of(volume.number) or volume.count or first_of(volume.year) or volume.published
        if (titles := unspecific_titles(volume)) and titles[0].language and number:
            by_language.setdefault(titles[0].language, []).append(number)
    names = table("languages")
    parts = [f"{ranges(numbers)} in {names.get(code, code)}" for code, numbers in by_language.items()]
    return f"Hauptsacht. bei {', '.join(parts)} Sprache" if len(parts) > 1 else ""

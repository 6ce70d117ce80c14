"""Series are found among the RAK names of the rows, and named in the chosen rule set's form."""

from normalize.authority.collection import LEFT_OUT, Item
from normalize.authority.comparison.neutral import neutral
from normalize.authority.series.titles import Title, read_title
from normalize.engine import Normalizer
from normalize.result import Result


def compared(result: Result, item: Item, normalizer: Normalizer) -> tuple[Result, Item]:
    """The reading and the item by which a row finds its series; its own, if they are the same."""
    if not (item.qualifier.is_rda or item.is_foreign):
        return result, item
    reading = neutral(result, normalizer)
    details, name = reading._details, reading.name or item.name
    if details.was_heading and reading.review:
        name = next((short for short, rule in details.variants[:1] if rule == LEFT_OUT), name)
    qualifier = item.qualifier._replace(
        namesake=details.namesake, number=reading.number, year=reading.year, places=tuple(reading.places), is_rda=False
    )
    return reading, item._replace(
        name=name,
        qualifier=qualifier,
        has_heading=reading.heading is not None,
        variants=item.variants if details.was_heading else (),
        organiser=reading.organisers[0] if reading.organisers else "",
    )


def shown(result: Result, item: Item, title: Title, normalizer: Normalizer) -> Item:
    """The row's own item, with the occasion that was compared. It loses the volume or host that its title has lost."""
    if title.is_trimmed:
        item = read_title(result, item, normalizer).item
    read = title.item
    return item._replace(profile=read.profile, qualifier=item.qualifier._replace(number=read.qualifier.number))

"""§ 472: ecumenical councils are entered in Latin, with number and years."""

import re

from normalize.lexicon.classify import Lexicon
from normalize.lexicon.councils import Council
from normalize.rules.entry import Entry, Log, Qualifier, Verdict
from normalize.text.fold import fold


def as_council(names: tuple[str, ...], stated: Qualifier, lexicon: Lexicon) -> Entry | None:
    """The entry of a council, if one of the names is a council's. The last name gets a reference."""
    councils = next(filter(None, (lexicon.councils.get(fold(name)) for name in names)), None)
    council = _choose(councils, stated) if councils else None
    if not councils or not council:
        return None
    log = Log()
    log.step("council", council.rak)
    qualifier = stated._replace(places=(lexicon.gazetteer.resolve(council.place),) if council.place else ())
    if len(councils) == 1 or stated.number or stated.year:
        qualifier = qualifier._replace(number=council.number or None, year=council.year)
    else:
        log.doubt("name_unsure", ": several councils have this name, and the hint number tells which")
    others = [(names[-1], "472"), (council.gnd, "472")]
    return Entry(
        Verdict("sufficient", "472"), council.rak, "la", qualifier, others, [], [], [], 1.0, log, False, council
    )


def _choose(councils: list[Council], stated: Qualifier) -> Council | None:
    """The council with the stated number or year. Other councils of the place are not ecumenical."""
    year = int(re.split(r"\D", stated.year)[0]) if stated.year else None
    for council in councils:
        years = [int(part) for part in re.findall(r"\d+", council.year)] or [0]
        if stated.number in (None, council.number or "1") and (year is None or years[0] <= year <= years[-1]):
            return council
    return None

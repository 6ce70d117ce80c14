"""§ 472: ecumenical councils are entered in Latin, with number and years."""

import re

from normalize.lexicon.classify import Lexicon
from normalize.lexicon.councils import Council
from normalize.rules.draft import Draft
from normalize.text.fold import fold


def apply_council(draft: Draft, names: tuple[str, ...], lexicon: Lexicon) -> bool:
    """Rewrite the draft if one of the names is a council's."""
    councils = next(filter(None, (lexicon.councils.get(fold(name)) for name in names)), None)
    council = _choose(councils, draft) if councils else None
    if not councils or not council:
        return False
    draft.verdict, draft.rule, draft.confidence = "sufficient", "472", 1.0
    draft.variants = [(name, "472") for name in (draft.name, council.gnd)]
    draft.name, draft.gnd_name, draft.language = council.rak, council.gnd, "la"
    draft.review.clear()
    draft.steps[:] = [("council", council.rak)]
    draft.places, draft.gnd_places = [], [council.gnd_place] if council.gnd_place else []
    if council.place:
        draft.places = [lexicon.gazetteer.resolve(council.place)]
    if len(councils) == 1 or draft.number or draft.year:
        draft.number, draft.year = council.number or None, council.year
    else:
        draft.doubt("name_unsure", ": several councils have this name, and the hint number tells which")
    return True


def _choose(councils: list[Council], draft: Draft) -> Council | None:
    """The council with the draft's number or year. Other councils of the place are not ecumenical."""
    year = int(re.split(r"\D", draft.year)[0]) if draft.year else None
    for council in councils:
        years = [int(part) for part in re.findall(r"\d+", council.year)] or [0]
        if draft.number in (None, council.number or "1") and (year is None or years[0] <= year <= years[-1]):
            return council
    return None

"""An unknown name where a page has its place: between the congress and its date, or right after the date."""

from normalize.grammar import classes as c
from normalize.grammar.patterns import Pattern
from normalize.parse import evidence as e
from normalize.parse.mention import Mention
from normalize.parse.source import Source
from normalize.parse.towns import is_person

_NAME = """(after([comma isbd_colon]) [article lower])? capitalised
           ([locative genitive article]{1,2} capitalised | capitalised){0,2} (open capitalised close)?"""
_BEFORE_DATE = Pattern(
    """after(any) [comma isbd_colon semicolon open open_square dash stop] venue? place:(name)
       [comma close]? [locative preposition genitive]? article? date{2}""",
    "Moortagung [: Hintertupfing, Mai 1988]",
    name=_NAME,
)
_AFTER_IN = Pattern(
    """[any_term comma isbd_colon semicolon credit held quote close] locative
       place:( name before(comma? [locative preposition genitive]? article? date{2})
             | capitalised before(comma? date end) )""",
    "[Moortagung in Hintertupfing], Mai 1988",
    name=_NAME,
)
_AFTER_TERM = Pattern("term comma place:(capitalised{1,2}) comma date end", "[Moortagung, Hintertupfing, 1988]")
_AFTER_THEME_AND_IN = Pattern(
    "word locative place:(capitalised{1,2}) (comma | [locative preposition genitive] article?) date{2}",
    "Tagung für [Torf in Hintertupfing, Mai 1988]",
)
_AFTER_DATE = Pattern(
    """(date{2} [comma semicolon dash locative]? | [any_term numeral] date) place:(name)
       before(end | [isbd_mark stop close close_square])""",
    "Moortagung, [Mai 1988, Hintertupfing] / Anna Berg",
    name=_NAME,
)


def in_slot(source: Source) -> list[Mention]:
    """With no other place on the page, such a name is one. The gazetteer keeps it as typed, with a doubt."""
    shape = source.shape
    if c.DATE not in shape:
        return []
    for pattern in (_BEFORE_DATE, _AFTER_IN, _AFTER_DATE, _AFTER_TERM, _AFTER_THEME_AND_IN):
        for slot in pattern.finditer(shape):
            start, end = slot.span("place")
            if _may_be_village(source, start, end, pattern is _AFTER_THEME_AND_IN):
                place = source.lexicon.gazetteer.resolve(source.slice(start, end))
                return [Mention(start, end, end, place, e.IN_SLOT)]
    return []


def with_whole_name(source: Source, mention: Mention) -> Mention:
    """A doubtful town may be only a part of the name in the slot: `Weimar an der Lahn`, `Holeta Genet`."""
    for whole in in_slot(source):
        is_part = whole.start <= mention.start and mention.end <= whole.end
        is_lesser = not mention.place.curated and mention.place.population < e.LARGE_TOWN
        is_longer = whole.end - whole.start > mention.end - mention.start
        if is_part and is_longer and whole.place.doubt and (mention.start == whole.start or is_lesser):
            return whole
    return mention


def _may_be_village(source: Source, start: int, end: int, ends_theme: bool) -> bool:
    """No area, person or abstract noun, and no name among the credits."""
    lexicon, shape = source.lexicon, source.shape
    if lexicon.gazetteer.areas(source.slice(start, end)) or is_person(source, start, end):
        return False
    if source.words[start].text.islower() or "topic" in source.words[start - 1].roles:
        return False
    if c.ISBD_SLASH in shape[:start] and c.HELD not in shape[start - 2 : start] and shape[start - 1] != c.LOCATIVE:
        return False
    term = source.words[max(shape.rfind(c.TERM, 0, start), 0)].term
    grammar = lexicon.grammar(term.language) if term else None
    if ends_theme and (not grammar or grammar.premodifiers):  # Symposium on Advances in Peat
        return False
    endings = grammar.abstract if grammar else ()
    return not any(word.key.endswith(endings) for word in source.words[start:end] if word.code == c.CAPITALISED)

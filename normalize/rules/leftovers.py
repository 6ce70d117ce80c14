"""Doubts about what stays in a name though it looks like something else: markup, a date, a place, another script."""

import re

from normalize.grammar import classes as c
from normalize.grammar.patterns import Pattern
from normalize.parse.candidate import Range
from normalize.parse.source import Source
from normalize.rules.entry import Entry, Log, Qualifier, Verdict

_MARKUP = re.compile(r"[<>{}\\^\ufffd&$:Ã](?:(?<![&$:Ã])|(?<=&)#?\w+;|(?<=\$)[a-z](?! )|(?<=:)//|(?<=Ã)[\x80-¿])")
_OTHER_SCRIPT = r"[\u0370-\u1cff\u1f00-\u1fff\u2c00-\u2dff\u3040-\ud7af\uf900-\ufdff\ufe70-\ufefc]"
"""Slow to compile, so that waits for a text that needs it."""
_BEYOND_LATIN = re.compile(r"[^\x00-\u036f]")
_FEWEST_OTHER_LETTERS = 3
"""A letter or two are a symbol: α-Synuclein."""
_FIGURES_AT_THE_END = Pattern(
    """([date any_year day_month digit_date] | not_after(particle) digit_ordinal year?)
       ([dash comma]? [proper venue]{1,2})? end
     | after([comma term stop symbol]) [cardinal roman] proper? end""",
    "Moortagung [1987 Hintertupfing]",
)
_NUMBER_IN_THE_HEAD = Pattern("[ordinal day_month digit_date] attribute* term", "Große [3. Moortagung]")
_TOWN_AT_THE_END = Pattern("after([comma word and]) proper end", "Symposium on Peat, [Oslo]")
_ABBREVIATION = re.compile(r"(?<![\w.-])(?:[^\W\d_]{3,9}\.(?=,| [^\W\d_]{3,9}\.|$)|d\.(?<=[a-z]{4} d\.))")


def is_other_script(text: str) -> bool:
    """Whether a text has words in letters that the lexicon cannot read."""
    letters = re.findall(_OTHER_SCRIPT, text) if _BEYOND_LATIN.search(text) else []
    return len(letters) >= _FEWEST_OTHER_LETTERS - (len(text) < 5)


def in_other_script(entry: Entry, page: str, hinted: str | None) -> Entry:
    """A heading stays one, and a page stays whole, with no verdict on its words but a hinted one."""
    if not page:
        entry.log.settle("heading_differs")
        entry.log.doubt("other_script")
        return entry
    log = Log()
    log.step(*(("hinted verdict", hinted) if hinted else ("other script",)))
    log.doubt("other_script")
    verdict = Verdict(hinted, "hint") if hinted else Verdict("insufficient", "script")
    return Entry(verdict, page, "", Qualifier(None, None, ()), [], [], [], [(0, len(page), "name")], 0.0, log)


def note_markup(name: str, log: Log) -> None:
    """Flag the remains of markup, and words that are cut short."""
    if markup := _MARKUP.search(name):
        word = name[: markup.start()].rpartition(" ")[2] + name[markup.start() :].partition(" ")[0]
        log.doubt("name_has_leftover", word, "markup")
    elif "." in name and (short := _ABBREVIATION.search(name)):
        log.doubt("name_has_leftover", short[0], "an abbreviation")


def note_leftovers(source: Source, name: Range, qualifier: Qualifier, log: Log) -> None:
    """Flag what ends the words of a name and looks like a part that the Ordnungshilfe lacks."""
    shape, (start, end) = source.shape, name
    if shape[end : end + 1] == c.DATE and "season" in source.words[end - 1].roles and c.TERM in shape[start:end]:
        log.doubt("name_has_leftover", source.words[end - 1].text, "a date")
    if source.words[end - 1].text == qualifier.year and shape[end - 2] in c.WORD and shape[end : end + 1] == c.GENITIVE:
        log.doubt("name_has_leftover", source.words[end - 1].text, "a date")
    if not (qualifier.year and qualifier.number):
        figures = _FIGURES_AT_THE_END.search(shape, max(start + 1, end - 4), end)
        is_year = figures is not None and figures[0][0] not in c.NUMERAL
        if figures and not (qualifier.year if is_year else qualifier.number):
            log.doubt("name_has_leftover", source.slice(*figures.span()), "a date" if is_year else "a number")
            return
    if not qualifier.number and (number := _NUMBER_IN_THE_HEAD.search(shape, start, end)):
        log.doubt("name_has_leftover", source.words[number.start()].text, "a number")
    elif (
        (not qualifier.places or shape[end - 2] == c.COMMA)
        and end - start > 1
        and _TOWN_AT_THE_END.match(shape, end - 1, end)
    ):
        word = source.words[end - 1]
        town = source.lexicon.gazetteer.about(word.text)
        is_word = town is not None and town.is_word and shape[end - 2] != c.COMMA
        if town and town.curated and not (is_word or "forenames" in source.words[end - 2].roles):
            log.doubt("name_has_leftover", word.text, "a place")

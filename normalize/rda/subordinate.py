"""RDA 11.2.2.14: a general term is entered under the body that meets, whose name has the GND's form."""

from typing import NamedTuple

from normalize.grammar import classes as c
from normalize.grammar.patterns import Pattern
from normalize.lexicon.classify import Lexicon
from normalize.lexicon.word import Word
from normalize.parse.source import Source
from normalize.rules.wording import body_name

_OF_A_BODY = Pattern(
    """link:((genitive | locative genitive?) article?)
       before([adjective capitalised]{0,4} [institution weak_body] | initials end)""",
    "Fachgruppe Torf [der] Deutschen Moorgesellschaft",
)
_LONG_FORM = Pattern(
    """[comma dash] after:([adjective capitalised]{0,4} institution [content particle but term]{0,10})
       before(end | [isbd_mark square round comma stop dash])""",
    "DGMT[, Deutsche Gesellschaft für Torf]",
)
_BEFORE_ITS_INITIALS = Pattern(
    "[adjective capitalised]{0,4} institution [content particle but term]{0,10}? before(open end)",
    "[Deutsche Gesellschaft für Torf] (",
)
_RESPONSIBLE = Pattern(
    "isbd_slash body:([adjective capitalised]{0,4} institution [content particle but term]{0,10})",
    "Tagung [/ Deutsche Gesellschaft für Torf]",
)
_SECTION_AFTER_MARK = Pattern("after(content) [comma dash] before(any_body any)", "Moorverein[,] Fachgruppe Torf")
_INITIALS_IN_BRACKETS = Pattern("open initials close end", "Moorgesellschaft [(MG)]")
_MOST_LEVELS = 4


class Superior(NamedTuple):
    """The body under which a meeting is entered."""

    levels: tuple[str, ...]
    """Its names from the highest body down."""
    is_initials: bool
    """Whether the highest is known only by its initials."""
    lacks_parent: bool
    """Whether the highest is itself a section of some body."""


def superior(name: str, page: Source | None, lexicon: Lexicon) -> Superior:
    """The body of a name as an organiser has it. The page may spell out its initials."""
    source = Source(name, lexicon)
    if added := _INITIALS_IN_BRACKETS.search(source.shape, 1):
        source = Source(source.slice(0, added.start()), lexicon)
    parts = name.split(" / ") if " / " in name else _levels(source)
    first = Source(parts[0], lexicon)
    is_initials = not first.shape.strip(c.INITIALS + c.PLUS + c.AND)
    if is_initials and (long := _spelt_out(parts[0], page, len(parts) > 1, lexicon)):
        parts[0], is_initials = long, False
    levels = tuple(part.replace(" <", " (").replace(">", ")") for part in parts)
    return Superior(levels, is_initials, any(_is_section(word, lexicon, "dependent") for word in first.words[:2]))


def _levels(source: Source) -> list[str]:
    """`Fachgruppe Torf der Moorgesellschaft` and `DGMT-Fachgruppe Torf` have two."""
    lexicon = source.lexicon
    levels: list[str] = []
    if (mark := _SECTION_AFTER_MARK.search(source.shape)) and _is_section(
        source.words[mark.end()], lexicon, "section", "dependent"
    ):
        below = Source(source.slice(mark.end(), len(source.words)), lexicon)
        return [*_levels(Source(source.slice(0, mark.start()), lexicon)), body_name(below.words, lexicon)]
    while len(levels) < _MOST_LEVELS and (at := _section_noun(source)) >= 0:
        initials, hyphen, noun = source.words[at].text.partition("-")
        if hyphen and not at and lexicon[initials].code == c.INITIALS:
            own = Source(noun + source.text[len(source.words[0].raw) :], lexicon)
            return [initials, body_name(own.words, lexicon), *reversed(levels)]
        link = _OF_A_BODY.search(source.shape, at + 1)
        if not link:
            break
        levels.append(body_name(source.words[: link.start()], lexicon))
        source = Source(source.slice(link.end(), len(source.words)), lexicon)
    return [body_name(source.words, lexicon), *reversed(levels)]


def _section_noun(source: Source) -> int:
    """Where the first noun for a body stands, if it names a part of another; else -1."""
    at = next((at for at, word in enumerate(source.words) if word.body or word.term), -1)
    if at >= 0 and (term := source.words[at].term) and term.kind == "assembly":
        return at
    return at if at >= 0 and _is_section(source.words[at], source.lexicon, "section", "dependent") else -1


def _is_section(word: Word, lexicon: Lexicon, *kinds: str) -> bool:
    return word.body is not None and any(lexicon.usage.has(kind, word.body.singular) for kind in kinds)


def _spelt_out(initials: str, page: Source | None, has_section: bool, lexicon: Lexicon) -> str:
    """The full name that the page gives beside the initials. For a section, the lexicon may give it."""
    for at, word in enumerate(page.words) if page else ():
        if page and word.text == initials:
            if found := _LONG_FORM.match(page.shape, at + 1):
                return body_name(page.words[slice(*found.span("after"))], lexicon)
            if found := _BEFORE_ITS_INITIALS.search(page.shape, max(at - 16, 0), at):
                return body_name(page.words[slice(*found.span())], lexicon)
    for found in _RESPONSIBLE.finditer(page.shape) if page else ():
        words = page.words[slice(*found.span("body"))] if page else []
        if "".join(word.text[0] for word in words if word.code not in c.PARTICLE and word.text.istitle()) == initials:
            return body_name(words, lexicon)
    entries = lexicon.vocabulary.lookup(initials.casefold()) if has_section else ()
    return next((entry.value for entry in entries if entry.table == "organisers"), "")

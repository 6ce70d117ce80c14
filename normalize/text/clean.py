"""Undo what encodings, markup and catalogue systems did to a text, and remember where each character came from."""

import re
import unicodedata

from normalize.text.characters import ODD_CHARACTER, compose, decode_again, plain_forms
from normalize.text.origins import Origins, Traced, replace, untouched

_INVISIBLE = "\x00-\x08\x0e-\x1b\x7f-\x84\x86-\x9f¬\xad\u200b-\u200f\u202a-\u202e\u2060\ufeff"
_NON_SORT = re.compile(r"<<([^<>]{0,40})>>")
_FILING_MARK = re.compile(r"^(\w{1,5}[ ']|)@(?=\w)")
_INVISIBLES = re.compile(rf"(?<=[^\W\d])[\xad¬] ?\r?\n *(?=[a-zß-ÿ])|[{_INVISIBLE}]+")
_BLANKS = re.compile(r"\s{2,}|[^\S ]")
_EDGES = re.compile(r"^\s+|\s{1,2}\Z")
_SURROGATE = re.compile(r"[\ud800-\udfff]")
_MAY_BE_HTML = re.compile(r"&[#A-Za-z]\w|<(?:[/!a-z]|B[Rr]|[A-Z]\w*(?: ?/>| [\w:-]+ ?=))")
_MOST_LAYERS = 8


def clean(raw: str, keep_lines: bool = False) -> tuple[str, Origins | None]:
    """The plain, composed text with single blanks, and each character's range in the raw text.

    The ranges are None if the text was plain. With `keep_lines`, a line end stays, and empty lines leave one more.
    """
    if _is_clean(raw):
        return raw, None
    traced = _SURROGATE.sub("\ufffd", raw), untouched(raw)
    for _ in range(_MOST_LAYERS):  # one kind of markup may hide another
        text = traced[0]
        traced = _peel(traced, keep_lines)
        if traced[0] == text or _is_clean(traced[0]):
            break
    return traced


def _is_clean(text: str) -> bool:
    return (
        text.isprintable()
        and not ("  " in text or "<<" in text or "@" in text or text[:1] == " " or text[-1:] == " ")
        and not ("{" in text or "\\" in text or "^" in text or ("$" in text and _may_be_latex(text)))
        and not (("&" in text or "<" in text) and _MAY_BE_HTML.search(text))
        and (text.isascii() or (not ODD_CHARACTER.search(text) and unicodedata.is_normalized("NFC", text)))
    )


def _may_be_latex(text: str) -> bool:
    return "{" in text or "\\" in text or "^" in text or ("$" in text and ("_" in text or "$-" in text))


def _peel(traced: Traced, keep_lines: bool) -> Traced:
    if not traced[0].isascii():
        traced = decode_again(compose(traced))
    traced = replace(_NON_SORT, lambda match: match[1], traced)
    if _MAY_BE_HTML.search(traced[0]):
        from normalize.text.markup import strip_tags, unescape

        traced = decode_again(strip_tags(unescape(traced)))
    if _may_be_latex(traced[0]):
        from normalize.text.latex import read_latex

        traced = read_latex(traced)
    traced = replace(_INVISIBLES, "", traced)
    if not traced[0].isascii():
        traced = plain_forms(traced)
    traced = replace(_BLANKS, _line_ends if keep_lines else " ", traced)
    return replace(_FILING_MARK, lambda match: match[1], replace(_EDGES, "", traced))


def _line_ends(blanks: re.Match[str]) -> str:
    return "\n" * min(len(f".{blanks[0]}.".splitlines()) - 1, 2) or " "

"""Read HTML: entities become their characters, and tags go. RAK's `<3, 1976, Wien>` and `<Wien>` are no tags."""

import html
import re
from html.entities import html5, name2codepoint

from normalize.text.origins import Traced, replace

# Without its semicolon only what no word begins with: `Law&ethics` holds no ð.
_ENTITY = re.compile(
    r"""&(?:amp;|\#0?38;)*
        (?: \#(?P<number>[0-9]{1,7}(?![0-9])|x[0-9a-f]{1,6});?
          | (?P<name>[a-z][a-z0-9]{1,15});
          | (?P<open>[aeiouy](?:uml|acute|grave|circ)|[ano]tilde|ccedil|aring|oslash|szlig|aelig|nbsp
                    |(?:amp|quot|apos|[lg]t|[nm]dash)(?![a-z]))
          | (?<=;) )""",
    re.VERBOSE | re.IGNORECASE,
)
_NAME = r"[A-Za-z][A-Za-z0-9:-]{0,30}"
_TAG = re.compile(
    rf"""<(?P<closes>/)?(?P<name>{_NAME})
         (?P<attributes>(?:\s{{1,9}}{_NAME}\ ?=\ ?(?:"[^"<>]*"|'[^'<>]*'|[^\s"'<>]+))*+)\ ?(?P<empty>/)?>
       | <!--[^<>]*--> | <!\[CDATA\[(?=[^<]*\]\]>) | (?P<data_ends>\]\]>)""",
    re.VERBOSE,
)
_CLOSING_TAG = re.compile(rf"</({_NAME}) ?>")
_RAISED = re.compile(r"(?<=\d) (?=<sup>[a-zè]{1,4}</sup>)|(?<=<sup>)[0-9]{1,3}(?=</sup>)", re.IGNORECASE)
_RAISED_DIGITS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹", " ")
_BLOCKS = frozenset({"br", "p", "div", "li", "tr", "td", "title", "h1", "h2", "h3", "h4", "h5", "h6"})
_INLINE = frozenset({"i", "b", "u", "em", "strong", "span", "sub", "sup", "small", "wbr"})
_LAST_ENTITY_OF_TEXT = "\u20ff"


def unescape(traced: Traced) -> Traced:
    """`f&uuml;r`, `f&#252;r`, `f&amp;uuml;r` and `f&uumlr` give `für`."""
    return replace(_ENTITY, _character, traced)


def _character(match: re.Match[str]) -> str:
    if match["number"]:
        character = html.unescape(f"&#{match['number']};")
        return character if character and character != "\ufffd" else match[0]
    name: str = match["name"] or match["open"] or ""
    for spelling in (name, name.capitalize(), name.lower()) if len(name) > 3 and name.isupper() else (name,):
        character = html5.get(spelling + ";", "")
        if character and (spelling in name2codepoint or character <= _LAST_ENTITY_OF_TEXT or character[0] in "ﬀﬁﬂﬃﬄ"):
            return character  # not the ℴ of `law&order;`
    return "&" + match[0][match.start("name" if match["name"] else "open") - match.start() :] if name else "&"


def raised(digits: str) -> str:
    """An exponent or a footnote's number, which must not run into the number before it."""
    return digits.translate(_RAISED_DIGITS)


def strip_tags(traced: Traced) -> Traced:
    """The text without tags. One that ends a line or a block leaves a line end."""
    text = traced[0]
    closed = {name.lower() for name in _CLOSING_TAG.findall(text)}
    has_data = "<![CDATA[" in text
    traced = replace(_RAISED, lambda match: raised(match[0]), traced)
    return replace(_TAG, lambda match: _instead_of(match, closed, has_data), traced)


def _instead_of(tag: re.Match[str], closed: set[str], has_data: bool) -> str:
    if not tag["name"]:
        return tag[0] if tag["data_ends"] and not has_data else ""
    name: str = tag["name"].lower()
    is_known = (tag["name"] in _BLOCKS or tag["name"] in _INLINE) or (name == "br" and tag.end() < len(tag.string))
    if not (is_known or name in closed or tag["attributes"] or tag["empty"]):
        return tag[0]
    return "\n" if name.rpartition(":")[2] in _BLOCKS else ""

"""Messages in the user's language.

Inside the program every message is a plain English text, which can be compared, pickled and stored. It is translated
where it leaves the program. So English costs nothing, and a stored result can later be shown in either language.
"""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import fields, is_dataclass, replace
from functools import wraps
from typing import Any, ParamSpec, TypeVar

from normalize.errors import InputError

ENGLISH = "en"
LANGUAGES = (ENGLISH, "de")

_GROUP_OF_KEY = {
    **dict.fromkeys(("message", "error", "reason", "review", "decisions"), "message"),
    "position": "position",
    "evidence": "evidence",
    "result": "message",
}
"""The keys and attributes under which results hold messages."""
_SPOKEN = ContextVar("language", default=ENGLISH)
_Value = TypeVar("_Value")
_Arguments = ParamSpec("_Arguments")


def checked_language(language: str) -> str:
    """The language, if there is such a one."""
    if language not in LANGUAGES:
        raise InputError(f"unknown language {language!r}; the languages are {', '.join(LANGUAGES)}")
    return language


def translate(text: str, language: str, group: str = "message") -> str:
    """A message, or several joined by ` | `, or a phrase of another `group`. What is not known stays as it is."""
    if language == ENGLISH or not text:
        return text
    from normalize.language.catalogue import translation

    return translation(text, checked_language(language), group) or text


def pieces(text: str, language: str) -> tuple[str, list[str]]:
    """One message as a template with `{0}`, `{1}` and the values for it, so that a page can share the templates."""
    from normalize.language.catalogue import reading

    found = reading(text, "de" if language == ENGLISH else checked_language(language))
    if found is None:
        return "{0}", [text]
    if language == ENGLISH:
        return found.template.english, list(found.values)
    return found.template.translation, list(found.translated)


def translate_keys(value: _Value, language: str) -> _Value:
    """A copy of a result, of its JSON values or of a list of either, with its messages translated.

    Codes, keys and `input` stay as they are. An object whose messages lie deeper has a method `_in_language`.
    """
    return value if language == ENGLISH else _translated(value, language, "message")


def _translated(value: Any, language: str, group: str) -> Any:
    def changes(items: Mapping[str, Any]) -> dict[str, Any]:
        return {key: _translated(items[key], language, _GROUP_OF_KEY[key]) for key in _GROUP_OF_KEY.keys() & items}

    if isinstance(value, str):
        return translate(value, language, group)
    if isinstance(value, dict):
        return value | changes(value)
    if hasattr(value, "_in_language"):
        return value._in_language(language)
    if hasattr(value, "_asdict"):
        return value._replace(**changes(value._asdict()))
    if isinstance(value, list | tuple):
        return type(value)(_translated(item, language, group) for item in value)
    if is_dataclass(value) and not isinstance(value, type):
        return replace(value, **changes({field.name: getattr(value, field.name) for field in fields(value)}))
    return value


@contextmanager
def speaking(language: str) -> Iterator[None]:
    """Within this block `spoken` gives this language, and an error that leaves the block is translated."""
    token = _SPOKEN.set(checked_language(language))
    try:
        yield
    except Exception as error:
        if len(error.args) == 1 and isinstance(error.args[0], str) and not isinstance(error, LookupError):
            error.args = (translate(error.args[0], language),)
        raise
    finally:
        _SPOKEN.reset(token)


def takes_language(function: Callable[_Arguments, _Value]) -> Callable[_Arguments, _Value]:
    """Honour a function's keyword `language`: its result, its warnings and its errors are translated."""

    @wraps(function)
    def translating(*arguments: _Arguments.args, **keywords: _Arguments.kwargs) -> _Value:
        language: Any = keywords.get("language", ENGLISH)
        if language == ENGLISH:
            return function(*arguments, **keywords)
        with speaking(language):
            return translate_keys(function(*arguments, **keywords), language)

    return translating


def spoken_language() -> str:
    """The language of the command or call that is under way."""
    return _SPOKEN.get()


def spoken(text: str, group: str = "message") -> str:
    """A remark or warning in that language."""
    return translate(text, _SPOKEN.get(), group)

"""Named tuples as JSON and back, by their annotations. Unlike a pickle, a stored text cannot run code."""

import json
from collections.abc import Callable
from functools import cache
from types import NoneType, UnionType
from typing import Any, Literal, TypeVar, Union, cast, get_args, get_origin, get_type_hints

_Value = TypeVar("_Value")
_Restore = Callable[[Any], Any]

encode = json.JSONEncoder(separators=(",", ":"), check_circular=False, default=sorted).encode
"""The text of a value that is made of named tuples, tuples, frozen sets and JSON's own values."""


def decode(kind: type[_Value], text: str) -> _Value:
    """Undo `encode`."""
    restore = _restorer(cast(Any, kind))
    value: _Value = restore(json.loads(text)) if restore else json.loads(text)
    return value


@cache
def _restorer(kind: Any) -> _Restore | None:
    """What turns JSON's lists into this type; None if JSON has the type itself."""
    origin, parts = get_origin(kind), get_args(kind)
    if kind in (str, int, float, bool, NoneType) or origin is Literal:
        return None
    if origin in (Union, UnionType) and len(parts) == 2 and parts[1] is NoneType:
        inner = _restorer(parts[0])
        return inner and (lambda value: None if value is None else inner(value))
    if origin is frozenset or (origin is tuple and parts[-1] is ...):
        each = _restorer(parts[0])
        return (lambda values: origin(map(each, values))) if each else origin
    if origin is tuple:
        return _of_fields(tuple, parts)
    if hasattr(kind, "_fields"):
        return _of_fields(kind, tuple(get_type_hints(kind).values()))
    raise TypeError(f"the index cannot store a value of the type {kind}")


def _of_fields(kind: Any, fields: tuple[Any, ...]) -> _Restore:
    nested = [(position, restore) for position, field in enumerate(fields) if (restore := _restorer(field))]

    def restored(values: list[Any]) -> Any:
        for position, restore in nested:
            values[position] = restore(values[position])
        return tuple.__new__(kind, values)

    return restored

"""The dates of a body's existence (Leitfaden 1.4.2, field 805)."""

import re
from typing import NamedTuple

from normalize.errors import InputError

_DATE = r"(?:[0-3]?[0-9]\.[01]?[0-9]\.)?[0-9]{3,4}"
_SPAN = re.compile(rf"({_DATE})? ?([-–]) ?({_DATE})?|({_DATE})")


class Span(NamedTuple):
    """From when to when, as written; an end that is open or unknown is empty."""

    start: str
    end: str

    @property
    def years(self) -> tuple[int, int]:
        """The first and the last year; 0 for an empty end."""
        return int(self.start.rpartition(".")[2] or 0), int(self.end.rpartition(".")[2] or 0)


def read_spans(hint: str) -> list[Span]:
    """The spans of `1891 - 1930; 1945 -`. Raises `InputError` for any other form."""
    spans = []
    for text in hint.split(";") if hint else ():
        match = _SPAN.fullmatch(text.strip())
        span = Span(match[1] or match[4] or "", match[3] or match[4] or "") if match else Span("", "")
        if not any(span) or span.years[0] > span.years[1] > 0:
            raise InputError(f"the hint 'existed' must be like 1891 - 1970, 1891 - or - 9.5.1958, not {hint!r}")
        spans.append(span)
    return spans

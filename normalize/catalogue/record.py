"""The one record type under MARC 21, MAB2 and PICA."""

import re
import unicodedata
from typing import Literal, NamedTuple

Schema = Literal["marc", "mab2", "pica"]
Subfields = tuple[tuple[str, str], ...]

_UNSAFE = re.compile("[\x00-\x1f\x7f\x85\u2028\u2029\ud800-\udfff\ufffe\uffff]")
_NON_SORT = re.compile("[\x88\x89\x98\x9c]|<<([^<>]*)>>|¬([^¬]*)¬")
_LEADING_NON_SORT = re.compile("[\x88\x98]([^\x89\x9c]*)[\x89\x9c]|<<([^<>]*)>>|¬([^¬]*)¬")
FILING_MARK = re.compile(r"(?<![^\s'’-])@(?=\S)")


class Field(NamedTuple):
    """A field with plain text, subfields, or (in MAB2) both."""

    tag: str
    indicators: str = ""
    """MARC has two, MAB2 one; in PICA this is the occurrence."""
    text: str = ""
    subfields: Subfields = ()
    span: tuple[int, int] = (0, 0)
    """Where its bytes lie in the record that it was read from."""
    alias: str = ""
    """The tag in the file, where that is another: PICA3 is read as PICA+."""

    def values(self, code: str) -> list[str]:
        """The values of one subfield."""
        return [value for found, value in self.subfields if found == code]

    def first(self, code: str) -> str:
        """The first value of a subfield, trimmed; empty if there is none."""
        return next((value.strip() for found, value in self.subfields if found == code), "")

    @property
    def content(self) -> str:
        """The plain text, which Aleph keeps in `$a`."""
        return self.text.strip() or self.first("a")


class Record(NamedTuple):
    """A library record. The `schema` says what its tags mean."""

    schema: Schema
    leader: str
    fields: list[Field]
    encoding: str = "utf-8"

    def all(self, *tags: str) -> list[Field]:
        """The fields with one of these tags, in order."""
        return [field for field in self.fields if field.tag in tags]

    def one(self, tag: str) -> Field:
        """The first field with this tag, or an empty one."""
        return next((field for field in self.fields if field.tag == tag), Field(tag))

    @property
    def control_number(self) -> str:
        """The record's own number."""
        if self.schema == "pica":
            return self.one("003@").first("0")
        return self.one("001").content or self.one("SYS").content


def make_field(tag: str, indicators: str, *subfields: tuple[str, str | None]) -> Field:
    """A field of those subfields that have a value."""
    return Field(tag, indicators, "", tuple((code, value) for code, value in subfields if value))


def safe(value: str) -> str:
    """The value with a blank for each character that some syntax takes for a delimiter."""
    return _UNSAFE.sub(" ", value)


def non_sort_text(text: str, *, filing_mark: bool = False) -> str:
    """The beginning of a name that is marked as not counting in filing, such as its article."""
    if marked := _LEADING_NON_SORT.match(text.lstrip()):
        return clean("".join(marked.groups("")))
    mark = FILING_MARK.search(text) if filing_mark else None
    return clean(text[: mark.start()]) if mark else ""


def clean(text: str, *, filing_mark: bool = False) -> str:
    """The text composed, without non-sort marks and stray blanks."""
    text = " ".join(_NON_SORT.sub(r"\1\2", safe(text)).split())
    return unicodedata.normalize("NFC", FILING_MARK.sub("", text, count=1) if filing_mark else text)

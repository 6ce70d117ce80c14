"""Formats that can be recognised but are not read. They are refused by name, lest they pass for a list of names."""

import re

from normalize.formats.entry import FormatError

_WORKBOOK_MEMBER = re.compile(
    rb"\[Content_Types\]\.xml|(?:_rels|docProps|xl|word|customXml|META-INF|Configurations2|Thumbnails)/"
    rb"|mimetype|(?:content|styles|meta|settings)\.xml|manifest\.rdf"
)
_EXPORT = "export the names as a table, or the records as MARC 21"
_TEXTS = {
    "RIS": rb"^TY  ?- ?[A-Z]+\s*$.*^[A-Z][A-Z0-9]  ?-",
    "BibTeX": rb"^[ \t]*@[A-Za-z]+\s*[{(][^\s,]*\s*,\s*[\w-]+\s*=",
    "EndNote's tagged format": rb"^%0 [A-Z].*^%[A-Z] ",
    "the tagged format of Web of Science": rb"^FN [^\n]*\s+VR \d|^PT [A-Z][ \t]*$.*^(?:AU|TI) ",
    "the tagged format of RefWorks": rb"\A\s*RT [A-Z].*^(?:A1|T1) ",
    "the MEDLINE format": rb"\A\s*PMID- \d",
    "RDF in Turtle or N-Triples": rb"^@prefix +\w*: *<|\A<https?://\S+> +<https?://",
}


def refuse_archive(head: bytes) -> None:
    """Raise `FormatError` for a zip file that is no workbook. The name of its first member begins at byte 30."""
    if head.startswith(b"PK\x05\x06") or (head.startswith(b"PK\x03\x04") and not _WORKBOOK_MEMBER.match(head, 30)):
        raise FormatError("it is a zip archive; unpack it and name the file in it, or pack that with gzip")


def refuse_text(head: bytes) -> None:
    """Raise `FormatError` for a bibliography in a tagged format."""
    start = head[:20_000].replace(b"\r", b"\n")
    for name, pattern in _TEXTS.items():
        if re.search(pattern, start, re.MULTILINE | re.DOTALL):
            raise FormatError(f"it is {name}, which is not read; {_EXPORT}")

"""Which headings `--update` may change: those that are not linked, and follow RAK or the GND."""

import re

from normalize.catalogue.record import Field, Record
from normalize.formats.records.schema_mab2 import link_of

_LINK_CODES = {"marc": "018w", "pica": "06789", "mab2": "019"}
_SCRIPT_CODES = {"marc": "6", "pica": "TU", "mab2": "6"}
REMARK = re.compile(r"[4vLXYZ]:")
"""What the GND keeps in MARC's local `$9`. Anything else there may be a system's link."""
_ISIL = re.compile(r"([A-Z]{2})-")
_OUR_COUNTRIES = ("DE", "AT", "CH", "LI")
_OUR_VOCABULARIES = ("gnd", "gkd", "swd", "rswk")
_THESAURI = {"0": "LCSH", "1": "CYAC", "2": "MeSH", "3": "NAL", "5": "Canadian Subject Headings", "6": "RVM"}
"""By the second indicator of a subject field."""
_GERMAN = ("ger", "deu", "de")
_MAB2_RAK = "abcd|_^ "
"""The codes of 030, position 4, for the variants of RAK, and for no statement."""


def claims_rda(record: Record) -> bool:
    """Whether a record says that it follows RDA."""
    return record.schema != "mab2" and any(
        rules.strip().lower().startswith("rda") for rules in _source(record).values("e")
    )


def _source(record: Record) -> Field:
    return record.one("010E" if record.schema == "pica" else "040")


def why_not_ours(record: Record, field: Field, *, is_linked: bool = False, rules: str = "rak") -> str:
    """Why a heading belongs to somebody else; empty if it does not.

    One that `is_linked` to a record of the user's authority file follows that record, whatever the rules of its own.
    With the `rules` rda, RDA records are ours as well as RAK's.
    """
    if _is_paired(record, field):
        return "it is linked to a field in another script, which would no longer agree with it"
    if not is_linked and _is_linked(record, field):
        return "it is linked, and its form belongs to the linked record"
    if vocabulary := _vocabulary(field):
        return f"it belongs to another vocabulary ({vocabulary})"
    source = _source(record)
    language = source.first("b") if record.schema != "mab2" else ""
    if language and language.lower() not in _GERMAN:
        return f"the record is catalogued in another language ({language})"
    if not is_linked and (other := _other_rules(record, source, ("rak", rules))):
        return f"the record is catalogued by other rules ({other})"
    agency = _foreign_agency(record, source) if record.schema == "marc" else ""
    return f"the record comes from an agency that is not known to follow RAK ({agency})" if agency else ""


def _foreign_agency(record: Record, source: Field) -> str:
    """A code that is no ISIL names no country, so its record must state the German language or RAK."""
    agency = source.first("a") or source.first("c") or record.one("003").content
    if isil := _ISIL.match(agency):
        return "" if isil[1] in _OUR_COUNTRIES else agency
    return "" if source.first("b") or source.first("e") else agency


def _is_paired(record: Record, field: Field) -> bool:
    if record.schema == "mab2" and any(other.content.startswith(field.tag) for other in record.all("671")):
        return True
    if any(value.startswith("U:") for value in field.values("9")):
        return True
    return any(code in _SCRIPT_CODES[record.schema] and value.strip() for code, value in field.subfields)


def _is_linked(record: Record, field: Field) -> bool:
    if record.schema == "mab2" and link_of(record, field):
        return True
    if record.schema == "marc" and any(value.strip() and not REMARK.match(value) for value in field.values("9")):
        return True
    codes = [code for code, value in field.subfields if value.strip()]  # systems use signs such as `$=` for their links
    return any(code in _LINK_CODES[record.schema] or not code.isalnum() for code in codes)


def _vocabulary(field: Field) -> str:
    named = next((name for name in field.values("2") if not name.strip().lower().startswith(_OUR_VOCABULARIES)), "")
    indicator = field.indicators[1:2] if field.tag in ("610", "611") else ""
    return named or _THESAURI.get(indicator, "not named" if indicator == "7" and not field.first("2") else "")


def _other_rules(record: Record, source: Field, ours: tuple[str, ...]) -> str:
    if record.schema == "mab2":
        code = record.one("030").content[4:5]
        return "" if code in _MAB2_RAK else f"code {code} in field 030"
    if stated := [rules.strip() for rules in source.values("e")]:
        return next((rules for rules in stated if not rules.lower().startswith(ours)), "")
    if record.schema == "pica" or source.first("b"):
        return ""
    if record.leader[6:7] == "z":
        return "AACR or earlier rules, by field 008" if record.one("008").text[10:11] in tuple("abcd") else ""
    # Without a field 040 the leader is often just an export's default.
    is_abroad = source.subfields and not source.first("a").startswith(("DE-", "AT-", "CH-"))
    return "AACR2, by the leader" if record.leader[18:19] == "a" and is_abroad else ""

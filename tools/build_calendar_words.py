"""Build the tables of ordinal words and month names in lexicons/generated/ from Unicode CLDR data.

Run `python tools/build_calendar_words.py` after changing this script or the pinned packages of the `dev` extra.
"""

import argparse
from collections.abc import Iterable, Mapping
from pathlib import Path

from babel import Locale
from unicode_rbnf import FormatPurpose, RbnfEngine

GENERATED = Path(__file__).resolve().parent.parent / "lexicons" / "generated"
HIGHEST_ORDINAL = 100
HIGHER_ORDINALS = {"de": 199, "en": 199}

# CLDR has no Latin, Polish or Czech ordinals, and Russian only in Cyrillic; lexicons/<language>/ holds those.
ORDINAL_LANGUAGES = ("da", "de", "en", "es", "fr", "hu", "it", "nl", "no", "pt", "sv")
MONTH_LANGUAGES = (*ORDINAL_LANGUAGES, "cs", "pl")


def ordinal_forms(engine: RbnfEngine, language: str, number: int) -> list[str]:
    """The spellings of one ordinal, in each gender and number."""
    spelt = {
        ruleset: text.replace("\N{SOFT HYPHEN}", "")
        for ruleset, text in engine.format_number(number, FormatPurpose.ORDINAL).text_by_ruleset.items()
    }
    if language == "de":
        form = spelt["spellout-ordinal"].removesuffix("e") + "*"
        return [form.removeprefix("ein"), form] if number >= 100 else [form]
    forms = [text for ruleset, text in sorted(spelt.items()) if not ruleset.endswith("plural")]
    if language in ("es", "pt"):
        # Each word of a compound ordinal takes the plural ending, which CLDR puts on the last word only.
        forms += [" ".join(word + "s" for word in form.split()) for form in forms if form.endswith(("o", "a"))]
    else:
        forms += [text for ruleset, text in sorted(spelt.items()) if ruleset.endswith("plural")]
    forms += [form.replace("hundred ", "hundred and ") for form in forms]
    forms += [form.replace("-et-", " et ").replace("-", " ") for form in forms]
    return forms


def month_forms(locale: Locale, number: int) -> list[str]:
    """The name of one month on its own and as it is declined in a date."""
    return [locale.months[context]["wide"][number] for context in ("stand-alone", "format")]


def render(subject: str, package: str, rows: Mapping[int, Iterable[str]]) -> str:
    """The text of one table."""
    lines = [
        f"# {subject}. Built by tools/build_calendar_words.py; do not edit.",
        "# Columns: word, its number. See docs/lexicons.md.",
        f"# Origin: Unicode CLDR (Unicode License v3), read with {package}.",
        "word\tvalue",
        *(f"{'|'.join(dict.fromkeys(forms))}\t{number}" for number, forms in rows.items()),
    ]
    return "\n".join(lines) + "\n"


def build() -> dict[str, str]:
    """The text of each table, by its path under lexicons/generated/."""
    tables = {}
    for language in ORDINAL_LANGUAGES:
        engine = RbnfEngine.for_language(language)
        highest = HIGHER_ORDINALS.get(language, HIGHEST_ORDINAL)
        rows = {number: ordinal_forms(engine, language, number) for number in range(1, highest + 1)}
        tables[f"{language}/ordinals.tsv"] = render(f"{Locale(language).english_name} ordinals", "unicode-rbnf", rows)
    for language in MONTH_LANGUAGES:
        locale = Locale(language)
        rows = {number: month_forms(locale, number) for number in range(1, 13)}
        tables[f"{language}/months.tsv"] = render(f"{locale.english_name} months", "Babel", rows)
    return tables


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--output", type=Path, default=GENERATED, help="the folder to write to")
    output = parser.parse_args().output
    for name, text in build().items():
        path = output / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main()

"""Check the inflected German forms in lexicons/de/ against Debian's word list (the package wngerman).

Run `python tools/check_german_forms.py` after changing a German noun or adjective. It prints each form that is no word.
The list lacks most compounds, so a form also passes if the list has its last part: Kreisturnfestes by Festes.
Real forms that it lacks altogether stand in german_forms.txt.
"""

import argparse
import sys
from collections.abc import Iterator
from pathlib import Path

from normalize.lexicon.grammar import read_grammars
from normalize.lexicon.tables import read_table
from normalize.lexicon.vocabulary import NOUN_COLUMNS, expand
from normalize.resources import LEXICONS

WORD_LIST = Path("/usr/share/dict/ngerman")
ACCEPTED = Path(__file__).with_name("german_forms.txt")
NOUN_FILES = ("terms.tsv", "bodies.tsv", "body-nouns.tsv")
PRONOUNS = "usage.tsv"
"""Its words lack some endings by nature: derselbe."""
SHORTEST_PART = 3


def read_words(*paths: Path) -> set[str]:
    """The words of some lists, in lower case: the list has no `Feste` beside `feste`."""
    lines = (line for path in paths for line in path.read_text("utf-8").splitlines() if not line.startswith("#"))
    return {word.lower() for line in lines for word in line.split()}


def is_noun_form(form: str, noun: str, words: set[str]) -> bool:
    """Whether the list has the form, or it is a compound and the list has its last part in both forms."""
    form, noun = form.lower(), noun.lower()
    if form in words:
        return True
    starts = (at for at in range(SHORTEST_PART, len(noun) - SHORTEST_PART + 1) if form[:at] == noun[:at])
    return any({form[at:], noun[at:]} <= words and ends_in_word(noun[:at], words) for at in starts)


def ends_in_word(text: str, words: set[str]) -> bool:
    """Whether a compound may be cut here: Kanton is not made of Kan and Ton."""
    stems = (text, text.removesuffix("s"), text + "e")
    tails = (stem[at:] for stem in stems for at in range(len(stem) - SHORTEST_PART + 1))
    return text.endswith("-") or any(tail in words for tail in tails)


def faulty_nouns(path: Path, words: set[str]) -> Iterator[tuple[int, str]]:
    """The line and the form of each non-word in the columns `forms` and `plural`."""
    for line, (nouns, _, _, forms, plurals, _) in read_table(path, NOUN_COLUMNS):
        own = nouns.replace("|", " ").split()
        for form in filter(None, f"{forms}|{plurals}".split("|")):
            changed = [word for word in form.split() if word not in own and "*" not in word]
            if not all(any(is_noun_form(word, noun, words) for noun in own) for word in changed):
                yield line, form


def faulty_adjectives(path: Path, words: set[str]) -> Iterator[tuple[int, str]]:
    """Each stem with a `*` of which the list has some endings but not all: it is then no adjective."""
    endings = read_grammars([LEXICONS])["de"].endings
    for line, text in enumerate(path.read_text("utf-8").splitlines(), 1):
        for stem in text.replace("|", " ").split() if not text.startswith("#") else ():
            forms = expand(stem.lower(), endings) if stem.endswith("*") else []
            if len({form in words for form in forms}) > 1:
                yield line, stem


def faults(folder: Path, word_list: Path = WORD_LIST) -> list[str]:
    """One line for each form in a folder of German lexicon files that is no word."""
    words, found = read_words(word_list, ACCEPTED), []
    for path in sorted(folder.glob("*.tsv")):
        faulty = [*faulty_nouns(path, words)] if path.name in NOUN_FILES else []
        faulty += faulty_adjectives(path, words) if path.name != PRONOUNS else ()
        found += [f"{path.name}, line {line}: {form}" for line, form in sorted(faulty)]
    return found


def main() -> int:
    """Print the faults; the exit status is 1 if there are any."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, default=LEXICONS / "de")
    parser.add_argument("--words", type=Path, default=WORD_LIST, help="a list with one word a line")
    args = parser.parse_args()
    if not args.words.is_file():
        parser.error(f"{args.words} is missing; install the package wngerman")
    if not args.folder.is_dir():
        parser.error(f"{args.folder}: no such folder")
    found = faults(args.folder, args.words)
    sys.stdout.writelines(f"{fault}\n" for fault in found)
    return int(bool(found))


if __name__ == "__main__":
    sys.exit(main())

"""How often the code page of a very short list is told rightly, wrongly, or not at all.

Each list has a few common words of one language, each with a letter beyond ASCII. The words come from `wordfreq`, of
the extra `dev`; the detection knows only the names of towns.
"""

import random
from collections import Counter

from wordfreq import top_n_list

from normalize.formats.charsets.detect import as_utf8
from normalize.formats.entry import FormatError

WESTERN = ("de", "fr", "es", "it", "pt", "sv", "da")
LANGUAGES = {"cp1252": WESTERN, "cp850": WESTERN, "mac-roman": WESTERN, "cp1250": ("pl", "cs", "hu", "sk", "sl")}
LISTS = 200


def outcome(text: str, page: str) -> str:
    """What becomes of a text that was saved in this code page."""
    try:
        read = b"".join(as_utf8(iter([text.encode(page)]), None, lambda remark: None))
    except FormatError:
        return "stopped"
    return "right" if read == text.encode() else "wrong"


if __name__ == "__main__":
    chance = random.Random(1)
    for page, languages in LANGUAGES.items():
        counts = {size: Counter() for size in (1, 3, 10)}
        for language in languages:
            common = top_n_list(language, 10_000)
            words = [
                w for w in common if w.isalpha() and not w.isascii() and w.encode(page, "ignore").decode(page) == w
            ]
            for size, counted in counts.items():
                for _ in range(LISTS):
                    sample = [chance.choice([word, word.capitalize()]) for word in chance.sample(words, size)]
                    counted[outcome(" ".join(sample), page)] += 1
        for size, counted in counts.items():
            shares = ", ".join(f"{counted[key] / counted.total():.1%} {key}" for key in ("right", "stopped", "wrong"))
            print(f"{page:10} {size:2} words: {shares}")

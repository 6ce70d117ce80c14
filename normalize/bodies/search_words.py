"""Words of the source that neither the heading nor a reference holds (Leitfaden 1.4.2, field 895)."""

import re

from normalize.bodies.lexicon import BodyLexicon
from normalize.bodies.result import BodyResult
from normalize.grammar import classes as c
from normalize.lexicon.place_index import GERMAN_SPEAKING
from normalize.rules.wording import language_of
from normalize.text.fold import fold

_WORD = re.compile(r"[^\W\d_]+")


def search_words(result: BodyResult, lexicon: BodyLexicon) -> tuple[str, ...]:
    """The German name of a German body's seat abroad, and the initials of a superior body."""
    forms = " ".join([result.heading or "", *(reference.heading for reference in result.references)])
    held = set(_WORD.findall(fold(forms)))
    found = [*_german_seats(result, lexicon), *_initials(result, lexicon)]
    return tuple(word for word in dict.fromkeys(found) if not held.issuperset(_WORD.findall(fold(word))))


def _german_seats(result: BodyResult, lexicon: BodyLexicon) -> list[str]:
    """Mailand for `Goethe-Institut <Milano>`."""
    details, typed = result._details, fold(f"{result.input['name']} {result.input.get('place') or ''}")
    words = lexicon.words(" ".join(level.name for level in details.levels))
    is_german = language_of([*words], None, lexicon.common) == "de"
    names = []
    for seat, german in details.gnd_places.items():
        name, is_abroad = re.split(r",| \(", german)[0], lexicon.gazetteer.resolve(seat).country not in GERMAN_SPEAKING
        if is_abroad and seat in (result.heading or "") and (is_german or fold(name) in typed):
            names.append(name)
    return names


def _initials(result: BodyResult, lexicon: BodyLexicon) -> list[str]:
    """The DGB of `DGB, Abteilung Jugend`, whose heading spells the superior out."""
    typed = f"{result.input['name']} {result.input.get('parent') or ''}" if result.parent else ""
    words = lexicon.words(" ".join(_WORD.findall(typed))) if typed and not typed.isupper() else []
    return [word.text for word in words if word.code == c.INITIALS and not word.marks.keys() & {"legal", "registered"}]

"""The source text (Vorlage) as classified words and their shape."""

from itertools import accumulate

from normalize.grammar import classes as c
from normalize.grammar.patterns import Pattern
from normalize.lexicon.classify import Lexicon
from normalize.lexicon.word import Word
from normalize.parse.casing import lower_case, word_in_ordinary_case
from normalize.parse.citations import split_years, with_abbreviations
from normalize.text.tokens import tokenise

_LONGEST_PHRASE = 7
_CUE_IN_THEME = Pattern(
    """[theme_link and capitalised] [credit published theme_cue held] before([capitalised and])
     | (start | [ordinal article]) published before(capitalised{1,3} term)""",
    "Workshop [on Compiler] Design",
)
_COUNTING_ORDINAL = Pattern("any_ordinal before(counted)", "Libraries in the [21st] Century")
_CUE_OR_COUNTED = Pattern("[counted credit published theme_cue held]", "[sponsored] by")


class Source:
    """Words are addressed by index; a range of words is `start, end`, as in a slice."""

    __slots__ = ("_ends", "known_body", "lexicon", "shape", "text", "words")

    def __init__(self, text: str, lexicon: Lexicon) -> None:
        self.lexicon = lexicon
        tokens = tokenise(text)
        words = list(map(lexicon.__getitem__, tokens))
        if not _stay_as_they_are(words):
            if [word for word in words if word.special]:
                words = _take_apart(with_abbreviations(words, lexicon), lexicon)
                words = _lower_capitals(split_years(words, lexicon), lexicon, text.isupper())
                tokens = [word.raw for word in words]
                text = "".join(tokens)
            _join_phrases(words, tokens, lexicon)
        self.text = text
        self.words = words
        self.known_body = (0, 0)
        """The words that are known to name the organiser."""
        self.shape = shape = "".join([word.code for word in words])
        self._ends = [0, *accumulate(map(len, tokens))]
        if _CUE_OR_COUNTED.search(shape):
            self._recode_theme_words()

    def _recode_theme_words(self) -> None:
        """The ordinal of `21st Century` and the cue of `Compiler Construction` are words of a theme."""
        for ordinal in _COUNTING_ORDINAL.finditer(self.shape):
            self.mark(ordinal.start(), c.CAPITALISED)
        for cue in _CUE_IN_THEME.finditer(self.shape):
            if (word := self.words[cue.end() - 1].text).isalpha() and word.istitle():
                self.mark(cue.end() - 1, c.CAPITALISED)

    def slice(self, start: int, end: int) -> str:
        """The text of a range of words."""
        return self.text[self._ends[start] : self._ends[end]].lstrip()

    def span(self, start: int, end: int, kind: str) -> tuple[int, int, str]:
        """The characters of a range of words, which must not be empty, with what they are."""
        return self._ends[start + 1] - len(self.words[start].text), self._ends[end], kind

    def spans(self, parts: list[tuple[int, int, str]]) -> list[tuple[int, int, str]]:
        """`span` for several ranges at once."""
        ends, words = self._ends, self.words
        return [(ends[start + 1] - len(words[start].text), ends[end], kind) for start, end, kind in parts]

    def bare(self, start: int, end: int) -> str:
        """The letters and digits of a range of words, for comparing."""
        return "".join([word.bare for word in self.words[start:end]])

    def has_premodifiers(self, index: int) -> bool:
        """Whether a word may be of a language that, like English, puts nouns and phrases before the term."""
        return any(self.lexicon.grammar(language).premodifiers for language in self.words[index].languages)

    def count_terms(self) -> int:
        """How many congress terms the text has."""
        return self.shape.count(c.TERM) + self.shape.count(c.WEAK_TERM)

    def mark(self, start: int, codes: str) -> None:
        """Give the words from an index other classes in the shape."""
        self.shape = f"{self.shape[:start]}{codes}{self.shape[start + len(codes) :]}"


def _stay_as_they_are(words: list[Word]) -> bool:
    """Whether no word is special, and no two may begin a phrase."""
    follows: set[str] | None = None
    for word in words:
        if word.special or (follows and word.key in follows):
            return False
        follows = word.follows
    return True


def _take_apart(words: list[Word], lexicon: Lexicon) -> list[Word]:
    apart: list[Word] = []
    for word in words:
        if word.pieces:
            apart += _take_apart([lexicon[piece] for piece in word.pieces], lexicon)
        else:
            apart.append(word)
    return apart


def _join_phrases(words: list[Word], tokens: list[str], lexicon: Lexicon) -> None:
    """Make one word of each phrase that the lexicon lists; the leftmost and longest wins."""
    last = len(words) - 1
    phrases, done = [], 0
    for start in [index for index, word in enumerate(words) if word.follows]:
        follows = words[start].follows
        if follows and done <= start < last and words[start + 1].key in follows:
            for end in range(min(start + _LONGEST_PHRASE, last + 1), start + 1, -1):
                raw = "".join(tokens[start:end])
                if lexicon.vocabulary.lookup(raw.lstrip().casefold().replace("’", "'")):
                    phrases.append((start, end, lexicon[raw]))
                    done = end
                    break
    for start, end, phrase in reversed(phrases):
        words[start:end], tokens[start:end] = [phrase], [phrase.raw]


def _lower_capitals(words: list[Word], lexicon: Lexicon, everywhere: bool) -> list[Word]:
    """Give ordinary case to each run of words in capitals that holds a congress term."""
    if not [word for word in words if word.shouted]:
        return words
    start = 0
    for end in range(len(words) + 1):
        if end == len(words) or not (everywhere or words[end].text.upper() == words[end].text or words[end].value):
            if any(word.shouted for word in words[start:end]):
                words[start:end] = [
                    lowered(words[index], lexicon, index > 0 and words[index - 1].code == c.COMMA)
                    for index in range(start, end)
                ]
            start = end + 1
    return words


def lowered(word: Word, lexicon: Lexicon, after_comma: bool) -> Word:
    """A word in capitals in its ordinary case; initials stay."""
    if word.code == c.ROMAN or (after_comma and len(word.text) < 4 and lexicon.gazetteer.areas(word.text)):
        return word
    lower = lexicon[lower_case(word.raw)]
    if not word.text.isupper():
        return word
    new = lower.text if lower.particle_in else word_in_ordinary_case(lower.text, lexicon)
    cased = lexicon[word.raw.replace(word.text, new)]
    return word if cased.pieces else cased

import subprocess
import sys
import time

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from normalize import InputError, normalize
from normalize.hints import MAX_LENGTH
from normalize.text.clean import clean

seeded = settings(derandomize=True, deadline=None, database=None, max_examples=300)

PIECES = (  # noqa: SIM905
    "Tagung|TAGUNG|tagung|Workshop|on|of the|Int.|Conf.|Acoust.|Moor|İ|ß|xiv|3rd|3.|1990|ECAI2020|Wien|und|,|.|-|–|"
    '\n|-\n|\n\n|&amp;|&uuml|&#10;|&lt;|;|&|<i>|</i>|<br>|<sup>|</sup>|<|>|<<|>>|@|{|}|\\|\\"u|\\ss|\\emph|$|^|_|$n|$d|~|'
    "Ã¼|Ã|â€“|ﬁ|ᵉ|‑|\xad|\u0308|, Third Workshop on"
).split("|")
untidy = st.lists(st.tuples(st.sampled_from(["", " "]), st.sampled_from(PIECES)).map("".join), max_size=14).map("".join)
plain = st.text("abnxyzABNÄäöéßłč019 \n.,:;-()/'\"", max_size=60)


@pytest.mark.parametrize(
    ("raw", "text"),
    [
        ("f&uuml;r f&#252;r f&#xFC;r f&uumlr f&amp;uuml;r F&UUML;R", "für für für für für FÜR"),
        ("Ebb &amp Flow &amp;amp; Surf &lt;3&gt;", "Ebb & Flow & Surf <3>"),
        ("4<SUP>th</SUP> 4 <sup>th</sup> CO<sub>2</sub> 10<sup>3</sup>", "4th 4th CO2 10³"),
        ('<jats:p>On <span class="x">Moss</span><br/>Oslo</jats:p>', "On Moss Oslo"),
        ("&lt;i&gt;Sphagnum&lt;/i&gt;", "Sphagnum"),
        (
            r"{\"U}ber Stra\ss e, Gda\'{n}sk, \c{C}e\c sme, Mart\'{\i}n, \AA rhus",
            "Über Straße, Gdańsk, Çeşme, Martín, Århus",
        ),
        (
            r"9$^{\rm th}$ 9\textsuperscript{th} $9^{th}$ CO$_2$ $k$-Means $\alpha$ Rays",
            "9th 9th 9th CO2 k-Means α Rays",
        ),
        (r"booktitle = {Conf.\ on {{Ebb}}~\& \emph{Flow}, 4--6 May},", "Conf. on Ebb & Flow, 4–6 May"),
        (r"$aF\"ur Moose$n4$d2011", "$aFür Moose$n4$d2011"),
        ("fÃ¼r HÃ¶hlen â€“ WrocÅ‚aw", "für Höhlen – Wrocław"),
        ("fÃƒÂ¼r", "für"),
        ("fÃ¼r Höhlen", "für Höhlen"),
        ("f√ºr H√∂hlen", "für Höhlen"),
        ("tenu Ã  Lyon", "tenu à Lyon"),
        ("Oﬀshore 2ⁿᵈ IIᵉ Thirty‑first Moss–Fern", "Offshore 2nd IIe Thirty-first Moss-Fern"),
        ("Moos\xad\ntagung", "Moostagung"),
    ],
)
def test_markup_is_read(raw, text):
    assert clean(raw)[0] == text


@pytest.mark.parametrize(
    "text",
    [
        "Moostagung <3, 1976, Wien>",
        "Moostagung <Wien>",
        "Moostagung <I>",
        "Moostagung <BR>",
        "moostagung <wien>",
        "Moostagung$n4$d2011$cGoslar",
        "$aMoostagung$n$d2011$0(DE-588)1_2$cGoslar",
        "From $5 to $10",
        "R&D; Law&ethics, law&order; Bits&microchips",
        r"Moss \unknown{Fern} \today \frac {open",
        "„Weiß“ und «CAFÉ» in SÃO PAULO – 1977–78",
    ],
)
def test_what_only_looks_like_markup_stays(text):
    assert clean(text)[0] == text


def test_a_hint_is_cleaned_too():
    assert normalize("Tagung fÃ¼r Mooskunde", place="MÃ¼nchen").heading == "Tagung für Mooskunde <München>"


@seeded
@given(untidy | st.text(max_size=40))
def test_cleaning_is_idempotent(raw):
    text, origins = clean(raw)
    assert clean(text)[0] == text
    assert origins is None or (len(origins) == len(text) and origins == sorted(origins))


@seeded
@given(plain)
def test_plain_text_loses_no_letter(raw):
    assert clean(raw)[0].split() == raw.split()


@settings(seeded, max_examples=600)
@given(untidy, st.sampled_from([str, str.lower, str.upper]))
def test_spans_point_into_the_untouched_input(text, case):
    raw = case(text)
    try:
        spans = normalize(raw).spans
    except InputError:
        return
    assert all(0 <= span.start < span.end <= len(raw) and raw[span.start : span.end] == span.text for span in spans)


@pytest.mark.parametrize(
    "unit",
    ["{", "{a}", "$^", "\\a", "&amp;", "<a b=", "<i>", "Ã¼", "a-\n", "Ab\n", "a ", "Conf. Ab. ", ", Tag on", " \n"],
)
def test_long_markup_takes_little_time(unit):
    normalize("x" + unit)
    start = time.process_time()
    normalize(("x" + unit * MAX_LENGTH)[:MAX_LENGTH])
    assert time.process_time() - start < 2


def test_plain_names_import_no_library_for_markup():
    script = (
        "import sys, normalize; normalize.normalize('3. Tagung für Moose & Farne <1990>');"
        "print(*{'ftfy', 'pylatexenc', 'html'} & set(sys.modules))"
    )
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout == "\n"

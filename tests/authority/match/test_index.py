import pymarc
import pytest

from normalize import AuthorityIndex, InputError, normalize
from normalize.authority.comparison.profile import Profile, profiler
from normalize.authority.match import congresses
from normalize.authority.match.codec import decode, encode
from normalize.engine import shared
from normalize.formats.entry import Piece
from normalize.formats.records.skimming import is_of_other_type

RECORDS = [
    {"id": "11", "name": "Deutscher Moortag <11, 1980, Wien>", "variants": ["German Peat Day <11, 1980, Wien>"]},
    {"id": "12", "name": "Deutscher Moortag <12, 1981, Graz>"},
    {"id": "all", "name": "Deutscher Moortag"},
    {"id": "spring", "name": "Orgelfest <3, 1990, Bonn>"},
    {"id": "autumn", "name": "Orgelfest <4, 1990, Kiel>"},
    {"id": "old", "name": "Riedforum <1981, Graz>", "redirect": "older"},
    {"id": "older", "name": "Torftreffen <1981, Graz>", "redirect": "12"},
    {"id": "gone", "name": "Glockentag <1970, Ulm>", "status": "deleted"},
    {"id": "round", "name": "Weinfest <1970, Ulm>", "redirect": "round"},
    {"id": "icps", "name": "International Conference on Peat Science <1985, Roma>"},
]


@pytest.fixture(scope="module")
def index():
    return AuthorityIndex(RECORDS)


@pytest.mark.parametrize(
    ("name", "hints", "wanted"),
    [
        ("Verhandlungen des 11. Deutschen Moortages", {}, "11"),
        ("German Peat Day, Vienna 1980", {}, "11"),
        ("Deutscher Moortag", {"year": 1981}, "12"),
        ("Deutscher Moortag", {}, "all"),
        ("Orgelfest", {"year": 1990, "place": "Kiel"}, "autumn"),
        ("Riedforum <1981, Graz>", {}, "12"),
        ("ICPS <1985, Rom>", {}, "icps"),
        ("13. Deutscher Moortag", {}, None),
        ("Deutscher Moortag <11, 1980, Linz>", {}, None),
        ("Filmtag <11, 1980, Wien>", {}, None),
    ],
)
def test_match(index, name, hints, wanted):
    assert index.match(name, **hints).match == wanted


@pytest.mark.parametrize(
    ("name", "code"),
    [
        ("Orgelfest <1990>", "match_ambiguous"),
        ("Glockentag <1970, Ulm>", "record_deleted"),
        ("Weinfest <1970, Ulm>", "record_deleted"),
        ("Deutscher Moortag <10, 1980, Wien>", "near_miss"),
    ],
)
def test_no_match_says_why(index, name, code):
    found = index.match(name)
    assert (found.match, [review.code for review in found.review]) == (None, [code])


def test_siblings_are_ranked_below_the_match(index):
    candidates = index.match("Deutscher Moortag <12, 1981>", limit=2).candidates
    assert [(one.id, one.evidence.number) for one in candidates] == [("12", "same"), ("11", "conflict")]
    assert candidates[0].score >= 0.8 > candidates[1].score


def test_get_follows_redirects(index):
    assert index.get("old")[:6] == ("12", RECORDS[1]["name"], "Deutscher Moortag", "12", "1981", ("Graz",))
    assert (index.get("gone"), index.get("round"), index.get("nothing"), len(index)) == (None, None, None, 6)


def test_suggest(index):
    assert [record.id for record in index.suggest("deutscher moor")] == ["all", "11", "12"]
    assert [record.id for record in index.suggest("GERMAN PE")] == ["11"]
    assert len(index.suggest("d", limit=2)) == 2
    assert index.suggest("") == index.suggest("Glocken") == []


def test_a_record_among_many_of_its_name():
    rows = [{"id": str(n), "name": f"Moortag <{n}, {1400 + n}, Wien>"} for n in range(1, 501)]
    index = AuthorityIndex([*rows, {"id": "all", "name": "Moortag"}])
    assert [index.match(name).match for name in ("Moortag <144>", "Moortag 1899", "Moortag")] == ["144", "499", "all"]


def test_a_file_without_ids_is_refused():
    with pytest.raises(InputError, match=r"no congress with an id .*1 of its names"):
        AuthorityIndex(["Moortag <1980>"])


@pytest.mark.parametrize(
    "name",
    [
        lambda n: f"Tagung für Moorkunde <{n}, 1980, Wien>",
        lambda n: f"Tagung für Moorkunde <3, {1400 + n}, Wien>",
        lambda n: f"Tagung für Moorkunde, Teil {n} <3, 1980, Wien>",
        lambda n: (
            f"Tagung für Moorkunde und {''.join('bdfglmnprs'[int(d)] + 'a' for d in str(n)).title()} <3, 1980, Wien>"
        ),
    ],
)
def test_among_records_that_are_alike_few_are_compared(name, monkeypatch):
    index = AuthorityIndex([{"id": str(n), "name": name(n)} for n in range(100, 600)])
    pairs, compare = [], congresses.compare
    monkeypatch.setattr(congresses, "compare", lambda *pair: (pairs.append(pair), compare(*pair))[1])
    assert [index.match(name(n)).match for n in (100, 347, 599)] == ["100", "347", "599"]
    assert len(pairs) <= 3 * 50


def test_many_records_of_one_heading_give_no_match():
    index = AuthorityIndex([{"id": str(n), "name": "Moortag <3, 1980, Wien>"} for n in range(300)])
    found = index.match("Moortag <3, 1980, Wien>", limit=0)
    assert (found.match, [review.code for review in found.review]) == (None, ["match_ambiguous"])


def test_a_profile_comes_back_from_its_text():
    profile = profiler(shared())(normalize("3. Frühjahrstagung der Gesellschaft für Moorkunde, Freiburg 1976"))
    assert repr(decode(Profile, encode(profile))) == repr(profile)


@pytest.mark.parametrize("form", ["marc", "marcxml", "pica"])
def test_the_other_types_of_a_full_dump_are_passed_over_unread(form):
    def piece(tag):
        if form == "pica":
            return Piece(1, 0, b"001A $0x\n002@ $0T%s1\n" % (b"p" if tag == "100" else b"f"))
        record = pymarc.Record(force_utf8=True, leader="00000nz  a2200000nc 4500")
        record.add_field(pymarc.Field("001", data="100"), pymarc.Field(tag, ["2", " "], [pymarc.Subfield("a", "Moor")]))
        return Piece(1, 0, record.as_marc() if form == "marc" else pymarc.record_to_xml(record))

    assert [is_of_other_type(piece(tag)) for tag in ("100", "111")] == [True, False]


def test_half_a_surrogate_pair_spoils_no_index():
    index = AuthorityIndex([{"id": "a\ud800", "name": "Moortag <1980>"}])
    assert (index.match("Moortag 1980").match, index.get("\ud800")) == ("a\\ud800", None)

import pytest

from normalize import InputError, serial


def volume(number, year, published, lead="", name="Kongresses für Hygiene", **facts):
    title = f"{lead}Verhandlungen des {f'{number}. ' if number else ''}{name}{f' : Bonn {year}' if year else ''}"
    return {"title": title, "published": published, **facts}


FIRST = volume(1, 1980, 1981)


@pytest.mark.parametrize(
    ("volumes", "hints", "code"),
    [
        ([volume(4, 1980, 1981)], {}, "first_missing"),
        ([volume(1, None, 1981)], {}, "year_missing"),
        ([volume(1, 1970, None)], {}, "published_missing"),
        ([volume(1, 1980, 1975)], {}, "published_early"),
        ([FIRST, volume(None, 1982, 1983)], {}, "number_missing"),
        ([FIRST, volume(1, 1982, 1983)], {}, "order_conflict"),
        ([FIRST, volume(2, 1979, 1983), volume(3, 1984, 1985)], {}, "order_conflict"),
        ([FIRST, volume(7, 1992, 1993)], {}, "cut_unsure"),
        ([FIRST, volume(2, 1986, 1990), volume(3, 1988, 1989)], {}, "cut_crossed"),
        ([FIRST, volume(9, 1982, 1983, name="Kongresses für Optik")], {}, "names_differ"),
        ([FIRST, volume(2, 1982, 1983, name="Kongresses für Optik")], {}, "name_or_theme"),
        ([FIRST, {"title": "Actes du 2e Congrès d'Hygiène : Lyon 1982", "published": 1983}], {}, "translation"),
        ([volume(1, 1980, 1981, "Sauberes Wasser. ")], {}, "title_unsure"),
        ([volume(None, 1980, 1981)], {}, "periodic_unsure"),
        ([volume(1, 1980, 1981, name="Kongresses")], {}, "organiser_missing"),
        ([{"title": FIRST["title"] + ". Band 2", "published": 1981}], {}, "volume_unsure"),
        ([{"title": "Münchner Medientage. Band 1", "published": 1991}], {}, "heading_unsure"),
        ([FIRST], {"combined": True}, "hint_unused"),
    ],
)
def test_doubt(volumes, hints, code):
    assert code in [review.code for review in serial(volumes, **hints).review]


@pytest.mark.parametrize(
    ("given", "hints", "case"),
    [
        (volume(1, 1980, 1981, "Sauberes Wasser. "), {"constant_title": True}, "2.2.3.1"),
        (volume(1, 1980, 1981, "Hygiene. "), {"constant_title": "nein"}, "2.2.2"),
        (volume(None, 1980, 1981), {"periodic": True}, "2.2.1"),
        (volume(1, 1980, 1981, name="Kongresses"), {"organiser": "Gesellschaft für Optik"}, "2.1.1"),
        (volume(None, None, 1981) | {"number": 1, "year": 1980}, {}, "2.2.1"),
        (FIRST | {"volume": 1}, {}, "3.4"),
    ],
)
def test_a_hint_settles_the_doubt(given, hints, case):
    result = serial([given], **hints)
    assert (result.case, result.review) == (case, [])


def test_the_title_page_may_state_the_year_of_publication():
    assert serial([FIRST["title"] + ". Erschienen 1990"]).treatments == ["monograph"]


@pytest.mark.parametrize(
    ("volumes", "hints", "message"),
    [
        ([], {}, "at least one volume"),
        ("1. Tagung für Optik", {}, "must be a list"),
        ([FIRST] * 1001, {}, "the limit is 1,000"),
        ([FIRST, 7], {}, "volume 2: it must be an object"),
        ([{"published": 1980}], {}, "volume 1: it has no title"),
        ([{"title": 1980}], {}, "the title must be text"),
        ([{"title": "x" * 10_001}], {}, "the limit is 10,000"),
        ([{"title": "Tagung : " * 61}], {}, "61 statements"),
        ([{"title": " ; "}], {}, "no words"),
        ([FIRST | {"published": "89"}], {}, "'published' must be a year such as 1989, not '89'"),
        ([FIRST | {"host_volume": 3}], {}, "host_volume needs host"),
        ([FIRST, volume(5, 1988, None)], {}, "volume 2: the year of publication is missing, and it decides"),
        ([FIRST, {"title": "Kochbuch für Anfänger"}], {}, "volume 2: its title names no congress"),
        ([FIRST], {"periodic": "perhaps"}, "'periodic' must be true or false"),
        ([FIRST], {"periodical": True}, "unknown hint 'periodical'"),
    ],
)
def test_error(volumes, hints, message):
    with pytest.raises(InputError, match=message):
        serial(volumes, **hints)

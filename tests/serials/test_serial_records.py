import pytest

from normalize import serial

TITLE = "Verhandlungen des ... Kongresses für Unfallverhütung"
CONGRESS = "Kongress für Unfallverhütung"


def congresses(numbers, lead="", **facts):
    return [
        {
            "title": f"{lead.format(number)}{TITLE.replace('...', f'{number}.')} : Bonn {1982 + number}",
            "published": 1983 + number,
            **facts,
        }
        for number in numbers
    ]


def volumes(*titles):
    return [{"title": title, "published": 1980 + index} for index, title in enumerate(titles)]


def links(record):
    return [(tag, value) for tag, value in record.mab2 if "529" <= tag < "535"]


def test_a_counted_title_gives_two_records_with_a_concordance():
    congress, series = serial(congresses(range(1, 8), "Unfallverhütung {}. ")).records
    pairs = "1=1; 2=2; 3=3; 4=4; 5=5; 6=6 von"
    assert congress.pica3 == [
        ("0500", "Abxz"),
        ("1100", "1984-1989"),
        ("1140", "ko"),
        ("3100", f"!...!{CONGRESS}"),
        ("4000", TITLE),
        ("4025", "1.1983(1984) - 6.1988(1989)"),
        ("4225", "Forts. als Monographie behandelt"),
        ("4245", f"{pairs}!...!Unfallverhütung"),
    ]
    assert series.mab2 == [
        ("052_", "r"),
        ("331_", "Unfallverhütung"),
        ("405_", "1.1984 -"),
        ("425b", "1984"),
        ("534z", f"|p {pairs} |a {CONGRESS}: {TITLE}"),
    ]
    assert (congress.volumes, series.volumes) == ([1, 2, 3, 4, 5, 6], [1, 2, 3, 4, 5, 6, 7])


def test_a_combined_record_is_amended():
    result = serial(congresses(range(1, 8), "Unfallverhütung {}. "), combined=True)
    assert len(result.records) == 1
    assert {tag: result.fields[tag] for tag in ("0500", "3120", "4000", "4025", "4213", "4225")} == {
        "0500": "Advz",
        "3120": CONGRESS,
        "4000": "Unfallverhütung",
        "4025": "1.1983(1984) - 6.1988(1989); 7.1990 -",
        "4213": f"Zusatz bis 6.1988: {TITLE}",
        "4225": "Enthaltener Kongress ab 7.1990 als Monographie behandelt",
    }


def test_from_1990_a_counted_title_is_a_series_without_the_congress():
    result = serial(congresses([7, 8], "Unfallverhütung {}. "))
    assert result.treatments == ["monograph", "monograph"]
    assert result.fields == {"0500": "Adxz", "1100": "1990", "4000": "Unfallverhütung", "4025": "7.1990 -"}


def test_a_named_congress_is_continued_by_an_unnamed_one():
    result = serial(
        volumes(
            "Bericht über den 1. Kongress für Experimentelle Psychologie in Bonn 1927",
            "Bericht über den 2. Kongress der Deutschen Gesellschaft für Psychologie in Wien 1929",
        )
    )
    earlier, later = result.records
    assert (earlier.case, later.case, result.review) == ("2.2.1", "2.1.1", [])
    title = "Bericht über den ... Kongress der Deutschen Gesellschaft für Psychologie"
    target = f"Deutsche Gesellschaft für Psychologie: {title}"
    assert links(earlier) == [("533z", f"|p Forts. |a {target}")]
    assert links(later)[0][0] == "531z"
    assert "ZDB 3.7.4" in [decision.rule for decision in result.decisions]


def test_a_changed_constant_title_splits_the_record():
    result = serial(congresses([1, 2], "Sicher arbeiten. ") + congresses([3, 4], "Arbeit und Gesundheit. "))
    assert [dict(record.mab2)["405_"] for record in result.records] == ["1.1983(1984) - 2.1984(1985)", "3.1985(1986) -"]
    assert links(result.records[1]) == [("531z", "|p Vorg. |a Sicher arbeiten")]


def test_a_monograph_between_serial_volumes_makes_a_gap():
    result = serial(congresses([1, 2]) + congresses([3], "Sicher auf Leitern. ") + congresses([4]), ceased=True)
    assert result.treatments == ["serial", "serial", "monograph", "serial"]
    assert result.fields["4025"] == "1.1983(1984) - 2.1984(1985); 4.1986(1987)"


def test_parts_of_a_journal_get_a_concordance_on_both_sides():
    name = "annual meeting of the Society of Surgical Oncology"
    given = [
        {"title": f"Proceedings of the {number}th {name}", "published": 1947 + number, "host_volume": issue}
        for number, issue in ((29, "39,2"), (30, "41,3"))
    ]
    own, host = serial(given, host="Cancer", host_part=True).records
    assert links(own) == [("534z", "|p 29 in 39,2; 30 in 41,3 von |a Cancer")]
    target = f"Society of Surgical Oncology: Proceedings of the ... {name}"
    assert host.mab2 == [("331_", "Cancer"), ("534z", f"|p In 39,2=29; in 41,3=30 von |a {target}")]


def test_without_numbers_in_the_host_a_link_replaces_the_concordance():
    own, host = serial(congresses([1, 2]), host="Der Betriebsarzt").records
    assert links(own) == [("530z", "|p In |a Der Betriebsarzt")]
    assert links(host) == [("529z", f"|p Darin |a {CONGRESS}: {TITLE}")]


def test_a_very_long_concordance_is_entered_on_one_side():
    given = [
        {"title": f"{n}. Kongress für Optik {1940 + n}", "published": 1940 + n, "host_volume": n + 9}
        for n in range(1, 23)
    ]
    (record,) = serial(given, host="Optik").records
    assert links(record)[0][1].endswith("21=30; 22=31 von |a Optik")


def test_further_parallel_titles_become_notes():
    result = serial(
        volumes(
            "Atti del 1° Congresso Internazionale di Geodesia = Actes du 1er Congrès International de Géodésie : "
            "Roma 1970",
            "Proceedings of the 2nd International Congress of Geodesy = Actes du 2e Congrès International de "
            "Géodésie : Oslo 1972",
            "Akten des 3. Internationalen Kongresses für Geodäsie = Proceedings of the 3rd International Congress of "
            "Geodesy : Graz 1974",
        )
    )
    fields = dict(result.records[0].mab2)
    assert [fields[tag].split()[0] for tag in ("331_", "341_", "345_")] == ["Proceedings", "Akten", "Atti"]
    assert fields["505_"] == "Nebent.: Actes du ... Congrès International de Géodésie"
    assert fields["507_"] == "Hauptsacht. bei 1 in ital., 2 in engl., 3 in dt. Sprache"
    assert result.review == []


def test_the_home_country_decides_the_language():
    given = volumes(
        "1. Internationale Tagung für Leichtmetall = 1st International Congress on Light Metals : Wien 1979"
    )
    assert [review.code for review in serial(given).review] == ["parallel_names"]
    assert serial(given, home_country="AT").fields["4000"] == "Internationale Tagung für Leichtmetall"


@pytest.mark.parametrize(
    ("imprints", "expected"),
    [
        ([("Köln", "Heymann"), ("Köln", "Heymann")], "Köln : Heymann"),
        ([("Köln", "Heymann"), ("Köln", "Bachem")], "Köln"),
        ([("Köln", "Heymann"), ("Wien", "Manz")], "[Wechselnde Verlagsorte]"),
        ([("Köln", "Heymann"), ("", "")], None),
    ],
)
def test_the_imprint_is_named_only_if_it_is_always_the_same(imprints, expected):
    given = [congresses([n], publisher_place=place, publisher=name)[0] for n, (place, name) in enumerate(imprints, 1)]
    assert serial(given).fields.get("4030") == expected


@pytest.mark.parametrize(
    ("title", "expected"),
    [
        (
            "Symposien zur Psychosomatik : Publikationsreihe der Burg-Klinik Stadtlengsfeld. Band 1",
            {"4000": "Symposien zur Psychosomatik : Publikationsreihe der Burg-Klinik Stadtlengsfeld"},
        ),
        ("AEC symposium series ; 1", {"4000": "AEC symposium series"}),
    ],
)
def test_a_series_of_various_meetings_is_entered_under_its_title(title, expected):
    assert serial(volumes(title)).fields == {"0500": "Advz", "1100": "1980", "4025": "1.1980 -", **expected}


def test_a_series_of_a_bodys_meetings_is_entered_under_the_body():
    result = serial(volumes("Colloques internationaux / Centre National de la Recherche Scientifique. No. 1"))
    assert (result.case, result.periodic) == ("1.3", False)
    assert result.fields["3100"].startswith("Centre National de la Recherche Scientifique")
    assert result.fields["4000"] == "Colloques internationaux // Centre National de la Recherche Scientifique"


def test_the_hint_series_heading_spells_out_initials():
    heading = "Patristic, Mediaeval and Renaissance Conference"
    result = serial([{"title": "Proceedings of the PMR Conference. Vol. 1", "published": 1991}], series_heading=heading)
    assert (result.case, result.treatments, result.fields["3100"]) == ("3.4", ["serial"], heading)


def test_an_unknown_town_is_no_change_of_name():
    result = serial(
        volumes("1. Tagung für Bienenkunde in Hintertupfing 1978", "2. Tagung für Bienenkunde in Celle 1979")
    )
    assert [dict(record.mab2)["200_"] for record in result.records] == ["|a Tagung für Bienenkunde"]


def test_the_themes_of_an_organisers_meetings_are_changing_titles():
    page = "Vorträge der {}. Tagung der Gesellschaft für Ökologie zum Thema „{}“, {}"
    result = serial(volumes(page.format(1, "Wald im Wandel", 1978), page.format(2, "Stadtklima", 1979)))
    assert (result.case, result.fields["4025"]) == ("2.1.2", "1.1978(1980) -")


def test_the_organiser_gets_its_heading_by_the_rules_for_bodies():
    page = "Vorträge der 1. Tagung der Universität Graz 1979"
    assert serial(volumes(page)).fields["3100"] == "Universität <Graz>"
    result = serial(volumes("Vorträge. 1. Tagung 1979"), organiser="Institut für Weltwirtschaft <Kiel>")
    assert result.fields["3100"] == "Institut für Weltwirtschaft <Kiel>"
    assert result.fields["4000"] == "Vorträge // Institut für Weltwirtschaft : ... Tagung"

"""Which of several terms on a title page names the congress. The pages are invented and model-labelled."""

import pytest

from normalize import normalize


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("Peat : [Workshop on Bog Soils ; this meeting took place on 19 May 2006]", "Workshop on Bog Soils"),
        ("Torf : Beiträge zur Moordebatte ; Konferenz Torf im Wandel, Wien 2002", "Konferenz Torf im Wandel"),
        ("Lernen im Moor : neue Wege ; 6. Lemgoer Gespräch", "Lemgoer Gespräch"),
        ("Peat : proceedings to the annual Workshop on Peat (Oslo, 28 May 2008)", "Workshop on Peat"),
        ("Bogs : 23rd IFIP WG 6.1 international conference, BOGS 2023, Oslo, June 19-23, 2023", "BOGS"),
        ("Bogs : 20th International Conference, BOG Futures 2023, Delft, July 5-7, 2023", "BOG Futures"),
        ("Gold im Moor : Landesausstellung Hessen ; Kassel, 8. Mai 2007", "Landesausstellung Gold im Moor"),
        ("Peat : proceedings of the Symposium on Peat, Tupfing and Oslo, 1982", "Symposium on Peat"),
        ("Sixth Symposium on Peat Soils (SoPS'6)", "Symposium on Peat Soils"),
        ("5. Arbeitstage für Moorkunde, Kiel 1990", "Arbeitstage für Moorkunde"),
        (
            "Torf in der Kunst : [Ausstellung Torf in der Kunst in der Halle für Neues vom 1. April 2015]",
            "Ausstellung Torf in der Kunst",
        ),
    ],
)
def test_the_name_wins_over_what_else_the_page_mentions(text, name):
    assert normalize(text).name == name


@pytest.mark.parametrize(
    ("text", "organiser"),
    [
        ("World Peat Forum 12th Annual Conference, London, 1990", "World Peat Forum"),
        ("Task Force on Bogs 12th Annual Conference, London, 1990", "Task Force on Bogs"),
        ("12th Annual Meeting of the Peat Science Institute, London, 1990", "Peat Science Institute"),
        ("12th Annual Meeting of the Bog Conservancy, London, 1990", "Bog Conservancy"),
        ("12. Jahrestagung Stadtplanung Wien, Kiel 1990", "Stadtplanung Wien"),
        ("12. Jahrestagung TU Dresden, Kiel 1990", "TU Dresden"),
        ("12. Kongreß der Kunstmuseen Krefeld, Kiel 1990", "Kunstmuseen Krefeld"),
        ("12. Kongreß der Professur Moorkunde, Kiel 1990", "Professur Moorkunde"),
        ("Members' Conference of the Peat Society, Oslo 1990", "Peat Society"),
        ("Kundentagung der Torfwerke AG, Kiel 1990", "Torfwerke AG"),
    ],
)
def test_a_body_beside_a_bare_term_is_its_organiser(text, organiser):
    result = normalize(text)
    assert (result.verdict, result.organisers) == ("insufficient", [organiser])


def test_several_german_institutes_are_a_group():
    assert normalize("3. Konferenz der Historischen Institute, Kiel 1990").verdict == "sufficient"


def test_a_number_may_follow_its_sign():
    assert normalize("Moortagung Nr. 5, Kiel 1990").heading == "Moortagung <5, 1990, Kiel>"


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("Moore : 7. Moorkongress, Leipzig 2019, zugleich 108. Deutscher Torftag", "joint_congress"),
        ("Friends of the Moor 3rd Annual Meeting, Leeds 1990", "organiser_or_theme"),
        ("Torf : [Ausstellung Torf, Schloss Tupfing: 19. Mai 2005 ; Museum Kiel: 15. Mai 2006]", "words_unread"),
    ],
)
def test_what_the_result_leaves_open_is_flagged(text, code):
    assert code in [doubt.code for doubt in normalize(text).review]


@pytest.mark.parametrize(
    ("text", "heading"),
    [
        ('Ausstellung "Torf", Münster/Osnabrück, 24.10.1998', "Ausstellung Torf <1998, Münster, Westfalen; Osnabrück>"),
        ('7. Fachtagung zum Moorschutz "Moore der Zukunft", Wien 2003', "Fachtagung zum Moorschutz <7, 2003, Wien>"),
        (
            "XXI Jornadas de Teatro Barroco, Almagro, 7 de julio de 1998",
            "Jornadas de Teatro Barroco <21, 1998, Almagro>",
        ),
        ("3. Tagung der 9. Synode der Moorkirche, Kiel 1998", None),
        ("World Bank Annual Conference 1999, Oslo", None),
    ],
)
def test_mottos_second_towns_and_assemblies(text, heading):
    assert normalize(text).heading == heading


@pytest.mark.parametrize(
    "text",
    [
        'Torf : [zur Ausstellung "Torf" im Heimatmuseum Obertupfing vom 2. Juni bis 14. Oktober 2001]',
        "Torf : [Ausstellung Torf ; Museum der Künste Leipzig und Pinakothek, München, 18. April 2010]",
        "Kolloquium zur Geschichte d. Moorforschung, Kiel 1978",
        "8. Deutscher Stiftungstag 1997 in Bremen",
    ],
)
def test_a_lost_town_an_abbreviation_and_a_nameless_body_are_flagged(text):
    assert normalize(text).review


def test_parallel_names_do_not_share_out_the_chance():
    result = normalize("Torf : 3. Kolloquium über Torf = 3e Colloque sur la Tourbe, Chur, 9. - 11. Juni 1982")
    assert "name_unsure" not in [doubt.code for doubt in result.review]


@pytest.mark.parametrize(
    ("text", "organisers"),
    [("XV Zjazd Polskiego Towarzystwa Historycznego", 1), ("Caritas-Fachtagung", 1), ("Vereinstag 1990", 0)],
)
def test_the_organiser_is_a_whole_name(text, organisers):
    found = normalize(text).organisers
    assert len(found) == organisers
    assert not any(name.startswith("Towarzy") or name.endswith("Fach") for name in found)


@pytest.mark.parametrize(
    ("text", "name", "number"),
    [
        ("Proceedings of the 8th edition of the Workshop on Peat", "Workshop on Peat", "8"),
        ("Proceedings of Peat Summit XVII: Research Track", "Peat Summit", "17"),
        ("Workshop on Peat within the 13th Soil Science Conference", "Workshop on Peat", None),
    ],
)
def test_the_number_is_the_congresss_own(text, name, number):
    result = normalize(text)
    assert (result.name, result.number) == (name, number)


def test_a_bodys_meeting_does_not_take_the_theme_of_the_next_congress():
    result = normalize("36th Annual Meeting of the Peat Society and 17th International Conference on Bogs")
    assert result.name in ("Meeting", "International Conference on Bogs")
    assert "joint_congress" in [doubt.code for doubt in result.review]


@pytest.mark.parametrize(
    ("text", "heading"),
    [
        ("30th U.S. Symposium on Peat, Oslo 1989", "U.S. Symposium on Peat <30, 1989, Oslo>"),
        ("3. Kongress für Torf, Frankfurt/M., 12.-14.10.1988", "Kongress für Torf <3, 1988, Frankfurt, Main>"),
        ("5. Symposium über Torf, Preßburg/Bratislava, 1986", "Symposium über Torf <5, 1986, Bratislava>"),
        ("Torf : [der Band geht auf das 11. Moorforum zurück, Kiel 2003]", "Moorforum <11, 2003, Kiel>"),
        ('Anna Berg-Moor : [zur Ausstellung "Anna Berg-Moor - das Werk"]', "Ausstellung Anna Berg-Moor - das Werk"),
    ],
)
def test_states_abbreviated_towns_and_quotations_stay_whole(text, heading):
    assert normalize(text).heading == heading


@pytest.mark.parametrize(
    "name",
    [
        "Printed Textile Dyeing Symposium",
        "Symposium on the Physics of Hearing",
        "Symposium Highlights of Peat Research",
        "Fachtagung Moor-, Heideforschung",
    ],
)
def test_a_cue_or_term_may_be_a_word_of_the_name(name):
    assert normalize(f"4. {name}, Kiel 1994").heading == f"{name} <4, 1994, Kiel>"


@pytest.mark.parametrize(
    "text",
    ["Torf Direkt, Künstlermesse Hessen, Kiel 1994", "Moorausstellung Gold anlässlich des Stadtjubiläums, Kiel 1994"],
)
def test_words_beside_a_name_that_is_no_title_page_are_flagged(text):
    assert normalize(text).review


def test_a_regional_meeting_does_not_borrow_the_title():
    assert normalize("Wege und Ziele : 4. Hessentag, Kassel, 12. Mai 1994").name == "Hessentag"


@pytest.mark.parametrize(
    ("text", "heading"),
    [
        (
            "Peat and Bogs : [Exhibition Peat and Bogs, Moor Britain, London, 9 October 2003]",
            "Exhibition Peat and Bogs <2003, London>",
        ),
        ("Peat : [Workshop on Peat, Il Torbo, Italy, June 28, 1987]", "Workshop on Peat <1987, Il Torbo>"),
        (
            "Peat : proceedings of the Satellite Symposium on Bogs of the 28th Congress of Soil Science, Oslo, 1980",
            "Satellite Symposium on Bogs <1980, Oslo>",
        ),
        (
            "Torf : 6. Kieler Moorgespräch, 12. Mai 1983 ; [mit Unterstützung der Torfwerke Mannheim GmbH]",
            "Kieler Moorgespräch <6, 1983, Kiel>",
        ),
    ],
)
def test_a_venue_host_or_sponsor_gives_neither_name_nor_place(text, heading):
    assert normalize(text).heading == heading


def test_a_town_that_is_stated_again_belongs_to_the_name():
    result = normalize("6. Kunsttage Lemgo, Lemgo 2018")
    assert (result.heading, result.review) == ("Kunsttage Lemgo <6, 2018, Lemgo>", [])
    assert normalize("6. Moortagung Lemgo, Lemgo 2018").heading == "Moortagung <6, 2018, Lemgo>"


def test_the_session_of_a_synod_is_no_congress():
    assert normalize("4. Tagung der 9. Landessynode der Moorkirche, Eisenach 1998").verdict == "not_congress"


def test_mixed_initials_before_a_regular_meeting_are_the_organisers():
    assert normalize("DGfM Jahrestagung 2019, Mainz").verdict == "insufficient"


def test_the_town_of_a_festival_leaves_its_name_with_a_flag():
    assert [doubt.code for doubt in normalize("23. Jazzfestival Lemgo 2017").review] == ["place_fixed"]


def test_the_first_of_two_joint_congresses_is_the_result_and_keeps_its_own_number():
    second = " and the 9th International Joint Conference on Bog Processing"
    assert normalize("Proceedings of the 2019 Conference on Peat" + second).number is None
    assert normalize("Proceedings of the 1st Conference of the Society for Peat" + second).number == "1"


def test_proceedings_open_no_theme():
    assert "Proceedings" not in normalize("Workshop Proceedings of Peatgraphs: New Methods").name

"""Names, Ordnungshilfen and references. The names are invented and the results model-labelled."""

# ruff: noqa: E501

import pytest

from normalize import normalize

NOMINATIVE = {
    "Referate des Fünften Internationalen Wissenschaftlichen Kolloquiums über Bauphysik, Weimar, 3.-5.6.1985": "Internationales Wissenschaftliches Kolloquium über Bauphysik <5, 1985, Weimar>",
    "Vorträge auf dem 9. Deutschen Imkertag in Frankfurt a.M. 1948": "Deutscher Imkertag <9, 1948, Frankfurt, Main>",
    "Beiträge zu den 4. Münchener Orgeltagen 1990": "Münchener Orgeltage <4, 1990, München>",
    "Bericht über die 2. Deutsch-Französische Moortagung": "Deutsch-Französische Moortagung <2>",
    "Ergebnisse des Workshops Moor, Torf, Heide am 3. Mai 1990": "Workshop Moor, Torf, Heide <1990>",
    "Akten des 3. Schweizer Imkerkongresses": "Schweizer Imkerkongress <3>",
    "Internat. Wiss. Symp. über Zahnheilkunde, Bad Ischl 1977": "Internationales Wissenschaftliches Symposium über Zahnheilkunde <1977, Ischl>",
    "3rd Int. Conf. on Solid State Physics, St. Louis, Mo., Aug. 1970": "International Conference on Solid State Physics <3, 1970, St. Louis, Mo.>",
    "XIV. INTERNATIONALER KONGRESS FÜR PHILOSOPHIE, WIEN 1968": "Internationaler Kongress für Philosophie <14, 1968, Wien>",
    "PROCEEDINGS OF THE 5TH IEEE CONFERENCE ON VLSI DESIGN, AUSTIN, TX, 1990": "Conference on VLSI Design <5, 1990, Austin, Tex.>",
    "proceedings of the twenty-second annual conference on water in the solid-state": "Conference on Water in the Solid-State <22>",
}
LANGUAGES = {
    "Actes du IIIe Congrès international de numismatique, Paris, 6-11 juillet 1953": "Congrès International de Numismatique <3, 1953, Paris>",
    "Colloque sur l'art roman tenu à Genève du 3 au 5 mai 1984": "Colloque sur l'Art Roman <1984, Genève>",
    "Conf. int. de chimie, Alassio, 5-10 maggio 1975": "Conférence Internationale de Chimie <1975, Alassio>",
    "Atti del quinto Convegno di studi sulla seta, tenuto a Como, 10-14 ottobre 1965": "Convegno di Studi sulla Seta <5, 1965, Como>",
    "Actas del VII Congreso de Apicultura celebrado en Venecia del 25 al 30 de agosto de 1980": "Congreso de Apicultura <7, 1980, Venezia>",
    "Handelingen van het 21e Nederlands Imkercongres, Utrecht, 12-13 april 1950": "Nederlands Imkercongres <21, 1950, Utrecht>",
    "Anais do IV Congresso Brasileiro de Geologia, São Paulo, 5 a 9 de setembro de 1950": "Congresso Brasileiro de Geologia <4, 1950, São Paulo>",
    "Acta Quarti Congressus Internationalis Studiorum Byzantinorum, Roma 1979": "Congressus Internationalis Studiorum Byzantinorum <4, 1979, Roma>",
    "Femte nordiska konferensen om folkhälsa, Uppsala, 3-5 juni 1985": "Nordiska Konferens om Folkhälsa <5, 1985, Uppsala>",
    "Sborník 5. mezinárodní konference o metalurgii, Brno, 3.-5. září 1990": "Mezinárodní Konference o Metalurgii <5, 1990, Brno>",
    "III Konferencja Naukowa o Ochronie Lasu, Kraków, 12-14 maja 1988": "Konferencja Naukowa o Ochronie Lasu <3, 1988, Kraków>",
    "III. Magyar Orvosi Kongresszus, Budapest, 1972. május 4-6.": "Magyar Orvosi Kongresszus <3, 1972, Budapest>",
    "Vtoroe Vsesojuznoe Soveščanie po Geologii, Moskva 1960": "Vsesojuznoe Soveščanie po Geologii <2, 1960, Moskva>",
}
NUMBERS_AND_YEARS = {
    "Second Language Teaching Forum 1990": "Second Language Teaching Forum <1990>",
    "Conference on 19th Century Maps, 1990": "Conference on 19th Century Maps <1990>",
    "Tagung zur Revolution von 1848": "Tagung zur Revolution von 1848",
    "Imkertag 1977/78 in Celle": "Imkertag <1977 - 1978, Celle>",
    "Imkertag, 30. Dezember 1977 - 2. Januar 1978": "Imkertag <1977 - 1978>",
    "Imkertag am 16. 6. 2014. Erschienen 2016": "Imkertag <2014>",
    "1st and 2nd Symposium on Bees, 1990 and 1992": "Symposium on Bees <1, 1990 - 2, 1992>",
    "Bee Health XXXIV - 37th Conference on Bees, October, 29-31, 1991": "Conference on Bees <37, 1991>",
    "Verhandlungen des 1. und 2. Imkertages : Bonn 1982 und Kiel 1983": "Imkertag <1, 1982 - 2, 1983>",
    "Vorträge und Diskussionen der 3. Tagung für Chirurgie": "Tagung für Chirurgie <3>",
    "Actas de las VI Jornadas de Estudios Medievales": "Jornadas de Estudios Medievales <6>",
    "APIMED 82": "APIMED <1982>",
    "Konzil von Trient": "Concilium Tridentinum <1545 - 1563>",
    "Fourth Lateran Council": "Concilium Lateranense <4, 1215>",
}
PLACES = {
    "Symposium on Bees, Hotel Sacher, Wien, 3. Mai 1990": "Symposium on Bees <1990, Wien>",
    "Symposium on Bees, held at the University of Chicago, June 1990": "Symposium on Bees <1990, Chicago, Ill.>",
    "Symposium on Bees, Xi'an, China, May 6-8, 2016": "Symposium on Bees <2016, Xi'an>",
    "Symposium on Bees, Seattle, Washington, May 6-8, 2016": "Symposium on Bees <2016, Seattle, Wash.>",
    "Symposium on Bees, held online, 3-4 May 2021": "Symposium on Bees <2021, Online>",
    "Symposium on Bees, Virtual Event / Austin, TX, USA, 7-11 December, 2020": "Symposium on Bees <2020, Austin, Tex.>",
    "Symposium on Mobile Security, 2016": "Symposium on Mobile Security <2016>",
    "6. Seminar für Bauphysik, Frankfurt am Main 1988": "Seminar für Bauphysik <6, 1988, Frankfurt, Main>",
    "Imkertag, Filmmuseum Frankfurt am Main 1988": "Imkertag <1988, Frankfurt, Main>",
    "Imkertag 1988 in Neustadt an der Weinstraße": "Imkertag <1988, Neustadt, Weinstraße>",
    "Imkertag in Freiburg im Breisgau, Mai 1988": "Imkertag <1988, Freiburg, Breisgau>",
    "Imkertag 1988 in Bad Homburg v.d.H.": "Imkertag <1988, Homburg, Höhe>",
    "Symposium on Bees, Newcastle upon Tyne, 1988": "Symposium on Bees <1988, Newcastle upon Tyne>",
    "Symposium on Bees, Rio de Janeiro 1988": "Symposium on Bees <1988, Rio de Janeiro>",
    "Symposium on Bees, Orlando, FL 1988": "Symposium on Bees <1988, Orlando, Fla.>",
    "Imkertag 1988 in Frankfurt (Oder)": "Imkertag <1988, Frankfurt, Oder>",
    "Tagung für Chemie 1988 in Halle (Saale)": "Tagung für Chemie <1988, Halle, Saale>",
    "Imkertag 1990 in Hamburg, Berlin und Bremen": "Imkertag <1990, Hamburg u.a.>",
    "Tagung über Städtebau in Köln, 3. Mai 1990 in Bonn": "Tagung über Städtebau in Köln <1990, Bonn>",
    "Asilomar Conference on Bees 1990": "Conference on Bees <1990, Asilomar, Calif.>",
    "Weinfest der Stadt Trier 1990": "Weinfest der Stadt Trier <1990, Trier>",
}
TITLE_PAGES = {
    'Licht : Bilder aus dem Moor ; [anlässlich der Ausstellung "Licht - Bilder aus dem Moor", Kunsthalle Emden, 3. Mai - 9. Juli 2011] / hrsg. von Eva Brandt, Celle': "Ausstellung Licht - Bilder aus dem Moor <2011, Emden>",
    "Torf und Tinte : Katalog zur gleichnamigen Ausstellung, 3. Mai - 9. Juli 2011, Celle": "Ausstellung Torf und Tinte <2011, Celle>",
    "Moore : [Ausstellung Moore im Wandel im Landesmuseum Hannover vom 3. Mai bis 9. Juli 2011]": "Ausstellung Moore im Wandel <2011, Hannover>",
    "Bee health : proceedings of the 4th Workshop on Bee Health, sponsored by the Honey Board, Riga, Latvia, May 1990 / ed. by A. Smith": "Workshop on Bee Health <4, 1990, Rīga>",
    "Hive Systems - 7th International Conference, HIVES 2013, Lyon, France, April 11-12, 2013": "HIVES <7, 2013, Lyon>",
    "27th International Conference on Compiler Testing, CT 2018, Vienna, Austria": "International Conference on Compiler Testing <27, 2018, Wien>",
    "Bee Keeping in a Time of Drought Conference : Missoula, Montana, May 23-27, 1999": "Bee Keeping in a Time of Drought Conference <1999, Missoula, Mont.>",
    "Tagung des Imkervereins über Bienenweide 1995 in Celle": "Tagung über Bienenweide <1995, Celle>",
    "Symposium on Logic, 3d, Oslo, 1988.": "Symposium on Logic <3, 1988, Oslo>",
    "Symposium on Logic (3rd, 1988, Oslo, Norway)": "Symposium on Logic <3, 1988, Oslo>",
    "Deutscher Imkertag, 90., Karlsruhe 1987": "Deutscher Imkertag <90, 1987, Karlsruhe>",
    "Deutscher Imkertag [90., 1987, Karlsruhe]": "Deutscher Imkertag <90, 1987, Karlsruhe>",
    "Deutscher Imkertag ; 90 (Karlsruhe) : 1987": "Deutscher Imkertag <90, 1987, Karlsruhe>",
    "90 Deutscher Imkertag Karlsruhe 1987": "Deutscher Imkertag <90, 1987, Karlsruhe>",
    "Symposium Medizin und Recht (3., 1988, Graz)": "Symposium Medizin und Recht <3, 1988, Graz>",
    "Symposium Medizin und Recht <3, Graz, 1988>": "Symposium Medizin und Recht <3, 1988, Graz>",
    "Congrès de droit rural (05 ; 1958 ; Bruxelles)": "Congrès de droit rural <5, 1958, Bruxelles>",
    "Convegno di studi fenici <5. ; 1964 ; Perugia>": "Convegno di studi fenici <5, 1964, Perugia>",
    "Tagung 1985 über Bienen": "Tagung über Bienen <1985>",
    "Tagung zur Geschichte der Universität Wien": "Tagung zur Geschichte der Universität Wien",
}  # fmt: skip
HEADINGS = NOMINATIVE | LANGUAGES | NUMBERS_AND_YEARS | PLACES | TITLE_PAGES


@pytest.mark.parametrize("name", HEADINGS)
def test_heading(name):
    assert normalize(name).heading == HEADINGS[name]


@pytest.mark.parametrize(
    ("name", "references"),
    [
        ("Prof.-Dr.-Hans-Meyer-Kolloquium", [("Meyer-Kolloquium", "411")]),
        (
            "St. Galler Symposium für Management",
            [("Symposium für Management", "Anlage 3"), ("Sankt Galler Symposium für Management", "411")],
        ),
        ("Königlich Preußische Gewerbeausstellung", [("Preußische Gewerbeausstellung", "Anlage 3")]),
        ("Kansas Conference on Wheat", [("Conference on Wheat", "Anlage 3")]),
        ("Celler Arbeitstagung", []),
        ("Scandinavian Conference on Wheat", []),
        ("Conference on Wheat Rust (COWR)", [("COWR", "478")]),
        ("Siemens-Symposium über Halbleiter", [("Siemens-Symposium über Halbleiter", "480,2,c")]),
        (
            "Annual IEEE Symposium on Logic",
            [
                ("Annual Symposium on Logic", "480,2,d"),
                ("IEEE Symposium on Logic", "480,2,b"),
                ("Annual IEEE Symposium on Logic", "480,2"),
            ],
        ),
    ],
)
def test_references(name, references):
    assert normalize(name).references == references


def test_organisers_are_put_into_the_nominative():
    result = normalize("12. Jahrestagung der Deutschen Gesellschaft für Moorkunde und des Vereins Deutscher Imker")
    assert result.organisers == ["Deutsche Gesellschaft für Moorkunde", "Verein Deutscher Imker"]


def test_joint_congresses_are_flagged_and_keep_their_own_numbers():
    result = normalize("5th Workshop on Bees and 3rd International Symposium on Wasps, Porto, Portugal, 2019")
    assert result.heading == "Workshop on Bees <5, 2019, Porto>"
    assert result.joint == [
        ("International Symposium on Wasps", "3", "International Symposium on Wasps <3, 2019, Porto>")
    ]
    assert "joint_congress" in [doubt.code for doubt in result.review]


def test_an_oblique_name_that_cannot_be_declined_is_flagged():
    result = normalize("Trudy Vtorogo Vsesojuznogo Soveščanija po Geologii")
    assert "case_unsure" in [doubt.code for doubt in result.review]


def test_a_series_keeps_a_plural_that_its_single_meetings_have():
    assert normalize("Münchner Orgeltage", series=True).heading == "Münchner Orgeltage"


def test_an_unknown_word_that_may_be_the_place_is_flagged():
    assert (
        "“Xyzdorf” stays in the name, but looks like a place"
        in normalize("3. Tagung für Bienenkunde in Xyzdorf 1978").review[0].message
    )


def test_spans_point_into_the_untouched_input():
    result = normalize("Akten des  3. Imkertages, Ko\u0308ln 1990")
    assert [(span.kind, span.text) for span in result.spans] == [
        ("wrapper", "Akten des"),
        ("number", "3."),
        ("name", "Imkertages"),
        ("term", "Imkertages"),
        ("place", "Ko\u0308ln"),
        ("date", "1990"),
    ]

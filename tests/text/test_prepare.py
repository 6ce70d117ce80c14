import pytest

from normalize import LexiconError, Normalizer, normalize
from normalize.prose import find_congresses

NORMALIZER = Normalizer()


def codes(result):
    return [doubt.code for doubt in result.review]


@pytest.mark.parametrize("case", [str.lower, str.upper])
@pytest.mark.parametrize(
    "name",
    [
        "3. Robert-Farn-Symposium, St. Gallen 1990",
        "Vorträge der 3. VDE-Tagung über Moose, Frankfurt am Main 1990",
        "Bericht über den 4. Salzburger Mooskongress, 4. - 6. Mai 1990",
        "XIV Congreso de Musgos, La Habana, 1990",
        "VIe Congrès de la vie des mousses, Le Mans 1990",
        "3rd IEEE Workshop on GIS and DNA, Los Angeles, Calif., 1990",
        "3rd Workshop on Ice and Moss, Portland, OR, 1990",
        "5th Conference on Women's Gardens, Washington, D.C., 1990",
        "2nd Conference on Applied Moss Ecology (CAME), Oslo 1990",
        "Workshop on Compiler Design for Moss, Oslo 1990",
        "ICMF 2019, Long Beach, CA",
        "Harzer Moostage <4, 2011, Goslar>",
        "Forum on Moss (8th : 1994 : Brest, France)",
        "Harzer Moostage$n4$d2011$cGoslar",
    ],
)
def test_one_case_is_read_like_ordinary_case(name, case):
    mixed, other = normalize(name), normalize(case(name))
    assert mixed.heading and (other.heading, codes(other)) == (mixed.heading, codes(mixed))


def test_capitals_stay_only_in_an_acronym():
    assert normalize("MOSSOTOM <3, 1976, WIEN>").heading == "MOSSOTOM <3, 1976, Wien>"
    assert normalize("GOLDENER FARN 1983, GERA").name == "Goldener Farn"


@pytest.mark.parametrize(
    ("name", "heading"),
    [
        ("3. Ta-\ngung Kinder-\nund Jugendgärten\nWien 1990", "Tagung Kinder- und Jugendgärten <3, 1990, Wien>"),
        ("3. Robert-Farn-\nSymposium\nGraz, 4. Mai 1990", "Robert-Farn-Symposium <3, 1990, Graz>"),
        ("3. Deutsch-\nfranzösische Moos-\ntagung\r\nKiel 1990", "Deutsch-Französische Moostagung <3, 1990, Kiel>"),
        ("2nd Workshop on Self-\nhealing Moss-\nbased Roofs", "Workshop on Self-Healing Moss-Based Roofs <2>"),
        (
            "3RD INTERNA-\nTIONAL FORUM\nON MOSS\nOSLO, NORWAY\nMAY 4-6, 1990",
            "International Forum on Moss <3, 1990, Oslo>",
        ),
        (
            "Symposium über die Nutzung der heimischen Moose\nBern\n1960",
            "Symposium über die Nutzung der Heimischen Moose <1960, Bern>",
        ),
        (
            "Moose im Wandel\nVorträge der\n3. Internationalen Moostagung\n"
            "vom 4. bis 6. Mai 1990\nin Kiel\nHerausgegeben von\nAnna Berg",
            "Internationale Moostagung <3, 1990, Kiel>",
        ),
        (
            "Proceedings\nof the\nThird International\nMoss Garden\nConference\n\nOslo, Norway\nJune\n1990",
            "International Moss Garden Conference <3, 1990, Oslo>",
        ),
        ("3. tagung moose in rheinland-\npfalz, kiel 1990", "Tagung Moose in Rheinland-Pfalz <3, 1990, Kiel>"),
        ("3. Fachtagung\nMoose im Wandel\nKiel 1990", "Fachtagung Moose im Wandel <3, 1990, Kiel>"),
        ("Tagung Moose\nDie Trends\n<4, 2011,\nGoslar>", "Tagung Moose Die Trends <4, 2011, Goslar>"),
        (
            "Moss Optics, 2004. MO 2004. 3rd International Workshop on",
            "International Workshop on Moss Optics <3, 2004>",
        ),
        (
            "Moss, Ferns, and Light, 1990., Proceedings of the 29th Conference on",
            "Conference on Moss, Ferns, and Light <29, 1990>",
        ),
        (
            "moss optics (icmo), 2009 ieee 12th int. conf. on, oslo, norway",
            "International Conference on Moss Optics <12, 2009, Oslo>",
        ),
        ("Proc. Int. Conf. Acoust., Speech", "International Conference Acoust., Speech"),
        (
            "Proc. 3rd Int. Symp. Bryol. Pteridol., Oslo, 1990",
            "International Symposium Bryol. Pteridol. <3, 1990, Oslo>",
        ),
        (
            "Proc. 3rd Int. Conf. on Moss Gardens. Oslo, 1990",
            "International Conference on Moss Gardens <3, 1990, Oslo>",
        ),
        ("Proceedings of ECMF2020, Porto", "ECMF <2020, Porto>"),
        ("ecmf2020", "ECMF <2020>"),
        ("ECMF'19", "ECMF <2019>"),
        ("ECMF-2010", "ECMF <2010>"),
        ("Proc. of ECMF-95, Porto, Portugal", "ECMF <1995, Porto>"),
        ("3rd Workshop on Moss Optics WMO2019, Oslo", "Workshop on Moss Optics <3, 2019, Oslo>"),
        ("3rd Workshop on Advances in JPEG2000, Oslo", "Workshop on Advances in JPEG2000 <3, Oslo>"),
        ("ECMF2020 <24, 2020, Porto>", "ECMF2020 <24, 2020, Porto>"),
        ("3. Tagung für NZ$b und Euro, 4. Mai 1990 in Kiel", "Tagung für NZ$b und Euro <3, 1990, Kiel>"),
    ],
)
def test_lines_inverted_titles_and_citations(name, heading):
    result = normalize(name)
    stays_abbreviated = "Acoust." in heading or "Bryol." in heading
    assert (result.heading, codes(result)) == (heading, ["name_has_leftover"] * stays_abbreviated)


@pytest.mark.parametrize(
    "name",
    [
        "Third Symposium on Moss\nNew Results and More\nOslo 1990",
        "Third Symposium on Moss\nAnna Berg and Tom Hill\nOslo 1990",
        "Symposium on Moss\nNew Results and More\n1990",
        "Conference on Modern\nChina\n1990",
    ],
)
def test_a_line_end_that_may_end_the_name_is_flagged(name):
    assert codes(normalize(name)).count("name_unsure") == 1


def test_an_inverted_name_has_a_span_for_each_part():
    spans = normalize("Moss {O}ptics, 2004 3rd Workshop on").spans
    assert [span.text for span in spans if span.kind == "name"] == ["Moss {O}ptics", "Workshop on"]


def test_a_users_folder_gives_a_word_its_case(tmp_path):
    (tmp_path / "common").mkdir()
    (tmp_path / "common" / "usage.tsv").write_text("word\tkind\nMoNa\twritten\n")
    assert normalize("workshop on mona", lexicon=tmp_path).name == "Workshop on MoNa"
    (tmp_path / "common" / "usage.tsv").write_text("word\tkind\nMoNa\tcase\n")
    with pytest.raises(LexiconError, match="line 2: unknown kind"):
        Normalizer(tmp_path)


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("Der Nutzen einer solchen Tagung ist groß. Die nächste Tagung findet 1990 in Kiel statt.", []),
        ("Diese Tagung war gut. Die erfolgreiche Konferenz endete. Die zweite Tagung fand in Kiel statt.", []),
        ("Wir planen eine Tagung über Moose. Am ersten Tag der Tagung regnete es.", []),
        ("Nach der Tagung mit vielen Gästen regnete es. Die Tagung der letzten Woche war gut.", []),
        ("This Conference was good. We thank the Workshop Chairs. Many Conferences on Moss were held.", []),
        ("Le prochain Congrès aura lieu à Lyon. Un tel Colloque est rare. Le Congrès de cette année fut bon.", []),
        ("Die nächste Moostagung findet 1990 in Kiel statt.", ["Moostagung <1990, Kiel>"]),
        ("Die dritte Tagung für andere Welten fand in Kiel statt.", ["Tagung für Andere Welten <3, Kiel>"]),
        ("The Next Generation Moss Conference was good.", ["Next Generation Moss Conference"]),
        ("The Third Inter-\nnational Moss\nConference was good.", ["International Moss Conference <3>"]),
        ("Le dernier Congrès de bryologie s'est tenu à Paris.", ["Congrès de Bryologie <Paris>"]),
    ],
)
def test_running_text_that_only_points_at_a_congress_names_none(text, names):
    assert [found.result.heading for found in find_congresses(text, NORMALIZER)] == names

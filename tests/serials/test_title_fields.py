"""The examples of ZDB 3.6, from title pages that lead to them."""

import pytest

from normalize import serial

ENTOMOLOGY = "American Society of Entomology"


def title_fields(title, **hints):
    record = serial([{"title": title, "published": 1985}], periodic=True, **hints).records[0]
    return {tag: value for tag, value in record.mab2 if "200" <= tag < "400"}


@pytest.mark.parametrize(
    ("page", "body", "fields"),
    [
        (
            "Proceedings of the technical meeting of the Society of Engineering Science",
            "Society of Engineering Science",
            {"331_": "Proceedings of the technical meeting of the Society of Engineering Science"},
        ),
        (
            "Selected papers from the Society of Surgical Oncology, annual meeting",
            "Society of Surgical Oncology",
            {"331_": "Selected papers from the Society of Surgical Oncology", "335_": "annual meeting"},
        ),
        (
            "Abstracts : annual meeting of the Society of Rheology",
            "Society of Rheology",
            {"331_": "Abstracts", "335_": "annual meeting of the Society of Rheology"},
        ),
        (
            "Society of Logistics Engineers. 12th annual international symposium. Proceedings",
            "Society of Logistics Engineers",
            {
                "331_": "Proceedings",
                "333_": "Society of Logistics Engineers",
                "335_": "... annual international symposium",
            },
        ),
    ],
)
def test_main_entry_under_the_organiser(page, body, fields):
    assert title_fields(page) == {"200_": f"|a {body}", **fields}


@pytest.mark.parametrize(
    ("rest", "subtitle", "responsibility"),
    [
        ("proceedings of the Conference on Entomology", "proceedings of the Conference on Entomology", None),
        (
            "proceedings of the technical meeting of the Society of Engineering Science",
            "proceedings of the technical meeting of the Society of Engineering Science",
            None,
        ),
        (f"proceedings of the {ENTOMOLOGY} : annual meeting", f"proceedings of the {ENTOMOLOGY}, annual meeting", None),
        (f"proceedings of the annual meeting / {ENTOMOLOGY}", "proceedings of the annual meeting", ENTOMOLOGY),
        ("3rd Conference on Entomology", None, "Conference on Entomology"),
        (f"annual meeting of the {ENTOMOLOGY}", f"annual meeting of the {ENTOMOLOGY}", None),
        (f"annual meeting / {ENTOMOLOGY}", "annual meeting", ENTOMOLOGY),
    ],
)
def test_main_entry_under_the_specific_title(rest, subtitle, responsibility):
    fields = title_fields(f"Advances in entomology : {rest}", constant_title=True)
    assert [fields.get(tag) for tag in ("200_", "331_", "335_", "359_")] == [
        None,
        "Advances in entomology",
        subtitle,
        responsibility,
    ]
    assert "200b" in fields


def test_a_title_that_mirrors_the_theme_with_its_article_and_omissions():
    page = (
        "The Elizabethan theatre : papers given at the 3rd International Conference on Elizabethan Theatre, "
        "held at Waterloo, Ontario, in July 1970"
    )
    assert title_fields(page) == {
        "200b": "|a International Conference on Elizabethan Theatre",
        "331_": "<<The>> Elizabethan theatre",
        "335_": "papers given at the ... International Conference on Elizabethan Theatre, held at ...",
    }
    result = serial([{"title": page, "published": 1973}])
    assert dict(result.records[0].pica3)["4000"].startswith("The @Elizabethan theatre : papers")
    assert result.fields["4000"].startswith("The Elizabethan theatre : papers")

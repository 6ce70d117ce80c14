"""What the results say to a cataloguer."""

DECISIONS: dict[str, tuple[str, str]] = {
    "theme": ("680,a", "The congress term {0} is joined to a theme, a person or a group, so the name is sufficient."),
    "fixed place": ("680,a", "The congress term {0} is joined to a fixed place name, so the name is sufficient."),
    "region is theme": ("680,a", "The region is the theme of {0}, so the name is sufficient."),
    "initials": ("680,b", "{0} is a string of initials, or like one, and not the organiser's: it is sufficient."),
    "event name": ("682", "{0} has the character of a name, as a fair, festival or exhibition has: it is sufficient."),
    "no term": ("680,a", "{0} states a theme without a congress term, which is not a sufficient name."),
    "formal only": ("681,a", "The congress term {0} has only formal attributes, so the name is insufficient."),
    "region only": ("681,a", "The congress term {0} has only a region, which is no proper name: it is insufficient."),
    "organiser only": ("681,b", "The congress term {0} has only the organiser, so the name is insufficient."),
    "unspecific": ("Anlage 1", "{0} is an unspecific congress term and gets no heading."),
    "specific": ("Anlage 1", "{0} is unspecific by itself, but here it is made specific and gets a heading."),
    "assembly": ("679", "{0} is a representative body (Vertretungskörperschaft), not a congress."),
    "activity": ("682", "{0} is not treated as a congress, as no expedition, course, prize or project is."),
    "entry under": ("681", "The congress is entered under its organiser, whose heading is {0}."),
    "hinted verdict": ("hint", "The hint sets the verdict to {0}."),
    "hint": ("hint", "The hint sets the {0} to {1}."),
    "established": ("478", "The text already is a heading, so it keeps its name."),
    "kept": ("478", "The text already is a heading and stays one, although the rules would give it none."),
    "council": ("472", "An ecumenical council is entered in Latin, as {0}."),
    "left out": ("480,1", "The {0} {1} is left out of the name."),
    "parallel": ("481", "Of the parallel names, {0} gives the heading; the others are references."),
    "special name": ("482", "The name with the special theme gives the heading; {0} is a reference."),
    "changing theme": ("485", "The theme {0} changes within the series and is left out."),
    "qualifier": ("483", "Number, year and place, as far as known, form the Ordnungshilfe {0}."),
    "place from name": ("483", "No other place is stated, so {0} in the name gives the place."),
    "series": ("484", "The heading stands for several congresses of a series, so it has no place."),
    "whole series": ("486", "The series is entered as a whole, without Ordnungshilfe."),
}
"""The paragraph and the sentence of each step."""

REFERENCE = "A reference is made from {0}."

DOUBTS: dict[str, str] = {
    "name_unsure": "The name may be read otherwise{0}. Check it, or correct the name.",
    "no_term": "{0} has no congress term; whether it is a name or a theme is a guess. The hint verdict settles it.",
    "title_as_theme": "The term stands bare beside a title; cataloguers often formed {0}. The hint verdict settles it.",
    "region_or_theme": "If {0} is the theme, the name is sufficient. The hint place_is_theme settles it.",
    "place_fixed": "{0} may or may not be a fixed part of the name. The hint place_is_fixed settles it.",
    "unspecific_term": "{0} is a term of Anlage 1, but one of its exceptions may apply. The hint verdict settles it.",
    "organiser_or_name": "{0} may be the organiser or a part of the name. The hint organiser or verdict settles it.",
    "changing_theme": "{0} is taken for a theme that changes within the series (§ 485); it may belong to the name.",
    "case_unsure": "The term was put into the nominative singular, and its adjectives may not agree with it.",
    "parallel_names": "If it always meets in one country, that language wins. The hint home_country settles it.",
    "joint_congress": "The text names a further congress, {0}, which needs a heading of its own.",
    "place_unknown": "The place {0} is not in the gazetteer and is kept as typed.",
    "place_ambiguous": "{0} has namesakes that may be meant. The hint place settles it.",
    "place_form": "The place {0} may have another name in its own language. The hint place settles it.",
    "place_inferred": "{0} is taken for the place, though the text does not say so plainly. The hint place settles it.",
    "number_unsure": "The number {0} stands with another name on the page. The hint number settles it.",
    "year_unsure": "The year {0} may belong to the theme or the title. The hint year settles it.",
    "entry_unsure": "The heading of the organiser, {0}, needs a look; kongress body tells why.",
    "heading_differs": "The heading is kept, but the rules would {0}.",
}
"""The sentence of each review code."""

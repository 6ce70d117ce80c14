"""The weights of the evidence that some words are the place of a meeting. Those that apply are added up."""

from typing import Final

# Thresholds
ATTESTED: Final = 1.5  # a place with less is flagged
STATED: Final = 2.0  # from here on a town is the stated place, and so no part of the name
SETTLED: Final = 4.0  # above this, no venue is searched for another town; more counts nothing in a choice

# A town's name by itself
WELL_KNOWN: Final = 1.0  # curated, or with LARGE_TOWN inhabitants
LESSER_KNOWN: Final = 0.5
ALSO_A_WORD: Final = -1.5  # unless it is curated
LARGE_TOWN: Final = 50_000
CITY: Final = 100_000  # two of them beside a slash are two places
MIDDLE_TOWN: Final = 10_000  # enough between a comma and the last year, though it is also a word

# A known town that stands apart
WITH_AREA_AND_DATE: Final = 5.0  # Lyon, France, May 3, 1990
WITH_AREA: Final = 3.0
WITH_BARE_AREA: Final = 1.0  # Vienna Austria
BESIDE_DATE: Final = 2.0
AFTER_IN: Final = 1.5
LISTED: Final = 1.5  # after another stated town
AFTER_VENUE: Final = 1.0
SET_OFF: Final = 1.0  # between two marks
LAST_OR_BEFORE_VENUE: Final = 1.0
OPENS_TITLE: Final = -2.0
DOUBTFUL_FORM: Final = -1.5  # initials, or after an `and` that continues no list of towns
AT_MOST_IN_THEME: Final = 1.0  # also for an editor's home town

# A name that the gazetteer lacks
UNKNOWN_WITH_AREA: Final = 3.0
DISTRICT: Final = 3.0
UNKNOWN_AFTER_DATE_AND_IN: Final = 2.5
UNKNOWN_BESIDE_DATE: Final = 2.0
IN_SLOT: Final = 2.0  # only if the page has no other place

# A town that ends a longer phrase
AFTER_TERM: Final = 1.5  # Handwerksmesse München
AFTER_THEME: Final = 1.0  # and before a date or its country
SUPPORT: Final = 1.0  # for a date, and for a country, beside one of these two
IN_HOST: Final = 0.5  # Kunsthalle Tübingen
HOST_DATED: Final = 0.3
HOST_WITH_AREA: Final = 0.1
HOST_IS_VENUE: Final = 0.55
VENUE_AT_DATE: Final = 1.5  # at least, for a phrase of its own beside a full date: Stadtsparkasse Köln, 3. Mai 1972
PROMINENCE_IN_PHRASE: Final = 0.5  # the share of its prominence that such a town keeps
NAMES_HOST: Final = 0.75  # Syracuse University
ANYWHERE: Final = 0.375

# The choice among several
AT_THE_DATE: Final = 2.0
BEFORE_THE_NAME: Final = -0.4
IN_RESPONSIBILITY: Final = -0.5
AMONG_CREDITS: Final = -1.0

"""What each piece of evidence counts for, and where the lines are drawn. All scores run from 0 to 1."""

from typing import NamedTuple


class Likeness(NamedTuple):
    """How alike two names are, and the kind of agreement that earned the score."""

    score: float
    kind: str


# What a pair of words counts for
SAME_WORD, TRANSLATED, MISTYPED, COGNATE, COMPOUND = 1.0, 0.95, 0.9, 0.85, 0.6

# A long name and its initials; the beginnings of its words; letters of which LOOSE_SHARE are its initials
INITIALS, SYLLABLES, LOOSE, LOOSE_SHARE = 0.86, 0.72, 0.4, 0.6

# Two names
IDENTICAL, DIFFERENT = Likeness(1.0, "same"), Likeness(0.0, "different")
CONTRAST = Likeness(0.2, "contrast")  # they share much, but differ as the names of two congresses do
FAINT = Likeness(0.3, "similar")  # only initials or a term agree
BUILT_ALIKE = Likeness(0.3, "other language")
CONVINCING = 0.8  # below this, acronyms and title pages are tried too
STRONG = 0.7  # needs no number to back it
NEARLY_SAME = 0.9

# Names with one theme start at SAME_THEME, and each difference has its cost (§ 485,3)
SAME_THEME, ONLY_SPELLING = 0.99, 0.97
COST_OF_SPELLING, COST_OF_EXTRAS, COST_OF_ATTRIBUTES, COST_OF_REGIONS = 0.02, 0.02, 0.03, 0.03
COST_OF_RIVAL_ATTRIBUTES, COST_OF_OTHER_TERM, COST_OF_MISSING_TERM = 0.09, 0.12, 0.05
COST_OF_MORE_ATTRIBUTES = 0.05  # an International Joint Conference is seldom called a Conference
OTHER_EVENT = Likeness(0.6, "similar")  # a fair and its conference; Thomas Mann and Heinrich Mann; part 1 and 2
ONE_WORD_TWO_TERMS = Likeness(0.66, "similar")  # Weintag and Weinfest

# One theme lies within the other
BEFORE_SUBTITLE, LONG_PART, GOOD_PART, FAIR_PART, SCATTERED_PART, SHORT_PART = 0.82, 0.8, 0.74, 0.72, 0.66, 0.55
FEW_WORDS, SOME_WORDS = 2, 3  # counts of shared words

# Themes that overlap: from LEAST_SHARE of their words on, the score is OVERLAP_BASE + OVERLAP_GAIN * share
LEAST_SHARE, OVERLAP_BASE, OVERLAP_GAIN = 0.25, 0.2, 0.6
KINDRED, KINDRED_SHARE, KINDRED_RATIO = Likeness(0.5, "spelling"), 0.4, 75  # few words agree, but most letters (in %)
FRAME_SHARE = 0.7  # below this, names with one term are one frame, filled with two themes
RAISED_SHARE, LARGE_SHARE = 0.85, 0.6  # a large share of more than SOME_WORDS is raised
TRANSLATED_SHARE, TRANSLATED_WORDS = 0.5, 1.5  # in two languages, less is needed for that

# Names without a theme
BARE_SAME, BARE_CHANGED = Likeness(0.99, "spelling"), Likeness(0.72, "minor change")
BARE_PART, BARE_LOOSE_PART, BARE_IN_THEME = Likeness(0.72, "part"), Likeness(0.5, "part"), Likeness(0.45, "part")
SHARED_INITIALS, ONLY_INITIALS = Likeness(0.72, "acronym"), Likeness(0.45, "acronym")

# References and title pages
NAMED_AS_REFERENCE = Likeness(0.96, "reference")
NEEDS_NO_REFERENCE, COST_OF_REFERENCE = 0.95, 0.04
WHOLE_ON_PAGE, MOST_ON_PAGE, NAMED_ON_PAGE, WORDS_ON_PAGE = 0.89, 0.78, 0.72, 0.5
WORDS_PER_MISSING = 5  # a page may lack one word in so many
LEAST_CHANCE = 0.03  # of an alternative that is compared

# Hosts and acronyms
SAME_HOST = 0.85
SAME_PART = Likeness(0.95, "minor change")  # one part of one host, however it is worded
SAME_LABEL = Likeness(0.93, "acronym")  # like names that go by one acronym

# Two rows
LINK, NEAR = 0.8, 0.6  # from here they are one congress; from here they are worth a look
# The model (models/duplicates.json) scores two rows. It cannot link them below the LEAST likeness of their names,
# which goes by how many of number, year and place agree.
LEAST, LEAST_IF_FLAGGED = {1: 0.92, 2: 0.2, 3: 0.0}, {1: 0.93, 2: STRONG, 3: 0.3}
SAME_SERIES = 0.94  # the likeness that two names without number and year need
FEW, MANY = 3, 8  # steps in how many different numbers one town and year has
CITY = 500_000  # inhabitants, from which a town is never quiet
QUIET_YEARS, QUIET_FILE = 2, 100  # a town is quiet if it has at most so many years, in a file of so many towns
NEAR_SHARE, JUST_SHORT = 0.72, LINK - 0.01  # with this share of the needed likeness, a score rises to just short
SLIP = 0.65  # all agrees but the number, or but the place
SAME_BODY = 0.8  # the likeness above which two organisers are one

# The part of the names' likeness that counts when something speaks against them
IF_CONFLICT, IF_CONFLICT_PER_PART, IF_OTHER_ORGANISER = 0.4, 0.05, 0.3
IF_NOTHING_DATES = 0.55  # the 11th congress, and that of 1990
IF_GENERIC_TWO_PARTS, IF_GENERIC, IF_ONLY_OCCASION, IF_UNLIKE = 0.7, 0.5, 0.5, 0.7

# Blocking and clustering
CROWD = 16  # a key that more rows share says too little by itself
ACRONYM_CROWD, MOST_RIVALS = 4 * CROWD, 2 * CROWD
KEY_LETTERS, MOST_YEARS = 6, 5  # of a stem, and of a span of years, that serve as keys
NEIGHBOURS, RAREST_WORDS = 6, 3  # a row meets its neighbours in a crowd, and the rows that share its rarest words
CLUSTER_TIE = 0.02

# Matching
LEAST_CANDIDATE = 0.15
SIBLING_TIE, MATCH_TIE = 0.03, 0.001  # how close a rival may come, if it conflicts with the best; if not

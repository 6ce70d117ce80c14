"""Where the lines are drawn between series. Shares run from 0 to 1."""

# Numbering
LONGEST_PAUSE = 6  # years between two congresses whose numbers are taken to continue
LONGEST_STEP = 5  # from one number to the next that the file has
USUAL_PACES = (1, 2)  # years from one congress to the next, where the file does not tell
HIGH_NUMBER = 8  # few series get so far, so one seldom continues another by chance
TOLERATED = 0.25  # the share of congresses that may clash, if the names leave no doubt

# The share of their words that two names need in common, if the one counts on where the other stops
CONTINUES, CONTINUES_AFTER_GAP = 0.7, 0.8
CONTINUES_WITH_SIGN = 0.5  # the same town or organiser, a high number
EASED_BY_PART = 0.1  # is added if one name lies within the other
LEAST_SHARE = 0.3
LONG_THEME = 3  # words
BUSY = 3  # an organiser of more names than this is no sign of one series
SETTLED = 3  # congresses in one town that make it the seat of a series
SAME_WORD = 0.8  # the credit from which two words are one
COMMON_WORD, LEAST_WEIGHT = 5, 0.3  # a word of more names than this weighs less, but not less than that
TELLING = 0.55  # the least weight of the words that two names share

# The share of a name's words that its acronym must use
SPELLS, SPELLS_ALONE = 0.6, 0.8  # with another sign; without

# Growth
NEIGHBOURS, OF_A_CROWD = 16, 4  # names with one key that all meet; of more, the longest series that the others meet
RAREST_WORDS = 3  # of a name, under which its continuation is sought
MOST_CHECKED = 200  # congresses of a series that are held against another
MOST_ORGANISERS, MOST_MEETINGS = 30, 50  # that are told apart under one name; under one number or year
MOST_RUNS = 50  # in the qualifier of a collective heading

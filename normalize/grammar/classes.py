"""The word classes. This is the only module that knows the character that stands for each in a shape.

A constant holds the characters of one class or of a group of classes, so `word.code in PARTICLE` asks for any
particle. Patterns use the same names in lower case.
"""

from typing import Final

TERM: Final = "T"  # a congress term: Tagung, Symposium
WEAK_TERM: Final = "u"  # a term that is also an everyday word: Tag, School
FORMAL: Final = "A"  # a formal attribute: International, Wissenschaftlich
FREQUENCY: Final = "F"  # Annual
GEOGRAPHIC: Final = "G"  # a geographic adjective: Deutscher
BODY: Final = "B"  # a noun that names a body: Gesellschaft
WEAK_BODY: Final = "b"  # one that is also an everyday word, or a plural: Group, Vereine
HOST: Final = "C"  # a body that also lends its rooms: Universität
VENUE: Final = "V"  # Hotel, Stadthalle
INITIALS: Final = "I"  # IEEE
CAPITALISED: Final = "W"  # any other word with a capital
LOWER: Final = "w"  # any other word in lower case
COUNTED: Final = "k"  # what an ordinal counts within a theme: Century

DIGIT_ORDINAL: Final = "o"  # 58., 3rd
WORD_ORDINAL: Final = "O"  # Third
ROMAN: Final = "R"  # IV
SMALL_NUMBER: Final = "n"  # up to 31
LARGE_NUMBER: Final = "N"  # any other that is no year
YEAR: Final = "Y"  # 1968
SHORT_YEAR: Final = "y"  # '68
MONTH: Final = "M"  # Mai
DAY_MONTH: Final = "d"  # 16.06.
DIGIT_DATE: Final = "Z"  # 16.06.2014

ARTICLE: Final = "a"  # the
GENITIVE: Final = "g"  # of, des
TOPIC: Final = "t"  # for, für
ABOUT: Final = "i"  # on, über
LOCATIVE: Final = "l"  # in, at
RANGE: Final = "r"  # to, bis
PREPOSITION: Final = "p"  # any other: with
AND: Final = "&"  # a conjunction

WRAPPER: Final = "K"  # Proceedings
OCCASION: Final = "J"  # anlässlich
HELD: Final = "H"  # held, abgehalten
ORGANISED_BY: Final = "S"  # veranstaltet
SPONSORED_BY: Final = "s"  # sponsored
EDITED_BY: Final = "E"  # herausgegeben
PUBLISHED: Final = "U"  # erschienen
CONTEXT: Final = "X"  # im Rahmen
THEME_CUE: Final = "h"  # zum Thema
NAMESAKE: Final = "m"  # gleichnamig
OTHERS: Final = "e"  # u.a.

ISBD_COLON: Final = ":"  # a colon after a blank
COLON: Final = "!"  # a colon without one
ISBD_SLASH: Final = "/"  # a slash after a blank
PLUS: Final = "+"  # a plus, or a slash without a blank
COMMA: Final = ","
SEMICOLON: Final = ";"
STOP: Final = "."  # also ? and !
DASH: Final = "-"
EQUALS: Final = "="
OPEN: Final = "("  # also <
CLOSE: Final = ")"  # also >
OPEN_SQUARE: Final = "["
CLOSE_SQUARE: Final = "]"
QUOTE: Final = '"'
APOSTROPHE: Final = "'"
ELLIPSIS: Final = "_"
SYMBOL: Final = "x"  # any other mark

# The parser gives these three to words in place of their own class.
DATE: Final = "D"  # any word of a date
TOWN: Final = "P"  # any word of the stated place
AREA: Final = "Q"  # the country or state after it

ANY_TERM: Final = TERM + WEAK_TERM
ATTRIBUTE: Final = FORMAL + FREQUENCY + GEOGRAPHIC
ADJECTIVE: Final = FORMAL + GEOGRAPHIC
INSTITUTION: Final = BODY + HOST
ANY_BODY: Final = INSTITUTION + WEAK_BODY
SITE: Final = HOST + VENUE
WORD: Final = CAPITALISED + LOWER
PROPER: Final = CAPITALISED + MONTH + GEOGRAPHIC  # what a place is mostly called
TOWN_WORD: Final = PROPER + FORMAL + WEAK_TERM + WEAK_BODY + VENUE  # what else it may be called
ORDINAL: Final = DIGIT_ORDINAL + WORD_ORDINAL
ANY_ORDINAL: Final = ORDINAL + ROMAN
CARDINAL: Final = SMALL_NUMBER + LARGE_NUMBER
NUMERAL: Final = ANY_ORDINAL + CARDINAL
DAY: Final = SMALL_NUMBER + DIGIT_ORDINAL
ANY_YEAR: Final = YEAR + SHORT_YEAR
CONTENT: Final = ANY_TERM + ATTRIBUTE + ANY_BODY + VENUE + INITIALS + WORD + COUNTED + MONTH + ROMAN + CARDINAL + SYMBOL
THEME_LINK: Final = GENITIVE + TOPIC + ABOUT
LINK: Final = THEME_LINK + LOCATIVE + PREPOSITION
PARTICLE: Final = ARTICLE + LINK + RANGE + AND
LEAD_IN: Final = ARTICLE + LOCATIVE + PREPOSITION  # what may introduce a date or a place
CREDIT: Final = ORGANISED_BY + SPONSORED_BY + EDITED_BY
CUE: Final = CREDIT + HELD + CONTEXT + OCCASION + PUBLISHED
ISBD_MARK: Final = ISBD_COLON + SEMICOLON + ISBD_SLASH + EQUALS
ROUND: Final = OPEN + CLOSE
SQUARE: Final = OPEN_SQUARE + CLOSE_SQUARE
ANY_QUOTE: Final = QUOTE + APOSTROPHE

"""Split a cleaned text into tokens. Each keeps the blank before it, so the tokens add up to the text."""

import re

_LETTER = r"[^\W\d_]"
_PART = r"[\w\u0300-\u036f\u02b9-\u02bf]"
_TOKEN = re.compile(
    rf"""\ ?+[A-Za-z][A-Za-z0-9]*+(?![^\ ,;)]) | ,(?=\ )       # the common cases first: a plain word, a comma,
      | \ ?+[0-9]{{1,3}}\ (?i:th|nd|rd|(?<=1\ )(?-i:st|ST))(?=\ )  # 11 th, from a superscript
      | \ ?+[A-Za-z0-9]++(?![^\ ,;)])                         # a plain number,
      | \ ?+(?:[A-Za-z0-9]++(?=:)(?!:[ae]\ )                  # a plain word before a colon,
      | ,,(?=\w) | ''                                         # quotation marks, as typed
      | (?:{_LETTER}{{2,}}+\([a-zäöü]{{1,5}}\)|\({_LETTER}{{1,9}}-?\)(?={_LETTER}{{3}})){_LETTER}*+  # Alter(n), (Re)Use
      | [,:;()\[\]-](?!-)                                     # a mark, the first of two days
      | [0-9]{{1,2}}(?=-[0-9])
      | [0-9]{{1,3}}(?:\^|:[ae])(?=\ )                         # 2^, 8:e
      | \d{{4}}-\d\d-\d\d(?!\d)                              # 2014-06-16
      | \d\d?\.\d\d?\.(?:\ ?\d{{4}}|\d\d)?(?!\d)             # 16.06.2014
      | \d\d?/\d\d?/\d\d(?:\d\d)?(?!\d)
      | \d\d?\.\ \d\d?\.\ \d{{4}}(?!\d)
      | \d{{1,3}}(?:\.\d+)++                                 # 6.1
      | \d{{1,3}}\.(?:[ºª°]|(?:er|[oa])\b|(?!\.))             # 58., 4.º, 1.er
      | \d+(?:st|nd|rd|th)(?=-\d)
      | \d++(?!\w|-{_LETTER}|[ºª°])
      | ['’‘`]\d\d(?!\w)                                     # '99
      | (?:{_LETTER}\.){{2,}}+(?!-)                          # e.V.
      | (?:['’](?=[st]-))?\w{_PART}*+
        (?:(?:\.?-(?:&-)?|[‐‑&@·*]|/(?={_LETTER})|['’](?={_LETTER})|\.(?=[a-z\d]))(?!\d{{4}}){_PART}++)*+
        (?:-(?=[\ ,])|\.(?!\.)|°|\$[a-z]?(?=\ [a-z]|$))?     # Robert-Musil-Symposium, Kinder-, Internat., US$
      | \.{{2,}} | -{{2,}} | \$[a-hn] | [^\ ]
    )""",
    re.VERBOSE,
)

tokenise = _TOKEN.findall

"""Gather the readings without a congress term: acronyms (§ 680,b) and plain names (§ 682)."""

import re

from normalize.parse.candidate import NOWHERE, Candidate
from normalize.parse.features import is_whole, title_proper
from normalize.parse.heads import trim
from normalize.parse.source import Source

_MOST = 6
_ACRONYM = re.compile(r"II?(?=(?P<dated>-?(?:[DnNYy]|R(?![IWw])))|[,):;/!(-]|$)")
_BEFORE_ACRONYM = re.compile(r"(?:^|[,:;/(\[.!Woi-]|K[glpt]a?)$")
_PLAIN = re.compile(
    r"""(?: ^ | (?<=[,:;/\[.-]) | (?<=[KJX][glpt]) | (?<=[KJX][glpt]a) ) a?
        (?P<number>[oO])? (?P<name>(?:[WGAMIbVCk]|^w(?=[nNRD]))[WGAMIwbVk&+gatilpx]{0,7}?)
        (?= (?P<dated>-?[DR]|[nNy](?:$|[,:;/=\[\]"])) | [,:;/=\[\]"] | l?P | $ )""",
    re.VERBOSE,
)
_OCCASION = re.compile("[lp]{0,2}[DP]")


def find_acronyms(source: Source, context: str) -> list[Candidate]:
    """Initials that are not a known organiser's. `context` says what the page's terms offer."""
    shape, words = source.shape, source.words
    found: list[Candidate] = []
    for match in _ACRONYM.finditer(shape):
        start, end = match.span()
        dated = match.lastgroup
        if "body" in words[end - 1].roles or not (dated or not start or shape[start - 1] in "(o"):
            continue
        if start and shape[start - 1] != "," and not _BEFORE_ACRONYM.search(shape, max(start - 3, 0), start):
            continue
        features = ["acronym", "acronym beside " + context, "dated acronym" if dated else "undated acronym"]
        if not start:
            features.append("acronym at start")
        elif shape.find("/", 0, start) >= 0:
            features.append("in responsibility")
        if context == "nothing" and is_whole(shape, start, end):
            features.append("whole")
        number = (start - 1, start) if shape[start - 1 : start] == "o" else NOWHERE
        found.append(Candidate("acronym", (start, end), -1, NOWHERE, number, NOWHERE, NOWHERE, NOWHERE, features))
        if len(found) == _MOST:
            break
    return found


def find_plain_names(source: Source, context: str) -> list[Candidate]:
    """Names with a number or year and, where the page has no term, its title as the last resort."""
    shape = source.shape
    found: list[Candidate] = []
    for match in _PLAIN.finditer(shape):
        number = match.span("number") if match["number"] else NOWHERE
        if (number[1] or match["dated"]) and match["name"].strip("I") and len(found) < _MOST:
            name = trim(shape, *match.span("name"))
            features = ["plain name", "plain beside " + context, "plain numbered" if number[1] else "plain dated"]
            features.append("plain short" if name[1] - name[0] < 3 else "plain long")
            features += ["plain at start"] if not match.start() else []
            found.append(Candidate("plain", name, number=number, features=features))
    if context == "nothing":
        end = title_proper(shape)[1]
        if occasion := _OCCASION.search(shape, 1, end):
            end = trim(shape, 0, occasion.start())[1]
        if all(candidate.head[1] != end for candidate in found):
            number = (0, 1) if shape[0] in "oO" and end > 1 else NOWHERE
            found.append(Candidate("plain", (number[1], end or len(shape)), number=number, features=["title alone"]))
    for candidate in found:
        if is_whole(shape, *candidate.head):
            candidate.features.append("whole")
    return found

"""What the results for serials say to a cataloguer."""

from normalize.result import Decision, Review

DECISIONS: dict[str, tuple[str, str]] = {
    "numbered": ("ZDB 1.2", "The meetings are numbered, so the congress is periodic."),
    "recurring": ("ZDB 1.2", "{0} shows that the congress recurs, so it is periodic."),
    "dated": ("ZDB 1.2", "{0} met under this name in several years, so it is taken to be periodic."),
    "counted": ("ZDB 3.4", "Each counted volume reports on a meeting of one congress, so it is periodic."),
    "hinted": ("hint", "The hint says that the congress is {0}."),
    "not periodic": ("ZDB 1.3", "No numbering or attribute shows one recurring congress: it is not periodic."),
    "various": ("ZDB 1.3", "Only a common title joins these meetings, so they are not one periodic congress."),
    "series": ("ZDB 1.3", "{0}: {1} is recorded as a Schriftenreihe, with years of publication only."),
    "single": ("ZDB 1.3", "{0}: no periodic congress and no counted series, so each is a monograph."),
    "assembly": ("ZDB 1.3", "{0}: {1} is a representative body (§ 679); its publication is an ordinary serial."),
    "named": ("680", "{0} is a sufficient name, so the congress is a corporate body, entered as a whole (§ 486)."),
    "unnamed": ("681", "{0} is not a sufficient name, so the congress is no corporate body."),
    "named wins": ("ZDB 1.4", "{0}: of the congresses on the page, {1} is the more important."),
    "sub-event": ("ZDB 3.5", "{0}: {1} is not periodic by itself and is passed over."),
    "singular": ("ZDB 3.4", "The title has the congress in the plural; the heading {0} has the singular (§ 484,2)."),
    "repeated title": ("ZDB 3.3", "The title {0} is constant: two congresses in a row have it."),
    "marked title": ("ZDB 3.3", "The title {0} is constant: it has a {1}."),
    "mirroring title": ("ZDB 3.3", "The title {0} counts as constant: it mirrors the theme in the congress's name."),
    "hinted title": ("hint", "The hint says that the title {0} is constant."),
    "2.1.1": ("ZDB 2.1.1", "{0}: an organiser and an unspecific title make a serial, whatever the year."),
    "2.1.2": ("ZDB 2.1.2", "{0}: an organiser and changing specific titles make a Schriftenreihe, whatever the year."),
    "2.1.3": ("ZDB 2.1.3", "{0}: an organiser and a constant specific title make a serial, whatever the year."),
    "2.2.1": ("ZDB 2.2.1", "{0}: a named congress with an unspecific title is a serial up to 1989."),
    "2.2.2": ("ZDB 2.2.2", "{0}: a named congress with changing specific titles is a monograph, whatever the year."),
    "2.2.3.1": ("ZDB 2.2.3.1", "{0}: a named congress with a constant specific title is a serial up to 1989."),
    "2.2.3.2": ("ZDB 2.2.3.2", "{0}: a named congress is a serial up to 1989, under the title without its year."),
    "2.2.3.3": ("ZDB 2.2.3.3", "{0}: a named congress is a serial up to 1989, and the counted title a Schriftenreihe."),
    "3.2.1": ("ZDB 3.2.1", "{0}: without a sufficient name or an organiser, the title gets the main entry."),
    "3.4": ("ZDB 3.4", "{0}: the congress is in the title and the volumes are counted: a serial, also after 1989."),
    "cut": ("ZDB 1.4", "{0}: published in 1990 or later, so each congress is a monograph (§ 687)."),
    "combined": ("ZDB 2.2.3.3", "The one existing record for congress and Schriftenreihe is kept and amended."),
    "broken off": ("ZDB 3.3", "The record {0} is broken off, because later volumes are monographs."),
    "title": ("ZDB 3.6.1", "The title proper is {0}; what is not grammatically joined to it follows."),
    "specific title": ("ZDB 3.6.2", "The title proper is {0}; the congress follows it."),
    "name change": ("ZDB 3.7.1", "Heading or specific title change from {0} to {1}: the records are linked."),
    "title change": ("ZDB 3.7.2", "The title changes from {0} to {1}: the records are linked (3.7.3)."),
    "kind change": ("ZDB 3.7.4", "Of {0} and {1} only one is a named congress: only title records can be linked."),
    "concordance": ("ZDB 3.8", "Volumes appear in {0}, which a concordance records."),
    "contained": ("ZDB 3.8", "Volumes appear in {0}; without their numbers there, a link replaces the concordance."),
    "halves": ("ZDB 2.2.3.3", "A concordance joins the congress publication and the Schriftenreihe {0}."),
    "one-sided": ("ZDB 3.8", "The concordance with {0} is very long and is entered on this side only."),
    "numbering": ("ZDB 3.9", "Number, year and, if it differs, the year of publication give the numbering {0}"),
    "changing places": ("ZDB 3.9", "The place of publication changes, so neither place nor publisher is named."),
    "parallel": ("ZDB 3.10.2", "Parallel titles are unified under {0}, if possible in the language of the heading."),
}  # fmt: skip
"""The section and the sentence of each step."""

DOUBTS: dict[str, str] = {
    "periodic_unsure": "No number or attribute shows whether “{0}” is periodic. Decide with the hint periodic.",
    "plural_unsure": "“{0}” is a congress series only if its meetings bear that name. Decide with the hint periodic.",
    "heading_unsure": "The single meetings may be named otherwise than “{0}”. If so, give the hint series_heading.",
    "organiser_missing": "“{0}” is no sufficient name, and no organiser is named. Give one as the hint organiser.",
    "organiser_unsure": "The organiser's heading “{0}” is in doubt; `kongress body` says why. "
    "Give the right heading as the hint organiser.",
    "title_unsure": "Whether the title “{0}” stays the same is not shown. Decide with the hint constant_title.",
    "title_after": "{0}: “{1}” follows the congress and is taken for a specific title. If it is none, leave it out.",
    "volume_unsure": "{0}: the number {1} is taken for a part of one meeting's report. "
    "If the volumes are counted through, give the hint volume.",
    "two_congresses": "{0}: the page also names “{1}”. Check whether it needs a record of its own (ZDB 1.4, 3.5).",
    "drops_out": "{0}: the title “{1}” makes it a monograph, between volumes of the serial. "
    "If that only names a part of the congress (ZDB 3.5), leave it out.",
    "no_congress": "{0}: no congress is named, so the whole is taken for a Schriftenreihe. "
    "If the volume names one, add it to the title.",
    "names_differ": "“{0}” is taken to continue “{1}”, but the numbering does not show it. "
    "Check whether they are two publications.",
    "name_or_theme": "“{0}” names one congress only. "
    "If a part of it is that meeting's theme, there is no change of name (§ 485); set the theme apart with ' : '.",
    "translation": "“{0}” is taken for “{1}” in another language, although no title page has both. "
    "Check that they are one.",
    "parallel_names": "If “{0}” always meets in one country, that language wins. If so, give the hint home_country.",
    "first_missing": "The earliest volume given is {0}, but the numbering must begin with the first that appeared. "
    "Add that volume.",
    "cut_unsure": "The record ends with “{0}”. Check whether further volumes appeared before 1990, and add them.",
    "number_missing": "{0}: no number is stated, unlike in earlier volumes. Give it as the hint number.",
    "year_missing": "{0}: the year of the congress is not stated, so the year of publication stands in for it in the "
    "numbering. Give it as the hint year.",
    "published_missing": "{0}: the year of publication is missing. Give it as the hint published.",
    "published_early": "{0}: published in {1}, before the congress of {2}. Check both years.",
    "order_conflict": "{0}: the numbers and the years of the congresses contradict each other. Check both.",
    "cut_crossed": "{0}: published from 1990, but a later congress appeared before that, so the record has a gap. "
    "Check the years of publication.",
    "hint_unused": "The hint {0} has no effect in case {1}. Leave it out, or check the case.",
}  # fmt: skip
"""The sentence of each review code."""


def ranges(numbers: list[int]) -> str:
    """`1, 3, 7-9`."""
    runs: list[list[int]] = []
    for number in sorted(set(numbers)):
        if runs and runs[-1][-1] == number - 1:
            runs[-1].append(number)
        else:
            runs.append([number])
    return ", ".join(f"{run[0]}-{run[-1]}" if len(run) > 2 else ", ".join(map(str, run)) for run in runs)


class Log:
    """The decisions and doubts of one publication, each once and in order."""

    def __init__(self) -> None:
        self.decisions: dict[Decision, None] = {}
        self.review: dict[Review, None] = {}

    def decide(self, key: str, *values: object) -> None:
        """Add a step."""
        rule, sentence = DECISIONS[key]
        self.decisions[Decision(rule, sentence.format(*values))] = None

    def doubt(self, code: str, *values: object) -> None:
        """Add a review entry."""
        self.review[Review(code, DOUBTS[code].format(*values))] = None

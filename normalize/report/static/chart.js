// The bars of verdicts and of reasons for doubt. They count the whole run, and each bar filters the rows.

const VERDICTS = ["sufficient", "insufficient", "not_congress", "failed"];
const FIRST_BARS = 5;

function bar(label, count, most, colour, filter, choose) {
  const length = el(`span.length.${colour}`);
  length.style.width = `${(100 * count) / (most || 1)}%`;
  const content = [el("span.label", label), el("span.track", count > 0 && length), el("span.count", count.toLocaleString(language))];
  return button("bar", content, () => choose(filter), { "data-filter": filter, title: t("filter_by", label) });
}

function chart(head, choose) {
  const counts = VERDICTS.map((verdict) => head.verdicts[verdict] ?? 0);
  const verdicts = VERDICTS.map((verdict, index) =>
    bar(t(`verdict.${verdict}`), counts[index], Math.max(...counts), verdict, `verdict.${verdict}`, choose),
  );
  const doubts = head.codes.map(([code, count]) =>
    bar(t(`doubt.${code}`), count, head.codes[0][1], "flagged", `doubt.${code}`, choose),
  );
  const rest = doubts.splice(doubts.length > FIRST_BARS ? FIRST_BARS - 1 : FIRST_BARS);
  return el(
    "div.charts",
    el("section.panel", el("h2", t("verdicts")), verdicts),
    el(
      "section.panel",
      el("h2", t("reasons_for_doubt")),
      doubts.length ? doubts : el("p.quiet", t("no_doubt")),
      rest.length > 0 && el("details", el("summary", t("more_reasons", rest.length)), rest),
    ),
  );
}

// A series as a time line: its meetings in order, its gaps, and where its name changes.

const NAME_COLOURS = 4;

function nameMark(index, series) {
  return el(`span.dot.name${index % NAME_COLOURS}`, series.names.length > 1 && String.fromCharCode(65 + (index % 26)));
}

function gapStop([first, last]) {
  const numbers = first === last ? `${first}.` : `${first}.–${last}.`;
  return el("li.gap", el("div.stop", el("span.dot"), el("strong", numbers), el("span", t(first === last ? "lacking" : "lacking_several"))));
}

/** The stops. A gap stands before the first meeting whose number lies beyond it. */
function stops(series, drawer, cardOf) {
  const gaps = [...series.gaps];
  const found = series.meetings.flatMap(([name, number, year, place, isInConflict, rows]) => {
    const passed = gaps.splice(0, gaps.filter(([, last]) => number !== null && last < number).length);
    const content = [
      nameMark(name, series),
      el("strong", number === null ? "–" : `${number}.`),
      el("span", year ?? "–"),
      el("span.quiet", place),
      isInConflict && el("span.error", t("conflict")),
    ];
    return [...passed.map(gapStop), el(`li.${isInConflict ? "conflict" : ""}`, drawer.opener("stop", content, rows.map(cardOf)))];
  });
  return [...found, ...gaps.map(gapStop)];
}

function seriesView(series, decisions, cardOf) {
  const drawer = rowDrawer(decisions);
  const name = ([heading, rows], index) =>
    el(
      "div.series-name",
      series.names.length > 1 && nameMark(index, series),
      el("h3", heading),
      rows.length > 0 && drawer.opener("link", t("whole_series", rows.length), rows.map(cardOf)),
    );
  const head = [el("div", series.names.map(name)), el("span.where", t("series_of", series.number, series.meetings.length))];
  const line = el("ol.timeline", stops(series, drawer, cardOf));
  const doubts = series.review.filter(([code]) => code !== "series_gap");
  const folded = doubts.splice(3);
  const rest = folded.length > 0 && el("details", el("summary", t("more_reasons", folded.length)), doubtList(folded));
  return groupView(series.review.length ? "flagged" : "", head, line, doubtList(doubts), rest, drawer.node);
}

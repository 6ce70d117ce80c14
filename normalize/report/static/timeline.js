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
function stops(series, drawer, cardOf, decisions) {
  const gaps = [...series.gaps];
  const found = series.meetings.flatMap(([name, number, year, place, isInConflict, rows]) => {
    const passed = gaps.splice(0, gaps.filter(([, last]) => number !== null && last < number).length);
    const corrected = rows.map(cardOf).find((card) => !areAlike(hintsIn(decisions.of(card)), hintsIn(decisions.earlierOf(card))));
    const state = corrected ? stateOf(corrected, decisions) : { number, year, place };
    const content = [
      nameMark(name, series),
      el("strong", state.number == null ? "–" : `${state.number}.`),
      el("span", state.year ?? "–"),
      el("span.quiet", state.place),
      corrected ? el("span.badge.decided", t("corrected")) : isInConflict && el("span.error", t("conflict")),
    ];
    return [...passed.map(gapStop), el(`li.${isInConflict ? "conflict" : ""}`, drawer.opener("stop", content, rows.map(cardOf)))];
  });
  return [...found, ...gaps.map(gapStop)];
}

/**
 * A series is confirmed by checking its rows, and by a common id if it was inferred.
 * A row that has a doubt of its own is left to the queue of rows.
 */
function seriesKind(screen, cardOf) {
  const { decisions } = screen;
  const isPlain = (card) => !card.locked && (card.review ?? []).every(([code]) => code.startsWith("series_"));
  const plain = (series) => (series.plain ??= series.cards.some(isPlain) ? series.cards.filter(isPlain) : series.cards);
  const accept = (series) => {
    const stated = series.cards.map((card) => decisions.of(card).series_id ?? card.hints?.series_id).find(Boolean);
    const isInferred = series.review.some(([code]) => code === "series_inferred");
    const tie = isInferred && { series_id: stated ?? `series of ${handleOf(series.cards[0]).slice(0, 500)}` };
    const checked = new Set(plain(series));
    return series.cards.map((card) => decisions.correction(card, { ...decisions.of(card), ...tie, ...(checked.has(card) && { checked: "yes" }) }));
  };
  const kind = {
    cards: (series) => series.cards,
    needsLook: (series) => series.review.length > 0,
    isDone: (series) => plain(series).every((card) => isSettled(card, decisions)),
    label: (series) => series.names[0][0],
    note: (series) => [...new Set(series.review.map(([code]) => t(`doubt.${code}`)))].join(" · ") || t("series_of", series.number, series.meetings.length),
    accept,
    draw: (series) => seriesView(series, kind, screen, cardOf),
  };
  return kind;
}

function seriesView(series, kind, screen, cardOf) {
  const [drawer, isDone] = [rowDrawer(series, screen), kind.isDone(series)];
  const name = ([heading, rows], index) =>
    el(
      "div.series-name",
      series.names.length > 1 && nameMark(index, series),
      el("h3", heading),
      rows.length > 0 && drawer.opener("link", t("whole_series", rows.length), rows.map(cardOf)),
    );
  const head = [el("div", series.names.map(name)), el("span.where", t("series_of", series.number, series.meetings.length))];
  const line = el("ol.timeline", stops(series, drawer, cardOf, screen.decisions));
  const doubts = isDone ? [] : doubtItems(series, (code) => code !== "series_gap");
  const folded = doubts.splice(3);
  const rest = folded.length > 0 && el("details", el("summary", t("more_reasons", folded.length)), doubtList(folded));
  const actions = el("p.actions", keyButton("primary.confirm", "Enter", t("confirm"), () => screen.decide(kind.accept(series))));
  return groupView(isDone, series.review.length > 0, head, line, doubtList(doubts), rest, actions, drawer.node);
}

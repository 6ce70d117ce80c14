// A row under review: its state, the readings and records on offer, and the keys that decide it.

const MOST_CHOICES = 9;
const REPLACES = { name: ["name", "term", "unread"], place: ["place"], number: ["number"], year: ["date"], organiser: ["organiser"] };

/** The rows of a run, as the review screen needs them. `isOwn` tells the doubts that no group takes care of. */
function rowKind(screen, isOwn) {
  const { decisions } = screen;
  return {
    cards: (card) => [card],
    // A row without a name cannot be corrected, so it would never leave the queue.
    needsLook: (card) => Boolean((card.error && !card.locked) || card.review?.some(([code]) => isOwn(code))),
    isDone: (card) => isSettled(card, decisions),
    label: (card) => labelOf(stateOf(card, decisions)),
    note: (card) => (card.error ? t("verdict.failed") : [...new Set(card.review?.map(([code]) => t(`doubt.${code}`)))].join(" · ")),
    accept: (card) => (card.error || card.locked ? [] : [decisions.correction(card, { ...decisions.of(card), checked: "yes" })]),
    draw: (card) => rowView(card, screen),
  };
}

/** The other readings and the records of a row, each with its digit. The records come first where linking is the job. */
function choiceLists(card, state, screen, decide) {
  const [values, earlier] = [screen.decisions.of(card), hintsIn(screen.decisions.earlierOf(card))];
  const reading = (other) => {
    const hints = hintsForReading(card, other, hintsIn(values), earlier);
    const note = other.heading ? other.confidence?.toLocaleString(language, { style: "percent" }) : t(`verdict.${other.verdict}`);
    return { text: labelOf(other), note, values: hints, isChosen: !isEmpty(hints) && areAlike(hints, hintsIn(values)) };
  };
  const record = ([id, heading, score]) => ({ id, text: heading, note: `${id} · ${score.toLocaleString(language)}`, values: { ...values, match: id }, isChosen: id === state.match });
  const canLink = !(screen.command in GROUP_DOUBTS);
  const candidates = (canLink && (state.candidates ?? card.candidates)) || [];
  const lists = [["alternatives", (card.alternatives ?? []).map(reading)], ["candidates", candidates.map(record)]];
  let digit = 0;
  const choice = (key, { id, text, note, values, isChosen }) =>
    el("li", keyButton("choice", key, [el("span.offer", text), el("span.rule", note)], (event) => decide(values, event), { "data-match": id, "aria-pressed": isChosen }));
  const none = { id: "none", text: t(candidates.length ? "none_of_these" : "not_this_record"), values: { ...values, match: "none" }, isChosen: values.match === "none" };
  return (screen.command === "match" ? lists.reverse() : lists).map(([kind, offers]) => {
    const items = offers.slice(0, MOST_CHOICES - digit).map((offer) => choice(String(++digit), offer));
    if (kind === "candidates" && canLink && (items.length || card.match || state.match)) items.push(choice("0", none));
    return items.length > 0 && el(`section.choices.${kind}`, offers.length > 0 && el("h2", t(kind)), el("ul", items));
  });
}

function decisionInWords(values) {
  const hints = hintsInWords(hintsIn(values));
  const record = values.match && (values.match === "none" ? t("none_of_these") : `${t("match")} ${values.match}`);
  return [hints, record, values.preferred && t("preferred")].filter(Boolean).join(" · ") || t("checked");
}

/** The card of a row. A decision on it brings up the next, unless Shift is held or the row is `within` a group. */
function rowView(card, screen, within = false) {
  const { decisions } = screen;
  const [values, earlier, state] = [decisions.of(card), hintsIn(decisions.earlierOf(card)), stateOf(card, decisions)];
  const [hints, isDone] = [hintsIn(values), isSettled(card, decisions)];
  const [body, marks] = [el("div.decide"), el("p.actions.marks")];
  const decide = (chosen, event) => {
    const change = decisions.correction(card, { preferred: values.preferred, ...chosen, checked: "yes" });
    screen.decide([change], { card, stays: within || event?.shiftKey });
  };
  const change = (key, value, event) => {
    const verdict = key === "name" ? undefined : hints.verdict;
    decide(hintsOf(card, { ...valuesWith(card, hints), verdict, [key]: value }, earlier), event);
  };
  const offerMarks = () => {
    const offer = (key, part) => keyButton(`mark-${part}`, key, [t(`as_${part}`), " ", el("strong", marking[part]())], (event) => change(part, marking[part](), event));
    fill(marks, !card.locked && marking.marked.size > 0 && [offer("n", "name"), offer("p", "place")]);
  };
  const marking = new Marking(card, (kind) => Object.keys(hints).some((key) => hints[key] !== card[key] && REPLACES[key]?.includes(kind)), offerMarks);
  const other = state.verdict === "sufficient" ? "insufficient" : "sufficient";
  const edit = () => {
    const done = (changed) => (changed ? decide({ ...changed, match: values.match }) : screen.drawCurrent());
    fill(body, editor(card, hints, earlier, done)).querySelector("input").focus();
  };
  if (!card.locked) {
    fill(
      body,
      decisions.has(card) && el("p.decision", el("strong", t("your_decision")), " ", decisionInWords(values), state.isPreview && el("span.preview", t("only_a_preview"))),
      choiceLists(card, state, screen, decide),
      el("p.quiet.how", t("how_to_mark")),
      el(
        "p.actions",
        !state.error && keyButton("primary.confirm", "Enter", t("confirm"), (event) => decide(values, event)),
        keyButton("edit", "e", t("correct"), edit),
        !state.error && keyButton("other-verdict", "v", t(`make.${other}`), (event) => change("verdict", other, event)),
        state.verdict !== "not_congress" && keyButton("no-congress", "x", t("verdict.not_congress"), (event) => change("verdict", "not_congress", event)),
        screen.command === "dedupe" && !within && !card.error && !card.is_gone && joinButton(handleOf(card), [card], screen, body),
        decisions.has(card) && keyButton("take-back", "t", t("take_back"), () => screen.decide([decisions.correction(card, {})], { card, stays: true })),
      ),
    );
  }
  const colour = state.error ? "failed" : isDone ? "done" : card.review ? "flagged" : "";
  const doubts = !isDone && doubtList(doubtItems(state));
  const joined = screen.command === "dedupe" && !within && joinedFact([handleOf(card)], screen);
  const node = el(`article.card.row.${colour}`, { tabindex: -1 }, cardHead(state, whereIs(card), isDone), facts(state, [marking.node, marks]), joined, doubts, body, reasons(state));
  node.marking = card.locked ? null : marking;
  return node;
}

/** Opens rows under a cluster or a series. `group.opened` says which, so that they stay open after a decision. */
function rowDrawer(group, screen) {
  const node = el("div.drawer");
  const opener = (classes, text, cards) => {
    const isOpen = group.opened === cards[0];
    const toggle = () => {
      group.opened = isOpen ? null : cards[0];
      screen.drawCurrent();
    };
    if (isOpen) fill(node, paged(cards, (card) => rowView(card, screen, true), 5));
    return button(classes, text, toggle, { "aria-expanded": isOpen });
  };
  return { node, opener };
}

// The rows of a report: their order, search and filter, and the buttons with which they are decided.

const ACCENTS = /[\u0300-\u036f]/g;

/** For searching: without case and accents, and with ä, ae and a alike. */
function folded(text) {
  return text.toLowerCase().normalize("NFD").replace(ACCENTS, "").replaceAll("ß", "ss").replace(/([aou])e/g, "$1");
}

function searchText(card) {
  const references = (card.references ?? []).map(([heading]) => heading);
  const texts = [card.id, card.record, card.text, card.given, card.heading, card.entry_under, card.match, ...references];
  return (card.search ??= folded(texts.join(" ")));
}

function needsLook(card) {
  return Boolean(card.review || card.error);
}

function passes(card, filter, decisions) {
  const [kind, value] = filter.split(".");
  if (kind === "verdict") return card.verdict === value;
  if (kind === "doubt") return card.review?.some(([code]) => code === value);
  if (kind === "all") return true;
  const isDecided = () => decisions.lines.size > 0 && Object.keys(decisions.of(card)).length > 0;
  return kind === "decided" ? isDecided() : needsLook(card) && !isDecided();
}

/** The records that a row may mean, each with the button that chooses it. */
function candidateList(card, chosen, choose) {
  const choice = (id, text) => button("choose", text, () => choose(id), { "data-match": id, "aria-pressed": id === chosen });
  const item = ([id, heading, score]) => el("li", choice(id, t("this_record")), ` ${id} `, el("span.heading", heading), " ", el("span.rule", score.toLocaleString(language)));
  return el("ul.candidates", { "aria-label": t("candidates") }, card.candidates.map(item), el("li", choice("none", t("none_of_these"))));
}

function rowView(card, decisions) {
  const foot = el("div.decide");
  const decide = (values) => {
    if (values) decisions.correct(card, values);
    draw();
    foot.querySelector("button").focus();
  };
  const edit = () => {
    const { checked, match, ...hints } = decisions.of(card);
    const keepMatch = (values) => decide(values && { ...values, ...(match && { match }) });
    fill(foot, editor(card, hints, decisions.earlierOf(card), keepMatch)).querySelector("input").focus();
  };
  const draw = () => {
    const values = decisions.of(card);
    const { checked, match, ...hints } = values;
    const chosen = match && (match === "none" ? t("none_of_these") : `${t("match")} ${match}`);
    const isDecided = Object.keys(values).length > 0;
    const words = [checked && t("checked"), hintsInWords(hints), chosen].filter(Boolean).join(" · ");
    const { checked: wasChecked, match: wasChosen, ...earlier } = decisions.earlierOf(card);
    const isAsShown = hintsInWords(hints) === hintsInWords(earlier);
    const canConfirm = card.review && !checked && isAsShown;
    fill(
      foot,
      card.candidates && candidateList(card, match, (id) => decide({ ...values, match: id })),
      isDecided && el("p.decision", el("strong", t("your_decision")), " ", words),
      el(
        "p.actions",
        button("edit", t("correct"), edit),
        canConfirm && button("confirm", t("confirm"), () => decide({ ...values, checked: "yes" })),
        isDecided && button("undo", t("undo"), () => decide({})),
      ),
    );
  };
  if (!card.locked) draw();
  return cardView(card, foot);
}

/** Opens rows under a cluster or a series. The buttons that open them show which is open. */
function rowDrawer(decisions) {
  const node = el("div.drawer");
  let opener;
  const toggle = (event, cards) => {
    opener?.setAttribute("aria-expanded", false);
    opener = opener === event.currentTarget ? null : event.currentTarget;
    opener?.setAttribute("aria-expanded", true);
    fill(node, opener && paged(cards, (card) => rowView(card, decisions), 5));
    node.querySelector(".card")?.focus();
  };
  return { node, opener: (classes, text, cards) => button(classes, text, (event) => toggle(event, cards), { "aria-expanded": false }) };
}

// One row: its text with coloured parts, its heading, references, doubts and reasons.

const PART_KINDS = ["name", "term", "number", "date", "place", "organiser", "acronym", "parallel", "frequency", "wrapper", "unread"];

function cite(rule) {
  return /^\d/.test(rule) ? `§ ${rule}` : rule === "hint" ? t("hint") : rule;
}

/** The text with its parts marked. Offsets count code points, and a shorter part lies on a longer one. */
function colouredText(card) {
  const letters = Array.from(card.text ?? "");
  const kinds = letters.map(() => "");
  for (const [kind, start, end] of (card.spans ?? []).filter(([kind]) => PART_KINDS.includes(kind)).sort((a, b) => b[2] - b[1] - (a[2] - a[1]))) {
    kinds.fill(kind, start, end);
  }
  const runs = [];
  letters.forEach((letter, index) => {
    if (index && kinds[index] === kinds[index - 1]) runs.at(-1).text += letter;
    else runs.push({ kind: kinds[index], text: letter });
  });
  return runs.map(({ kind, text }) => (kind ? el(`mark.part.${kind}`, { title: t(`part.${kind}`) }, text) : text));
}

function legend() {
  return el("p.legend", PART_KINDS.map((kind) => el(`mark.part.${kind}`, t(`part.${kind}`))));
}

function whereIs(card) {
  const [, unit, number] = card.position?.match(/^(\w+) (\d+)/) ?? [];
  const position = card.record ? `${t("unit.record")} ${card.record}` : unit && `${t(`unit.${unit}`)} ${number}`;
  return [position, card.id && card.id !== card.record && `${t("id")} ${card.id}`].filter(Boolean).join(" · ");
}

function doubtList(review) {
  const item = ([code, message]) => el("li", el("strong", t(`doubt.${code}`)), " ", doubtSentence(code, message));
  return review?.length > 0 && el("ul.doubts", review.map(item));
}

function fact(label, ...values) {
  return values[0] && [el("dt", label), values.map((value) => el("dd", value))];
}

function facts(card) {
  const references = (card.references ?? []).map(([heading, rule]) => [heading, " ", el("span.rule", cite(rule))]);
  const parts = ["number", "year", "place"].map((key) => card[key]).filter(Boolean);
  return el(
    "dl.facts",
    fact(t("text"), el("span.source", card.retyped ? card.given : colouredText(card))),
    fact(t("heading"), card.heading && el("strong.heading", card.heading)),
    !card.heading && [fact(t("name"), card.name), fact(t("ordnungshilfe"), parts.join(", "))],
    fact(t("entry_under"), card.entry_under && el("strong.heading", card.entry_under)),
    fact(t("entry_under_id"), card.entry_under_id),
    fact(t("match"), card.match && el("strong.match", card.match)),
    fact(t("references"), ...references),
    fact(t("gnd"), card.gnd),
    fact(t("alternatives"), ...(card.alternatives ?? [])),
    fact(t("error"), card.error && el("span.error", { lang: "en" }, card.error)),
  );
}

function reasons(card) {
  const step = ([key, ...values]) => fact(cite(settings.steps[key][0]), stepSentence(key, values));
  return card.steps && el("details.why", el("summary", t("why")), el("dl.facts", card.steps.map(step)));
}

/** The card of a row; `more` follows its doubts. */
function cardView(card, ...more) {
  return el(
    `article.card.${card.error ? "failed" : card.review ? "flagged" : ""}`,
    { tabindex: -1 },
    el(
      "header",
      el(`span.badge.${card.verdict}`, t(`verdict.${card.verdict}`)),
      card.rule && el("span.rule", cite(card.rule)),
      card.corrected && el("span.badge.decided", t("with_decision")),
      el("span.where", whereIs(card)),
    ),
    facts(card),
    doubtList(card.review),
    reasons(card),
    more,
  );
}

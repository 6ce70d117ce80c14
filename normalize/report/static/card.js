// One row: its heading, references, doubts and reasons.

const PART_KINDS = ["name", "term", "number", "date", "place", "organiser", "acronym", "parallel", "frequency", "wrapper", "unread"];
const HINT_MENTION = /\b(hint|Vorgabe) ([a-z_]+)(?: (or|oder) ([a-z_]+))?/g;
/** The templates of the translated sentences of a run, by their numbers. */
const templates = {};

function cite(rule) {
  return /^\d/.test(rule) ? `§ ${rule}` : rule === "hint" ? t("hint") : rule;
}

/** A sentence speaks of a hint by its key; the page shows the label of its field. */
function withFieldLabels(text) {
  const label = (key) => (`field.${key}` in settings.labels.en ? t("quoted", t(`field.${key}`)) : key);
  return text.replace(HINT_MENTION, (_, word, key, or, other) => [word, label(key), or, other && label(other)].filter(Boolean).join(" "));
}

/** A sentence of a row or group in the reader's language. Its translations stand in order: doubts, then steps. */
function sentence(owner, index, english) {
  const [template, ...values] = owner[language]?.[index] ?? ["{0}", english];
  return withFieldLabels(format(typeof template === "number" ? templates[template] : template, values));
}

function legend() {
  return el("p.legend", PART_KINDS.map((kind) => el(`mark.part.${kind}`, t(`part.${kind}`))));
}

function whereIs(card) {
  const [, unit, number] = card.position?.match(/(line|row|record|name) (\d+)/) ?? [];
  const position = card.record ? `${t("unit.record")} ${card.record}` : unit && `${t(`unit.${unit}`)} ${number}`;
  return [position, card.id && card.id !== card.record && `${t("id")} ${card.id}`].filter(Boolean).join(" · ");
}

/** The doubts of a row or a series whose codes pass the test. */
function doubtItems(owner, isWanted = () => true) {
  const item = ([code, message], index) => isWanted(code) && el("li", el("strong", t(`doubt.${code}`)), " ", sentence(owner, index, message));
  return (owner.review ?? []).map(item).filter(Boolean);
}

function doubtList(items) {
  return items.length > 0 && el("ul.doubts", items);
}

function fact(label, ...values) {
  return values[0] && [el("dt", label), values.map((value) => el("dd", value))];
}

/** The text as it stands in the input. */
function sourceOf(card) {
  return (card.retyped ? card.given : card.text) ?? "";
}

/** What a result or another reading comes to, in one line. */
function labelOf(reading) {
  const parts = [reading.name, reading.number, reading.year, reading.place].filter(Boolean);
  return reading.heading ?? reading.entry_under ?? (parts.join(" · ") || sourceOf(reading));
}

/** The record that the authority file has for a name, or that it has none. */
function recordFact(card) {
  const record = card.match && el("span.record", el("strong.match", card.match), " ", card.match_heading);
  return card.is_sought && fact(t("match"), record || el("span.quiet.no-record", t("not_linked")));
}

function facts(card, source) {
  const references = (card.references ?? []).map(([heading, rule]) => [heading, " ", el("span.rule", cite(rule))]);
  const parts = ["number", "year", "place"].map((key) => card[key]).filter(Boolean);
  return el(
    "dl.facts",
    fact(t("text"), source),
    fact(t("heading"), card.heading && el("strong.heading", card.heading)),
    !card.heading && [fact(t("name"), card.name && el("strong.bare-name", card.name)), fact(t("ordnungshilfe"), parts.join(", "))],
    fact(t("entry_under"), card.entry_under && el("strong.heading", card.entry_under)),
    fact(t("entry_under_id"), card.entry_under_id),
    recordFact(card),
    fact(t("references"), ...references),
    fact(t("gnd"), card.gnd),
    fact(t("error"), card.error && el("span.error", sentence(card, 0, card.error))),
  );
}

function reasons(card) {
  const step = ([key, ...values], index) => {
    const [rule, template] = settings.steps[key];
    return fact(cite(rule), sentence(card, (card.review?.length ?? 0) + index, format(template, values)));
  };
  return card.steps && el("details.why", el("summary", t("why")), el("dl.facts", card.steps.map(step)));
}

function cardHead(card, position, isDone) {
  const confidence = card.confidence?.toLocaleString(language, { style: "percent" });
  return el(
    "header",
    el(`span.badge.${card.verdict}`, t(`verdict.${card.verdict}`)),
    card.rule && el("span.rule", cite(card.rule)),
    isDone ? el("span.badge.decided", t("done")) : confidence && el("span.rule", t("confidence", confidence)),
    el("span.where", position),
  );
}

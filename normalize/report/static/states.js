// What a row comes to once its decision applies, and the decisions that its readings on offer stand for.

const OTHERS = " u.a.";
const NOT_CHECKED = /^($|[nf0-])/i;

/** The values of a decision that change the result of the rules. */
function hintsIn({ checked, match, preferred, ...hints }) {
  return hints;
}

/** Whether two sets of hints give a row the same result. `series_id` only ties it to other rows. */
function areAlike(one, other) {
  return [...Object.keys(one), ...Object.keys(other)].every((key) => key === "series_id" || one[key] === other[key]);
}

/** The hints under which the row comes out as this other reading. */
function hintsForReading(card, reading, current, earlier) {
  const { name, number, year, place, verdict } = reading;
  const values = { ...valuesWith(card, current), name, number, year, place, verdict };
  return hintsOf(card, values, earlier);
}

/** A heading put together from its parts, without the rules. */
function composed(values, rules) {
  const { name, qualifier, number, year } = values;
  const places = values.place?.split("; ") ?? [];
  const place = rules !== "rda" && places.length > 2 ? places[0] + OTHERS : values.place;
  const parts = rules === "rda" ? [qualifier, number?.replace(/(\d)$/, "$1."), year, place] : [qualifier, number, year, place];
  const [open, between, close] = rules === "rda" ? ["(", " : ", ")"] : ["<", ", ", ">"];
  const details = parts.filter(Boolean).join(between);
  return details ? `${name} ${open}${details}${close}` : name;
}

/** What can be said of a corrected row without a server. Another reading is known exactly. */
function previewOf(card, hints, earlier) {
  const known = card.alternatives?.find((reading) => areAlike(hintsForReading(card, reading, {}, earlier), hints));
  if (known) return known;
  const values = { qualifier: card.qualifier, ...valuesWith(card, hints) };
  const byPlace = hints.place_is_theme === "yes" || hints.place_is_fixed === "yes";
  const verdict = hints.verdict ?? (hints.name || byPlace || card.error ? "sufficient" : card.verdict);
  return { ...values, verdict, heading: verdict === "sufficient" ? composed(values, card.rules) : undefined, isPreview: true };
}

/** The row for the route `cards`: the text as given, its own hints, and those of the decision. */
function rowFor(card, values) {
  const own = Object.entries(card.hints ?? {}).filter(([key]) => !(values.name && STATED.includes(key)));
  return { ...Object.fromEntries(own), ...hintsIn(values), ...(values.match && { match: values.match }), text: sourceOf(card) };
}

/** A row is done if it has a decision that leaves it neither flagged nor failed. */
function isSettled(card, decisions) {
  if (!decisions.has(card) || ((card.error || card.formed) && stateOf(card, decisions).error)) return false;
  return !card.review || !NOT_CHECKED.test(decisions.lines.get(decisions.keyOf(card)).checked ?? "");
}

/** The state of a row under its decision. `card.formed` is what a server has made of that decision. */
function stateOf(card, decisions) {
  if (!card.corrected && !decisions.has(card) && !card.formed) return card;
  const [values, earlier] = [decisions.of(card), decisions.earlierOf(card)];
  if (card.formed?.row === JSON.stringify(rowFor(card, values))) return card.formed.card;
  const isAsRun = areAlike(hintsIn(values), hintsIn(earlier));
  const state = isAsRun ? card : previewOf(card, hintsIn(values), hintsIn(earlier));
  if (!values.match) return state;
  const heading = card.candidates?.find(([id]) => id === values.match)?.[1];
  return { ...state, is_sought: true, match: values.match === "none" ? undefined : values.match, match_heading: heading };
}

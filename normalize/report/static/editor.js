// The form in which a row is corrected. It turns what the reader changed into hints.

const STATED = ["number", "year", "place", "organiser"];
const CHOICES = {
  verdict: ["sufficient", "insufficient", "not_congress"],
  place_is_fixed: ["yes", "no"],
  place_is_theme: ["yes", "no"],
  series: ["yes", "no"],
};
const RARE_HINTS = ["qualifier", "series_id", "home_country", "place_is_fixed", "place_is_theme", "series"];
const HINT_FOR_DOUBT = {
  region_or_theme: "place_is_theme",
  place_fixed: "place_is_fixed",
  parallel_names: "home_country",
  series_conflict: "qualifier",
  series_namesake: "qualifier",
  series_inferred: "series_id",
};
const NUMBER = String.raw`[0-9]{1,4}(\.0?|st|nd|rd|th)?`;
const PATTERNS = {
  number: String.raw` *${NUMBER}( ?[\-–;] ?${NUMBER})* *`,
  year: String.raw` *[0-9]{3,4}( ?[\-–;] ?[0-9]{3,4})* *`,
  home_country: " *[A-Za-z]{2} *",
  name: String.raw`.*\S.*`,
};

function choiceLabel(key, value) {
  return CHOICES[key]?.includes(value) ? t(key === "verdict" ? `verdict.${value}` : value) : value;
}

/** What the form shows for a row that is not corrected. A row that failed shows its hints, so they can be mended. */
function ownValues(card) {
  const values = card.error ? { ...card.hints } : Object.fromEntries(STATED.map((key) => [key, card[key]]));
  return { ...values, ...(card.places && { place: card.places }), name: card.name ?? card.text };
}

/** The values of a row once these hints apply. */
function valuesWith(card, hints) {
  return { ...(hints.name ? {} : ownValues(card)), ...hints };
}

/**
 * The hints that lead from the card to the form's values; `earlier` are those that the card already reflects.
 * No hint can take a part away, so a new name, or a part left empty, replaces the text by the name and its parts.
 * Such a name counts as a heading, so a row that has none, and keeps its name, is given its verdict too.
 */
function hintsOf(card, values, earlier) {
  const own = ownValues(card);
  const differs = (key) => (values[key] ?? "") !== (own[key] ?? "");
  const isRetyped = earlier.name || differs("name") || STATED.some((key) => !values[key] && differs(key));
  const isHint = (key) => (key === "name" ? isRetyped : !STATED.includes(key) || isRetyped || differs(key) || earlier[key]);
  const keepsVerdict = isRetyped && !values.verdict && !differs("name") && !card.heading && !card.error;
  const given = { ...values, ...(keepsVerdict && { verdict: card.verdict }) };
  if (isRetyped && !earlier.name) given.qualifier ||= card.qualifier;
  return Object.fromEntries(Object.entries(given).filter(([key, value]) => value && isHint(key)));
}

function control(key, value = "") {
  if (!CHOICES[key]) {
    const help = key in PATTERNS ? t(`help.${key}`) : null;
    const required = key === "name" ? "" : null;
    return el("input", { name: key, value, required, pattern: PATTERNS[key], title: help, maxlength: 10000 });
  }
  const option = (one) => el("option", { value: one, selected: one === value ? "" : null }, choiceLabel(key, one));
  const choices = new Set([...CHOICES[key], value].filter(Boolean));
  return el("select", { name: key }, el("option", { value: "" }, t("by_the_rules")), [...choices].map(option));
}

/** The form, filled with the `current` hints. `done` gets the new ones, or nothing if the reader gives up. */
function editor(card, current, earlier, done) {
  const shown = valuesWith(card, current);
  const field = (key) => el(`label.${key === "name" ? "wide" : ""}`, t(`field.${key}`), control(key, shown[key]));
  const suggested = (card.review ?? []).map(([code]) => HINT_FOR_DOUBT[code]);
  const isShown = (key) => suggested.includes(key) || shown[key];
  const onsubmit = (event) => {
    event.preventDefault();
    const values = [...new FormData(event.target)].map(([key, value]) => [key, value.trim().replace(/\s+/g, " ")]);
    done(hintsOf(card, Object.fromEntries(values), earlier));
  };
  return el(
    "form.editor",
    { onsubmit, onkeydown: (event) => event.key === "Escape" && done(), autocomplete: "off" },
    el("div.fields", ["name", ...STATED, "verdict", ...RARE_HINTS.filter(isShown)].map(field)),
    el("details", el("summary", t("more_hints")), el("div.fields", RARE_HINTS.filter((key) => !isShown(key)).map(field))),
    el("p.actions", el("button.primary", t("apply")), button("", t("cancel"), () => done())),
  );
}

function hintsInWords(hints) {
  return Object.entries(hints)
    .sort(([one], [other]) => (other === "name") - (one === "name"))
    .map(([key, value]) => `${t(`field.${key}`)}: ${choiceLabel(key, value)}`)
    .join(" · ");
}

// The sentences that explain a result, in the reader's language where there is a translation.

const HINT_MENTION = /\b(hint|Vorgabe) ([a-z_]+)(?: (or|oder) ([a-z_]+))?/g;

/** What stands for `{0}` in a text that was made from the template, as a list; nothing if it was not. */
function valuesIn(text, template) {
  const [before, after] = template.split("{0}");
  if (after === undefined) return text === template ? [] : undefined;
  return text.startsWith(before) && text.endsWith(after) ? [text.slice(before.length, text.length - after.length)] : undefined;
}

function translatedValue(value, translations) {
  for (const [key, translation] of Object.entries(translations)) {
    const values = key.startsWith("value.") && valuesIn(value, key.slice("value.".length));
    if (values) return format(translation, values);
  }
  return value;
}

/** A sentence speaks of a hint by its key; the page shows the label of its field. */
function withFieldLabels(text) {
  const label = (key) => (`field.${key}` in settings.labels.en ? t("quoted", t(`field.${key}`)) : key);
  return text.replace(HINT_MENTION, (_, word, key, or, other) => [word, label(key), or, other && label(other)].filter(Boolean).join(" "));
}

function sentence(key, english, values) {
  const translations = settings.translations[language] ?? {};
  if (!values || !translations[key]) return el("span", { lang: "en" }, withFieldLabels(english));
  return format(withFieldLabels(translations[key]), values.map((value) => translatedValue(value, translations)));
}

function stepSentence(key, values) {
  return sentence(`step.${key}`, format(settings.steps[key][1], values), values);
}

function doubtSentence(code, message) {
  return sentence(`doubt.${code}`, message, settings.doubts[code] && valuesIn(message, settings.doubts[code]));
}

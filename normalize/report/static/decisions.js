// The reader's decisions: kept in the browser, and downloaded as the CSV file that `--decisions` reads.

const KEY_COLUMNS = ["row", "record", "text"];
const PAIR_COLUMNS = ["same_as", "different_from"];
const FORMULA = /^'*(?![-+]?[\d.,]*$)[-=+@\t\r]/;

function handleOf(card) {
  return card.row ?? card.text;
}

function csvCell(text = "") {
  const safe = FORMULA.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

class Decisions {
  /** `earlier` are the lines that this run was given. They go into the next download too. */
  constructor(earlier, onChange) {
    this.earlier = new Map(earlier.flatMap(Decisions.entries));
    this.lines = new Map(stored.get(settings.fingerprint) ?? this.earlier);
    this.onChange = onChange;
    this.isAtRisk = false;
    addEventListener("beforeunload", (event) => this.isAtRisk && event.preventDefault());
    addEventListener("storage", () => {
      this.lines = new Map(stored.get(settings.fingerprint) ?? this.lines);
      onChange();
    });
  }

  /** A line as its correction and its pairs, each under its key. */
  static entries(line) {
    const { same_as, different_from, ...correction } = line;
    const pairs = PAIR_COLUMNS.filter((column) => line[column]);
    const entries = pairs.map((column) => [Decisions.pairKey(line.row, line[column]), { row: line.row, [column]: line[column] }]);
    const key = JSON.stringify(KEY_COLUMNS.map((column) => line[column] ?? ""));
    return Object.keys(Decisions.values(correction)).length ? [...entries, [key, correction]] : entries;
  }

  static pairKey(one, other) {
    return JSON.stringify([one, other].sort());
  }

  static values(line = {}) {
    return Object.fromEntries(Object.entries(line).filter(([column]) => !KEY_COLUMNS.includes(column)));
  }

  /** The key of a row's line. A line written by hand may leave out the record and the text. */
  keyOf(card) {
    const [row, record, text] = [handleOf(card), card.record ?? "", card.given ?? card.text];
    const keys = [[record, text], [record, ""], ["", text], ["", ""]].map((rest) => JSON.stringify([row, ...rest]));
    return keys.find((key) => this.earlier.has(key)) ?? keys[0];
  }

  of(card) {
    return Decisions.values(this.lines.get(this.keyOf(card)));
  }

  earlierOf(card) {
    return Decisions.values(this.earlier.get(this.keyOf(card)));
  }

  correct(card, values) {
    const key = this.keyOf(card);
    const [row, record, text] = JSON.parse(key);
    if (Object.keys(values).length) this.lines.set(key, { row, record, text, ...values });
    else this.lines.delete(key);
    this.save();
  }

  /** `same_as`, `different_from`, or nothing. */
  between(one, other) {
    const line = this.lines.get(Decisions.pairKey(one, other));
    return line && PAIR_COLUMNS.find((column) => line[column]);
  }

  /** Decide each pair of one of `ones` and one of `others`. Without a `column`, their decisions are taken back. */
  pair(ones, others, column) {
    for (const one of ones) {
      for (const other of others.filter((handle) => handle !== one)) {
        if (column) this.lines.set(Decisions.pairKey(one, other), { row: one, [column]: other });
        else this.lines.delete(Decisions.pairKey(one, other));
      }
    }
    this.save();
  }

  /** The pairs that are set apart among these rows. */
  splitsAmong(handles) {
    const among = new Set(handles);
    return [...this.lines.values()].filter((line) => among.has(line.row) && among.has(line.different_from));
  }

  forget(pairs) {
    for (const line of pairs) this.lines.delete(Decisions.pairKey(line.row, line.different_from));
    this.save();
  }

  save() {
    this.isAtRisk = !stored.set(settings.fingerprint, [...this.lines]);
    this.onChange();
  }

  download() {
    const rows = [...this.lines.values()].map((line) => settings.columns.map((column) => line[column]));
    const text = [settings.columns, ...rows].map((cells) => `${cells.map(csvCell).join(",")}\r\n`).join("");
    const href = URL.createObjectURL(new Blob(["\ufeff", text], { type: "text/csv;charset=utf-8" }));
    el("a", { href, download: "decisions.csv" }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
    this.isAtRisk = false;
  }
}

// The reader's decisions, as the lines of the file that `--decisions` reads.
// A change is a key with its new line, or with nothing if the decision is taken back.

const KEY_COLUMNS = ["row", "record", "text"];
const PAIR_COLUMNS = ["same_as", "different_from"];

function handleOf(card) {
  return card.row ?? card.text;
}

function otherOf(line) {
  return line.same_as ?? line.different_from;
}

function isEmpty(values) {
  return Object.keys(values).length === 0;
}

/** The change that decides a pair. Without a `column` it takes the decision back. */
function pairChange(one, other, column) {
  return [JSON.stringify([one, other].sort()), column && { row: one, [column]: other }];
}

/** Which rows are joined by decisions, and which of these groups must stay apart. */
class Partition {
  constructor(lines) {
    this.groups = new Map();
    for (const line of lines) this.admits(line);
  }

  group(handle) {
    if (!this.groups.has(handle)) this.groups.set(handle, { members: [handle], apart: [] });
    return this.groups.get(handle);
  }

  /** Take a line in, unless it contradicts the others: the command would refuse the whole file. */
  admits(line) {
    if (otherOf(line) === undefined) return true;
    const [small, large] = [this.group(line.row), this.group(otherOf(line))].sort((a, b) => a.members.length - b.members.length);
    if (small === large) return "same_as" in line;
    if ("different_from" in line) {
      small.apart.push(large.members[0]);
      large.apart.push(small.members[0]);
      return true;
    }
    if (small.apart.some((handle) => this.group(handle) === large)) return false;
    for (const part of ["members", "apart"]) for (const handle of small[part]) large[part].push(handle);
    for (const handle of small.members) this.groups.set(handle, large);
    return true;
  }
}

class Decisions {
  /** The cards already reflect the `earlier` lines. `keep` is told each change, as its key and its line before and after. */
  constructor(earlier, lines, keep) {
    [this.earlier, this.keep] = [new Map(earlier.flatMap(Decisions.entries)), keep];
    this.reset(lines);
  }

  reset(lines) {
    [this.lines, this.partners] = [new Map(), new Map()];
    for (const [key, line] of lines.flatMap(Decisions.entries)) this.put(key, line);
  }

  /** A line as its correction and its pairs, each under its key. */
  static entries(line) {
    const { same_as, different_from, ...correction } = line;
    const pairs = PAIR_COLUMNS.filter((column) => line[column]).map((column) => pairChange(line.row, line[column], column));
    const key = JSON.stringify(KEY_COLUMNS.map((column) => line[column] ?? ""));
    return isEmpty(Decisions.values(correction)) ? pairs : [...pairs, [key, correction]];
  }

  static values(line) {
    return line ? Object.fromEntries(Object.entries(line).filter(([column]) => !KEY_COLUMNS.includes(column))) : {};
  }

  /** The key of a row's line. A line written by hand may leave out the record and the text. */
  keyOf(card) {
    if (card.key) return card.key;
    const [row, record, text] = [handleOf(card), card.record ?? "", card.given ?? card.text];
    const rests = card.corrected ? [[record, text], [record, ""], ["", text], ["", ""]] : [[record, text]];
    const keys = rests.map((rest) => JSON.stringify([row, ...rest]));
    return (card.key = keys.find((key) => this.earlier.has(key)) ?? keys[0]);
  }

  has(card) {
    return this.lines.size > 0 && this.lines.has(this.keyOf(card));
  }

  of(card) {
    return Decisions.values(this.has(card) && this.lines.get(this.keyOf(card)));
  }

  earlierOf(card) {
    return Decisions.values(card.corrected && this.earlier.get(this.keyOf(card)));
  }

  /** The change that gives a row these values. */
  correction(card, values) {
    const key = this.keyOf(card);
    const [row, record, text] = JSON.parse(key);
    const filled = Object.fromEntries(Object.entries(values).filter(([, value]) => value));
    return [key, isEmpty(filled) ? undefined : { row, record, text, ...filled }];
  }

  /** The decided pairs of a row: for each other row, the line. */
  pairsOf(handle) {
    return this.partners.get(handle) ?? new Map();
  }

  put(key, line) {
    const pair = line ?? this.lines.get(key);
    if (line) this.lines.set(key, line);
    else this.lines.delete(key);
    if (!pair || otherOf(pair) === undefined) return;
    for (const [one, other] of [[pair.row, otherOf(pair)], [otherOf(pair), pair.row]]) {
      const pairs = this.pairsOf(one);
      if (line) this.partners.set(one, pairs.set(other, line));
      else pairs.delete(other);
    }
  }

  /** The changes that contradict no decision which stays. */
  possible(changes) {
    const last = new Map(changes);
    if (!changes.some(([, line]) => line && otherOf(line) !== undefined)) return [...last];
    const partition = new Partition([...this.lines].filter(([key]) => !last.has(key)).map(([, line]) => line));
    return [...last].filter(([, line]) => !line || partition.admits(line));
  }

  /** Make the changes, and give those that undo them. */
  apply(changes) {
    const made = [...new Map(changes)].map(([key, line]) => [key, this.lines.get(key), line]);
    for (const [key, , line] of made) this.put(key, line);
    this.keep(made);
    return made.map(([key, before]) => [key, before]);
  }
}

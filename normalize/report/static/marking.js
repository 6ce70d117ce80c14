// The source text with its coloured parts. Its words can be marked, by mouse, finger or arrow keys.

const SOURCE_WORD = /[\p{L}\p{M}\p{N}]+(?:[-'’.][\p{L}\p{M}\p{N}]+)*(?:[+#]+(?!\S))?/gu;
const ENDING = /(?<=\p{L}{3})(?:ses|e[mnrs]?|s)$/u;
const BRACKETS = ["()", "[]", "„“", "“”", "«»", "»«", '""'];

/** The kind of each UTF-16 unit of a text. Spans count code points, and a shorter one lies on a longer one. */
function kindsOf(text, spans) {
  const letters = Array.from(text);
  const kinds = letters.map(() => "");
  const known = spans.filter(([kind]) => PART_KINDS.includes(kind));
  for (const [kind, start, end] of known.sort((a, b) => b[2] - b[1] - (a[2] - a[1]))) kinds.fill(kind, start, end);
  return letters.flatMap((letter, index) => Array(letter.length).fill(kinds[index]));
}

/** The runs of equal values in a part of a list, each as its value, start and end. */
function runsOf(values, start = 0, end = values.length) {
  const runs = [];
  for (let index = start; index < end; index++) {
    if (index > start && values[index] === values[index - 1]) runs.at(-1)[2]++;
    else runs.push([values[index], index, index + 1]);
  }
  return runs;
}

class Marking {
  /** `isOutdated` tells the kinds of parts that a decision has replaced; they lose their colour. */
  constructor(card, isOutdated, onChange) {
    [this.card, this.onChange, this.text] = [card, onChange, sourceOf(card)];
    this.kinds = kindsOf(this.text, card.retyped ? [] : (card.spans ?? []));
    this.words = [...this.text.matchAll(SOURCE_WORD)].map((found) => ({ start: found.index, end: found.index + found[0].length }));
    [this.marked, this.anchor, this.cursor] = [new Set(), null, null];
    const wordAt = this.kinds.map(() => -1);
    this.words.forEach(({ start, end }, index) => wordAt.fill(index, start, end));
    const piece = ([word, start, end]) => (word < 0 ? this.text.slice(start, end) : el("span.word", { "data-word": word }, this.text.slice(start, end)));
    const part = ([kind, start, end]) => {
      const pieces = runsOf(wordAt, start, end).map(piece);
      return kind && !isOutdated(kind) ? el(`mark.part.${kind}`, { title: t(`part.${kind}`) }, pieces) : pieces;
    };
    this.node = el("span.source", runsOf(this.kinds).map(part));
    this.node.addEventListener("mousedown", (down) => addEventListener("mouseup", (up) => this.point(down, up), { once: true }));
  }

  /** A drag marks what it passes. A click marks a word, and a second one all up to there. Ctrl adds to the marks. */
  point(down, up) {
    const [selection, isAdded] = [getSelection(), up.ctrlKey || up.metaKey];
    const range = !selection.isCollapsed && selection.getRangeAt(0);
    const nodes = range ? [...this.node.querySelectorAll(".word")] : [];
    const dragged = nodes.filter((node) => overlaps(range, node.firstChild)).map((node) => +node.dataset.word);
    const word = +(down.target.dataset.word ?? NaN);
    if (dragged.length) this.mark(dragged[0], dragged.at(-1), isAdded);
    else if (Number.isNaN(word)) return;
    else if (this.marked.has(word) && (isAdded || this.marked.size === 1)) this.unmark(word);
    else this.mark(this.marked.size === 1 && !isAdded ? this.anchor : word, word, isAdded);
  }

  /** An arrow key moves to the next word; with Shift it widens the marking. */
  step(by, widens) {
    if (!this.words.length) return;
    const start = Math.max(0, this.words.findIndex((word) => ["name", "term"].includes(this.kinds[word.start])));
    const next = this.cursor === null ? start : Math.min(Math.max(this.cursor + by, 0), this.words.length - 1);
    getSelection().removeAllRanges();
    this.mark(widens ? (this.anchor ?? next) : next, next);
  }

  mark(anchor, cursor, isAdded) {
    if (!isAdded) this.marked.clear();
    [this.anchor, this.cursor] = [anchor, cursor];
    for (let word = Math.min(anchor, cursor); word <= Math.max(anchor, cursor); word++) this.marked.add(word);
    this.paint();
  }

  /** One word, or all. */
  unmark(word) {
    if (word === undefined) this.marked.clear();
    else this.marked.delete(word);
    this.anchor = this.cursor = [...this.marked][0] ?? null;
    this.paint();
  }

  paint() {
    for (const node of this.node.querySelectorAll(".word")) node.classList.toggle("marked", this.marked.has(+node.dataset.word));
    this.onChange();
  }

  /** The text of each run of these words, with what stands between them, and with its brackets closed. */
  runs(indexes) {
    const flags = this.words.map((_, index) => indexes.includes(index));
    return runsOf(flags).filter(([isMarked]) => isMarked).map(([, first, after]) => {
      let [start, end] = [this.words[first].start, this.words[after - 1].end];
      for (const [open, close] of BRACKETS) {
        const count = (mark) => this.text.slice(start, end).split(mark).length - 1;
        const surplus = () => (open === close ? count(open) % 2 : count(open) - count(close));
        if (surplus() > 0 && this.text[end] === close) end++;
        else if (surplus() !== 0 && this.text[start - 1] === open) start--;
      }
      return this.text.slice(start, end).replace(/\s+/g, " ");
    });
  }

  place() {
    return this.runs([...this.marked]).join("; ");
  }

  /** The marked words as a name: without its number before it, and each word in the form that the rules gave it. */
  name() {
    const indexes = [...this.marked].sort((a, b) => a - b);
    const kind = (index) => this.kinds[this.words[index].start];
    while (indexes.length > 1 && this.card.number && kind(indexes[0]) === "number") indexes.shift();
    const wordsOf = (text) => text?.match(SOURCE_WORD) ?? [];
    const formed = [this.card, ...(this.card.alternatives ?? [])].flatMap((reading) => wordsOf(reading.name));
    const stem = (word) => word.toLowerCase().replace(ENDING, "").replace(/s+$/, "");
    const typed = new Set(wordsOf(this.text));
    const head = indexes.findIndex((index) => this.kinds.slice(this.words[index].start, this.words[index].end).includes("term"));
    let position = -1;
    return this.runs(indexes).join(" ").replace(SOURCE_WORD, (word) => {
      const isInflected = (other) => position <= head && !typed.has(other) && stem(other) === stem(word);
      position++;
      const inOtherCase = !formed.includes(word) && formed.find((other) => other.toLowerCase() === word.toLowerCase());
      return formed.find(isInflected) ?? (inOtherCase || word);
    });
  }
}

/** Whether a range holds at least one letter of a text node. */
function overlaps(range, text) {
  const own = new Range();
  own.selectNodeContents(text);
  return range.compareBoundaryPoints(Range.END_TO_START, own) < 0 && range.compareBoundaryPoints(Range.START_TO_END, own) > 0;
}

// The queue beside the item under review, and the search that fills it. Only the entries in sight are drawn.

const ACCENTS = /[\u0300-\u036f]/g;
const ENTRY_HEIGHT = 54;
const ENTRIES_DRAWN = 40;

/** For searching: without case and accents, and with ä, ae and a alike. */
function folded(text) {
  return text.toLowerCase().normalize("NFD").replace(ACCENTS, "").replaceAll("ß", "ss").replace(/([aou])e/g, "$1");
}

function searchText(card) {
  if (card.search) return card.search;
  const references = (card.references ?? []).map(([heading]) => heading);
  return (card.search = folded([card.id, card.record, card.text, card.given, card.heading, card.entry_under, card.match, ...references].join(" ")));
}

/** The test for the cards that hold every word of a query. */
function searchFor(query) {
  const words = folded(query).split(/\s+/).filter(Boolean);
  return (card) => words.every((word) => searchText(card).includes(word));
}

/** Fold the texts a slice at a time, so that neither the first view nor the first search waits for it. */
function prepareSearch(cards, start = 0) {
  setTimeout(() => {
    cards.slice(start, start + 2000).forEach(searchText);
    if (start < cards.length) prepareSearch(cards, start + 2000);
  });
}

/** Whether an item of a view passes a filter. A group passes by any of its rows. */
function passes(view, item, filter) {
  const [kind, value] = filter.split(".");
  if (kind === "verdict") return view.cards(item).some((card) => card.verdict === value);
  if (kind === "doubt") return view.cards(item).some((card) => card.review?.some(([code]) => code === value));
  if (kind === "queue") return view.needsLook(item) || view.isDone(item);
  if (kind === "open") return view.needsLook(item) && !view.isDone(item);
  return kind === "all" || view.isDone(item);
}

class Queue {
  /** `position` is that of the item under review. Beyond the last item, the queue is finished. */
  constructor(view, items, onChoose) {
    [this.view, this.items, this.onChoose, this.list] = [view, items, onChoose, el("ol")];
    this.node = el("nav.queue", { "aria-label": t("queue"), onscroll: () => this.draw() }, this.list);
    this.list.style.height = `${items.length * ENTRY_HEIGHT}px`;
    this.position = this.nextOpen(-1);
  }

  get current() {
    return this.items[this.position];
  }

  /** The next item that is not done. Those that were passed over come up again at the end. */
  nextOpen(after) {
    const { items, view } = this;
    for (let step = 1; step <= items.length; step++) {
      const position = (after + step) % items.length;
      if (position !== after && !view.isDone(items[position])) return position;
    }
    return items.length;
  }

  draw() {
    const { items, view } = this;
    const first = Math.max(0, Math.floor(this.node.scrollTop / ENTRY_HEIGHT) - ENTRIES_DRAWN / 4);
    const entry = (item, offset) => {
      const [position, isDone] = [first + offset, view.isDone(item)];
      const content = [el("span.entry-label", view.label(item)), el("span.entry-note", view.note(item))];
      const attributes = { tabindex: -1, "aria-current": position === this.position, title: isDone ? t("done") : null };
      return el("li", button(isDone ? "done" : view.needsLook(item) ? "open" : "", content, () => this.onChoose(position), attributes));
    };
    this.list.style.paddingTop = `${first * ENTRY_HEIGHT}px`;
    fill(this.list, items.slice(first, first + ENTRIES_DRAWN).map(entry));
  }

  /** Bring the current entry into sight, with the two before it. */
  follow() {
    const top = Math.min(this.position, this.items.length - 1) * ENTRY_HEIGHT;
    const { scrollTop, clientHeight } = this.node;
    if (top < scrollTop || top + 2 * ENTRY_HEIGHT > scrollTop + clientHeight) this.node.scrollTop = top - 2 * ENTRY_HEIGHT;
    this.draw();
  }
}

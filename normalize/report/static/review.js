// The review screen of the report and of `kongress serve`: a queue, the item under review, and the keys.

const FILTERS = ["queue", "open", "decided", "all"];
const GROUP_DOUBTS = { dedupe: /^near_miss$/, series: /^series_/ };
const MOST_FORMED = 9;

class Review {
  /**
   * The `host` is what differs between the two pages. It has the stored `lines`, `keep(changes)`, `tools()` for the
   * foot, and maybe `links()`, `remarks()`, `actions()`, `form(rows, rules)`, which asks a server, and `hasRecords`.
   */
  constructor({ head, cards }, host) {
    Object.assign(this, { head, cards, host, command: head.command, history: [], query: "" });
    Object.assign(templates, head.templates);
    this.rules = cards.find((card) => card.rules)?.rules ?? "rak";
    this.decisions = new Decisions(head.decisions, host.lines ?? head.decisions, (changes) => host.keep(changes));
    const byNumber = new Map(head.numbers.map((number, index) => [number, cards[index]]));
    const cardOf = (number) => byNumber.get(number);
    const kinds = { clusters: clusterKind, near_misses: nearMissKind, series: seriesKind };
    this.views = head.views.map(({ kind, groups, total }) => {
      for (const group of groups) group.cards = group.rows.map(cardOf);
      return { ...kinds[kind](this, cardOf), kind, total, items: groups };
    });
    const rows = rowKind(this, (code) => !GROUP_DOUBTS[head.command]?.test(code));
    const leastSure = (a, b) => (a.confidence ?? 0) - (b.confidence ?? 0);
    const items = [true, false].flatMap((isFlagged) => cards.filter((card) => rows.needsLook(card) === isFlagged).sort(leastSure));
    this.views.push({ ...rows, kind: "rows", total: head.rows, items });
    this.view = this.views.find((view) => this.openIn(view)) ?? this.views.find((view) => view.total) ?? this.views.at(-1);
    this.filter = this.usualFilter(this.view);
    addEventListener("keydown", (this.onKey = (event) => this.press(event)));
    prepareSearch(cards);
  }

  close() {
    removeEventListener("keydown", this.onKey);
  }

  usualFilter(view) {
    return view.items.some(view.needsLook) ? "queue" : "all";
  }

  openIn(view) {
    return view.items.reduce((count, item) => count + passes(view, item, "open"), 0);
  }

  draw() {
    const { head, host } = this;
    const counts = t("counts", head.rows, head.flagged, head.verdicts.failed ?? 0);
    const choose = (filter) => this.show(this.views.at(-1), filter === this.filter ? "all" : filter);
    [this.tabs, this.progress, this.work, this.pane] = [el("nav.tabs"), el("div.progress"), el("div.work"), el("section.current")];
    [this.last, this.tools] = [el("div.last", { role: "status" }), el("div.tools")];
    const remarks = host.remarks?.();
    const overview = el("details.overview", { open: remarks ? "" : null }, el("summary", t("overview")), el("p.quiet", counts), remarks, chart(head, choose), legend(), el("p.actions", host.actions?.()));
    fill(
      document.body,
      masthead(t(`title.${head.command}`), [head.input, this.rules.toUpperCase(), t("row_count", head.rows)].filter(Boolean).join(" · "), () => this.draw(), host.links?.()),
      el("main.review", this.views.length > 1 && this.tabs, this.toolbar(), this.progress, this.work, keyHelp(), overview),
      el("footer.decisions", this.last, this.tools),
    );
    this.show(this.view, this.filter, this.queue?.current);
  }

  toolbar() {
    const option = (value) => el("option", { value }, t(value.includes(".") ? value : `filter.${value}`));
    const options = [
      FILTERS.map(option),
      el("optgroup", { label: t("verdicts") }, VERDICTS.map((verdict) => option(`verdict.${verdict}`))),
      el("optgroup", { label: t("reasons_for_doubt") }, this.head.codes.map(([code]) => option(`doubt.${code}`))),
    ];
    const oninput = afterPause(() => {
      const isNew = !this.query && this.filter === "queue";
      this.query = search.value;
      this.show(this.view, isNew ? "all" : this.filter, null, true);
    });
    const search = el("input", { type: "search", value: this.query, placeholder: t("search_for"), oninput });
    this.select = el("select", { onchange: () => this.show(this.view, this.select.value, null, !isPointing) }, options);
    this.acceptAll = button("accept-all", "", () => this.acceptOpen());
    return el("div.toolbar", el("label.search", el("span", t("search")), search), el("label", el("span", t("show")), this.select), this.acceptAll);
  }

  /** Fill the queue anew. It then stays as it is, so that a decided item keeps its place. */
  show(view, filter, wanted, keepsFocus) {
    [this.view, this.filter, this.select.value] = [view, filter, filter];
    for (const node of document.querySelectorAll("[data-filter]")) node.setAttribute("aria-pressed", node.dataset.filter === filter);
    const fits = searchFor(this.query);
    const items = view.items.filter((item) => passes(view, item, filter) && view.cards(item).some(fits));
    this.queue = new Queue(view, items, (position) => this.go(position));
    if (items.includes(wanted)) this.queue.position = items.indexOf(wanted);
    else if (!this.queue.current && filter !== "queue") this.queue.position = 0;
    const part = view.items.length < view.total && el("p.notice", t("only_a_part", view.items.length, view.total));
    fill(this.work, part, this.pane, items.length > 0 && this.queue.node);
    this.refresh(keepsFocus);
  }

  go(position) {
    this.queue.position = Math.min(Math.max(position, 0), this.queue.items.length);
    this.queue.follow();
    this.drawCurrent();
  }

  /** Draw all that a decision may change. */
  refresh(keepsFocus) {
    const { items } = this.queue;
    const done = items.reduce((count, item) => count + this.view.isDone(item), 0);
    const tab = (view) => {
      const content = [t(`view.${view.kind}`), " ", el("span.count", t("open_count", this.openIn(view)))];
      return button("", content, () => this.show(view, this.usualFilter(view)), { "data-view": view.kind, "aria-pressed": view === this.view });
    };
    if (this.views.length > 1) fill(this.tabs, this.views.map(tab));
    fill(this.progress, el("progress", { max: items.length || 1, value: done }), el("span.found", t("progress", done, items.length)));
    fill(this.acceptAll, t("accept_all", items.length - done)).disabled = done === items.length;
    this.queue.follow();
    this.drawCurrent(keepsFocus);
    this.drawFoot();
  }

  drawCurrent(keepsFocus) {
    const { current, items } = this.queue;
    fill(this.pane, current ? this.view.draw(current) : items.length ? this.finished() : el("p.empty", t("nothing_found")));
    if (current) this.form(this.view.cards(current).slice(0, MOST_FORMED));
    if (keepsFocus) return;
    (this.pane.querySelector(".drawer .card") ?? this.pane.firstChild).focus({ preventScroll: true });
    const { top, bottom } = this.pane.getBoundingClientRect();
    if (top < 0 || (bottom > innerHeight && this.history.length)) this.progress.scrollIntoView();
  }

  finished() {
    const next = this.views.find((view) => this.openIn(view));
    const onward = () => {
      this.query = "";
      [this.view, this.filter] = [next, "queue"];
      this.draw();
    };
    const action = next
      ? keyButton("primary.onward", "Enter", t("go_on", t(`view.${next.kind}`), this.openIn(next)), onward)
      : keyButton("primary", "d", t(this.host.form ? "download_result" : "download"), () => this.tools.querySelector(".download").click());
    return el("article.card.finished", { tabindex: -1 }, el("h3", t(next ? "finished_here" : "finished")), el("p.actions", action, !next && this.host.actions?.()));
  }

  drawFoot() {
    const step = this.history.at(-1);
    const words = this.problem ? el("span.error", this.problem()) : step ? step.words() : el("span.quiet", t(`help.${this.view.kind}`));
    fill(this.last, step && keyButton("undo", "u", t("undo"), () => this.undo()), el("span.said", words));
    const focused = this.tools.contains(document.activeElement) && document.activeElement.className;
    fill(this.tools, this.host.tools(this));
    if (focused) this.tools.getElementsByClassName(focused)[0]?.focus();
  }

  /** Have the server form the rows whose state the run does not hold, and find their records. */
  async form(cards) {
    const { decisions, host } = this;
    const rowOf = (card) => rowFor(card, decisions.of(card));
    const isChanged = (card) => !areAlike(hintsIn(decisions.of(card)), hintsIn(decisions.earlierOf(card)));
    const isWanted = (card) => !card.locked && (isChanged(card) || (host.hasRecords && !card.is_sought && !card.error));
    const wanted = host.form ? cards.filter((card) => isWanted(card) && card.asked !== JSON.stringify(rowOf(card))) : [];
    if (!wanted.length) return;
    const rows = wanted.map((card) => (card.asked = JSON.stringify(rowOf(card))));
    const formed = await host.form(rows.map((row) => JSON.parse(row)), this.rules).catch(() => []);
    wanted.forEach((card, index) => {
      if (!formed[index]) return (card.asked = null);
      const { is_sought, match, match_heading } = formed[index];
      if (card.asked === rows[index]) card.formed = { row: rows[index], card: isChanged(card) ? formed[index] : { ...card, is_sought, match, match_heading } };
    });
    if (!formed.length || !this.pane.isConnected) return;
    const isBusy = this.pane.querySelector(".editor, .marked, .tick :checked");
    const isShown = this.queue.current && this.view.cards(this.queue.current).some((card) => wanted.includes(card));
    if (isShown && !isBusy) this.drawCurrent(!this.pane.contains(document.activeElement));
    this.queue.draw();
    this.drawFoot();
  }

  /** Make a decision on the current item, and bring up the next. `card` is the row that it is about, if it is one. */
  decide(changes, { card, stays } = {}) {
    const [item, view, possible] = [this.queue.current, this.view, this.decisions.possible(changes)];
    if (possible.length < new Map(changes).size) return this.complain(() => t("contradiction"));
    const inWords = (state) => [labelOf(state), state.match].filter(Boolean).join(" → ");
    this.apply(possible, () => (card ? inWords(stateOf(card, this.decisions)) : view.label(item)));
    if (card) this.form([card]);
    if (!stays) this.queue.position = this.queue.nextOpen(this.queue.position);
    this.refresh();
  }

  acceptOpen() {
    const { view, queue } = this;
    const open = queue.items.filter((item) => !view.isDone(item));
    const before = open.length;
    this.apply(this.decisions.possible(open.flatMap(view.accept)), () => t("accepted", count));
    const count = before - open.filter((item) => !view.isDone(item)).length;
    queue.position = queue.nextOpen(-1);
    this.refresh();
  }

  apply(changes, words) {
    this.problem = null;
    if (changes.length) this.history.push({ back: this.decisions.apply(changes), view: this.view, filter: this.filter, item: this.queue.current, words });
  }

  /** Take the last decision back, and return to its item. */
  undo() {
    const { back, view, filter, item } = this.history.pop();
    this.decisions.apply(back);
    this.problem = null;
    if (view !== this.view || !this.queue.items.includes(item)) return this.show(view, filter, item);
    this.queue.position = this.queue.items.indexOf(item);
    this.refresh();
  }

  complain(words) {
    this.problem = words;
    this.drawFoot();
  }

  /** A key presses the button that shows it: that of the focused card, or else one of the foot. */
  press(event) {
    const { target, shiftKey } = event;
    const key = /^(Digit|Numpad)\d$/.test(event.code) && !/^(Arrow|Page|Home|End)/.test(event.key) ? event.code.at(-1) : event.key.length > 1 ? event.key : event.key.toLowerCase();
    if (!target.isConnected || target.closest(".editor, dialog")) return;
    if (target.matches("input:not([type=checkbox]), select, textarea")) {
      if (key === "Escape" || (key === "Enter" && target.type === "search")) this.drawCurrent();
      return;
    }
    const isUndo = (event.ctrlKey || event.metaKey) && key === "z" && !shiftKey;
    if (((event.ctrlKey || event.metaKey || event.altKey) && !isUndo) || (key === "Enter" && target.matches("button, summary, a"))) return;
    const card = target.closest(".card") ?? this.pane.firstChild;
    const by = { ArrowUp: -1, ArrowDown: 1, ArrowLeft: -1, ArrowRight: 1 }[key];
    const find = (name) => [card, this.last, this.tools].map((part) => part.querySelector(`[data-key="${CSS.escape(name)}"]`)).find(Boolean);
    const control = isUndo ? find("u") : (shiftKey && find(`Shift+${key}`)) || find(key);
    if (key === "ArrowUp" || key === "ArrowDown") this.go(this.queue.position + by);
    else if (by && card.marking) card.marking.step(by, shiftKey);
    else if (key === "Escape" && target.closest(".drawer") && !card.marking?.marked.size) this.pane.querySelector("[aria-expanded=true]").click();
    else if (key === "Escape") card.marking?.unmark();
    else if (event.key === "/") document.querySelector(".toolbar input").focus();
    else if (!control) return;
    else if (!event.repeat && !control.disabled) control.dispatchEvent(new MouseEvent("click", { shiftKey, bubbles: true }));
    event.preventDefault();
  }
}

function keyHelp() {
  const entries = [["↑ ↓", "keys.move"], ["← → ⇧", "keys.mark"], ["⇧", "keys.stay"], ["/", "search"]];
  return el("p.keys", entries.map(([keys, label]) => el("span", keys.split(" ").map((key) => el("kbd", key)), " ", t(label))));
}

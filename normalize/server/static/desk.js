// Names that are typed or pasted: they go to the server at once, and come back as cards.

const FORMS = ["rak", "pica3", "marc"];

async function copy(text) {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    // A page from another machine has no clipboard interface.
    const [focused, area] = [document.activeElement, el("textarea", text)];
    document.body.append(area);
    area.select();
    const isCopied = document.execCommand("copy");
    area.remove();
    focused.focus();
    return isCopied;
  }
}

function copyButton(form, label, text) {
  const node = button(`copy.${form}`, label, async () => {
    const isCopied = await copy(text);
    fill(node, t(isCopied ? "copied" : "not_copied")).classList.toggle("copied", isCopied);
    setTimeout(() => fill(node, label).classList.remove("copied"), 1500);
  });
  node.setAttribute("aria-live", "polite");
  return node;
}

function formsView(forms, rules) {
  const view = (form) => [copyButton(form, t("copy", form === "rak" ? rules.toUpperCase() : t(`form.${form}`)), forms[form]), el(`pre.${form}`, forms[form])];
  return el("div.forms", FORMS.filter((form) => forms[form]).map(view), forms.error && el("p.error", forms.error));
}

class Desk {
  /** It stands in for the review screen, so that a typed name has the same card. The tab remembers it over a reload. */
  constructor() {
    const { text = "", isList = false, rules, lines = [] } = history.state?.desk ?? {};
    Object.assign(this, { isList, rules: settings.rule_sets.includes(rules) ? rules : settings.rules, names: [], cards: [] });
    this.decisions = new Decisions([], lines, () => this.remember());
    this.input = el("textarea", { id: "names", rows: 2, spellcheck: false, oninput: afterPause(() => this.ask()) }, text);
    if (text) queueMicrotask(() => this.ask());
  }

  remember() {
    const { isList, rules } = this;
    if (this.input.isConnected) history.replaceState({ desk: { text: this.input.value, isList, rules, lines: [...this.decisions.lines.values()] } }, "");
  }

  view() {
    [this.status, this.all, this.results] = [el("span", { role: "status" }), el("span.actions"), el("div.results")];
    this.input.placeholder = t("example_name");
    const set = (key, value) => {
      this[key] = value;
      this.ask();
    };
    const box = el("input", { type: "checkbox", id: "is-list", checked: this.isList ? "" : null, onchange: () => set("isList", box.checked) });
    const choices = el("div.actions", el("label.tick", box, t("is_list")), rulesChoice(this.rules, (event) => set("rules", event.target.value)));
    this.show();
    return [el("section.panel.entry", el("label", { for: "names" }, t("type_names")), this.input, choices, el("div.actions", this.status, this.all)), this.results];
  }

  async ask() {
    this.remember();
    this.request?.abort();
    const { signal } = (this.request = new AbortController());
    const names = (this.isList ? this.input.value.split("\n") : [this.input.value]).filter((name) => name.trim());
    try {
      const rows = names.slice(0, settings.limit).map((text) => ({ text }));
      const cards = rows.length ? await fetchCards(rows, this.rules, signal) : [];
      await this.form(cards.filter((card) => this.decisions.has(card)), signal);
      [this.names, this.cards] = [names, cards];
      this.show();
    } catch (error) {
      if (!signal.aborted) this.fail(error);
    }
  }

  /** Have the server form these rows with their decisions. */
  async form(cards, signal) {
    const rows = cards.map((card) => rowFor(card, this.decisions.of(card)));
    const formed = rows.length ? await fetchCards(rows, this.rules, signal) : [];
    cards.forEach((card, index) => (card.formed = { row: JSON.stringify(rows[index]), card: formed[index] }));
  }

  async decide(changes, { card }) {
    this.decisions.apply(changes);
    try {
      await this.form(this.cards.filter((one) => one.text === card.text));
      this.drawCurrent(card);
    } catch (error) {
      this.fail(error);
    }
  }

  /** Draw the card of a row anew, or else the one that is being corrected. */
  drawCurrent(card) {
    const nodes = [...this.results.querySelectorAll(".card")];
    const index = card ? this.cards.indexOf(card) : nodes.findIndex((node) => node.contains(document.activeElement));
    if (!nodes[index]) return;
    const fresh = this.cardView(this.cards[index]);
    nodes[index].replaceWith(fresh);
    fresh.querySelector(".edit")?.focus();
    this.summarise();
  }

  fail(error) {
    [this.names, this.cards] = [[], []];
    this.show();
    fill(this.results, el("p.notice", { role: "alert" }, error.message));
  }

  show() {
    const { names, cards } = this;
    this.summarise();
    fill(
      this.results,
      names.length > cards.length && el("p.notice", t("too_many", cards.length, names.length)),
      cards.length > 0 && [legend(), paged(cards, (card) => this.cardView(card), 30)],
    );
  }

  /** The counts, and the buttons that copy a whole list. Its headings keep their lines, to be pasted beside it. */
  summarise() {
    const states = this.cards.map((card) => stateOf(card, this.decisions));
    const tryExample = () => {
      this.input.value = t("example_name");
      this.input.focus();
      this.ask();
    };
    const headings = states.filter((state) => state.heading).length;
    const flagged = this.cards.filter((card) => card.review && !isSettled(card, this.decisions)).length;
    const texts = (form) => states.map((state) => state.forms?.[form]).filter(Boolean).join("\n\n");
    const all = (form) => (form === "rak" ? states.map((state) => state.heading ?? "").join("\n") : texts(form));
    fill(this.status, states.length ? t("desk_counts", states.length, headings, flagged) : t("as_you_type"));
    fill(
      this.all,
      !this.input.value && button("example", t("try_example"), tryExample),
      states.length > 1 && FORMS.map((form) => copyButton(form, t(`copy_all.${form}`), all(form))),
    );
  }

  cardView(card) {
    const [node, { forms }] = [rowView(card, this), stateOf(card, this.decisions)];
    if (forms) node.append(formsView(forms, this.rules));
    return node;
  }
}

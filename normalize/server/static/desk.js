// The page of `kongress serve`: names go to the server as they are typed, and come back as cards.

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

function formsView(forms) {
  const view = (form) => [copyButton(form, t("copy", t(`form.${form}`)), forms[form]), el(`pre.${form}`, forms[form])];
  return el("div.forms", FORMS.filter((form) => forms[form]).map(view), forms.error && el("p.error", forms.error));
}

async function fetchCards(rows, signal) {
  const request = { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify({ rows }), signal };
  const response = await fetch("cards", request).catch(() => Promise.reject(new Error(t("no_server"))));
  const reply = await response.json().catch(() => ({ error: response.statusText }));
  if (reply.error) throw new Error(t("refused", reply.error));
  return reply.cards;
}

class Desk {
  constructor() {
    this.hints = new Map();
    [this.names, this.cards] = [[], []];
    const attributes = { id: "names", rows: 3, spellcheck: false, oninput: afterPause(() => this.ask()) };
    this.input = el("textarea", attributes);
    this.draw();
    this.input.focus();
  }

  draw() {
    [this.status, this.all, this.results] = [el("span", { role: "status" }), el("span.actions"), el("div.results")];
    this.input.placeholder = t("example_name");
    const service = el("code", new URL("reconcile", location.href).href);
    fill(
      document.body,
      masthead(t("title.serve"), t("subtitle.serve"), () => this.draw()),
      el(
        "main",
        el("section.panel.entry", el("label", { for: "names" }, t("type_names")), this.input, el("div.actions", this.status, this.all)),
        this.results,
        settings.records !== null && el("p.service", t("service", settings.records), " ", service),
      ),
    );
    this.show();
  }

  rowOf(name) {
    return { text: name, ...this.hints.get(name) };
  }

  async ask() {
    this.request?.abort();
    const { signal } = (this.request = new AbortController());
    const names = this.input.value.split("\n").filter((line) => line.trim());
    try {
      const rows = names.slice(0, settings.limit).map((name) => this.rowOf(name));
      [this.names, this.cards] = [names, rows.length ? await fetchCards(rows, signal) : []];
      this.show();
    } catch (error) {
      if (!signal.aborted) this.fail(error);
    }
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
      cards.length > 0 && [legend(), paged(cards, (_, index) => this.cardAt(index), 30)],
    );
  }

  /** The counts, and the buttons that copy a whole list. Its headings keep their lines, to be pasted beside it. */
  summarise() {
    const { cards } = this;
    const tryExample = () => {
      this.input.value = t("example_name");
      this.input.focus();
      this.ask();
    };
    const count = (key) => cards.filter((card) => card[key]).length;
    const texts = (form) => cards.map((card) => card.forms?.[form]).filter(Boolean).join("\n\n");
    const all = (form) => (form === "rak" ? cards.map((card) => card.heading ?? "").join("\n") : texts(form));
    fill(this.status, cards.length ? t("desk_counts", cards.length, count("heading"), count("review")) : t("as_you_type"));
    fill(
      this.all,
      !this.input.value && button("example", t("try_example"), tryExample),
      cards.length > 1 && FORMS.map((form) => copyButton(form, t(`copy_all.${form}`), all(form))),
    );
  }

  cardAt(index) {
    const [name, card, foot] = [this.names[index], this.cards[index], el("div.decide")];
    const hints = this.hints.get(name) ?? {};
    const hasHints = Object.keys(hints).length > 0;
    const decide = async (values) => {
      const { cards } = this;
      try {
        this.hints.set(name, values ?? hints);
        if (values) [cards[index]] = await fetchCards([this.rowOf(name)]);
      } catch (error) {
        return this.fail(error);
      }
      if (cards !== this.cards) return;
      const fresh = this.cardAt(index);
      view.replaceWith(fresh);
      fresh.querySelector(".edit")?.focus();
      this.summarise();
    };
    const edit = () => fill(foot, editor(card, hints, hints, decide)).querySelector("input").focus();
    fill(
      foot,
      hasHints && el("p.decision", el("strong", t("your_decision")), " ", hintsInWords(hints)),
      !card.locked && el("p.actions", button("edit", t("correct"), edit), hasHints && button("undo", t("undo"), () => decide({}))),
    );
    const view = cardView(card, foot, card.forms && formsView(card.forms));
    return view;
  }
}

new Desk();

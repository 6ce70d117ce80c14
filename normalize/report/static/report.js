// The report: unpacks its data, and draws the charts, the tabs, the search and the bar of decisions.

const PAGE_SIZE = 30;

async function unpack() {
  const node = document.getElementById("data");
  const binary = atob(node.textContent);
  node.remove();
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
}

class Report {
  constructor({ head, cards }) {
    const byNumber = new Map(head.numbers.map((number, index) => [number, cards[index]]));
    const cardOf = (number) => byNumber.get(number);
    const draw = { clusters: clusterView, near_misses: nearMissView, series: seriesView };
    this.decisions = new Decisions(head.decisions, () => this.drawDecisions());
    this.views = head.views.map(({ kind, groups, total }) => ({
      kind,
      total,
      items: groups.map((group) => ({ ...group, cards: group.rows.map(cardOf) })),
      some: (group, test) => group.cards.some(test),
      draw: (group) => draw[kind](group, this.decisions, cardOf),
    }));
    this.views.push({
      kind: "rows",
      total: settings.rows,
      items: [...cards.filter(needsLook), ...cards.filter((card) => !needsLook(card))],
      some: (card, test) => test(card),
      draw: (card) => rowView(card, this.decisions),
    });
    this.view = this.views.find((view) => view.total) ?? this.views.at(-1);
    [this.filter, this.query] = ["all", ""];
    this.draw();
    this.prepareSearch(cards);
  }

  /** Fold the texts a slice at a time, so that neither the first view nor the first search waits for it. */
  prepareSearch(cards, start = 0) {
    setTimeout(() => {
      cards.slice(start, start + 2000).forEach(searchText);
      if (start < cards.length) this.prepareSearch(cards, start + 2000);
    });
  }

  draw() {
    const counts = t("counts", settings.rows, settings.flagged, settings.verdicts.failed ?? 0);
    const choose = (filter) => this.show(this.views.at(-1), filter === this.filter ? "all" : filter);
    const tab = (view) => {
      const content = [t(`view.${view.kind}`), " ", el("span.count", view.total.toLocaleString(language))];
      return button("", content, () => this.show(view, "all"), { "data-view": view.kind });
    };
    [this.results, this.status, this.bar] = [el("div.results"), el("span.found", { role: "status" }), el("footer.decisions")];
    const tabs = this.views.length > 1 && el("nav.tabs", this.views.map(tab));
    fill(
      document.body,
      masthead(t(`title.${settings.command}`), [settings.input, counts].filter(Boolean).join(" · "), () => this.draw()),
      el("main", chart(choose), tabs, this.toolbar(), this.results),
      this.bar,
    );
    this.show(this.view, this.filter);
    this.drawDecisions();
  }

  toolbar() {
    const option = (value) => el("option", { value }, t(value.includes(".") ? value : `filter.${value}`));
    const options = [
      ["all", "open", "decided"].map(option),
      el("optgroup", { label: t("verdicts") }, VERDICTS.map((verdict) => option(`verdict.${verdict}`))),
      el("optgroup", { label: t("reasons_for_doubt") }, settings.codes.map(([code]) => option(`doubt.${code}`))),
    ];
    const oninput = afterPause(() => {
      this.query = search.value;
      this.show(this.view, this.filter);
    });
    const search = el("input", { type: "search", value: this.query, placeholder: t("search_for"), oninput });
    this.select = el("select", { onchange: () => this.show(this.view, this.select.value) }, options);
    return el("div.toolbar", el("label.search", t("search"), search), el("label", t("show"), this.select), this.status);
  }

  show(view, filter) {
    [this.view, this.filter, this.select.value] = [view, filter, filter];
    for (const node of document.querySelectorAll("[data-view], [data-filter]")) {
      node.setAttribute("aria-pressed", node.dataset.view === view.kind || node.dataset.filter === filter);
    }
    const words = folded(this.query).split(/\s+/).filter(Boolean);
    const fits = (card) => words.every((word) => searchText(card).includes(word));
    const found = view.items.filter((item) => view.some(item, fits) && this.passes(item));
    fill(this.status, t("found", found.length, view.items.length));
    fill(
      this.results,
      view.items.length < view.total && el("p.notice", t("only_a_part", view.items.length, view.total)),
      view.kind === "rows" ? legend() : el("p.quiet.help", t(`help.${view.kind}`)),
      found.length ? paged(found, view.draw, PAGE_SIZE) : el("p.empty", t("nothing_found")),
    );
  }

  /** A group passes by any of its rows; a cluster or a near miss is decided by its pairs. */
  passes(item) {
    const { view, filter, decisions } = this;
    if (!item.links || !["open", "decided"].includes(filter)) return view.some(item, (card) => passes(card, filter, decisions));
    const [first, ...others] = item.cards.map(handleOf);
    return others.some((other) => decisions.between(first, other)) === (filter === "decided");
  }

  drawDecisions() {
    const count = this.decisions.lines.size;
    const shown = (name) => (/^[\p{L}\p{N}._-]+$/u.test(name) ? name : t("file"));
    const authority = settings.authority.map((name) => ` --authority ${shown(name)}`).join("");
    const command = `kongress ${settings.command}${authority} -i ${shown(settings.input)} --decisions decisions.csv -o results.xlsx`;
    const disabled = count || this.decisions.earlier.size ? null : "";
    fill(
      this.bar,
      el("span", { role: "status" }, count ? el("strong", t("decisions", count)) : t("no_decisions")),
      count > 0 && el("span.next", t("next_run"), " ", el("code", command)),
      button("primary.download", t("download"), () => this.decisions.download(), { disabled }),
    );
  }
}

document.body.append(el("p.empty", t("loading")));
unpack().then(
  (data) => new Report(data),
  () => fill(document.body, el("p.notice", t("cannot_open"))),
);

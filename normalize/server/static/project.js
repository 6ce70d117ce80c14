// One project: the progress of its job, its review, and the download of its result.

const UNDER_WAY = ["waiting", "running"];

function progressView({ state, percent }) {
  const isKnown = state === "running" && percent > 0 && percent < 100;
  const words = isKnown ? t("read_so_far", percent) : t(`state.${state}`);
  return el("p.progress", el("progress", { max: 100, value: isKnown ? percent : null }), el("span", words));
}

function messageList(messages) {
  return messages.length > 0 && el("ul.messages", messages.map((message) => el("li", message[language])));
}

class Project {
  constructor(id) {
    [this.path, this.id, this.hasRecords] = [`projects/${id}`, id, settings.records !== null];
    this.outbox = new Outbox(`${this.path}/decisions`, () => this.screen?.drawFoot(), (...refusal) => this.refuse(...refusal));
    this.open();
  }

  close() {
    this.isClosed = true;
    this.screen?.close();
  }

  links() {
    return el("a.home", { href: "#" }, t("all_projects"));
  }

  /** The page while there is nothing to review. */
  wait(content) {
    if (this.isClosed) return;
    const draw = () => fill(document.body, masthead(t("title.serve"), this.project?.name, draw, this.links()), el("main", (this.panel = el("section.panel.waiting", content()))));
    if (this.panel?.isConnected && this.project?.name === this.named) fill(this.panel, content());
    else draw();
    this.named = this.project?.name;
  }

  /** Ask until a run has ended. `start` is called if the server knows of none, as after a restart. */
  async follow(path, start, onProgress) {
    while (!this.isClosed) {
      const run = await ask("GET", path).catch((error) => (error.status ? Promise.reject(error) : { state: "away" }));
      if (run.state === "new") await start();
      else if (run.state !== "away" && !UNDER_WAY.includes(run.state)) return run;
      else onProgress(run);
      await pause(run.state === "away" ? RETRY_AFTER : POLL_AFTER);
    }
    return new Promise(() => {});
  }

  async open(isAgain = false) {
    const start = (with_decisions = false) => ask("POST", `${this.path}/review`, { with_decisions });
    const onProgress = (run) => {
      if (run.name) this.project = run;
      this.wait(() => [el("h2", this.project ? t(`job.${this.project.job}`) : ""), progressView(run)]);
    };
    try {
      this.screen?.close();
      await Promise.all([...Outbox.all].filter(({ path }) => path === this.outbox.path).map(({ sending }) => sending));
      if (isAgain) await start(true);
      const { state, messages, has_review } = (this.project = await this.follow(this.path, start, onProgress));
      const again = () => el("p.actions", button("", t("try_again"), () => this.open(true)), this.links());
      if (!has_review) return this.wait(() => [el("h2.error", t(`state.${state}`)), messageList(messages), again()]);
      this.wait(() => el("p.progress", el("progress"), t("loading")));
      const [data, { lines }] = await Promise.all([ask("GET", `${this.path}/review`), ask("GET", `${this.path}/decisions`)]);
      if (this.isClosed) return;
      [this.lines, this.result] = [lines, null];
      this.screen = new Review(data, this);
      this.screen.draw();
      if (state === "failed") this.screen.complain(() => messages.at(-1)[language]);
    } catch (error) {
      this.wait(() => [el("p.notice", { role: "alert" }, error.message), this.links()]);
    }
  }

  keep(changes) {
    this.result = this.result?.files && this.result.state === "ready" ? null : this.result;
    this.outbox.add(changes);
  }

  refuse(key, before, error) {
    this.screen.decisions.put(key, before);
    this.screen.problem = () => t("refused", error[language]);
    this.screen.refresh();
  }

  form(rows, rules) {
    return fetchCards(rows, rules);
  }

  /** What the command said of the file, such as the columns that it did not use. The last line is its summary. */
  remarks() {
    return messageList(this.project.messages.slice(0, -1));
  }

  actions() {
    const exported = async () => {
      await this.outbox.sending;
      await exportDecisions(this.id).catch((error) => this.screen.complain(() => error.message));
    };
    return [button("again", t("run_again"), () => this.open(true)), button("export", t("export"), exported)];
  }

  tools({ cards, decisions }) {
    const hasFields = cards.some((card) => /\brecord \d/.test(card.position)) && !this.project.options.titles;
    const formats = (settings.outputs[this.project.job] ?? []).filter((name) => name !== "update" || hasFields);
    this.format ??= formats.find((name) => name === stored.get("format")) ?? formats[0];
    const option = (name) => el("option", { value: name, selected: name === this.format ? "" : null }, t(`format.${name}`));
    const onchange = (event) => {
      stored.set("format", (this.format = event.target.value));
      if (isPointing) this.screen.drawCurrent();
    };
    const { waiting, error } = this.outbox;
    const kept = error ? el("strong.error", t("not_saved"), " ", error.message) : waiting.size ? t("saving") : t("saved", decisions.lines.size);
    const isBusy = this.result && !["ready", "failed"].includes(this.result.state);
    return [
      el("span.kept", kept),
      el("select.format", { "aria-label": t("format"), onchange }, formats.map(option)),
      keyButton("primary.download", "d", t("download_result"), () => this.download(), { disabled: isBusy ? "" : null }),
      this.result && el("div.next", isBusy ? progressView(this.result) : this.outcome()),
    ];
  }

  /** What the run for a download said, and the files that it wrote beside the result. */
  outcome() {
    const { state, messages, files = [] } = this.result;
    const file = (name, number) => button("link.file", name, () => this.save(number).catch((error) => this.screen.complain(() => error.message)));
    return el(`div.outcome.${state}`, files.length > 0 && el("p.actions", t("files"), files.map(file)), this.result.language === language && messageList(messages));
  }

  async save(number) {
    const name = this.result.files[number];
    saveAs(name, await (await send("GET", `${this.path}/result/${number}`)).blob());
  }

  async download() {
    const [path, order] = [`${this.path}/result`, { format: this.format, language }];
    const show = (run) => {
      this.result = { ...run, language: order.language };
      this.screen.drawFoot();
    };
    try {
      show({ state: "waiting" });
      await this.outbox.sending;
      const start = () => ask("POST", path, order);
      await start();
      show(await this.follow(path, start, show));
      if (this.result.state === "ready") await this.save(0);
    } catch (error) {
      show({ state: "failed", messages: [{ [order.language]: error.message }] });
    }
  }
}

// The start of a project: choosing a file and a job, the upload, and the list of stored projects.

const PART_SIZE = 2 ** 20;
const JOBS = ["normalize", "dedupe", "series", "match"];

function mebibytes(bytes) {
  return Math.ceil(bytes / 2 ** 20);
}

/** Create a project, and send its file in parts. A file over the limit is refused before any of it is sent. */
async function upload(file, options, onProgress) {
  if (file.size > settings.upload_limit) throw new Error(t("too_large", mebibytes(file.size), mebibytes(settings.upload_limit)));
  const { id } = await ask("POST", "projects", { ...options, name: file.name, size: file.size });
  for (let start = 0; start < file.size; start += PART_SIZE) {
    onProgress(start / file.size);
    await send("PUT", `projects/${id}/file/${start}`, file.slice(start, start + PART_SIZE));
  }
  return id;
}

async function exportDecisions(id) {
  saveAs("decisions.csv", await (await send("GET", `projects/${id}/decisions.csv`)).blob());
}

function rulesChoice(chosen, onchange) {
  const option = (rules) => el("option", { value: rules, selected: rules === chosen ? "" : null }, t(`rules.${rules}`));
  return el("label.inline", t("rules"), el("select", { name: "rules", onchange }, settings.rule_sets.map(option)));
}

class Projects {
  /** It lives as long as the page, so that a file whose job failed is still chosen when the reader comes back. */
  constructor() {
    [this.file, this.values] = [null, { job: "normalize", rules: settings.rules }];
  }

  view() {
    [this.list, this.status] = [el("section.projects"), el("div", { role: "status" })];
    const input = el("input", { type: "file", id: "file", onchange: () => input.files[0] && this.choose(input.files[0]) });
    this.drop = el("label.drop", input, (this.chosen = el("strong")), el("span.quiet", t("formats", mebibytes(settings.upload_limit))));
    const job = (name) => {
      const attributes = { type: "radio", name: "job", value: name, checked: name === this.values.job ? "" : null, disabled: name in settings.outputs ? null : "" };
      return el("label.job", el("input", attributes), el("strong", t(`job.${name}`)), el("span.quiet", t(name in settings.outputs ? `job_help.${name}` : "needs_authority")));
    };
    const field = (name) => el("label", t(`option.${name}`), el("input", { name, value: this.values[name] ?? "", placeholder: t("by_content"), maxlength: 200 }));
    const format = (name) => el("option", { value: name, selected: name === this.values.from ? "" : null }, name || t("by_content"));
    const from = el("label", t("option.from"), el("select", { name: "from" }, ["", ...settings.inputs].map(format)));
    const titles = el("label.tick", el("input", { type: "checkbox", name: "titles", checked: this.values.titles ? "" : null }), t("option.titles"));
    this.start = el("button.primary.start", t("start"));
    const oninput = () => (this.values = Object.fromEntries(new FormData(form)));
    const form = el(
      "form.panel.upload",
      { onsubmit: (event) => this.submit(event), oninput },
      el("h2", t("new_project")),
      this.drop,
      el("fieldset.jobs", el("legend", t("job")), JOBS.map(job)),
      el("details", el("summary", t("how_to_read")), el("div.fields", from, field("column"), field("encoding")), titles),
      el("div.actions", rulesChoice(this.values.rules), this.start),
      this.status,
    );
    this.choose(this.file);
    this.load();
    return [form, this.list];
  }

  choose(file) {
    this.file = file;
    fill(this.chosen, file?.name ?? t("drop_file"));
    this.drop.classList.toggle("chosen", Boolean(file));
    this.start.disabled = !file;
    if (file && this.start.isConnected) this.start.focus();
  }

  async submit(event) {
    event.preventDefault();
    if (!this.file) return;
    this.start.disabled = true;
    try {
      const onProgress = (value) => fill(this.status, el("p.progress", el("progress", { value }), t("uploading")));
      location.hash = `project=${await upload(this.file, this.values, onProgress)}`;
    } catch (error) {
      this.fail(error);
      this.start.disabled = false;
    }
  }

  fail(error) {
    fill(this.status, el("p.notice", { role: "alert" }, error.message));
  }

  async load() {
    try {
      const { projects } = await ask("GET", "projects");
      fill(this.list, projects.length > 0 && [el("h2", t("projects")), el("ul", projects.map((project) => this.entry(project)))]);
    } catch (error) {
      this.fail(error);
    }
  }

  entry(project) {
    const { id, name, job, options, created, state, decisions } = project;
    const actions = el("p.actions");
    const remove = () => send("DELETE", `projects/${id}`).then(() => this.load(), (error) => this.fail(error));
    const askFirst = () => fill(actions, t("delete_for_good", decisions), button("danger", t("delete"), remove), button("keep", t("cancel"), offer)).lastChild.focus();
    const exported = () => exportDecisions(id).catch((error) => this.fail(error));
    const offer = () => fill(actions, decisions > 0 && button("export", t("export"), exported), button("delete", `${t("delete")} …`, askFirst));
    const date = new Date(created).toLocaleString(language, { dateStyle: "medium", timeStyle: "short" });
    const notes = [t(`job.${job}`), options.rules.toUpperCase(), date, t("decisions", decisions), !["ready", "new"].includes(state) && t(`state.${state}`)];
    return el("li.panel", el("div", el("a", { href: `#project=${id}` }, name), el("p.quiet", notes.filter(Boolean).join(" · "))), offer());
  }
}

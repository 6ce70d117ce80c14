// The report as one file: it unpacks its data, keeps decisions in the browser, and downloads them as CSV.

const FORMULA = /^'*(?![-+]?[\d.,]*$)[-=+@\t\r]/;
const KEPT_AT_ONCE = 2000;

async function unpack() {
  const node = document.getElementById("data");
  const binary = atob(node.textContent);
  node.remove();
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
}

function csvCell(text = "") {
  const safe = FORMULA.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

class Report {
  constructor(data) {
    [this.lines, this.isAtRisk] = [stored.get(settings.fingerprint), false];
    this.storeSoon = afterPause(() => this.store(), 1000);
    this.screen = new Review(data, this);
    this.screen.draw();
    addEventListener("beforeunload", (event) => this.isAtRisk && event.preventDefault());
    addEventListener("storage", (event) => {
      if (event.key !== `kongress.${settings.fingerprint}` || !event.newValue) return;
      this.screen.decisions.reset(stored.get(settings.fingerprint));
      this.screen.refresh();
    });
  }

  /** Storing many decisions takes a while, so it then waits for a pause. */
  keep() {
    this.isAtRisk = true;
    if (this.screen.decisions.lines.size <= KEPT_AT_ONCE) this.store();
    else this.storeSoon();
  }

  store() {
    if (stored.set(settings.fingerprint, [...this.screen.decisions.lines.values()])) this.isAtRisk = false;
    else if (this.isAtRisk) this.screen.complain(() => t("not_kept"));
  }

  tools({ head, decisions, rules }) {
    const shown = (name) => (/^[\p{L}\p{N}._-]+$/u.test(name) ? name : t("file"));
    const options = [...head.authority.map((name) => ` --authority ${shown(name)}`), rules === "rak" ? "" : ` --rules ${rules}`].join("");
    const command = `kongress ${head.command}${options} -i ${shown(head.input)} --decisions decisions.csv -o results.xlsx`;
    const count = decisions.lines.size;
    return [
      el("span.kept", count ? t("decisions", count) : t("no_decisions")),
      keyButton("primary.download", "d", t("download"), () => this.download(), { disabled: count || decisions.earlier.size ? null : "" }),
      this.isDownloaded && el("p.next", t("next_run"), " ", el("code", command)),
    ];
  }

  download() {
    const rows = [...this.screen.decisions.lines.values()].map((line) => settings.columns.map((column) => line[column]));
    const text = [settings.columns, ...rows].map((cells) => `${cells.map(csvCell).join(",")}\r\n`).join("");
    saveAs("decisions.csv", new Blob(["\ufeff", text], { type: "text/csv;charset=utf-8" }));
    [this.isAtRisk, this.isDownloaded, this.screen.problem] = [false, true, null];
    this.screen.drawFoot();
  }
}

document.body.append(el("p.empty", t("loading")));
unpack().then(
  (data) => new Report(data),
  () => fill(document.body, el("p.notice", t("cannot_open"))),
);

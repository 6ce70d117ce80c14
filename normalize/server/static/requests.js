// Talking to the server: the token, errors, and the decisions that are on their way to it.

const RETRY_AFTER = 1500;
const POLL_AFTER = 250;
const BATCH_CHARACTERS = 500_000;

function pause(milliseconds) {
  return new Promise((resume) => setTimeout(resume, milliseconds));
}

/** Ask for the token, once for all the requests that wait for it. */
function askForToken() {
  return (askForToken.waiting ??= new Promise((resolve, reject) => {
    const input = el("input", { name: "token", required: "", autocomplete: "off" });
    const onsubmit = (event) => {
      event.preventDefault();
      stored.set("token", input.value.trim().split("#token=").pop());
      dialog.close("given");
    };
    const onclose = () => {
      dialog.remove();
      askForToken.waiting = null;
      if (dialog.returnValue) resolve();
      else reject(Object.assign(new Error(t("no_token")), { status: 401 }));
    };
    const actions = el("p.actions", el("button.primary", t("apply")), button("", t("cancel"), () => dialog.close()));
    const dialog = el("dialog.token", { onclose }, el("form", { onsubmit }, el("label", t("token_needed"), input), actions));
    document.documentElement.append(dialog);
    dialog.showModal();
  }));
}

/** The server's response. An error has a message for the reader, and the `status` if the server has answered. */
async function send(method, path, body, signal) {
  const headers = stored.get("token") ? { Authorization: `Bearer ${encodeURIComponent(stored.get("token"))}` } : {};
  const isJson = body !== undefined && !(body instanceof Blob);
  if (isJson) headers["Content-Type"] = "application/json";
  const request = { method, headers, body: isJson ? JSON.stringify(body) : body, signal };
  const response = await fetch(language === "en" ? path : `${path}?language=${language}`, request).catch(() => Promise.reject(new Error(t("no_server"))));
  if (response.ok) return response;
  if (response.status === 401) return askForToken().then(() => send(method, path, body, signal));
  const reply = await response.json().catch(() => ({ error: response.statusText }));
  throw Object.assign(new Error(t("refused", reply.error)), { status: response.status });
}

async function ask(...request) {
  return (await send(...request)).json();
}

async function fetchCards(rows, rules, signal) {
  return (await ask("POST", "cards", { rows, rules }, signal)).cards;
}

/** Sends each decision at once. While the server is away they wait here, and the page says so. */
class Outbox {
  constructor(path, onState, onRefusal) {
    Object.assign(this, { path, onState, onRefusal, waiting: new Map(), error: null });
    Outbox.all.add(this);
  }

  add(changes) {
    for (const [key, before, line] of changes) if (line || before) this.waiting.set(key, { line, before });
    this.sending ??= this.sendAll().finally(() => (this.sending = null));
  }

  nextBatch() {
    const batch = [];
    let characters = 0;
    for (const entry of this.waiting) {
      characters += JSON.stringify(entry[1].line ?? entry[1].before).length;
      if (batch.length === settings.limit || (batch.length && characters > BATCH_CHARACTERS)) break;
      batch.push(entry);
    }
    return batch;
  }

  async sendAll() {
    while (this.waiting.size) {
      const batch = this.nextBatch();
      const made = batch.filter(([, { line }]) => line);
      const body = { made: made.map(([, { line }]) => line), taken_back: batch.filter(([, { line }]) => !line).map(([, { before }]) => before) };
      try {
        const { refused } = await ask("POST", this.path, body);
        for (const [key, change] of batch) if (this.waiting.get(key) === change) this.waiting.delete(key);
        for (const { index, error } of refused) this.onRefusal(made[index][0], made[index][1].before, error);
        this.error = null;
      } catch (error) {
        this.error = error;
      }
      this.onState();
      if (this.error?.status === 404) this.waiting.clear();
      else if (this.error) await pause(RETRY_AFTER);
    }
  }
}

Outbox.all = new Set();
addEventListener("beforeunload", (event) => [...Outbox.all].some((outbox) => outbox.waiting.size) && event.preventDefault());

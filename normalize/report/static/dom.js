// Elements, labels and paging. Text enters the page only as text nodes, so markup in a name stays text.

const settings = JSON.parse(document.getElementById("settings").textContent);

/** An element, as `el("p.note", {title: "…", onclick}, "text", child)`. Empty children are passed over. */
function el(selector, ...content) {
  const [tag, ...classes] = selector.split(".");
  const node = document.createElement(tag);
  node.classList.add(...classes.filter(Boolean));
  const attributes = content[0]?.constructor === Object ? content.shift() : {};
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else if (value != null) node.setAttribute(name, value);
  }
  return fill(node, content);
}

function fill(node, ...content) {
  node.replaceChildren(...content.flat(Infinity).filter(Boolean));
  return node;
}

function button(classes, text, onclick, attributes = {}) {
  return el(`button.${classes}`, { type: "button", onclick, ...attributes }, text);
}

/** A button that a key presses too. It shows the key. */
function keyButton(classes, key, text, onclick, attributes = {}) {
  const shown = el("kbd", { "aria-hidden": true }, key === "Enter" ? "↵" : key.toUpperCase());
  return button(classes, [shown, el("span", text)], onclick, { "data-key": key, "aria-keyshortcuts": key, ...attributes });
}

/** Whether the reader last used a mouse or a finger. A list that was chosen from so does not keep the keys. */
let isPointing = false;
for (const type of ["pointerdown", "keydown"]) addEventListener(type, () => (isPointing = type === "pointerdown"), true);

/** Hand a file to the reader. */
function saveAs(name, blob) {
  const href = URL.createObjectURL(blob);
  el("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** The browser's storage, which may be switched off or full. */
const stored = {
  get(key) {
    try {
      return JSON.parse(localStorage.getItem(`kongress.${key}`));
    } catch {
      return null;
    }
  },
  set(key, value) {
    try {
      localStorage.setItem(`kongress.${key}`, JSON.stringify(value));
      return true;
    } catch {
      return false;
    }
  },
};

let language = [stored.get("language"), settings.language !== "en" && settings.language, navigator.language.slice(0, 2), "en"].find((one) => one in settings.labels);

function format(template, values) {
  return template.replace(/\{(\d)\}/g, (_, index) => values[index].toLocaleString(language));
}

/** A label in the reader's language. One that is missing shows its key. */
function t(key, ...values) {
  return format(settings.labels[language][key] ?? key.split(".").pop().replaceAll("_", " "), values);
}

/** The head of a page. `redraw` is called when the language changes. */
function masthead(title, subtitle, redraw, ...links) {
  document.documentElement.lang = language;
  document.title = title;
  const choice = (code) => {
    const choose = () => {
      stored.set("language", (language = code));
      redraw();
      document.getElementById(`language-${code}`).focus();
    };
    const attributes = { id: `language-${code}`, lang: code, "aria-pressed": code === language };
    return button("", settings.labels[code].language_name, choose, attributes);
  };
  return el(
    "header.masthead",
    el("div", el("h1", title), el("p", subtitle)),
    el("nav", links),
    el("div.switch", { role: "group", "aria-label": t("language") }, Object.keys(settings.labels).map(choice)),
  );
}

/** A list that draws `size` items, and as many more at each request. */
function paged(items, draw, size) {
  const list = el("div.list");
  const foot = el("p.more");
  const extend = () => {
    const start = list.children.length;
    list.append(...items.slice(start, start + size).map((item, offset) => draw(item, start + offset)));
    const shown = list.children.length;
    fill(foot, shown < items.length && [button("", t("show_more"), extend), t("shown", shown, items.length)]);
    if (start) list.children[start].focus();
  };
  extend();
  return el("div", list, foot);
}

/** `action`, put off until typing pauses. */
function afterPause(action, milliseconds = 150) {
  let timer;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(action, milliseconds);
  };
}

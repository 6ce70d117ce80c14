// A cluster or a near miss: its rows side by side, with what differs from the first one marked.

const COMPARED = ["name", "number", "year", "place", "organiser"];
const FIRST_COLUMNS = 12;
const WORD = /([\p{L}\p{M}\p{N}]+)/u;

/** The value, with the words marked that `other` lacks. */
function markedAgainst(value, other) {
  const known = new Set(other.split(WORD));
  const pieces = value.split(WORD);
  if (value !== other && pieces.every((piece, index) => index % 2 === 0 || known.has(piece))) return el("mark.differs", value);
  return pieces.map((piece, index) => (index % 2 && !known.has(piece) ? el("mark.differs", piece) : piece));
}

/** One column for the rows that have one id and text: no decision can tell them apart. */
function columnsOf(group) {
  const columns = new Map();
  group.cards.forEach((card, index) => {
    const key = JSON.stringify([handleOf(card), card.text]);
    if (!columns.has(key)) columns.set(key, { card, handle: handleOf(card), link: group.links[index], cards: [] });
    columns.get(key).cards.push(card);
  });
  return [...columns.values()];
}

function comparison(columns, drawer, lastCell) {
  const first = columns[0].card;
  const line = (label, cell) => el("tr", el("th", { scope: "row" }, label), columns.map((column) => el("td", cell(column))));
  const value = (key) => ({ card }) => {
    if (!card[key]) return el(first[key] ? "mark.differs" : "span.quiet", "–");
    return markedAgainst(card[key], card === first ? card[key] : (first[key] ?? ""));
  };
  const title = ({ card, cards }) => [whereIs(card), cards.length > 1 && ` ${t("and_alike", cards.length - 1)}`];
  const table = el(
    "table.compare",
    el("tr", el("td"), columns.map((column) => el("th", { scope: "col" }, drawer.opener("link", title(column), column.cards)))),
    line(t("text"), ({ card }) => el("span.source", card.retyped ? card.given : card.text)),
    COMPARED.filter((key) => columns.some(({ card }) => card[key])).map((key) => line(t(key), value(key))),
    line(t("likeness"), ({ link }) => el("span.quiet", link ? t(`likeness.${link}`) : "–")),
    lastCell && line("", lastCell),
  );
  table.style.setProperty("--columns", columns.length);
  return el("div.scroll", { tabindex: 0, role: "group", "aria-label": t("comparison") }, table);
}

function groupView(classes, head, ...content) {
  return el(`article.card.group.${classes}`, { tabindex: -1 }, el("header", head), content);
}

function clusterView(group, decisions) {
  const columns = columnsOf(group);
  const handles = [...new Set(columns.map((column) => column.handle))];
  const [body, drawer, ticked] = [el("div"), rowDrawer(decisions), new Set()];
  let shown = FIRST_COLUMNS;
  const act = (action, next) => () => {
    action();
    draw();
    (body.querySelector(next) ?? body.querySelector(".scroll")).focus();
  };
  const split = () => {
    decisions.pair([...ticked], handles.filter((handle) => !ticked.has(handle)), "different_from");
    ticked.clear();
  };
  const draw = () => {
    const splits = decisions.splitsAmong(handles);
    const apart = new Set(splits.map((line) => line.row));
    const splitButton = button("split", t("split"), act(split, ".undo"));
    const enable = () => (splitButton.disabled = [0, handles.length].includes(ticked.size));
    const tick = ({ handle }) => {
      const onchange = (event) => {
        ticked[event.target.checked ? "add" : "delete"](handle);
        for (const box of body.querySelectorAll("input")) box.checked = ticked.has(box.value);
        enable();
      };
      const box = el("input", { type: "checkbox", value: handle, checked: ticked.has(handle) ? "" : null, onchange });
      return apart.has(handle) ? el("span.badge.decided", t("split_off")) : el("label.tick", box, t("another_congress"));
    };
    enable();
    fill(
      body,
      comparison(columns.slice(0, shown), drawer, handles.length > 1 && tick),
      el(
        "p.actions",
        handles.length > 1 ? splitButton : el("span.quiet", t("cannot_split")),
        splits.length > 0 && button("undo", t("undo"), act(() => decisions.forget(splits), "input")),
        shown < columns.length && [button("", t("show_more"), act(() => (shown *= 4), ".scroll")), t("shown", shown, columns.length)],
      ),
    );
  };
  draw();
  const head = [el("h3", group.heading ?? t("no_heading")), el("span.where", t("cluster_of", group.number, group.cards.length, group.score))];
  return groupView("", head, body, el("dl.facts", fact(t("references"), ...group.references)), drawer.node);
}

function nearMissView(group, decisions) {
  const [one, other] = group.cards.map(handleOf);
  const [actions, drawer] = [el("p.actions"), rowDrawer(decisions)];
  const choice = (column) => {
    const isChosen = decisions.between(one, other) === column;
    const choose = () => {
      decisions.pair([one], [other], isChosen ? null : column);
      draw().querySelector(`.${column}`).focus();
    };
    return button(column, t(column), choose, { "aria-pressed": isChosen });
  };
  const draw = () => fill(actions, one === other ? el("span.quiet", t("cannot_split")) : PAIR_COLUMNS.map(choice));
  const head = [el("h3", t("one_congress")), el("span.where", t("score", group.score))];
  const reason = el("ul.doubts", el("li", el("strong", t("kept_apart")), " ", el("span", { lang: "en" }, `${group.reason}.`)));
  return groupView("flagged", head, comparison(columnsOf(group), drawer), reason, draw(), drawer.node);
}

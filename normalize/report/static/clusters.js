// A cluster or a near miss: its rows side by side, with what differs from the first one marked.

const COMPARED = ["name", "number", "year", "place", "organiser"];
const FIRST_COLUMNS = 9;
const MOST_FOUND = 8;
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
    if (!columns.has(key)) columns.set(key, { card, handle: handleOf(card), link: group.links[index], form: group.forms?.[index], cards: [] });
    columns.get(key).cards.push(card);
  });
  return [...columns.values()];
}

function handlesOf(group) {
  return (group.handles ??= [...new Set(group.cards.map(handleOf))]);
}

function comparison(columns, drawer, screen, ...lastLines) {
  const states = columns.map(({ card }) => stateOf(card, screen.decisions));
  const line = (label, cell) => el("tr", el("th", { scope: "row" }, label), columns.map((column, index) => el("td", cell(column, index))));
  const value = (key) => (_, index) => {
    const [own, first] = [states[index][key], states[0][key]];
    return own ? markedAgainst(own, first ?? "") : el(first ? "mark.differs" : "span.quiet", "–");
  };
  const title = ({ card, cards }) => [whereIs(card), cards.length > 1 && ` ${t("and_alike", cards.length - 1)}`];
  const record = (_, index) => (states[index].match ? el("span.record", el("strong.match", states[index].match), " ", states[index].match_heading) : "–");
  const table = el(
    "table.compare",
    el("tr", el("td"), columns.map((column) => el("th", { scope: "col" }, drawer.opener("link", title(column), column.cards)))),
    line(t("text"), ({ card }) => el("span.source", sourceOf(card))),
    COMPARED.filter((key) => states.some((state) => state[key])).map((key) => line(t(key), value(key))),
    states.some((state) => state.is_sought) && line(t("match"), record),
    line(t("likeness"), ({ link }) => el("span.quiet", link ? t(`likeness.${link}`) : "–")),
    lastLines.filter(Boolean).map(([label, cell]) => line(label, cell)),
  );
  table.style.setProperty("--columns", columns.length);
  return el("div.scroll", { tabindex: 0, role: "group", "aria-label": t("comparison") }, table);
}

function groupView(isDone, isFlagged, head, ...content) {
  const colour = isDone ? "done" : isFlagged ? "flagged" : "";
  return el(`article.card.group.${colour}`, { tabindex: -1 }, el("header", isDone && el("span.badge.decided", t("done")), head), content);
}

/** The decided pairs among these rows. */
function pairsAmong(handles, decisions) {
  const among = new Set(handles);
  return handles.flatMap((handle) => [...decisions.pairsOf(handle).values()].filter((line) => line.row === handle && among.has(otherOf(line))));
}

/** The rows from elsewhere that have been joined to these. */
function joinedFact(handles, screen) {
  const outside = handles.flatMap((handle) => [...screen.decisions.pairsOf(handle)].filter(([other, line]) => line.same_as && !handles.includes(other)));
  const entry = ([other, line]) => {
    const card = screen.cards.find((one) => handleOf(one) === other);
    const part = () => screen.decide([pairChange(line.row, line.same_as)], { stays: true });
    return [card ? labelOf(stateOf(card, screen.decisions)) : other, " ", button("link", t("take_back"), part)];
  };
  return outside.length > 0 && el("dl.facts.joined", fact(t("joined_with"), ...outside.map(entry)));
}

/** The changes that join two rows. Their clusters are confirmed too, or else the other rows might be left behind. */
function joining(one, other, screen) {
  const view = screen.views.find(({ kind }) => kind === "clusters");
  const clusters = view.items.filter((group) => handlesOf(group).some((handle) => handle === one || handle === other));
  return [...clusters.flatMap(view.accept), pairChange(one, other, "same_as")];
}

/** Opens, in `place`, a search for any other row with which this one is to be joined. */
function joinButton(handle, own, screen, place) {
  const list = el("ul");
  const offer = (card) => {
    const join = () => screen.decide(joining(handle, handleOf(card), screen), { stays: true });
    return el("li", button("choice", el("span", el("span.offer", labelOf(stateOf(card, screen.decisions))), el("span.rule", whereIs(card))), join));
  };
  const oninput = () => {
    const fits = searchFor(input.value);
    const found = input.value.trim() ? screen.cards.filter((card) => fits(card) && !card.error && !card.is_gone && !own.includes(card) && handleOf(card) !== handle) : [];
    fill(list, found.slice(0, MOST_FOUND).map(offer));
  };
  const onkeydown = (event) => event.key === "Escape" && screen.drawCurrent();
  const input = el("input", { type: "search", placeholder: t("search_for"), oninput });
  const form = el("div.editor.choices", { onkeydown }, el("label", t("join_help"), input), list, el("p.actions", button("", t("cancel"), () => screen.drawCurrent())));
  return keyButton("join", "j", t("join"), () => fill(place, form).querySelector("input").focus());
}

/** The changes that set the rows `apart` from the rest of a cluster, and confirm that rest. */
function settled(group, apart, decisions) {
  const handles = handlesOf(group);
  const rest = handles.filter((handle) => !apart.includes(handle));
  return [
    ...pairsAmong(handles, decisions).map((line) => pairChange(line.row, otherOf(line))),
    ...rest.slice(1).map((handle) => pairChange(rest[0], handle, "same_as")),
    ...apart.flatMap((one) => rest.map((other) => pairChange(one, other, "different_from"))),
  ];
}

function apartIn(group, decisions) {
  const apart = new Set(pairsAmong(handlesOf(group), decisions).filter((line) => line.different_from).map((line) => line.row));
  return [...apart];
}

function clusterKind(screen) {
  const { decisions } = screen;
  const isDone = (group) => {
    const handles = handlesOf(group);
    return decisions.partners.has(handles[0]) && handles.every((one) => [...decisions.pairsOf(one).keys()].some((other) => handles.includes(other)));
  };
  const label = (group) => {
    const apart = apartIn(group, decisions);
    const rest = columnsOf(group).filter(({ handle }) => !apart.includes(handle));
    const chosen = rest.find(({ card }) => decisions.of(card).preferred);
    if (chosen?.form) return chosen.form;
    const isAsRun = !apart.length && areAlike(hintsIn(decisions.of(group.cards[0])), hintsIn(decisions.earlierOf(group.cards[0])));
    return (isAsRun && group.heading) || labelOf(stateOf((rest[0] ?? columnsOf(group)[0]).card, decisions));
  };
  const kind = {
    cards: (group) => group.cards,
    needsLook: (group) => handlesOf(group).length > 1,
    isDone,
    label,
    note: (group) => t("cluster_of", group.number, group.cards.length, group.score),
    accept: (group) => (isDone(group) ? [] : settled(group, apartIn(group, decisions), decisions)),
    draw: (group) => clusterView(group, kind, screen),
  };
  return kind;
}

function clusterView(group, kind, screen) {
  const { decisions } = screen;
  const [columns, handles, apart] = [columnsOf(group), handlesOf(group), apartIn(group, decisions)];
  const [drawer, body, ticked, isDone] = [rowDrawer(group, screen), el("div.decide"), new Set(), kind.isDone(group)];
  const shown = columns.slice(0, group.shown ?? FIRST_COLUMNS);
  const prefer = (chosen) =>
    group.cards.filter((card) => card === chosen || decisions.of(card).preferred).map((card) => decisions.correction(card, { ...decisions.of(card), preferred: card === chosen && "yes" }));
  const split = (event) => screen.decide(settled(group, [...apart, ...(ticked.size ? ticked : [handles[1]])], decisions), { stays: event.shiftKey });
  const splitButton = keyButton("split", "s", t(handles.length > 2 ? "split" : "split_two"), split);
  const enable = () => (splitButton.disabled = apart.length + Math.max(ticked.size, 1) >= handles.length || (!ticked.size && handles.length > 2));
  const tick = ({ handle }, index) => {
    const onchange = (event) => {
      ticked[event.target.checked ? "add" : "delete"](handle);
      for (const box of node.querySelectorAll(".tick input")) box.checked = ticked.has(box.value);
      enable();
    };
    if (apart.includes(handle)) return el("span.badge.decided", t("split_off"));
    const key = index < MOST_CHOICES ? index + 1 : null;
    const box = el("input", { type: "checkbox", value: handle, onchange, "data-key": key && `Shift+${key}` });
    return handles.length > 2 && el("label.tick", box, t("another_congress"), key && el("kbd", `⇧${key}`));
  };
  const choose = ({ card, handle, form }, index) => {
    const take = () => screen.decide([...kind.accept(group), ...prefer(card)]);
    const attributes = { title: form, "aria-pressed": Boolean(decisions.of(card).preferred) };
    if (!form || apart.includes(handle)) return "–";
    return index < MOST_CHOICES ? keyButton("prefer", String(index + 1), t("prefer"), take, attributes) : button("prefer", t("prefer"), take, attributes);
  };
  const takeBack = () => screen.decide([...pairsAmong(handles, decisions).map((line) => pairChange(line.row, otherOf(line))), ...prefer()], { stays: true });
  const more = () => {
    group.shown = 4 * shown.length;
    screen.drawCurrent();
  };
  enable();
  fill(
    body,
    el(
      "p.actions",
      keyButton("primary.confirm", "Enter", t("confirm_cluster"), () => screen.decide(kind.accept(group))),
      handles.length > 1 ? splitButton : el("span.quiet", t("cannot_split")),
      joinButton(handles.find((handle) => !apart.includes(handle)), group.cards, screen, body),
      isDone && keyButton("take-back", "t", t("take_back"), takeBack),
      shown.length < columns.length && [button("", t("show_more"), more), t("shown", shown.length, columns.length)],
    ),
  );
  const label = kind.label(group);
  const table = comparison(shown, drawer, screen, group.forms && columns.length > 1 && [t("preferred"), choose], (handles.length > 2 || apart.length > 0) && ["", tick]);
  const references = label === group.heading && !apart.length && el("dl.facts", fact(t("references"), ...group.references));
  const node = groupView(isDone, false, [el("h3", label), el("span.where", kind.note(group))], table, references, joinedFact(handles, screen), body, drawer.node);
  return node;
}

function nearMissKind(screen) {
  const lineOf = (group) => screen.decisions.pairsOf(handleOf(group.cards[0])).get(handleOf(group.cards[1]));
  const change = (group, column) => {
    if (handlesOf(group).length < 2) return [];
    return column === "same_as" ? joining(...handlesOf(group), screen) : [pairChange(...handlesOf(group), column)];
  };
  const draw = (group) => {
    const [line, drawer] = [lineOf(group), rowDrawer(group, screen)];
    const choice = (classes, key, column) =>
      keyButton(`${classes}.${column}`, key, t(column), () => screen.decide(change(group, column)), { "aria-pressed": Boolean(line?.[column]) });
    const takeBack = line && keyButton("take-back", "t", t("take_back"), () => screen.decide(change(group), { stays: true }));
    const choices = [choice(line ? "" : "primary", line?.same_as ? "2" : "Enter", "different_from"), choice("", line?.same_as ? "Enter" : "1", "same_as"), takeBack];
    const reason = !line && el("ul.doubts", el("li", el("strong", t("kept_apart")), " ", `${sentence(group, 0, group.reason)}.`));
    const actions = el("p.actions", handlesOf(group).length > 1 ? choices : el("span.quiet", t("cannot_split")));
    const head = [el("h3", t("one_congress")), el("span.where", t("score", group.score))];
    return groupView(Boolean(line), true, head, comparison(columnsOf(group), drawer, screen), reason, actions, drawer.node);
  };
  return {
    cards: (group) => group.cards,
    needsLook: (group) => handlesOf(group).length > 1,
    isDone: (group) => Boolean(lineOf(group)),
    label: (group) => labelOf(stateOf(group.cards[0], screen.decisions)),
    note: (group) => `${lineOf(group) ? (lineOf(group).same_as ? "=" : "≠") : "?"} ${labelOf(stateOf(group.cards[1], screen.decisions))}`,
    accept: (group) => change(group, "different_from"),
    draw,
  };
}

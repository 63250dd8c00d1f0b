// The work in view: its editors and settings, the faults on its lines, and its current card.

import { byId, DATA, make } from "./dom.js";
import { Editor } from "./editor.js";
import { onPunch, showCard } from "./punch.js";
import { ask, isRunning, Stopped, stop } from "./python.js";
import { clearResult, markStale, say } from "./result.js";
import { keep, keptEntries, newEntry, openEntries, rememberOpen } from "./works.js";

const PAUSE_MS = 200; // of typing, before the deck is read again
const SHEET_COMMENTS = /#.*/g;
const COMMENTS = {
  604: SHEET_COMMENTS,
  table: SHEET_COMMENTS,
  fortran: /^[Cc*$].*|(?<=^.{72}).+/g,
};

const settings = [...document.querySelectorAll("[data-field]")];
const editors = Object.fromEntries(
  ["text", "data"].map((field) => {
    const onEdit = (editor) => edit(field, editor.text);
    return [
      field,
      new Editor(byId(`${field}-editor`), { onEdit, onMove: () => showCursor(field) }),
    ];
  }),
);

/** `entries` has the open work of each kind, the one in view first. `version` counts changes. */
export const desk = { entries: openEntries(), version: 0, field: "text", cards: null, timer: 0 };
export const currentWork = () => desk.entries[0].work;

function showCursor(field) {
  desk.field = field;
  const { line, column } = editors[field].cursor;
  byId("cursor").textContent =
    `${field === "data" ? "Data line" : "Line"} ${line}, column ${column}`;
  showCard(desk.cards?.[field][line], column, desk.cards ? "This line makes no card." : "");
}

export function goToLine(line, field = "text", column = 1) {
  editors[field].goTo(line, column);
}

function showFaults(faults) {
  for (const [field, editor] of Object.entries(editors)) {
    editor.mark(faults.filter((fault) => fault.field === field && fault.line));
  }
  const items = faults.map(({ field, line, columns, place, message, severity }) => {
    if (!line) return make(`li.${severity}`, message);
    const button = make("button", place);
    button.onclick = () => {
      goToLine(line, field, columns?.[0]);
      editors[field].view.focus();
    };
    return make(`li.${severity}`, button, " ", message);
  });
  byId("faults").replaceChildren(...items);
}

/** What Python has found in the deck as it stands, by reading it or by running it. */
export function showFindings({ cards, faults }) {
  desk.cards = cards ?? desk.cards;
  showFaults(faults);
  showCursor(desk.field);
}

/** Has Python read the deck. An answer that an edit has overtaken is dropped. */
export async function inspect() {
  clearTimeout(desk.timer);
  desk.timer = 0;
  const { version } = desk;
  try {
    const findings = await ask("inspect", currentWork());
    if (version === desk.version) showFindings(findings);
  } catch (error) {
    if (!(error instanceof Stopped)) say(error.message, "bad");
  }
}

function edit(field, value) {
  currentWork()[field] = value;
  desk.version++;
  if (!keep(desk.entries[0])) say("This browser cannot keep your work. Use Save.", "bad");
  rememberOpen(desk.entries);
  markStale();
  showParts();
  clearTimeout(desk.timer);
  desk.timer = setTimeout(inspect, PAUSE_MS);
}

/** Only what belongs to this kind of work, and to its exercise. */
function showParts() {
  const { kind, question, exercise } = currentWork();
  document.body.dataset.kind = kind;
  for (const part of document.querySelectorAll("[data-for]")) {
    const owners = part.dataset.for.split(" ");
    part.hidden = ![kind, `${kind}:${question}`, `exercise:${exercise}`].some((each) =>
      owners.includes(each),
    );
  }
  for (const button of byId("kinds").children)
    button.setAttribute("aria-pressed", button.value === kind);
  byId("check").hidden = !exercise;
  byId("delete").disabled = !desk.entries[0].edited;
}

export function show(entry) {
  const { work } = entry;
  if (isRunning()) stop();
  desk.entries = [entry, ...desk.entries.filter((each) => each.work.kind !== work.kind)];
  Object.assign(desk, { version: desk.version + 1, cards: null });
  rememberOpen(desk.entries);
  showParts();
  for (const control of settings) control.value = work[control.dataset.field];
  editors.text.load(work.text, "The deck, one card a line", COMMENTS[work.kind]);
  editors.data.load(work.data, "The data cards, one a line");
  showFaults([]);
  showCursor("text");
  clearResult();
  say("");
  // The first card, below any heading.
  inspect().then(() => {
    const [first] = Object.keys(desk.cards?.text ?? {});
    if (first && desk.entries[0] === entry && editors.text.view.state.selection.main.head === 0)
      goToLine(Number(first));
  });
}

/** The open work of a kind, or else the one last edited, or else its first example. */
export function showKind(kind) {
  const isOfKind = ({ work }) => work.kind === kind;
  const example = DATA.examples.find(isOfKind).work;
  show([...desk.entries, ...keptEntries()].find(isOfKind) ?? newEntry(example));
}

for (const control of settings) control.oninput = () => edit(control.dataset.field, control.value);

// One at a time, so that each click starts from the line that the last one left.
let punching = Promise.resolve();
onPunch((column) => {
  const [{ line }, [entry]] = [editors.text.cursor, desk.entries];
  const punch = async () => {
    const { version } = desk;
    const { text, error } = await ask("punch", entry.work, { line, column });
    if (error) say(error, "bad");
    if (error || version !== desk.version || entry !== desk.entries[0]) return;
    editors.text.replaceLine(line, text);
    inspect();
  };
  punching = punching.then(punch).catch((error) => say(error.message, "bad"));
});

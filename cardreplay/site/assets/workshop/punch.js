// The punched card of the line that the cursor is on. A 604 card's code punches can be clicked.

import {
  codeHoles,
  columnAt,
  drawCard,
  holeShapes,
  holesOf,
  lettering,
  rowsOf,
  tint,
} from "./card.js";
import { byId, DATA, make } from "./dom.js";

const buttons = Object.keys(DATA.codeRows).map((column) => {
  const button = Object.assign(make("button", column), { type: "button", value: column });
  button.title = `Punch ${column}: ${DATA.punchWords[column]}`;
  button.setAttribute("aria-label", button.title);
  return button;
});
byId("punches").append(...buttons);

/** The punches are one stop for Tab, and the arrow keys move among them. */
function rove(to) {
  for (const button of buttons) button.tabIndex = button === to ? 0 : -1;
}
rove(buttons[0]);
byId("punches").addEventListener("focusin", ({ target }) => rove(target));
byId("punches").onkeydown = (event) => {
  const row = buttons.length / 2;
  const step = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -row, ArrowDown: row }[event.key];
  if (!step) return;
  event.preventDefault();
  buttons.at((buttons.indexOf(event.target) + step) % buttons.length).focus();
};

/** What a column of a card image holds, and the field that the last run read there. */
function columnWords({ spelling, fields = [] }, column) {
  const rows = rowsOf(holesOf(spelling)[column - 1] ?? 0);
  const holes = `${spelling[column - 1]} is punched in ${rows.length > 1 ? "rows" : "row"} ${rows.join(", ")}.`;
  const field = fields.find(([first, last]) => first <= column && column <= last);
  const [first, last, name, meaning, value] = field ?? [];
  const read = field ? `\nColumns ${first}-${last} are ${name}, ${meaning}. Read as ${value}` : "";
  return (rows.length ? holes : "A blank has no holes.") + read;
}

/** `card` is what Python found on the line, if anything; `otherwise` says why there is none. */
export function showCard(card, column, otherwise) {
  const { spelling = "", punches, fields = [] } = card ?? {};
  const words = card ? (card.words ?? columnWords(card, column)) : otherwise;
  const shapes = [
    ...fields.map((field, at) => tint(field, at % 8)),
    ...(card && !punches && column <= 80 ? [tint([column, column], "-cursor")] : []),
    holeShapes(holesOf(spelling)),
    punches ? codeHoles(punches) : lettering(spelling),
  ];
  drawCard(byId("card"), card ? `The punched card: ${spelling}` : "No card", shapes);
  byId("card").classList.toggle("absent", !card);
  byId("card-words").textContent = words;
  for (const button of buttons) {
    button.setAttribute("aria-pressed", Boolean(punches?.includes(Number(button.value))));
    button.setAttribute("aria-disabled", !punches);
  }
}

/** `toggle` gets the column of the button, or of the place on the card, that was clicked. */
export function onPunch(toggle) {
  const press = (button) => button?.ariaDisabled === "false" && toggle(Number(button.value));
  byId("punches").onclick = ({ target }) => press(target.closest("button"));
  byId("card").onclick = ({ clientX }) => {
    const { x, width } = byId("card").getBoundingClientRect();
    const column = columnAt((clientX - x) / width);
    press(buttons.find(({ value }) => Number(value) === column));
  };
}

// The punched card of the line that the cursor is on. A 604 card's code punches can be clicked.

import { codeHoles, columnAt, drawCard, holeShapes, holesOf, lettering, tint } from "./card.js";
import { byId, DATA, make } from "./dom.js";

const buttons = Object.keys(DATA.codeRows).map((column) => {
  const button = Object.assign(make("button", column), { type: "button", value: column });
  button.title = `Punch ${column}: ${DATA.punchWords[column]}`;
  button.setAttribute("aria-label", button.title);
  return button;
});
byId("punches").append(...buttons);

/** `card` is what Python found on the line, if anything; `otherwise` says why there is none. */
export function showCard(card, otherwise) {
  const { spelling = "", punches, fields = [], words = otherwise } = card ?? {};
  const shapes = [
    ...fields.map((field, at) => tint(field, at % 8)),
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

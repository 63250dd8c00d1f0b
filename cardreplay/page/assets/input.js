// A Fortran job's deck, and the chosen card with its fields.

import { bracket, drawCard, holeShapes, holesOf, lettering, tint } from "./card.js";
import { byId, counted, DATA, make } from "./dom.js";

/** A name too long for its field runs downward. */
function fieldName([first, last, name]) {
  const fits = name.length < last - first + 1;
  return bracket([first, last], make(fits ? "span" : "span.upright", name));
}

function showInputCard() {
  const index = byId("deck").selectedIndex;
  const { kind, card, fields } = DATA.input[index];
  const tints = fields.map((field, at) => tint(field, at % 8));
  byId("input-number").textContent = index + 1;
  byId("input-kind").textContent = kind;
  drawCard(byId("input-card"), `${kind}: ${card}`, [
    ...tints,
    holeShapes(holesOf(card)),
    lettering(card),
  ]);
  byId("legend").replaceChildren(...fields.map(fieldName));
  const rows = fields.map(([first, last, name, meaning, value], at) => {
    const columns = first === last ? first : `${first}-${last}`;
    const blank = card.slice(first - 1, last).trim() ? "" : make("small", " (blank)");
    return make(
      "tr",
      make("td", make(`span.badge.hue${at % 8}`, columns)),
      make("td", make("code", name)),
      make("td", make("code", value), blank),
      make("td", meaning),
    );
  });
  byId("fields").tBodies[0].replaceChildren(...rows);
}

DATA.input.forEach(({ card }, index) => {
  const line = `${String(index + 1).padStart(3)}  ${card}`;
  byId("deck").append(make("option", line.replaceAll(" ", "\u00a0")));
});
byId("deck-size").textContent = `${counted(DATA.input.length, "card")}; choose one`;
byId("deck").selectedIndex = 0;
byId("deck").onchange = showInputCard;
showInputCard();

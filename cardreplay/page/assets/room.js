// The machines around the 604: which one is at work, and the cards that leave it.

import { drawCard, holeShapes, holesOf, lettering } from "./card.js";
import { byId, counted, DATA } from "./dom.js";
import { fieldLegend } from "./feed.js";

const MACHINES = {
  604: { name: "IBM 604" },
  "key punch": {
    name: "Key punch",
    about: "The operator types numbers into a blank card, one column at a time.",
  },
  sorter: {
    name: "Sorter",
    about:
      "It reads one column and drops each card into the pocket for that digit. Cards that hold " +
      "a result have a sort number in columns 7 and 8; the rest fall out.",
  },
  reproducer: {
    name: "Reproducer",
    about:
      "It copies columns from one deck into another. Results from the last pass become the " +
      "factors of the A deck: those cards of the next pass that change with the problem.",
  },
  collator: {
    name: "Collator",
    about: "It takes two decks and shuffles them into one, in order of card number.",
  },
  tabulator: {
    name: "Tabulator",
    about: "It prints what is punched: a title card and its result card make one line.",
  },
};

function showLeaf(operation) {
  const number = byId("leaf").valueAsNumber;
  const { card, label, fields } = operation.cards[number - 1];
  const spelling = DATA.cards[card];
  const title = fields.length > 3 ? "" : spelling.slice(16).padStart(spelling.length);
  const words = `${number} of the ${counted(operation.cards.length, "card")} that come out`;
  drawCard(byId("bench-card"), words, [holeShapes(holesOf(spelling)), lettering(title)]);
  byId("bench-legend").replaceChildren(...fieldLegend(label, fields));
  byId("bench-count").textContent = operation.cards.length > 1 ? words : "";
}

export function showBench(operation) {
  const { name, about } = MACHINES[operation.machine];
  byId("bench-machine").textContent = name;
  byId("bench-about").textContent = about;
  byId("bench-what").textContent = operation.what;
  byId("bench-end").hidden = operation.machine !== "tabulator";
  byId("leafing").hidden = operation.cards.length === 1;
  Object.assign(byId("leaf"), { max: operation.cards.length, value: 1 });
  byId("leaf").oninput = () => showLeaf(operation);
  showLeaf(operation);
}

export function showFlow(operation) {
  byId("operation").selectedIndex = DATA.operations.indexOf(operation);
  for (const box of byId("flow").querySelectorAll("button")) {
    box.setAttribute("aria-current", box.dataset.place === operation.place ? "step" : "false");
  }
}

export const operationWords = ({ machine, what }) => `${MACHINES[machine].name}: ${what}`;

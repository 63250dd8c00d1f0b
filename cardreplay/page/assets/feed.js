// The three stations of the card feed, and the current card close up.

import { bracket, codeHoles, drawCard, holeShapes, holesOf, tint } from "./card.js";
import { byId, DATA, make } from "./dom.js";

const STATIONS = [...document.querySelectorAll("#feed figure")];

export const noteOf = (cycle) => DATA.notes[cycle.note];
export const groupsOf = (cycle) => cycle.fields.slice(3);

/** The group of the deck's first card that has travelled to this one, at one group a card. */
export const leadGroup = (cycle, index) => ((((index + 1 - cycle.position) % 8) + 8) % 8) + 1;
export const hueOf = (cycle, index) => leadGroup(cycle, index) - 1;
export const receivesResult = ({ origins, position }) =>
  position > 2 && origins[0] === position - 2;

/** The cycle of the card at a place in this run's deck, if the page has it. */
export function cycleAt(operation, position) {
  operation.byPosition ??= new Map(operation.cycles.map((cycle) => [cycle.position, cycle]));
  return operation.byPosition.get(position);
}

const codeShapes = (cycle) => codeHoles(noteOf(cycle).punches);

function storageTints(cycle) {
  return groupsOf(cycle).flatMap((digits, index) =>
    digits ? [tint(DATA.columns.groups[index], hueOf(cycle, index))] : [],
  );
}

const fedShapes = (cycle) => [holeShapes(holesOf(DATA.cards[cycle.fed])), codeShapes(cycle)];

function punchedShapes(cycle, kind) {
  const all = holeShapes(holesOf(DATA.cards[cycle.card]), kind);
  return [...storageTints(cycle), all, ...(kind ? fedShapes(cycle) : [codeShapes(cycle)])];
}

function showStation(figure, cycle, shapesOf) {
  const name = cycle ? `card ${noteOf(cycle).label}` : "no card";
  figure.querySelector("figcaption span").textContent = name;
  figure.classList.toggle("empty", !cycle);
  drawCard(figure.querySelector("svg"), name, cycle ? shapesOf(cycle) : []);
}

function punchingWords(operation, cycle) {
  if (!cycle) return "";
  if (receivesResult(cycle)) {
    const origin = noteOf(cycleAt(operation, cycle.origins[0]));
    return `receives the storage, and the result of card ${origin.label}`;
  }
  return cycle.card === cycle.fed ? "has nothing to receive" : "receives the storage (red holes)";
}

export function showFeed(operation, cycle) {
  const [firstRead, punch, secondRead] = STATIONS;
  const next = cycleAt(operation, cycle.position + 1);
  showStation(firstRead, cycleAt(operation, cycle.position + 2), fedShapes);
  showStation(punch, next, (each) => punchedShapes(each, "fresh"));
  showStation(secondRead, cycle, (each) => punchedShapes(each, ""));
  byId("punching").textContent = punchingWords(operation, next);
}

/** Each card comes from the station before, and then the punch strikes. */
export function moveFeed(duration) {
  const places = STATIONS.map((each) => each.querySelector(".station").getBoundingClientRect());
  places.forEach((to, index) => {
    const from = places[index - 1] ?? new DOMRect(to.x - 1.1 * to.width, to.y, to.width);
    const away = `translate(${from.x - to.x}px, ${from.y - to.y}px) scale(${from.width / to.width})`;
    const card = STATIONS[index].querySelector("svg");
    card.animate({ transform: [away, "none"] }, { duration, easing: "ease-in-out" });
  });
  for (const punched of STATIONS[1].querySelectorAll(".fresh, rect")) {
    punched.animate({ visibility: ["hidden", "hidden"] }, duration);
  }
}

/** The brackets under a card, with the digits of each field. */
export function fieldLegend(label, [problemDigits, sortDigits, factorDigits, ...stored]) {
  const { problem, number, sort, factor, groups } = DATA.columns;
  const field = (columns, digits, name) => bracket(columns, make("code", digits), name);
  return [
    field(problem, problemDigits, "job"),
    field(number, label.startsWith("#") ? "" : label, "card"),
    field(sort, sortDigits, "sort"),
    field(factor, factorDigits, "factor"),
    ...stored.map((digits, index) => field(groups[index], digits, `group ${index + 1}`)),
  ];
}

export function showCloseUp(cycle) {
  const { label } = noteOf(cycle);
  drawCard(byId("close-up"), `card ${label}`, punchedShapes(cycle, ""));
  byId("legend").replaceChildren(...fieldLegend(label, cycle.fields));
}

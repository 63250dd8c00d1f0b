// The whole deck that is in the 604, one card a line, with the current card marked.

import { byId, counted, make, reveal } from "./dom.js";
import { noteOf } from "./feed.js";

const listing = { list: byId("listing"), operation: null, index: 0 };

// Most cards have no more punches than fit in this. The few others push their words aside.
const PUNCHES_WIDTH = 11;

function fillListing(operation) {
  listing.operation = operation;
  listing.list.replaceChildren();
  operation.cycles.forEach((cycle, index) => {
    const { label, punches, comment, term } = noteOf(cycle);
    const holes = [
      label.padEnd(4),
      cycle.fields[2].padEnd(9),
      punches.join(" ").padEnd(PUNCHES_WIDTH),
    ];
    const item = make("li", `${holes.join(" ")} `, make("span", comment || term));
    Object.assign(item, { id: `listed-${index}`, title: comment || term });
    item.setAttribute("role", "option");
    listing.list.append(item);
  });
  byId("listing-size").textContent = `${counted(operation.cycles.length, "card")}; choose one`;
}

export function showListing(operation, index) {
  const { list } = listing;
  list.children[listing.index]?.removeAttribute("aria-selected");
  if (operation !== listing.operation) fillListing(operation);
  listing.index = index;
  const item = list.children[index];
  item.setAttribute("aria-selected", "true");
  list.setAttribute("aria-activedescendant", item.id);
  reveal(item, list);
}

/** `choose` gets the index of the card that was clicked, or reached by key. */
export function onListingChoice(choose) {
  const { list } = listing;
  list.onclick = ({ target }) => {
    if (target !== list) choose([...list.children].indexOf(target));
  };
  list.onkeydown = (event) => {
    const last = list.children.length - 1;
    const steps = { ArrowUp: -1, ArrowDown: 1, PageUp: -10, PageDown: 10, Home: -last, End: last };
    if (!(event.key in steps)) return;
    event.preventDefault();
    choose(Math.max(0, Math.min(last, listing.index + steps[event.key])));
  };
}

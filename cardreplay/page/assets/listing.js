// The whole deck that is in the 604, one card a line, with the current card marked.

import { byId, counted, make, reveal } from "./dom.js";
import { noteOf } from "./feed.js";

const listing = { list: byId("listing"), operation: null, index: 0 };

function listedLines(cycles) {
  const rows = cycles.map((cycle) => {
    const { label, punches, comment, term } = noteOf(cycle);
    return [label, punches.join(" "), cycle.fields[2], comment || term];
  });
  const widths = [0, 1, 2].map((at) =>
    rows.reduce((most, row) => Math.max(most, row[at].length), 0),
  );
  // A few cards have ten punches, and would push every other line's words out of sight.
  widths[1] = Math.min(widths[1], 12);
  return rows.map((row) => row.map((cell, at) => cell.padEnd(widths[at] ?? 0)).join(" "));
}

function fillListing(operation) {
  listing.operation = operation;
  listing.list.replaceChildren();
  listedLines(operation.cycles).forEach((line, index) => {
    const item = Object.assign(make("li", line), { id: `listed-${index}`, title: line });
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

// A card's holes, drawn over the blank stock. Lengths are in thousandths of an inch, and include
// the stock's margin.

import { DATA, make } from "./dom.js";

const CARD = { width: 7575, height: 3450, column: 87, row: 250, firstColumn: 351, firstRow: 350 };
const HOLE = { width: 55, height: 125 };
const ROWS = [12, 11, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9];

const columnCentre = (column) => CARD.firstColumn + (column - 1) * CARD.column;
const columnEdge = (column) => columnCentre(column) - CARD.column / 2;
const rowBit = (row) => 0x800 >> ROWS.indexOf(row);

/** The rows that are punched in a column. */
export const rowsOf = (holes) => ROWS.filter((row) => holes & rowBit(row));

/** The column that lies at a fraction of the card's width. */
export const columnAt = (fraction) =>
  Math.round((fraction * CARD.width - CARD.firstColumn) / CARD.column) + 1;

/** A card's columns, 12 bits each, from its spelling in the data. */
export function holesOf(spelling) {
  return Array.from(spelling, (key) => DATA.code[key] ?? key.charCodeAt(0) - DATA.privateUse);
}

function shape(tag, attributes, text = "") {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.textContent = text;
  return element;
}

export function holeShapes(columns, kind = "") {
  let path = "";
  columns.forEach((holes, index) => {
    ROWS.forEach((row, place) => {
      if (!(holes & rowBit(row))) return;
      const x = columnCentre(index + 1) - (HOLE.width >> 1);
      const y = CARD.firstRow + place * CARD.row - (HOLE.height >> 1);
      path += `M${x} ${y}h${HOLE.width}v${HOLE.height}h-${HOLE.width}z`;
    });
  });
  return shape("path", { d: path, class: `holes ${kind}` });
}

/** The code punches of a 604 card, which are given by their columns. */
export function codeHoles(punches) {
  const columns = Array(80).fill(0);
  for (const column of punches) columns[column - 1] = rowBit(DATA.codeRows[column]);
  return holeShapes(columns, "code");
}

/** A wash of color over a field. */
export function tint([first, last], hue) {
  const width = (last - first + 1) * CARD.column;
  return shape("rect", { x: columnEdge(first), y: 480, width, height: 2830, class: `hue${hue}` });
}

/** The characters along the top edge, as a printing key punch left them. */
export function lettering(spelling) {
  const keys = Array.from(spelling, (key) => (key in DATA.code && key !== " " ? key : "\u00a0"));
  const x = keys.map((_, index) => columnCentre(index + 1)).join(" ");
  return shape("text", { x: x || 0, y: 245 }, keys.join(""));
}

export function drawCard(svg, description, shapes) {
  svg.setAttribute("viewBox", `0 0 ${CARD.width} ${CARD.height}`);
  svg.setAttribute("role", "img");
  svg.setAttribute("aria-label", description);
  svg.replaceChildren(...shapes);
}

/** A bracket with its words, to stand under a field of a large card. */
export function bracket([first, last], ...children) {
  const element = make("span", ...children);
  element.style.left = `${(100 * columnEdge(first)) / CARD.width}%`;
  element.style.width = `${(100 * (last - first + 1) * CARD.column) / CARD.width}%`;
  return element;
}

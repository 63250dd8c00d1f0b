// The chosen figure of a printer page or a table, told from its row of the comparison.

import { byId, definitions, make } from "./dom.js";

const marked = byId("marked");
const marks = [...marked.querySelectorAll("mark")];
const places = [...marked.querySelectorAll("[data-place]")];
let cursor = null; // where the search for the next mark begins

function choose(figure) {
  marked.querySelector(".chosen")?.classList.remove("chosen");
  figure.classList.add("chosen");
  cursor = figure;
  const row = byId(`f${figure.dataset.figure}`);
  const [, ...headings] = row.closest("table").tHead.rows[0].cells;
  const pairs = headings.map((heading) => [
    heading.textContent,
    ...row.cells[heading.cellIndex].cloneNode(true).childNodes,
  ]);
  const title = row.closest("details").querySelector("summary b").textContent;
  byId("place").value = title;
  byId("chosen").replaceChildren(
    make("h3", row.cells[0].textContent),
    make("dl", ...definitions(pairs)),
  );
}

/** Scrolls the paper, but not the page around it. */
function bringIntoView(element, fromTop) {
  const sideways = element.closest(".scroll") ?? marked;
  const { x, y } = element.getBoundingClientRect();
  marked.scrollTop += y - marked.getBoundingClientRect().y - fromTop;
  sideways.scrollLeft += x - sideways.getBoundingClientRect().x - sideways.clientWidth / 2;
}

function chooseNext(inOrder, side) {
  const beyond = (mark) => cursor?.compareDocumentPosition(mark) & side;
  const mark = inOrder.find(beyond) ?? inOrder[0];
  choose(mark);
  bringIntoView(mark, marked.clientHeight / 2);
}

marked.onclick = ({ target }) => {
  const figure = target.closest("[data-figure]");
  if (figure) choose(figure);
};
byId("next-mark").onclick = () => chooseNext(marks, Node.DOCUMENT_POSITION_FOLLOWING);
byId("previous-mark").onclick = () =>
  chooseNext([...marks].reverse(), Node.DOCUMENT_POSITION_PRECEDING);
byId("next-mark").disabled = byId("previous-mark").disabled = !marks.length;
for (const { dataset } of places) byId("place").append(new Option(dataset.place, dataset.place));
byId("place").onchange = ({ target }) => {
  cursor = places[target.selectedIndex];
  bringIntoView(cursor, cursor.matches("h3") ? 10 : marked.clientHeight / 4);
};

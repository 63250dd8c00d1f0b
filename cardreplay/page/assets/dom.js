// What every part uses. Text reaches the page only as text nodes, never as markup.

const DATA = JSON.parse(document.getElementById("data").textContent);
const CALM = matchMedia("(prefers-reduced-motion: reduce)");

const byId = (id) => document.getElementById(id);
const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

/** An element from "tag.class.class" and its children, which are elements or text. */
function make(selector, ...children) {
  const [tag, ...classes] = selector.split(".");
  const element = document.createElement(tag);
  element.classList.add(...classes.filter(Boolean));
  element.append(...children);
  return element;
}

/** A definition list's terms and descriptions, without the empty ones. */
function definitions(pairs) {
  return pairs
    .filter(([, ...description]) => description[0])
    .flatMap(([term, ...description]) => [make("dt", term), make("dd", ...description)]);
}

// What every part uses. Text reaches the page only as text nodes, never as markup.

export const DATA = JSON.parse(document.getElementById("data").textContent);
export const CALM = matchMedia("(prefers-reduced-motion: reduce)");

export const byId = (id) => document.getElementById(id);
export const counted = (count, noun) =>
  `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

/** An element from "tag.class.class" and its children, which are elements or text. */
export function make(selector, ...children) {
  const [tag, ...classes] = selector.split(".");
  const element = document.createElement(tag);
  element.classList.add(...classes.filter(Boolean));
  element.append(...children);
  return element;
}

/** Scrolls a box, but not the page around it, until an element of it is in view. */
export function reveal(element, box) {
  const [inner, outer] = [element.getBoundingClientRect(), box.getBoundingClientRect()];
  if (inner.top < outer.top + inner.height || inner.bottom > outer.bottom - inner.height) {
    box.scrollTop += inner.top - outer.top - outer.height / 3;
  }
}

/** A definition list's terms and descriptions, without the empty ones. */
export function definitions(pairs) {
  return pairs
    .filter(([, ...description]) => description[0])
    .flatMap(([term, ...description]) => [make("dt", term), make("dd", ...description)]);
}

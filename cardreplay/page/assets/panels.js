// What the record says of one cycle: the card, the registers, the storage and the programs.

import { byId, DATA, definitions, make } from "./dom.js";
import {
  cycleAt,
  groupsOf,
  hueOf,
  leadGroup,
  moveFeed,
  noteOf,
  receivesResult,
  showCloseUp,
  showFeed,
} from "./feed.js";

export const REGISTERS = [
  { name: "C", title: "counter", digits: 13 },
  { name: "A", title: "factor storage 1-2", digits: 8 },
  { name: "B", title: "factor storage 3-4", digits: 8 },
  { name: "G", title: "general storage 1-2", digits: 8 },
  { name: "G3-4", title: "C, rounded", digits: 8 },
  { name: "MQ", title: "multiplier-quotient", digits: 5 },
];
const STATUS = {
  "as-read": "as the scan of the thesis shows it",
  repaired: "the scan is damaged here",
  "from-twin": "lost from the scan; taken from a twin",
  reconstructed: "lost from the scan; worked out anew",
};

export function signed(value, { digits }) {
  return (value < 0 ? "\u2212" : "+") + String(Math.abs(value)).padStart(digits, "0");
}

function punchLamps(punches) {
  const lamps = Object.keys(DATA.codeRows).map((column) =>
    make(punches.includes(Number(column)) ? "b" : "span", column),
  );
  const row = make("span.lamps", ...lamps);
  row.setAttribute("role", "img");
  row.setAttribute("aria-label", punches.join(", ") || "none");
  return row;
}

/** A line may break only between two operations. */
const unbroken = (words) => words.replace(/(?<!,) /g, "\u00a0");

function provenance(operation, note) {
  if (!note.status) return operation.what ? ["a lead card, which brings values into the deck"] : [];
  const badge = make(`span.badge.${note.status}`, note.status.replace(/(?<!^re)-/, " "));
  // A job, the operator or a user has punched it otherwise than the thesis prints it.
  if (!(note.status in STATUS)) {
    const printed = note.printed && make("small", "As printed: ", make("code", note.printed));
    return [badge, ` ${note.evidence}`, printed];
  }
  if (note.status === "as-read") return [badge, ` ${STATUS[note.status]}`];
  const change = make("code", `${note.as_read} \u2192 ${note.restored}`);
  change.title = "punches | sort number | factor";
  return [badge, ` ${STATUS[note.status]}`, make("small", change, ` ${note.evidence}`)];
}

function showFacts(operation, cycle) {
  const note = noteOf(cycle);
  const term = note.term.replace(/ ?\.\.\.$/, "");
  const units = make("small", note.unit || "in the thesis's units");
  byId("label").textContent = note.label;
  byId("part").textContent = note.part;
  byId("facts").replaceChildren(
    ...definitions([
      ["Punches", punchLamps(note.punches)],
      ["Factor", cycle.fields[2] ? make("code", cycle.fields[2]) : "blank"],
      ["Does", make("b", unbroken(note.words) || "nothing: the card only moves the storage on")],
      ["Comment", note.comment],
      [
        "Counter",
        term && make("code", term),
        term === note.term ? "" : make("small", " under way"),
      ],
      ["Value", cycle.value && make("code", cycle.value), " ", units],
      ["Source", ...provenance(operation, note)],
    ]),
  );
  byId("event").textContent = (cycle.events ?? []).join("; ");
}

function showRegisters(cycle) {
  const rows = cycle.after.map((value, index) => {
    const register = REGISTERS[index];
    const digits = Array.from(signed(value, register), (digit) => make("span", digit));
    return make(
      value === cycle.before[index] ? "div" : "div.changed",
      make("dt", make("b", register.name), " ", register.title),
      make("dd", ...digits),
    );
  });
  byId("registers").replaceChildren(...rows);
}

/** What lies in a group: its name on the coding sheet, or the term of the card that made it. */
function storedWords(operation, cycle, index) {
  const origin = cycleAt(operation, cycle.origins[index]);
  const known = origin ? noteOf(origin).term : operation.lead?.[leadGroup(cycle, index)];
  const from = origin ? `from ${noteOf(origin).label}` : "brought in";
  return [make("b", cycle.names?.[index] || known || ""), " ", make("small", from)];
}

function showStorage(operation, cycle) {
  const rows = groupsOf(cycle).map((digits, index) => {
    const value = digits
      ? make(`span.value.hue${hueOf(cycle, index)}`, make("code", digits))
      : make("span.value", make("small", "blank"));
    if (digits) value.append(" ", ...storedWords(operation, cycle, index));
    value.title = value.textContent;
    const read = noteOf(cycle).reads === index + 1;
    return make(read ? "li.read" : "li", make("span", index + 1), value, read ? "\u2192 B" : "");
  });
  byId("storage").replaceChildren(...rows);
}

/** Each value comes down from the row above; the first wraps round, unless it is a new result. */
function moveStorage(cycle, duration) {
  const values = [...document.querySelectorAll("#storage .value")];
  const pitch = values[1].getBoundingClientRect().y - values[0].getBoundingClientRect().y;
  const fresh = receivesResult(cycle);
  values.forEach((value, index) => {
    const from = index === 0 && fresh ? "scale(0)" : `translateY(${(index ? -1 : 7) * pitch}px)`;
    value.animate({ transform: [from, "none"] }, { duration, easing: "ease-in-out" });
  });
}

function showSteps(cycle) {
  const rows = cycle.steps.map(([program, ...changes]) => {
    const left = [];
    for (let at = 0; at < changes.length; at += 2) {
      const register = REGISTERS[changes[at]];
      left.push(make("code", `${register.name} ${signed(changes[at + 1], register)}`), " ");
    }
    const [number, words] = DATA.programs[program];
    return make("tr", make("td", number), make("td", words), make("td", ...left));
  });
  byId("steps").tBodies[0].replaceChildren(...rows);
}

/** `motion` is how long the cards take to arrive, in milliseconds; 0 puts them there at once. */
export function showCycle(operation, cycle, motion) {
  showFeed(operation, cycle);
  showFacts(operation, cycle);
  showRegisters(cycle);
  showStorage(operation, cycle);
  showCloseUp(cycle);
  showSteps(cycle);
  if (motion) {
    moveFeed(motion);
    moveStorage(cycle, motion);
  }
}

// The run as a row of frames, and the address of each. A frame is one cycle of the 604, or the
// whole of another machine's operation.

import { DATA } from "./dom.js";
import { noteOf } from "./feed.js";

const ADDRESS = /^#(?:operation-(\d+)|(?:pass-(\d+)-)?(?:card-(\d+)|place-(\d+)))$/;
const passes = DATA.operations.filter((operation) => operation.cycles);

export const frames = [];
let cardsSoFar = 0;
for (const operation of DATA.operations) {
  operation.start = frames.length;
  for (const cycle of operation.cycles ?? [null]) {
    frames.push({ operation, cycle, cards: cycle ? ++cardsSoFar : cardsSoFar });
  }
}
export const cardTotal = cardsSoFar;

/** The first card that changes a register. A lead card only brings values in. */
export function openingFrame() {
  const works = ({ cycle }) => cycle?.after.some((value, at) => value !== cycle.before[at]);
  const at = frames.findIndex(works);
  return at < 0 ? frames.findIndex(({ cycle }) => cycle) : at;
}

/** A test of frames. A card without a number goes by its place in the deck. */
export function hasNumber(typed) {
  const labels = [typed, typed.padStart(4, "0"), `#${typed}`];
  return ({ cycle }) => cycle && labels.includes(noteOf(cycle).label);
}

/** The frame that an address names; -1 if it names none. */
export function frameAt(address) {
  const [found, operation, pass, card, place] = address.match(ADDRESS) ?? [];
  if (!found) return -1;
  if (operation) return DATA.operations[operation - 1]?.start ?? -1;
  const matches = card ? hasNumber(card) : ({ cycle }) => cycle?.position === Number(place);
  return frames.findIndex(
    (each) => (!pass || each.operation === passes[pass - 1]) && matches(each),
  );
}

/** By the card's number if that finds it again, and else by its place in the deck. */
export function addressOf(frame) {
  const { operation, cycle } = frame;
  if (!cycle) return `#operation-${DATA.operations.indexOf(operation) + 1}`;
  const start = passes.length > 1 ? `#pass-${passes.indexOf(operation) + 1}-` : "#";
  const byNumber = `${start}card-${noteOf(cycle).label}`;
  return frames[frameAt(byNumber)] === frame ? byNumber : `${start}place-${cycle.position}`;
}

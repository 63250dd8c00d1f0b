// The controls. Which frame is shown, by button, key, address or clock.

import { byId, CALM, counted, DATA, make } from "./dom.js";
import { noteOf } from "./feed.js";
import { addressOf, cardTotal, frameAt, frames, hasNumber, openingFrame } from "./frames.js";
import { onListingChoice, showListing } from "./listing.js";
import { REGISTERS, showCycle, signed } from "./panels.js";
import { operationWords, showBench, showFlow } from "./room.js";

const CYCLE_MS = 60000 / DATA.cardsPerMinute;
const BENCH_CYCLES = 5; // how long another machine stays in view during play
const SHORTEST_MOTION_MS = 80;
const ADDRESS_MS = 350; // Safari allows 100 changes of address in 30 seconds
const HAS_ROOM = Boolean(byId("room"));

const player = { at: 0, request: 0, addressTimer: 0 };
const speed = () => Number(byId("speed").value);

function frameWords({ operation, cycle }) {
  if (!cycle) return operationWords(operation);
  const { label, words } = noteOf(cycle);
  return `Card ${label}: ${words || "nothing"}. Counter ${signed(cycle.after[0], REGISTERS[0])}`;
}

function clockWords(cards) {
  const seconds = Math.floor((cards * CYCLE_MS) / 1000);
  const time = `${Math.floor(seconds / 60)} min ${String(seconds % 60).padStart(2, "0")} s`;
  return `${cards.toLocaleString("en")} of ${counted(cardTotal, "card")}, ${time}`;
}

function show(wanted) {
  const at = Math.max(0, Math.min(frames.length - 1, wanted));
  const { operation, cycle, cards } = frames[at];
  const motion = CYCLE_MS / 2 / (player.request ? speed() : 1);
  const moves = at === player.at + 1 && motion >= SHORTEST_MOTION_MS && !CALM.matches;
  player.at = at;
  for (const unfinished of document.getAnimations()) unfinished.cancel();
  byId("bench").hidden = Boolean(cycle);
  byId("calculating").hidden = !cycle;
  if (cycle) showCycle(operation, cycle, moves ? motion : 0);
  else showBench(operation);
  if (cycle) showListing(operation, at - operation.start);
  if (HAS_ROOM) showFlow(operation);
  byId("scrub").value = at;
  byId("clock").textContent = clockWords(cards);
  byId("missing").textContent = "";
  if (!player.request) announce();
}

/** A workshop around the page marks the card's line in its editor. */
function tellWorkshop(position) {
  if (parent !== window) parent.postMessage({ position }, "*");
}

/** Shows a frame, and has the address follow. */
function move(wanted) {
  show(wanted);
  tellWorkshop(frames[player.at].cycle?.position);
  player.addressTimer ||= setTimeout(() => {
    player.addressTimer = 0;
    history.replaceState(null, "", addressOf(frames[player.at]));
  }, ADDRESS_MS);
}

/** Not during play, which would drown a screen reader. */
function announce() {
  const words = frameWords(frames[player.at]);
  byId("spoken").textContent = words;
  byId("scrub").setAttribute("aria-valuetext", words);
}

function pause() {
  cancelAnimationFrame(player.request);
  player.request = 0;
  byId("play").textContent = "Play";
  announce();
}

function play() {
  if (player.at === frames.length - 1) move(0);
  const cost = (at) => (frames[at].cycle ? 1 : BENCH_CYCLES);
  let due = cost(player.at) - 0.2; // in cycles: the first card moves almost at once
  let last = performance.now();
  const tick = (now) => {
    // A hidden tab gets no ticks, and must not leap ahead when it comes back.
    due += (Math.min(now - last, 1000) * speed()) / CYCLE_MS;
    last = now;
    let at = player.at;
    while (at < frames.length - 1 && due >= cost(at)) due -= cost(at++);
    player.request = requestAnimationFrame(tick);
    if (at !== player.at) move(at);
    if (at === frames.length - 1) pause();
  };
  player.request = requestAnimationFrame(tick);
  byId("play").textContent = "Pause";
}

const togglePlay = () => (player.request ? pause() : play());

function goTo(at) {
  pause();
  move(at);
}

/** The next frame that passes a test, going round from the end to the start; -1 if none does. */
function nextFrame(test) {
  const later = frames.findIndex((frame, at) => at > player.at && test(frame, at));
  return later < 0 ? frames.findIndex(test) : later;
}

function goToCard(typed) {
  const at = nextFrame(hasNumber(typed));
  if (at >= 0) goTo(at);
  else byId("missing").textContent = `No card here has the number ${typed}.`;
}

/** Goes to a frame from elsewhere on the page, and takes the keyboard along. */
function visit(at) {
  goTo(at);
  byId("machine").scrollIntoView();
  byId("scrub").focus({ preventScroll: true });
}

function goToOperation(offset) {
  const index = DATA.operations.indexOf(frames[player.at].operation) + offset;
  goTo(DATA.operations[Math.max(0, index)]?.start ?? frames.length - 1);
}

function follow(address) {
  const at = frameAt(address);
  if (at >= 0) visit(at);
  return at >= 0;
}

function onKey(event) {
  if (event.key === "Escape") event.target.blur();
  const typing = event.target.matches("input[size]");
  const { bottom } = byId("machine").getBoundingClientRect();
  if (typing || bottom < 0 || event.ctrlKey || event.metaKey || event.altKey) return;
  const keys = {
    "[": () => goToOperation(-1),
    "]": () => goToOperation(1),
    g: () => byId("wanted").select(),
  };
  // A control that has a use of its own for a key keeps it.
  if (!event.target.matches("button, summary, select, [type=checkbox]")) keys[" "] = togglePlay;
  const pans =
    event.target.matches(".scroll, .paper") && event.target.scrollWidth > event.target.clientWidth;
  if (!pans && !event.target.matches("#leaf")) {
    keys.arrowleft = () => goTo(player.at - 1);
    keys.arrowright = () => goTo(player.at + 1);
  }
  const act = keys[event.key.toLowerCase()];
  if (act) {
    event.preventDefault();
    act();
  }
}

function listEvents() {
  const items = frames.flatMap(({ operation, cycle }, at) =>
    (cycle?.events ?? []).map((words) => {
      const button = make("button", "Show");
      button.onclick = () => visit(at);
      const where = HAS_ROOM ? `operation ${DATA.operations.indexOf(operation) + 1}, ` : "";
      return make("li", button, ` ${where}${words}`);
    }),
  );
  byId("event-count").textContent = items.length ? `${items.length} in this run` : "none";
  byId("events").open = !HAS_ROOM && items.length > 0;
  for (const item of items) byId("events").querySelector("ul").append(item);
}

function wireRoom() {
  DATA.operations.forEach((operation, index) => {
    const words = `${index + 1} of ${DATA.operations.length}. ${operationWords(operation)}`;
    byId("operation").append(make("option", words));
  });
  byId("operation").onchange = ({ target }) => goTo(DATA.operations[target.selectedIndex].start);
  for (const box of byId("flow").querySelectorAll("button")) {
    const begins = ({ operation }, at) =>
      operation.start === at && operation.place === box.dataset.place;
    box.title = "Go to this machine's next operation";
    box.onclick = () => goTo(nextFrame(begins));
  }
}

byId("play").onclick = togglePlay;
byId("back").onclick = () => goTo(player.at - 1);
byId("forward").onclick = () => goTo(player.at + 1);
byId("scrub").max = frames.length - 1;
byId("scrub").oninput = ({ target }) => goTo(target.valueAsNumber);
byId("jump").onsubmit = (event) => {
  event.preventDefault();
  const typed = byId("wanted").value.trim();
  if (typed) goToCard(typed);
  byId("scrub").focus({ preventScroll: true });
};
onListingChoice((index) => goTo(frames[player.at].operation.start + index));
document.addEventListener("click", (event) => {
  const link = event.target.closest("a[href^='#']");
  if (link && follow(link.hash)) event.preventDefault();
});
document.addEventListener("keydown", onKey);
addEventListener("hashchange", () => follow(location.hash));
if (HAS_ROOM) wireRoom();
listEvents();
player.at = openingFrame();
show(player.at);
follow(location.hash);
tellWorkshop(null); // that the player is ready

// What a run left: its headline, its warnings, and its views, of which one is shown at a time.

import { byId, make } from "./dom.js";

const MOST_SHOWN = 500_000; // characters
const MOST_PAGES = 500;

const shown = { view: null, frame: null, lines: [] };

/** One line on how things stand. `tone` is "good", "bad" or "". */
export function say(words, tone = "") {
  byId("status").className = tone;
  byId("status").textContent = words;
  if (tone === "bad") byId("status").scrollIntoView({ block: "nearest" });
}

export function download(name, text) {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  Object.assign(make("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function table([headings, ...rows]) {
  const row = (tag, cells) => make("tr", ...cells.map((cell) => make(tag, cell)));
  return make(
    "table",
    make("thead", row("th", headings)),
    make("tbody", ...rows.map((cells) => row("td", cells))),
  );
}

function paper(text) {
  const pages = text.slice(0, MOST_SHOWN).split("\f", MOST_PAGES);
  const cut = pages.join("\f").length < text.length;
  const rest = cut ? [make("p.note", "There is more. Save the output to see it all.")] : [];
  return [...pages.map((page) => make("pre.paper", page)), ...rest];
}

/** The same page as `--html` writes, in a frame that has no access to this site. */
async function showFramed(view, box, pageOfRun) {
  const frame = Object.assign(make("iframe"), {
    title: view.title,
    sandbox: "allow-scripts allow-forms",
    src: "frame.html",
    hidden: true,
  });
  const loaded = new Promise((done) => frame.addEventListener("load", done, { once: true }));
  const note = make("p.note", "Recording each card\u2026");
  box.replaceChildren(note, frame); // it loads while Python records
  shown.frame = frame;
  view.page ??= await pageOfRun();
  await loaded;
  if (!frame.isConnected) return;
  if (!view.page) {
    box.replaceChildren(make("p.note", "There is nothing to show."));
    return;
  }
  note.remove();
  frame.hidden = false;
  frame.contentWindow.postMessage(view.page, "*");
}

function showView(view, button, pageOfRun) {
  shown.view = view;
  for (const each of byId("views").children) each.setAttribute("aria-pressed", each === button);
  const box = byId("view");
  box.tabIndex = view.framed ? -1 : 0;
  if (view.framed) {
    showFramed(view, box, pageOfRun);
    return;
  }
  const parts = view.tables.flatMap(([title, rows]) => [make("h3", title), table(rows)]);
  const notes = view.notes.map((note) => make("p.note", note));
  box.replaceChildren(...parts, ...notes, ...(view.text ? paper(view.text) : []));
}

export function clearResult() {
  Object.assign(shown, { view: null, frame: null, lines: [] });
  for (const id of ["headline", "warnings", "views", "view"]) byId(id).replaceChildren();
  byId("outcome").hidden = true;
  byId("welcome").hidden = false;
}

/** The view that was open stays open from one run to the next. */
export function showResult(result, pageOfRun) {
  const wanted = result.views.findIndex(({ title }) => title === shown.view?.title);
  clearResult();
  if (!result.command && !result.views.length) return; // it did not run
  shown.lines = result.lines;
  byId("outcome").hidden = false;
  byId("outcome").classList.remove("stale");
  byId("welcome").hidden = true;
  byId("headline").append(...result.headline.map((line) => make("li", line)));
  byId("warnings").append(...result.warnings.map((line) => make("li", line)));
  byId("command").textContent = result.command;
  byId("save-output").hidden = !result.output;
  byId("save-output").onclick = () => download(result.outputName, result.output);
  const buttons = result.views.map((view) => {
    const button = make("button", view.title);
    button.onclick = () => showView(view, button, pageOfRun);
    return button;
  });
  byId("views").append(...buttons);
  buttons[Math.max(0, wanted)]?.click();
}

/** The deck has been edited since the run, so its lines are no longer those of the player. */
export function markStale() {
  shown.lines = [];
  byId("outcome").classList.add("stale");
}

/** `follow` gets the line of each card that the player goes to. */
export function onPlayerMove(follow) {
  addEventListener("message", ({ source, data }) => {
    const line = source === shown.frame?.contentWindow && shown.lines[data?.position - 1];
    if (line) follow(line);
  });
}

byId("enlarge").hidden = !document.fullscreenEnabled;
byId("enlarge").onclick = () => byId("view").requestFullscreen();

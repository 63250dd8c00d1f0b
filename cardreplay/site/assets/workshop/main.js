// The workshop's buttons, and the ways in: an example, a file, a link or an exercise.

import { currentWork, desk, goToLine, inspect, show, showFindings, showKind } from "./desk.js";
import { byId, DATA, make } from "./dom.js";
import { addressOf, base64, unpacked } from "./link.js";
import { ask, Stopped, stop } from "./python.js";
import { download, markStale, onPlayerMove, say, showResult } from "./result.js";
import { forget, keptEntries, newEntry } from "./works.js";

const jobs = { count: 0, run: false };

/** Asks Python, with Stop on offer meanwhile. Gives nothing if that failed, and says why. */
async function attend(action, work, details) {
  byId("stop").ariaDisabled = !++jobs.count;
  try {
    const reply = await ask(action, work, details);
    if (!reply.error) return reply;
    say(reply.error, "bad");
  } catch (error) {
    say(error instanceof Stopped ? "Stopped." : error.message, "bad");
  } finally {
    byId("stop").ariaDisabled = !--jobs.count;
  }
}

/** `action` is "run", or "check" for an exercise. */
async function run(action) {
  if (jobs.run) return;
  if (desk.timer) inspect(); // first, lest its faults replace those of the run
  const [work, [entry], { version }] = [{ ...currentWork() }, desk.entries, desk];
  say("Running\u2026");
  const details = action === "check" ? { check: DATA.exercises[work.exercise].check } : {};
  jobs.run = true;
  const result = await attend(action, work, details);
  jobs.run = false;
  if (!result || entry !== desk.entries[0]) return;
  say(result.status, result.tone);
  showResult(result, async () => (await attend("page", work))?.page);
  if (version === desk.version) showFindings(result);
  else markStale();
  byId("result").scrollIntoView({ block: "nearest" });
}

function fillChoices() {
  const ofKind = ({ work }) => work.kind === currentWork().kind;
  const option = (words, entry) => Object.assign(new Option(words), { entry });
  const when = (time) =>
    new Date(time).toLocaleString([], { dateStyle: "short", timeStyle: "short" });
  const group = (label, options) =>
    options.length ? [Object.assign(make("optgroup", ...options), { label })] : [];
  const kept = keptEntries().filter(ofKind);
  byId("choices").replaceChildren(
    ...group(
      "Examples",
      DATA.examples.filter(ofKind).map(({ title, work }) => option(title, newEntry(work))),
    ),
    ...group(
      "Your work in this browser",
      kept.map((entry) => option(`${entry.work.name}, ${when(entry.edited)}`, entry)),
    ),
  );
  byId("choices").selectedIndex = 0;
}

function openChoice() {
  byId("opener").close();
  const [chosen] = byId("choices").selectedOptions;
  if (chosen) show(chosen.entry);
}

async function openFile(file) {
  byId("opener").close();
  if (file.size > DATA.mostBytes) {
    say(
      `${file.name} is over the workshop's limit of ${DATA.mostBytes / 1e6} MB. Use the command line.`,
      "bad",
    );
    return;
  }
  const content = base64(new Uint8Array(await file.arrayBuffer()));
  const field = byId("as-data").checked && currentWork().kind === "fortran" ? "data" : "text";
  const reply = await attend("open", currentWork(), { name: file.name, content, field });
  if (reply) show(newEntry(reply.work));
}

async function punchFormula(event) {
  event.preventDefault();
  byId("opener").close();
  const reply = await attend(
    "formula",
    {},
    { formula: byId("formula").value, values: byId("values").value },
  );
  if (reply) show(newEntry(reply.work));
}

function save() {
  const { name, text, data, kind } = currentWork();
  download(name || "deck", text);
  if (kind === "fortran" && data.trim()) download(`${name.replace(/\.\w+$/, "")}.dat`, data);
}

async function share() {
  byId("link").value = location.href.split("#")[0] + (await addressOf(currentWork()));
  byId("copied").textContent = "";
  byId("sharer").showModal();
  byId("link").select();
  // Only a secure page has a clipboard; elsewhere the link is there to be copied by hand.
  await navigator.clipboard?.writeText(byId("link").value).then(
    () => byId("copied").append("It is on your clipboard."),
    () => {},
  );
}

function remove() {
  byId("opener").close();
  const [entry] = desk.entries;
  if (!confirm(`Delete ${entry.work.name} from this browser?`)) return;
  forget(entry);
  desk.entries.shift();
  showKind(entry.work.kind);
}

/** The address is then cleared, so that a reload keeps what has been typed since. */
async function followLink() {
  const [, key, value] = location.hash.match(/^#(deck|exercise|kind)=(.*)/) ?? [];
  if (!key) return;
  history.replaceState(null, "", location.pathname + location.search);
  if (key === "kind" && DATA.choices.kind.includes(value)) showKind(value);
  else if (key === "exercise" && Object.hasOwn(DATA.exercises, value)) {
    const begun = keptEntries().find(({ work }) => work.exercise === value);
    show(begun ?? newEntry(DATA.exercises[value].start));
  } else {
    await unpacked(value).then(
      (work) => show(newEntry(work)),
      () => say("This link holds no deck. It may have been cut short; ask for it again.", "bad"),
    );
  }
}

byId("kinds").onclick = ({ target }) => {
  const button = target.closest("button");
  if (button) showKind(button.value);
};
byId("run").onclick = () => run("run");
byId("check").onclick = () => run("check");
byId("stop").onclick = () => {
  if (!jobs.count) return;
  stop();
  inspect();
};
byId("state").onkeydown = ({ key, target }) => {
  if (key === "Enter" && target.matches("input")) run("run");
};
byId("open").onclick = () => {
  fillChoices();
  byId("opener").showModal();
};
byId("choices").ondblclick = byId("open-choice").onclick = openChoice;
byId("choices").onkeydown = (event) => {
  if (event.key !== "Enter") return;
  event.preventDefault();
  openChoice();
};
byId("file").onchange = ({ target }) => {
  if (target.files.length) openFile(target.files[0]);
  target.value = "";
};
byId("from-formula").onsubmit = punchFormula;
byId("save").onclick = save;
byId("share").onclick = share;
byId("delete").onclick = remove;
addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  run("run");
});
addEventListener("hashchange", followLink);
onPlayerMove(goToLine);

showKind([...desk.entries, ...keptEntries()][0]?.work.kind ?? DATA.blank.kind);
followLink();

// A work is a deck or a state with its settings: the fields of Python's `Work`, each a string.
// An edited work is kept in the browser under a key of its own, so that no link, example or
// second tab can replace it. Each tab remembers which works it has open.

import { DATA } from "./dom.js";

const PREFIX = `cardreplay:${location.pathname.replace(/index\.html$/, "")}:`;

/** A work from anything: unknown fields, and values that are not on offer, are dropped. */
export function workFrom(source) {
  const fields = Object.entries(DATA.blank).map(([field, usual]) => {
    const value = source?.[field];
    const sound = typeof value === "string" && (DATA.choices[field]?.includes(value) ?? true);
    return [field, sound ? value : usual];
  });
  return Object.fromEntries(fields);
}

/** A browser may refuse storage altogether, or have run out of it. */
function attempt(action, otherwise) {
  try {
    return action();
  } catch {
    return otherwise;
  }
}

function entryFrom(stored) {
  return { key: String(stored.key), edited: Number(stored.edited), work: workFrom(stored.work) };
}

export function newEntry(source) {
  const key = PREFIX + crypto.getRandomValues(new Uint32Array(2)).join("-");
  return { key, edited: 0, work: workFrom(source) };
}

/** The edited works, the latest first. */
export function keptEntries() {
  const keys = attempt(() => Object.keys(localStorage), []).filter((key) => key.startsWith(PREFIX));
  const entries = keys.flatMap((key) =>
    attempt(() => entryFrom(JSON.parse(localStorage[key])), []),
  );
  return entries.sort((one, other) => other.edited - one.edited);
}

/** Returns whether the browser took it. */
export function keep(entry) {
  // Another tab has changed this work since: both versions stay.
  const stored = attempt(() => JSON.parse(localStorage[entry.key]).edited, entry.edited);
  if (stored !== entry.edited) entry.key = newEntry().key;
  const edited = Date.now();
  return attempt(() => {
    localStorage.setItem(entry.key, JSON.stringify({ ...entry, edited }));
    entry.edited = edited;
    return true;
  }, false);
}

export const forget = (entry) => attempt(() => localStorage.removeItem(entry.key));

/** The works that this tab had open, the one in view first. */
export function openEntries() {
  return attempt(() => JSON.parse(sessionStorage[PREFIX]).map(entryFrom), []);
}

export function rememberOpen(entries) {
  attempt(() => sessionStorage.setItem(PREFIX, JSON.stringify(entries)));
}

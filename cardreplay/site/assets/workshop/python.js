// The page's side of the worker: one request at a time, and a Stop that needs no help from it.

import { byId, DATA } from "./dom.js";

export class Stopped extends Error {}

const python = { worker: null, ready: false, waiting: [] };

function showLoading(received) {
  const megabytes = (bytes) => (bytes / 1e6).toFixed(1);
  const whole = received >= DATA.runtimeBytes;
  byId("loading").hidden = false;
  byId("progress").value = received / DATA.runtimeBytes;
  byId("loading-words").textContent = whole
    ? "Starting Python"
    : `Loading Python: ${megabytes(received)} of ${megabytes(DATA.runtimeBytes)} MB`;
}

function sendNext() {
  if (python.ready && python.waiting.length) python.worker.postMessage(python.waiting[0].request);
}

/** Ends the worker, whatever it is doing, and refuses all that waits for it. */
function end(reason) {
  python.worker?.terminate();
  Object.assign(python, { worker: null, ready: false });
  byId("loading").hidden = true;
  for (const { reject } of python.waiting.splice(0)) reject(reason);
}

function onMessage({ data }) {
  if (data.received) showLoading(data.received);
  else if (data.failed) end(new Error(`Python stopped: ${data.failed}. Run starts it again.`));
  else {
    python.ready = true;
    byId("loading").hidden = true;
    if (data.reply) python.waiting.shift().resolve(JSON.parse(data.reply));
    sendNext();
  }
}

function start() {
  if (location.protocol === "file:") {
    end(new Error("The workshop needs a web server. Run: cardreplay site --serve"));
    return;
  }
  python.worker = new Worker("worker.js", { type: "module" });
  python.worker.onmessage = onMessage;
  python.worker.onerror = () => onMessage({ data: { failed: "its files could not be loaded" } });
  showLoading(0);
}

/** Calls one of the functions of cardreplay.site.workshop. */
export function ask(action, work, details = {}) {
  return new Promise((resolve, reject) => {
    const request = JSON.stringify({ action, work, ...details });
    python.waiting.push({ action, request, resolve, reject });
    if (!python.worker) start();
    else if (python.waiting.length === 1) sendNext();
  });
}

/** Whether anything is under way that may take long. */
export const isRunning = () =>
  python.waiting.some(({ action }) => ["run", "check", "page"].includes(action));

/** A download that is under way goes on, since the next run needs it. */
export function stop() {
  if (python.ready) {
    end(new Stopped());
    start();
  } else for (const { reject } of python.waiting.splice(0)) reject(new Stopped());
}

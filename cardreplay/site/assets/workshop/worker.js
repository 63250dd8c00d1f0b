// Python, in a thread of its own. It answers each request with cardreplay.site.workshop.

import createPyodideModule from "./runtime/pyodide.asm.js";
import { loadPyodide } from "./runtime/pyodide.js";

const download = fetch.bind(self);
let received = 0;

/** Counts what arrives, for the progress bar, and supplies a type that some hosts leave out. */
self.fetch = async (url, options) => {
  const response = await download(url, options).catch(() => null);
  if (!response?.ok) {
    // Pyodide would only log this, and wait for ever.
    postMessage({ failed: `${String(url).split("/").pop()} could not be fetched` });
    return new Promise(() => {});
  }
  const counter = new TransformStream({
    transform(chunk, stream) {
      received += chunk.length;
      postMessage({ received });
      stream.enqueue(chunk);
    },
  });
  const headers = String(url).endsWith(".wasm") ? { "Content-Type": "application/wasm" } : {};
  return new Response(response.body.pipeThrough(counter), { headers });
};

async function start() {
  const indexURL = new URL("runtime/", location).href;
  const [python, code] = await Promise.all([
    loadPyodide({ indexURL, createPyodideModule }),
    fetch(`${indexURL}cardreplay.zip`).then((response) => response.arrayBuffer()),
  ]);
  python.unpackArchive(code, "zip");
  const { reply } = python.pyimport("cardreplay.site.workshop");
  self.onmessage = ({ data }) => {
    try {
      postMessage({ reply: reply(data) });
    } catch (error) {
      postMessage({ failed: String(error).trim().split("\n").pop() });
    }
  };
  postMessage({ ready: true });
}

start().catch((error) => postMessage({ failed: String(error) }));

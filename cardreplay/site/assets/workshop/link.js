// A work in an address: its JSON, deflated, in base64url. `Work.address` in Python writes the same.
// It stands after the #, which a browser sends to no server.

import { DATA } from "./dom.js";

export const base64 = (bytes) =>
  btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));

export async function addressOf(work) {
  const own = Object.entries(work).filter(([field, value]) => value !== DATA.blank[field]);
  const json = new Blob([JSON.stringify(Object.fromEntries(own))]);
  const packed = new Response(json.stream().pipeThrough(new CompressionStream("deflate")));
  const text = base64(new Uint8Array(await packed.arrayBuffer()));
  return `#deck=${text.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/** What follows "#deck=". It throws if that is damaged, or unpacks to more than a deck may hold. */
export async function unpacked(text) {
  const binary = atob(text.replaceAll("-", "+").replaceAll("_", "/"));
  const packed = new Blob([Uint8Array.from(binary, (character) => character.charCodeAt(0))]);
  const reader = packed.stream().pipeThrough(new DecompressionStream("deflate")).getReader();
  const chunks = [];
  let size = 0;
  for (let read = await reader.read(); !read.done; read = await reader.read()) {
    size += read.value.length;
    if (size > 2 * DATA.mostBytes) throw new RangeError("too long");
    chunks.push(read.value);
  }
  return JSON.parse(await new Blob(chunks).text());
}

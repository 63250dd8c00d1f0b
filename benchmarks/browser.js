// The Node half of browser.py: one request a line on standard input, one reply a line.

import { createInterface } from "node:readline";
import puppeteer from "puppeteer-core";

const [name, executablePath] = process.argv.slice(2);
const PATIENCE_MS = 120_000;

// Neither browser can look up a host, so a page has nothing but this computer.
const SETTINGS = {
  chromium: {
    browser: "chrome",
    pipe: true,
    args: [
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-gpu",
      "--disable-quic",
      ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
    ],
  },
  firefox: {
    browser: "firefox",
    extraPrefsFirefox: { "network.dns.disabled": true, "network.proxy.type": 0 },
  },
};

const browser = await puppeteer.launch({ executablePath, timeout: PATIENCE_MS, ...SETTINGS[name] });
let page;
let seen;

/** The page, or the one frame inside it. */
async function scope(inner) {
  return inner ? (await page.waitForSelector("iframe")).contentFrame() : page;
}

const requests = {
  async fresh() {
    await page?.browserContext().close();
    page = await (await browser.createBrowserContext()).newPage();
    page.setDefaultTimeout(PATIENCE_MS);
    const own = { errors: [], requests: [] };
    page.on("pageerror", (error) => own.errors.push(String(error)));
    page.on("console", (message) => message.type() === "error" && own.errors.push(message.text()));
    page.on("request", (request) => own.requests.push(request.url()));
    seen = own;
  },
  async open(url, width, height) {
    await page.setViewport({ width, height });
    await page.goto(url);
  },
  async reload() {
    await page.reload();
  },
  value: async (expression, inner) => (await scope(inner)).evaluate(expression),
  async press(...chords) {
    for (const chord of chords) {
      const keys = chord.split(/\+(?=.)/);
      for (const key of keys) await page.keyboard.down(key);
      for (const key of keys.reverse()) await page.keyboard.up(key);
    }
  },
  type: (text) => page.keyboard.type(text),
  click: async (selector, inner) => (await scope(inner)).click(selector),
  upload: async (selector, path) => (await page.$(selector)).uploadFile(path),
  calm: (value) => page.emulateMediaFeatures([{ name: "prefers-reduced-motion", value }]),
  async screenshot(path, fullPage) {
    await page.screenshot({ path, fullPage });
  },
  seen: () => seen,
};

for await (const line of createInterface({ input: process.stdin })) {
  const [request, ...values] = JSON.parse(line);
  const reply = await Promise.resolve(requests[request](...values)).then(
    (value) => ({ value: value ?? null }),
    (error) => ({ error: String(error) }),
  );
  process.stdout.write(`${JSON.stringify(reply)}\n`);
}
await browser.close();

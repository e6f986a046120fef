// `rectunion/manual` in Chromium, wherever top-level `await` will not do.
import assert from "node:assert/strict";
import { test } from "node:test";
import { fileURLToPath } from "node:url";

import { build } from "esbuild";

import { visit } from "./browser.js";

const BLANK = "bindings/js/test/programs/blank.html";

async function bundle(format) {
  const { outputFiles } = await build({
    entryPoints: [fileURLToPath(new URL("programs/bundled.js", import.meta.url))],
    bundle: true,
    format,
    loader: { ".wasm": "binary" },
    logLevel: "error",
    target: "es2020",
    write: false,
  });
  return outputFiles[0].text;
}

test("a worker answers the messages that were sent before it loaded", () =>
  visit(BLANK, "worker", async (page) => {
    const answers = await page.evaluate(async () => {
      const { Union } = await import("../../index.js");
      const union = new Union({ rects: [[0, 0, 4, 3], [1, 1, 2, 2]] });
      const worker = new Worker("worker.js", { type: "module" });
      for (const handle of union.handles()) worker.postMessage({ bytes: union.toBytes(), handle });
      const answers = [];
      return new Promise((resolve, reject) => {
        worker.onmessage = ({ data }) => answers.push(data) === union.size && resolve(answers);
        worker.onerror = ({ message }) => reject(new Error(message));
      });
    });
    assert.deepEqual(answers, [[0, 0, 4, 3], [1, 1, 2, 2]]);
  }));

test("init may fail and be tried again, and loads only once", () =>
  visit(BLANK, "init", async (page) => {
    const [early, failed, area] = await page.evaluate(async () => {
      const { Union, init } = await import("../../manual.js");
      const messageOf = (call) => Promise.resolve().then(call).catch((error) => error.message);
      const messages = [await messageOf(() => new Union()), await messageOf(() => init(new Uint8Array(3)))];
      const loads = [init("../../dist/rectunion_js_bg.wasm"), init(), import("../../index.js")];
      await Promise.race(loads);
      const union = new Union({ rects: [[0, 0, 4, 3]] });
      await Promise.all(loads);
      return [...messages, union.area];
    });
    assert.match(early, /not loaded yet/);
    assert.match(failed, /the URL or the bytes/);
    assert.equal(area, 12);
  }));

for (const [format, type] of [["esm", "module"], ["iife", "text/javascript"]]) {
  test(`esbuild's ${format} bundle runs`, () =>
    visit(BLANK, format, async (page) => {
      await page.addScriptTag({ content: await bundle(format), type });
      await page.waitForFunction(() => "area" in globalThis);
      assert.equal(await page.evaluate(() => globalThis.area), 12);
    }));
}

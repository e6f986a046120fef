// `rectunion/manual` in Node. `workers.test.js` has it in a browser.
import assert from "node:assert/strict";
import { test } from "node:test";

import * as manual from "rectunion/manual";

import { run } from "./common.js";

test("nothing works before init, and then all that the main entry has", async () => {
  const { Union, UnionPair, init, measure } = manual;
  const early = [() => new Union(), () => new UnionPair(), () => Union.fromBytes(new Uint8Array()), () => measure([])];
  for (const call of early) assert.throws(call, /not loaded yet: await init\(\)/);
  await assert.rejects(init(Uint8Array.of(1, 2, 3)), /the URL or the bytes/);

  await init();
  const union = new Union({ rects: [[0, 0, 4, 3]] });
  await init();
  assert.deepEqual({ ...(await import("rectunion")), init }, { ...manual });
  assert.equal(union.area, 12);
});

test("init takes a URL, a path, bytes or a compiled module", () => {
  for (const source of ["url", "url.href", "fileURLToPath(url)", "bytes", "new WebAssembly.Module(bytes)"]) {
    const printed = run(`
      import { readFileSync } from "node:fs";
      import { fileURLToPath } from "node:url";
      import { init, measure } from "rectunion/manual";
      const url = new URL(import.meta.resolve("rectunion/rectunion.wasm"));
      const bytes = readFileSync(url);
      await init(${source});
      console.log(measure([[0, 0, 4, 3]]).exactArea);`);
    assert.equal(printed, "12\n");
  }
});

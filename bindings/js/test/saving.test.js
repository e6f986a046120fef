import assert from "node:assert/strict";
import { test } from "node:test";

import { Union, UnionPair } from "rectunion";

import { read, run } from "./common.js";

test("another process refuses a handle, unless it loads the bytes", () => {
  const start = `
    import { Union } from "rectunion";
    const union = new Union({ decimals: 1 });
    const own = union.insert([0, 0, 4.2, 3]);`;
  const [handle, bytes] = JSON.parse(run(`${start} console.log(JSON.stringify([Number(own), [...union.toBytes()]]));`));
  assert.ok(Number.isSafeInteger(handle) && handle > 0);
  const answers = run(`${start}
    const loaded = Union.fromBytes(Uint8Array.of(${bytes}));
    console.log(JSON.stringify([union.has(${handle}), loaded.has(own), loaded.get(${handle})]));`);
  assert.deepEqual(JSON.parse(answers), [false, false, [0, 0, 4.2, 3]]);
});

test("a load and a copy keep the handles, and go their own way", () => {
  for (const original of [new Union({ rects: [[0, 0, 4, 3]] }), new UnionPair({ b: [[0, 0, 4, 3]] })]) {
    const [[handle], snapshot, kind] = [original.handles(), original.snapshot(), original.constructor];
    for (const other of [original.copy(), kind.fromBytes(original.toBytes()), kind.fromBytes(snapshot.copy().toBytes().buffer)]) {
      other.translate([handle], 1, 0);
      assert.deepEqual([other.get(handle), other.sets()], [[1, 0, 5, 3], original.sets()]);
      assert.deepEqual(original.get(handle), [0, 0, 4, 3]);
      assert.throws(() => other.revert(snapshot), /another union/);
    }
  }
});

test("the bytes of version 1 keep loading", () => {
  const pair = UnionPair.fromBytes(read("../../tests/fixtures/pair-v1.bytes"));
  const [stale, detached, inA, inB] = [1, 2, 3, 4].map((slot) => slot * 0x1_2345_6789_abcd);
  pair.restore(detached, [0, 0, 1, 1]);
  assert.deepEqual([pair.has(stale), pair.sets([detached, inA, inB])], [false, ["b", "a", "b"]]);
  assert.deepEqual(pair.get(inA), [0, 0, 0.03, 0.03]);
});

test("damaged bytes, and those of the other class, are refused", () => {
  const bytes = new Union({ rects: [[0, 0, 4, 3]] }).toBytes();
  for (let at = 0; at < bytes.length; at++) {
    assert.throws(() => Union.fromBytes(bytes.subarray(0, at)), { name: "RangeError", message: /damaged or cut off/ });
    assert.throws(() => Union.fromBytes(bytes.with(at, bytes[at] ^ 1)), /damaged|not a saved union/);
  }
  assert.throws(() => UnionPair.fromBytes(bytes), /with Union.fromBytes/);
  assert.throws(() => Union.fromBytes(new UnionPair().toBytes()), /with UnionPair.fromBytes/);
  assert.throws(() => Union.fromBytes("plan.bytes"), { name: "TypeError", message: /Uint8Array/ });
});

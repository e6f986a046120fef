import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";

import { Snapshot, Union, UnionPair, measure } from "rectunion";

import { OPS, SIDE, counted, read, run, seeded } from "./common.js";

function signedArea(ring) {
  return ring.slice(1).reduce((sum, [x, y], at) => sum + x * (y - ring[at][1]), 0);
}

test("every operation agrees with counting cells through random edits", () => {
  const random = seeded(1);
  const pair = new UnionPair();
  const shapes = [];
  for (let edit = 0; edit < 300; edit++) {
    const [x, y] = [random(SIDE), random(SIDE)];
    const rect = [x, y, x + random(SIDE), y + random(SIDE)];
    const chosen = shapes[random(12)];
    if (!chosen) {
      const set = "ab"[random(2)];
      shapes.push({ set, rect, handle: pair.insert(set, rect) });
    } else if (random(3)) {
      const preview = pair.measureIfSet(chosen.handle, rect, "xor");
      pair.set(chosen.handle, (chosen.rect = rect));
      assert.deepEqual(pair.measure("xor"), preview);
      assert.deepEqual([pair.get(chosen.handle), pair.setOf(chosen.handle)], [rect, chosen.set]);
    } else {
      pair.remove(shapes.splice(shapes.indexOf(chosen), 1)[0].handle);
    }
    for (const [op, holds] of Object.entries(OPS)) {
      const { area, perimeter } = pair.measure(op);
      assert.deepEqual({ area, perimeter }, counted(shapes, holds));
      const halves = [[0, 0, x, 99], [x, 0, 99, 99]].map((half) => pair.measureIn(half, op));
      assert.equal(halves[0].perimeter + halves[1].perimeter, perimeter);
      const rings = pair.outline(op).coordinates.flat();
      assert.equal(rings.reduce((sum, ring) => sum + signedArea(ring), 0), area);
    }
    assert.equal(pair.area, measure(shapes.map(({ rect }) => rect)).area);
  }
});

test("decimals are exact, and a snapshot stays as it was", () => {
  const plan = new Union({ decimals: 3 });
  plan.insert([0, 0, 4.2, 3]);
  const porch = plan.insert([4, 1, 5.5, 2]);
  const before = plan.snapshot();
  plan.set(porch, [4.2, 1, 5.7, 2]);
  assert.deepEqual(plan.measure(), { area: 14.1, perimeter: 17.4, exactArea: "14.1", exactPerimeter: "17.4" });
  assert.deepEqual([plan.covers(5.7, 2), plan.covers(5.701, 2), plan.soleArea(porch)], [true, false, 1.5]);
  plan.clear();
  assert.ok(before instanceof Snapshot && before.has(porch) && !plan.has(porch));
  assert.deepEqual([before.area, before.size, plan.area, plan.iou], [13.9, 2, 0, undefined]);
});

test("a bulk load takes every kind of typed array", () => {
  const numbers = [0, 0, 2, 2, 3, 3, 1, 1];
  const kinds = [Float64Array, Float32Array, Int32Array, Uint32Array, Int16Array, Uint16Array, Int8Array, Uint8Array];
  for (const rects of [...kinds.map((kind) => kind.from(numbers)), BigInt64Array.from(numbers, BigInt)]) {
    const union = new Union();
    assert.deepEqual(union.insertAll(rects), union.handles());
    assert.deepEqual([union.area, ...union.rects()], [7, 0, 0, 2, 2, 1, 1, 3, 3]);
  }
  const single = Float32Array.of(0, 0, 0.1, 1);
  assert.deepEqual([measure(single).exactArea, measure([single]).exactArea], ["0.1", "0.1"]);
  const limit = 2n ** 61n;
  const largest = measure(BigInt64Array.of(-limit, -limit, limit, limit));
  assert.equal(largest.exactArea, String(4n * limit * limit));
});

test("a large scene agrees with the one-shot figures after edits", () => {
  const random = seeded(2);
  const small = (x, y) => [x, y, x + random(900), y + random(900)];
  const rects = Array.from({ length: 50_000 }, () => small(random(1e5), random(1e5)));
  const union = new Union();
  const handles = union.insertAll(rects);
  for (let at = 0; at < 5000; at++) union.set(handles[at], (rects[at] = small(random(1e5), at)));
  assert.deepEqual(union.measure(), measure(rects));
});

test("bad arguments throw, name the cause, and change nothing", () => {
  const union = new Union();
  const handle = union.insert([0, 0, 4, 3]);
  const foreign = new Union().insert([0, 0, 4, 3]);
  const throwing = { get 0() { throw new SyntaxError("mine"); } };
  const freed = union.snapshot();
  freed.free();
  const transferred = Float64Array.of(0, 0, 1, 1);
  structuredClone(transferred, { transfer: [transferred.buffer] });
  for (const [call, kind, message] of [
    [() => union.insert([0, 0, 4.2, 3]), RangeError, /4.2 is not a whole number.*decimals/],
    [() => union.insert([0, 0, NaN, 3]), RangeError, /NaN/],
    [() => union.insert([0, 0, 1e300, 3]), RangeError, /out of range/],
    [() => union.insert([0, 0, null, 3]), TypeError, /found null/],
    [() => union.insert([0, 0, "1", 3]), TypeError, /found string/],
    [() => union.insert([0, 0, 1]), TypeError, /four numbers/],
    [() => union.insert([0, 0, 1, 1, 1]), TypeError, /four numbers/],
    [() => union.insert(0, 0, 1, 1), TypeError, /x0, y0, x1, y1/],
    [() => union.insert(throwing), SyntaxError, /mine/],
    [() => union.insertAll([[0, 0, 9, 9], [0, 0, 9]]), TypeError, /rects\[1\]/],
    [() => union.insertAll(Float64Array.of(0, 0, 9, 9, 0, 0, 9, NaN)), RangeError, /rects\[1\]/],
    [() => union.insertAll(Float64Array.of(0, 0, 9)), RangeError, /3 numbers/],
    [() => union.insertAll("boxes.csv"), TypeError, /typed array/],
    [() => union.set(foreign, [0, 0, 1, 1]), RangeError, /stale/],
    [() => union.remove(handle + 1n), RangeError, /stale/],
    [() => union.remove(1), RangeError, /stale/],
    [() => union.remove(Number(handle) + 2 ** 53), RangeError, /stale/],
    [() => union.remove(handle + 2n ** 64n), RangeError, /stale/],
    [() => union.remove(0.5), RangeError, /stale/],
    [() => union.remove(), TypeError, /a handle, found undefined/],
    [() => union.remove("porch"), TypeError, /a handle, found string/],
    [() => union.removeAll(handle), TypeError, /set of handles, found bigint/],
    [() => union.removeAll({}), TypeError, /set of handles/],
    [() => union.removeAll([handle, null]), TypeError, /handles\[1\].*null/],
    [() => union.removeAll([handle, foreign]), RangeError, /handles\[1\].*stale/],
    [() => union.removeAll(Float64Array.of(Number(handle), NaN)), RangeError, /handles\[1\].*stale/],
    [() => union.removeAll({ [Symbol.iterator]: () => throwing[0] }), SyntaxError, /mine/],
    [() => union.setAll([handle], []), RangeError, /1 handles for 0/],
    [() => union.setAll([handle], transferred), RangeError, /1 handles for 0/],
    [() => union.setAll([handle, foreign], [[0, 0, 1, 1], [0, 0, 1, 1]]), RangeError, /handles\[1\]/],
    [() => union.translate([handle], 0.5, 0), RangeError, /not a whole number/],
    [() => union.translate([handle], 2e18, 3e18), RangeError, /out of range/],
    [() => union.translate([handle], 1), TypeError, /a number/],
    [() => union.rects([foreign]), RangeError, /handles\[0\]/],
    [() => union.restore(handle, [0, 0, 1, 1]), RangeError, /not detached/],
    [() => union.release(handle), RangeError, /not detached/],
    [() => union.revert(new Union().snapshot()), RangeError, /another union/],
    [() => union.revert(freed), TypeError, /not been freed/],
    [() => union.changes(freed), TypeError, /not been freed/],
    [() => union.revert(union), TypeError, /a snapshot/],
    [() => union.revert(), TypeError, /a snapshot/],
    [() => union.revert({ snapshot: () => 3 }), TypeError, /a snapshot/],
    [() => union.at(NaN, 0), RangeError, /NaN/],
    [() => union.at(0, 0, "xor"), RangeError, /use "a", "b" or "or"/],
    [() => union.boundary([-1, -1, 9, 9], "or", 3), RangeError, /more than 3/],
    [() => union.pieces("or", 3), RangeError, /4 edges/],
    [() => union.disjoint("or", 3), RangeError, /4 edges/],
    [() => union.density(), TypeError, /size/],
    [() => union.density({ size: 0 }), RangeError, /more than zero/],
    [() => union.density({ size: [1, 2, 3] }), TypeError, /width, height/],
    [() => union.insert([0, 0, 1, 1], { layout: "ltrb" }), RangeError, /no layout/],
    [() => union.insert([0, 0, 1, 1], "xywh"), TypeError, /layout: "xywh"/],
    [() => new Union({ layout: "xywh" }), TypeError, /give it to insert/],
    [() => measure([], { op: "and" }), RangeError, /second set/],
    [() => union.measure("minus"), RangeError, /a_minus_b/],
    [() => union.outline("or", 3), RangeError, /4 edges/],
    [() => new UnionPair().insert("c", [0, 0, 1, 1]), RangeError, /no set/],
    [() => new Union({ decimal: 3 }), TypeError, /"decimal" is no option/],
    [() => new Union(3), TypeError, /decimals: 3/],
    [() => new Union([[0, 0, 1, 1]]), TypeError, /decimals: 3/],
    [() => new Union({ decimals: 31 }), RangeError, /0 to 30/],
    [() => new Union({ decimals: -1 }), RangeError, /whole number/],
  ]) {
    assert.throws(call, { name: kind.name, message });
    assert.deepEqual([union.size, union.area], [1, 12]);
  }
  union.free();
});

test("a browser downloads less than 400 KB, of the crate's version", () => {
  const files = ["index.js", "manual.js", "src/corner.js", "src/handle.js"];
  files.push("dist/rectunion_js.js", "dist/rectunion_js_bg.wasm");
  const bytes = files.reduce((sum, path) => sum + gzipSync(read(path)).length, 0);
  assert.ok(bytes < 400_000, `${bytes} bytes`);
  const { version } = JSON.parse(read("package.json"));
  assert.ok(read("../../Cargo.toml").includes(`\nversion = "${version}"`));
});

test("the manual's examples print what their comments say", () => {
  const examples = [...read("../../docs/javascript.md").toString().matchAll(/```js\n(.*?)```/gs)];
  const printing = examples.map((match) => match[1]).filter((input) => /^console/m.test(input));
  assert.ok(printing.length > 0);
  for (const input of printing) {
    const expected = [...input.matchAll(/^console.* \/\/ (.*\n)/gm)].map((match) => match[1]);
    assert.equal(run(input), expected.join(""));
  }
});

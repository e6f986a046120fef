import assert from "node:assert/strict";
import { test } from "node:test";

import { Union, UnionPair, measure } from "rectunion";

import { OPS, counted, fours, seeded, sorted } from "./common.js";

test("batches, reverts and changes agree with a map of the rectangles", () => {
  const random = seeded(4);
  const rect = (x = random(12), y = random(12)) => [x, y, x + 1 + random(6), y + 1 + random(6)];
  const pair = new UnionPair();
  const past = [];
  let model = new Map();
  for (let edit = 0; edit < 300; edit++) {
    past.push({ snapshot: pair.snapshot(), then: new Map(model) });
    const some = [...model.keys()].filter(() => random(3) === 0);
    const place = (handle, rect) => model.set(handle, { set: model.get(handle).set, rect });
    const choice = random(6);
    if (choice < 2) {
      const [set, rects] = ["ab"[choice], [rect(), rect()]];
      pair.insertAll(set, rects).forEach((handle, at) => model.set(handle, { set, rect: rects[at] }));
    } else if (choice === 2) {
      const rects = some.map(() => rect());
      pair.setAll(some, Float64Array.from(rects.flat()));
      some.forEach((handle, at) => place(handle, rects[at]));
    } else if (choice === 3) {
      const inside = some.filter((handle) => Math.max(...model.get(handle).rect) < 20);
      pair.translate([...inside, ...inside], 1, 2);
      for (const handle of inside) place(handle, model.get(handle).rect.map((side, at) => side + 1 + (at % 2)));
    } else if (choice === 4) {
      pair.removeAll(some);
      for (const handle of some) model.delete(handle);
    } else {
      const { snapshot, then } = past[random(past.length)];
      pair.revert(snapshot);
      model = new Map(then);
    }
    assert.deepEqual(pair.handles().sort(), sorted(model.keys()));
    assert.deepEqual(fours(pair.rects(model.keys())), [...model.values()].map((shape) => shape.rect));
    assert.equal(pair.measure("xor").area, counted([...model.values()], OPS.xor).area);

    const { snapshot, then } = past[random(past.length)];
    const where = (map, holds) => sorted([...map.keys()].filter(holds));
    const { added, removed, moved } = pair.changes(snapshot);
    assert.deepEqual(added.sort(), where(model, (it) => !then.has(it)));
    assert.deepEqual(removed.sort(), where(then, (it) => !model.has(it)));
    assert.deepEqual(moved.sort(), where(model, (it) => then.has(it) && `${then.get(it).rect}` !== `${model.get(it).rect}`));
    assert.deepEqual(snapshot.changes(pair.snapshot()).removed.sort(), added);
  }
});

test("a handle may be a number, and a list may be of any kind", () => {
  const union = new Union({ rects: [[0, 0, 1, 1], [2, 0, 3, 1]] });
  const handles = union.handles();
  const numbers = JSON.parse(JSON.stringify(Array.from(handles, Number)));
  const lists = [handles, [...handles], numbers, new Set(numbers), Float64Array.from(numbers), BigInt64Array.from(handles)];
  for (const list of lists) union.translate(list, 1, 0);
  for (const handle of [handles[1], numbers[1], String(handles[1])]) assert.deepEqual(union.get(handle), [8, 0, 9, 1]);
  assert.deepEqual([union.has(-1), union.has(NaN), union.has(0n)], [false, false, false]);
});

test("a detached handle comes back, in either set, until it is released", () => {
  const pair = new UnionPair({ decimals: 1 });
  const door = pair.insert("b", [0, 0, 0.9, 2]);
  const rect = pair.detach(door);
  assert.deepEqual([rect, pair.has(door), pair.area], [[0, 0, 0.9, 2], false, 0]);
  pair.restore(door, rect);
  assert.deepEqual([pair.setOf(door), pair.area], ["b", 1.8]);
  pair.restore(door, pair.detach(door), "a");
  assert.equal(pair.setOf(door), "a");
  pair.detach(door);
  pair.release(door);
  assert.throws(() => pair.restore(door, rect), /not detached/);
});

test("a layout applies to the rectangles of its call, and adds as they print", () => {
  const [sized, corners, layout] = [[0.1, 1, 0.2, 2], [0.1, 1, 0.3, 3], "xywh"];
  const union = new Union({ decimals: 17, rects: [sized], layout });
  union.insert(sized, { layout });
  union.insertAll(Float32Array.from(sized), { layout });
  const [one, two, three] = union.insertAll([sized, sized, sized]);
  assert.deepEqual(union.get(one), [0.1, 1, 0.2, 2]);
  union.set(one, sized, { layout });
  union.setAll([two], [sized], { layout });
  union.restore(three, union.detach(three), { layout });
  assert.deepEqual([fours(union.rects()), union.decimals], [Array(6).fill(corners), 17]);

  const pair = new UnionPair({ decimals: 1, a: [sized], b: [sized], layout });
  pair.insert("b", sized, { layout });
  pair.insertAll("a", [sized], { layout });
  assert.deepEqual([fours(pair.rects()), pair.sets()], [Array(4).fill(corners), ["a", "b", "b", "a"]]);
  assert.equal(measure([sized], { b: [sized], op: "and", layout }).exactArea, "0.4");
});

test("insert can be passed to map", () => {
  const union = new Union();
  [[0, 0, 1, 1], [2, 2, 4, 4]].map(union.insert, union);
  assert.equal(union.area, 5);
});

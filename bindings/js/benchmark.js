// Times the `scatter` 100k scene and its nudges, as `cargo bench --bench live` does natively.
import assert from "node:assert";

import { Union, measure } from "./node.js";

const COUNT = 100_000;
const EDITS = 50_000;
const BATCH = 1000;
const QUERIES = 10_000;
const FRAMES = 50;
const SIDE = 1e9;
const RUNS = 9;

/** @param {number} limit */
const below = (limit) => Math.floor(Math.random() * limit);
const side = () => Math.floor((SIDE / Math.sqrt(COUNT)) * (0.2 + Math.random()));
const scene = Array.from({ length: COUNT }, () => {
  const [x, y] = [below(SIDE), below(SIDE)];
  return [x, y, x + side(), y + side()];
});
const numbers = Float64Array.from(scene.flat());
const nudges = Array.from({ length: EDITS }, () => {
  const index = below(COUNT);
  const [x0, y0, x1, y1] = scene[index];
  const reach = Math.floor(Math.min(x1 - x0, y1 - y0) / 2);
  const [dx, dy] = [below(2 * reach) - reach, below(2 * reach) - reach];
  scene[index] = [x0 + dx, y0 + dy, x1 + dx, y1 + dy];
  return { index, rect: scene[index] };
});

/**
 * Prints the median time and the range.
 * @param {string} name
 * @param {number} count How many times the work does what is named.
 * @param {(union: Union, handles: BigUint64Array) => () => unknown} prepare Gives the work.
 */
function report(name, count, prepare) {
  const times = Array.from({ length: RUNS }, () => {
    const union = new Union();
    const work = prepare(union, union.insertAll(numbers));
    const start = performance.now();
    work();
    const microseconds = ((performance.now() - start) * 1000) / count;
    union.free();
    return microseconds;
  }).sort((a, b) => a - b);
  const [least, median, most] = [0, RUNS >> 1, RUNS - 1].map((at) => times[at].toFixed(2));
  console.log(`${name}: ${median} µs (${least} to ${most})`);
}

report("measure", 1, () => () => measure(numbers));
report("nudge, reading both figures", EDITS, (union, handles) => () => {
  let sum = 0;
  for (const { index, rect } of nudges) {
    union.set(handles[index], rect);
    sum += union.area + union.perimeter;
  }
  return sum;
});

/** @param {BigUint64Array} handles */
function batches(handles) {
  return Array.from({ length: EDITS / BATCH }, (_, at) => {
    const some = nudges.slice(at * BATCH, (at + 1) * BATCH);
    return {
      chosen: BigUint64Array.from(some, ({ index }) => handles[index]),
      rects: Float64Array.from(some.flatMap(({ rect }) => rect)),
    };
  });
}

report("setAll of 1,000 nudges", EDITS / BATCH, (union, handles) => {
  const all = batches(handles);
  return () => all.forEach(({ chosen, rects }) => union.setAll(chosen, rects));
});
// With a handle too few, the call converts all its arguments and is then refused.
report("its conversion, and an exception", EDITS / BATCH, (union, handles) => {
  const all = batches(handles);
  return () => all.forEach(({ chosen, rects }) => assert.throws(() => union.setAll(chosen.subarray(1), rects)));
});

const points = Array.from({ length: QUERIES }, () => [below(SIDE), below(SIDE)]);
report("the first at", 1, (union) => () => union.at(0, 0));
report("at", QUERIES, (union) => {
  union.at(0, 0);
  return () => points.forEach(([x, y]) => union.at(x, y));
});
report("boundary of a view of 1,000 rectangles", FRAMES, (union) => () => {
  for (const point of points.slice(0, FRAMES)) {
    const [x, y] = point.map((at) => Math.floor(0.9 * at));
    union.boundary([x, y, x + SIDE / 10, y + SIDE / 10]);
  }
});

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";

export const SIDE = 12;
export const OPS = {
  or: (a, b) => a || b,
  and: (a, b) => a && b,
  a_minus_b: (a, b) => a && !b,
  b_minus_a: (a, b) => b && !a,
  xor: (a, b) => a !== b,
  a: (a) => a,
  b: (_, b) => b,
};

export const read = (path) => readFileSync(new URL(`../${path}`, import.meta.url));

export function seeded(seed) {
  return (limit) => (seed = (seed * 48271) % 2147483647) % limit;
}

/** Whether an operation's result has the unit cell at a place. */
export function cells(shapes, holds) {
  const inSet = (name, x, y) =>
    shapes.some(({ set, rect }) => set === name && rect[0] <= x && x < rect[2] && rect[1] <= y && y < rect[3]);
  return (x, y) => holds(inSet("a", x, y), inSet("b", x, y));
}

/** Counts unit cells, and the sides between a covered one and an empty one. */
export function counted(shapes, holds) {
  const has = cells(shapes, holds);
  const figures = { area: 0, perimeter: 0 };
  for (let x = 0; x <= 2 * SIDE; x++) {
    for (let y = 0; y <= 2 * SIDE; y++) {
      figures.area += has(x, y);
      figures.perimeter += (has(x, y) !== has(x - 1, y)) + (has(x, y) !== has(x, y - 1));
    }
  }
  return figures;
}

export const sorted = (handles) => BigUint64Array.from(handles).sort();

export const fours = (numbers) =>
  Array.from({ length: numbers.length / 4 }, (_, at) => [...numbers.subarray(4 * at, 4 * at + 4)]);

/** Runs a module in a process of its own, and gives what it prints. */
export function run(input) {
  const options = { input, encoding: "utf8", cwd: new URL("..", import.meta.url) };
  return execFileSync(process.execPath, ["--input-type=module"], options);
}

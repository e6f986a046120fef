// The queries, against looking at every rectangle and every unit cell.
import assert from "node:assert/strict";
import { test } from "node:test";

import { Union, UnionPair, density, disjoint, measure, outline, pieces } from "rectunion";

import { OPS, SIDE, cells, counted, fours, seeded, sorted } from "./common.js";

const ALL = [-1, -1, 2 * SIDE + 1, 2 * SIDE + 1];
const SIDES = [[1, 0], [-1, 0], [0, 1], [0, -1]];
const area = ([x0, y0, x1, y1]) => (x1 - x0) * (y1 - y0);
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
const hull = (rects) => [0, 1, 2, 3].map((at) => (at < 2 ? Math.min : Math.max)(...rects.map((rect) => rect[at])));

function cellsOf([x0, y0, x1, y1]) {
  return Array.from({ length: area([x0, y0, x1, y1]) }, (_, at) => [x0 + (at % (x1 - x0)), y0 + Math.floor(at / (x1 - x0))]);
}

/** Splits items into those that are joined to each other. */
function groups(items, areJoined) {
  const [left, found] = [new Set(items), []];
  for (const first of left) {
    const group = [first];
    left.delete(first);
    for (const member of group) {
      for (const other of left) if (areJoined(member, other) && left.delete(other)) group.push(other);
    }
    found.push(group);
  }
  return found;
}

/** Unions and pairs, and a snapshot of each after its union was cleared. */
function* scenes() {
  const random = seeded(3);
  for (let round = 0; round < 30; round++) {
    const isPair = round % 3 > 0;
    const live = isPair ? new UnionPair() : new Union();
    const shapes = Array.from({ length: 1 + round }, () => {
      const [x, y, set] = [random(SIDE + 4), random(SIDE + 4), isPair ? "ab"[random(2)] : "a"];
      const rect = [x, y, x + 1 + random(6), y + 1 + random(6)];
      return { set, rect, handle: isPair ? live.insert(set, rect) : live.insert(rect) };
    });
    yield { view: live, shapes, random, isPair };
    const view = live.snapshot();
    live.clear();
    yield { view, shapes, random, isPair };
  }
}

test("rectangles are found at points and in windows, whole or not", () => {
  for (const { view, shapes, random } of scenes()) {
    for (let query = 0; query < 60; query++) {
      const op = [undefined, "or", "a", "b"][random(4)];
      const where = (holds) =>
        sorted(shapes.filter(({ set, rect }) => (op === set || !op || op === "or") && holds(rect)).map((it) => it.handle));
      const [x, y] = [random(40) / 2, random(40) / 2];
      const [right, top] = [x + random(40) / 4, y + random(40) / 4];
      assert.deepEqual(view.at(x, y, op).sort(), where(([x0, y0, x1, y1]) => x0 <= x && x <= x1 && y0 <= y && y <= y1));
      assert.deepEqual(
        view.overlapping([right, y, x, top], op).sort(),
        where(([x0, y0, x1, y1]) => x0 <= right && x <= x1 && y0 <= top && y <= y1),
      );
      assert.deepEqual(
        view.within([x, y, right, top], op).sort(),
        where(([x0, y0, x1, y1]) => x <= x0 && x1 <= right && y <= y0 && y1 <= top),
      );
    }
  }
});

test("rectangles are connected through overlaps and edges, but not corners", () => {
  const areJoined = ({ rect: one }, { rect: other }) => {
    const shared = [0, 1].map((at) => Math.min(one[at + 2], other[at + 2]) - Math.max(one[at], other[at]));
    return Math.min(...shared) >= 0 && Math.max(...shared) > 0;
  };
  for (const { view, shapes } of scenes()) {
    for (const op of ["or", "a", "b"]) {
      for (const group of groups(shapes.filter(({ set }) => op === "or" || op === set), areJoined)) {
        const found = view.connected(group[0].handle, op);
        assert.equal(found[0], group[0].handle);
        assert.deepEqual(found.sort(), sorted(group.map((it) => it.handle)));
      }
    }
  }
});

test("listings, bounds and sums agree with the rectangles", () => {
  for (const { view, shapes } of scenes()) {
    const [handles, sets, rects] = ["handle", "set", "rect"].map((name) => shapes.map((shape) => shape[name]));
    assert.deepEqual([[...view.handles()], view.sets(), fours(view.rects())], [handles, sets, rects]);
    const some = handles.slice(1).reverse();
    assert.deepEqual([view.sets(some), fours(view.rects(some))], [sets.slice(1).reverse(), rects.slice(1).reverse()]);
    assert.deepEqual(view.bounds, hull(rects));
    const summed = sum(rects.map(area));
    assert.deepEqual([view.summedArea, view.overlap], [summed, summed - counted(shapes, OPS.or).area]);
  }
  assert.equal(new Union().bounds, undefined);
});

test("previews give the figures of the edit, and change nothing", () => {
  const figures = ({ area, perimeter }) => ({ area, perimeter });
  for (const { view, shapes, random, isPair } of scenes()) {
    const [op, holds] = Object.entries(OPS)[random(7)];
    const [{ handle, set }, ...rest] = shapes;
    const [rect, sized, first] = [[3, 4, 9, 7], [3, 4, 6, 3], isPair ? [set] : []];
    const inserted = view.measureIfInsert(...first, sized, op, { layout: "xywh" });
    assert.deepEqual(figures(inserted), counted([...shapes, { set, rect }], holds));
    const moved = view.measureIfSet(handle, sized, op, { layout: "xywh" });
    assert.deepEqual(figures(moved), counted([...rest, { set, rect }], holds));
    assert.deepEqual(figures(view.measureIfRemove(handle, op)), counted(rest, holds));
    assert.deepEqual(figures(view.measure(op)), counted(shapes, holds));
  }
});

test("the boundary in a window is the sides between covered cells and empty ones", () => {
  for (const { view, shapes, random } of scenes()) {
    const [op, holds] = Object.entries(OPS)[random(7)];
    const has = cells(shapes, holds);
    const [left, bottom] = [random(SIDE), random(SIDE)];
    for (const window of [ALL, [left, bottom, left + 7, bottom + 9]]) {
      const expected = cellsOf(window).flatMap(([x, y]) => [
        ...(has(x, y) !== has(x - 1, y) ? [`${x} ${y} up`] : []),
        ...(has(x, y) !== has(x, y - 1) ? [`${x} ${y} along`] : []),
      ]);
      const found = fours(view.boundary(window, op)).flatMap(([x0, y0, x1, y1]) => {
        const [x, y, length] = [Math.min(x0, x1), Math.min(y0, y1), Math.abs(x1 - x0 + y1 - y0)];
        return Array.from({ length }, (_, at) => (x0 === x1 ? `${x} ${y + at} up` : `${x + at} ${y} along`));
      });
      assert.deepEqual(found.sort(), expected.sort());
    }
  }
});

test("disjoint rectangles, pieces and densities agree with the cells, live and once", () => {
  for (const { view, shapes, random } of scenes()) {
    const [op, holds] = Object.entries(OPS)[random(7)];
    const has = cells(shapes, holds);
    const covered = cellsOf(ALL).filter((cell) => has(...cell));
    assert.deepEqual(fours(view.disjoint(op)).flatMap(cellsOf).sort(), covered.toSorted());

    const abut = ([x, y], [u, v]) => Math.abs(x - u) + Math.abs(y - v) === 1;
    const expected = groups(covered, abut).map((group) => [
      hull(group.map(([x, y]) => [x, y, x + 1, y + 1])),
      group.length,
      sum(group.map(([x, y]) => SIDES.filter(([dx, dy]) => !has(x + dx, y + dy)).length)),
    ]);
    assert.deepEqual(view.pieces(op).map((it) => [it.bounds, it.area, it.perimeter]).sort(), expected.sort());

    const windows = { size: [8, 6], step: 4, bounds: [0, 0, 20, 14] };
    const found = view.density(windows, op);
    const rects = fours(found.windows);
    const areas = rects.map((window) => cellsOf(window).filter((cell) => has(...cell)).length);
    assert.deepEqual([found.rows * found.columns, rects[1], [...found.areas]], [areas.length, [4, 0, 12, 6], areas]);
    assert.deepEqual([...found.fractions], areas.map((it, at) => it / area(rects[at])));

    const [a, b] = ["a", "b"].map((name) => shapes.filter(({ set }) => set === name).map(({ rect }) => rect));
    assert.deepEqual(measure(a, { b, op, window: rects[1] }), view.measureIn(rects[1], op));
    assert.deepEqual(view.measure(op, { window: rects[1] }), view.measureIn(rects[1], op));
    assert.deepEqual(outline(a, { b, op }), view.outline(op));
    assert.deepEqual(disjoint(a, { b, op }), view.disjoint(op));
    assert.deepEqual(pieces(a, { b, op }), view.pieces(op));
    assert.deepEqual(density(a, { b, op, ...windows }), found);
  }
});

test("a piece counts its holes, in the caller's unit", () => {
  assert.deepEqual(pieces([[0, 0, 1.5, 1.5]], { b: [[0.5, 0.5, 1, 1]], op: "a_minus_b" }), [
    { bounds: [0, 0, 1.5, 1.5], area: 2, perimeter: 8, exactArea: "2", exactPerimeter: "8", holes: 1 },
  ]);
});

test("a grid that changes the rectangles is worth a warning, unless the caller chose it", (context) => {
  const { mock } = context.mock.method(console, "warn", () => {});
  const far = [[1e12, 1e12, 1e12 + 1.25, 1e12 + 1.25]];
  assert.equal(measure(far, { decimals: 2 }).area, 1.5625);
  measure([[0, 0, 0.1 + 0.2, 1 / 3]]);
  assert.equal(mock.callCount(), 0);
  for (const once of [measure, outline, disjoint, pieces]) once(far);
  density(far, { size: 1 });
  assert.equal(mock.callCount(), 5);
  assert.match(mock.calls[0].arguments[0], /1000000000001.25 was rounded.*decimals/);
});

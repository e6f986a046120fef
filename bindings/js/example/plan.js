// An editor for 100,000 rectangles. The page keeps the view and the selection, and the union has
// all the geometry.
import { Union } from "../index.js";

/** @typedef {[number, number]} Point In metres. */
/** @typedef {(point: Point) => void} Follow What a drag does as the pointer moves. */
/** @typedef {import("../index.js").Snapshot} Snapshot */

const COUNT = 100_000;
const SIDE = 1000;
/** With more rectangles than this in view, their outline is too fine to see. */
const MOST_OUTLINED = 10_000;

const canvas = /** @type {HTMLCanvasElement} */ (document.querySelector("canvas"));
const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));

const union = new Union({ decimals: 2 });
const numbers = new Float64Array(4 * COUNT);
for (let at = 0; at < numbers.length; at += 4) {
  const [x, y] = [Math.random() * SIDE, Math.random() * SIDE];
  numbers.set([x, y, x + 0.6 + 3 * Math.random(), y + 0.6 + 3 * Math.random()], at);
}
union.insertAll(numbers);

/** The point in the top left corner, and pixels a metre. */
const view = { x: -10, y: -10, scale: 16 };
/** @type {bigint[]} */
let selection = [];
/** @type {number[] | undefined} */
let band;
/** @type {{ follow: Follow, before: Snapshot } | undefined} */
let drag;
/** @type {{ undo: Snapshot[], redo: Snapshot[] }} */
const steps = { undo: [], redo: [] };
let frame = 0;

/** @param {MouseEvent} event @returns {Point} */
function pointOf(event) {
  return [view.x + event.offsetX / view.scale, view.y + event.offsetY / view.scale];
}

/** @param {PointerEvent} event @returns {Follow} */
function begin(event) {
  const start = pointOf(event);
  if (event.button !== 0) return beginPanning(start);
  if (event.shiftKey) return beginDrawing(start);
  const hits = union.at(...start);
  if (!hits.some((hit) => selection.includes(hit))) selection = [...hits.slice(0, 1)];
  return hits.length > 0 ? beginMoving(start) : beginSelecting(start);
}

/** @param {Point} start @returns {Follow} */
function beginSelecting(start) {
  return (point) => {
    band = [...start, ...point];
    selection = [...union.within(band)];
  };
}

/** @param {Point} last @returns {Follow} */
function beginMoving(last) {
  return ([x, y]) => {
    // Whole centimetres, so that no rounding builds up between the pointer and the selection.
    const [dx, dy] = [x - last[0], y - last[1]].map((by) => Math.round(by * 100) / 100);
    union.translate(selection, dx, dy);
    last = [last[0] + dx, last[1] + dy];
  };
}

/** @param {Point} start @returns {Follow} */
function beginDrawing(start) {
  selection = [];
  return (point) => {
    if (selection.length > 0) union.set(selection[0], [...start, ...point]);
    else selection = [union.insert([...start, ...point])];
  };
}

/** @param {Point} start @returns {Follow} */
function beginPanning(start) {
  return ([x, y]) => {
    view.x += start[0] - x;
    view.y += start[1] - y;
  };
}

/** Makes a step to undo, if anything has changed. @param {Snapshot} before */
function record(before) {
  const { added, removed, moved } = union.changes(before);
  if (added.length + removed.length + moved.length === 0) return before.free();
  steps.undo.push(before);
  for (const snapshot of steps.redo.splice(0)) snapshot.free();
}

/** Undoes or redoes. @param {Snapshot[]} from @param {Snapshot[]} to */
function travel(from, to) {
  const snapshot = from.pop();
  if (!snapshot) return;
  to.push(union.snapshot());
  union.revert(snapshot);
  snapshot.free();
  selection = selection.filter((handle) => union.has(handle));
}

function removeSelection() {
  const before = union.snapshot();
  union.removeAll(selection.splice(0));
  record(before);
}

canvas.addEventListener("pointerdown", (event) => {
  drag ??= { before: union.snapshot(), follow: begin(event) };
  canvas.setPointerCapture(event.pointerId);
  update();
});

canvas.addEventListener("pointermove", (event) => {
  if (!drag) return;
  drag.follow(pointOf(event));
  update();
});

for (const name of ["pointerup", "pointercancel"]) {
  canvas.addEventListener(name, () => {
    if (drag) record(drag.before);
    drag = band = undefined;
    update();
  });
}

canvas.addEventListener("dblclick", () => {
  if (selection.length > 0) selection = [...union.connected(selection[0])];
  update();
});

canvas.addEventListener("wheel", (event) => {
  event.preventDefault();
  const [x, y] = pointOf(event);
  view.scale = Math.min(200, Math.max(1, view.scale * Math.exp(-event.deltaY / 500)));
  view.x = x - event.offsetX / view.scale;
  view.y = y - event.offsetY / view.scale;
  update();
});

canvas.addEventListener("contextmenu", (event) => event.preventDefault());

addEventListener("keydown", (event) => {
  if (drag) return;
  if (event.key === "Delete" || event.key === "Backspace") removeSelection();
  if (event.key.toLowerCase() === "z" && (event.ctrlKey || event.metaKey)) {
    if (event.shiftKey) travel(steps.redo, steps.undo);
    else travel(steps.undo, steps.redo);
  }
  update();
});

new ResizeObserver(() => {
  canvas.width = canvas.clientWidth * devicePixelRatio;
  canvas.height = canvas.clientHeight * devicePixelRatio;
  update();
}).observe(canvas);

function update() {
  show("area", union.area, 4);
  show("perimeter", union.perimeter, 2);
  show("count", union.size, 0);
  show("selected", selection.length, 0);
  cancelAnimationFrame(frame);
  frame = requestAnimationFrame(paint);
}

/** @param {string} id @param {number} figure @param {number} decimals */
function show(id, figure, decimals) {
  document.getElementById(id)?.replaceChildren(figure.toLocaleString("en", { minimumFractionDigits: decimals }));
}

/** @param {ArrayLike<number>} rects Four numbers for each. @param {string} color */
function fill(rects, color) {
  context.fillStyle = color;
  for (let at = 0; at < rects.length; at += 4) {
    context.fillRect(rects[at], rects[at + 1], rects[at + 2] - rects[at], rects[at + 3] - rects[at + 1]);
  }
}

/** @param {Float64Array} segments Four numbers for each. @param {string} color */
function stroke(segments, color) {
  context.strokeStyle = color;
  context.lineWidth = 2 / view.scale;
  context.lineCap = "square";
  for (let at = 0; at < segments.length; at += 4) {
    context.moveTo(segments[at], segments[at + 1]);
    context.lineTo(segments[at + 2], segments[at + 3]);
  }
  context.stroke();
}

function paint() {
  const scale = view.scale * devicePixelRatio;
  const inView = [view.x, view.y, view.x + canvas.width / scale, view.y + canvas.height / scale];
  const shown = union.overlapping(inView);
  context.reset();
  context.setTransform(scale, 0, 0, scale, -view.x * scale, -view.y * scale);
  fill(union.rects(shown), "#3b82f655");
  fill(union.rects(selection), "#f59e0bb0");
  if (shown.length <= MOST_OUTLINED) stroke(union.boundary(inView), "#1e293b");
  if (band) fill(band, "#64748b33");
}

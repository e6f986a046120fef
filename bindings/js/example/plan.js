// Draws and drags over 100,000 rectangles. The page paints and picks; the union has the figures.
import { Union } from "../index.js";

/** @typedef {[number, number]} Point In metres. */
/** @typedef {{ handle: bigint, rect: number[] }} Shape */

const COUNT = 100_000;
const SIDE = 1000;

const canvas = /** @type {HTMLCanvasElement} */ (document.querySelector("canvas"));
const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));

const union = new Union({ decimals: 2 });
const numbers = new Float64Array(4 * COUNT);
for (let at = 0; at < numbers.length; at += 4) {
  const [x, y] = [Math.random() * SIDE, Math.random() * SIDE];
  numbers.set([x, y, x + 0.6 + 3 * Math.random(), y + 0.6 + 3 * Math.random()], at);
}
/** @type {Shape[]} From the bottom up. */
const shapes = Array.from(union.insertAll(numbers), (handle) => ({
  handle,
  rect: union.get(handle),
}));

/** The point in the top left corner, and pixels a metre. */
const view = { x: -10, y: -10, scale: 8 };
/** @type {Shape | undefined} */
let selected;
/** @type {((point: Point) => void) | undefined} What the drag under way does. */
let follow;
/** All but the selected shape, so that a drag repaints only that. */
const backdrop = new OffscreenCanvas(1, 1);
let isBackdropStale = true;
let frame = 0;

/** @param {MouseEvent} event @returns {Point} */
function pointOf(event) {
  return [view.x + event.offsetX / view.scale, view.y + event.offsetY / view.scale];
}

/** @param {Shape} shape @param {number[]} rect */
function place(shape, rect) {
  union.set(shape.handle, rect);
  shape.rect = union.get(shape.handle);
}

/** @param {Point} start @returns {typeof follow} */
function beginDrawing(start) {
  const rect = [...start, ...start];
  const shape = { handle: union.insert(rect), rect };
  shapes.push(shape);
  selected = shape;
  return (point) => place(shape, [...start, ...point]);
}

/** @param {Point} start @param {Shape} shape @returns {typeof follow} */
function beginMoving(start, shape) {
  const from = shape.rect;
  selected = shape;
  return (point) => {
    // Whole centimetres, so that rounding cannot change its size.
    const by = point.map((at, axis) => Math.round((at - start[axis]) * 100) / 100);
    place(shape, from.map((side, at) => side + by[at % 2]));
  };
}

/** @param {Point} start @returns {typeof follow} */
function beginPanning(start) {
  return ([x, y]) => {
    view.x += start[0] - x;
    view.y += start[1] - y;
    isBackdropStale = true;
  };
}

function removeSelected() {
  if (!selected) return;
  union.remove(selected.handle);
  shapes.splice(shapes.lastIndexOf(selected), 1);
  selected = undefined;
  follow = undefined;
}

canvas.addEventListener("pointerdown", (event) => {
  const [x, y] = pointOf(event);
  const top = shapes.findLast(({ rect: [x0, y0, x1, y1] }) => x0 <= x && x <= x1 && y0 <= y && y <= y1);
  if (event.button !== 0) follow = beginPanning([x, y]);
  else if (top && !event.shiftKey) follow = beginMoving([x, y], top);
  else follow = beginDrawing([x, y]);
  canvas.setPointerCapture(event.pointerId);
  isBackdropStale = true;
  update();
});

canvas.addEventListener("pointermove", (event) => {
  if (!follow) return;
  follow(pointOf(event));
  update();
});

canvas.addEventListener("lostpointercapture", () => {
  const [x0, y0, x1, y1] = selected?.rect ?? [];
  if (x0 === x1 || y0 === y1) removeSelected();
  follow = undefined;
  update();
});

canvas.addEventListener("wheel", (event) => {
  event.preventDefault();
  const [x, y] = pointOf(event);
  view.scale = Math.min(200, Math.max(0.3, view.scale * Math.exp(-event.deltaY / 500)));
  view.x = x - event.offsetX / view.scale;
  view.y = y - event.offsetY / view.scale;
  isBackdropStale = true;
  update();
});

canvas.addEventListener("contextmenu", (event) => event.preventDefault());

addEventListener("keydown", (event) => {
  if (event.key !== "Delete" && event.key !== "Backspace") return;
  removeSelected();
  update();
});

new ResizeObserver(() => {
  canvas.width = backdrop.width = Math.max(1, canvas.clientWidth * devicePixelRatio);
  canvas.height = backdrop.height = Math.max(1, canvas.clientHeight * devicePixelRatio);
  isBackdropStale = true;
  update();
}).observe(canvas);

function update() {
  const { exactArea, exactPerimeter } = union.measure();
  show("area", exactArea, 4);
  show("perimeter", exactPerimeter, 2);
  show("count", String(union.size), 0);
  cancelAnimationFrame(frame);
  frame = requestAnimationFrame(paint);
}

/** @param {string} id @param {string} digits @param {number} decimals */
function show(id, digits, decimals) {
  const [whole, fraction = ""] = digits.split(".");
  const parts = [BigInt(whole).toLocaleString("en"), fraction.padEnd(decimals, "0")];
  document.getElementById(id)?.replaceChildren(parts.filter(Boolean).join("."));
}

/** @param {CanvasRect & CanvasFillStrokeStyles} target @param {Shape[]} some @param {string} color */
function fill(target, some, color) {
  const scale = view.scale * devicePixelRatio;
  const [right, bottom] = [view.x + canvas.width / scale, view.y + canvas.height / scale];
  target.fillStyle = color;
  for (const { rect } of some) {
    const [x0, y0, x1, y1] = rect;
    if (x1 < view.x || y1 < view.y || x0 > right || y0 > bottom) continue;
    target.fillRect((x0 - view.x) * scale, (y0 - view.y) * scale, (x1 - x0) * scale, (y1 - y0) * scale);
  }
}

function paint() {
  const backdropContext = backdrop.getContext("2d");
  if (isBackdropStale && backdropContext) {
    backdropContext.reset();
    fill(backdropContext, shapes.filter((shape) => shape !== selected), "#3b82f666");
    isBackdropStale = false;
  }
  context.reset();
  context.drawImage(backdrop, 0, 0);
  fill(context, selected ? [selected] : [], "#f59e0bb0");
}

/// <reference lib="esnext.disposable" />

export { Snapshot, Union, UnionPair, measure } from "./dist/rectunion_js.js";
export type {
  Handle,
  Measure,
  MultiPolygon,
  Op,
  Options,
  Rect,
  Rects,
  SetName,
} from "./dist/rectunion_js.js";

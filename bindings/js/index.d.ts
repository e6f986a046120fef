/// <reference lib="esnext.disposable" />

export { Snapshot, Union, UnionPair, density, disjoint, measure, outline, pieces } from "./dist/rectunion_js.js";
export type {
  Changes,
  Corners,
  Density,
  DensityOptions,
  Handle,
  HandleLike,
  Handles,
  LayoutOptions,
  Measure,
  MeasureOptions,
  MultiPolygon,
  OneShotOptions,
  Op,
  Options,
  OutlineOptions,
  PairOptions,
  Piece,
  Rect,
  Rects,
  SetName,
  Sets,
  UnionOptions,
  Windows,
} from "./dist/rectunion_js.js";

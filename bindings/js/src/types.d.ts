/** Two opposite corners: x0, y0, x1, y1. */
export type Rect = ArrayLike<number>;

/** A rectangle as it comes back, with x0 <= x1 and y0 <= y1. */
export type Corners = [number, number, number, number];

/** Many rectangles: four numbers for each in a typed array, or an array of `Rect`s. */
export type Rects =
  | Float64Array
  | Float32Array
  | Int32Array
  | Uint32Array
  | Int16Array
  | Uint16Array
  | Int8Array
  | Uint8Array
  | BigInt64Array
  | readonly Rect[];

/** Names one rectangle. Once that is removed, it never names another. It is below 2^53. */
export type Handle = bigint;

/** A handle, or `Number(handle)`. */
export type HandleLike = Handle | number;

/** Many handles. A `BigUint64Array` is the quickest. */
export type Handles = BigUint64Array | Iterable<HandleLike>;

export type SetName = "a" | "b";

/** A way to make one region of two sets. A plain union is set A, beside an empty B. */
export type Op = "or" | "and" | "a_minus_b" | "b_minus_a" | "xor" | "a" | "b";

/** Where to look for rectangles: in both sets, or in one. */
export type Sets = "or" | SetName;

export interface Options {
  /** How many decimals of each number to keep, up to 30. Without it, numbers must be whole. */
  decimals?: number;
}

export interface LayoutOptions {
  /** What the four numbers of each rectangle in this call are: two corners, or a corner and a size. */
  layout?: "xyxy" | "xywh";
}

export interface UnionOptions extends Options, LayoutOptions {
  /** The rectangles to start with. `handles()` has theirs in this order. */
  rects?: Rects;
}

export interface PairOptions extends Options, LayoutOptions {
  /** The rectangles to start with. `handles()` has those of a, and then those of b. */
  a?: Rects;
  b?: Rects;
}

export interface OneShotOptions extends Options, LayoutOptions {
  /** A second set. */
  b?: Rects;
  op?: Op;
}

export interface MeasureOptions extends OneShotOptions {
  /** Measures only the part in this half-open window. */
  window?: Rect;
}

export interface OutlineOptions extends OneShotOptions {
  /** The call throws if the outline has more edges. The default is ten million. */
  maxEdges?: number;
}

/** Stepped windows. A length is one number for both axes, or one for each. */
export interface Windows {
  size: number | ArrayLike<number>;
  /** By default the windows abut. */
  step?: number | ArrayLike<number>;
  /** By default they span the rectangles. The last of a row or a column is cut off here. */
  bounds?: Rect;
}

export interface DensityOptions extends OneShotOptions, Windows {}

export interface Measure {
  /** To the nearest number. */
  area: number;
  perimeter: number;
  /** Every digit, such as "14.1". */
  exactArea: string;
  exactPerimeter: string;
}

/** GeoJSON: each polygon is its exterior and then its holes, and each ring ends where it began. */
export interface MultiPolygon {
  type: "MultiPolygon";
  coordinates: [number, number][][][];
}

/** One connected piece of a region. */
export interface Piece extends Measure {
  bounds: Corners;
  holes: number;
}

/** The windows are listed row by row, from the least x and y. */
export interface Density {
  rows: number;
  columns: number;
  /** Four numbers for each window. */
  windows: Float64Array;
  /** The covered area in each. */
  areas: Float64Array;
  /** The covered share of each, from 0 to 1. */
  fractions: Float64Array;
}

/** What has happened since a snapshot. */
export interface Changes {
  added: BigUint64Array;
  removed: BigUint64Array;
  /** Those with another place, size or set. */
  moved: BigUint64Array;
}

export interface Snapshot {
  /** For a snapshot of a `Union`: the figures that inserting a rectangle would give. */
  measureIfInsert(rect: Rect, op?: Op, options?: LayoutOptions): Measure;
  /** For a snapshot of a `UnionPair`: the figures that inserting a rectangle into a set would give. */
  measureIfInsert(set: SetName, rect: Rect, op?: Op, options?: LayoutOptions): Measure;
}

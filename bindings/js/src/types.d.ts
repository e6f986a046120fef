/** Two opposite corners: x0, y0, x1, y1. */
export type Rect = ArrayLike<number>;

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

/** Names one rectangle. Once that is removed, it never names another. */
export type Handle = bigint;

export type SetName = "a" | "b";

/** A way to make one region of two sets. A plain union is set A, beside an empty B. */
export type Op = "or" | "and" | "a_minus_b" | "b_minus_a" | "xor" | "a" | "b";

export interface Options {
  /** How many decimals of each number to keep, up to 30. Without it, numbers must be whole. */
  decimals?: number;
}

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

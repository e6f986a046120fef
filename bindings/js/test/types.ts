// `tsc` checks this file, which never runs.
import { type Changes, type Corners, type Piece, type SetName, Union, UnionPair, density } from "rectunion";
import { init, pieces } from "rectunion/manual";

await init(new URL("rectunion.wasm", import.meta.url));
const union = new Union({ rects: [[0, 0, 4, 3]], layout: "xywh" });
const pair = UnionPair.fromBytes(new ArrayBuffer(0));

union.translate(union.at(1, 1), 1, 0);
union.removeAll(new Set([1, 2n]));
union.bounds satisfies Corners | undefined;
union.changes(union.snapshot()) satisfies Changes;
union.snapshot().measureIfInsert([0, 0, 1, 1]).area satisfies number;
pair.snapshot().measureIfInsert("b", [0, 0, 1, 1], "and").area satisfies number;
pair.sets(pair.within([0, 0, 1, 1], "b")) satisfies SetName[];
pieces(union.disjoint()) satisfies Piece[];
density(union.rects(), { size: [2, 1] }).fractions satisfies Float64Array;

// @ts-expect-error Rectangles are found in a set, and not in an operation's result.
pair.at(0, 0, "xor");
// @ts-expect-error A snapshot cannot be edited.
union.snapshot().translate([], 0, 0);
// @ts-expect-error A density needs a size.
union.density({ step: 1 });

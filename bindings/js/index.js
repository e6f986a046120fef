// The entry for browsers and bundlers. Importing it fetches the WebAssembly beside it.
import { init } from "./manual.js";

await init();

export { Snapshot, Union, UnionPair, density, disjoint, measure, outline, pieces } from "./manual.js";

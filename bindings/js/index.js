// The entry for browsers and bundlers. Importing it fetches the WebAssembly beside it.
import init from "./dist/rectunion_js.js";

await init();

export { Snapshot, Union, UnionPair, measure } from "./dist/rectunion_js.js";

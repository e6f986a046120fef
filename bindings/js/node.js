// The entry for Node, whose `fetch` reads no files.
import { readFileSync } from "node:fs";

import { initSync } from "./dist/rectunion_js.js";

initSync({ module: readFileSync(new URL("dist/rectunion_js_bg.wasm", import.meta.url)) });

export { Snapshot, Union, UnionPair, density, disjoint, measure, outline, pieces } from "./dist/rectunion_js.js";

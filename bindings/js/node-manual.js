// `rectunion/manual` for Node, whose `fetch` reads no files.
import { readFile } from "node:fs/promises";

import { initSync } from "./dist/rectunion_js.js";

export { Snapshot, Union, UnionPair, density, disjoint, measure, outline, pieces } from "./dist/rectunion_js.js";

/** @param {import("./dist/rectunion_js.js").InitInput | Promise<Response>} [source] */
export async function init(source) {
  try {
    let module = (await source) ?? new URL("dist/rectunion_js_bg.wasm", import.meta.url);
    if (typeof module === "string" || module instanceof URL) module = await read(String(module));
    if (module instanceof Response) module = await module.arrayBuffer();
    // It does nothing if this or the main entry has loaded already.
    initSync({ module });
  } catch (cause) {
    throw new Error(`init needs the URL or the bytes of rectunion's WebAssembly: ${cause}`, { cause });
  }
}

/** @param {string} place A URL or a path. */
function read(place) {
  if (/^(https?|data|blob):/.test(place)) return fetch(place);
  return readFile(place.startsWith("file:") ? new URL(place) : place);
}

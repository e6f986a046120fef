// The entry with no top-level `await`, for workers and for bundlers that cannot have one.
import instantiate from "./dist/rectunion_js.js";

export { Snapshot, Union, UnionPair, density, disjoint, measure, outline, pieces } from "./dist/rectunion_js.js";

/** @type {Promise<void> | undefined} A second instance would take the place of the first, and its unions. */
let loading;

/** @param {import("./dist/rectunion_js.js").InitInput | Promise<Response>} [source] */
export function init(source) {
  loading ??= Promise.resolve(source)
    .then(async (given) => {
      await instantiate({ module_or_path: given ?? new URL("./dist/rectunion_js_bg.wasm", import.meta.url) });
    })
    .catch((cause) => {
      loading = undefined;
      throw new Error(`init needs the URL or the bytes of rectunion's WebAssembly: ${cause}`, { cause });
    });
  return loading;
}

export * from "./index.js";

/**
 * Loads the WebAssembly, which everything else here needs. Later calls load nothing more.
 * @param source Its URL or its bytes. By default it is looked for beside this module.
 */
export function init(
  source?: string | URL | BufferSource | Response | Promise<Response> | WebAssembly.Module,
): Promise<void>;

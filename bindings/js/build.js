// Builds dist/. It needs Rust with the target wasm32-unknown-unknown, and nothing from npm.
import { execFileSync } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const TARGET = "wasm32-unknown-unknown";
// Inlining and unrolling less makes the download a fifth smaller, and costs far less speed than
// optimising for size does. Stable Cargo cannot put these flags in the profile.
const FLAGS = [
  "-Cllvm-args=-inlinehint-threshold=25",
  "-Cllvm-args=-inline-threshold=5",
  "-Cllvm-args=-unroll-runtime=false",
  "-Cllvm-args=-unroll-threshold=60",
  "-Cllvm-args=-unswitch-threshold=0",
  "-Cno-vectorize-loops",
];
const SMALLER = `--config=target.${TARGET}.rustflags=${JSON.stringify(FLAGS)}`;
const here = fileURLToPath(new URL(".", import.meta.url));

/** @param {string[]} args */
function cargo(...args) {
  return execFileSync("cargo", args, { cwd: here, encoding: "utf8", stdio: [0, "pipe", 2] });
}

const targets = JSON.parse(cargo("metadata", "--no-deps", "--format-version=1")).target_directory;
cargo("build", "--locked", "--package=rectunion-js", `--target=${TARGET}`, "--profile=web", SMALLER);
rmSync(join(here, "dist"), { recursive: true, force: true });
const wasm = join(targets, TARGET, "web", "rectunion_js.wasm");
cargo("run", "--locked", "--package=rectunion-bindgen", "--", wasm, "dist");

// Until `init` is done the glue has no WebAssembly, and a call would only say that `undefined` lacks
// some property. It gets a stand-in that says what to do.
const STAND_IN = `const NOT_LOADED = new Proxy({}, {
    get() { throw new Error("rectunion is not loaded yet: await init() from rectunion/manual first"); },
});
let wasmModule, wasmInstance, wasm = NOT_LOADED;`;
const path = join(here, "dist", "rectunion_js.js");
let glue = readFileSync(path, "utf8");
for (const [before, after] of [
  ["let wasmModule, wasmInstance, wasm;", STAND_IN],
  ["if (wasm !== undefined)", "if (wasm !== NOT_LOADED)"],
]) {
  if (!glue.includes(before)) throw new Error(`wasm-bindgen's glue no longer has "${before}"`);
  glue = glue.replaceAll(before, after);
}
writeFileSync(path, glue);

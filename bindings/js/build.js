// Builds dist/. It needs Rust with the target wasm32-unknown-unknown, and nothing from npm.
import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const TARGET = "wasm32-unknown-unknown";
const here = fileURLToPath(new URL(".", import.meta.url));

/** @param {string[]} args */
function cargo(...args) {
  return execFileSync("cargo", args, { cwd: here, encoding: "utf8", stdio: [0, "pipe", 2] });
}

const targets = JSON.parse(cargo("metadata", "--no-deps", "--format-version=1")).target_directory;
cargo("build", "--locked", "--package=rectunion-js", `--target=${TARGET}`, "--profile=web");
rmSync(join(here, "dist"), { recursive: true, force: true });
const wasm = join(targets, TARGET, "web", "rectunion_js.wasm");
cargo("run", "--locked", "--package=rectunion-bindgen", "--", wasm, "dist");

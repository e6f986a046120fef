//! The JavaScript package. It converts values, and leaves the rest to `rectunion`.
//!
//! The comments on exported items become those of the TypeScript types.

mod arguments;
mod classes;
mod contents;
mod edits;
mod figures;
mod finding;
mod handles;
mod one_shot;
mod options;
mod previews;
mod results;
mod shapes;
mod thrown;
mod windows;

use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = include_str!("types.d.ts");

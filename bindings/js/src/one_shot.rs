//! The figures of fixed rectangles.

use rectunion::Op;
use rectunion::foreign::{Fixed, Rects};
use wasm_bindgen::prelude::*;

use crate::arguments::{self, Result};
use crate::results;

/// The figures of a union, once. Without `decimals`, numbers keep up to 13 significant digits of the
/// largest, which absorbs the noise in floats.
#[wasm_bindgen(unchecked_return_type = "Measure")]
pub fn measure(
    #[wasm_bindgen(unchecked_param_type = "Rects")] rects: &JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "Options")] options: &JsValue,
) -> Result<JsValue> {
    let sets = [arguments::rects(rects)?, Rects::NONE];
    let fixed = Fixed::new(sets, arguments::precision(options)?, Vec::new())?;
    Ok(results::measure(
        fixed.precision.grid,
        fixed.measure(Op::Or, None),
    ))
}

//! The figures and shapes of fixed rectangles.

use js_sys::Array;
use rectunion::Op;
use rectunion::foreign::{Fixed, Number, Rects};
use wasm_bindgen::prelude::*;

use crate::options::Options;
use crate::thrown::{Result, bad_argument};
use crate::windows::Windows;
use crate::{arguments, results};

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = console)]
    fn warn(message: &str);
}

/// The figures of a union, or of an operation on two sets, once. Without `decimals`, numbers keep up
/// to 13 significant digits of the largest, which absorbs the noise in floats.
#[wasm_bindgen(unchecked_return_type = "Measure")]
pub fn measure(
    #[wasm_bindgen(unchecked_param_type = "Rects")] rects: &JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "MeasureOptions")] options: &JsValue,
) -> Result<JsValue> {
    let options = options_with(options, &["window"])?;
    let window = options.read("window", arguments::corners)?;
    let (fixed, op) = fixed(rects, options, window.map_or(Vec::new(), Vec::from))?;
    let window = window.map(|it| fixed.precision.rect(it)).transpose()?;
    Ok(results::measure(
        fixed.precision.grid,
        fixed.measure(op, window),
    ))
}

/// The region as polygons with holes, once.
#[wasm_bindgen(unchecked_return_type = "MultiPolygon")]
pub fn outline(
    #[wasm_bindgen(unchecked_param_type = "Rects")] rects: &JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "OutlineOptions")] options: &JsValue,
) -> Result<JsValue> {
    let (fixed, op, limit) = fixed_with_limit(rects, options)?;
    Ok(results::outline(
        fixed.precision,
        &fixed.outline(op, limit)?,
    ))
}

/// The region as rectangles that do not overlap, with four numbers for each, once.
#[wasm_bindgen]
pub fn disjoint(
    #[wasm_bindgen(unchecked_param_type = "Rects")] rects: &JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "OutlineOptions")] options: &JsValue,
) -> Result<Vec<f64>> {
    let (fixed, op, limit) = fixed_with_limit(rects, options)?;
    Ok(results::rects(fixed.precision, fixed.disjoint(op, limit)?))
}

/// The connected pieces of the region, once. Those that meet only at a corner are separate.
#[wasm_bindgen(unchecked_return_type = "Piece[]")]
pub fn pieces(
    #[wasm_bindgen(unchecked_param_type = "Rects")] rects: &JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "OutlineOptions")] options: &JsValue,
) -> Result<Array> {
    let (fixed, op, limit) = fixed_with_limit(rects, options)?;
    Ok(results::pieces(fixed.precision, &fixed.pieces(op, limit)?))
}

/// What is covered of windows of a size, one every step, once.
#[wasm_bindgen(unchecked_return_type = "Density")]
pub fn density(
    #[wasm_bindgen(unchecked_param_type = "Rects")] rects: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "DensityOptions")] options: &JsValue,
) -> Result<JsValue> {
    let options = options_with(options, &Windows::OPTIONS)?;
    let windows = Windows::new(options)?;
    let (fixed, op) = fixed(rects, options, windows.numbers())?;
    windows.density(&fixed, op)
}

/// The options of every function here, and these further ones.
fn options_with<'a>(value: &'a JsValue, further: &[&str]) -> Result<Options<'a>> {
    Options::new(
        value,
        &[&["decimals", "layout", "b", "op"], further].concat(),
    )
}

/// `others` are the further numbers that the grid has to hold.
fn fixed(rects: &JsValue, options: Options, others: Vec<Number>) -> Result<(Fixed, Op)> {
    let (layout, op) = (options.layout()?, arguments::op(&options.get("op")?)?);
    let a = arguments::loose_rects(rects, layout)?;
    let b = options.read("b", |b| arguments::loose_rects(b, layout))?;
    if b.is_none() && !matches!(op, Op::Or | Op::A) {
        return Err(bad_argument(
            "that operation needs a second set: give it as the option b",
        ));
    }
    let fixed = Fixed::new([a, b.unwrap_or(Rects::NONE)], options.precision()?, others)?;
    if let Some(warning) = &fixed.warning {
        warn(&format!("rectunion: {warning}"));
    }
    Ok((fixed, op))
}

fn fixed_with_limit(rects: &JsValue, options: &JsValue) -> Result<(Fixed, Op, u64)> {
    let options = options_with(options, &["maxEdges"])?;
    let limit = arguments::max_edges(&options.get("maxEdges")?)?;
    let (fixed, op) = fixed(rects, options, Vec::new())?;
    Ok((fixed, op, limit.into()))
}

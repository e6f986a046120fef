//! From JavaScript's values to the library's. Nothing is coerced: `null` and `"3"` are no numbers.

use js_sys::{
    Array, ArrayBuffer, BigInt64Array, DataView, Float32Array, Float64Array, Int8Array, Int16Array,
    Int32Array, Reflect, Uint8Array, Uint16Array, Uint32Array,
};
use rectunion::foreign::{Layout, Number, Precision, Rects, op_named, set_named};
use rectunion::{Op, Rect, Set};
use wasm_bindgen::prelude::*;

use crate::thrown::{Result, Thrown, bad_argument, wrong_type};

/// An outline of so many edges takes about a gigabyte as JavaScript's arrays.
const DEFAULT_MAX_EDGES: u32 = 10_000_000;

#[inline]
pub fn number(value: &JsValue) -> Result<Number> {
    (value.as_f64().map(Number::Double)).ok_or_else(|| wrong_type("a number", value))
}

pub fn point(x: &JsValue, y: &JsValue) -> Result<[Number; 2]> {
    Ok([number(x)?, number(y)?])
}

/// A length along each axis, or one for both.
pub fn lengths(value: &JsValue) -> Result<[Number; 2]> {
    if let Some(length) = value.as_f64() {
        return Ok([Number::Double(length); 2]);
    }
    let item = |at| Reflect::get_u32(value, at).map_err(Thrown::Passed);
    if !value.is_object() || !item(2)?.is_undefined() {
        return Err(wrong_type("a length, or [width, height]", value));
    }
    point(&item(0)?, &item(1)?)
}

#[wasm_bindgen(module = "/src/corner.js")]
extern "C" {
    #[wasm_bindgen(js_name = plainCorner)]
    fn plain_corner(rect: &JsValue, at: u32) -> f64;
}

pub fn corners(value: &JsValue) -> Result<[Number; 4]> {
    let plain = [0, 1, 2, 3].map(|at| plain_corner(value, at));
    if plain.iter().any(|corner| corner.is_nan()) {
        return checked_corners(value);
    }
    Ok(plain.map(Number::Double))
}

fn checked_corners(value: &JsValue) -> Result<[Number; 4]> {
    const EXPECTED: &str = "[x0, y0, x1, y1]";
    let item = |at| Reflect::get_u32(value, at).map_err(Thrown::Passed);
    if !value.is_object() {
        return Err(wrong_type(EXPECTED, value));
    }
    let [x0, y0, x1, y1] = [item(0)?, item(1)?, item(2)?, item(3)?];
    if y1.is_undefined() || !item(4)?.is_undefined() {
        return Err(Thrown::WrongType(format!(
            "expected four numbers, as {EXPECTED}"
        )));
    }
    let corners = [number(&x0)?, number(&y0)?, number(&x1)?, number(&y1)?];
    if !value.is_instance_of::<Float32Array>() {
        return Ok(corners);
    }
    // As in a bulk load, or 0.1 would count as 0.10000000149.
    Ok(corners.map(|it| match it {
        Number::Double(wide) => Number::Single(wide as f32),
        other => other,
    }))
}

pub fn rect(value: &JsValue, precision: Precision, layout: Layout) -> Result<Rect> {
    Ok(precision.rect(layout.corners(corners(value)?)?)?)
}

pub fn rects(value: &JsValue, precision: Precision, layout: Layout) -> Result<Vec<Rect>> {
    Ok(precision.rects(loose_rects(value, layout)?)?)
}

/// Their corners, on no grid yet.
pub fn loose_rects(value: &JsValue, layout: Layout) -> Result<Rects> {
    Ok(layout.all_corners(numbers_of_rects(value)?)?)
}

/// An array that was transferred to a worker looks empty, but copying from it would throw.
pub fn is_empty_typed_array(value: &JsValue) -> bool {
    let is_typed_array = ArrayBuffer::is_view(value) && !value.is_instance_of::<DataView>();
    is_typed_array && value.unchecked_ref::<Uint8Array>().length() == 0
}

fn numbers_of_rects(value: &JsValue) -> Result<Rects> {
    if is_empty_typed_array(value) {
        return Ok(Rects::NONE);
    }
    if let Some(array) = value.dyn_ref::<Float64Array>() {
        return Ok(Rects::Doubles(array.to_vec()));
    }
    if let Some(array) = value.dyn_ref::<Float32Array>() {
        return Ok(Rects::Singles(array.to_vec()));
    }
    if let Some(array) = value.dyn_ref::<BigInt64Array>() {
        return Ok(Rects::Wholes(array.to_vec()));
    }
    if value.is_instance_of::<Int32Array>()
        || value.is_instance_of::<Uint32Array>()
        || value.is_instance_of::<Int16Array>()
        || value.is_instance_of::<Uint16Array>()
        || value.is_instance_of::<Int8Array>()
        || value.is_instance_of::<Uint8Array>()
    {
        return Ok(Rects::Doubles(Float64Array::new(value).to_vec()));
    }
    let Some(rows) = value.dyn_ref::<Array>() else {
        return Err(wrong_type(
            "a typed array such as a Float64Array, or an array of rectangles",
            value,
        ));
    };
    let mut numbers = Vec::new();
    for index in 0..rows.length() {
        let row = Reflect::get_u32(rows, index).map_err(Thrown::Passed)?;
        numbers.extend(corners(&row).map_err(|thrown| thrown.in_item("rects", index as usize))?);
    }
    Ok(Rects::Mixed(numbers))
}

pub fn op(value: &JsValue) -> Result<Op> {
    match value.as_string() {
        Some(name) => Ok(op_named(&name)?),
        None if value.is_undefined() => Ok(Op::Or),
        None => Err(wrong_type("the name of an operation", value)),
    }
}

pub fn set(value: &JsValue) -> Result<Set> {
    let name = value.as_string();
    Ok(set_named(
        &name.ok_or_else(|| wrong_type("\"a\" or \"b\"", value))?,
    )?)
}

pub fn bytes(value: &JsValue) -> Result<Vec<u8>> {
    if let Some(array) = value.dyn_ref::<Uint8Array>() {
        return Ok(array.to_vec());
    }
    if value.is_instance_of::<ArrayBuffer>() {
        return Ok(Uint8Array::new(value).to_vec());
    }
    Err(wrong_type("a Uint8Array or an ArrayBuffer", value))
}

pub fn max_edges(value: &JsValue) -> Result<u32> {
    if value.is_undefined() {
        return Ok(DEFAULT_MAX_EDGES);
    }
    count(value, "maxEdges", u32::MAX)
}

pub fn count(value: &JsValue, name: &str, most: u32) -> Result<u32> {
    let number = value
        .as_f64()
        .ok_or_else(|| wrong_type("a number", value))?;
    if f64::from(number as u32) != number || number > most.into() {
        let sentence = format!("{name} must be a whole number from 0 to {most}");
        return Err(bad_argument(&sentence));
    }
    Ok(number as u32)
}

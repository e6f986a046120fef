//! From JavaScript's values to the library's. Nothing is coerced: `null` and `"3"` are no numbers.

use js_sys::{
    Array, ArrayBuffer, BigInt64Array, Float32Array, Float64Array, Int8Array, Int16Array,
    Int32Array, Object, RangeError, Reflect, TypeError, Uint8Array, Uint16Array, Uint32Array,
};
use rectunion::foreign::{Number, Precision, Rects, Refusal, op_named, set_named};
use rectunion::{Grid, Op, Rect, Set};
use wasm_bindgen::prelude::*;

/// Why a call throws.
#[derive(Debug)]
pub enum Thrown {
    Refusal(Refusal),
    WrongType(String),
    /// What one of the caller's own getters has thrown.
    Passed(JsValue),
}

pub type Result<T> = std::result::Result<T, Thrown>;

impl<E: Into<Refusal>> From<E> for Thrown {
    fn from(error: E) -> Self {
        Self::Refusal(error.into())
    }
}

impl From<Thrown> for JsValue {
    fn from(thrown: Thrown) -> Self {
        match thrown {
            Thrown::Refusal(refusal) => RangeError::new(&refusal.to_string()).into(),
            Thrown::WrongType(message) => TypeError::new(&message).into(),
            Thrown::Passed(error) => error,
        }
    }
}

#[cold]
fn wrong_type(expected: &str, found: &JsValue) -> Thrown {
    let name = match found.js_typeof().as_string() {
        _ if found.is_array() => "an array".to_owned(),
        _ if ArrayBuffer::is_view(found) => "a typed array".to_owned(),
        Some(name) if !found.is_null() => name,
        _ => "null".to_owned(),
    };
    Thrown::WrongType(format!("expected {expected}, found {name}"))
}

#[inline]
pub fn number(value: &JsValue) -> Result<Number> {
    (value.as_f64().map(Number::Double)).ok_or_else(|| wrong_type("a number", value))
}

#[wasm_bindgen(module = "/src/corner.js")]
extern "C" {
    #[wasm_bindgen(js_name = plainCorner)]
    fn plain_corner(rect: &JsValue, at: u32) -> f64;
}

#[inline]
fn corners(value: &JsValue) -> Result<[Number; 4]> {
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

#[inline]
pub fn rect(value: &JsValue, precision: Precision) -> Result<Rect> {
    Ok(precision.rect(corners(value)?)?)
}

pub fn rects(value: &JsValue) -> Result<Rects> {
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
        numbers.extend(corners(&row).map_err(|thrown| match thrown {
            Thrown::WrongType(message) => Thrown::WrongType(format!("rects[{index}]: {message}")),
            other => other,
        })?);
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

/// `None` if the options name no decimals.
pub fn precision(options: &JsValue) -> Result<Option<Precision>> {
    if options.is_undefined() {
        return Ok(None);
    }
    if !options.is_object() || options.is_array() || ArrayBuffer::is_view(options) {
        return Err(wrong_type("options such as { decimals: 3 }", options));
    }
    let names = Object::keys(options.unchecked_ref::<Object>());
    if let Some(name) = names
        .iter()
        .filter_map(|it| it.as_string())
        .find(|it| it != "decimals")
    {
        return Err(Thrown::WrongType(format!(
            "{name:?} is no option: there is only decimals"
        )));
    }
    let decimals = Reflect::get(options, &"decimals".into()).map_err(Thrown::Passed)?;
    if decimals.is_undefined() {
        return Ok(None);
    }
    let decimals = count(&decimals, "decimals", Grid::MAX_DECIMALS)?;
    Ok(Some(Precision::rounding_to(Grid::new(decimals)?)))
}

pub fn count(value: &JsValue, name: &str, most: u32) -> Result<u32> {
    let number = value
        .as_f64()
        .ok_or_else(|| wrong_type("a number", value))?;
    if f64::from(number as u32) != number || number > most.into() {
        let sentence = format!("{name} must be a whole number from 0 to {most}");
        return Err(Refusal::BadArgument(sentence).into());
    }
    Ok(number as u32)
}

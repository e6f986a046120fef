//! Handles as arguments: a `bigint` or a number, or a list of either.

use js_sys::{Array, BigUint64Array, Float64Array, Reflect, Symbol};
use rectunion::foreign::Handle;
use wasm_bindgen::prelude::*;

use crate::arguments;
use crate::thrown::{Result, Thrown, wrong_type};

/// No union issues it, so it is refused as any stale handle is.
const NEVER_ISSUED: Handle = 0;

#[wasm_bindgen(module = "/src/handle.js")]
extern "C" {
    #[wasm_bindgen(js_name = plainHandle)]
    fn plain_handle(value: &JsValue) -> i64;
}

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = Array, js_name = from, catch)]
    fn array_from(iterable: &JsValue) -> std::result::Result<Array, JsValue>;
}

pub fn one(value: &JsValue) -> Result<Handle> {
    Handle::try_from(plain_handle(value)).map_err(|_| wrong_type("a handle", value))
}

pub fn many(value: &JsValue) -> Result<Vec<Handle>> {
    if arguments::is_empty_typed_array(value) {
        return Ok(Vec::new());
    }
    if let Some(array) = value.dyn_ref::<BigUint64Array>() {
        return Ok(array.to_vec());
    }
    if let Some(array) = value.dyn_ref::<Float64Array>() {
        return Ok(array.to_vec().into_iter().map(of_number).collect());
    }
    // `Array.from` would take any other object for an empty list.
    if !value.is_object() || !Reflect::has(value, &Symbol::iterator()).map_err(Thrown::Passed)? {
        return Err(wrong_type(
            "an array, a typed array or a set of handles",
            value,
        ));
    }
    let items = array_from(value).map_err(Thrown::Passed)?;
    let handle = |(index, item)| one(&item).map_err(|thrown| thrown.in_item("handles", index));
    items.iter().enumerate().map(handle).collect()
}

fn of_number(number: f64) -> Handle {
    let handle = number as Handle;
    if handle as f64 == number {
        handle
    } else {
        NEVER_ISSUED
    }
}

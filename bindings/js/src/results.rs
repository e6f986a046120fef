//! From the library's values to JavaScript's.

use js_sys::{Array, Object};
use rectunion::batch::{Polygon, Ring};
use rectunion::foreign::Precision;
use rectunion::{Grid, Measure, Rect};
use wasm_bindgen::prelude::*;

fn object<const N: usize>(fields: [(&str, JsValue); N]) -> JsValue {
    let entries = fields.map(|(name, value)| Array::of2(&name.into(), &value));
    Object::from_entries(&Array::from_iter(entries)).map_or(JsValue::UNDEFINED, Into::into)
}

fn array<const N: usize>(numbers: [f64; N]) -> Array {
    numbers.into_iter().map(JsValue::from).collect()
}

pub fn rect(precision: Precision, rect: Rect) -> Array {
    array(precision.corners(rect))
}

pub fn measure(grid: Grid, measure: Measure) -> JsValue {
    let area = grid.area(measure.area());
    let perimeter = grid.length(measure.perimeter());
    object([
        ("area", area.to_f64().into()),
        ("perimeter", perimeter.to_f64().into()),
        ("exactArea", area.to_string().into()),
        ("exactPerimeter", perimeter.to_string().into()),
    ])
}

pub fn outline(precision: Precision, polygons: &[Polygon]) -> JsValue {
    let ring = |ring: &Ring| precision.closed_ring(ring).map(array).collect::<Array>();
    let polygon = |polygon: &Polygon| polygon.rings().map(ring).collect::<Array>();
    let coordinates: Array = polygons.iter().map(polygon).collect();
    object([
        ("type", "MultiPolygon".into()),
        ("coordinates", coordinates.into()),
    ])
}

//! From the library's values to JavaScript's.

use js_sys::{Array, BigUint64Array, Float64Array, Object};
use rectunion::batch::{Piece, Polygon, Ring};
use rectunion::foreign::{Changes, Density, Precision, set_name};
use rectunion::live::Edge;
use rectunion::{Grid, Measure, Rect, Set};
use wasm_bindgen::prelude::*;

fn object(fields: &[(&str, JsValue)]) -> JsValue {
    let entry = |(name, value): &(&str, JsValue)| Array::of2(&JsValue::from_str(name), value);
    let entries: Array = fields.iter().map(entry).collect();
    Object::from_entries(&entries).map_or(JsValue::UNDEFINED, Into::into)
}

fn array<const N: usize>(numbers: [f64; N]) -> Array {
    numbers.into_iter().map(JsValue::from).collect()
}

pub fn rect(precision: Precision, rect: Rect) -> Array {
    array(precision.corners(rect))
}

pub fn rects(precision: Precision, rects: impl IntoIterator<Item = Rect>) -> Vec<f64> {
    let corners = rects.into_iter().map(|rect| precision.corners(rect));
    corners.collect::<Vec<_>>().into_flattened()
}

pub fn sets(listing: &[(Set, Rect)]) -> Array {
    let names = Set::BOTH.map(|set| JsValue::from_str(set_name(set)));
    listing
        .iter()
        .map(|&(set, _)| &names[set as usize])
        .collect()
}

pub fn edges(precision: Precision, edges: &[Edge]) -> Vec<f64> {
    let segment = |edge: &Edge| {
        let ([x0, y0], [x1, y1]) = (edge.start(), edge.end());
        [x0, y0, x1, y1].map(|coord| precision.to_f64(coord))
    };
    edges
        .iter()
        .map(segment)
        .collect::<Vec<_>>()
        .into_flattened()
}

pub fn changes(changes: &Changes) -> JsValue {
    let handles = |list: &[u64]| BigUint64Array::from(list).into();
    object(&[
        ("added", handles(&changes.added)),
        ("removed", handles(&changes.removed)),
        ("moved", handles(&changes.moved)),
    ])
}

fn figures(grid: Grid, measure: Measure) -> [(&'static str, JsValue); 4] {
    let area = grid.area(measure.area());
    let perimeter = grid.length(measure.perimeter());
    [
        ("area", area.to_f64().into()),
        ("perimeter", perimeter.to_f64().into()),
        ("exactArea", area.to_string().into()),
        ("exactPerimeter", perimeter.to_string().into()),
    ]
}

pub fn measure(grid: Grid, measure: Measure) -> JsValue {
    object(&figures(grid, measure))
}

pub fn pieces(precision: Precision, pieces: &[Piece]) -> Array {
    let piece = |piece: &Piece| {
        let mut fields = vec![("bounds", rect(precision, piece.bounds()).into())];
        fields.extend(figures(precision.grid, piece.measure()));
        fields.push(("holes", piece.holes().into()));
        object(&fields)
    };
    pieces.iter().map(piece).collect()
}

pub fn density(precision: Precision, density: &Density) -> JsValue {
    let floats = |list: Vec<f64>| Float64Array::from(list.as_slice()).into();
    let area = |&steps| precision.grid.area(steps).to_f64();
    object(&[
        ("rows", density.windows.rows().into()),
        ("columns", density.windows.columns().into()),
        ("windows", floats(rects(precision, density.windows.iter()))),
        ("areas", floats(density.areas.iter().map(area).collect())),
        ("fractions", floats(density.fractions().collect())),
    ])
}

pub fn outline(precision: Precision, polygons: &[Polygon]) -> JsValue {
    let ring = |ring: &Ring| precision.closed_ring(ring).map(array).collect::<Array>();
    let polygon = |polygon: &Polygon| polygon.rings().map(ring).collect::<Array>();
    let coordinates: Array = polygons.iter().map(polygon).collect();
    object(&[
        ("type", "MultiPolygon".into()),
        ("coordinates", coordinates.into()),
    ])
}

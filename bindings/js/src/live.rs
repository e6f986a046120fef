//! Unions, pairs and snapshots. The classes cannot inherit, so macros give them the same methods.

use js_sys::Array;
use rectunion::foreign::{Handle, Object, Precision, set_name};
use rectunion::{Op, Set};
use wasm_bindgen::prelude::*;

use crate::arguments::{self, Result};
use crate::results;

/// An outline of so many edges takes about a gigabyte as JavaScript's arrays.
const DEFAULT_MAX_EDGES: u32 = 10_000_000;

/// Rectangles under handles, with the exact figures of their union always at hand.
#[wasm_bindgen]
#[derive(Debug)]
pub struct Union(Object);

/// Two sets of rectangles, with the figures of every operation on them always at hand.
#[wasm_bindgen]
#[derive(Debug)]
pub struct UnionPair(Object);

/// A union or a pair as it was at one moment.
#[wasm_bindgen]
#[derive(Debug)]
pub struct Snapshot(Object);

#[wasm_bindgen]
impl Union {
    /// An empty union.
    #[wasm_bindgen(constructor)]
    pub fn new(
        #[wasm_bindgen(unchecked_optional_param_type = "Options")] options: &JsValue,
    ) -> Result<Self> {
        let precision = arguments::precision(options)?.unwrap_or(Precision::WHOLE);
        Ok(Self(Object::union(precision)))
    }

    /// Adds a rectangle, and returns its handle.
    pub fn insert(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "Rect")] rect: &JsValue,
    ) -> Result<u64> {
        insert(&mut self.0, Set::A, rect)
    }

    /// Adds many rectangles or none, and returns their handles in order.
    #[wasm_bindgen(js_name = insertAll)]
    pub fn insert_all(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "Rects")] rects: &JsValue,
    ) -> Result<Vec<u64>> {
        insert_all(&mut self.0, Set::A, rects)
    }
}

#[wasm_bindgen]
impl UnionPair {
    /// Two empty sets.
    #[wasm_bindgen(constructor)]
    pub fn new(
        #[wasm_bindgen(unchecked_optional_param_type = "Options")] options: &JsValue,
    ) -> Result<Self> {
        let precision = arguments::precision(options)?.unwrap_or(Precision::WHOLE);
        Ok(Self(Object::pair(precision)))
    }

    /// Adds a rectangle to a set, and returns its handle.
    pub fn insert(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "SetName")] set: &JsValue,
        #[wasm_bindgen(unchecked_param_type = "Rect")] rect: &JsValue,
    ) -> Result<u64> {
        insert(&mut self.0, arguments::set(set)?, rect)
    }

    /// Adds many rectangles to a set or none, and returns their handles in order.
    #[wasm_bindgen(js_name = insertAll)]
    pub fn insert_all(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "SetName")] set: &JsValue,
        #[wasm_bindgen(unchecked_param_type = "Rects")] rects: &JsValue,
    ) -> Result<Vec<u64>> {
        insert_all(&mut self.0, arguments::set(set)?, rects)
    }
}

fn insert(object: &mut Object, set: Set, rect: &JsValue) -> Result<Handle> {
    Ok(object.insert(set, arguments::rect(rect, object.precision())?)?)
}

fn insert_all(object: &mut Object, set: Set, rects: &JsValue) -> Result<Vec<Handle>> {
    Ok(object.insert_all(set, object.precision().rects(arguments::rects(rects)?)?)?)
}

macro_rules! edits {
    ($($class:ident),*) => {$(
        #[wasm_bindgen]
        impl $class {
            /// Moves or resizes a rectangle.
            pub fn set(
                &mut self,
                handle: u64,
                #[wasm_bindgen(unchecked_param_type = "Rect")] rect: &JsValue,
            ) -> Result<()> {
                Ok(self.0.set(handle, arguments::rect(rect, self.0.precision())?)?)
            }

            /// Removes a rectangle. Its handle never names another.
            pub fn remove(&mut self, handle: u64) -> Result<()> {
                Ok(self.0.remove(handle)?)
            }

            /// Removes every rectangle.
            pub fn clear(&mut self) -> Result<()> {
                Ok(self.0.clear()?)
            }
        }
    )*};
}

macro_rules! queries {
    ($($class:ident),*) => {$(
        #[wasm_bindgen]
        impl $class {
            /// The covered area to the nearest number, in O(1). `measure` has every digit.
            #[wasm_bindgen(getter)]
            pub fn area(&self) -> Result<f64> {
                let area = self.0.view()?.measure(Op::Or, None).area();
                Ok(self.0.precision().grid.area(area).to_f64())
            }

            /// The length of the boundary, holes included, likewise.
            #[wasm_bindgen(getter)]
            pub fn perimeter(&self) -> Result<f64> {
                let perimeter = self.0.view()?.measure(Op::Or, None).perimeter();
                Ok(self.0.precision().grid.length(perimeter).to_f64())
            }

            /// The two sets' intersection over union, unless neither covers anything.
            #[wasm_bindgen(getter)]
            pub fn iou(&self) -> Result<Option<f64>> {
                Ok(self.0.view()?.iou())
            }

            /// How many rectangles there are.
            #[wasm_bindgen(getter)]
            pub fn size(&self) -> Result<usize> {
                Ok(self.0.view()?.len())
            }

            /// The figures of an operation's result, in O(1).
            #[wasm_bindgen(unchecked_return_type = "Measure")]
            pub fn measure(
                &self,
                #[wasm_bindgen(unchecked_optional_param_type = "Op")] op: &JsValue,
            ) -> Result<JsValue> {
                let measure = self.0.view()?.measure(arguments::op(op)?, None);
                Ok(results::measure(self.0.precision().grid, measure))
            }

            /// The figures inside a half-open window, whose frame is no boundary.
            #[wasm_bindgen(js_name = measureIn, unchecked_return_type = "Measure")]
            pub fn measure_in(
                &self,
                #[wasm_bindgen(unchecked_param_type = "Rect")] window: &JsValue,
                #[wasm_bindgen(unchecked_optional_param_type = "Op")] op: &JsValue,
            ) -> Result<JsValue> {
                let window = arguments::rect(window, self.0.precision())?;
                let measure = self.0.view()?.measure(arguments::op(op)?, Some(window));
                Ok(results::measure(self.0.precision().grid, measure))
            }

            /// The figures that moving or resizing a rectangle would give. Nothing changes.
            #[wasm_bindgen(js_name = measureIfSet, unchecked_return_type = "Measure")]
            pub fn measure_if_set(
                &self,
                handle: u64,
                #[wasm_bindgen(unchecked_param_type = "Rect")] rect: &JsValue,
                #[wasm_bindgen(unchecked_optional_param_type = "Op")] op: &JsValue,
            ) -> Result<JsValue> {
                let rect = arguments::rect(rect, self.0.precision())?;
                let measure = self.0.view()?.measure_if_set(arguments::op(op)?, handle, rect)?;
                Ok(results::measure(self.0.precision().grid, measure))
            }

            /// The area that a rectangle covers and no other of its set does.
            #[wasm_bindgen(js_name = soleArea)]
            pub fn sole_area(&self, handle: u64) -> Result<f64> {
                Ok(self.0.precision().grid.area(self.0.view()?.sole_area(handle)?).to_f64())
            }

            /// Whether a point lies inside or on the boundary.
            pub fn covers(
                &self,
                #[wasm_bindgen(unchecked_param_type = "number")] x: &JsValue,
                #[wasm_bindgen(unchecked_param_type = "number")] y: &JsValue,
                #[wasm_bindgen(unchecked_optional_param_type = "Op")] op: &JsValue,
            ) -> Result<bool> {
                let point = [arguments::number(x)?, arguments::number(y)?];
                Ok(self.0.view()?.covers(arguments::op(op)?, point)?)
            }

            /// The region as polygons with holes. It throws beyond `maxEdges`, or ten million.
            #[wasm_bindgen(unchecked_return_type = "MultiPolygon")]
            pub fn outline(
                &self,
                #[wasm_bindgen(unchecked_optional_param_type = "Op")] op: &JsValue,
                #[wasm_bindgen(js_name = maxEdges, unchecked_optional_param_type = "number")]
                max_edges: &JsValue,
            ) -> Result<JsValue> {
                let max_edges = if max_edges.is_undefined() {
                    DEFAULT_MAX_EDGES
                } else {
                    arguments::count(max_edges, "maxEdges", u32::MAX)?
                };
                let polygons = self.0.view()?.fixed().outline(arguments::op(op)?, max_edges.into())?;
                Ok(results::outline(self.0.precision(), &polygons))
            }

            /// A frozen copy with the same handles, in O(1).
            pub fn snapshot(&self) -> Result<Snapshot> {
                Ok(Snapshot(self.0.frozen()?))
            }

            /// Whether a handle names a rectangle here.
            pub fn has(&self, handle: u64) -> Result<bool> {
                Ok(self.0.view()?.get(handle).is_ok())
            }

            /// A rectangle as it lies on the grid, with x0 <= x1 and y0 <= y1.
            #[wasm_bindgen(unchecked_return_type = "[number, number, number, number]")]
            pub fn get(&self, handle: u64) -> Result<Array> {
                Ok(results::rect(self.0.precision(), self.0.view()?.get(handle)?.1))
            }

            /// The set that a rectangle is in.
            #[wasm_bindgen(js_name = setOf, unchecked_return_type = "SetName")]
            pub fn set_of(&self, handle: u64) -> Result<String> {
                Ok(set_name(self.0.view()?.get(handle)?.0).to_owned())
            }

            /// Every handle.
            pub fn handles(&self) -> Result<Vec<u64>> {
                Ok(self.0.view()?.handles())
            }

            /// Four numbers for each rectangle, in the order of `handles`.
            pub fn rects(&self) -> Result<Vec<f64>> {
                let rects = self.0.view()?.rects().into_iter();
                Ok(rects.flat_map(|(_, rect)| self.0.precision().corners(rect)).collect())
            }
        }
    )*};
}

edits!(Union, UnionPair);
queries!(Union, UnionPair, Snapshot);

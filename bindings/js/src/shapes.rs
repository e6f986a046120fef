//! The region of a union, a pair or a snapshot: its boundary, its parts and its density.

use js_sys::Array;
use wasm_bindgen::prelude::*;

use crate::classes::{Snapshot, Union, UnionPair};
use crate::options::Options;
use crate::thrown::Result;
use crate::windows::Windows;
use crate::{arguments, results};

macro_rules! shapes {
    ($($class:ident),*) => {$(
        #[wasm_bindgen]
        impl $class {
            /// The boundary in a window, as x0, y0, x1, y1 for each segment. It looks only at the
            /// window, so it suits every frame. It throws beyond `maxEdges`, or ten million.
            pub fn boundary(
                &self,
                #[wasm_bindgen(unchecked_param_type = "Rect")] window: &JsValue,
                #[wasm_bindgen(unchecked_optional_param_type = "Op")] op: &JsValue,
                #[wasm_bindgen(js_name = maxEdges, unchecked_optional_param_type = "number")]
                max_edges: &JsValue,
            ) -> Result<Vec<f64>> {
                let (op, limit) = (arguments::op(op)?, arguments::max_edges(max_edges)?);
                let window = arguments::corners(window)?;
                let edges = self.0.view()?.boundary(op, window, limit as usize)?;
                Ok(results::edges(self.0.precision(), &edges))
            }

            /// The region as polygons with holes. It throws beyond `maxEdges`, or ten million.
            #[wasm_bindgen(unchecked_return_type = "MultiPolygon")]
            pub fn outline(
                &self,
                #[wasm_bindgen(unchecked_optional_param_type = "Op")] op: &JsValue,
                #[wasm_bindgen(js_name = maxEdges, unchecked_optional_param_type = "number")]
                max_edges: &JsValue,
            ) -> Result<JsValue> {
                let (op, limit) = (arguments::op(op)?, arguments::max_edges(max_edges)?);
                let polygons = self.0.view()?.fixed().outline(op, limit.into())?;
                Ok(results::outline(self.0.precision(), &polygons))
            }

            /// The region as rectangles that do not overlap, with four numbers for each. It has the
            /// limit of `outline`.
            pub fn disjoint(
                &self,
                #[wasm_bindgen(unchecked_optional_param_type = "Op")] op: &JsValue,
                #[wasm_bindgen(js_name = maxEdges, unchecked_optional_param_type = "number")]
                max_edges: &JsValue,
            ) -> Result<Vec<f64>> {
                let (op, limit) = (arguments::op(op)?, arguments::max_edges(max_edges)?);
                let rects = self.0.view()?.fixed().disjoint(op, limit.into())?;
                Ok(results::rects(self.0.precision(), rects))
            }

            /// The connected pieces of the region. Those that meet only at a corner are separate. It
            /// has the limit of `outline`.
            #[wasm_bindgen(unchecked_return_type = "Piece[]")]
            pub fn pieces(
                &self,
                #[wasm_bindgen(unchecked_optional_param_type = "Op")] op: &JsValue,
                #[wasm_bindgen(js_name = maxEdges, unchecked_optional_param_type = "number")]
                max_edges: &JsValue,
            ) -> Result<Array> {
                let (op, limit) = (arguments::op(op)?, arguments::max_edges(max_edges)?);
                let pieces = self.0.view()?.fixed().pieces(op, limit.into())?;
                Ok(results::pieces(self.0.precision(), &pieces))
            }

            /// What is covered of windows of a size, one every step.
            #[wasm_bindgen(unchecked_return_type = "Density")]
            pub fn density(
                &self,
                #[wasm_bindgen(unchecked_param_type = "Windows")] windows: &JsValue,
                #[wasm_bindgen(unchecked_optional_param_type = "Op")] op: &JsValue,
            ) -> Result<JsValue> {
                let windows = Windows::new(Options::new(windows, &Windows::OPTIONS)?)?;
                windows.density(&self.0.view()?.fixed(), arguments::op(op)?)
            }
        }
    )*};
}

shapes!(Union, UnionPair, Snapshot);

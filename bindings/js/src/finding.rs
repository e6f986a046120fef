//! Finding rectangles by their place.

use js_sys::Array;
use wasm_bindgen::prelude::*;

use crate::classes::{Snapshot, Union, UnionPair};
use crate::thrown::Result;
use crate::{arguments, handles, results};

macro_rules! finding {
    ($($class:ident),*) => {$(
        #[wasm_bindgen]
        impl $class {
            /// Whether a point lies inside or on the boundary.
            pub fn covers(
                &self,
                #[wasm_bindgen(unchecked_param_type = "number")] x: &JsValue,
                #[wasm_bindgen(unchecked_param_type = "number")] y: &JsValue,
                #[wasm_bindgen(unchecked_optional_param_type = "Op")] op: &JsValue,
            ) -> Result<bool> {
                Ok(self.0.view()?.covers(arguments::op(op)?, arguments::point(x, y)?)?)
            }

            /// The rectangles at a point, edges included, in no particular order.
            pub fn at(
                &self,
                #[wasm_bindgen(unchecked_param_type = "number")] x: &JsValue,
                #[wasm_bindgen(unchecked_param_type = "number")] y: &JsValue,
                #[wasm_bindgen(unchecked_optional_param_type = "Sets")] op: &JsValue,
            ) -> Result<Vec<u64>> {
                Ok(self.0.view()?.at(arguments::op(op)?, arguments::point(x, y)?)?)
            }

            /// The rectangles that meet a window, if only at an edge or a corner.
            pub fn overlapping(
                &self,
                #[wasm_bindgen(unchecked_param_type = "Rect")] window: &JsValue,
                #[wasm_bindgen(unchecked_optional_param_type = "Sets")] op: &JsValue,
            ) -> Result<Vec<u64>> {
                Ok(self.0.view()?.overlapping(arguments::op(op)?, arguments::corners(window)?)?)
            }

            /// The rectangles that lie wholly in a window, its frame included.
            pub fn within(
                &self,
                #[wasm_bindgen(unchecked_param_type = "Rect")] window: &JsValue,
                #[wasm_bindgen(unchecked_optional_param_type = "Sets")] op: &JsValue,
            ) -> Result<Vec<u64>> {
                Ok(self.0.view()?.within(arguments::op(op)?, arguments::corners(window)?)?)
            }

            /// A rectangle, and then all that are joined to it through overlaps and shared stretches
            /// of edge.
            pub fn connected(
                &self,
                #[wasm_bindgen(unchecked_param_type = "HandleLike")] handle: &JsValue,
                #[wasm_bindgen(unchecked_optional_param_type = "Sets")] op: &JsValue,
            ) -> Result<Vec<u64>> {
                Ok(self.0.view()?.connected(arguments::op(op)?, handles::one(handle)?)?)
            }

            /// The box around every rectangle, unless there is none.
            #[wasm_bindgen(getter, unchecked_return_type = "Corners | undefined")]
            pub fn bounds(&self) -> Result<Option<Array>> {
                Ok(self.0.view()?.bounds().map(|rect| results::rect(self.0.precision(), rect)))
            }
        }
    )*};
}

finding!(Union, UnionPair, Snapshot);

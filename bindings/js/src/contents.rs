//! What a union, a pair or a snapshot holds: listing it, freezing it, comparing it and saving it.

use js_sys::Array;
use rectunion::foreign::{Object, set_name};
use rectunion::{Rect, Set};
use wasm_bindgen::prelude::*;

use crate::classes::{self, Snapshot, Union, UnionPair};
use crate::thrown::Result;
use crate::{handles, results};

/// The set and the rectangle of each of some handles, or of all.
fn listing(object: &Object, handles: &JsValue) -> Result<Vec<(Set, Rect)>> {
    if handles.is_undefined() {
        return Ok(object.view()?.rects());
    }
    Ok(object.view()?.get_all(&handles::many(handles)?)?)
}

macro_rules! contents {
    ($($class:ident),*) => {$(
        #[wasm_bindgen]
        impl $class {
            /// How many rectangles there are.
            #[wasm_bindgen(getter)]
            pub fn size(&self) -> Result<usize> {
                Ok(self.0.view()?.len())
            }

            /// How many decimals of each number are kept.
            #[wasm_bindgen(getter)]
            pub fn decimals(&self) -> u32 {
                self.0.precision().grid.decimals()
            }

            /// Whether a handle names a rectangle here.
            pub fn has(
                &self,
                #[wasm_bindgen(unchecked_param_type = "HandleLike")] handle: &JsValue,
            ) -> Result<bool> {
                Ok(self.0.view()?.get(handles::one(handle)?).is_ok())
            }

            /// A rectangle as it lies on the grid, with x0 <= x1 and y0 <= y1.
            #[wasm_bindgen(unchecked_return_type = "Corners")]
            pub fn get(
                &self,
                #[wasm_bindgen(unchecked_param_type = "HandleLike")] handle: &JsValue,
            ) -> Result<Array> {
                let (_, rect) = self.0.view()?.get(handles::one(handle)?)?;
                Ok(results::rect(self.0.precision(), rect))
            }

            /// The set that a rectangle is in.
            #[wasm_bindgen(js_name = setOf, unchecked_return_type = "SetName")]
            pub fn set_of(
                &self,
                #[wasm_bindgen(unchecked_param_type = "HandleLike")] handle: &JsValue,
            ) -> Result<String> {
                Ok(set_name(self.0.view()?.get(handles::one(handle)?)?.0).to_owned())
            }

            /// Every handle.
            pub fn handles(&self) -> Result<Vec<u64>> {
                Ok(self.0.view()?.handles())
            }

            /// Four numbers for each of these handles, or for all in the order of `handles()`.
            pub fn rects(
                &self,
                #[wasm_bindgen(unchecked_optional_param_type = "Handles")] handles: &JsValue,
            ) -> Result<Vec<f64>> {
                let rects = listing(&self.0, handles)?.into_iter().map(|(_, rect)| rect);
                Ok(results::rects(self.0.precision(), rects))
            }

            /// The set of each of these handles, or of all in the order of `handles()`.
            #[wasm_bindgen(unchecked_return_type = "SetName[]")]
            pub fn sets(
                &self,
                #[wasm_bindgen(unchecked_optional_param_type = "Handles")] handles: &JsValue,
            ) -> Result<Array> {
                Ok(results::sets(&listing(&self.0, handles)?))
            }

            /// A frozen copy with the same handles, in O(1).
            pub fn snapshot(&self) -> Result<Snapshot> {
                Ok(Snapshot(self.0.frozen()?))
            }

            /// What differs from a snapshot of the same union, in the time that the difference takes.
            #[wasm_bindgen(unchecked_return_type = "Changes")]
            pub fn changes(
                &self,
                #[wasm_bindgen(unchecked_param_type = "Snapshot")] snapshot: &JsValue,
            ) -> Result<JsValue> {
                let other = classes::snapshot(snapshot)?;
                Ok(results::changes(&self.0.view()?.changes(other.view()?)?))
            }

            /// The rectangles, their handles and the grid, for `fromBytes` of this or any later release.
            #[wasm_bindgen(js_name = toBytes)]
            pub fn to_bytes(&self) -> Result<Vec<u8>> {
                Ok(self.0.to_bytes()?)
            }
        }
    )*};
}

contents!(Union, UnionPair, Snapshot);

//! The figures that an edit would give.

use rectunion::Set;
use rectunion::foreign::Object;
use wasm_bindgen::prelude::*;

use crate::classes::{Snapshot, Union, UnionPair};
use crate::thrown::Result;
use crate::{arguments, handles, options, results};

#[wasm_bindgen]
impl Union {
    /// The figures that inserting a rectangle would give. Nothing changes.
    #[wasm_bindgen(js_name = measureIfInsert, unchecked_return_type = "Measure")]
    pub fn measure_if_insert(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Rect")] rect: &JsValue,
        #[wasm_bindgen(unchecked_optional_param_type = "Op")] op: &JsValue,
        #[wasm_bindgen(unchecked_optional_param_type = "LayoutOptions")] options: &JsValue,
    ) -> Result<JsValue> {
        measure_if_insert(&self.0, Set::A, [rect, op, options])
    }
}

#[wasm_bindgen]
impl UnionPair {
    /// The figures that inserting a rectangle into a set would give. Nothing changes.
    #[wasm_bindgen(js_name = measureIfInsert, unchecked_return_type = "Measure")]
    pub fn measure_if_insert(
        &self,
        #[wasm_bindgen(unchecked_param_type = "SetName")] set: &JsValue,
        #[wasm_bindgen(unchecked_param_type = "Rect")] rect: &JsValue,
        #[wasm_bindgen(unchecked_optional_param_type = "Op")] op: &JsValue,
        #[wasm_bindgen(unchecked_optional_param_type = "LayoutOptions")] options: &JsValue,
    ) -> Result<JsValue> {
        measure_if_insert(&self.0, arguments::set(set)?, [rect, op, options])
    }
}

#[wasm_bindgen]
impl Snapshot {
    /// It takes what the class that it was taken of takes. `types.d.ts` has both forms.
    #[wasm_bindgen(js_name = measureIfInsert, skip_typescript)]
    pub fn measure_if_insert(
        &self,
        first: &JsValue,
        second: &JsValue,
        third: &JsValue,
        fourth: &JsValue,
    ) -> Result<JsValue> {
        if self.0.is_pair() {
            measure_if_insert(&self.0, arguments::set(first)?, [second, third, fourth])
        } else {
            measure_if_insert(&self.0, Set::A, [first, second, third])
        }
    }
}

fn measure_if_insert(
    object: &Object,
    set: Set,
    [rect, op, options]: [&JsValue; 3],
) -> Result<JsValue> {
    let rect = arguments::rect(rect, object.precision(), options::layout(options)?)?;
    let measure = object
        .view()?
        .measure_if_insert(arguments::op(op)?, set, rect)?;
    Ok(results::measure(object.precision().grid, measure))
}

macro_rules! previews {
    ($($class:ident),*) => {$(
        #[wasm_bindgen]
        impl $class {
            /// The figures that moving or resizing a rectangle would give. Nothing changes.
            #[wasm_bindgen(js_name = measureIfSet, unchecked_return_type = "Measure")]
            pub fn measure_if_set(
                &self,
                #[wasm_bindgen(unchecked_param_type = "HandleLike")] handle: &JsValue,
                #[wasm_bindgen(unchecked_param_type = "Rect")] rect: &JsValue,
                #[wasm_bindgen(unchecked_optional_param_type = "Op")] op: &JsValue,
                #[wasm_bindgen(unchecked_optional_param_type = "LayoutOptions")] options: &JsValue,
            ) -> Result<JsValue> {
                let (handle, op) = (handles::one(handle)?, arguments::op(op)?);
                let rect = arguments::rect(rect, self.0.precision(), options::layout(options)?)?;
                let measure = self.0.view()?.measure_if_set(op, handle, rect)?;
                Ok(results::measure(self.0.precision().grid, measure))
            }

            /// The figures that removing a rectangle would give. Nothing changes.
            #[wasm_bindgen(js_name = measureIfRemove, unchecked_return_type = "Measure")]
            pub fn measure_if_remove(
                &self,
                #[wasm_bindgen(unchecked_param_type = "HandleLike")] handle: &JsValue,
                #[wasm_bindgen(unchecked_optional_param_type = "Op")] op: &JsValue,
            ) -> Result<JsValue> {
                let (handle, op) = (handles::one(handle)?, arguments::op(op)?);
                let measure = self.0.view()?.measure_if_remove(op, handle)?;
                Ok(results::measure(self.0.precision().grid, measure))
            }
        }
    )*};
}

previews!(Union, UnionPair, Snapshot);

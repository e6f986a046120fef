//! The edits of unions and pairs. Each reads all its arguments before it changes anything.

use js_sys::Array;
use rectunion::Set;
use rectunion::foreign::{Handle, Object};
use wasm_bindgen::prelude::*;

use crate::classes::{self, Union, UnionPair};
use crate::thrown::Result;
use crate::{arguments, handles, options, results};

#[wasm_bindgen]
impl Union {
    /// Adds a rectangle, and returns its handle.
    pub fn insert(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "Rect")] rect: &JsValue,
        #[wasm_bindgen(unchecked_optional_param_type = "LayoutOptions")] options: &JsValue,
    ) -> Result<u64> {
        insert(&mut self.0, Set::A, rect, options)
    }

    /// Adds many rectangles or none, and returns their handles in order.
    #[wasm_bindgen(js_name = insertAll)]
    pub fn insert_all(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "Rects")] rects: &JsValue,
        #[wasm_bindgen(unchecked_optional_param_type = "LayoutOptions")] options: &JsValue,
    ) -> Result<Vec<u64>> {
        insert_all(&mut self.0, Set::A, rects, options)
    }

    /// Adds a rectangle under a handle that `detach` has kept.
    pub fn restore(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "HandleLike")] handle: &JsValue,
        #[wasm_bindgen(unchecked_param_type = "Rect")] rect: &JsValue,
        #[wasm_bindgen(unchecked_optional_param_type = "LayoutOptions")] options: &JsValue,
    ) -> Result<()> {
        restore(&mut self.0, handle, None, rect, options)
    }
}

#[wasm_bindgen]
impl UnionPair {
    /// Adds a rectangle to a set, and returns its handle.
    pub fn insert(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "SetName")] set: &JsValue,
        #[wasm_bindgen(unchecked_param_type = "Rect")] rect: &JsValue,
        #[wasm_bindgen(unchecked_optional_param_type = "LayoutOptions")] options: &JsValue,
    ) -> Result<u64> {
        insert(&mut self.0, arguments::set(set)?, rect, options)
    }

    /// Adds many rectangles to a set or none, and returns their handles in order.
    #[wasm_bindgen(js_name = insertAll)]
    pub fn insert_all(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "SetName")] set: &JsValue,
        #[wasm_bindgen(unchecked_param_type = "Rects")] rects: &JsValue,
        #[wasm_bindgen(unchecked_optional_param_type = "LayoutOptions")] options: &JsValue,
    ) -> Result<Vec<u64>> {
        insert_all(&mut self.0, arguments::set(set)?, rects, options)
    }

    /// Adds a rectangle under a handle that `detach` has kept: to `set`, or to the one that it left.
    pub fn restore(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "HandleLike")] handle: &JsValue,
        #[wasm_bindgen(unchecked_param_type = "Rect")] rect: &JsValue,
        #[wasm_bindgen(unchecked_optional_param_type = "SetName")] set: &JsValue,
        #[wasm_bindgen(unchecked_optional_param_type = "LayoutOptions")] options: &JsValue,
    ) -> Result<()> {
        let set = (!set.is_undefined())
            .then(|| arguments::set(set))
            .transpose()?;
        restore(&mut self.0, handle, set, rect, options)
    }
}

fn insert(object: &mut Object, set: Set, rect: &JsValue, options: &JsValue) -> Result<Handle> {
    let rect = arguments::rect(rect, object.precision(), options::layout(options)?)?;
    Ok(object.insert(set, rect)?)
}

fn insert_all(
    object: &mut Object,
    set: Set,
    rects: &JsValue,
    options: &JsValue,
) -> Result<Vec<Handle>> {
    let rects = arguments::rects(rects, object.precision(), options::layout(options)?)?;
    Ok(object.insert_all(set, rects)?)
}

fn restore(
    object: &mut Object,
    handle: &JsValue,
    set: Option<Set>,
    rect: &JsValue,
    options: &JsValue,
) -> Result<()> {
    let rect = arguments::rect(rect, object.precision(), options::layout(options)?)?;
    Ok(object.restore(handles::one(handle)?, set, rect)?)
}

macro_rules! edits {
    ($($class:ident),*) => {$(
        #[wasm_bindgen]
        impl $class {
            /// Moves or resizes a rectangle.
            pub fn set(
                &mut self,
                #[wasm_bindgen(unchecked_param_type = "HandleLike")] handle: &JsValue,
                #[wasm_bindgen(unchecked_param_type = "Rect")] rect: &JsValue,
                #[wasm_bindgen(unchecked_optional_param_type = "LayoutOptions")] options: &JsValue,
            ) -> Result<()> {
                let rect = arguments::rect(rect, self.0.precision(), options::layout(options)?)?;
                Ok(self.0.set(handles::one(handle)?, rect)?)
            }

            /// Moves or resizes many rectangles or none. A handle that is listed twice gets its last.
            #[wasm_bindgen(js_name = setAll)]
            pub fn set_all(
                &mut self,
                #[wasm_bindgen(unchecked_param_type = "Handles")] handles: &JsValue,
                #[wasm_bindgen(unchecked_param_type = "Rects")] rects: &JsValue,
                #[wasm_bindgen(unchecked_optional_param_type = "LayoutOptions")] options: &JsValue,
            ) -> Result<()> {
                let rects = arguments::rects(rects, self.0.precision(), options::layout(options)?)?;
                Ok(self.0.set_all(&handles::many(handles)?, &rects)?)
            }

            /// Moves many rectangles or none by the same distance, which is rounded to the grid once.
            pub fn translate(
                &mut self,
                #[wasm_bindgen(unchecked_param_type = "Handles")] handles: &JsValue,
                #[wasm_bindgen(unchecked_param_type = "number")] dx: &JsValue,
                #[wasm_bindgen(unchecked_param_type = "number")] dy: &JsValue,
            ) -> Result<()> {
                Ok(self.0.translate(&handles::many(handles)?, arguments::point(dx, dy)?)?)
            }

            /// Removes a rectangle. Its handle never names another.
            pub fn remove(
                &mut self,
                #[wasm_bindgen(unchecked_param_type = "HandleLike")] handle: &JsValue,
            ) -> Result<()> {
                Ok(self.0.remove(handles::one(handle)?)?)
            }

            /// Removes many rectangles or none.
            #[wasm_bindgen(js_name = removeAll)]
            pub fn remove_all(
                &mut self,
                #[wasm_bindgen(unchecked_param_type = "Handles")] handles: &JsValue,
            ) -> Result<()> {
                Ok(self.0.remove_all(&handles::many(handles)?)?)
            }

            /// Takes a rectangle out and returns it. Its handle is kept for `restore`.
            #[wasm_bindgen(unchecked_return_type = "Corners")]
            pub fn detach(
                &mut self,
                #[wasm_bindgen(unchecked_param_type = "HandleLike")] handle: &JsValue,
            ) -> Result<Array> {
                Ok(results::rect(self.0.precision(), self.0.detach(handles::one(handle)?)?))
            }

            /// Gives up a handle that `detach` has kept.
            pub fn release(
                &mut self,
                #[wasm_bindgen(unchecked_param_type = "HandleLike")] handle: &JsValue,
            ) -> Result<()> {
                Ok(self.0.release(handles::one(handle)?)?)
            }

            /// Removes every rectangle.
            pub fn clear(&mut self) -> Result<()> {
                Ok(self.0.clear()?)
            }

            /// Goes back or forward to a snapshot of this union, handles included, in the time that
            /// the difference takes.
            pub fn revert(
                &mut self,
                #[wasm_bindgen(unchecked_param_type = "Snapshot")] snapshot: &JsValue,
            ) -> Result<()> {
                Ok(self.0.revert(&classes::snapshot(snapshot)?)?)
            }
        }
    )*};
}

edits!(Union, UnionPair);

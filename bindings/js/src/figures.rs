//! The figures of unions, pairs and snapshots.

use rectunion::Op;
use rectunion::foreign::Layout;
use wasm_bindgen::prelude::*;

use crate::classes::{Snapshot, Union, UnionPair};
use crate::thrown::Result;
use crate::{arguments, handles, results};

macro_rules! figures {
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

            /// The sum of the rectangles' own areas, in both sets, in O(1).
            #[wasm_bindgen(getter, js_name = summedArea)]
            pub fn summed_area(&self) -> Result<f64> {
                Ok(self.0.view()?.summed_area().to_f64())
            }

            /// How much `summedArea` exceeds `area`.
            #[wasm_bindgen(getter)]
            pub fn overlap(&self) -> Result<f64> {
                Ok(self.0.view()?.overlap().to_f64())
            }

            /// The figures of an operation's result, in O(1). With a window, those of `measureIn`.
            #[wasm_bindgen(unchecked_return_type = "Measure")]
            pub fn measure(
                &self,
                #[wasm_bindgen(unchecked_optional_param_type = "Op")] op: &JsValue,
                #[wasm_bindgen(unchecked_optional_param_type = "{ window?: Rect } | number")]
                options: &JsValue,
            ) -> Result<JsValue> {
                // As a callback of `map`, it is also given an index.
                if options.is_object()
                    && let Some(window) =
                        $crate::options::Options::new(options, &["window"])?.given("window")?
                {
                    return self.measure_in(&window, op);
                }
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
                let window = arguments::rect(window, self.0.precision(), Layout::Corners)?;
                let measure = self.0.view()?.measure(arguments::op(op)?, Some(window));
                Ok(results::measure(self.0.precision().grid, measure))
            }

            /// The area that a rectangle covers and no other of its set does.
            #[wasm_bindgen(js_name = soleArea)]
            pub fn sole_area(
                &self,
                #[wasm_bindgen(unchecked_param_type = "HandleLike")] handle: &JsValue,
            ) -> Result<f64> {
                let area = self.0.view()?.sole_area(handles::one(handle)?)?;
                Ok(self.0.precision().grid.area(area).to_f64())
            }
        }
    )*};
}

figures!(Union, UnionPair, Snapshot);

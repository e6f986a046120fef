//! Objects of named options.

use js_sys::{Array, ArrayBuffer, Reflect};
use rectunion::Grid;
use rectunion::foreign::{Layout, Precision};
use wasm_bindgen::prelude::*;

use crate::arguments;
use crate::thrown::{Result, Thrown, wrong_type};

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = Object, catch)]
    fn keys(object: &JsValue) -> std::result::Result<Array, JsValue>;
}

/// `undefined`, or an object with no names but the known ones.
#[derive(Clone, Copy, Debug)]
pub struct Options<'a>(&'a JsValue);

impl<'a> Options<'a> {
    /// A misspelt option is refused, since ignoring it would give wrong figures.
    pub fn new(value: &'a JsValue, known: &[&str]) -> Result<Self> {
        if value.is_undefined() {
            return Ok(Self(value));
        }
        if !value.is_object() || value.is_array() || ArrayBuffer::is_view(value) {
            let expected = match known.first() {
                Some(&"layout") => "options such as { layout: \"xywh\" }",
                Some(&"size") => "options such as { size: 100 }",
                _ => "options such as { decimals: 3 }",
            };
            return Err(wrong_type(expected, value));
        }
        let names = keys(value).map_err(Thrown::Passed)?;
        let mut names = names.iter().filter_map(|it| it.as_string());
        if let Some(name) = names.find(|it| !known.contains(&it.as_str())) {
            let known = known.join(", ");
            return Err(Thrown::WrongType(format!(
                "{name:?} is no option: use {known}"
            )));
        }
        Ok(Self(value))
    }

    pub fn get(self, name: &str) -> Result<JsValue> {
        if self.0.is_undefined() {
            return Ok(JsValue::UNDEFINED);
        }
        Reflect::get(self.0, &name.into()).map_err(Thrown::Passed)
    }

    pub fn given(self, name: &str) -> Result<Option<JsValue>> {
        Ok(Some(self.get(name)?).filter(|value| !value.is_undefined()))
    }

    /// Converts an option, if it is given.
    pub fn read<T>(self, name: &str, convert: impl Fn(&JsValue) -> Result<T>) -> Result<Option<T>> {
        self.given(name)?.as_ref().map(convert).transpose()
    }

    /// `None` if they name no decimals.
    pub fn precision(self) -> Result<Option<Precision>> {
        self.read("decimals", |value| {
            let decimals = arguments::count(value, "decimals", Grid::MAX_DECIMALS)?;
            Ok(Precision::rounding_to(Grid::new(decimals)?))
        })
    }

    pub fn layout(self) -> Result<Layout> {
        let layout = self.read("layout", |value| match value.as_string() {
            Some(name) => Ok(Layout::named(&name)?),
            None => Err(wrong_type("\"xyxy\" or \"xywh\"", value)),
        });
        Ok(layout?.unwrap_or_default())
    }
}

/// The layout in the options of a method that takes rectangles.
pub fn layout(options: &JsValue) -> Result<Layout> {
    // `rects.map(union.insert, union)` passes an index here.
    if options.is_undefined() || options.as_f64().is_some() {
        return Ok(Layout::Corners);
    }
    Options::new(options, &["layout"])?.layout()
}

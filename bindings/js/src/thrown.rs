//! From refusals to JavaScript's errors.
//!
//! An exception must never pass through Rust: the union would stay borrowed, and refuse every
//! later call. So whatever may throw is caught, and returned as one of these.

use js_sys::{ArrayBuffer, RangeError, TypeError};
use rectunion::foreign::Refusal;
use wasm_bindgen::prelude::*;

/// Why a call throws.
#[derive(Debug)]
pub enum Thrown {
    Refusal(Refusal),
    WrongType(String),
    /// What one of the caller's own getters has thrown.
    Passed(JsValue),
}

pub type Result<T> = std::result::Result<T, Thrown>;

impl Thrown {
    /// Says which item of a list has the wrong type.
    pub fn in_item(self, list: &str, index: usize) -> Self {
        match self {
            Self::WrongType(message) => Self::WrongType(format!("{list}[{index}]: {message}")),
            other => other,
        }
    }
}

impl<E: Into<Refusal>> From<E> for Thrown {
    fn from(error: E) -> Self {
        Self::Refusal(error.into())
    }
}

impl From<Thrown> for JsValue {
    fn from(thrown: Thrown) -> Self {
        match thrown {
            Thrown::Refusal(refusal) => RangeError::new(&refusal.to_string()).into(),
            Thrown::WrongType(message) => TypeError::new(&message).into(),
            Thrown::Passed(error) => error,
        }
    }
}

#[cold]
pub fn wrong_type(expected: &str, found: &JsValue) -> Thrown {
    let name = match found.js_typeof().as_string() {
        _ if found.is_array() => "an array".to_owned(),
        _ if ArrayBuffer::is_view(found) => "a typed array".to_owned(),
        Some(name) if !found.is_null() => name,
        _ => "null".to_owned(),
    };
    Thrown::WrongType(format!("expected {expected}, found {name}"))
}

#[cold]
pub fn bad_argument(sentence: &str) -> Thrown {
    Refusal::BadArgument(sentence.to_owned()).into()
}

//! Unions, pairs and snapshots, and the ways to make one.
//!
//! The classes cannot inherit, so macros in the other files give them the same methods.

use rectunion::Set;
use rectunion::foreign::{Object, Precision};
use wasm_bindgen::prelude::*;

use crate::arguments;
use crate::options::Options;
use crate::thrown::{Result, Thrown, bad_argument, wrong_type};

/// Rectangles under handles, with the exact figures of their union always at hand.
#[wasm_bindgen]
#[derive(Debug)]
pub struct Union(pub(crate) Object);

/// Two sets of rectangles, with the figures of every operation on them always at hand.
#[wasm_bindgen]
#[derive(Debug)]
pub struct UnionPair(pub(crate) Object);

/// A union or a pair as it was at one moment.
#[wasm_bindgen]
#[derive(Debug)]
pub struct Snapshot(pub(crate) Object);

#[wasm_bindgen]
impl Union {
    /// A union that is empty, unless the options have `rects`.
    #[wasm_bindgen(constructor)]
    pub fn new(
        #[wasm_bindgen(unchecked_optional_param_type = "UnionOptions")] options: &JsValue,
    ) -> Result<Self> {
        let options = Options::new(options, &["decimals", "rects", "layout"])?;
        construct(Object::union, options, &[(Set::A, "rects")]).map(Self)
    }

    /// Loads what `toBytes` gave for a union or its snapshot, with the same handles.
    #[wasm_bindgen(js_name = fromBytes)]
    pub fn from_bytes(
        #[wasm_bindgen(unchecked_param_type = "Uint8Array | ArrayBuffer")] data: &JsValue,
    ) -> Result<Self> {
        let object = Object::from_bytes(&arguments::bytes(data)?)?;
        if object.is_pair() {
            return Err(bad_argument(
                "the bytes hold a pair: load them with UnionPair.fromBytes",
            ));
        }
        Ok(Self(object))
    }

    /// Another union with the same rectangles and handles. It takes none of this one's snapshots.
    pub fn copy(&self) -> Result<Self> {
        Ok(Self(self.0.copy()?))
    }
}

#[wasm_bindgen]
impl UnionPair {
    /// Two sets that are empty, unless the options have `a` or `b`.
    #[wasm_bindgen(constructor)]
    pub fn new(
        #[wasm_bindgen(unchecked_optional_param_type = "PairOptions")] options: &JsValue,
    ) -> Result<Self> {
        let options = Options::new(options, &["decimals", "a", "b", "layout"])?;
        construct(Object::pair, options, &[(Set::A, "a"), (Set::B, "b")]).map(Self)
    }

    /// Loads what `toBytes` gave for a pair or its snapshot, with the same handles.
    #[wasm_bindgen(js_name = fromBytes)]
    pub fn from_bytes(
        #[wasm_bindgen(unchecked_param_type = "Uint8Array | ArrayBuffer")] data: &JsValue,
    ) -> Result<Self> {
        let object = Object::from_bytes(&arguments::bytes(data)?)?;
        if !object.is_pair() {
            return Err(bad_argument(
                "the bytes hold a plain union: load them with Union.fromBytes",
            ));
        }
        Ok(Self(object))
    }

    /// Another pair with the same rectangles and handles. It takes none of this one's snapshots.
    pub fn copy(&self) -> Result<Self> {
        Ok(Self(self.0.copy()?))
    }
}

#[wasm_bindgen]
impl Snapshot {
    /// The same snapshot, to be freed on its own.
    pub fn copy(&self) -> Result<Self> {
        Ok(Self(self.0.copy()?))
    }
}

/// `sets` names the option that holds each set's rectangles.
fn construct(
    empty: fn(Precision) -> Object,
    options: Options,
    sets: &[(Set, &str)],
) -> Result<Object> {
    let precision = options.precision()?.unwrap_or(Precision::WHOLE);
    let (mut object, mut has_rects) = (empty(precision), false);
    for &(set, name) in sets {
        if let Some(rects) = options.given(name)? {
            object.insert_all(set, arguments::rects(&rects, precision, options.layout()?)?)?;
            has_rects = true;
        }
    }
    // The caller would expect it to hold for later calls, and get wrong figures.
    if !has_rects && options.given("layout")?.is_some() {
        let sentence = "a layout applies to the rectangles of one call: give it to insert, \
                        insertAll, set or setAll";
        return Err(Thrown::WrongType(sentence.to_owned()));
    }
    Ok(object)
}

#[wasm_bindgen]
extern "C" {
    type HasSnapshot;

    #[wasm_bindgen(method, catch)]
    fn snapshot(this: &HasSnapshot) -> std::result::Result<Snapshot, JsValue>;
}

/// An argument's own copy, in O(1). Given a freed one for a `&Snapshot`, the glue would throw
/// through Rust.
pub fn snapshot(value: &JsValue) -> Result<Object> {
    match value.unchecked_ref::<HasSnapshot>().snapshot() {
        Ok(Snapshot(object)) => Ok(object),
        Err(_) => Err(wrong_type("a snapshot that has not been freed", value)),
    }
}

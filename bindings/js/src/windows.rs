//! The stepped windows that a density is asked for.

use rectunion::Op;
use rectunion::foreign::{Fixed, Number};
use wasm_bindgen::prelude::*;

use crate::options::Options;
use crate::thrown::{Result, Thrown};
use crate::{arguments, results};

#[derive(Clone, Copy, Debug)]
pub struct Windows {
    size: [Number; 2],
    step: Option<[Number; 2]>,
    bounds: Option<[Number; 4]>,
}

impl Windows {
    pub const OPTIONS: [&str; 3] = ["size", "step", "bounds"];

    pub fn new(options: Options) -> Result<Self> {
        let missing =
            || Thrown::WrongType("a density needs its windows' size, as { size: 100 }".to_owned());
        Ok(Self {
            size: options
                .read("size", arguments::lengths)?
                .ok_or_else(missing)?,
            step: options.read("step", arguments::lengths)?,
            bounds: options.read("bounds", arguments::corners)?,
        })
    }

    /// All that a grid has to hold.
    pub fn numbers(self) -> Vec<Number> {
        let mut numbers = self.size.to_vec();
        numbers.extend(self.step.iter().flatten());
        numbers.extend(self.bounds.iter().flatten());
        numbers
    }

    pub fn density(self, fixed: &Fixed, op: Op) -> Result<JsValue> {
        let density = fixed.density(op, self.size, self.step, self.bounds)?;
        Ok(results::density(fixed.precision, &density))
    }
}

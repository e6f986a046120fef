//! The functions over fixed rectangles. All work without the GIL.

use pyo3::prelude::*;
use rectunion::Op;
use rectunion::batch::DEFAULT_MAX_EDGES;
use rectunion::foreign::{Density, Fixed, Number, Refusal, op_named};

use crate::arguments::{self, Any};
use crate::errors::{Error, OrRaise};
use crate::{arrays, results};

/// The figures of a union, or of an operation on two sets, once.
///
/// Without `decimals`, numbers keep up to 13 significant digits of the largest, which absorbs the
/// noise in 64-bit floats. Give `decimals` for float32. Whole numbers are never rounded.
#[pyfunction]
#[pyo3(signature = (a, b = None, op = "or", *, window = None, decimals = None, layout = None))]
pub fn measure<'py>(
    a: &Any<'py>,
    b: Option<&Any<'py>>,
    op: &str,
    window: Option<&Any<'py>>,
    decimals: Option<i64>,
    layout: Option<&str>,
) -> PyResult<Any<'py>> {
    let window = window.map(arguments::window).transpose()?;
    let others = window.into_iter().flatten().collect();
    let (grid, measure) = with_fixed(a, b, op, decimals, layout, others, |fixed| {
        let window = window.map(|it| fixed.precision.rect(it)).transpose()?;
        Ok((fixed.precision.grid, fixed.measure(op_named(op)?, window)))
    })?;
    results::measure(a.py(), grid, measure)
}

/// A union, or an operation on two sets, as polygons with holes.
#[pyfunction]
#[pyo3(signature = (a, b = None, op = "or", *, max_edges = DEFAULT_MAX_EDGES, decimals = None, layout = None))]
pub fn outline<'py>(
    a: &Any<'py>,
    b: Option<&Any<'py>>,
    op: &str,
    max_edges: u64,
    decimals: Option<i64>,
    layout: Option<&str>,
) -> PyResult<Any<'py>> {
    let (precision, polygons) = with_fixed(a, b, op, decimals, layout, Vec::new(), |fixed| {
        Ok((fixed.precision, fixed.outline(op_named(op)?, max_edges)?))
    })?;
    results::outline(a.py(), precision, &polygons)
}

/// A union, or an operation on two sets, as rectangles that do not overlap.
#[pyfunction]
#[pyo3(signature = (a, b = None, op = "or", *, max_edges = DEFAULT_MAX_EDGES, decimals = None, layout = None))]
pub fn disjoint<'py>(
    a: &Any<'py>,
    b: Option<&Any<'py>>,
    op: &str,
    max_edges: u64,
    decimals: Option<i64>,
    layout: Option<&str>,
) -> PyResult<Any<'py>> {
    let (precision, found) = with_fixed(a, b, op, decimals, layout, Vec::new(), |fixed| {
        Ok((fixed.precision, fixed.disjoint(op_named(op)?, max_edges)?))
    })?;
    arrays::of_rects(a.py(), found.into_iter(), precision)
}

/// The bounds and figures of each connected piece of a union, or of an operation on two sets.
#[pyfunction]
#[pyo3(signature = (a, b = None, op = "or", *, max_edges = DEFAULT_MAX_EDGES, decimals = None, layout = None))]
pub fn pieces<'py>(
    a: &Any<'py>,
    b: Option<&Any<'py>>,
    op: &str,
    max_edges: u64,
    decimals: Option<i64>,
    layout: Option<&str>,
) -> PyResult<Vec<Any<'py>>> {
    let (precision, found) = with_fixed(a, b, op, decimals, layout, Vec::new(), |fixed| {
        Ok((fixed.precision, fixed.pieces(op_named(op)?, max_edges)?))
    })?;
    results::pieces(a.py(), precision.grid, &found)
}

/// What is covered of windows of a size, one every step.
///
/// The windows abut unless there is a `step`, and span the rectangles unless there are `bounds`.
/// The last of each row and column is cut off there, and may be a sliver.
#[pyfunction]
#[pyo3(signature = (a, b = None, op = "or", *, size, step = None, bounds = None, decimals = None, layout = None))]
#[expect(clippy::too_many_arguments, reason = "they are Python's keywords")]
pub fn density<'py>(
    a: &Any<'py>,
    b: Option<&Any<'py>>,
    op: &str,
    size: &Any<'py>,
    step: Option<&Any<'py>>,
    bounds: Option<&Any<'py>>,
    decimals: Option<i64>,
    layout: Option<&str>,
) -> PyResult<Any<'py>> {
    let steps = Steps::new(size, step, bounds)?;
    let (precision, density) = with_fixed(a, b, op, decimals, layout, steps.numbers(), |fixed| {
        Ok((fixed.precision, steps.density(fixed, op)?))
    })?;
    results::density(a.py(), precision, &density)
}

/// `others` are the further numbers that the grid has to hold.
fn with_fixed<T: Send>(
    a: &Any<'_>,
    b: Option<&Any<'_>>,
    op: &str,
    decimals: Option<i64>,
    layout: Option<&str>,
    others: Vec<Number>,
    work: impl FnOnce(&Fixed) -> Result<T, Refusal> + Send,
) -> PyResult<T> {
    if b.is_none() && !matches!(op_named(op).or_raise()?, Op::Or | Op::A) {
        return Err(Error::new_err(format!(
            "the operation {op:?} needs a second set"
        )));
    }
    let precision = arguments::precision(decimals)?;
    let sets = arguments::sets([Some(a), b], layout)?;
    let outcome = a.py().detach(|| {
        let fixed = Fixed::new(sets, precision, others)?;
        Ok::<_, Refusal>((work(&fixed)?, fixed.warning))
    });
    let (result, warning) = outcome.or_raise()?;
    if let Some(warning) = warning {
        results::warn(a.py(), "RoundingWarning", &warning)?;
    }
    Ok(result)
}

/// Stepped windows, in the caller's unit.
pub struct Steps {
    size: [Number; 2],
    step: Option<[Number; 2]>,
    bounds: Option<[Number; 4]>,
}

impl Steps {
    pub fn new(size: &Any<'_>, step: Option<&Any<'_>>, bounds: Option<&Any<'_>>) -> PyResult<Self> {
        Ok(Self {
            size: arguments::size(size)?,
            step: step.map(arguments::size).transpose()?,
            bounds: bounds.map(arguments::window).transpose()?,
        })
    }

    pub fn density(&self, fixed: &Fixed, op: &str) -> Result<Density, Refusal> {
        fixed.density(op_named(op)?, self.size, self.step, self.bounds)
    }

    fn numbers(&self) -> Vec<Number> {
        let lengths = self.step.into_iter().chain([self.size]).flatten();
        lengths.chain(self.bounds.into_iter().flatten()).collect()
    }
}

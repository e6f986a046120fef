//! The edits of unions and pairs.

use pyo3::prelude::*;
use rectunion::Set;
use rectunion::foreign::{Object, Precision, Refusal, set_named};

use crate::arguments::{self, Any};
use crate::arrays;
use crate::errors::OrRaise;
use crate::view::View;

/// The edits that a union and a pair share.
#[pyclass(frozen, subclass, extends = View, module = "rectunion")]
#[derive(Debug)]
pub struct Editable;

#[pymethods]
impl Editable {
    /// Moves or resizes a rectangle.
    fn set(this: &Bound<'_, Self>, handle: &Any<'_>, rect: &Any<'_>) -> PyResult<()> {
        let view = this.as_super().get();
        let handle = arguments::handle(handle)?;
        let rect = arguments::rect(rect, view.precision)?;
        let result = view.lock(this.py()).set(handle, rect);
        result.or_raise()
    }

    /// Removes a rectangle. Its handle never names another.
    fn remove(this: &Bound<'_, Self>, handle: &Any<'_>) -> PyResult<()> {
        let handle = arguments::handle(handle)?;
        let result = this.as_super().get().lock(this.py()).remove(handle);
        result.or_raise()
    }

    /// Removes every rectangle.
    fn clear(this: &Bound<'_, Self>) -> PyResult<()> {
        this.as_super()
            .get()
            .edit_detached(this.py(), Object::clear)
    }
}

/// Rectangles under handles, with the exact figures of their union always at hand.
///
/// Numbers are rounded to `decimals`. Without that they must be whole, or if `rects` come from a file,
/// have no more decimals than that has.
#[pyclass(frozen, extends = Editable, module = "rectunion")]
#[derive(Debug)]
pub struct Union;

#[pymethods]
impl Union {
    #[new]
    #[pyo3(signature = (rects = None, *, decimals = None))]
    fn new(
        py: Python<'_>,
        rects: Option<&Any<'_>>,
        decimals: Option<i64>,
    ) -> PyResult<PyClassInitializer<Self>> {
        Ok(load(py, Object::union, [rects, None], decimals)?.add_subclass(Self))
    }

    /// Adds (x0, y0, x1, y1), and returns its handle.
    fn insert(this: &Bound<'_, Self>, rect: &Any<'_>) -> PyResult<u64> {
        insert(this.as_super(), Set::A, rect)
    }

    /// Adds many rectangles or none, and returns their handles in order.
    fn insert_all<'py>(this: &Bound<'py, Self>, rects: &Any<'py>) -> PyResult<Any<'py>> {
        insert_all(this.as_super(), Set::A, rects)
    }
}

/// Two sets of rectangles, with the figures of every operation on them always at hand.
///
/// `decimals` is as for a `Union`.
#[pyclass(frozen, extends = Editable, module = "rectunion")]
#[derive(Debug)]
pub struct UnionPair;

#[pymethods]
impl UnionPair {
    #[new]
    #[pyo3(signature = (a = None, b = None, *, decimals = None))]
    fn new(
        py: Python<'_>,
        a: Option<&Any<'_>>,
        b: Option<&Any<'_>>,
        decimals: Option<i64>,
    ) -> PyResult<PyClassInitializer<Self>> {
        Ok(load(py, Object::pair, [a, b], decimals)?.add_subclass(Self))
    }

    /// Adds (x0, y0, x1, y1) to a set, and returns its handle.
    fn insert(this: &Bound<'_, Self>, set: &str, rect: &Any<'_>) -> PyResult<u64> {
        insert(this.as_super(), set_named(set).or_raise()?, rect)
    }

    /// Adds many rectangles to a set or none, and returns their handles in order.
    fn insert_all<'py>(this: &Bound<'py, Self>, set: &str, rects: &Any<'py>) -> PyResult<Any<'py>> {
        insert_all(this.as_super(), set_named(set).or_raise()?, rects)
    }
}

fn load(
    py: Python<'_>,
    empty: fn(Precision) -> Object,
    sets: [Option<&Any<'_>>; 2],
    decimals: Option<i64>,
) -> PyResult<PyClassInitializer<Editable>> {
    let sets = arguments::sets(sets)?;
    let of_files = sets.iter().filter_map(|set| set.grid()).max();
    let precision = arguments::precision(decimals)?.or(of_files.map(Precision::exactly));
    let precision = precision.unwrap_or(Precision::WHOLE);
    let object = py.detach(|| {
        let mut object = empty(precision);
        for (set, rects) in Set::BOTH.into_iter().zip(precision.sets(sets)?) {
            if !rects.is_empty() {
                object.insert_all(set, rects)?;
            }
        }
        Ok::<_, Refusal>(object)
    });
    Ok(PyClassInitializer::from(View::new(object.or_raise()?)).add_subclass(Editable))
}

fn insert(this: &Bound<'_, Editable>, set: Set, rect: &Any<'_>) -> PyResult<u64> {
    let view = this.as_super().get();
    let rect = arguments::rect(rect, view.precision)?;
    let result = view.lock(this.py()).insert(set, rect);
    result.or_raise()
}

fn insert_all<'py>(this: &Bound<'py, Editable>, set: Set, rects: &Any<'py>) -> PyResult<Any<'py>> {
    let rects = arguments::rects(rects)?;
    let insert = |object: &mut Object| object.insert_all(set, object.precision().rects(rects)?);
    arrays::of_handles(
        this.py(),
        this.as_super().get().edit_detached(this.py(), insert)?,
    )
}

//! The edits of unions and pairs.

use pyo3::prelude::*;
use pyo3::types::PyType;
use rectunion::Set;
use rectunion::foreign::{Object, Precision, Refusal, set_named};

use crate::arguments::{self, Any};
use crate::errors::{Error, OrRaise};
use crate::view::View;
use crate::{arrays, copying, results};

/// The edits that a union and a pair share.
#[pyclass(frozen, subclass, extends = View, module = "rectunion")]
#[derive(Debug)]
pub struct Editable;

#[pymethods]
impl Editable {
    /// Loads what `to_bytes` gave. Every handle names the rectangle that it did then.
    #[classmethod]
    fn from_bytes<'py>(class: &Bound<'py, PyType>, data: &Any<'py>) -> PyResult<Any<'py>> {
        copying::from_bytes(class, data)
    }

    /// Moves or resizes a rectangle.
    #[pyo3(signature = (handle, rect, *, layout = None))]
    fn set(
        this: &Bound<'_, Self>,
        handle: &Any<'_>,
        rect: &Any<'_>,
        layout: Option<&str>,
    ) -> PyResult<()> {
        let view = this.as_super().get();
        let handle = arguments::handle(handle)?;
        let rect = arguments::rect(rect, layout, view.precision)?;
        view.shared
            .edit(this.py(), |object| object.set(handle, rect))
    }

    /// Gives each handle its rectangle, all or none.
    #[pyo3(signature = (handles, rects, *, layout = None))]
    fn set_all(
        this: &Bound<'_, Self>,
        handles: &Any<'_>,
        rects: &Any<'_>,
        layout: Option<&str>,
    ) -> PyResult<()> {
        let view = this.as_super().get();
        let handles = arguments::handles(handles)?;
        let rects = arguments::rects(rects, layout)?;
        view.shared.edit_detached(this.py(), |object| {
            object.set_all(&handles, &view.precision.rects(rects)?)
        })
    }

    /// Moves rectangles by the same distance, all or none.
    fn translate(
        this: &Bound<'_, Self>,
        handles: &Any<'_>,
        dx: &Any<'_>,
        dy: &Any<'_>,
    ) -> PyResult<()> {
        let shared = &this.as_super().get().shared;
        let handles = arguments::handles(handles)?;
        let by = [arguments::number(dx)?, arguments::number(dy)?];
        shared.edit_detached(this.py(), |object| object.translate(&handles, by))
    }

    /// Removes a rectangle. Its handle never names another.
    fn remove(this: &Bound<'_, Self>, handle: &Any<'_>) -> PyResult<()> {
        let shared = &this.as_super().get().shared;
        let handle = arguments::handle(handle)?;
        shared.edit(this.py(), |object| object.remove(handle))
    }

    /// Removes rectangles, all or none.
    fn remove_all(this: &Bound<'_, Self>, handles: &Any<'_>) -> PyResult<()> {
        let shared = &this.as_super().get().shared;
        let handles = arguments::handles(handles)?;
        shared.edit_detached(this.py(), |object| object.remove_all(&handles))
    }

    /// Takes a rectangle out and returns it. Its handle stays reserved for `restore`.
    fn detach<'py>(this: &Bound<'py, Self>, handle: &Any<'py>) -> PyResult<Any<'py>> {
        let view = this.as_super().get();
        let handle = arguments::handle(handle)?;
        let rect = view
            .shared
            .edit(this.py(), |object| object.detach(handle))?;
        results::rect(this.py(), view.precision.grid, rect)
    }

    /// Adds a rectangle under a detached handle. Without a set, it joins the one that it left.
    #[pyo3(signature = (handle, rect, set = None, *, layout = None))]
    fn restore(
        this: &Bound<'_, Self>,
        handle: &Any<'_>,
        rect: &Any<'_>,
        set: Option<&str>,
        layout: Option<&str>,
    ) -> PyResult<()> {
        let view = this.as_super().get();
        let handle = arguments::handle(handle)?;
        let rect = arguments::rect(rect, layout, view.precision)?;
        let set = set.map(set_named).transpose().or_raise()?;
        view.shared
            .edit(this.py(), |object| object.restore(handle, set, rect))
    }

    /// Gives up a detached handle.
    fn release(this: &Bound<'_, Self>, handle: &Any<'_>) -> PyResult<()> {
        let shared = &this.as_super().get().shared;
        let handle = arguments::handle(handle)?;
        shared.edit(this.py(), |object| object.release(handle))
    }

    /// Goes back or forward to a snapshot of this union, handles included.
    fn revert(this: &Bound<'_, Self>, snapshot: &View) -> PyResult<()> {
        let shared = &this.as_super().get().shared;
        let wanted = snapshot.shared.frozen(this.py())?;
        shared.edit_detached(this.py(), |object| object.revert(&wanted))
    }

    /// Removes every rectangle.
    fn clear(this: &Bound<'_, Self>) -> PyResult<()> {
        let shared = &this.as_super().get().shared;
        shared.edit_detached(this.py(), Object::clear)
    }
}

/// Rectangles under handles, with the exact figures of their union always at hand.
///
/// Numbers are rounded to `decimals`. Without that they must be whole, or if `rects` come from a file,
/// have no more decimals than that has. With `layout="xywh"`, `rects` are a corner and a size.
#[pyclass(frozen, subclass, extends = Editable, module = "rectunion")]
#[derive(Debug)]
pub struct Union;

#[pymethods]
impl Union {
    #[new]
    #[pyo3(signature = (rects = None, *, decimals = None, layout = None))]
    fn new(
        py: Python<'_>,
        rects: Option<&Any<'_>>,
        decimals: Option<i64>,
        layout: Option<&str>,
    ) -> PyResult<PyClassInitializer<Self>> {
        let object = build(py, Object::union, [rects, None], decimals, layout)?;
        Ok(editable(object).add_subclass(Self))
    }

    /// Adds (x0, y0, x1, y1), and returns its handle.
    #[pyo3(signature = (rect, *, layout = None))]
    fn insert(this: &Bound<'_, Self>, rect: &Any<'_>, layout: Option<&str>) -> PyResult<u64> {
        insert(this.as_super(), Set::A, rect, layout)
    }

    /// Adds many rectangles or none, and returns their handles in order.
    #[pyo3(signature = (rects, *, layout = None))]
    fn insert_all<'py>(
        this: &Bound<'py, Self>,
        rects: &Any<'py>,
        layout: Option<&str>,
    ) -> PyResult<Any<'py>> {
        insert_all(this.as_super(), Set::A, rects, layout)
    }
}

/// Two sets of rectangles, with the figures of every operation on them always at hand.
///
/// `decimals` and `layout` are as for a `Union`.
#[pyclass(frozen, subclass, extends = Editable, module = "rectunion")]
#[derive(Debug)]
pub struct UnionPair;

#[pymethods]
impl UnionPair {
    #[new]
    #[pyo3(signature = (a = None, b = None, *, decimals = None, layout = None))]
    fn new(
        py: Python<'_>,
        a: Option<&Any<'_>>,
        b: Option<&Any<'_>>,
        decimals: Option<i64>,
        layout: Option<&str>,
    ) -> PyResult<PyClassInitializer<Self>> {
        let object = build(py, Object::pair, [a, b], decimals, layout)?;
        Ok(editable(object).add_subclass(Self))
    }

    /// Adds (x0, y0, x1, y1) to a set, and returns its handle.
    #[pyo3(signature = (set, rect, *, layout = None))]
    fn insert(
        this: &Bound<'_, Self>,
        set: &str,
        rect: &Any<'_>,
        layout: Option<&str>,
    ) -> PyResult<u64> {
        insert(this.as_super(), set_named(set).or_raise()?, rect, layout)
    }

    /// Adds many rectangles to a set or none, and returns their handles in order.
    #[pyo3(signature = (set, rects, *, layout = None))]
    fn insert_all<'py>(
        this: &Bound<'py, Self>,
        set: &str,
        rects: &Any<'py>,
        layout: Option<&str>,
    ) -> PyResult<Any<'py>> {
        insert_all(this.as_super(), set_named(set).or_raise()?, rects, layout)
    }
}

fn editable(object: Object) -> PyClassInitializer<Editable> {
    PyClassInitializer::from(View::new(object)).add_subclass(Editable)
}

fn build(
    py: Python<'_>,
    empty: fn(Precision) -> Object,
    sets: [Option<&Any<'_>>; 2],
    decimals: Option<i64>,
    layout: Option<&str>,
) -> PyResult<Object> {
    if let Some(object) = sets[0].and_then(copying::finished) {
        return Ok(object);
    }
    if layout.is_some() && sets.iter().all(Option::is_none) {
        return Err(Error::new_err(
            "a layout applies only to the rectangles of the same call: give it to `insert`, \
             `insert_all`, `set` or `set_all`",
        ));
    }
    let sets = arguments::sets(sets, layout)?;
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
    object.or_raise()
}

fn insert(
    this: &Bound<'_, Editable>,
    set: Set,
    rect: &Any<'_>,
    layout: Option<&str>,
) -> PyResult<u64> {
    let view = this.as_super().get();
    let rect = arguments::rect(rect, layout, view.precision)?;
    view.shared
        .edit(this.py(), |object| object.insert(set, rect))
}

fn insert_all<'py>(
    this: &Bound<'py, Editable>,
    set: Set,
    rects: &Any<'py>,
    layout: Option<&str>,
) -> PyResult<Any<'py>> {
    let view = this.as_super().get();
    let rects = arguments::rects(rects, layout)?;
    let insert = |object: &mut Object| object.insert_all(set, view.precision.rects(rects)?);
    arrays::of_handles(this.py(), view.shared.edit_detached(this.py(), insert)?)
}

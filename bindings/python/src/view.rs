//! The queries of unions, pairs and snapshots.

use std::sync::{Mutex, MutexGuard, PoisonError};

use pyo3::prelude::*;
use pyo3::sync::MutexExt;
use pyo3::types::{PyIterator, PyList};
use rectunion::Op;
use rectunion::batch::DEFAULT_MAX_EDGES;
use rectunion::foreign::{self, Object, Precision, Refusal, op_named, set_name};

use crate::arguments::{self, Any};
use crate::errors::OrRaise;
use crate::one_shot::Steps;
use crate::{arrays, results};

/// The queries of a union, a pair or a snapshot. It iterates over its handles.
#[pyclass(frozen, subclass, weakref, mapping, module = "rectunion")]
#[derive(Debug)]
pub struct View {
    /// No Python code runs while this is locked, since that could ask for it again.
    object: Mutex<Object>,
    pub precision: Precision,
}

/// A union or a pair as it was at one moment.
#[pyclass(frozen, extends = View, module = "rectunion")]
#[derive(Debug)]
pub struct Snapshot;

impl View {
    pub fn new(object: Object) -> Self {
        Self {
            precision: object.precision(),
            object: Mutex::new(object),
        }
    }

    /// The object itself refuses calls once an edit has panicked, so poison says nothing new.
    #[inline]
    pub fn lock(&self, py: Python<'_>) -> MutexGuard<'_, Object> {
        (self.object.lock_py_attached(py)).unwrap_or_else(PoisonError::into_inner)
    }

    /// Makes a long edit without the GIL.
    pub fn edit_detached<T: Send>(
        &self,
        py: Python<'_>,
        edit: impl FnOnce(&mut Object) -> Result<T, Refusal> + Send,
    ) -> PyResult<T> {
        let lock = || self.object.lock().unwrap_or_else(PoisonError::into_inner);
        py.detach(|| edit(&mut lock())).or_raise()
    }

    #[inline]
    fn ask<T>(
        &self,
        py: Python<'_>,
        query: impl FnOnce(foreign::View<'_>) -> Result<T, Refusal>,
    ) -> PyResult<T> {
        let answer = self.lock(py).view().and_then(query);
        answer.or_raise()
    }

    /// Answers a long query from a snapshot, so that other threads can run and edit meanwhile.
    fn ask_detached<T: Send>(
        &self,
        py: Python<'_>,
        query: impl FnOnce(foreign::View<'_>) -> Result<T, Refusal> + Send,
    ) -> PyResult<T> {
        let frozen = self.lock(py).frozen();
        py.detach(|| query(frozen?.view()?)).or_raise()
    }
}

#[pymethods]
impl View {
    /// The covered area, in O(1).
    #[getter]
    fn area<'py>(&self, py: Python<'py>) -> PyResult<Any<'py>> {
        let measure = self.ask(py, |view| Ok(view.measure(Op::Or, None)))?;
        results::area(py, self.precision.grid, measure.area())
    }

    /// The length of the boundary, holes included, in O(1).
    #[getter]
    fn perimeter<'py>(&self, py: Python<'py>) -> PyResult<Any<'py>> {
        let measure = self.ask(py, |view| Ok(view.measure(Op::Or, None)))?;
        results::length(py, self.precision.grid, measure.perimeter())
    }

    /// The two sets' intersection over union, or None if neither covers anything.
    #[getter]
    fn iou(&self, py: Python<'_>) -> PyResult<Option<f64>> {
        self.ask(py, |view| Ok(view.iou()))
    }

    /// How many decimals of each number are kept.
    #[getter]
    fn decimals(&self) -> u32 {
        self.precision.grid.decimals()
    }

    /// The figures of an operation's result, or of its part in a half-open window.
    #[pyo3(signature = (op = "or", *, window = None))]
    fn measure<'py>(
        &self,
        py: Python<'py>,
        op: &str,
        window: Option<&Any<'py>>,
    ) -> PyResult<Any<'py>> {
        let window = (window.map(|it| arguments::rect(it, self.precision))).transpose()?;
        let measure = self.ask(py, |view| Ok(view.measure(op_named(op)?, window)))?;
        results::measure(py, self.precision.grid, measure)
    }

    /// The figures that moving or resizing a rectangle would give. Nothing changes.
    #[pyo3(signature = (handle, rect, op = "or"))]
    fn measure_if_set<'py>(
        &self,
        handle: &Any<'py>,
        rect: &Any<'py>,
        op: &str,
    ) -> PyResult<Any<'py>> {
        let py = handle.py();
        let handle = arguments::handle(handle)?;
        let rect = arguments::rect(rect, self.precision)?;
        let measure = self.ask(py, |view| view.measure_if_set(op_named(op)?, handle, rect))?;
        results::measure(py, self.precision.grid, measure)
    }

    /// The area that a rectangle covers and no other of its set does.
    fn sole_area<'py>(&self, py: Python<'py>, handle: &Any<'py>) -> PyResult<Any<'py>> {
        let handle = arguments::handle(handle)?;
        results::area(
            py,
            self.precision.grid,
            self.ask(py, |view| view.sole_area(handle))?,
        )
    }

    /// Whether a point lies inside or on the boundary.
    #[pyo3(signature = (x, y, op = "or"))]
    fn covers(&self, py: Python<'_>, x: &Any<'_>, y: &Any<'_>, op: &str) -> PyResult<bool> {
        let point = [arguments::number(x)?, arguments::number(y)?];
        self.ask(py, |view| view.covers(op_named(op)?, point))
    }

    /// The region as polygons with holes.
    #[pyo3(signature = (op = "or", *, max_edges = DEFAULT_MAX_EDGES))]
    fn outline<'py>(&self, py: Python<'py>, op: &str, max_edges: u64) -> PyResult<Any<'py>> {
        let polygons =
            self.ask_detached(py, |view| view.fixed().outline(op_named(op)?, max_edges))?;
        results::outline(py, self.precision, &polygons)
    }

    /// What is covered of windows of a size, one every step.
    #[pyo3(signature = (op = "or", *, size, step = None, bounds = None))]
    fn density<'py>(
        &self,
        op: &str,
        size: &Any<'py>,
        step: Option<&Any<'py>>,
        bounds: Option<&Any<'py>>,
    ) -> PyResult<Any<'py>> {
        let py = size.py();
        let steps = Steps::new(size, step, bounds)?;
        let density = self.ask_detached(py, |view| steps.density(&view.fixed(), op))?;
        results::density(py, self.precision, &density)
    }

    /// A frozen copy with the same handles, in O(1).
    fn snapshot(&self, py: Python<'_>) -> PyResult<Py<Snapshot>> {
        let frozen = self.lock(py).frozen();
        Py::new(
            py,
            PyClassInitializer::from(Self::new(frozen.or_raise()?)).add_subclass(Snapshot),
        )
    }

    /// The set that a rectangle is in.
    fn set_of(&self, py: Python<'_>, handle: &Any<'_>) -> PyResult<&'static str> {
        let handle = arguments::handle(handle)?;
        self.ask(py, |view| Ok(set_name(view.get(handle)?.0)))
    }

    /// Every handle.
    fn handles<'py>(&self, py: Python<'py>) -> PyResult<Any<'py>> {
        arrays::of_handles(py, self.ask_detached(py, |view| Ok(view.handles()))?)
    }

    /// Every rectangle to the nearest floats, in the order of `handles`.
    fn rects<'py>(&self, py: Python<'py>) -> PyResult<Any<'py>> {
        let rects = self.ask_detached(py, |view| Ok(view.rects()))?;
        arrays::of_rects(py, rects.into_iter().map(|(_, rect)| rect), self.precision)
    }

    fn __getitem__<'py>(&self, py: Python<'py>, handle: &Any<'py>) -> PyResult<Any<'py>> {
        let handle = arguments::handle(handle)?;
        let (_, rect) = self.ask(py, |view| view.get(handle))?;
        results::rect(py, self.precision.grid, rect)
    }

    fn __contains__(&self, py: Python<'_>, handle: &Any<'_>) -> PyResult<bool> {
        let handle = arguments::handle(handle).ok();
        self.ask(py, |view| Ok(handle.is_some_and(|it| view.get(it).is_ok())))
    }

    fn __iter__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyIterator>> {
        PyList::new(py, self.ask(py, |view| Ok(view.handles()))?)?.try_iter()
    }

    fn __len__(&self, py: Python<'_>) -> PyResult<usize> {
        self.ask(py, |view| Ok(view.len()))
    }

    fn __repr__(this: &Bound<'_, Self>) -> PyResult<String> {
        let (py, view) = (this.py(), this.get());
        Ok(format!(
            "<{} of {} rectangles, area {}, perimeter {}>",
            this.get_type().name()?,
            view.__len__(py)?,
            view.area(py)?,
            view.perimeter(py)?
        ))
    }
}

//! The queries of unions, pairs and snapshots.

use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyIterator, PyList, PyString};
use rectunion::batch::DEFAULT_MAX_EDGES;
use rectunion::foreign::{self, Object, Precision, op_named, set_name, set_named};
use rectunion::{Op, Rect, Set};

use crate::arguments::{self, Any};
use crate::errors::OrRaise;
use crate::one_shot::Steps;
use crate::shared::Shared;
use crate::{arrays, copying, results};

/// The queries of a union, a pair or a snapshot. It iterates over its handles.
#[pyclass(frozen, subclass, weakref, mapping, module = "rectunion")]
#[derive(Debug)]
pub struct View {
    pub shared: Shared,
    is_pair: bool,
    pub precision: Precision,
}

/// A union or a pair as it was at one moment.
#[pyclass(frozen, extends = View, module = "rectunion")]
#[derive(Debug)]
pub struct Snapshot;

impl Snapshot {
    pub fn new(py: Python<'_>, frozen: Object) -> PyResult<Bound<'_, Self>> {
        Bound::new(
            py,
            PyClassInitializer::from(View::new(frozen)).add_subclass(Self),
        )
    }
}

impl View {
    pub fn new(object: Object) -> Self {
        Self {
            precision: object.precision(),
            is_pair: object.is_pair(),
            shared: Shared::new(object),
        }
    }

    /// The set and the rectangle of each of these handles, or else of all.
    fn rows(&self, py: Python<'_>, handles: Option<&Any<'_>>) -> PyResult<Vec<(Set, Rect)>> {
        let handles = handles.map(arguments::handles).transpose()?;
        self.shared.ask_detached(py, |view| match handles {
            Some(handles) => view.get_all(&handles),
            None => Ok(view.rects()),
        })
    }
}

#[pymethods]
impl View {
    /// The covered area, in O(1).
    #[getter]
    fn area<'py>(&self, py: Python<'py>) -> PyResult<Any<'py>> {
        let measure = self.shared.ask(py, |view| Ok(view.measure(Op::Or, None)))?;
        results::area(py, self.precision.grid, measure.area())
    }

    /// The length of the boundary, holes included, in O(1).
    #[getter]
    fn perimeter<'py>(&self, py: Python<'py>) -> PyResult<Any<'py>> {
        let measure = self.shared.ask(py, |view| Ok(view.measure(Op::Or, None)))?;
        results::length(py, self.precision.grid, measure.perimeter())
    }

    /// The nearest float to the area.
    #[getter]
    fn area_float(&self, py: Python<'_>) -> PyResult<f64> {
        let measure = self.shared.ask(py, |view| Ok(view.measure(Op::Or, None)))?;
        Ok(self.precision.grid.area(measure.area()).to_f64())
    }

    /// The nearest float to the perimeter.
    #[getter]
    fn perimeter_float(&self, py: Python<'_>) -> PyResult<f64> {
        let measure = self.shared.ask(py, |view| Ok(view.measure(Op::Or, None)))?;
        Ok(self.precision.grid.length(measure.perimeter()).to_f64())
    }

    /// The sum of the rectangles' own areas, in O(1).
    #[getter]
    fn summed_area<'py>(&self, py: Python<'py>) -> PyResult<Any<'py>> {
        let sum = self.shared.ask(py, |view| Ok(view.summed_area()))?;
        results::figure(py, self.precision.grid, &sum)
    }

    /// How much the summed area exceeds the area, in O(1).
    #[getter]
    fn overlap<'py>(&self, py: Python<'py>) -> PyResult<Any<'py>> {
        let excess = self.shared.ask(py, |view| Ok(view.overlap()))?;
        results::figure(py, self.precision.grid, &excess)
    }

    /// The box around all the rectangles, or None if there are none.
    #[getter]
    fn bounds<'py>(&self, py: Python<'py>) -> PyResult<Option<Any<'py>>> {
        let bounds = self.shared.indexed(py)?.ask(py, |view| Ok(view.bounds()))?;
        (bounds.map(|rect| results::rect(py, self.precision.grid, rect))).transpose()
    }

    /// The two sets' intersection over union, or None if neither covers anything.
    #[getter]
    fn iou(&self, py: Python<'_>) -> PyResult<Option<f64>> {
        self.shared.ask(py, |view| Ok(view.iou()))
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
        let window = (window.map(|it| arguments::rect(it, None, self.precision))).transpose()?;
        let measure = self
            .shared
            .ask(py, |view| Ok(view.measure(op_named(op)?, window)))?;
        results::measure(py, self.precision.grid, measure)
    }

    /// The figures that moving or resizing a rectangle would give. Nothing changes.
    #[pyo3(signature = (handle, rect, op = "or", *, layout = None))]
    fn measure_if_set<'py>(
        &self,
        handle: &Any<'py>,
        rect: &Any<'py>,
        op: &str,
        layout: Option<&str>,
    ) -> PyResult<Any<'py>> {
        let py = handle.py();
        let handle = arguments::handle(handle)?;
        let rect = arguments::rect(rect, layout, self.precision)?;
        let measure = self
            .shared
            .ask(py, |view| view.measure_if_set(op_named(op)?, handle, rect))?;
        results::measure(py, self.precision.grid, measure)
    }

    /// The figures that inserting a rectangle would give. Nothing changes.
    ///
    /// As with `insert`, a union takes `(rect, op)` and a pair takes `(set, rect, op)`.
    #[pyo3(
        signature = (first, second = None, /, op = None, *, layout = None),
        text_signature = "($self, set_or_rect, rect_or_op=..., /, op='or', *, layout=None)"
    )]
    fn measure_if_insert<'py>(
        &self,
        first: &Any<'py>,
        second: Option<&Any<'py>>,
        op: Option<&str>,
        layout: Option<&str>,
    ) -> PyResult<Any<'py>> {
        let py = first.py();
        let (set, rect, op) = match (first.cast::<PyString>().ok(), second, op) {
            (Some(set), Some(rect), op) => (set_named(set.to_str()?).or_raise()?, rect, op),
            (None, None, op) if !self.is_pair => (Set::A, first, op),
            (None, Some(op), None) if !self.is_pair => (Set::A, first, Some(op.extract()?)),
            _ => {
                let usage = "expected (rect, op) for a union, or (set, rect, op) for a pair";
                return Err(PyTypeError::new_err(usage));
            }
        };
        let rect = arguments::rect(rect, layout, self.precision)?;
        let op = op.map_or(Ok(Op::Or), op_named).or_raise()?;
        let measure = self
            .shared
            .ask(py, |view| view.measure_if_insert(op, set, rect))?;
        results::measure(py, self.precision.grid, measure)
    }

    /// The figures that removing a rectangle would give. Nothing changes.
    #[pyo3(signature = (handle, op = "or"))]
    fn measure_if_remove<'py>(&self, handle: &Any<'py>, op: &str) -> PyResult<Any<'py>> {
        let (py, handle) = (handle.py(), arguments::handle(handle)?);
        let measure = self
            .shared
            .ask(py, |view| view.measure_if_remove(op_named(op)?, handle))?;
        results::measure(py, self.precision.grid, measure)
    }

    /// The area that a rectangle covers and no other of its set does.
    fn sole_area<'py>(&self, py: Python<'py>, handle: &Any<'py>) -> PyResult<Any<'py>> {
        let handle = arguments::handle(handle)?;
        results::area(
            py,
            self.precision.grid,
            self.shared.ask(py, |view| view.sole_area(handle))?,
        )
    }

    /// Whether a point lies inside or on the boundary.
    #[pyo3(signature = (x, y, op = "or"))]
    fn covers(&self, py: Python<'_>, x: &Any<'_>, y: &Any<'_>, op: &str) -> PyResult<bool> {
        let point = [arguments::number(x)?, arguments::number(y)?];
        self.shared
            .ask(py, |view| view.covers(op_named(op)?, point))
    }

    /// The handles of the rectangles that have a point inside them or on an edge.
    #[pyo3(signature = (x, y, op = "or"))]
    fn at<'py>(&self, x: &Any<'py>, y: &Any<'py>, op: &str) -> PyResult<Any<'py>> {
        let (py, point) = (x.py(), [arguments::number(x)?, arguments::number(y)?]);
        let find = |view: foreign::View<'_>| view.at(op_named(op)?, point);
        arrays::of_handles(py, self.shared.indexed(py)?.ask(py, find)?)
    }

    /// The handles of the rectangles that meet a window. A shared edge or corner is enough.
    #[pyo3(signature = (window, op = "or"))]
    fn overlapping<'py>(&self, py: Python<'py>, window: &Any<'py>, op: &str) -> PyResult<Any<'py>> {
        let window = arguments::window(window)?;
        let find = |view: foreign::View<'_>| view.overlapping(op_named(op)?, window);
        arrays::of_handles(py, self.shared.indexed(py)?.ask_detached(py, find)?)
    }

    /// The handles of the rectangles that lie wholly in a window, its frame included.
    #[pyo3(signature = (window, op = "or"))]
    fn within<'py>(&self, py: Python<'py>, window: &Any<'py>, op: &str) -> PyResult<Any<'py>> {
        let window = arguments::window(window)?;
        let find = |view: foreign::View<'_>| view.within(op_named(op)?, window);
        arrays::of_handles(py, self.shared.indexed(py)?.ask_detached(py, find)?)
    }

    /// A handle, and then all that are joined to it through overlaps and shared stretches of edge.
    #[pyo3(signature = (handle, op = "or"))]
    fn connected<'py>(&self, py: Python<'py>, handle: &Any<'py>, op: &str) -> PyResult<Any<'py>> {
        let handle = arguments::handle(handle)?;
        let find = |view: foreign::View<'_>| view.connected(op_named(op)?, handle);
        arrays::of_handles(py, self.shared.indexed(py)?.ask_detached(py, find)?)
    }

    /// The boundary in a window, with a segment x0, y0, x1, y1 in each row.
    #[pyo3(signature = (window, op = "or", *, max_edges = DEFAULT_MAX_EDGES as usize))]
    fn boundary<'py>(&self, window: &Any<'py>, op: &str, max_edges: usize) -> PyResult<Any<'py>> {
        let (py, window) = (window.py(), arguments::window(window)?);
        let edges = (self.shared)
            .ask_detached(py, |view| view.boundary(op_named(op)?, window, max_edges))?;
        arrays::of_edges(py, edges, self.precision)
    }

    /// The region as rectangles that do not overlap.
    #[pyo3(signature = (op = "or", *, max_edges = DEFAULT_MAX_EDGES))]
    fn disjoint<'py>(&self, py: Python<'py>, op: &str, max_edges: u64) -> PyResult<Any<'py>> {
        let rects = (self.shared)
            .ask_detached(py, |view| view.fixed().disjoint(op_named(op)?, max_edges))?;
        arrays::of_rects(py, rects.into_iter(), self.precision)
    }

    /// The bounds and figures of each connected piece of the region.
    #[pyo3(signature = (op = "or", *, max_edges = DEFAULT_MAX_EDGES))]
    fn pieces<'py>(&self, py: Python<'py>, op: &str, max_edges: u64) -> PyResult<Vec<Any<'py>>> {
        let pieces =
            (self.shared).ask_detached(py, |view| view.fixed().pieces(op_named(op)?, max_edges))?;
        results::pieces(py, self.precision.grid, &pieces)
    }

    /// The region as polygons with holes.
    #[pyo3(signature = (op = "or", *, max_edges = DEFAULT_MAX_EDGES))]
    fn outline<'py>(&self, py: Python<'py>, op: &str, max_edges: u64) -> PyResult<Any<'py>> {
        let polygons = self
            .shared
            .ask_detached(py, |view| view.fixed().outline(op_named(op)?, max_edges))?;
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
        let density = self
            .shared
            .ask_detached(py, |view| steps.density(&view.fixed(), op))?;
        results::density(py, self.precision, &density)
    }

    /// A frozen copy with the same handles, in O(1).
    fn snapshot<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, Snapshot>> {
        Snapshot::new(py, self.shared.frozen(py)?)
    }

    /// What was added, removed and moved since a snapshot of the same union.
    fn changes<'py>(&self, py: Python<'py>, snapshot: &Self) -> PyResult<Any<'py>> {
        let other = snapshot.shared.frozen(py)?;
        let changes = self
            .shared
            .ask_detached(py, |view| view.changes(other.view()?))?;
        results::changes(py, changes)
    }

    /// The rectangles, their handles and the decimals, for `from_bytes`.
    fn to_bytes<'py>(this: &Bound<'py, Self>) -> PyResult<Bound<'py, PyBytes>> {
        copying::to_bytes(this)
    }

    /// Another of its class, with the same rectangles under the same handles.
    fn copy<'py>(this: &Bound<'py, Self>) -> PyResult<Any<'py>> {
        copying::copy(this, None)
    }

    /// The set that a rectangle is in.
    fn set_of(&self, py: Python<'_>, handle: &Any<'_>) -> PyResult<&'static str> {
        let handle = arguments::handle(handle)?;
        self.shared
            .ask(py, |view| Ok(set_name(view.get(handle)?.0)))
    }

    /// Every handle.
    fn handles<'py>(&self, py: Python<'py>) -> PyResult<Any<'py>> {
        arrays::of_handles(py, self.shared.ask_detached(py, |view| Ok(view.handles()))?)
    }

    /// The rectangles of these handles to the nearest floats, or else all in the order of `handles()`.
    #[pyo3(signature = (handles = None))]
    fn rects<'py>(&self, py: Python<'py>, handles: Option<&Any<'py>>) -> PyResult<Any<'py>> {
        let rects = self.rows(py, handles)?.into_iter().map(|(_, rect)| rect);
        arrays::of_rects(py, rects, self.precision)
    }

    /// The set, "a" or "b", of each of these handles, or else of all in the order of `handles()`.
    #[pyo3(signature = (handles = None))]
    fn sets<'py>(&self, py: Python<'py>, handles: Option<&Any<'py>>) -> PyResult<Any<'py>> {
        arrays::of_sets(py, self.rows(py, handles)?.into_iter().map(|(set, _)| set))
    }

    fn __copy__<'py>(this: &Bound<'py, Self>) -> PyResult<Any<'py>> {
        copying::copy(this, None)
    }

    fn __deepcopy__<'py>(this: &Bound<'py, Self>, memo: &Any<'py>) -> PyResult<Any<'py>> {
        copying::copy(this, Some(memo))
    }

    fn __reduce__<'py>(this: &Bound<'py, Self>) -> PyResult<Any<'py>> {
        copying::reduce(this)
    }

    fn __getitem__<'py>(&self, py: Python<'py>, handle: &Any<'py>) -> PyResult<Any<'py>> {
        let handle = arguments::handle(handle)?;
        let (_, rect) = self.shared.ask(py, |view| view.get(handle))?;
        results::rect(py, self.precision.grid, rect)
    }

    fn __contains__(&self, py: Python<'_>, handle: &Any<'_>) -> PyResult<bool> {
        let handle = arguments::handle(handle).ok();
        self.shared
            .ask(py, |view| Ok(handle.is_some_and(|it| view.get(it).is_ok())))
    }

    fn __iter__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyIterator>> {
        PyList::new(py, self.shared.ask(py, |view| Ok(view.handles()))?)?.try_iter()
    }

    fn __len__(&self, py: Python<'_>) -> PyResult<usize> {
        self.shared.ask(py, |view| Ok(view.len()))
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

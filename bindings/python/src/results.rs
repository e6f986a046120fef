//! From the library's values to Python's.

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyTuple, PyType};
use rectunion::batch::{Polygon, Ring};
use rectunion::foreign::{Density, Precision};
use rectunion::geometry::Coord;
use rectunion::{Grid, Measure, Rect};

use crate::arguments::Any;
use crate::arrays;

/// One of the classes in `_values.py`.
pub fn class<'py>(py: Python<'py>, name: &str) -> PyResult<Any<'py>> {
    static VALUES: PyOnceLock<Py<PyModule>> = PyOnceLock::new();
    let module =
        VALUES.get_or_try_init(py, || py.import("rectunion._values").map(Bound::unbind))?;
    module.bind(py).getattr(name)
}

/// `digits / 10^decimals`: an `int` if there are no decimals, and else a `Decimal`.
fn exact(py: Python<'_>, mut digits: i128, mut decimals: u32) -> PyResult<Any<'_>> {
    static DECIMAL: PyOnceLock<Py<PyType>> = PyOnceLock::new();
    if decimals == 0 {
        // Python converts a machine word far more quickly.
        return match i64::try_from(digits) {
            Ok(word) => word.into_bound_py_any(py),
            Err(_) => digits.into_bound_py_any(py),
        };
    }
    // A `Decimal` would print trailing zeros.
    while decimals > 0 && digits % 10 == 0 {
        digits /= 10;
        decimals -= 1;
    }
    let mut text = String::with_capacity(48);
    text += itoa::Buffer::new().format(digits);
    text += "e-";
    text += itoa::Buffer::new().format(decimals);
    DECIMAL.import(py, "decimal", "Decimal")?.call1((text,))
}

// No area or length reaches 2^127.
pub fn area(py: Python<'_>, grid: Grid, steps: u128) -> PyResult<Any<'_>> {
    exact(py, steps.cast_signed(), 2 * grid.decimals())
}

pub fn length(py: Python<'_>, grid: Grid, steps: u128) -> PyResult<Any<'_>> {
    exact(py, steps.cast_signed(), grid.decimals())
}

pub fn rect(py: Python<'_>, grid: Grid, rect: Rect) -> PyResult<Any<'_>> {
    let position = |at: Coord| exact(py, at.into(), grid.decimals());
    let [x0, y0, x1, y1] = <[Coord; 4]>::from(rect).map(position);
    (x0?, y0?, x1?, y1?).into_bound_py_any(py)
}

pub fn measure(py: Python<'_>, grid: Grid, measure: Measure) -> PyResult<Any<'_>> {
    let area = area(py, grid, measure.area())?;
    class(py, "Measure")?.call1((area, length(py, grid, measure.perimeter())?))
}

pub fn outline<'py>(
    py: Python<'py>,
    precision: Precision,
    polygons: &[Polygon],
) -> PyResult<Any<'py>> {
    let ring = |ring: &Ring| {
        let corners = precision.closed_ring(ring).map(|[x, y]| (x, y));
        PyTuple::new(py, corners.collect::<Vec<_>>())
    };
    let polygon_class = class(py, "Polygon")?;
    let polygon = |polygon: &Polygon| {
        // Millions of corners take seconds, in which Ctrl+C should work.
        py.check_signals()?;
        let holes = polygon
            .holes()
            .iter()
            .map(ring)
            .collect::<PyResult<Vec<_>>>()?;
        let measure = polygon.measure();
        polygon_class.call1((
            ring(polygon.exterior())?,
            PyTuple::new(py, holes)?,
            area(py, precision.grid, measure.area())?,
            length(py, precision.grid, measure.perimeter())?,
        ))
    };
    let polygons = polygons.iter().map(polygon).collect::<PyResult<Vec<_>>>()?;
    class(py, "Outline")?.call1((polygons,))
}

pub fn density<'py>(
    py: Python<'py>,
    precision: Precision,
    density: &Density,
) -> PyResult<Any<'py>> {
    let rows = density.windows.rows();
    let columns = density.windows.columns();
    let corners = density.windows.iter().flat_map(|it| precision.corners(it));
    let areas = density
        .areas
        .iter()
        .map(|&area| precision.grid.area(area).to_f64());
    class(py, "Density")?.call1((
        arrays::of_floats(py, &[rows, columns, 4], corners)?,
        arrays::of_floats(py, &[rows, columns], areas)?,
        arrays::of_floats(py, &[rows, columns], density.fractions())?,
    ))
}

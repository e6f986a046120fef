//! From the library's values to Python's.

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyInt, PyTuple, PyType};
use rectunion::batch::{Piece, Polygon, Ring};
use rectunion::foreign::{Changes, Density, Precision};
use rectunion::geometry::{Coord, Figure};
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

fn decimal_class(py: Python<'_>) -> PyResult<&Bound<'_, PyType>> {
    static DECIMAL: PyOnceLock<Py<PyType>> = PyOnceLock::new();
    DECIMAL.import(py, "decimal", "Decimal")
}

/// Issues a warning of one of the classes in `_values.py`.
pub fn warn(py: Python<'_>, category: &str, message: &str) -> PyResult<()> {
    let arguments = (message, class(py, category)?);
    py.import("warnings")?
        .call_method1("warn", arguments)
        .map(drop)
}

/// `digits / 10^decimals`: an `int` if there are no decimals, and else a `Decimal`.
fn exact(py: Python<'_>, mut digits: i128, mut decimals: u32) -> PyResult<Any<'_>> {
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
    decimal_class(py)?.call1((text,))
}

// No area or length reaches 2^127.
pub fn area(py: Python<'_>, grid: Grid, steps: u128) -> PyResult<Any<'_>> {
    exact(py, steps.cast_signed(), 2 * grid.decimals())
}

pub fn length(py: Python<'_>, grid: Grid, steps: u128) -> PyResult<Any<'_>> {
    exact(py, steps.cast_signed(), grid.decimals())
}

/// A sum of areas, which may have any number of digits.
pub fn figure<'py>(py: Python<'py>, grid: Grid, figure: &Figure) -> PyResult<Any<'py>> {
    let class = match grid.decimals() {
        0 => py.get_type::<PyInt>(),
        _ => decimal_class(py)?.clone(),
    };
    class.call1((figure.to_string(),))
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

pub fn pieces<'py>(py: Python<'py>, grid: Grid, pieces: &[Piece]) -> PyResult<Vec<Any<'py>>> {
    let piece_class = class(py, "Piece")?;
    let piece = |piece: &Piece| {
        py.check_signals()?;
        piece_class.call1((
            rect(py, grid, piece.bounds())?,
            area(py, grid, piece.area())?,
            length(py, grid, piece.perimeter())?,
            piece.holes(),
        ))
    };
    pieces.iter().map(piece).collect()
}

pub fn changes(py: Python<'_>, changes: Changes) -> PyResult<Any<'_>> {
    class(py, "Changes")?.call1((
        arrays::of_handles(py, changes.added)?,
        arrays::of_handles(py, changes.removed)?,
        arrays::of_handles(py, changes.moved)?,
    ))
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

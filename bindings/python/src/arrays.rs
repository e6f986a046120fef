//! NumPy's arrays, copied as bytes. That needs nothing of its C interface, so any version works.

use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyBytes, PyTuple};
use rectunion::Rect;
use rectunion::foreign::{Handle, Number, Precision, Rects};
use rectunion::formats::{self, Progress};

use crate::arguments::Any;
use crate::errors::Error;

/// Anything like an array, as one with a rectangle in each row.
pub fn table<'py>(value: &Any<'py>) -> PyResult<Any<'py>> {
    let numpy = value.py().import("numpy")?;
    if numpy
        .getattr("ma")?
        .call_method1("is_masked", (value,))?
        .is_truthy()?
    {
        return Err(Error::new_err("the array has masked values"));
    }
    let array = numpy.call_method1("asarray", (value,))?;
    let dtype = array.getattr("dtype")?;
    check_order(
        &value
            .getattr("columns")
            .or_else(|_| dtype.getattr("names"))?,
    )?;
    let has_rows_as_items = matches!(dtype.getattr("kind")?.extract()?, 'O' | 'V');
    let shape = array.getattr("shape")?;
    match shape.extract::<Vec<usize>>()?[..] {
        [_, 4] | [0] => Ok(array),
        [_] if has_rows_as_items => Ok(array),
        _ => Err(Error::new_err(format!(
            "expected an array of shape (n, 4), found {shape}"
        ))),
    }
}

/// Refuses named columns that would mean something other than x0, y0, x1, y1 in a file, such as x,
/// y, width, height. The reader of tables says what they mean.
fn check_order(names: &Any<'_>) -> PyResult<()> {
    let names = names
        .try_iter()
        .and_then(|names| names.map(|it| it?.extract()).collect());
    let Some(names) = names.ok().filter(|names: &Vec<String>| names.len() == 4) else {
        return Ok(());
    };
    let table = format!("{}\n1,2,30,50\n", names.join(","));
    let import = formats::read_from(table.as_bytes(), "", &Default::default(), &Progress::new());
    match import.ok().and_then(|it| it.drawing.rects().last()) {
        Some(rect) if Rect::new(1, 2, 30, 50) != Ok(rect) => Err(Error::new_err(format!(
            "the columns {} are not x0, y0, x1, y1: give two corners, in that order",
            names.join(", ")
        ))),
        _ => Ok(()),
    }
}

/// `None` if the array holds Python's objects, or records.
pub fn rects_of(array: &Any<'_>) -> PyResult<Option<Rects>> {
    let dtype = array.getattr("dtype")?;
    let kind: char = dtype.getattr("kind")?.extract()?;
    let bytes: usize = dtype.getattr("itemsize")?.extract()?;
    let large = |raw| {
        let value = u64::from_ne_bytes(raw);
        i64::try_from(value).map_or(Number::Exact(value.into()), Number::Whole)
    };
    Ok(Some(match (kind, bytes) {
        ('u', 8) => Rects::Mixed(items(array, "uint64", large)?),
        ('i' | 'u', _) => Rects::Wholes(items(array, "int64", i64::from_ne_bytes)?),
        ('f', ..=4) => Rects::Singles(items(array, "float32", f32::from_ne_bytes)?),
        ('f', _) => Rects::Doubles(items(array, "float64", f64::from_ne_bytes)?),
        ('O' | 'V', _) => return Ok(None),
        _ => {
            let name = dtype.getattr("name")?;
            return Err(PyTypeError::new_err(format!(
                "expected real numbers, found an array of {name}"
            )));
        }
    }))
}

fn items<T, const N: usize>(
    array: &Any<'_>,
    dtype: &str,
    item: impl Fn([u8; N]) -> T,
) -> PyResult<Vec<T>> {
    let numpy = array.py().import("numpy")?;
    let bytes = numpy
        .call_method1("asarray", (array, dtype))?
        .call_method0("tobytes")?;
    let (items, _) = bytes.cast::<PyBytes>()?.as_bytes().as_chunks();
    Ok(items.iter().copied().map(item).collect())
}

pub fn of_handles(py: Python<'_>, handles: Vec<Handle>) -> PyResult<Any<'_>> {
    let shape = [handles.len()];
    new(
        py,
        "uint64",
        &shape,
        handles.into_iter().map(u64::to_ne_bytes),
    )
}

pub fn of_floats<'py>(
    py: Python<'py>,
    shape: &[usize],
    floats: impl Iterator<Item = f64> + Send,
) -> PyResult<Any<'py>> {
    new(py, "float64", shape, floats.map(f64::to_ne_bytes))
}

pub fn of_rects<'py>(
    py: Python<'py>,
    rects: impl ExactSizeIterator<Item = Rect> + Send,
    precision: Precision,
) -> PyResult<Any<'py>> {
    of_floats(
        py,
        &[rects.len(), 4],
        rects.flat_map(|rect| precision.corners(rect)),
    )
}

fn new<'py>(
    py: Python<'py>,
    dtype: &str,
    shape: &[usize],
    items: impl Iterator<Item = [u8; 8]> + Send,
) -> PyResult<Any<'py>> {
    let items: Vec<_> = py.detach(|| items.collect());
    let buffer = PyByteArray::new(py, items.as_flattened());
    let flat = py
        .import("numpy")?
        .call_method1("frombuffer", (buffer, dtype))?;
    flat.call_method1("reshape", (PyTuple::new(py, shape)?,))
}

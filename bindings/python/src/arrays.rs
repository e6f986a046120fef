//! NumPy's arrays, copied as bytes. That needs nothing of its C interface, so any version works.

use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyByteArray, PyBytes, PyTuple};
use rectunion::foreign::{Handle, Number, Precision, Rects, set_name};
use rectunion::live::Edge;
use rectunion::{Rect, Set};

use crate::arguments::{self, Any};
use crate::errors::Error;

/// Fewer items are converted sooner than a busy thread would hand the GIL back.
const MANY_ITEMS: usize = 10_000;

pub fn numpy(py: Python<'_>) -> PyResult<&Bound<'_, PyModule>> {
    static NUMPY: PyOnceLock<Py<PyModule>> = PyOnceLock::new();
    let module = NUMPY.get_or_try_init(py, || py.import("numpy").map(Bound::unbind))?;
    Ok(module.bind(py))
}

/// Anything like an array, as a plain one.
pub fn plain<'py>(value: &Any<'py>) -> PyResult<Any<'py>> {
    let numpy = numpy(value.py())?;
    let array = numpy.call_method1("asarray", (value,))?;
    let is_masked = || numpy.getattr("ma")?.call_method1("is_masked", (value,));
    if !array.is(value) && is_masked()?.is_truthy()? {
        return Err(Error::new_err("the array has masked values"));
    }
    Ok(array)
}

fn kind(array: &Any<'_>) -> PyResult<char> {
    array.getattr("dtype")?.getattr("kind")?.extract()
}

/// Anything like an array, as one with a rectangle in each row.
pub fn table<'py>(value: &Any<'py>) -> PyResult<Any<'py>> {
    let array = plain(value)?;
    let shape = array.getattr("shape")?;
    match shape.extract::<Vec<usize>>()?[..] {
        [_, 4] | [0] => Ok(array),
        [_] if matches!(kind(&array)?, 'O' | 'V') => Ok(array),
        _ => Err(Error::new_err(format!(
            "expected an array of shape (n, 4), found {shape}"
        ))),
    }
}

/// The numbers in one column of a table, each as exact as its type has it.
pub fn column(value: &Any<'_>) -> PyResult<Vec<Number>> {
    let array = plain(value)?;
    if array.getattr("ndim")?.ne(1)? {
        return Err(Error::new_err(
            "expected a column with a number in each row",
        ));
    }
    Ok(match rects_of(&array)? {
        Some(Rects::Wholes(list)) => list.into_iter().map(Number::Whole).collect(),
        Some(Rects::Doubles(list)) => list.into_iter().map(Number::Double).collect(),
        Some(Rects::Singles(list)) => list.into_iter().map(Number::Single).collect(),
        Some(Rects::Mixed(list)) => list,
        Some(Rects::OnGrid(..)) | None => {
            let numbers = array.try_iter()?.map(|item| arguments::number(&item?));
            numbers.collect::<PyResult<_>>()?
        }
    })
}

/// `None` unless it is a flat array of integers.
pub fn handles_of(value: &Any<'_>) -> PyResult<Option<Vec<Handle>>> {
    let array = plain(value)?;
    if !matches!(kind(&array)?, 'i' | 'u') || array.getattr("ndim")?.ne(1)? {
        return Ok(None);
    }
    // A negative number becomes one that is too large to be a handle.
    items(&array, "int64", Handle::from_ne_bytes).map(Some)
}

/// `None` if the array holds Python's objects, or records.
pub fn rects_of(array: &Any<'_>) -> PyResult<Option<Rects>> {
    let dtype = array.getattr("dtype")?;
    let bytes: usize = dtype.getattr("itemsize")?.extract()?;
    let large = |raw| {
        let value = u64::from_ne_bytes(raw);
        i64::try_from(value).map_or(Number::Exact(value.into()), Number::Whole)
    };
    Ok(Some(match (kind(array)?, bytes) {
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
    let bytes = numpy(array.py())?
        .call_method1("asarray", (array, dtype))?
        .call_method0("tobytes")?;
    let (items, _) = bytes.cast::<PyBytes>()?.as_bytes().as_chunks();
    Ok(items.iter().copied().map(item).collect())
}

pub fn of_handles(py: Python<'_>, handles: Vec<Handle>) -> PyResult<Any<'_>> {
    let shape = [handles.len()];
    new(
        py,
        "int64",
        &shape,
        handles.into_iter().map(u64::to_ne_bytes),
    )
}

/// The name of each set, as text of one letter.
pub fn of_sets(
    py: Python<'_>,
    sets: impl ExactSizeIterator<Item = Set> + Send,
) -> PyResult<Any<'_>> {
    let letter = |set| u32::from(set_name(set).as_bytes()[0]).to_ne_bytes();
    new(py, "U1", &[sets.len()], sets.map(letter))
}

pub fn of_edges(py: Python<'_>, edges: Vec<Edge>, precision: Precision) -> PyResult<Any<'_>> {
    let ends = edges.iter().flat_map(|edge| [edge.start(), edge.end()]);
    of_floats(
        py,
        &[edges.len(), 4],
        ends.flatten().map(|at| precision.to_f64(at)),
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

fn new<'py, const N: usize>(
    py: Python<'py>,
    dtype: &str,
    shape: &[usize],
    items: impl Iterator<Item = [u8; N]> + Send,
) -> PyResult<Any<'py>> {
    let items: Vec<_> = match shape.iter().product() {
        MANY_ITEMS.. => py.detach(|| items.collect()),
        _ => items.collect(),
    };
    let buffer = PyByteArray::new(py, items.as_flattened());
    let arguments = (PyTuple::new(py, shape)?, dtype, buffer);
    numpy(py)?.call_method1(pyo3::intern!(py, "ndarray"), arguments)
}

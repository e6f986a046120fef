//! From Python's values to the library's.

use pyo3::exceptions::PyOverflowError;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyComplex, PyFloat, PyInt, PyList, PyString, PyTuple};
use rectunion::foreign::{Handle, Layout, Number, Precision, Rects};
use rectunion::{Grid, Rect};

use crate::errors::{Error, OrRaise, in_rect, wrong_type};
use crate::{arrays, files, named};

pub type Any<'py> = Bound<'py, PyAny>;

#[inline]
fn plain_number(value: &Any<'_>) -> Option<Number> {
    if let Ok(whole) = value.cast_exact::<PyInt>() {
        return whole.extract().ok().map(Number::Whole);
    }
    Some(Number::Double(value.cast::<PyFloat>().ok()?.value()))
}

#[inline]
pub fn number(value: &Any<'_>) -> PyResult<Number> {
    if let Some(number) = plain_number(value) {
        return Ok(number);
    }
    // NumPy's text and complex numbers offer to be floats too.
    let is_other = value.is_instance_of::<PyString>() || value.is_instance_of::<PyComplex>();
    if is_other || !value.hasattr("__float__")? {
        return Err(wrong_type("a number", value));
    }
    // A Decimal, a large int and NumPy's scalars print exactly. A Fraction does not.
    match value.str()?.to_str()?.parse() {
        Ok(exact) => Ok(Number::Exact(exact)),
        Err(_) => value.extract().map(Number::Double),
    }
}

#[inline]
fn numbers<const N: usize>(value: &Any<'_>, what: &str) -> PyResult<[Number; N]> {
    let mut numbers = [Number::Whole(0); N];
    if let Ok(tuple) = value.cast_exact::<PyTuple>()
        && tuple.len() == N
    {
        for (slot, item) in numbers.iter_mut().zip(tuple.iter_borrowed()) {
            *slot = number(&item)?;
        }
        return Ok(numbers);
    }
    // Bytes iterate as numbers.
    let items = value
        .try_iter()
        .ok()
        .filter(|_| !value.is_instance_of::<PyBytes>());
    let mut items = items.ok_or_else(|| wrong_type(what, value))?;
    for (count, slot) in numbers.iter_mut().enumerate() {
        let too_few = || Error::new_err(format!("expected {what}, found {count} numbers"));
        *slot = number(&items.next().ok_or_else(too_few)??)?;
    }
    match items.next() {
        Some(_) => Err(Error::new_err(format!(
            "expected {what}, found more numbers"
        ))),
        None => Ok(numbers),
    }
}

/// `None` unless the caller has named one.
#[inline]
pub fn layout(name: Option<&str>) -> PyResult<Option<Layout>> {
    name.map(Layout::named).transpose().or_raise()
}

/// A rectangle's corners, by the names of its numbers if they have any.
#[inline]
fn corners(value: &Any<'_>, layout: Option<Layout>) -> PyResult<[Number; 4]> {
    let is_plain =
        value.is_exact_instance_of::<PyTuple>() || value.is_exact_instance_of::<PyList>();
    if !is_plain && let Some(corners) = named::corners_of(value, layout)? {
        return Ok(corners);
    }
    match layout {
        Some(sized @ Layout::CornerAndSize) => {
            (sized.corners(numbers(value, "(x, y, width, height)")?)).or_raise()
        }
        _ => numbers(value, "(x0, y0, x1, y1)"),
    }
}

#[inline]
pub fn window(value: &Any<'_>) -> PyResult<[Number; 4]> {
    corners(value, None)
}

#[inline]
pub fn rect(value: &Any<'_>, layout_name: Option<&str>, precision: Precision) -> PyResult<Rect> {
    let corners = corners(value, layout(layout_name)?)?;
    precision.rect(corners).or_raise()
}

/// One length for both axes, or one for each.
pub fn size(value: &Any<'_>) -> PyResult<[Number; 2]> {
    match value.try_iter() {
        Ok(_) => numbers(value, "a length or (width, height)"),
        Err(_) => Ok([number(value)?; 2]),
    }
}

/// Copies the rectangles' corners, so that they can be worked on without the GIL.
pub fn rects(value: &Any<'_>, layout_name: Option<&str>) -> PyResult<Rects> {
    let layout = layout(layout_name)?;
    let as_corners = |rects| match layout {
        Some(layout) => value.py().detach(|| layout.all_corners(rects)).or_raise(),
        None => Ok(rects),
    };
    if let Some(rects) = files::rects_of(value)? {
        return as_corners(rects);
    }
    if let Some(rects) = named::rects_of(value, layout)? {
        return Ok(rects);
    }
    let mut rows = value.clone();
    if value.hasattr("__array__")? {
        rows = arrays::table(value)?;
        if let Some(rects) = arrays::rects_of(&rows)? {
            return as_corners(rects);
        }
    }
    let rows = rows
        .try_iter()
        .ok()
        .filter(|_| !value.is_instance_of::<PyString>());
    let rows =
        rows.ok_or_else(|| wrong_type("rectangles, an array or what `read` gives", value))?;
    let mut numbers = Vec::new();
    for (index, row) in rows.enumerate() {
        numbers.extend(corners(&row?, layout).map_err(|error| in_rect(value.py(), index, error))?);
    }
    Ok(Rects::Mixed(numbers))
}

pub fn sets(sets: [Option<&Any<'_>>; 2], layout: Option<&str>) -> PyResult<[Rects; 2]> {
    if let [Some(Some(a)), Some(Some(b))] = sets.map(|set| set.map(files::unit_of))
        && a != b
    {
        return Err(Error::new_err(format!(
            "one set is in {a} and the other in {b}"
        )));
    }
    let [a, b] = sets.map(|set| set.map_or(Ok(Rects::NONE), |set| rects(set, layout)));
    Ok([a?, b?])
}

pub fn precision(decimals: Option<i64>) -> PyResult<Option<Precision>> {
    let of = |decimals: i64| match u32::try_from(decimals) {
        Ok(decimals) => Grid::new(decimals).map(Precision::rounding_to).or_raise(),
        Err(_) => Err(Error::new_err(format!(
            "decimals must be 0 to 30, not {decimals}"
        ))),
    };
    decimals.map(of).transpose()
}

/// An integer that is too large to be a handle becomes 0, which never is one.
#[inline]
pub fn handle(value: &Any<'_>) -> PyResult<Handle> {
    value.extract().or_else(|error: PyErr| {
        if error.is_instance_of::<PyOverflowError>(value.py()) {
            Ok(0)
        } else {
            Err(wrong_type("a handle", value))
        }
    })
}

/// An array of integers, or any iterable of handles.
pub fn handles(value: &Any<'_>) -> PyResult<Vec<Handle>> {
    if value.hasattr("__array__")?
        && let Some(handles) = arrays::handles_of(value)?
    {
        return Ok(handles);
    }
    let items = value.try_iter().ok();
    let items = items.filter(|_| !value.is_instance_of::<PyBytes>());
    let items = items.ok_or_else(|| wrong_type("an array or iterable of handles", value))?;
    items.map(|item| handle(&item?)).collect()
}

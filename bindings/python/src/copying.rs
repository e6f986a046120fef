//! Loading, copying and pickling. `_attributes.py` carries over what a subclass has added.

use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyMemoryView, PyType};
use rectunion::foreign::Object;

use crate::arguments::Any;
use crate::editable::{Union, UnionPair};
use crate::errors::{Error, OrRaise, wrong_type};
use crate::view::{Snapshot, View};

/// A finished object, which a constructor takes in place of rectangles. Only a constructor can make
/// an instance of a subclass.
#[pyclass(module = "rectunion")]
#[derive(Debug)]
struct Finished(Option<Object>);

/// The object that a constructor's argument holds, if any.
pub fn finished(argument: &Any<'_>) -> Option<Object> {
    argument
        .cast::<Finished>()
        .ok()?
        .try_borrow_mut()
        .ok()?
        .0
        .take()
}

/// As pickle does, it runs neither the `__new__` nor the `__init__` of a subclass.
fn instance<'py>(class: &Bound<'py, PyType>, object: Object) -> PyResult<Any<'py>> {
    let py = class.py();
    if class.is_subclass_of::<Snapshot>()? {
        return Ok(Snapshot::new(py, object.frozen().or_raise()?)?.into_any());
    }
    let base = match object.is_pair() {
        true => py.get_type::<UnionPair>(),
        false => py.get_type::<Union>(),
    };
    if !class.is_subclass(&base)? {
        let name = base.name()?;
        return Err(Error::new_err(format!(
            "the bytes hold a {name}: load them with {name}.from_bytes"
        )));
    }
    base.call_method1("__new__", (class, Finished(Some(object))))
}

/// Stored pickles call this by its name, which therefore must stay.
#[pyfunction(name = "_unpickle")]
pub fn unpickle<'py>(class: &Bound<'py, PyType>, data: &Any<'py>) -> PyResult<Any<'py>> {
    from_bytes(class, data)
}

pub fn from_bytes<'py>(class: &Bound<'py, PyType>, data: &Any<'py>) -> PyResult<Any<'py>> {
    let buffer = PyMemoryView::from(data).map_err(|_| wrong_type("bytes", data))?;
    // This copy cannot change while the GIL is released.
    let copy = buffer.call_method0("tobytes")?;
    let bytes = copy.cast::<PyBytes>()?.as_bytes();
    instance(
        class,
        class.py().detach(|| Object::from_bytes(bytes)).or_raise()?,
    )
}

pub fn to_bytes<'py>(view: &Bound<'py, View>) -> PyResult<Bound<'py, PyBytes>> {
    let bytes = (view.get().shared).locked_detached(view.py(), |object| object.to_bytes())?;
    Ok(PyBytes::new(view.py(), &bytes))
}

/// With the `memo` of `copy.deepcopy`, attributes are copied in depth.
pub fn copy<'py>(view: &Bound<'py, View>, memo: Option<&Any<'py>>) -> PyResult<Any<'py>> {
    let object = (view.get().shared).locked_detached(view.py(), |object| object.copy())?;
    let twin = instance(&view.get_type(), object)?;
    attributes(view.py())?.call_method1("carry_over", (view, &twin, memo))?;
    Ok(twin)
}

pub fn reduce<'py>(view: &Bound<'py, View>) -> PyResult<Any<'py>> {
    let py = view.py();
    let unpickle = py.import("rectunion._native")?.getattr("_unpickle")?;
    let state = attributes(py)?.call_method1("state_of", (view,))?;
    let recipe = (unpickle, (view.get_type(), to_bytes(view)?), state);
    Ok(recipe.into_pyobject(py)?.into_any())
}

fn attributes(py: Python<'_>) -> PyResult<Bound<'_, PyModule>> {
    py.import("rectunion._attributes")
}

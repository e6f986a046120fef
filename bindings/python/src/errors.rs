//! Refusals as Python's exceptions.

use pyo3::exceptions::{PyRuntimeError, PyTypeError};
use pyo3::prelude::*;
use rectunion::foreign::Refusal;

pyo3::import_exception!(rectunion._values, Error);
pyo3::import_exception!(rectunion._values, StaleHandleError);
pyo3::import_exception!(rectunion._values, ReadError);

/// Turns the library's errors into exceptions.
pub trait OrRaise<T> {
    fn or_raise(self) -> PyResult<T>;
}

impl<T, E: Into<Refusal>> OrRaise<T> for Result<T, E> {
    #[inline]
    fn or_raise(self) -> PyResult<T> {
        self.map_err(|error| {
            let refusal = error.into();
            let message = refusal.to_string();
            match refusal {
                Refusal::Core(rectunion::Error::StaleHandle) | Refusal::InHandles(_) => {
                    StaleHandleError::new_err(message)
                }
                Refusal::Broken => PyRuntimeError::new_err(message),
                _ => Error::new_err(message),
            }
        })
    }
}

#[cold]
pub fn wrong_type(expected: &str, found: &Bound<'_, PyAny>) -> PyErr {
    match found.get_type().name() {
        Ok(name) => PyTypeError::new_err(format!("expected {expected}, found {name}")),
        Err(error) => error,
    }
}

/// Says which of many rectangles an error of ours is about.
#[cold]
pub fn in_rect(py: Python<'_>, index: usize, error: PyErr) -> PyErr {
    if !error.is_instance_of::<Error>(py) && !error.is_instance_of::<PyTypeError>(py) {
        return error;
    }
    PyErr::from_type(
        error.get_type(py),
        format!("rects[{index}]: {}", error.value(py)),
    )
}

//! The native part of the Python package. It converts values, and leaves the rest to `rectunion`.

mod arguments;
mod arrays;
mod copying;
mod editable;
mod errors;
mod files;
mod named;
mod one_shot;
mod reading;
mod results;
mod shared;
mod view;

#[pyo3::pymodule]
mod _native {
    use pyo3::prelude::*;

    #[pymodule_export]
    use super::copying::unpickle;
    #[pymodule_export]
    use super::editable::{Editable, Union, UnionPair};
    #[pymodule_export]
    use super::files::{Drawing, Layer};
    #[pymodule_export]
    use super::one_shot::{density, disjoint, measure, outline, pieces};
    #[pymodule_export]
    use super::reading::read;
    #[pymodule_export]
    use super::view::{Snapshot, View};

    #[pymodule_init]
    fn init(module: &Bound<'_, PyModule>) -> PyResult<()> {
        module.add("__version__", env!("CARGO_PKG_VERSION"))
    }
}

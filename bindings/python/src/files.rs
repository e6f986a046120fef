//! A file that was read, and its layers.

use std::collections::BTreeMap;
use std::sync::Arc;

use pyo3::exceptions::PyKeyError;
use pyo3::prelude::*;
use pyo3::types::{PyIterator, PyList};
use rectunion::document;
use rectunion::foreign::{Precision, Rects};
use rectunion::formats::Import;

use crate::arguments::Any;
use crate::arrays;
use crate::errors::OrRaise;

/// A file that was read. As rectangles it is all its layers, less the cut-outs.
#[pyclass(frozen, mapping, module = "rectunion")]
#[derive(Debug)]
pub struct Drawing {
    pub import: Arc<Import>,
    /// What was skipped, rounded or assumed.
    #[pyo3(get)]
    pub notices: Vec<String>,
}

#[pymethods]
impl Drawing {
    /// From the bottom up.
    #[getter]
    fn layers(&self) -> Vec<Layer> {
        (0..self.__len__()).map(|index| self.layer(index)).collect()
    }

    /// The symbol of the unit, if the file has one.
    #[getter]
    fn unit(&self) -> Option<String> {
        self.import.drawing.settings.unit.clone()
    }

    /// How many decimals of each number are kept.
    #[getter]
    fn decimals(&self) -> u32 {
        self.import.drawing.settings.grid.decimals()
    }

    /// How many shapes were left out, such as slanted ones.
    #[getter]
    fn skipped(&self) -> u64 {
        self.import.skipped_count()
    }

    fn __getitem__(&self, name: &str) -> PyResult<Layer> {
        let found = self.import.layer(name);
        let found = found.map_err(|error| PyKeyError::new_err(error.to_string()))?;
        let index = self.import.drawing.layers.element_offset(found);
        Ok(self.layer(index.unwrap_or_default()))
    }

    fn __contains__(&self, name: &Any<'_>) -> bool {
        name.extract()
            .is_ok_and(|name: &str| self.import.layer(name).is_ok())
    }

    fn __iter__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyIterator>> {
        PyList::new(py, self.layers())?.try_iter()
    }

    fn __len__(&self) -> usize {
        self.import.drawing.layers.len()
    }

    fn __repr__(&self) -> String {
        let count = self.import.drawing.rects().count();
        format!(
            "<Drawing of {count} rectangles on {} layers>",
            self.__len__()
        )
    }
}

impl Drawing {
    fn layer(&self, index: usize) -> Layer {
        let import = Arc::clone(&self.import);
        Layer { import, index }
    }
}

/// A file's layer. It goes wherever rectangles do, and keeps its exact coordinates.
#[pyclass(frozen, module = "rectunion")]
#[derive(Debug)]
pub struct Layer {
    import: Arc<Import>,
    index: usize,
}

#[pymethods]
impl Layer {
    #[getter]
    fn name(&self) -> &str {
        &self.contents().style.name
    }

    /// Whether its rectangles are holes in those of the other layers.
    #[getter]
    fn is_cut_out(&self) -> bool {
        self.contents().style.cut_out
    }

    /// The names of those rectangles that have one, by their row in `rects`.
    #[getter]
    fn names(&self) -> &BTreeMap<usize, String> {
        &self.contents().names
    }

    /// Every rectangle, to the nearest floats.
    fn rects<'py>(&self, py: Python<'py>) -> PyResult<Any<'py>> {
        let precision = Precision::rounding_to(self.import.drawing.settings.grid);
        arrays::of_rects(py, self.contents().rects.iter().copied(), precision)
    }

    fn __len__(&self) -> usize {
        self.contents().rects.len()
    }

    fn __repr__(&self) -> String {
        format!("<Layer {:?} of {} rectangles>", self.name(), self.__len__())
    }
}

impl Layer {
    fn contents(&self) -> &document::Layer {
        &self.import.drawing.layers[self.index]
    }
}

/// The file that a drawing or a layer is of, and the layer.
fn source_of<'a>(
    value: &'a Any<'_>,
) -> Option<(&'a document::Drawing, Option<&'a document::Layer>)> {
    if let Ok(layer) = value.cast::<Layer>() {
        return Some((&layer.get().import.drawing, Some(layer.get().contents())));
    }
    Some((&value.cast::<Drawing>().ok()?.get().import.drawing, None))
}

pub fn unit_of<'a>(value: &'a Any<'_>) -> Option<&'a str> {
    source_of(value)?.0.settings.unit.as_deref()
}

/// `None` unless it is a drawing or a layer.
pub fn rects_of(value: &Any<'_>) -> PyResult<Option<Rects>> {
    let Some((drawing, layer)) = source_of(value) else {
        return Ok(None);
    };
    let rects = value.py().detach(|| match layer {
        Some(layer) => Ok(layer.rects.clone()),
        None if !drawing.is_all_solid() && !drawing.is_all_cut_outs() => drawing
            .with_cut_outs_applied()
            .map(|it| it.rects().collect()),
        None => Ok(drawing.rects().collect()),
    });
    Ok(Some(Rects::OnGrid(
        rects.or_raise()?,
        drawing.settings.grid,
    )))
}

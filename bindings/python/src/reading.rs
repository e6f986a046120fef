//! Reading a file, with the command line's flags as keywords.

use std::path::PathBuf;
use std::sync::Arc;

use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::PyDict;
use rectunion::formats::{
    self, DecimalMark, ErrorKind, Import, Progress, ReadOption, ReadOptions, Remedy,
};

use crate::arguments::{self, Any};
use crate::errors::{Error, ReadError};
use crate::files::Drawing;
use crate::results;

/// Reads any file that the command line does. The options are its flags: layer, by, cell, sheet,
/// columns, encoding, decimal_mark, decimals, paths, skip_missing, skip_background, page_units,
/// unit, min_score, skip_marked, ignore_checksum, max_rects, max_nesting and max_bytes.
///
/// Whatever is skipped, rounded or assumed also gives a `ReadWarning`.
#[pyfunction]
#[pyo3(signature = (path, **options))]
pub fn read(
    py: Python<'_>,
    path: PathBuf,
    options: Option<&Bound<'_, PyDict>>,
) -> PyResult<Drawing> {
    let mut chosen = ReadOptions::default();
    for (name, value) in options.into_iter().flatten().filter(|it| !it.1.is_none()) {
        let name: &str = name.extract()?;
        set_option(&mut chosen, name, &value).map_err(|error| {
            PyErr::from_type(error.get_type(py), format!("{name}: {}", error.value(py)))
        })?;
    }
    let import = py.detach(|| formats::read(&path, &chosen, &Progress::new()));
    let import = import.map_err(|error| exception(py, &error))?;
    let notices = notices(&import, &chosen);
    for notice in &notices {
        results::warn(py, "ReadWarning", notice)?;
    }
    let import = Arc::new(import);
    Ok(Drawing { import, notices })
}

fn set_option(options: &mut ReadOptions, name: &str, value: &Any<'_>) -> PyResult<()> {
    match name {
        "layer" => {
            options.layers =
                (value.extract().map(|one| vec![one])).or_else(|_: PyErr| value.extract())?
        }
        "by" => options.by = value.extract()?,
        "cell" => options.cell = value.extract()?,
        "sheet" => options.sheet = value.extract()?,
        "encoding" => options.encoding = value.extract()?,
        "columns" => {
            let columns = value.extract::<&str>()?.parse::<formats::Columns>();
            options.columns = Some(columns.map_err(|error| Error::new_err(error.to_string()))?);
        }
        "decimal_mark" => {
            options.decimal_mark = Some(match value.extract()? {
                "point" => DecimalMark::Point,
                "comma" => DecimalMark::Comma,
                _ => return Err(Error::new_err("expected point or comma")),
            });
        }
        "decimals" => options.decimals = arguments::precision(value.extract()?)?.map(|it| it.grid),
        "unit" => options.unit = value.extract()?,
        "min_score" => {
            // A float counts as it prints.
            let score = value.str()?.to_str()?.parse();
            options.min_score = Some(score.map_err(|_| Error::new_err("expected a number"))?);
        }
        "skip_marked" => options.skip_marked = value.extract()?,
        "paths" => options.paths = value.extract()?,
        "skip_missing" => options.skip_missing = value.extract()?,
        "skip_background" => options.skip_background = value.extract()?,
        "page_units" => options.page_units = value.extract()?,
        "ignore_checksum" => options.ignore_checksum = value.extract()?,
        "max_rects" => options.limits.max_rects = value.extract()?,
        "max_nesting" => options.limits.max_nesting = value.extract()?,
        "max_bytes" => options.limits.max_bytes = value.extract()?,
        _ => return Err(PyTypeError::new_err("read() has no such option")),
    }
    Ok(())
}

fn notices(import: &Import, options: &ReadOptions) -> Vec<String> {
    let styles = import.drawing.layers.iter().map(|layer| &layer.style);
    let hidden = styles.filter(|style| !style.visible && options.layers.is_empty());
    let hidden = hidden.map(|it| {
        format!(
            "the hidden layer {:?} counts too; `layer=` chooses",
            it.name
        )
    });
    let messages = import.messages().map(|message| message.worded(keyword));
    messages.chain(hidden).collect()
}

/// What the system refuses is an `OSError`, such as `FileNotFoundError`.
fn exception(py: Python<'_>, error: &formats::Error) -> PyErr {
    match error.kind() {
        ErrorKind::Io(cause) if cause.raw_os_error().is_some() => {
            let class = PyErr::from(std::io::Error::from(cause.kind())).get_type(py);
            PyErr::from_type(class, error.to_string())
        }
        _ => {
            let message = error.message();
            ReadError::new_err(format!("{}{}", message.place(), message.worded(keyword)))
        }
    }
}

/// A remedy as an argument of `read`.
fn keyword(remedy: &Remedy) -> String {
    use ReadOption::{MinScore, PageUnits, Paths, SkipBackground, SkipMarked, SkipMissing};
    let name = remedy.option().name().replace('-', "_");
    match (remedy.option(), remedy.value()) {
        (Paths | SkipMissing | SkipMarked | SkipBackground | PageUnits, _) => {
            format!("{name}=True")
        }
        (MinScore, Some(number)) => format!("{name}={number}"),
        (_, Some(value)) => format!("{name}={value:?}"),
        (_, None) => format!("`{name}=`"),
    }
}

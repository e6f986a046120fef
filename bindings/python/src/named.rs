//! Rectangles whose numbers have names: data frames, records, dicts and named tuples.
//!
//! The reader of tables says what the names mean. Taking them in order would give wrong figures.

use std::cell::RefCell;

use pyo3::prelude::*;
use pyo3::types::{PyMapping, PySlice, PyString};
use rectunion::foreign::{Layout, Number, Rects, Refusal};
use rectunion::formats::{self, Form};

use crate::arguments::{self, Any};
use crate::errors::{Error, OrRaise};
use crate::{arrays, results};

/// What pandas, NumPy, polars and named tuples put before the number of a column without a name.
const DEFAULT_PREFIXES: [&str; 5] = ["", "f", "column_", "field_", "_"];

/// What a rectangle's four numbers mean, and where they are among the named ones.
type Columns = (Form, [usize; 4]);

/// One rectangle's corners. `None` if its numbers have no names.
pub fn corners_of(row: &Any<'_>, layout: Option<Layout>) -> PyResult<Option<[Number; 4]>> {
    let labels = match row.getattr_opt("_fields")? {
        None if row.hasattr("keys")? => Some(row.call_method0("keys")?),
        None => field_names(row)?,
        fields => fields,
    };
    let Some(labels) = labels else {
        return Ok(None);
    };
    let (form, columns) = choose(&listed(&labels)?, layout)?;
    let values = match row.cast::<PyMapping>() {
        Ok(mapping) => listed(mapping.values()?.as_any())?,
        Err(_) => listed(row)?,
    };
    let [a, b, c, d] = columns.map(|column| match values.get(column) {
        Some(value) => arguments::number(value),
        None => Err(Error::new_err("there are more names than numbers")),
    });
    corners(form, [a?, b?, c?, d?]).map(Some).or_raise()
}

/// The corners in each row of a table. `None` if it has no named columns.
pub fn rects_of(table: &Any<'_>, layout: Option<Layout>) -> PyResult<Option<Rects>> {
    // A column of records in polars.
    if let Some(dtype) = table.getattr_opt("dtype")?
        && dtype.hasattr("to_schema")?
    {
        return rects_of(&table.getattr("struct")?.call_method0("unnest")?, layout);
    }
    let labels = column_labels(table)?;
    if labels.is_empty() {
        return Ok(None);
    }
    let (form, columns) = choose(&labels, layout)?;
    let [a, b, c, d] = columns.map(|index| arrays::column(&column(table, &labels, index)?));
    let columns = [a?, b?, c?, d?];
    let count = columns[0].len();
    if columns.iter().any(|column| column.len() != count) {
        return Err(Error::new_err("the columns differ in length"));
    }
    let all_corners = || {
        let mut numbers = Vec::with_capacity(4 * count);
        for row in 0..count {
            let found = corners(form, columns.each_ref().map(|column| column[row]));
            numbers.extend(found.map_err(|refusal| refusal.in_rect(row))?);
        }
        Ok::<_, Refusal>(Some(Rects::Mixed(numbers)))
    };
    table.py().detach(all_corners).or_raise()
}

fn listed<'py>(items: &Any<'py>) -> PyResult<Vec<Any<'py>>> {
    items.try_iter()?.collect()
}

/// Those of a structured array, or of one of its rows.
fn field_names<'py>(value: &Any<'py>) -> PyResult<Option<Any<'py>>> {
    let Some(dtype) = value.getattr_opt("dtype")? else {
        return Ok(None);
    };
    Ok(dtype.getattr_opt("names")?.filter(|names| !names.is_none()))
}

fn column_labels<'py>(table: &Any<'py>) -> PyResult<Vec<Any<'py>>> {
    if table.cast::<PyMapping>().is_ok() {
        // Keys that are not text may be the rectangles themselves.
        let keys = listed(table)?;
        let are_names = keys.iter().all(|key| key.is_instance_of::<PyString>());
        return Ok(if are_names { keys } else { Vec::new() });
    }
    if !table.hasattr("__array__")? {
        return Ok(Vec::new());
    }
    // Arrow's `columns` are the data, so its `column_names` come first.
    for attribute in ["column_names", "columns"] {
        if let Some(labels) = table.getattr_opt(attribute)? {
            return listed(&labels);
        }
    }
    field_names(table)?.map_or(Ok(Vec::new()), |names| listed(&names))
}

/// Taken alone where the table allows it, a column keeps its own type of number.
fn column<'py>(table: &Any<'py>, labels: &[Any<'py>], index: usize) -> PyResult<Any<'py>> {
    let all_rows = PySlice::full(table.py());
    if let Some(by_position) = table.getattr_opt("iloc")? {
        by_position.get_item((all_rows, index))
    } else if table.hasattr("__getitem__")? && labels[index].is_instance_of::<PyString>() {
        table.get_item(&labels[index])
    } else {
        arrays::plain(table)?.get_item((all_rows, index))
    }
}

/// Goes by the names. Four that say nothing go in order, as in a file. That takes a warning unless
/// they are default labels, or the caller has given a layout.
fn choose(labels: &[Any<'_>], layout: Option<Layout>) -> PyResult<Columns> {
    let names = labels.iter().map(|label| label.str()?.extract());
    let names: Vec<String> = names.collect::<PyResult<_>>()?;
    let stated = layout.map(|layout| match layout {
        Layout::Corners => Form::Corners,
        Layout::CornerAndSize => Form::CornerAndSize,
    });
    let are_default = names.iter().all(|name| is_default(name));
    let advice = "name four of them x0, y0, x1, y1 or x, y, width, height, or give just those \
                  four in order, with layout=\"xyxy\" or layout=\"xywh\"";
    let fault = match (recognise(&names), stated) {
        (Ok(Some((form, _))), Some(stated)) if form != stated => {
            format!("mean {form}, but the layout says {stated}: leave out the layout, or the names")
        }
        (Ok(Some(columns)), _) => return Ok(columns),
        _ if names.len() == 4 && (are_default || stated.is_some()) => {
            return Ok((stated.unwrap_or(Form::Corners), [0, 1, 2, 3]));
        }
        (Ok(None), None) if names.len() == 4 => {
            let (py, names) = (labels[0].py(), names.join(", "));
            let sentence = format!("the names {names} were taken as x0, y0, x1, y1: {advice}");
            results::warn(py, "ReadWarning", &sentence)?;
            return Ok((Form::Corners, [0, 1, 2, 3]));
        }
        (Ok(None), _) => format!("do not say where a rectangle is: {advice}"),
        (Err(cause), _) => format!("are unclear, since {cause}: {advice}"),
    };
    Err(Error::new_err(format!(
        "the names {} {fault}",
        names.join(", ")
    )))
}

fn is_default(name: &str) -> bool {
    let mut numbers = DEFAULT_PREFIXES
        .iter()
        .filter_map(|prefix| name.strip_prefix(prefix));
    numbers.any(|number| number.parse::<i64>().is_ok())
}

/// It remembers its last answer, since each row of a list has the same names.
fn recognise(names: &[String]) -> Result<Option<Columns>, String> {
    thread_local! {
        static LAST: RefCell<(Vec<String>, Option<Columns>)> = RefCell::default();
    }
    LAST.with_borrow_mut(|last| {
        if last.0 != names {
            // The reader's remedy follows a semicolon, and is for files.
            let cause = |error: formats::Error| {
                let sentence = error.message().cause();
                sentence.split(';').next().unwrap_or_default().to_owned()
            };
            *last = (names.to_vec(), formats::rect_columns(names).map_err(cause)?);
        }
        Ok(last.1)
    })
}

fn corners(form: Form, numbers: [Number; 4]) -> Result<[Number; 4], Refusal> {
    match form {
        Form::Corners => Ok(numbers),
        Form::CornerAndSize => Layout::CornerAndSize.corners(numbers),
        Form::CentreAndSize => {
            let [x, y, width, height] = numbers.map(Number::decimal);
            Ok(form.corners([x?, y?, width?, height?]).map(Number::Exact))
        }
    }
}

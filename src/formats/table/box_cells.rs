//! A box's four numbers in one cell, as in `"[10, 20, 30, 40]"`.

use super::header::{self, Geometry, Title};
use super::records::Record;
use super::spelling::{box_numbers, box_parts};
use crate::formats::error::quoted;
use crate::formats::shapes::form::{Form, is_reversed};
use crate::formats::{Error, Message, ReadOption};
use crate::geometry::Decimal;

/// The roles that `--columns` has for such a cell.
pub const ROLES: [(&str, Form); 3] = [
    ("xywh", Form::CornerAndSize),
    ("corners", Form::Corners),
    ("cxcywh", Form::CentreAndSize),
];
/// What a title may say about the order.
const ORDERS: [(&str, Form); 10] = [
    ("cxcywh", Form::CentreAndSize),
    ("xywh", Form::CornerAndSize),
    ("ltwh", Form::CornerAndSize),
    ("xywidthheight", Form::CornerAndSize),
    ("xyxy", Form::Corners),
    ("ltrb", Form::Corners),
    ("corners", Form::Corners),
    ("x0y0x1y1", Form::Corners),
    ("x1y1x2y2", Form::Corners),
    ("xminyminxmaxymax", Form::Corners),
];
/// The same for orders that give y first, as TensorFlow does.
const Y_FIRST_ORDERS: [(&str, Form); 7] = [
    ("cycxhw", Form::CentreAndSize),
    ("yxhw", Form::CornerAndSize),
    ("tlhw", Form::CornerAndSize),
    ("yxyx", Form::Corners),
    ("y0x0y1x1", Form::Corners),
    ("y1x1y2x2", Form::Corners),
    ("yminxminymaxxmax", Form::Corners),
];
const BOX_WORDS: [&str; 4] = ["box", "bounds", "rect", "extent"];

/// Whether a title or a key says that its value is a box.
pub fn names_box(name: &str) -> bool {
    let name = name.to_lowercase();
    let orders = ORDERS.iter().chain(&Y_FIRST_ORDERS).map(|(order, _)| order);
    orders.chain(&BOX_WORDS).any(|word| name.contains(word))
}

/// Whether it holds two numbers and nothing else, as `(10, 20)` does.
pub fn is_pair(cell: &str) -> bool {
    box_parts(cell).count() == 2 && box_parts(cell).all(|part| Decimal::parse(part).is_some())
}

/// Whether it is a list or a dictionary with enough numbers for a box.
pub fn is_list(cell: &str) -> bool {
    let numbers = box_parts(cell).filter(|part| part.ends_with(|last: char| last.is_ascii_digit()));
    // A whole row may start with a word in brackets.
    let is_closed = cell.ends_with([']', ')', '}']) && !cell.contains('\t');
    cell.starts_with(['[', '(', '{']) && is_closed && numbers.count() >= 4
}

/// Whether it is blank, or an empty list.
pub fn is_empty(cell: &str) -> bool {
    box_parts(cell).next().is_none()
}

/// The column of boxes in `rows`, which stand below these titles. It is an error if neither its
/// title nor the numbers tell what they mean.
pub fn recognise(titles: &[Title], rows: &[Record<'_>]) -> Result<Option<Geometry>, Error> {
    let stated = |column: usize| {
        // The last order wins, since the x of `bbox` turns `bbox_yxyx` into an `xyxy` as well.
        let end = |order: &str| Some(titles[column].key.rfind(order)? + order.len());
        let orders = ORDERS.iter().chain(&Y_FIRST_ORDERS);
        let found = orders.filter(|(order, _)| end(order).is_some());
        found.max_by_key(|(order, _)| end(order))
    };
    let is_named = |column: usize| names_box(&titles[column].key);
    let has_box = |row: &Record<'_>, column: usize| {
        // Four bare numbers on a line are a row that another separator would split.
        let field = row.field(column);
        let is_cell =
            field.is_quoted || row.filled().count() > 1 || field.raw.ends_with([']', ')', '}']);
        is_cell && row.fields.len() <= titles.len() && box_numbers(field.raw).is_some()
    };
    let columns: Vec<_> = (0..titles.len())
        .filter(|&column| is_named(column) && rows.iter().any(|row| has_box(row, column)))
        .collect();
    let column = match columns[..] {
        [] => return Ok(None),
        [only] => only,
        _ => {
            return Err(Error::ambiguous(
                Message::new("several columns hold boxes").remedy(
                    "; choose one with ",
                    ReadOption::Columns,
                    "",
                ),
            ));
        }
    };
    let form = stated(column)
        .map(|&(_, form)| form)
        .or_else(|| evident_form(titles, rows, column));
    let form = form.ok_or_else(|| {
        let title = quoted(&titles[column].text);
        let cause = Message::new(format!(
            "the four numbers in {title} may be two corners, or a corner and a size"
        ));
        Error::ambiguous(cause.remedy("; say which with ", ReadOption::Columns, ""))
    })?;
    Ok(Some(Geometry {
        is_y_first: stated(column).is_some_and(|order| Y_FIRST_ORDERS.contains(order)),
        ..Geometry::in_one_cell(column, form)
    }))
}

fn evident_form(titles: &[Title], rows: &[Record<'_>], column: usize) -> Option<Form> {
    let boxes: Vec<_> = rows
        .iter()
        .filter_map(|row| Some((row, box_numbers(row.field(column).raw)?)))
        .collect();
    if boxes
        .iter()
        .all(|(row, _)| row.field(column).raw.starts_with("BOX"))
    {
        return Some(Form::Corners);
    }
    // Fractions of an image are as often a centre and a size.
    if boxes
        .iter()
        .flat_map(|(_, numbers)| numbers)
        .all(|&number| number <= 1.into())
    {
        return None;
    }
    let reversed = boxes
        .iter()
        .filter(|&&(_, numbers)| is_reversed(numbers))
        .count();
    if reversed > 0 {
        // A few reversed rows may be slips among corners.
        let are_sizes = boxes
            .iter()
            .all(|&(_, [_, _, width, height])| width.signum() >= 0 && height.signum() >= 0);
        return (are_sizes && 2 * reversed > boxes.len()).then_some(Form::CornerAndSize);
    }
    let side = |name: &str| {
        ["", "image", "img"]
            .iter()
            .find_map(|prefix| header::position(titles, &format!("{prefix}{name}")))
    };
    let (width, height) = (side("width")?, side("height")?);
    let outside = |form: Form| {
        let is_outside = |&&(row, numbers): &&(&Record<'_>, _)| {
            let [_, _, right, bottom] = form.corners(numbers);
            let exceeds =
                |end, column| Decimal::parse(row.field(column).raw).is_some_and(|size| end > size);
            exceeds(right, width) || exceeds(bottom, height)
        };
        boxes.iter().filter(is_outside).count()
    };
    (outside(Form::Corners) == 0 && 4 * outside(Form::CornerAndSize) > boxes.len())
        .then_some(Form::Corners)
}

//! Notices for what was assumed about a table's layout.

use super::Source;
use super::classify::{counts_columns, is_note};
use super::columns::arguments;
use super::header::{self, Title};
use super::layout::{self, Layout};
use super::records::Separator;
use crate::formats::error::{counted, listed, quoted};
use crate::formats::parsing::ReadJob;
use crate::formats::shapes::form::Form;
use crate::formats::{Message, ReadOption, RowKind};

pub fn note_ignored_lines(count: usize, job: &mut ReadJob<'_>) {
    if count > 0 {
        job.notice(format!(
            "ignored {} above the table",
            counted(count as u64, "line")
        ));
    }
}

pub fn note_layout(source: Source<'_>, layout: &Layout<'_>, kind: RowKind, job: &mut ReadJob<'_>) {
    note_ignored_lines(
        layout.preamble.iter().filter(|row| !is_note(row)).count(),
        job,
    );
    let geometry = &layout.choice.geometry;
    let has_columns = job.options.columns.is_some();
    if layout.is_guess || geometry.is_one_cell && !has_columns {
        let names: Vec<_> = layout.used_titles().map(|title| &title.text).collect();
        let meaning = match kind {
            RowKind::Rect if geometry.is_y_first => format!("{}, with y before x", geometry.form),
            RowKind::Rect => geometry.form.to_string(),
            _ => kind.expectation().to_owned(),
        };
        let subject = if geometry.is_one_cell {
            "numbers in"
        } else {
            "columns"
        };
        job.notice(format!(
            "the {subject} {} were read in order as {meaning}",
            listed(&names)
        ));
    }
    if layout
        .titles
        .first()
        .is_some_and(|first| first.text == layout::ROW_LABELS)
    {
        job.notice("the first column has no title, and was taken for row numbers");
    }
    if let Some(angle) = layout.titles.iter().find(|title| header::is_angle(title)) {
        let name = quoted(&angle.text);
        job.notice(format!(
            "the column {name} was ignored: every row counts as upright"
        ));
    }
    if kind == RowKind::Rect && !has_columns {
        note_third_size(layout, job);
    }
    let is_shape = |title: &&Title| header::POLYGON_TITLES.contains(&&*title.key);
    if let Some(shape) = layout
        .titles
        .iter()
        .find(is_shape)
        .filter(|_| kind == RowKind::Rect && !has_columns)
    {
        job.notice(format!(
            "the column {} was ignored, since it holds no polygons as well-known text",
            quoted(&shape.text)
        ));
    }
    if layout.titles.is_empty()
        && layout.records.separator() == Separator::Byte(b',')
        && let [first, _] = &Vec::from_iter(layout.records.ahead().take(2))[..]
        && first.fields.len() >= 4
        && counts_columns(&first.fields)
    {
        job.notice(format!(
            "line {} was read as data; if pandas wrote it as a header, delete it",
            first.line
        ));
    }
    if kind == RowKind::Rect
        && has_columns
        && geometry.form != Form::CentreAndSize
        && source.looks_like_yolo
    {
        let cause = Message::new("the rows look like YOLO labels, which give a centre and a size");
        job.notice(cause.remedy("; without ", ReadOption::Columns, " they are read so"));
    }
}

/// Beside a length or a depth, a height is most often the way up, as in a list of rooms.
fn note_third_size(layout: &Layout<'_>, job: &mut ReadJob<'_>) {
    let (titles, geometry) = (&layout.titles, &layout.choice.geometry);
    let &[x, y, width, height] = &geometry.columns[..] else {
        return;
    };
    let third = ["length", "len", "l", "depth", "d", "breadth"]
        .into_iter()
        .flat_map(|size| ["", "room", "space", "part", "item"].map(|owner| [owner, size]))
        .find_map(|key| Some((header::position(titles, &key.concat())?, key[1])));
    let Some((third, size)) = third.filter(|_| geometry.form != Form::Corners) else {
        return;
    };
    // By custom a length runs along x, and a depth along y.
    let sides = match size.starts_with('l') {
        true => [x, y, third, width],
        false => [x, y, width, third],
    };
    let remedy = ReadOption::Columns.with(arguments(titles, geometry.form, &sides));
    let [width, height, third] = [width, height, third].map(|it| quoted(&titles[it].text));
    let cause = format!(
        "{width} and {height} were read as the two sides, and {third} was ignored, which is wrong \
         if {height} is the way up, as to a ceiling"
    );
    job.notice(Message::new(cause).remedy("; then give ", remedy, ""));
}

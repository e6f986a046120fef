//! For a table whose columns are unknown: its first row, and the readings that its numbers allow.

use super::cells::{any_number, is_length};
use super::classify::{is_remark, numbers};
use super::columns::argument;
use super::header::{self, Title};
use super::records::Record;
use super::{box_cells, spelling};
use crate::formats::error::{listed, quoted};
use crate::formats::shapes::form::Form;
use crate::formats::{Message, ReadOption, RowKind};
use crate::geometry::Decimal;

/// How many cells of a row a message repeats, and among how many it looks for coordinates.
pub const SHOWN_CELLS: usize = 12;
const MAX_READINGS: usize = 6;

/// A meaning of four columns side by side.
struct Reading {
    form: Form,
    /// Which of the columns has each of the form's numbers.
    order: [usize; 4],
}

const READINGS: [Reading; 5] = [
    Reading {
        form: Form::Corners,
        order: [0, 1, 2, 3],
    },
    Reading {
        form: Form::CornerAndSize,
        order: [0, 1, 2, 3],
    },
    Reading {
        form: Form::CentreAndSize,
        order: [0, 1, 2, 3],
    },
    Reading {
        form: Form::CornerAndSize,
        order: [2, 3, 0, 1],
    },
    Reading {
        form: Form::Corners,
        order: [0, 2, 1, 3],
    },
];

struct Suggestion {
    columns: String,
    form: Form,
    /// What the first row comes to.
    corners: [Decimal; 4],
    /// Lower is likelier.
    rank: [usize; 3],
}

/// Lines to add to the error. `rows` are the first of the table.
pub fn describe(rows: &[Record<'_>], kind: RowKind) -> Message {
    let is_data = |row: &Record<'_>| has_coordinates(row, kind);
    let Some(start) = rows.iter().position(is_data) else {
        return Message::default();
    };
    let data: Vec<_> = rows[start..].iter().filter(|row| is_data(row)).collect();
    let cells = data[0]
        .fields
        .iter()
        .take(SHOWN_CELLS)
        .map(|field| quoted(&field.text()));
    let mut text = Message::default().aside(format!(
        "\n  line {} has {}",
        data[0].line,
        Vec::from_iter(cells).join(", ")
    ));
    if kind != RowKind::Rect {
        return text;
    }
    let above = rows[..start]
        .last()
        .filter(|above| above.fields.len() == data[0].fields.len());
    let titles: Vec<_> = above
        .iter()
        .flat_map(|above| &above.fields)
        .map(|field| Title::new(&field.text()))
        .collect();
    let mut suggestions = in_one_cell(&data, &titles);
    if suggestions.is_empty() {
        suggestions = side_by_side(&data);
    }
    for Suggestion {
        columns,
        form,
        corners,
        ..
    } in suggestions.into_iter().take(MAX_READINGS)
    {
        let [x0, y0, x1, y1] = corners;
        let effect = format!(" reads it as {form}: from ({x0}, {y0}) to ({x1}, {y1})");
        text = text.remedy("\n  ", ReadOption::Columns.with(columns), &effect);
    }
    text
}

fn has_coordinates(row: &Record<'_>, kind: RowKind) -> bool {
    let least = if kind == RowKind::Rect { 4 } else { 2 };
    let has_box = (row.filled()).any(|(_, cell)| spelling::box_numbers(cell).is_some());
    !is_remark(row) && (numbers(row) >= least || has_box)
}

/// A line to add to the error, if no choice of columns can read the table.
pub fn describe_obstacle(rows: &[Record<'_>], kind: RowKind) -> Option<Message> {
    if kind != RowKind::Rect {
        return None;
    }
    if rows.iter().any(|row| has_coordinates(row, kind)) {
        return describe_sizes(rows);
    }
    describe_lists(rows)
        .or_else(|| describe_pairs(rows))
        .or_else(|| describe_sizes(rows))
}

/// For a list of rooms or parts, whose only lengths are their sizes.
fn describe_sizes(rows: &[Record<'_>]) -> Option<Message> {
    const NO_PLACES: [&str; 8] = [
        "area",
        "perimeter",
        "volume",
        "qty",
        "quantity",
        "count",
        "id",
        "no",
    ];
    let start = rows.iter().position(|row| numbers(row) >= 2)?;
    let (header, first) = (rows[..start].last()?, &rows[start]);
    let titles: Vec<_> = header
        .fields
        .iter()
        .map(|it| Title::new(&it.text()))
        .collect();
    let is_size = |title: &&Title| header::is_size(title) || title.key == "w";
    let sizes: Vec<_> = titles.iter().filter(is_size).map(|it| &it.text).collect();
    let may_be_place = |&(column, cell): &(usize, &str)| {
        let is_other =
            |it: &Title| is_size(&it) || NO_PLACES.iter().any(|word| it.key.starts_with(word));
        is_length(cell) && !titles.get(column).is_some_and(is_other)
    };
    let has_box = first
        .filled()
        .any(|(_, cell)| spelling::box_numbers(cell).is_some());
    (sizes.len() >= 2 && !has_box && first.filled().filter(may_be_place).count() < 2).then(|| {
        Message::new(format!(
            "\n  {} are sizes, but the rows have no position, so overlaps and shared edges are \
             unknown; add the columns x and y",
            listed(&sizes)
        ))
    })
}

/// For corners that are each in one cell.
fn describe_pairs(rows: &[Record<'_>]) -> Option<Message> {
    rows.iter().find_map(|row| {
        let mut pairs = row
            .filled()
            .filter(|(_, cell)| box_cells::is_pair(cell) && !is_length(cell));
        let (_, cell) = pairs
            .next()
            .filter(|_| pairs.next().is_some() || numbers(row) >= 2)?;
        Some(Message::new(format!(
            "\n  line {} has the pair {}; split each pair into two columns, such as x0 and y0",
            row.line,
            quoted(cell)
        )))
    })
}

/// For lists that are not one plain box.
fn describe_lists(rows: &[Record<'_>]) -> Option<Message> {
    rows.iter().find_map(|row| {
        let (column, _) = row.filled().find(|(_, cell)| box_cells::is_list(cell))?;
        let cell = quoted(&row.field(column).text());
        Some(Message::new(format!(
            "\n  line {} has {cell}; a cell may hold one box as four plain numbers, such as \
             [10, 20, 30, 40], so drop any keys and give each box its own row",
            row.line
        )))
    })
}

fn in_one_cell(data: &[&Record<'_>], titles: &[Title]) -> Vec<Suggestion> {
    let boxes = data[0]
        .filled()
        .filter_map(|(column, cell)| Some((column, spelling::box_numbers(cell)?)));
    let each_form = |(column, numbers)| {
        box_cells::ROLES.map(|(role, form)| Suggestion {
            columns: format!("{role}={}", argument(titles, column)),
            form,
            corners: form.corners(numbers),
            rank: [0; 3],
        })
    };
    boxes.flat_map(each_form).collect()
}

/// The readings that give the fewest rows an empty or reversed box, with the likeliest first.
fn side_by_side(data: &[&Record<'_>]) -> Vec<Suggestion> {
    let mut suggestions = Vec::new();
    for start in 0..SHOWN_CELLS {
        let four = |row: &&Record<'_>| {
            let [a, b, c, d] = [0, 1, 2, 3].map(|offset| any_number(row.field(start + offset).raw));
            Some([a?, b?, c?, d?])
        };
        if four(&data[0]).is_none() {
            continue;
        }
        let rows: Vec<_> = data.iter().filter_map(four).collect();
        let oddities = oddities(&rows);
        let has_negatives = rows
            .as_flattened()
            .iter()
            .any(|&number| number.signum() < 0);
        let are_fractions = rows.as_flattened().iter().all(|&number| number <= 1.into());
        for Reading { form, order } in READINGS {
            let corners =
                |numbers: &[Decimal; 4]| form.corners(order.map(|column| numbers[column]));
            // Where no number is negative, a centre is seldom less than half a size from an axis.
            let is_unlikely = |[x0, y0, x1, y1]: &[Decimal; 4]| {
                x1 <= x0 || y1 <= y0 || !has_negatives && x0.min(y0).signum() < 0
            };
            let misfits = rows.iter().map(corners).filter(is_unlikely).count();
            // Fractions of an image mostly give a centre, and few tables put the size first.
            let is_usual = order.is_sorted() && (form == Form::CentreAndSize) == are_fractions;
            // One row in fifty may be a slip.
            if 50 * misfits <= rows.len() {
                let pairs = form.roles().into_iter().zip(order);
                let pairs = pairs.map(|(role, column)| format!("{role}={}", start + column + 1));
                suggestions.push(Suggestion {
                    columns: Vec::from_iter(pairs).join(","),
                    form,
                    corners: corners(&rows[0]),
                    rank: [oddities, usize::from(!is_usual), misfits],
                });
            }
        }
    }
    suggestions.sort_by_key(|suggestion| suggestion.rank);
    suggestions
}

/// How many of four columns look more like a class, a score, a row number or a placeholder than a coordinate.
fn oddities(rows: &[[Decimal; 4]]) -> usize {
    let column = |at: usize| rows.iter().map(move |numbers| numbers[at]);
    let minority = |has_quality: &dyn Fn(usize) -> bool| {
        let count = (0..4).filter(|&at| has_quality(at)).count();
        count.min(4 - count)
    };
    let counts_rows = |&at: &usize| {
        rows.len() > 2
            && rows
                .array_windows()
                .all(|[above, below]| below[at] - above[at] == 1.into())
    };
    minority(&|at| column(at).any(|number| number.decimals() > 0))
        + minority(&|at| column(at).all(|number| number <= 1.into()))
        + minority(&|at| column(at).all(|number| number == rows[0][at]))
        + (0..4).filter(counts_rows).count()
        + (0..4)
            .filter(|&at| column(at).all(|number| number == (-1).into()))
            .count()
}

//! Tables for people to read.

/// A longer name or figure pushes its own row out of line, and not all of them.
const MAX_WIDTH: usize = 60;

/// The line of each row, with the first column to the left and the others to the right.
pub fn aligned<const N: usize>(rows: &[[String; N]]) -> impl Iterator<Item = String> {
    let widths: [usize; N] = std::array::from_fn(|column| {
        let widths = rows.iter().map(|row| row[column].chars().count());
        widths.max().unwrap_or(0).min(MAX_WIDTH)
    });
    rows.iter().map(move |row| {
        let mut line = format!("{:1$}", row[0], widths[0]);
        for (cell, width) in row.iter().zip(widths).skip(1) {
            line += &format!("  {cell:>width$}");
        }
        line
    })
}

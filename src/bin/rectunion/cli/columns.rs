//! Tables for people to read.

use std::io::{self, Write};

/// A longer name or figure pushes its own row out of line, and not all of them.
const MAX_WIDTH: usize = 60;

/// Each row is its cells, of which the first goes to the left and the others to the right, and a
/// remark that follows them as it is.
pub fn write<const N: usize>(
    out: &mut impl Write,
    rows: &[([String; N], String)],
) -> io::Result<()> {
    let widths: [usize; N] = std::array::from_fn(|column| {
        let widths = rows.iter().map(|(cells, _)| cells[column].chars().count());
        widths.max().unwrap_or(0).min(MAX_WIDTH)
    });
    for (cells, remark) in rows {
        write!(out, "{:1$}", cells[0], widths[0])?;
        for (cell, width) in cells.iter().zip(widths).skip(1) {
            write!(out, "  {cell:>width$}")?;
        }
        writeln!(out, "{remark}")?;
    }
    Ok(())
}

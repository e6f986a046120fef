//! Reads a file or standard input, and passes on what the reader has to tell.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use rectunion::Grid;

use rectunion::formats::{self, Import, ReadOptions, RowKind, Rows};
use rectunion::geometry::{Coord, Decimal, MAX_COORD};

use super::failure::Failure;
use super::terminal::{printable, warn, with_progress};

/// Whether the path stands for standard input or output.
pub fn is_standard(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// What messages call an input.
pub fn name(path: &Path) -> String {
    match is_standard(path) {
        true => "standard input".to_owned(),
        false => path.display().to_string(),
    }
}

pub fn open(path: &Path) -> Result<Box<dyn Read>, Failure> {
    if is_standard(path) {
        return Ok(Box::new(io::stdin().lock()));
    }
    let file =
        File::open(path).map_err(|error| Failure::Data(format!("{}: {error}", name(path))))?;
    Ok(Box::new(file))
}

pub fn check_apart(one: &Path, other: &Path) -> Result<(), Failure> {
    if is_standard(one) && is_standard(other) {
        return Err(Failure::Usage(
            "only one file can be standard input".to_owned(),
        ));
    }
    Ok(())
}

pub fn drawing(path: &Path, options: &ReadOptions) -> Result<Import, Failure> {
    let name = name(path);
    let import = with_progress(|progress| match is_standard(path) {
        true => formats::read_from(io::stdin().lock(), &name, options, progress),
        false => formats::read(path, options, progress),
    })?;
    import
        .skipped
        .iter()
        .for_each(|skipped| warn(&name, skipped));
    import.notices.iter().for_each(|notice| warn(&name, notice));
    Ok(import)
}

/// As [`drawing`], for figures that would differ from the editor's if a layer is hidden.
pub fn drawing_to_measure(path: &Path, options: &ReadOptions) -> Result<Import, Failure> {
    let mut import = drawing(path, options)?;
    // A chosen layer that the file lacks counts as empty, and the cut-outs still cut it.
    if options.layers.iter().all(|name| import.layer(name).is_ok()) {
        fill_lone_cut_outs(&mut import);
    }
    warn_of_missing_scale(&name(path), &import);
    let styles = import.drawing.layers.iter().map(|layer| &layer.style);
    for hidden in styles.filter(|style| !style.visible && options.layers.is_empty()) {
        let layer = printable(&hidden.name);
        warn(
            &name(path),
            format!("the hidden layer \"{layer}\" counts too; --layer chooses"),
        );
    }
    Ok(import)
}

/// Cut-outs and openings with nothing to take them from are layers like any other.
pub fn fill_lone_cut_outs(import: &mut Import) {
    if import.drawing.is_all_cut_outs() {
        for layer in &mut import.drawing.layers {
            layer.style.cut_out = false;
            layer.style.opening = false;
        }
        pass_on_switches(import);
    }
}

/// Gives the layers of the pages, if there are any, the switches that those of the drawing now have.
pub fn pass_on_switches(import: &mut Import) {
    let styles = import.pages.iter_mut().flat_map(|it| it.layers_mut());
    styles
        .zip(&import.drawing.layers)
        .for_each(|(style, layer)| style.clone_from(&layer.style));
}

fn warn_of_missing_scale(file: &str, import: &Import) {
    if import.drawing.settings.lacks_scale() {
        warn(
            file,
            "its picture has no scale, so the figures are not to scale",
        );
    }
    for page in import.pages.iter().flat_map(|it| it.pages.iter()) {
        if page.scale_is_unknown && !page.parts.is_empty() {
            let page = printable(page.title());
            warn(
                file,
                format!(
                    "the page \"{page}\" has no scale, so its figures and the totals are not to scale"
                ),
            );
        }
    }
}

/// The coordinate nearest to a window's side, which may lie beyond every coordinate.
pub fn clamped(grid: Grid, side: Decimal) -> Coord {
    let limit = || {
        if side.to_f64() < 0.0 {
            -MAX_COORD
        } else {
            MAX_COORD
        }
    };
    grid.snap(side).unwrap_or_else(|_| limit())
}

/// Rows of numbers, with the name of their file.
pub struct Table {
    pub name: String,
    pub rows: Rows,
}

impl Table {
    pub fn read(path: &Path, kind: RowKind, options: &ReadOptions) -> Result<Self, Failure> {
        let (name, reader) = (name(path), open(path)?);
        let rows =
            with_progress(|progress| formats::read_rows(reader, &name, kind, options, progress))?;
        rows.notices().iter().for_each(|notice| warn(&name, notice));
        Ok(Self { name, rows })
    }

    /// Puts each row on the grid and makes something of it. An error names the row's line.
    pub fn map<T>(
        &self,
        grid: Grid,
        mut make: impl FnMut(&[Coord]) -> Result<T, rectunion::Error>,
    ) -> Result<Vec<T>, Failure> {
        let mut coords = vec![0; self.rows.width()];
        let mut rounded = 0;
        let mut snap_and_make = |numbers: &[Decimal]| {
            for (coord, &number) in coords.iter_mut().zip(numbers) {
                *coord = grid.snap(number)?;
                rounded += usize::from(grid.position(*coord) != number);
            }
            make(&coords)
        };
        let rows = self
            .rows
            .numbers()
            .chunks(self.rows.width().max(1))
            .enumerate();
        let made = rows
            .map(|(row, numbers)| snap_and_make(numbers).map_err(|cause| self.fault(row, cause)));
        let made = made.collect::<Result<_, _>>()?;
        self.note_rounding(rounded, grid);
        Ok(made)
    }

    pub fn note_rounding(&self, count: usize, grid: Grid) {
        if count > 0 {
            let (step, plural) = (grid.position(1), if count == 1 { "" } else { "s" });
            warn(
                &self.name,
                format!("rounded {count} coordinate{plural} to the nearest {step}"),
            );
        }
    }

    pub fn fault(&self, row: usize, cause: impl Display) -> Failure {
        let line = self.rows.line(row).map(|line| format!("line {line}: "));
        Failure::Data(format!(
            "{}: {}{cause}",
            self.name,
            line.unwrap_or_default()
        ))
    }
}

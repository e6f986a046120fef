//! Where a command's drawing or outline goes, and in which format.

use std::borrow::Cow;
use std::io::{self, IsTerminal};
use std::path::Path;

use rectunion::batch::Polygon;
use rectunion::document::{Drawing, PagedDrawing};
use rectunion::formats::{self, Format, Import, Progress};

use super::failure::Failure;
use super::input::is_standard;
use super::originals::Originals;
use super::terminal::{warn, with_progress};
use crate::sources;

/// Checked before the work starts, so that a wrong extension costs no time.
pub struct Destination<'a> {
    /// `None` for standard output.
    file: Option<&'a Path>,
    pub format: Format,
}

impl<'a> Destination<'a> {
    /// `to` is the `--to` flag, `usual` what it defaults to, and `fits` tells the possible formats.
    pub fn new(
        path: &'a Path,
        to: Option<Format>,
        usual: Format,
        fits: fn(Format) -> bool,
    ) -> Result<Self, Failure> {
        let (file, format) = match (is_standard(path), to) {
            (true, _) => (None, to.or(Some(usual))),
            (false, None) => (Some(path), Format::from_path(path)),
            (false, Some(_)) => {
                let message = "--to is for standard output; a file's extension names its format";
                return Err(Failure::Usage(message.to_owned()));
            }
        };
        if let Some(format) = format.filter(|&format| fits(format)) {
            return Ok(Self { file, format });
        }
        let possible = Format::ALL.iter().filter(|&&format| fits(format));
        let possible: Vec<_> = possible.map(|format| format.extensions()[0]).collect();
        Err(Failure::Usage(match file {
            Some(path) => format!(
                "{} must end in one of .{}",
                path.display(),
                possible.join(", .")
            ),
            None => format!("--to must be one of {}", possible.join(", ")),
        }))
    }

    /// `source` is what `import` was read from, and `drawing` is that import's or was made of it.
    pub fn write_drawing(
        &self,
        source: &Path,
        import: &Import,
        drawing: &Drawing,
    ) -> Result<(), Failure> {
        if self.format == Format::Gdsii && self.file.is_none() && io::stdout().is_terminal() {
            let message = "GDSII is not text; send it to a file or a pipe";
            return Err(Failure::Usage(message.to_owned()));
        }
        self.write(source, import, |progress| match self.file {
            Some(path) => formats::write(path, drawing, progress),
            None => formats::write_to(io::stdout().lock(), self.format, drawing, progress),
        })?;
        for notice in formats::write_notices(self.format, drawing) {
            warn(&self.name(), notice);
        }
        Ok(())
    }

    pub fn write_pages(
        &self,
        source: &Path,
        import: &Import,
        paged: &PagedDrawing,
    ) -> Result<(), Failure> {
        self.write(source, import, |progress| match self.file {
            Some(path) => formats::write_pages(path, paged, progress),
            None => formats::write_pages_to(io::stdout().lock(), self.format, paged, progress),
        })?;
        for notice in formats::write_pages_notices(self.format, paged) {
            warn(&self.name(), notice);
        }
        Ok(())
    }

    pub fn write_outline(
        &self,
        source: &Path,
        import: &Import,
        polygons: &[Polygon],
    ) -> Result<(), Failure> {
        let settings = &import.drawing.settings;
        self.write(source, import, |progress| match self.file {
            Some(path) => formats::write_outline(path, polygons, settings, progress),
            None => {
                let out = io::stdout().lock();
                formats::write_outline_to(out, self.format, polygons, settings, progress)
            }
        })
    }

    fn write(
        &self,
        source: &Path,
        import: &Import,
        write: impl FnOnce(&Progress) -> Result<(), formats::Error>,
    ) -> Result<(), Failure> {
        match self.file {
            Some(path) => {
                Originals::of(source, import).keep_while(path, || Ok(with_progress(write)?))?
            }
            // A bar would get into the text.
            None if io::stdout().is_terminal() => write(&Progress::new())?,
            None => with_progress(write)?,
        }
        if let Some(notice) = sources::left_out(&import.unread, &import.drawing, Some(self.format))
        {
            warn(&self.name(), notice);
        }
        Ok(())
    }

    fn name(&self) -> Cow<'_, str> {
        (self.file).map_or("standard output".into(), Path::to_string_lossy)
    }
}

/// Parses `--to`.
pub fn format(name: &str) -> Result<Format, &'static str> {
    let known = Format::ALL
        .iter()
        .find(|format| format.extensions()[0].eq_ignore_ascii_case(name));
    known
        .copied()
        .ok_or("expected rects, csv, gds, svg, geojson or wkt")
}

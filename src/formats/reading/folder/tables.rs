//! A folder of tables, each of which is a layer.

use std::path::PathBuf;

use super::listing::{Folder, Names, file_name};
use crate::document::{Drawing, Settings};
use crate::formats::error::{counted, quoted};
use crate::formats::import::DEFAULT_LAYER;
use crate::formats::parsing::ReadJob;
use crate::formats::parsing::input::{self, load_file};
use crate::formats::reading::syntax::{self, Syntax};
use crate::formats::shapes::collector::Collector;
use crate::formats::table::{self, is_table};
use crate::formats::{Error, Format, Message, Progress, RowKind};
use crate::geometry::Coord;

/// How many different notices of single files are passed on.
const MAX_NOTICES: usize = 20;

struct Reader {
    collector: Collector,
    /// Those of the first table, with its file.
    first: Option<(Settings, String)>,
    /// Whether each file is one layer, and has no column that makes others.
    has_file_layers: bool,
    /// Each with the first file that gave it, and how many more did.
    notices: Vec<(Message, String, u64)>,
    unlisted_notices: u64,
}

/// `None` if the folder holds no table.
pub fn read(folder: &Folder, job: &mut ReadJob<'_>) -> Result<Option<Drawing>, Error> {
    let files = folder.files(Format::Table.extensions());
    let mut reader = Reader {
        collector: Collector::new(job),
        first: None,
        has_file_layers: true,
        notices: Vec::new(),
        unlisted_notices: 0,
    };
    // Each file is an image, as in a folder of annotations.
    let mut options = job.options.clone();
    options.by.take_if(|by| by == "image");
    options.page_by.take_if(|by| by == "image");
    let (mut names, mut others) = (Names::default(), Vec::<PathBuf>::new());
    let mut asks_for_columns = None;
    job.progress.begin("Reading", files.len() as u64);
    // Each file would start the bar again.
    let quiet = Progress::new();
    for (index, path) in files.iter().enumerate() {
        job.progress.reach(index as u64)?;
        let mut inner = ReadJob::new(&options, &quiet);
        let mut add = || {
            let bytes = load_file(path, &inner)?;
            let text = input::decode(&bytes, &mut inner)?;
            if text.trim().is_empty() {
                reader.collector.select_layer(&names.take(path)?);
                return Ok(());
            }
            let source = syntax::as_table(&text, &options);
            let is_known = Syntax::of(&text, &options) == Syntax::Table
                && is_table(source, RowKind::Rect, &options);
            match table::read(source, &mut inner) {
                drawing if is_known => {
                    let name = names.take(path)?;
                    reader.keep_notices(std::mem::take(&mut inner.notices), &file_name(path));
                    reader.add(drawing?, &name, &file_name(path))?;
                    job.skips
                        .append_renamed(std::mem::take(&mut inner.skips), |layer| {
                            Some(if layer == DEFAULT_LAYER { &name } else { layer }.to_owned())
                        });
                    job.sieve.append(std::mem::take(&mut inner.sieve));
                }
                unknown => {
                    others.push(path.clone());
                    let has_readings =
                        |error: &Error| error.message().remedies().any(|it| it.value().is_some());
                    if let (None, Some(error)) =
                        (&asks_for_columns, unknown.err().filter(has_readings))
                    {
                        asks_for_columns = Some(error.in_file(path.display()));
                    }
                }
            }
            Ok(())
        };
        add().map_err(|error: Error| error.in_file(path.display()))?;
    }
    // Rows of numbers that cannot be read must not drop out of the figures as a stray note would.
    if let Some(error) = asks_for_columns {
        return Err(error);
    }
    if reader.first.is_none() {
        return Ok(None);
    }
    folder.note_left_out(Format::Table, others, job);
    reader.finish(job).map(Some)
}

impl Reader {
    fn add(&mut self, drawing: Drawing, name: &str, file: &str) -> Result<(), Error> {
        let settings = &drawing.settings;
        let (first, first_file) =
            (self.first).get_or_insert_with(|| (settings.clone(), file.to_owned()));
        if first.unit != settings.unit {
            let [own, other] =
                [settings, &*first].map(|it| it.unit.as_deref().unwrap_or("no unit"));
            return Err(Error::invalid(format!(
                "this table is in {own}, but {} is in {other}; convert them to one",
                quoted(first_file)
            )));
        }
        for layer in &drawing.layers {
            let is_unnamed = layer.style.name == DEFAULT_LAYER;
            self.has_file_layers &= is_unnamed;
            self.collector
                .select_layer(if is_unnamed { name } else { &layer.style.name });
            for (index, &rect) in layer.rects.iter().enumerate() {
                let corners = <[Coord; 4]>::from(rect).map(|it| settings.grid.position(it));
                self.collector
                    .rect(&corners, layer.names.get(&index).map_or("", |it| it))?;
            }
        }
        if drawing.layers.is_empty() {
            self.collector.select_layer(name);
        }
        Ok(())
    }

    fn keep_notices(&mut self, notices: Vec<Message>, file: &str) {
        for notice in notices {
            if let Some((.., more)) = self.notices.iter_mut().find(|(old, ..)| *old == notice) {
                *more += 1;
            } else if self.notices.len() < MAX_NOTICES {
                self.notices.push((notice, file.to_owned(), 0));
            } else {
                self.unlisted_notices += 1;
            }
        }
    }

    fn finish(mut self, job: &mut ReadJob<'_>) -> Result<Drawing, Error> {
        for (notice, file, more) in self.notices {
            let others = match more {
                0 => String::new(),
                _ => format!(" and {}", counted(more, "other file")),
            };
            job.notice(Message::new(format!("in {}{others}: ", quoted(&file))).followed_by(notice));
        }
        if self.unlisted_notices > 0 {
            let count = counted(self.unlisted_notices, "more notice");
            job.notice(format!(
                "the files have {count}; read one alone to see its own"
            ));
        }
        self.collector.settings = self.first.unwrap_or_default().0;
        let is_plan = self.collector.settings.has_known_unit();
        let has_pages = job.options.page_by.is_some();
        job.layers_are_images = self.has_file_layers && (!is_plan || has_pages);
        if !job.layers_are_images && !has_pages {
            job.notice("the total lays the tables of the folder over each other on one plane");
        }
        self.collector.finish(job)
    }
}

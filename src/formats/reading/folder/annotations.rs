//! A folder of files that each hold one image.

use std::path::Path;

use super::listing::{Folder, Names, file_name};
use crate::document::Drawing;
use crate::formats::annotations::boxes::{Boxes, Layers};
use crate::formats::annotations::class_names::ClassNames;
use crate::formats::annotations::{labelme, voc, yolo};
use crate::formats::error::quoted;
use crate::formats::format::extension;
use crate::formats::json::{self, Source};
use crate::formats::parsing::ReadJob;
use crate::formats::parsing::input::{self, load_file};
use crate::formats::parsing::xml::Xml;
use crate::formats::reading::syntax::Syntax;
use crate::formats::{Error, Format, Progress};

struct Reader<'p> {
    boxes: Boxes,
    /// With the first file that had it.
    format: Option<(Format, &'p Path)>,
    names: Names,
    /// Looked for at the first YOLO file.
    classes: Option<ClassNames>,
}

/// `None` if the folder holds no annotations.
pub fn read(folder: &Folder, job: &mut ReadJob<'_>) -> Result<Option<(Format, Drawing)>, Error> {
    let files = folder.files(&["xml", "json", "txt"]);
    // Any key for layers may be right for a folder of tables.
    let layers = Layers::requested(Layers::Images, job);
    let mut reader = Reader {
        boxes: Boxes::new(*layers.as_ref().unwrap_or(&Layers::Images), job),
        format: None,
        names: Names::default(),
        classes: None,
    };
    let (mut empty, mut others) = (Vec::new(), Vec::new());
    let whole = job.progress;
    whole.begin("Reading", files.len() as u64);
    // Each file would start the bar again.
    let quiet = Progress::new();
    let mut inner = ReadJob::new(job.options, &quiet);
    for (index, path) in files.iter().enumerate() {
        whole.reach(index as u64)?;
        match reader
            .add_file(path, &mut inner)
            .map_err(|error| error.in_file(path.display()))?
        {
            Outcome::Read => {}
            Outcome::Empty => empty.push(path),
            Outcome::Other => others.push(path.clone()),
        }
    }
    let Some((format, _)) = reader.format else {
        return Ok(None);
    };
    layers?;
    (job.skips, job.notices, job.images) = (inner.skips, inner.notices, inner.images);
    job.sieve = inner.sieve;
    // An image without objects has an empty file in YOLO.
    for path in empty {
        if format == Format::Yolo && extension(path).as_deref() == Some("txt") {
            reader.start_image(format, path, job)?;
        } else {
            others.push(path.clone());
        }
    }
    folder.note_left_out(format, others, job);
    Ok(Some((format, reader.boxes.finish(job)?)))
}

enum Outcome {
    Read,
    Empty,
    /// It is not one image's annotations.
    Other,
}

impl<'p> Reader<'p> {
    fn add_file(&mut self, path: &'p Path, job: &mut ReadJob<'_>) -> Result<Outcome, Error> {
        let bytes = load_file(path, job)?;
        let text = input::decode(&bytes, job)?;
        match Syntax::of(&text, job.options) {
            _ if text.trim().is_empty() => return Ok(Outcome::Empty),
            Syntax::Xml => {
                let xml = Xml::parse(&text, job.limits())?;
                if !voc::recognises(&xml) {
                    return Ok(Outcome::Other);
                }
                self.start_image(Format::Voc, path, job)?;
                voc::read(&xml, &mut self.boxes, job)?;
            }
            Syntax::Json => {
                let strict = json::made_strict(&text);
                let source = Source::new(&strict, &text);
                let file = source.first_object(&source.values()?)?;
                if !labelme::recognises(&file) {
                    return Ok(Outcome::Other);
                }
                self.start_image(Format::LabelMe, path, job)?;
                labelme::read(source, &file, &mut self.boxes, job)?;
            }
            _ if job.options.columns.is_none() && yolo::is_plausible(&text) => {
                self.start_image(Format::Yolo, path, job)?;
                let find = || ClassNames::for_labels(Some(path), job);
                let classes = self.classes.get_or_insert_with(find);
                yolo::read(&text, classes, &mut self.boxes, job)?;
            }
            _ => return Ok(Outcome::Other),
        }
        Ok(Outcome::Read)
    }

    fn start_image(
        &mut self,
        format: Format,
        path: &'p Path,
        job: &mut ReadJob<'_>,
    ) -> Result<(), Error> {
        let (first_format, first) = *self.format.get_or_insert((format, path));
        if first_format != format {
            return Err(Error::ambiguous(format!(
                "this is {format}, but {} is {first_format}; keep each format in a folder of its own",
                quoted(&file_name(first))
            )));
        }
        let name = self.names.take(path)?;
        self.boxes.select_image(&name);
        if format == Format::Yolo {
            self.boxes
                .set_picture(&yolo::find_image(path).unwrap_or_default(), job);
        }
        Ok(())
    }
}

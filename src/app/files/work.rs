//! What tasks do, off the UI thread.

use std::path::PathBuf;
use std::time::Duration;

use rectunion::batch;
use rectunion::document::{Document, Drawing, Revision, Scene, Shape};
use rectunion::formats::{self, ErrorKind, Format, Import, Progress, ReadOptions};

use crate::app::journal::Orphan;
use crate::app::origin::Origin;
use crate::app::samples::{self, Sample};

/// An import's remarks beyond these are only counted.
const MAX_NOTICES: usize = 8;

#[derive(Debug, thiserror::Error)]
pub enum Failure {
    #[error(transparent)]
    File(#[from] formats::Error),
    #[error(transparent)]
    Document(#[from] rectunion::Error),
    #[error(transparent)]
    Sample(#[from] samples::Error),
    #[error("the recovery data cannot be read: {0}")]
    Journal(#[from] std::io::Error),
    #[error("the work stopped unexpectedly")]
    Stopped,
}

pub enum Outcome {
    Loaded(Box<Loaded>),
    /// A document that is whole but for its checksum.
    HandEdited(Box<Loaded>),
    /// The file has several top cells.
    Ambiguous {
        path: PathBuf,
        options: Box<ReadOptions>,
        cells: Vec<String>,
    },
    Saved(Origin, Revision),
    /// With sentences on what the format changed.
    Exported(PathBuf, Vec<String>),
}

pub struct Loaded {
    pub document: Document,
    pub origin: Origin,
    pub read_with: Box<ReadOptions>,
    pub notices: Vec<String>,
    /// The recovery data that it was read from, and so has yet to be saved.
    pub orphan: Option<Orphan>,
}

pub type Write = fn(&Scene, PathBuf, &Progress) -> Result<Outcome, Failure>;

impl Loaded {
    fn new(drawing: Drawing, origin: Origin) -> Result<Box<Self>, Failure> {
        let document = Document::from_drawing(drawing)?;
        // Waiting here means that the first frame has its figures.
        document.figures(Duration::MAX)?;
        Ok(Box::new(Self {
            document,
            origin,
            read_with: Box::default(),
            notices: Vec::new(),
            orphan: None,
        }))
    }
}

pub fn blank() -> Result<Outcome, Failure> {
    Loaded::new(Drawing::default(), Origin::untitled()).map(Outcome::Loaded)
}

pub fn sample(sample: Sample) -> Result<Outcome, Failure> {
    Loaded::new(sample.drawing()?, Origin::named(sample.name())).map(Outcome::Loaded)
}

pub fn recover(orphan: Orphan) -> Result<Outcome, Failure> {
    let (drawing, origin) = orphan.read()?;
    let mut loaded = Loaded::new(drawing, origin)?;
    loaded.orphan = Some(orphan);
    Ok(Outcome::Loaded(loaded))
}

pub fn open(
    path: PathBuf,
    options: Box<ReadOptions>,
    progress: &Progress,
) -> Result<Outcome, Failure> {
    if path.as_os_str() == "-" {
        let name = "Standard input";
        let import = formats::read_from(std::io::stdin().lock(), name, &options, progress)?;
        return imported(import, Origin::named(name), options).map(Outcome::Loaded);
    }
    let mut origin = Origin::file(&path, false);
    // Saving goes by the extension, so a document under any other name counts as imported.
    let is_named_rects = Format::from_path(&path) == Some(Format::Rects);
    let error = match formats::read(&path, &options, progress) {
        Ok(import) => {
            origin.is_own = import.format == Format::Rects
                && is_named_rects
                && options.layers.is_empty()
                && options.decimals.is_none();
            return imported(import, origin, options).map(Outcome::Loaded);
        }
        Err(error) => error,
    };
    match error.kind() {
        ErrorKind::SeveralTopCells(cells) => Ok(Outcome::Ambiguous {
            path,
            options,
            cells: cells.clone(),
        }),
        ErrorKind::Invalid(_) if is_named_rects => {
            let mut lenient = options.clone();
            lenient.ignore_checksum = true;
            let import = formats::read(&path, &lenient, progress)?;
            imported(import, origin, options).map(Outcome::HandEdited)
        }
        _ => Err(error.into()),
    }
}

fn imported(
    import: Import,
    origin: Origin,
    options: Box<ReadOptions>,
) -> Result<Box<Loaded>, Failure> {
    let skipped = (import.skipped.iter()).map(|skipped| capitalised(&skipped.to_string()));
    let mut notices: Vec<_> = skipped.chain(import.notices).collect();
    if notices.len() > MAX_NOTICES {
        let more = notices.split_off(MAX_NOTICES).len();
        notices.push(format!("and {more} more, which `rectunion measure` lists"));
    }
    let mut loaded = Loaded::new(import.drawing, origin)?;
    loaded.read_with = options;
    loaded.notices = notices;
    Ok(loaded)
}

fn capitalised(sentence: &str) -> String {
    let mut letters = sentence.chars();
    let first = letters.next().into_iter().flat_map(char::to_uppercase);
    first.chain(letters).collect()
}

pub fn save(scene: &Scene, path: PathBuf, progress: &Progress) -> Result<Outcome, Failure> {
    formats::write(&path, &scene.to_drawing(), progress)?;
    Ok(Outcome::Saved(Origin::file(&path, true), scene.revision()))
}

/// Exports what is measured: the visible layers.
pub fn export(scene: &Scene, path: PathBuf, progress: &Progress) -> Result<Outcome, Failure> {
    let mut drawing = scene.to_drawing();
    drawing.layers.retain(|layer| layer.style.visible);
    formats::write(&path, &drawing, progress)?;
    let notices = Format::from_path(&path).map(|format| formats::write_notices(format, &drawing));
    Ok(Outcome::Exported(path, notices.unwrap_or_default()))
}

pub fn export_outline(
    scene: &Scene,
    path: PathBuf,
    progress: &Progress,
) -> Result<Outcome, Failure> {
    let rects: Vec<_> = scene.visible().map(Shape::rect).collect();
    let outline = batch::outline(&rects, batch::DEFAULT_MAX_EDGES)?;
    formats::write_outline(&path, &outline, scene.settings(), progress)?;
    Ok(Outcome::Exported(path, Vec::new()))
}

//! What tasks do, off the UI thread, and what comes of it.

use std::path::PathBuf;

use rectunion::batch::DEFAULT_MAX_EDGES;
use rectunion::document::{Drawing, PagedDrawing, Revision, Scene};
use rectunion::formats::{self, Format, Progress, ScheduleFigures};

use super::loaded::Loaded;
use crate::app::images::PagePicture;
use crate::app::imports::Imports;
use crate::app::intent::ReadRequest;
use crate::app::notices::Notices;
use crate::app::origin::Origin;
use crate::app::samples;
use crate::app::underlay::Decoded;
use crate::app::visible::{visible_drawing, visible_pages};
use crate::report::{self, Paper, Report};
use crate::{picture, sources};

#[derive(Debug, thiserror::Error)]
pub enum Failure {
    #[error("{}", crate::app::text::plain(.0))]
    File(#[from] formats::Error),
    #[error(transparent)]
    Document(#[from] rectunion::Error),
    #[error(transparent)]
    Sample(#[from] samples::Error),
    #[error("It cannot go under the drawing, since {0}.")]
    Picture(#[from] picture::Error),
    #[error(transparent)]
    Report(#[from] report::Error),
    #[error("the recovery data cannot be read: {0}")]
    Journal(#[from] std::io::Error),
    #[error("the work stopped unexpectedly")]
    Stopped,
}

pub enum Outcome {
    Loaded(Box<Loaded>),
    /// A document that is whole but for its checksum.
    HandEdited(Box<Loaded>),
    /// The file has these top cells.
    Ambiguous(ReadRequest, Vec<String>),
    NeedsOptions(ReadRequest),
    /// Layers for the open document.
    Added(Drawing, Imports, Notices),
    /// The index of a page to turn to.
    Page(usize, PagePicture),
    Pages(Box<NewPages>),
    Picture(Decoded),
    Saved(Origin, Revision),
    /// With sentences on what the format changed.
    Exported(PathBuf, Vec<String>),
}

/// What the open document is to have in place of its pages.
pub struct NewPages {
    pub drawing: PagedDrawing,
    /// That of the page on show.
    pub picture: PagePicture,
    /// What is known of a file that has joined it.
    pub added: Option<(Imports, Notices)>,
}

/// The open document, as it is to be written.
pub struct Contents {
    pub scene: Scene,
    pub title: String,
    pub imports: Imports,
    pub paper: Paper,
}

impl Contents {
    /// Says what an export of the visible layers lacks, if anything. A report has no such format.
    fn left_out(&self, visible: &Drawing, format: Option<Format>) -> Option<String> {
        let mut absent = format.map_or(Vec::new(), |_| self.imports.unread.clone());
        let hidden = self.scene.layers().filter(|(_, style)| !style.visible);
        match hidden.map(|(_, style)| &style.name).collect::<Vec<_>>()[..] {
            [] => {}
            [name] => absent.push(format!("the hidden layer \"{name}\"")),
            ref names => absent.push(format!("{} hidden layers", names.len())),
        }
        if self.scene.pages().len() > 1 && format.is_some_and(|it| it != Format::Table) {
            absent.push("the other pages".to_owned());
        }
        sources::left_out(&absent, visible, format)
    }
}

pub type Write = fn(&Contents, PathBuf, &Progress) -> Result<Outcome, Failure>;

pub fn save(
    Contents { scene, .. }: &Contents,
    path: PathBuf,
    progress: &Progress,
) -> Result<Outcome, Failure> {
    match scene.pages().len() {
        0 | 1 => formats::write(&path, &scene.to_drawing(), progress)?,
        _ => formats::write_pages(&path, &scene.to_pages(), progress)?,
    }
    Ok(Outcome::Saved(Origin::file(&path, true), scene.revision()))
}

pub fn export(subject: &Contents, path: PathBuf, progress: &Progress) -> Result<Outcome, Failure> {
    let drawing = visible_drawing(&subject.scene);
    let format = Format::from_path(&path);
    let mut notices = Vec::from_iter(subject.left_out(&drawing, format));
    if subject.scene.pages().len() > 1 && format == Some(Format::Table) {
        let pages = visible_pages(&subject.scene);
        formats::write_pages(&path, &pages, progress)?;
        notices.extend(formats::write_pages_notices(Format::Table, &pages));
    } else {
        formats::write(&path, &drawing, progress)?;
        notices.extend(
            format
                .iter()
                .flat_map(|&it| formats::write_notices(it, &drawing)),
        );
    }
    Ok(Outcome::Exported(path, notices))
}

pub fn export_outline(
    subject: &Contents,
    path: PathBuf,
    progress: &Progress,
) -> Result<Outcome, Failure> {
    let drawing = visible_drawing(&subject.scene);
    let outline = drawing.outline(DEFAULT_MAX_EDGES)?;
    formats::write_outline(&path, &outline, &drawing.settings, progress)?;
    let notice = subject.left_out(&drawing, Format::from_path(&path));
    Ok(Outcome::Exported(path, Vec::from_iter(notice)))
}

pub fn export_report(
    subject: &Contents,
    path: PathBuf,
    progress: &Progress,
) -> Result<Outcome, Failure> {
    let drawing = visible_pages(&subject.scene);
    let report = Report {
        title: drawing.settings.title.as_ref().unwrap_or(&subject.title),
        drawing: &drawing,
        lines: &drawing.schedule(),
        figures: ScheduleFigures::ToOrder,
        paper: subject.paper,
        images_overlaid: subject.imports.images_overlaid,
    };
    let mut notices = report.save(&path, progress)?;
    notices.extend(subject.left_out(&drawing.filled(subject.scene.page_index()).0, None));
    notices.extend(
        report
            .images_overlaid
            .then(|| sources::IMAGES_OVERLAID.to_owned()),
    );
    Ok(Outcome::Exported(path, notices))
}

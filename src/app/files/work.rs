//! What tasks do, off the UI thread, and what comes of it.

use std::path::PathBuf;

use rectunion::batch::DEFAULT_MAX_EDGES;
use rectunion::document::{Drawing, Revision, Scene, Schedule};
use rectunion::formats::{self, Format, Progress};

use super::intent::Reading;
use super::loaded::{Loaded, Notices};
use crate::app::gallery::Gallery;
use crate::app::origin::Origin;
use crate::app::samples;
use crate::app::underlay::Decoded;
use crate::app::workspace::{Losses, visible_drawing};
use crate::picture;
use crate::report::{self, Report};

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
    Ambiguous(Reading, Vec<String>),
    NeedsOptions(Reading),
    /// Layers for the open document, and how many shapes each lost.
    Added(Drawing, Vec<u64>, Notices),
    /// The open gallery, with one more file.
    Joined(Gallery, Notices),
    Picture(Decoded),
    Saved(Origin, Revision),
    /// With sentences on what the format changed.
    Exported(PathBuf, Vec<String>),
}

/// The open document, as it is to be written.
pub struct Subject {
    pub scene: Scene,
    pub title: String,
    pub losses: Losses,
}

pub type Write = fn(&Subject, PathBuf, &Progress) -> Result<Outcome, Failure>;

pub fn save(
    Subject { scene, .. }: &Subject,
    path: PathBuf,
    progress: &Progress,
) -> Result<Outcome, Failure> {
    formats::write(&path, &scene.to_drawing(), progress)?;
    Ok(Outcome::Saved(Origin::file(&path, true), scene.revision()))
}

pub fn export(subject: &Subject, path: PathBuf, progress: &Progress) -> Result<Outcome, Failure> {
    let (drawing, _) = visible_drawing(&subject.scene);
    formats::write(&path, &drawing, progress)?;
    let notices = Format::from_path(&path).map(|format| formats::write_notices(format, &drawing));
    Ok(Outcome::Exported(path, notices.unwrap_or_default()))
}

pub fn export_outline(
    subject: &Subject,
    path: PathBuf,
    progress: &Progress,
) -> Result<Outcome, Failure> {
    let (drawing, _) = visible_drawing(&subject.scene);
    let outline = drawing.outline(DEFAULT_MAX_EDGES)?;
    formats::write_outline(&path, &outline, &drawing.settings, progress)?;
    Ok(Outcome::Exported(path, Vec::new()))
}

pub fn export_report(
    subject: &Subject,
    path: PathBuf,
    progress: &Progress,
) -> Result<Outcome, Failure> {
    let (drawing, layers) = visible_drawing(&subject.scene);
    let losses: Vec<_> = layers.into_iter().map(|it| subject.losses.of(it)).collect();
    let report = Report {
        title: &subject.title,
        drawing: &drawing,
        schedule: &Schedule::of(&drawing),
        losses: &losses,
    };
    let notices = report.save(&path, progress)?;
    Ok(Outcome::Exported(path, notices))
}

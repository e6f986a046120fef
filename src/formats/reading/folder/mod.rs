//! A folder of annotations or of tables.

mod annotations;
mod listing;
mod tables;

use std::path::Path;

use crate::document::Drawing;
use crate::formats::parsing::ReadJob;
use crate::formats::{Error, Format};
use listing::{Folder, names};

pub fn read(path: &Path, job: &mut ReadJob<'_>) -> Result<(Format, Drawing), Error> {
    let folder = Folder::list(path)?;
    if let Some(annotations) = annotations::read(&folder, job)? {
        return Ok(annotations);
    }
    if let Some(tables) = tables::read(&folder, job)? {
        return Ok((Format::Table, tables));
    }
    let mut message = "this folder has no Pascal VOC, YOLO or LabelMe files".to_owned();
    let files = folder.files(&["xml", "json", "txt"]);
    let inside = [folder.folders, files].concat();
    if !inside.is_empty() {
        message += &format!("; give one of those in it: {}", names(&inside));
    }
    Err(Error::unsupported(message))
}

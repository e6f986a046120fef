//! The path of a document's picture: relative in the file, so that a folder can be handed over.

use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

use crate::document::{PictureSource, Underlay};
use crate::formats::{Format, Import};

/// What a document at this place calls the picture. With `/`, which every system takes.
pub fn stored(picture: &Path, document: Option<&Path>) -> String {
    let inside = (document.and_then(folder_of)).and_then(|it| path_inside(&it, picture));
    let Some(inside) = inside else {
        return picture.to_string_lossy().into_owned();
    };
    let parts = inside.components().map(Component::as_os_str);
    let parts: Vec<_> = parts.map(|part| part.to_string_lossy()).collect();
    parts.join("/")
}

/// The reverse of [`stored`], for every path that was read.
pub fn resolve(import: &mut Import, document: &Path) {
    let Some(folder) = folder_of(document).filter(|_| import.format == Format::Rects) else {
        return;
    };
    let resolve = |underlay: &mut Option<Underlay>| {
        if let Some(Underlay {
            source: PictureSource::File(picture),
            ..
        }) = underlay
        {
            *picture = folder.join(&*picture);
        }
    };
    resolve(&mut import.drawing.settings.underlay);
    if let Some(paged) = &mut import.pages {
        paged
            .picture_folders
            .iter_mut()
            .for_each(|it| *it = folder.join(&*it));
        for page in paged.pages_mut() {
            resolve(&mut Arc::make_mut(page).underlay);
        }
    }
}

fn folder_of(document: &Path) -> Option<PathBuf> {
    Some(std::path::absolute(document).ok()?.parent()?.to_owned())
}

/// One folder can have several names: through a link, or on Windows in another case, through a
/// mapped drive or after `\\?\`. A picture that is itself a link keeps its own name.
fn path_inside(folder: &Path, picture: &Path) -> Option<PathBuf> {
    if let Ok(inside) = picture.strip_prefix(folder) {
        return Some(inside.to_owned());
    }
    let real = picture
        .parent()?
        .canonicalize()
        .ok()?
        .join(picture.file_name()?);
    Some(
        real.strip_prefix(folder.canonicalize().ok()?)
            .ok()?
            .to_owned(),
    )
}

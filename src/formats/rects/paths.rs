//! The path of a document's picture: relative in the file, so that a folder can be handed over.

use std::path::{Component, Path, PathBuf};

use crate::document::{PictureSource, Settings};

/// What a document at this place calls the picture. With `/`, which every system takes.
pub fn stored(picture: &Path, document: Option<&Path>) -> String {
    let inside = (document.and_then(folder_of)).and_then(|it| picture.strip_prefix(it).ok());
    let Some(inside) = inside else {
        return picture.to_string_lossy().into_owned();
    };
    let parts = inside.components().map(Component::as_os_str);
    let parts: Vec<_> = parts.map(|part| part.to_string_lossy()).collect();
    parts.join("/")
}

/// The reverse of [`stored`].
pub fn resolve(settings: &mut Settings, document: &Path) {
    if let Some(underlay) = &mut settings.underlay
        && let PictureSource::File(picture) = &mut underlay.source
        && let Some(folder) = folder_of(document)
    {
        *picture = folder.join(&*picture);
    }
}

fn folder_of(document: &Path) -> Option<PathBuf> {
    Some(std::path::absolute(document).ok()?.parent()?.to_owned())
}

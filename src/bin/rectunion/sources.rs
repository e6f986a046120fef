//! The files that a drawing came from, for the commands and the editor alike: whether a write would
//! replace one, and what an export lacks of them.

use std::path::Path;
use std::sync::Arc;

use rectunion::document::{Drawing, Layer, Page, PictureSource, Settings};
use rectunion::formats::Format;

/// For figures that are not those of any one image.
pub const IMAGES_OVERLAID: &str = "The figures lay the boxes of several images on one plane, so they are not those of the images.";

/// Whether the path names the source, or a file in the source's folder.
pub fn is_within(path: &Path, source: &Path) -> bool {
    let real = path.canonicalize().ok().zip(source.canonicalize().ok());
    real.is_some_and(|(path, source)| path.starts_with(source))
}

/// The files of the pictures under a drawing and under its pages.
pub fn pictures_of<'a>(
    settings: &'a Settings,
    pages: &'a [Arc<Page>],
) -> impl Iterator<Item = &'a Path> {
    let underlays = settings
        .underlay
        .iter()
        .chain(pages.iter().flat_map(|it| &it.underlay));
    underlays.filter_map(|it| match &it.source {
        PictureSource::File(path) => Some(&**path),
        _ => None,
    })
}

/// How many shapes the layers lack.
pub fn skipped_in<'a>(layers: impl IntoIterator<Item = &'a Layer>) -> u64 {
    let counts = layers.into_iter().map(|layer| layer.style.skipped_count());
    counts.fold(0, u64::saturating_add)
}

/// Says what a file of this format lacks, if anything. `absent` names what is not in the drawing
/// either. A report has no such format.
pub fn left_out(absent: &[String], drawing: &Drawing, format: Option<Format>) -> Option<String> {
    let mut parts = absent.to_vec();
    match skipped_in(&drawing.layers) {
        0 => {}
        1 => parts.push("1 skipped shape".to_owned()),
        count => parts.push(format!("{count} skipped shapes")),
    }
    if drawing.settings.underlay.is_some() && format.is_some_and(|it| it != Format::Rects) {
        parts.push("the picture under the drawing".to_owned());
    }
    (!parts.is_empty()).then(|| format!("left out of the source: {}", parts.join("; ")))
}

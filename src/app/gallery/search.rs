//! Finding an image's picture. The path in a file is usually from another computer.

use std::path::{Path, PathBuf};

use super::annotations::Image;

/// Where datasets keep their pictures, from the folder of their annotations.
const FOLDERS: [&str; 6] = [
    "",
    "images",
    "JPEGImages",
    "../images",
    "../JPEGImages",
    "..",
];
const EXTENSIONS: [&str; 6] = ["jpg", "jpeg", "png", "JPG", "JPEG", "PNG"];

/// `annotations` is the file or the folder that the image is from, and `chosen` the user's folder.
pub fn picture(
    image: &Image,
    annotations: &Path,
    is_only_image: bool,
    chosen: Option<&Path>,
) -> Option<PathBuf> {
    let home = if annotations.is_dir() {
        annotations
    } else {
        annotations.parent()?
    };
    let given = image
        .picture
        .as_ref()
        .unwrap_or(&image.name)
        .replace('\\', "/");
    let own_stem = annotations
        .file_stem()
        .and_then(|it| it.to_str())
        .filter(|_| is_only_image);
    let stems = [image.stem(), &image.name].into_iter().chain(own_stem);
    let guesses = stems.flat_map(|stem| EXTENSIONS.map(|extension| format!("{stem}.{extension}")));
    let names: Vec<_> = [given, image.title().to_owned()]
        .into_iter()
        .chain(guesses)
        .collect();
    let folders = chosen
        .map(Path::to_owned)
        .into_iter()
        .chain(FOLDERS.map(|it| home.join(it)));
    let mut paths = folders.flat_map(|folder| names.iter().map(move |name| folder.join(name)));
    paths.find(|path| path.is_file())?.canonicalize().ok()
}

//! No command destroys a file that it has read: it keeps a copy before it writes over one.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use rectunion::formats::Import;

use super::failure::Failure;
use super::input::is_standard;
use super::terminal::warn;
use crate::sources::{is_within, pictures_of};

/// The files that a drawing was read from.
pub struct Originals {
    /// A file or a folder.
    source: PathBuf,
    pictures: Vec<PathBuf>,
}

impl Originals {
    pub fn of(source: &Path, import: &Import) -> Self {
        // The shell may have put a file there.
        let source = match is_standard(source) {
            true => Path::new("/dev/stdin"),
            false => source,
        };
        let pages = import.pages.as_ref().map_or(&[][..], |it| &it.pages);
        Self {
            source: source.to_owned(),
            pictures: pictures_of(&import.drawing.settings, pages)
                .map(Path::to_owned)
                .collect(),
        }
    }

    /// Runs `write`, which replaces `target` whole or not at all.
    pub fn keep_while<T>(
        &self,
        target: &Path,
        write: impl FnOnce() -> Result<T, Failure>,
    ) -> Result<T, Failure> {
        let is_picture = self.pictures.iter().any(|it| is_within(target, it));
        if !target.is_file() || !is_picture && !is_within(target, &self.source) {
            return write();
        }
        let name = target.display().to_string();
        let copy = copy_beside(target, self.source.is_dir()).map_err(|error| {
            Failure::Data(format!(
                "{name}: not overwritten, since it was read and no copy of it can be kept: {error}"
            ))
        })?;
        let written = write().inspect_err(|_| drop(fs::remove_file(&copy)))?;
        let role = match is_picture {
            true => "it was the picture that the document names",
            false => "it was the input",
        };
        let copy = copy.display();
        warn(&name, format!("{role}, so the original is kept as {copy}"));
        Ok(written)
    }
}

/// Copies `plan.csv.gz` to `plan.original.csv.gz`, or to the first free name like it.
///
/// In a folder that is read as a whole it is `plan.csv.gz.original`, which will not be read too.
fn copy_beside(original: &Path, is_in_source: bool) -> io::Result<PathBuf> {
    let (mut stem, mut endings) = (original.to_owned(), Vec::new());
    while !is_in_source && let Some(ending) = stem.extension().map(ToOwned::to_owned) {
        let is_compression = ending.eq_ignore_ascii_case("gz");
        stem.set_extension("");
        endings.insert(0, ending);
        if !is_compression {
            break;
        }
    }
    let mut mark = "original".to_owned();
    for number in 2_u64.. {
        let mut path = stem.with_added_extension(&mark);
        endings.iter().for_each(|it| _ = path.add_extension(it));
        match File::create_new(&path) {
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {}
            made => {
                let filled = fill(made?, original);
                filled.inspect_err(|_| drop(fs::remove_file(&path)))?;
                return Ok(path);
            }
        }
        mark = format!("original-{number}");
    }
    Err(io::ErrorKind::AlreadyExists.into())
}

fn fill(mut copy: File, original: &Path) -> io::Result<()> {
    let mut original = File::open(original)?;
    // Some file systems have no permissions, which is no reason to lose the file.
    let _ = copy.set_permissions(original.metadata()?.permissions());
    io::copy(&mut original, &mut copy)?;
    copy.sync_all()
}

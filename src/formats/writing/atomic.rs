//! Replaces a file so that, whatever happens, its path holds all of the old content or all of the
//! new.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use crate::formats::Error;

/// As many symbolic links as Linux follows.
const MAX_LINKS: usize = 40;

/// Writes a temporary file beside `path`, syncs it to disk, and renames it over `path`.
///
/// A file that is replaced keeps its permissions, and a symbolic link to it stays a link.
///
/// # Errors
/// If `fill` fails, if the file is read-only, or if the system refuses a step. The old file is then
/// as it was, and the temporary one is gone.
pub fn write_atomically(
    path: impl AsRef<Path>,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), Error> {
    let path = path.as_ref();
    replace(path, |out| Ok(fill(out)?)).map_err(|error| error.in_file(path.display()))
}

pub fn replace(
    path: &Path,
    fill: impl FnOnce(&mut dyn Write) -> Result<(), Error>,
) -> Result<(), Error> {
    let old = match fs::metadata(path) {
        // A pipe or a device cannot be replaced, only written to.
        Ok(old) if !old.is_file() => return fill_file(&File::create(path)?, fill),
        Ok(old) if old.permissions().readonly() => {
            let kind = io::ErrorKind::PermissionDenied;
            return Err(io::Error::new(kind, "the file is read-only").into());
        }
        Ok(old) => Some(old),
        Err(error) if error.kind() == io::ErrorKind::NotFound => None,
        Err(error) => return Err(error.into()),
    };
    let target = follow_links(std::path::absolute(path)?);
    let folder = target.parent().unwrap_or(&target);
    if matches!(folder.try_exists(), Ok(false)) {
        let cause = format!("the folder {} does not exist", folder.display());
        return Err(io::Error::new(io::ErrorKind::NotFound, cause).into());
    }
    // Made by hand to get the permissions of any new file, and errors that omit the random name.
    let mut temporary = tempfile::Builder::new()
        .prefix(".rectunion-")
        .suffix(".tmp")
        .make_in(folder, |path| File::create_new(path))?;
    if let Some(old) = old {
        // Some file systems have no permissions, which is no reason to lose the user's work.
        let _ = temporary.as_file().set_permissions(old.permissions());
    }
    fill_file(temporary.as_file(), fill)?;
    temporary.as_file().sync_all()?;
    // Unlike `persist`, this replaces a file that Windows programs have open but allow to be deleted.
    fs::rename(temporary.path(), &target).map_err(|error| {
        let cause = format!("it cannot be replaced; does another program have it open? {error}");
        io::Error::new(error.kind(), cause)
    })?;
    temporary.disable_cleanup(true);
    // This makes the rename durable where folders can be synced. The new file is whole either way.
    let _ = File::open(folder).and_then(|folder| folder.sync_all());
    Ok(())
}

fn fill_file(
    file: &File,
    fill: impl FnOnce(&mut dyn Write) -> Result<(), Error>,
) -> Result<(), Error> {
    let mut out = BufWriter::new(file);
    fill(&mut out)?;
    Ok(out.flush()?)
}

/// Unlike `canonicalize`, this also follows a link to a file that is yet to be made.
fn follow_links(mut path: PathBuf) -> PathBuf {
    for _ in 0..MAX_LINKS {
        let Ok(target) = fs::read_link(&path) else {
            break;
        };
        path.pop();
        path.push(target);
    }
    path
}

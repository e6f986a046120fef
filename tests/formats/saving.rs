//! Files on disk: whatever goes wrong, the old one stays whole and nothing is left behind.

use std::path::Path;
use std::{fs, io};

use rectunion::formats::{self, ErrorKind, Progress, ReadOptions};

use super::documents::VERSION_1;
use super::support::*;

fn save(path: &Path) -> Result<(), formats::Error> {
    formats::write(path, &read("0,0,1,2").drawing, &Progress::new())
}

#[track_caller]
fn assert_untouched(path: &Path, content: &str) {
    assert_eq!(fs::read_to_string(path).unwrap(), content);
    assert_eq!(fs::read_dir(path.parent().unwrap()).unwrap().count(), 1);
}

#[test]
fn the_extension_chooses_the_format() {
    let folder = tempfile::tempdir().unwrap();
    for name in [
        "a.rects",
        "a.CSV",
        "a.tsv",
        "a.csv.gz",
        "a.gds",
        "a.gds.gz",
        "a.svg",
        "a.svgz",
        "a.geojson",
        "a.json",
    ] {
        let path = folder.path().join(name);
        save(&path).unwrap();
        save(&path).unwrap();
        let import = formats::read(&path, &ReadOptions::default(), &Progress::new()).unwrap();
        assert_eq!(rects(&import), ["0 0 1 2"], "{name}");
        assert_eq!(fs::read(&path).unwrap()[0] == 0x1f, name.ends_with('z'));
    }
    assert_eq!(
        fs::read(folder.path().join("a.tsv")).unwrap(),
        b"x0\ty0\tx1\ty1\n0\t0\t1\t2\n"
    );
    let refused = save(&folder.path().join("a.xlsx")).unwrap_err();
    assert!(matches!(refused.kind(), ErrorKind::Unsupported(_)));
}

#[test]
fn a_failed_or_cancelled_write_changes_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.csv");
    fs::write(&path, "old").unwrap();

    let full = formats::write_atomically(&path, |out| {
        out.write_all(&[0; 100_000])?;
        Err(io::ErrorKind::StorageFull.into())
    });
    assert!(full.unwrap_err().to_string().contains("a.csv: "));
    assert_untouched(&path, "old");

    let progress = Progress::new();
    progress.cancel();
    let cancelled = formats::write(&path, &read("0,0,1,2").drawing, &progress);
    assert!(matches!(
        cancelled.unwrap_err().kind(),
        ErrorKind::Cancelled
    ));
    assert_untouched(&path, "old");

    let mut permissions = fs::metadata(&path).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(&path, permissions).unwrap();
    assert!(save(&path).unwrap_err().to_string().contains("read-only"));
    assert_untouched(&path, "old");
}

#[test]
fn a_newer_or_damaged_document_is_never_overwritten() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.rects");
    for old in [
        &VERSION_1.replace("document 1", "document 2"),
        &VERSION_1[..100],
    ] {
        fs::write(&path, old).unwrap();
        assert!(
            save(&path)
                .unwrap_err()
                .to_string()
                .contains("not overwritten")
        );
        assert_untouched(&path, old);
    }
    fs::write(&path, "").unwrap();
    save(&path).unwrap();
}

#[cfg(unix)]
#[test]
fn links_and_permissions_survive() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = tempfile::tempdir().unwrap();
    let (link, target) = (
        folder.path().join("link.csv"),
        folder.path().join("target.csv"),
    );
    symlink("target.csv", &link).unwrap();
    save(&link).unwrap();
    fs::set_permissions(&target, fs::Permissions::from_mode(0o640)).unwrap();
    save(&link).unwrap();
    assert!(link.is_symlink());
    assert_eq!(
        fs::metadata(&target).unwrap().permissions().mode() & 0o777,
        0o640
    );
}

#[test]
fn a_file_that_cannot_be_replaced_gets_the_likely_cause() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.csv");
    let refused = formats::write_atomically(&path, |_| fs::create_dir_all(path.join("in the way")));
    assert!(refused.unwrap_err().to_string().contains("another program"));
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

/// Spreadsheets hold a table like this for as long as they show it.
#[cfg(windows)]
#[test]
fn a_file_that_another_program_holds_is_left_as_it_is() {
    use std::os::windows::fs::OpenOptionsExt;
    const FILE_SHARE_READ: u32 = 1;

    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.csv");
    fs::write(&path, "old").unwrap();
    let held = fs::File::options()
        .read(true)
        .share_mode(FILE_SHARE_READ)
        .open(&path)
        .unwrap();
    assert!(
        save(&path)
            .unwrap_err()
            .to_string()
            .contains("another program")
    );
    assert_untouched(&path, "old");
    drop(held);
    save(&path).unwrap();
}

#[test]
fn a_missing_folder_is_named() {
    let folder = tempfile::tempdir().unwrap();
    let refused = save(&folder.path().join("nowhere/a.csv")).unwrap_err();
    assert!(refused.to_string().ends_with("nowhere does not exist"));
}

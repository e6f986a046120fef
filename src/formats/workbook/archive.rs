//! The zip archive that a workbook is, checked against the limits before a parser unpacks it.

use std::io::{self, Cursor, Read};

use zip::ZipArchive;

use super::damaged;
use crate::formats::Error;
use crate::formats::parsing::ReadJob;

/// How much is unpacked between two looks at the limit and at the cancel switch.
const CHUNK_BYTES: u64 = 1 << 20;

pub type Archive<'b> = ZipArchive<Cursor<&'b [u8]>>;

/// Unpacks every part once, since the sizes that an archive states need not be true.
pub fn open<'b>(bytes: &'b [u8], job: &ReadJob<'_>) -> Result<Archive<'b>, Error> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    if archive.index_for_name("xl/workbook.bin").is_some() {
        return Err(Error::unsupported(
            "this is an .xlsb workbook: save it as .xlsx",
        ));
    }
    let stated = archive
        .decompressed_size()
        .and_then(|size| u64::try_from(size).ok());
    job.limits().check_bytes(stated.unwrap_or(0))?;
    job.progress.begin("Unpacking", stated.unwrap_or(0));
    let mut total = 0;
    for index in 0..archive.len() {
        let mut part = archive.by_index(index).map_err(damaged)?;
        loop {
            let size =
                io::copy(&mut part.by_ref().take(CHUNK_BYTES), &mut io::sink()).map_err(damaged)?;
            if size == 0 {
                break;
            }
            total += size;
            job.limits().check_bytes(total)?;
            job.progress.reach(total)?;
        }
    }
    Ok(archive)
}

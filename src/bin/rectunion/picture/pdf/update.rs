//! A copy of a PDF, in memory, in which some objects are replaced.
//!
//! The renderer draws only what it reads from a file. So the new objects are appended to its
//! bytes as an incremental update, as an editor would save them.

use std::io::Write;

use hayro::hayro_syntax::Pdf;
use hayro::hayro_syntax::object::{Dict, FromBytes, ObjectIdentifier};
use memchr::memmem;

/// The largest number that the standard lets an object have. New ones count down from it.
const LAST_NUMBER: u32 = 8_388_607;

pub struct Update<'a> {
    original: &'a [u8],
    /// Empty until there is a change.
    bytes: Vec<u8>,
    offsets: Vec<(ObjectIdentifier, usize)>,
}

impl<'a> Update<'a> {
    pub fn of(pdf: &'a Pdf) -> Self {
        Self {
            original: pdf.data().as_ref(),
            bytes: Vec::new(),
            offsets: Vec::new(),
        }
    }

    /// Returns a reference to the new stream. `entries` are those of its dictionary.
    pub fn add_stream(&mut self, entries: &str, data: &[u8]) -> String {
        let number = LAST_NUMBER.saturating_sub(self.offsets.len() as u32);
        self.set_stream(ObjectIdentifier::new(number, 0), entries, data);
        format!("{number} 0 R")
    }

    pub fn set_stream(&mut self, id: ObjectIdentifier, entries: &str, data: &[u8]) {
        // The filter says that it is not encrypted, even if the rest of the file is.
        let length = data.len();
        let head = format!("<<{entries} /Filter/Crypt /Length {length}>>\nstream\n");
        self.set(id, &[head.as_bytes(), data, b"\nendstream"]);
    }

    pub fn remove(&mut self, id: ObjectIdentifier) {
        self.set(id, &[b"<<>>"]);
    }

    /// `None` if nothing has changed.
    pub fn finish(mut self) -> Option<Pdf> {
        if self.offsets.is_empty() {
            return None;
        }
        // Writing to memory cannot fail.
        let bytes = &mut self.bytes;
        let table = bytes.len();
        let _ = writeln!(bytes, "xref");
        for (id, offset) in self.offsets {
            let _ = writeln!(
                bytes,
                "{} 1\n{offset:010} {:05} n ",
                id.obj_number, id.gen_number
            );
        }
        // With no trailer the table is of no use, and the reader searches for the objects, as it
        // must have done in the original.
        if let Some((previous, entries)) = last_trailer(self.original) {
            let _ = writeln!(bytes, "trailer");
            bytes.extend(entries);
            let _ = writeln!(bytes, " /Prev {previous}>>");
        }
        let _ = writeln!(bytes, "startxref\n{table}\n%%EOF");
        Pdf::new(self.bytes).ok()
    }

    fn set(&mut self, id: ObjectIdentifier, parts: &[&[u8]]) {
        if self.bytes.is_empty() {
            self.bytes = [self.original, b"\n"].concat();
        }
        self.offsets.push((id, self.bytes.len()));
        let _ = writeln!(self.bytes, "{} {} obj", id.obj_number, id.gen_number);
        parts.iter().for_each(|it| self.bytes.extend_from_slice(it));
        self.bytes.extend(b"\nendobj\n");
    }
}

/// Where a file's last table of objects is, and the dictionary of that without its closing `>>`.
fn last_trailer(file: &[u8]) -> Option<(usize, &[u8])> {
    const MARK: &[u8] = b"startxref";
    let after = file[memmem::rfind(file, MARK)? + MARK.len()..].trim_ascii_start();
    let digits = after.split(|it| !it.is_ascii_digit()).next()?;
    let offset = str::from_utf8(digits).ok()?.parse().ok()?;
    let table = file.get(offset..)?;
    let dict = Dict::from_bytes(&table[memmem::find(table, b"<<")?..])?;
    Some((offset, dict.data().strip_suffix(b">>")?))
}

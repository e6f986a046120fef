//! From a stream to its bytes, and from bytes to text.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use flate2::bufread::MultiGzDecoder;

use super::{ReadJob, foreign, memory};
use crate::formats::error::quoted;
use crate::formats::{Error, ErrorKind, Message, ReadOption};

const GZIP_MAGIC: &[u8] = b"\x1f\x8b";
/// How much is read between two looks at the limit and at the cancel switch.
const CHUNK_BYTES: u64 = 1 << 20;

fn guessed_encoding() -> Message {
    Message::new("the text is not UTF-8 and was read as Windows-1252").remedy(
        "; ",
        ReadOption::Encoding,
        " names another code page",
    )
}

/// Reads a whole stream, and unpacks it if it is gzip. `size` is zero when unknown.
pub fn load(mut reader: impl Read, size: u64, job: &ReadJob<'_>) -> Result<Vec<u8>, Error> {
    job.limits().check_bytes(size)?;
    job.progress.begin("Reading", size);
    let bytes = read_all(&mut reader, size, job, |_, bytes| bytes.len())?;
    if !bytes.starts_with(GZIP_MAGIC) {
        return Ok(bytes);
    }
    job.progress.begin("Unpacking", bytes.len() as u64);
    let mut decoder = MultiGzDecoder::new(&bytes[..]);
    let consumed =
        |decoder: &MultiGzDecoder<&[u8]>, _: &[u8]| bytes.len() - decoder.get_ref().len();
    read_all(&mut decoder, 0, job, consumed).map_err(|error| match error.kind() {
        ErrorKind::Io(cause) if cause.kind() != io::ErrorKind::OutOfMemory => {
            Error::invalid(format!("the gzip data is truncated or damaged ({cause})"))
        }
        _ => error,
    })
}

fn read_all<R: Read>(
    reader: &mut R,
    size: u64,
    job: &ReadJob<'_>,
    done: impl Fn(&R, &[u8]) -> usize,
) -> Result<Vec<u8>, Error> {
    let (mut bytes, mut chunk) = (Vec::new(), Vec::new());
    memory::reserve_exact(&mut bytes, size)?;
    while reader.take(CHUNK_BYTES).read_to_end(&mut chunk)? > 0 {
        job.limits()
            .check_bytes((bytes.len() + chunk.len()) as u64)?;
        memory::reserve(&mut bytes, chunk.len())?;
        bytes.append(&mut chunk);
        job.progress.reach(done(reader, &bytes) as u64)?;
    }
    Ok(bytes)
}

/// Decodes by the byte-order mark, the caller's word, or the XML declaration, in that order. Other
/// text is UTF-8 if it can be, and else Windows-1252, which keeps different names different.
pub fn decode<'b>(bytes: &'b [u8], job: &mut ReadJob<'_>) -> Result<Cow<'b, str>, Error> {
    foreign::refuse_binary(bytes)?;
    let chosen = job.options.encoding.as_deref().map(by_label).transpose()?;
    let (marked, mark_length) = Encoding::for_bom(bytes).unzip();
    let bytes = &bytes[mark_length.unwrap_or(0)..];
    let known = (marked.or(chosen))
        .or_else(|| unmarked_utf16(bytes))
        .or_else(|| declared_in_xml(bytes));
    let encoding = known.unwrap_or(UTF_8);
    if encoding == UTF_8
        && let Ok(text) = str::from_utf8(bytes)
    {
        return Ok(text.into());
    }
    let (text, has_errors) = encoding.decode_without_bom_handling(bytes);
    if !has_errors {
        return Ok(text);
    }
    if known.is_some() {
        let first = text.find(char::REPLACEMENT_CHARACTER).unwrap_or(0);
        let message = format!("this is not valid {} text", encoding.name());
        return Err(Error::invalid(message).at_offset(&text, first));
    }
    job.notice(guessed_encoding());
    Ok(WINDOWS_1252.decode_without_bom_handling(bytes).0)
}

/// A wrong guess at the encoding can be why a name is not found or a string is broken.
pub fn blame_encoding(error: Error, job: &ReadJob<'_>) -> Error {
    match job.notices.contains(&guessed_encoding()) {
        true => error.with_hint(guessed_encoding()),
        false => error,
    }
}

fn by_label(label: &str) -> Result<&'static Encoding, Error> {
    Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| {
        Error::unsupported(format!(
            "{} is not a known encoding; try one like windows-1251, shift_jis or gbk",
            quoted(label)
        ))
    })
}

/// Text that starts with two ASCII characters shows its byte order.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    match bytes {
        [1..=127, 0, 1..=127, 0, ..] => Some(UTF_16LE),
        [0, 1..=127, 0, 1..=127, ..] => Some(UTF_16BE),
        _ => None,
    }
}

fn declared_in_xml(bytes: &[u8]) -> Option<&'static Encoding> {
    let declaration = bytes.trim_ascii_start().strip_prefix(b"<?xml")?;
    let declaration = str::from_utf8(declaration.split(|&byte| byte == b'>').next()?).ok()?;
    let label = declaration
        .split_once("encoding")?
        .1
        .split(['"', '\''])
        .nth(1)?;
    // A declaration that reads as ASCII cannot be in UTF-16, whatever it says.
    Some(Encoding::for_label_no_replacement(label.as_bytes())?.output_encoding())
}

pub fn load_file(path: &Path, job: &ReadJob<'_>) -> Result<Vec<u8>, Error> {
    let file = File::open(path)?;
    let size = file.metadata()?.len();
    load(file, size, job)
}

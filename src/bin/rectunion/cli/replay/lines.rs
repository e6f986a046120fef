//! Lines of text from a stream that may be gzip or UTF-16, read never further ahead than needed.

use std::io::{self, BufRead, BufReader, Read};

use encoding_rs::{Decoder, UTF_8};
use flate2::bufread::MultiGzDecoder;

const MAX_LINE_BYTES: usize = 1 << 16;
const BUFFER_BYTES: usize = 1 << 16;
/// The first byte of gzip, with which no text starts.
const GZIP_START: u8 = 0x1f;

pub struct Lines<'r> {
    reader: BufReader<Box<dyn Read + 'r>>,
    /// Follows a byte-order mark, and is UTF-8 without one.
    decoder: Decoder,
    text: String,
    /// Where in `text` the next line starts.
    start: usize,
    /// Whether a line feed now would only be the second half of a line end.
    is_after_return: bool,
    is_at_end: bool,
}

impl<'r> Lines<'r> {
    pub fn new(reader: impl Read + 'r) -> io::Result<Self> {
        let mut plain = BufReader::with_capacity(BUFFER_BYTES, reader);
        let unpacked: Box<dyn Read> = match plain.fill_buf()?.first() {
            Some(&GZIP_START) => Box::new(MultiGzDecoder::new(plain)),
            _ => Box::new(plain),
        };
        Ok(Self {
            reader: BufReader::with_capacity(BUFFER_BYTES, unpacked),
            decoder: UTF_8.new_decoder(),
            text: String::new(),
            start: 0,
            is_after_return: false,
            is_at_end: false,
        })
    }

    /// The next line, if it has arrived in full.
    pub fn ready(&mut self) -> Option<&str> {
        if self.is_after_return && self.start < self.text.len() {
            self.start += usize::from(self.text[self.start..].starts_with('\n'));
            self.is_after_return = false;
        }
        let rest = &self.text[self.start..];
        let length = rest.find(['\n', '\r'])?;
        self.is_after_return = rest[length..].starts_with('\r');
        self.start += length + 1;
        Some(&rest[..length])
    }

    /// Waits for more text, once [`Self::ready`] has no more lines. False at the end.
    pub fn wait(&mut self) -> io::Result<bool> {
        if self.is_at_end {
            return Ok(false);
        }
        self.text.drain(..std::mem::take(&mut self.start));
        if self.text.len() > MAX_LINE_BYTES {
            return Err(io::Error::other(format!(
                "the line has more than {MAX_LINE_BYTES} bytes"
            )));
        }
        let bytes = self.reader.fill_buf()?;
        self.is_at_end = bytes.is_empty();
        self.text.reserve(
            self.decoder
                .max_utf8_buffer_length(bytes.len())
                .unwrap_or(0),
        );
        let (_, read, _) = self
            .decoder
            .decode_to_string(bytes, &mut self.text, self.is_at_end);
        self.reader.consume(read);
        if self.is_at_end {
            self.text.push('\n');
        }
        Ok(true)
    }
}

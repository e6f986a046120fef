//! The buffer that every writer prints into.

use std::io::Write;

use super::{Error, Progress};
use crate::document::{Color, Layer, YAxis};
use crate::geometry::Coord;
use crate::{Grid, Rect};

const BUFFER_BYTES: usize = 1 << 16;
/// A sign, a zero, a point, and the decimals of the finest grid.
const MAX_NUMBER_BYTES: usize = Grid::MAX_DECIMALS as usize + 3;

/// Text on its way out. Appending cannot fail; [`Self::advance`] passes it on.
pub struct Output<'a> {
    buffer: Vec<u8>,
    writer: &'a mut dyn Write,
    /// What [`Self::number`] counts steps of.
    pub grid: Grid,
    progress: &'a Progress,
    done: u64,
}

impl<'a> Output<'a> {
    /// `items` is how often [`Self::advance`] will be called.
    pub fn new(
        writer: &'a mut dyn Write,
        grid: Grid,
        items: usize,
        progress: &'a Progress,
    ) -> Self {
        progress.begin("Writing", items as u64);
        Self {
            buffer: Vec::with_capacity(2 * BUFFER_BYTES),
            writer,
            grid,
            progress,
            done: 0,
        }
    }

    #[inline]
    pub fn text(&mut self, text: &str) -> &mut Self {
        self.bytes(text.as_bytes())
    }

    #[inline]
    pub fn bytes(&mut self, bytes: &[u8]) -> &mut Self {
        self.buffer.extend_from_slice(bytes);
        self
    }

    /// Any text, as a JSON string.
    pub fn string(&mut self, text: &str) -> &mut Self {
        self.text(&serde_json::Value::from(text).to_string())
    }

    /// A coordinate or a length in the user's unit, with every digit and no trailing zeros.
    pub fn number(&mut self, steps: Coord) -> &mut Self {
        let (mut rest, mut decimals) = (steps.unsigned_abs(), self.grid.decimals());
        while decimals > 0 && rest.is_multiple_of(10) {
            rest /= 10;
            decimals -= 1;
        }
        let mut bytes = [0; MAX_NUMBER_BYTES];
        let mut start = bytes.len();
        let mut prepend = |byte| {
            start -= 1;
            bytes[start] = byte;
        };
        let mut digits = 0;
        while rest > 0 || digits <= decimals {
            if digits == decimals && digits > 0 {
                prepend(b'.');
            }
            prepend(b'0' + (rest % 10) as u8);
            rest /= 10;
            digits += 1;
        }
        if steps < 0 {
            prepend(b'-');
        }
        self.buffer.extend_from_slice(&bytes[start..]);
        self
    }

    pub fn numbers(&mut self, steps: &[Coord], separator: &str) -> &mut Self {
        for (index, &steps) in steps.iter().enumerate() {
            self.between(index, separator).number(steps);
        }
        self
    }

    /// The separator, before every item of a list but the first.
    pub fn between(&mut self, index: usize, separator: &str) -> &mut Self {
        self.text(if index > 0 { separator } else { "" })
    }

    /// Ends a rectangle or a ring.
    pub fn advance(&mut self) -> Result<(), Error> {
        if self.buffer.len() >= BUFFER_BYTES {
            self.writer.write_all(&self.buffer)?;
            self.buffer.clear();
        }
        self.done += 1;
        self.progress.reach(self.done)
    }

    pub fn finish(self) -> Result<(), Error> {
        self.progress.check()?;
        self.writer.write_all(&self.buffer)?;
        Ok(self.writer.flush()?)
    }
}

/// A layer's rectangles with their names.
pub fn named_rects(layer: &Layer) -> impl Iterator<Item = (Rect, Option<&str>)> {
    let mut names = layer.names.iter().peekable();
    (layer.rects.iter().enumerate()).map(move |(index, &rect)| {
        let name = names.next_if(|&(&named, _)| named == index);
        (rect, name.map(|(_, name)| name.as_str()))
    })
}

/// A ring's vertices with the first one repeated at the end.
pub fn closed(vertices: &[[Coord; 2]]) -> impl Iterator<Item = &[Coord; 2]> {
    vertices.iter().chain(vertices.first())
}

/// From `#rrggbb`.
pub fn from_hex(text: &str) -> Option<Color> {
    let digits = text.strip_prefix('#')?;
    let is_valid = digits.len() == 6 && digits.bytes().all(|byte| byte.is_ascii_hexdigit());
    let [_, rgb @ ..] = u32::from_str_radix(digits, 16).ok()?.to_be_bytes();
    is_valid.then_some(Color(rgb))
}

pub fn direction(y_axis: YAxis) -> &'static str {
    match y_axis {
        YAxis::Up => "up",
        YAxis::Down => "down",
    }
}

/// The reverse of [`direction`].
pub fn from_direction(text: &str) -> Option<YAxis> {
    [YAxis::Up, YAxis::Down]
        .into_iter()
        .find(|&y_axis| direction(y_axis) == text)
}

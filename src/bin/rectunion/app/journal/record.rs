//! The journal's records. Numbers are little-endian.
//!
//! A record is its length (8 bytes), its CRC-32 (4), and then the head as a text: JSON, or empty if
//! it is the last record's. Shapes follow, each a handle (8) and a layer (4), which is `REMOVED` or
//! is followed by its place in the stack (8), four coordinates (32) and its name as a text. A text
//! is its length (4) and its bytes. Replay stops at the first record that is cut short or damaged.

use std::collections::{BTreeMap, HashMap};
use std::io::{self, Write};

use rectunion::document::{Drawing, LayerId, PictureSource, Scene, SkippedShapes};
use rectunion::{Rect, RectId};
use slotmap::Key;

use super::head::Head;
use super::state::Recorded;
use crate::app::origin::Origin;

pub const MAGIC: &[u8] = b"rectunion journal 2\n";
/// Its heads lack cut-outs, the underlay, and feet and inches.
const OLD_MAGIC: &[u8] = b"rectunion journal 1\n";
const REMOVED: u32 = u32::MAX;
const PREFIX: u64 = 12;
/// A body is handed on in pieces of about this size.
const PIECE: usize = 1 << 16;

#[derive(Default)]
pub struct Encoder {
    layer_numbers: BTreeMap<LayerId, u32>,
    last_head: Vec<u8>,
    /// The embedded picture that a head has held, which later ones leave out.
    last_picture: Option<PictureSource>,
    /// Likewise the skipped shapes of each layer, by its number.
    last_skipped: BTreeMap<u32, Vec<SkippedShapes>>,
}

impl Encoder {
    /// Writes a record with the present state of the handles that `ids` lists, and returns its
    /// length.
    pub fn write<I: Iterator<Item = RectId>>(
        &mut self,
        out: &mut dyn Write,
        state: &Recorded,
        ids: impl Fn() -> I,
    ) -> io::Result<u64> {
        let head = serde_json::to_vec(&self.head(state))?;
        let news = if head == self.last_head {
            &[][..]
        } else {
            &head
        };
        // The length and the checksum come first, and a body can be too large to hold, so it is
        // made twice.
        let mut length = 0;
        let mut crc = flate2::Crc::new();
        self.body(news, &state.scene, ids(), |piece| {
            length += piece.len() as u64;
            crc.update(piece);
            Ok(())
        })?;
        out.write_all(&[&length.to_le_bytes()[..], &crc.sum().to_le_bytes()].concat())?;
        self.body(news, &state.scene, ids(), |piece| out.write_all(piece))?;
        self.last_head = head;
        Ok(PREFIX + length)
    }

    fn body(
        &self,
        head: &[u8],
        scene: &Scene,
        ids: impl Iterator<Item = RectId>,
        mut hand_on: impl FnMut(&[u8]) -> io::Result<()>,
    ) -> io::Result<()> {
        let mut piece = Vec::new();
        put_text(&mut piece, head);
        for id in ids {
            if piece.len() >= PIECE {
                hand_on(&piece)?;
                piece.clear();
            }
            piece.extend(id.data().as_ffi().to_le_bytes());
            let Some(shape) = scene.get(id) else {
                piece.extend(REMOVED.to_le_bytes());
                continue;
            };
            // Making the head has numbered every layer.
            piece.extend(self.layer_numbers[&shape.layer()].to_le_bytes());
            piece.extend(shape.z().to_le_bytes());
            let corners = <[i64; 4]>::from(shape.rect()).map(i64::to_le_bytes);
            piece.extend(corners.as_flattened());
            put_text(&mut piece, shape.name().unwrap_or_default().as_bytes());
        }
        hand_on(&piece)
    }

    fn head(&mut self, state: &Recorded) -> Head {
        let picture = state
            .scene
            .settings()
            .underlay
            .as_ref()
            .map(|it| it.source.clone());
        let is_picture_new = std::mem::replace(&mut self.last_picture, picture.clone()) != picture;
        let numbers = &mut self.layer_numbers;
        let number = |layer| {
            let next = numbers.len() as u32;
            *numbers.entry(layer).or_insert(next)
        };
        Head::of(state, number, is_picture_new, &mut self.last_skipped)
    }
}

fn checksum(body: &[u8]) -> u32 {
    let mut crc = flate2::Crc::new();
    crc.update(body);
    crc.sum()
}

fn put_text(record: &mut Vec<u8>, text: &[u8]) {
    record.extend((text.len() as u32).to_le_bytes());
    record.extend(text);
}

/// The document as of the last whole record.
pub fn replay(journal: &[u8]) -> io::Result<(Drawing, Origin)> {
    let invalid = |cause| io::Error::new(io::ErrorKind::InvalidData, cause);
    let records = journal
        .strip_prefix(MAGIC)
        .or(journal.strip_prefix(OLD_MAGIC));
    let mut records = Bytes(records.ok_or_else(|| invalid("another version wrote it"))?);
    let mut replay = Replay::default();
    while let Some(body) = records.record() {
        replay
            .apply(body)
            .ok_or_else(|| invalid("a record makes no sense"))?;
    }
    replay.finish().ok_or_else(|| invalid("it is damaged"))
}

#[derive(Default)]
struct Replay<'a> {
    head: Option<Head>,
    /// The place in the stack, layer, position and name of each handle.
    shapes: HashMap<u64, (i64, u32, Rect, &'a [u8])>,
}

impl<'a> Replay<'a> {
    fn apply(&mut self, mut body: Bytes<'a>) -> Option<()> {
        if let head @ [_, ..] = body.text()? {
            let head: Head = serde_json::from_slice(head).ok()?;
            self.head = Some(head.after(self.head.take()));
        }
        while !body.0.is_empty() {
            let (id, layer) = (
                u64::from_le_bytes(body.array()?),
                u32::from_le_bytes(body.array()?),
            );
            if layer == REMOVED {
                self.shapes.remove(&id);
                continue;
            }
            let mut number = || body.array().map(i64::from_le_bytes);
            let (z, rect) = (
                number()?,
                Rect::new(number()?, number()?, number()?, number()?).ok()?,
            );
            self.shapes.insert(id, (z, layer, rect, body.text()?));
        }
        Some(())
    }

    fn finish(self) -> Option<(Drawing, Origin)> {
        let head = self.head?;
        let ranks: HashMap<_, _> = head.layer_numbers().zip(0_usize..).collect();
        let (mut drawing, origin) = head.into_empty_drawing()?;
        let mut shapes: Vec<_> = self.shapes.into_values().collect();
        shapes.sort_unstable_by_key(|shape| shape.0);
        for (_, number, rect, name) in shapes {
            let layer = &mut drawing.layers[*ranks.get(&number)?];
            if !name.is_empty() {
                layer
                    .names
                    .insert(layer.rects.len(), str::from_utf8(name).ok()?.to_owned());
            }
            layer.rects.push(rect);
        }
        Some((drawing, origin))
    }
}

/// What is left to read. Each method gives `None` if too little is.
struct Bytes<'a>(&'a [u8]);

impl<'a> Bytes<'a> {
    fn array<const N: usize>(&mut self) -> Option<[u8; N]> {
        self.0.split_off(..N)?.try_into().ok()
    }

    fn text(&mut self) -> Option<&'a [u8]> {
        let length = u32::from_le_bytes(self.array()?);
        self.0.split_off(..length as usize)
    }

    fn record(&mut self) -> Option<Self> {
        let (length, stated) = (
            u64::from_le_bytes(self.array()?),
            u32::from_le_bytes(self.array()?),
        );
        let body = self.0.split_off(..usize::try_from(length).ok()?)?;
        // A tail of zeros, as a power cut can leave, would pass for an empty record.
        (!body.is_empty() && checksum(body) == stated).then_some(Self(body))
    }
}

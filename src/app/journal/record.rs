//! The journal's records. Numbers are little-endian.
//!
//! A record is its length (8 bytes), its CRC-32 (4), and then the head as a text: JSON, or empty if
//! it is the last record's. Shapes follow, each a handle (8) and a layer (4), which is `REMOVED` or
//! is followed by its place in the stack (8), four coordinates (32) and its name as a text. A text
//! is its length (4) and its bytes. Replay stops at the first record that is cut short or damaged.

use std::collections::{BTreeMap, HashMap};
use std::ffi::OsString;
use std::io::{self, Write};
use std::time::SystemTime;

use rectunion::document::{Color, Drawing, Layer, LayerId, LayerStyle, Scene, Settings, YAxis};
use rectunion::{Grid, Rect, RectId};
use serde::{Deserialize, Serialize};
use slotmap::Key;

use super::state::State;
use crate::app::origin::Origin;

pub const MAGIC: &[u8] = b"rectunion journal 1\n";
const REMOVED: u32 = u32::MAX;
const PREFIX: u64 = 12;
/// A body is handed on in pieces of about this size.
const PIECE: usize = 1 << 16;

#[derive(Serialize, Deserialize)]
struct Head {
    name: String,
    source: Option<OsString>,
    is_own: bool,
    stamp: Option<SystemTime>,
    decimals: u32,
    unit: Option<String>,
    is_y_down: bool,
    /// The number, name, colour, visibility and lock of each, from the bottom up.
    layers: Vec<(u32, String, [u8; 3], bool, bool)>,
}

#[derive(Default)]
pub struct Encoder {
    layer_numbers: BTreeMap<LayerId, u32>,
    last_head: Vec<u8>,
}

impl Encoder {
    /// Writes a record with the present state of the handles that `ids` lists, and returns its
    /// length.
    pub fn write<I: Iterator<Item = RectId>>(
        &mut self,
        out: &mut dyn Write,
        state: &State,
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

    fn number(&mut self, layer: LayerId) -> u32 {
        let next = self.layer_numbers.len() as u32;
        *self.layer_numbers.entry(layer).or_insert(next)
    }

    fn head(&mut self, State { scene, origin, .. }: &State) -> Head {
        let layer = |(id, it): (_, &LayerStyle)| {
            (
                self.number(id),
                it.name.clone(),
                it.color.0,
                it.visible,
                it.locked,
            )
        };
        Head {
            name: origin.name.clone(),
            source: origin.source.clone().map(OsString::from),
            is_own: origin.is_own,
            stamp: origin.stamp,
            decimals: scene.settings().grid.decimals(),
            unit: scene.settings().unit.clone(),
            is_y_down: scene.settings().y_axis == YAxis::Down,
            layers: scene.layers().map(layer).collect(),
        }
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
    let records = journal.strip_prefix(MAGIC);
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
            self.head = Some(serde_json::from_slice(head).ok()?);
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
        let (mut layers, mut ranks) = (Vec::new(), HashMap::new());
        for (number, name, color, visible, locked) in head.layers {
            let mut style = LayerStyle::new(name, Color(color));
            (style.visible, style.locked) = (visible, locked);
            ranks.insert(number, layers.len());
            layers.push(Layer::new(style, Vec::new()));
        }
        let mut shapes: Vec<_> = self.shapes.into_values().collect();
        shapes.sort_unstable_by_key(|shape| shape.0);
        for (_, number, rect, name) in shapes {
            let layer = &mut layers[*ranks.get(&number)?];
            if !name.is_empty() {
                layer
                    .names
                    .insert(layer.rects.len(), str::from_utf8(name).ok()?.to_owned());
            }
            layer.rects.push(rect);
        }
        let mut settings = Settings::default();
        (settings.grid, settings.unit) = (Grid::new(head.decimals).ok()?, head.unit);
        settings.y_axis = if head.is_y_down {
            YAxis::Down
        } else {
            YAxis::Up
        };
        let origin = Origin {
            name: head.name,
            source: head.source.map(Into::into),
            is_own: head.is_own,
            stamp: head.stamp,
        };
        Some((Drawing::new(settings, layers), origin))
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

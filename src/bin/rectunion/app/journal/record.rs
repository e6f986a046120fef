//! The journal's records. Numbers are little-endian.
//!
//! A record is its length (8 bytes), its CRC-32 (4), and then the head and the stored pages, each as
//! a text: JSON, or empty if it is the last record's. Shapes follow, each a handle (8) and a layer
//! (4), which is `REMOVED` or is followed by its place in the stack (8), four coordinates (32), its
//! name as a text and its room (4), with 0 for none. A text is its length (4) and its bytes.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::sync::Arc;

use rectunion::RectId;
use rectunion::document::{LayerId, Pages, PictureSource, RoomId, Scene, SkippedShapes};
use slotmap::Key;

use super::head::Head;
use super::pages;
use super::state::Recorded;

pub const MAGIC: &[u8] = b"rectunion journal 3\n";

pub const REMOVED: u32 = u32::MAX;
const PREFIX: u64 = 12;
/// A body is handed on in pieces of about this size.
const PIECE: usize = 1 << 16;

#[derive(Default)]
pub struct Encoder {
    layer_numbers: BTreeMap<LayerId, u32>,
    last_head: Vec<u8>,
    last_pages: Pages,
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
        let pages = self.changed_pages(&state.scene)?;
        let news = [
            if head == self.last_head {
                &[][..]
            } else {
                &head
            },
            &pages,
        ];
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
        self.last_pages = Arc::clone(state.scene.pages());
        Ok(PREFIX + length)
    }

    fn body(
        &self,
        texts: [&[u8]; 2],
        scene: &Scene,
        ids: impl Iterator<Item = RectId>,
        mut hand_on: impl FnMut(&[u8]) -> io::Result<()>,
    ) -> io::Result<()> {
        let mut piece = Vec::new();
        texts
            .into_iter()
            .for_each(|text| put_text(&mut piece, text));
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
            piece.extend(shape.room().map_or(0, RoomId::number).to_le_bytes());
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
        let number = |layer| number_of(layer, &mut self.layer_numbers);
        Head::of(state, number, is_picture_new, &mut self.last_skipped)
    }

    fn changed_pages(&mut self, scene: &Scene) -> io::Result<Vec<u8>> {
        if *scene.pages() == self.last_pages {
            return Ok(Vec::new());
        }
        let number = &mut |layer| number_of(layer, &mut self.layer_numbers);
        Ok(serde_json::to_vec(&pages::entries(
            scene.pages(),
            &self.last_pages,
            number,
        ))?)
    }
}

fn number_of(layer: LayerId, numbers: &mut BTreeMap<LayerId, u32>) -> u32 {
    let next = numbers.len() as u32;
    *numbers.entry(layer).or_insert(next)
}

fn put_text(record: &mut Vec<u8>, text: &[u8]) {
    record.extend((text.len() as u32).to_le_bytes());
    record.extend(text);
}

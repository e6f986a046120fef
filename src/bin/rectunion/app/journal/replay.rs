//! Reading a journal of any version. It stops at the first record that is cut short or damaged.

use std::collections::HashMap;
use std::io;
use std::sync::Arc;

use rectunion::Rect;
use rectunion::document::PagedDrawing;

use super::head::Head;
use super::pages::{self, StoredPage};
use super::record::{MAGIC, REMOVED};
use crate::app::origin::Origin;

/// Their records have no pages, and their shapes no rooms. The heads of the first also lack
/// cut-outs, the underlay, and feet and inches.
const OLD_MAGICS: [&[u8]; 2] = [b"rectunion journal 1\n", b"rectunion journal 2\n"];

#[derive(Debug, PartialEq)]
pub struct Recovered {
    pub drawing: PagedDrawing,
    /// The index of the page that was on show.
    pub shown: usize,
    pub origin: Origin,
}

/// The document as of the last whole record.
pub fn replay(journal: &[u8]) -> io::Result<Recovered> {
    let invalid = |cause| io::Error::new(io::ErrorKind::InvalidData, cause);
    let old = OLD_MAGICS
        .iter()
        .find_map(|magic| journal.strip_prefix(*magic));
    let records = journal.strip_prefix(MAGIC).or(old);
    let mut records = Bytes(records.ok_or_else(|| invalid("another version wrote it"))?);
    let mut replay = Replay {
        is_old: old.is_some(),
        ..Replay::default()
    };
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
    is_old: bool,
    pages: Vec<Arc<StoredPage>>,
    /// By handle.
    shapes: HashMap<u64, StoredShape<'a>>,
}

struct StoredShape<'a> {
    z: i64,
    layer: u32,
    rect: Rect,
    name: &'a [u8],
    room: u32,
}

impl<'a> Replay<'a> {
    fn apply(&mut self, mut body: Bytes<'a>) -> Option<()> {
        if let head @ [_, ..] = body.text()? {
            let head: Head = serde_json::from_slice(head).ok()?;
            self.head = Some(head.after(self.head.take()));
        }
        if !self.is_old
            && let entries @ [_, ..] = body.text()?
        {
            self.pages = pages::list(serde_json::from_slice(entries).ok()?, &self.pages)?;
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
            let name = body.text()?;
            let room = if self.is_old {
                0
            } else {
                u32::from_le_bytes(body.array()?)
            };
            self.shapes.insert(
                id,
                StoredShape {
                    z,
                    layer,
                    rect,
                    name,
                    room,
                },
            );
        }
        Some(())
    }

    fn finish(self) -> Option<Recovered> {
        let head = self.head?;
        let numbers = Vec::from_iter(head.layer_numbers());
        let ranks: HashMap<_, _> = numbers.iter().zip(0_usize..).collect();
        let (shown, folders) = (head.shown, head.picture_folders.clone());
        let (mut live, origin) = head.into_empty_drawing()?;
        let mut shapes: Vec<_> = self.shapes.into_values().collect();
        shapes.sort_unstable_by_key(|shape| shape.z);
        for StoredShape {
            layer,
            rect,
            name,
            room,
            ..
        } in shapes
        {
            let layer = &mut live.layers[*ranks.get(&layer)?];
            if !name.is_empty() {
                layer
                    .names
                    .insert(layer.rects.len(), str::from_utf8(name).ok()?.to_owned());
            }
            layer
                .rooms
                .extend((room > 0).then_some((layer.rects.len(), room)));
            layer.rects.push(rect);
        }

        let mut drawing = PagedDrawing::from(live);
        drawing
            .picture_folders
            .extend(folders.into_iter().map(Into::into));
        if !self.pages.is_empty() {
            let layers = numbers
                .into_iter()
                .zip(drawing.layers().map(|(id, _)| id))
                .collect();
            let mut pages = self
                .pages
                .iter()
                .map(|it| it.to_page(&layers))
                .collect::<Option<Vec<_>>>()?;
            let (stored, live) = (
                pages.get_mut(shown)?,
                Arc::unwrap_or_clone(drawing.pages_mut().pop()?),
            );
            stored.underlay = live.underlay;
            stored.scale_is_unknown = live.scale_is_unknown;
            stored.parts = live.parts;
            drawing.pages_mut().extend(pages.into_iter().map(Arc::new));
        }
        Some(Recovered {
            drawing,
            shown,
            origin,
        })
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

fn checksum(body: &[u8]) -> u32 {
    let mut crc = flate2::Crc::new();
    crc.update(body);
    crc.sum()
}

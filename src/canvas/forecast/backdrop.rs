//! What dragged rectangles add to the figures of the shapes that stay.
//!
//! The plane is cut into tiles whose shares of the figures add up. What stays in a tile is found
//! and measured once, so a step of the drag sweeps only the tiles that it has reached.

use std::collections::HashMap;

use crate::batch::TileFrame;
use crate::geometry::Coord;
use crate::{Census, Rect, Set, parallel};

/// About this many dragged rectangles make a tile worth its upkeep.
const RECTS_A_TILE: usize = 250;
/// Fewer would reach far beyond the dragged rectangles.
const MIN_TILES_ACROSS: usize = 4;
/// A long rectangle is copied into every tile along it, so there are few.
const MAX_TILES_ACROSS: usize = 16;
/// Tiles that the drag has left are kept up to this number.
const MAX_KEPT: usize = 2_000;

pub struct Backdrop {
    has_two_sets: bool,
    /// The binary logarithms of a tile's width and height.
    size_bits: [u32; 2],
    tiles: HashMap<[Coord; 2], Tile>,
}

/// The shapes that stay in one tile, clipped to it.
struct Tile {
    sets: [Vec<Rect>; 2],
    share: Census,
    /// For each set, whether one of them fills it, so that nothing can be added.
    is_full: [bool; 2],
}

impl Backdrop {
    pub fn new(has_two_sets: bool) -> Self {
        Self {
            has_two_sets,
            size_bits: [0; 2],
            tiles: HashMap::new(),
        }
    }

    /// `staying` lists the shapes that stay, as far as they touch a window.
    pub fn added_by<I: Iterator<Item = (Set, Rect)>>(
        &mut self,
        dragged: &[Vec<Rect>; 2],
        staying: impl Fn(Rect) -> I + Sync,
    ) -> Census {
        let Some(bounds) = dragged.iter().flatten().copied().reduce(Rect::hull) else {
            return Census::default();
        };
        let across = ((dragged[0].len() + dragged[1].len()) / RECTS_A_TILE)
            .isqrt()
            .clamp(MIN_TILES_ACROSS, MAX_TILES_ACROSS) as u64;
        let size_bits =
            [bounds.width(), bounds.height()].map(|side| (side / across).max(1).ilog2());
        if size_bits != self.size_bits {
            self.size_bits = size_bits;
            self.tiles.clear();
        }
        let reached = self.deal(dragged, bounds).into_iter();
        let reached = reached.map(|(place, rects)| (place, rects, self.tiles.remove(&place)));
        let reached = reached.collect();
        if self.tiles.len() > MAX_KEPT {
            self.tiles.clear();
        }
        let has_two_sets = self.has_two_sets;
        let swept = parallel::map(reached, |(place, sets, tile)| {
            let frame = TileFrame::at(place, size_bits);
            let tile =
                tile.unwrap_or_else(|| Tile::new(frame, has_two_sets, staying(frame.reach())));
            let added = tile.added_by(frame, has_two_sets, sets);
            (place, tile, added)
        });
        swept
            .into_iter()
            .fold(Census::default(), |sum, (place, tile, added)| {
                self.tiles.insert(place, tile);
                sum.plus(added)
            })
    }

    /// The column and row of each tile that the rectangles reach, and their parts in it.
    fn deal(&self, sets: &[Vec<Rect>; 2], bounds: Rect) -> Vec<([Coord; 2], [Vec<Rect>; 2])> {
        let [x_bits, y_bits] = self.size_bits;
        // A rectangle that ends on a tile's low side reaches the step that the tile sees beyond it.
        let columns = |rect: Rect| rect.x0 >> x_bits..=rect.x1 >> x_bits;
        let rows = |rect: Rect| rect.y0 >> y_bits..=rect.y1 >> y_bits;
        let places =
            |rect| rows(rect).flat_map(move |row| columns(rect).map(move |column| [column, row]));
        let mut dealt: Vec<_> = places(bounds)
            .map(|place| (place, [Vec::new(), Vec::new()]))
            .collect();
        let [first_column, first_row] = dealt[0].0;
        let width = columns(bounds).count() as Coord;
        for (set, rects) in sets.iter().enumerate() {
            for &rect in rects {
                places(rect).for_each(|place @ [column, row]| {
                    let at = (row - first_row) * width + (column - first_column);
                    let part = TileFrame::at(place, self.size_bits).clip(rect);
                    dealt[at as usize].1[set].extend(part);
                });
            }
        }
        dealt.retain(|(_, [a, b])| !a.is_empty() || !b.is_empty());
        dealt
    }
}

impl Tile {
    fn new(
        frame: TileFrame,
        has_two_sets: bool,
        staying: impl Iterator<Item = (Set, Rect)>,
    ) -> Self {
        let mut sets = [Vec::new(), Vec::new()];
        let mut is_full = [false; 2];
        staying.for_each(|(set, rect)| {
            let set = set as usize;
            match frame.clip(rect).filter(|_| !is_full[set]) {
                Some(rect) if rect == frame.reach() => {
                    sets[set] = vec![rect];
                    is_full[set] = true;
                }
                part => sets[set].extend(part),
            }
        });
        Self {
            share: share(frame, has_two_sets, &sets),
            sets,
            is_full,
        }
    }

    fn added_by(&self, frame: TileFrame, has_two_sets: bool, mut sets: [Vec<Rect>; 2]) -> Census {
        if (sets.iter().zip(self.is_full)).all(|(rects, is_full)| is_full || rects.is_empty()) {
            return Census::default();
        }
        for (rects, staying) in sets.iter_mut().zip(&self.sets) {
            rects.extend(staying);
        }
        share(frame, has_two_sets, &sets).minus(self.share)
    }
}

fn share(frame: TileFrame, has_two_sets: bool, [a, b]: &[Vec<Rect>; 2]) -> Census {
    if has_two_sets {
        frame.share_of_pair([a, b])
    } else {
        Census::of_a(frame.share(a))
    }
}

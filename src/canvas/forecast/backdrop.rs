//! What dragged rectangles add to the figures of the shapes that stay.
//!
//! The plane is cut into tiles whose shares of the figures add up. What stays in a tile is found
//! and measured once, so a step of the drag sweeps only the tiles that it has reached.

use std::collections::HashMap;

use crate::batch::TileFrame;
use crate::geometry::Coord;
use crate::{Measure, Rect, parallel};

/// About this many dragged rectangles make a tile worth its upkeep.
const RECTS_A_TILE: usize = 250;
/// Fewer would reach far beyond the dragged rectangles.
const MIN_TILES_ACROSS: usize = 4;
/// A long rectangle is copied into every tile along it, so there are few.
const MAX_TILES_ACROSS: usize = 16;
/// Tiles that the drag has left are kept up to this number.
const MAX_KEPT: usize = 2_000;

#[derive(Default)]
pub struct Backdrop {
    /// The binary logarithms of a tile's width and height.
    size_bits: [u32; 2],
    tiles: HashMap<[Coord; 2], Tile>,
}

/// The shapes that stay in one tile, clipped to it.
struct Tile {
    rects: Vec<Rect>,
    share: Measure,
    /// Whether one of them fills it, so that nothing can be added.
    is_full: bool,
}

impl Backdrop {
    /// `staying` lists the shapes that stay, as far as they touch a window.
    pub fn added_by<I: Iterator<Item = Rect>>(
        &mut self,
        dragged: &[Rect],
        staying: impl Fn(Rect) -> I + Sync,
    ) -> Measure {
        let Some(bounds) = dragged.iter().copied().reduce(Rect::hull) else {
            return Measure::ZERO;
        };
        let across = (dragged.len() / RECTS_A_TILE)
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
        let swept = parallel::map(reached, |(place, mut rects, tile)| {
            let frame = TileFrame::at(place, size_bits);
            let tile = tile.unwrap_or_else(|| Tile::new(frame, staying(frame.reach())));
            let mut added = Measure::ZERO;
            if !tile.is_full {
                rects.extend(&tile.rects);
                added = frame.share(&rects).minus(tile.share);
            }
            (place, tile, added)
        });
        swept
            .into_iter()
            .fold(Measure::ZERO, |sum, (place, tile, added)| {
                self.tiles.insert(place, tile);
                sum.plus(added)
            })
    }

    /// The column and row of each tile that the rectangles reach, and their parts in it.
    fn deal(&self, rects: &[Rect], bounds: Rect) -> Vec<([Coord; 2], Vec<Rect>)> {
        let [x_bits, y_bits] = self.size_bits;
        // A rectangle that ends on a tile's low side reaches the step that the tile sees beyond it.
        let columns = |rect: Rect| rect.x0 >> x_bits..=rect.x1 >> x_bits;
        let rows = |rect: Rect| rect.y0 >> y_bits..=rect.y1 >> y_bits;
        let places =
            |rect| rows(rect).flat_map(move |row| columns(rect).map(move |column| [column, row]));
        let mut dealt: Vec<_> = places(bounds).map(|place| (place, Vec::new())).collect();
        let [first_column, first_row] = dealt[0].0;
        let width = columns(bounds).count() as Coord;
        for &rect in rects {
            places(rect).for_each(|place @ [column, row]| {
                let at = (row - first_row) * width + (column - first_column);
                (dealt[at as usize].1).extend(TileFrame::at(place, self.size_bits).clip(rect));
            });
        }
        dealt.retain(|(_, parts)| !parts.is_empty());
        dealt
    }
}

impl Tile {
    fn new(frame: TileFrame, staying: impl Iterator<Item = Rect>) -> Self {
        let mut rects = Vec::new();
        for rect in staying.filter_map(|rect| frame.clip(rect)) {
            if rect == frame.reach() {
                return Self {
                    rects: Vec::new(),
                    share: Measure::ZERO,
                    is_full: true,
                };
            }
            rects.push(rect);
        }
        Self {
            share: frame.share(&rects),
            rects,
            is_full: false,
        }
    }
}

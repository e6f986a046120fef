//! Cuts a scene into tiles that fit in cache and are measured independently.
//!
//! A tile is half-open: it owns the area and the edges that lie in `[x0, x1) × [y0, y1)`. To tell an
//! edge on its low sides from a seam, it sees one step beyond them. So the tiles' shares add up.

use std::ops::Range;

use super::layers::Layers;
use super::{prune, strips};
use crate::geometry::{Coord, Measure, Rect};
use crate::parallel;

/// The fewest rectangles that an average tile is planned to hold.
const TILE_RECTS: usize = 128;
/// A tile with this many times its fair share of rectangles is cut again.
const CROWDED: usize = 8;
/// How often a tile may be cut. A constant keeps the number of copies linear.
const LEVELS: u32 = 3;
/// More rectangles than this are listed by band in several passes, so that measuring the largest
/// files takes little memory beside them. Tests reach that with few.
const LISTED_AT_ONCE: usize = if cfg!(test) { 1 << 11 } else { 1 << 24 };
const MAX_PASSES: usize = 8;

/// The part of the plane that a tile owns.
#[derive(Clone, Copy)]
pub(super) struct Frame {
    pub origin: [Coord; 2],
    pub end: [Coord; 2],
}

impl Frame {
    pub const PLANE: Self = Self {
        origin: [Coord::MIN; 2],
        end: [Coord::MAX; 2],
    };
}

/// One set's rectangles, none empty, clipped to a tile and the step beyond its low sides.
///
/// A region has as much right and top edge as left and bottom, so a tile's share of the perimeter
/// is twice the left and bottom edges that it owns. It need not know where it ends.
#[derive(Clone, Copy)]
pub(super) struct Tile<'a> {
    pub rects: &'a [Rect],
    /// The low corner.
    pub origin: [Coord; 2],
}

/// Adds up the shares of tiles that together hold all of one set.
pub(super) fn sum(rects: Layers, share: &(impl Fn(Tile) -> Measure + Sync)) -> Measure {
    let share = |[rects]: [&[Rect]; 1], Frame { origin, .. }| share(Tile { rects, origin });
    fold([rects], Frame::PLANE, &share, &Measure::plus)
}

/// Joins what `visit` makes of each tile, from the bottom up. It is given each set's rectangles,
/// clipped as in a [`Tile`]. They must already be clipped so to the whole `frame`.
pub(super) fn fold<const SETS: usize, T: Default + Send>(
    sets: [Layers; SETS],
    frame: Frame,
    visit: &(impl Fn([&[Rect]; SETS], Frame) -> T + Sync),
    join: &(impl Fn(T, T) -> T + Sync),
) -> T {
    cut(sets, frame, LEVELS, visit, join)
}

fn cut<const SETS: usize, T: Default + Send>(
    sets: [Layers; SETS],
    frame: Frame,
    levels: u32,
    visit: &(impl Fn([&[Rect]; SETS], Frame) -> T + Sync),
    join: &(impl Fn(T, T) -> T + Sync),
) -> T {
    let Some([columns, bands]) = strips::plan(&sets, frame.origin, &[0, 1], TILE_RECTS) else {
        let sets = sets.map(prune::without_empty);
        return visit(sets.each_ref().map(|rects| &rects[..]), frame);
    };
    let count: usize = sets.iter().map(|set| set.len()).sum();
    let fair_share = count / (columns.count() * bands.count());
    let total = |parts: Vec<T>| parts.into_iter().reduce(join).unwrap_or_default();
    // Bands list positions and not rectangles, so only the bands in hand take much memory.
    let list = |wanted: &Range<usize>| {
        sets.map(|set| {
            parallel::map(set.chunks().collect(), |chunk| {
                (chunk, bands.sort_by_y(chunk, wanted))
            })
        })
    };
    let of_band = |sorted: &[Vec<Listed<'_>>; SETS], band: usize| {
        let mut dealt = sorted.each_ref().map(|chunks| {
            let rects = in_band(chunks, band, bands.reach(band));
            columns.deal(Layers::One(&rects)).into_iter()
        });
        let next_tile = |column| {
            (
                column,
                dealt.each_mut().map(|set| set.next().unwrap_or_default()),
            )
        };
        let tiles = (0..columns.count()).map(next_tile).collect();
        total(parallel::map(tiles, |(column, sets)| {
            let end = [columns.start(column + 1), bands.start(band + 1)];
            let frame = Frame {
                origin: [columns.start(column), bands.start(band)],
                end: [0, 1].map(|axis| end[axis].min(frame.end[axis])),
            };
            let sets = sets.each_ref().map(Vec::as_slice);
            if levels > 1 && sets.iter().map(|set| set.len()).sum::<usize>() > CROWDED * fair_share
            {
                cut(sets.map(Layers::One), frame, levels - 1, visit, join)
            } else {
                visit(sets, frame)
            }
        }))
    };
    let per_pass = bands
        .count()
        .div_ceil(count.div_ceil(LISTED_AT_ONCE).clamp(1, MAX_PASSES));
    let of_pass = |first: usize| {
        let wanted = first..bands.count().min(first + per_pass);
        let sorted = list(&wanted);
        total(parallel::map(wanted.collect(), |band| {
            of_band(&sorted, band)
        }))
    };
    total((0..bands.count()).step_by(per_pass).map(of_pass).collect())
}

/// Some rectangles, and for each band the positions of those that it sees.
type Listed<'a> = (&'a [Rect], Vec<Vec<u32>>);

/// The rectangles that a band lists, clipped to its reach.
fn in_band(chunks: &[Listed<'_>], band: usize, [bottom, top]: [Coord; 2]) -> Vec<Rect> {
    let mut rects = Vec::with_capacity(chunks.iter().map(|(_, members)| members[band].len()).sum());
    for (chunk, members) in chunks {
        rects.extend(members[band].iter().map(|&member| {
            let rect = chunk[member as usize];
            Rect {
                y0: rect.y0.max(bottom),
                y1: rect.y1.min(top),
                ..rect
            }
        }));
    }
    rects
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use crate::{Measure, Rect, batch};

    #[test]
    fn a_scene_that_takes_several_passes_agrees_with_counting_cells() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut rect = |_| {
            let [x, y] = [0; 2].map(|_| random.i64(0..600));
            Rect::new(x, y, x + random.i64(0..6), y + random.i64(0..6)).unwrap()
        };
        let rects = Vec::from_iter((0..10 * super::LISTED_AT_ONCE).map(&mut rect));
        let cells_of = |it: &Rect| {
            let rows = it.y0..it.y1;
            (it.x0..it.x1).flat_map(move |x| rows.clone().map(move |y| (x, y)))
        };
        let cells: HashSet<_> = rects.iter().flat_map(cells_of).collect();
        let sides = cells
            .iter()
            .flat_map(|&(x, y)| [(x - 1, y), (x + 1, y), (x, y - 1), (x, y + 1)]);
        let perimeter = sides.filter(|it| !cells.contains(it)).count();
        assert_eq!(
            batch::measure(&rects),
            Measure::new(cells.len() as u128, perimeter as u128)
        );
    }
}

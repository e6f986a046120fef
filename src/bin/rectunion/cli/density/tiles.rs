//! The patches of a heat map.
//!
//! Windows that overlap cannot each be painted whole, so each gets the part that is nearest to it.
//! Where they are too many to see, a tile stands for a block of them.

use std::ops::Range;

use rectunion::geometry::Coord;

use super::limits::Limits;
use super::survey::Survey;
use crate::density_windows::part_overlaps;

/// The most tiles along one axis.
const MOST: usize = 240;

pub struct Tile {
    /// Its extent in x and in y, as fractions of that of all the windows.
    pub extent: [Range<f64>; 2],
    /// The mean of its windows.
    pub density: f64,
    pub breaks_limits: bool,
    /// Whether a skipped shape may reach one of its windows.
    pub is_incomplete: bool,
}

pub struct Tiles {
    pub tiles: Vec<Tile>,
    /// How many windows a tile stands for, in x and in y.
    pub block: [usize; 2],
    /// Where the windows start and end, in x and in y.
    pub ends: [[Coord; 2]; 2],
}

impl Tiles {
    pub fn new(survey: &Survey<'_>, limits: &Limits) -> Self {
        let windows = &survey.windows;
        let [x, y] = windows.extents.each_ref().map(|extents| Axis::new(extents));

        let mut tiles = Vec::new();
        for row in &y.extents {
            tiles.extend(x.extents.iter().map(|column| Tile {
                extent: [column.clone(), row.clone()],
                density: 0.0,
                breaks_limits: false,
                is_incomplete: false,
            }));
        }
        let mut counts = vec![0.0; tiles.len()];
        for (index, window) in survey.rows().enumerate() {
            let row = index / windows.columns() / y.block;
            let place = row * x.extents.len() + index % windows.columns() / x.block;
            let tile = &mut tiles[place];
            counts[place] += 1.0;
            tile.density += (window.density.to_f64() - tile.density) / counts[place];
            tile.breaks_limits |= !limits.allow(&window.density);
            tile.is_incomplete |= window.skipped > 0;
        }
        Self {
            tiles,
            block: [x.block, y.block],
            ends: [x.ends, y.ends],
        }
    }
}

struct Axis {
    block: usize,
    ends: [Coord; 2],
    extents: Vec<Range<f64>>,
}

impl Axis {
    /// From where each window starts and ends.
    fn new(windows: &[[Coord; 2]]) -> Self {
        let block = windows.len().div_ceil(MOST).max(1);
        let span = |run: &[[Coord; 2]]| Some([run.first()?[0], run.last()?[1]]);
        let ends = span(windows).unwrap_or_default();
        let mut blocks: Vec<_> = windows.chunks(block).filter_map(span).collect();
        part_overlaps(&mut blocks);
        let fraction = |at: Coord| (at - ends[0]) as f64 / (ends[1] - ends[0]) as f64;
        let extents = blocks
            .iter()
            .map(|&[start, end]| fraction(start)..fraction(end))
            .collect();
        Self {
            block,
            ends,
            extents,
        }
    }
}

//! The level and upright lines of a page, for tracing to snap to.

use hayro::kurbo::{Affine, BezPath, PathSeg};

use crate::picture::Region;

/// Shorter lines, in points, are parts of letters and of hatching.
const SHORTEST: f64 = 1.5;
/// A line may lean by this many points over its whole length, as rounding makes it.
const LEAN: f64 = 0.15;
/// A page with more has the first ones, so that no file can fill the memory.
const MAX_LINES: usize = 4_000_000;

/// Each list has its lines' coordinate along one axis, and their ends along the other.
#[derive(Default)]
pub struct Lines([Vec<[f32; 3]>; 2]);

impl Lines {
    pub fn add(&mut self, path: &BezPath, transform: Affine) {
        for segment in path.segments() {
            let PathSeg::Line(line) = segment else {
                continue;
            };
            let [from, to] = [line.p0, line.p1]
                .map(|it| transform * it)
                .map(|it| [it.x, it.y]);
            let Region { min, max } = Region::between(from, to);
            for (axis, list) in self
                .0
                .iter_mut()
                .enumerate()
                .filter(|(_, it)| it.len() < MAX_LINES)
            {
                let along = 1 - axis;
                if max[axis] - min[axis] <= LEAN && max[along] - min[along] >= SHORTEST {
                    list.push(
                        [min[axis].midpoint(max[axis]), min[along], max[along]].map(|it| it as f32),
                    );
                }
            }
        }
    }

    /// Also joins the pieces of one line, as plans often draw a wall.
    pub fn sorted(mut self) -> Self {
        for list in &mut self.0 {
            list.sort_unstable_by(|a, b| a[0].total_cmp(&b[0]).then(a[1].total_cmp(&b[1])));
            list.dedup_by(|&mut [at, from, to], line| {
                let continues = at == line[0] && from <= line[2] + LEAN as f32;
                if continues {
                    line[2] = line[2].max(to);
                }
                continues
            });
        }
        self
    }

    /// The ends of those that touch a region. They must be [sorted](Self::sorted).
    #[cfg(feature = "app")]
    pub fn touching(&self, Region { min, max }: Region) -> impl Iterator<Item = [[f64; 2]; 2]> {
        self.0.iter().enumerate().flat_map(move |(axis, list)| {
            let first = list.partition_point(|it| f64::from(it[0]) < min[axis]);
            let lines = list[first..].iter().map(|it| it.map(f64::from));
            let lines = lines.take_while(move |it| it[0] <= max[axis]);
            let lines = lines.filter(move |it| it[1] <= max[1 - axis] && min[1 - axis] <= it[2]);
            lines.map(move |[at, from, to]| {
                [from, to].map(|end| if axis == 0 { [at, end] } else { [end, at] })
            })
        })
    }
}

//! The eight handles of the selection's bounds, and what dragging one does.

use egui::{CursorIcon, Modifiers, Pos2};

use super::mapping::Mapping;
use super::view::{View, ends_of, within_limits};
use crate::Rect;
use crate::geometry::Coord;

/// How near an edge the pointer grabs it, in points.
const REACH: f32 = 6.0;

/// Which end a handle drags along x and along y: 0 the low one, 1 the high one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Handle(pub [Option<usize>; 2]);

impl Handle {
    /// A whole edge is its handle. The middle of even a tiny rectangle is left for moving it.
    pub fn at(pos: Pos2, bounds: Rect, view: &View) -> Option<Self> {
        let area = view.screen_rect(bounds);
        if !area.expand(REACH).contains(pos) {
            return None;
        }
        let sides = [0, 1].map(|axis| {
            let inward = (area.size()[axis] / 2.0 - 3.0).min(REACH);
            let screen_side = if pos[axis] < area.min[axis] + inward {
                0
            } else if pos[axis] > area.max[axis] - inward {
                1
            } else {
                return None;
            };
            Some(screen_side ^ usize::from(view.axes[axis].scale < 0.0))
        });
        (sides != [None, None]).then_some(Self(sides))
    }

    /// One of the four in the middle of the sides. The corners are left for drawing the next
    /// rectangle from.
    pub fn at_side(pos: Pos2, bounds: Rect, view: &View) -> Option<Self> {
        let area = view.screen_rect(bounds);
        let middles = [
            area.left_center(),
            area.right_center(),
            area.center_top(),
            area.center_bottom(),
        ];
        let is_near = middles
            .iter()
            .any(|&it| (it - pos).abs().max_elem() <= REACH);
        Self::at(pos, bounds, view).filter(|it| is_near && it.0.contains(&None))
    }

    pub fn cursor(self, view: &View) -> CursorIcon {
        match self.0 {
            [Some(x), Some(y)] if (x == y) == (view.axes[1].scale > 0.0) => CursorIcon::ResizeNwSe,
            [Some(_), Some(_)] => CursorIcon::ResizeNeSw,
            [Some(_), None] => CursorIcon::ResizeHorizontal,
            [None, _] => CursorIcon::ResizeVertical,
        }
    }

    /// The resize that takes the handle to `target`. Shift keeps the ratio, and Alt the centre.
    pub fn resize(self, from: Rect, target: [Coord; 2], modifiers: Modifiers) -> Mapping {
        let ends = ends_of(from).map(|ends| ends.map(i128::from));
        let lengths = ends.map(|[low, high]| high - low);
        let mut new_lengths = [0, 1].map(|axis| {
            let growth = self.0[axis].map_or(0, |side| {
                let outwards = if side == 1 { 1 } else { -1 };
                (i128::from(target[axis]) - ends[axis][side]) * outwards
            });
            lengths[axis] + growth * if modifiers.alt { 2 } else { 1 }
        });
        if modifiers.shift && !from.is_empty() {
            let x_grew_more =
                new_lengths[0].abs() * lengths[1] >= new_lengths[1].abs() * lengths[0];
            let leads_x = self.0[1].is_none() || self.0[0].is_some() && x_grew_more;
            let (leader, follower) = if leads_x { (0, 1) } else { (1, 0) };
            let length = (new_lengths[leader].abs() * lengths[follower] + lengths[leader] / 2)
                / lengths[leader];
            new_lengths[follower] = length * if new_lengths[follower] < 0 { -1 } else { 1 };
        }
        let to = [0, 1].map(|axis| {
            let ([low, high], length) = (ends[axis], new_lengths[axis]);
            let low = match self.0[axis].filter(|_| !modifiers.alt) {
                Some(0) => high - length,
                Some(_) => low,
                None => (low + high - length).div_euclid(2),
            };
            [low, low + length].map(within_limits)
        });
        Mapping { from, to }
    }
}

//! The colours of a heat map, and the bar that explains them.

use super::limits::Limits;
use super::page::{INK, Page};
use crate::density_scale;
use crate::print::Anchor;

pub const LIMIT_COLOR: &str = "#e11d48";
const BAR_WIDTH: i64 = 18;
pub const BAR_HEIGHT: i64 = 260;
const TICKS: i64 = 4;

/// The densities that get the first colour and the last.
#[derive(Clone, Copy)]
pub struct Scale {
    low: f64,
    high: f64,
}

impl Scale {
    /// Spreads the colours over some densities, from one whole percent to another.
    pub fn over(densities: impl Iterator<Item = f64> + Clone) -> Self {
        let low = (densities.clone().fold(1.0, f64::min) * 100.0).floor();
        let high = (densities.fold(0.0, f64::max) * 100.0).ceil();
        // A span that the ticks divide, and that stays within 100%.
        let span = ((high - low).max(1.0) / TICKS as f64).ceil() * TICKS as f64;
        let low = low.min(100.0 - span);
        Self {
            low: low / 100.0,
            high: (low + span) / 100.0,
        }
    }

    /// From 0 at the first colour to 1 at the last.
    fn position(self, density: f64) -> f64 {
        (density - self.low) / (self.high - self.low)
    }

    pub fn color(self, density: f64) -> String {
        color_at(self.position(density))
    }

    /// The colour of text that can be read on a density's.
    pub fn text_color(self, density: f64) -> &'static str {
        if density_scale::is_dark(self.position(density)) {
            "#fff"
        } else {
            INK
        }
    }

    pub fn draw(self, page: &mut Page, [left, top]: [i64; 2], limits: &Limits) {
        for row in 0..BAR_HEIGHT {
            let color = color_at(1.0 - row as f64 / (BAR_HEIGHT - 1) as f64);
            page.fill([left, top + row, left + BAR_WIDTH, top + row + 1], &color);
        }
        for tick in 0..=TICKS {
            let density = self.high - (self.high - self.low) * tick as f64 / TICKS as f64;
            let at = [left + BAR_WIDTH + 6, top + BAR_HEIGHT * tick / TICKS];
            page.label(
                at,
                Anchor::Start,
                INK,
                &format!("{:.0}%", 100.0 * density.abs()),
            );
        }
        let mut y = top + BAR_HEIGHT + 12;
        for (relation, limit) in [("below", &limits.min), ("above", &limits.max)] {
            let Some(limit) = limit else { continue };
            y += 20;
            page.fill([left, y - 1, left + BAR_WIDTH, y + 1], LIMIT_COLOR);
            let percent = format!("{:.6}", 100.0 * limit.to_f64());
            let percent = percent.trim_end_matches('0').trim_end_matches('.');
            page.label(
                [left + BAR_WIDTH + 6, y],
                Anchor::Start,
                INK,
                &format!("{relation} {percent}%"),
            );
        }
    }
}

fn color_at(position: f64) -> String {
    density_scale::color(position).to_string()
}

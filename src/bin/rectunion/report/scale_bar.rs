//! A bar of a round length.

use rectunion::document::Settings;

use super::svg::{FAINT, INK, Svg};
use crate::print::Anchor;

const LONGEST: f64 = 160.0;
const THICKNESS: f64 = 3.5;
const INCHES_PER_FOOT: u128 = 12;

/// `scale` is in points a coordinate step.
pub fn draw(svg: &mut Svg, [x, y]: [f64; 2], scale: f64, settings: &Settings) {
    let steps = round_length((LONGEST / scale) as u128, settings);
    let half = steps as f64 * scale / 2.0;
    for (at, fill) in [(x, INK), (x + half, "white")] {
        let style = format!(r#"fill="{fill}" stroke="{INK}" stroke-width="0.5""#);
        svg.rect([at, y], [half, THICKNESS], &style);
    }
    let length = settings.format_length(steps);
    svg.text(
        [x + 2.0 * half + 6.0, y + 4.5],
        &length,
        8.0,
        FAINT,
        Anchor::Start,
    );
}

/// The most steps up to a limit that make 1, 2 or 5 times a power of ten, and at least one.
fn round_length(most: u128, settings: &Settings) -> u128 {
    let foot = INCHES_PER_FOOT * 10_u128.pow(settings.grid.decimals());
    let is_in_feet = settings.is_feet_and_inches() && most >= foot;
    let unit = if is_in_feet { foot } else { 1 };
    let count = (most / unit).max(1);
    let power = 10_u128.pow(count.ilog10());
    let digit = [5, 2].into_iter().find(|digit| digit * power <= count);
    digit.unwrap_or(1) * power * unit
}

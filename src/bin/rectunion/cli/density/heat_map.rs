//! The heat map, as SVG.

use rectunion::document::YAxis;
use rectunion::{Rect, batch};

use super::legend::{BAR_HEIGHT, LIMIT_COLOR, Scale};
use super::limits::Limits;
use super::page::{INK, Page};
use super::survey::Survey;
use super::tiles::{Tile, Tiles};
use super::unit_suffix;
use crate::print::Anchor;
use crate::sources::IMAGES_OVERLAID;

/// The map's longer side, and the least that its shorter one is stretched to.
const LONG_SIDE: f64 = 720.0;
const SHORT_SIDE: f64 = 120.0;
const MARGIN: i64 = 24;
const HEADER_HEIGHT: i64 = 92;
const LINE_HEIGHT: i64 = 18;
const LEGEND_WIDTH: i64 = 140;
/// About what a character of a label takes.
const CHARACTER_WIDTH: i64 = 7;
/// A tile this large shows its figure.
const LABELLED_FROM: [i64; 2] = [42, 18];

pub fn draw(survey: &Survey<'_>, limits: &Limits, [title, mut caption]: [String; 2]) -> String {
    let Tiles { tiles, block, ends } = Tiles::new(survey, limits);
    let scale = Scale::over(tiles.iter().map(|tile| tile.density));
    let unit = unit_suffix(survey.settings);
    let labels =
        ends.map(|ends| ends.map(|at| format!("{}{unit}", survey.settings.grid.position(at))));
    let [x_labels, y_labels] = &labels;
    let extents = ends.map(|[start, end]| (end - start) as f64);
    let incomplete =
        (survey.incompleteness()).map(|extent| format!("Incomplete: {extent}. Those are hatched."));
    let overlaid = survey.images_overlaid.then(|| IMAGES_OVERLAID.to_owned());
    let warnings: Vec<_> = incomplete.into_iter().chain(overlaid).collect();
    let top = HEADER_HEIGHT + LINE_HEIGHT * warnings.len() as i64;
    let map = Map {
        origin: [
            MARGIN + text_width(&y_labels[0]).max(text_width(&y_labels[1])) + 6,
            top,
        ],
        size: extents
            .map(|extent| (LONG_SIDE * extent / extents[0].max(extents[1])).max(SHORT_SIDE) as i64),
        y_axis: survey.settings.y_axis,
    };
    if block != [1, 1] {
        caption += &format!(
            " Each patch is the mean of {} × {} windows.",
            block[0], block[1]
        );
    }

    let mut page = Page::default();
    page.text([MARGIN, 32], Anchor::Start, 18, INK, &title);
    page.label([MARGIN, 58], Anchor::Start, INK, &caption);
    for (line, warning) in (1..).zip(&warnings) {
        let at = [MARGIN, 58 + LINE_HEIGHT * line];
        page.label(at, Anchor::Start, LIMIT_COLOR, warning);
    }
    map.draw_tiles(&mut page, &tiles, scale);
    map.draw_limits(&mut page, &tiles);
    map.draw_axes(&mut page, x_labels, y_labels);
    let [right, bottom] = [0, 1].map(|axis| map.origin[axis] + map.size[axis]);
    scale.draw(&mut page, [right + MARGIN, top], limits);
    let lines = warnings.iter().chain([&caption]).map(|it| text_width(it));
    let header_width = lines.fold(text_width(&title) * 3 / 2, i64::max) + 2 * MARGIN;
    let width = header_width.min(2000).max(right + MARGIN + LEGEND_WIDTH);
    page.finish([width, bottom.max(top + BAR_HEIGHT + 40) + 2 * MARGIN])
}

fn text_width(text: &str) -> i64 {
    CHARACTER_WIDTH * text.chars().take(200).count() as i64
}

/// Where the windows are on the page.
struct Map {
    origin: [i64; 2],
    size: [i64; 2],
    y_axis: YAxis,
}

impl Map {
    /// From fractions of the windows' extent to whole pixels, so that tiles meet with no seam.
    fn point(&self, x: f64, y: f64) -> [i64; 2] {
        let fractions = [
            x,
            if self.y_axis == YAxis::Down {
                y
            } else {
                1.0 - y
            },
        ];
        [0, 1].map(|axis| {
            self.origin[axis] + (fractions[axis] * self.size[axis] as f64).round() as i64
        })
    }

    /// A tile's corners, at least a pixel apart.
    fn corners(&self, Tile { extent: [x, y], .. }: &Tile) -> [i64; 4] {
        let [x0, from] = self.point(x.start, y.start);
        let [x1, to] = self.point(x.end, y.end);
        let y0 = from.min(to);
        [x0, y0, x1.max(x0 + 1), from.max(to).max(y0 + 1)]
    }

    fn draw_tiles(&self, page: &mut Page, tiles: &[Tile], scale: Scale) {
        for tile in tiles {
            let corners @ [x0, y0, x1, y1] = self.corners(tile);
            page.fill(corners, &scale.color(tile.density));
            if tile.is_incomplete {
                page.hatch(corners, scale.text_color(tile.density));
            }
            if x1 - x0 >= LABELLED_FROM[0] && y1 - y0 >= LABELLED_FROM[1] {
                let percent = format!("{:.1}%", 100.0 * tile.density);
                let color = scale.text_color(tile.density);
                page.label(
                    [x0.midpoint(x1), y0.midpoint(y1)],
                    Anchor::Middle,
                    color,
                    &percent,
                );
            }
        }
    }

    /// Draws a line round the tiles that have a window outside the limits.
    fn draw_limits(&self, page: &mut Page, tiles: &[Tile]) {
        let outside = tiles.iter().filter(|tile| tile.breaks_limits);
        let rects: Vec<Rect> = outside
            .flat_map(|tile| self.corners(tile).try_into())
            .collect();
        let polygons = batch::outline(&rects, u64::MAX).unwrap_or_default();
        for ring in polygons.iter().flat_map(batch::Polygon::rings) {
            page.ring(ring.vertices(), LIMIT_COLOR);
        }
    }

    fn draw_axes(&self, page: &mut Page, x_labels: &[String; 2], y_labels: &[String; 2]) {
        let below = self.origin[1] + self.size[1] + 16;
        // On a narrow map they point outwards, so that they cannot run into each other.
        let has_room = text_width(&x_labels[0]) + text_width(&x_labels[1]) < self.size[0];
        let anchors = if has_room {
            [Anchor::Start, Anchor::End]
        } else {
            [Anchor::Middle, Anchor::Start]
        };
        for end in 0..2 {
            let [x, y] = self.point(end as f64, end as f64);
            page.label([x, below], anchors[end], INK, &x_labels[end]);
            page.label([self.origin[0] - 6, y], Anchor::End, INK, &y_labels[end]);
        }
    }
}

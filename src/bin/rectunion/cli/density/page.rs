//! An SVG page of filled boxes and text, in pixels from its top left corner.

use rectunion::formats::escape_xml;

use crate::print::Anchor;

pub const INK: &str = "#1f2430";
const HATCH_SPACING: i64 = 10;

#[derive(Default)]
pub struct Page {
    elements: Vec<String>,
}

impl Page {
    pub fn fill(&mut self, [x0, y0, x1, y1]: [i64; 4], color: &str) {
        let [width, height] = [x1 - x0, y1 - y0];
        self.elements.push(format!(
            r#"<rect x="{x0}" y="{y0}" width="{width}" height="{height}" fill="{color}"/>"#
        ));
    }

    /// Slanted lines, which run on from one box into the next.
    pub fn hatch(&mut self, [x0, y0, x1, y1]: [i64; 4], color: &str) {
        // Along each line, x + y is a multiple of the spacing.
        let first = (x0 + y0).div_euclid(HATCH_SPACING) + 1;
        let sums = (first..).map(|line| line * HATCH_SPACING);
        let line = |sum: i64| {
            let [left, right] = [x0.max(sum - y1), x1.min(sum - y0)];
            format!("M{left} {} L{right} {}", sum - left, sum - right)
        };
        let lines: String = sums.take_while(|&sum| sum < x1 + y1).map(line).collect();
        self.elements.push(format!(
            r#"<path d="{lines}" stroke="{color}" stroke-opacity="0.4" shape-rendering="auto"/>"#
        ));
    }

    pub fn ring(&mut self, corners: &[[i64; 2]], color: &str) {
        let points: Vec<_> = corners.iter().map(|[x, y]| format!("{x},{y}")).collect();
        let points = points.join(" ");
        self.elements.push(format!(
            r#"<polygon points="{points}" fill="none" stroke="{color}" stroke-width="2"/>"#
        ));
    }

    pub fn label(&mut self, at: [i64; 2], anchor: Anchor, color: &str, text: &str) {
        self.text(at, anchor, 12, color, text);
    }

    /// `y` is the middle of its height.
    pub fn text(&mut self, [x, y]: [i64; 2], anchor: Anchor, size: i64, color: &str, text: &str) {
        let anchor = anchor.keyword();
        let baseline = y + size / 3;
        let text = escape_xml(text);
        self.elements.push(format!(
            r#"<text x="{x}" y="{baseline}" font-size="{size}" text-anchor="{anchor}" fill="{color}">{text}</text>"#
        ));
    }

    pub fn finish(self, [width, height]: [i64; 2]) -> String {
        let elements = self.elements.join("\n");
        format!(
            r##"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="sans-serif" shape-rendering="crispEdges">
<rect width="{width}" height="{height}" fill="#fff"/>
{elements}
</svg>
"##
        )
    }
}

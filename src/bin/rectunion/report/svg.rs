//! The few elements that a report is made of. Lengths are points.

use std::fmt::Write;
use std::io::Cursor;

use base64::prelude::{BASE64_STANDARD, Engine};
use image::{ImageFormat, RgbaImage};
use rectunion::formats::escape_xml;

use crate::print::Anchor;

pub const INK: &str = "#141822";
pub const FAINT: &str = "#434b5a";
pub const RULE: &str = "#d3d7e0";

#[derive(Default)]
pub struct Svg(String);

impl Svg {
    pub fn add(&mut self, element: std::fmt::Arguments<'_>) {
        // Writing to a string cannot fail.
        let _ = writeln!(self.0, "{element}");
    }

    /// `at` is on the baseline.
    pub fn text(&mut self, [x, y]: [f64; 2], text: &str, size: f64, ink: &str, anchor: Anchor) {
        let anchor = anchor.keyword();
        let text = escape_xml(text);
        self.add(format_args!(
            r#"<text x="{x:.2}" y="{y:.2}" font-size="{size:.1}" fill="{ink}" text-anchor="{anchor}">{text}</text>"#
        ));
    }

    pub fn rect(&mut self, [x, y]: [f64; 2], [width, height]: [f64; 2], style: &str) {
        self.add(format_args!(
            r#"<rect x="{x:.2}" y="{y:.2}" width="{width:.2}" height="{height:.2}" {style}/>"#
        ));
    }

    /// The picture's top left corner goes to `from`, and the opposite one to `to`.
    pub fn image(&mut self, pixels: &RgbaImage, from: [f64; 2], to: [f64; 2], opacity: f64) {
        let mut png = Vec::new();
        // Nor can encoding into memory.
        let _ = pixels.write_to(&mut Cursor::new(&mut png), ImageFormat::Png);
        let data = BASE64_STANDARD.encode(png);
        let (width, height) = pixels.dimensions();
        let [x, y] = from;
        let x_scale = (to[0] - x) / f64::from(width);
        let y_scale = (to[1] - y) / f64::from(height);
        self.add(format_args!(
            r#"<image width="{width}" height="{height}" transform="matrix({x_scale:.6} 0 0 {y_scale:.6} {x:.3} {y:.3})" opacity="{opacity}" xlink:href="data:image/png;base64,{data}"/>"#
        ));
    }

    /// `left` is where the sheet begins.
    pub fn finish(self, left: f64, [width, height]: [f64; 2]) -> String {
        format!(
            r#"<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" xml:space="preserve"
  width="{width}pt" height="{height}pt" viewBox="{left} 0 {width} {height}" font-family="sans-serif">
<rect x="{left}" width="{width}" height="{height}" fill="white"/>
{}</svg>
"#,
            self.0
        )
    }
}

/// A viewer picks its own font, so this errs on the wide side.
pub fn text_width(text: &str, size: f64) -> f64 {
    let share = |letter: char| match letter {
        ' ' | '\'' | '"' | '.' | ',' | '-' | 'i' | 'l' | 't' | 'r' => 0.38,
        'A'..='Z' | 'm' | 'w' => 0.75,
        '\u{2e80}'.. => 1.0,
        _ => 0.6,
    };
    text.chars().map(share).sum::<f64>() * size
}

/// As much of a text as fits a width, on one line.
pub fn shortened(text: &str, size: f64, width: f64) -> String {
    let text = text.replace(char::is_control, " ");
    if text_width(&text, size) <= width {
        return text;
    }
    let mut left = width - size;
    let fitting = text.chars().take_while(|letter| {
        left -= text_width(&letter.to_string(), size);
        left >= 0.0
    });
    fitting.chain(['…']).collect()
}

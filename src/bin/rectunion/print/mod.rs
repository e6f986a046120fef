//! Pages that are given as SVG, and saving them: as they are, as a PNG or as a PDF.

mod text;

use std::io;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use krilla::geom::{Point, Size};
use krilla::page::PageSettings;
use krilla::surface::Surface;
use krilla::text::{Font, GlyphId, KrillaGlyph};
use krilla_svg::{SurfaceExt, SvgSettings};
use rectunion::formats;
use resvg::tiny_skia::{Pixmap, Transform};
use resvg::usvg::Tree;

/// The pixels of a PNG to one unit of the SVG.
const PNG_SCALE: f32 = 2.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PageFormat {
    Pdf,
    Svg,
    Png,
}

/// The part of a text that lies at its position.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Anchor {
    Start,
    Middle,
    End,
}

impl Anchor {
    /// As the value of `text-anchor`.
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Start => "start",
            Self::Middle => "middle",
            Self::End => "end",
        }
    }
}

#[derive(Clone)]
pub struct PageFile {
    path: PathBuf,
    pub format: PageFormat,
}

impl FromStr for PageFile {
    type Err = &'static str;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        Self::at(Path::new(name)).ok_or("expected a name that ends in .svg, .png or .pdf")
    }
}

impl PageFile {
    /// `None` unless the extension names a format.
    pub fn at(path: &Path) -> Option<Self> {
        let format = match path.extension()?.to_ascii_lowercase().to_str()? {
            "pdf" => PageFormat::Pdf,
            "svg" => PageFormat::Svg,
            "png" => PageFormat::Png,
            _ => return None,
        };
        let path = path.to_owned();
        Some(Self { path, format })
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Only a PDF holds more than the first page. Returns a sentence on what could not be drawn.
    pub fn save(&self, pages: &[String]) -> Result<Option<String>, formats::Error> {
        let first = pages
            .first()
            .ok_or(io::Error::from(io::ErrorKind::InvalidInput))?;
        let (bytes, notice) = match self.format {
            PageFormat::Svg => (text::with_directions(first)?.into_bytes(), None),
            PageFormat::Png => {
                let trees = text::typeset(&pages[..1])?;
                (png(&trees[0])?, text::notice_of_boxes(&trees))
            }
            PageFormat::Pdf => {
                let trees = text::typeset(pages)?;
                let notice = text::notice_of_boxes(&trees);
                (pdf(&trees, notice.is_some())?, notice)
            }
        };
        formats::write_atomically(&self.path, |out| out.write_all(&bytes))?;
        Ok(notice)
    }
}

fn png(tree: &Tree) -> io::Result<Vec<u8>> {
    let [width, height] =
        [tree.size().width(), tree.size().height()].map(|side| (side * PNG_SCALE).ceil() as u32);
    let mut pixels = Pixmap::new(width, height).ok_or(io::ErrorKind::InvalidInput)?;
    let transform = Transform::from_scale(PNG_SCALE, PNG_SCALE);
    resvg::render(tree, transform, &mut pixels.as_mut());
    pixels.encode_png().map_err(io::Error::other)
}

/// A unit of the SVG is a pixel of CSS, which is three quarters of a point.
fn pdf(trees: &[Tree], mut has_boxes: bool) -> io::Result<Vec<u8>> {
    let mut document = krilla::Document::new();
    for tree in trees {
        let size = Size::from_wh(0.75 * tree.size().width(), 0.75 * tree.size().height());
        let size = size.ok_or(io::ErrorKind::InvalidInput)?;
        let mut page = document.start_page_with(PageSettings::new(size));
        let mut surface = page.surface();
        if std::mem::take(&mut has_boxes) {
            draw_first_box(&mut surface);
        }
        surface.draw_svg(tree, size, SvgSettings::default());
        surface.finish();
        page.finish();
    }
    (document.finish())
        .map_err(|error| io::Error::other(format!("no PDF could be made: {error:?}")))
}

/// The PDF's writer records which letter a box stands for, so that it can be searched and copied,
/// except for the first. So that one goes outside the page, and stands for nothing.
fn draw_first_box(surface: &mut Surface<'_>) {
    if let Some(font) = Font::new(epaint_default_fonts::UBUNTU_LIGHT.into(), 0) {
        let glyph = KrillaGlyph::new(GlyphId::new(0), 0.0, 0.0, 0.0, 0.0, 0..1, None);
        surface.draw_glyphs(Point::from_xy(-9.0, -9.0), &[glyph], font, " ", 1.0, false);
    }
}

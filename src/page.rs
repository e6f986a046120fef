//! Pages that are given as SVG, and saving them: as they are, as a PNG or as a PDF.

use std::io;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use krilla::geom::Size;
use krilla::page::PageSettings;
use krilla_svg::{SurfaceExt, SvgSettings};
use rectunion::formats;
use resvg::tiny_skia::{Pixmap, Transform};
use resvg::usvg::{self, Node, Tree};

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

    /// Only a PDF holds more than the first page. Returns a sentence on what could not be drawn.
    pub fn save(&self, pages: &[String]) -> Result<Option<String>, formats::Error> {
        let (bytes, notice) = match self.format {
            PageFormat::Svg => (
                pages.iter().take(1).flat_map(|it| it.bytes()).collect(),
                None,
            ),
            PageFormat::Png | PageFormat::Pdf => self.render(pages)?,
        };
        formats::write_atomically(&self.path, |out| out.write_all(&bytes))?;
        Ok(notice)
    }

    fn render(&self, pages: &[String]) -> io::Result<(Vec<u8>, Option<String>)> {
        let is_whole = |trees: &[Tree]| trees.iter().all(|tree| has_every_glyph(tree.root()));
        // The bundled font alone makes a page the same on every machine.
        let mut options = usvg::Options::default();
        let fonts = options.fontdb_mut();
        fonts.load_font_data(epaint_default_fonts::UBUNTU_LIGHT.to_vec());
        let family = fonts
            .faces()
            .find_map(|face| face.families.first().cloned());
        let family = family.map(|(name, _)| name).unwrap_or_default();
        fonts.set_sans_serif_family(&family);
        options.font_family = family;
        let mut trees = parse(pages, &options)?;
        if !is_whole(&trees) {
            options.fontdb_mut().load_system_fonts();
            trees = parse(pages, &options)?;
        }
        let bytes = match (self.format, trees.first()) {
            (PageFormat::Png, Some(first)) => png(first)?,
            _ => pdf(&trees)?,
        };
        let notice = "some letters are in no installed font, and show as boxes; an SVG keeps them";
        Ok((bytes, (!is_whole(&trees)).then(|| notice.to_owned())))
    }
}

fn parse(pages: &[String], options: &usvg::Options<'_>) -> io::Result<Vec<Tree>> {
    let tree = |svg: &String| Tree::from_str(svg, options).map_err(io::Error::other);
    pages.iter().map(tree).collect()
}

fn has_every_glyph(group: &usvg::Group) -> bool {
    group.children().iter().all(|node| match node {
        Node::Group(group) => has_every_glyph(group),
        Node::Text(text) => {
            let mut glyphs = text.layouted().iter().flat_map(|it| &it.positioned_glyphs);
            glyphs.all(|glyph| glyph.id.0 != 0)
        }
        Node::Path(_) | Node::Image(_) => true,
    })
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
fn pdf(trees: &[Tree]) -> io::Result<Vec<u8>> {
    let mut document = krilla::Document::new();
    for tree in trees {
        let size = Size::from_wh(0.75 * tree.size().width(), 0.75 * tree.size().height());
        let size = size.ok_or(io::ErrorKind::InvalidInput)?;
        let mut page = document.start_page_with(PageSettings::new(size));
        let mut surface = page.surface();
        surface.draw_svg(tree, size, SvgSettings::default());
        surface.finish();
        page.finish();
    }
    (document.finish())
        .map_err(|error| io::Error::other(format!("no PDF could be made: {error:?}")))
}

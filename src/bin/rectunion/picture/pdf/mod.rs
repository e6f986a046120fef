//! A page of a PDF, drawn anew for each view so that it is sharp at any zoom.

mod contents;
mod fonts;
mod gaps;
mod images;
mod kept;
mod layers;
mod lines;
mod marks;
#[cfg(test)]
mod tests;
mod update;

use std::sync::Arc;

use hayro::hayro_interpret::InterpreterSettings;
use hayro::hayro_interpret::util::TransformExt;
use hayro::hayro_syntax::object::ObjectIdentifier;
use hayro::hayro_syntax::{LoadPdfError, Pdf};
use hayro::kurbo::Affine;
use hayro::vello_cpu::color::palette::css::WHITE;
use hayro::vello_cpu::{Pixmap, RasterizerSettings, RenderContext, Resources, TargetInit};
use image::RgbaImage;

use super::{Error, Patch, Region};
use gaps::Gaps;
use images::Census;
use kept::KeptImage;
use lines::Lines;
use marks::Mark;
use update::Update;

/// The mark may follow this much of something else.
const MAX_PREAMBLE: usize = 1024;
const MAX_SIDE: f64 = 8192.0;
/// Pixels a point. Beyond it the renderer's coordinates lose their precision.
const MAX_DENSITY: f64 = 200.0;

pub struct PdfPage {
    pdf: Box<Pdf>,
    index: usize,
    /// In points.
    pub size: [f64; 2],
    pub gaps: Vec<String>,
    #[cfg_attr(not(feature = "app"), expect(dead_code))]
    pub lines: Lines,
    settings: InterpreterSettings,
    images: Vec<KeptImage>,
    /// Annotations on layers that are switched off, which the renderer would draw.
    hidden: Vec<ObjectIdentifier>,
}

pub fn recognises(bytes: &[u8]) -> bool {
    let is_raster = super::raster::format_of(bytes).is_some();
    !is_raster && bytes.windows(5).take(MAX_PREAMBLE).any(|it| it == b"%PDF-")
}

impl PdfPage {
    pub fn open(bytes: Arc<Vec<u8>>, wanted: u32) -> Result<Self, Error> {
        let pdf = Pdf::new(bytes).map_err(|error| match error {
            LoadPdfError::Decryption(_) => Error::Encrypted,
            LoadPdfError::Invalid => Error::Damaged("its pages cannot be found".to_owned()),
        })?;
        let pages = pdf.pages().len();
        let index = (wanted as usize).saturating_sub(1);
        let page = (pdf.pages().get(index)).ok_or(Error::NoSuchPage { wanted, pages })?;
        let (width, height) = page.render_dimensions();
        let size = [width, height].map(f64::from);
        if !size.iter().all(|side| side.is_normal() && *side > 0.0) {
            return Err(Error::Damaged("the page has no size".to_owned()));
        }
        let gaps = Gaps::default();
        let settings = InterpreterSettings {
            font_resolver: fonts::resolver(gaps.clone()),
            warning_sink: gaps.sink(),
            ..Default::default()
        };
        let mut census = Census::default();
        let mut lines = Lines::default();
        let mut letters = fonts::Letters::default();
        marks::visit(page, &settings, |mark| match mark {
            Mark::Image(image, place) => census.add(image, place),
            Mark::Glyph(glyph) => letters.check(glyph, &gaps),
            Mark::Path(path, transform) => lines.add(path, transform),
        });
        let images = census.decode(page, &settings, &gaps)?;
        let hidden = contents::check(page, &gaps);
        Ok(Self {
            pdf: Box::new(pdf),
            index,
            size,
            gaps: gaps.clauses(),
            lines: lines.sorted(),
            settings,
            images,
            hidden,
        })
    }

    /// That of each page of its file, in points.
    #[cfg(feature = "app")]
    pub fn sheet_sizes(&self) -> Vec<[f64; 2]> {
        let sizes = self.pdf.pages().iter().map(|page| page.render_dimensions());
        sizes
            .map(|(width, height)| [width, height].map(f64::from))
            .collect()
    }

    pub fn render(&self, region: Region, density: f64) -> Option<Patch> {
        let density = density.min(MAX_DENSITY);
        let mut update = Update::of(&self.pdf);
        for image in &self.images {
            image.substitute(&mut update, region, density);
        }
        for &annotation in &self.hidden {
            update.remove(annotation);
        }
        let updated = update.finish();
        let page = updated
            .as_ref()
            .unwrap_or(&self.pdf)
            .pages()
            .get(self.index)?;
        let pixels = region
            .size()
            .map(|side| (side * density).round().clamp(1.0, MAX_SIDE));
        let [x_scale, y_scale] = [0, 1].map(|axis| pixels[axis] / region.size()[axis]);
        let transform = Affine::scale_non_uniform(x_scale, y_scale)
            * Affine::translate((-region.min[0], -region.min[1]))
            * page.initial_transform(true).to_kurbo();
        let [width, height] = pixels.map(|side| side as u16);
        let mut context = RenderContext::new(width, height);
        let cache = hayro::RenderCache::new();
        hayro::render_into(
            page,
            &cache,
            &self.settings,
            &Default::default(),
            &mut context,
            transform,
        );
        context.flush();
        let mut pixmap = Pixmap::new(width, height);
        let on_paper = RasterizerSettings {
            target_init: TargetInit::Clear(WHITE),
            ..Default::default()
        };
        context.render_with(&mut pixmap, &mut Resources::default(), on_paper);
        let bytes = pixmap.data_as_u8_slice().to_vec();
        let pixels = RgbaImage::from_raw(width.into(), height.into(), bytes)?;
        Some(Patch { region, pixels })
    }
}

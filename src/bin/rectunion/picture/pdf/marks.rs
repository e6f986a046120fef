//! Going through a page's images, glyphs and paths without drawing them.

use std::collections::HashSet;

use hayro::hayro_interpret::font::{Glyph, GlyphRun, OutlineGlyph};
use hayro::hayro_interpret::pattern::Pattern;
use hayro::hayro_interpret::util::TransformExt;
use hayro::hayro_interpret::{
    BlendMode, CacheKey, ClipPath, Context, Device, DrawMode, DrawProps, Image, ImageDrawProps,
    InterpreterCache, InterpreterSettings, Paint, SoftMask, interpret_page,
};
use hayro::hayro_syntax::page::Page;
use hayro::kurbo::{Affine, BezPath, Rect};

/// Patterns, masks and glyphs may hold each other, and a damaged file's do so without end.
const MAX_DEPTH: usize = 16;

pub enum Mark<'m, 'a, 'b> {
    /// With the mapping from its pixels to the page's points, unless it is part of a pattern, a
    /// mask or a glyph.
    Image(&'m Image<'a, 'b>, Option<Affine>),
    Glyph(&'m OutlineGlyph),
    /// One that is drawn on the page itself, with the mapping to the page's points.
    Path(&'m BezPath, Affine),
}

pub fn visit(page: &Page<'_>, settings: &InterpreterSettings, visit: impl FnMut(Mark<'_, '_, '_>)) {
    let (width, height) = page.render_dimensions();
    let cache = InterpreterCache::new();
    let mut context = Context::new(
        page.initial_transform(true).to_kurbo(),
        Rect::new(0.0, 0.0, width.into(), height.into()),
        &cache,
        page.xref(),
        settings.clone(),
    );
    let mut visitor = Visitor {
        visit,
        entered: HashSet::new(),
        depth: 0,
    };
    interpret_page(page, &mut context, &mut visitor);
}

struct Visitor<F> {
    visit: F,
    entered: HashSet<u128>,
    depth: usize,
}

impl<F: FnMut(Mark<'_, '_, '_>)> Visitor<F> {
    /// Goes through a pattern, a mask or a glyph the first time that it is met.
    fn enter(&mut self, part: &impl CacheKey, interpret: impl FnOnce(&mut Self)) {
        if self.depth < MAX_DEPTH && self.entered.insert(part.cache_key()) {
            self.depth += 1;
            interpret(self);
            self.depth -= 1;
        }
    }

    fn enter_mask(&mut self, mask: Option<&SoftMask<'_>>) {
        if let Some(mask) = mask {
            self.enter(mask, |visitor| mask.interpret(visitor));
        }
    }

    fn enter_paint(&mut self, props: &DrawProps<'_>) {
        self.enter_mask(props.soft_mask.as_ref());
        if let Paint::Pattern(pattern) = &props.paint
            && let Pattern::Tiling(tile) = &**pattern
        {
            self.enter(&**pattern, |visitor| {
                tile.interpret(visitor, Affine::IDENTITY, false);
            });
        }
    }
}

impl<'a, F: FnMut(Mark<'_, '_, '_>)> Device<'a> for Visitor<F> {
    fn draw_image(&mut self, image: Image<'a, '_>, props: ImageDrawProps<'a>) {
        let place = (self.depth == 0).then_some(props.transform);
        (self.visit)(Mark::Image(&image, place));
    }

    fn draw_glyph_run(&mut self, run: &GlyphRun<'_, 'a>, props: DrawProps<'a>, mode: &DrawMode) {
        if matches!(mode, DrawMode::Invisible) {
            return;
        }
        self.enter_paint(&props);
        for glyph in run.glyphs() {
            match &**glyph {
                Glyph::Outline(outline) => (self.visit)(Mark::Glyph(outline)),
                Glyph::Type3(drawn) => self.enter(&**drawn, |visitor| {
                    drawn.interpret(visitor, props.transform, glyph.transform(), &props.paint);
                }),
            }
        }
    }

    fn draw_path(&mut self, path: &BezPath, props: DrawProps<'a>, mode: &DrawMode) {
        if self.depth == 0 && !matches!(mode, DrawMode::Invisible) {
            (self.visit)(Mark::Path(path, props.transform));
        }
        self.enter_paint(&props);
    }

    fn push_transparency_group(&mut self, _: f32, mask: Option<SoftMask<'a>>, _: BlendMode) {
        self.enter_mask(mask.as_ref());
    }

    fn push_clip_path(&mut self, _: &ClipPath) {}
    fn pop_clip(&mut self) {}
    fn pop_transparency_group(&mut self) {}
}

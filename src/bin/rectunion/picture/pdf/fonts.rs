//! Fonts that a PDF names and does not hold, and letters that its fonts lack.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use hayro::hayro_interpret::FontResolverFn;
use hayro::hayro_interpret::font::{FontData, FontQuery, GlyphId, GlyphIdentifier, OutlineGlyph};
use hayro::hayro_interpret::hayro_cmap::{BfString, CidFamily};
use parking_lot::Mutex;
use resvg::usvg::fontdb::Database;

use super::gaps::{Gap, Gaps};
use crate::fonts;

/// Gives an installed font for Chinese, Japanese and Korean, and else one of the renderer's own.
pub fn resolver(gaps: Gaps) -> FontResolverFn {
    // Every patch asks again.
    let found = Mutex::new(HashMap::new());
    Arc::new(move |query| {
        let query = match query {
            FontQuery::Standard(font) => return Some(font.get_font_data()),
            FontQuery::Fallback(query) => query,
        };
        // Without a collection it is a font of one byte a letter, which the renderer's own can replace.
        if let Some(collection) = &query.character_collection {
            let installed = sample(&collection.family).and_then(|sample| {
                let mut found = found.lock();
                found
                    .entry(sample)
                    .or_insert_with(|| installed_with(sample))
                    .clone()
            });
            if installed.is_some() {
                return installed;
            }
            gaps.note_named(
                Gap::Font,
                query.post_script_name.as_deref().unwrap_or_default(),
            );
        }
        Some(query.pick_standard_font().get_font_data())
    })
}

/// Letters that any font for a collection has, and few others do.
fn sample(family: &CidFamily) -> Option<&'static str> {
    match family {
        CidFamily::AdobeJapan1 => Some("1あ図"),
        CidFamily::AdobeGB1 => Some("1图间"),
        CidFamily::AdobeCNS1 => Some("1圖間"),
        CidFamily::AdobeKorea1 => Some("1도면"),
        CidFamily::AdobeIdentity | CidFamily::Custom { .. } => None,
    }
}

fn installed_with(sample: &str) -> Option<(FontData, u32)> {
    let letters = sample.chars().collect();
    let mut database = Database::new();
    let mut installed = fonts::load_installed(&mut database).into_iter();
    let font = installed.find(|&font| fonts::letters_in(&database, font, &letters) == letters)?;
    database.with_face_data(font, |data, index| {
        (Arc::new(data.to_vec()) as FontData, index)
    })
}

/// The glyphs that have been checked.
#[derive(Default)]
pub struct Letters(HashSet<(GlyphIdentifier, u32)>);

impl Letters {
    /// Notes a letter that leaves no mark, or only its font's placeholder.
    pub fn check(&mut self, glyph: &OutlineGlyph, gaps: &Gaps) {
        if !self.0.insert((glyph.identifier(), glyph.char_code())) {
            return;
        }
        let is_placeholder = glyph.glyph_id() == GlyphId::NOTDEF;
        let text = match glyph.as_unicode() {
            Some(BfString::Char(letter)) => letter.to_string(),
            Some(BfString::String(text)) => text,
            // The codes up to the space are blank in nearly every encoding.
            None if is_placeholder && glyph.char_code() > u32::from(b' ') => {
                return gaps.note(Gap::Letter);
            }
            None => return,
        };
        let is_visible = |it: char| it.is_alphanumeric() || it.is_ascii_punctuation();
        if text.contains(is_visible) && (is_placeholder || glyph.outline().is_empty()) {
            gaps.note_named(Gap::Letter, &text);
        }
    }
}

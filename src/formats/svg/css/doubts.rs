//! Notices for styles that could change the picture, and may not have been applied as meant.

use std::collections::BTreeMap;

use super::Property;
use super::doubt::Doubt;
use crate::formats::parsing::ReadJob;

/// The first example of each kind.
#[derive(Default)]
pub struct Doubts<'a> {
    examples: BTreeMap<Doubt, &'a str>,
    /// These matter only if a length depends on the font.
    about_fonts: BTreeMap<Doubt, &'a str>,
}

impl<'a> Doubts<'a> {
    /// `property` is the one in doubt, if that is known.
    pub fn add(&mut self, doubt: Doubt, example: &'a str, property: Option<Property>) {
        let examples = match property {
            // A transparent rectangle counts like any other.
            Some(Property::Opacity) => return,
            Some(Property::FontSize) => &mut self.about_fonts,
            _ => &mut self.examples,
        };
        examples.entry(doubt).or_insert(example);
    }

    pub fn report(mut self, fonts_matter: impl FnOnce() -> bool, job: &mut ReadJob<'_>) {
        if !self.about_fonts.is_empty() && fonts_matter() {
            self.about_fonts.append(&mut self.examples);
            self.examples = self.about_fonts;
        }
        for (doubt, example) in self.examples {
            job.notice(doubt.sentence(example));
        }
    }
}

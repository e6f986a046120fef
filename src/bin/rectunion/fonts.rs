//! The fonts that are installed, for letters that the bundled ones lack.

use std::collections::HashSet;

use resvg::usvg::fontdb::{Database, FaceInfo, ID, Stretch, Style, Weight};

/// Adds the installed fonts to a database, and returns them with the plainest first.
pub fn load_installed(database: &mut Database) -> Vec<ID> {
    let known = database.len();
    database.load_system_fonts();
    // macOS has a font that claims every letter, and draws a placeholder for each.
    let is_real = |face: &&FaceInfo| !face.post_script_name.contains("LastResort");
    let mut faces: Vec<_> = database.faces().skip(known).filter(is_real).collect();
    faces.sort_by_key(|face| {
        (
            face.style != Style::Normal,
            face.weight.0.abs_diff(Weight::NORMAL.0),
            face.stretch != Stretch::Normal,
            face.monospaced,
            !face.post_script_name.contains("Sans"),
            &face.post_script_name,
        )
    });
    faces.into_iter().map(|face| face.id).collect()
}

/// Those of some letters that a font has.
pub fn letters_in(database: &Database, font: ID, letters: &HashSet<char>) -> HashSet<char> {
    let found = database.with_face_data(font, |data, index| {
        let face = ttf_parser::Face::parse(data, index).ok()?;
        let has = |letter: &char| face.glyph_index(*letter).is_some_and(|glyph| glyph.0 != 0);
        Some(letters.iter().copied().filter(has).collect())
    });
    found.flatten().unwrap_or_default()
}

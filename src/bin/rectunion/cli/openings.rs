//! The `--openings` flag.

use clap::Args;
use rectunion::formats::Import;

use super::failure::Failure;
use super::input;
use super::terminal::warn;

#[derive(Args)]
pub struct OpeningsFlag {
    /// Leave boundary that lies in or on this layer's rectangles out of the perimeter, as for doors; may be repeated
    #[arg(long, value_name = "LAYER", allow_negative_numbers = true)]
    pub openings: Vec<String>,
}

impl OpeningsFlag {
    /// Makes layers of openings of those that it names.
    pub fn mark(&self, file: &str, import: &mut Import) -> Result<(), Failure> {
        for name in &self.openings {
            (import.layer(name)).map_err(|error| Failure::Data(format!("{file}: {error}")))?;
        }
        let styles = import.drawing.layers.iter_mut().map(|it| &mut it.style);
        for style in styles.filter(|it| self.openings.contains(&it.name)) {
            style.opening = true;
            style.cut_out = false;
        }
        input::pass_on_switches(import);
        let layers = import
            .drawing
            .layers
            .iter()
            .filter(|it| it.style.is_opening());
        let mut openings = Vec::from_iter(layers.flat_map(|it| &it.rects));
        if let Some(paged) = &import.pages {
            let parts = paged.pages.iter().flat_map(|it| &it.parts);
            let parts = parts.filter(|it| paged.layer(it.layer).is_some_and(|it| it.is_opening()));
            openings.extend(parts.flat_map(|it| &it.rects));
        }
        if let flat @ 1.. = openings.iter().filter(|it| it.is_empty()).count() {
            warn(
                file,
                format!(
                    "openings with no area take nothing off the perimeter, and there are {flat}; give them a thickness"
                ),
            );
        }
        Ok(())
    }
}

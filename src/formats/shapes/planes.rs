//! Shapes that lie on several planes, such as the floors of a building or the bins of a packing.

use std::num::NonZeroUsize;

use crate::batch::Region;
use crate::document::Drawing;
use crate::formats::error::quoted;
use crate::formats::parsing::ReadJob;
use crate::formats::{Message, ReadOption};

/// A column or a property names planes if it is one of these, and then one of [`ENDINGS`].
const SUBJECTS: [&str; 20] = [
    "floor",
    "storey",
    "story",
    "level",
    "etage",
    "geschoss",
    "deck",
    "building",
    "apartment",
    "plan",
    "floorplan",
    "elevation",
    "z",
    "bin",
    "sheet",
    "board",
    "plate",
    "pallet",
    "container",
    "atlas",
];
const ENDINGS: [&str; 10] = [
    "", "id", "name", "no", "nr", "num", "number", "index", "idx", "level",
];
const TWICE: NonZeroUsize = NonZeroUsize::MIN.saturating_add(1);

/// Whether a column or a property with this name may tell a shape's plane.
pub fn is_named_by(name: &str) -> bool {
    let key = name.to_lowercase().replace(['_', ' '], "");
    let is_plain = |key: &str| {
        let mut endings = SUBJECTS.iter().filter_map(|it| key.strip_prefix(it));
        endings.any(|ending| ENDINGS.contains(&ending))
    };
    let owners = ["", "building", "ifcbuilding", "house", "room"];
    (owners.iter().filter_map(|it| key.strip_prefix(it))).any(is_plain)
}

/// What has been seen in one such column or property.
#[derive(Clone, Copy, Default)]
pub struct Values<'t> {
    first: Option<&'t str>,
    pub vary: bool,
}

impl<'t> Values<'t> {
    #[inline]
    pub fn observe(&mut self, value: &'t str) {
        self.vary |= *self.first.get_or_insert(value) != value;
    }

    pub fn append(&mut self, later: Self) {
        self.vary |= later.vary;
        later.first.into_iter().for_each(|it| self.observe(it));
    }
}

/// Tells that the values under `name` vary. `by` would make layers of them, and is `None` if they
/// are the layers already.
///
/// A `Floor` may as well be a room's finish, so it only matters if shapes overlap.
pub fn note(name: &str, by: Option<String>, drawing: &Drawing, job: &mut ReadJob<'_>) {
    let layers: Vec<_> = drawing.layers.iter().map(|it| &it.rects[..]).collect();
    // Images that are overlaid explain an overlap, and have their own notice.
    if job.layers_are_images
        || job.image_column.is_some()
        || Region::of_layers(&layers).at_depth(TWICE).measure().area() == 0
    {
        return;
    }
    let name = quoted(name);
    job.notice(match by {
        None => Message::new(format!(
            "the total lays the layers of {name} over each other on one plane, so it is not their sum"
        )),
        Some(by) => Message::new(format!(
            "the shapes differ in {name}, but are laid over each other on one plane"
        ))
        .remedy("; ", ReadOption::By.with(&by), " measures each")
.remedy(", and ", ReadOption::PageBy.with(by), " adds them up"),
    });
}

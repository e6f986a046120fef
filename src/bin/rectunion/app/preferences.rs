//! What the editor remembers between runs. Documents never go here.

use std::path::{Path, PathBuf};

use egui::ThemePreference;
use rectunion::canvas::Options;
use serde::{Deserialize, Serialize};

use crate::report::Paper;

const MAX_RECENT: usize = 8;

/// Picks one switch out of the canvas's options.
pub type ViewSwitch = fn(&mut Options) -> &mut bool;

/// The switches that the View menu offers, by name.
pub const SWITCHES: [(&str, ViewSwitch); 6] = [
    ("Snap", |options| &mut options.snap),
    ("Grid", |options| &mut options.grid),
    ("Overlaps", |options| &mut options.overlaps),
    ("Outline", |options| &mut options.outline),
    ("Names", |options| &mut options.names),
    ("Rulers", |options| &mut options.rulers),
];

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Preferences {
    pub theme: ThemePreference,
    /// The latest first.
    pub recent: Vec<PathBuf>,
    switches: Vec<(String, bool)>,
    pub paper: Paper,
}

impl Preferences {
    pub fn note_recent(&mut self, path: &Path) {
        // Any other path could not be stored, and would take the other preferences with it.
        if path.to_str().is_some() {
            self.recent.retain(|known| known != path);
            self.recent.insert(0, path.to_owned());
            self.recent.truncate(MAX_RECENT);
        }
    }

    pub fn note_switches(&mut self, mut options: Options) {
        self.switches =
            (SWITCHES.map(|(name, switch)| (name.to_owned(), *switch(&mut options)))).into();
    }

    pub fn set_switches(&self, options: &mut Options) {
        for (name, switch) in SWITCHES {
            if let Some((_, is_on)) = self.switches.iter().find(|(stored, _)| stored == name) {
                *switch(options) = *is_on;
            }
        }
    }
}

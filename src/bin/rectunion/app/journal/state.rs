//! What a recovery folder holds.

use rectunion::document::Scene;

use crate::app::origin::Origin;

pub const LOCK: &str = "lock";
pub const JOURNAL: &str = "journal";
pub const UNSAVED: &str = "unsaved";

pub struct Recorded {
    pub scene: Scene,
    pub origin: Origin,
    pub is_unsaved: bool,
}

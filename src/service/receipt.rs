//! What a service answers to a batch of edits.

use super::Version;
use crate::RectId;

/// Proof that a batch is queued.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Receipt {
    pub(super) version: Version,
    pub(super) inserted: Vec<RectId>,
}

impl Receipt {
    /// The first version that shows the batch.
    pub fn version(&self) -> Version {
        self.version
    }

    /// The handles of its inserts, in order.
    pub fn inserted(&self) -> &[RectId] {
        &self.inserted
    }
}

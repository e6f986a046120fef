//! Admitting a batch of edits whole or not at all.

use std::collections::HashMap;

use super::edit::Action;
use super::handles::{Handles, Standing};
use crate::geometry::sets::Sets;
use crate::{Error, Rect, RectId};

/// Admitted edits, reduced to writes that cannot fail.
#[derive(Default)]
pub(crate) struct Batch<K> {
    /// Whether to clear the union before the writes.
    pub clears: bool,
    pub writes: Vec<Write<K>>,
}

/// Gives the handles the standing that the edits leave. Also returns those of the inserts.
pub(crate) fn admit<K: Sets>(
    handles: &mut Handles<K>,
    edits: &[Action<K>],
) -> Result<(Batch<K>, Vec<RectId>), Error> {
    check(handles, edits)?;
    let mut batch = Batch {
        clears: false,
        writes: Vec::with_capacity(edits.len()),
    };
    let mut inserted = Vec::new();
    for &edit in edits {
        if let Some((id, _, standing)) = edit.transition() {
            handles.set_standing(id, standing);
        }
        match edit {
            Action::Insert(set, rect) => {
                let id = handles.issue(set);
                inserted.push(id);
                batch.writes.push((id, Some((set, rect))));
            }
            Action::Set(id, rect) => batch.writes.push((id, handles.set_of(id).zip(Some(rect)))),
            Action::Restore(id, set, rect) => {
                handles.attach(id, set);
                batch.writes.push((id, Some((set, rect))));
            }
            Action::Remove(id) | Action::Detach(id) => batch.writes.push((id, None)),
            Action::Release(_) => {}
            Action::Clear => {
                handles.clear();
                batch.clears = true;
                batch.writes.clear();
            }
        }
    }
    Ok((batch, inserted))
}

/// Plays the edits through without changing the handles.
fn check<K: Sets>(handles: &Handles<K>, edits: &[Action<K>]) -> Result<(), Error> {
    let mut changed = HashMap::new();
    let mut is_cleared = false;
    for &edit in edits {
        is_cleared |= edit == Action::Clear;
        let Some((id, needed, left)) = edit.transition() else {
            continue;
        };
        let standing = changed
            .get(&id)
            .copied()
            .unwrap_or_else(|| handles.standing(id));
        if is_cleared || standing != needed {
            return Err(match needed {
                Standing::Detached => Error::NotDetached,
                _ => Error::StaleHandle,
            });
        }
        if left != needed {
            changed.insert(id, left);
        }
    }
    Ok(())
}

/// A handle, and the set and rectangle to put in its slot, if any.
pub(crate) type Write<K> = (RectId, Option<(K, Rect)>);

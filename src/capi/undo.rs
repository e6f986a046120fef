//! The two ways to undo: going back to a snapshot, and bringing a rectangle back under its handle.

use std::mem::MaybeUninit;

use super::list::answer_list;
use super::names::{RECTUNION_SET_FORMER, SetCode, set_of};
use super::object::{Handle, Object};
use super::pointer::required;
use super::status::{Failure, Status, guard};
use super::values::{Corners, StepRect, UnitRect};

/// How a rectangle differs from a snapshot. A detached one counts as absent.
pub type ChangeKind = i32;

/// The snapshot lacks it.
pub const RECTUNION_CHANGE_ADDED: ChangeKind = 0;
/// Only the snapshot has it.
pub const RECTUNION_CHANGE_REMOVED: ChangeKind = 1;
/// It has another place or size than in the snapshot, or is in the other set.
pub const RECTUNION_CHANGE_MOVED: ChangeKind = 2;

/// A rectangle that differs from a snapshot.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Change {
    pub id: Handle,
    pub kind: ChangeKind,
}

/// Goes back to a snapshot of this union, in the time that their difference takes. Every handle then
/// means what it meant there, and those issued since are stale. All snapshots stay good, so a redo
/// is a revert too. Reverting a union to itself changes nothing.
///
/// Fails with `RECTUNION_STATUS_FOREIGN_SNAPSHOT`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rectunion_revert(u: *mut Object, snapshot: *const Object) -> Status {
    guard(|| {
        // The two may be one object, so the snapshot is copied, in O(1), before `u` is borrowed.
        // SAFETY: the header asks for a valid pointer.
        let snapshot = required(unsafe { snapshot.as_ref() }, "snapshot")?
            .0
            .frozen()?;
        // SAFETY: the header asks for a valid pointer to a union that this call has to itself.
        Ok(required(unsafe { u.as_mut() }, "u")?.0.revert(&snapshot)?)
    })
}

/// Lists what differs from a snapshot of the same union, earlier or later, in the time that the
/// difference takes. The added come first, then the removed, then the moved.
///
/// Fails with `RECTUNION_STATUS_FOREIGN_SNAPSHOT`.
#[unsafe(no_mangle)]
pub extern "C" fn rectunion_changes(
    u: Option<&Object>,
    snapshot: Option<&Object>,
    out: Option<&mut MaybeUninit<*mut Change>>,
    count: Option<&mut MaybeUninit<usize>>,
) -> Status {
    answer_list(u, out, count, |object| {
        let snapshot = required(snapshot, "snapshot")?.0.view()?;
        let changes = object.view()?.changes(snapshot)?;
        let mut list = Vec::new();
        for (kind, handles) in [
            (RECTUNION_CHANGE_ADDED, changes.added),
            (RECTUNION_CHANGE_REMOVED, changes.removed),
            (RECTUNION_CHANGE_MOVED, changes.moved),
        ] {
            list.extend(handles.into_iter().map(|id| Change { id, kind }));
        }
        Ok(list)
    })
}

/// Removes a rectangle and gives it, but reserves its handle for `rectunion_restore`. Until then the
/// handle counts as stale.
///
/// Fails with `RECTUNION_STATUS_STALE_HANDLE`.
#[unsafe(no_mangle)]
pub extern "C" fn rectunion_detach(
    u: Option<&mut Object>,
    id: Handle,
    out: Option<&mut MaybeUninit<UnitRect>>,
) -> Status {
    guard(|| detach(u, id, out))
}

/// As `rectunion_detach`, in grid steps.
#[unsafe(no_mangle)]
pub extern "C" fn rectunion_detach_steps(
    u: Option<&mut Object>,
    id: Handle,
    out: Option<&mut MaybeUninit<StepRect>>,
) -> Status {
    guard(|| detach(u, id, out))
}

/// Adds a rectangle under a detached handle. With `RECTUNION_SET_FORMER` it joins the set it left.
///
/// Fails with `RECTUNION_STATUS_NOT_DETACHED`, and as `rectunion_insert` does.
#[unsafe(no_mangle)]
pub extern "C" fn rectunion_restore(
    u: Option<&mut Object>,
    id: Handle,
    set: SetCode,
    rect: UnitRect,
) -> Status {
    guard(|| restore(u, id, set, rect))
}

/// As `rectunion_restore`, in grid steps.
#[unsafe(no_mangle)]
pub extern "C" fn rectunion_restore_steps(
    u: Option<&mut Object>,
    id: Handle,
    set: SetCode,
    rect: StepRect,
) -> Status {
    guard(|| restore(u, id, set, rect))
}

/// Gives up a detached handle, so that its memory can be reused.
///
/// Fails with `RECTUNION_STATUS_NOT_DETACHED`.
#[unsafe(no_mangle)]
pub extern "C" fn rectunion_release(u: Option<&mut Object>, id: Handle) -> Status {
    guard(|| Ok(required(u, "u")?.0.release(id)?))
}

fn detach<C: Corners>(
    object: Option<&mut Object>,
    handle: Handle,
    out: Option<&mut MaybeUninit<C>>,
) -> Result<(), Failure> {
    let (Object(object), out) = (required(object, "u")?, required(out, "out")?);
    out.write(C::from_rect(object.detach(handle)?, object.precision()));
    Ok(())
}

fn restore(
    object: Option<&mut Object>,
    handle: Handle,
    set: SetCode,
    rect: impl Corners,
) -> Result<(), Failure> {
    let Object(object) = required(object, "u")?;
    let set = match set {
        RECTUNION_SET_FORMER => None,
        named => Some(set_of(named)?),
    };
    Ok(object.restore(handle, set, rect.to_rect(object.precision())?)?)
}

//! The thread that owns the union.

use crossbeam_channel::Receiver;

use super::Version;
use super::publisher::Publisher;
use crate::live::admission::Batch;
use crate::live::state::Wrapper;
use crate::live::writer::Writer;

/// Applies batches until the service is dropped and none is left.
pub(super) fn run<S: Wrapper>(
    mut writer: Writer<S>,
    batches: Receiver<(Version, Batch<S::Sets>)>,
    publisher: &Publisher<S>,
) {
    let _notice = StopNotice(publisher);
    #[cfg(feature = "parallel")]
    crate::parallel::pool::use_private();
    while let Ok((mut version, first)) = batches.recv() {
        // Taking only what is queued now keeps busy senders from putting off publication.
        let queued = batches.try_iter().take(batches.len());
        let later = queued.map(|(newer, batch)| {
            version = newer;
            batch
        });
        writer.apply(collapse(first, later));
        publisher.publish(version, writer.snapshot().clone());
    }
}

/// One batch with the effect of them all, in which only the last write to each slot is left.
fn collapse<K: Copy>(mut all: Batch<K>, later: impl Iterator<Item = Batch<K>>) -> Batch<K> {
    for mut batch in later {
        if batch.clears {
            all = batch;
        } else {
            all.writes.append(&mut batch.writes);
        }
    }
    all.writes.sort_by_key(|(id, _)| id.slot());
    all.writes.dedup_by(|later, earlier| {
        let replaces = later.0.slot() == earlier.0.slot();
        if replaces {
            *earlier = *later;
        }
        replaces
    });
    all
}

/// Tells waiting threads that the worker has ended, however that came about.
struct StopNotice<'a, S: Clone>(&'a Publisher<S>);

impl<S: Clone> Drop for StopNotice<'_, S> {
    fn drop(&mut self) {
        self.0.stop();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Rect;
    use crate::geometry::sets::Single;
    use crate::live::handles::Handles;

    #[test]
    fn queued_moves_of_one_rectangle_collapse_into_the_last() {
        let mut handles = Handles::default();
        let (dragged, other) = (handles.issue(Single), handles.issue(Single));
        let at = |x| Some((Single, Rect::new(x, 0, x + 1, 1).unwrap()));
        let batch = |writes| Batch {
            writes,
            ..Batch::default()
        };
        let moves = (1..100).map(|x| batch(vec![(dragged, at(x))]));
        let all = collapse(batch(vec![(other, at(7)), (dragged, at(0))]), moves);
        assert_eq!(all.writes, [(dragged, at(99)), (other, at(7))]);
    }
}

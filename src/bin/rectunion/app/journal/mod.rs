//! Crash recovery: a thread keeps a copy of the open document on disk, a moment behind.
//!
//! Each window has a folder of its own, and holds the lock on its `lock` file while it lives, so a
//! folder whose lock can be taken is an orphan. `journal` is the document as it was opened, then
//! one record for each batch of edits. `unsaved` exists while there is work worth recovering.

mod head;
mod orphan;
mod pages;
mod record;
mod replay;
mod state;
#[cfg(test)]
mod tests;
mod underlay;
mod writer;

use std::path::Path;
use std::sync::Arc;
use std::time::{Duration, Instant};

use crossbeam_channel::{Receiver, RecvTimeoutError, Sender};
use parking_lot::Mutex;
use rectunion::background::Job;
use rectunion::document::{Revision, Scene};

use super::origin::Origin;
pub use orphan::Orphan;
pub use replay::Recovered;
use state::Recorded;
use writer::Writer;

/// Edits are gathered for this long, so that a drag is a few records and not one a frame.
const GATHER: Duration = Duration::from_millis(200);
const RETRY: Duration = Duration::from_secs(2);

enum Message {
    Recorded(Recorded),
    /// The next state is of another document, which may have come from an orphan.
    Restart(Option<Orphan>),
}

/// Dropping it writes the last state, and removes the folder unless that state is unsaved.
pub struct Journal {
    thread: Option<(Sender<Message>, Job<()>)>,
    sent: Option<(Revision, Origin, bool)>,
    failure: Arc<Mutex<Option<String>>>,
}

impl Journal {
    pub fn start(root: &Path, ctx: &egui::Context) -> Self {
        let (sender, messages) = crossbeam_channel::unbounded();
        let failure = Arc::new(Mutex::new(None));
        let writer = Writer::new(root);
        let shared = Arc::clone(&failure);
        let ctx = ctx.clone();
        let report = move |cause: Option<String>| {
            if std::mem::replace(&mut *shared.lock(), cause.clone()) != cause {
                ctx.request_repaint();
            }
        };
        let thread = Job::spawn("journal", move |_| serve(writer, &messages, report));
        if thread.is_none() {
            *failure.lock() = Some("no thread can be started".to_owned());
        }
        Self {
            thread: thread.map(|thread| (sender, thread)),
            sent: None,
            failure,
        }
    }

    /// Costs O(1), and nothing if the state is the last one recorded.
    pub fn record(&mut self, scene: &Scene, origin: &Origin, is_unsaved: bool) {
        let key = Some((scene.revision(), origin.clone(), is_unsaved));
        if self.sent != key {
            self.sent = key;
            self.send(Message::Recorded(Recorded {
                scene: scene.clone(),
                origin: origin.clone(),
                is_unsaved,
            }));
        }
    }

    /// Begins another document. Its orphan is removed once this journal has taken over.
    pub fn restart(&mut self, orphan: Option<Orphan>) {
        self.send(Message::Restart(orphan));
    }

    /// Why the last write failed, if it did.
    pub fn failure(&self) -> Option<String> {
        self.failure.lock().clone()
    }

    fn send(&self, message: Message) {
        if self
            .thread
            .as_ref()
            .is_some_and(|(sender, _)| sender.send(message).is_err())
        {
            *self.failure.lock() = Some("the writer has stopped".to_owned());
        }
    }
}

impl Drop for Journal {
    fn drop(&mut self) {
        if let Some((sender, thread)) = self.thread.take() {
            drop(sender);
            thread.wait();
        }
    }
}

fn serve(mut writer: Writer, messages: &Receiver<Message>, report: impl Fn(Option<String>)) {
    // The latest state that is not on disk, and when to write it.
    let mut due: Option<(Recorded, Instant)> = None;
    loop {
        let message = match &due {
            Some((_, deadline)) => messages.recv_deadline(*deadline),
            None => messages.recv().map_err(RecvTimeoutError::from),
        };
        match message {
            Ok(Message::Recorded(state)) => {
                let deadline =
                    due.map_or_else(|| Instant::now() + GATHER, |(_, deadline)| deadline);
                due = Some((state, deadline));
            }
            Ok(Message::Restart(orphan)) => {
                due = None;
                writer.restart(orphan);
            }
            Err(RecvTimeoutError::Timeout) => {
                let Some((state, _)) = due.take() else {
                    continue;
                };
                let result = writer.write(&state);
                due = result.is_err().then(|| (state, Instant::now() + RETRY));
                report(result.err().map(|error| error.to_string()));
            }
            Err(RecvTimeoutError::Disconnected) => {
                return writer.close(due.map(|(state, _)| state));
            }
        }
    }
}

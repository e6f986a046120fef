//! What happens while the worker is busy.

use std::thread;
use std::time::Duration;

use rectunion::Error;
use rectunion::service::{Edit, Service};

use super::support::{Hold, fill_queue, square};

#[test]
fn reading_does_not_wait_for_the_worker() {
    let service = Service::new().unwrap();
    let hold = Hold::new(&service);
    let queued = service.apply([Edit::Insert(square(0))]).unwrap().version();
    assert_eq!(service.latest().unwrap().measure().area(), 0);
    for patience in [Duration::ZERO, Duration::from_millis(1)] {
        assert!(service.wait_for(queued, patience).unwrap().version() < queued);
    }
    drop(hold);
    let state = service.wait_for(queued, Duration::MAX).unwrap();
    assert_eq!((state.version(), state.measure().area()), (queued, 1));
}

#[test]
fn queued_moves_are_published_once_as_the_last() {
    let service = Service::new().unwrap();
    let hold = Hold::new(&service);
    let id = service.insert(square(0)).unwrap();
    let last = (1..=500)
        .map(|to| service.set(id, square(to)).unwrap())
        .max();
    let mut feed = service.subscribe();
    drop(hold);
    let first = feed.next().unwrap();
    assert_eq!(Some(first.version()), last);
    assert_eq!(first.snapshot().get(id), Some(square(500)));
}

#[test]
fn a_full_queue_refuses_or_waits_and_loses_nothing() {
    let service = Service::new().unwrap();
    let kept = service.insert(square(-1)).unwrap();
    service.flush().unwrap();
    let hold = Hold::new(&service);
    let queued = fill_queue(&service);
    thread::scope(|scope| {
        let waiting = scope.spawn(|| service.insert(square(-2)));
        // Neither of these is held up by the sender that waits.
        for _ in 0..200 {
            assert_eq!(
                service.try_apply([Edit::Remove(kept)]),
                Err(Error::QueueFull)
            );
            assert!(service.latest().unwrap().measure().area() <= 1);
        }
        assert!(!waiting.is_finished());
        drop(hold);
        waiting.join().unwrap().unwrap();
    });
    assert_eq!(service.flush().unwrap().measure().area(), queued + 2);
    assert!(service.try_apply([Edit::Remove(kept)]).is_ok());
}

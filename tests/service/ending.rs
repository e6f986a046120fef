//! Dropping the service, and a worker that dies.

use std::sync::Arc;
use std::sync::mpsc::{self, TryRecvError};
use std::thread;
use std::time::Duration;

use parking_lot::Mutex;
use rectunion::Error;
use rectunion::service::{Edit, Service};

use super::support::{Hold, fill_queue, square};

const STOPPED: Option<Error> = Some(Error::WorkerStopped);

#[test]
fn dropping_finishes_queued_edits_and_joins() {
    let service = Service::new().unwrap();
    let hold = Hold::new(&service);
    let queued = fill_queue(&service);
    let mut feed = service.subscribe();
    thread::spawn(|| drop(hold));
    drop(service);
    let last = feed.next_within(Duration::ZERO).unwrap().unwrap();
    assert_eq!(last.measure().area(), queued);
    assert_eq!(feed.next_within(Duration::ZERO).err(), STOPPED);
    assert!(feed.next().is_none());
}

#[test]
fn dropping_lets_go_of_the_waker_although_subscribers_remain() {
    let service = Service::new().unwrap();
    let _feed = service.subscribe();
    let (wake, woken) = mpsc::channel();
    service.set_waker(move || wake.send(()).unwrap());
    drop(service);
    assert_eq!(woken.try_recv(), Err(TryRecvError::Disconnected));
}

#[test]
fn the_waker_may_drop_the_service() {
    let owner = Arc::new(Mutex::new(Service::new().ok()));
    let guard = owner.lock();
    let (service, wakers_owner) = (guard.as_ref().unwrap(), Arc::clone(&owner));
    service.set_waker(move || drop(wakers_owner.lock().take()));
    let feed = service.subscribe();
    for index in 0..10 {
        service.insert(square(index)).unwrap();
    }
    drop(guard);
    assert_eq!(feed.last().unwrap().measure().area(), 10);
}

#[test]
fn a_dead_worker_is_an_error_for_every_call() {
    let service = Service::new().unwrap();
    let hold = Hold::new(&service);
    let id = service.insert(square(0)).unwrap();
    let version = service.set(id, square(1)).unwrap();
    hold.kill_worker();
    assert_eq!(service.flush().err(), STOPPED);
    assert_eq!(service.wait_for(version, Duration::MAX).err(), STOPPED);
    assert_eq!(service.latest().err(), STOPPED);
    assert_eq!(service.insert(square(2)).err(), STOPPED);
    assert_eq!(service.set(id, square(2)).err(), STOPPED);
    assert_eq!(service.remove(id).err(), STOPPED);
    assert_eq!(service.try_apply([Edit::Clear]).err(), STOPPED);
    assert_eq!(
        service.subscribe().next_within(Duration::MAX).err(),
        STOPPED
    );
}

#[test]
fn a_dying_worker_frees_everyone_who_waits() {
    let service = Service::new().unwrap();
    let hold = Hold::new(&service);
    fill_queue(&service);
    let mut feed = service.subscribe();
    thread::scope(|scope| {
        let waiters = [
            scope.spawn(|| service.insert(square(-1)).err()),
            scope.spawn(|| service.insert(square(-2)).err()),
            scope.spawn(|| service.flush().err()),
            scope.spawn(|| feed.next_within(Duration::MAX).err()),
        ];
        // This only gives them a chance to start waiting: the outcome is the same if they have not.
        assert!(
            service
                .subscribe()
                .next_within(Duration::from_millis(20))
                .unwrap()
                .is_none()
        );
        hold.kill_worker();
        for waiter in waiters {
            assert_eq!(waiter.join().unwrap(), STOPPED);
        }
    });
}

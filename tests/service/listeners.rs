//! Subscribers and the waker.

use std::sync::{Arc, mpsc};
use std::time::Duration;

use rectunion::Error;
use rectunion::service::{Edit, Published, Receipt, Service, Subscription, Version};

use super::support::square;

#[test]
fn a_subscriber_that_keeps_up_sees_each_state_once() {
    let service = Service::new().unwrap();
    let mut feed = service.subscribe();
    for count in 1..=20 {
        assert!(feed.next_within(Duration::ZERO).unwrap().is_none());
        service.insert(square(count)).unwrap();
        assert_eq!(feed.next().unwrap().measure().area(), count as u128);
    }
}

#[test]
fn a_slow_subscriber_stalls_nothing_and_skips_to_the_newest() {
    let service = Service::new().unwrap();
    let mut slow = service.subscribe();
    service.insert(square(0)).unwrap();
    let first = slow.next().unwrap();
    for index in 1..2_000 {
        service.insert(square(index)).unwrap();
        service.flush().unwrap();
    }
    assert_eq!(first.measure().area(), 1);
    assert_eq!(slow.next().unwrap().measure().area(), 2_000);
    assert!(slow.next_within(Duration::ZERO).unwrap().is_none());
}

#[test]
fn the_waker_is_called_once_the_new_state_can_be_read() {
    let service = Arc::new(Service::new().unwrap());
    let (wake, woken) = mpsc::channel();
    let reader = Arc::downgrade(&service);
    service.set_waker(move || {
        let state = reader.upgrade().unwrap().latest().unwrap();
        wake.send(state.measure().area()).unwrap();
    });
    for count in 1..=20 {
        service.insert(square(count)).unwrap();
        assert_eq!(woken.recv(), Ok(count as u128));
    }
}

#[test]
fn a_new_waker_replaces_the_old() {
    let service = Service::new().unwrap();
    let [old, new] = [(); 2].map(|()| {
        let (wake, woken) = mpsc::channel();
        service.set_waker(move || wake.send(()).unwrap());
        woken
    });
    service.insert(square(0)).unwrap();
    drop(service);
    assert_eq!((old.iter().count(), new.iter().count()), (0, 1));
}

#[test]
fn a_waker_that_would_wait_for_its_own_worker_is_refused() {
    let service = Arc::new(Service::new().unwrap());
    let (report, reported) = mpsc::channel();
    let own = Arc::downgrade(&service);
    service.set_waker(move || {
        let Some(service) = own.upgrade() else { return };
        service.set_waker(|| ());
        let refusal = (0..).find_map(|index| service.insert(square(index)).err());
        report.send((refusal, service.flush().err())).unwrap();
    });
    service.apply([]).unwrap();
    let refusals = (Some(Error::QueueFull), Some(Error::WaitInWaker));
    assert_eq!(reported.recv(), Ok(refusals));
    assert!(service.flush().unwrap().measure().area() > 0);
}

const _: () = {
    const fn crosses_threads<T: Send + Sync>() {}
    crosses_threads::<(Service, Subscription, Published, Version, Edit, Receipt)>();
};

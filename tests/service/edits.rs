//! Edits and batches, from one thread and from several.

use std::collections::HashSet;
use std::thread;

use fastrand::Rng;
use rectunion::service::{Edit, Service, Version};
use rectunion::{Error, Measure, Rect, RectId, RectUnion, batch};

use super::support::{Hold, square};

fn random_rect(rng: &mut Rng) -> Rect {
    let (x, y) = (rng.i64(0..300), rng.i64(0..300));
    Rect::new(x, y, x + rng.i64(0..30), y + rng.i64(0..30)).unwrap()
}

#[test]
fn a_new_service_is_empty() {
    let state = Service::new().unwrap().flush().unwrap();
    assert_eq!(state.version(), Version::default());
    assert_eq!(
        (state.snapshot().len(), state.measure()),
        (0, Measure::ZERO)
    );
}

/// What the edit does to a plain union, and the handle it makes.
fn apply(union: &mut RectUnion, edit: Edit) -> Result<Option<RectId>, Error> {
    match edit {
        Edit::Insert(rect) => return Ok(Some(union.insert(rect))),
        Edit::Set(id, rect) => drop(union.set(id, rect)?),
        Edit::Remove(id) => drop(union.remove(id).ok_or(Error::StaleHandle)?),
        Edit::Detach(id) => drop(union.detach(id).ok_or(Error::StaleHandle)?),
        Edit::Restore(id, rect) => union.restore(id, rect)?,
        Edit::Release(id) => union.release(id)?,
        Edit::Clear => union.clear(),
        _ => unreachable!(),
    }
    Ok(None)
}

#[test]
fn batches_do_what_a_plain_union_does_or_nothing() {
    let rng = &mut Rng::with_seed(1);
    let (service, mut model) = (Service::new().unwrap(), RectUnion::new());
    let (mut ids, mut refusals) = (vec![RectId::default()], 0);
    for round in 0..60 {
        // A held worker takes the whole round at once.
        let hold = (round % 2 == 0).then(|| Hold::new(&service));
        for _ in 0..50 {
            let count = rng.usize(0..4);
            let edit = |_| {
                let id = ids[rng.usize(ids.len().saturating_sub(6)..ids.len())];
                match rng.u32(0..200) {
                    0 => Edit::Clear,
                    1..60 => Edit::Insert(random_rect(rng)),
                    60..100 => Edit::Set(id, random_rect(rng)),
                    100..120 => Edit::Remove(id),
                    120..150 => Edit::Detach(id),
                    150..185 => Edit::Restore(id, random_rect(rng)),
                    _ => Edit::Release(id),
                }
            };
            let edits: Vec<Edit> = (0..count).map(edit).collect();
            let mut trial = model.clone();
            let expected: Result<Vec<RectId>, Error> = (edits.iter())
                .filter_map(|&edit| apply(&mut trial, edit).transpose())
                .collect();
            let receipt = service.apply(edits);
            assert_eq!(receipt.map(|receipt| receipt.inserted().to_vec()), expected);
            match expected {
                Ok(inserted) => {
                    ids.extend(inserted);
                    model = trial;
                }
                Err(_) => refusals += 1,
            }
        }
        drop(hold);
        let state = service.flush().unwrap();
        assert_eq!(state.measure(), model.measure());
        assert_eq!(
            HashSet::<_>::from_iter(state.snapshot()),
            model.iter().collect()
        );
    }
    assert!((500..2_500).contains(&refusals), "{refusals}");
}

#[test]
fn several_producers_lose_nothing() {
    let service = Service::new().unwrap();
    let produce = |seed| {
        let (rng, mut own) = (&mut Rng::with_seed(seed), Vec::new());
        let mut last = Version::default();
        for _ in 0..300 {
            let rect = random_rect(rng);
            own.push((service.insert(rect).unwrap(), rect));
            let at = rng.usize(..own.len());
            let version = if rng.bool() {
                own[at].1 = random_rect(rng);
                service.set(own[at].0, own[at].1)
            } else {
                service.remove(own.swap_remove(at).0)
            };
            assert!(std::mem::replace(&mut last, version.unwrap()) < last);
        }
        own
    };
    let expected: HashSet<(RectId, Rect)> = thread::scope(|scope| {
        let producers = [1, 2, 3, 4].map(|seed| scope.spawn(move || produce(seed)));
        (producers
            .into_iter()
            .flat_map(|producer| producer.join().unwrap()))
        .collect()
    });
    let state = service.flush().unwrap();
    assert_eq!(u64::from(state.version()), 4 * 600);
    assert_eq!(HashSet::from_iter(state.snapshot()), expected);
    let rects: Vec<Rect> = expected.into_iter().map(|(_, rect)| rect).collect();
    assert_eq!(state.measure(), batch::measure(&rects));
}

#[test]
fn no_snapshot_shows_part_of_a_batch() {
    let service = Service::new().unwrap();
    let pair = service.apply([Edit::Insert(square(0)); 2]).unwrap();
    service.flush().unwrap();
    let feed = service.subscribe();
    // The two squares move together, so they never cover more than one does.
    let watcher = thread::spawn(|| feed.map(|state| state.measure()).collect::<HashSet<_>>());
    thread::scope(|scope| {
        for producer in 0..3 {
            let (service, ids) = (&service, pair.inserted());
            scope.spawn(move || {
                for step in 0..300 {
                    let to = square(3 * step + producer);
                    service
                        .apply(ids.iter().map(|&id| Edit::Set(id, to)))
                        .unwrap();
                    assert_eq!(service.flush().unwrap().measure().area(), 1);
                }
            });
        }
    });
    drop(service);
    assert_eq!(watcher.join().unwrap(), HashSet::from([Measure::new(1, 4)]));
}

/// The worker must not need the pool whose threads are all waiting for it.
#[cfg(feature = "parallel")]
#[test]
fn producers_may_fill_the_global_rayon_pool() {
    let service = Service::new().unwrap();
    let all_started = std::sync::Barrier::new(rayon::current_num_threads());
    rayon::broadcast(|thread| {
        all_started.wait();
        if thread.index() == 0 {
            service
                .apply((0..50_000).map(|at| Edit::Insert(square(at))))
                .unwrap();
        }
        all_started.wait();
        assert_eq!(service.flush().unwrap().measure().area(), 50_000);
    });
}

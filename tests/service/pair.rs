//! The service of two sets.

use std::time::Duration;

use rectunion::service::{PairEdit, PairService};
use rectunion::{Error, Op, Rect, Set, batch};

use super::support::square;

#[test]
fn batches_from_several_threads_end_in_the_one_shot_result() {
    let service = PairService::new().unwrap();
    let feed = service.subscribe();
    std::thread::scope(|scope| {
        for (seed, set) in (0..4).zip(Set::BOTH.into_iter().cycle()) {
            let service = &service;
            scope.spawn(move || {
                let mut rng = fastrand::Rng::with_seed(seed);
                let mut rect = || {
                    let [x, y, size] = [90, 90, 9].map(|end| rng.i64(0..end));
                    Rect::new(x, y, x + size, y + size).unwrap()
                };
                let loaded = service.apply((0..200).map(|_| PairEdit::Insert(set, rect())));
                for ids in loaded.unwrap().inserted().chunks(2) {
                    service.set(ids[0], rect()).unwrap();
                    service.remove(ids[1]).unwrap();
                }
            });
        }
    });
    let last = service.flush().unwrap();
    let [a, b] = Set::BOTH.map(|wanted| {
        let rows = last.snapshot().iter().filter(|&(_, set, _)| set == wanted);
        rows.map(|(.., rect)| rect).collect::<Vec<_>>()
    });
    assert_eq!((a.len(), b.len()), (200, 200));
    assert_eq!(last.census(), batch::Pair::new(&a, &b).census());
    drop(service);
    assert_eq!(feed.last().unwrap().census(), last.census());
}

#[test]
fn one_batch_moves_a_rectangle_to_the_other_set() {
    let service = PairService::new().unwrap();
    let id = service.insert(Set::A, square(0)).unwrap();
    let receipt = service.apply([
        PairEdit::Detach(id),
        PairEdit::Restore(id, Set::B, square(1)),
    ]);
    let shown = service
        .wait_for(receipt.unwrap().version(), Duration::MAX)
        .unwrap();
    assert_eq!(shown.snapshot().get(id), Some((Set::B, square(1))));
    assert_eq!(
        [Op::A, Op::B].map(|op| shown.census().measure(op).area()),
        [0, 1]
    );

    service.set(id, square(2)).unwrap();
    let refused = service.apply([PairEdit::Remove(id), PairEdit::Set(id, square(3))]);
    assert_eq!(refused.unwrap_err(), Error::StaleHandle);
    assert_eq!(
        service.flush().unwrap().snapshot().get(id),
        Some((Set::B, square(2)))
    );
}

//! Random edits against a plain list, with leaves so small that the tree is deep.

use super::*;

impl Entry for (u32, Rect) {
    type Source = ();

    fn number(&self) -> u32 {
        self.0
    }

    fn rect(&self, (): &()) -> Rect {
        self.1
    }
}

fn sorted(entries: impl IntoIterator<Item = (u32, Rect)>) -> Vec<(u32, Rect)> {
    let mut entries = Vec::from_iter(entries);
    entries.sort_unstable();
    entries
}

fn random_rect(random: &mut fastrand::Rng, reach: i64) -> Rect {
    let [x, y] = [(); 2].map(|()| random.i64(-reach..reach));
    let [width, height] = [(); 2].map(|()| random.i64(0..=reach) >> random.u32(..12));
    Rect::new(x, y, x + width, y + height).unwrap()
}

#[test]
fn it_finds_what_a_list_finds_while_it_grows_and_empties() {
    for reach in [2, 300, 1 << 60] {
        let random = &mut fastrand::Rng::with_seed(24);
        let mut list: Vec<_> = (0..900).map(|n| (n, random_rect(random, reach))).collect();
        let mut tree = RTree::<_, 4>::bulk_load(&list, &());
        let (first_tree, first_list) = (tree.clone(), list.clone());
        for step in 900..9_000 {
            let (rect, at) = (
                random_rect(random, reach),
                random.usize(..list.len().max(1)),
            );
            match random.u8(..8) {
                kind if list.is_empty() || kind < if step < 3_000 { 4 } else { 1 } => {
                    list.push((step, rect));
                    tree.insert((step, rect), &());
                }
                0..=4 => tree.remove(&list.swap_remove(at), &()),
                kind => {
                    let old = list[at];
                    let nudged = list[at].1.translated(1, -1).unwrap();
                    list[at].1 = if kind == 5 { rect } else { nudged };
                    tree.update_all(&[[Some(old), Some(list[at])]]);
                }
            }
            let touching = sorted(list.iter().copied().filter(|it| it.1.touches(rect)));
            assert_eq!(sorted(tree.touching(rect, &())), touching);
            assert_eq!(tree.bounds(), list.iter().map(|it| it.1).reduce(Rect::hull));

            let (mut rest, mut taken) = (tree.clone(), Vec::new());
            rest.take(|it| it.touches(rect), &mut taken, &());
            assert_eq!(rest.len(), list.len() - taken.len());
            assert_eq!(rest.touching(rect, &()).count(), 0);
            assert_eq!(sorted(taken), touching);
        }
        assert!(list.len() < 20);
        assert_eq!(
            sorted(first_tree.touching(Rect::EVERYTHING, &())),
            first_list
        );
    }
}

//! Sorting and ranking of coordinates, which every algorithm here starts with.

use crate::geometry::{Coord, Rect};

/// Visits `(key(index), index)` for each index below `count`, in ascending order of key.
#[inline]
pub(super) fn in_order(
    count: usize,
    key: impl Fn(usize) -> i64,
    mut visit: impl FnMut(i64, usize),
) {
    let bounds = bounds(count, &key);
    let Some((distinct, ranks)) = rank_close_keys(count, &key, bounds) else {
        return sorted(count, key, bounds, visit);
    };
    let mut starts = vec![0_u32; distinct.len() + 1];
    ranks
        .iter()
        .for_each(|&rank| starts[rank as usize + 1] += 1);
    (1..starts.len()).for_each(|rank| starts[rank] += starts[rank - 1]);
    let mut order = vec![0; count];
    for (index, &rank) in (0..).zip(&ranks) {
        order[starts[rank as usize] as usize] = index;
        starts[rank as usize] += 1;
    }
    for index in order.into_iter().map(|index: u32| index as usize) {
        visit(key(index), index);
    }
}

/// The least key and the greatest.
#[inline]
fn bounds(count: usize, key: impl Fn(usize) -> i64) -> (i64, i64) {
    let widen = |(least, most): (i64, i64), key: i64| (least.min(key), most.max(key));
    (0..count).map(key).fold((i64::MAX, i64::MIN), widen)
}

/// As [`rank`] with no sorting, if a bit for every possible key takes little room. That is usual in a
/// tile of a layout or a picture.
#[inline]
fn rank_close_keys(
    count: usize,
    key: impl Fn(usize) -> i64,
    (least, most): (i64, i64),
) -> Option<(Vec<i64>, Vec<u32>)> {
    let words = most.abs_diff(least) / 64 + 1;
    if words > 2 * count as u64 || u32::try_from(count).is_err() {
        return None;
    }
    let place = |index| {
        let offset = key(index).abs_diff(least);
        ((offset / 64) as usize, 1_u64 << (offset % 64))
    };
    // Each word of bits, and how many are set before it.
    let mut present = vec![(0_u64, 0_u32); words as usize];
    (0..count)
        .map(place)
        .for_each(|(word, bit)| present[word].0 |= bit);
    let mut distinct = Vec::with_capacity(count);
    for (word, (bits, before)) in (0..).zip(&mut present) {
        *before = distinct.len() as u32;
        let mut left = *bits;
        while left != 0 {
            distinct.push(least + (64 * word + i64::from(left.trailing_zeros())));
            left &= left - 1;
        }
    }
    let rank = |(word, bit): (usize, u64)| {
        let (bits, before) = present[word];
        before + (bits & (bit - 1)).count_ones()
    };
    Some((distinct, (0..count).map(place).map(rank).collect()))
}

/// As [`in_order`], by comparing.
#[inline]
fn sorted(
    count: usize,
    key: impl Fn(usize) -> i64,
    (least, most): (i64, i64),
    mut visit: impl FnMut(i64, usize),
) {
    let index_bits = usize::BITS - count.leading_zeros();
    if most.abs_diff(least).leading_zeros() >= index_bits {
        // Single words sort about twice as fast as pairs.
        let pack = |index| key(index).abs_diff(least) << index_bits | index as u64;
        let mut words: Vec<u64> = (0..count).map(pack).collect();
        sort_words(&mut words, index_bits);
        for word in words {
            let index = word & ((1 << index_bits) - 1);
            visit(
                least.wrapping_add_unsigned(word >> index_bits),
                index as usize,
            );
        }
    } else {
        let mut pairs: Vec<_> = (0..count).map(|index| (key(index), index)).collect();
        sort_pairs(&mut pairs);
        pairs.into_iter().for_each(|(key, index)| visit(key, index));
    }
}

// These two are not generic, so that every caller shares one copy of the sort.
fn sort_words(words: &mut [u64], index_bits: u32) {
    words.sort_unstable_by_key(|word| word >> index_bits);
}

fn sort_pairs(pairs: &mut [(i64, usize)]) {
    pairs.sort_unstable_by_key(|&(key, _)| key);
}

/// The distinct keys in ascending order, and for each index the position of its key among them.
#[inline]
pub(super) fn rank(count: usize, key: impl Fn(usize) -> i64) -> (Vec<i64>, Vec<u32>) {
    assert!(
        u32::try_from(count).is_ok(),
        "a batch holds fewer than 2^31 items"
    );
    let bounds = bounds(count, &key);
    if let Some(ranked) = rank_close_keys(count, &key, bounds) {
        return ranked;
    }
    let mut distinct = vec![0; count];
    let mut ranks = vec![0; count];
    let mut found = 0;
    let mut previous = None;
    sorted(count, key, bounds, |key, index| {
        found += usize::from(previous != Some(key));
        previous = Some(key);
        distinct[found - 1] = key;
        ranks[index] = found as u32 - 1;
    });
    distinct.truncate(found);
    (distinct, ranks)
}

/// The plane cut into rows at the bottom and the top of every rectangle.
pub(super) struct Rows {
    /// Row `i` lies between `lines[i]` and `lines[i + 1]`.
    pub lines: Vec<Coord>,
    ends: Vec<u32>,
}

impl Rows {
    pub fn new(rects: &[Rect]) -> Self {
        let (lines, ends) = rank(2 * rects.len(), |end| {
            let rect = &rects[end / 2];
            [rect.y0, rect.y1][end % 2]
        });
        Self { lines, ends }
    }

    /// The lines at the bottom and the top of a rectangle.
    #[inline]
    pub fn of(&self, rect: usize) -> [u32; 2] {
        [self.ends[2 * rect], self.ends[2 * rect + 1]]
    }
}

/// The height of each row, leaving out what lies below `floor`.
pub(super) fn heights(lines: &[Coord], floor: Coord) -> impl ExactSizeIterator<Item = u64> {
    lines
        .windows(2)
        .map(move |row| row[1].max(floor).abs_diff(row[0].max(floor)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn close_and_far_keys_are_ranked_and_ordered_as_by_sorting() {
        let rng = &mut fastrand::Rng::with_seed(1);
        for spread in [1, 63, 64, 65, 5000, 1 << 20, i64::MAX] {
            for (count, centre) in [(0, 0), (1, 7), (40, -9), (300, i64::MAX - spread)] {
                let key = |_| centre.saturating_add(rng.i64(-spread..=spread));
                let keys: Vec<_> = (0..count).map(key).collect();
                let mut expected = keys.clone();
                expected.sort_unstable();
                let (mut visited, mut indices) = (Vec::new(), Vec::new());
                in_order(
                    count,
                    |index| keys[index],
                    |key, index| {
                        assert_eq!(key, keys[index]);
                        visited.push(key);
                        indices.push(index);
                    },
                );
                indices.sort_unstable();
                assert!(visited == expected && indices.into_iter().eq(0..count));

                expected.dedup();
                let (distinct, ranks) = rank(count, |index| keys[index]);
                assert_eq!(distinct, expected);
                assert!(ranks.iter().map(|&rank| distinct[rank as usize]).eq(keys));
            }
        }
    }
}

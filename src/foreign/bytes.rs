//! A union as bytes, with its grid and its handles. Every version of this form must load for good.
//!
//! Numbers are little-endian.
//!
//! | part | holds |
//! | --- | --- |
//! | header | [`MAGIC`]; the version in 2 bytes; a byte each for the number of sets, the decimals, and whether numbers are rounded; the handles' salt in 8 bytes |
//! | each slot | a byte that is 0 if it is free, 1 or 2 if it is attached to set A or B, and 3 or 4 if it is detached from one; its least version never issued, in 4 bytes |
//! | then, unless it is free | its handle's version, in 4 bytes |
//! | then, if it is attached | x0, y0, x1 and y1 in grid steps, in 8 bytes each |
//! | end | the [`checksum`] of all before it, in 8 bytes |

use super::handle::Scrambler;
use super::object::{Held, Live, with_store};
use super::view::with_state;
use super::{Object, Precision, Refusal};
use crate::geometry::sets::{Sets, Single};
use crate::live::handles::{Handles, SlotRecord, Standing, VERSION_BITS};
use crate::live::state::Wrapper;
use crate::live::store::Store;
use crate::{Grid, Rect, RectUnion, Set, UnionPair};

const MAGIC: &[u8; 10] = b"\x89rectunion";
const VERSION: u16 = 1;

impl Object {
    pub fn to_bytes(&self) -> Result<Vec<u8>, Refusal> {
        let view = self.view()?;
        let mut bytes = Vec::with_capacity(31 + 5 * self.slots() + 36 * view.len());
        bytes.extend(MAGIC.iter().chain(&VERSION.to_le_bytes()));
        let Precision { grid, rounds } = self.precision;
        bytes.extend([
            1 + u8::from(self.is_pair()),
            grid.decimals() as u8,
            rounds.into(),
        ]);
        bytes.extend(self.scrambler.salt.to_le_bytes());
        match &self.state {
            Held::Live(live) => with_store!(&**live, store => {
                let rects = store.writer.snapshot().state().table.iter().map(|row| row.rect);
                write_slots(store.handles.records(), rects, &mut bytes);
            }),
            Held::Frozen(_, slots) => with_state!(view, state => {
                let rects = state.table.iter().map(|row| row.rect);
                write_slots(state.records(*slots).into_iter(), rects, &mut bytes);
            }),
        }
        bytes.extend(checksum(&bytes).to_le_bytes());
        Ok(bytes)
    }

    /// A union or pair that can be edited, even if a snapshot was saved.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Refusal> {
        let refusal = |fault: &str| Refusal::BadBytes(format!("the bytes {fault}"));
        let damaged = || refusal("are damaged or cut off");
        if !(bytes.starts_with(MAGIC) || MAGIC.starts_with(bytes)) {
            return Err(refusal("are not a saved union"));
        }
        let (body, sum) = bytes.split_last_chunk().ok_or_else(damaged)?;
        let mut rest = Reader(body.get(MAGIC.len()..).ok_or_else(damaged)?);
        match rest.take().map(u16::from_le_bytes) {
            _ if checksum(body) != u64::from_le_bytes(*sum) => Err(damaged()),
            Some(VERSION) => rest.object().ok_or_else(damaged),
            Some(later @ VERSION..) => Err(refusal(&format!(
                "have version {later}, and this release reads up to {VERSION}: load them with a later one"
            ))),
            _ => Err(damaged()),
        }
    }
}

fn write_slots<K: Sets>(
    records: impl Iterator<Item = SlotRecord<K>>,
    mut rects: impl Iterator<Item = Rect>,
    bytes: &mut Vec<u8>,
) {
    for SlotRecord { holder, unissued } in records {
        bytes.push(match holder {
            None => 0,
            Some((_, Standing::Attached, set)) => 1 + set.index() as u8,
            Some((.., set)) => 3 + set.index() as u8,
        });
        bytes.extend(unissued.to_le_bytes());
        if let Some((version, standing, _)) = holder {
            bytes.extend(version.to_le_bytes());
            if let Some(rect) = (standing == Standing::Attached)
                .then(|| rects.next())
                .flatten()
            {
                bytes.extend(<[i64; 4]>::from(rect).map(i64::to_le_bytes).as_flattened());
            }
        }
    }
}

/// The bytes that are left. Each method gives `None` for what no union would have written.
struct Reader<'a>(&'a [u8]);

impl Reader<'_> {
    fn take<const N: usize>(&mut self) -> Option<[u8; N]> {
        let (first, rest) = self.0.split_first_chunk()?;
        self.0 = rest;
        Some(*first)
    }

    fn object(&mut self) -> Option<Object> {
        let [sets, decimals, rounds] = self.take()?;
        let (grid, rounds) = (Grid::new(decimals.into()).ok()?, rounds != 0);
        let scrambler = Scrambler::new(u64::from_le_bytes(self.take()?));
        let live = match sets {
            1 => Live::Union(RectUnion(self.store(&[Single])?)),
            2 => Live::Pair(UnionPair(self.store(&Set::BOTH)?)),
            _ => return None,
        };
        Some(Object::successor(
            Precision { grid, rounds },
            scrambler,
            live,
        ))
    }

    fn store<S: Wrapper>(&mut self, sets: &[S::Sets]) -> Option<Store<S>> {
        let (mut records, mut rects) = (Vec::new(), Vec::new());
        while let Some([tag]) = self.take() {
            let (unissued, mut holder) = (u32::from_le_bytes(self.take()?), None);
            if let Some(tag) = usize::from(tag).checked_sub(1) {
                let standing = *[Standing::Attached, Standing::Detached].get(tag / 2)?;
                let version = u32::from_le_bytes(self.take()?);
                if version % 2 == 0 || version >= unissued || version >> VERSION_BITS > 0 {
                    return None;
                }
                holder = Some((version, standing, *sets.get(tag % 2)?));
                if standing == Standing::Attached {
                    let corners = [self.take()?, self.take()?, self.take()?, self.take()?];
                    rects.push(corners.map(i64::from_le_bytes).try_into().ok()?);
                }
            }
            records.push(SlotRecord { holder, unissued });
        }
        Store::from_parts(Handles::from_records(&records), rects).ok()
    }
}

/// Each step can be undone, so damage within one word of 8 bytes always changes the sum.
fn checksum(bytes: &[u8]) -> u64 {
    const ODD: u64 = 0x9e37_79b9_7f4a_7c15;
    let (words, rest) = bytes.as_chunks();
    let words = words.iter().map(|&word| u64::from_le_bytes(word));
    (words.chain(rest.iter().map(|&byte| byte.into()))).fold(bytes.len() as u64, |sum, word| {
        (sum ^ word).wrapping_mul(ODD).rotate_left(29)
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Error, Op};

    fn square(side: i64) -> Rect {
        Rect::new(0, 0, side, side).unwrap()
    }

    /// It has a stale handle, a detached one and two attached ones, in that order.
    fn sample() -> (Object, [u64; 4]) {
        let mut pair = Object::pair(Precision::rounding_to(Grid::new(2).unwrap()));
        let rects = [(Set::A, 9), (Set::B, 5), (Set::A, 3), (Set::B, 2)];
        let handles = rects.map(|(set, side)| pair.insert(set, square(side)).unwrap());
        pair.remove(handles[0]).unwrap();
        pair.detach(handles[1]).unwrap();
        (pair, handles)
    }

    fn assert_is_sample(mut pair: Object, [stale, detached, in_a, in_b]: [u64; 4]) {
        let view = pair.view().unwrap();
        assert_eq!(view.get(in_a), Ok((Set::A, square(3))));
        assert_eq!(view.get(in_b), Ok((Set::B, square(2))));
        assert_eq!(view.measure(Op::AMinusB, None).area(), 5);
        assert_eq!(pair.precision.grid.decimals(), 2);
        pair.restore(detached, None, square(1)).unwrap();
        assert_eq!(pair.view().unwrap().get(detached), Ok((Set::B, square(1))));
        pair.insert_all(Set::A, vec![square(7); 9]).unwrap();
        assert_eq!(pair.remove(stale), Err(Error::StaleHandle.into()));
    }

    #[test]
    fn handles_mean_the_same_after_a_load_or_a_copy() {
        let (pair, handles) = sample();
        for saved in [&pair, &pair.frozen().unwrap()] {
            assert_is_sample(
                Object::from_bytes(&saved.to_bytes().unwrap()).unwrap(),
                handles,
            );
        }
        assert_is_sample(pair.copy().unwrap(), handles);
    }

    #[test]
    fn the_bytes_of_version_1_keep_loading() {
        let bytes = include_bytes!("../../tests/fixtures/pair-v1.bytes");
        let handles = [1, 2, 3, 4].map(|slot| slot * 0x1_2345_6789_abcd);
        assert_is_sample(Object::from_bytes(bytes).unwrap(), handles);
    }

    #[test]
    fn loads_of_the_same_bytes_issue_other_handles() {
        let bytes = sample().0.to_bytes().unwrap();
        let issue = |_| {
            Object::from_bytes(&bytes)
                .unwrap()
                .insert_all(Set::A, vec![square(1); 2])
        };
        let issued: Vec<_> = (0..4).map(|it| issue(it).unwrap()).collect();
        for at in 0..2 {
            assert!(issued.iter().any(|handles| handles[at] != issued[0][at]));
        }
    }

    #[test]
    fn any_cut_or_changed_bit_is_refused_and_none_panics_behind_a_right_checksum() {
        let bytes = sample().0.to_bytes().unwrap();
        let fault = |bytes: &[u8]| Object::from_bytes(bytes).unwrap_err().to_string();
        for at in 0..bytes.len() {
            assert_eq!(fault(&bytes[..at]), "the bytes are damaged or cut off");
            for bit in 0..8 {
                let mut changed = bytes.clone();
                changed[at] ^= 1 << bit;
                let cause = if at < MAGIC.len() {
                    "not a saved union"
                } else {
                    "damaged"
                };
                assert!(fault(&changed).contains(cause));
                changed.truncate(bytes.len() - 8);
                changed.extend(checksum(&changed).to_le_bytes());
                match Object::from_bytes(&changed) {
                    Ok(mut pair) => assert!(pair.insert(Set::A, square(1)).unwrap() < 1 << 53),
                    Err(refusal) if at == 11 => {
                        assert!(refusal.to_string().contains("a later one"))
                    }
                    Err(refusal) => assert!(matches!(refusal, Refusal::BadBytes(_))),
                }
            }
        }
    }
}

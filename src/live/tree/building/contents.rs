//! The rectangles that reach a cell, and parting them at a cut.

use super::Pace;
use crate::geometry::sets::{Array, Sets};
use crate::live::tree::node::Counts;
use crate::live::tree::plane::{Cut, Member, Piece};

/// The work of one pass over sixteen members.
pub const PASS: usize = 3;

pub struct Contents<K: Sets> {
    pub covers: K::PerSet<u32>,
    pub slabs: Vec<Member<K>>,
    pub cornered: Vec<Member<K>>,
}

impl<K: Sets> Extend<Member<K>> for Contents<K> {
    #[inline]
    fn extend<I: IntoIterator<Item = Member<K>>>(&mut self, members: I) {
        for member in members {
            if member.piece.corners() > 0 {
                self.cornered.push(member);
            } else if member.piece == Piece::COVER {
                self.covers[member.set.index()] += 1;
            } else {
                self.slabs.push(member);
            }
        }
    }
}

impl<K: Sets> Contents<K> {
    /// A list that had to grow would be copied in one step, which could be a pause.
    pub fn with_room(covers: K::PerSet<u32>, members: u32, corners: u32) -> Self {
        Self {
            covers,
            slabs: Vec::with_capacity(members.saturating_sub(corners.div_ceil(4)) as usize),
            cornered: Vec::with_capacity(members.min(corners) as usize),
        }
    }

    pub fn len(&self) -> usize {
        self.cornered.len() + self.slabs.len()
    }

    pub async fn counts(&self, pace: &Pace) -> Counts<K> {
        let mut members = K::PerSet::splat(0);
        members[0] = self.len() as u32;
        for set in 1..K::COUNT {
            for list in [&self.cornered, &self.slabs] {
                members[set] += sum(list, pace, |it| u32::from(it.set.index() == set)).await;
            }
            members[0] -= members[set];
        }
        let covers = self.covers;
        Counts { covers, members }
    }

    pub async fn corners(&self, pace: &Pace) -> u32 {
        sum(&self.cornered, pace, |member| member.piece.corners()).await
    }

    /// The contents of the two halves. The low one takes over these buffers.
    pub async fn part(mut self, cut: Cut, pace: &Pace) -> [Self; 2] {
        self.covers = Array::splat(0);
        let mut high = Self::with_room(self.covers, 0, 0);
        let mut in_both = Vec::new();
        for (low, high) in [
            (&mut self.cornered, &mut high.cornered),
            (&mut self.slabs, &mut high.slabs),
        ] {
            let stay = sift(low, pace, |member| !cut.reach(member)[1]).await;
            high.reserve_exact(low.len() - stay);
            pace.each(stay..low.len(), PASS, |part| {
                for &member in &low[part] {
                    if cut.reach(&member)[0] {
                        in_both.push(member)
                    } else {
                        high.push(member)
                    }
                }
            })
            .await;
            low.truncate(stay);
        }
        pace.each(0..in_both.len(), 4 * PASS, |part| {
            for &member in &in_both[part] {
                for (half, piece) in [&mut self, &mut high]
                    .into_iter()
                    .zip(cut.halves(member.piece))
                {
                    half.extend([Member { piece, ..member }]);
                }
            }
        })
        .await;
        [self, high]
    }
}

/// Moves the members that pass a test to the front, and returns how many they are.
pub async fn sift<K>(
    members: &mut [Member<K>],
    pace: &Pace,
    passes: impl Fn(&Member<K>) -> bool,
) -> usize {
    let mut count = 0;
    pace.each(0..members.len(), PASS, |part| {
        // Which ones pass is a coin toss, so this swaps whatever the answer.
        count = part.fold(count, |count, index| {
            let passed = passes(&members[index]);
            members.swap(count, index);
            count + usize::from(passed)
        });
    })
    .await;
    count
}

async fn sum<K>(members: &[Member<K>], pace: &Pace, term: impl Fn(&Member<K>) -> u32) -> u32 {
    let mut sum = 0;
    pace.each(0..members.len(), PASS, |part| {
        sum += members[part].iter().map(&term).sum::<u32>()
    })
    .await;
    sum
}

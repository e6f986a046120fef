//! The rectangles that reach a cell, and parting them at a cut.

use crate::geometry::sets::{Array, Sets};
use crate::live::tree::node::Counts;
use crate::live::tree::plane::{Cut, Member, Piece};
use crate::live::tree::work::{PASS, Pace, sift};

/// The same if it writes them to a long new list, for which the system must clear fresh pages.
const COPY: usize = 16;
/// The allocator has shorter lists than this at hand, and one that grows is soon copied.
const LONG: usize = 1 << 14;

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
    /// A list that had to grow would be copied in one step, which could be a pause. Room that is
    /// never written costs nothing.
    pub fn with_room(covers: K::PerSet<u32>, cornered: usize, slabs: usize) -> Self {
        Self {
            covers,
            slabs: Vec::with_capacity(slabs),
            cornered: Vec::with_capacity(cornered),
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
        let stays = |member: &Member<K>| !cut.reach(member)[1];
        let cornered = sift(&mut self.cornered, pace, stays).await;
        let slabs = sift(&mut self.slabs, pace, stays).await;
        let moved = [self.cornered.len() - cornered, self.slabs.len() - slabs];
        // Any of them may reach both halves, and be a slab there. A load has no pause to avoid.
        let (spare, work) = match moved[0] + moved[1] {
            all @ LONG.. if !pace.forks => (all, COPY),
            _ => (0, PASS),
        };
        let mut high = Self::with_room(self.covers, moved[0], moved[1].max(spare));
        let mut in_both = Vec::with_capacity(spare);
        for (low, stay, high) in [
            (&mut self.cornered, cornered, &mut high.cornered),
            (&mut self.slabs, slabs, &mut high.slabs),
        ] {
            pace.each(stay..low.len(), work, |part| {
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
        pace.each(0..in_both.len(), 3 * PASS + work, |part| {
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

async fn sum<K>(members: &[Member<K>], pace: &Pace, term: impl Fn(&Member<K>) -> u32) -> u32 {
    let mut sum = 0;
    pace.each(0..members.len(), PASS, |part| {
        sum += members[part].iter().map(&term).sum::<u32>()
    })
    .await;
    sum
}

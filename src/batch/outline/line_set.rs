//! A set of line numbers that finds the nearest member below a line.
//!
//! A bit is set on a level exactly when the word it stands for on the level below is not zero.

pub(super) struct LineSet {
    levels: Vec<Vec<u64>>,
}

impl LineSet {
    pub fn new(lines: usize) -> Self {
        let fewer = |&words: &usize| (words > 1).then(|| words.div_ceil(64));
        let sizes = std::iter::successors(Some(lines.div_ceil(64)), fewer);
        Self {
            levels: sizes.map(|words| vec![0; words]).collect(),
        }
    }

    /// Adds the line or takes it out, and tells whether it is now a member.
    #[inline]
    pub fn toggle(&mut self, line: usize) -> bool {
        let mut bit = line;
        for level in &mut self.levels {
            let before = level[bit / 64];
            level[bit / 64] ^= 1 << (bit % 64);
            if before != 0 && level[bit / 64] != 0 {
                break;
            }
            bit /= 64;
        }
        self.contains(line)
    }

    #[inline]
    pub fn contains(&self, line: usize) -> bool {
        self.levels[0][line / 64] >> (line % 64) & 1 == 1
    }

    /// The largest member that is not above the line.
    #[inline]
    pub fn at_or_below(&self, line: usize) -> Option<usize> {
        let mut bit = line;
        for (height, level) in self.levels.iter().enumerate() {
            if let Some(found) = (level[bit / 64] & u64::MAX >> (63 - bit % 64)).checked_ilog2() {
                let descend =
                    |word: usize, level: &Vec<u64>| 64 * word + level[word].ilog2() as usize;
                let found = bit / 64 * 64 + found as usize;
                return Some(self.levels[..height].iter().rev().fold(found, descend));
            }
            bit = (bit / 64).checked_sub(1)?;
        }
        None
    }
}

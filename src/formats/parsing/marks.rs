//! What sets a box apart from the others: its score, or a flag such as COCO's `iscrowd`.

use crate::formats::error::counted;
use crate::formats::{Message, ReadOption, ReadOptions};
use crate::geometry::Decimal;

/// Detectors keep boxes with a lower score only so that they can be evaluated.
const LOW_SCORE: f64 = 0.1;
/// How much of the boxes' summed area those must make up to be worth a notice.
const NOTABLE_SHARE: f64 = 0.2;

/// What a column, a key or an attribute holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mark {
    Score,
    /// With what a message calls it.
    Flag(&'static str),
}

impl Mark {
    pub fn named(name: &str) -> Option<Self> {
        const CROWD: Mark = Mark::Flag("a crowd");
        const NAMES: [(&str, Mark); 14] = [
            ("score", Mark::Score),
            ("scores", Mark::Score),
            ("confidence", Mark::Score),
            ("confidencescore", Mark::Score),
            ("detscore", Mark::Score),
            ("detectionscore", Mark::Score),
            ("conf", Mark::Score),
            ("probability", Mark::Score),
            ("prob", Mark::Score),
            ("iscrowd", CROWD),
            ("isgroupof", CROWD),
            ("difficult", Mark::Flag("difficult")),
            ("ignore", Mark::Flag("one to ignore")),
            ("ignored", Mark::Flag("one to ignore")),
        ];
        let letters = || {
            name.bytes()
                .filter(|&it| it != b'_')
                .map(|it| it.to_ascii_lowercase())
        };
        let found = NAMES.iter().find(|(it, _)| it.bytes().eq(letters()));
        found.map(|&(_, mark)| mark)
    }
}

/// The marks of one box.
#[derive(Clone, Copy, Default)]
pub struct Marks {
    score: Option<Decimal>,
    flag: Option<&'static str>,
}

impl Marks {
    pub fn scored(score: Option<Decimal>) -> Self {
        Self { score, flag: None }
    }

    /// Those among a box's names and values.
    pub fn among<'n, V: AsRef<str>>(members: impl IntoIterator<Item = (&'n str, V)>) -> Self {
        let marked = |(name, value)| Some((Mark::named(name)?, value));
        Self::of(members.into_iter().filter_map(marked))
    }

    /// Of several scores or flags, the first counts.
    pub fn of(values: impl IntoIterator<Item = (Mark, impl AsRef<str>)>) -> Self {
        let mut marks = Self::default();
        for (mark, value) in values {
            let value = value.as_ref().trim_matches(['"', ' ']);
            let number = number(value);
            let is_set = || {
                number == Some(1.into())
                    || ["true", "yes"]
                        .iter()
                        .any(|it| it.eq_ignore_ascii_case(value))
            };
            match mark {
                Mark::Score => marks.score = marks.score.or(number),
                Mark::Flag(name) => marks.flag = marks.flag.or(is_set().then_some(name)),
            }
        }
        marks
    }

    /// These, with the score of what holds the box if it has none of its own.
    pub fn or(self, outer: Self) -> Self {
        Self {
            score: self.score.or(outer.score),
            flag: self.flag.or(outer.flag),
        }
    }
}

/// With either decimal mark, and 95% as 0.95.
fn number(text: &str) -> Option<Decimal> {
    let plain =
        |text: &str| Decimal::parse(text).or_else(|| Decimal::parse(&text.replace(',', ".")));
    match text.strip_suffix('%') {
        Some(percent) => plain(percent.trim_end())?.divided_by(100.into()),
        None => plain(text),
    }
}

/// Decides which boxes count by their marks, and keeps what there is to tell of them.
#[derive(Default)]
pub struct Sieve {
    scored: u64,
    unscored: u64,
    below_minimum: u64,
    /// Scores outside 0 to 1 are on some other scale, on which none is known to be low.
    has_other_scale: bool,
    low: u64,
    low_area: f64,
    scored_area: f64,
    /// How many boxes have each flag.
    flagged: Vec<(&'static str, u64)>,
}

impl Sieve {
    /// Whether a box counts. Its `area` only weighs a low score, so it may be rough.
    pub fn admits(
        &mut self,
        marks: Marks,
        area: impl FnOnce() -> f64,
        options: &ReadOptions,
    ) -> bool {
        if let Some(score) = marks.score {
            self.scored += 1;
            match options.min_score {
                Some(minimum) if score < minimum => {
                    self.below_minimum += 1;
                    return false;
                }
                Some(_) => {}
                None => self.weigh(score.to_f64(), area()),
            }
        } else {
            self.unscored += 1;
        }
        if let Some(flag) = marks.flag {
            self.count_flag(flag, 1);
        }
        marks.flag.is_none() || !options.skip_marked
    }

    fn weigh(&mut self, score: f64, area: f64) {
        self.has_other_scale |= !(0.0..=1.0).contains(&score);
        self.scored_area += area;
        if score < LOW_SCORE {
            self.low += 1;
            self.low_area += area;
        }
    }

    fn count_flag(&mut self, flag: &'static str, more: u64) {
        match self.flagged.iter_mut().find(|(known, _)| *known == flag) {
            Some((_, count)) => *count += more,
            None => self.flagged.push((flag, more)),
        }
    }

    pub fn append(&mut self, later: Self) {
        self.scored += later.scored;
        self.unscored += later.unscored;
        self.below_minimum += later.below_minimum;
        self.has_other_scale |= later.has_other_scale;
        self.low += later.low;
        self.low_area += later.low_area;
        self.scored_area += later.scored_area;
        for (flag, count) in later.flagged {
            self.count_flag(flag, count);
        }
    }

    pub fn notices(&self, options: &ReadOptions) -> Vec<Message> {
        let shapes = |count| counted(count, "shape");
        let mut notices = Vec::new();
        if let Some(minimum) = options.min_score {
            if self.scored == 0 {
                let subject = Message::about(ReadOption::MinScore, "", "the least score");
                notices.push(subject.text(" has no effect, since nothing has a score"));
            } else if self.unscored > 0 {
                notices.push(format!("kept {} without a score", shapes(self.unscored)).into());
            }
            if self.below_minimum > 0 {
                let subject = shapes(self.below_minimum);
                notices.push(format!("left out {subject} with a score below {minimum}").into());
            }
        } else if !self.has_other_scale && self.low_area > NOTABLE_SHARE * self.scored_area {
            let subject = shapes(self.low);
            let cause = format!("the figures include {subject} with a score below {LOW_SCORE}");
            let remedy = ReadOption::MinScore.with(LOW_SCORE.to_string());
            notices.push(Message::new(cause).remedy("; ", remedy, " leaves out such shapes"));
        }
        for &(flag, count) in &self.flagged {
            let subject = format!("{} marked as {flag}", shapes(count));
            notices.push(match options.skip_marked {
                true => format!("left out {subject}").into(),
                false => Message::new(format!("the figures include {subject}")).remedy(
                    "; ",
                    ReadOption::SkipMarked,
                    " leaves out such shapes",
                ),
            });
        }
        notices
    }
}

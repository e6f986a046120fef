//! The `--min` and `--max` flags.

use clap::Args;

use super::survey::{Row, Survey};
use crate::cli::failure::Failure;
use crate::cli::skipped::listed;
use crate::fraction::Fraction;

/// How many of the windows that are in doubt a message names.
const MAX_NAMED: usize = 8;

#[derive(Args)]
pub struct Limits {
    /// Exit with 3 if a window's density is less than this, as in 0.25 or 25%
    #[arg(long, value_name = "F")]
    pub min: Option<Fraction>,
    /// Exit with 3 if a window's density is more than this
    #[arg(long, value_name = "F")]
    pub max: Option<Fraction>,
}

/// Sentences on the windows that do not pass.
#[derive(Default)]
pub struct Faults {
    /// On those that break a limit whatever was skipped.
    pub certain: Vec<String>,
    /// On those where it depends.
    pub possible: Vec<String>,
}

/// One of the limits.
struct Limit<'a> {
    value: &'a Fraction,
    relation: &'static str,
    is_worse: fn(&Fraction, &Fraction) -> bool,
}

impl Limits {
    pub fn check_order(&self) -> Result<(), Failure> {
        match (&self.min, &self.max) {
            (Some(min), Some(max)) if min > max => Err(Failure::Usage(format!(
                "--min {min} is more than --max {max}"
            ))),
            _ => Ok(()),
        }
    }

    pub fn are_given(&self) -> bool {
        self.each().next().is_some()
    }

    pub fn allow(&self, density: &Fraction) -> bool {
        self.each().all(|limit| !limit.is_broken_by(density))
    }

    /// `range` is the least and the most area in each window, unless what was read is to be judged.
    pub fn faults(&self, survey: &Survey<'_>, range: Option<&[Vec<u128>; 2]>) -> Faults {
        let mut faults = Faults::default();
        for limit in self.each() {
            let mut certain = Worst::default();
            let (mut possible, mut named) = (0, Vec::new());
            for (index, row) in survey.rows().enumerate() {
                let [least, most] = match range.filter(|_| row.skipped > 0) {
                    Some(range) => range.each_ref().map(|areas| {
                        Fraction::new(areas[index], row.window.area())
                            .unwrap_or_else(|| row.density.clone())
                    }),
                    None if limit.is_broken_by(&row.density) => {
                        certain.note(row, &limit);
                        continue;
                    }
                    None => continue,
                };
                match [&least, &most].map(|density| limit.is_broken_by(density)) {
                    [false, false] => {}
                    [true, true] => certain.note(row, &limit),
                    _ => {
                        possible += 1;
                        if named.len() < MAX_NAMED {
                            let window = survey.corners(row.window);
                            named.push(format!("{window}, from {least} to {most}"));
                        }
                    }
                }
            }
            let (relation, value, all) = (limit.relation, limit.value, survey.windows.len());
            if let Some(Row {
                window, density, ..
            }) = certain.row
            {
                let (count, window) = (certain.count, survey.corners(window));
                faults.certain.push(format!(
                    "the density is {relation} {value} in {count} of {all} windows; the worst is {window}, at {density}"
                ));
            }
            if possible > 0 {
                let named = listed(named.into_iter(), possible, MAX_NAMED);
                faults.possible.push(format!(
                    "the density may be {relation} {value} in {possible} of {all} windows: {named}"
                ));
            }
        }
        faults
    }

    fn each(&self) -> impl Iterator<Item = Limit<'_>> {
        let min = self.min.as_ref().map(|value| Limit {
            value,
            relation: "below --min",
            is_worse: Fraction::lt,
        });
        let max = self.max.as_ref().map(|value| Limit {
            value,
            relation: "above --max",
            is_worse: Fraction::gt,
        });
        min.into_iter().chain(max)
    }
}

impl Limit<'_> {
    fn is_broken_by(&self, density: &Fraction) -> bool {
        (self.is_worse)(density, self.value)
    }
}

/// The worst of some windows, and their number.
#[derive(Default)]
struct Worst {
    count: usize,
    row: Option<Row>,
}

impl Worst {
    fn note(&mut self, row: Row, limit: &Limit<'_>) {
        self.count += 1;
        if (self.row.as_ref()).is_none_or(|worst| (limit.is_worse)(&row.density, &worst.density)) {
            self.row = Some(row);
        }
    }
}

//! The least and the most that a region may be, whatever its skipped shapes are.

use rectunion::document::Drawing;
use rectunion::{Op, Rect};

use crate::cli::choice::Choice;
use crate::density_windows::Windows;
use crate::region::{ChosenRegion, Rule};

/// The two sets with each as small as it can be, and with each as large.
pub struct Range<'a> {
    least: ChosenRegion<'a>,
    most: ChosenRegion<'a>,
    /// The operation, if more of set B can make less of the region.
    subtraction: Option<Op>,
}

impl<'a> Range<'a> {
    /// The drawings are the [extremes](crate::cli::skipped::extremes), and are prepared.
    pub fn new(choice: &Choice, [least, most]: [&'a Drawing; 2]) -> Self {
        let subtraction = match choice.rule {
            // The extremes have made the cut-outs large where the rest is small.
            Rule::Op(op @ (Op::AMinusB | Op::Xor)) if !choice.is_net => Some(op),
            _ => None,
        };
        Self {
            least: choice.subject(least),
            most: choice.subject(most),
            subtraction,
        }
    }

    /// The least area in each window, and the most.
    pub fn areas(&self, windows: &Windows) -> [Vec<u128>; 2] {
        let areas = |subject: &ChosenRegion<'_>| windows.areas_of(subject);
        let joined = |a: &ChosenRegion<'_>, b: &ChosenRegion<'_>, join: fn(u128, u128) -> u128| {
            let pairs = areas(a).into_iter().zip(areas(b));
            pairs.map(|(a, b)| join(a, b)).collect()
        };
        let (least, most) = (&self.least, &self.most);
        match (self.subtraction, self.parts()) {
            (Some(Op::Xor), [certain, _]) => [
                joined(&certain[0], &certain[1], |a, b| a + b),
                // The possible parts may overlap. Together they are all but what is certainly in both.
                joined(
                    &most.against(most, Rule::Op(Op::Or)),
                    &least.against(least, Rule::Op(Op::And)),
                    |either, both| either - both,
                ),
            ],
            (_, parts) => parts.map(|parts| areas(&parts[0])),
        }
    }

    /// The least bounding box of the region, and the greatest.
    pub fn bounds(&self) -> [Option<Rect>; 2] {
        (self.parts()).map(|parts| {
            parts
                .iter()
                .filter_map(ChosenRegion::bounds)
                .reduce(Rect::hull)
        })
    }

    /// The parts of what the region certainly covers, and those of what it may.
    fn parts(&self) -> [Vec<ChosenRegion<'a>>; 2] {
        [[&self.least, &self.most], [&self.most, &self.least]].map(|[own, other]| {
            let only_a = own.against(other, Rule::Op(Op::AMinusB));
            match self.subtraction {
                None => vec![own.clone()],
                Some(Op::Xor) => vec![only_a, other.against(own, Rule::Op(Op::BMinusA))],
                Some(_) => vec![only_a],
            }
        })
    }
}

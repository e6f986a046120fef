//! The `--min-iou` and `--min-iou-by-layer` flags.

use clap::Args;
use rectunion::Op;
use rectunion::document::Drawing;

use super::planes;
use super::report::Comparison;
use crate::cli::failure::Failure;
use crate::cli::skipped::{self, SkippedFlag};
use crate::fraction::Fraction;

#[derive(Args)]
pub struct Limits {
    /// Exit with 3 if the intersection over union is less than this
    #[arg(long, value_name = "X")]
    pub min_iou: Option<Fraction>,
    /// The same for the figure layer by layer, which is the one to check if layers are images
    #[arg(long, value_name = "X")]
    pub min_iou_by_layer: Option<Fraction>,
    #[command(flatten)]
    skipped: SkippedFlag,
}

impl Limits {
    /// `read` is the comparison of the drawings as they are.
    pub fn check(
        &self,
        names: &[String; 2],
        pages: &[[Drawing; 2]],
        read: &Comparison,
    ) -> Result<(), Failure> {
        let causes = names.iter().enumerate().filter_map(|(side, name)| {
            skipped::cause(
                name,
                &pages.first()?[side],
                pages.iter().flat_map(|it| &it[side].layers),
            )
        });
        let causes: Vec<_> = causes.filter(|_| !self.skipped.allow_skipped).collect();
        let with_causes = |fault| format!("{fault}\n{}; {}", causes.join("\n"), skipped::REMEDY);
        match self.fault([read, read], "") {
            Some(fault) if causes.is_empty() => return Err(Failure::Limit(fault)),
            Some(fault) => return Err(Failure::Limit(format!("{fault}\n{}", causes.join("\n")))),
            None if causes.is_empty() => return Ok(()),
            None if self.min_iou.is_none() && self.min_iou_by_layer.is_none() => return Ok(()),
            None => {}
        }
        // At worst, the files share only what is certain, and one of them covers all that may be.
        let (mut least, mut most) = (Vec::new(), Vec::new());
        for drawings in pages {
            let [[least_a, most_a], [least_b, most_b]] =
                drawings.each_ref().map(|it| skipped::extremes(it, 1));
            least.push(planes::compare(&[least_a, least_b])?);
            most.push(planes::compare(&[most_a, most_b])?);
        }
        let [least, most] = [planes::sum(&least)?, planes::sum(&most)?];
        let fault = self.fault([&least, &most], " may be as low as");
        let fault = fault.or_else(|| self.hidden_difference(read, [&least, &most]));
        fault.map_or(Ok(()), |fault| Err(Failure::Limit(with_causes(fault))))
    }

    /// A limit of 1 asks whether the files are the same. A layer that covers the others, such as a
    /// chip's boundary, must not answer that for shapes which were never read.
    fn hidden_difference(
        &self,
        read: &Comparison,
        [inner, outer]: [&Comparison; 2],
    ) -> Option<String> {
        let worst = Fraction::new(inner.summed(Op::And), outer.summed(Op::Or))?;
        let may_differ = read.iou_by_layer().is_some_and(|iou| worst < iou);
        (may_differ && self.min_iou == Fraction::new(1_u8, 1_u8)).then(|| {
            format!(
                "the files may not be the same: layer by layer, the intersection over union may be \
                 as low as {worst}"
            )
        })
    }

    /// Takes the intersection from the first comparison, and the union from the second.
    fn fault(&self, [inner, outer]: [&Comparison; 2], doubt: &str) -> Option<String> {
        let whole = Fraction::new(
            inner.total.measure(Op::And).area(),
            outer.total.measure(Op::Or).area(),
        );
        let by_layer = Fraction::new(inner.summed(Op::And), outer.summed(Op::Or));
        let figures = [
            ("", whole, &self.min_iou),
            (" layer by layer", by_layer, &self.min_iou_by_layer),
        ];
        figures.into_iter().find_map(|(how, iou, limit)| {
            let (iou, limit) = iou.zip(limit.as_ref()).filter(|(iou, limit)| iou < limit)?;
            Some(match doubt {
                "" => format!("the intersection over union{how}, {iou}, is below {limit}"),
                _ => {
                    format!("the intersection over union{how}{doubt} {iou}, which is below {limit}")
                }
            })
        })
    }
}

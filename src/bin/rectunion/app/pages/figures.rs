//! The figures of a page, or the sum of several pages'.

use rectunion::batch::Pair;
use rectunion::document::{Figures, Groups, PagedDrawing, Scene, Totals};
use rectunion::geometry::Amount;
use rectunion::{Census, Op, Set};

use crate::app::visible::{skipped_on_visible, visible_len};
use crate::sources::skipped_in;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct PageFigures {
    /// Of the visible layers.
    pub totals: Totals,
    /// What both of the compared groups cover, and what either does.
    pub compared: [Amount; 2],
    pub skipped: u64,
    /// How many of the pages have rectangles and no scale.
    pub unscaled: usize,
}

impl PageFigures {
    pub fn of_stored(drawing: &PagedDrawing, index: usize, groups: Option<&Groups>) -> Self {
        let (mut page, ids) = drawing.filled(index);
        let compared = groups.map(|groups| {
            let [a, b] = Set::BOTH.map(|set| {
                let own = page
                    .layers
                    .iter()
                    .zip(&ids)
                    .filter(|(_, id)| groups.set_of(**id) == Some(set));
                Vec::from_iter(own.map(|(layer, _)| &layer.rects[..]))
            });
            Pair::of_layers(&a, &b).census()
        });
        page.layers.retain(|layer| layer.style.visible);
        Self {
            totals: Totals::of(&page),
            compared: both_and_either(compared),
            skipped: skipped_in(&page.layers),
            unscaled: usize::from(page.settings.lacks_scale() && page.rects().next().is_some()),
        }
    }

    /// Those of the page on show, once there are any.
    pub fn of_shown(scene: &Scene, figures: &Figures) -> Option<Self> {
        Some(Self {
            totals: Totals::new(
                figures.visible().measure()?,
                figures.openings().unwrap_or(0),
            ),
            compared: both_and_either(figures.comparison().census()),
            skipped: skipped_on_visible(scene),
            unscaled: usize::from(scene.settings().lacks_scale() && visible_len(scene) > 0),
        })
    }

    /// The intersection over union, unless neither group covers anything.
    pub fn iou(&self) -> Option<f64> {
        let [both, either] = self.compared.each_ref().map(Amount::to_f64);
        (either > 0.0).then(|| both / either)
    }

    pub fn add(&mut self, other: &Self) {
        self.totals += &other.totals;
        self.compared
            .iter_mut()
            .zip(other.compared.clone())
            .for_each(|(sum, more)| *sum += more);
        self.skipped = self.skipped.saturating_add(other.skipped);
        self.unscaled += other.unscaled;
    }

    /// This sum without one of its parts.
    pub fn less(&self, part: &Self) -> Option<Self> {
        let mut totals = self.totals.clone();
        totals.area = totals.area.checked_sub(&part.totals.area)?;
        totals.perimeter -= part.totals.perimeter;
        totals.openings -= part.totals.openings;
        let [both, either] = [0, 1].map(|at| self.compared[at].checked_sub(&part.compared[at]));
        Some(Self {
            totals,
            compared: [both?, either?],
            skipped: self.skipped - part.skipped,
            unscaled: self.unscaled - part.unscaled,
        })
    }
}

fn both_and_either(census: Option<Census>) -> [Amount; 2] {
    [Op::And, Op::Or].map(|op| census.unwrap_or_default().measure(op).area().into())
}

//! The figures while a bulk selection is dragged and the document still has it where it was.
//!
//! They are exact, only late. Each is absolute and comes from one scene, so an edit by the host
//! can make one out of date, but never wrong.

mod backdrop;

use std::collections::HashMap;

use super::drag::Lifted;
use super::mapping::Mapping;
use crate::background::{Outbox, Worker};
use crate::document::{Figures, Revision, Scene, Shape, Subject};
use crate::live::state::WideSum;
use crate::{Measure, Rect, batch, parallel};
use backdrop::Backdrop;

pub struct Input {
    pub scene: Scene,
    /// Those of the scene, and current.
    pub figures: Figures,
    pub lifted: Lifted,
}

/// The figures that dropping would give.
#[derive(Clone, Debug)]
pub struct Forecast {
    pub revision: Revision,
    pub mapping: Mapping,
    pub figures: Figures,
    /// Those of the dragged rectangles alone, if they are being resized.
    pub resized: Option<Measure>,
}

#[derive(Default)]
pub struct Forecaster {
    /// The scene that the parts are of.
    revision: Option<Revision>,
    parts: Vec<Part>,
}

/// One subject that has dragged rectangles.
struct Part {
    subject: Subject,
    /// Where they were when the drag began.
    dragged: Vec<Rect>,
    /// The figures of the shapes that stay.
    staying: Option<Measure>,
    backdrop: Backdrop,
}

impl Worker for Forecaster {
    type Input = Input;
    type Output = Option<Forecast>;

    fn work(&mut self, input: Input, outbox: &Outbox<Self>) {
        let revision = input.scene.revision();
        if self.revision.replace(revision) != Some(revision) {
            self.parts = parts_of(&input);
        }
        let mapping = input.lifted.mapping;
        let mut figures = input.figures.clone();
        figures.summed_area = summed_area(&input);
        let measure = |part: &mut Part| (part.subject, part.measure(&input));
        for (subject, measure) in parallel::map(self.parts.iter_mut().collect(), measure) {
            figures.set(subject, measure);
        }
        let resized = (!mapping.is_shift()).then(|| {
            let shapes = input.lifted.shapes(&input.scene);
            batch::measure(
                &shapes
                    .map(|(_, from)| mapping.apply(from))
                    .collect::<Vec<_>>(),
            )
        });
        let forecast = Forecast {
            revision,
            mapping,
            figures,
            resized,
        };
        outbox.publish(|latest| latest.replace(forecast));
    }
}

fn summed_area(input: &Input) -> WideSum {
    let Input { scene, lifted, .. } = input;
    let mut sum = input.figures.summed_area;
    if !lifted.is_plain_move_in(scene) {
        for (shape, from) in lifted.shapes(scene) {
            let old = if lifted.is_copy { 0 } else { shape.rect.area() };
            sum.replace(old, lifted.mapping.apply(from).area());
        }
    }
    sum
}

/// The subjects whose figures the drag can change.
fn parts_of(input: &Input) -> Vec<Part> {
    let Input { scene, lifted, .. } = input;
    let mut counts = HashMap::<Subject, usize>::new();
    for (shape, _) in lifted.shapes(scene) {
        *counts.entry(Subject::Layer(shape.layer)).or_default() += 1;
    }
    if Subject::sole_layer(scene).is_none() {
        counts.insert(Subject::Visible, counts.values().sum());
    }
    if lifted.is_plain_move_in(scene) {
        // What moves as a whole keeps its figures.
        counts.retain(|subject, count| *count < subject.len(scene));
    }
    let mut dragged: HashMap<_, _> = (counts.into_iter())
        .map(|(subject, count)| (subject, Vec::with_capacity(count)))
        .collect();
    for (shape, from) in lifted.shapes(scene) {
        for subject in [Subject::Visible, Subject::Layer(shape.layer)] {
            (dragged.get_mut(&subject).into_iter()).for_each(|rects| rects.push(from));
        }
    }
    let part = |(subject, dragged)| Part {
        subject,
        dragged,
        staying: None,
        backdrop: Backdrop::default(),
    };
    dragged.into_iter().map(part).collect()
}

impl Part {
    fn measure(&mut self, input: &Input) -> Measure {
        let staying = self.staying.unwrap_or_else(|| self.measure_staying(input));
        self.staying = Some(staying);
        let mapping = input.lifted.mapping;
        let moved: Vec<_> = self.dragged.iter().map(|&it| mapping.apply(it)).collect();
        staying.plus(self.added_by(&moved, input))
    }

    fn measure_staying(&mut self, input: &Input) -> Measure {
        let all = input.figures.of(self.subject).measure().unwrap_or_default();
        if input.lifted.is_copy {
            return all;
        }
        // Where they are in this scene, in which the host may have moved some.
        let shapes = input.lifted.shapes(&input.scene).map(|(shape, _)| shape);
        let shapes = shapes.filter(|shape| self.subject.includes(&input.scene, shape));
        all.minus(self.added_by(&shapes.map(Shape::rect).collect::<Vec<_>>(), input))
    }

    /// What these rectangles add to the figures of the shapes that stay.
    fn added_by(&mut self, rects: &[Rect], input: &Input) -> Measure {
        let Input { scene, lifted, .. } = input;
        let subject = self.subject;
        self.backdrop.added_by(rects, |window| {
            let shapes = subject.touching(scene, window);
            (shapes.filter(|shape| !lifted.takes_away(scene, shape))).map(Shape::rect)
        })
    }
}

//! The figures while a bulk selection is dragged and the document still has it where it was.
//!
//! They are exact, only late. Each is absolute and comes from one scene, so an edit by the host
//! can make one out of date, but never wrong.

mod backdrop;

use std::collections::HashMap;

use super::drag::Lifted;
use super::mapping::Mapping;
use crate::background::{Outbox, Worker};
use crate::document::{Figures, Groups, LayerId, Revision, Scene, Subject, by_set};
use crate::live::state::WideSum;
use crate::{Census, Measure, Rect, batch, parallel};
use backdrop::Backdrop;

pub struct Input {
    pub scene: Scene,
    /// Those of the scene, and current.
    pub figures: Figures,
    pub groups: Option<Groups>,
    pub lifted: Lifted,
}

/// What a forecast is of, besides the drag: a scene, and the groups that are compared in it.
pub type Basis = (Revision, Option<Groups>);

/// The figures that dropping would give.
#[derive(Clone, Debug)]
pub struct Forecast {
    pub basis: Basis,
    pub mapping: Mapping,
    pub figures: Figures,
    /// Those of the dragged rectangles alone, if they are being resized.
    pub resized: Option<Measure>,
}

#[derive(Default)]
pub struct Forecaster {
    /// That of the parts.
    basis: Option<Basis>,
    parts: Vec<Part>,
}

/// One subject that has dragged rectangles.
struct Part {
    subject: Subject,
    /// Where those of each set were when the drag began.
    dragged: [Vec<Rect>; 2],
    /// The figures of the shapes that stay.
    staying: Option<Census>,
    backdrop: Backdrop,
}

impl Worker for Forecaster {
    type Input = Input;
    type Output = Option<Forecast>;

    fn work(&mut self, input: Input, outbox: &Outbox<Self>) {
        let basis = (input.scene.revision(), input.groups.clone());
        if self.basis.replace(basis.clone()).as_ref() != Some(&basis) {
            self.parts = parts_of(&input);
        }
        let mapping = input.lifted.mapping;
        let mut figures = input.figures.clone();
        figures.summed_area = summed_area(&input);
        let measure = |part: &mut Part| (part.subject.clone(), part.census(&input));
        for (subject, census) in parallel::map(self.parts.iter_mut().collect(), measure) {
            figures.set(&subject, census);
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
            basis,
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
        let is_summed = |layer| Subject::Gross.set_of(scene, layer).is_some();
        for (shape, from) in lifted.shapes(scene).filter(|it| is_summed(it.0.layer)) {
            let old = if lifted.is_copy { 0 } else { shape.rect.area() };
            sum.replace(old, lifted.mapping.apply(from).area());
        }
    }
    sum
}

/// The subjects whose figures the drag can change.
fn parts_of(input: &Input) -> Vec<Part> {
    let Input { scene, lifted, .. } = input;
    let mut by_layer = HashMap::<LayerId, usize>::new();
    for (shape, _) in lifted.shapes(scene) {
        *by_layer.entry(shape.layer).or_default() += 1;
    }
    let visible = Subject::sole_layer(scene)
        .is_none()
        .then_some(Subject::Visible);
    let of_several = visible
        .into_iter()
        .chain(input.groups.clone().map(Subject::Groups));
    let is_plain_move = lifted.is_plain_move_in(scene);
    let part = |subject: Subject, count: usize| {
        // What moves as a whole keeps its figures.
        let is_changed = count > 0 && !(is_plain_move && count == subject.len(scene));
        is_changed.then(|| Part {
            backdrop: Backdrop::new(subject.has_two_sets(scene)),
            subject,
            dragged: [Vec::with_capacity(count), Vec::new()],
            staying: None,
        })
    };
    let mut parts = Vec::from_iter(of_several.filter_map(|subject| {
        let own = by_layer
            .iter()
            .filter(|it| subject.set_of(scene, *it.0).is_some());
        let count = own.map(|(_, count)| count).sum();
        part(subject, count)
    }));
    let of_layer = |(&layer, &count)| Some((layer, part(Subject::Layer(layer), count)?));
    let mut of_layers: HashMap<_, _> = by_layer.iter().filter_map(of_layer).collect();
    for (shape, from) in lifted.shapes(scene) {
        for part in parts.iter_mut().chain(of_layers.get_mut(&shape.layer)) {
            if let Some(set) = part.subject.set_of(scene, shape.layer) {
                part.dragged[set as usize].push(from);
            }
        }
    }
    parts.extend(of_layers.into_values());
    parts
}

impl Part {
    fn census(&mut self, input: &Input) -> Census {
        let staying = self
            .staying
            .unwrap_or_else(|| self.census_of_staying(input));
        self.staying = Some(staying);
        let mapping = input.lifted.mapping;
        let moved = |rects: &Vec<Rect>| rects.iter().map(|&it| mapping.apply(it)).collect();
        staying.plus(self.added_by(&self.dragged.each_ref().map(moved), input))
    }

    fn census_of_staying(&mut self, input: &Input) -> Census {
        let Input { scene, lifted, .. } = input;
        let all = input.figures.census(&self.subject).unwrap_or_default();
        if lifted.is_copy {
            return all;
        }
        // Where they are in this scene, in which the host may have moved some.
        let shapes = lifted.shapes(scene);
        let own = shapes.filter_map(|(it, _)| Some((self.subject.set_of(scene, it.layer)?, it)));
        all.minus(self.added_by(&by_set(own), input))
    }

    /// What these rectangles add to the figures of the shapes that stay.
    fn added_by(&mut self, sets: &[Vec<Rect>; 2], input: &Input) -> Census {
        let Input { scene, lifted, .. } = input;
        let subject = &self.subject;
        self.backdrop.added_by(sets, |window| {
            let shapes = subject.touching(scene, window);
            let staying = shapes.filter(|(_, shape)| !lifted.takes_away(scene, shape));
            staying.map(|(set, shape)| (set, shape.rect))
        })
    }
}

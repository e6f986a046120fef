//! The figures that a canvas shows: the document's, or during a bulk drag a forecast of them.

use std::time::Duration;

use super::Selection;
use super::drag::Lifted;
use super::forecast::{self, Basis, Forecast, Forecaster};
use super::mapping::Mapping;
use crate::background::{Follower, Job, Waker};
use crate::document::{Document, Figure, Figures, Revision, Scene, Subject};
use crate::{Error, Measure};

/// How long a frame that has edited waits for the figures, so that they show in that same frame.
pub const PATIENCE: Duration = Duration::from_millis(15);

#[derive(Debug, Default)]
pub struct LiveFigures {
    start: Option<Start>,
    forecasting: Option<Forecasting>,
    /// The last forecast of a drag, and what its drop made. It stands in until the
    /// document's figures have caught up.
    dropped: Option<(Basis, Figures)>,
    selection_sweep: Option<Job<Measure>>,
}

/// The figures when the latest gesture began. They stay on show until the next other edit.
#[derive(Clone, Copy, Debug)]
struct Start {
    measure: Measure,
    ended_at: Option<Revision>,
}

#[derive(Debug)]
struct Forecasting {
    follower: Follower<Forecaster>,
    mapping: Mapping,
    sent: Option<(Basis, Mapping)>,
}

impl Forecasting {
    /// The latest forecast, and whether it is of this scene and of where the drag now is.
    fn latest(&self, basis: &Basis) -> Option<(Forecast, bool)> {
        let forecast = (self
            .follower
            .read(&mut Duration::default(), |_| true, Clone::clone))
        .ok()??;
        let is_current = forecast.basis == *basis && forecast.mapping == self.mapping;
        Some((forecast, is_current))
    }

    fn figures(&self, basis: &Basis) -> Option<Figures> {
        let (forecast, is_current) = self.latest(basis)?;
        Some(forecast.figures.marked(is_current))
    }
}

impl LiveFigures {
    pub fn figures(&self, document: &Document) -> Result<Figures, Error> {
        let figures = document.figures(Duration::ZERO)?;
        let basis = &basis_of(document);
        Ok(match (&self.forecasting, &self.dropped) {
            (Some(forecasting), _) => forecasting.figures(basis).unwrap_or(figures.marked(false)),
            (_, Some((at, forecast))) if at == basis && !figures.is_current() => forecast.clone(),
            _ => figures,
        })
    }

    pub fn of_selection(
        &mut self,
        ctx: &egui::Context,
        document: &Document,
        selection: &Selection,
    ) -> Result<Figure, Error> {
        let scene = document.scene();
        if let Some(forecasting) = self
            .forecasting
            .as_ref()
            .filter(|it| !it.mapping.is_shift())
        {
            let latest = forecasting.latest(&basis_of(document));
            return Ok(Figure {
                measure: latest.as_ref().and_then(|(forecast, _)| forecast.resized),
                is_current: latest.is_some_and(|(_, is_current)| is_current),
            });
        }
        if !selection.is_bulk() {
            selection.measure(scene);
        } else if selection.known_measure().is_none() {
            let figures = document.figures(Duration::ZERO)?;
            match selection.subject(scene) {
                Some(subject) => {
                    let figure = match subject {
                        Subject::Layer(layer) => figures.layer(layer),
                        _ => figures.gross(),
                    };
                    if figure.is_current {
                        return Ok(figure);
                    }
                }
                None => self.sweep(ctx, scene, selection),
            }
        }
        let measure = selection.known_measure();
        Ok(Figure {
            measure,
            is_current: measure.is_some(),
        })
    }

    fn sweep(&mut self, ctx: &egui::Context, scene: &Scene, selection: &Selection) {
        self.selection_sweep.take_if(|job| job.poll().is_ready());
        self.selection_sweep.get_or_insert_with(|| {
            let scene = scene.clone();
            let selection = selection.clone();
            Job::start("selection", super::waker(ctx), move |_| {
                selection.measure(&scene)
            })
        });
    }

    /// Keeps the forecast on a bulk drag, or ends it if there is none.
    pub fn follow(&mut self, ctx: &egui::Context, document: &Document, lifted: Option<&Lifted>) {
        let Some(lifted) = lifted else {
            self.forecasting = None;
            return;
        };
        let forecasting = self.forecasting.get_or_insert_with(|| {
            let follower = Follower::start("forecast");
            follower.set_waker(Waker::start(super::waker(ctx)));
            Forecasting {
                follower,
                mapping: lifted.mapping,
                sent: None,
            }
        });
        forecasting.mapping = lifted.mapping;
        let wanted = Some((basis_of(document), lifted.mapping));
        if forecasting.sent != wanted
            && let Ok(figures) = document.figures(Duration::ZERO)
            && figures.is_current()
        {
            forecasting.sent = wanted;
            forecasting.follower.send(forecast::Input {
                scene: document.scene().clone(),
                figures,
                groups: document.watched_groups().cloned(),
                lifted: lifted.clone(),
            });
        }
    }

    /// While the worker is behind, the figures to start from are unknown and no change is shown.
    pub fn begin_gesture(&mut self, document: &Document) {
        let figure = document.figures(PATIENCE).unwrap_or_default().visible();
        let measure = figure.measure.filter(|_| figure.is_current);
        self.start = measure.map(|measure| Start {
            measure,
            ended_at: None,
        });
    }

    /// For a gesture whose last edit led from the revision `before` to the present one.
    pub fn end_gesture(&mut self, before: Revision, document: &Document) {
        let (revision, groups) = basis_of(document);
        if let Some(start) = &mut self.start {
            start.ended_at.get_or_insert(revision);
        }
        let forecast = self
            .forecasting
            .take()
            .and_then(|it| it.figures(&(before, groups.clone())));
        self.dropped = forecast.map(|figures| ((revision, groups), figures));
    }

    pub fn cancel_gesture(&mut self) {
        self.start = None;
        self.forecasting = None;
    }

    /// The figures that the readout counts its change from.
    pub fn start(&self, scene: &Scene) -> Option<Measure> {
        let is_latest = |start: &Start| start.ended_at.is_none_or(|end| end == scene.revision());
        self.start.filter(is_latest).map(|start| start.measure)
    }
}

fn basis_of(document: &Document) -> Basis {
    (
        document.scene().revision(),
        document.watched_groups().cloned(),
    )
}

//! The picture under the drawing: loading it, showing it, and placing it.

mod placing;
mod scaling;
mod sheets;
mod textures;
mod watch;

use std::sync::Arc;

use egui::{Context, CursorIcon, Painter, Pos2};
use rectunion::canvas::{HostDrag, Projection};
use rectunion::document::{Document, PictureSource, Scene, Settings, Transaction, Underlay};
use rectunion::formats::Length;
use rectunion::{Grid, Rect};

use super::derived::Derived;
use crate::picture::{self, PdfPage, Picture, Region};
pub use placing::put_under;
pub use scaling::{PAPER_SCALES, Scaling};
use textures::Textures;
use watch::{Stamp, Watch};

/// A source, a page of it, and the version of its file.
type Key = (PictureSource, u32, Stamp);

/// A picture that is ready to be painted.
pub struct Decoded {
    key: Key,
    picture: Arc<Picture>,
    overview: textures::Texture,
}

impl Decoded {
    /// Takes seconds for a large picture.
    pub fn load(ctx: &Context, source: PictureSource, page: u32) -> Result<Self, picture::Error> {
        // Taken first, so that a change during the read is noticed too.
        let stamp = watch::stamp(&source);
        let picture = Picture::load(&source, page)?;
        Ok(Self {
            overview: textures::overview(ctx, &picture).ok_or(picture::Error::Stopped)?,
            picture: Arc::new(picture),
            key: (source, page, stamp),
        })
    }

    pub fn source(&self) -> &PictureSource {
        &self.key.0
    }

    fn pdf(&self) -> Option<&PdfPage> {
        match &*self.picture {
            Picture::Pdf(page) => Some(page),
            Picture::Raster(_) => None,
        }
    }

    pub fn size(&self) -> [f64; 2] {
        self.picture.whole().size()
    }
}

#[derive(Default)]
pub struct UnderlayView {
    /// The document's underlay, as of this frame.
    underlay: Option<Underlay>,
    loaded: Derived<Key, Result<Decoded, picture::Error>>,
    textures: Textures,
    watch: Watch,
    /// Whether what the loaded picture lacks has been said.
    has_told: bool,
    /// Whether a drag on the picture moves it.
    pub is_movable: bool,
    /// Where it was when such a drag began.
    dragged: Option<(Underlay, Transaction)>,
    /// Whether the next measured line is to set its scale.
    pub awaits_scale: bool,
    /// Whether it was put under rectangles that were not traced on it, and has no scale yet.
    pub is_unrelated: bool,
}

impl UnderlayView {
    pub fn of(decoded: Option<Decoded>) -> Self {
        let loaded = decoded.map(|it| Derived::ready(it.key.clone(), Ok(it)));
        Self {
            loaded: loaded.unwrap_or_default(),
            ..Self::default()
        }
    }

    /// Loads what the document now names, and again when its file changes. Returns sentences on
    /// a picture that has just changed, has failed or lacks something.
    pub fn follow(&mut self, ctx: &Context, settings: &Settings) -> Vec<String> {
        self.underlay.clone_from(&settings.underlay);
        let (old_key, old_size) = (
            self.loaded.key().cloned(),
            self.decoded().map(Decoded::size),
        );
        let has_ended = self.loaded.poll();
        if has_ended {
            self.textures = Textures::default();
            self.has_told = false;
        }
        let Some(Underlay { source, page, .. }) = self.underlay.clone() else {
            self.is_movable = false;
            self.awaits_scale = false;
            return Vec::new();
        };
        let name = picture::name_of(&source);
        let is_replaced = (old_key.zip(self.loaded.key()))
            .is_some_and(|(old, new)| old.0 == new.0 && old.2 != new.2);
        let key = (source.clone(), page, self.watch.stamp(ctx, &source));
        let uploader = ctx.clone();
        self.loaded
            .request(ctx, key, move || Decoded::load(&uploader, source, page));
        if !self.is_up_to_date() || std::mem::replace(&mut self.has_told, true) {
            return Vec::new();
        }
        if let Some(cause) = self.failure() {
            return vec![format!(
                "The picture {name} cannot be shown: {cause}. The drawing is whole."
            )];
        }
        let size = self.decoded().map(Decoded::size).filter(|_| is_replaced);
        let change = size.map(|size| watch::notice(&name, old_size, size));
        let gaps = self
            .gaps()
            .iter()
            .map(|gap| format!("In the picture {name}, {gap}."));
        let gaps = gaps.collect::<Vec<_>>().join("\n");
        change
            .into_iter()
            .chain((!gaps.is_empty()).then_some(gaps))
            .collect()
    }

    /// What the picture's file holds and it does not show, each as a clause.
    pub fn gaps(&self) -> &[String] {
        self.decoded().map_or(&[], |it| it.picture.gaps())
    }

    /// Why the document's picture cannot be shown, if that is so.
    pub fn failure(&self) -> Option<String> {
        match self.loaded.value() {
            _ if !self.is_up_to_date() => None,
            Some(Ok(_)) => None,
            Some(Err(error)) => Some(error.to_string()),
            None => Some(picture::Error::Stopped.to_string()),
        }
    }

    pub fn is_loading(&self) -> bool {
        self.loaded.is_running()
    }

    /// Whether it is a PDF, and so has a size on paper.
    pub fn is_pdf(&self) -> bool {
        self.decoded().is_some_and(|it| it.pdf().is_some())
    }

    /// A scaling by a line between these ends, which lacks only their true distance.
    pub fn scaling(&self, ends: [[f64; 2]; 2]) -> Scaling {
        Scaling {
            ends,
            length: Length::default(),
            takes_rects: !self.is_unrelated,
            is_pdf: self.is_pdf(),
        }
    }

    /// The lines of a PDF that touch a window.
    pub fn lines(&self, near: Rect, grid: Grid) -> Vec<Rect> {
        let Some((underlay, Some(page))) = self.shown().map(|(it, decoded)| (it, decoded.pdf()))
        else {
            return Vec::new();
        };
        let corners = [[near.x0(), near.y0()], [near.x1(), near.y1()]];
        let [from, to] =
            corners.map(|it| underlay.to_picture(it.map(|at| grid.position(at).to_f64())));
        let lines = page
            .lines
            .touching(Region::between(from, to))
            .filter_map(|ends| {
                let [[x0, y0], [x1, y1]] = ends.map(|it| underlay.to_drawing(it));
                grid.rect(x0, y0, x1, y1).ok()
            });
        lines.collect()
    }

    pub fn is_shown(&self) -> bool {
        self.shown().is_some()
    }

    pub fn extent(&self, scene: &Scene) -> Option<Rect> {
        let (underlay, decoded) = self.shown()?;
        placing::extent(underlay, decoded.size(), scene.settings())
    }

    pub fn paint(&mut self, painter: &Painter, projection: &Projection, scene: &Scene) {
        // A drag has moved it since the frame began.
        let underlay = scene
            .settings()
            .underlay
            .as_ref()
            .filter(|_| self.is_shown());
        if let (Some(underlay), Some(Ok(decoded))) = (underlay, self.loaded.value()) {
            self.textures.paint(painter, projection, underlay, decoded);
        }
    }

    pub fn claim(&self, pos: Pos2, projection: &Projection) -> Option<CursorIcon> {
        let (underlay, decoded) = self.shown().filter(|_| self.is_movable)?;
        let point = underlay.to_picture(projection.to_drawing(pos));
        let Region { min, max } = decoded.picture.whole();
        let is_on_it = (0..2).all(|axis| (min[axis]..max[axis]).contains(&point[axis]));
        is_on_it.then_some(CursorIcon::Move)
    }

    pub fn drag(&mut self, drag: HostDrag, document: &mut Document) {
        match (drag, self.dragged.take()) {
            (HostDrag::Begin(_), _) => {
                self.dragged = self.underlay.clone().map(|it| (it, document.begin()));
            }
            (HostDrag::Move(steps), Some((before, transaction))) => {
                placing::shift(document, &before, steps);
                self.dragged = Some((before, transaction));
            }
            (HostDrag::Cancel, Some((_, transaction))) => document.roll_back(transaction),
            (_, Some((_, transaction))) => document.commit(transaction),
            (_, None) => {}
        }
    }

    fn is_up_to_date(&self) -> bool {
        (self.underlay.as_ref().zip(self.loaded.key()))
            .is_some_and(|(it, (source, page, _))| it.source == *source && it.page == *page)
    }

    fn shown(&self) -> Option<(&Underlay, &Decoded)> {
        let underlay = self
            .underlay
            .as_ref()
            .filter(|it| it.visible && self.is_up_to_date())?;
        Some((underlay, self.decoded()?))
    }

    /// The picture that was last loaded.
    fn decoded(&self) -> Option<&Decoded> {
        self.loaded.value()?.as_ref().ok()
    }
}

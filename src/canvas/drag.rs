//! The drags that edit: drawing, moving and resizing.
//!
//! Each frame works from the scene as it was when the drag began, so rounding never builds up. The
//! whole drag is one transaction, which the host's edits meanwhile join. Cancelling spares those.

use egui::Modifiers;

use super::aim::Aim;
use super::destination::Destination;
use super::handle::Handle;
use super::mapping::Mapping;
use super::press::Press;
use super::selection::is_selectable;
use super::snap::{Guide, Magnets};
use super::task::Task;
use super::view::{Spot, ends_of, within_limits};
use super::{Draft, Edit, EditKind, Host, Selection};
use crate::document::{Document, Revision, Scene, Shape, Transaction};
use crate::geometry::Coord;
use crate::{Error, Rect, RectId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Draw,
    Move,
    Resize(Handle),
}

/// What a drag holds, and where it has taken it.
#[derive(Clone, Debug)]
pub struct Lifted {
    original: Scene,
    /// In the original scene.
    pub selection: Selection,
    pub mapping: Mapping,
    pub is_move: bool,
    /// Whether the shapes stay, and the drop is to add copies.
    pub is_copy: bool,
}

impl Lifted {
    /// The shapes as a later scene has them, each with the place that it had. Passes over what the
    /// host has removed, hidden or locked meanwhile.
    pub fn shapes<'a>(&'a self, scene: &'a Scene) -> impl Iterator<Item = (&'a Shape, Rect)> {
        self.selection.shapes(&self.original).filter_map(|old| {
            let shape = scene.get(old.id).filter(|it| is_selectable(scene, it))?;
            Some((shape, old.rect))
        })
    }

    /// Whether a drop would only shift the shapes as this scene has them.
    pub fn is_plain_move_in(&self, scene: &Scene) -> bool {
        let is_untouched = scene.revision() == self.original.revision();
        self.is_move
            && !self.is_copy
            && (is_untouched || self.shapes(scene).all(|(shape, from)| shape.rect == from))
    }

    /// Whether a drop would take this shape from where it is.
    pub fn takes_away(&self, scene: &Scene, shape: &Shape) -> bool {
        !self.is_copy && self.selection.contains(shape) && is_selectable(scene, shape)
    }

    fn place(&self, document: &mut Document) -> Result<(), Error> {
        let scene = document.scene().clone();
        let shapes = self.shapes(&scene);
        document.set_all(shapes.map(|(shape, from)| (shape.id, self.mapping.apply(from))))
    }

    fn drop_in(&self, draft: &mut Draft<'_>) -> Result<(), Error> {
        let scene = draft.scene();
        if scene.settings().grid != self.original.settings().grid {
            draft.say("Not done: the precision has changed");
            return Ok(());
        }
        if !self.is_copy {
            return self.place(draft.document);
        }
        let mut shapes: Vec<_> = self.shapes(&scene).collect();
        shapes.sort_by_cached_key(|(shape, _)| scene.height(shape));
        draft.add(
            (shapes.into_iter()).map(|(shape, from)| shape.with_rect(self.mapping.apply(from))),
        )
    }
}

#[derive(Debug)]
pub struct Drag {
    pub kind: Kind,
    pub lifted: Lifted,
    pub guides: Vec<Guide>,
    pub press: Press,
    /// Whether the host has allowed it at any place so far.
    pub is_allowed: bool,
    transaction: Transaction,
    /// The selection to go back to, and its scene.
    selected_before: (Selection, Scene),
    /// Whether the drag has made the rectangles that it holds.
    has_added: bool,
    /// The revision that the drag left, until anyone else edits.
    alone_at: Option<Revision>,
}

impl Drag {
    /// Takes hold of the shape that is being drawn, or else of the selection.
    pub fn begin(
        kind: Kind,
        press: Press,
        drawn: Option<(Destination, Rect)>,
        mut selection: Selection,
        selected_before: Selection,
        document: &mut Document,
    ) -> Result<Self, Error> {
        let before = document.scene().clone();
        let copies = kind == Kind::Move && press.modifiers.alt;
        let transaction = document.begin();
        let mut added = Vec::new();
        if let Some((destination, seed)) = drawn {
            added.push(Shape::unplaced(destination.layer(document)?, seed, None));
        }
        if copies && !selection.is_bulk() {
            added.extend(selection.bottom_up(&before).into_iter().cloned());
        }
        let has_added = !added.is_empty();
        if has_added {
            let ids = document.insert_shapes(added.into_iter())?;
            selection = Selection::of_ids(document.scene(), ids);
        }
        Ok(Self {
            kind,
            lifted: Lifted {
                original: document.scene().clone(),
                mapping: Mapping::shift(selection.bounds().unwrap_or_default(), [0, 0]),
                selection,
                is_move: kind == Kind::Move,
                is_copy: copies && !has_added,
            },
            guides: Vec::new(),
            press,
            is_allowed: false,
            transaction,
            selected_before: (selected_before, before),
            has_added,
            alone_at: Some(document.scene().revision()),
        })
    }

    /// What it holds, if that is a bulk selection, which the document hears of only at the end.
    pub fn ahead_of_document(&self) -> Option<&Lifted> {
        Some(&self.lifted).filter(|lifted| lifted.selection.is_bulk())
    }

    pub fn is_drawing(&self) -> bool {
        self.kind == Kind::Draw
    }

    pub fn has_drawn_nothing(&self) -> bool {
        self.is_drawing() && self.lifted.mapping.bounds().is_empty()
    }

    /// The rectangle that it has drawn, and which way it went along each axis.
    pub fn drawn_rect(&self) -> Option<(RectId, [Coord; 2])> {
        let id = self
            .lifted
            .selection
            .iter()
            .next()
            .filter(|_| self.is_drawing())?;
        Some((
            id,
            self.lifted
                .mapping
                .to
                .map(|[from, to]| (to - from).signum()),
        ))
    }

    pub fn follow(
        &mut self,
        document: &mut Document,
        aim: &Aim,
        host: &mut dyn Host,
    ) -> Result<(), Error> {
        let original = &self.lifted.original;
        let mut magnets = aim.magnets(original, |shape| self.lifted.takes_away(original, shape));
        if self.kind == Kind::Move {
            magnets = magnets.without_lines();
        }
        let spot = aim.view.spot(aim.pos);
        let travel = [0, 1].map(|axis| spot[axis].minus(self.press.spot[axis]).round() as Coord);
        let mapping = match self.kind {
            Kind::Draw => self.drawn(spot, &magnets, aim.modifiers),
            Kind::Move => self.moved(travel, &magnets, aim.modifiers),
            Kind::Resize(handle) => self.resized(handle, travel, &magnets, aim.modifiers),
        };
        let Some(bounds) = host.adjust(&self.edit(mapping)) else {
            return Ok(());
        };
        self.is_allowed = true;
        let mapping = mapping.ending_at(bounds);
        self.lifted.is_move = self.kind == Kind::Move && mapping.is_shift();
        let previous = std::mem::replace(&mut self.lifted.mapping, mapping);
        self.guides = self.guides(&magnets);
        if mapping != previous && self.ahead_of_document().is_none() {
            let is_alone = self.is_alone(document);
            self.lifted.place(document)?;
            self.alone_at = is_alone.then(|| document.scene().revision());
        }
        Ok(())
    }

    /// What is left to do once the button is released.
    pub fn finish(self) -> Task {
        let bulk = self.ahead_of_document().cloned();
        let size = bulk.as_ref().map_or(0, |lifted| lifted.selection.len());
        let transaction = self.transaction;
        Task::new(size, move |draft| {
            let result = bulk.as_ref().map_or(Ok(()), |lifted| lifted.drop_in(draft));
            draft.document.commit(transaction.clone());
            result
        })
    }

    /// Takes back what it did, and returns what was selected before.
    pub fn cancel(mut self, document: &mut Document) -> Result<Selection, Error> {
        if self.is_alone(document) {
            document.roll_back(self.transaction);
        } else {
            if self.has_added {
                let scene = document.scene().clone();
                document.remove(self.lifted.shapes(&scene).map(|(shape, _)| shape.id))?;
            } else if self.ahead_of_document().is_none() {
                self.lifted.mapping = Mapping::shift(self.lifted.mapping.from, [0, 0]);
                self.lifted.place(document)?;
            }
            document.commit(self.transaction);
        }
        let (selection, scene) = &self.selected_before;
        Ok(selection.carried(scene, document.scene()))
    }

    fn edit(&self, mapping: Mapping) -> Edit<'_> {
        Edit {
            kind: match self.kind {
                Kind::Draw => EditKind::Draw,
                Kind::Move if self.has_added || self.lifted.is_copy => EditKind::Copy,
                Kind::Move => EditKind::Move,
                Kind::Resize(_) => EditKind::Resize,
            },
            before: &self.selected_before.1,
            scene: &self.lifted.original,
            selection: &self.lifted.selection,
            mapping,
        }
    }

    fn is_alone(&self, document: &Document) -> bool {
        self.alone_at == Some(document.scene().revision())
    }

    /// Shift draws a square, and Alt draws from the centre.
    fn drawn(&self, spot: [Spot; 2], magnets: &Magnets, modifiers: Modifiers) -> Mapping {
        let from = self.lifted.mapping.from;
        let seed = [from.x0, from.y0];
        let mut reach = [0, 1].map(|axis| magnets.snapped(axis, spot[axis].nearest) - seed[axis]);
        if modifiers.shift {
            let side = reach[0].abs().max(reach[1].abs());
            reach = reach.map(|reach| if reach < 0 { -side } else { side });
        }
        let to = [0, 1].map(|axis| {
            let back = if modifiers.alt { reach[axis] } else { 0 };
            [seed[axis] - back, seed[axis] + reach[axis]].map(|end| within_limits(end.into()))
        });
        Mapping { from, to }
    }

    /// Shift keeps to the axis along which the pointer has gone further.
    fn moved(&self, travel: [Coord; 2], magnets: &Magnets, modifiers: Modifiers) -> Mapping {
        let from = self.lifted.mapping.from;
        let locked = (modifiers.shift).then(|| usize::from(travel[0].abs() >= travel[1].abs()));
        let free = Mapping::shift(from, travel);
        let mut by =
            [0, 1].map(|axis| travel[axis].saturating_add(magnets.pull(axis, &free.to[axis])));
        if let Some(axis) = locked {
            by[axis] = 0;
        }
        Mapping::shift(from, by)
    }

    fn resized(
        &self,
        handle: Handle,
        travel: [Coord; 2],
        magnets: &Magnets,
        modifiers: Modifiers,
    ) -> Mapping {
        let from = self.lifted.mapping.from;
        let target = [0, 1].map(|axis| {
            let end = ends_of(from)[axis][handle.0[axis].unwrap_or(0)];
            magnets.snapped(axis, within_limits((end + travel[axis]).into()))
        });
        handle.resize(from, target, modifiers)
    }

    fn guides(&self, magnets: &Magnets) -> Vec<Guide> {
        [(0, 0), (0, 1), (1, 0), (1, 1)]
            .into_iter()
            .filter(|&(axis, side)| match self.kind {
                Kind::Resize(handle) => handle.0[axis] == Some(side),
                Kind::Draw | Kind::Move => true,
            })
            .filter_map(|(axis, side)| magnets.guide(axis, self.lifted.mapping.to[axis][side]))
            .collect()
    }
}

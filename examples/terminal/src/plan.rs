//! A floor plan, and what the mouse and the keys do to it. The union keeps all the geometry.

use std::collections::{HashMap, HashSet};

use ratatui::crossterm::event::MouseButton::{Left, Right};
use ratatui::crossterm::event::MouseEventKind::{Down, Drag, Up};
use ratatui::crossterm::event::{KeyCode, MouseEvent};
use ratatui::style::Color;
use rectunion::{Error, Grid, Rect, RectId, RectUnion, Snapshot};

/// A column is one grid step wide, and a row this many high, which is about a character's shape.
pub const ROW: i64 = 2;
const COLORS: [Color; 4] = [Color::Blue, Color::Green, Color::Magenta, Color::Red];

type Point = [i64; 2];

/// What a held button is doing.
#[derive(Clone, Copy)]
enum Gesture {
    Draw { id: RectId, from: Point },
    Move { from: Point },
    Select { from: Point },
}

pub struct Plan {
    pub grid: Grid,
    pub union: RectUnion,
    /// A deleted room keeps its colour, since an undo brings it back under the same handle.
    pub colors: HashMap<RectId, Color>,
    pub selection: HashSet<RectId>,
    /// The rubber band, while it is dragged.
    pub band: Option<Rect>,
    gesture: Option<Gesture>,
    /// The union after each step, and which of those it is at.
    history: Vec<Snapshot>,
    step: usize,
}

impl Plan {
    pub fn new() -> Result<Self, Error> {
        let union = RectUnion::new();
        Ok(Self {
            grid: Grid::new(1)?, // metres, to the tenth
            history: vec![union.snapshot()],
            step: 0,
            union,
            colors: HashMap::new(),
            selection: HashSet::new(),
            band: None,
            gesture: None,
        })
    }

    pub fn on_mouse(&mut self, mouse: MouseEvent) -> Result<(), Error> {
        let point = [i64::from(mouse.column), i64::from(mouse.row) * ROW];
        match (mouse.kind, self.gesture) {
            (Down(Left), None) => self.pick(point),
            (Down(Right), None) => self.add_room(point)?,
            (Drag(_), Some(gesture)) => self.drag(gesture, point)?,
            (Up(_), Some(_)) => self.finish_step()?,
            _ => {}
        }
        Ok(())
    }

    pub fn on_key(&mut self, key: KeyCode) -> Result<(), Error> {
        // A key ends a drag, which could otherwise go on with a room that is gone.
        self.finish_step()?;
        match key {
            KeyCode::Char('d') | KeyCode::Delete | KeyCode::Backspace => {
                for id in self.selection.drain() {
                    self.union.remove(id);
                }
                self.finish_step()
            }
            KeyCode::Char('u') => self.go_to(self.step.saturating_sub(1)),
            KeyCode::Char('r') => self.go_to(self.step + 1),
            _ => Ok(()),
        }
    }

    /// Takes hold of the room that shows at a point, or else starts a rubber band.
    fn pick(&mut self, from: Point) {
        let Some((id, _)) = self.union.at(from[0], from[1]).min_by_key(depth) else {
            self.selection.clear();
            self.gesture = Some(Gesture::Select { from });
            return;
        };
        if !self.selection.contains(&id) {
            self.selection = HashSet::from([id]);
        }
        self.gesture = Some(Gesture::Move { from });
    }

    fn add_room(&mut self, from: Point) -> Result<(), Error> {
        let id = self.union.insert(between(from, from)?);
        self.colors
            .insert(id, COLORS[self.colors.len() % COLORS.len()]);
        self.selection.clear();
        self.gesture = Some(Gesture::Draw { id, from });
        Ok(())
    }

    fn drag(&mut self, gesture: Gesture, to: Point) -> Result<(), Error> {
        match gesture {
            Gesture::Draw { id, from } => _ = self.union.set(id, between(from, to)?)?,
            Gesture::Move { from } => {
                let selection = self.selection.iter().copied();
                self.union
                    .translate(selection, to[0] - from[0], to[1] - from[1])?;
                self.gesture = Some(Gesture::Move { from: to });
            }
            Gesture::Select { from } => {
                let band = between(from, to)?;
                self.selection = self.union.within(band).map(|(id, _)| id).collect();
                self.band = Some(band);
            }
        }
        Ok(())
    }

    /// Ends any gesture, and makes what has changed one step to undo.
    fn finish_step(&mut self) -> Result<(), Error> {
        self.band = None;
        if let Some(Gesture::Draw { id, .. }) = self.gesture.take()
            && self.union.get(id).is_some_and(Rect::is_empty)
        {
            self.union.remove(id);
        }
        if !self
            .union
            .changes_since(&self.history[self.step])?
            .is_empty()
        {
            self.step += 1;
            self.history.truncate(self.step);
            self.history.push(self.union.snapshot());
        }
        Ok(())
    }

    fn go_to(&mut self, step: usize) -> Result<(), Error> {
        if let Some(snapshot) = self.history.get(step) {
            self.union.revert(snapshot)?;
            self.selection.retain(|&id| self.union.get(id).is_some());
            self.step = step;
        }
        Ok(())
    }
}

/// Smaller rooms lie on top, so that a large one cannot hide them.
pub fn depth(&(id, rect): &(RectId, Rect)) -> (u128, RectId) {
    (rect.area(), id)
}

fn between([x0, y0]: Point, [x1, y1]: Point) -> Result<Rect, Error> {
    Rect::new(x0, y0, x1, y1)
}

//! The sheets of a report, which are filled from the top down.

use clap::ValueEnum;
use serde::{Deserialize, Serialize};

use super::svg::{FAINT, INK, Svg, shortened};
use super::{MARGIN, WIDTH};
use crate::print::{Anchor, PageFormat};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum, Serialize, Deserialize)]
pub enum Paper {
    #[default]
    A4,
    Letter,
}

impl Paper {
    fn size(self) -> [f64; 2] {
        match self {
            Self::A4 => [595.0, 842.0],
            Self::Letter => [612.0, 792.0],
        }
    }
}

/// Only a PDF has several. Other formats get one that is as long as it needs to be.
pub struct Sheets {
    pub svg: Svg,
    /// Where the next thing goes.
    pub top: f64,
    size: [f64; 2],
    has_several: bool,
    finished: Vec<String>,
}

impl Sheets {
    pub fn new(paper: Paper, format: PageFormat) -> Self {
        Self {
            svg: Svg::default(),
            top: MARGIN,
            size: paper.size(),
            has_several: format == PageFormat::Pdf,
            finished: Vec::new(),
        }
    }

    pub fn heading(&mut self, title: &str, figures: &str) {
        let title = shortened(title, 16.0, WIDTH);
        self.svg
            .text([MARGIN, self.top + 12.0], &title, 16.0, INK, Anchor::Start);
        self.top += 31.0;
        self.remark(figures);
    }

    pub fn remark(&mut self, text: &str) {
        self.svg
            .text([MARGIN, self.top - 3.0], text, 9.5, FAINT, Anchor::Start);
        self.top += 13.0;
    }

    pub fn has_room_for(&self, height: f64) -> bool {
        !self.has_several || self.top + height <= self.size[1] - MARGIN
    }

    pub fn start_another(&mut self) {
        if self.has_several {
            self.end_sheet();
            self.top = MARGIN;
        } else {
            self.top += MARGIN;
        }
    }

    pub fn finish(mut self) -> Vec<String> {
        if !self.has_several {
            self.size[1] = (self.top + MARGIN).ceil();
        }
        self.end_sheet();
        self.finished
    }

    fn end_sheet(&mut self) {
        let left = (WIDTH + 2.0 * MARGIN - self.size[0]) / 2.0;
        self.finished
            .push(std::mem::take(&mut self.svg).finish(left, self.size));
    }
}

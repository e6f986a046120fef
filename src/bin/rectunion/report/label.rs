//! What is written in a room.

use rectunion::document::{Line, Settings};

use super::svg::{INK, Svg, text_width};
use crate::picture::Region;
use crate::print::Anchor;

const LABEL_SIZES: [f64; 3] = [8.0, 6.5, 5.0];

pub struct Label {
    lines: Vec<String>,
    size: f64,
    area: Region,
}

impl Label {
    /// The most that fits a place and hides no other label: the name, the size and the area, down
    /// to the room's number in the schedule.
    pub fn of(
        room: &Line,
        number: usize,
        settings: &Settings,
        place: Region,
        taken: &[Region],
    ) -> Option<Self> {
        let name = room.name.replace(char::is_control, " ");
        let size = settings.format_size(room.bounds?);
        let area = settings.format_rounded_area(room.totals.area.clone());
        let number = number.to_string();
        let choices = [
            vec![&name, &size, &area],
            vec![&name, &area],
            vec![&name],
            vec![&number],
        ];
        // The figures of a page with no scale would mislead.
        let mut labels = choices
            .iter()
            .filter(|lines| lines.len() == 1 || !room.lacks_scale)
            .flat_map(|lines| LABEL_SIZES.map(|size| Self::centred(lines, size, place)));
        labels.find(|label| {
            label.area.intersection(place) == Some(label.area)
                && taken.iter().all(|it| it.intersection(label.area).is_none())
        })
    }

    fn centred(lines: &[&String], size: f64, place: Region) -> Self {
        let width = lines
            .iter()
            .map(|it| text_width(it, size))
            .fold(0.0, f64::max);
        let extent = [width + 2.0, 1.2 * size * lines.len() as f64 + 1.0];
        let [min, max] = [-0.5, 0.5]
            .map(|side| [0, 1].map(|it| place.min[it].midpoint(place.max[it]) + side * extent[it]));
        Self {
            lines: lines.iter().copied().cloned().collect(),
            size,
            area: Region { min, max },
        }
    }

    /// Returns what it covers.
    pub fn draw(self, svg: &mut Svg) -> Region {
        let Region { min, max } = self.area;
        svg.rect(
            min,
            self.area.size(),
            r#"rx="2" fill="white" fill-opacity="0.8""#,
        );
        for (row, line) in self.lines.iter().enumerate() {
            let at = [
                min[0].midpoint(max[0]),
                min[1] + self.size * (1.0 + 1.2 * row as f64),
            ];
            svg.text(at, line, self.size, INK, Anchor::Middle);
        }
        self.area
    }
}

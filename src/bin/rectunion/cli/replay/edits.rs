//! One line of the script that `replay` reads.

use rectunion::geometry::{Coord, Decimal};
use rectunion::{Grid, Rect, Set};

/// How many characters of a bad line a message repeats.
const MAX_QUOTED: usize = 80;

pub enum ScriptLine<'l> {
    Add(&'l str, Set, Rect),
    Set(&'l str, Rect),
    Delete(&'l str),
}

impl<'l> ScriptLine<'l> {
    /// `None` for a blank line or a comment.
    pub fn parse(line: &'l str, grid: Grid) -> Result<Option<Self>, String> {
        let rect = |words: [&str; 4]| {
            let [x0, y0, x1, y1] = words.map(|word| coord(word, grid));
            Rect::new(x0?, y0?, x1?, y1?).map_err(|error| error.to_string())
        };
        let words: Vec<_> = line.split_whitespace().collect();
        Ok(Some(match words[..] {
            [] => return Ok(None),
            [first, ..] if first.starts_with('#') => return Ok(None),
            // Two ids that differ only in bytes which are not UTF-8 would become one.
            _ if line.contains(char::REPLACEMENT_CHARACTER) => {
                return Err("expected UTF-8 or UTF-16 text".to_owned());
            }
            ["add", id, x0, y0, x1, y1] | ["add", id, x0, y0, x1, y1, "a" | "A"] => {
                Self::Add(id, Set::A, rect([x0, y0, x1, y1])?)
            }
            ["add", id, x0, y0, x1, y1, "b" | "B"] => {
                Self::Add(id, Set::B, rect([x0, y0, x1, y1])?)
            }
            ["set", id, x0, y0, x1, y1] => Self::Set(id, rect([x0, y0, x1, y1])?),
            ["del", id] => Self::Delete(id),
            _ => {
                let found: String = line.trim().chars().take(MAX_QUOTED).collect();
                return Err(format!(
                    "expected \"add ID x0 y0 x1 y1\", \"set ID x0 y0 x1 y1\" or \"del ID\", \
                     found {found:?}"
                ));
            }
        }))
    }
}

/// The grid is fixed before the first edit, so a finer number is refused and not rounded.
fn coord(word: &str, grid: Grid) -> Result<Coord, String> {
    let number = word.parse::<Decimal>().map_err(|error| error.to_string())?;
    let coord = grid.snap(number).map_err(|error| error.to_string())?;
    if grid.position(coord) != number {
        let step = grid.position(1);
        return Err(format!(
            "{word} is not a multiple of {step}; --decimals allows finer numbers"
        ));
    }
    Ok(coord)
}

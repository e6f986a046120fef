//! The unit of two files that are taken together.

use super::failure::Failure;
use super::terminal::{printable, warn};

/// Refuses files in different units. One that names none is taken to be in the other's.
pub fn shared(files: &[String; 2], units: [Option<&str>; 2]) -> Result<Option<String>, Failure> {
    let [a, b] = units.map(|unit| unit.map(printable));
    let assume = |file: &str, unit: &str| {
        warn(
            file,
            format!("names no unit, so it is taken to be in {unit}, like the other file"),
        );
    };
    match (a, b) {
        (Some(a), Some(b)) if a != b => {
            let [first, second] = files;
            return Err(Failure::Data(format!(
                "{first} is in {a} and {second} is in {b}, and files in different units cannot be \
                 combined; --unit converts both"
            )));
        }
        (None, Some(unit)) => assume(&files[0], &unit),
        (Some(unit), None) => assume(&files[1], &unit),
        _ => {}
    }
    Ok(units[0].or(units[1]).map(str::to_owned))
}

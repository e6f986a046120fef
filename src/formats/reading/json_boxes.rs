//! Boxes in JSON of no known format. They are refused, with a command that makes a table of them.

use serde_json::value::RawValue;

use crate::formats::json::{Object, Source};
use crate::formats::shapes::form::Form;
use crate::formats::table;

/// How deep the search goes, and how many members of an object it looks at.
const MAX_DEPTH: usize = 10;
const MAX_MEMBERS: usize = 200;
const FOR_SIZES: &str =
    "\n  which reads two corners; for a corner and a size, end it with --columns x,y,w,h";
const FOR_CENTRES: &str = "\n  or with --columns cx,cy,w,h, if x and y are the centre";

/// What to run. `None` unless the first of a file's values is a box, or holds one.
pub fn route<'t>(source: Source<'t>, values: &[&'t RawValue]) -> Option<String> {
    let &first = values.first()?;
    match is_four_numbers(source, first) {
        true => Some(command(".[]", FOR_SIZES)),
        false => find(source, first, MAX_DEPTH),
    }
}

fn command(filter: &str, ending: &str) -> String {
    format!(
        "list its boxes, all on one plane, with\n  jq -r '{filter} | @csv' FILE | rectunion measure -{ending}"
    )
}

fn find<'t>(source: Source<'t>, value: &'t RawValue, depth: usize) -> Option<String> {
    let depth = depth.checked_sub(1)?;
    if let Some(first) = first_item(source, value) {
        return find(source, first, depth);
    }
    let object = value
        .get()
        .starts_with('{')
        .then(|| source.parse::<Object<'t>>(value).ok())??;
    let members: Vec<_> = object.iter().take(MAX_MEMBERS).collect();
    // A key goes into a shell's command, so it must mean nothing there.
    let is_plain = |key: &str| {
        key.chars()
            .all(|it| it.is_alphanumeric() || "_- ".contains(it))
    };
    let is_number = |&&(key, value): &&(&str, _)| is_plain(key) && source.number(value).is_ok();
    let keys: Vec<_> = members
        .iter()
        .filter(is_number)
        .map(|&(key, _)| key)
        .collect();
    if let Some((form, found)) = table::box_among(&keys) {
        let first = found[0];
        let cells = found.map(|key| format!(".\"{key}\"")).join(", ");
        let filter = format!(".. | objects | select(has(\"{first}\")) | [{cells}]");
        let mut ending = format!(" --columns {}", form.roles().join(","));
        if form == Form::CornerAndSize && first.eq_ignore_ascii_case("x") {
            ending += FOR_CENTRES;
        }
        return Some(command(&filter, &ending));
    }
    for &(key, value) in members
        .iter()
        .filter(|it| is_plain(it.0) && table::names_box(it.0))
    {
        let filter = format!(".. | objects | .\"{key}\" | arrays");
        if is_four_numbers(source, value) {
            return Some(command(&filter, FOR_SIZES));
        }
        if first_item(source, value).is_some_and(|it| is_four_numbers(source, it)) {
            return Some(command(&format!("{filter} | .[]"), FOR_SIZES));
        }
    }
    members
        .iter()
        .find_map(|&(_, value)| find(source, value, depth))
}

fn is_four_numbers<'t>(source: Source<'t>, value: &'t RawValue) -> bool {
    value.get().starts_with('[') && source.parse::<[f64; 4]>(value).is_ok()
}

fn first_item<'t>(source: Source<'t>, value: &'t RawValue) -> Option<&'t RawValue> {
    let items = value
        .get()
        .starts_with('[')
        .then(|| source.list(Some(value)))?;
    items.ok()?.first().copied()
}

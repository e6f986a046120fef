//! Pairing the pages of two files.

use rectunion::document::{Drawing, Page};
use rectunion::formats::Import;

use crate::cli::failure::Failure;
use crate::cli::terminal::{printable, warn};
use crate::page_matching;

/// What to compare.
pub struct Paired {
    /// Those of the planes, if they are pages.
    pub names: Option<Vec<String>>,
    pub planes: Vec<[Drawing; 2]>,
}

/// A page that one file lacks is empty there. `chosen` names the pages to keep, if not all.
pub fn paired(
    files: &[String; 2],
    imports: [Import; 2],
    chosen: &[String],
) -> Result<Paired, Failure> {
    let is_chosen = |page: &Page, name: &String| page.name == *name || page.title() == name;
    let all = imports
        .iter()
        .flat_map(|it| &it.pages)
        .flat_map(|it| it.pages.iter());
    if let Some(missing) = chosen
        .iter()
        .find(|name| !all.clone().any(|it| is_chosen(it, name)))
    {
        return Err(Failure::Data(format!(
            "neither file has a page \"{}\"",
            printable(missing)
        )));
    }
    let is_kept = |page: &Page| chosen.is_empty() || chosen.iter().any(|it| is_chosen(page, it));
    let [Some(a), Some(b)] = imports.each_ref().map(|it| it.pages.as_ref()) else {
        let only = |file: &str, import: Import| {
            let Some(paged) = import.pages else {
                return Ok(import.drawing);
            };
            match Vec::from_iter((0..paged.pages.len()).filter(|&it| is_kept(&paged.pages[it])))[..]
            {
                [index] => Ok(paged.drawing(index)),
                _ => Err(Failure::Data(format!(
                    "{file} has pages and the other file has none; --page chooses one"
                ))),
            }
        };
        let [a, b] = imports;
        return Ok(Paired {
            names: None,
            planes: vec![[only(&files[0], a)?, only(&files[1], b)?]],
        });
    };

    let mut pairs = Vec::from_iter((0..a.pages.len()).map(|it| [Some(it), None]));
    for (in_b, in_a) in page_matching::matches(&a.pages, &b.pages)
        .into_iter()
        .enumerate()
    {
        match in_a {
            Some(in_a) => pairs[in_a][1] = Some(in_b),
            None => pairs.push([None, Some(in_b)]),
        }
    }
    if pairs.iter().all(|it| it.contains(&None)) && !a.pages.is_empty() && !b.pages.is_empty() {
        warn(
            &files[1],
            "none of its pages has the name of one in the other file, so the two share nothing",
        );
    }
    let (mut names, mut planes) = (Vec::new(), Vec::new());
    for [in_a, in_b] in pairs {
        let pages = Vec::from_iter(
            in_a.map(|it| &a.pages[it])
                .into_iter()
                .chain(in_b.map(|it| &b.pages[it])),
        );
        if pages.iter().any(|it| is_kept(it)) {
            names.push(pages[0].name.clone());
            planes.push(
                [(a, in_a), (b, in_b)]
                    .map(|(paged, index)| paged.filled(index.unwrap_or(usize::MAX)).0),
            );
        }
    }
    Ok(Paired {
        names: Some(names),
        planes,
    })
}

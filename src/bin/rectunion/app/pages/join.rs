//! Adding another file's pages to a document's, as new layers.

use std::collections::HashMap;
use std::sync::Arc;

use rectunion::Error;
use rectunion::document::{Page, PagedDrawing};
use rectunion::geometry::Decimal;

use super::edit::unused_name;
use crate::app::colors::distinct_color;
use crate::app::text::{count, imported_name};
use crate::page_matching;

/// Pages that only the other file has come last. Returns what there is to tell.
pub fn join(
    own: &mut PagedDrawing,
    mut other: PagedDrawing,
    file: &str,
) -> Result<Vec<String>, Error> {
    let mut notices = Vec::from_iter(share_grid(own, &mut other)?);
    let has_one_layer = other.layers().len() == 1;
    let mut layers = HashMap::new();
    for (layer, style) in other.layers() {
        let mut style = style.clone();
        style.name = imported_name(file, &style, has_one_layer);
        style.color = distinct_color(own.layers().len());
        layers.insert(layer, own.add_layer(style));
    }
    own.picture_folders.append(&mut other.picture_folders);

    let kind = if other.pages.iter().any(|it| it.image.is_some()) {
        "image"
    } else {
        "page"
    };
    let before = own.pages.len();
    let matches = page_matching::matches(&own.pages, &other.pages);
    let shared = matches.iter().flatten().count();
    let mut resized = Vec::new();
    for (page, place) in other.pages_mut().drain(..).zip(matches) {
        let mut page = Arc::unwrap_or_clone(page);
        page.parts
            .retain_mut(|part| layers.get(&part.layer).map(|&it| part.layer = it).is_some());
        if let Some(image) = &mut page.image {
            image
                .in_fractions
                .retain_mut(|layer| layers.get(layer).map(|&it| *layer = it).is_some());
        }
        match place {
            Some(place) => resized.extend(merge(Arc::make_mut(&mut own.pages_mut()[place]), page)),
            None => own.pages_mut().push(page.into()),
        }
    }
    if own.pages[0].name.is_empty() {
        let name = unused_name(own, "Page", 1);
        Arc::make_mut(&mut own.pages_mut()[0]).name = name;
    }

    if shared != before {
        notices.push(format!(
            "{file} has {} of the {} {kind}s",
            count(shared),
            count(before)
        ));
    }
    if own.pages.len() > before {
        let more = count(own.pages.len() - before);
        notices.push(format!(
            "The {kind}s that only {file} has come last: {more}"
        ));
    }
    if let Some(first) = resized.first() {
        notices.push(format!(
            "{file} states other sizes for some images ({}), so the boxes there are not to one scale. {first}",
            count(resized.len())
        ));
    }
    Ok(notices)
}

/// Says how the two sizes of the image differ, if they do.
fn merge(own: &mut Page, mut other: Page) -> Option<String> {
    own.parts.append(&mut other.parts);
    own.scale_is_unknown |= other.scale_is_unknown;
    own.underlay = own.underlay.take().or(other.underlay);
    let mut other = other.image?;
    let image = own.image.get_or_insert_default();
    image.in_fractions.append(&mut other.in_fractions);
    image.file = image.file.take().or(other.file);
    image.size = image.size.or(other.size);
    let sizes = [image.size?, other.size?];
    let [before, after] = sizes.map(|[width, height]| format!("{width} × {height}"));
    (before != after).then(|| format!("{} has {before} pixels, and it states {after}", own.title()))
}

/// Converts the other file to the document's unit, and gives both the finer grid.
fn share_grid(own: &mut PagedDrawing, other: &mut PagedDrawing) -> Result<Option<String>, Error> {
    let factor = other
        .settings
        .factor_to(&own.settings)
        .unwrap_or(Decimal::from(1));
    let grid = own.settings.grid.max(other.settings.grid.scaled(factor));
    own.rescale(Decimal::from(1), grid)?;
    other.rescale(factor, grid)?;
    if own.settings.unit.is_none() {
        own.settings.unit.clone_from(&other.settings.unit);
    }
    let [from, to] = [&other.settings, &own.settings].map(|it| it.unit.as_deref());
    Ok(from
        .zip(to)
        .filter(|(from, to)| from != to)
        .map(|(from, to)| match other.settings.factor_to(&own.settings) {
            Some(_) => format!("Converted from {from} to {to}"),
            None => format!("Numbers in {from} were taken as they are, and now count as {to}"),
        }))
}

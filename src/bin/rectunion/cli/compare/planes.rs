//! Comparing two drawings, and adding up the comparisons of several pages.

use std::borrow::{Borrow, Cow};
use std::collections::HashMap;

use rectunion::Census;
use rectunion::batch::Pair;
use rectunion::document::{Drawing, Layer};

use super::report::{Comparison, LayerComparison, Presence};
use crate::cli::choice;
use crate::cli::failure::Failure;
use crate::sources::skipped_in;

pub fn compare([a, b]: &[impl Borrow<Drawing>; 2]) -> Result<Comparison, rectunion::Error> {
    let drawings = [solid(a.borrow())?, solid(b.borrow())?];
    let mut names = Vec::new();
    let mut by_name: HashMap<&str, [Vec<&Layer>; 2]> = HashMap::new();
    for (file, drawing) in drawings.iter().enumerate() {
        for layer in &drawing.layers {
            let sets = by_name.entry(&layer.style.name).or_insert_with(|| {
                names.push(&*layer.style.name);
                Default::default()
            });
            sets[file].push(layer);
        }
    }
    let compare_layer = |name: &str| {
        let [a, b] = &by_name[name];
        let presence = match (a.is_empty(), b.is_empty()) {
            (false, true) => Presence::OnlyA,
            (true, false) => Presence::OnlyB,
            _ => Presence::Both,
        };
        let skipped = [a, b].map(|layers| skipped_in(layers.iter().copied()));
        let [a, b] = [a, b].map(|layers| Vec::from_iter(layers.iter().map(|it| &it.rects[..])));
        let census = Pair::of_layers(&a, &b).census();
        LayerComparison {
            name: name.to_owned(),
            presence,
            census,
            skipped,
        }
    };
    let layers: Vec<_> = names.into_iter().map(compare_layer).collect();
    let [a, b] = drawings
        .each_ref()
        .map(|drawing| choice::layers(drawing, None));
    let total = match &layers[..] {
        [only] => only.census,
        _ => Pair::of_layers(&a, &b).census(),
    };
    Ok(Comparison { total, layers })
}

/// Layers are added up by their names.
pub fn sum(pages: &[Comparison]) -> Result<Comparison, Failure> {
    let add = |sum: &mut Census, more| {
        let cause = "the pages' areas are too large to add up; --decimals rounds them";
        *sum = sum
            .checked_add(more)
            .ok_or_else(|| Failure::Data(cause.to_owned()))?;
        Ok::<(), Failure>(())
    };
    let mut sum = Comparison {
        total: Census::default(),
        layers: Vec::new(),
    };
    let mut places = HashMap::new();
    for page in pages {
        add(&mut sum.total, page.total)?;
        for layer in &page.layers {
            let place = *places.entry(&layer.name).or_insert(sum.layers.len());
            let Some(known) = sum.layers.get_mut(place) else {
                sum.layers.push(layer.clone());
                continue;
            };
            add(&mut known.census, layer.census)?;
            known.skipped =
                [0, 1].map(|side| known.skipped[side].saturating_add(layer.skipped[side]));
            if known.presence != layer.presence {
                known.presence = Presence::Both;
            }
        }
    }
    Ok(sum)
}

/// The same region without cut-outs and openings.
fn solid(drawing: &Drawing) -> Result<Cow<'_, Drawing>, rectunion::Error> {
    match drawing.is_all_solid() {
        true => Ok(Cow::Borrowed(drawing)),
        false => drawing.with_cut_outs_applied().map(Cow::Owned),
    }
}

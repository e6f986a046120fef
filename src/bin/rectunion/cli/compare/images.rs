//! Matching the images of two files, which each format names in its own way.

use std::collections::HashMap;

use rectunion::formats::Import;

use crate::picture::stem;

/// Gives B's layers the names of A's that annotate the same pictures. Says whether any changed.
pub fn match_by_picture([a, b]: &mut [Import; 2]) -> bool {
    if !a.layers_are_images || !b.layers_are_images {
        return false;
    }
    let (Some(in_a), Some(in_b)) = (layers_by_stem(a), layers_by_stem(b)) else {
        return false;
    };
    // Shared names are trusted, unless both files say which picture each stands for.
    let names_in_a: Vec<&str> = names(a).collect();
    let taken: HashMap<&str, usize> = names_in_a.iter().copied().zip(0..).collect();
    let shares_names = names(b).any(|name| taken.contains_key(name));
    let shares_pictures = in_b.keys().any(|stem| in_a.contains_key(stem));
    if !shares_pictures || shares_names && !(has_every_picture(a) && has_every_picture(b)) {
        return false;
    }
    let new_name = |name: &str| match in_a.get(stem(picture(b, name))) {
        Some(&layer) => names_in_a[layer].to_owned(),
        // Its name is that of another picture in A.
        None if taken.contains_key(name) => picture(b, name).to_owned(),
        None => name.to_owned(),
    };
    let new_names: Vec<String> = names(b).map(new_name).collect();
    let is_changed = names(b).ne(&new_names);
    for (layer, name) in b.drawing.layers.iter_mut().zip(new_names) {
        layer.style.name = name;
    }
    is_changed
}

fn names(import: &Import) -> impl Iterator<Item = &str> {
    (import.drawing.layers.iter()).map(|layer| layer.style.name.as_str())
}

fn picture<'a>(import: &'a Import, layer: &'a str) -> &'a str {
    import.images.get(layer).map_or(layer, String::as_str)
}

fn has_every_picture(import: &Import) -> bool {
    names(import).all(|name| import.images.contains_key(name))
}

/// `None` if two layers have one stem, as pictures in several folders may.
fn layers_by_stem(import: &Import) -> Option<HashMap<&str, usize>> {
    let stems = names(import).map(|name| stem(picture(import, name)));
    let layers: HashMap<&str, usize> = stems.zip(0..).collect();
    (layers.len() == import.drawing.layers.len()).then_some(layers)
}

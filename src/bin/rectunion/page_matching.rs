//! Matching the pages of two files. Each format names images in its own way, so the names of their
//! pictures count for more than their own.

use std::collections::HashMap;
use std::sync::Arc;

use rectunion::document::Page;

use crate::picture::stem;

/// For each of the `other` pages, the index of the same one among `own`. None is matched twice.
pub fn matches(own: &[Arc<Page>], other: &[Arc<Page>]) -> Vec<Option<usize>> {
    if let ([only], [_]) = (own, other)
        && only.image.is_some()
    {
        return vec![Some(0)];
    }
    let by_name: HashMap<_, _> = own.iter().map(|it| &*it.name).zip(0..).collect();
    let mut by_stem = HashMap::new();
    for (index, page) in own.iter().enumerate().filter(|(_, it)| it.image.is_some()) {
        // Pictures in several folders may share a name, which then tells nothing.
        by_stem
            .entry(stem_of(page))
            .and_modify(|it| *it = None)
            .or_insert(Some(index));
    }
    let mut is_free = vec![true; own.len()];
    let mut take = |index: &usize| std::mem::take(&mut is_free[*index]);
    let named = |page: &Page| {
        let index: usize = *by_name.get(&*page.name)?;
        let may_be = file_of(page).is_none() || file_of(&own[index]).is_none();
        (may_be || stem_of(page) == stem_of(&own[index])).then_some(index)
    };
    let mut found = Vec::from_iter(other.iter().map(|page| named(page).filter(&mut take)));
    for (found, page) in found.iter_mut().zip(other).filter(|(it, _)| it.is_none()) {
        *found = by_stem
            .get(stem_of(page))
            .copied()
            .flatten()
            .filter(&mut take);
    }
    found
}

/// Its picture's name, or else its own, without the folders and the extension.
pub fn stem_of(page: &Page) -> &str {
    stem(file_of(page).unwrap_or(&page.name))
}

fn file_of(page: &Page) -> Option<&str> {
    page.image.as_ref()?.file.as_deref()
}

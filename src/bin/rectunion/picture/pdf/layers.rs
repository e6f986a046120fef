//! A PDF's own layers, which it calls optional content, and which of them it opens with.

use std::collections::HashSet;

use hayro::hayro_syntax::object::dict::keys::{
    BASE_STATE, D, NAME, OCGS, OCMD, OCPROPERTIES, OFF, ON, P, TYPE,
};
use hayro::hayro_syntax::object::{self, Array, Dict, Name, ObjectIdentifier};
use hayro::hayro_syntax::xref::XRef;

pub struct Layers {
    off: HashSet<ObjectIdentifier>,
}

impl Layers {
    pub fn of(objects: &XRef) -> Self {
        let catalog: Dict<'_> = objects.get(objects.root_id()).unwrap_or_default();
        let properties: Dict<'_> = catalog.get(OCPROPERTIES).unwrap_or_default();
        let view: Dict<'_> = properties.get(D).unwrap_or_default();
        let ids = |dict, key| groups(dict, key).into_iter().filter_map(|it| it.obj_id());
        let mut off = HashSet::new();
        if view.get::<Name<'_>>(BASE_STATE).as_deref() == Some(OFF) {
            let on: HashSet<_> = ids(&view, ON).collect();
            off.extend(ids(&properties, OCGS).filter(|it| !on.contains(it)));
        }
        off.extend(ids(&view, OFF));
        Self { off }
    }

    /// If what belongs to a layer, or to a rule over several, is hidden: the names of those of
    /// them that are off.
    pub fn hiding(&self, owner: &Dict<'_>) -> Option<Vec<String>> {
        let groups = match owner.get::<Name<'_>>(TYPE).as_deref() {
            Some(OCMD) => groups(owner, OCGS),
            _ => vec![owner.clone()],
        };
        let is_off = |group: &&Dict<'_>| group.obj_id().is_some_and(|it| self.off.contains(&it));
        let off: Vec<_> = groups.iter().filter(is_off).map(name).collect();
        let is_hidden = match owner.get::<Name<'_>>(P).as_deref() {
            Some(b"AllOn") => !off.is_empty(),
            Some(b"AnyOff") => off.is_empty(),
            Some(b"AllOff") => off.len() < groups.len(),
            _ => off.len() == groups.len(),
        };
        (is_hidden && !groups.is_empty()).then_some(off)
    }
}

/// An entry that is one layer, or a list of them.
fn groups<'a>(dict: &Dict<'a>, key: &[u8]) -> Vec<Dict<'a>> {
    match dict.get::<Array<'a>>(key) {
        Some(list) => list.iter().collect(),
        None => dict.get(key).into_iter().collect(),
    }
}

fn name(group: &Dict<'_>) -> String {
    let name = group.get::<object::String<'_>>(NAME);
    // Without a byte-order mark it is in the PDF's own encoding, whose letters are those of this.
    let (name, ..) =
        encoding_rs::WINDOWS_1252.decode(name.as_ref().map_or(&[], |it| it.as_bytes()));
    name.into_owned()
}

//! Finding what the renderer leaves out of a page without a warning.

use std::collections::HashSet;

use hayro::hayro_syntax::content::TypedIter;
use hayro::hayro_syntax::content::ops::TypedInstruction;
use hayro::hayro_syntax::object::dict::keys::{
    ANNOTS, AP, BBOX, BORDER, BS, CONTENTS, F, FORM, HEIGHT, IC, IMAGE, OC, RESOURCES, SUBTYPE, V,
    W, WIDTH,
};
use hayro::hayro_syntax::object::{
    self, Array, Dict, MaybeRef, Name, Object, ObjectIdentifier, Stream,
};
use hayro::hayro_syntax::page::{Page, Resources};
use hayro::hayro_syntax::xref::XRef;

use super::gaps::{Gap, Gaps};
use super::layers::Layers;

/// An annotation's flags Hidden and NoView.
const NOT_ON_SCREEN: u32 = 1 << 1 | 1 << 5;

/// Notes damaged parts, hidden layers and annotations that cannot be drawn. Returns the
/// annotations that lie on hidden layers.
pub fn check(page: &Page<'_>, gaps: &Gaps) -> Vec<ObjectIdentifier> {
    let checker = Checker {
        objects: page.xref(),
        layers: Layers::of(page.xref()),
        gaps,
    };
    checker.check_streams(page);
    let mut forms = checker.check_operations(page.typed_operations(), page.resources());
    let mut seen = HashSet::new();
    while let Some((form, resources)) = forms.pop() {
        if seen.insert(form.obj_id()) {
            match form.decoded_data() {
                Ok(data) => {
                    forms.extend(checker.check_operations(TypedIter::new(&data), &resources))
                }
                Err(_) => gaps.note(Gap::Part),
            }
        }
    }
    checker.check_annotations(page)
}

struct Checker<'a> {
    objects: &'a XRef,
    layers: Layers,
    gaps: &'a Gaps,
}

impl Checker<'_> {
    fn check_streams(&self, page: &Page<'_>) {
        let parts: Vec<_> = match page.raw().get::<Array<'_>>(CONTENTS) {
            Some(list) => list.raw_iter().filter_map(|it| it.as_obj_ref()).collect(),
            None => page.raw().get_ref(CONTENTS).into_iter().collect(),
        };
        for part in parts {
            let stream = self.objects.get::<Stream<'_>>(part.into());
            if stream.is_none_or(|it| it.decoded_data().is_err()) {
                self.gaps.note(Gap::Part);
            }
        }
    }

    /// Returns the forms that they draw, which are lists of operations too.
    fn check_operations<'a>(
        &self,
        mut operations: TypedIter<'_>,
        resources: &Resources<'a>,
    ) -> Vec<(Stream<'a>, Resources<'a>)> {
        let mut forms = Vec::new();
        let mut drawn = HashSet::new();
        while let Some(operation) = operations.next() {
            match operation {
                TypedInstruction::XObject(name) if drawn.insert(name.0.to_vec()) => {
                    let form = self.check_object(resources.get_x_object(name.0));
                    forms.extend(form.map(|form| {
                        let own = form.dict().get(RESOURCES).map(Resources::new);
                        (form, own.unwrap_or_else(|| resources.clone()))
                    }));
                }
                TypedInstruction::BeginMarkedContentWithProperties(mark) => {
                    if let Object::Name(name) = mark.1 {
                        self.is_hidden(resources.properties.get(name));
                    }
                }
                TypedInstruction::Shading(name) if resources.get_shading(name.0).is_none() => {
                    self.gaps.note(Gap::Part);
                }
                _ => {}
            }
        }
        forms
    }

    /// Returns it if it is a form that is shown.
    fn check_object<'a>(&self, object: Option<Stream<'a>>) -> Option<Stream<'a>> {
        let dict = object
            .as_ref()
            .map(Stream::dict)
            .cloned()
            .unwrap_or_default();
        let has_side = |side| dict.get::<u32>(side).is_some_and(|it| it > 0);
        match dict.get::<Name<'_>>(SUBTYPE).as_deref() {
            _ if self.is_hidden(dict.get(OC)) => {}
            Some(FORM) if dict.get::<[f32; 4]>(BBOX).is_some() => return object,
            Some(IMAGE) if has_side(WIDTH) && has_side(HEIGHT) => {}
            _ => self.gaps.note(Gap::Part),
        }
        None
    }

    fn check_annotations(&self, page: &Page<'_>) -> Vec<ObjectIdentifier> {
        let mut hidden = Vec::new();
        let list = page.raw().get::<Array<'_>>(ANNOTS);
        for entry in list.iter().flat_map(Array::raw_iter) {
            let id = entry.as_obj_ref().map(ObjectIdentifier::from);
            let annotation = match entry {
                MaybeRef::Ref(reference) => self.objects.get(reference.into()),
                MaybeRef::NotRef(object) => object.into_dict(),
            };
            let is_on_screen = |it: &Dict<'_>| it.get::<u32>(F).unwrap_or(0) & NOT_ON_SCREEN == 0;
            let Some(annotation) = annotation.filter(is_on_screen) else {
                continue;
            };
            let kind = annotation.get::<Name<'_>>(SUBTYPE);
            let kind = kind.as_ref().map_or("", Name::as_str);
            if self.is_hidden(annotation.get(OC)) {
                hidden.extend(id);
            } else if annotation.get::<Dict<'_>>(AP).is_none() && leaves_a_mark(&annotation, kind) {
                self.gaps.note_named(Gap::Annotation, kind);
            }
        }
        hidden
    }

    /// Whether what belongs to this layer is hidden. Notes it if so.
    fn is_hidden(&self, layer: Option<Dict<'_>>) -> bool {
        let names = layer.and_then(|it| self.layers.hiding(&it));
        for name in names.iter().flatten() {
            self.gaps.note_named(Gap::Layer, name);
        }
        names.is_some()
    }
}

/// Whether a viewer that makes up its appearance would draw anything that is part of the plan.
fn leaves_a_mark(annotation: &Dict<'_>, kind: &str) -> bool {
    match kind {
        "Link" | "Popup" => false,
        "Widget" => {
            (annotation.get::<object::String<'_>>(V)).is_some_and(|it| !it.as_bytes().is_empty())
        }
        // CAD programs lay such a box, with no border, over each text so that it can be searched.
        "Square" | "Circle" => {
            let styled = annotation
                .get::<Dict<'_>>(BS)
                .and_then(|it| it.get::<f32>(W));
            let plain = || annotation.get::<Array<'_>>(BORDER)?.iter::<f32>().nth(2);
            styled.or_else(plain) != Some(0.0) || annotation.contains_key(IC)
        }
        _ => true,
    }
}

//! Which states of the document are safe to drop.

use std::collections::HashSet;

use rectunion::document::{LayerStyle, Revision, Scene};

/// The state as opened or last saved, and those that only show other layers or pages, or fade the picture.
/// The default has none.
#[derive(Default)]
pub struct SavedState {
    revisions: HashSet<Revision>,
    /// The scene of the last frame, if that was one of them.
    latest: Option<Scene>,
}

impl SavedState {
    pub fn at(revision: Revision) -> Self {
        Self {
            revisions: HashSet::from([revision.on_any_page()]),
            latest: None,
        }
    }

    pub fn includes(&self, scene: &Scene) -> bool {
        self.revisions.contains(&scene.revision().on_any_page())
            || (self.latest.as_ref()).is_some_and(|saved| differs_only_in_view(saved, scene))
    }

    pub fn follow(&mut self, scene: &Scene) {
        self.latest = self.includes(scene).then(|| scene.clone());
        self.revisions
            .extend(self.latest.iter().map(|it| it.revision().on_any_page()));
    }
}

fn differs_only_in_view(a: &Scene, b: &Scene) -> bool {
    let shown = |(layer, style): (_, &LayerStyle)| {
        let mut style = style.clone();
        style.visible = true;
        (layer, style)
    };
    let settings = |scene: &Scene| {
        let mut settings = scene.settings().clone();
        if let Some(underlay) = &mut settings.underlay {
            underlay.visible = true;
            underlay.opacity = 100;
        }
        settings
    };
    a.is_on_page_of(b)
        && a.pages() == b.pages()
        && a.picture_folders() == b.picture_folders()
        && settings(a) == settings(b)
        && a.changes_since(b).next().is_none()
        && a.layers().map(shown).eq(b.layers().map(shown))
}

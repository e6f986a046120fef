//! What a host changes through its trait: edits, colours, labels, keys and the menu.

use std::collections::HashMap;

use egui::{Color32, Event, Key, Modifiers, Painter, PointerButton, Pos2, Ui};
use egui_kittest::kittest::Queryable;
use rectunion::canvas::{
    Action, Edit, EditKind, Host, KeyCommand, Keys, Menu, Projection, Tool, Viewpoint,
};
use rectunion::document::{Document, Scene, Shape};
use rectunion::{Rect, RectId};

use super::rig::{Rig, rect};

const BOX: [i64; 4] = [40, 40, 80, 60];
const PAGE: [i64; 4] = [20, 20, 120, 100];

#[derive(Default)]
pub struct Hooks {
    refuses: bool,
    asked: Vec<(EditKind, Vec<Shape>)>,
    colors: HashMap<RectId, Color32>,
    has_own_keys: bool,
    has_no_menu: bool,
    /// Where the origin and the shapes were, in each frame that was painted.
    painted: Vec<(Pos2, Option<Rect>)>,
}

impl Host for Hooks {
    fn adjust(&mut self, edit: &Edit<'_>) -> Option<Rect> {
        self.asked
            .push((edit.kind(), edit.shapes().take(3).collect()));
        let [x0, y0, x1, y1] = PAGE;
        let page = edit.grid().rect(x0, y0, x1, y1).ok()?;
        edit.kept_inside(page).filter(|_| !self.refuses)
    }

    fn color(&self, shape: &Shape) -> Option<Color32> {
        self.colors.get(&shape.id()).copied()
    }

    fn label(&self, shape: &Shape) -> Option<String> {
        self.color(shape).map(|_| "Ours\nand more".to_owned())
    }

    fn keys(&self, keys: &mut Keys) {
        if self.has_own_keys {
            keys.clear();
            keys.bind(Modifiers::NONE, Key::X, Action::Delete);
            keys.bind(Modifiers::NONE, Key::L, KeyCommand::Nudge([5, 0]));
        }
    }

    fn has_menu(&self) -> bool {
        !self.has_no_menu
    }

    fn menu(&mut self, ui: &mut Ui, menu: &mut Menu<'_>) {
        menu.action(ui, Action::Delete);
        if ui.button("Name it").clicked() {
            let id = menu.under()[0];
            menu.edit(1, move |draft| draft.document.rename(id, "named"));
        }
    }

    fn paint_over(&mut self, _: &Painter, projection: &Projection, scene: &Scene) {
        (self.painted).push((projection.to_screen([0.0; 2]), scene.visible_bounds()));
    }
}

fn hosted(rects: &[[i64; 4]]) -> Rig {
    let mut rig = Rig::new(rects);
    rig.host().hooks = Some(Hooks::default());
    rig.host().document.clear_history();
    rig.step();
    rig
}

fn hooks(rig: &mut Rig) -> &mut Hooks {
    rig.host().hooks.as_mut().unwrap()
}

#[track_caller]
fn assert_never_painted_outside(rig: &mut Rig) {
    let mut painted = hooks(rig).painted.iter().filter_map(|(_, bounds)| *bounds);
    assert!(painted.all(|bounds| rect(PAGE).contains(bounds)));
}

fn paste(rig: &mut Rig, text: &str) {
    rig.send(Event::Paste(text.to_owned())).settle();
}

#[test]
fn a_drag_is_adjusted_before_it_is_painted_and_is_one_step() {
    let mut rig = hosted(&[BOX]);
    rig.drag([60, 50], [190, 5]);
    assert_eq!(rig.rects(), [[80, 20, 120, 40]]);
    // Through the opposite side, and off the page.
    rig.drag([120, 30], [5, 30]);
    assert_eq!(rig.rects(), [[20, 20, 80, 40]]);
    rig.key(Modifiers::COMMAND, Key::Z)
        .key(Modifiers::COMMAND, Key::Z);
    assert_eq!(rig.rects(), [BOX]);
    assert!(!rig.host().document.can_undo());

    rig.key(Modifiers::NONE, Key::R)
        .press([150, 120])
        .hover([140, 110]);
    assert_eq!(rig.rects().len(), 1);
    rig.hover([100, 90]).release();
    assert!(rig.rects().contains(&[100, 90, 120, 100]));
    assert_never_painted_outside(&mut rig);
}

#[test]
fn keys_pastes_and_typed_sizes_are_adjusted() {
    let mut rig = hosted(&[[77, 40, 117, 60]]);
    rig.host().canvas.options_mut().typing = true;
    rig.click([90, 50]).key(Modifiers::SHIFT, Key::ArrowRight);
    assert_eq!(rig.rects(), [[80, 40, 120, 60]]);
    rig.key(Modifiers::NONE, Key::ArrowRight)
        .key(Modifiers::COMMAND, Key::Z);
    assert!(
        !rig.host().document.can_undo(),
        "a nudge that went nowhere is no step"
    );

    rig.send(Event::Text("9".into()))
        .send(Event::Text("0 x 10".into()));
    rig.key(Modifiers::NONE, Key::Enter).settle();
    assert_eq!(rig.rects(), [[77, 50, 120, 60]]);

    paste(&mut rig, "500,500,510,520\n510,500,530,510\n");
    assert_eq!(
        rig.host().canvas.selection().bounds(),
        Some(rect([90, 80, 120, 100]))
    );
    paste(&mut rig, "0,0,500,500\n");
    assert_eq!(rig.rects().len(), 3);
    assert_never_painted_outside(&mut rig);
    paste(&mut rig, "0,0,0.5,0.5\n");
    assert_eq!(
        rig.host().canvas.selection().bounds(),
        Some(rect([200, 200, 205, 205]))
    );
}

#[test]
fn a_refused_edit_of_any_kind_leaves_no_trace() {
    let mut rig = hosted(&[BOX, [90, 70, 100, 80]]);
    rig.host().canvas.options_mut().typing = true;
    hooks(&mut rig).refuses = true;
    rig.host().changes.clear();
    let revision = rig.host().document.scene().revision();
    let ctx = rig.harness.ctx.clone();
    let mut check = |kind, edit: &dyn Fn(&mut Rig)| {
        rig.key(Modifiers::NONE, Key::Escape)
            .click([150, 130])
            .click([60, 50]);
        hooks(&mut rig).asked.clear();
        edit(&mut rig);
        rig.settle();
        let asked = &hooks(&mut rig).asked;
        assert!(!asked.is_empty() && asked.iter().all(|it| it.0 == kind && it.1.len() == 1));
        assert_eq!(rig.host().document.scene().revision(), revision, "{kind:?}");
        assert!(rig.host().changes.is_empty() && !rig.host().document.can_undo());
    };
    check(EditKind::Move, &|rig| _ = rig.drag([60, 50], [70, 70]));
    check(EditKind::Move, &|rig| {
        _ = rig.key(Modifiers::NONE, Key::ArrowUp)
    });
    check(EditKind::Resize, &|rig| _ = rig.drag([80, 60], [90, 70]));
    check(EditKind::Copy, &|rig| {
        rig.hold(Modifiers::ALT)
            .drag([60, 50], [70, 70])
            .hold(Modifiers::NONE);
    });
    check(EditKind::Copy, &|rig| {
        _ = rig.key(Modifiers::COMMAND, Key::D)
    });
    check(EditKind::Copy, &|rig| paste(rig, "30,30,35,35\n"));
    check(EditKind::Draw, &|rig| {
        _ = rig.key(Modifiers::NONE, Key::R).drag([30, 70], [50, 90])
    });
    check(EditKind::Remove, &|rig| {
        _ = rig.key(Modifiers::NONE, Key::Delete)
    });
    check(EditKind::Remove, &|rig| _ = rig.send(Event::Cut));
    check(EditKind::Restack, &|rig| {
        _ = rig.key(Modifiers::NONE, Key::PageUp)
    });
    check(EditKind::Rename, &|rig| {
        rig.key(Modifiers::NONE, Key::F2)
            .send(Event::Text("new".into()));
        rig.key(Modifiers::NONE, Key::Enter);
        assert_eq!(hooks(rig).asked[0].1[0].name(), Some("new"));
    });
    check(EditKind::Remove, &|rig| {
        let host = rig.host();
        host.canvas
            .request(&ctx, Action::Delete, &mut host.document);
        rig.step();
    });
    check(EditKind::Remove, &|rig| {
        let host = rig.host();
        let hooks = host.hooks.as_mut().unwrap();
        (host.canvas).perform_with(&ctx, Action::Delete, &mut host.document, hooks);
    });
}

#[test]
fn a_refused_drag_stays_where_it_was_last_allowed() {
    let mut rig = hosted(&[BOX]);
    rig.press([60, 50]).hover([70, 60]);
    hooks(&mut rig).refuses = true;
    rig.hover([80, 70]).release();
    assert_eq!(rig.rects(), [[50, 50, 90, 70]]);
}

fn crowd(count: i64) -> Vec<[i64; 4]> {
    let corners = (0..count).map(|at| [30 + at % 60, 30 + at / 60 % 50]);
    corners.map(|[x, y]| [x, y, x + 1, y + 1]).collect()
}

#[test]
fn large_edits_are_adjusted_and_refused_too() {
    let mut rig = hosted(&crowd(12_000));
    let bounds = |rig: &mut Rig| rig.settle().host().document.scene().visible_bounds();
    rig.click([5, 5]).key(Modifiers::COMMAND, Key::A).settle();
    rig.drag([60, 55], [87, 150]);
    assert_eq!(bounds(&mut rig), Some(rect([57, 50, 117, 100])));
    rig.key(Modifiers::SHIFT, Key::ArrowRight);
    assert_eq!(bounds(&mut rig), Some(rect([60, 50, 120, 100])));
    hooks(&mut rig).refuses = true;
    rig.key(Modifiers::NONE, Key::Delete).settle();
    assert_eq!(rig.rects().len(), 12_000);
    assert_never_painted_outside(&mut rig);
}

#[test]
fn an_unrecorded_edit_during_a_drag_outlives_its_undo() {
    let mut rig = hosted(&[BOX]);
    rig.press([60, 50]).hover([70, 60]);
    let document = &mut rig.host().document;
    let layer = document.scene().top_layer();
    document
        .without_undo(|it| it.insert(layer, rect([0, 0, 5, 5])))
        .unwrap();
    rig.hover([80, 70])
        .release()
        .key(Modifiers::COMMAND, Key::Z);
    assert_eq!(rig.rects(), [BOX, [0, 0, 5, 5]]);
    assert!(!rig.host().document.can_undo());
}

#[test]
fn a_sparse_view_has_the_hosts_colours_and_labels_at_once() {
    let mut rig = hosted(&[BOX, [90, 70, 110, 90]]);
    let shown = |rig: &mut Rig| {
        let mut shown = (false, Vec::new());
        for shape in &rig.step().harness.output().shapes {
            match &shape.shape {
                egui::Shape::Mesh(mesh) => {
                    let is_green = |it: Color32| it.g() > 0 && it.r() == 0 && it.b() == 0;
                    shown.0 |= mesh.vertices.iter().any(|it| is_green(it.color));
                }
                egui::Shape::Text(text) => shown.1.push(text.galley.text().to_owned()),
                _ => {}
            }
        }
        (
            shown.0,
            shown
                .1
                .windows(2)
                .any(|lines| lines == ["Ours", "and more"]),
        )
    };
    assert_eq!(shown(&mut rig), (false, false));
    let id = rig.ids[0];
    hooks(&mut rig).colors.insert(id, Color32::GREEN);
    assert_eq!(shown(&mut rig), (true, true));
}

#[test]
fn the_host_paints_with_this_frames_view() {
    let mut rig = hosted(&[BOX]);
    rig.host().canvas.look_at(rect([500, 500, 900, 900]));
    rig.step();
    let origin = hooks(&mut rig).painted.last().unwrap().0;
    assert!(origin.distance(rig.at([0, 0])) < 0.01);
}

#[test]
fn the_host_chooses_the_keys() {
    let mut rig = hosted(&[BOX]);
    hooks(&mut rig).has_own_keys = true;
    rig.click([60, 50]);
    for key in [Key::Delete, Key::R, Key::ArrowLeft, Key::Escape] {
        rig.key(Modifiers::NONE, key);
    }
    rig.send(Event::Cut);
    paste(&mut rig, "30,30,35,35\n");
    assert_eq!(
        (rig.rects(), rig.host().canvas.tool()),
        (vec![BOX], Tool::Select)
    );
    rig.click([60, 50]).key(Modifiers::NONE, Key::L);
    assert_eq!(rig.rects(), [[45, 40, 85, 60]]);
    rig.key(Modifiers::NONE, Key::X);
    assert!(rig.rects().is_empty());
}

#[test]
fn the_host_fills_the_menu_or_has_none() {
    let mut rig = hosted(&[BOX]);
    let open = |rig: &mut Rig| {
        rig.hover([60, 50]).button(PointerButton::Secondary, true);
        rig.button(PointerButton::Secondary, false).step();
    };
    hooks(&mut rig).has_own_keys = true;
    open(&mut rig);
    rig.harness.get_by_label("Delete X");
    assert!(rig.harness.query_by_label_contains("Duplicate").is_none());
    rig.harness.get_by_label("Name it").click();
    let id = rig.step().ids[0];
    assert_eq!(
        rig.host().document.scene().get(id).unwrap().name(),
        Some("named")
    );

    hooks(&mut rig).has_no_menu = true;
    open(&mut rig);
    assert!(!egui::Popup::is_any_open(&rig.harness.ctx));
}

#[test]
fn a_viewpoint_can_be_restored_in_another_document_and_far_from_zero() {
    const FAR: i64 = 1 << 60;
    let mut rig = hosted(&[]);
    rig.host()
        .canvas
        .look_at(rect([FAR, -FAR, FAR + 31, 20 - FAR]));
    let before = rig.step().at([FAR, -FAR]);
    let viewpoint = rig.host().canvas.viewpoint().unwrap();
    rig.host().document = Document::new().unwrap();
    rig.host().canvas.set_viewpoint(viewpoint);
    assert_eq!(rig.step().at([FAR, -FAR]), before);
    assert_eq!(rig.host().canvas.viewpoint(), Some(viewpoint));

    for zoom in [f64::NAN, 0.0, -1.0, f64::INFINITY] {
        let centre = ["1e30", "-1e30"].map(|it| it.parse().unwrap());
        rig.host()
            .canvas
            .set_viewpoint(Viewpoint::new(centre, zoom));
        let zoom = rig.step().host().canvas.viewpoint().unwrap().zoom;
        assert!(zoom > 0.0 && zoom.is_finite());
    }
}

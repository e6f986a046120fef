//! Pages, against copies of every state.

use std::collections::HashSet;

use rectunion::document::{Color, Document, Drawing, Layer, LayerStyle, Page, Shape};
use rectunion::{Error, Grid, Rect, batch};

use super::rect;

fn all_pages(document: &Document) -> Vec<Drawing> {
    let pages = document.scene().to_pages();
    (0..pages.pages.len()).map(|it| pages.drawing(it)).collect()
}

/// Makes one edit, both of the document and of a copy of its pages.
fn edit(document: &mut Document, pages: &mut Vec<Drawing>, random: &mut fastrand::Rng) {
    let scene = document.scene().clone();
    let shown = scene.page_index();
    let rank = random.usize(..scene.layers().len());
    let layer = scene.layers().nth(rank).unwrap().0;
    match random.u8(..12) {
        0 | 1 => {
            let mut all = scene.to_pages();
            all.pages_mut()
                .insert(shown, Page::new(random.u64(..).to_string()).into());
            document.set_pages(all, shown).unwrap();
            let mut empty = pages[0].clone();
            empty.layers.iter_mut().for_each(|it| it.rects.clear());
            pages.insert(shown, empty);
        }
        2 if pages.len() > 1 => {
            let mut all = scene.to_pages();
            all.pages_mut().remove(shown);
            document.set_pages(all, 0).unwrap();
            pages.remove(shown);
        }
        3 => {
            let style = LayerStyle::new("more", Color::for_layer(1));
            document.add_layer(style.clone()).unwrap();
            let layer = Layer::new(style, Vec::new());
            pages
                .iter_mut()
                .for_each(|it| it.layers.push(layer.clone()));
        }
        4 if scene.layers().len() > 1 => {
            document.remove_layer(layer).unwrap();
            pages.iter_mut().for_each(|it| drop(it.layers.remove(rank)));
        }
        5 => {
            let mut settings = scene.settings().clone();
            settings.grid = Grid::new(settings.grid.decimals() + 1).unwrap();
            document.set_settings(settings.clone()).unwrap();
            for page in pages {
                page.settings = settings.clone();
                for rect in page.layers.iter_mut().flat_map(|it| &mut it.rects) {
                    *rect = Rect::try_from(<[i64; 4]>::from(*rect).map(|it| 10 * it)).unwrap();
                }
            }
        }
        _ => {
            let [x, y] = [0; 2].map(|_| random.i64(0..9));
            document.insert(layer, rect(x, y, x + 3, y + 2)).unwrap();
            pages[shown].layers[rank]
                .rects
                .push(rect(x, y, x + 3, y + 2));
        }
    }
}

#[test]
fn edits_undo_and_redo_agree_with_copies_whatever_pages_are_looked_at() {
    for seed in 0..60 {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut document = Document::new().unwrap();
        let mut states = vec![(all_pages(&document), document.scene().revision())];
        let mut at = 0;
        for _ in 0..80 {
            match random.u8(..10) {
                0..3 => {
                    let page = random.usize(..states[at].0.len());
                    document.turn_to(page, None).unwrap();
                    assert_eq!(document.scene().page_index(), page);
                }
                3 | 4 => {
                    assert_eq!(document.undo().unwrap(), at > 0);
                    at = at.saturating_sub(1);
                }
                5 => {
                    assert_eq!(document.redo().unwrap(), at + 1 < states.len());
                    at = (at + 1).min(states.len() - 1);
                }
                _ => {
                    let mut pages = states[at].0.clone();
                    edit(&mut document, &mut pages, &mut random);
                    at += 1;
                    states.truncate(at);
                    states.push((pages, document.scene().revision()));
                }
            }
            let (scene, (pages, revision)) = (document.scene(), &states[at]);
            assert_eq!(all_pages(&document), *pages, "seed {seed}");
            assert_eq!(scene.revision().on_any_page(), *revision);
            assert_eq!(
                (document.can_undo(), document.can_redo()),
                (at > 0, at + 1 < states.len())
            );
            let shown = Vec::from_iter(pages[scene.page_index()].rects());
            assert_eq!(document.measure().unwrap(), batch::measure(&shown));
            assert_eq!(
                scene
                    .touching(Rect::EVERYTHING)
                    .map(Shape::id)
                    .collect::<HashSet<_>>()
                    .len(),
                shown.len()
            );
        }
    }
}

fn two_pages() -> Document {
    let mut document = Document::new().unwrap();
    let mut settings = document.scene().settings().clone();
    settings.unit = Some("m".to_owned());
    document.set_settings(settings).unwrap();
    document
        .insert(document.scene().top_layer(), rect(0, 0, 4, 3))
        .unwrap();
    let mut all = document.scene().to_pages();
    all.pages_mut().push(Page::new("upstairs").into());
    document.set_pages(all, 1).unwrap();
    document
        .insert(document.scene().top_layer(), rect(0, 0, 2, 1))
        .unwrap();
    document
}

fn rects(document: &Document) -> Vec<Rect> {
    all_pages(document)
        .iter()
        .flat_map(Drawing::rects)
        .collect()
}

#[test]
fn a_unit_converts_every_page_and_a_scale_only_its_own() {
    let mut document = two_pages();
    let mut settings = document.scene().settings().clone();
    document.rescale(5.into(), settings.clone()).unwrap();
    assert_eq!(rects(&document), [rect(0, 0, 4, 3), rect(0, 0, 10, 5)]);
    settings.unit = Some("cm".to_owned());
    document.rescale(100.into(), settings).unwrap();
    assert_eq!(
        rects(&document),
        [rect(0, 0, 400, 300), rect(0, 0, 1_000, 500)]
    );
}

#[test]
fn an_edit_without_undo_stays_on_a_page_that_was_only_looked_at() {
    let mut document = two_pages();
    document.turn_to(0, None).unwrap();
    let layer = document.scene().top_layer();
    document
        .without_undo(|it| it.insert(layer, rect(7, 7, 8, 8)))
        .unwrap();
    document.turn_to(1, None).unwrap();
    assert!(!document.undo().unwrap());
    assert_eq!(
        rects(&document),
        [rect(0, 0, 4, 3), rect(7, 7, 8, 8), rect(0, 0, 2, 1)]
    );
    assert_eq!(document.turn_to(2, None), Err(Error::NoSuchPage));
    assert_eq!(
        document.set_pages(Default::default(), 0),
        Err(Error::NoSuchPage)
    );
}

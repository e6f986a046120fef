//! Single edits with known results.

use rectunion::document::{Color, Document, Drawing, Layer, LayerStyle, Settings};
use rectunion::geometry::MAX_COORD;
use rectunion::{Error, Grid, Measure};

use super::rect;

fn with_decimals(decimals: u32) -> Settings {
    let mut settings = Settings::default();
    settings.grid = Grid::new(decimals).unwrap();
    settings
}

#[test]
fn a_drawing_comes_back_whole_and_only_visible_layers_count() {
    let mut shown = Layer::new(
        LayerStyle::new("a", Color([1, 2, 3])),
        vec![rect(0, 0, 4, 4), rect(2, 2, 6, 6)],
    );
    shown.names.insert(1, "second".into());
    let mut hidden = Layer::new(
        LayerStyle::new("b", Color([4, 5, 6])),
        vec![rect(10, 0, 12, 1)],
    );
    (hidden.style.visible, hidden.style.locked) = (false, true);
    let drawing = Drawing::new(with_decimals(2), vec![shown, hidden]);
    let mut document = Document::from_drawing(drawing.clone()).unwrap();
    assert_eq!(document.scene().to_drawing(), drawing);
    assert!(!document.can_undo());
    assert_eq!(document.measure(), Ok(Measure::new(28, 24)));
    document.show_layers(|_| true).unwrap();
    assert_eq!(document.measure(), Ok(Measure::new(30, 30)));
}

#[test]
fn a_refused_edit_changes_nothing() {
    let mut document = Document::new().unwrap();
    let free = document.scene().top_layer();
    let mut style = LayerStyle::new("locked", Color::for_layer(1));
    let locked = document.add_layer(style.clone()).unwrap();
    let [a, b, gone] =
        [free, locked, free].map(|layer| document.insert(layer, rect(0, 0, 2, 2)).unwrap());
    document.remove([gone]).unwrap();
    style.locked = true;
    document.set_layer(locked, style).unwrap();
    let (before, big) = (document.scene().revision(), rect(0, 0, 9, 9));

    assert_eq!(
        document.set_all([(a, big), (b, big)]),
        Err(Error::LayerLocked)
    );
    assert_eq!(
        document.set_all([(a, big), (gone, big)]),
        Err(Error::StaleHandle)
    );
    assert_eq!(document.remove([a, a]), Err(Error::StaleHandle));
    assert_eq!(document.insert(locked, big), Err(Error::LayerLocked));
    assert_eq!(document.move_to_layer([a], locked), Err(Error::LayerLocked));
    assert_eq!(document.remove_layer(locked), Err(Error::LayerLocked));
    assert_eq!(document.scene().revision(), before);
    assert_eq!(document.measure(), Ok(Measure::new(4, 8)));
}

#[test]
fn a_coarser_precision_counts_what_it_rounds_and_undo_restores_it() {
    let rects = vec![rect(0, 0, 200, 300), rect(-150, 0, 149, 100)];
    let drawing = Drawing::new(
        with_decimals(2),
        vec![Layer::new(LayerStyle::new("a", Color([0; 3])), rects)],
    );
    let mut document = Document::from_drawing(drawing.clone()).unwrap();
    assert_eq!(document.set_settings(with_decimals(3)), Ok(0));
    assert_eq!(document.set_settings(with_decimals(0)), Ok(1));
    assert!(
        document
            .scene()
            .to_drawing()
            .rects()
            .eq([rect(0, 0, 2, 3), rect(-2, 0, 1, 1)])
    );
    assert_eq!(document.measure().unwrap().area(), 8);
    while document.undo().unwrap() {}
    assert_eq!(document.scene().to_drawing(), drawing);
}

#[test]
fn a_precision_that_does_not_fit_is_refused() {
    let mut document = Document::new().unwrap();
    document
        .insert(document.scene().top_layer(), rect(0, 0, MAX_COORD, 1))
        .unwrap();
    assert!(matches!(
        document.set_settings(with_decimals(1)),
        Err(Error::OutOfRange(_))
    ));
    assert_eq!(document.scene().settings(), &Settings::default());
}

#[test]
fn a_handle_that_can_no_longer_be_redone_never_names_another_rectangle() {
    let mut document = Document::new().unwrap();
    let layer = document.scene().top_layer();
    let old = document.insert(layer, rect(0, 0, 1, 1)).unwrap();
    document.undo().unwrap();
    let new = [2, 3].map(|size| document.insert(layer, rect(0, 0, size, size)).unwrap());
    assert!(!new.contains(&old) && !document.can_redo());
    assert_eq!(document.scene().get(old), None);
    assert_eq!(document.set(old, rect(0, 0, 5, 5)), Err(Error::StaleHandle));
}

#[test]
fn figures_have_their_thousands_separated() {
    let settings = Settings::default();
    let texts = [0, 999, 1_000, 123_456, 1_234_567].map(|steps| settings.format_length(steps));
    assert_eq!(texts, ["0", "999", "1,000", "123,456", "1,234,567"]);
    assert_eq!(with_decimals(2).format_area(12_345_678_u128), "1,234.5678");
}

//! Pasted text gives what `measure` gives, or says why not.

use egui::{Event, Key, Modifiers, OutputCommand};
use egui_kittest::kittest::Queryable;
use rectunion::document::Document;
use rectunion::formats::{self, Progress, ReadOptions};

use super::rig::Rig;

fn pasted(boxes: &[[i64; 4]], text: &str) -> Rig {
    let mut rig = Rig::new(boxes);
    rig.click([190, 140])
        .send(Event::Paste(text.into()))
        .settle();
    rig
}

fn area(rig: &mut Rig) -> String {
    let document = &rig.host().document;
    (document.scene().settings()).format_area(document.measure().unwrap().area())
}

#[test]
fn a_table_is_read_as_a_file_of_it_would_be() {
    for (text, expected) in [
        ("0\t0\t4.25\t3.4", "14.45"),
        ("0\t0\t1 000\t2", "2,000"),
        ("0;0;2,5;4", "10"),
        ("X0,Y0,X1,Y1\r\n1, 2, 3, 4\r\n\r\n5,6,7,8", "8"),
        ("id\tx0\ty0\tx1\ty1\n7\t0\t0\t4\t3", "12"),
        ("name\tx\ty\twidth\theight\nHall\t1\t1\t2\t3", "6"),
        ("x\ty\twidth\theight\n0\t0\t1,200\t2,400.5", "2,880,600"),
    ] {
        let mut rig = pasted(&[], text);
        assert_eq!(area(&mut rig), expected, "{text}");
        let file = formats::read_from(
            text.as_bytes(),
            "",
            &ReadOptions::default(),
            &Progress::new(),
        );
        let drawing = rig.host().document.scene().to_drawing();
        assert!(drawing.rects().eq(file.unwrap().drawing.rects()), "{text}");
    }
}

#[test]
fn doubtful_or_other_text_is_refused_with_its_cause_and_no_flag() {
    for (text, cause) in [
        ("0\t0\t1,200\t2,400", "thousands separator"),
        ("7\t0\t0\t4\t3", "a header such as"),
        ("1,2,3,4\nhello", "line 2"),
        ("0,0,1,1e40", "line 1"),
        (" ", "no rectangles"),
    ] {
        let rig = pasted(&[], text);
        assert!(rig.rects().is_empty(), "{text}");
        rig.harness.get_by_label_contains("Nothing was pasted");
        rig.harness.get_by_label_contains(cause);
        assert!(
            rig.harness.query_by_label_contains("--").is_none(),
            "{text}"
        );
    }
}

#[test]
fn names_layers_and_a_finer_precision_come_as_one_step() {
    let text = "layer,name,x,y,width,height\nLayer 1,Hall,0,0,2.5,1\nRoof,Eave,5,5,1,1";
    let mut rig = pasted(&[[1, 1, 2, 2]], text);
    rig.harness.get_by_label_contains("precision is now 0.1");
    assert_eq!(
        rig.rects(),
        [[10, 10, 20, 20], [0, 0, 25, 10], [50, 50, 60, 60]]
    );
    let layers = rig.host().document.scene().to_drawing().layers;
    assert_eq!(
        [
            &layers[0].names[&1],
            &layers[1].names[&0],
            &layers[1].style.name
        ],
        ["Hall", "Eave", "Roof"]
    );
    assert_eq!(rig.key(Modifiers::COMMAND, Key::Z).rects(), [[1, 1, 2, 2]]);
    assert_eq!(rig.host().document.scene().layers().len(), 1);
}

#[test]
fn rounding_is_announced_where_the_drawing_is_too_large_to_refine() {
    let rig = pasted(&[[0, 0, 1 << 60, 1]], "0,0,4.25,3.4");
    assert_eq!(rig.rects()[1], [0, 0, 4, 3]);
    rig.harness
        .get_by_label_contains("Rounded 1 of the rectangles");
}

#[test]
fn our_own_copy_keeps_its_digits_in_a_new_document() {
    let mut rig = pasted(&[], "0\t0\t4.25\t3.4");
    rig.harness.input_mut().events.push(Event::Copy);
    rig.harness.step();
    let [OutputCommand::CopyText(text)] = &rig.harness.output().platform_output.commands[..] else {
        panic!("nothing was copied");
    };
    let paste = Event::Paste(text.clone());
    rig.host().document = Document::new().unwrap();
    assert_eq!(area(rig.step().send(paste)), "14.45");
}

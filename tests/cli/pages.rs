//! What is on a PDF or PNG page: names in any script, and rectangles of any size and number.

use std::fs;

use hayro::hayro_interpret::font::GlyphRun;
use hayro::hayro_interpret::hayro_cmap::BfString;
use hayro::hayro_interpret::{
    BlendMode, ClipPath, Context, Device, DrawMode, DrawProps, Image, ImageDrawProps,
    InterpreterCache, SoftMask, interpret_page,
};
use hayro::hayro_syntax::Pdf;
use hayro::hayro_syntax::object::{self, Dict};
use hayro::kurbo::{Affine, BezPath, Point, Rect};

use super::support::{Folder, Run};

/// Each glyph's text, and where it is.
#[derive(Default)]
struct Reader {
    glyphs: Vec<(Point, String)>,
    /// What the file says that the next glyph means, in place of its font's word.
    actual_text: Option<String>,
}

impl Device<'_> for Reader {
    fn draw_glyph_run(&mut self, run: &GlyphRun<'_, '_>, props: DrawProps<'_>, _: &DrawMode) {
        for glyph in run.glyphs() {
            let text = self
                .actual_text
                .take()
                .or(glyph.as_unicode().map(|text| match text {
                    BfString::Char(letter) => letter.to_string(),
                    BfString::String(text) => text,
                }));
            let at = props.transform * glyph.transform() * Point::ZERO;
            self.glyphs.push((at, text.unwrap_or_default()));
        }
    }

    fn begin_marked_content(&mut self, _: &[u8], properties: Option<&Dict<'_>>) {
        let text = properties.and_then(|it| it.get::<object::String<'_>>("ActualText"));
        self.actual_text = text.map(|it| encoding_rs::WINDOWS_1252.decode(it.as_bytes()).0.into());
    }

    fn draw_path(&mut self, _: &BezPath, _: DrawProps<'_>, _: &DrawMode) {}
    fn push_clip_path(&mut self, _: &ClipPath) {}
    fn push_transparency_group(&mut self, _: f32, _: Option<SoftMask<'_>>, _: BlendMode) {}
    fn draw_image(&mut self, _: Image<'_, '_>, _: ImageDrawProps<'_>) {}
    fn pop_clip(&mut self) {}
    fn pop_transparency_group(&mut self) {}
}

/// Those of the first page, from the top and then from the left.
fn glyphs(folder: &Folder, name: &str) -> Vec<(Point, String)> {
    let pdf = Pdf::new(fs::read(folder.path(name)).unwrap()).unwrap();
    let (page, cache) = (&pdf.pages()[0], InterpreterCache::new());
    let settings = Default::default();
    let mut context = Context::new(Affine::IDENTITY, Rect::ZERO, &cache, page.xref(), settings);
    let mut reader = Reader::default();
    interpret_page(page, &mut context, &mut reader);
    let mut glyphs = reader.glyphs;
    glyphs.sort_by_key(|(at, _)| (-at.y.round() as i64, (at.x * 100.0) as i64));
    glyphs
}

fn text(folder: &Folder, name: &str) -> String {
    glyphs(folder, name)
        .into_iter()
        .map(|(_, text)| text)
        .collect()
}

/// Runs a command as if only the fonts in the folder `fonts` were installed. That holds where
/// fontconfig lists them, and elsewhere the system's own are used.
fn run_with_fonts(folder: &Folder, arguments: &str) -> Run {
    let config = format!(
        "<fontconfig><dir>{}</dir>\
         <alias><family>sans-serif</family><prefer><family>Absent</family></prefer></alias>\
         </fontconfig>",
        folder.path("fonts").display()
    );
    fs::write(folder.path("fonts.conf"), config).unwrap();
    let mut command = folder.command(arguments);
    command.env("FONTCONFIG_FILE", folder.path("fonts.conf"));
    command.output().unwrap().into()
}

fn rooms(names: &[&str]) -> String {
    let row = |(at, name)| format!("0,{at},9,{},{name}\n", at + 1);
    format!(
        "x0,y0,x1,y1,name\n{}",
        (0..).zip(names).map(row).collect::<String>()
    )
}

#[test]
fn names_in_any_script_are_read_back_from_a_pdf() {
    let names = [
        "Kitchen",
        "厨房",
        "office 会议室 ✓",
        "Phòng ngủ",
        "a\u{2029}b 厨",
    ];
    let folder = Folder::with(&[("平面.csv", &rooms(&names))]);
    run_with_fonts(&folder, "report 平面.csv -o a.pdf").output();
    let text = text(&folder, "a.pdf");
    assert!(text.starts_with("平面.csvArea 45"), "{text}");
    for name in names {
        // In the room, and in the schedule.
        assert_eq!(
            text.matches(&name.replace('\u{2029}', " ")).count(),
            2,
            "{name}: {text}"
        );
    }
}

#[test]
fn names_from_right_to_left_start_at_the_right() {
    let cases = [
        ("חדר שינה", "הניש רדח"),
        ("מטבח 12!", "!12 חבטמ"),
        ("חדר B (ישן)", "(ןשי) B רדח"),
        ("Hall אולם גדול", "Hall לודג םלוא"),
        ("غرفة 3", "3 ةفرغ"),
    ];
    let folder = Folder::with(&[("a.csv", &rooms(&cases.map(|(name, _)| name)))]);
    run_with_fonts(&folder, "report a.csv -o a.pdf").output();
    let text = text(&folder, "a.pdf");
    for (name, from_the_left) in cases {
        assert_eq!(text.matches(from_the_left).count(), 2, "{name}: {text}");
    }
    folder.run("report a.csv -o a.svg", "").output();
    let svg = fs::read_to_string(folder.path("a.svg")).unwrap();
    assert!(svg.contains(">\u{202b}מטבח 12!\u{202c}<") && svg.contains(">Hall אולם גדול<"));
}

#[test]
fn a_name_in_several_pieces_is_centred_in_its_room() {
    let folder = Folder::with(&[("a.csv", &rooms(&["| 厨 wide wide wide 厨 |"]))]);
    run_with_fonts(&folder, "report a.csv -o a.pdf").output();
    let mut bars = glyphs(&folder, "a.pdf")
        .into_iter()
        .filter(|it| it.1 == "|");
    let [left, right] = [(); 2].map(|()| bars.next().unwrap().0.x);
    assert!(
        right - left > 50.0 && (left.midpoint(right) - 297.5).abs() < 2.0,
        "{left} {right}"
    );
}

#[cfg(target_os = "linux")]
#[test]
fn a_letter_comes_from_an_installed_font_or_is_a_box_with_a_warning() {
    let folder = Folder::with(&[("a.csv", &rooms(&["up → 厨"])), ("b.csv", &rooms(&["up"]))]);
    let warning = |arguments| run_with_fonts(&folder, arguments).stderr;
    assert_eq!(warning("report b.csv -o b.png"), "");
    assert!(warning("report a.csv -o a.png").contains("boxes: → (U+2192), 厨 (U+53A8);"));
    let ink = |name| {
        let pixels = image::open(folder.path(name)).unwrap().into_luma8();
        pixels.iter().filter(|&&it| it < 100).count()
    };
    assert!(ink("a.png") > ink("b.png"));
    fs::create_dir(folder.path("fonts")).unwrap();
    fs::write(
        folder.path("fonts/a.ttf"),
        epaint_default_fonts::HACK_REGULAR,
    )
    .unwrap();
    assert!(warning("report a.csv -o a.pdf").contains("boxes: 厨 (U+53A8);"));
    assert!(text(&folder, "a.pdf").contains("up → 厨"));
}

#[cfg(target_os = "linux")]
#[test]
fn an_underlay_whose_font_is_not_installed_says_so() {
    let document = "rectunion document 2\n\
        underlay page 1 at 0 0 scale 1 y-axis down opacity 50 shown file \"cjk.pdf\"\n\
        layer \"a\" #000000\n0 0 600 400\nend\n";
    let folder = Folder::with(&[("a.rects", document)]);
    fs::write(
        folder.path("cjk.pdf"),
        include_bytes!("../fixtures/pictures/cjk.pdf"),
    )
    .unwrap();
    let warning = run_with_fonts(&folder, "report a.rects -o a.svg").stderr;
    assert!(
        warning.contains("cjk.pdf, text may be missing") && warning.contains("(Gothic, Heiti)")
    );
}

#[test]
fn a_deep_heap_of_boxes_is_one_picture_and_keeps_its_labels() {
    let page = |count: usize| {
        let rows = (0..count).map(|at| format!("{at},{at},{},{},\n", 9000 + at, 9000 + at));
        let table = format!(
            "x0,y0,x1,y1,name\n0,0,9000,900,Hall\n{}",
            String::from_iter(rows)
        );
        let folder = Folder::with(&[("a.csv", &table)]);
        folder.run("report a.csv -o a.svg", "").output();
        let svg = fs::read_to_string(folder.path("a.svg")).unwrap();
        ["<path", "<image", ">Hall<"].map(|it| svg.matches(it).count())
    };
    assert_eq!([page(50), page(1000)], [[51, 0, 2], [0, 1, 2]]);
}

#[cfg(target_os = "linux")]
#[test]
fn a_picture_beyond_the_limit_is_left_out_before_it_takes_memory() {
    let pdf = "%PDF-1.4\n1 0 obj <</Type/Catalog /Pages 2 0 R>> endobj\n\
        2 0 obj <</Type/Pages /Count 1 /Kids[3 0 R]>> endobj\n\
        3 0 obj <</Type/Page /Parent 2 0 R /MediaBox[0 0 9 9] /Contents 4 0 R \
        /Resources<</XObject<</I 5 0 R>>>>>> endobj\n\
        4 0 obj <</Length 5>> stream\n/I Do\nendstream endobj\n\
        5 0 obj <</Subtype/Image /Width 15000 /Height 14000 /BitsPerComponent 16 \
        /ColorSpace/DeviceCMYK /Length 1>> stream\n0\nendstream endobj\n\
        trailer <</Root 1 0 R>>\n";
    let mut jpeg = include_bytes!("../fixtures/pictures/size/half.jpg").to_vec();
    // The frame's header has its height and width after five bytes.
    let frame = jpeg.windows(2).position(|it| it == b"\xff\xc0").unwrap();
    jpeg[frame + 5..][..4].copy_from_slice(&15_000_u16.to_be_bytes().repeat(2));
    let document = "rectunion document 2\n\
        underlay page 1 at 0 0 scale 1 y-axis up opacity 50 shown file \"picture\"\n\
        layer \"a\" #000000\n0 0 9 9\nend\n";
    let folder = Folder::with(&[("a.rects", document)]);
    for bytes in [pdf.as_bytes(), &jpeg] {
        fs::write(folder.path("picture"), bytes).unwrap();
        let output = std::process::Command::new("sh")
            .args([
                "-c",
                r#"ulimit -v 1000000 && exec "$0" report a.rects -o a.svg"#,
            ])
            .arg(env!("CARGO_BIN_EXE_rectunion"))
            .current_dir(folder.path(""))
            .output();
        let run = Run::from(output.unwrap());
        assert!(
            run.stderr.contains("the limit of 200 million"),
            "{}",
            run.stderr
        );
        run.output();
    }
}

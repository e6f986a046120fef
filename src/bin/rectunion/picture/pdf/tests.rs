//! Pages with images, and pages that cannot be drawn whole.

use super::*;

const DRAW_IMAGE: &str = "q 200 0 0 100 0 0 cm /I Do Q";

/// A page of 200 by 100 points. Its other objects are numbered from 5, and the first is `/I`.
fn file(entries: &str, operations: &str, objects: &[Vec<u8>]) -> Vec<u8> {
    let page = format!(
        "<</Type/Page/Parent 2 0 R/MediaBox[0 0 200 100]/Contents 4 0 R {entries} \
         /Resources<</XObject<</I 5 0 R/J 6 0 R>>/Pattern<</P 6 0 R>>/Font<</F 5 0 R>> >> >>"
    );
    let own = [
        b"<</Type/Catalog/Pages 2 0 R>>".to_vec(),
        b"<</Type/Pages/Count 1/Kids[3 0 R]>>".to_vec(),
        page.into_bytes(),
        stream("", operations.as_bytes()),
    ];
    let mut bytes = b"%PDF-1.7\n".to_vec();
    let count = own.len() + objects.len() + 1;
    let mut table = format!("xref\n0 {count}\n0000000000 65535 f \n");
    for (number, object) in (1..).zip(own.iter().chain(objects)) {
        table += &format!("{:010} 00000 n \n", bytes.len());
        bytes.extend(
            [
                format!("{number} 0 obj\n").as_bytes(),
                object,
                b"\nendobj\n",
            ]
            .concat(),
        );
    }
    table += &format!(
        "trailer\n<</Size {count}/Root 1 0 R>>\nstartxref\n{}\n%%EOF\n",
        bytes.len()
    );
    [bytes, table.into_bytes()].concat()
}

fn stream(entries: &str, data: &[u8]) -> Vec<u8> {
    let head = format!("<<{entries} /Length {}>>\nstream\n", data.len());
    [head.as_bytes(), data, b"\nendstream"].concat()
}

fn image([width, height]: [usize; 2], entries: &str, data: &[u8]) -> Vec<u8> {
    stream(
        &format!("/Subtype/Image/Width {width}/Height {height} {entries}"),
        data,
    )
}

const GRAY: &str = "/ColorSpace/DeviceGray/BitsPerComponent 8";

/// Blocks of uneven shades, so that any shift or mirroring shows.
fn blocks([width, height]: [usize; 2], seed: usize) -> Vec<u8> {
    let shade = |at: usize| {
        let [x, y] = [at % width * 8 / width, at / width * 5 / height];
        [0, 255][(x * x + 3 * y + x * y + seed) % 5 % 2]
    };
    (0..width * height).map(shade).collect()
}

fn open(bytes: Vec<u8>) -> Result<PdfPage, Error> {
    PdfPage::open(Arc::new(bytes), 1)
}

fn fixture(name: &str) -> Result<PdfPage, Error> {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/pictures");
    open(std::fs::read(format!("{folder}/{name}")).unwrap())
}

/// The whole page, a part at about the image's own sharpness, and a part far closer.
fn views(page: &PdfPage) -> Vec<RgbaImage> {
    let views = [
        ([0.0, 0.0], [200.0, 100.0], 0.6),
        ([60.0, 10.0], [130.0, 70.0], 2.0),
        ([95.0, 35.0], [105.0, 45.0], 12.0),
    ];
    let render = |(min, max, density)| page.render(Region { min, max }, density).unwrap().pixels;
    views.map(render).into()
}

/// Kept images must look as the renderer itself draws them, but for the smoothing of their edges.
#[track_caller]
fn assert_drawn_as_by_the_renderer(bytes: Vec<u8>) {
    let mut page = open(bytes).unwrap();
    assert!(
        page.gaps.is_empty() && page.images.len() == 1,
        "{:?}",
        page.gaps
    );
    let kept = views(&page);
    page.images.clear();
    let direct = views(&page);
    assert!(direct[0].iter().any(|&it| it < 64));
    for (kept, direct) in kept.iter().zip(direct) {
        let differences = kept.iter().zip(direct.iter()).map(|(a, b)| a.abs_diff(*b));
        let unlike = differences.filter(|&it| it > 128).count();
        assert!(unlike * 50 < kept.len(), "{unlike} of {}", kept.len());
    }
}

#[test]
fn a_kept_image_keeps_its_place_its_clip_and_what_lies_over_it() {
    let size = [480, 240];
    let scan = [image(size, GRAY, &blocks(size, 0))];
    for operations in [
        DRAW_IMAGE,
        "q 0 100 -200 0 200 0 cm /I Do Q 1 0 0 rg 90 50 30 30 re f",
        "0 1 0 rg 0 0 200 100 re f 70 20 100 70 re W n 150 30 -20 80 40 0 cm /I Do",
        "q 100 0 0 100 0 0 cm /I Do Q q -100 0 0 70 200 0 cm /I Do Q",
    ] {
        assert_drawn_as_by_the_renderer(file("", operations, &scan));
    }
    assert_drawn_as_by_the_renderer(file("/Rotate 90", DRAW_IMAGE, &scan));
    let mut without_table = file("", DRAW_IMAGE, &scan);
    without_table.truncate(without_table.len() - 30);
    assert_drawn_as_by_the_renderer(without_table);
}

#[test]
fn stencils_masks_and_encrypted_images_are_kept_too() {
    let on_green = format!("0 1 0 rg 0 0 200 100 re f 1 0 0 rg {DRAW_IMAGE}");
    let stencil = image([480, 240], "/ImageMask true", &blocks([60, 240], 0));
    assert_drawn_as_by_the_renderer(file("", &on_green, &[stencil]));
    for [size, mask] in [[[480, 240], [80, 40]], [[80, 40], [480, 240]]] {
        let colors = image(size, &format!("{GRAY}/SMask 6 0 R"), &blocks(size, 0));
        let mask = image(mask, GRAY, &blocks(mask, 2));
        assert_drawn_as_by_the_renderer(file("", &on_green, &[colors, mask]));
    }
    let encrypted = fixture("encrypted_scan.pdf").unwrap();
    assert_drawn_as_by_the_renderer(encrypted.pdf.data().as_ref().to_vec());
}

#[test]
fn an_image_is_decoded_only_when_the_page_is_opened() {
    let size = [480, 240];
    let with = |pixels: &[u8]| open(file("", DRAW_IMAGE, &[image(size, GRAY, pixels)])).unwrap();
    let mut page = with(&blocks(size, 0));
    let before = views(&page);
    let other = with(&blocks(size, 1));
    assert!(views(&other) != before);
    page.pdf = other.pdf;
    assert!(views(&page) == before);
}

#[test]
fn the_limit_on_pixels_holds_wherever_an_image_is() {
    let refusal = |bytes| open(bytes).err().unwrap().to_string();
    let huge = image([30_000, 20_000], GRAY, b"");
    let small = image([1, 1], &format!("{GRAY}/SMask 6 0 R"), b"a");
    let form = stream("/Subtype/Form/BBox[0 0 1 1]", b"/I Do");
    let tile = "/PatternType 1/PaintType 1/TilingType 1/BBox[0 0 9 9]/XStep 9/YStep 9 \
                /Resources<</XObject<</I 5 0 R>> >>";
    for (operations, objects) in [
        (DRAW_IMAGE, vec![huge.clone()]),
        (DRAW_IMAGE, vec![small, huge.clone()]),
        ("/J Do", vec![huge.clone(), form]),
        (
            "/Pattern cs /P scn 0 0 50 50 re f",
            vec![huge.clone(), stream(tile, b"/I Do")],
        ),
        (
            "BI /W 30000 /H 20000 /BPC 8 /CS /G /F /AHx ID 00> EI",
            vec![],
        ),
    ] {
        let refusal = refusal(file("", operations, &objects));
        assert!(
            refusal.contains("30000 × 20000 pixels"),
            "{operations}: {refusal}"
        );
    }
    let half = image([12_000, 10_000], GRAY, b"");
    assert!(refusal(file("", "/I Do /J Do", &[half.clone(), half])).contains("images on its page"));
    assert!(matches!(
        fixture("scan_247mp.pdf"),
        Err(Error::TooManyPixels(18_700, 13_200))
    ));
    // Another page's image is not this one's concern.
    assert!(open(file("", "", &[huge])).unwrap().gaps.is_empty());
}

#[test]
fn what_cannot_be_drawn_is_named() {
    let short = image([40, 40], GRAY, &[0; 800]);
    let broken_form = stream("/Subtype/Form/BBox[0 0 1 1]/Filter/ASCIIHexDecode", b"??");
    let font = b"<</Type/Font/Subtype/Type0/Encoding/Identity-H/BaseFont/Drafting/DescendantFonts\
                 [<</CIDSystemInfo<</Registry(Adobe)/Ordering(Identity)/Supplement 0>> >>]>>";
    for (page, expected) in [
        (
            fixture("annot.pdf"),
            "without their appearance are not shown (FreeText, Line)",
        ),
        (
            fixture("ocg.pdf"),
            "switched off in the file are not shown (old)",
        ),
        (fixture("badscan.pdf"), "an image is damaged"),
        (open(file("", DRAW_IMAGE, &[short])), "an image is damaged"),
        (
            open(file("", DRAW_IMAGE, &[broken_form])),
            "part of the page is damaged",
        ),
        (
            open(file("", DRAW_IMAGE, &[])),
            "part of the page is damaged",
        ),
        (
            open(file("", "BT /F 9 Tf <0005> Tj ET", &[font.to_vec()])),
            "nor installed (Drafting)",
        ),
    ] {
        let gaps = page.unwrap().gaps;
        assert!(gaps.len() == 1 && gaps[0].contains(expected), "{gaps:?}");
    }
}

#[test]
fn links_and_the_search_boxes_of_cad_programs_are_no_gap() {
    let annotations = "/Annots[<</Subtype/Link/Rect[0 0 9 9]>> <</Subtype/Line/F 2>> \
                       <</Subtype/Square/F 64/Border[0 0 0]/Rect[0 0 9 9]/Contents(HALL)>>]";
    let font = b"<</Type/Font/Subtype/TrueType/BaseFont/Tahoma/Encoding/WinAnsiEncoding>>";
    let page = open(file(
        annotations,
        "BT /F 9 Tf (Hall 4.2 m\\262) Tj ET",
        &[font.to_vec()],
    ));
    assert_eq!(page.unwrap().gaps, [""; 0]);
}

#[test]
fn an_annotation_on_a_hidden_layer_is_hidden() {
    let page = fixture("ocg.pdf").unwrap();
    let region = Region::between([0.0; 2], page.size);
    let pixels = page.render(region, 0.1).unwrap().pixels;
    assert_eq!(
        [pixels[(37, 26)].0, pixels[(15, 10)].0],
        [[255; 4], [255, 0, 0, 255]]
    );
}

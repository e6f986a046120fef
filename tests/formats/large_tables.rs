//! Tables that are read in parts, on every core, give what one scan from the top gives.

use rectunion::Rect;
use rectunion::formats::{Import, ReadOptions};

use super::support::*;

/// Enough for some dozens of parts, and so for more than one round of them on two cores.
const ROWS: usize = 160_000;

fn plain(row: usize) -> String {
    format!("{row},{},{},{}", row % 97, row + 3, row % 97 + 1)
}

fn table(header: &str, row: impl Fn(usize) -> String) -> String {
    let rows: String = (0..ROWS).map(|index| row(index) + "\n").collect();
    format!("{header}\n{rows}")
}

/// Reads on one thread and on two, which must agree.
fn read_both_ways(text: &str, options: &ReadOptions) -> Result<Import, String> {
    let [alone, shared] = [1, 2].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
        let read = pool.unwrap().install(|| read_with(text, options));
        read.map_err(|error| error.to_string())
    });
    let told = |it: &Import| {
        format!(
            "{:?}",
            (&it.notices, &it.skipped, &it.images, &it.image_column)
        )
    };
    assert_eq!(alone.as_ref().map(told), shared.as_ref().map(told));
    assert!(alone.map(|it| it.drawing).ok() == shared.clone().map(|it| it.drawing).ok());
    shared
}

fn read_large(text: &str) -> Import {
    read_both_ways(text, &ReadOptions::default()).unwrap()
}

#[test]
fn rows_keep_their_order_with_any_line_ends() {
    let rect = |row: i64| Rect::new(row, row % 97, row + 3, row % 97 + 1).unwrap();
    let expected: Vec<_> = (0..ROWS as i64).map(rect).collect();
    for end in ["\n", "\r\n", "\r", "\r\r\n", "\n\n", " \n"] {
        let import = read_large(&table("x0,y0,x1,y1", plain).replace('\n', end));
        assert!(import.drawing.layers[0].rects == expected, "{end:?}");
        assert_quiet(&import);
    }
}

#[test]
fn the_first_error_is_told_with_its_line() {
    let with_faults = |row| match row {
        150_000 => "1,2,3,later".to_owned(),
        90_000 => "1,2,oops,4".to_owned(),
        _ => plain(row),
    };
    let text = table("x0,y0,x1,y1", with_faults);
    let error = read_both_ways(&text, &ReadOptions::default()).unwrap_err();
    assert!(
        error.contains("line 90002") && error.contains("oops"),
        "{error}"
    );
}

#[test]
fn line_breaks_in_quotes_may_lie_where_parts_meet() {
    // The middle line of each name would pass for a row.
    let row = |row| format!("{},\"a\n1,1,2,2,b\nc\"", plain(row));
    let text = table("x0,y0,x1,y1,name", row);
    let import = read_large(&text);
    assert_eq!(layers(&import), [("default", ROWS)]);
    assert_eq!(import.drawing.layers[0].names.len(), ROWS);

    let error = read_both_ways(&(text + "1,2,3,x,y\n"), &ReadOptions::default()).unwrap_err();
    assert!(error.contains(&format!("line {}", 3 * ROWS + 2)), "{error}");
}

#[test]
fn layers_losses_and_doubts_add_up() {
    let row = |row: usize| match (row % 40_000, ["a", "b", "c"][row / 7 % (1 + row / 60_000)]) {
        (30_000, layer) => format!(",,,,{layer},mm"),
        (35_000, layer) => format!("5,5,-2,1,{layer},mm"),
        (39_999, layer) => format!("{},{layer},cm", plain(row)),
        (_, layer) => format!("{},{layer},mm", plain(row)),
    };
    let import = read_large(&table("x,y,w,h,layer,unit", row));
    let (names, counts): (Vec<_>, Vec<_>) = layers(&import).into_iter().unzip();
    assert_eq!(names, ["a", "b", "c"]);
    assert_eq!(counts.iter().sum::<usize>(), ROWS - 4);
    assert_eq!(skipped(&import), [(4, "rows without coordinates")]);
    let notices = import.notices.join("\n");
    assert!(
        notices.contains("negative on line 35002 and 3 more"),
        "{notices}"
    );
    assert!(
        notices.contains("first row's on line 40001 and 3 more"),
        "{notices}"
    );
}

#[test]
fn a_decimal_mark_that_is_learnt_late_holds_from_there_on() {
    let with = |later: &'static str| {
        table("x0;y0;x1;y1", move |row| match row {
            70_000 => "0;0;0,5;1".to_owned(),
            140_000 => format!("0;0;{later};1"),
            _ => plain(row).replace(',', ";"),
        })
    };
    let import = read_large(&with("1.250"));
    let (rects, grid) = (
        &import.drawing.layers[0].rects,
        import.drawing.settings.grid,
    );
    assert_eq!(rects[70_000], grid.rect(0.0, 0.0, 0.5, 1.0).unwrap());
    assert_eq!(rects[140_000], grid.rect(0.0, 0.0, 1250.0, 1.0).unwrap());

    let error = read_both_ways(&with("1.25"), &ReadOptions::default()).unwrap_err();
    assert!(
        error.contains("line 140002") && error.contains("decimal comma"),
        "{error}"
    );
}

#[test]
fn a_second_image_is_noticed_in_any_part() {
    let row = |row| format!("{},{}.jpg", plain(row), usize::from(row >= 100_000));
    let import = read_large(&table("xmin,ymin,xmax,ymax,filename", row));
    assert_notice(&import, "names several images");
}

#[test]
fn totals_may_only_come_last() {
    let text = table("name,x0,y0,x1,y1", |row| match row {
        80_000 => "Total,0,0,1,1".to_owned(),
        _ => format!(",{}", plain(row)),
    });
    let import = read_large(&(text + "Total,1,1,9,9\n"));
    assert_eq!(layers(&import), [("default", ROWS)]);
    assert_eq!(skipped(&import), [(1, "a last row of totals")]);
}

#[test]
fn the_limit_is_met_on_the_row_past_it() {
    let limited = options(|options| options.limits.max_rects = ROWS as u64 - 1);
    let error = read_both_ways(&table("x0,y0,x1,y1", plain), &limited).unwrap_err();
    assert!(error.contains(&format!("line {}", ROWS + 1)), "{error}");
}

#[test]
fn rows_of_bare_numbers_read_as_they_do_in_quotes() {
    let rng = &mut fastrand::Rng::with_seed(1);
    for _ in 0..400 {
        let mut number = || {
            let [whole, fraction] = [rng.usize(0..12), rng.usize(0..10)];
            let mut text: String = (0..whole + fraction).map(|_| rng.digit(10)).collect();
            if fraction > 0 || rng.u8(..) < 20 {
                text.insert(whole, '.');
            }
            if rng.bool() { text } else { format!("-{text}") }
        };
        let rows: Vec<[String; 4]> = (0..3).map(|_| [(); 4].map(|()| number())).collect();
        let [bare, quoted] = ["", "\""].map(|quote| {
            let row = |cells: &[String; 4]| {
                format!(
                    "{quote}{}{quote}\n",
                    cells.join(&format!("{quote},{quote}"))
                )
            };
            let text =
                "x0,y0,x1,y1\n0.5,0,1,1\n".to_owned() + &String::from_iter(rows.iter().map(row));
            let read = read_with(text, &ReadOptions::default());
            read.map(|it| (it.drawing, it.notices))
                .map_err(|error| error.to_string())
        });
        assert_eq!(bare, quoted, "{rows:?}");
    }
}

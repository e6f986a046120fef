//! Tables that may have been meant otherwise than they are read say so.

use super::support::*;

const TWO_IMAGES: &str = "IMAGE,class,xmin,ymin,xmax,ymax\na,cat,0,0,10,10\nb,cat,0,0,10,10\n";

#[test]
fn a_column_of_images_names_its_flag() {
    for title in [
        "filename",
        "ImageID",
        "frame",
        "img_path",
        "page_no",
        "fname",
        "source_image",
        "gameFrame",
    ] {
        let table = TWO_IMAGES.replace("IMAGE", title);
        assert_notice(&read(&table), &format!("--by {title} measures each"));
        assert_notice(
            &read_with(&table, &by("class")).unwrap(),
            &format!("--by {title}"),
        );
        let apart = read_with(&table, &by(title)).unwrap();
        assert!(apart.layers_are_images);
        assert_notice(&apart, "the total overlays them");
        assert_quiet(&read(table.replace("\nb,", "\na,")));
    }
    let pictures = "source,x0,y0,x1,y1\na.JPG,0,0,1,1\nb.png,0,0,1,1";
    assert_notice(&read(pictures), "--by source");
    let apart = read_with(pictures, &by("source")).unwrap();
    assert_eq!(images(&apart), [("a.JPG", "a.JPG"), ("b.png", "b.png")]);
    for title in ["room", "PROFILE", "width_image"] {
        assert_quiet(&read(TWO_IMAGES.replace("IMAGE", title)));
    }
}

#[test]
fn doubtful_rows_keep_their_figures_and_get_a_notice() {
    for (table, last, notice) in [
        (
            "10,10,4,3\n40,50,5,5",
            "5 5 40 50",
            "line 1 and 1 more; if they are a corner and a size, give --columns x,y,w,h",
        ),
        (
            "id,name,x,y,w,h,score\n1,a,0,0,4,3,1\n2,10,0,4,3,1",
            "0 4 3 5",
            "differs from the first row's on line 3",
        ),
        (
            "x,y,w,h\n4,6,-3,-4",
            "1 2 4 6",
            "a size is negative on line 2",
        ),
        (
            "x,y,w,h,rotation (deg)\n0,0,4,3,45",
            "0 0 4 3",
            r#""rotation (deg)" was ignored"#,
        ),
        ("x,y,w,h,Angle [°]\n0,0,4,3,45", "0 0 4 3", "was ignored"),
        (
            "lon_min,lat_min,lon_max,lat_max\n10,60,11,61",
            "10 60 11 61",
            "square degrees",
        ),
        (
            "minx,miny,maxx,maxy\n13.4001,52.5,13.5,52.6",
            "13.4001 52.5 13.5 52.6",
            "square degrees",
        ),
        (
            "left,bottom,right,top\n-122.5,37.7,-122.3,37.9",
            "-122.5 37.7 -122.3 37.9",
            "square degrees",
        ),
        (
            "xmin,ymin,xmax,ymax\n170,-20,-170,-10",
            "-170 -20 170 -10",
            "180° meridian",
        ),
        (
            "geom,minx,miny,maxx,maxy\n0103000000,0,0,4,3",
            "0 0 4 3",
            r#""geom" was ignored"#,
        ),
        (
            "west,south,east,north\n177,-20,-179,-16",
            "-179 -20 177 -16",
            "across the 180° meridian",
        ),
    ] {
        let import = read(table);
        assert_eq!(rects(&import).last().unwrap(), last, "{table}");
        assert_notice(&import, notice);
    }
}

#[test]
fn plain_tables_get_no_such_notice() {
    for table in [
        "1,2,4,6\n0,0,1,1",
        "x0,y0,x1,y1\n4,6,1,2",
        "x,y,w,h,name\n0,0,1,1,a\n0,0,1,1",
        "x,y,w,h\n0,0,4.3333,3",
        "-100,-50,100,50",
        "# 2 rooms, 1 hall\n1,2,4,6\n# up to 5, 6, 7, 8",
        "west,south,east,north\n512340,5412340,512350,5412350",
        "x,y,w,h,triangle\n0,0,4,3,no",
    ] {
        assert_quiet(&read(table));
    }
}

#[test]
fn rows_that_are_left_out_are_counted() {
    for (row, reason) in [
        ("# 2,10,0,4,3", "taken for comments"),
        ("none,-1,-1,-1,-1", "placeholders"),
        ("Total,0,0,4,3", "totals"),
    ] {
        let import = read(format!("name,x,y,w,h\nHall,0,0,4,3\n{row}\n"));
        assert_eq!(rects(&import), ["0 0 4 3"]);
        assert_eq!(import.skipped_count(), 1);
        assert!(import.skipped[0].reason().contains(reason), "{import:?}");
    }
    for table in [
        "x,y,w,h\n0,0,4,3\n#5,6,7,8",
        "0 0 4 3\n# 5 6 7 8",
        "# 5;6;7;8\n0;0;4;3",
    ] {
        let import = read(table);
        assert_eq!(
            (rects(&import).len(), import.skipped_count()),
            (1, 1),
            "{table}"
        );
    }
    assert_eq!(rects(&read("name,x,y,w,h\n#2,10,0,4,3")), ["10 0 14 3"]);
    assert_eq!(
        read(",name,x,y,w,h\n,Hall,0,0,4,3\n,Total,,,4,3").skipped_count(),
        1
    );
}

#[test]
fn an_error_shows_the_first_row_and_the_readings_that_fit() {
    // A floor plan for HotSpot: name, width, height, left, bottom.
    let plan = "cache\t0.016\t0.0098\t0\t0\ncore\t0.0049\t0.0062\t0\t0.0098\n";
    assert_refused(plan, r#"line 1 has "cache", "0.016", "0.0098", "0", "0""#);
    let error = read_with(plan, &options(|_| {})).unwrap_err().to_string();
    let readings = Vec::from_iter(error.lines().filter(|line| line.starts_with("  --columns")));
    assert_eq!(
        readings,
        [
            "  --columns x=4,y=5,w=2,h=3 reads it as a corner and a size: from (0, 0) to (0.016, 0.0098)"
        ]
    );
    assert_notice(
        &read_with(plan, &columns("x=2,y=3,w=4,h=5")).unwrap(),
        "a size is zero on line 1",
    );
    assert_refused(
        "dog 0.5 0.5 0.2 0.2",
        "\"0.2\"\n  --columns cx=2,cy=3,w=4,h=5",
    );
    let import = read_with(plan, &columns("x=4,y=5,w=2,h=3")).unwrap();
    assert_eq!(
        rects(&import),
        ["0 0 0.016 0.0098", "0 0.0098 0.0049 0.016"]
    );
}

#[test]
fn a_second_column_of_images_within_a_layer_is_named() {
    let pages = "file,page,x,y,w,h\na.pdf,1,0,0,5,5\nb.pdf,1,0,0,5,5\na.pdf,2,0,0,5,5";
    let notice = "names several images within one layer";
    assert_notice(&read_with(pages, &by("file")).unwrap(), notice);
    let one_each = pages.replace("a.pdf,2", "c.pdf,2");
    let apart = read_with(one_each, &by("file")).unwrap();
    assert!(!apart.notices.concat().contains(notice));
}

#[test]
fn the_frames_of_a_tracking_table_are_noticed() {
    let table = "1,7,10,10,5,5,1,-1,-1,-1\n2,7,11,10,5,5,1,-1,-1,-1";
    let import = read_with(table, &columns("x=3,y=4,w=5,h=6")).unwrap();
    assert_notice(&import, "--by 1 measures each");
}

#[test]
fn named_columns_whose_numbers_suggest_otherwise_are_noticed() {
    for (table, notice) in [
        (
            "x1,y1,x2,y2\n90,90,5,5\n70,20,4,6",
            "left of the first on line 2 and 1 more",
        ),
        ("class,x,y,w,h\n0,0.5,0.5,0.2,0.2", "look like YOLO's"),
        ("x0,y0,x1,y1\n1,1,2,2\n0,0,-1,-1", "0,0,-1,-1 on line 3"),
        (
            "x,y,w,h,unit\n0,0,2,2,m\n5,5,900,900,mm",
            "differs from the first row's on line 3",
        ),
    ] {
        assert_notice(&read(table), notice);
    }
    for table in [
        "x1,y1,x2,y2\n9,9,5,5\n1,2,4,6",
        "class,x,y,w,h\n0,0,0,0.6,0.6",
        "x,y,w,h,unit\n0,0,2,2,m\n5,5,9,9,m",
    ] {
        assert_quiet(&read(table));
    }
}

#[test]
fn a_row_of_missing_values_is_skipped() {
    for word in ["NA", "NaN", "null", "#N/A"] {
        let import = read(format!(
            "id,x,y,w,h\n1,1,1,5,5\n2,{word},{word},{word},{word}"
        ));
        assert_eq!(skipped(&import), [(1, "rows without coordinates")]);
    }
    assert_refused("x,y,w,h\n1,1,5,5\n1,1,NA,NA", "expected a number");
}

#[test]
fn a_title_may_put_y_first() {
    let x_first = read("id,bbox_xyxy\n1,\"[2,1,20,10]\"");
    for table in [
        "id,bbox_yxyx\n1,\"[1,2,10,20]\"",
        "id,yxhw\n1,\"[1,2,9,18]\"",
    ] {
        assert_eq!(rects(&read(table)), rects(&x_first));
    }
}

#[test]
fn by_takes_a_name_that_columns_gave() {
    let mut options = columns("image,cx,cy,w,h");
    options.by = Some("image".to_owned());
    let import = read_with("a.jpg,5,5,2,2\nb.jpg,5,5,2,2", &options).unwrap();
    assert_eq!(layers(&import), [("a.jpg", 1), ("b.jpg", 1)]);
    assert!(import.layers_are_images);
}

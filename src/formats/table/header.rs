//! Tells from a table's column names where the coordinates are.

use super::cells::is_length;
use super::records::Record;
use super::spelling::{self, to_ascii, unit};
use crate::formats::shapes::form::Form;
use crate::formats::{Error, Message, ReadOption, RowKind};

/// Names for x0, y0, x1 and y1.
const CORNERS: &[[&str; 4]] = &[
    ["x0", "y0", "x1", "y1"],
    ["x1", "y1", "x2", "y2"],
    ["xmin", "ymin", "xmax", "ymax"],
    ["minx", "miny", "maxx", "maxy"],
    ["left", "top", "right", "bottom"],
    ["xleft", "ytop", "xright", "ybottom"],
    ["topleftx", "toplefty", "bottomrightx", "bottomrighty"],
    ["tlx", "tly", "brx", "bry"],
    ["xl", "yl", "xh", "yh"],
    ["xlo", "ylo", "xhi", "yhi"],
    ["xlow", "ylow", "xhigh", "yhigh"],
    ["llx", "lly", "urx", "ury"],
    ["xll", "yll", "xur", "yur"],
    ["xtl", "ytl", "xbr", "ybr"],
    ["xstart", "ystart", "xend", "yend"],
    ["startx", "starty", "endx", "endy"],
    ["west", "south", "east", "north"],
    ["minlon", "minlat", "maxlon", "maxlat"],
    ["lonmin", "latmin", "lonmax", "latmax"],
    ["lon0", "lat0", "lon1", "lat1"],
    ["lon1", "lat1", "lon2", "lat2"],
    ["minlng", "minlat", "maxlng", "maxlat"],
    ["lngmin", "latmin", "lngmax", "latmax"],
    ["minlongitude", "minlatitude", "maxlongitude", "maxlatitude"],
    ["longitudemin", "latitudemin", "longitudemax", "latitudemax"],
];
/// pdfplumber's names for them. They come last, since it often has `y0` and `y1` beside them.
const PAGE_CORNERS: [&str; 4] = ["x0", "top", "x1", "bottom"];
/// Names for a point. The first that a table has is used.
const POINTS: &[[&str; 2]] = &[
    ["x", "y"],
    ["easting", "northing"],
    ["longitude", "latitude"],
    ["lon", "lat"],
    ["lng", "lat"],
    ["long", "lat"],
];
/// Names for the corner that a size is added to. The first that a table has is used.
const ORIGINS: &[[&str; 2]] = &[
    ["left", "top"],
    ["left", "bottom"],
    ["xmin", "ymin"],
    ["minx", "miny"],
    ["x0", "y0"],
    ["x1", "y1"],
    ["topleftx", "toplefty"],
    // ImageJ's bounding box, beside an `X` and `Y` that are the centroid.
    ["bx", "by"],
    ["x", "y"],
];
const CENTRES: &[[&str; 2]] = &[
    ["cx", "cy"],
    ["xc", "yc"],
    ["xcenter", "ycenter"],
    ["centerx", "centery"],
    ["xcentre", "ycentre"],
    ["centrex", "centrey"],
];
const SIZES: &[[&str; 2]] = &[["width", "height"], ["w", "h"]];
/// Names with one of these in front win, since a bare `width` beside them is the image's.
const PREFIXES: &[&str] = &["bbox", "box", "bb", "rect", ""];
/// What marks the low and the high end of a box's axis, before or after the axis's name.
const ENDS: &[[&str; 2]] = &[["min", "max"], ["low", "high"], ["lo", "hi"]];
/// No more of a cell is taken for a title.
const MAX_TITLE_BYTES: usize = 1000;

/// Where a row's numbers are, in the order that `form` takes them.
#[derive(Clone, Debug)]
pub struct Geometry {
    pub columns: Vec<usize>,
    pub form: Form,
    /// Whether there is one column, with all four numbers of a box in each cell.
    pub is_one_cell: bool,
    /// Whether that cell gives each y before its x.
    pub is_y_first: bool,
}

impl Geometry {
    pub fn corners(columns: impl IntoIterator<Item = usize>) -> Self {
        Self {
            columns: columns.into_iter().collect(),
            form: Form::Corners,
            is_one_cell: false,
            is_y_first: false,
        }
    }

    pub fn in_one_cell(column: usize, form: Form) -> Self {
        Self {
            columns: vec![column],
            form,
            is_one_cell: true,
            is_y_first: false,
        }
    }

    /// How many numbers a row has.
    pub fn width(&self) -> usize {
        if self.is_one_cell {
            4
        } else {
            self.columns.len()
        }
    }

    pub fn cells<'t>(&self, row: &Record<'t>) -> impl Iterator<Item = &'t str> {
        self.columns.iter().map(|&column| row.field(column).raw)
    }

    /// How many of its numbers this row has.
    pub fn count_numbers(&self, row: &Record<'_>) -> usize {
        if self.is_one_cell {
            return self
                .cells(row)
                .filter_map(spelling::box_numbers)
                .flatten()
                .count();
        }
        self.cells(row).filter(|cell| is_length(cell)).count()
    }
}

/// A column's name, taken apart.
#[derive(Clone, Debug)]
pub struct Title {
    pub text: String,
    /// Its letters and digits in lower case, without the unit.
    pub key: String,
    pub unit: Option<&'static str>,
}

impl Title {
    pub fn new(text: &str) -> Self {
        let text = &text[..text.floor_char_boundary(MAX_TITLE_BYTES)];
        let plain: String = text.chars().map(to_ascii).collect();
        let plain = plain.to_lowercase();
        let words = plain.split(|letter: char| !letter.is_alphanumeric());
        let mut words: Vec<_> = words.filter(|word| !word.is_empty()).collect();
        let unit = words.last().and_then(|last| unit(last));
        let unit = unit.filter(|_| words.len() > 1);
        words.truncate(words.len() - usize::from(unit.is_some()));
        Self {
            text: text.trim().to_owned(),
            key: words.concat(),
            unit,
        }
    }
}

pub fn position(titles: &[Title], key: &str) -> Option<usize> {
    titles.iter().position(|title| title.key == key)
}

/// The column that names each row's unit.
pub fn unit_column(titles: &[Title]) -> Option<usize> {
    position(titles, "unit").or_else(|| position(titles, "units"))
}

pub fn not_found(column: &str, titles: &[Title]) -> Error {
    let names: Vec<_> = titles.iter().map(|title| &title.text).collect();
    Error::not_found("column", column, &names)
}

/// `None` if these titles do not name the coordinates, and an error if they do so in two ways.
pub fn recognise(kind: RowKind, titles: &[Title]) -> Result<Option<Geometry>, Error> {
    // Every row that a wrong separator leaves in one piece is tried as the header.
    let has_letter = |title: &Title| title.key.contains(char::is_alphabetic);
    if kind != RowKind::Box && !titles.iter().any(has_letter) {
        return Ok(None);
    }
    for prefix in PREFIXES {
        let names = Names { titles, prefix };
        let found = match kind {
            RowKind::Point => names.first(POINTS)?.map(Geometry::corners),
            RowKind::Segment => names.corners()?,
            RowKind::Rect => match names.corners()? {
                None => names.sized()?,
                corners => corners,
            },
            RowKind::Box => return axes(titles),
        };
        if found.is_some() {
            return Ok(found);
        }
    }
    match kind {
        RowKind::Rect => page_corners(titles),
        _ => Ok(None),
    }
}

fn page_corners(titles: &[Title]) -> Result<Option<Geometry>, Error> {
    let names = Names { titles, prefix: "" };
    Ok(names.find(PAGE_CORNERS)?.map(Geometry::corners))
}

/// What a rectangle's numbers mean in a table in memory with these column names, and where they
/// are. `None` if the names do not say.
///
/// # Errors
/// If they say so in two ways, or lack one of four.
pub fn rect_columns(names: &[String]) -> Result<Option<(Form, [usize; 4])>, Error> {
    let titles: Vec<_> = names.iter().map(|name| Title::new(name)).collect();
    // Only some of pdfplumber's objects have a `y0`, which runs the other way. With `top`, its
    // words and its other objects lie in one plane.
    let of_pdfplumber = page_corners(&titles).ok().flatten();
    let found = match of_pdfplumber.filter(|_| position(&titles, "doctop").is_some()) {
        None => recognise(RowKind::Rect, &titles)?,
        found => found,
    };
    Ok(found.and_then(|found| Some((found.form, found.columns.try_into().ok()?))))
}

/// The form of a box whose numbers have some of these names, and those names in its order.
pub fn box_among<'n>(names: &[&'n str]) -> Option<(Form, [&'n str; 4])> {
    let titles: Vec<_> = names.iter().map(|name| Title::new(name)).collect();
    let Geometry { form, columns, .. } = recognise(RowKind::Rect, &titles).ok()??;
    Some((
        form,
        <[usize; 4]>::try_from(columns)
            .ok()?
            .map(|column| names[column]),
    ))
}

struct Names<'a> {
    titles: &'a [Title],
    prefix: &'a str,
}

impl Names<'_> {
    fn columns(&self, name: &str) -> impl Iterator<Item = usize> {
        let is_named = move |title: &Title| title.key.strip_prefix(self.prefix) == Some(name);
        (0..self.titles.len()).filter(move |&column| is_named(&self.titles[column]))
    }

    fn has(&self, name: &str) -> bool {
        self.columns(name).next().is_some()
    }

    fn find<const N: usize>(&self, names: [&str; N]) -> Result<Option<[usize; N]>, Error> {
        if !names.iter().all(|name| self.has(name)) {
            return Ok(None);
        }
        if let Some(name) = names.iter().find(|name| self.columns(name).count() > 1) {
            return Err(ambiguous(&format!("two columns are named {name}")));
        }
        Ok(Some(
            names.map(|name| self.columns(name).next().unwrap_or_default()),
        ))
    }

    /// The first set of names that the table has in full.
    fn first(&self, sets: &[[&str; 2]]) -> Result<Option<[usize; 2]>, Error> {
        (sets.iter().find_map(|&set| self.find(set).transpose())).transpose()
    }

    /// The one set of names that the table has in full.
    fn only<const N: usize>(&self, sets: &[[&str; N]]) -> Result<Option<[usize; N]>, Error> {
        let mut complete = sets
            .iter()
            .filter(|set| set.iter().all(|name| self.has(name)));
        match (complete.next(), complete.next()) {
            (Some(first), Some(second)) => {
                let (first, second) = (first.join(","), second.join(","));
                Err(ambiguous(&format!("there are both {first} and {second}")))
            }
            (Some(&only), None) => self.find(only),
            (None, _) => Ok(None),
        }
    }

    fn corners(&self) -> Result<Option<Geometry>, Error> {
        if self.find(["x2", "y2", "x3", "y3"])?.is_some() {
            return Err(ambiguous("the rows have more than two corners"));
        }
        if let Some(columns) = self.only(CORNERS)? {
            return Ok(Some(Geometry::corners(columns)));
        }
        // Falling back on width and height here could take the image's size for the box's.
        for set in CORNERS {
            let (present, missing): (Vec<&str>, _) = set.iter().partition(|name| self.has(name));
            if let [missing] = missing[..] {
                let present = present.join(",");
                return Err(ambiguous(&format!("there are {present} but no {missing}")));
            }
        }
        Ok(None)
    }

    fn sized(&self) -> Result<Option<Geometry>, Error> {
        let (anchor, form) = match (self.first(ORIGINS)?, self.first(CENTRES)?) {
            (Some(corner), _) => (corner, Form::CornerAndSize),
            (None, Some(centre)) => (centre, Form::CentreAndSize),
            (None, None) => return Ok(None),
        };
        // A bare `x` and `y` go with a `box_width` sooner than with a `width`.
        let prefixes = PREFIXES.iter();
        for prefix in prefixes.filter(|&&prefix| self.prefix.is_empty() || prefix == self.prefix) {
            if let Some(size) = (Names { prefix, ..*self }).only(SIZES)? {
                let columns = [anchor, size].concat();
                return Ok(Some(Geometry {
                    columns,
                    form,
                    is_one_cell: false,
                    is_y_first: false,
                }));
            }
        }
        Ok(None)
    }
}

fn ambiguous(cause: &str) -> Error {
    Error::ambiguous(Message::new(cause).remedy(
        "; name the columns to read with ",
        ReadOption::Columns,
        "",
    ))
}

/// Whether the column holds a length, so that it must not be guessed to be a coordinate.
pub fn is_size(title: &Title) -> bool {
    const NAMES: [&str; 8] = [
        "width", "height", "depth", "length", "size", "dx", "dy", "dz",
    ];
    title.key == "h" || NAMES.iter().any(|name| title.key.starts_with(name))
}

/// Whether it names a longitude or a latitude.
pub fn is_geographic(title: &Title) -> bool {
    const NAMES: [&str; 10] = [
        "lon",
        "lng",
        "long",
        "longitude",
        "lat",
        "latitude",
        "west",
        "east",
        "south",
        "north",
    ];
    let affixes = ENDS
        .as_flattened()
        .iter()
        .chain(PREFIXES)
        .filter(|affix| affix.len() > 2);
    let bare = affixes.fold(title.key.clone(), |key, affix| key.replace(affix, ""));
    NAMES.contains(&bare.trim_end_matches(|last: char| last.is_ascii_digit()))
}

/// Whether it names a rotation, as `angle`, `rotation (°)`, `bbox_theta` and `RotDeg` do.
pub fn is_angle(title: &Title) -> bool {
    const NAMES: [&str; 12] = [
        "angle",
        "rotation",
        "rotate",
        "rotated",
        "rot",
        "theta",
        "θ",
        "yaw",
        "heading",
        "orientation",
        "azimuth",
        "bearing",
    ];
    const ENDINGS: [&str; 8] = [
        "", "deg", "degree", "degrees", "rad", "radians", "angle", "z",
    ];
    let is_name = |word: &str| {
        let mut bare = PREFIXES
            .iter()
            .filter_map(|prefix| word.strip_prefix(prefix));
        bare.any(|bare| {
            NAMES
                .iter()
                .filter_map(|name| bare.strip_prefix(name))
                .any(|rest| ENDINGS.contains(&rest))
        })
    };
    let text = title.text.to_lowercase();
    is_name(&title.key)
        || text
            .split(|letter: char| !letter.is_alphabetic())
            .any(is_name)
}

/// The columns of boxes, if their names pair up, as `xmin` does with `xmax` and `z0` with `z1`.
fn axes(titles: &[Title]) -> Result<Option<Geometry>, Error> {
    // Digits are ends only if x has just two, since `x1,x2,x3` numbers the axes.
    let has = |key| position(titles, key).is_some();
    let digits = match ["x0", "x1", "x2", "x3"].map(has) {
        [true, true, false, false] => Some(["0", "1"]),
        [false, true, true, false] => Some(["1", "2"]),
        _ => None,
    };
    for [low, high] in ENDS.iter().copied().chain(digits) {
        let pairs = titles.iter().enumerate().filter_map(|(column, title)| {
            Some((column, position(titles, &other_end(title, low, high)?)?))
        });
        let (lows, highs): (Vec<_>, Vec<_>) = pairs.unzip();
        if lows.is_empty() {
            continue;
        }
        // Leaving out an axis that lacks one end would measure in the wrong dimension.
        for (title, [own, other]) in
            (titles.iter()).flat_map(|title| [(title, [low, high]), (title, [high, low])])
        {
            let is_axis = title.key.len() == own.len() + 1;
            let partner = other_end(title, own, other).filter(|_| is_axis);
            if let Some(missing) = partner.filter(|key| position(titles, key).is_none()) {
                return Err(ambiguous(&format!(
                    "there is {} but no {missing}",
                    title.key
                )));
            }
        }
        return Ok(Some(Geometry::corners([lows, highs].concat())));
    }
    Ok(None)
}

/// The key of the column for the `other` end of this one's axis, if this is its `own` end.
fn other_end(title: &Title, own: &str, other: &str) -> Option<String> {
    match title.key.strip_suffix(own) {
        Some(axis) => Some(format!("{axis}{other}")),
        None => Some(format!("{other}{}", title.key.strip_prefix(own)?)),
    }
}

/// Of several columns of polygons, one with such a title is read.
pub const POLYGON_TITLES: [&str; 5] = ["geometry", "geom", "thegeom", "wkt", "wktgeom"];

/// A title names images if it ends in one of these, and then one of [`ENDINGS`].
const SUBJECTS: [&str; 17] = [
    "image",
    "img",
    "im",
    "file",
    "fname",
    "path",
    "frame",
    "video",
    "page",
    "photo",
    "picture",
    "pic",
    "slide",
    "slice",
    "scan",
    "patient",
    "sopinstance",
];

const ENDINGS: [&str; 16] = [
    "", "id", "uid", "key", "name", "file", "filename", "path", "url", "uri", "no", "nr", "num",
    "number", "index", "idx",
];

pub fn names_images(title: &Title) -> bool {
    let is_name = |key: &str| {
        let mut endings = SUBJECTS
            .iter()
            .filter_map(|subject| key.strip_prefix(subject));
        endings.any(|ending| ENDINGS.contains(&ending))
    };
    // Words may stand before it, as in `source_image`, but not just letters, as in `profile`.
    let starts_word = |&(at, letter): &(usize, char)| {
        !letter.is_alphanumeric()
            || letter.is_uppercase() && title.text[..at].ends_with(char::is_lowercase)
    };
    let mut starts = title.text.char_indices().filter(starts_word).rev().take(3);
    !is_size(title)
        && (is_name(&title.key)
            || starts.any(|(at, _)| is_name(&Title::new(&title.text[at..]).key)))
}

//! The caller's own word on which columns of a table to read.

use std::str::FromStr;

use super::Error;

/// Which columns of a table hold the coordinates, parsed from one of three forms.
///
/// | form | example |
/// | --- | --- |
/// | each role with its column's name or number | `x=2,y=3,w=Breite,h=Tiefe` |
/// | the columns of x0, y0, x1 and y1 | `2,3,4,5` or `a,b,c,d` |
/// | a header for a table that lacks one | `_,x,y,w,h,name` |
///
/// A role is any name that a header could have, `layer`, `name` and `score` included. The roles
/// `xywh`, `corners` and `cxcywh` are for a column with a box's four numbers in each cell, or for
/// COCO's `bbox`. The role `wkt` is for a column of polygons.
///
/// ```
/// let mut options = rectunion::formats::ReadOptions::default();
/// options.columns = Some("x=2,y=3,w=4,h=5".parse()?);
/// # Ok::<(), rectunion::formats::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Columns {
    /// In a plain list, the same as `sources`.
    pub(super) roles: Vec<String>,
    pub(super) sources: Vec<String>,
}

impl FromStr for Columns {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let (mut roles, mut sources) = (Vec::new(), Vec::new());
        for item in text.split(',') {
            let (role, source) = item.split_once('=').unwrap_or((item, item));
            let (role, source) = (role.trim(), source.trim());
            if role.is_empty() || source.is_empty() || item.contains('=') != text.contains('=') {
                let what = "a list like x=COLUMN,y=COLUMN,w=COLUMN,h=COLUMN, or four columns, or a header like _,x,y,w,h";
                return Err(Error::expected(what, text));
            }
            roles.push(role.to_owned());
            sources.push(source.to_owned());
        }
        Ok(Self { roles, sources })
    }
}

//! The layer number and the datatype that a layer's name holds.

use crate::document::LayerStyle;

impl LayerStyle {
    /// The GDSII layer number and datatype in its name: the last word like `8/22`, as in
    /// `fill.gds: 8/22` or `Metal1 (8/22)`. A name that is just `8`, or `fill.csv: 8`, has datatype 0.
    pub fn gdsii_numbers(&self) -> Option<(u16, u16)> {
        let pair = |word: &str| {
            let (number, datatype) = word.split_once('/')?;
            Some((number.parse().ok()?, datatype.parse().ok()?))
        };
        let alone = || Some((self.name.rsplit(": ").next()?.parse().ok()?, 0));
        let mut words = self.name.rsplit([' ', '(', ')']);
        words.find_map(pair).or_else(alone)
    }
}

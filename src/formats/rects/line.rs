//! Reads each kind of line of a `.rects` file.

use base64::prelude::{BASE64_STANDARD, Engine};

use crate::Grid;
use crate::document::{
    Image, LayerId, LayerStyle, Page, PictureSource, Settings, SkippedShapes, Underlay,
};
use crate::formats::Error;
use crate::formats::output::{from_direction, from_hex};
use crate::geometry::{Coord, Decimal};

/// What is left of one line of `text`. It never starts with a blank.
#[derive(Clone, Copy)]
pub struct Line<'t> {
    pub text: &'t str,
    pub rest: &'t str,
}

impl<'t> Line<'t> {
    pub fn setting(mut self, settings: &mut Settings) -> Result<(), Error> {
        match self.word() {
            "unit" => settings.unit = Some(self.string()?),
            "decimals" => {
                let grid = |word: &str| Grid::new(word.parse().ok()?).ok();
                settings.grid = self.parsed("0 to 30 decimals", grid)?;
            }
            "y-axis" => settings.y_axis = self.parsed("up or down", from_direction)?,
            "feet-and-inches" => settings.feet_and_inches = true,
            "underlay" => settings.underlay = Some(self.underlay()?),
            "not-to-scale" => settings.scale_is_unknown = true,
            "title" => settings.title = Some(self.string()?),
            other => return Err(self.expected("unit, decimals, y-axis or layer", other)),
        }
        self.finish()
    }

    /// A line that is a keyword and a text.
    pub fn text_after(mut self, keyword: &str) -> Result<String, Error> {
        let text = self.keyword(keyword)?.string()?;
        self.finish().map(|()| text)
    }

    pub fn page_setting(mut self, page: &mut Page, layers: &[LayerId]) -> Result<(), Error> {
        match self.word() {
            "underlay" => page.underlay = Some(self.underlay()?),
            "not-to-scale" => page.scale_is_unknown = true,
            "image" => page.image = Some(self.image(layers)?),
            other => return Err(self.expected("underlay, image, on or page", other)),
        }
        self.finish()
    }

    /// The line that says which layer a page's next rectangles are on.
    pub fn chosen_layer(mut self, layers: &[LayerId]) -> Result<LayerId, Error> {
        let layer = self.keyword("on")?.layer(layers)?;
        self.finish().map(|()| layer)
    }

    /// The name and the room that may follow a rectangle's corners.
    pub fn name_and_room(mut self) -> Result<(Option<String>, Option<u32>), Error> {
        let name = (!self.rest.starts_with("room "))
            .then(|| self.string())
            .transpose()?;
        let room = self.rest.starts_with("room ").then(|| {
            self.keyword("room")?
                .parsed("a room's number", |word| word.parse().ok())
        });
        let room = room.transpose()?;
        self.finish().map(|()| (name, room))
    }

    fn layer(&mut self, layers: &[LayerId]) -> Result<LayerId, Error> {
        let numbered = |word: &str| {
            layers
                .get(word.parse::<usize>().ok()?.checked_sub(1)?)
                .copied()
        };
        self.parsed("a layer's number", numbered)
    }

    fn image(&mut self, layers: &[LayerId]) -> Result<Image, Error> {
        let mut image = Image::default();
        loop {
            let side =
                |line: &mut Self| line.parsed("a number of pixels", |word| word.parse().ok());
            match self.word() {
                "" => return Ok(image),
                "file" => image.file = Some(self.string()?),
                "size" => image.size = Some([side(self)?, side(self)?]),
                "fractions-on" => image.in_fractions.push(self.layer(layers)?),
                other => return Err(self.expected("file, size or fractions-on", other)),
            }
        }
    }

    fn underlay(&mut self) -> Result<Underlay, Error> {
        let page = |word: &str| word.parse().ok().filter(|&page| page > 0);
        let scale = |word: &str| Decimal::parse(word).filter(|scale| scale.signum() > 0);
        let opacity = |word: &str| word.parse().ok().filter(|&share| share <= 100);
        Ok(Underlay {
            page: self.keyword("page")?.parsed("a page from 1", page)?,
            origin: [
                self.keyword("at")?.parsed("a number", Decimal::parse)?,
                self.parsed("a number", Decimal::parse)?,
            ],
            scale: self.keyword("scale")?.parsed("a scale above 0", scale)?,
            y_axis: self
                .keyword("y-axis")?
                .parsed("up or down", from_direction)?,
            opacity: self.keyword("opacity")?.parsed("0 to 100", opacity)?,
            visible: match self.word() {
                "shown" => true,
                "hidden" => false,
                other => return Err(self.expected("shown or hidden", other)),
            },
            source: self.picture_source()?,
        })
    }

    fn picture_source(&mut self) -> Result<PictureSource, Error> {
        match self.word() {
            "file" => Ok(PictureSource::File(self.string()?.into())),
            "data" => {
                let start = self.rest;
                let bytes = BASE64_STANDARD.decode(self.string()?);
                let bytes = bytes.map_err(|_| self.expected("a picture in Base64", start))?;
                Ok(PictureSource::Embedded(bytes.into()))
            }
            other => Err(self.expected("file or data", other)),
        }
    }

    fn keyword(&mut self, keyword: &str) -> Result<&mut Self, Error> {
        self.parsed(keyword, |word| (word == keyword).then_some(()))?;
        Ok(self)
    }

    pub fn layer_style(mut self) -> Result<LayerStyle, Error> {
        self.keyword("layer")?;
        let name = self.string()?;
        let mut style = LayerStyle::new(name, self.parsed("a colour like #3b82f6", from_hex)?);
        loop {
            match self.word() {
                "" => return Ok(style),
                "hidden" => style.visible = false,
                "locked" => style.locked = true,
                "cut-out" => style.cut_out = true,
                "openings" => style.opening = true,
                other => return Err(self.expected("cut-out, openings, hidden or locked", other)),
            }
        }
    }

    pub fn skipped(mut self) -> Result<SkippedShapes, Error> {
        self.keyword("skipped")?;
        SkippedShapes::parse(self.rest)
            .ok_or_else(|| self.expected("a count, a reason and boxes", self.rest))
    }

    /// Reads a number that the `stored` grid holds, and puts it on `grid`.
    #[inline]
    pub fn coord(&mut self, stored: Grid, grid: Grid, rounded: &mut u64) -> Result<Coord, Error> {
        let word = self.word();
        let number = Decimal::parse(word).ok_or_else(|| self.expected("a number", word))?;
        if number.decimals() > stored.decimals() {
            return Err(self.expected(&format!("a multiple of {}", stored.position(1)), word));
        }
        *rounded += u64::from(number.decimals() > grid.decimals());
        (grid.snap(number)).map_err(|error| Error::invalid(error).at(self.text, word))
    }

    #[inline]
    fn word(&mut self) -> &'t str {
        let length = self
            .rest
            .bytes()
            .position(|byte| byte.is_ascii_whitespace());
        self.take(length.unwrap_or(self.rest.len()))
    }

    fn parsed<T>(&mut self, what: &str, parse: impl Fn(&str) -> Option<T>) -> Result<T, Error> {
        let word = self.word();
        parse(word).ok_or_else(|| self.expected(what, word))
    }

    pub fn string(&mut self) -> Result<String, Error> {
        let mut strings = serde_json::Deserializer::from_str(self.rest).into_iter();
        let Some(Ok(string)) = strings.next() else {
            return Err(self.expected("text in double quotes", self.rest));
        };
        self.take(strings.byte_offset());
        Ok(string)
    }

    #[inline]
    fn take(&mut self, length: usize) -> &'t str {
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest.trim_ascii_start();
        taken
    }

    pub fn finish(self) -> Result<(), Error> {
        match self.rest {
            "" => Ok(()),
            extra => Err(self.expected("the end of the line", extra)),
        }
    }

    pub fn expected(&self, what: &str, found: &str) -> Error {
        let cause = Error::expected(what, found);
        Error::invalid(format!("the document is damaged: {cause}")).at(self.text, found)
    }
}

//! Reads `.rects`, and accepts nothing that it does not fully understand.

use base64::prelude::{BASE64_STANDARD, Engine};
use flate2::Crc;

use super::{MAGIC, VERSION};
use crate::document::{
    Drawing, Layer, LayerStyle, PictureSource, Settings, SkippedShapes, Underlay,
};
use crate::formats::Error;
use crate::formats::error::offset_in;
use crate::formats::output::{from_direction, from_hex};
use crate::formats::parsing::{Job, memory};
use crate::formats::shapes::numbers::note_rounding;
use crate::geometry::{Coord, Decimal};
use crate::{Grid, Rect};

/// The checksum is fed in pieces of about this size, which is far faster than line by line.
const CHECKSUM_BYTES: usize = 1 << 16;

pub fn read(text: &str, job: &mut Job<'_>) -> Result<Drawing, Error> {
    let mut lines = lines(text).map(|rest| Line { text, rest });
    check_version(lines.next())?;
    let end = end_line(text)?;
    let mut lines = lines
        .take_while(|line| !std::ptr::eq(line.rest, end))
        .peekable();

    let mut settings = Settings::default();
    while let Some(line) = lines.next_if(|line| !line.rest.starts_with("layer")) {
        line.setting(&mut settings)?;
    }
    let stored = settings.grid;
    settings.grid = job.options.decimals.unwrap_or(stored);

    let mut layers = Vec::new();
    let (mut count, mut rounded) = (0, 0);
    while let Some(line) = lines.next() {
        let mut layer = Layer::new(line.layer_style()?, Vec::new());
        while let Some(line) = lines.next_if(|line| line.rest.starts_with("skipped")) {
            layer.style.skipped.push(line.skipped()?);
        }
        while let Some(mut line) = lines.next_if(|line| !line.rest.starts_with("layer")) {
            count += 1;
            job.limits().check_rects(count)?;
            job.progress.reach(offset_in(text, line.rest) as u64)?;
            let mut corners = [0; 4];
            for corner in &mut corners {
                *corner = line.coord(stored, settings.grid, &mut rounded)?;
            }
            if !line.rest.is_empty() {
                layer.names.insert(layer.rects.len(), line.string()?);
                line.finish()?;
            }
            let rect = Rect::try_from(corners).map_err(Error::invalid)?;
            memory::push(&mut layer.rects, rect)?;
        }
        memory::push(&mut layers, layer)?;
    }
    if !job.options.ignore_checksum {
        check_sum(text, end)?;
    }
    note_rounding(rounded, settings.grid, job);
    Ok(Drawing::new(settings, layers))
}

/// The lines that are not blank, trimmed.
fn lines(text: &str) -> impl Iterator<Item = &str> {
    let ends = memchr::memchr2_iter(b'\n', b'\r', text.as_bytes()).chain([text.len()]);
    let mut start = 0;
    let lines = ends.map(move |end| text[std::mem::replace(&mut start, end + 1)..end].trim_ascii());
    lines.filter(|line| !line.is_empty())
}

fn check_version(first: Option<Line<'_>>) -> Result<(), Error> {
    let line = first.ok_or_else(|| Error::invalid("the document is empty"))?;
    let version = line.rest.strip_prefix(MAGIC).map(str::trim_ascii);
    match version.and_then(|version| version.parse::<u32>().ok()) {
        Some(1..=VERSION) => Ok(()),
        Some(version) if version > VERSION => Err(Error::unsupported(format!(
            "the document has format version {version}, and this rectunion reads up to \
             {VERSION}; open it with a newer one"
        ))),
        _ => Err(line.expected(&format!("\"{MAGIC} 1\""), line.rest)),
    }
}

fn end_line(text: &str) -> Result<&str, Error> {
    let last = text.trim_ascii_end().rsplit(['\n', '\r']).next();
    let last = last.unwrap_or_default().trim_ascii();
    if last.split(' ').next() == Some("end") {
        return Ok(last);
    }
    let message = "the document is truncated or damaged: its last line is not the \"end\" line";
    Err(Error::invalid(message).at(text, last))
}

fn check_sum(text: &str, end: &str) -> Result<(), Error> {
    let Some((_, stated)) = end.split_once(' ') else {
        return Ok(());
    };
    let mut crc = Crc::new();
    let mut pending = Vec::new();
    for line in lines(&text[..offset_in(text, end)]) {
        pending.extend_from_slice(line.as_bytes());
        pending.push(b'\n');
        if pending.len() >= CHECKSUM_BYTES {
            crc.update(&pending);
            pending.clear();
        }
    }
    crc.update(&pending);
    if stated.trim_ascii() == format!("{:08x}", crc.sum()) {
        return Ok(());
    }
    let message = "the document is damaged: its checksum does not match. If you edited it on \
                   purpose, delete the checksum after \"end\"";
    Err(Error::invalid(message).at(text, stated))
}

/// What is left of one line of `text`. It never starts with a blank.
struct Line<'t> {
    text: &'t str,
    rest: &'t str,
}

impl<'t> Line<'t> {
    fn setting(mut self, settings: &mut Settings) -> Result<(), Error> {
        match self.word() {
            "unit" => settings.unit = Some(self.string()?),
            "decimals" => {
                let grid = |word: &str| Grid::new(word.parse().ok()?).ok();
                settings.grid = self.parsed("0 to 30 decimals", grid)?;
            }
            "y-axis" => settings.y_axis = self.parsed("up or down", from_direction)?,
            "feet-and-inches" => settings.feet_and_inches = true,
            "underlay" => settings.underlay = Some(self.underlay()?),
            other => return Err(self.expected("unit, decimals, y-axis or layer", other)),
        }
        self.finish()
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

    fn layer_style(mut self) -> Result<LayerStyle, Error> {
        self.keyword("layer")?;
        let name = self.string()?;
        let mut style = LayerStyle::new(name, self.parsed("a colour like #3b82f6", from_hex)?);
        loop {
            match self.word() {
                "" => return Ok(style),
                "hidden" => style.visible = false,
                "locked" => style.locked = true,
                "cut-out" => style.cut_out = true,
                other => return Err(self.expected("cut-out, hidden or locked", other)),
            }
        }
    }

    fn skipped(mut self) -> Result<SkippedShapes, Error> {
        self.keyword("skipped")?;
        SkippedShapes::parse(self.rest)
            .ok_or_else(|| self.expected("a count, a reason and boxes", self.rest))
    }

    /// Reads a number that the `stored` grid holds, and puts it on `grid`.
    #[inline]
    fn coord(&mut self, stored: Grid, grid: Grid, rounded: &mut u64) -> Result<Coord, Error> {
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

    fn string(&mut self) -> Result<String, Error> {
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

    fn finish(self) -> Result<(), Error> {
        match self.rest {
            "" => Ok(()),
            extra => Err(self.expected("the end of the line", extra)),
        }
    }

    fn expected(&self, what: &str, found: &str) -> Error {
        let cause = Error::expected(what, found);
        Error::invalid(format!("the document is damaged: {cause}")).at(self.text, found)
    }
}

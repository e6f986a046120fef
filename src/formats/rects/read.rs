//! Reads `.rects`, and accepts nothing that it does not fully understand.

use std::iter::Peekable;

use flate2::Crc;

use super::line::Line;
use super::{MAGIC, VERSION};
use crate::document::{Drawing, Layer, Page, PagedDrawing, Settings};
use crate::formats::Error;
use crate::formats::error::offset_in;
use crate::formats::parsing::{ReadJob, memory};
use crate::formats::shapes::collector::default_layer;
use crate::formats::shapes::numbers::note_rounding;
use crate::{Grid, Rect};

/// The checksum is fed in pieces of about this size, which is far faster than line by line.
const CHECKSUM_BYTES: usize = 1 << 16;

/// The pages, if there are any, are left in the job.
pub fn read(text: &str, job: &mut ReadJob<'_>) -> Result<Drawing, Error> {
    let mut lines = lines(text).map(|rest| Line { text, rest });
    check_version(lines.next())?;
    let end = end_line(text)?;
    let mut lines = lines
        .take_while(|line| !std::ptr::eq(line.rest, end))
        .peekable();

    let (mut settings, mut folders) = (Settings::default(), Vec::new());
    while let Some(line) = lines.next_if(|line| !is_heading(line)) {
        match line.rest.starts_with("picture-folder") {
            true => folders.push(line.text_after("picture-folder")?.into()),
            false => line.setting(&mut settings)?,
        }
    }
    let stored = settings.grid;
    settings.grid = job.options.decimals.unwrap_or(stored);
    let mut body = Body {
        lines,
        grids: [stored, settings.grid],
        count: 0,
        rounded: 0,
    };

    let mut drawing = Drawing::new(settings, Vec::new());
    while let Some(line) = body
        .lines
        .next_if(|it| body.count > 0 || !it.rest.starts_with("page"))
    {
        let layer = body.contents(Layer::new(line.layer_style()?, Vec::new()), job)?;
        memory::push(&mut drawing.layers, layer)?;
    }
    if body.lines.peek().is_some() {
        let mut paged = body.pages(&drawing, job)?;
        paged.picture_folders = folders;
        job.pages = Some(paged);
    }
    if !job.options.ignore_checksum {
        check_sum(text, end)?;
    }
    note_rounding(body.rounded, drawing.settings.grid, job);
    Ok(drawing)
}

fn is_heading(line: &Line<'_>) -> bool {
    ["layer", "page ", "on "]
        .iter()
        .any(|word| line.rest.starts_with(word))
}

/// What follows the settings.
struct Body<L: Iterator> {
    lines: Peekable<L>,
    /// That of the file, and that to read onto.
    grids: [Grid; 2],
    count: u64,
    rounded: u64,
}

impl<'t, L: Iterator<Item = Line<'t>>> Body<L> {
    fn pages(&mut self, empty: &Drawing, job: &mut ReadJob<'_>) -> Result<PagedDrawing, Error> {
        let mut paged = PagedDrawing::new(empty.settings.clone());
        let layers = Vec::from_iter(
            empty
                .layers
                .iter()
                .map(|it| paged.add_layer(it.style.clone())),
        );
        while let Some(line) = self.lines.next() {
            let mut page = Page::new(line.text_after("page")?);
            while let Some(line) = self.lines.next_if(|line| !is_heading(line)) {
                line.page_setting(&mut page, &layers)?;
            }
            while let Some(line) = self.lines.next_if(|line| line.rest.starts_with("on ")) {
                let whole = line;
                let layer = line.chosen_layer(&layers)?;
                if page.parts.iter().any(|it| it.layer == layer) {
                    return Err(whole.expected("each layer once on a page", whole.rest));
                }
                page.add(layer, self.contents(default_layer(), job)?);
            }
            memory::push(paged.pages_mut(), page.into())?;
        }
        Ok(paged)
    }

    /// Fills a layer with the lines up to the next heading.
    fn contents(&mut self, mut layer: Layer, job: &mut ReadJob<'_>) -> Result<Layer, Error> {
        while let Some(line) = self.lines.next_if(|line| line.rest.starts_with("skipped")) {
            layer.style.skipped.push(line.skipped()?);
        }
        while let Some(mut line) = self.lines.next_if(|line| !is_heading(line)) {
            self.count += 1;
            job.limits().check_rects(self.count)?;
            job.progress.reach(offset_in(line.text, line.rest) as u64)?;
            let mut corners = [0; 4];
            for corner in &mut corners {
                *corner = line.coord(self.grids[0], self.grids[1], &mut self.rounded)?;
            }
            if !line.rest.is_empty() {
                let (name, room) = line.name_and_room()?;
                layer.names.extend(name.map(|it| (layer.rects.len(), it)));
                layer.rooms.extend(room.map(|it| (layer.rects.len(), it)));
            }
            memory::push(
                &mut layer.rects,
                Rect::try_from(corners).map_err(Error::invalid)?,
            )?;
        }
        Ok(layer)
    }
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

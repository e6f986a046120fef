//! Making pages of what was read, and choosing among them.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use unicode_normalization::UnicodeNormalization;

use crate::document::{Color, Drawing, Image, LayerStyle, Page, PagedDrawing};
use crate::formats::error::{listed, quoted};
use crate::formats::import::DEFAULT_LAYER;
use crate::formats::parsing::pictures::is_picture_name;
use crate::formats::parsing::{ReadJob, page_key};
use crate::formats::{Error, Format, Import, Message, ReadOption, ReadOptions};

/// What a file says of its images, by their names.
#[derive(Clone, Copy)]
struct Images<'a> {
    files: &'a BTreeMap<String, String>,
    sizes: &'a BTreeMap<String, [u32; 2]>,
}

impl Images<'_> {
    fn named(self, name: &str) -> Image {
        let own = || is_picture_name(name).then(|| name.to_owned());
        Image {
            file: self.files.get(name).cloned().or_else(own),
            size: self.sizes.get(name).copied(),
            in_fractions: Vec::new(),
        }
    }
}

impl Import {
    /// What was read, as pages: its own, or one for each layer if [those are
    /// images](Self::layers_are_images), or else one. It leaves `drawing` empty.
    pub fn take_pages(&mut self) -> PagedDrawing {
        let drawing = std::mem::take(&mut self.drawing);
        let images = Images {
            files: &self.images,
            sizes: &self.image_sizes,
        };
        if let Some(pages) = self.pages.take() {
            return pages;
        }
        if self.layers_are_images {
            return split(drawing, Some(images));
        }
        let mut pages = PagedDrawing::from(drawing);
        if !self.images.is_empty() || self.format == Format::Yolo {
            let name = self.images.keys().chain(self.image_sizes.keys()).next();
            Arc::make_mut(&mut pages.pages_mut()[0]).image =
                Some(images.named(name.map_or("", |it| it)));
        }
        pages
    }
}

/// The pages that the options ask for, if there are any. The drawing keeps only their empty layers.
pub fn gather(
    format: Format,
    drawing: &mut Drawing,
    job: &mut ReadJob<'_>,
) -> Result<Option<PagedDrawing>, Error> {
    let options = job.options;
    let has_keys = drawing
        .layers
        .iter()
        .any(|it| page_key::split(&it.style.name).is_some());
    let mut paged = match job.pages.take() {
        Some(stored) => stored,
        None if options.page_by.is_some() && (has_keys || job.layers_are_images) => {
            let images = Images {
                files: &job.images,
                sizes: &job.image_sizes,
            };
            split(
                std::mem::take(drawing),
                job.layers_are_images.then_some(images),
            )
        }
        None => return refuse_unpaged(format, drawing, options).map(|()| None),
    };
    if format != Format::Rects
        && let Some([one, other]) = near_namesakes(&paged)
    {
        job.notice(format!("the pages {} and {} are measured apart; if they are one, write their names the same way", quoted(one), quoted(other)));
    }
    choose(&mut paged, &options.pages)?;
    if format == Format::Rects {
        for part in paged.pages.iter().flat_map(|page| &page.parts) {
            let name = paged.layer(part.layer).map_or("", |it| &it.name);
            job.skips.add_stored(name, &part.skipped);
        }
    } else {
        let is_kept =
            |page: &str| options.pages.is_empty() || paged.pages.iter().any(|it| it.name == page);
        let keyed = std::mem::take(&mut job.skips);
        job.skips
            .append_renamed(keyed, |name| match page_key::split(name) {
                Some((page, layer)) => is_kept(page).then(|| layer.to_owned()),
                None if has_keys => Some(name.to_owned()),
                None => is_kept(name).then(|| DEFAULT_LAYER.to_owned()),
            });
        if paged.has_pages() && paged.pages.iter().any(|it| it.name == DEFAULT_LAYER) {
            job.notice(format!(
                "the shapes that name no page are on the page {}",
                quoted(DEFAULT_LAYER)
            ));
        }
    }
    job.layers_are_images = false;
    job.images.clear();
    job.image_sizes.clear();
    *drawing = paged.drawing_of(Page::default());
    Ok(Some(paged))
}

/// Two typed names that differ only in case, in how a letter is encoded or in a final full stop.
fn near_namesakes(paged: &PagedDrawing) -> Option<[&str; 2]> {
    let mut seen = BTreeMap::new();
    let mut typed = paged.pages.iter().filter(|it| it.image.is_none());
    typed.find_map(|page| {
        let plain = String::from_iter(page.name.trim_end_matches('.').nfkc()).to_lowercase();
        Some([seen.insert(plain, &*page.name)?, &*page.name])
    })
}

/// The drawing for a caller that knows nothing of pages.
pub fn only_page(mut paged: PagedDrawing) -> Result<Drawing, Error> {
    if paged.has_pages() {
        let names = Vec::from_iter(paged.pages.iter().map(|it| &it.name));
        let cause = format!(
            "it has {} pages, {}, and only one can be used here",
            names.len(),
            listed(&names)
        );
        return Err(Error::ambiguous(Message::new(cause).remedy(
            "; ",
            ReadOption::Pages,
            " chooses it",
        )));
    }
    let page = paged.pages_mut().pop().unwrap_or_default();
    Ok(paged.drawing_of(Arc::unwrap_or_clone(page)))
}

fn refuse_unpaged(format: Format, drawing: &Drawing, options: &ReadOptions) -> Result<(), Error> {
    if options.page_by.is_some() && format != Format::Rects && drawing.rects().next().is_some() {
        let subject = Message::about(ReadOption::PageBy, "", "making pages");
        return Err(Error::unsupported(subject.text(format!(
            " takes a table or annotations, and this is {format}"
        ))));
    }
    let Some(name) = options.pages.first() else {
        return Ok(());
    };
    let cause = Message::new(format!(
        "there is no page {}, since the file has none",
        quoted(name)
    ));
    Err(Error::unsupported(cause.remedy(
        "; ",
        ReadOption::PageBy,
        " makes some",
    )))
}

/// A page answers to its name and to its title.
fn choose(paged: &mut PagedDrawing, wanted: &[String]) -> Result<(), Error> {
    let answers = |page: &Page, name: &String| page.name == *name || page.title() == name;
    if let Some(missing) = wanted
        .iter()
        .find(|name| !paged.pages.iter().any(|it| answers(it, name)))
    {
        let names = Vec::from_iter(paged.pages.iter().map(|it| &it.name));
        return Err(Error::not_found("page", missing, &names));
    }
    (paged.pages_mut())
        .retain(|page| wanted.is_empty() || wanted.iter().any(|it| answers(page, it)));
    Ok(())
}

/// The layers have [keys](page_key) for names, or else each is a page.
fn split(drawing: Drawing, images: Option<Images<'_>>) -> PagedDrawing {
    let mut paged = PagedDrawing::new(drawing.settings);
    let mut pages = Vec::<Page>::new();
    let (mut page_places, mut layer_ids) = (HashMap::new(), HashMap::new());
    let has_keys = drawing
        .layers
        .iter()
        .any(|it| page_key::split(&it.style.name).is_some());
    for layer in drawing.layers {
        let style = &layer.style;
        let (page, name) = match page_key::split(&style.name) {
            Some(both) => both,
            None if has_keys => (DEFAULT_LAYER, &*style.name),
            None => (&*style.name, DEFAULT_LAYER),
        };
        let place = *page_places.entry(page.to_owned()).or_insert_with(|| {
            pages.push(Page {
                image: images.map(|it| it.named(page)),
                ..Page::new(page)
            });
            pages.len() - 1
        });
        if !name.is_empty() {
            let style = LayerStyle::new(name, Color::for_layer(layer_ids.len()));
            let id = *layer_ids
                .entry(name.to_owned())
                .or_insert_with(|| paged.add_layer(style));
            pages[place].add(id, layer);
        }
    }
    if layer_ids.is_empty() {
        paged.add_layer(LayerStyle::new(DEFAULT_LAYER, Color::for_layer(0)));
    }
    paged.pages_mut().extend(pages.into_iter().map(Arc::new));
    paged
}

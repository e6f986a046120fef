//! Which region of a file a command is about: its layers, and what is done with them.

use std::borrow::Cow;
use std::collections::HashSet;
use std::num::NonZeroUsize;
use std::path::Path;

use clap::Args;
use rectunion::document::{Drawing, Layer, SkippedShapes};
use rectunion::formats::{Import, ReadOptions};
use rectunion::{Error, Op, Rect};

use super::failure::Failure;
use super::input;
use super::terminal::{printable, warn};
use crate::region::{ChosenRegion, Rule};

#[derive(Args)]
#[group(multiple = false)]
#[command(next_help_heading = "Choosing the region")]
pub struct RegionFlags {
    /// Take only what this layer covers too; may be repeated
    #[arg(long, value_name = "LAYER", allow_negative_numbers = true)]
    and: Vec<String>,
    /// Cut this layer out of the others; may be repeated
    #[arg(long, value_name = "LAYER", allow_negative_numbers = true)]
    minus: Vec<String>,
    /// Take what either this layer or the others cover, but not both; may be repeated
    #[arg(long, value_name = "LAYER", allow_negative_numbers = true)]
    xor: Vec<String>,
    /// Take what at least K rectangles cover; 2 gives the overlap
    #[arg(long, value_name = "K", default_value = "1")]
    depth: NonZeroUsize,
}

/// The names of the layers in the sets A and B, and the rule that makes a region of them.
pub struct Choice {
    /// `None` for every layer.
    a: Option<Vec<String>>,
    b: Vec<String>,
    /// The name of the operation's flag.
    word: &'static str,
    pub rule: Rule,
    /// Whether B is the drawing's own cut-outs, and no flag has named it.
    pub is_net: bool,
}

impl RegionFlags {
    /// Reads the layers that are needed. Those `aside` are read too, but are in no set for that.
    pub fn read(
        self,
        path: &Path,
        mut options: ReadOptions,
        aside: &[String],
    ) -> Result<(Import, Choice), Failure> {
        let mut choice = self.into_choice();
        let named: Vec<&String> = choice.b.iter().chain(aside).collect();
        if !options.layers.is_empty() {
            choice.a = Some(options.layers.clone());
            options.layers.extend(named.iter().copied().cloned());
        }
        let mut import = input::drawing_to_measure(path, &options)?;
        let file = input::name(path);
        for name in &named {
            (import.layer(name)).map_err(|error| Failure::Data(format!("{file}: {error}")))?;
        }
        if choice.a.is_none() && !named.is_empty() {
            let all = import.drawing.layers.iter().map(|layer| &layer.style.name);
            let others: Vec<_> = all.filter(|name| !named.contains(name)).cloned().collect();
            if others.is_empty() {
                warn(&file, "there is no other layer to measure; --layer chooses");
            }
            choice.a = Some(others);
        }
        let named: Vec<_> = named.into_iter().cloned().collect();
        choice.take_cut_outs(&mut import.drawing, &named);
        input::pass_on_switches(&mut import);
        Ok((import, choice))
    }

    fn into_choice(self) -> Choice {
        let operations = [
            ("and", Rule::Op(Op::And), self.and),
            ("minus", Rule::Op(Op::AMinusB), self.minus),
            ("xor", Rule::Op(Op::Xor), self.xor),
        ];
        let given = operations
            .into_iter()
            .find(|(.., layers)| !layers.is_empty());
        let (word, rule, b) = given.unwrap_or(("", Rule::Depth(self.depth), Vec::new()));
        Choice {
            a: None,
            b,
            word,
            rule,
            is_net: false,
        }
    }
}

impl Choice {
    /// A layer of cut-outs or openings that a flag names is a layer like any other, and so are all
    /// of them where set A has nothing else.
    fn take_cut_outs(&mut self, drawing: &mut Drawing, named: &[String]) {
        let has_solids = !layers(drawing, self.a.as_deref()).is_empty();
        for layer in &mut drawing.layers {
            let stays = has_solids && !named.contains(&layer.style.name);
            layer.style.cut_out &= stays;
            layer.style.opening &= stays;
        }
        if drawing.has_cut_outs() && matches!(self.rule, Rule::Depth(NonZeroUsize::MIN)) {
            self.rule = Rule::Op(Op::AMinusB);
            self.is_net = true;
        }
    }

    /// The drawing to give to [`Self::subject`]. If the rule needs both sets for itself, the
    /// cut-outs are applied first.
    pub fn prepare<'a>(&self, drawing: &'a Drawing) -> Result<Cow<'a, Drawing>, Error> {
        if self.is_net || !drawing.has_cut_outs() {
            return Ok(Cow::Borrowed(drawing));
        }
        drawing.with_cut_outs_applied().map(Cow::Owned)
    }

    pub fn subject<'a>(&self, drawing: &'a Drawing) -> ChosenRegion<'a> {
        let sets = [self.layers_of_a(drawing), self.layers_of_b(drawing)];
        ChosenRegion::new(sets.map(rects_of), self.rule)
    }

    pub fn layers_of_a<'a>(&self, drawing: &'a Drawing) -> Vec<&'a Layer> {
        named_layers(drawing, self.a.as_deref())
    }

    fn layers_of_b<'a>(&self, drawing: &'a Drawing) -> Vec<&'a Layer> {
        match self.is_net {
            true => (drawing.layers.iter().filter(|layer| layer.style.cut_out)).collect(),
            false => named_layers(drawing, Some(&self.b)),
        }
    }

    /// What the region of a prepared drawing lacks, as if the region were one layer.
    pub fn skipped(&self, drawing: &Drawing) -> Vec<SkippedShapes> {
        let [a, b] = [self.layers_of_a(drawing), self.layers_of_b(drawing)]
            .map(|layers| layers.into_iter().flat_map(|layer| &layer.style.skipped));
        match self.rule {
            Rule::Op(Op::AMinusB) => a.cloned().chain(b.map(SkippedShapes::reversed)).collect(),
            // A shape adds area where the other set is absent, and takes it where that is present.
            Rule::Op(Op::Xor) => (a.chain(b).flat_map(|it| [it.clone(), it.reversed()])).collect(),
            _ => a.chain(b).cloned().collect(),
        }
    }

    /// The layers that the region depends on: those of both sets, and the cut-outs.
    pub fn layers_of<'a>(&self, drawing: &'a Drawing) -> Vec<&'a Layer> {
        let names = (self.a.as_ref()).map(|a| HashSet::<_>::from_iter(a.iter().chain(&self.b)));
        let is_named = |name| names.as_ref().is_none_or(|names| names.contains(name));
        let layers = drawing.layers.iter();
        (layers.filter(|it| it.style.cut_out || it.style.is_solid() && is_named(&it.style.name)))
            .collect()
    }

    /// Set A alone, if the region is that less the drawing's cut-outs.
    pub fn gross<'a>(&self, drawing: &'a Drawing) -> Option<ChosenRegion<'a>> {
        let sets = [layers(drawing, self.a.as_deref()), Vec::new()];
        self.is_net.then(|| ChosenRegion::new(sets, Rule::UNION))
    }

    /// As in `(hall, room) minus stairs`.
    pub fn describe(&self) -> String {
        let a = self
            .a
            .as_deref()
            .map_or_else(|| "all layers".to_owned(), listed);
        match self.rule {
            _ if self.is_net => format!("{a}, less the cut-outs"),
            Rule::Op(_) => format!("{a} {} {}", self.word, listed(&self.b)),
            Rule::Depth(NonZeroUsize::MIN) => a,
            Rule::Depth(depth) => format!("{a} at depth {depth}"),
        }
    }
}

/// The rectangles of the layers with some names, or of all. Only solid ones count.
pub fn layers<'a>(drawing: &'a Drawing, names: Option<&[String]>) -> Vec<&'a [Rect]> {
    rects_of(named_layers(drawing, names))
}

fn named_layers<'a>(drawing: &'a Drawing, names: Option<&[String]>) -> Vec<&'a Layer> {
    let names = names.map(HashSet::<_>::from_iter);
    let is_named = |name| names.as_ref().is_none_or(|names| names.contains(name));
    let chosen = drawing
        .layers
        .iter()
        .filter(|layer| layer.style.is_solid() && is_named(&layer.style.name));
    chosen.collect()
}

fn rects_of(layers: Vec<&Layer>) -> Vec<&[Rect]> {
    layers.into_iter().map(|layer| &layer.rects[..]).collect()
}

fn listed(names: &[String]) -> String {
    match names.len() {
        1 => printable(&names[0]),
        2..=4 => format!("({})", printable(&names.join(", "))),
        count => format!("{count} layers"),
    }
}

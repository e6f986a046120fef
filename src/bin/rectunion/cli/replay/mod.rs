//! `rectunion replay`. Every answer is flushed before the program waits for more input.

mod edits;
mod lines;
mod live;
mod scene;

use std::fs;
use std::io::{self, BufWriter, IsTerminal, Read, Write};
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;
use std::time::{Duration, Instant};

use clap::{Args, ValueEnum};
use rectunion::formats::{ReadOptions, RowKind};
use rectunion::{Grid, Op, Rect};

use super::failure::Failure;
use super::input::{self, Table};
use super::options::DrawingFlags;
use super::terminal::{tell, with_bar, with_spinner};
use super::units;
use edits::ScriptLine;
use lines::Lines;
use scene::{Outcome, Scene};

/// Apply edits to the live structure one at a time, and print `AREA PERIMETER` after each
#[derive(Args)]
#[command(after_help = "\
Each line of EDITS is one of:
  add ID x0 y0 x1 y1
  add ID x0 y0 x1 y1 b    (to set B, with --op)
  set ID x0 y0 x1 y1
  del ID

Examples:
  printf 'add 1 0 0 2 2\\nadd 2 1 1 3 3\\ndel 1\\n' | rectunion replay -
  rectunion replay drag.txt --base chip.csv.gz --stats > /dev/null
  rectunion replay nudges.txt --base chip.csv.gz --batch 1000
  rectunion replay edits.txt --op minus --base rooms.csv --other stairs.csv")]
pub struct Replay {
    /// The edits, or - for standard input, where each line is answered before the next is awaited
    edits: PathBuf,
    /// Rectangles to start from, whose ids are 0, 1, 2 and so on
    #[arg(long, value_name = "FILE")]
    base: Option<PathBuf>,
    /// Keep two sets, A and B, and print the figures of this operation on them
    #[arg(long, value_name = "OP")]
    op: Option<Operation>,
    /// Rectangles for set B to start from, whose ids are b0, b1, b2 and so on
    #[arg(long, value_name = "FILE", requires = "op")]
    other: Option<PathBuf>,
    /// Read only this layer of the other file; may be repeated [default: those of --layer]
    #[arg(
        long,
        value_name = "NAME",
        requires = "other",
        allow_negative_numbers = true
    )]
    other_layer: Vec<String>,
    /// Apply this many edits at a time, and answer once for each batch
    #[arg(long, value_name = "N", default_value = "1")]
    batch: NonZeroUsize,
    /// End standard error with a JSON line of timings
    #[arg(long)]
    stats: bool,
    #[command(flatten)]
    flags: DrawingFlags,
}

#[derive(Clone, Copy, ValueEnum)]
enum Operation {
    And,
    Minus,
    Xor,
}

impl From<Operation> for Op {
    fn from(operation: Operation) -> Self {
        match operation {
            Operation::And => Self::And,
            Operation::Minus => Self::AMinusB,
            Operation::Xor => Self::Xor,
        }
    }
}

impl Replay {
    pub fn run(self) -> Result<(), Failure> {
        let files = [Some(&self.edits), self.base.as_ref(), self.other.as_ref()];
        for (one, other) in [(0, 1), (0, 2), (1, 2)] {
            if let (Some(one), Some(other)) = (files[one], files[other]) {
                input::check_apart(one, other)?;
            }
        }
        let reader = input::open(&self.edits)?;
        let (grid, [base, other]) =
            read_sets([self.base, self.other], self.flags.into(), self.other_layer)?;
        let started = Instant::now();
        let mut scene = with_spinner("Building", || {
            Scene::new(self.op.map(Op::from), base, other)
        });
        let load = started.elapsed();

        let consumed = Arc::new(AtomicU64::new(0));
        let mut micros = Vec::new();
        let play_all = || {
            let reader = Counted(reader, &consumed);
            let record = |&Outcome { edits, time, .. }: &Outcome| {
                if self.stats {
                    let each = time.as_secs_f64() * 1e6 / edits as f64;
                    micros.extend(std::iter::repeat_n(each, edits));
                }
            };
            let name = input::name(&self.edits);
            play(&mut scene, reader, &name, (grid, self.batch), record)
        };
        // A bar needs a script of known size, and a terminal that the answers leave alone.
        let size = fs::metadata(&self.edits).map_or(0, |file| file.len());
        let shown = consumed.clone();
        let fraction = move || shown.load(Relaxed) as f32 / size as f32;
        if size > 0 && !io::stdout().is_terminal() {
            with_bar(move || ("Replaying", Some(fraction())), play_all)?;
        } else {
            play_all()?;
        }
        if self.stats {
            tell(statistics(load, micros));
        }
        Ok(())
    }
}

/// The rectangles that the sets start with, on one grid.
fn read_sets(
    [base, other]: [Option<PathBuf>; 2],
    mut options: ReadOptions,
    other_layers: Vec<String>,
) -> Result<(Grid, [Vec<Rect>; 2]), Failure> {
    let read = |path: Option<PathBuf>, options: &ReadOptions| {
        path.map(|path| Table::read(&path, RowKind::Rect, options))
            .transpose()
    };
    let base = read(base, &options)?;
    if !other_layers.is_empty() {
        options.layers = other_layers;
    }
    let other = read(other, &options)?;
    if let (Some(base), Some(other)) = (&base, &other) {
        let names = [base.name.clone(), other.name.clone()];
        units::shared(&names, [base.rows.unit(), other.rows.unit()])?;
    }
    let grids = base.iter().chain(&other).map(|table| table.rows.grid());
    let grid = grids
        .max_by_key(|grid| grid.decimals())
        .or(options.decimals)
        .unwrap_or_default();
    let rects = |table: Option<Table>| match table {
        Some(table) => table.map(grid, |row| Rect::new(row[0], row[1], row[2], row[3])),
        None => Ok(Vec::new()),
    };
    Ok((grid, [rects(base)?, rects(other)?]))
}

fn play(
    scene: &mut Scene,
    reader: impl Read,
    name: &str,
    (grid, batch): (Grid, NonZeroUsize),
    mut record: impl FnMut(&Outcome),
) -> Result<(), Failure> {
    let mut lines =
        Lines::new(reader).map_err(|error| Failure::Data(format!("{name}: {error}")))?;
    let mut out = BufWriter::new(io::stdout().lock());
    let (mut number, mut is_at_end) = (1_u64, false);
    while !is_at_end {
        let fault = move |cause| Failure::Data(format!("{name}: line {number}: {cause}"));
        if let Some(line) = lines.ready() {
            if let Some(edit) = ScriptLine::parse(line, grid).map_err(fault)? {
                scene.queue(edit).map_err(fault)?;
            }
            number += 1;
        } else {
            out.flush()?;
            is_at_end = !lines.wait().map_err(|error| fault(error.to_string()))?;
        }
        if scene.queued() == batch.get() || is_at_end && scene.queued() > 0 {
            let outcome = scene.apply_batch().map_err(fault)?;
            record(&outcome);
            let (area, perimeter) = (outcome.measure.area(), outcome.measure.perimeter());
            writeln!(out, "{} {}", grid.area(area), grid.length(perimeter))?;
        }
    }
    Ok(out.flush()?)
}

/// A reader that adds up its bytes where another thread can see them.
struct Counted<'a, R>(R, &'a AtomicU64);

impl<R: Read> Read for Counted<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.0.read(buffer)?;
        self.1.fetch_add(length as u64, Relaxed);
        Ok(length)
    }
}

/// Each edit of a batch has an equal share of its time. A percentile is the least time that so many
/// edits stayed within.
fn statistics(load: Duration, mut micros: Vec<f64>) -> String {
    micros.sort_unstable_by(f64::total_cmp);
    let [p50, p99, max] = [50, 99, 100].map(|percent| {
        let rank = (micros.len() * percent).div_ceil(100);
        rank.checked_sub(1).map_or(0.0, |index| micros[index])
    });
    let (load, edits) = (load.as_secs_f64(), micros.len());
    let mean = micros.iter().fold(0.0, |sum, each| sum + each) / edits.max(1) as f64;
    format!(
        "{{\"load_s\": {load:.6}, \"edits\": {edits}, \"mean_us\": {mean:.3}, \
         \"p50_us\": {p50:.3}, \"p99_us\": {p99:.3}, \"max_us\": {max:.3}}}"
    )
}

//! Options, timing and tables.

use std::hint::black_box;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use peak_alloc::PeakAlloc;

use super::scene_file::LayerPair;

#[global_allocator]
pub static HEAP: PeakAlloc = PeakAlloc;

#[derive(Default)]
pub struct Options {
    pub files: Vec<PathBuf>,
    pub pairs: Vec<LayerPair>,
    filters: Vec<String>,
}

impl Options {
    pub fn from_args() -> Self {
        let args = std::env::args().skip(1).filter(|arg| arg != "--bench");
        Self::parse(args).unwrap_or_else(|| {
            eprintln!(
                "usage: cargo bench [--bench NAME] -- [--file PATH]... [--pair PATH A B]... [FILTER]..."
            );
            std::process::exit(2)
        })
    }

    fn parse(mut args: impl Iterator<Item = String>) -> Option<Self> {
        let mut options = Self::default();
        while let Some(arg) = args.next() {
            match &*arg {
                "--file" => options.files.push(args.next()?.into()),
                "--pair" => options.pairs.push(LayerPair {
                    path: args.next()?.into(),
                    layers: [args.next()?, args.next()?],
                }),
                flag if flag.starts_with('-') => return None,
                _ => options.filters.push(arg),
            }
        }
        Some(options)
    }

    /// A table whose heading is printed with its first row.
    pub fn table(&self, name: &'static str, columns: &'static str) -> Table<'_> {
        Table {
            filters: &self.filters,
            name,
            columns: Some(columns),
        }
    }
}

pub struct Table<'a> {
    filters: &'a [String],
    name: &'static str,
    columns: Option<&'static str>,
}

impl Table<'_> {
    /// Works out and prints a row, if it was asked for.
    pub fn row(&mut self, name: &str, cells: impl FnOnce() -> Vec<String>) {
        let title = format!("{} {name}", self.name);
        let matches = |filter: &String| filter.split_whitespace().all(|word| title.contains(word));
        if !self.filters.is_empty() && !self.filters.iter().any(matches) {
            return;
        }
        if let Some(columns) = self.columns.take() {
            let rule = " ---: |".repeat(columns.split('|').count());
            println!(
                "\n### {}\n\n| scene | {columns} |\n| --- |{rule}",
                self.name
            );
        }
        println!("| {name} | {} |", cells().join(" | "));
    }
}

pub struct Run<T> {
    pub answer: T,
    pub seconds: f64,
    /// The most heap in use at once, beyond what was in use before. It includes the answer.
    pub bytes: usize,
}

impl<T> Run<T> {
    pub fn time(&self) -> String {
        time(self.seconds)
    }

    pub fn memory(&self) -> String {
        format!("{:.1} MB", self.bytes as f64 / 1e6)
    }

    pub fn speed_up_over<U>(&self, peer: &Run<U>) -> String {
        format!("{:.1}×", peer.seconds / self.seconds)
    }
}

pub fn once<T>(work: impl FnOnce() -> T) -> Run<T> {
    HEAP.reset_peak_usage();
    let (before, start) = (HEAP.current_usage(), Instant::now());
    let answer = black_box(work());
    let seconds = start.elapsed().as_secs_f64();
    Run {
        answer,
        seconds,
        bytes: HEAP.peak_usage().saturating_sub(before),
    }
}

/// The fastest of up to nine runs. No run starts after the first second.
pub fn best<T>(work: impl Fn() -> T) -> Run<T> {
    let start = Instant::now();
    let more = (1..9)
        .take_while(|_| start.elapsed() < Duration::from_secs(1))
        .map(|_| once(&work));
    more.fold(once(&work), |best, run| {
        if run.seconds < best.seconds {
            run
        } else {
            best
        }
    })
}

/// As [`best`], with the product held to one thread.
pub fn best_on_one_thread<T: Send>(work: impl Fn() -> T + Send) -> Run<T> {
    #[cfg(feature = "parallel")]
    return rayon::ThreadPoolBuilder::new()
        .num_threads(1)
        .build()
        .unwrap()
        .install(|| best(work));
    #[cfg(not(feature = "parallel"))]
    best(work)
}

/// With two or three digits that tell.
pub fn ratio(ratio: f64) -> String {
    match ratio {
        ..0.1 => format!("{ratio:.3}"),
        ..3.0 => format!("{ratio:.2}"),
        ..20.0 => format!("{ratio:.1}"),
        _ => format!("{ratio:.0}"),
    }
}

pub fn time(seconds: f64) -> String {
    match seconds {
        ..3e-6 => format!("{:.2} µs", seconds * 1e6),
        ..1e-3 => format!("{:.1} µs", seconds * 1e6),
        ..1.0 => format!("{:.1} ms", seconds * 1e3),
        _ => format!("{seconds:.2} s"),
    }
}

/// A scene's kind and size, as in `scatter 100k`.
pub fn label(kind: &str, n: usize) -> String {
    match n {
        1_000_000.. => format!("{kind} {}M", n / 1_000_000),
        1000.. => format!("{kind} {}k", n / 1000),
        _ => format!("{kind} {n}"),
    }
}

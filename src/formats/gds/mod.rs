//! GDSII stream files: cells of shapes, and references that place cells inside others.

mod flatten;
mod library;
mod numbers;
mod path;
mod placement;
mod records;
mod units;
mod unread;
mod write;

pub(super) use write::{notices as write_notices, write};

use super::error::{counted, listed, quoted};
use super::parsing::ReadJob;
use super::parsing::hierarchy::children_first;
use super::parsing::skips::Skip;
use super::{Error, ErrorKind, Message, ReadOption};
use crate::document::Drawing;
use library::Library;

/// Where KLayout keeps notes on library cells. It is no part of the design.
const CONTEXT_CELL: &str = "$$$CONTEXT_INFO$$$";

/// Every file starts with a HEADER record of six bytes.
pub(super) fn recognises(bytes: &[u8]) -> bool {
    bytes.starts_with(&[0, 6, 0, 2])
}

pub(super) fn read(bytes: &[u8], job: &mut ReadJob<'_>) -> Result<Drawing, Error> {
    job.progress.begin("Parsing", bytes.len() as u64);
    let library = Library::parse(bytes, job)?;
    let order = match choose_top(&library, job)? {
        Some(top) => order(&library, [top], job)?,
        None => Vec::new(),
    };
    check_missing(&library, &order, job)?;
    job.unread = unread::list(&library, &order);
    flatten::flatten(&library, &order, job)
}

/// A cell that is only referred to is empty here, but may truly hold anything on any layer.
fn check_missing(library: &Library, order: &[usize], job: &mut ReadJob<'_>) -> Result<(), Error> {
    let cells = &library.cells;
    let missing = order.iter().copied().filter(|&at| !cells[at].is_defined);
    let names: Vec<_> = missing.clone().map(|at| &cells[at].name).collect();
    let Some(first) = missing.clone().next() else {
        return Ok(());
    };
    let count = counted(names.len() as u64, "missing cell");
    if job.options.skip_missing {
        job.notice(format!("left out {count}: {}", listed(&names)));
        missing.for_each(|_| {
            job.skips
                .add(None, "cells that are not in the file", Skip::ANYWHERE)
        });
        return Ok(());
    }
    let is_parent = |&&at: &&usize| cells[at].references.iter().any(|child| child.cell == first);
    let parent = order
        .iter()
        .find(is_parent)
        .map_or("", |&at| &cells[at].name);
    let cause = Message::new(format!(
        "cell {} refers to cell {}, which is not in the file",
        quoted(parent),
        quoted(names[0])
    ));
    let message = cause.remedy(
        "; ",
        ReadOption::SkipMissing,
        &format!(" leaves out the {count}"),
    );
    Err(Error::new(ErrorKind::Invalid, message))
}

/// `None` for a library without cells.
fn choose_top(library: &Library, job: &ReadJob<'_>) -> Result<Option<usize>, Error> {
    let cells = &library.cells;
    let design =
        (0..cells.len()).filter(|&at| cells[at].is_defined && cells[at].name != CONTEXT_CELL);
    let mut is_placed = vec![false; cells.len()];
    for reference in design.clone().flat_map(|at| &cells[at].references) {
        is_placed[reference.cell] = true;
    }
    let tops: Vec<_> = design.clone().filter(|&at| !is_placed[at]).collect();
    let mut names: Vec<_> = tops.iter().map(|&at| cells[at].name.clone()).collect();
    names.sort_unstable();

    if let Some(wanted) = &job.options.cell {
        let found = design.clone().find(|&at| cells[at].name == *wanted);
        return found.map(Some).ok_or_else(|| {
            let (wanted, tops) = (quoted(wanted), listed(&names));
            ErrorKind::NotFound(format!(
                "there is no cell {wanted}; the top cells are {tops}"
            ))
            .into()
        });
    }
    // Cells on a cycle are all placed, so a broken design would otherwise go unnoticed.
    order(library, design, job)?;
    match tops[..] {
        [_, _, ..] => Err(ErrorKind::SeveralTopCells(names).into()),
        _ => Ok(tops.first().copied()),
    }
}

fn order(
    library: &Library,
    roots: impl IntoIterator<Item = usize>,
    job: &ReadJob<'_>,
) -> Result<Vec<usize>, Error> {
    let cells = &library.cells;
    let children = |at: usize| cells[at].references.iter().map(|reference| reference.cell);
    children_first(cells.len(), roots, job.limits(), children, |cycle| {
        let names: Vec<_> = cycle.iter().map(|&at| quoted(&cells[at].name)).collect();
        Error::invalid(format!("cells contain each other: {}", names.join(" → ")))
    })
}

//! Scans a large table on every core.
//!
//! The text is cut at line ends, and each part is scanned on a guess: that a row starts there, on the
//! line that counting gives, and that the rows before it teach the scan nothing new. Parts are taken
//! over in order. One that fails, or whose guess was wrong, is scanned again in its turn, so the rows,
//! notices and errors are those of one scan from start to end.

use std::ops::Range;

use super::records::Records;
use super::scan::{Premises, Sink, Table};
use crate::formats::Error;
use crate::formats::parsing::ReadJob;
use crate::parallel;

/// What a part gives should still be in the cache when it is taken over.
const PART_BYTES: usize = 1 << 17;
/// How many parts a core is given at a time.
const PARTS_A_CORE: usize = 8;

struct Part<'t, 'j, S> {
    /// Where it was guessed to start, and what the scan was guessed to know there.
    start: Records<'t>,
    premises: Premises,
    end: usize,
    table: Table<'t>,
    sink: S,
    job: ReadJob<'j>,
    has_failed: bool,
}

impl<'t> Table<'t> {
    /// Hands the sink all the rows that are left.
    pub(super) fn scan_in_parts(
        &mut self,
        job: &mut ReadJob<'_>,
        sink: &mut impl Sink<'t>,
    ) -> Result<(), Error> {
        let mut ahead = self.layout.records.clone();
        // Each part gets a copy of all that stands above the rows.
        let is_top_short = ahead.offset() < PART_BYTES;
        // The first rows tell the decimal mark, and about how many follow.
        let first = ahead.skip_lines(PART_BYTES);
        self.scan_until(first.end, job, sink)?;
        if ahead.is_at_end() {
            return Ok(());
        }
        sink.expect((ahead.remaining() + first.len()) as f64 / first.len() as f64);
        let is_worth_it = is_top_short && parallel::cores() > 1;

        // While some parts are scanned, those before them are taken over.
        let (mut scanned, mut credit) = (Vec::new(), 2 * PARTS_A_CORE * parallel::cores());
        while is_worth_it && (!scanned.is_empty() || credit > 0 && !ahead.is_at_end()) {
            let count = (PARTS_A_CORE * parallel::cores()).min(credit);
            let parts = (0..count).map_while(|_| self.next_part(&mut ahead, job, sink));
            let parts = parts.collect();
            let take_over = || {
                scanned.into_iter().try_for_each(|part| {
                    let was_right = self.take_over(part, job, sink)?;
                    credit = credit.saturating_add_signed(if was_right { 1 } else { -1 });
                    Ok(())
                })
            };
            let (taken, next): (Result<(), Error>, _) =
                parallel::join(take_over, || parallel::map(parts, Part::scan));
            taken?;
            scanned = next;
        }
        while !self.layout.records.is_at_end() {
            self.scan_until(self.layout.records.offset() + PART_BYTES, job, sink)?;
        }
        Ok(())
    }

    fn next_part<'j, S: Sink<'t>>(
        &self,
        ahead: &mut Records<'t>,
        job: &ReadJob<'j>,
        sink: &S,
    ) -> Option<Part<'t, 'j, S>> {
        let start = ahead.clone();
        let Range { end, .. } = ahead.skip_lines(PART_BYTES);
        (!start.is_at_end()).then(|| Part {
            table: self.fork(start.clone()),
            start,
            premises: self.premises(),
            end,
            sink: sink.fork(job),
            job: ReadJob::new(job.options, job.progress),
            has_failed: false,
        })
    }

    /// Goes on to the end of a part. Returns whether the part's own scan could be used.
    fn take_over<S: Sink<'t>>(
        &mut self,
        part: Part<'t, '_, S>,
        job: &mut ReadJob<'_>,
        sink: &mut S,
    ) -> Result<bool, Error> {
        let is_right = !part.has_failed
            && part.start.is_at(&self.layout.records)
            && part.premises == self.premises()
            && (job.limits().check_rects(self.count + part.table.count)).is_ok();
        if !is_right {
            return self.scan_until(part.end, job, sink).map(|()| false);
        }
        job.progress.reach(part.start.offset() as u64)?;
        self.append(part.table);
        job.append(part.job);
        let appended = sink.append(part.sink);
        appended.map_err(|error| error.on_line(part.start.line()))?;
        Ok(true)
    }
}

impl<'t, S: Sink<'t>> Part<'t, '_, S> {
    fn scan(mut self) -> Self {
        let scanned = (self.table).scan_rows(self.end, &mut self.job, &mut self.sink);
        self.has_failed = scanned.is_err();
        self
    }
}

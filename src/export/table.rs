//! A trace as a table for a handout: a column for each part of the state, with large terms named.

use std::io::{self, Write};
use std::ops::Range;

use super::Writer;
use super::names::{Names, Pieces, width};
use crate::machine::Run;
use crate::session::Session;
use crate::source::excerpt;
use crate::trace::End;
use crate::view::{LINE_BUDGET, Printed, Step, Style};

/// A long trace is set as several tables, so that it streams.
const MOST_ROWS: usize = 1_000;
/// What stands between the parts of a state. None of these occurs inside a part.
const SEPARATORS: [&str; 5] = [" │ ", " ‖ ", " | ", " ≻ ", " ≺ "];

pub struct Row {
    pub step: Step,
    pub rule: &'static str,
    /// Each part, after the symbol that sets it off from the last.
    pub cells: Vec<(&'static str, Pieces)>,
}

pub struct Table<'t> {
    pub headings: Vec<&'t str>,
    pub rows: Vec<Row>,
    pub definitions: Vec<(usize, Pieces)>,
}

impl Table<'_> {
    pub fn cells(&self, column: usize) -> impl Iterator<Item = &Pieces> {
        self.rows.iter().filter_map(move |row| row.cells.get(column).map(|cell| &cell.1))
    }

    pub fn widest(&self, column: usize) -> usize {
        self.cells(column).map(|cell| width(cell)).max().unwrap_or(0).max(self.headings[column].len())
    }
}

/// A markup language.
pub trait Typesetter {
    fn table(&mut self, out: &mut dyn Write, table: &Table) -> io::Result<()>;

    /// `outcome` is prose, with code in backticks.
    fn finish(&mut self, out: &mut dyn Write, outcome: Option<&str>) -> io::Result<()>;
}

/// The program's file name, without its folder.
pub fn title(session: &Session) -> String {
    excerpt(session.program.source.name().rsplit('/').next().unwrap_or_default())
}

fn split(line: &str) -> Vec<(&'static str, Range<usize>)> {
    let mut cuts: Vec<_> =
        SEPARATORS.iter().flat_map(|mark| line.match_indices(mark).map(move |(at, _)| (at, *mark))).collect();
    cuts.sort_unstable();
    let (mut cells, mut start, mut lead) = (Vec::new(), 0, "");
    for (at, mark) in cuts {
        cells.push((lead, start..at.max(start)));
        (start, lead) = (at + mark.len(), mark.trim());
    }
    cells.push((lead, start..line.len()));
    cells
}

pub struct Handout<'s, T> {
    session: &'s Session,
    style: Style,
    typesetter: T,
    names: Names,
    pending: Vec<(Step, &'static str, Printed)>,
    outcome: Option<String>,
}

impl<'s, T: Typesetter> Handout<'s, T> {
    pub fn new(session: &'s Session, style: Style, typesetter: T) -> Self {
        // Columns are found in the Unicode spelling, and a typesetter respells them.
        Self {
            session,
            style: Style { ascii: false, ..style },
            typesetter,
            names: Names::default(),
            pending: Vec::new(),
            outcome: None,
        }
    }

    fn flush(&mut self, out: &mut dyn Write) -> io::Result<()> {
        let shape = self.session.kind.shape.split(", or ").next().unwrap_or_default();
        let headings: Vec<&str> = split(shape).into_iter().map(|(_, range)| &shape[range]).collect();
        let pending = std::mem::take(&mut self.pending);
        self.names.survey(pending.iter().map(|(.., line)| line));
        let mut row = |(step, rule, line): (Step, &'static str, Printed)| {
            let cells = split(&line.text).into_iter().map(|(lead, range)| (lead, self.names.shorten(&line, range)));
            Row { step, rule, cells: cells.collect() }
        };
        let rows = pending.into_iter().map(&mut row).collect();
        self.typesetter.table(out, &Table { headings, rows, definitions: self.names.definitions() })
    }
}

impl<T: Typesetter> Writer for Handout<'_, T> {
    fn state(&mut self, out: &mut dyn Write, run: &dyn Run, end: Option<&End>) -> io::Result<()> {
        if self.pending.len() == MOST_ROWS {
            self.flush(out)?;
        }
        let rule = self.session.rules.name(run.last_rule()).unwrap_or("");
        self.pending.push((run.now(), rule, self.style.fit(LINE_BUDGET, |p| run.state().line(p))));
        self.outcome = end.map(|end| match end.reason(run, self.session.program.outline()) {
            Some(reason) => format!("The run stops here: {}.", reason.message),
            None => match self.style.text(LINE_BUDGET, |p| run.state().result(p)) {
                result if result.is_empty() => "The run ends here.".into(),
                result => format!("The result is `{result}`."),
            },
        });
        Ok(())
    }

    fn finish(&mut self, out: &mut dyn Write) -> io::Result<()> {
        self.flush(out)?;
        self.typesetter.finish(out, self.outcome.as_deref())
    }
}

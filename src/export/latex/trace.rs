//! A trace as a LaTeX table that breaks across pages and never runs off one.

use std::io::{self, Write};

use super::{TURNED, UPRIGHT, begin, definitions, end, maths, verbatim};
use crate::export::names::{Piece, Pieces};
use crate::export::table::{Row, Table, Typesetter, title};
use crate::session::Session;

/// A row cannot break across pages, so a taller one is set as several.
const TALLEST_ROW: usize = 12;
/// About how many characters a separator and the space around it take.
const SEPARATOR: usize = 3;

pub struct Latex<'s> {
    session: &'s Session,
    fragment: bool,
    /// The width of the page in characters, once it has been chosen.
    page: Option<usize>,
}

/// Widths that come to at most `room`. Narrow columns keep theirs, and the wide ones share the rest.
fn shares(wanted: &[usize], room: usize) -> Vec<usize> {
    let fits = |cap: &usize| wanted.iter().map(|width| width.min(cap)).sum::<usize>() <= room;
    let cap = (1..=room).rev().find(fits).unwrap_or(1);
    wanted.iter().map(|&width| width.min(cap)).collect()
}

/// Cuts a cell into parts of at most about `most` characters, at spaces where it can.
fn cut(pieces: &[Piece], most: usize) -> Vec<Pieces> {
    let (mut parts, mut part, mut len) = (Vec::new(), Vec::new(), 0);
    for piece in pieces {
        let Piece::Text(text) = piece else {
            part.push(piece.clone());
            len += 3;
            continue;
        };
        let mut start = 0;
        for (at, c) in text.char_indices() {
            len += 1;
            if len > most + most / 4 || len > most && c == ' ' {
                part.push(Piece::Text(text[start..at].into()));
                parts.push(std::mem::take(&mut part));
                (start, len) = (at, 0);
            }
        }
        part.push(Piece::Text(text[start..].into()));
    }
    parts.push(part);
    parts
}

impl<'s> Latex<'s> {
    pub fn new(session: &'s Session, fragment: bool) -> Self {
        Self { session, fragment, page: None }
    }

    fn row(&self, out: &mut dyn Write, row: &Row, widths: &[usize]) -> io::Result<()> {
        let language = self.session.document.language;
        let cells: Vec<Vec<Pieces>> =
            row.cells.iter().zip(widths).map(|(cell, width)| cut(&cell.1, width * TALLEST_ROW)).collect();
        for line in 0..cells.iter().map(Vec::len).max().unwrap_or(0) {
            if line == 0 {
                write!(out, "{} & \\textsf{{{}}}", row.step, row.rule)?
            } else {
                write!(out, " &")?
            }
            for ((lead, _), parts) in row.cells.iter().zip(&cells) {
                let lead = maths(&[Piece::Text(if line == 0 { lead } else { "" }.into())], language);
                write!(out, " & {lead} & {}", parts.get(line).map(|part| maths(part, language)).unwrap_or_default())?;
            }
            writeln!(out, " \\\\")?;
        }
        Ok(())
    }
}

impl Typesetter for Latex<'_> {
    fn table(&mut self, out: &mut dyn Write, table: &Table) -> io::Result<()> {
        let wanted: Vec<usize> = (0..table.headings.len()).map(|column| table.widest(column) + 2).collect();
        let labels = table.rows.iter().map(|row| row.rule.len()).max().unwrap_or(0).max(4)
            + table.rows.last().map_or(0, |row| row.step.to_string().len()).max(4);
        let fixed = labels + SEPARATOR * (wanted.len() + 1);
        if self.page.is_none() {
            let turned = !self.fragment && fixed + wanted.iter().sum::<usize>() > UPRIGHT + UPRIGHT / 4;
            let heading =
                format!("{} on the machine \\textsf{{{}}}", verbatim(&title(self.session)), self.session.kind.name);
            begin(out, (!self.fragment).then_some(heading), turned)?;
            self.page = Some(if turned { TURNED } else { UPRIGHT });
        }
        let room = self.page.unwrap_or(UPRIGHT).saturating_sub(fixed).max(1);
        let widths = shares(&wanted, room);
        write!(
            out,
            "\\setlength{{\\LTleft}}{{0pt}}\\renewcommand{{\\arraystretch}}{{1.25}}\n\\begin{{longtable}}{{@{{}}r@{{\\quad}}l"
        )?;
        for (column, &width) in widths.iter().enumerate() {
            // A stack that grows to the left keeps its base in one place.
            let to_the_right =
                table.cells(column).all(|cell| matches!(cell.last(), Some(Piece::Text(text)) if text.ends_with('◦')));
            let (side, share) = (if to_the_right { "left" } else { "right" }, width as f64 / room as f64);
            let size = format!("{share:.3}\\dimexpr\\linewidth-{:.1}em\\relax", fixed as f64 * 0.56);
            write!(out, "\n  @{{\\ }}c@{{\\ }}>{{\\ragged{side}\\arraybackslash}}p{{{size}}}")?;
        }
        let headings: String = table.headings.iter().map(|heading| format!(" & & {heading}")).collect();
        writeln!(out, "@{{}}}}\n\\toprule step & rule{headings} \\\\ \\midrule \\endhead\n\\bottomrule \\endlastfoot")?;
        table.rows.iter().try_for_each(|row| self.row(out, row, &widths))?;
        writeln!(out, "\\end{{longtable}}")?;
        definitions(out, &table.definitions, self.session.document.language)
    }

    fn finish(&mut self, out: &mut dyn Write, outcome: Option<&str>) -> io::Result<()> {
        end(out, self.session.document.language, outcome, self.fragment)
    }
}

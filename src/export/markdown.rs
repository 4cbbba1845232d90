//! A trace as a Markdown table. All notation stands in code spans, where it is only text.

use std::io::{self, Write};

use super::names::Piece;
use super::table::{Table, Typesetter};
use crate::view::Style;

/// Columns are padded to line up in the source, as far as this width.
const WIDEST_PADDED: usize = 60;

pub struct Markdown(pub Style);

impl Markdown {
    fn name(&self, number: usize) -> String {
        let subscript =
            |digit: char| char::from_u32(u32::from(digit) - u32::from('0') + u32::from('₀')).unwrap_or(digit);
        if self.0.ascii {
            format!("#{number}")
        } else {
            format!("t{}", number.to_string().chars().map(subscript).collect::<String>())
        }
    }

    fn text(&self, pieces: &[Piece]) -> String {
        let piece = |piece: &Piece| match piece {
            Piece::Text(text) => self.0.spell(text).into_owned(),
            Piece::Name(number) => self.name(*number),
        };
        pieces.iter().map(piece).collect()
    }

    /// The table's own rules stand for the bars between parts, but `≻` and `≺` say more.
    fn cell(&self, lead: &str, pieces: &[Piece]) -> String {
        let lead = if matches!(lead, "≻" | "≺") { format!("{} ", self.0.spell(lead)) } else { String::new() };
        format!("`{lead}{}`", self.text(pieces)).replace('|', "\\|")
    }
}

impl Typesetter for Markdown {
    fn table(&mut self, out: &mut dyn Write, table: &Table) -> io::Result<()> {
        let heading: Vec<String> = ["step", "rule"].iter().chain(&table.headings).map(|&word| word.into()).collect();
        let mut rows = vec![heading];
        for row in &table.rows {
            let cells = row.cells.iter().map(|(lead, pieces)| self.cell(lead, pieces));
            rows.push([row.step.to_string(), row.rule.into()].into_iter().chain(cells).collect());
        }
        let widest =
            |column| rows.iter().filter_map(|row| row.get(column)).map(|cell: &String| cell.chars().count()).max();
        let widths: Vec<usize> =
            (0..rows[0].len()).map(|column| widest(column).unwrap_or(0).min(WIDEST_PADDED)).collect();
        rows.insert(1, widths.iter().map(|&width| "-".repeat(width)).collect());
        for row in &rows {
            let cells = widths
                .iter()
                .enumerate()
                .map(|(column, &width)| format!(" {:width$} |", row.get(column).map_or("", String::as_str)));
            writeln!(out, "|{}", cells.collect::<String>())?;
        }
        writeln!(out, "{}", if table.definitions.is_empty() { "" } else { "\nwhere\n" })?;
        for (number, pieces) in &table.definitions {
            writeln!(out, "- `{}` is `{}`", self.name(*number), self.text(pieces))?;
        }
        if table.definitions.is_empty() { Ok(()) } else { writeln!(out) }
    }

    fn finish(&mut self, out: &mut dyn Write, outcome: Option<&str>) -> io::Result<()> {
        outcome.into_iter().try_for_each(|outcome| writeln!(out, "{}", self.0.spell(outcome)))
    }
}

//! Gives a name to each large term that a handout would otherwise repeat.

use std::cmp::Reverse;
use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::view::Printed;

/// A shorter term is easier to read than to look up.
const SHORTEST_NAMED: usize = 30;

#[derive(Clone)]
pub enum Piece {
    Text(String),
    /// The term with this number, from 1.
    Name(usize),
}

pub type Pieces = Vec<Piece>;

/// About how many characters wide some pieces are.
pub fn width(pieces: &[Piece]) -> usize {
    pieces.iter().map(|piece| if let Piece::Text(text) = piece { text.chars().count() } else { 3 }).sum()
}

#[derive(Default)]
pub struct Names {
    /// How often each large part occurs.
    uses: FxHashMap<String, usize>,
    numbers: FxHashMap<String, usize>,
    /// By number, each with the parts inside it.
    terms: Vec<Printed>,
    defined: usize,
}

/// A part together with these brackets, if they stand right around it and follow no name.
fn bracketed(text: &str, part: &Range<usize>, open: &str, close: &str) -> Range<usize> {
    let before = text[..part.start]
        .strip_suffix(open)
        .filter(|before| !before.ends_with(|c: char| c.is_alphanumeric() || c == ')'));
    match before.filter(|_| text[part.end..].starts_with(close)) {
        Some(before) => before.len()..part.end + close.len(),
        None => part.clone(),
    }
}

/// A frame is not named, since its hole is what a reader looks for. A closure is named whole.
fn large_parts(line: &Printed) -> impl Iterator<Item = Range<usize>> {
    let parts = line.parts.iter().map(|part| bracketed(&line.text, part, "⟨⟨", "⟩⟩"));
    parts.filter(|part| {
        line.text[part.clone()].chars().nth(SHORTEST_NAMED).is_some() && !line.text[part.clone()].contains(['□', '−'])
    })
}

impl Names {
    /// Takes note of the lines that are about to be shortened.
    pub fn survey<'l>(&mut self, lines: impl Iterator<Item = &'l Printed>) {
        self.uses.clear();
        for line in lines {
            large_parts(line).for_each(|part| *self.uses.entry(line.text[part].into()).or_default() += 1);
        }
    }

    /// Part of a line, with names for its repeated terms. The whole of it is never just a name.
    pub fn shorten(&mut self, line: &Printed, within: Range<usize>) -> Pieces {
        self.replace(line, within, true)
    }

    fn replace(&mut self, line: &Printed, within: Range<usize>, may_name: bool) -> Pieces {
        let inside = |part: &Range<usize>| within.start <= part.start && part.end <= within.end && *part != within;
        let mut parts: Vec<Range<usize>> = large_parts(line).filter(inside).collect();
        parts.sort_by_key(|part| (part.start, Reverse(part.end)));
        let (mut pieces, mut done) = (Vec::new(), within.start);
        for part in parts {
            if let Some(number) = (part.start >= done).then(|| self.number(line, &part, may_name)).flatten() {
                let part = bracketed(&line.text[..within.end], &part, "(", ")");
                pieces.extend([Piece::Text(line.text[done..part.start].into()), Piece::Name(number)]);
                done = part.end;
            }
        }
        pieces.push(Piece::Text(line.text[done..within.end].into()));
        pieces
    }

    fn number(&mut self, line: &Printed, part: &Range<usize>, may_name: bool) -> Option<usize> {
        let text = &line.text[part.clone()];
        if may_name && !self.numbers.contains_key(text) && self.uses.get(text) > Some(&2) {
            let inner = line.parts.iter().filter(|inner| part.start <= inner.start && inner.end <= part.end);
            let parts = inner.map(|inner| inner.start - part.start..inner.end - part.start).collect();
            self.terms.push(Printed { text: text.into(), mark: None, parts });
            self.numbers.insert(text.into(), self.terms.len());
        }
        self.numbers.get(text).copied()
    }

    /// The names given since the last call, each with what it stands for.
    pub fn definitions(&mut self) -> Vec<(usize, Pieces)> {
        let new = std::mem::replace(&mut self.defined, self.terms.len())..self.terms.len();
        let define = |index: usize| {
            let term = self.terms[index].clone();
            (index + 1, self.replace(&term, 0..term.text.len(), false))
        };
        new.map(define).collect()
    }
}

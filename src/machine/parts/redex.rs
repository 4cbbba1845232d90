//! The view of a small-step machine. Its state is one whole term, held as a redex and the frames
//! around it, so that a step never searches from the root.

use super::framed::Framed;
use super::rows::term_row;
use super::stack::Entry;
use crate::lang::{ATOM, Filler, Prec};
use crate::view::{Pane, Printer, Role, Row, deeper};

pub trait Reduces: Framed {
    /// A frame's term, with `hole` in its hole.
    fn print_around(&self, p: &mut Printer, entry: &Entry<Self::Frame>, prec: Prec, hole: Filler);

    /// The term being evaluated, or the value being returned.
    fn print_innermost(&self, p: &mut Printer, prec: Prec);

    /// The congruence rule that goes into a frame's hole.
    fn congruence(frame: &Self::Frame) -> &'static str;

    fn print_redex(&self, p: &mut Printer, prec: Prec) {
        match self.core().receiver() {
            Some(top) => self.print_around(p, top, prec, &|p, prec| self.print_innermost(p, prec)),
            None => self.print_innermost(p, prec),
        }
    }

    /// Where the whole term does not fit, the part around the redex stays.
    fn print_whole(&self, p: &mut Printer) {
        let (stack, len) = (&self.core().stack, self.core().context_len());
        let frames: Vec<_> = stack.iter().skip(stack.len() - len).take(p.shown(len)).collect();
        let cut = frames.len() < len;
        p.between(if cut { "… " } else { "" }, if cut { " …" } else { "" }, |p| {
            print_inwards(self, p, &frames, if cut { ATOM } else { 0 });
        });
    }

    /// The whole term, and the path of congruence rules from the redex out to the root.
    fn term_and_path<'a>(&'a self, frames: Pane<'a>) -> Vec<Pane<'a>> {
        let core = self.core();
        let whole =
            move |_| Some(Row { print: Box::new(|p| self.print_whole(p)), ..term_row(self.show(), core.subject()) });
        let inside_redex = core.stack.len() - core.context_len();
        let rule = move |index| {
            let name = Self::congruence(&core.stack.get(index + inside_redex)?.item);
            Some(frames.row(index + inside_redex)?.labelled(format!("{name:<10} ")))
        };
        let note = if core.is_final() { "a value" } else { "redex marked" };
        vec![
            Pane::new("Term", Role::Whole, 1, whole).note(note),
            Pane::new("Congruence", Role::Wide, core.context_len(), rule),
        ]
    }
}

fn print_inwards<M: Reduces>(machine: &M, p: &mut Printer, frames: &[&Entry<M::Frame>], prec: Prec) {
    let core = machine.core();
    match frames.split_last() {
        Some((outermost, rest)) => {
            deeper(|| machine.print_around(p, outermost, prec, &|p, prec| print_inwards(machine, p, rest, prec)));
        }
        None if core.is_final() => machine.print_redex(p, prec),
        None => p.marked(|p| machine.print_redex(p, prec)),
    }
}

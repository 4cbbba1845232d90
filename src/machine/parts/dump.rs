//! The stack and the dump of an SECD machine. The stacks saved in the dump lie under the present one
//! in a single list, so a call saves S by noting its height.

use std::ops::Range;

use super::rows::{Listing, value_row};
use crate::lang::{Env, Id, Notation, Value};
use crate::view::{Key, Pane, Printer, Role, Row, Step};

/// The numbers by which a [`Key`] tells the two apart.
pub const VALUES: u8 = 0;
pub const DUMP: u8 = 1;

/// What views need of one entry of the dump.
pub struct Suspended<'a> {
    pub call: Id,
    pub born: Step,
    pub key: Key,
    /// Its stack, as distances from the top of the list.
    pub stack: Range<usize>,
    pub env: &'a Env,
}

pub trait Dumping {
    /// What joins the values of a stack.
    const SEPARATOR: &'static str;

    fn notation(&self) -> impl Notation;

    /// The value `index` from the top of the list.
    fn stacked(&self, index: usize) -> &Value;

    fn suspended(&self, index: usize) -> Option<Suspended<'_>>;

    /// The control that is saved in entry `index`, or the present one.
    fn print_code(&self, p: &mut Printer, index: Option<usize>);
    fn code_pane(&self, index: Option<usize>) -> Pane<'_>;

    fn print_values(&self, p: &mut Printer, stack: Range<usize>) {
        p.list_or_dash(stack.len(), Self::SEPARATOR, |p, index| {
            self.notation().value(p, self.stacked(stack.start + index), 2)
        });
    }

    /// `(S, E, C)`
    fn print_suspended(&self, p: &mut Printer, index: usize) {
        let Some(entry) = self.suspended(index) else { return };
        p.nest(|p| {
            p.between("(", ")", |p| {
                self.print_values(p, entry.stack);
                p.between(", ", ", ", |p| {
                    if p.is_cramped() {
                        self.notation().held_env(p, entry.env)
                    } else {
                        self.notation().env(p, entry.env)
                    }
                });
                self.print_code(p, Some(index));
            });
        });
    }

    /// `S │ E │ C │ D`, given how many values and dump entries there are.
    fn print_registers(&self, p: &mut Printer, values: usize, env: &Env, entries: usize) {
        self.print_values(p, 0..values);
        p.between(" │ ", " │ ", |p| self.notation().env(p, env));
        self.print_code(p, None);
        p.text(" │ ");
        p.list_or_dash(entries, " : ", |p, index| self.print_suspended(p, index));
    }

    /// `returning` says that the next step pops the dump.
    fn dump_pane(&self, entries: usize, returning: bool) -> Pane<'_> {
        Pane::new("Dump", Role::Wide, entries, move |index| {
            let (Suspended { call, born, key, stack, env }, n) = (self.suspended(index)?, self.notation());
            let inside = move || {
                let control = move || {
                    Row::new(move |p| self.print_code(p, Some(index)))
                        .labelled("control: ")
                        .opens(move || self.code_pane(Some(index)))
                };
                let top = stack.start;
                let value = move |at| Some(value_row(n, self.stacked(top + at).clone()).labelled("stack: "));
                let listing = Listing::new().code(n, "call: ", call).row(control).with_env("Dump entry", n, env);
                listing.followed_by(Pane::new("", Role::Wide, stack.len(), value))
            };
            let row = Row::new(move |p| self.print_suspended(p, index)).at(n.outline().span(call));
            Some(row.born(born).key(key).used(index == 0 && returning).opens(inside))
        })
    }
}

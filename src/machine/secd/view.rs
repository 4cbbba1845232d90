//! The SECD machine's states, with the stack drawn as a tree.

use super::compile::Instruction;
use super::{Saved, Secd};
use crate::lang::fun::Show;
use crate::lang::{Fault, Id, Notation, Sym, Value};
use crate::machine::parts::code::Pc;
use crate::machine::parts::rows::{Listing, env_pane, term_row, value_row};
use crate::machine::{Found, Place, Probe, View};
use crate::source::Diagnostic;
use crate::view::{Key, Pane, Printer, Role, Row, Syntax};

const VALUES: u8 = 0;
const DUMP: u8 = 1;

/// Deeper levels of the tree are indented no further.
const DEEPEST_INDENT: usize = 8;

impl Secd {
    fn show(&self) -> Show<'_> {
        Show::for_machines(&self.compiled.program)
    }

    fn instruction(&self) -> Option<&Instruction> {
        self.compiled.code.get(self.control).map(|line| &line.instruction)
    }

    /// The values between two heights, top first.
    fn print_stack(&self, p: &mut Printer, base: usize, end: usize) {
        let above = self.values.len() - end;
        p.list_or_dash(end - base, " ⊕ ", |p, index| self.show().value(p, self.operand(above + index), 2));
    }

    /// A dump entry, and the height at which its stack ends.
    fn saved(&self, index: usize) -> Option<(&Saved, usize)> {
        let end =
            index.checked_sub(1).and_then(|newer| self.dump.get(newer)).map_or(self.base, |newer| newer.item.base);
        Some((&self.dump.get(index)?.item, end))
    }

    fn print_saved(&self, p: &mut Printer, index: usize) {
        let Some((saved, end)) = self.saved(index) else { return };
        p.between("(", ")", |p| {
            p.nest(|p| {
                self.print_stack(p, saved.base, end);
                p.between(", ", ", ", |p| self.show().env(p, &saved.env));
                self.compiled.print(p, saved.control);
            });
        });
    }

    /// Rows run from the top of the stack down, so children come above their parent.
    fn tree_row(&self, row: usize) -> Option<Row<'_>> {
        let (level, rows) = self.extent();
        let own_rows = |value| 1 + self.arguments(value).unwrap_or(0);
        let mut entries = self.values.iter().enumerate();
        let (index, entry) =
            entries.find(|(_, entry)| row < (rows - entry.item.rows) as usize + own_rows(&entry.item.value))?;
        let (slot, show) = (&entry.item, self.show());
        let (offset, arguments) = (row - (rows - slot.rows) as usize, self.arguments(&slot.value));
        let depth = slot.level as usize - usize::from(arguments.is_some());
        let branch = |depth: usize, first: bool| match depth {
            0 => String::new(),
            _ => format!("{}{} ", "  ".repeat(depth.min(DEEPEST_INDENT) - 1), if first { '┌' } else { '├' }),
        };
        let drawn = match &slot.value {
            Value::Closure(_, held) if offset < arguments.unwrap_or(0) => {
                let argument = held.skip(offset as u32).top()?.value.clone();
                value_row(show, argument).labelled(branch(depth + 1, offset == 0 && index == 0))
            }
            Value::Closure(function, _) => {
                let mut node = value_row(show, slot.value.clone());
                if self.declaration(*function).is_some() {
                    node.print = Box::new(move |p| show.function_node(p, *function));
                }
                node.labelled(if slot.level == level { "• " } else { "" }).labelled(branch(depth, true))
            }
            plain => value_row(show, plain.clone()).labelled(branch(depth, index == 0)),
        };
        let used = match self.instruction() {
            Some(Instruction::App | Instruction::Op(_)) => 2,
            Some(Instruction::Prim(_) | Instruction::Br(..)) => 1,
            None => self.dump.len().min(1),
            _ => 0,
        };
        Some(
            drawn
                .at(show.outline().span(entry.term))
                .born(entry.born)
                .key(self.values.key(VALUES, index)?)
                .used(index < used),
        )
    }

    fn code_pane(&self, from: Pc) -> Pane<'_> {
        let code = &self.compiled.code;
        Pane::new("Control", Role::Narrow, code.len(from), move |index| {
            let pc = code.walk(from).nth(index)?;
            let row = Row {
                print: Box::new(move |p| self.compiled.print_instruction(p, pc)),
                ..term_row(self.show(), code[pc].term)
            };
            Some(row.used(index == 0))
        })
    }

    fn dump_row(&self, index: usize) -> Option<Row<'_>> {
        let (entry, (saved, end), show) = (self.dump.get(index)?, self.saved(index)?, self.show());
        let inside = move || {
            let listing = Listing::new().code(show, "call: ", entry.term).row(move || {
                Row::new(move |p| self.compiled.print(p, saved.control))
                    .labelled("control: ")
                    .opens(move || self.code_pane(saved.control))
            });
            let above = self.values.len() - end;
            let stack = Pane::new("", Role::Wide, end - saved.base, move |index| {
                Some(value_row(show, self.operand(above + index).clone()).labelled("stack: "))
            });
            listing.with_env("Dump entry", show, &saved.env).followed_by(stack)
        };
        let row = Row::new(move |p| self.print_saved(p, index)).at(show.outline().span(entry.term)).born(entry.born);
        Some(row.key(self.dump.key(DUMP, index)?).used(index == 0 && self.instruction().is_none()).opens(inside))
    }
}

impl Probe for Secd {
    #[inline]
    fn place(&self) -> Place {
        use Instruction::{App, Br, Op, Prim};
        let finished = Place { term: self.body, entering: false };
        let line = self.compiled.code.get(self.control);
        line.map_or(finished, |line| Place {
            term: line.term,
            entering: !matches!(line.instruction, App | Op(_) | Prim(_) | Br(..)),
        })
    }

    #[inline]
    fn depth(&self) -> usize {
        self.dump.len()
    }

    fn entered(&self) -> Id {
        self.body
    }

    fn lookup(&self, name: Sym) -> Option<Found> {
        let (_, link) = self.env.outwards().take(self.visible as usize).find(|(_, link)| link.name == name)?;
        Some(Found { value: link.value.clone(), since: link.born })
    }

    fn holds(&self, key: Key) -> bool {
        match key {
            Key::Entry { stack: VALUES, height, born } => self.values.still_holds(height, born),
            Key::Entry { height, born, .. } => self.dump.still_holds(height, born),
            Key::Binding { born, .. } => self.env.has_link_born_at(born),
            Key::Cell(_) => false,
        }
    }

    fn returned(&self) -> Option<&Value> {
        (self.values.len() > self.base).then(|| self.operand(0))
    }
}

impl View for Secd {
    fn line(&self, p: &mut Printer) {
        self.print_stack(p, self.base, self.values.len());
        p.between(" │ ", " │ ", |p| self.show().env(p, &self.env));
        self.compiled.print(p, self.control);
        p.text(" │ ");
        p.list_or_dash(self.dump.len(), " : ", |p, index| self.print_saved(p, index));
    }

    fn panes(&self) -> Vec<Pane<'_>> {
        let (level, rows) = self.extent();
        let status = if self.returned().and_then(|top| self.arguments(top)) > Some(0) { " av" } else { "" };
        let read = if let Some(&Instruction::Var(_, hops)) = self.instruction() { hops } else { None };
        vec![
            Pane::new("Stack", Role::Wide, rows as usize, |row| self.tree_row(row))
                .note(format!("level {level}{status}")),
            env_pane(self.show(), self.env.clone(), read.map(|hops| hops as usize)),
            self.code_pane(self.control),
            Pane::new("Dump", Role::Wide, self.dump.len(), |index| self.dump_row(index)),
        ]
    }

    fn detail(&self, p: &mut Printer, key: &str) {
        let (show, term) = (self.show(), self.place().term);
        let part = |p: &mut Printer, index| {
            show.form(term, Syntax::Concrete).children().nth(index).into_iter().for_each(|id| show.term(p, id, 0))
        };
        match (key, self.instruction(), self.operand(1)) {
            ("instruction", Some(_), _) => self.compiled.print_instruction(p, self.control),
            ("top", ..) => show.value(p, self.operand(0), 0),
            ("callee", _, Value::Closure(function, _)) => show.term(p, *function, 0),
            ("operation", Some(Instruction::Op(_)), left) => show.frame(p, term, &[left, self.operand(0)]),
            ("operation", ..) => show.frame(p, term, &[self.operand(0)]),
            ("then", ..) => part(p, 1),
            ("else", ..) => part(p, 2),
            ("arguments", ..) => {
                let (bindings, called) =
                    (env_pane(show, self.env.clone(), None), self.dump.top().map(|call| call.born));
                let count = self.env.outwards().take_while(|(_, link)| Some(link.born) == called).count();
                p.list_reversed(count, ", ", |p, index| bindings.row(index).into_iter().for_each(|row| (row.print)(p)));
            }
            _ => {}
        }
    }

    fn value(&self, p: &mut Printer, value: &Value) {
        self.show().value(p, value, 0);
    }

    fn result(&self, p: &mut Printer) {
        self.show().result(p, self.operand(0), 0);
    }

    fn explain(&self, fault: &Fault) -> Diagnostic {
        fault.explain(self.show(), self.show().outline().span(self.place().term))
    }
}

//! Printing with precedence. A language gives each term's shape; brackets and holes are done here.

use super::{Env, Id, Link, Outline, Sym, Value};
use crate::view::{Printer, Syntax};

/// How tightly a form binds: 0 is loosest.
pub type Prec = u8;

pub const ATOM: Prec = 100;

/// A sub-term in a [`Form`].
#[derive(Clone, Copy)]
pub struct Child {
    pub id: Id,
    /// The loosest form that may stand here without brackets.
    pub prec: Prec,
    /// Its position among the sub-terms.
    pub index: usize,
    /// Whether the form binds names in it.
    pub scoped: bool,
}

#[derive(Clone)]
pub enum Part {
    Text(&'static str),
    Name(Sym),
    Integer(Value),
    Term(Id, Prec),
    /// A sub-term under a binder.
    Scope(Id, Prec),
}

/// Prints something in a place that needs brackets around anything looser than the given form.
pub type Filler<'f> = &'f dyn Fn(&mut Printer, Prec);

/// One level of a term: its text, names and sub-terms in order.
pub struct Form {
    prec: Prec,
    parts: Vec<Part>,
}

impl Form {
    /// Each `$` in the template stands for the next of `fillers`.
    pub fn new(prec: Prec, template: &'static str, fillers: impl IntoIterator<Item = Part>) -> Self {
        Self { prec, parts: Vec::new() }.then(template, fillers)
    }

    pub fn then(mut self, template: &'static str, fillers: impl IntoIterator<Item = Part>) -> Self {
        let mut fillers = fillers.into_iter();
        for text in template.split('$') {
            self.parts.push(Part::Text(text));
            self.parts.extend(fillers.next());
        }
        self
    }

    pub fn then_list(mut self, separator: &'static str, items: impl Iterator<Item = Vec<Part>>) -> Self {
        for (index, item) in items.enumerate() {
            self.parts.extend((index > 0).then_some(Part::Text(separator)));
            self.parts.extend(item);
        }
        self
    }

    pub fn word(word: &'static str) -> Self {
        Self { prec: ATOM, parts: vec![Part::Text(word)] }
    }

    pub fn name(name: Sym) -> Self {
        Self { prec: ATOM, parts: vec![Part::Name(name)] }
    }

    /// An integer, which binds as loosely as `negative` if it has a sign.
    pub fn integer(value: &Value, negative: Prec) -> Self {
        Self { prec: if value.is_negative() { negative } else { ATOM }, parts: vec![Part::Integer(value.clone())] }
    }

    pub fn infix(operator: Operator, left: Id, right: Id) -> Self {
        let Operator { symbol, prec, assoc } = operator;
        let side = |grouping| if assoc == grouping { prec } else { prec + 1 };
        Self::new(
            prec,
            "$ $ $",
            [Part::Term(left, side(Assoc::Left)), Part::Text(symbol), Part::Term(right, side(Assoc::Right))],
        )
    }

    /// Each sub-term, and whether the form binds names in it.
    pub fn parts(&self) -> impl Iterator<Item = (Id, bool)> {
        self.parts.iter().filter_map(|part| match part {
            Part::Term(id, _) | Part::Scope(id, _) => Some((*id, matches!(part, Part::Scope(..)))),
            _ => None,
        })
    }

    pub fn children(&self) -> impl Iterator<Item = Id> {
        self.parts().map(|(id, _)| id)
    }

    pub fn names(&self) -> impl Iterator<Item = Sym> {
        self.parts.iter().filter_map(|part| if let Part::Name(name) = part { Some(*name) } else { None })
    }

    /// Prints this level, and leaves each sub-term to `child`.
    pub fn print(&self, p: &mut Printer, outline: &Outline, prec: Prec, mut child: impl FnMut(&mut Printer, Child)) {
        let mut indices = 0..;
        p.bracket_if(self.prec < prec, |p| {
            for part in &self.parts {
                match *part {
                    _ if p.is_full() => return,
                    Part::Text(text) => p.text(text),
                    Part::Name(name) => p.text(outline.name(name)),
                    Part::Integer(ref value) => value.print_integer(p),
                    Part::Term(id, prec) | Part::Scope(id, prec) => {
                        let (index, scoped) = (indices.next().unwrap_or_default(), matches!(part, Part::Scope(..)));
                        child(p, Child { id, prec, index, scoped });
                    }
                }
            }
        });
    }

    /// As [`Self::print`], giving way to `…` where it lies too deep. Leaves are never left out.
    pub fn print_nested(&self, p: &mut Printer, outline: &Outline, prec: Prec, child: impl FnMut(&mut Printer, Child)) {
        if self.children().next().is_none() {
            self.print(p, outline, prec, child);
        } else {
            p.bracket_if(self.prec < prec, |p| p.nest(|p| self.print(p, outline, 0, child)));
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Assoc {
    Left,
    Right,
    /// Does not chain.
    None,
}

/// An infix operator's syntax. Parser and printer read the same table of these.
#[derive(Clone, Copy)]
pub struct Operator {
    pub symbol: &'static str,
    pub prec: Prec,
    pub assoc: Assoc,
}

/// A language's infix operators. Where one has several spellings, the first is printed.
pub struct Operators(pub &'static [(super::BinOp, &'static str, Prec, Assoc)]);

impl Operators {
    fn all(&self) -> impl Iterator<Item = (super::BinOp, Operator)> {
        self.0.iter().map(|&(op, symbol, prec, assoc)| (op, Operator { symbol, prec, assoc }))
    }

    pub fn by_symbol(&self, symbol: &str) -> Option<(super::BinOp, Operator)> {
        self.all().find(|(_, operator)| operator.symbol == symbol)
    }

    /// Pairs are the one operator that no language writes infix.
    pub fn syntax(&self, op: super::BinOp) -> Operator {
        let comma = Operator { symbol: ",", prec: 0, assoc: Assoc::None };
        self.all().find(|(other, _)| *other == op).map_or(comma, |(_, operator)| operator)
    }
}

/// How a language writes environments.
pub struct EnvStyle {
    /// An environment's short name is this and the step that made it.
    pub letter: &'static str,
    pub empty: &'static str,
    pub binds: &'static str,
    pub separator: &'static str,
    /// What follows the last binding.
    pub end: &'static str,
    pub newest_first: bool,
}

/// A program together with a way of writing its terms and values.
pub trait Notation: Copy {
    const ENV: EnvStyle;
    /// The loosest value that may stand in an environment without brackets.
    const BOUND_VALUE: Prec = 0;
    const ABSTRACT_HOLE: &'static str = "□";

    fn outline(&self) -> &Outline;

    fn form(&self, id: Id, syntax: Syntax) -> Form;

    fn value(&self, p: &mut Printer, value: &Value, prec: Prec);

    /// Binding number `slot` of `link`, which is the top link of `env`.
    #[inline(always)]
    fn binding(&self, _env: &Env, link: &Link, _slot: usize) -> (Sym, Value) {
        (link.name, link.value.clone())
    }

    /// Which of a link's bindings has this name.
    #[inline(always)]
    fn slot_of(&self, link: &Link, name: Sym) -> Option<usize> {
        (link.name == name).then_some(0)
    }

    /// What a record or a cell holds, each part with its label.
    fn contents(&self, _value: &Value) -> Vec<(String, Value)> {
        Vec::new()
    }

    fn term(&self, p: &mut Printer, id: Id, prec: Prec) {
        self.term_with(p, id, prec, |p, child| self.term(p, child.id, child.prec));
    }

    fn term_with(&self, p: &mut Printer, id: Id, prec: Prec, child: impl FnMut(&mut Printer, Child)) {
        self.form(id, p.style.syntax).print_nested(p, self.outline(), prec, child);
    }

    /// Sub-term number `index` of a term.
    fn part(&self, p: &mut Printer, id: Id, index: usize) {
        self.form(id, p.style.syntax).children().nth(index).into_iter().for_each(|part| self.term(p, part, 0));
    }

    /// A term with `held` for its first sub-terms, and a hole after them.
    fn frame(&self, p: &mut Printer, id: Id, held: &[&Value]) {
        let hole = if p.style.syntax == Syntax::Abstract { Self::ABSTRACT_HOLE } else { "□" };
        p.nest(|p| self.around(p, id, held, 0, &|p, _| p.text(hole), |p, child| self.term(p, child.id, child.prec)));
    }

    /// As [`Self::frame`], where `hole` fills the hole and `rest` prints the sub-terms after it.
    fn around(
        &self,
        p: &mut Printer,
        id: Id,
        held: &[&Value],
        prec: Prec,
        hole: Filler,
        rest: impl Fn(&mut Printer, Child),
    ) {
        self.form(id, p.style.syntax).print(p, self.outline(), prec, |p, child| match held.get(child.index) {
            Some(value) => self.value(p, value, child.prec),
            None if child.index == held.len() => hole(p, child.prec),
            None => rest(p, child),
        });
    }

    /// A term and its environment, in brackets.
    fn closure(&self, p: &mut Printer, [open, close]: [&str; 2], id: Id, env: &Env) {
        p.between(open, ", ", |p| self.term(p, id, 0));
        p.between("", close, |p| self.held_env(p, env));
    }

    /// Binding number `index`, newest first, and the link that holds it.
    fn nth_binding<'e>(&self, env: &'e Env, index: usize) -> Option<(Sym, Value, &'e Link)> {
        let (part, slot) = env.locate(index);
        let link = part.top()?;
        let (name, value) = self.binding(part, link, slot);
        Some((name, value, link))
    }

    /// The newest binding of a name: its number, its value and its link.
    #[inline(always)]
    fn lookup<'e>(&self, env: &'e Env, name: Sym) -> Option<(usize, Value, &'e Link)> {
        let mut part = env;
        loop {
            let link = part.top()?;
            if let Some(slot) = self.slot_of(link, name) {
                return Some((env.len() - part.len() + slot, self.binding(part, link, slot).1, link));
            }
            part = &link.outer;
        }
    }

    fn env_name(&self, env: &Env) -> String {
        env.top().map_or(Self::ENV.empty.into(), |link| format!("{}{}", Self::ENV.letter, link.born))
    }

    /// Binding number `index` alone, as `x = v`.
    fn print_binding(&self, p: &mut Printer, env: &Env, index: usize) {
        if let Some((name, value, _)) = self.nth_binding(env, index) {
            p.text(self.outline().name(name));
            p.text(Self::ENV.binds);
            self.value(p, &value, 0);
        }
    }

    /// Every binding of an environment.
    fn env(&self, p: &mut Printer, env: &Env) {
        let EnvStyle { empty, binds, separator, end, newest_first, .. } = Self::ENV;
        if env.top().is_none() {
            return p.text(empty);
        }
        let item = |p: &mut Printer, index| {
            let Some((name, value, _)) = self.nth_binding(env, index) else { return };
            p.text(self.outline().name(name));
            p.text(binds);
            p.inside(env.locate(index).0.identity(), |p| self.value(p, &value, Self::BOUND_VALUE));
        };
        if newest_first {
            p.list(env.len(), separator, item)
        } else {
            p.list_reversed(env.len(), separator, item)
        }
        p.text(end);
    }

    /// An environment held by a closure or a frame: by name if brief, or if it holds itself.
    fn held_env(&self, p: &mut Printer, env: &Env) {
        if p.style.brief || env.top().is_none() || p.is_inside(env.identity()) {
            p.text(&self.env_name(env));
        } else {
            p.nest(|p| self.env(p, env));
        }
    }
}

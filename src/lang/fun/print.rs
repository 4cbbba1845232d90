//! FUN terms and values. The course has one syntax for them.

use super::lexicon::{APPLICATION, CONS, NEGATIVE, OPERATORS, PRIMITIVES};
use super::{Expr, Program};
use crate::lang::Part::{Name, Scope, Term, Text};
use crate::lang::{ATOM, BinOp, Data, Env, EnvStyle, Form, Id, Notation, Outline, Prec, Sym, Tag, UnOp, Value};
use crate::view::{Printer, Syntax};

pub fn operator_symbol(op: BinOp) -> &'static str {
    OPERATORS.syntax(op).symbol
}

/// A primitive's word, and its name as an instruction or a rule.
pub fn primitive_name(op: UnOp) -> (&'static str, &'static str) {
    PRIMITIVES.iter().find(|entry| entry.0 == op).map_or(("", ""), |entry| (entry.1, entry.2))
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    /// A `let` is written as itself.
    Source,
    /// A `let` is written as the application that machines run.
    Machine,
    /// As `Machine`, and an identifier's closure is a `clo_F` that holds its arguments so far.
    Trees,
}

#[derive(Clone, Copy)]
pub struct Show<'p> {
    pub program: &'p Program,
    pub dialect: Dialect,
}

impl<'p> Show<'p> {
    pub fn for_machines(program: &'p Program) -> Self {
        Self { program, dialect: Dialect::Machine }
    }

    fn is_tree_node(self, id: Id) -> bool {
        self.dialect == Dialect::Trees && matches!(self.program.tree[id], Expr::Ident(_))
    }

    fn constant(self, value: &Value) -> Form {
        // `T` and `F` stop being Booleans where the program uses them as names.
        let taken = ["T", "F"].into_iter().any(|name| self.outline().symbol(name).is_some());
        let word = |short, long| Form::word(if taken { long } else { short });
        match value {
            Value::Bool(true) => word("T", "true"),
            Value::Bool(false) => word("F", "false"),
            Value::Nil => Form::word("nil"),
            _ => Form::integer(value, NEGATIVE),
        }
    }

    fn data(p: &mut Printer, data: &Data, prec: Prec, part: impl Fn(&mut Printer, &Value, Prec)) {
        let (separator, left, right) = if data.tag == Tag::Cons { (" : ", CONS + 1, CONS) } else { (", ", 0, 0) };
        p.bracket_if(data.tag != Tag::Cons || prec > CONS, |p| {
            p.nest(|p| {
                part(p, &data.first, left);
                p.text(separator);
                part(p, &data.second, right);
            });
        });
    }

    /// A value as the term that the big-step semantics would give.
    pub fn result(self, p: &mut Printer, value: &Value, prec: Prec) {
        match value {
            Value::Data(data) => Self::data(p, data, prec, |p, part, prec| self.result(p, part, prec)),
            Value::Closure(id, arguments) if self.is_tree_node(*id) => {
                self.partial(p, *id, arguments, prec);
            }
            Value::Closure(id, env) => self.substituted(p, *id, env, 0, prec),
            Value::Bool(b) => p.text(if *b { "T" } else { "F" }),
            _ => self.value(p, value, prec),
        }
    }

    /// `F 2 (G 1)`
    fn partial(self, p: &mut Printer, ident: Id, arguments: &Env, prec: Prec) {
        let count = arguments.len();
        p.bracket_if(count > 0 && prec > APPLICATION, |p| {
            self.term(p, ident, 0);
            if count > 0 {
                p.text(" ");
                p.nest(|p| {
                    p.list_reversed(count, " ", |p, index| {
                        self.argument(p, arguments, index, |p, v| self.result(p, v, ATOM))
                    })
                });
            }
        });
    }

    fn argument(self, p: &mut Printer, arguments: &Env, index: usize, print: impl Fn(&mut Printer, &Value)) {
        if let Some(link) = arguments.skip(index as u32).top() {
            print(p, &link.value);
        }
    }

    /// A term with no free variables, written as a result.
    pub fn closed_term(self, p: &mut Printer, id: Id) {
        self.substituted(p, id, &Env::EMPTY, 0, 0);
    }

    fn substituted(self, p: &mut Printer, id: Id, env: &Env, binders: u32, prec: Prec) {
        match self.program.tree[id] {
            Expr::Var(_, Some(hops))
                if let Some(link) = hops.checked_sub(binders).and_then(|hops| env.skip(hops).top()) =>
            {
                p.nest(|p| self.within(p, &link.value, binders, prec));
            }
            Expr::Const(ref value) => self.within(p, value, binders, prec),
            // A parameter must not capture an identifier that is substituted under it.
            Expr::Var(name, Some(_)) if self.is_declared(name) => p.between("", "'", |p| self.term(p, id, prec)),
            Expr::Fn(name, body) if self.is_declared(name) => {
                let form = Form::new(0, "fn $'. $", [Name(name), Scope(body, 0)]);
                form.print_nested(p, self.outline(), prec, |p, child| {
                    self.substituted(p, child.id, env, binders + 1, 0)
                });
            }
            _ => self.term_with(p, id, prec, |p, child| {
                self.substituted(p, child.id, env, binders + u32::from(child.scoped), child.prec)
            }),
        }
    }

    fn is_declared(self, name: Sym) -> bool {
        self.program.declarations.iter().any(|declaration| declaration.name == name)
    }

    /// Under a binder, `F` could be taken for a name.
    fn within(self, p: &mut Printer, value: &Value, binders: u32, prec: Prec) {
        if binders > 0 && matches!(value, Value::Bool(_)) {
            self.value(p, value, prec)
        } else {
            self.result(p, value, prec)
        }
    }

    /// The SECD machine's `clo_F`, without its arguments.
    pub fn function_node(self, p: &mut Printer, ident: Id) {
        p.text("clo_");
        self.term(p, ident, 0);
    }
}

impl Notation for Show<'_> {
    const ENV: EnvStyle =
        EnvStyle { letter: "E", empty: "–", binds: " = ", separator: " : ", end: "", newest_first: true };
    const BOUND_VALUE: Prec = CONS + 1;

    fn outline(&self) -> &Outline {
        &self.program.tree.outline
    }

    fn form(&self, id: Id, _: Syntax) -> Form {
        let tree = &self.program.tree;
        match tree[id] {
            Expr::Const(ref value) => self.constant(value),
            Expr::Var(name, _) => Form::name(name),
            Expr::Ident(index) => Form::name(self.program.declarations[index].name),
            Expr::Fn(param, body) => Form::new(0, "fn $. $", [Name(param), Scope(body, 0)]),
            Expr::Let(function, value)
                if let (Dialect::Source, &Expr::Fn(name, body)) = (self.dialect, &tree[function]) =>
            {
                Form::new(0, "let $ = $ in $", [Name(name), Term(value, 0), Scope(body, 0)])
            }
            Expr::Apply(a, b) | Expr::Let(a, b) => Form::new(APPLICATION, "$ $", [Term(a, APPLICATION), Term(b, ATOM)]),
            Expr::Binary(BinOp::Pair, a, b) => Form::new(ATOM, "($, $)", [Term(a, 0), Term(b, 0)]),
            Expr::Binary(op, a, b) => Form::infix(OPERATORS.syntax(op), a, b),
            Expr::Unary(op, a) => Form::new(ATOM, "$($)", [Text(primitive_name(op).0), Term(a, 0)]),
            Expr::If(a, b, c) => Form::new(0, "if $ then $ else $", [a, b, c].map(|id| Term(id, 0))),
        }
    }

    fn value(&self, p: &mut Printer, value: &Value, prec: Prec) {
        match value {
            Value::Data(data) => Self::data(p, data, prec, |p, part, prec| self.value(p, part, prec)),
            Value::Closure(id, arguments) if self.is_tree_node(*id) => {
                self.function_node(p, *id);
                if arguments.top().is_some() {
                    let argument =
                        |p: &mut Printer, index| self.argument(p, arguments, index, |p, value| self.value(p, value, 0));
                    p.between("(", ")", |p| p.nest(|p| p.list(arguments.len(), ", ", argument)));
                }
            }
            Value::Closure(id, env) => self.closure(p, ["⟨", "⟩"], *id, env),
            _ => self.constant(value).print(p, self.outline(), prec, |_, _| {}),
        }
    }
}

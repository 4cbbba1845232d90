//! From FUN to SECD code, and how that code is written.

use std::rc::Rc;

use crate::lang::fun::{Expr, Program, Show, operator_symbol, primitive_name};
use crate::lang::{BinOp, Id, Notation, RESULT_BUDGET, Sym, UnOp, Value};
use crate::machine::parts::code::{Code, Pc};
use crate::view::{Printer, Style, deeper};

pub enum Instruction {
    Const(Value),
    Var(Sym, Option<u32>),
    /// A function identifier.
    Function,
    /// A constant identifier, by the term that defines it.
    Constant(Id),
    Clo(Sym, Id),
    App,
    Op(BinOp),
    Prim(UnOp),
    Br(Pc, Pc),
}

pub struct Compiled {
    pub program: Rc<Program>,
    pub code: Code<Instruction>,
    pub main: Pc,
    /// By term, for each body of a function: its code, and how many variables it can name.
    entries: Vec<(Pc, u32)>,
}

impl Compiled {
    pub fn new(program: &Rc<Program>) -> Self {
        let entries = program.tree.outline.terms().map(|_| (Pc::END, 0)).collect();
        let mut compiled = Self { program: program.clone(), code: Code::new(), main: Pc::END, entries };
        program
            .declarations
            .iter()
            .for_each(|declaration| compiled.function(declaration.body, declaration.params.len() as u32));
        compiled.main = compiled.compile(program.tree.root(), 0, Pc::END);
        compiled
    }

    #[inline]
    pub fn entry(&self, body: Id) -> (Pc, u32) {
        self.entries[body.index()]
    }

    fn function(&mut self, body: Id, visible: u32) {
        self.entries[body.index()] = (self.compile(body, visible, Pc::END), visible);
    }

    /// `⟦id⟧ : next`
    fn compile(&mut self, id: Id, visible: u32, next: Pc) -> Pc {
        deeper(|| {
            let (operands, last) = match self.program.tree[id].clone() {
                Expr::Const(value) => (vec![], Instruction::Const(value)),
                Expr::Var(name, hops) => (vec![], Instruction::Var(name, hops)),
                Expr::Ident(index) => match &self.program.declarations[index] {
                    constant if constant.params.is_empty() => (vec![], Instruction::Constant(constant.body)),
                    _ => (vec![], Instruction::Function),
                },
                Expr::Fn(param, body) => {
                    self.function(body, visible + 1);
                    (vec![], Instruction::Clo(param, body))
                }
                Expr::Apply(a, b) | Expr::Let(a, b) => (vec![a, b], Instruction::App),
                Expr::Binary(op, a, b) => (vec![a, b], Instruction::Op(op)),
                Expr::Unary(op, a) => (vec![a], Instruction::Prim(op)),
                Expr::If(test, yes, no) => {
                    (vec![test], Instruction::Br(self.compile(yes, visible, next), self.compile(no, visible, next)))
                }
            };
            let last = self.code.prepend(last, id, next);
            operands.into_iter().rfold(last, |next, operand| self.compile(operand, visible, next))
        })
    }

    pub fn print_instruction(&self, p: &mut Printer, pc: Pc) {
        let (line, show) = (&self.code[pc], Show::for_machines(&self.program));
        match line.instruction {
            Instruction::Const(_) | Instruction::Var(..) | Instruction::Function | Instruction::Constant(_) => {
                show.term(p, line.term, 0)
            }
            Instruction::App => p.text("APP"),
            Instruction::Op(op) => p.between("OP(", ")", |p| p.text(operator_symbol(op))),
            Instruction::Prim(op) => p.text(primitive_name(op).1),
            Instruction::Br(yes, no) => {
                self.code
                    .print_pair(p, "BR", [(yes, line.next), (no, line.next)], |p, pc| self.print_instruction(p, pc));
            }
            Instruction::Clo(param, body) => p.between("CLO(", ")", |p| {
                p.between("", ", ", |p| p.text(self.program.tree.name(param)));
                p.nest(|p| self.print(p, self.entry(body).0));
            }),
        }
    }

    pub fn print(&self, p: &mut Printer, from: Pc) {
        self.code.print(p, from, Pc::END, |p, pc| self.print_instruction(p, pc));
    }

    /// A line for each declaration, and then the main expression's code.
    pub fn listing(&self, style: Style) -> String {
        style.text(4 * RESULT_BUDGET, |p| {
            for declaration in &self.program.declarations {
                for &name in [declaration.name].iter().chain(&declaration.params) {
                    p.between("", " ", |p| p.text(self.program.tree.name(name)));
                }
                p.between("= ", "\n", |p| self.print(p, self.entry(declaration.body).0));
            }
            self.print(p, self.main);
        })
    }
}

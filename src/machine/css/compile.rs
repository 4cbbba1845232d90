//! From IMP to CSS code, and how that code is written.

use std::rc::Rc;

use super::rules::Rule;
use crate::lang::imp::{COMMAND, Expr, OPERATORS, Program, Show};
use crate::lang::{BinOp, Id, Notation, Sym, Value};
use crate::machine::parts::code::{Code, Pc};
use crate::view::{Printer, deeper};

pub enum Instruction {
    Push(Value),
    Fetch(Sym),
    Op(BinOp),
    Skip,
    Sto(Sym),
    Br(Pc, Pc),
    /// `test` runs on into `branch`, and `body` into this instruction again.
    Loop {
        test: Pc,
        branch: Pc,
        body: Pc,
    },
    /// A phrase that the interpreter's rule replaces by this code.
    Phrase(Rule, Pc),
}

pub struct Compiled {
    pub program: Rc<Program>,
    pub interpreted: bool,
    pub code: Code<Instruction>,
    pub main: Pc,
}

impl Compiled {
    pub fn new(program: &Rc<Program>, interpreted: bool) -> Self {
        let mut compiled = Self { program: program.clone(), interpreted, code: Code::new(), main: Pc::END };
        compiled.main = compiled.compile(program.tree.root(), Pc::END);
        compiled
    }

    /// `⟦id⟧ : next`
    fn compile(&mut self, id: Id, next: Pc) -> Pc {
        deeper(|| {
            let (rule, parts, last) = match self.program.tree[id].clone() {
                Expr::Const(Value::Unit) => return self.code.prepend(Instruction::Skip, id, next),
                Expr::Const(c) => return self.code.prepend(Instruction::Push(c), id, next),
                Expr::Location(l) => return self.code.prepend(Instruction::Fetch(l), id, next),
                Expr::While { test, body, again, done, .. } => {
                    return self.repetition(id, [test, body, again, done], next);
                }
                Expr::Binary(op, a, b) => (Rule::OpSplit, vec![b, a], Some(Instruction::Op(op))),
                Expr::Assign(l, a) => (Rule::Assign, vec![a], Some(Instruction::Sto(l))),
                Expr::Seq(a, b) => (Rule::Seq, vec![a, b], None),
                Expr::If(test, yes, no) => {
                    (Rule::Cond, vec![test], Some(Instruction::Br(self.compile(yes, next), self.compile(no, next))))
                }
            };
            let last = last.map_or(next, |instruction| self.code.prepend(instruction, id, next));
            let first = parts.into_iter().rfold(last, |next, part| self.compile(part, next));
            self.phrase(rule, id, first, next)
        })
    }

    /// The code of a phrase, behind the phrase itself where it is interpreted.
    fn phrase(&mut self, rule: Rule, id: Id, code: Pc, next: Pc) -> Pc {
        if self.interpreted { self.code.prepend(Instruction::Phrase(rule, code), id, next) } else { code }
    }

    fn repetition(&mut self, id: Id, [test, body, again, done]: [Id; 4], next: Pc) -> Pc {
        // The body leads back here, so the instruction is filled in last.
        let whole = self.code.prepend(Instruction::Skip, id, next);
        let body = self.compile(body, whole);
        let branch = Instruction::Br(self.phrase(Rule::Seq, again, body, next), self.compile(done, next));
        let branch = self.code.prepend(branch, id, next);
        let test = self.compile(test, branch);
        let instruction = if self.interpreted {
            Instruction::Phrase(Rule::While, test)
        } else {
            Instruction::Loop { test, branch, body }
        };
        self.code.replace(whole, instruction);
        whole
    }

    pub fn print_instruction(&self, p: &mut Printer, pc: Pc) {
        let (line, show) = (&self.code[pc], Show::for_machines(&self.program));
        let named = |p: &mut Printer, opening, l| p.between(opening, ")", |p| p.text(self.program.tree.name(l)));
        let pair = |p: &mut Printer, name, pieces| {
            self.code.print_pair(p, name, pieces, |p, pc| self.print_instruction(p, pc))
        };
        match line.instruction {
            Instruction::Sto(l) => named(p, "STO(", l),
            Instruction::Op(op) if self.interpreted => p.text(OPERATORS.syntax(op).symbol),
            Instruction::Br(yes, no) if self.interpreted => p.between("BR(", ")", |p| {
                p.between("", ", ", |p| show.term(p, self.code[yes].term, COMMAND));
                show.term(p, self.code[no].term, COMMAND);
            }),
            Instruction::Phrase(..) => show.term(p, line.term, 0),
            _ if self.interpreted => show.term(p, line.term, 0),
            Instruction::Push(ref c) => p.between("PUSH(", ")", |p| show.value(p, c, 0)),
            Instruction::Fetch(l) => named(p, "FETCH(", l),
            Instruction::Op(op) => p.between("OP(", ")", |p| p.text(OPERATORS.syntax(op).symbol)),
            Instruction::Skip => p.text("SKIP"),
            Instruction::Br(yes, no) => pair(p, "BR", [(yes, line.next), (no, line.next)]),
            Instruction::Loop { test, branch, body } => pair(p, "LOOP", [(test, branch), (body, pc)]),
        }
    }

    pub fn print(&self, p: &mut Printer, from: Pc) {
        self.code.print(p, from, Pc::END, |p, pc| self.print_instruction(p, pc));
    }
}

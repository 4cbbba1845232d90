//! One step of the CSS machines.

use super::Css;
use super::compile::Instruction;
use super::rules::Rule;
use crate::lang::{Fault, Value};
use crate::machine::{Halt, Machine};
use crate::view::Step;

impl Machine for Css {
    type Rule = Rule;

    #[inline(always)]
    fn step(&mut self, now: Step) -> Result<Rule, Halt> {
        let (program, stack) = (&*self.compiled.program, &mut self.stack);
        let line = self.compiled.code.get(self.control).ok_or(Halt::Final)?;
        let operand = |index| stack.get(index).map(|entry| &entry.item).ok_or(Fault::NoValue);
        let (rule, control) = match line.instruction {
            Instruction::Push(ref c) => {
                stack.push(c.clone(), line.term, now);
                (if self.compiled.interpreted { Rule::Const } else { Rule::Push }, line.next)
            }
            Instruction::Fetch(l) => {
                stack.push(program.fetch(&self.state, l)?.clone(), line.term, now);
                (Rule::Fetch, line.next)
            }
            Instruction::Op(op) => {
                let result = op.apply(operand(0)?, operand(1)?)?;
                (0..2).for_each(|_| drop(stack.pop()));
                stack.push(result, line.term, now);
                (Rule::Op, line.next)
            }
            Instruction::Skip => (Rule::Skip, line.next),
            Instruction::Sto(l) => {
                program.store(&mut self.state, l, operand(0)?, line.term, now)?;
                stack.pop();
                (Rule::Sto, line.next)
            }
            Instruction::Br(yes, no) => {
                let &Value::Bool(test) = operand(0)? else { Err(Fault::NotBoolean(operand(0)?.clone()))? };
                stack.pop();
                if test { (Rule::BrTrue, yes) } else { (Rule::BrFalse, no) }
            }
            Instruction::Loop { test, .. } => (Rule::Loop, test),
            Instruction::Phrase(rule, parts) => (rule, parts),
        };
        self.control = control;
        Ok(rule)
    }
}

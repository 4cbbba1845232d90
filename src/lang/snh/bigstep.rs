//! SNH's big-step semantics, `Δ ⊢ e → v`. Variables are looked up by name, as the rules say.

use std::rc::Rc;

use super::print::construct_name;
use super::{Expr, Program, Show};
use crate::lang::evaluation::{Evaluation, Semantics};
use crate::lang::{Derivation, Env, Fault, Id, Notation, Prover, Value};
use crate::source::Diagnostic;

pub fn derive(program: &Rc<Program>, prover: Prover) -> Derivation {
    Evaluation::derive(program, prover)
}

impl Semantics for Program {
    const ARROW: &'static str = " → ";

    fn notation(&self) -> impl Notation {
        Show(self)
    }

    fn rule(&self, by: &mut Evaluation<Self>, id: Id, env: &Env) -> Result<(&'static str, Value), Diagnostic> {
        let stuck = |fault: Fault| fault.explain(Show(self), self.tree.span(id));
        let value = match self.tree[id] {
            Expr::Const(ref value) => value.clone(),
            Expr::Var(name, _) => Show(self).lookup(env, name).ok_or_else(|| stuck(Fault::Unbound(name)))?.1,
            Expr::Unary(op, a) => op.apply(&by.evaluate(a, env)?).map_err(stuck)?,
            Expr::Binary(op, a, b) => op.apply(&by.evaluate(a, env)?, &by.evaluate(b, env)?).map_err(stuck)?,
            Expr::If(test, yes, no) => return by.conditional(id, [test, yes, no], env),
            Expr::Function { .. } => Value::Closure(id, env.clone()),
            Expr::Call(function, argument) => match (by.evaluate(function, env)?, by.evaluate(argument, env)?) {
                (Value::Closure(function, captured), argument)
                    if let Expr::Function { param, body, .. } = self.tree[function] =>
                {
                    let env = captured.clone().bind(param, argument, function, by.number());
                    by.evaluate(body, &env)?
                }
                (other, _) => return Err(stuck(Fault::NotFunction(other))),
            },
            Expr::Decl { name, value, body, recursive } => {
                let bound = if recursive { Value::Unit } else { by.evaluate(value, env)? };
                let env = env.clone().bind(name, bound, id, by.number());
                by.evaluate(body, &env)?
            }
        };
        Ok((construct_name(&self.tree[id]), value))
    }
}

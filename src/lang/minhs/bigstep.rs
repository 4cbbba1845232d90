//! MinHS's big-step semantics, `Γ ⊢ e ⇓ v`. Variables are looked up by name, as the rules say.

use std::rc::Rc;

use super::print::construct_name;
use super::{Expr, Functions, Program, Show};
use crate::lang::{Derivation, Env, Fault, Id, Notation, Prover, RESULT_BUDGET, Tag, Value};
use crate::source::Diagnostic;
use crate::view::{Step, Style, deeper};

fn show(program: &Program) -> Show<'_> {
    Show { program, functions: Functions::Closures }
}

pub fn derive(program: &Rc<Program>, prover: Prover) -> Derivation {
    let mut evaluator = Evaluator { program, prover, environments: 0 };
    let value = evaluator.evaluate(program.tree.root(), &Env::EMPTY);
    let result = value.map(|value| Style::default().text(RESULT_BUDGET, |p| show(program).result(p, &value)));
    evaluator.prover.finish(result, Vec::new())
}

struct Evaluator<'p> {
    program: &'p Rc<Program>,
    prover: Prover,
    /// How many environments have been made, which numbers their names.
    environments: Step,
}

impl Evaluator<'_> {
    fn evaluate(&mut self, id: Id, env: &Env) -> Result<Value, Diagnostic> {
        let (program, scope) = (self.program.clone(), env.clone());
        self.prover.open(program.tree.span(id), move |p| {
            show(&program).env(p, &scope);
            p.between(" ⊢ ", " ⇓ ", |p| show(&program).term(p, id, 0));
        })?;
        let (rule, value) = deeper(|| self.rule(id, env))?;
        let (program, outcome) = (self.program.clone(), value.clone());
        self.prover.close(rule, move |p| show(&program).value(p, &outcome, 0));
        Ok(value)
    }

    fn number(&mut self) -> Step {
        self.environments += 1;
        self.environments
    }

    fn rule(&mut self, id: Id, env: &Env) -> Result<(&'static str, Value), Diagnostic> {
        let program = &**self.program;
        let stuck = |fault: Fault| fault.explain(show(program), program.tree.span(id));
        let value = match program.tree[id] {
            Expr::Const(ref value) => value.clone(),
            Expr::Var(name, _) => show(program).lookup(env, name).ok_or_else(|| stuck(Fault::Unbound(name)))?.1,
            Expr::Fun { .. } => Value::Closure(id, env.clone()),
            Expr::Unary(op, a) => op.apply(&self.evaluate(a, env)?).map_err(stuck)?,
            Expr::Binary(op, a, b) => op.apply(&self.evaluate(a, env)?, &self.evaluate(b, env)?).map_err(stuck)?,
            Expr::Apply(function, argument) => match (self.evaluate(function, env)?, self.evaluate(argument, env)?) {
                (Value::Closure(fun, captured), argument) => {
                    let (body, env) = program.enter(fun, argument, captured, self.number());
                    self.evaluate(body, &env)?
                }
                (other, _) => return Err(stuck(Fault::NotFunction(other))),
            },
            Expr::If(test, yes, no) => match self.evaluate(test, env)? {
                Value::Bool(true) => return Ok(("If-True", self.evaluate(yes, env)?)),
                Value::Bool(false) => return Ok(("If-False", self.evaluate(no, env)?)),
                other => return Err(stuck(Fault::NotBoolean(other))),
            },
            Expr::Let(name, value, body) => {
                let env = env.clone().bind(name, self.evaluate(value, env)?, id, self.number());
                self.evaluate(body, &env)?
            }
            Expr::Case(subject, ref arms) => {
                let (rule, arm, part) = match self.evaluate(subject, env)? {
                    Value::Data(data) if data.tag == Tag::Inl => ("Case-Inl", arms[0], data.first.clone()),
                    Value::Data(data) if data.tag == Tag::Inr => ("Case-Inr", arms[1], data.first.clone()),
                    other => return Err(stuck(Fault::NotSum(other))),
                };
                let env = env.clone().bind(arm.name, part, id, self.number());
                return Ok((rule, self.evaluate(arm.body, &env)?));
            }
            Expr::Letrec(ref members, body) => {
                let env = program.tie(id, members, env.clone(), self.number());
                self.evaluate(body, &env)?
            }
        };
        Ok((construct_name(&program.tree[id]), value))
    }
}

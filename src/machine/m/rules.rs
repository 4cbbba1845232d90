//! The M machine's axioms. Its congruence rules are the frames of the C machine.

use crate::machine::rule::{rule, rule_names};
use crate::machine::{Effect, Rules};

rule_names! {
    Op "op", Unary "unary", IfTrue "if-true", IfFalse "if-false", Apply "apply",
    Let "let", CaseLeft "case-left", CaseRight "case-right", Letrec "letrec",
}

#[rustfmt::skip]
pub fn table() -> Rules {
    use Rule::*;
    Rules(vec![
        rule(Op, "Op v w", "v op w", ("the redex is an operator on two values", "Both operands are values, so {Op v w:redex} becomes {v op w:reduct}.")),
        rule(Unary, "Op v", "op v", ("the redex is a unary operator on a value", "The operand is a value, so {Op v:redex} becomes {op v:reduct}.")).ours(),
        rule(IfTrue, "If (Bool True) t e", "t", ("the redex is an `if` whose test is true", "The test is true, so the `if` becomes {t:second}.")),
        rule(IfFalse, "If (Bool False) t e", "e", ("the redex is an `if` whose test is false", "The test is false, so the `if` becomes {e:third}.")),
        rule(Apply, "Apply (Fun f.x.e) v", "e[f := Fun f.x.e, x := v]",
            ("the redex is a function applied to a value", "Call {f:callee}: the application becomes its body, with {v:value} substituted for {x:bound-next} and the function for its own name."))
            .effect(Effect::Call),
        rule(Let, "Let v x.b", "b[x := v]",
            ("the redex is a `let` that binds a value", "The `let` becomes its body, with {v:value} substituted for {x:name}.")).ours(),
        rule(CaseLeft, "Case (Inl v) x.a y.b", "a[x := v]",
            ("the redex is a `case` on an `Inl`", "{Inl v:value} takes the left arm, with its content substituted for {x:bound-next}.")).ours(),
        rule(CaseRight, "Case (Inr v) x.a y.b", "b[y := v]",
            ("the redex is a `case` on an `Inr`", "{Inr v:value} takes the right arm, with its content substituted for {y:bound-next}.")).ours(),
        rule(Letrec, "letrec B in b", "b[f := letrec B in f]",
            ("the redex is a `letrec`", "Unroll the `letrec` once: each function's name carries all the definitions with it, and a bare name gives way to its own."))
            .ours(),
    ])
}

//! The rules of Landin's SECD machine.

use crate::machine::rule::{rule, rule_names};
use crate::machine::{Effect, Rules};

rule_names! {
    Const "const", Var "var", Lambda "lambda", Split "split", Apply "apply", Return "return", Ident "ident", Unfold "unfold",
    OpSplit "op-split", Op "op", PrimSplit "prim-split", Prim "prim", IfSplit "if-split", IfTrue "if-true", IfFalse "if-false",
}

#[rustfmt::skip]
pub fn table() -> Rules {
    use Rule::*;
    Rules(vec![
        rule(Const, "S │ E │ c : C │ D", "c : S │ E │ C │ D", ("the control starts with a constant", "Push the constant {c:term} on the stack.")),
        rule(Var, "S │ E │ x : C │ D", "E(x) : S │ E │ C │ D",
            ("the control starts with a variable", "Look {x:term} up in the environment, and push its value {E(x):next.top}.")),
        rule(Lambda, "S │ E │ (fn x. M) : C │ D", "⟨fn x. M, E⟩ : S │ E │ C │ D",
            ("the control starts with a `fn`", "Push the closure {⟨fn x. M, E⟩:next.top}, which keeps the present environment.")),
        rule(Split, "S │ E │ M N : C │ D", "S │ E │ N : M : ap : C │ D",
            ("the control starts with an application", "Take the application apart: first the operand {N:second}, then the function {M:first}, then `ap`.")),
        rule(Apply, "⟨fn x. M, E′⟩ : v : S │ E │ ap : C │ D", "– │ x = v : E′ │ M │ (S, E, C) : D",
            ("the control starts with `ap`", "Save S, E and C on the dump, and run the body in the closure's own environment, with {x = v:next.binding}."))
            .effect(Effect::Call),
        rule(Return, "v │ E′ │ – │ (S, E, C) : D", "v : S │ E │ C │ D",
            ("the control is empty and the dump is not", "The call has ended with {v:top}. Pop the dump, and push that result on the caller's stack.")),
        rule(Ident, "S │ E │ F : C │ D", "⟨fn x. M, –⟩ : S │ E │ C │ D",
            ("the control starts with a function identifier", "{F:term} stands for a closed `fn`, so push its closure over the empty environment.")).ours(),
        rule(Unfold, "S │ E │ K : C │ D", "S │ E │ M : C │ D",
            ("the control starts with a constant identifier", "Replace {K:term} by its body {M:next.term}.")).ours().effect(Effect::Call),
        rule(OpSplit, "S │ E │ a op b : C │ D", "S │ E │ b : a : op : C │ D",
            ("the control starts with an operator and its two operands", "Take the operation apart: first {b:second}, then {a:first}, then the operator.")).ours(),
        rule(Op, "v : w : S │ E │ op : C │ D", "v op w : S │ E │ C │ D",
            ("the control starts with an operator alone", "Replace the top two values by the result: {v op w:operation} gives {r:next.top}.")).ours(),
        rule(PrimSplit, "S │ E │ hd(a) : C │ D", "S │ E │ a : hd : C │ D",
            ("the control starts with a primitive and its operand", "Take the operation apart: first {a:first}, then the primitive.")).ours(),
        rule(Prim, "v : S │ E │ hd : C │ D", "hd(v) : S │ E │ C │ D",
            ("the control starts with a primitive alone", "Replace the top value by the result: {hd(v):operation} gives {r:next.top}.")).ours(),
        rule(IfSplit, "S │ E │ (if c then t else e) : C │ D", "S │ E │ c : br(t, e) : C │ D",
            ("the control starts with an `if`", "Evaluate the test {c:first} first. Both branches wait in a `br`.")).ours(),
        rule(IfTrue, "T : S │ E │ br(t, e) : C │ D", "S │ E │ t : C │ D",
            ("the control starts with `br`, and true is on top", "The test is true. Pop it, and go on with {t:second}.")).ours(),
        rule(IfFalse, "F : S │ E │ br(t, e) : C │ D", "S │ E │ e : C │ D",
            ("the control starts with `br`, and false is on top", "The test is false. Pop it, and go on with {e:third}.")).ours(),
    ])
}

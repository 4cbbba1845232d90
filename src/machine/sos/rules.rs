//! The axioms of IMP's transition semantics, each with Crole's name for it.

use crate::machine::rule::{rule, rule_names};
use crate::machine::{Effect, Rules};

rule_names! { Loc "loc", Op "op", Assign "assign", Seq "seq", CondTrue "cond-true", CondFalse "cond-false", Loop "loop" }

#[rustfmt::skip]
pub fn table() -> Rules {
    use Rule::*;
    Rules(vec![
        rule(Loc, "(l, s)", "(s(l), s)", ("the redex is a location", "The location {l:term} becomes what it holds, {s(l):reduct}.")).alias("LOC"),
        rule(Op, "(n1 op n2, s)", "(n, s)",
            ("the redex is an operator on two constants", "Both operands are constants, so {n1 op n2:filled} becomes {n:reduct}.")).alias("OP3"),
        rule(Assign, "(l := c, s)", "(skip, s{l ↦ c})",
            ("the redex assigns a constant", "Store {c:value} in the location {l:name}. The assignment is done, and becomes `skip`.")).alias("ASS3"),
        rule(Seq, "(skip ; P, s)", "(P, s)",
            ("the redex is a sequence that starts with `skip`", "The first command is done, so the sequence becomes {P:second}.")).alias("SEQ2"),
        rule(CondTrue, "(if T then P1 else P2, s)", "(P1, s)",
            ("the redex is an `if` whose test is `T`", "The test is true, so the `if` becomes {P1:second}.")).alias("COND2"),
        rule(CondFalse, "(if F then P1 else P2, s)", "(P2, s)",
            ("the redex is an `if` whose test is `F`", "The test is false, so the `if` becomes {P2:third}.")).alias("COND3"),
        rule(Loop, "(while P1 do P2, s)", "(if P1 then (P2 ; while P1 do P2) else skip, s)",
            ("the redex is a loop", "Unroll the loop once: it becomes an `if` on its test {P1:first}."))
            .alias("LOOP").effect(Effect::Loop),
    ])
}

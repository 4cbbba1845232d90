//! Wording for the rules that several machines have in common.

use crate::machine::rule::Words;

pub const CONSTANT: Words = ("the term is a constant", "{c:term} is already a value, so it is returned.");
pub const VARIABLE: Words =
    ("the term is a variable", "Look {x:name} up in the environment: its newest binding gives {v:next.value}.");
pub const CLOSURE: Words = (
    "the term is a function",
    "A function is a value. It is returned as a closure, which keeps the present environment {Γ:env} for its free variables.",
);
pub const OP_LEFT: Words = (
    "the term has a binary operator",
    "Evaluate the left operand {a:first} first. A new frame remembers the operator and {b:second}.",
);
pub const OP_RIGHT: Words = (
    "a value returns to an operator that still has its right operand to evaluate",
    "The left operand came to {v:value}. The frame keeps that while the right operand {b:second} is evaluated.",
);
pub const OP_RESULT: Words = (
    "a value returns to an operator that already holds its left operand",
    "Both operands are known, so the frame is popped: {v op w:filled} gives {r:next.value}.",
);
pub const UNARY_ARG: Words =
    ("the term has a unary operator", "Evaluate the operand {a:first}. A new frame remembers the operator.");
pub const UNARY_RESULT: Words = (
    "a value returns to a unary operator",
    "The operand is known, so the frame is popped: {op v:filled} gives {r:next.value}.",
);
pub const IF_TEST: Words =
    ("the term is an `if`", "Evaluate the test {c:first} first. Both branches wait, unevaluated, in a new frame.");
pub const IF_TRUE: Words =
    ("true returns to an `if`", "The test is true, so go on with {t:second}. The other branch is thrown away.");
pub const IF_FALSE: Words =
    ("false returns to an `if`", "The test is false, so go on with {e:third}. The other branch is thrown away.");
pub const CALLEE: Words = (
    "the term is an application",
    "Find out which function {a:first} is. The argument {b:second} waits in a new frame.",
);
pub const ARGUMENT: Words = (
    "a value returns to an application that still has its argument to evaluate",
    "The function is known, and the frame keeps it while the argument {b:second} is evaluated.",
);
pub const DEFINITION: Words = (
    "the term declares a variable",
    "Evaluate {a:first}, which will be the value of {x:name}. The body waits in a new frame.",
);
pub const RESTORE: Words = (
    "a value returns to a saved environment",
    "The scope has ended with {v:value}, so the environment goes back to {Γ:next.env}.",
);

/// When a call is entered.
pub const ARGUMENT_RETURNS: &str = "a value returns to an application that already holds its function";
/// When a declared variable is bound.
pub const DEFINITION_RETURNS: &str = "a value returns to the declaration of a variable";

pub const PRIMITIVE_ARG: Words = (
    "the term is `hd`, `tl`, `elist`, `fst` or `snd` of something",
    "Evaluate the operand {a:first}. A new frame remembers the primitive.",
);

/// When `hd` or the like is carried out.
pub const PRIMITIVE_RETURNS: &str = "a value returns to `hd`, `tl`, `elist`, `fst` or `snd`";

//! The E machines' rules: those of C with Γ carried along, and these changes.

use crate::machine::c::rules::{self, IS_LETREC, LEFT_RETURNS, RIGHT_RETURNS, Rule::*};
use crate::machine::parts::words::*;
use crate::machine::rule::rule;
use crate::machine::{Effect, Rules};

#[rustfmt::skip]
pub fn standard() -> Rules {
    let mut table = rules::table();
    for schema in table.0.iter_mut().flat_map(|rule| [&mut rule.before, &mut rule.after]) {
        *schema = schema.replace("s ≻", "s | Γ ≻").replace("s ≺", "s | Γ ≺");
    }
    table.0.insert(3, rule(Var, "s | Γ ≻ x", "s | Γ ≺ Γ(x)", VARIABLE));
    table.amended([
        rule(Const, "s | Γ ≻ c", "s | Γ ≺ c", ("the term is `Nil` or `()`", CONSTANT.1)).ours(),
        rule(Fun, "s | Γ ≻ Fun f.x.e", "s | Γ ≺ ⟨⟨Γ, f.x.e⟩⟩", CLOSURE),
        rule(ApplyCall, "Apply ⟨⟨Δ, f.x.e⟩⟩ □ ▷ s | Γ ≺ v", "Γ ▷ s | x = v; f = ⟨⟨Δ, f.x.e⟩⟩; Δ ≻ e", (ARGUMENT_RETURNS,
            "Call {f:callee}: save the caller's {Γ:env}, and run the body in the closure's own {Δ:captured} with {x = v:next.binding}."))
            .effect(Effect::Call),
        rule(LetBind, "Let □ x.b ▷ s | Γ ≺ v", "Γ ▷ s | x = v; Γ ≻ b", (DEFINITION_RETURNS,
            "Save {Γ:env} for afterwards, and run the body with {x = v:next.binding} added.")).ours(),
        rule(CaseLeft, "Case □ x.a y.b ▷ s | Γ ≺ Inl v", "Γ ▷ s | x = v; Γ ≻ a", (LEFT_RETURNS,
            "{Inl v:value} takes the left arm, which runs with {x = v:next.binding} added.")).ours(),
        rule(CaseRight, "Case □ x.a y.b ▷ s | Γ ≺ Inr v", "Γ ▷ s | y = v; Γ ≻ b", (RIGHT_RETURNS,
            "{Inr v:value} takes the right arm, which runs with {y = v:next.binding} added.")).ours(),
        rule(Letrec, "s | Γ ≻ letrec f = Fun _.x.e; … in b", "Γ ▷ s | Δ ≻ b, where Δ = f = ⟨⟨Δ, _.x.e⟩⟩; …; Γ", (IS_LETREC,
            "Bind all the functions at once in {Δ:next.env}. Each closure keeps that same environment, so they can call each other."))
            .ours(),
        rule(Restore, "Γ ▷ s | Δ ≺ v", "s | Γ ≺ v", RESTORE),
    ])
}

#[rustfmt::skip]
pub fn tail() -> Rules {
    let mut table = standard().amended([
        rule(ApplyCall, "Apply ⟨⟨Δ, f.x.e⟩⟩ □ ▷ s | Γ ≺ v", "Γ ▷ s | x = v; f = ⟨⟨Δ, f.x.e⟩⟩; Δ ≻ e", (ARGUMENT_RETURNS,
            "Call {f:callee} with {x = v:next.binding}. The caller's {Γ:env} is saved only if no environment is on top of the stack."))
            .effect(Effect::Call),
        rule(LetBind, "Let □ x.b ▷ s | Γ ≺ v", "Γ ▷ s | x = v; Γ ≻ b", (DEFINITION_RETURNS,
            "Run the body with {x = v:next.binding} added. {Γ:env} is saved only if no environment is on top of the stack.")).ours(),
    ]);
    for rule in table.0.iter_mut().filter(|rule| rule.after.starts_with("Γ ▷")) {
        rule.after = rule.after.replacen("Γ ▷", "[Γ ▷]", 1);
    }
    table
}

#[rustfmt::skip]
pub fn dynamic() -> Rules {
    standard().amended([
        rule(Fun, "s | Γ ≻ Fun f.x.e", "s | Γ ≺ ⟨⟨f.x.e⟩⟩", (CLOSURE.0,
            "The function is returned without the environment {Γ:env}, so it forgets what its free variables meant.")),
        rule(ApplyCall, "Apply ⟨⟨f.x.e⟩⟩ □ ▷ s | Γ ≺ v", "Γ ▷ s | x = v; f = ⟨⟨f.x.e⟩⟩; Γ ≻ e", (ARGUMENT_RETURNS,
            "Call {f:callee}: its body runs with {x = v:next.binding} added to the caller's {Γ:env}, since it has no environment of its own."))
            .effect(Effect::Call),
        rule(Letrec, "s | Γ ≻ letrec f = Fun _.x.e; … in b", "Γ ▷ s | f = ⟨⟨_.x.e⟩⟩; …; Γ ≻ b", (IS_LETREC,
            "Bind all the functions at once in {Δ:next.env}. They find each other only while that is in force.")).ours(),
    ])
}

//! FUN's abstract syntax.

use crate::lang::typing::Annotations;
use crate::lang::{BinOp, Id, Sym, Tree, UnOp, Value};

#[derive(Clone, Debug)]
pub enum Expr {
    /// A number, a Boolean or `nil`.
    Const(Value),
    /// A variable, and how many bindings lie above its own; none if it is free.
    Var(Sym, Option<u32>),
    /// A declared identifier, by its place among the declarations.
    Ident(usize),
    Fn(Sym, Id),
    Apply(Id, Id),
    /// `let x = a in b`, held as the `fn x. b` and the `a` that it runs as.
    Let(Id, Id),
    Binary(BinOp, Id, Id),
    Unary(UnOp, Id),
    If(Id, Id, Id),
}

#[derive(Clone, Debug)]
pub struct Declaration {
    pub name: Sym,
    pub params: Vec<Sym>,
    pub body: Id,
    /// The body under a `fn` for each parameter.
    pub term: Id,
    /// The declarations that it mentions.
    pub uses: Vec<usize>,
}

#[derive(Clone, Debug, Default)]
pub struct Program {
    pub tree: Tree<Expr>,
    pub annotations: Annotations,
    pub declarations: Vec<Declaration>,
}

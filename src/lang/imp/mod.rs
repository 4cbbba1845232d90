//! IMP, the imperative language of Roy Crole's notes on abstract machines.

mod ast;
mod bigstep;
mod lexicon;
mod parse;
mod print;
mod types;

pub use ast::{Expr, Program};
pub use bigstep::derive;
pub use lexicon::{COMMAND, LEXICON, OPERATORS};
pub use parse::parse;
pub use print::Show;

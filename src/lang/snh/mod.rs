//! SNH, the small JavaScript-like language of HKU COMP3259.

mod ast;
mod bigstep;
mod lexicon;
mod parse;
mod print;
mod types;

pub use ast::{Expr, Program};
pub use bigstep::derive;
pub use lexicon::LEXICON;
pub use parse::parse;
pub use print::Show;

//! The conditions of `break when`: comparisons joined by `and` and `or`.

use crate::lang::{BinOp, Language, Outline, Sym, Value};
use crate::machine::View;
use crate::source::{Plain, closest, excerpt, nearest};
use crate::view::Step;

const COMPARISONS: [(&str, BinOp); 9] = [
    ("==", BinOp::Eq),
    ("=", BinOp::Eq),
    ("!=", BinOp::NotEq),
    ("/=", BinOp::NotEq),
    ("≠", BinOp::NotEq),
    ("<", BinOp::Less),
    ("<=", BinOp::LessEq),
    (">", BinOp::Greater),
    (">=", BinOp::GreaterEq),
];

const EXAMPLE: &str = "write a condition such as `n < 2 and depth > 9`";

#[derive(Clone)]
enum Operand {
    Variable(Sym),
    Depth,
    Step,
    Literal(Value),
}

/// Any one of several lists of comparisons, all of which must hold.
#[derive(Clone)]
pub struct Condition(Vec<Vec<(Operand, BinOp, Operand)>>);

/// The name as the program knows it, or a message with the nearest one.
pub fn known_name(name: &str, outline: &Outline) -> Result<Sym, String> {
    outline.symbol(name).ok_or_else(|| {
        let meant = nearest(name, outline.names().chain(["depth", "step"])).or_else(|| closest(name, outline.names()));
        let advice = meant.map(|meant| format!("; did you mean `{}`?", excerpt(meant))).unwrap_or_default();
        format!("the program has no name `{}`{advice}", excerpt(name))
    })
}

impl Condition {
    pub fn parse(text: &str, outline: &Outline) -> Result<Self, String> {
        let plain = Plain::new(text).text;
        // Any language's scanner splits a condition into the same words.
        let mut words = Language::ALL[0].lexicon().tokens(&plain).map(|token| token.text);
        let mut alternatives = vec![Vec::new()];
        loop {
            let left = Operand::parse(&mut words, outline)?;
            let (symbol, mut sign) = match words.next().ok_or(format!("a comparison is missing; {EXAMPLE}"))? {
                "<-" => ("<", Some("-")),
                symbol => (symbol, None),
            };
            let (_, op) = COMPARISONS.into_iter().find(|entry| entry.0 == symbol).ok_or_else(|| {
                let sorted = |text: &str| text.chars().collect::<std::collections::BTreeSet<_>>();
                let meant =
                    COMPARISONS.iter().find(|entry| sorted(entry.0) == sorted(symbol)).map_or("==", |entry| entry.0);
                format!(
                    "`{}` is not a comparison; did you mean `{}`?",
                    excerpt(symbol),
                    if symbol == "<>" { "!=" } else { meant }
                )
            })?;
            let right = Operand::parse(&mut std::iter::from_fn(|| sign.take().or_else(|| words.next())), outline)?;
            alternatives.last_mut().into_iter().for_each(|all| all.push((left.clone(), op, right.clone())));
            match words.next() {
                None => return Ok(Self(alternatives)),
                Some("and" | "&&") => {}
                Some("or" | "||") => alternatives.push(Vec::new()),
                Some(other) => {
                    let meant = closest(other, ["and", "or"]).unwrap_or_default();
                    return Err(format!("`{}` cannot follow a comparison; did you mean `{meant}`?", excerpt(other)));
                }
            }
        }
    }

    pub fn holds(&self, state: &dyn View, step: Step) -> bool {
        let compare = |(left, op, right): &(Operand, BinOp, Operand)| {
            left.with(state, step, |left| {
                right.with(state, step, |right| match (op, left, right) {
                    (_, Value::Int(a), Value::Int(b)) => op.compares(a.cmp(b)),
                    (BinOp::Eq | BinOp::NotEq, ..) => Some(left.is(right) == (*op == BinOp::Eq)),
                    _ => Some(op.apply(left, right).ok()?.is(&Value::Bool(true))),
                })
            })
        };
        self.0.iter().any(|all| all.iter().all(|comparison| compare(comparison) == Some(true)))
    }
}

impl Operand {
    fn parse<'t>(words: &mut impl Iterator<Item = &'t str>, outline: &Outline) -> Result<Self, String> {
        let word = words.next().ok_or(format!("a name or a number is missing; {EXAMPLE}"))?;
        let word = if word == "-" { format!("-{}", words.next().unwrap_or_default()) } else { word.to_owned() };
        Ok(match word.as_str() {
            "depth" => Self::Depth,
            "step" => Self::Step,
            "nil" | "Nil" if outline.symbol(&word).is_none() => Self::Literal(Value::Nil),
            "unit" if outline.symbol(&word).is_none() => Self::Literal(Value::Unit),
            _ if let (None, Some(literal)) = (outline.symbol(&word), Value::parse_constant(&word)) => {
                Self::Literal(literal)
            }
            _ if !word.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_') => {
                return Err(format!("`{}` is not a name or a number; {EXAMPLE}", excerpt(&word)));
            }
            _ => Self::Variable(known_name(&word, outline)?),
        })
    }

    /// Lends the operand's value, if it has one. This runs after every step, so nothing is copied.
    #[inline(always)]
    fn with(&self, state: &dyn View, step: Step, test: impl FnOnce(&Value) -> Option<bool>) -> Option<bool> {
        let (found, number);
        test(match self {
            Self::Literal(value) => value,
            Self::Variable(name) => {
                found = state.lookup(*name);
                &found.as_ref()?.value
            }
            Self::Depth | Self::Step => {
                number = Value::Int(if matches!(self, Self::Depth) { state.depth() as i64 } else { step as i64 });
                &number
            }
        })
    }
}

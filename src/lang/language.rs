//! The list of languages, and how files name them.

use std::path::Path;

use super::syntax::Lexicon;
use super::{b, fun, imp, minhs, snh};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    MinHs,
    Fun,
    B,
    Snh,
    Imp,
}

struct Facts {
    name: &'static str,
    title: &'static str,
    extensions: &'static [&'static str],
    lexicon: &'static Lexicon,
}

impl Language {
    pub const ALL: [Self; 5] = [Self::MinHs, Self::Fun, Self::B, Self::Snh, Self::Imp];

    fn facts(self) -> Facts {
        let (name, title, extensions, lexicon): (_, _, &[_], _) = match self {
            Self::MinHs => ("minhs", "MinHS", &["mhs"], &minhs::LEXICON),
            Self::Fun => ("fun", "FUN", &["fun", "lam"], &fun::LEXICON),
            Self::B => ("b", "B", &["b", "k-", "bml"], &b::LEXICON),
            Self::Snh => ("snh", "SNH", &["snh"], &snh::LEXICON),
            Self::Imp => ("imp", "IMP", &["imp", "while"], &imp::LEXICON),
        };
        Facts { name, title, extensions, lexicon }
    }

    /// What `--lang` calls it.
    pub fn name(self) -> &'static str {
        self.facts().name
    }

    pub fn title(self) -> &'static str {
        self.facts().title
    }

    pub fn extensions(self) -> &'static [&'static str] {
        self.facts().extensions
    }

    pub fn lexicon(self) -> &'static Lexicon {
        self.facts().lexicon
    }

    /// Words that its course also uses in states, each with the word that we print.
    pub fn synonyms(self) -> &'static [(&'static str, &'static str)] {
        if self == Self::MinHs {
            &[("N", "Num"), ("Ap", "Apply"), ("App", "Apply"), ("Sub", "Minus"), ("Equal", "Eq"), ("Recfun", "Fun")]
        } else {
            &[]
        }
    }

    /// Whether its programs start from a state that `--set` can add to.
    pub fn has_locations(self) -> bool {
        self == Self::Imp
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|language| language.name().eq_ignore_ascii_case(name))
    }

    /// The one form that gives its language away, whatever its file is called.
    pub fn of_text(text: &str) -> Option<Self> {
        b::is_ocaml(text).then_some(Self::B)
    }

    pub fn of_path(path: &Path) -> Option<Self> {
        let extension = path.extension()?.to_str()?.to_ascii_lowercase();
        Self::ALL.into_iter().find(|language| language.extensions().contains(&extension.as_str()))
    }
}

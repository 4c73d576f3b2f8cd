//! The checked model that all later stages share.
//!
//! A *symbol* is a *token* or a *nonterminal*. A token's *code* is the `int` that the scanner
//! returns for it. A *rule* is one alternative, and an *item* is a rule with a dot in it.

mod code;
mod forms;
mod ids;
pub mod limits;
mod rules;
mod settings;

pub use code::*;
pub use forms::*;
pub use ids::*;
pub use rules::*;
pub use settings::*;

/// The release of Bison whose grammar language and behaviour are matched.
pub const BISON_VERSION: &str = "3.8.2";

/// All that a grammar file and the command line say about a parser.
#[derive(Clone, Debug)]
pub struct Specification {
    pub grammar: Grammar,
    pub code: UserCode,
    pub settings: Settings,
}

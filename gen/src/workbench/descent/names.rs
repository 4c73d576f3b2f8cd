//! What the C text calls each symbol.

use crate::emit::text::{comment_text, is_identifier, underscored};
use crate::grammar::{Specification, SymbolId};
use rustc_hash::FxHashSet;
use std::fmt::Write;

/// A token with one of these names gets no constant. Neither does one that begins like our own.
const KEYWORDS: &str = "auto bool break case char const continue default do double else enum extern \
    false float for goto if inline int long main register restrict return short signed sizeof static \
    struct switch true typedef union unsigned void volatile while";

pub struct Names {
    /// By symbol: an expression for a token's code, or a nonterminal's function.
    names: Vec<String>,
    /// The body of `enum yytokentype`.
    pub token_codes: String,
}

impl Names {
    pub fn new(specification: &Specification) -> Self {
        let Specification { grammar, settings, .. } = specification;
        let mut names = Vec::new();
        let mut token_codes = String::from("  YYEOF = 0,\n");
        for token in grammar.tokens() {
            let symbol = grammar.symbol(token);
            let code = symbol.code.unwrap_or_default();
            let constant = symbol.identifier.as_ref().map(|it| settings.token_prefix.clone() + it);
            let character = symbol.character.filter(|&byte| u32::from(byte) == code);
            names.push(match (constant.filter(|name| is_free(name)), character) {
                // No scanner returns these, so they get a code that `yyadvance` never stores.
                _ if token == SymbolId::ERROR || token == SymbolId::UNDEFINED => "-2".into(),
                (Some(name), _) => {
                    let _ = writeln!(token_codes, "  {name} = {code},");
                    name
                }
                _ if token == SymbolId::END => "YYEOF".into(),
                (_, Some(byte @ (b'\'' | b'\\'))) => format!("'\\{}'", char::from(byte)),
                (_, Some(byte @ b' '..=b'~')) => format!("'{}'", char::from(byte)),
                _ => format!("{code} /* {} */", comment_text(symbol.name.as_bytes())),
            });
        }
        let mut taken = FxHashSet::default();
        for nonterminal in grammar.nonterminals() {
            let mut name = format!("yyread_{}", underscored(grammar.name(nonterminal).as_bytes()));
            while !taken.insert(name.clone()) {
                let _ = write!(name, "_{}", nonterminal.0);
            }
            names.push(name);
        }
        Self { names, token_codes }
    }

    pub fn of(&self, symbol: SymbolId) -> &str {
        &self.names[symbol.index()]
    }
}

fn is_free(name: &str) -> bool {
    is_identifier(name)
        && !name.starts_with("yy")
        && !name.starts_with("YY")
        && !KEYWORDS.split(' ').any(|keyword| keyword == name)
}

//! The C identifiers of a parser, as the prefix directives shape them.

use super::text::{is_identifier, underscored};
use crate::grammar::{Grammar, Specification, SymbolId};

pub struct Names<'a> {
    grammar: &'a Grammar,
    /// Begins functions and variables: `yy`, or what `%name-prefix` or `api.prefix` says.
    pub external: &'a str,
    /// Begins types: `yy`, or what `api.prefix` says.
    pub api: &'a str,
    /// `api` in capitals, for macros.
    pub macros: String,
    pub token_prefix: &'a str,
    pub symbol_prefix: &'a str,
}

impl<'a> Names<'a> {
    pub fn new(Specification { grammar, settings, .. }: &'a Specification) -> Self {
        let api = settings.api_prefix.as_deref().unwrap_or("yy");
        Self {
            grammar,
            external: settings.name_prefix.as_deref().unwrap_or(api),
            api,
            macros: api.to_ascii_uppercase(),
            token_prefix: &settings.token_prefix,
            symbol_prefix: settings.symbol_prefix.as_deref().unwrap_or("YYSYMBOL_"),
        }
    }

    /// The identifier that the grammar gave a symbol, if C can spell it.
    fn identifier(&self, symbol: SymbolId) -> Option<&'a str> {
        self.grammar
            .symbol(symbol)
            .identifier
            .as_deref()
            .filter(|identifier| is_identifier(identifier))
    }

    /// The enumerator of a token's code, which is also the symbol's member of a union of tags.
    pub fn token(&self, symbol: SymbolId) -> Option<String> {
        let prefix = self.token_prefix;
        match (symbol, self.identifier(symbol)) {
            // Bison renames this one only if there is no token prefix.
            (SymbolId::END, Some("YYEOF")) if prefix.is_empty() => Some(self.special_token("EOF")),
            (SymbolId::ERROR, _) => Some(self.special_token("error")),
            (SymbolId::UNDEFINED, _) => Some(self.special_token("UNDEF")),
            (_, identifier) => Some(format!("{prefix}{}", identifier?)),
        }
    }

    /// `YYEMPTY` and its like, from their endings.
    pub fn special_token(&self, ending: &str) -> String {
        format!("{}{}{ending}", self.token_prefix, self.macros)
    }

    /// The enumerator of a symbol's number.
    pub fn symbol(&self, symbol: SymbolId) -> String {
        let prefix = self.symbol_prefix;
        let name = match symbol {
            SymbolId::END => Some("YYEOF"),
            SymbolId::ERROR => Some("YYerror"),
            SymbolId::UNDEFINED => Some("YYUNDEF"),
            _ if symbol.index() == self.grammar.token_count() => Some("YYACCEPT"),
            _ => self.identifier(symbol),
        };
        match name {
            Some(name) => format!("{prefix}{name}"),
            None => {
                let numbered = format!("{}_{}", symbol.0, self.grammar.name(symbol));
                format!("{prefix}{}", underscored(numbered.as_bytes()))
            }
        }
    }

    /// A symbol's member of the union under `%define api.value.type union`.
    pub fn member(&self, symbol: SymbolId) -> String {
        self.token(symbol).unwrap_or_else(|| format!("yykind_{}", symbol.0))
    }
}

/// The last component of a path.
pub fn base_name(path: &[u8]) -> &[u8] {
    path.rsplit(|&byte| byte == b'/').next().unwrap_or(path)
}

/// `pascal_` for `gen/pascal.h`.
pub fn prefix_from_file(path: &[u8]) -> String {
    let base = base_name(path);
    let stem = base.iter().rposition(|&byte| byte == b'.').map_or(base, |dot| &base[..dot]);
    let word: String = stem
        .iter()
        .map(|&byte| if byte.is_ascii_alphanumeric() { char::from(byte) } else { '_' })
        .collect();
    if is_identifier(&word) { format!("{word}_") } else { format!("_{word}_") }
}

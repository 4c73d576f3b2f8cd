//! The enumerations and arrays that describe symbols and rules to C code.

use super::names::Names;
use super::text::{CText, comment_text, string_literal, unquoted};
use crate::grammar::{Grammar, Specification, SymbolId};

fn codes(grammar: &Grammar) -> impl Iterator<Item = (SymbolId, u32)> {
    grammar.tokens().filter_map(|token| Some((token, grammar.symbol(token).code?)))
}

/// The symbol of each code up to the last.
pub fn translation(grammar: &Grammar) -> Vec<u32> {
    let mut symbols = vec![SymbolId::UNDEFINED.0; last_code(grammar) as usize + 1];
    for (token, code) in codes(grammar) {
        symbols[code as usize] = token.0;
    }
    symbols
}

/// The code of each token.
pub fn token_codes(grammar: &Grammar) -> Vec<u32> {
    grammar.tokens().map(|token| grammar.symbol(token).code.unwrap_or(0)).collect()
}

pub fn last_code(grammar: &Grammar) -> u32 {
    codes(grammar).map(|(_, code)| code).max().unwrap_or(0)
}

/// A token that C code can name.
pub struct TokenConstant {
    pub token: Option<SymbolId>,
    pub name: String,
    pub code: i64,
}

/// `YYEMPTY`, then the named tokens in order.
pub fn token_constants(grammar: &Grammar, names: &Names) -> Vec<TokenConstant> {
    let empty = TokenConstant { token: None, name: names.special_token("EMPTY"), code: -2 };
    let constant = |(token, code): (SymbolId, u32)| {
        Some(TokenConstant { token: Some(token), name: names.token(token)?, code: code.into() })
    };
    std::iter::once(empty).chain(codes(grammar).filter_map(constant)).collect()
}

/// The constants that the grammar named itself, which leaves out `YYEOF` and its like.
pub fn own_token_constants(grammar: &Grammar, names: &Names) -> Vec<TokenConstant> {
    let mut constants = token_constants(grammar, names);
    constants.retain(|constant| match constant.token {
        None | Some(SymbolId::ERROR | SymbolId::UNDEFINED) => false,
        Some(token) => grammar.symbol(token).identifier.as_deref() != Some("YYEOF"),
    });
    constants
}

/// One enumerator a line with a decimal value, since some builds read the header line by line.
pub fn token_enumerators(grammar: &Grammar, constants: &[TokenConstant], out: &mut CText) {
    for (index, TokenConstant { token, name, code }) in constants.iter().enumerate() {
        write!(out, "  {name} = {code}{}", if index + 1 < constants.len() { "," } else { "" });
        if let Some(alias) = token.and_then(|token| grammar.symbol(token).alias.as_ref()) {
            write!(out, " /* {} */", comment_text(alias));
        }
        out.push("\n");
    }
}

pub fn symbol_enumerators(grammar: &Grammar, names: &Names, out: &mut CText) {
    write!(out, "  {}YYEMPTY = -2", names.symbol_prefix);
    for symbol in grammar.symbol_ids() {
        write!(out, ",\n  {} = {}", names.symbol(symbol), symbol.0);
    }
    out.push("\n");
}

/// A symbol as the grammar writes it, with the quotes and escapes of an alias.
fn written_name(grammar: &Grammar, id: SymbolId) -> &[u8] {
    let symbol = grammar.symbol(id);
    let unnamed = symbol.identifier.as_deref() == Some("YYEOF");
    match (id, &symbol.alias) {
        (_, Some(alias)) => alias,
        (SymbolId::END, None) if unnamed => b"\"end of file\"",
        (SymbolId::UNDEFINED, None) => b"\"invalid token\"",
        _ => symbol.name.as_bytes(),
    }
}

/// The symbols whose names go through the user's `_()`. Marking any alias also marks the built-in tokens.
pub fn translated_symbols(grammar: &Grammar) -> Vec<SymbolId> {
    if !grammar.tokens().any(|token| grammar.symbol(token).translatable) {
        return Vec::new();
    }
    let is_translated = |&token: &SymbolId| {
        let symbol = grammar.symbol(token);
        symbol.translatable || (token <= SymbolId::UNDEFINED && symbol.alias.is_none())
    };
    grammar.tokens().filter(is_translated).collect()
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Spelling {
    /// As in `yytname`.
    Quoted,
    /// Aliases stand for their text.
    Plain,
    /// Plain, and marked for `xgettext` where the grammar asks for that.
    Translated,
}

/// The elements of an array of names.
pub fn symbol_names(grammar: &Grammar, spelling: Spelling, out: &mut CText) {
    let plain = spelling != Spelling::Quoted;
    let translated =
        if spelling == Spelling::Translated { translated_symbols(grammar) } else { Vec::new() };
    for symbol in grammar.symbol_ids() {
        let name = written_name(grammar, symbol);
        let literal = if plain && name.starts_with(b"\"") {
            string_literal(&unquoted(name))
        } else {
            string_literal(name)
        };
        match translated.binary_search(&symbol) {
            Ok(_) => writeln!(out, "  N_({literal}),"),
            Err(_) => writeln!(out, "  {literal},"),
        }
    }
}

/// What only traces need: each rule's line and right-hand side.
pub fn rule_details(Specification { grammar, code, .. }: &Specification, out: &mut CText) {
    let (mut starts, mut symbols) = (Vec::new(), Vec::new());
    for rule in grammar.rule_ids() {
        starts.push(symbols.len() as u32);
        symbols.extend(grammar.rule(rule).rhs.iter().map(|symbol| symbol.0));
    }
    if grammar.written.is_some() {
        out.array(
            "yy_rule_number",
            &Vec::from_iter(grammar.rule_ids().map(|it| grammar.rule_number(it))),
        );
        out.push("# define YY_RULE_NUMBER(Rule) yy_rule_number[Rule]\n");
    } else {
        out.push("# define YY_RULE_NUMBER(Rule) (Rule)\n");
    }
    out.array("yy_rule_line", &code.rule_lines);
    out.array("yy_rule_start", &starts);
    out.array("yy_right_sides", &symbols);
}

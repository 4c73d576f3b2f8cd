//! Small questions about symbols that several subcommands ask.

use crate::grammar::{Grammar, RuleId, SymbolId};

/// The nonterminals of the grammar file: all but `$accept`.
pub fn own_nonterminals(grammar: &Grammar) -> impl Iterator<Item = SymbolId> + use<> {
    grammar.nonterminals().skip(1)
}

/// The rules of the grammar file: all but that of `$accept`.
pub fn own_rules(grammar: &Grammar) -> impl Iterator<Item = RuleId> + use<> {
    grammar.rule_ids().skip(1)
}

/// How often each symbol stands on the right side of the grammar file's rules.
pub fn occurrences(grammar: &Grammar) -> Vec<usize> {
    let mut counts = vec![0; grammar.symbol_count()];
    for symbol in own_rules(grammar).flat_map(|rule| &grammar.rule(rule).rhs) {
        counts[symbol.index()] += 1;
    }
    counts
}

/// The tokens that head the columns of a table: those that the rules use, and then `$end`.
pub fn token_columns(grammar: &Grammar) -> Vec<SymbolId> {
    let counts = occurrences(grammar);
    let used = grammar.tokens().skip(1).filter(|token| counts[token.index()] > 0);
    used.chain([SymbolId::END]).collect()
}

/// Whether input can hold this token, or end with it.
pub fn can_be_read(token: SymbolId) -> bool {
    token != SymbolId::ERROR && token != SymbolId::UNDEFINED
}

/// The names of the symbols, with a space between them.
pub fn spell(grammar: &Grammar, symbols: impl IntoIterator<Item = SymbolId>) -> String {
    symbols.into_iter().map(|symbol| grammar.name(symbol)).collect::<Vec<_>>().join(" ")
}

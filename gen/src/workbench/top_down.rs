//! The rules of operators as a top-down parser needs them.
//!
//! For an LR parser, lists are left-recursive and options are written out, and either would keep a
//! grammar from being LL(1). Here nothing is written out, and `x+` is `x` and then a tail.

use crate::grammar::{Grammar, Rule, Specification, Symbol, SymbolId};

/// The same language. Its code no longer fits the rules.
pub fn specification(specification: &Specification) -> Specification {
    Specification { grammar: grammar(&specification.grammar), ..specification.clone() }
}

pub fn grammar(grammar: &Grammar) -> Grammar {
    let written = grammar.as_written();
    let mut symbols: Vec<Symbol> =
        written.symbol_ids().map(|id| written.symbol(id).clone()).collect();
    let mut rules: Vec<Rule> = written.rule_ids().map(|id| written.rule(id).clone()).collect();
    for list in written.nonterminals().filter(|&id| written.symbol(id).is_helper) {
        let &[first, further] = written.alternatives(list) else { continue };
        if written.rule(further).rhs.first() != Some(&list) {
            continue;
        }
        let (tail, like) = (SymbolId::new(symbols.len()), written.symbol(list));
        symbols.push(Symbol { name: format!("{}'", like.name), ..like.clone() });
        rules[first.index()].rhs.push(tail);
        let further = &mut rules[further.index()];
        further.lhs = tail;
        further.rhs.remove(0);
        further.rhs.push(tail);
        let span = further.span;
        rules.push(Rule { lhs: tail, span, ..Rule::default() });
    }
    Grammar::new(symbols, written.token_count(), rules)
}

//! The tokens that a repair may insert: those that `%insert` makes a value for, and those whose
//! value no code can see.

use rustc_hash::FxHashSet;

use crate::grammar::{Action, Grammar, Piece, RuleId, Slot, Specification, SymbolId};

pub fn tokens(specification: &Specification) -> impl Iterator<Item = SymbolId> {
    let is_seen = seen_symbols(specification);
    let Specification { grammar, code, .. } = specification;
    grammar.tokens().filter(move |token| {
        code.inserters.get(token.index()).is_some_and(Option::is_some) || !is_seen[token.index()]
    })
}

/// By symbol: whether an action, a destructor or a printer may read its value.
fn seen_symbols(Specification { grammar, code, .. }: &Specification) -> Vec<bool> {
    fn code_at(list: &[Option<Action>], index: usize) -> Option<&Action> {
        list.get(index)?.as_ref()
    }
    let mut found: Vec<SymbolId> = (grammar.symbol_ids())
        .filter(|symbol| {
            code_at(&code.destructors, symbol.index()).is_some()
                || code_at(&code.printers, symbol.index()).is_some_and(Action::names_result)
        })
        .collect();
    let mut reach = Reach::new(grammar);
    for rule in grammar.rule_ids() {
        let Some(action) = code_at(&code.actions, rule.index()) else { continue };
        for piece in &action.pieces {
            if let Piece::Value { slot: Slot::Position(position), .. } = piece {
                let depth = action.symbols_before as i64 - i64::from(*position);
                reach.symbols_at(rule, depth as usize, &mut found);
            }
        }
        if action.names_result() && !action.sets_result_first() {
            found.extend(passed_on(grammar, rule, Some(action)));
        }
    }
    let mut is_seen = vec![false; grammar.symbol_count()];
    while let Some(symbol) = found.pop() {
        if !std::mem::replace(&mut is_seen[symbol.index()], true) {
            let rules = grammar.alternatives(symbol).iter();
            found.extend(
                rules.filter_map(|&id| passed_on(grammar, id, code_at(&code.actions, id.index()))),
            );
        }
    }
    is_seen
}

/// The first symbol of a rule, if its value may be that of `$$`, as it is before the action.
fn passed_on(grammar: &Grammar, rule: RuleId, action: Option<&Action>) -> Option<SymbolId> {
    let rule = grammar.rule(rule);
    let first = *rule.rhs.first()?;
    // The scanner makes no value of that type either, so an action cannot count on one.
    let lacks_type = grammar.symbol(first).tag.is_none() && grammar.symbol(rule.lhs).tag.is_some();
    let is_replaced =
        |action: &Action| action.sets_result_first() || (lacks_type && action.names_result());
    (!action.is_some_and(is_replaced)).then_some(first)
}

/// Finds what can lie on the stack when a rule is reduced, also under the rule's own symbols.
struct Reach<'g> {
    grammar: &'g Grammar,
    /// By nonterminal: the rules that use it, and how many symbols come before it there.
    uses: Vec<Vec<(RuleId, usize)>>,
    searched: FxHashSet<(SymbolId, usize)>,
}

impl<'g> Reach<'g> {
    fn new(grammar: &'g Grammar) -> Self {
        let mut uses = vec![Vec::new(); grammar.symbol_count()];
        for rule in grammar.rule_ids() {
            for (before, symbol) in grammar.rule(rule).rhs.iter().enumerate() {
                uses[symbol.index()].push((rule, before));
            }
        }
        Self { grammar, uses, searched: FxHashSet::default() }
    }

    /// Adds the symbols that can be `depth` entries under the top. It may skip those of earlier calls.
    fn symbols_at(&mut self, rule: RuleId, depth: usize, found: &mut Vec<SymbolId>) {
        let mut places = vec![(rule, self.grammar.rule(rule).rhs.len(), depth)];
        while let Some((rule, length, depth)) = places.pop() {
            let rule = self.grammar.rule(rule);
            match depth.checked_sub(length) {
                None => found.push(rule.rhs[length - 1 - depth]),
                Some(rest) if self.searched.insert((rule.lhs, rest)) => {
                    let uses = &self.uses[rule.lhs.index()];
                    places.extend(uses.iter().map(|&(user, before)| (user, before, rest)));
                }
                Some(_) => {}
            }
        }
    }
}

//! The small changes that advice may name, and the grammars that they make.

use super::ranking::Ranking;
use crate::explain::search::Shortest;
use crate::grammar::{Grammar, ItemId, Rule, RuleId, Symbol, SymbolId};

/// A small change adds no more rules than this.
const MOST_ADDED_RULES: usize = 500;
/// What is written out may itself hold what is written out, to this depth.
const DEEPEST: usize = 4;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Change {
    /// The bodies of these rules stand wherever their nonterminals did.
    WriteOut(Vec<RuleId>),
    /// Precedence is declared.
    Rank(Ranking),
    /// This rule is removed.
    Remove(RuleId),
    /// The symbol after the dot, which may be empty, is taken out of its rule.
    Omit(ItemId),
}

/// A changed grammar. Its symbols keep their numbers, though some may have lost their rules.
pub struct Changed {
    pub grammar: Grammar,
    /// For each of its rules, the one that it was made from.
    pub origins: Vec<RuleId>,
    /// The rules that the start symbol no longer reaches.
    pub orphans: Vec<RuleId>,
}

impl Change {
    /// `None` if it is not small, or leaves a nonterminal without a text.
    pub fn apply(&self, grammar: &Grammar) -> Option<Changed> {
        let mut symbols: Vec<Symbol> =
            grammar.symbol_ids().map(|id| grammar.symbol(id).clone()).collect();
        let written_out = match self {
            Self::WriteOut(rules) => rules.clone(),
            Self::Rank(ranking) => {
                ranking.declare(&mut symbols);
                ranking.operators.iter().flat_map(|&it| grammar.alternatives(it)).copied().collect()
            }
            _ => Vec::new(),
        };
        let mut writer = Writer { grammar, is_written_out: vec![false; grammar.rule_count()] };
        for rule in written_out {
            writer.is_written_out[rule.index()] = true;
            if grammar.rule(rule).lhs == grammar.start() {
                return None;
            }
        }
        let touched = writer.touched();
        let mut rules = Vec::new();
        for id in grammar.rule_ids() {
            if writer.is_written_out[id.index()] || *self == Self::Remove(id) {
                continue;
            }
            let mut rhs = grammar.rule(id).rhs.clone();
            if let Self::Omit(item) = *self
                && grammar.item_rule(item) == id
            {
                rhs.remove(grammar.item_dot(item));
            }
            let variants = writer.variants(&rhs, &touched, 0)?;
            rules.extend(variants.into_iter().map(|rhs| (id, self.rule(grammar, id, rhs))));
            if rules.len() > id.index() + MOST_ADDED_RULES {
                return None;
            }
        }
        reduced(grammar, symbols, rules)
    }

    /// The rule `id` with another right side.
    fn rule(&self, grammar: &Grammar, id: RuleId, rhs: Vec<SymbolId>) -> Rule {
        let old = grammar.rule(id);
        let last_token = |rhs: &[SymbolId]| rhs.iter().copied().rfind(|&it| grammar.is_token(it));
        let precedence_token = match self {
            Self::Rank(Ranking { marked: Some((rule, token)), .. }) if *rule == id => Some(*token),
            _ if old.precedence_token == last_token(&old.rhs) => last_token(&rhs),
            _ => old.precedence_token,
        };
        let is_preferred = old.is_preferred;
        Rule { lhs: old.lhs, rhs, precedence_token, is_preferred, ..Rule::default() }
    }
}

struct Writer<'a> {
    grammar: &'a Grammar,
    is_written_out: Vec<bool>,
}

impl Writer<'_> {
    /// For each symbol, whether one of its rules is written out.
    fn touched(&self) -> Vec<bool> {
        let has_one = |symbol| {
            self.grammar.alternatives(symbol).iter().any(|it| self.is_written_out[it.index()])
        };
        self.grammar.symbol_ids().map(has_one).collect()
    }

    /// All that `symbols` become.
    fn variants(
        &self,
        symbols: &[SymbolId],
        touched: &[bool],
        depth: usize,
    ) -> Option<Vec<Vec<SymbolId>>> {
        let mut variants = vec![Vec::new()];
        for &symbol in symbols {
            if !touched[symbol.index()] {
                variants.iter_mut().for_each(|variant| variant.push(symbol));
                continue;
            }
            let (gone, kept): (Vec<RuleId>, Vec<_>) = (self.grammar.alternatives(symbol).iter())
                .partition(|it| self.is_written_out[it.index()]);
            let mut bodies = Vec::from_iter((!kept.is_empty()).then(|| vec![symbol]));
            for rule in gone {
                let rhs = (depth < DEEPEST).then_some(&self.grammar.rule(rule).rhs)?;
                // Whoever moves one alternative by hand would not know whether to rewrite it first.
                if !kept.is_empty() && rhs.iter().any(|it| touched[it.index()]) {
                    return None;
                }
                bodies.extend(self.variants(rhs, touched, depth + 1)?);
                let longest = bodies.last().map_or(0, Vec::len) + variants[0].len();
                if bodies.len() * variants.len() * (1 + longest / 16) > MOST_ADDED_RULES {
                    return None;
                }
            }
            let longer =
                |body| variants.iter().map(move |it| [it, body].map(Vec::as_slice).concat());
            variants = bodies.iter().flat_map(longer).collect();
        }
        Some(variants)
    }
}

/// Without the rules that the start symbol does not reach. `None` if one of the others has no text.
fn reduced(old: &Grammar, symbols: Vec<Symbol>, rules: Vec<(RuleId, Rule)>) -> Option<Changed> {
    let mut alternatives = vec![Vec::new(); symbols.len()];
    rules.iter().for_each(|(_, rule)| alternatives[rule.lhs.index()].push(&rule.rhs));
    let (mut is_reached, mut pending) = (vec![false; symbols.len()], vec![rules[0].1.lhs]);
    while let Some(symbol) = pending.pop() {
        if !std::mem::replace(&mut is_reached[symbol.index()], true) {
            pending.extend(alternatives[symbol.index()].iter().copied().flatten());
        }
    }
    let (kept, orphans): (Vec<_>, Vec<_>) =
        rules.into_iter().partition(|(_, rule)| is_reached[rule.lhs.index()]);
    let (origins, rules) = kept.into_iter().unzip();
    let grammar = Grammar::new(symbols, old.token_count(), rules);
    let shortest = Shortest::new(&grammar);
    let has_texts =
        grammar.nonterminals().all(|it| !is_reached[it.index()] || shortest.rule(it).is_some());
    has_texts.then(|| Changed {
        grammar,
        origins,
        orphans: orphans.iter().map(|it| it.0).collect(),
    })
}

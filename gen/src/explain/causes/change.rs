//! The small changes that advice may name, and the grammars that they make.

use super::ranking::Ranking;
use crate::explain::search::Shortest;
use crate::explain::written::{is_same_alternative, is_variant, last_token, lender};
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
    /// The alternative that this rule comes from gets `%prefer`.
    Prefer(RuleId),
    /// The alternative that this rule comes from is removed.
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
        let mut writer = Writer {
            grammar,
            symbols: &symbols,
            is_written_out: vec![false; grammar.rule_count()],
            is_touched: vec![false; grammar.symbol_count()],
        };
        for rule in written_out {
            writer.is_written_out[rule.index()] = true;
            writer.is_touched[grammar.rule(rule).lhs.index()] = true;
        }
        if writer.is_touched[grammar.start().index()] {
            return None;
        }
        let mut rules = Vec::new();
        for id in grammar.rule_ids() {
            let is_removed =
                matches!(*self, Self::Remove(it) if is_same_alternative(grammar, it, id));
            if writer.is_written_out[id.index()] || is_removed {
                continue;
            }
            let mut rhs = grammar.rule(id).rhs.clone();
            if let Self::Omit(item) = *self
                && grammar.item_rule(item) == id
            {
                rhs.remove(grammar.item_dot(item));
            }
            let variants = writer.variants(&rhs, &|_| true, 0)?;
            rules.extend(variants.into_iter().map(|it| (id, self.rule(&writer, id, it))));
            if rules.len() > id.index() + MOST_ADDED_RULES {
                return None;
            }
        }
        rules[1..].sort_by_key(|(_, rule)| !rule.is_preferred);
        reduced(grammar, symbols, rules)
    }

    /// The rule `id` with another right side.
    fn rule(&self, writer: &Writer, id: RuleId, Variant { rhs, lender: last }: Variant) -> Rule {
        let (grammar, old) = (writer.grammar, writer.grammar.rule(id));
        let is_meant = |rule| is_same_alternative(grammar, rule, id);
        let precedence_token = match *self {
            Self::Rank(Ranking { marked: Some((rule, token)), .. }) if is_meant(rule) => {
                Some(token)
            }
            _ if old.precedence_token == last_token(grammar, &old.rhs) => last,
            _ if is_variant(grammar, id) => {
                lender(grammar, id).filter(|&it| writer.is_ranked(it)).or(old.precedence_token)
            }
            _ => old.precedence_token,
        };
        let is_preferred = old.is_preferred || matches!(*self, Self::Prefer(it) if is_meant(it));
        Rule { lhs: old.lhs, rhs, precedence_token, is_preferred, ..Rule::default() }
    }
}

struct Writer<'a> {
    grammar: &'a Grammar,
    /// With their new precedences.
    symbols: &'a [Symbol],
    is_written_out: Vec<bool>,
    /// For each symbol, whether one of its rules is written out.
    is_touched: Vec<bool>,
}

#[derive(Clone, Default)]
struct Variant {
    rhs: Vec<SymbolId>,
    /// The last token that may give a precedence.
    lender: Option<SymbolId>,
}

impl Writer<'_> {
    fn is_ranked(&self, token: SymbolId) -> bool {
        self.symbols[token.index()].precedence.is_some()
    }

    /// All that `symbols` become.
    fn variants(
        &self,
        symbols: &[SymbolId],
        may_lend: &dyn Fn(SymbolId) -> bool,
        depth: usize,
    ) -> Option<Vec<Variant>> {
        let mut variants = vec![Variant::default()];
        for &symbol in symbols {
            if !self.is_touched[symbol.index()] {
                let lender = Some(symbol).filter(|&it| self.grammar.is_token(it) && may_lend(it));
                for variant in &mut variants {
                    variant.rhs.push(symbol);
                    variant.lender = lender.or(variant.lender);
                }
                continue;
            }
            let bodies = self.bodies(symbol, depth)?;
            let length = |all: &[Variant]| all.iter().map(|it| it.rhs.len()).max().unwrap_or(0);
            let weight = 1 + (symbols.len() + length(&bodies) + length(&variants)) / 32;
            if bodies.len() * variants.len() * weight > MOST_ADDED_RULES {
                return None;
            }
            let joined = |head: &Variant, body: &Variant| Variant {
                rhs: [&head.rhs[..], &body.rhs].concat(),
                lender: body.lender.or(head.lender),
            };
            let longer = |body| variants.iter().map(move |head| joined(head, body));
            variants = bodies.iter().flat_map(longer).collect();
        }
        Some(variants)
    }

    /// What stands in the place of `symbol`. If no rule is left to it, that is the work of `%inline`.
    fn bodies(&self, symbol: SymbolId, depth: usize) -> Option<Vec<Variant>> {
        let grammar = self.grammar;
        let (gone, kept): (Vec<RuleId>, Vec<_>) =
            grammar.alternatives(symbol).iter().partition(|it| self.is_written_out[it.index()]);
        let is_inlined = kept.is_empty();
        let mut bodies =
            Vec::from_iter((!is_inlined).then(|| Variant { rhs: vec![symbol], lender: None }));
        for rule in gone.into_iter().map(|it| grammar.rule(it)) {
            // Whoever moves one alternative by hand would not know whether to rewrite it first.
            let is_unclear = !is_inlined && rule.rhs.iter().any(|it| self.is_touched[it.index()]);
            if is_unclear || depth == DEEPEST || bodies.len() > MOST_ADDED_RULES {
                return None;
            }
            let may_lend = &|it| !is_inlined || self.is_ranked(it);
            let declared = rule
                .precedence_token
                .filter(|&it| is_inlined && Some(it) != last_token(grammar, &rule.rhs));
            let variants = self.variants(&rule.rhs, may_lend, depth + 1)?.into_iter();
            bodies.extend(variants.map(|it| Variant { lender: declared.or(it.lender), ..it }));
        }
        Some(bodies)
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

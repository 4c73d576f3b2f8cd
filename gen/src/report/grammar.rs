//! The parts of the report that need no automaton.

use super::{Report, item_text};
use crate::analyse::TokenSet;
use crate::analyse::first_k::first_k;
use crate::explain::useless_rules;
use crate::grammar::{Grammar, ItemId, RuleId, SymbolId, Uselessness};
use std::fmt;

/// The words of a FIRST_k set that are counted, and those that are shown.
const MOST_WORDS: usize = 2_000;
const WORDS_SHOWN: usize = 40;

impl Report<'_> {
    pub(super) fn useless(&mut self) -> fmt::Result {
        let grammar = self.grammar;
        let nonterminals = grammar.dropped.nonterminals.iter().map(|(name, why)| match why {
            Uselessness::Unproductive => format!("{name} (derives no text)"),
            Uselessness::Unreachable => format!("{name} (not reached from the start symbol)"),
        });
        self.section("Nonterminals useless in grammar", nonterminals)?;

        let uses = grammar.uses();
        let unused =
            grammar.tokens().filter(|&it| it > SymbolId::UNDEFINED && uses[it.index()].is_empty());
        let ranking: TokenSet =
            grammar.rule_ids().filter_map(|id| grammar.rule(id).precedence_token).collect();
        let unused = unused
            .filter(|&token| !ranking.contains(token) && grammar.symbol(token).fallback.is_none());
        self.section("Terminals unused in grammar", unused.map(|it| grammar.name(it).to_owned()))?;

        let rules = grammar.dropped.rules.iter().map(|(lhs, rhs)| {
            format!("{lhs}: {}", if rhs.is_empty() { "%empty".into() } else { rhs.join(" ") })
        });
        self.section("Rules useless in grammar", rules)?;

        let losers =
            self.analysis.lalr.iter().flat_map(|it| useless_rules(grammar, it, self.verdict));
        let lines: Vec<_> = losers.map(|rule| numbered_rule(grammar, rule)).collect();
        self.section("Rules useless in parser due to conflicts", lines)
    }

    pub(super) fn rules(&mut self) -> fmt::Result {
        let grammar = self.grammar;
        let mut rules: Vec<_> = grammar.rule_ids().collect();
        rules.sort_by_key(|&rule| grammar.rule_number(rule));
        let (mut own, mut of_helpers) = (Vec::new(), Vec::new());
        for variants in rules.chunk_by(|&a, &b| grammar.rule_number(a) == grammar.rule_number(b)) {
            let (first, written) = (variants[0], grammar.written_text(variants[0]));
            let is_helpers = grammar.rule(first).origin.number.is_none();
            let lines = if is_helpers { &mut of_helpers } else { &mut own };
            lines.push(format!("{:4} {written}", grammar.rule_number(first)));
            let texts: Vec<_> = variants.iter().map(|&rule| grammar.rule_text(rule)).collect();
            if texts.iter().any(|text| *text != written) {
                lines.extend(texts.iter().map(|text| format!("       as {text}")));
            }
        }
        self.section("Grammar", own)?;
        self.section("Rules of operators and groups", of_helpers)
    }

    pub(super) fn symbols(&mut self) -> fmt::Result {
        let (grammar, uses) = (self.grammar, self.grammar.uses());
        let describe = |id: SymbolId| {
            let symbol = grammar.symbol(id);
            let tag = symbol.tag.as_ref().map_or(String::new(), |tag| format!(" <{tag}>"));
            let mut facts = Vec::from_iter(symbol.code.map(|code| format!("code {code}")));
            facts.extend(self.analysis.sets.is_nullable(id).then(|| "nullable".into()));
            facts.extend(symbol.fallback.map(|it| format!("falls back to {}", grammar.name(it))));
            let users: Vec<_> = uses[id.index()].iter().map(|&it| grammar.item_rule(it)).collect();
            for (what, rules) in [("defined by", grammar.alternatives(id)), ("used in", &users)] {
                let mut rules: Vec<_> = rules.iter().map(|&it| grammar.rule_number(it)).collect();
                rules.sort_unstable();
                rules.dedup();
                facts.extend(
                    (!rules.is_empty()).then(|| format!("{what} {}", numbers(rules.into_iter()))),
                );
            }
            format!("{:4} {}{tag}: {}", id.0, symbol.name, facts.join("; "))
        };
        let tokens: Vec<_> = grammar.tokens().map(describe).collect();
        let nonterminals: Vec<_> = grammar.nonterminals().map(describe).collect();
        self.section("Terminals, with their rules", tokens)?;
        self.section("Nonterminals, with their rules", nonterminals)
    }

    pub(super) fn items(&mut self) -> fmt::Result {
        let grammar = self.grammar;
        let items = (0..grammar.item_count()).map(ItemId::new);
        self.section(
            "Items",
            items.map(|item| format!("{:4} {}", item.0, item_text(grammar, item))),
        )
    }

    pub(super) fn first_sets(&mut self) -> fmt::Result {
        let (grammar, k) = (self.grammar, self.verdict.lookahead.unwrap_or(1));
        let first = first_k(grammar, k as usize, MOST_WORDS);
        let line = |it| {
            format!(
                "FIRST_{k}({}) = {}",
                grammar.name(it),
                first[it.index()].text(grammar, WORDS_SHOWN)
            )
        };
        self.section(&format!("FIRST_{k} sets"), grammar.nonterminals().map(line))
    }

    /// What the graph engine walks: each nonterminal leads from the items that wait for it to the
    /// first items of its rules.
    pub(super) fn item_graph(&mut self) -> fmt::Result {
        let (grammar, uses, sets) = (self.grammar, self.grammar.uses(), &self.analysis.sets);
        let shows_lookaheads = self.parts.lookaheads;
        let lines = grammar.nonterminals().flat_map(|symbol| {
            let mut lines = vec![grammar.name(symbol).to_owned()];
            let waiting = &uses[symbol.index()];
            lines.extend(
                (!waiting.is_empty())
                    .then(|| format!("    from items {}", numbers(waiting.iter().map(|it| it.0)))),
            );
            let firsts = grammar.alternatives(symbol).iter().map(|&rule| grammar.item(rule, 0).0);
            lines.push(format!("    to items {}", numbers(firsts)));
            if shows_lookaheads && !waiting.is_empty() {
                let follow: Vec<_> =
                    sets.follow(symbol).iter().map(|it| grammar.name(it)).collect();
                lines.push(format!("    followed by {}", follow.join(", ")));
            }
            lines
        });
        self.section("Graph of items and nonterminals", lines)
    }
}

fn numbered_rule(grammar: &Grammar, rule: RuleId) -> String {
    format!("{:4} {}", grammar.rule_number(rule), grammar.rule_text(rule))
}

fn numbers(numbers: impl Iterator<Item = u32>) -> String {
    numbers.map(|number| number.to_string()).collect::<Vec<_>>().join(" ")
}

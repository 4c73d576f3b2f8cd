//! The precedence that a family of operators lacks, and declarations that would give it one.

use crate::explain::written::{is_users, last_token, lender};
use crate::explain::{Clash, Move};
use crate::grammar::{Associativity, Grammar, Precedence, RuleId, Symbol, SymbolId};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeSet;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Ranking {
    /// Nonterminals that hide the operators of a rule, and get `%inline`.
    pub operators: Vec<SymbolId>,
    /// A rule without a token, and the one that `%prec` names in it.
    pub marked: Option<(RuleId, SymbolId)>,
    /// New lines before all other precedence declarations, and after them.
    pub before: Vec<Line>,
    pub after: Vec<Line>,
    /// A token whose line of `%precedence` gets this associativity.
    pub untied: Option<(SymbolId, Keyword)>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Line {
    pub keyword: Keyword,
    pub tokens: Vec<SymbolId>,
}

/// Never `%nonassoc`, which is there to lose sentences.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Keyword {
    Left,
    Right,
    Precedence,
}

impl Keyword {
    fn at(self, level: usize) -> Option<Precedence> {
        let associativity = match self {
            Self::Left => Associativity::Left,
            Self::Right => Associativity::Right,
            Self::Precedence => Associativity::None,
        };
        Some(Precedence { level: level as u32, associativity })
    }
}

impl Ranking {
    /// The tokens that get a precedence.
    pub fn tokens(&self) -> BTreeSet<SymbolId> {
        self.before.iter().chain(&self.after).flat_map(|line| &line.tokens).copied().collect()
    }

    pub fn declare(&self, symbols: &mut [Symbol]) {
        let level = |symbol: &Symbol| symbol.precedence.map(|it| it.level as usize);
        let untied = self.untied.map(|(token, keyword)| (level(&symbols[token.index()]), keyword));
        let mut highest = self.before.len();
        for symbol in symbols.iter_mut() {
            if let Some((Some(tied), keyword)) = untied.filter(|it| it.0 == level(symbol)) {
                symbol.precedence = keyword.at(tied);
            }
            symbol.precedence.iter_mut().for_each(|it| it.level += self.before.len() as u32);
            highest = highest.max(level(symbol).unwrap_or(0));
        }
        for (line, level) in self.before.iter().zip(1..).chain(self.after.iter().zip(highest + 1..))
        {
            line.tokens
                .iter()
                .for_each(|it| symbols[it.index()].precedence = line.keyword.at(level));
        }
    }
}

/// Whether precedence has a say in a clash.
pub fn can_rank(grammar: &Grammar, (rule, rival, token): Clash) -> bool {
    let is_action = grammar.symbol(grammar.rule(rule).lhs).is_midrule;
    let can_get_one = is_users(grammar, rule) || lender(grammar, rule).is_some();
    rival == Move::Shift
        && token != SymbolId::END
        && !is_action
        && can_get_one
        && rule != RuleId::ACCEPT
}

/// The clashes for want of precedence that shared rules and tokens link to `first`.
pub fn family(grammar: &Grammar, first: Clash, all: impl Iterator<Item = Clash>) -> Vec<Clash> {
    let has_token = |rule| lender(grammar, rule).is_some();
    let is_kin = |&(rule, _, token): &Clash| {
        (rule == first.0 || has_token(rule) || operator(grammar, rule).is_some())
            && (grammar.rule_precedence(rule).is_none()
                || grammar.symbol(token).precedence.is_none())
    };
    // A rule without a token is linked by its nonterminal.
    let ends =
        |(rule, _, token): Clash| [lender(grammar, rule).unwrap_or(grammar.rule(rule).lhs), token];
    let mut by_end: FxHashMap<SymbolId, Vec<Clash>> = FxHashMap::default();
    for clash in all.filter(|&it| can_rank(grammar, it)).filter(is_kin) {
        ends(clash).into_iter().for_each(|end| by_end.entry(end).or_default().push(clash));
    }
    let (mut family, mut pending) = (BTreeSet::from([first]), ends(first).to_vec());
    while let Some(end) = pending.pop() {
        let linked = by_end.remove(&end).into_iter().flatten();
        pending.extend(linked.filter(|&it| family.insert(it)).flat_map(ends));
    }
    family.into_iter().collect()
}

/// Ways to settle all of `clashes`, the likeliest first. `first` is one of them.
pub fn rankings(grammar: &Grammar, first: Clash, clashes: &[Clash]) -> Vec<Ranking> {
    let is_unranked = |token: &SymbolId| grammar.symbol(*token).precedence.is_none();
    if grammar.rule_precedence(first.0).is_some() && !is_unranked(&first.2) {
        let untie = |it| Ranking { untied: Some((first.2, it)), ..Ranking::default() };
        return vec![untie(Keyword::Left), untie(Keyword::Right)];
    }
    let mut base = Ranking::default();
    let (mut of_rules, mut shifted) = (BTreeSet::new(), BTreeSet::new());
    for &(rule, _, token) in clashes {
        shifted.insert(token);
        match (operator(grammar, rule), lender(grammar, rule)) {
            (Some(operator), _) if base.operators.contains(&operator) => {}
            (Some(operator), _) => inline(grammar, operator, &mut base.operators, &mut of_rules),
            (None, Some(last)) => _ = of_rules.insert(last),
            // The rule is to bind as the tokens do that may follow it.
            (None, None) => {
                base.marked = Some((rule, first.2));
                of_rules.insert(token);
            }
        }
    }
    let line = |keyword, tokens: &BTreeSet<SymbolId>| {
        let tokens = Vec::from_iter(tokens.iter().copied().filter(is_unranked));
        Vec::from_iter((!tokens.is_empty()).then_some(Line { keyword, tokens }))
    };
    let infix = |keyword| line(keyword, &(&of_rules & &shifted));
    let prefix = || line(Keyword::Precedence, &(&of_rules - &shifted));
    let postfix = || line(Keyword::Precedence, &(&shifted - &of_rules));
    // An empty rule has no operands to group, so it had better yield to the shift, as it does now.
    let (usual, other) = match grammar.rule(first.0).rhs[..] {
        [] => (Keyword::Right, Keyword::Left),
        _ => (Keyword::Left, Keyword::Right),
    };
    let mut seen = FxHashSet::default();
    let places = [
        (prefix(), [infix(usual), postfix()].concat()),
        ([prefix(), infix(other)].concat(), postfix()),
        ([postfix(), infix(usual)].concat(), prefix()),
    ];
    let rankings = places.into_iter().map(|(mut before, mut after)| {
        if grammar.tokens().all(|it| is_unranked(&it)) {
            after.splice(..0, before.drain(..));
        }
        Ranking { before, after, ..base.clone() }
    });
    rankings.filter(|it| seen.insert(it.clone())).collect()
}

/// Adds `operator` and those inside it to `operators`, and the tokens that end them to `tokens`.
fn inline(
    grammar: &Grammar,
    operator: SymbolId,
    operators: &mut Vec<SymbolId>,
    tokens: &mut BTreeSet<SymbolId>,
) {
    operators.push(operator);
    for &last in grammar.alternatives(operator).iter().flat_map(|&it| grammar.rule(it).rhs.last()) {
        if grammar.is_token(last) {
            tokens.insert(last);
        } else if !operators.contains(&last) {
            inline(grammar, last, operators, tokens);
        }
    }
}

/// In a rule without a precedence, a nonterminal that stands for an operator: it comes after every
/// token and before the last operand, and each of its texts is a token or two.
pub fn operator(grammar: &Grammar, rule: RuleId) -> Option<SymbolId> {
    fn is_operator(grammar: &Grammar, symbol: SymbolId, may_nest: bool) -> bool {
        grammar.alternatives(symbol).iter().all(|&rule| match grammar.rule(rule).rhs[..] {
            [inner] if !grammar.is_token(inner) => may_nest && is_operator(grammar, inner, false),
            ref body => matches!(body.len(), 1 | 2) && body.iter().all(|&it| grammar.is_token(it)),
        })
    }
    let (&last, others) = grammar.rule(rule).rhs.split_last()?;
    let mut after_tokens = others.iter().rev().copied().take_while(|&it| !grammar.is_token(it));
    let has_no_prec = grammar.rule(rule).precedence_token == last_token(grammar, others);
    let can_have_one =
        !grammar.is_token(last) && grammar.rule_precedence(rule).is_none() && has_no_prec;
    after_tokens.find(|&it| can_have_one && is_operator(grammar, it, true))
}

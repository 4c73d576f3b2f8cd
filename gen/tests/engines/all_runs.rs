//! Two slow definitions of lookahead without bound, which share no code with the runtime.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use bogenlr::grammar::{Grammar, RuleId, SymbolId};

use crate::oracle::{Candidate, Items, Oracle, Verdict};

/// Backtracking that has tried this many stacks gives up.
const MOST_STACKS: usize = 4000;

/// Tries the moves of Knuth's LR(1) parser one after the other, in the order of yacc's rule.
pub struct Backtracker<'g> {
    grammar: &'g Grammar,
    oracle: Oracle<'g>,
    states: Vec<Items>,
    successors: BTreeMap<(usize, SymbolId), usize>,
    moves: BTreeMap<(usize, SymbolId), BTreeSet<Candidate>>,
    input: Vec<SymbolId>,
    tried: BTreeSet<(usize, Vec<usize>)>,
    furthest: usize,
}

impl<'g> Backtracker<'g> {
    pub fn new(grammar: &'g Grammar) -> Self {
        let mut oracle = Oracle::new(grammar, 1);
        let states = vec![oracle.start()];
        let (successors, moves, input, tried) = Default::default();
        Self { grammar, oracle, states, successors, moves, input, tried, furthest: 0 }
    }

    /// `None` if that takes too long.
    pub fn parse(&mut self, words: &[SymbolId]) -> Option<Verdict> {
        self.input = [words, &[SymbolId::END]].concat();
        (self.tried, self.furthest) = Default::default();
        let run = self.finish(0, vec![0], 1);
        (self.tried.len() < MOST_STACKS).then_some(match run {
            Some(reductions) => Verdict::Accepted { reductions },
            None => Verdict::Rejected { position: self.furthest },
        })
    }

    pub fn expected_after(&mut self, prefix: &[SymbolId]) -> Option<Vec<SymbolId>> {
        let mut tokens = Vec::new();
        for token in self.grammar.tokens() {
            let end = prefix.len() + usize::from(token != SymbolId::END);
            self.parse(&[prefix, &[token]].concat()[..end])?;
            tokens.extend((self.furthest > prefix.len()).then_some(token));
        }
        Some(tokens)
    }

    /// The reductions of the first run that accepts. Entries from `fresh` on derive no token.
    fn finish(&mut self, position: usize, stack: Vec<usize>, fresh: usize) -> Option<Vec<u32>> {
        self.furthest = self.furthest.max(position);
        let Some(&token) = self.input.get(position) else { return Some(Vec::new()) };
        let top = stack[stack.len() - 1];
        // Each turn of a hidden left recursion needs a token later.
        let turns = stack[fresh..].iter().filter(|&&state| state == top).count();
        if turns > self.input.len() - position + 1
            || self.tried.len() >= MOST_STACKS
            || !self.tried.insert((position, stack.clone()))
        {
            return None;
        }
        self.moves(&stack, token).into_iter().find_map(|(candidate, stack)| {
            let height = stack.len();
            let Some(RuleId(number)) = candidate else {
                return self.finish(position + 1, stack, height);
            };
            Some([vec![number], self.finish(position, stack, fresh.min(height))?].concat())
        })
    }

    /// Each move on `token` in the order of yacc's rule, and the stack that it leads to.
    pub fn moves(&mut self, stack: &[usize], token: SymbolId) -> Vec<(Candidate, Vec<usize>)> {
        let top = stack[stack.len() - 1];
        let allowed = || self.oracle.allowed(&self.states[top], token);
        let candidates = self.moves.entry((top, token)).or_insert_with(allowed).clone();
        let make = |candidate: Candidate| {
            let rule = candidate.map(|rule| self.grammar.rule(rule));
            let mut stack = stack[..stack.len() - rule.map_or(0, |rule| rule.rhs.len())].to_vec();
            stack.push(self.after(stack[stack.len() - 1], rule.map_or(token, |rule| rule.lhs)));
            (candidate, stack)
        };
        candidates.into_iter().map(make).collect()
    }

    fn after(&mut self, state: usize, symbol: SymbolId) -> usize {
        *self.successors.entry((state, symbol)).or_insert_with(|| {
            let items = self.oracle.after(&self.states[state], symbol);
            self.states.iter().position(|known| *known == items).unwrap_or_else(|| {
                self.states.push(items);
                self.states.len() - 1
            })
        })
    }
}

/// The reductions of the tree that `%dprec` prefers, and else yacc's rule. It knows no precedence.
pub fn best_tree(grammar: &Grammar, words: &[SymbolId]) -> Option<Vec<u32>> {
    type Moves = Vec<Candidate>;
    // The best moves for each symbol and each stretch of the words.
    let mut best: BTreeMap<(SymbolId, usize, usize), Moves> =
        (0..words.len()).map(|at| ((words[at], at, at + 1), vec![None])).collect();
    let stretches =
        (0..=words.len()).flat_map(|end| (0..=end).rev().map(move |start| (start, end)));
    for (start, end) in stretches {
        // Without cycles, each round settles at least one more nonterminal.
        for lhs in (0..grammar.nonterminal_count()).flat_map(|_| grammar.nonterminals()) {
            let derivation = |&id: &RuleId| {
                let mut prefixes: BTreeMap<usize, Moves> = [(start, Moves::new())].into();
                for &symbol in &grammar.rule(id).rhs {
                    let extend = |to| {
                        let joined = prefixes.iter().filter_map(|(&from, moves)| {
                            Some([&moves[..], best.get(&(symbol, from, to))?].concat())
                        });
                        joined.min().map(|moves| (to, moves))
                    };
                    prefixes = (start..=end).filter_map(extend).collect();
                }
                let rank = Reverse(grammar.rule(id).dynamic_precedence);
                Some((rank, [prefixes.remove(&end)?, vec![Some(id)]].concat()))
            };
            if let Some((_, moves)) = grammar.alternatives(lhs).iter().filter_map(derivation).min()
            {
                best.insert((lhs, start, end), moves);
            }
        }
    }
    let moves = best.remove(&(grammar.start(), 0, words.len()))?;
    Some(moves.into_iter().flatten().map(|rule| rule.0).collect())
}

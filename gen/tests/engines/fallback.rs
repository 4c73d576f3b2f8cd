//! `%fallback` among the further tokens of a decision.

use std::collections::BTreeSet;

use bogenfix::{Event, Parser};
use bogenlr::grammar::{Grammar, Specification, SymbolId};
use fastrand::Rng;

use crate::all_runs::Backtracker;
use crate::oracle::{Candidate, Verdict};
use crate::unbounded::{with_each_setting, words_of};
use crate::{invent, left_recursions, rounds, run};

type Stacks = BTreeSet<Vec<usize>>;

fn load(lookahead: &str, text: &str) -> Option<Specification> {
    bogenlr::driver::load(&format!("%define lr.lookahead {lookahead}\n{text}")).ok()
}

/// The manual's definition, on whole stacks of Knuth's parser.
struct Definition<'g> {
    grammar: &'g Grammar,
    knuth: Backtracker<'g>,
    lookahead: usize,
}

impl Definition<'_> {
    fn readings(&self, word: SymbolId) -> Vec<SymbolId> {
        [Some(word), self.grammar.symbol(word).fallback].into_iter().flatten().collect()
    }

    /// All the stacks that shift `token` in the end, after this move.
    fn shifted(&mut self, (candidate, stack): (Candidate, Vec<usize>), token: SymbolId) -> Stacks {
        if candidate.is_none() { [stack].into() } else { self.after(&stack, token) }
    }

    fn after(&mut self, stack: &[usize], token: SymbolId) -> Stacks {
        self.knuth.moves(stack, token).into_iter().flat_map(|it| self.shifted(it, token)).collect()
    }

    /// How many of the `further` words some of the stacks can read, each in either way.
    fn reach(&mut self, mut stacks: Stacks, further: &[SymbolId]) -> usize {
        let further = further.iter().take(self.lookahead - 1);
        let reads = |&&word: &&SymbolId| {
            for stack in std::mem::take(&mut stacks) {
                self.readings(word)
                    .into_iter()
                    .for_each(|it| stacks.extend(self.after(&stack, it)));
            }
            !stacks.is_empty()
        };
        further.take_while(reads).count()
    }

    /// The reductions, if the words are accepted.
    fn parse(&mut self, words: &[SymbolId]) -> Option<Vec<u32>> {
        let (input, mut stack, mut reductions) =
            ([words, &[SymbolId::END]].concat(), vec![0], vec![]);
        for (position, &word) in input.iter().enumerate() {
            let token =
                self.readings(word).into_iter().find(|&it| !self.after(&stack, it).is_empty())?;
            loop {
                let moves = self.knuth.moves(&stack, token);
                let is_contest = moves.len() > 1;
                let (candidate, next) = moves.into_iter().rev().max_by_key(|it| {
                    let stacks = self.shifted(it.clone(), token);
                    is_contest.then(|| self.reach(stacks, &input[position + 1..]))
                })?;
                stack = next;
                let Some(rule) = candidate else { break };
                reductions.push(rule.0);
            }
        }
        Some(reductions)
    }
}

#[test]
fn random_grammars_decide_as_the_definition_does() {
    let (mut accepted, mut rejected) = (0, 0);
    for seed in 0..120 * rounds() {
        let mut rng = Rng::with_seed(seed);
        let (name, lookahead) = [("2", 2), ("3", 3), ("any", usize::MAX)][seed as usize % 3];
        let twins = rng.usize(..4);
        let keywords = if twins > 0 && rng.bool() { "'b' 'x'" } else { "'b' 'c'" };
        let text = format!("%fallback 'a' {keywords}\n{}", invent::grammar(&mut rng, twins, false));
        let Some(specification) = load(name, &text) else { continue };
        let grammar = &specification.grammar;
        if left_recursions(grammar).iter().any(|it| it.is_cycle || it.is_hidden) {
            continue;
        }
        let mut definition = Definition { grammar, knuth: Backtracker::new(grammar), lookahead };
        let [name, keyword] = words_of(grammar, "ab")[..] else { unreachable!() };
        let mut cases = Vec::new();
        for _ in 0..20 {
            let words = invent::input(&mut rng, grammar).filter(|words| words.len() <= 8);
            let Some(mut words) = words else { continue };
            words.iter_mut().filter(|it| **it == name && rng.bool()).for_each(|it| *it = keyword);
            cases.push((definition.parse(&words), words));
        }
        with_each_setting(&specification, |view, setting| {
            // The later rounds run on what the earlier ones left in the cache.
            for (reductions, words) in [&cases; 3].into_iter().flatten() {
                let found = match run(view, grammar, words, true).verdict {
                    Verdict::Accepted { reductions } => Some(reductions),
                    _ => None,
                };
                assert_eq!(
                    &found, reductions,
                    "{setting}, {lookahead} tokens, on {words:?} by\n{text}"
                );
            }
        });
        let good = cases.iter().filter(|case| case.0.is_some()).count();
        (accepted, rejected) = (accepted + good, rejected + cases.len() - good);
    }
    assert!(accepted > 300 && rejected > 200, "only {accepted} good and {rejected} bad inputs");
}

/// After 'w' and the 't's, one candidate takes 'k' as a keyword and the other as a name.
const EITHER: &str = "%fallback 'n' 'k' 'j'
    %% s: a ts 'k' 'y' | b ts 'n' 'z'; a: 'w'; b: 'w'; ts: 't' | ts 't';";

#[test]
fn the_token_after_a_keyword_tells_what_it_is() {
    for (lookahead, start) in [("3", "wt"), ("any", "wt"), ("any", "wtttttttt")] {
        let specification = load(lookahead, EITHER).unwrap();
        let grammar = &specification.grammar;
        with_each_setting(&specification, |view, setting| {
            for (end, last_rule) in [("ky", 1), ("kz", 2), ("jz", 2), ("nz", 2)] {
                let run = run(view, grammar, &words_of(grammar, &format!("{start}{end}")), true);
                let Verdict::Accepted { reductions } = run.verdict else {
                    panic!("{setting}: {end}")
                };
                assert_eq!(reductions.last(), Some(&last_rule), "{setting}: {end}");
            }
        });
    }
}

#[test]
fn a_keyword_is_expected_where_a_name_is_while_a_decision_waits() {
    for lookahead in ["3", "any"] {
        let specification = load(lookahead, EITHER).unwrap();
        let grammar = &specification.grammar;
        let due: BTreeSet<_> = words_of(grammar, "nkjt").into_iter().collect();
        with_each_setting(&specification, |view, setting| {
            let after_error = run(view, grammar, &words_of(grammar, "wty"), true).expected;
            assert_eq!(BTreeSet::from_iter(after_error), due, "{setting}");
            let (mut parser, mut completions) =
                (Parser::new(view, false).unwrap(), BTreeSet::new());
            for code in *b"wt" {
                assert_eq!(parser.next_event(), Ok(Event::NeedToken));
                parser.push(code.into()).unwrap();
            }
            parser.completions(|token| completions.extend([SymbolId(token)])).unwrap();
            assert_eq!(completions, due, "{setting}");
        });
    }
}

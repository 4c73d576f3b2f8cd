//! FIRST_k and FOLLOW_k, for people to read. No parser depends on them: they grow as |Σ|^k, so
//! each set is cut off at a limit, and the whole computation at a fixed amount of work.

use crate::grammar::{Grammar, RuleId, SymbolId};
use std::collections::{BTreeSet, VecDeque};

/// Concatenations after which the sets that are still growing get only a sample of their words.
const WORK_LIMIT: usize = 3_000_000;
const SAMPLE: usize = 48;

/// At most k tokens. A shorter word is all that was derived.
pub type Word = Vec<SymbolId>;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct WordSet {
    pub words: BTreeSet<Word>,
    /// There may be more words than these.
    pub truncated: bool,
}

impl WordSet {
    fn of(word: Word) -> Self {
        Self { words: BTreeSet::from([word]), truncated: false }
    }

    /// `{ %empty, a b }`, with at most `shown` words and a count of the rest.
    pub fn text(&self, grammar: &Grammar, shown: usize) -> String {
        let spell = |word: &Word| match word.len() {
            0 => "%empty".to_owned(),
            _ => word.iter().map(|&token| grammar.name(token)).collect::<Vec<_>>().join(" "),
        };
        let mut parts: Vec<String> = self.words.iter().take(shown).map(spell).collect();
        if self.truncated {
            parts.push(format!("... (at least {} in all)", self.words.len()));
        } else if self.words.len() > shown {
            parts.push(format!("... ({} in all)", self.words.len()));
        }
        if parts.is_empty() { "{ }".into() } else { format!("{{ {} }}", parts.join(", ")) }
    }
}

/// FIRST_k of every symbol, by symbol number, each with at most `limit` words.
pub fn first_k(grammar: &Grammar, k: usize, limit: usize) -> Vec<WordSet> {
    let mut solver = Solver::new(grammar, k, limit);
    let mut first = vec![WordSet::default(); grammar.symbol_count()];
    for token in grammar.tokens() {
        first[token.index()] = WordSet::of([token].into_iter().take(k).collect());
    }
    let mut users = vec![Vec::new(); grammar.symbol_count()];
    for id in grammar.rule_ids() {
        grammar.rule(id).rhs.iter().for_each(|symbol| users[symbol.index()].push(id));
    }
    let mut pending = Pending::new(grammar, grammar.rule_ids().rev());
    while let Some(id) = pending.pop() {
        let rule = grammar.rule(id);
        if solver.is_full(&first[rule.lhs.index()]) {
            continue;
        }
        let words = solver.concatenate(rule.rhs.iter().map(|symbol| &first[symbol.index()]));
        if solver.absorb(&mut first[rule.lhs.index()], words) {
            pending.extend(&users[rule.lhs.index()]);
        }
    }
    first
}

/// FOLLOW_k of every nonterminal, by symbol number. A word ends early only after `$end`.
pub fn follow_k(grammar: &Grammar, first: &[WordSet], k: usize, limit: usize) -> Vec<WordSet> {
    let mut solver = Solver::new(grammar, k, limit);
    let mut follow = vec![WordSet::default(); grammar.symbol_count()];
    follow[grammar.rule(RuleId::ACCEPT).lhs.index()] = WordSet::of(Word::new());
    let mut pending = Pending::new(grammar, [RuleId::ACCEPT].into_iter());
    while let Some(id) = pending.pop() {
        let rule = grammar.rule(id);
        for (index, &symbol) in rule.rhs.iter().enumerate().filter(|it| !grammar.is_token(*it.1)) {
            if solver.is_full(&follow[symbol.index()]) {
                continue;
            }
            let rest = rule.rhs[index + 1..].iter().map(|symbol| &first[symbol.index()]);
            let words = solver.concatenate(rest.chain([&follow[rule.lhs.index()]]));
            if solver.absorb(&mut follow[symbol.index()], words) {
                pending.extend(grammar.alternatives(symbol));
            }
        }
    }
    follow
}

struct Solver {
    k: usize,
    limit: usize,
    work: usize,
    sample: usize,
}

impl Solver {
    /// In a huge grammar the samples are smaller, or they alone would be many times the limit.
    fn new(grammar: &Grammar, k: usize, limit: usize) -> Self {
        Self { k, limit, work: 0, sample: (WORK_LIMIT / grammar.item_count()).clamp(1, SAMPLE) }
    }

    /// The first k tokens of one word from each set in turn.
    fn concatenate<'a>(&mut self, sets: impl Iterator<Item = &'a WordSet>) -> WordSet {
        let mut result = WordSet::default();
        let mut short = BTreeSet::from([Word::new()]);
        for set in sets {
            if short.is_empty() {
                break;
            }
            result.truncated |= set.truncated;
            let mut longer = BTreeSet::new();
            let allowed = WORK_LIMIT.max(self.work + self.sample);
            'pairs: for head in &short {
                let mut previous = None;
                for tail in &set.words {
                    self.work += 1;
                    if self.work > allowed || result.words.len() + longer.len() > self.limit {
                        result.truncated = true;
                        break 'pairs;
                    }
                    let tail = &tail[..tail.len().min(self.k - head.len())];
                    if previous.replace(tail) != Some(tail) {
                        let word = [head, tail].concat();
                        if word.len() == self.k { &mut result.words } else { &mut longer }
                            .insert(word);
                    }
                }
            }
            short = longer;
        }
        result.words.append(&mut short);
        result
    }

    fn is_full(&self, set: &WordSet) -> bool {
        let limit = if self.work > WORK_LIMIT { self.limit.min(self.sample) } else { self.limit };
        set.truncated && set.words.len() >= limit
    }

    /// Whether `set` changed.
    fn absorb(&self, set: &mut WordSet, added: WordSet) -> bool {
        let before = (set.words.len(), set.truncated);
        set.truncated |= added.truncated;
        for word in added.words {
            if set.words.len() < self.limit {
                set.words.insert(word);
            } else {
                set.truncated |= !set.words.contains(&word);
            }
        }
        before != (set.words.len(), set.truncated)
    }
}

/// A queue of rules that holds each at most once.
struct Pending {
    queue: VecDeque<RuleId>,
    queued: Vec<bool>,
}

impl Pending {
    fn new(grammar: &Grammar, rules: impl Iterator<Item = RuleId>) -> Self {
        let mut pending =
            Self { queue: VecDeque::new(), queued: vec![false; grammar.rule_count()] };
        pending.extend(&rules.collect::<Vec<_>>());
        pending
    }

    fn extend(&mut self, rules: &[RuleId]) {
        let queued = &mut self.queued;
        self.queue
            .extend(rules.iter().filter(|id| !std::mem::replace(&mut queued[id.index()], true)));
    }

    fn pop(&mut self) -> Option<RuleId> {
        self.queue.pop_front().inspect(|id| self.queued[id.index()] = false)
    }
}

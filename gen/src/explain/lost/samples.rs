//! Whether a change loses a sentence: short sentences through the rules that it touches are made
//! at random, from a fixed seed, and given to both parsers.

use crate::analyse::Settlement;
use crate::explain::search::{Budget, Exact, Exhausted, Index, Shortest};
use crate::grammar::{Grammar, ItemId, RuleId, SymbolId};
use fastrand::Rng;
use std::collections::BTreeSet;

/// So many inputs that both moves of a settlement can read are followed to where they part.
const SHARED_WORDS: usize = 20;
const SAMPLES: usize = 240;
/// The last samples take so many random steps, and the first none.
const MOST_STEPS: usize = 8;
/// The work of reading one sentence, which ambiguity can make exponential.
const READING_BUDGET: usize = 100_000;

/// A grammar before and after a change that keeps the numbers of its tokens.
pub struct Comparison<'a> {
    pub old: (&'a Index<'a>, &'a Exact<'a>),
    pub new: (&'a Index<'a>, &'a Exact<'a>),
    /// Old rules whose texts may be lost, each with a form that it derives.
    pub seeds: &'a [(RuleId, Vec<SymbolId>)],
}

impl Comparison<'_> {
    /// A sentence that only the old parser can read. `Exhausted` if none could even be compared.
    pub fn loss(
        &self,
        is_new: impl Fn(&Settlement) -> bool,
        budget: &mut Budget,
    ) -> Result<Option<Vec<SymbolId>>, Exhausted> {
        let mut losses = Vec::new();
        // Many settlements use up the budget, so each gets a glance before any gets a long look.
        for words in [1, SHARED_WORDS] {
            let (index, exact) = self.new;
            if losses.is_empty() {
                _ = budget
                    .with_half(|it| super::search(index, exact, &is_new, words, &mut losses, it));
            }
        }
        let mut sentences = self.samples();
        let by_precedence = losses.into_iter().map(|it| [it.before, it.after].concat());
        sentences.extend(by_precedence.map(|it| (it.len(), it)));
        let mut outcome = Err(Exhausted);
        for (_, sentence) in sentences {
            let input = [&sentence[..], &[SymbolId::END]].concat();
            let mut reads = |(index, exact): (&Index, &Exact)| {
                let read = |it: &mut Budget| exact.reads(index.grammar, &[], None, &input, it);
                budget.with_at_most(READING_BUDGET, read).ok().flatten()
            };
            match reads(self.new) {
                Some(true) => outcome = Ok(None),
                Some(false) if reads(self.old) == Some(true) => return Ok(Some(sentence)),
                Some(false) => {}
                // It may be lost, but nobody could be told so.
                None if reads(self.old) == Some(true) => return Err(Exhausted),
                None => {}
            }
        }
        outcome
    }

    /// Shortest first.
    fn samples(&self) -> BTreeSet<(usize, Vec<SymbolId>)> {
        let (index, rng) = (self.old.0, &mut Rng::with_seed(0));
        let shortest = Shortest::new(index.grammar);
        let seeds = self.seeds.iter().cycle().take(SAMPLES).enumerate();
        let sentences = seeds.filter_map(|(number, (rule, body))| {
            let steps = (number * MOST_STEPS).div_ceil(SAMPLES);
            let form = form(index, index.grammar.rule(*rule).lhs, body.clone(), steps, rng)?;
            shortest.text(index.grammar, &form[..form.len() - 1])
        });
        sentences.map(|it| (it.len(), it)).collect()
    }
}

/// A sentential form, with `$end`, around `form`, which `root` derives. A step either derives a
/// symbol further or puts the root into a rule that uses it. `None` if it grows too long.
fn form(
    index: &Index,
    mut root: SymbolId,
    mut form: Vec<SymbolId>,
    steps: usize,
    rng: &mut Rng,
) -> Option<Vec<SymbolId>> {
    const LONGEST: usize = 1_000;
    let grammar = index.grammar;
    for _ in 0..steps {
        let places = Vec::from_iter((0..form.len()).filter(|&at| !grammar.is_token(form[at])));
        if let Some(at) = pick(rng, &places).filter(|_| rng.u32(..3) > 0) {
            let rule = pick(rng, grammar.alternatives(form[at]))?;
            form.splice(at..=at, grammar.rule(rule).rhs.iter().copied());
        } else if let Some(item) = pick(rng, index.uses(root)) {
            root = enclose(grammar, item, &mut form);
        }
    }
    while let Some(item) = index.approach(root).filter(|_| form.len() <= LONGEST) {
        root = enclose(grammar, item, &mut form);
    }
    (form.len() <= LONGEST).then_some(form)
}

fn enclose(grammar: &Grammar, item: ItemId, form: &mut Vec<SymbolId>) -> SymbolId {
    form.splice(..0, grammar.item_head(item).iter().copied());
    form.extend(&grammar.item_rest(item)[1..]);
    grammar.item_lhs(item)
}

/// The same choice whatever the width of `usize`.
fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> Option<T> {
    (!choices.is_empty()).then(|| choices[rng.u32(..choices.len() as u32) as usize])
}

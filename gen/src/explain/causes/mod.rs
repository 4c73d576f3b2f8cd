//! The one small change that removes a conflict, and as many others with it as can be.
//!
//! The rules around the conflict suggest some [`change`]s, [`ranking`] adds declarations of
//! precedence, and each gets a [`trial`] before it is named.

mod change;
mod ranking;
mod trial;

pub use change::Change;
pub use ranking::{Keyword, Line, Ranking};
pub use trial::Original;

use super::advice::{Advice, Explanation};
use super::search::Budget;
use super::written::{is_users, is_variant, lender};
use super::{Clash, Move};
use crate::grammar::{Grammar, ItemId, RuleId, SymbolId};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;
use std::rc::Rc;
use trial::Effect;

/// So many times may a conflict move on to another short rule, which is then written out too.
const MOST_MOVES: usize = 2;
/// Of the empty rules and of the options around a conflict, so many are tried.
const MOST_OPTIONS: usize = 4;

#[derive(Clone, Debug)]
pub struct Cause {
    pub change: Change,
    pub finding: Finding,
    /// The clashes that have this cause, in order.
    pub clashes: Vec<Clash>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Finding {
    /// The change removes the clashes, and no sentence was found that it loses.
    Harmless,
    /// It removes them, and this sentence with them.
    Loses(Vec<SymbolId>),
    /// Precedence is missing, but no declaration was shown to help.
    Untried,
}

/// The clashes that have no cause yet, each with the number of its states.
pub type Open = BTreeMap<Clash, usize>;

pub struct Causes<'a> {
    original: &'a Original<'a>,
    effects: FxHashMap<Change, Rc<Effect>>,
    budget: Budget,
}

/// The search for one conflict's cause.
struct Search<'s> {
    explanation: &'s Explanation,
    open: &'s Open,
    /// The open clashes that share a rule or the token with it.
    related: Vec<Clash>,
    best: Option<Cause>,
}

impl<'a> Causes<'a> {
    pub fn new(original: &'a Original<'a>, budget: Budget) -> Self {
        Self { original, effects: FxHashMap::default(), budget }
    }

    pub fn find(&mut self, explanation: &Explanation, open: &Open) -> Option<Cause> {
        let (grammar, clash) = (self.original.index.grammar, explanation.clash());
        let is_related = |other: &Clash| {
            other.2 == clash.2 || rules(*other).any(|it| rules(clash).any(|own| own == it))
        };
        // Once the budget is spent, this costs no more than a look at each open clash.
        _ = self.budget.spend(4 * open.len());
        let related = open.keys().copied().filter(is_related).collect();
        let mut search = Search { explanation, open, related, best: None };

        // Precedence settles an ambiguity. Elsewhere it is offered to those who use it there already.
        let is_half_ranked =
            grammar.rule_precedence(clash.0).or(grammar.symbol(clash.2).precedence).is_some();
        let family = (ranking::can_rank(grammar, clash)
            && (explanation.is_ambiguous() || is_half_ranked))
            .then(|| ranking::family(grammar, clash, open.keys().copied()));
        let own = Vec::from_iter(family.iter().flatten().copied().filter(|it| it.0 == clash.0));
        let rankings = family.iter().chain(family.is_some().then_some(&own));
        let rankings: Vec<_> = rankings
            .flat_map(|it| ranking::rankings(grammar, clash, it))
            .map(Change::Rank)
            .collect();

        self.write_out(&mut search);
        // A longer rule may be reduced too early as well.
        for rule in
            rules(clash).filter(|&it| !explanation.is_ambiguous() && is_editable(grammar, it))
        {
            if search.best.is_none() {
                self.inline(rule, &mut search);
            }
        }
        let mut changes = [rankings.clone(), self.options(explanation)];
        if grammar.rule(clash.0).rhs.is_empty() && lender(grammar, clash.0).is_none() {
            changes.reverse();
        }
        let mut seen = FxHashSet::default();
        changes
            .iter()
            .flatten()
            .filter(|&it| seen.insert(it))
            .for_each(|change| self.consider(change, &mut search));
        if let Move::Reduce(chosen) = clash.1
            && explanation.is_ambiguous()
            && search.best.as_ref().is_none_or(|it| it.finding != Finding::Harmless)
        {
            for rule in [chosen, clash.0].into_iter().filter(|&it| is_editable(grammar, it)) {
                self.consider(&Change::Prefer(rule), &mut search);
            }
        }
        if search.best.is_none() {
            let followers = explanation.trail.followers.iter().chain(explanation.shifting.first());
            let others = followers.map(|&item| grammar.item_rule(item));
            for rule in rules(clash).chain(others).filter(|&it| is_editable(grammar, it)) {
                self.consider(&Change::Remove(rule), &mut search);
            }
        }
        search.best.or_else(|| {
            let change = rankings.into_iter().next().filter(|_| explanation.is_ambiguous())?;
            Some(Cause { change, finding: Finding::Untried, clashes: family? })
        })
    }

    /// Rules of at most one symbol are reduced too early. Tries each of the two rules, then all that
    /// conflict on the token with one of them, and then also those to which that moves the conflict.
    fn write_out(&mut self, search: &mut Search) {
        let (grammar, clash) = (self.original.index.grammar, search.explanation.clash());
        // An ambiguity stays one, unless an action kept precedence from settling it.
        let is_ambiguous = search.explanation.is_ambiguous();
        let is_short = |&id: &RuleId| {
            grammar.symbol(grammar.rule(id).lhs).is_midrule
                || (!is_ambiguous && grammar.rule(id).rhs.len() <= 1 && is_users(grammar, id))
        };
        let own = Vec::from_iter(rules(clash).filter(is_short));
        let mut sets = Vec::from_iter(own.iter().map(|&rule| vec![rule]));
        let neighbours = search.related.iter().filter(|it| it.2 == clash.2);
        let neighbours = neighbours.filter(|&&it| rules(it).any(|rule| own.contains(&rule)));
        let mut all = Vec::from_iter(neighbours.flat_map(|&it| rules(it)).filter(is_short));
        for _ in 0..=MOST_MOVES {
            all.sort_unstable();
            all.dedup();
            sets.extend((!all.is_empty()).then(|| all.clone()));
            for set in sets.drain(..) {
                // Whole nonterminals come first, as `%inline` does that for the user.
                let plain = (!set.iter().any(|&it| is_variant(grammar, it))).then(|| set.clone());
                for set in whole_nonterminals(grammar, &set).into_iter().chain(plain) {
                    self.consider(&Change::WriteOut(set), search);
                }
            }
            let effect = self.effects.get(&Change::WriteOut(all.clone()));
            let Some(effect) = effect.filter(|_| search.best.is_none()) else { return };
            let moved = effect.grown.iter().filter(|it| it.2 == clash.2);
            all.extend(moved.flat_map(|&it| rules(it)).filter(is_short));
        }
    }

    /// Tries `%inline` on the nonterminal of `rule`. Options and groups to which that moves the
    /// conflict are written out too, as the generator would do by itself.
    fn inline(&mut self, rule: RuleId, search: &mut Search) {
        let (grammar, mut set) = (self.original.index.grammar, vec![rule]);
        for _ in 0..=MOST_MOVES {
            let Some(change) = whole_nonterminals(grammar, &set).map(Change::WriteOut) else {
                return;
            };
            self.consider(&change, search);
            let Some(effect) = self.effects.get(&change).filter(|_| search.best.is_none()) else {
                return;
            };
            let heirs = effect.grown.iter().flat_map(|&it| rules(it));
            set.extend(heirs.filter(|&it| it != RuleId::ACCEPT && !is_users(grammar, it)));
        }
    }

    /// Removes an empty rule near the conflict, or takes an option there out of its rule. The option
    /// that brings the token comes first, as it is often the one that was just added.
    fn options(&self, explanation: &Explanation) -> Vec<Change> {
        let (grammar, trail) = (self.original.index.grammar, &explanation.trail);
        let is_option = |&item: &ItemId| {
            let (user, symbol) = (grammar.item_rule(item), grammar.item_rest(item)[0]);
            let is_empty = |&it: &RuleId| grammar.rule(it).rhs.is_empty();
            grammar.alternatives(symbol).iter().any(is_empty)
                && !grammar.symbol(symbol).is_midrule
                && grammar.rule(user).rhs.len() > 1
                && grammar.rule(user).lhs != symbol
                && is_as_written(grammar, user)
        };
        let bringers = trail.followers.iter().copied().filter(is_option);
        let empty = trail.uses.iter().filter_map(|it| it.option(grammar));
        let removals = empty.filter(|&it| is_as_written(grammar, it)).take(MOST_OPTIONS);
        let omissions = trail.uses.iter().map(|it| it.item).filter(is_option).take(MOST_OPTIONS);
        let changes = bringers.map(Change::Omit).chain(removals.map(Change::Remove));
        changes.chain(omissions.map(Change::Omit)).collect()
    }

    /// Keeps `change` if it is the best so far.
    fn consider(&mut self, change: &Change, search: &mut Search) {
        let original = self.original;
        let is_best = search.best.as_ref().is_some_and(|it| it.change == *change);
        if search.is_over()
            || is_best
            || self.effects.get(change).is_some_and(|it| !search.admits(change, it))
        {
            return;
        }
        let trial = original.trial(change, &mut self.budget);
        let effect =
            Rc::new(trial.as_ref().and_then(|it| it.effect(&mut self.budget)).unwrap_or_default());
        self.effects.insert(change.clone(), effect.clone());
        let Some(trial) = trial.filter(|_| search.admits(change, &effect)) else { return };
        let Ok(loss) = trial.loss(&mut self.budget) else { return };
        // More lookahead may keep that sentence, as `%prefer` settles only what is left in the end.
        if loss.is_some() && matches!(change, Change::Prefer(_)) {
            return;
        }
        let clashes = search.removed_by(&effect).collect();
        let finding = loss.map_or(Finding::Harmless, Finding::Loses);
        let cause = Cause { change: change.clone(), finding, clashes };
        if !search.is_trivial(original.index.grammar, &cause)
            && Some(search.merit(&cause)) > search.best.as_ref().map(|it| search.merit(it))
        {
            search.best = Some(cause);
        }
    }
}

impl Search<'_> {
    fn is_over(&self) -> bool {
        self.best.as_ref().is_some_and(|best| {
            best.finding == Finding::Harmless
                && self.related.iter().all(|it| best.clashes.binary_search(it).is_ok())
        })
    }

    /// Whether a change would be the best so far if it were harmless.
    fn admits(&self, change: &Change, effect: &Effect) -> bool {
        // What precedence settles in a conflict that is no ambiguity, it settles wrongly for some input.
        let hides_it = matches!(change, Change::WriteOut(_))
            && effect.settles_more
            && !self.explanation.is_ambiguous();
        let merit = self.merit_of(self.removed_by(effect), true);
        effect.removed.contains(&self.explanation.clash())
            && !hides_it
            && self.best.as_ref().is_none_or(|best| merit > self.merit(best))
    }

    /// That a conflict goes with the sentences that have it is no news, unless others go too, or an
    /// option or a precedence makes them ambiguous.
    fn is_trivial(&self, grammar: &Grammar, cause: &Cause) -> bool {
        let is_telling = match cause.change {
            Change::Remove(rule) if !grammar.rule(rule).rhs.is_empty() => false,
            Change::Rank(_) => !matches!(self.explanation.advice, Some(Advice::GoesAway(_))),
            _ => self.explanation.is_ambiguous(),
        };
        let (first, last) = (cause.clashes[0], cause.clashes[cause.clashes.len() - 1]);
        cause.finding != Finding::Harmless && !is_telling && is_same_pair(&first, &last)
    }

    fn removed_by(&self, effect: &Effect) -> impl Iterator<Item = Clash> {
        self.open.keys().copied().filter(|it| effect.removed.contains(it))
    }

    fn merit(&self, cause: &Cause) -> (usize, bool) {
        self.merit_of(cause.clashes.iter().copied(), cause.finding == Finding::Harmless)
    }

    /// A change that loses sentences must remove more than twice as much as one that does not.
    fn merit_of(&self, clashes: impl Iterator<Item = Clash>, is_harmless: bool) -> (usize, bool) {
        let weight: usize = clashes.map(|it| self.open[&it]).sum();
        (weight << usize::from(is_harmless), is_harmless)
    }
}

/// Whether the rule has an alternative of its own in the file.
fn is_editable(grammar: &Grammar, rule: RuleId) -> bool {
    let lhs = grammar.symbol(grammar.rule(rule).lhs);
    is_users(grammar, rule) && !lhs.is_midrule && !lhs.joins_starts
}

fn is_as_written(grammar: &Grammar, rule: RuleId) -> bool {
    is_editable(grammar, rule) && !is_variant(grammar, rule)
}

/// The rules that a clash may reduce by.
pub fn rules((rule, rival, _): Clash) -> impl Iterator<Item = RuleId> {
    [rule].into_iter().chain(Move::rule(rival))
}

pub fn is_same_pair(one: &Clash, other: &Clash) -> bool {
    (one.0, one.1) == (other.0, other.1)
}

/// `rules` with the other alternatives of their nonterminals, if none is recursive.
fn whole_nonterminals(grammar: &Grammar, rules: &[RuleId]) -> Option<Vec<RuleId>> {
    let mut symbols = Vec::from_iter(rules.iter().map(|&it| grammar.rule(it).lhs));
    symbols.sort_unstable();
    symbols.dedup();
    let mut all = Vec::from_iter(symbols.iter().flat_map(|&it| grammar.alternatives(it)).copied());
    all.sort_unstable();
    let is_recursive = |&id: &RuleId| grammar.rule(id).rhs.contains(&grammar.rule(id).lhs);
    (!all.iter().any(is_recursive)).then_some(all)
}

//! The conflicts that remain in the parser that was asked for.

use super::search::{Budget, Index, Judge, Question};
use super::suspects::{self, Help, Suspect};
use crate::analyse::{self, Analysis, Automaton, ConflictCounts, Lalr, TokenSet};
use crate::grammar::{Engine, Grammar, RuleId, Settings, StateId, SymbolId};
use rustc_hash::{FxHashMap, FxHashSet};

/// The work that the LR(k) test may take: a second or two.
pub(super) const BUDGET: usize = 120_000_000;

/// Past so many undecided conflicts, only the rules are noted, as there can be rules times tokens.
const MOST_UNDECIDED: usize = 200_000;

/// What a parser can do next.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Move {
    Shift,
    Reduce(RuleId),
}

impl Move {
    pub fn rule(self) -> Option<RuleId> {
        match self {
            Self::Shift => None,
            Self::Reduce(rule) => Some(rule),
        }
    }
}

/// A reduction that loses a tie, by yacc's rule, to a shift or to an earlier reduction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Conflict {
    pub rule: RuleId,
    pub rival: Move,
    pub token: SymbolId,
    /// Where it arises, if there is an automaton.
    pub state: Option<StateId>,
}

/// A reduction, its rival and a token, in whatever state.
pub(super) type Clash = (RuleId, Move, SymbolId);

impl Conflict {
    pub(super) fn clash(&self) -> Clash {
        (self.rule, self.rival, self.token)
    }
}

#[derive(Clone, Debug, Default)]
pub struct Verdict {
    /// The K that was tested; `None` for the conflicts of LALR(1).
    pub lookahead: Option<u32>,
    pub conflicts: Vec<Conflict>,
    /// Their number, by LR(0) state and token.
    pub remaining: ConflictCounts,
    /// `--lookahead=any`, under which `conflicts` holds only the proven ambiguities.
    pub is_unbounded: bool,
    /// The other conflicts of LR(1) then, which the parser settles by reading on.
    pub deferred: Vec<Conflict>,
    /// Nothing was searched for, as nothing would have been printed. A report must ask again.
    pub is_postponed: bool,
    /// What the budget left open.
    pub undecided: Vec<Conflict>,
    /// Rules whose rivals were not even listed when the budget ran out.
    pub unchecked: Vec<RuleId>,
    /// The number of the conflicts and the undecided ones together.
    with_undecided: ConflictCounts,
}

impl Verdict {
    /// Whether the grammar, after precedence, is proved free of conflicts.
    pub fn is_clean(&self) -> bool {
        self.conflicts.is_empty() && self.is_decided()
    }

    pub fn is_decided(&self) -> bool {
        self.undecided.is_empty() && self.unchecked.is_empty()
    }

    /// The counts if every undecided conflict were real.
    pub fn at_most(&self) -> ConflictCounts {
        if self.unchecked.is_empty() {
            self.with_undecided
        } else {
            ConflictCounts { shift_reduce: usize::MAX, reduce_reduce: usize::MAX }
        }
    }

    /// The kind of parser that was tested.
    pub fn method(&self) -> String {
        match self.lookahead {
            None => "LALR(1)".into(),
            Some(_) if self.is_unbounded => "LR(any)".into(),
            Some(k) => format!("LR({k})"),
        }
    }

    /// Leaves to a parser with unbounded lookahead all that is not known to be an ambiguity.
    pub(super) fn defer(&mut self, lalr: Option<&Lalr>, is_ambiguous: impl Fn(&Conflict) -> bool) {
        let suspects = self.conflicts.drain(..).chain(self.undecided.drain(..));
        (self.conflicts, self.deferred) = suspects.partition(is_ambiguous);
        self.unchecked.clear();
        self.is_unbounded = true;
        self.count_in(lalr);
    }

    /// The counts of each state that has conflicts.
    pub(crate) fn by_state(&self, lalr: &Lalr) -> Vec<(StateId, ConflictCounts)> {
        let mut conflicts = self.conflicts.clone();
        conflicts.sort_by_key(|it| it.state);
        let groups = conflicts.chunk_by(|a, b| a.state == b.state);
        groups
            .filter_map(|group| Some((group[0].state?, count(Some(lalr), group.iter()))))
            .collect()
    }

    /// The conflicts of LALR(1), which need no search.
    pub(super) fn of_lalr(grammar: &Grammar, lalr: &Lalr) -> Self {
        let (conflicts, remaining) = (suspects::of_lalr(grammar, lalr), lalr.conflicts);
        Self { conflicts, remaining, with_undecided: remaining, ..Self::default() }
    }

    /// That of unbounded lookahead, before any search for ambiguities.
    pub(super) fn postponed() -> Self {
        Self { lookahead: Some(1), is_unbounded: true, is_postponed: true, ..Self::default() }
    }

    /// That of a grammar which could not be looked at.
    pub(super) fn unknown(grammar: &Grammar) -> Self {
        Self { unchecked: grammar.rule_ids().collect(), ..Self::default() }
    }

    /// A reduction that loses to one with `%prefer` has no conflict with any other in that place.
    fn drop_preferences(&mut self, grammar: &Grammar) {
        let is_preferred = |rule| grammar.rule(rule).is_preferred;
        let yields =
            |it: &Conflict| it.rival.rule().is_some_and(is_preferred) && !is_preferred(it.rule);
        let place = |it: &Conflict| (it.state, it.rule, it.token);
        let losers: FxHashSet<_> =
            self.conflicts.iter().filter(|it| yields(it)).map(place).collect();
        for list in [&mut self.conflicts, &mut self.undecided] {
            list.retain(|it| {
                it.rival == Move::Shift || !(yields(it) || losers.contains(&place(it)))
            });
        }
    }

    fn count_in(&mut self, lalr: Option<&Lalr>) {
        self.remaining = count(lalr, self.conflicts.iter());
        self.with_undecided = count(lalr, self.conflicts.iter().chain(&self.undecided));
    }
}

/// The verdict for the K of `settings`.
///
/// Also returns the automaton that the conflicts were counted in, where the analysis has none.
///
/// The graph engine needs no automaton to find conflicts. But their number, which `%expect` states,
/// is a number of states. So where there is something to count and the automaton is small, it is
/// built after all, and both engines say the same.
pub(super) fn verdict_within(
    grammar: &Grammar,
    settings: &Settings,
    analysis: &Analysis,
    budget: usize,
) -> (Verdict, Option<Lalr>) {
    let k = settings.lookahead.unwrap_or(1);
    let test = |lalr| test(grammar, analysis, lalr, k, &mut Budget::new(budget));
    match &analysis.lalr {
        Some(lalr) if settings.lookahead.is_none() => {
            return (Verdict::of_lalr(grammar, lalr), None);
        }
        Some(lalr) => return (test(Some(lalr)), None),
        None => {}
    }
    let verdict = test(None);
    if settings.engine != Engine::Graph || verdict.is_clean() {
        return (verdict, None);
    }
    let automaton = Automaton::build(grammar, analyse::automatic_state_limit(grammar));
    let Some(lalr) =
        automaton.and_then(|it| Lalr::within_limit(grammar, settings, &analysis.sets, it))
    else {
        return (verdict, None);
    };
    (test(Some(&lalr)), Some(lalr))
}

pub(super) fn test(
    grammar: &Grammar,
    analysis: &Analysis,
    lalr: Option<&Lalr>,
    k: u32,
    budget: &mut Budget,
) -> Verdict {
    let mut verdict = Verdict { lookahead: Some(k), ..Verdict::default() };
    if lalr.is_some_and(|lalr| !lalr.states.iter().any(|it| suspects::may_conflict(lalr, it))) {
        return verdict;
    }
    let index = Index::new(grammar, &analysis.sets);
    let (suspects, unchecked) = budget.with_half(|budget| match lalr {
        Some(lalr) => suspects::in_states(grammar, lalr, budget),
        None => suspects::in_rules(&index, Help::FollowAndPrecedence, budget),
    });
    verdict.unchecked = unchecked;
    if suspects.is_empty() {
        return verdict;
    }
    let mut judge = Judge::new(&index, lalr);
    let mut rivals: FxHashMap<_, usize> = FxHashMap::default();
    for suspect in &suspects {
        let Suspect { state, rule, rival, .. } = *suspect;
        if verdict.undecided.len() > MOST_UNDECIDED {
            verdict.unchecked.extend(rival.rule().into_iter().chain([rule]));
            continue;
        }
        for token in shared_tokens(&mut judge, suspect, budget).iter() {
            let listed = rivals.entry((state, rule, token)).or_default();
            if *listed >= suspects::MOST_RIVALS {
                continue;
            }
            let question = Question { rule, rival, token, states: state.as_slice() };
            let list = match budget.with_half(|it| judge.decide(question, k as usize, it)) {
                Ok(None) => continue,
                Ok(Some(_)) => &mut verdict.conflicts,
                Err(_) => &mut verdict.undecided,
            };
            list.push(Conflict { rule, rival, token, state });
            *listed += 1;
        }
    }
    verdict.unchecked.sort_unstable();
    verdict.unchecked.dedup();
    verdict.drop_preferences(grammar);
    verdict.count_in(lalr);
    verdict
}

/// The tokens of a suspect, less those that can be ruled out all at once.
fn shared_tokens(judge: &mut Judge, suspect: &Suspect, budget: &mut Budget) -> TokenSet {
    let moves = [suspect.rival, Move::Reduce(suspect.rule)];
    let mut open = suspect.tokens.clone();
    loop {
        match budget.with_half(|it| judge.meeting(moves, suspect.state.as_slice(), &open, it)) {
            Ok(Some((_, tokens))) => open.difference_with(&tokens),
            Ok(None) => return suspect.tokens.difference(&open),
            Err(_) => return suspect.tokens.clone(),
        }
    }
}

/// A state and token count once for a shift, and once for each reduction that has an earlier rival.
/// The copies of a split state count as one. Without states, the rule stands in for one.
pub(super) fn count<'a>(
    lalr: Option<&Lalr>,
    conflicts: impl Iterator<Item = &'a Conflict>,
) -> ConflictCounts {
    let (mut with_shift, mut with_reduction) = (FxHashSet::default(), FxHashSet::default());
    for &Conflict { rule, rival, token, state } in conflicts {
        let state = lalr.zip(state).map(|(lalr, state)| lalr.automaton.kernel(state));
        match rival {
            Move::Shift => with_shift.insert((state.ok_or(rule), token)),
            Move::Reduce(_) => with_reduction.insert((state, rule, token)),
        };
    }
    ConflictCounts { shift_reduce: with_shift.len(), reduce_reduce: with_reduction.len() }
}

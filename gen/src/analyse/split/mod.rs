//! Splits the states of an automaton by their lookaheads.
//!
//! The method is Denny and Malloy's IELR(1) ("The IELR(1) algorithm for generating minimal LR(1)
//! parser tables for non-LR(1) grammars with conflict resolution", 2010). [`annotations`] say which
//! lookaheads of a kernel have a say in which conflict. Those lookaheads are then carried forward
//! from the initial state, and a state is copied where they would end a conflict in two ways.
//! With every lookahead carried and no two merged, this is Knuth's canonical construction.

mod annotations;
mod flow;

use super::{Automaton, Budget, Exhausted, Lalr, Sets, TokenSet};
use crate::grammar::{Grammar, ItemId, StateId};
use annotations::{Annotations, Winner};
use flow::Flow;
use rustc_hash::FxHashMap;

/// What keeps two stacks with the same items in different states.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Distinction {
    /// Any lookahead: canonical LR(1).
    Lookaheads,
    /// The move that the parser makes on some token: IELR(1).
    Moves,
    /// Which rule, if any, outranks the shift of some token.
    Precedence,
}

/// The work that splitting may take: about half a second.
const BUDGET: usize = 60_000_000;

/// The states of an automaton, followed by the copies of those that had to be split.
pub struct Split<'a> {
    flow: Flow<'a>,
    distinction: Distinction,
    copies: Vec<StateCopy>,
    /// For each original state.
    annotations: Vec<Annotations>,
    /// For each original state with annotations, the lookaheads that they look at.
    watched: Vec<Vec<TokenSet>>,
    /// Finds a canonical state, of which one original may have too many to try in turn.
    canonical: FxHashMap<(StateId, Vec<TokenSet>), StateId>,
}

struct StateCopy {
    original: StateId,
    /// For each item of the kernel. `None` until a transition has entered the state.
    lookaheads: Option<Vec<TokenSet>>,
    /// What the lookaheads make of each annotation.
    winners: Vec<Option<Winner>>,
    /// For each transition.
    targets: Vec<StateId>,
    /// The copies of one original form a ring.
    next: StateId,
}

/// Whether [`Split`] has anything to look into. It has not in most grammars, and this is cheaper.
pub fn is_in_doubt(grammar: &Grammar, lalr: &Lalr, distinction: Distinction) -> bool {
    let has_doubt = |id| annotations::doubtful(grammar, lalr, id, distinction).next().is_some();
    distinction == Distinction::Lookaheads || lalr.automaton.state_ids().any(has_doubt)
}

impl<'a> Split<'a> {
    /// Fails past `max_states` states or a fixed amount of work.
    pub fn new(
        grammar: &'a Grammar,
        sets: &Sets,
        lalr: &'a Lalr,
        distinction: Distinction,
        max_states: usize,
    ) -> Result<Self, Exhausted> {
        let (automaton, budget) = (&lalr.automaton, &mut Budget::new(BUDGET));
        let flow = Flow::new(grammar, sets, automaton, budget)?;
        let annotations = match distinction {
            Distinction::Lookaheads => vec![Annotations::default(); automaton.state_count()],
            _ => annotations::annotate(&flow, lalr, distinction, budget)?,
        };
        let watched = automaton.state_ids().zip(&annotations).map(|(id, annotations)| {
            let places = if annotations.is_empty() { 0 } else { automaton.kernel(id).len() };
            let mut watched = vec![TokenSet::new(); places];
            annotations.iter().for_each(|annotation| annotation.watch(&mut watched));
            budget.spend(watched.iter().map(TokenSet::weight).sum()).map(|()| watched)
        });
        let copies = automaton.state_ids().map(|id| StateCopy {
            original: id,
            lookaheads: (id == StateId(0)).then(|| vec![TokenSet::new()]),
            winners: Vec::new(),
            targets: automaton.transitions(id).map(|step| step.target).collect(),
            next: id,
        });
        let (watched, copies, canonical) =
            (watched.collect::<Result<_, _>>()?, copies.collect(), Default::default());
        let mut split = Self { flow, distinction, copies, annotations, watched, canonical };
        let mut state = StateId(0);
        while state.index() < split.copies.len() {
            for transition in 0..split.copies[state.index()].targets.len() {
                split.carry(state, transition, budget)?;
            }
            if split.copies.len() > max_states {
                return Err(Exhausted);
            }
            state.0 += 1;
        }
        Ok(split)
    }

    pub fn automaton(&self) -> Automaton {
        self.flow.automaton.copied(self.copies.iter().map(|it| (it.original, &it.targets[..])))
    }

    /// The state that this one is, or is a copy of.
    fn original(&self, state: StateId) -> StateId {
        self.copies[state.index()].original
    }

    /// The lookaheads of an item of a state. They are whole only in the canonical automaton.
    pub fn lookaheads(&self, state: StateId, item: ItemId) -> TokenSet {
        let StateCopy { original, lookaheads, .. } = &self.copies[state.index()];
        self.flow.lookaheads(*original, item, lookaheads.as_deref().unwrap_or_default())
    }

    /// Carries lookaheads over one transition. A state that gains some hands them on at once, which
    /// may lead its own transitions to other copies.
    fn carry(
        &mut self,
        state: StateId,
        transition: usize,
        budget: &mut Budget,
    ) -> Result<(), Exhausted> {
        let mut pending = Vec::from_iter(self.enter(state, transition, budget)?.map(|it| (it, 0)));
        while let Some((state, transition)) = pending.pop() {
            let target = self.copies[state.index()].targets.get(transition);
            // The transitions from this one on have yet to be carried over for the first time.
            if target.is_none_or(|target| self.copies[target.index()].lookaheads.is_none()) {
                continue;
            }
            pending.push((state, transition + 1));
            pending.extend(self.enter(state, transition, budget)?.map(|it| (it, 0)));
        }
        Ok(())
    }

    /// Leads a transition to the first copy that suits its lookaheads, or to a new one. Returns the
    /// copy if it had been entered before and has gained lookaheads.
    fn enter(
        &mut self,
        from: StateId,
        transition: usize,
        budget: &mut Budget,
    ) -> Result<Option<StateId>, Exhausted> {
        let first = self.copies[from.index()].targets[transition];
        let original = self.original(first);
        let arriving = self.arriving(from, original, budget)?;
        budget.spend(2 + 2 * arriving.len())?;
        if self.copies[first.index()].lookaheads.as_ref() == Some(&arriving) {
            return Ok(None);
        }
        let annotations = self.annotations[original.index()].iter();
        let winners: Vec<_> = annotations
            .map(|it| it.winner(self.flow.grammar, self.distinction, &arriving))
            .collect();
        budget.spend(2 * winners.len())?;

        let (mut target, mut suits) = (first, self.copies[first.index()].lookaheads.is_none());
        if self.distinction == Distinction::Lookaheads {
            let unused = if suits { first } else { StateId::new(self.copies.len()) };
            let known = *self.canonical.entry((original, arriving.clone())).or_insert(unused);
            if known != unused {
                (target, suits) = (known, true);
            }
        } else {
            while !suits {
                budget.spend(1 + winners.len() / 4)?;
                let copy = &self.copies[target.index()];
                suits = agree(&copy.winners, &winners);
                if suits || copy.next == first {
                    break;
                }
                target = copy.next;
            }
        }
        if !suits {
            target = self.add_copy(target, budget)?;
        }
        self.copies[from.index()].targets[transition] = target;
        Ok(self.copies[target.index()].merge(arriving, winners).then_some(target))
    }

    /// The lookaheads that a transition hands to the kernel of `original`, as far as they matter.
    fn arriving(
        &self,
        from: StateId,
        original: StateId,
        budget: &mut Budget,
    ) -> Result<Vec<TokenSet>, Exhausted> {
        let kernel = self.flow.automaton.kernel(original).iter();
        let StateCopy { original: source, lookaheads, .. } = &self.copies[from.index()];
        let known = lookaheads.as_deref().unwrap_or_default();
        let handed = kernel.map(|item| self.flow.lookaheads(*source, ItemId(item.0 - 1), known));
        let mut paid = |tokens: TokenSet| budget.spend(tokens.weight()).map(|()| tokens);
        if self.distinction == Distinction::Lookaheads {
            return handed.map(paid).collect();
        }
        let watched = self.watched[original.index()].iter();
        watched.zip(handed).map(|(watched, tokens)| paid(watched.intersection(&tokens))).collect()
    }

    /// Adds a state that nothing has entered, behind `model` in its ring.
    fn add_copy(&mut self, model: StateId, budget: &mut Budget) -> Result<StateId, Exhausted> {
        let id = StateId::new(self.copies.len());
        let StateCopy { original, targets, next, .. } = &mut self.copies[model.index()];
        let (original, targets, next) = (*original, targets.clone(), std::mem::replace(next, id));
        budget.spend(Budget::NODE + self.flow.automaton.goto_sizes(self.flow.grammar, original))?;
        self.copies.push(StateCopy {
            original,
            lookaheads: None,
            winners: Vec::new(),
            targets,
            next,
        });
        Ok(id)
    }
}

impl StateCopy {
    /// Whether the state had lookaheads, and now has more.
    fn merge(&mut self, arriving: Vec<TokenSet>, winners: Vec<Option<Winner>>) -> bool {
        let Some(known) = &mut self.lookaheads else {
            (self.lookaheads, self.winners) = (Some(arriving), winners);
            return false;
        };
        let grows = known.iter().zip(&arriving).any(|(known, new)| !new.is_subset(known));
        known.iter_mut().zip(&arriving).for_each(|(known, new)| known.union_with(new));
        self.winners.iter_mut().zip(winners).for_each(|(known, new)| *known = known.or(new));
        grows
    }
}

/// A stack on which a token is an error can share any move on it, as that only delays the error.
fn agree(first: &[Option<Winner>], second: &[Option<Winner>]) -> bool {
    first.iter().zip(second).all(|(a, b)| a.is_none() || b.is_none() || a == b)
}

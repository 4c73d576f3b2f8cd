//! The automata in which Bison counts conflicts. Each is built only when a count is asked for.

use crate::analyse::{self, Analysis, Automaton, Distinction, Lalr, MAX_STATES};
use crate::grammar::{Associativity, Grammar, LrType, Settings};
use std::borrow::Cow;
use std::cell::OnceCell;

pub struct BisonCounts<'a> {
    grammar: &'a Grammar,
    settings: &'a Settings,
    analysis: &'a Analysis,
    lalr: OnceCell<Option<Cow<'a, Lalr>>>,
    of_type: OnceCell<Option<Option<Lalr>>>,
}

impl<'a> BisonCounts<'a> {
    pub fn new(grammar: &'a Grammar, settings: &'a Settings, analysis: &'a Analysis) -> Self {
        Self { grammar, settings, analysis, lalr: OnceCell::new(), of_type: OnceCell::new() }
    }

    /// That of LALR(1), unless it is past the limits.
    pub fn lalr(&self) -> Option<&Lalr> {
        let Self { grammar, settings, analysis, .. } = *self;
        let build = || {
            let most = match &analysis.lalr {
                Some(lalr) if !lalr.is_lr1 => return Some(Cow::Borrowed(lalr)),
                Some(_) => MAX_STATES,
                None => analyse::automatic_state_limit(grammar),
            };
            let automaton = Automaton::build(grammar, most)?;
            Lalr::within_limit(grammar, settings, &analysis.sets, automaton).map(Cow::Owned)
        };
        self.lalr.get_or_init(build).as_deref()
    }

    /// Why Bison might count more than [`Self::of_type`] has. Its split automata depart from their
    /// definitions in these cases.
    pub fn doubt(&self) -> Option<&'static str> {
        let Self { grammar, settings, .. } = *self;
        let can_tie = |token| {
            grammar
                .symbol(token)
                .precedence
                .is_some_and(|it| it.associativity == Associativity::None)
        };
        let has_ties = |lalr: &Lalr| {
            let mut tied = lalr.states.iter().filter(|it| it.conflicts != Default::default());
            tied.any(|state| state.disputed().iter().any(can_tie))
        };
        match (settings.lr_type, self.of_type()) {
            (LrType::Lalr, _) => None,
            (_, None) => Some("its automaton is too large to build"),
            _ if !grammar.dropped.rules.is_empty() => Some("the grammar has useless rules"),
            (LrType::Ielr, Some(lalr)) if has_ties(lalr) => Some("`%precedence` leaves a tie"),
            _ => None,
        }
    }

    /// The one that `lr.type` names, unless it is past the limits.
    pub fn of_type(&self) -> Option<&Lalr> {
        let Self { grammar, settings, analysis, .. } = *self;
        let distinction = match (settings.lr_type, &analysis.lalr) {
            (LrType::Lalr, _) => return self.lalr(),
            (LrType::Ielr, Some(parser)) if parser.is_lr1 => return Some(parser),
            (LrType::Ielr, _) => Distinction::Moves,
            (LrType::Canonical, _) => Distinction::Lookaheads,
        };
        let lalr = self.lalr()?;
        let split = || analyse::split_states(grammar, settings, &analysis.sets, lalr, distinction);
        Some(self.of_type.get_or_init(|| split().ok()).as_ref()?.as_ref().unwrap_or(lalr))
    }
}

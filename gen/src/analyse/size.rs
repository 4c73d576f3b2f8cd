//! The bytes that sets of tokens would take, worked out before any of them is made. Their number
//! times their width can be far more than the size of the grammar.

use super::digraph::Union;
use super::sets::first_and_follow;
use super::{Automaton, Lalr, Sets, Settlement, TokenSet};
use crate::diagnostics::Diagnostic;
use crate::grammar::{Grammar, SymbolId};

/// The most bytes of all FIRST and FOLLOW sets.
pub const MAX_SET_BYTES: usize = 256 << 20;
/// The most bytes of an automaton's lookaheads, and likewise of the list of its conflicts.
pub const MAX_LOOKAHEAD_BYTES: usize = 384 << 20;

/// The lowest and the highest member of a set, which are all that its size depends on.
#[derive(Clone, Copy, Default)]
struct Extent(Option<(SymbolId, SymbolId)>);

impl Union for Extent {
    fn unite(&mut self, other: &Self) {
        let both = self.0.zip(other.0).map(|(a, b)| (a.0.min(b.0), a.1.max(b.1)));
        self.0 = both.or(self.0).or(other.0);
    }
}

impl Extent {
    fn of(member: SymbolId) -> Self {
        Self(Some((member, member)))
    }

    fn bytes(self) -> usize {
        self.0.map_or(0, |(low, high)| TokenSet::bytes_from(low, high))
    }
}

/// The error for a grammar that is past [`MAX_SET_BYTES`].
pub fn check_set_bytes(grammar: &Grammar) -> Result<(), Diagnostic> {
    let bytes = || {
        let (first, follow) =
            first_and_follow(grammar, &super::sets::nullable(grammar), Extent::of);
        first.into_iter().chain(follow).map(Extent::bytes).fold(0, usize::saturating_add)
    };
    if widest(grammar).saturating_mul(2 * grammar.symbol_count()) <= MAX_SET_BYTES
        || bytes() <= MAX_SET_BYTES
    {
        return Ok(());
    }
    let limit = MAX_SET_BYTES >> 20;
    let message = format!("the FIRST and FOLLOW sets take more than the limit of {limit} MiB");
    let error = Diagnostic::error(grammar.symbol(grammar.start()).span, message);
    Err(error
        .note("each has a bit for every token from its first to its last, as they are declared"))
}

fn widest(grammar: &Grammar) -> usize {
    TokenSet::bytes_from(SymbolId::END, SymbolId::new(grammar.token_count()))
}

/// No fewer than [`Lalr::new`] takes for what grows with the number of tokens or the length of rules.
pub fn lookahead_bytes(grammar: &Grammar, sets: &Sets, automaton: &Automaton) -> usize {
    /// A pair in the relation *includes*, with its copies.
    const EDGE: usize = 24;
    let of_goto = |symbol: SymbolId| {
        let bodies =
            grammar.alternatives(symbol).iter().map(|&it| grammar.rule(it).rhs.iter().rev());
        let edges = bodies.map(|rhs| {
            let vanishing = rhs.clone().take_while(|&&it| sets.is_nullable(it)).count();
            rhs.take(vanishing + 1).filter(|&&it| !grammar.is_token(it)).count()
        });
        sets.follow(symbol).bytes() + EDGE * edges.sum::<usize>()
    };
    let of_gotos = Vec::from_iter(grammar.symbol_ids().map(of_goto));
    let of_state = |state| {
        let (shifts, gotos) = (automaton.shifts(state), automaton.gotos(state));
        let shifted = shifts.first().zip(shifts.last()).map(|(a, b)| (a.symbol, b.symbol));
        let reads_on = gotos.iter().any(|it| sets.is_nullable(it.symbol));
        let read = if reads_on { widest(grammar) } else { Extent(shifted).bytes() };
        let reductions = automaton.reductions(state).iter();
        let ranked =
            reductions.clone().filter(|&&it| grammar.rule_precedence(it).is_some()).count();
        let rivals = shifts.iter().filter(|it| grammar.symbol(it.symbol).precedence.is_some());
        let settlements = if ranked == 0 { 0 } else { ranked.saturating_mul(rivals.count()) };
        // A reduction has its lookaheads, and those of them that it keeps and is chosen on.
        (reductions.map(|&it| 3 * sets.follow(grammar.rule(it).lhs).bytes()))
            .chain(gotos.iter().map(|it| of_gotos[it.symbol.index()]))
            .chain([2 * read, settlements.saturating_mul(size_of::<Settlement>())])
            .fold(0, usize::saturating_add)
    };
    automaton.state_ids().map(of_state).fold(0, usize::saturating_add)
}

/// About what it takes to list the conflicts. A reduction is listed with several of its rivals.
pub fn conflict_bytes(Lalr { conflicts, .. }: &Lalr) -> usize {
    conflicts
        .shift_reduce
        .saturating_add(conflicts.reduce_reduce.saturating_mul(8))
        .saturating_mul(48)
}

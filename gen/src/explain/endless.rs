//! Input on which the parser reduces for ever, because of the way in which a conflict is settled.

use super::Move;
use super::recursion::{self, Recursion};
use super::search::{Budget, Exhausted, Index, Judge, Shortest, Witness};
use crate::analyse::{Action, Analysis, Lalr, analyse_grammar};
use crate::grammar::{Engine, Grammar, RuleId, Settings, StateId, SymbolId};
use rustc_hash::FxHashSet;
use std::collections::{BTreeMap, VecDeque};

const BUDGET: usize = 20_000_000;
/// Of the stacks that agree in so many states on top, one is followed.
const TOP: usize = 4;

/// For each set of rules that the parser goes round, an input on which it does.
pub type Loops = BTreeMap<Vec<RuleId>, Witness>;

pub fn find(grammar: &Grammar, settings: &Settings, analysis: &Analysis) -> Loops {
    let (sets, mut loops) = (&analysis.sets, Loops::new());
    if recursion::cycle(grammar, sets).is_none() && !sets.hides_left_recursion(grammar) {
        return loops;
    }
    let own = analysis.lalr.as_ref().filter(|it| it.is_lr1 || settings.lookahead.is_none());
    let (lookahead, engine) = (Some(1), Engine::Auto);
    let one_token = Settings { lookahead, unbounded_lookahead: false, engine, ..settings.clone() };
    let stand_in = own.is_none().then(|| analyse_grammar(grammar, &one_token).lalr).flatten();
    if let Some(lalr) = own.or(stand_in.as_ref().filter(|it| it.is_lr1)) {
        let (stands_in, reads_on_at_ties) = (own.is_none(), settings.unbounded_lookahead);
        let parser = Parser { grammar, lalr, stands_in, reads_on_at_ties };
        _ = search(&Index::new(grammar, sets), parser, &mut loops, &mut Budget::new(BUDGET));
    }
    loops
}

/// Runs the parser breadth first, from a shortest input for each state, until it has gone round each
/// possible loop.
fn search(
    index: &Index,
    parser: Parser,
    loops: &mut Loops,
    budget: &mut Budget,
) -> Result<(), Exhausted> {
    let Parser { grammar, lalr, stands_in, .. } = parser;
    let mut sought = possible_loops(index, parser, budget)?;
    if sought.is_empty() {
        return Ok(());
    }
    let judge = Judge::new(index, Some(lalr));
    let (mut pending, mut seen) = (first_runs(&judge, parser, budget)?, FxHashSet::default());
    while let Some((input, stack)) = pending.pop_front().filter(|_| !sought.is_empty()) {
        for token in readable_tokens(grammar) {
            budget.spend(stack.len() / 4)?;
            let mut stack = stack.clone();
            match parser.feed(&mut stack, token, budget)? {
                End::Shifted if seen.insert(stack[stack.len().saturating_sub(TOP)..].to_vec()) => {
                    budget.spend(2 * Budget::NODE)?;
                    pending.push_back(([&input[..], &[token]].concat(), stack));
                }
                End::Loop { next, rules } if sought.contains(&rules) => {
                    let symbol = |&state| lalr.automaton.accessing_symbol(grammar, state);
                    let symbols: Vec<_> = stack.iter().filter_map(symbol).collect();
                    let stack = judge.stack(&symbols, budget)?;
                    if !stands_in || stack.parse(Move::Reduce(next), &[token], budget)?.is_some() {
                        sought.remove(&rules);
                        let example = Witness { prefix: input.clone(), lookahead: vec![token] };
                        loops.insert(rules, example);
                    }
                }
                _ => {}
            }
        }
    }
    Ok(())
}

/// The loops that the tables hold, whether or not an input leads there. Each passes through a goto
/// below which it never looks, and whose symbol vanishes or derives itself.
fn possible_loops(
    index: &Index,
    parser: Parser,
    budget: &mut Budget,
) -> Result<FxHashSet<Vec<RuleId>>, Exhausted> {
    let (Parser { grammar, lalr, .. }, sets) = (parser, index.sets);
    let (bare, mut loops) = (Recursion::bare(grammar, sets), FxHashSet::default());
    for state in lalr.automaton.state_ids() {
        let gotos = lalr.automaton.gotos(state).iter();
        for goto in gotos.filter(|it| sets.is_nullable(it.symbol) || bare.leads_to_cycle(it.symbol))
        {
            for token in readable_tokens(grammar) {
                let end = parser.feed(&mut vec![state, goto.target], token, budget)?;
                if let End::Loop { rules, .. } = end {
                    loops.insert(rules);
                }
            }
        }
    }
    Ok(loops)
}

/// An input, and the parser's stack after it.
type Run = (Vec<SymbolId>, Vec<StateId>);

/// The shortest text of each state's shortest stack, if the parser reads it.
fn first_runs(
    judge: &Judge,
    parser: Parser,
    budget: &mut Budget,
) -> Result<VecDeque<Run>, Exhausted> {
    let (grammar, shortest, exact) =
        (judge.index.grammar, Shortest::new(judge.index.grammar), judge.exact()?);
    let mut runs = VecDeque::new();
    'states: for &state in exact.states.reached() {
        let symbols = exact.states.shortest_prefix(grammar, state);
        budget.spend(Budget::NODE + symbols.len())?;
        let input = shortest.text(grammar, &symbols);
        let Some(input) = input.filter(|it| it.iter().all(|&it| it > SymbolId::UNDEFINED)) else {
            continue;
        };
        let mut stack = vec![StateId(0)];
        for &token in &input {
            let End::Shifted = parser.feed(&mut stack, token, budget)? else {
                continue 'states;
            };
        }
        runs.push_back((input, stack));
    }
    Ok(runs)
}

fn readable_tokens(grammar: &Grammar) -> impl Iterator<Item = SymbolId> {
    grammar.tokens().filter(|it| ![SymbolId::ERROR, SymbolId::UNDEFINED].contains(it))
}

enum End {
    Shifted,
    /// It accepts, meets an error, reads on, or needs more of the stack than it was given.
    Stopped,
    /// The rules of one round in their own order, and the one that comes next.
    Loop {
        next: RuleId,
        rules: Vec<RuleId>,
    },
}

#[derive(Clone, Copy)]
struct Parser<'a> {
    grammar: &'a Grammar,
    lalr: &'a Lalr,
    /// The real one searches. It is sure to make these moves if some sentence goes on from them.
    stands_in: bool,
    /// The real one has unbounded lookahead, and so takes no move at a tie that leads nowhere.
    reads_on_at_ties: bool,
}

impl Parser<'_> {
    /// Makes all moves on one token. They repeat once a state is pushed that was pushed before, either
    /// onto the same entry or into one that is still there.
    fn feed(
        self,
        stack: &mut Vec<StateId>,
        token: SymbolId,
        budget: &mut Budget,
    ) -> Result<End, Exhausted> {
        let (Self { grammar, lalr, .. }, mut rules) = (self, Vec::new());
        // Each state with its place and the number of reductions up to it, while the entry below lasts.
        let mut pushed: Vec<(StateId, usize, usize)> = Vec::new();
        loop {
            budget.spend(4 + pushed.len())?;
            let top = stack[stack.len() - 1];
            let rule = match lalr.action(top, token) {
                _ if self.reads_on_at_ties && lalr.state(top).is_tied(token) => {
                    return Ok(End::Stopped);
                }
                Action::Reduce(RuleId::ACCEPT) | Action::Error => return Ok(End::Stopped),
                Action::Reduce(rule) => rule,
                Action::Shift(target) => {
                    stack.push(target);
                    return Ok(End::Shifted);
                }
            };
            rules.push(rule);
            let place = stack.len().saturating_sub(grammar.rule(rule).rhs.len());
            if place == 0 {
                return Ok(End::Stopped);
            }
            stack.truncate(place);
            let target = lalr.automaton.successor(stack[place - 1], grammar.rule(rule).lhs);
            let target = target.expect("the state that predicted a rule has its goto");
            stack.push(target);
            pushed.retain(|it| it.1 <= place);
            if let Some(earlier) = pushed.iter().find(|it| it.0 == target && stack[it.1] == target)
            {
                let mut rules = rules.split_off(earlier.2);
                let next = rules[0];
                rules.sort_unstable();
                rules.dedup();
                return Ok(End::Loop { next, rules });
            }
            pushed.push((target, place, rules.len()));
        }
    }
}

//! `bogenlr diff`: prints short cases on which two parsers differ.
//!
//! Whether two grammars have one language cannot be decided, so this is a search. [`candidates`]
//! writes sentences of either parser, most of them where the grammars' texts differ, and [`compare`]
//! runs each on both. Of the cases that seem to have one cause, the shortest is kept.

mod candidates;
mod compare;
mod grouping;

use super::{Subject, load};
use crate::analyse::Budget;
use crate::explain::counted;
use crate::files::{print, print_error};
use crate::grammar::SymbolId;
use crate::workbench::command_line::{CommandLine, ENGINE, HELP, LOOKAHEAD, START, Takes};
use crate::workbench::{Failure, Status, Subcommand};
use compare::{Cause, Pair, Side, Sign};
use rustc_hash::FxHashSet;
use std::collections::BTreeMap;

pub const SUBCOMMAND: Subcommand = Subcommand {
    name: "diff",
    help: include_str!("../../help/diff.txt"),
    flags: &[
        HELP,
        LOOKAHEAD,
        ENGINE,
        START,
        ("count", None, Takes::Value),
        ("seed", None, Takes::Value),
    ],
    operands: &["OLD", "NEW"],
    optional_operands: 0,
    run,
};

const DEFAULT_COUNT: u64 = 20;
/// For the sentences of each parser, and for shortening the cases. A unit is about one move.
const BUDGET: usize = 6_000_000;
/// The most neighbouring words that are taken out of a case at once.
const LONGEST_CUT: usize = 8;

/// Input in the tokens of one side.
type Case = (Side, Vec<SymbolId>);

fn run(line: &CommandLine) -> Result<Status, Failure> {
    let count = line.number("count", 1..=1_000_000)?.unwrap_or(DEFAULT_COUNT) as usize;
    let seed = line.number("seed", 0..=u64::MAX)?.unwrap_or(1);
    let loaded = [load(line, &line.operands[0])?, load(line, &line.operands[1])?];
    let pair = Pair::new([Subject::new(&loaded[0])?, Subject::new(&loaded[1])?]);
    let (found, tried) = search(&pair, seed);

    let (mut budget, mut causes) = (Budget::new(BUDGET), FxHashSet::default());
    let mut cases = in_turns(found).into_iter();
    let mut shown = Vec::new();
    for (sign, case) in cases.by_ref() {
        let (side, tokens) = shorten(&pair, sign, case, &mut budget);
        shown.extend(pair.verify(side, &tokens).filter(|it| causes.insert(it.cause)));
        if shown.len() == count {
            break;
        }
    }
    shown.sort_by_key(|it| (it.cause.sign, it.length));
    for difference in &shown {
        print(&difference.case)?;
        print_error(&difference.groupings);
    }
    let result = match (shown.len(), cases.len()) {
        (0, _) => "found no difference, which does not prove that there is none".into(),
        (_, 0) => "found these differences, and there may be others".into(),
        (_, more) => format!("found these differences and up to {more} more; --count shows them"),
    };
    print_error(&format!("bogenlr diff: a search of {} {result}\n", counted(tried, "input")));
    Ok(if shown.is_empty() { Status::Success } else { Status::Negative })
}

/// The shortest case for each cause, and how many inputs were tried.
fn search(pair: &Pair, seed: u64) -> (BTreeMap<Cause, Case>, usize) {
    let (mut found, mut tried) = (BTreeMap::<Cause, Case>::new(), 0);
    let states = Side::BOTH.map(|side| pair.subject(side).states());
    for side in Side::BOTH {
        let (mut budget, mut seen) = (Budget::new(BUDGET), FxHashSet::default());
        let states = states.each_ref().map(|it| it.as_deref());
        // The end of the budget is the end of the search.
        let _ = candidates::propose(pair, side, states, seed, &mut |tokens| {
            budget.spend(1 + tokens.len())?;
            if seen.insert(tokens.to_vec()) {
                tried += 1;
                if let Some(cause) = pair.compare(side, tokens, &mut budget)?
                    && found.get(&cause).is_none_or(|(_, known)| tokens.len() < known.len())
                {
                    found.insert(cause, (side, tokens.to_vec()));
                }
            }
            Ok(())
        });
    }
    (found, tried)
}

/// The shortest first, with the signs taking turns, so that one does not crowd out the others.
fn in_turns(found: BTreeMap<Cause, Case>) -> Vec<(Sign, Case)> {
    let mut cases: Vec<_> = found.into_iter().map(|(cause, case)| (cause.sign, case)).collect();
    cases.sort_by_key(|(_, (_, tokens))| tokens.len());
    let mut turns = BTreeMap::<Sign, usize>::new();
    let mut take_turn = |sign| *turns.entry(sign).and_modify(|turn| *turn += 1).or_default();
    let mut cases: Vec<_> = cases.into_iter().map(|case| (take_turn(case.0), case)).collect();
    cases.sort_by_key(|&(turn, _)| turn);
    cases.into_iter().map(|(_, case)| case).collect()
}

/// Takes out words for as long as the parsers differ in the same way.
fn shorten(pair: &Pair, sign: Sign, (side, mut tokens): Case, budget: &mut Budget) -> Case {
    'shorter: loop {
        for cut in (1..=LONGEST_CUT.min(tokens.len())).rev() {
            for start in 0..=tokens.len() - cut {
                let shorter = [&tokens[..start], &tokens[start + cut..]].concat();
                match pair.compare(side, &shorter, budget) {
                    Ok(Some(cause)) if cause.sign == sign => {
                        tokens = shorter;
                        continue 'shorter;
                    }
                    Ok(_) => {}
                    Err(_) => return (side, tokens),
                }
            }
        }
        return (side, tokens);
    }
}

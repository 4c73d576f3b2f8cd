//! The syntax tree of a derivation, as the runtime builds it for the C API. So every method shows
//! the same tree: lists are flat, and children have their labels.

use crate::grammar::{Grammar, RuleId};
use crate::tables::Supplement;
use crate::workbench::Failure;
use crate::workbench::methods::Tree;
use crate::workbench::methods::repair::{Edit, Repair};
use bogenfix::{EditKind, Mend, Node, format};

/// What the repairs have done to each token that the tree has a leaf for, up to the last edit.
fn mends(repairs: &[Repair]) -> Vec<(Mend, u32)> {
    let (mut mends, mut passed) = (Vec::new(), 0);
    for &Edit { kind, symbol, position } in repairs.iter().flatten() {
        mends.extend((passed..position).map(|_| (Mend::Nothing, 0)));
        let made: &[Mend] = match kind {
            EditKind::Insert => &[Mend::Inserted],
            EditKind::Delete => &[Mend::Skipped],
            EditKind::Replace => &[Mend::Replaced],
            EditKind::Swap => &[Mend::Advanced, Mend::Delayed],
        };
        mends.extend(made.iter().map(|&mend| (mend, symbol.0)));
        passed = position + made.iter().map(|mend| mend.width() as usize).sum::<usize>();
    }
    mends
}

/// `tree` derives the input as `repairs` have left it.
pub fn of(
    grammar: &Grammar,
    tree: &Tree,
    repairs: &[Repair],
    with_chains: bool,
) -> Result<Vec<Node>, Failure> {
    let token_count = grammar.token_count() as u32;
    let (mut log, mut mends) = (Vec::new(), mends(repairs).into_iter());
    // The rules that are being walked, each with how many of its symbols are done.
    let mut rules = tree.0.iter().copied();
    let mut open: Vec<(RuleId, usize)> = rules.next().map(|rule| (rule, 0)).into_iter().collect();
    while let Some((id, done)) = open.pop() {
        let rule = grammar.rule(id);
        let Some(&symbol) = rule.rhs.get(done) else {
            log.extend((with_chains || !rule.origin.is_chain).then_some(token_count + id.0));
            continue;
        };
        open.push((id, done + 1));
        if !grammar.is_token(symbol) {
            open.extend(rules.next().map(|rule| (rule, 0)));
            continue;
        }
        loop {
            match mends.next().unwrap_or_default() {
                (Mend::Skipped, skipped) => log.push(Mend::Skipped.record(skipped)),
                (mend, _) => break log.push(mend.record(symbol.0)),
            }
        }
    }
    log.extend(mends.map(|(mend, skipped)| mend.record(skipped)));
    let supplement = Supplement::for_trees(grammar);
    let supplement = supplement.view(format::Extension::default());
    let tables = format::Tables { token_count, ..Default::default() }.supplemented(&supplement);
    bogenfix::tree_of_log(&tables, &log, with_chains).map_err(|error| error.to_string())
}

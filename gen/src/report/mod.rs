//! The text report and the DOT graph of an analysis.

use crate::analyse::Analysis;
use crate::explain::Verdict;
use crate::grammar::Specification;

/// What `--report` asks for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ReportParts {
    /// `states`, or `-v`.
    pub states: bool,
    /// `itemsets`: the items that a kernel predicts.
    pub itemsets: bool,
    /// `lookaheads`
    pub lookaheads: bool,
    /// `solved`: the conflicts that precedence settled.
    pub solved: bool,
    /// `counterexamples` or `cex`
    pub counterexamples: bool,
    /// `-r` without a list: all items, and the FIRST_k sets.
    pub sets: bool,
}

pub fn text(specification: &Specification, _: &Analysis, _: &Verdict, _: &ReportParts) -> String {
    let grammar = &specification.grammar;
    grammar.rule_ids().map(|rule| format!("{:5} {}\n", rule.0, grammar.rule_text(rule))).collect()
}

pub fn graph(_: &Specification, analysis: &Analysis) -> String {
    let mut text = String::from("digraph automaton {\n");
    if let Some(lalr) = &analysis.lalr {
        for state in lalr.automaton.state_ids() {
            for step in lalr.automaton.transitions(state) {
                text += &format!("  {} -> {}\n", state.0, step.target.0);
            }
        }
    }
    text + "}\n"
}

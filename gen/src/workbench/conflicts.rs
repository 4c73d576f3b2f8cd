//! Asks the generator's own analysis which conflicts a grammar has.

use crate::analyse::{Analysis, analyse};
use crate::diagnostics::Diagnostics;
use crate::explain::explain;
use crate::grammar::Specification;

/// The number of conflicts that the parser for these settings settles by yacc's default rule.
pub fn remaining(specification: &Specification, analysis: &Analysis) -> usize {
    let verdict = explain(specification, analysis, &mut Diagnostics::default());
    verdict.remaining.shift_reduce + verdict.remaining.reduce_reduce
}

pub fn at_lookahead(specification: &Specification, k: u32) -> usize {
    let mut specification = specification.clone();
    specification.settings.lookahead = Some(k);
    remaining(&specification, &analyse(&specification))
}

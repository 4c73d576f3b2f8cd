//! Which conflicts are real, and why.

use crate::analyse::{Analysis, ConflictCounts};
use crate::diagnostics::{Category, Diagnostic, Diagnostics};
use crate::grammar::{Engine, RuleId, Specification};

#[derive(Clone, Debug, Default)]
pub struct Verdict {
    /// The conflicts that the parser settles by yacc's default rule.
    pub remaining: ConflictCounts,
}

pub fn explain(
    specification: &Specification,
    analysis: &Analysis,
    diagnostics: &mut Diagnostics,
) -> Verdict {
    let Specification { grammar, settings, .. } = specification;
    let span = grammar.rule(RuleId(1)).span;
    let Some(lalr) = &analysis.lalr else {
        if settings.engine == Engine::Table {
            diagnostics.push(Diagnostic::error(span, "the automaton is too large for a table"));
        }
        return Verdict::default();
    };
    let remaining = lalr.conflicts;
    for (kind, category, found, expected) in [
        (
            "shift/reduce",
            Category::ConflictsSr,
            remaining.shift_reduce,
            settings.expect_shift_reduce,
        ),
        (
            "reduce/reduce",
            Category::ConflictsRr,
            remaining.reduce_reduce,
            settings.expect_reduce_reduce,
        ),
    ] {
        if found != expected.map_or(0, |it| it.count) {
            diagnostics.push(Diagnostic::warning(
                category,
                span,
                format!("{found} {kind} conflicts"),
            ));
        }
    }
    Verdict { remaining }
}

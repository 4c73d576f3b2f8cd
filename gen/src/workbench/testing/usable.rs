//! The rules as the user wrote them, and which of them some sentence can use.

use super::Subject;
use super::writer::{Action, Network, StepId, Writer};
use crate::grammar::{Grammar, RuleId};
use crate::workbench::symbols::own_rules;

/// For each rule, the steps that reduce by it in some sentence, each after the length of the
/// shortest such sentence, and in that order.
pub struct Reductions(Vec<Vec<(u32, StepId)>>);

impl Reductions {
    pub fn new(grammar: &Grammar, writer: &Writer) -> Self {
        let mut lists = vec![Vec::new(); grammar.rule_count()];
        for id in writer.network.steps().iter() {
            let step = writer.network.step(id);
            if let Action::Reduce { .. } = step.action {
                lists[step.rule.index()].extend(writer.length(id).map(|length| (length, id)));
            }
        }
        lists.iter_mut().for_each(|list| list.sort_unstable());
        Self(lists)
    }

    pub fn of(&self, rule: RuleId) -> &[(u32, StepId)] {
        &self.0[rule.index()]
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Standing {
    Used,
    /// No sentence so far has used it, and nothing shows that none can.
    Unused,
    /// Every sentence that could use it is rejected or parsed in another way.
    Overruled,
    /// It holds `error`, or stands only where `error` does.
    ForRecovery,
}

/// Each alternative of the grammar file, as the first rule that was made of it. Mid-rule actions
/// and what operators stand for are not among them.
pub struct Standings(Vec<(RuleId, Standing)>);

impl Standings {
    /// `is_used` has an entry for each rule.
    pub fn new(
        grammar: &Grammar,
        writer: &Writer,
        reductions: &Reductions,
        is_used: &[bool],
    ) -> Self {
        let of_grammar = Writer::new(Network::new(grammar, None, false));
        let derivable = Reductions::new(grammar, &of_grammar);
        let mut best: Vec<Option<(RuleId, Standing)>> = vec![None; grammar.first_variants().len()];
        for id in own_rules(grammar) {
            let rule = grammar.rule(id);
            let Some(number) = rule.origin.number.filter(|_| !grammar.symbol(rule.lhs).is_midrule)
            else {
                continue;
            };
            let standing = if is_used[id.index()] {
                Standing::Used
            } else if of_grammar.is_complete() && derivable.of(id).is_empty() {
                Standing::ForRecovery
            } else if writer.is_complete() && reductions.of(id).is_empty() {
                Standing::Overruled
            } else {
                Standing::Unused
            };
            let (_, so_far) = best[number as usize].get_or_insert((id, standing));
            *so_far = standing.min(*so_far);
        }
        Self(best.into_iter().flatten().collect())
    }

    pub fn count(&self, standing: Standing) -> usize {
        self.0.iter().filter(|it| it.1 == standing).count()
    }

    /// A line for each rule of this standing.
    pub fn list(&self, subject: &Subject, standing: Standing, remark: &str) -> String {
        let line = |&(rule, _): &(RuleId, Standing)| {
            let place = subject.source.place(subject.grammar.rule(rule).span.start);
            format!("{place}: {remark}: {}\n", subject.grammar.written_text(rule))
        };
        self.0.iter().filter(|it| it.1 == standing).map(line).collect()
    }
}

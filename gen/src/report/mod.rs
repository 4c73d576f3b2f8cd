//! The text report and the DOT graph of an analysis.

mod dot;
mod grammar;
mod moves;
mod states;
mod text;

pub use dot::graph;
pub(crate) use text::{Text, TooLong};

use crate::analyse::Analysis;
use crate::explain::{self, Kind, Verdict, counted};
use crate::grammar::{Grammar, ItemId, Specification};
use moves::Numbering;
use std::collections::BTreeMap;
use std::fmt::{self, Write};

/// What `--report` asks for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ReportParts {
    /// `states`, or `-v`.
    pub states: bool,
    /// `itemsets`: the items that a kernel predicts.
    pub itemsets: bool,
    /// `lookaheads`: those of complete items also in states without a conflict.
    pub lookaheads: bool,
    /// `solved`: why precedence settled each conflict as it did.
    pub solved: bool,
    /// `counterexamples` or `cex`
    pub counterexamples: bool,
    /// `-r` without a list: all items, and the FIRST_k sets.
    pub sets: bool,
}

pub fn text(
    specification: &Specification,
    analysis: &Analysis,
    verdict: &Verdict,
    parts: &ReportParts,
) -> String {
    let Specification { grammar, settings, .. } = specification;
    let numbering = analysis.lalr.as_ref().map(|lalr| Numbering::new(lalr, settings));
    let made_up_for = verdict.is_postponed.then(|| explain::verdict(specification, analysis));
    let verdict = made_up_for.as_ref().unwrap_or(verdict);
    let mut report = Report {
        out: Text::default(),
        grammar,
        analysis,
        verdict,
        parts,
        numbering: numbering.as_ref(),
    };
    let end = report.write().err().map(|_| format!("\n\nThe report ends here, as {TooLong}.\n"));
    report.out.into_string() + &end.unwrap_or_default()
}

struct Report<'a> {
    out: Text,
    grammar: &'a Grammar,
    analysis: &'a Analysis,
    verdict: &'a Verdict,
    parts: &'a ReportParts,
    /// Of the table engine's states.
    numbering: Option<&'a Numbering>,
}

impl Report<'_> {
    fn write(&mut self) -> fmt::Result {
        self.summary()?;
        self.conflicts_by_state()?;
        self.conflicts()?;
        self.useless()?;
        self.rules()?;
        self.symbols()?;
        if self.parts.sets || self.numbering.is_none() {
            self.items()?;
        }
        if self.parts.sets {
            self.first_sets()?;
        }
        match self.analysis.lalr.as_ref().zip(self.numbering) {
            Some((lalr, numbering)) => self.states(lalr, numbering),
            None => self.item_graph(),
        }
    }

    fn summary(&mut self) -> fmt::Result {
        let grammar = self.grammar;
        let method = self.verdict.method();
        let engine = match self.numbering {
            Some(numbering) => format!("table engine, {}", counted(numbering.order.len(), "state")),
            None => "graph engine".into(),
        };
        writeln!(self.out, "{method} parser, {engine}")?;
        let sizes = [
            counted(grammar.token_count(), "token"),
            counted(grammar.nonterminal_count(), "nonterminal"),
            counted(grammar.rule_count(), "rule"),
            counted(grammar.item_count(), "item"),
        ];
        writeln!(self.out, "{}", sizes.join(", "))?;
        // Some builds stop if the word "conflict" is anywhere in the report.
        if self.verdict.is_clean() {
            return Ok(());
        }
        let counts = Kind::BOTH.map(|kind| {
            counted(kind.among(self.verdict.remaining), &format!("{} conflict", kind.name()))
        });
        let open = if self.verdict.is_decided() { "" } else { ", and some undecided" };
        writeln!(self.out, "{}{open}", counts.join(", "))
    }

    /// The lines that scripts count, spelt as Bison spells them.
    fn conflicts_by_state(&mut self) -> fmt::Result {
        let Some((lalr, numbering)) = self.analysis.lalr.as_ref().zip(self.numbering) else {
            return Ok(());
        };
        let mut gap = "\n\n";
        for (state, counts) in self.verdict.by_state(lalr) {
            let Some(number) = numbering.of(state) else { continue };
            let kinds = Kind::BOTH.into_iter().filter(|kind| kind.among(counts) > 0);
            let counts: Vec<_> =
                kinds.map(|kind| format!("{} {}", kind.among(counts), kind.name())).collect();
            writeln!(
                self.out,
                "{}State {number} conflicts: {}",
                std::mem::take(&mut gap),
                counts.join(", ")
            )?;
        }
        Ok(())
    }

    fn conflicts(&mut self) -> fmt::Result {
        let (grammar, verdict) = (self.grammar, self.verdict);
        for (title, conflicts, relation) in [
            ("Conflicts", &verdict.conflicts, "wins over"),
            ("Undecided conflicts", &verdict.undecided, "wins over"),
            ("Conflicts settled while parsing", &verdict.deferred, "or"),
        ] {
            let mut groups: BTreeMap<_, Vec<_>> = BTreeMap::new();
            for conflict in conflicts {
                let state = self.numbering.zip(conflict.state).and_then(|(it, id)| it.of(id));
                groups
                    .entry((state, conflict.rule, conflict.rival))
                    .or_default()
                    .push(conflict.token);
            }
            let lines = groups.into_iter().map(|((state, rule, rival), mut tokens)| {
                tokens.sort_unstable();
                tokens.dedup();
                let place = state.map_or(String::new(), |number| format!("state {number}: "));
                let tokens: Vec<_> = tokens.into_iter().map(|token| grammar.name(token)).collect();
                let winner = rival.rule().map_or("the shift".into(), |rule| {
                    format!("rule {}", grammar.rule_number(rule))
                });
                format!(
                    "{place}{} on {}: {winner} {relation} rule {}",
                    Kind::of(rival).name(),
                    tokens.join(", "),
                    grammar.rule_number(rule)
                )
            });
            self.section(title, lines)?;
        }
        let unchecked = verdict
            .unchecked
            .iter()
            .map(|&rule| format!("{} {}", grammar.rule_number(rule), grammar.rule_text(rule)));
        self.section("Rules not checked for conflicts", unchecked)?;

        if self.parts.counterexamples {
            let mut lines = Vec::new();
            for example in explain::counterexamples(grammar, self.analysis, verdict) {
                lines.extend((!lines.is_empty()).then(String::new));
                lines.push(example.message);
                let labels = example.labels.iter().map(|(_, label)| label);
                let details = labels.chain(&example.notes).chain(&example.help);
                lines.extend(details.flat_map(|text| text.lines()).map(|line| format!("  {line}")));
            }
            self.section("Counterexamples", lines)?;
        }
        Ok(())
    }

    /// A title with indented lines, or nothing if there are none.
    fn section(&mut self, title: &str, lines: impl IntoIterator<Item = String>) -> fmt::Result {
        let mut lines = lines.into_iter().peekable();
        if lines.peek().is_some() {
            writeln!(self.out, "\n\n{title}\n")?;
        }
        lines.try_for_each(|line| self.line(&line))
    }

    fn line(&mut self, line: &str) -> fmt::Result {
        writeln!(self.out, "{}{line}", if line.is_empty() { "" } else { "    " })
    }
}

/// `lhs: a • b c`. Far from the dot a long rule is cut short, as it is shown once for each symbol.
fn item_text(grammar: &Grammar, item: ItemId) -> String {
    const NEAR: usize = 40;
    let (head, rest) = (grammar.item_head(item), grammar.item_rest(item));
    let mut words = Vec::from_iter((head.len() > NEAR).then_some("..."));
    words
        .extend(head[head.len().saturating_sub(NEAR)..].iter().map(|&symbol| grammar.name(symbol)));
    words.push("•");
    words.extend(rest.iter().take(NEAR).map(|&symbol| grammar.name(symbol)));
    words.extend((rest.len() > NEAR).then_some("..."));
    format!("{}: {}", grammar.name(grammar.item_lhs(item)), words.join(" "))
}

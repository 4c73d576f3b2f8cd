//! The wording of conflicts.

use super::advice::{Advice, Derivation, Explanation};
use super::search::Step;
use super::{Move, Verdict};
use crate::analyse::ConflictCounts;
use crate::diagnostics::{Category, Diagnostic, Severity};
use crate::grammar::{Grammar, RuleId, SymbolId, limits};
use std::collections::{BTreeMap, BTreeSet};

/// Longer lists of tokens, rules and conflicts end with a count.
const MOST_LISTED: usize = 12;
const MOST_SHIFTS_SHOWN: usize = 3;
const MOST_STEPS_SHOWN: usize = 200;
/// Longer examples lose their middle.
const MOST_SYMBOLS_SHOWN: usize = 400;
const DEEPEST_INDENT: usize = 40;

/// Shift/reduce or reduce/reduce.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    ShiftReduce,
    ReduceReduce,
}

impl Kind {
    pub const BOTH: [Self; 2] = [Self::ShiftReduce, Self::ReduceReduce];

    pub fn of(rival: Move) -> Self {
        if rival == Move::Shift { Self::ShiftReduce } else { Self::ReduceReduce }
    }

    pub fn name(self) -> &'static str {
        self.pick("shift/reduce", "reduce/reduce")
    }

    pub fn category(self) -> Category {
        self.pick(Category::ConflictsSr, Category::ConflictsRr)
    }

    pub fn among(self, counts: ConflictCounts) -> usize {
        self.pick(counts.shift_reduce, counts.reduce_reduce)
    }

    pub fn pick<T>(self, shift_reduce: T, reduce_reduce: T) -> T {
        if self == Self::ShiftReduce { shift_reduce } else { reduce_reduce }
    }
}

/// `1 state`, `2 states`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// `k` is the lookahead of the parser that was asked for.
pub fn conflict(
    grammar: &Grammar,
    explanation: &Explanation,
    k: usize,
    severity: Severity,
) -> Diagnostic {
    let Explanation { rule, rival, tokens, other_tokens, examples, .. } = explanation;
    let span = |rule| grammar.rule(rule).span;
    let message = format!("{} conflict on {}", Kind::of(*rival).name(), listed(grammar, tokens));
    let mut diagnostic = Diagnostic::new(severity, span(*rule), message)
        .label(span(*rule), format!("reduce: {}", complete_item(grammar, *rule)));
    match *rival {
        Move::Reduce(rival) => {
            let label = format!("reduce (chosen): {}", complete_item(grammar, rival));
            diagnostic = diagnostic.label(span(rival), label);
        }
        Move::Shift => {
            for &item in explanation.shifting.iter().take(MOST_SHIFTS_SHOWN) {
                let label = format!("shift (chosen): {}", grammar.item_text(item));
                diagnostic = diagnostic.label(span(grammar.item_rule(item)), label);
            }
        }
    }
    for (example, choice) in examples.iter().zip(explanation.moves()) {
        let text = at_dot(grammar, &example.prefix, &example.lookahead);
        let purpose = if examples.len() == 1 {
            String::new()
        } else {
            format!(" to {}", action(grammar, choice))
        };
        diagnostic = diagnostic.note(format!("example{purpose}: {text}"));
    }
    let is_ambiguous = matches!(explanation.advice, Some(Advice::Ambiguous(_)));
    if let Some(Advice::Ambiguous(input)) = &explanation.advice {
        let input = if input.is_empty() { "%empty".into() } else { spelt(grammar, input) };
        diagnostic = diagnostic.note(format!("ambiguous: this input has two trees: {input}"));
    }
    if let [first, second] = &explanation.derivations[..] {
        let parts = if is_ambiguous {
            differing(&first.steps, &second.steps)
        } else {
            [&first.steps[..], &second.steps]
        };
        for ((derivation, steps), choice) in
            [first, second].into_iter().zip(parts).zip(explanation.moves())
        {
            diagnostic = diagnostic.note(derivation_text(grammar, choice, derivation, steps));
        }
    }
    if !other_tokens.is_empty() {
        diagnostic = diagnostic
            .note(format!("the same moves also conflict on {}", listed(grammar, other_tokens)));
    }
    match explanation.advice {
        Some(Advice::GoesAway(1)) => diagnostic.help("goes away with `-l 1`: only the merged states of LALR(1) cause it"),
        Some(Advice::GoesAway(enough)) => diagnostic.help(format!("goes away with `-l {enough}`")),
        Some(Advice::Ambiguous(_)) => diagnostic.help(Kind::of(*rival).pick(
            "no lookahead settles this; declare a precedence, change the rules, or accept the shift with %expect",
            "no lookahead settles this; change the rules so that only one of them fits",
        )),
        Some(Advice::Stays(tried)) if tried > k || tried == limits::LOOKAHEAD as usize => {
            diagnostic.help(format!("still there at `-l {tried}`"))
        }
        _ => diagnostic.note("the work budget ran out before more lookahead could be tried"),
    }
}

/// One warning for each pair of moves that the budget left open.
pub fn undecided(grammar: &Grammar, verdict: &Verdict) -> Vec<Diagnostic> {
    let k = verdict.lookahead.unwrap_or(1);
    let reassurance = "the parser is correct either way: it decides while parsing, and in a tie it shifts or takes the earlier rule";
    let mut pairs: BTreeMap<(RuleId, Move), BTreeSet<SymbolId>> = BTreeMap::new();
    for conflict in &verdict.undecided {
        pairs.entry((conflict.rule, conflict.rival)).or_default().insert(conflict.token);
    }
    let mut rules: BTreeSet<RuleId> = verdict.unchecked.iter().copied().collect();
    rules.extend(pairs.keys().skip(MOST_LISTED).map(|pair| pair.0));

    let mut warnings = Vec::new();
    for ((rule, rival), tokens) in pairs.into_iter().take(MOST_LISTED) {
        let (kind, tokens) = (Kind::of(rival).name(), listed(grammar, &Vec::from_iter(tokens)));
        let message = format!(
            "undecided: the work budget ran out on a possible {kind} conflict on {tokens} at `-l {k}`"
        );
        let mut warning =
            Diagnostic::warning(Category::Undecided, grammar.rule(rule).span, message);
        for rule in rival.rule().into_iter().chain([rule]) {
            warning = warning.label(
                grammar.rule(rule).span,
                format!("reduce: {}", complete_item(grammar, rule)),
            );
        }
        warnings.push(warning.note(reassurance));
    }
    if let Some(&first) = rules.iter().find(|&&rule| rule != RuleId::ACCEPT) {
        let message = format!(
            "undecided: the work budget ran out before {} had been checked for conflicts at `-l {k}`",
            counted(rules.len(), "rule")
        );
        let warning = Diagnostic::warning(Category::Undecided, grammar.rule(first).span, message);
        warnings.push(
            warning.note("this is the first; the report of `-v` lists them all").note(reassurance),
        );
    }
    warnings
}

fn complete_item(grammar: &Grammar, rule: RuleId) -> String {
    grammar.item_text(grammar.complete_item(rule))
}

fn action(grammar: &Grammar, choice: Move) -> String {
    choice.rule().map_or("shift".into(), |rule| {
        format!("reduce to {}", grammar.name(grammar.rule(rule).lhs))
    })
}

fn names<'g>(grammar: &'g Grammar, symbols: &[SymbolId]) -> Vec<&'g str> {
    symbols.iter().map(|&symbol| grammar.name(symbol)).collect()
}

fn listed(grammar: &Grammar, tokens: &[SymbolId]) -> String {
    let shown = names(grammar, &tokens[..tokens.len().min(MOST_LISTED)]).join(", ");
    match tokens.len() {
        1 => format!("token {shown}"),
        count if count <= MOST_LISTED => format!("tokens {shown}"),
        count => format!("tokens {shown} and {} more", count - MOST_LISTED),
    }
}

fn at_dot(grammar: &Grammar, before: &[SymbolId], after: &[SymbolId]) -> String {
    format!("{} • {}", spelt(grammar, before), spelt(grammar, after)).trim().to_owned()
}

fn spelt(grammar: &Grammar, symbols: &[SymbolId]) -> String {
    let join = |symbols| names(grammar, symbols).join(" ");
    if symbols.len() <= MOST_SYMBOLS_SHOWN {
        return join(symbols);
    }
    let (head, tail) = (&symbols[..MOST_LISTED], &symbols[symbols.len() - MOST_LISTED..]);
    format!("{} ... ({} more) ... {}", join(head), symbols.len() - 2 * MOST_LISTED, join(tail))
}

/// One rule a line. A symbol in brackets is derived by the next rule that is indented below it.
fn derivation_text(
    grammar: &Grammar,
    choice: Move,
    derivation: &Derivation,
    mut steps: &[Step],
) -> String {
    let form = at_dot(grammar, &derivation.prefix, &derivation.rest);
    let mut text = format!("derivation if the parser is to {}: {form}", action(grammar, choice));
    if let [root, below @ ..] = steps
        && root.rule == RuleId::ACCEPT
        && root.dot.is_none()
    {
        steps = below;
    }
    for step in steps.iter().take(MOST_STEPS_SHOWN) {
        let rule = grammar.rule(step.rule);
        let mut words: Vec<String> =
            names(grammar, &rule.rhs).into_iter().map(String::from).collect();
        step.expanded.iter().for_each(|&at| words[at] = format!("[{}]", words[at]));
        match step.dot {
            Some(dot) => words.insert(dot, "•".into()),
            None if words.is_empty() => words.push("%empty".into()),
            None => {}
        }
        let indent = "  ".repeat(1 + (step.depth - steps[0].depth).min(DEEPEST_INDENT));
        text += &format!("\n{indent}{}: {}", grammar.name(rule.lhs), words.join(" "));
    }
    if steps.len() > MOST_STEPS_SHOWN {
        text += &format!("\n  ... and {} more", counted(steps.len() - MOST_STEPS_SHOWN, "rule"));
    }
    text
}

/// The smallest subtrees outside which two derivations of one form are the same.
fn differing<'s>(first: &'s [Step], second: &'s [Step]) -> [&'s [Step]; 2] {
    let same_head = first.iter().zip(second).take_while(|(a, b)| a == b).count();
    let same_tail = first.iter().rev().zip(second.iter().rev()).take_while(|(a, b)| a == b).count();
    let subtree = |steps: &'s [Step], root: usize| {
        let below = steps[root + 1..].iter().take_while(|step| step.depth > steps[root].depth);
        &steps[root..=root + below.count()]
    };
    // Each ancestor of the first difference, from the nearest outwards.
    let mut depth = usize::MAX;
    for root in (0..first.len().min(second.len()).min(same_head + 1)).rev() {
        if first[root].depth < depth {
            depth = first[root].depth;
            let parts = [subtree(first, root), subtree(second, root)];
            let after = [first.len() - root - parts[0].len(), second.len() - root - parts[1].len()];
            if after[0] == after[1] && after[0] <= same_tail {
                return parts;
            }
        }
    }
    [first, second]
}

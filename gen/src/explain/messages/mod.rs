//! The wording of conflicts.

mod cause;

use super::advice::{Advice, Derivation, Explanation};
use super::causes::Finding;
use super::groups::Group;
use super::lost::Loss;
use super::search::{Repetition, Step, Witness, differing};
use super::written::{is_variant, without_helpers};
use super::{Move, Verdict};
use crate::analyse::ConflictCounts;
use crate::diagnostics::{Category, Diagnostic, Severity, Span};
use crate::grammar::{Grammar, ItemId, RuleId, SymbolId, limits};
use std::collections::{BTreeMap, BTreeSet};

/// Longer lists of tokens, rules and conflicts end with a count.
const MOST_LISTED: usize = 12;
const MOST_SHIFTS_SHOWN: usize = 3;
const MOST_OPTIONS_SHOWN: usize = 3;
const MOST_STEPS_SHOWN: usize = 200;
/// Longer examples lose their middle.
const MOST_SYMBOLS_SHOWN: usize = 400;
const LONGEST_LINE: usize = 8_000;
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

/// One message for each explanation. `k` is the lookahead of the parser that was asked for, unless
/// it has no bound.
pub fn group(
    grammar: &Grammar,
    group: &Group,
    k: Option<usize>,
    severity: Severity,
) -> Vec<Diagnostic> {
    let message = |(at, explanation)| {
        let mut message = conflict(grammar, explanation, k, severity);
        if let Some(cause) = &group.cause {
            message = match at {
                0 => cause::add(grammar, group, cause, message),
                _ => message.note("it has the same cause as the one before"),
            };
        }
        with_advice(message, explanation, Some(group).filter(|_| at == 0), k)
    };
    group.explanations.iter().enumerate().map(message).collect()
}

/// The two moves, and the evidence.
fn conflict(
    grammar: &Grammar,
    explanation: &Explanation,
    k: Option<usize>,
    severity: Severity,
) -> Diagnostic {
    let Explanation { rule, rival, tokens, examples, .. } = explanation;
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
                let label = format!("shift (chosen): {}", item_text(grammar, item));
                diagnostic = diagnostic.label(span(grammar.item_rule(item)), label);
            }
        }
    }
    diagnostic = with_trail(grammar, diagnostic, explanation);
    for (example, choice) in examples.iter().zip(explanation.moves()) {
        let text = at_dot(grammar, &without_helpers(grammar, &example.prefix), &example.lookahead);
        let purpose = if examples.len() == 1 {
            String::new()
        } else {
            format!(" to {}", action(grammar, choice))
        };
        diagnostic = diagnostic.note(format!("example{purpose}: {text}"));
    }
    if let Some(Advice::Ambiguous(input)) = &explanation.advice {
        let input = sentence(grammar, input);
        diagnostic = diagnostic.note(format!("ambiguous: this input has two trees: {input}"));
    }
    if let [first, second] = &explanation.derivations[..] {
        let parts = if explanation.is_ambiguous() {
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
    if let Some(Advice::Unbounded(repetition)) = explanation.advice.as_ref().filter(|_| k.is_some())
    {
        diagnostic = diagnostic.note(repetition_text(grammar, repetition));
    }
    diagnostic
}

/// Shows why the token can follow a reduction: the rule that brings it, and what is empty on the way.
fn with_trail(grammar: &Grammar, mut diagnostic: Diagnostic, found: &Explanation) -> Diagnostic {
    let token = grammar.name(found.tokens[0]);
    let mut marks = Vec::from_iter(found.trail.followers.iter().map(|&item| {
        (grammar.item_rule(item), format!("lets {token} follow: {}", item_text(grammar, item)))
    }));
    let options = found.trail.uses.iter().filter_map(|it| Some((it.item, it.option(grammar)?)));
    for (item, empty) in options.take(MOST_OPTIONS_SHOWN) {
        marks.push((empty, format!("empty there: {}", rule_text(grammar, empty))));
        marks.push((grammar.item_rule(item), optional_use(grammar, item)));
    }
    for (rule, text) in marks.into_iter().filter(|it| it.0 != RuleId::ACCEPT) {
        // A mid-rule action lies within its rule, which is then on show already.
        let span = grammar.rule(rule).span;
        if !diagnostic.labels.iter().any(|(it, _)| span.start <= it.start && it.end <= span.end) {
            diagnostic = diagnostic.label(span, text);
        }
    }
    diagnostic
}

fn optional_use(grammar: &Grammar, item: ItemId) -> String {
    let name = grammar.name(grammar.item_rest(item)[0]);
    format!("`{name}` may be empty: {}", item_text(grammar, item))
}

/// `group` is the one that the explanation stands for.
fn with_advice(
    diagnostic: Diagnostic,
    explanation: &Explanation,
    group: Option<&Group>,
    k: Option<usize>,
) -> Diagnostic {
    let cause = group.and_then(|it| it.cause.as_ref());
    let others = match group.zip(cause) {
        Some((group, cause)) if cause.clashes.len() > explanation.tokens.len() => {
            if group.goes_away { ", as do the others" } else { ", though others may not" }
        }
        _ => "",
    };
    match (&explanation.advice, k) {
        (Some(Advice::Ambiguous(_)), _) => {
            let is_named = cause.is_some_and(|it| it.finding == Finding::Harmless);
            let change = if is_named { "make that change" } else { "change the rules" };
            diagnostic.help(match explanation.rival {
                Move::Shift => {
                    format!("no lookahead settles this; {change}, or accept the shift with %expect")
                }
                Move::Reduce(_) => {
                    format!("no lookahead settles this; {change}, so that only one rule fits")
                }
            })
        }
        (_, None) => diagnostic,
        (Some(Advice::GoesAway(1)), _) => diagnostic.help(format!(
            "goes away with `-l 1`{others}: only the merged states of LALR(1) cause it"
        )),
        (Some(Advice::GoesAway(enough)), _) => {
            diagnostic.help(format!("goes away with `-l {enough}`{others}"))
        }
        (Some(Advice::Unbounded(_)), _) => {
            diagnostic.help("no K is enough for `-l K`; `--lookahead=any` reads as far as it must")
        }
        (&Some(Advice::Stays(tried)), Some(k))
            if tried > k || tried == limits::LOOKAHEAD as usize =>
        {
            diagnostic.help(format!(
                "still there at `-l {tried}`; `--lookahead=any` reads as far as it must"
            ))
        }
        (None, _) => diagnostic.note("the work budget ran out before this could be looked into"),
        _ => diagnostic.note("the work budget ran out before more lookahead could be tried"),
    }
}

fn repetition_text(grammar: &Grammar, repetition: &Repetition) -> String {
    let Repetition { prefix, start, part, beneath } = repetition;
    let [prefix, start, plain] = &[prefix, start, part].map(|it| without_helpers(grammar, it));
    let part = if plain.is_empty() { part } else { plain };
    let text = format!(
        "both moves can read input of any length: {} ...\nthe part that repeats: {}",
        at_dot(grammar, prefix, &[&start[..], part, part].concat()),
        spelt(grammar, part)
    );
    match beneath[..] {
        [] => text,
        _ => format!("{text}, once for each {} on the stack", spelt(grammar, beneath)),
    }
}

/// For `%glr-parser` under the name `bison`.
pub fn unsettled(grammar: &Grammar, found: &Explanation) -> Diagnostic {
    let message = "on ambiguous input this parser takes one tree, where Bison's reports an error";
    let note = Diagnostic::new(Severity::Note, grammar.rule(found.rule).span, message);
    let rules = Vec::from_iter(found.moves().into_iter().filter_map(Move::rule));
    let evidence = match &found.advice {
        Some(Advice::Ambiguous(input)) => {
            format!("no `%dprec` chooses between the trees of: {}", sentence(grammar, input))
        }
        _ => format!(
            "the conflict with {} may be an ambiguity that no `%dprec` settles",
            listed(grammar, &found.tokens)
        ),
    };
    with_rules(grammar, note, &rules, "")
        .note(evidence)
        .help("the parser shifts, or else takes the earlier rule; `-Wno-other` silences this note")
}

/// The parser goes round `rules` on the example.
pub fn endless(grammar: &Grammar, rules: &[RuleId], example: &Witness) -> Diagnostic {
    let message = "as its conflicts are settled, the parser can reduce for ever";
    let warning =
        Diagnostic::warning(Category::EndlessReduction, grammar.rule(rules[0]).span, message);
    with_rules(grammar, warning, rules, "again and again: ")
        .note(format!("example: {}", at_dot(grammar, &example.prefix, &example.lookahead)))
        .help("let each round of the recursion read a token: no item of a list should be empty")
}

/// A nonterminal derives itself by `rules`.
pub fn cycle(grammar: &Grammar, rules: &[RuleId]) -> Diagnostic {
    let symbols: Vec<_> = rules.iter().chain(&rules[..1]).map(|&it| grammar.rule(it).lhs).collect();
    let message = format!(
        "`{}` derives itself, which unbounded lookahead cannot parse",
        grammar.name(symbols[0])
    );
    with_rules(grammar, Diagnostic::error(grammar.rule(rules[0]).span, message), rules, "")
        .note(format!("the cycle: {}", spelt_with(grammar, &symbols, " → ")))
        .help("such input has trees without number; let one of these rules read a token, or remove it")
}

pub fn lost(grammar: &Grammar, loss: &Loss) -> Diagnostic {
    let (rule, token) = (loss.settlement.rule, grammar.name(loss.settlement.token));
    let (span, whole) = (grammar.rule(rule).span, [&loss.before[..], &loss.after].concat());
    let message = format!("precedence loses a sentence: {}", sentence(grammar, &whole));
    Diagnostic::warning(Category::LostSentences, span, message)
        .label(span, format!("ranked against {token}: {}", complete_item(grammar, rule)))
        .note(format!(
            "it needs the parser to {} at: {}",
            action(grammar, loss.removed),
            at_dot(grammar, &loss.before, &loss.after)
        ))
        .help("without that precedence, more lookahead would keep it: `-l K` or `--lookahead=any`")
}

pub fn lost_undecided() -> Diagnostic {
    let message = "undecided: the work budget ran out before every precedence had been checked for lost sentences";
    Diagnostic::warning(Category::Undecided, Span::default(), message)
}

fn with_rules(
    grammar: &Grammar,
    diagnostic: Diagnostic,
    rules: &[RuleId],
    lead: &str,
) -> Diagnostic {
    rules.iter().take(MOST_LISTED).fold(diagnostic, |diagnostic, &rule| {
        diagnostic.label(grammar.rule(rule).span, format!("{lead}{}", rule_text(grammar, rule)))
    })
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

/// The alternative as the user wrote it.
fn rule_text(grammar: &Grammar, rule: RuleId) -> String {
    clipped(grammar.written_text(rule))
}

/// In a variant, the dot stands in what the parser has, which is then followed by what was written.
fn item_text(grammar: &Grammar, item: ItemId) -> String {
    let (text, rule) = (clipped(grammar.item_text(item)), grammar.item_rule(item));
    match is_variant(grammar, rule) {
        true => format!("{text}, from `{}`", rule_text(grammar, rule)),
        false => text,
    }
}

/// One rule can hold megabytes of names, and be named in every message.
fn clipped(text: String) -> String {
    let places = || text.char_indices().map(|it| it.0);
    match places().nth(LONGEST_LINE / 2).zip(places().nth_back(LONGEST_LINE / 2)) {
        Some((head, tail)) if head < tail => format!("{} ... {}", &text[..head], &text[tail..]),
        _ => text,
    }
}

fn complete_item(grammar: &Grammar, rule: RuleId) -> String {
    item_text(grammar, grammar.complete_item(rule))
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

fn sentence(grammar: &Grammar, symbols: &[SymbolId]) -> String {
    if symbols.is_empty() { "%empty".into() } else { spelt(grammar, symbols) }
}

fn spelt(grammar: &Grammar, symbols: &[SymbolId]) -> String {
    spelt_with(grammar, symbols, " ")
}

fn spelt_with(grammar: &Grammar, symbols: &[SymbolId], separator: &str) -> String {
    let join = |symbols| names(grammar, symbols).join(separator);
    if symbols.len() <= MOST_SYMBOLS_SHOWN {
        return clipped(join(symbols));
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
        text += &clipped(format!("\n{indent}{}: {}", grammar.name(rule.lhs), words.join(" ")));
    }
    if steps.len() > MOST_STEPS_SHOWN {
        text += &format!("\n  ... and {} more", counted(steps.len() - MOST_STEPS_SHOWN, "rule"));
    }
    text
}

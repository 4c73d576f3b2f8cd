//! The wording of a cause, and of the change that removes it.

use super::{
    MOST_LISTED, counted, item_text, listed, names, optional_use, rule_text, sentence, spelt,
};
use crate::diagnostics::{Diagnostic, Span};
use crate::explain::causes::{self, Cause, Change, Finding, Keyword, Line, Ranking};
use crate::explain::groups::Group;
use crate::explain::written::lender;
use crate::grammar::{Grammar, RuleId, SymbolId};
use std::collections::{BTreeMap, BTreeSet};

const MOST_RULES_NAMED: usize = 2;

/// Adds the note, and moves the message to where the change is to be made.
pub fn add(grammar: &Grammar, group: &Group, cause: &Cause, mut message: Diagnostic) -> Diagnostic {
    let places = places(grammar, group, cause);
    message.span = places.first().map_or(message.span, |it| it.0);
    for (span, text) in places {
        if message.labels.iter().all(|it| it.0 != span) {
            message = message.label(span, text);
        }
    }
    let (subject, change) = match cause.change {
        Change::WriteOut(ref rules) => written_out(grammar, rules),
        Change::Rank(ref ranking) => {
            (lack(grammar, group.explanations[0].rule, ranking), declarations(grammar, ranking))
        }
        Change::Remove(rule) => {
            (format!("the rule `{}`", rule_text(grammar, rule)), "that rule is removed".into())
        }
        Change::Prefer(rule) => (
            "nothing says which of the two reductions is meant".into(),
            format!("`{}` gets `%prefer`", rule_text(grammar, rule)),
        ),
        Change::Omit(item) => {
            let name = grammar.name(grammar.item_rest(item)[0]);
            let user = item_text(grammar, item);
            (
                format!("the optional `{name}` in `{user}`"),
                format!("`{name}` is taken out of that rule"),
            )
        }
    };
    let count = group.counts.shift_reduce + group.counts.reduce_reduce;
    let mut lines = vec![format!("cause: {subject}")];
    if count > 1 {
        lines.push(format!("{count} conflicts have this cause{}", others(grammar, group, cause)));
    }
    if cause.finding != Finding::Untried {
        let conflicts = if count > 1 { "they are" } else { "the conflict is" };
        lines.push(format!("{conflicts} gone if {change}"));
    }
    lines.extend(match (&cause.finding, &cause.change) {
        (Finding::Loses(lost), _) => {
            Some(format!("but that loses sentences, such as: {}", sentence(grammar, lost)))
        }
        (Finding::Harmless, Change::Remove(_) | Change::Omit(_)) => {
            Some("a search found no sentence that is lost by that".into())
        }
        (Finding::Harmless, Change::Rank(ranking)) if has_choices(grammar, ranking) => {
            Some("a later line binds tighter, so move each token to the level that you mean".into())
        }
        _ => None,
    });
    message.note(lines.join("\n"))
}

/// What to underline, the main place first.
fn places(grammar: &Grammar, group: &Group, cause: &Cause) -> Vec<(Span, String)> {
    let rules = match cause.change {
        Change::WriteOut(ref rules) => {
            let first = group.explanations[0].clash();
            Vec::from_iter(causes::rules(first).filter(|it| rules.contains(it)).take(1))
        }
        Change::Remove(rule) => vec![rule],
        _ => Vec::new(),
    };
    let span = |item| grammar.rule(grammar.item_rule(item)).span;
    let used = group.place.map(|item| (span(item), optional_use(grammar, item)));
    let blamed =
        |rule| (grammar.rule(rule).span, format!("to blame: {}", rule_text(grammar, rule)));
    used.into_iter().chain(rules.into_iter().map(blamed)).collect()
}

/// The rules of the group's other conflicts.
fn others(grammar: &Grammar, group: &Group, cause: &Cause) -> String {
    let numbered = |clash| causes::rules(clash).map(|it| (grammar.rule_number(it), it));
    let mut rules: BTreeMap<_, _> = cause.clashes.iter().copied().flat_map(numbered).collect();
    numbered(group.explanations[0].clash()).for_each(|it| _ = rules.remove(&it.0));
    let named =
        rules.values().take(MOST_RULES_NAMED).map(|&it| format!("`{}`", rule_text(grammar, it)));
    let rest = rules.len().saturating_sub(MOST_RULES_NAMED);
    let parts = Vec::from_iter(named.chain((rest > 0).then(|| counted(rest, "more rule"))));
    if parts.is_empty() { String::new() } else { format!(", also in {}", joined(&parts)) }
}

/// What is to blame, and what to do to it.
fn written_out(grammar: &Grammar, rules: &[RuleId]) -> (String, String) {
    let mut symbols: BTreeSet<_> = rules.iter().map(|&it| grammar.rule(it).lhs).collect();
    symbols.retain(|&it| grammar.symbol(it).is_midrule || !grammar.symbol(it).is_helper);
    let (mut subjects, mut changes) = (Vec::new(), Vec::new());
    for &symbol in symbols.iter().take(MOST_LISTED) {
        let (name, all) = (grammar.name(symbol), grammar.alternatives(symbol));
        let own = Vec::from_iter(all.iter().copied().filter(|it| rules.contains(it)));
        let bodies = own.iter().map(|&it| &grammar.rule(it).rhs[..]);
        let (subject, change) = match (&own[..], bodies.clone().any(<[_]>::is_empty)) {
            _ if grammar.symbol(symbol).is_midrule => {
                (format!("the mid-rule action `{name}`"), format!("`{name}` is taken out"))
            }
            (_, true) if own == all => (format!("the optional `{name}`"), inlined(grammar, symbol)),
            _ if own == all => {
                (format!("the early reduction to `{name}`"), inlined(grammar, symbol))
            }
            ([_], true) => (
                format!("the optional `{name}`"),
                format!("`{name}` is never empty and its uses are written out with and without it"),
            ),
            _ => {
                let bodies =
                    Vec::from_iter(bodies.map(|it| format!("`{}`", sentence(grammar, it))));
                let change = format!("{} moved from `{name}` to where that is used", are(&bodies));
                (format!("the early reduction to `{name}`"), change)
            }
        };
        subjects.push(subject);
        changes.push(change);
    }
    if symbols.len() > MOST_LISTED {
        changes.push(format!("likewise for {} more", symbols.len() - MOST_LISTED));
    }
    (joined(&subjects), changes.join(", and "))
}

fn inlined(grammar: &Grammar, symbol: SymbolId) -> String {
    format!("`{0}` is declared as `%rule %inline {0}`", grammar.name(symbol))
}

/// What has no precedence. `rule` is that of the conflict which is shown.
fn lack(grammar: &Grammar, rule: RuleId, ranking: &Ranking) -> String {
    if ranking.untied.is_some() {
        return "the rule and the token share a level of `%precedence`, which has no associativity"
            .into();
    }
    let mut parts = Vec::new();
    let operators = to_inline(grammar, ranking);
    if !operators.is_empty() {
        let quoted = names(grammar, &operators).into_iter().map(|it| format!("`{it}`"));
        let inside = joined(&Vec::from_iter(quoted));
        parts
            .push(format!("operators inside {inside} give no precedence to a rule that uses them"));
    }
    parts.extend(ranking.marked.map(|(rule, _)| {
        format!("`{}` has no token to give it a precedence", rule_text(grammar, rule))
    }));
    let tokens = Vec::from_iter(ranking.tokens());
    if !tokens.is_empty() {
        let verb = if tokens.len() == 1 { "has" } else { "have" };
        parts.push(format!("the {} {verb} no precedence", listed(grammar, &tokens)));
    }
    let last = lender(grammar, rule).filter(|it| tokens.contains(it));
    let taken = last.map(|it| format!("; the rule would take that of {}", grammar.name(it)));
    parts.join(", and ") + &taken.unwrap_or_default()
}

fn declarations(grammar: &Grammar, ranking: &Ranking) -> String {
    let mut parts =
        Vec::from_iter(to_inline(grammar, ranking).into_iter().map(|it| inlined(grammar, it)));
    if let Some((token, keyword)) = ranking.untied {
        parts.push(format!("the line of {} says `{}`", grammar.name(token), word(keyword)));
    }
    if let Some((_, token)) = ranking.marked {
        parts.push(format!("that rule gets `%prec {}`", grammar.name(token)));
    }
    let line = |it: &Line| format!("`{} {}`", word(it.keyword), spelt(grammar, &it.tokens));
    for (lines, side) in [(&ranking.before, "before"), (&ranking.after, "after")] {
        let text = Vec::from_iter(lines.iter().map(line)).join(" and then ");
        let verb = if lines.len() == 1 { "is" } else { "are" };
        let place = match has_levels(grammar) {
            true => format!(" {side} the other precedence lines"),
            false => String::new(),
        };
        parts.extend((!lines.is_empty()).then(|| format!("{text} {verb} declared{place}")));
    }
    parts.join(", and ")
}

/// A group needs no `%inline`: it is written out once its tokens have a precedence.
fn to_inline(grammar: &Grammar, ranking: &Ranking) -> Vec<SymbolId> {
    ranking.operators.iter().copied().filter(|&it| !grammar.symbol(it).is_helper).collect()
}

fn has_levels(grammar: &Grammar) -> bool {
    grammar.tokens().any(|it| grammar.symbol(it).precedence.is_some())
}

/// Whether the levels that were tried are a guess, which only the user can better.
fn has_choices(grammar: &Grammar, ranking: &Ranking) -> bool {
    let mut lines = ranking.before.iter().chain(&ranking.after);
    let has_operands = ranking.marked.is_none_or(|(rule, _)| grammar.rule(rule).rhs.len() > 1);
    has_operands && lines.any(|line| line.tokens.len() > 1 || has_levels(grammar))
}

fn word(keyword: Keyword) -> &'static str {
    match keyword {
        Keyword::Left => "%left",
        Keyword::Right => "%right",
        Keyword::Precedence => "%precedence",
    }
}

/// `a`, `a and b`, `a, b and c`.
fn joined(parts: &[String]) -> String {
    match parts {
        [others @ .., last] if !others.is_empty() => format!("{} and {last}", others.join(", ")),
        _ => parts.concat(),
    }
}

fn are(parts: &[String]) -> String {
    format!("{} {}", joined(parts), if parts.len() == 1 { "is" } else { "are" })
}

//! Turns written alternatives into rules. Each mid-rule action becomes an empty rule of its own,
//! placed before the rule that holds it.

use super::symbols::{Class, EntryId, Given};
use super::{Checker, with_earlier};
use crate::diagnostics::{Category, Diagnostic, Span};
use crate::grammar::{Action, Expectation, Recipe};
use crate::read::syntax::{Alternative, Part, RuleGroup, WrittenAction, WrittenMessage};

/// One symbol in a rule.
#[derive(Clone, Copy)]
pub struct Occurrence {
    pub symbol: EntryId,
    pub span: Span,
    pub label: Option<Span>,
    /// Some action names its value.
    pub is_value_used: bool,
}

/// Where a mid-rule action stands.
#[derive(Clone, Copy)]
pub struct Parent {
    pub rule: usize,
    /// As in `$n`.
    pub position: usize,
}

/// Where an action stands.
#[derive(Clone, Copy)]
pub struct Site {
    /// The rule whose action it is.
    pub own_rule: usize,
    /// The rule whose symbols it sees: for a mid-rule action, the one around it.
    pub written_rule: usize,
    pub symbols_before: usize,
}

pub struct DraftMessage {
    pub dot: usize,
    pub written: WrittenMessage,
    pub tokens: Vec<EntryId>,
}

#[derive(Default)]
pub struct DraftRule {
    /// The left-hand side and then the right, so that `$n` is at index n.
    pub symbols: Vec<Occurrence>,
    pub span: Span,
    pub code: Option<Span>,
    pub action: Option<Action>,
    pub parent: Option<Parent>,
    pub precedence: Given<EntryId>,
    pub dynamic_precedence: Given<u32>,
    pub empty_mark: Option<Span>,
    pub recipe: Recipe,
    pub preference: Option<Span>,
    pub messages: Vec<DraftMessage>,
    /// Indexed by `ConflictKind`.
    pub expected: [Option<Expectation>; 2],
}

impl DraftRule {
    fn new(symbols: Vec<Occurrence>, span: Span) -> Self {
        Self { symbols, span, ..Self::default() }
    }

    pub fn lhs(&self) -> EntryId {
        self.symbols[0].symbol
    }

    pub fn rhs(&self) -> &[Occurrence] {
        &self.symbols[1..]
    }
}

impl Checker<'_> {
    pub(super) fn add_rules(&mut self, group: &RuleGroup) {
        let (symbol, span) = (self.symbol(group.lhs), group.lhs.span);
        if self.set_class(symbol, Class::Nonterminal, span) && !self.symbols[symbol].has_rules {
            let entry = &mut self.symbols[symbol];
            (entry.has_rules, entry.span) =
                (true, if entry.made.is_some() { entry.span } else { span });
        }
        let lhs = Occurrence { symbol, span, label: group.label, is_value_used: false };
        for alternative in &group.alternatives {
            self.add_alternative(lhs, alternative);
        }
    }

    /// This comes after all rules, so that a `%message` does not change the order of the tokens.
    pub(super) fn find_tokens_of_messages(&mut self) {
        let mut rules = std::mem::take(&mut self.rules);
        for DraftMessage { written, tokens, .. } in rules.iter_mut().flat_map(|it| &mut it.messages)
        {
            tokens.extend(written.tokens.iter().map(|&name| self.used_symbol(name)));
        }
        self.rules = rules;
    }

    fn add_alternative(&mut self, lhs: Occurrence, alternative: &Alternative) {
        let first_midrule = self.rules.len();
        let mut rule =
            DraftRule::new(Vec::with_capacity(alternative.parts.len() + 1), alternative.span);
        rule.symbols.push(lhs);
        // An action is the rule's own until something follows it.
        let mut last_action = None;
        for part in &alternative.parts {
            if matches!(part, Part::Symbol { .. } | Part::Action(_))
                && let Some(action) = last_action.take()
            {
                self.add_midrule(&mut rule, action);
            }
            match *part {
                Part::Term(_) => unreachable!("`expand` has replaced it"),
                Part::Symbol { name, label, place: span } => {
                    let symbol = self.used_symbol(name);
                    rule.symbols.push(Occurrence { symbol, span, label, is_value_used: false });
                }
                Part::Action(action) => {
                    if let Some(tag) = action.tag {
                        let message = "POSIX yacc does not have typed mid-rule actions";
                        self.diagnostics.warn(Category::Yacc, tag, message);
                    }
                    last_action = Some(action);
                }
                Part::Empty(span) => {
                    self.diagnostics.warnings_mut().enable_unless_chosen(Category::EmptyRule);
                    self.reject_second("%empty", rule.empty_mark.replace(span), span);
                }
                Part::Precedence(name) => {
                    let token = self.symbol(name);
                    self.set_class(token, Class::Token, name.span);
                    let earlier = rule.precedence.replace((token, name.span));
                    self.reject_second("%prec", earlier.map(|(_, span)| span), name.span);
                }
                Part::DynamicPrecedence(rank, span) => {
                    if rank == 0 {
                        self.diagnostics.error(span, "`%dprec` takes a number from 1 on");
                    }
                    self.declared.glr_directives.push(("%dprec", span));
                    let earlier = rule.dynamic_precedence.replace((rank, span));
                    self.reject_second("%dprec", earlier.map(|(_, span)| span), span);
                }
                Part::Prefer(span) => {
                    self.reject_second("%prefer", rule.preference.replace(span), span)
                }
                Part::Message(ref written) => {
                    let dot = rule.rhs().len() + usize::from(last_action.is_some());
                    let written = (**written).clone();
                    rule.messages.push(DraftMessage { dot, written, tokens: Vec::new() });
                }
                Part::Merge(span) => self.declared.glr_directives.push(("%merge", span)),
                Part::Expect(kind, count, span) => {
                    rule.expected[kind as usize] = Some(Expectation { count, span })
                }
            }
        }
        if let Some(tag) = last_action.and_then(|action| action.tag) {
            self.diagnostics.warn(
                Category::Other,
                self.source.on_line_of(alternative.span, tag),
                "only a mid-rule action can be given a type",
            );
        }
        rule.code = last_action.map(|action| action.code);

        let index = self.rules.len();
        for parent in self.rules[first_midrule..].iter_mut().filter_map(|r| r.parent.as_mut()) {
            parent.rule = index;
        }
        self.rules.push(rule);
    }

    fn reject_second(&mut self, directive: &str, earlier: Option<Span>, span: Span) {
        if let Some(earlier) = earlier {
            let error = Diagnostic::error(span, format!("a rule can have only one `{directive}`"));
            self.diagnostics.push(with_earlier(error, earlier));
        }
    }

    fn add_midrule(&mut self, parent: &mut DraftRule, action: WrittenAction) {
        let span = action.code;
        let symbol = self.symbols.add_midrule(span);
        self.give_tag(symbol, action.tag, span);
        let occurrence = Occurrence { symbol, span, label: action.label, is_value_used: false };
        self.rules.push(DraftRule {
            code: Some(span),
            // The caller fills in the rule, once it knows how many more actions come first.
            parent: Some(Parent { rule: 0, position: parent.symbols.len() }),
            expected: std::mem::take(&mut parent.expected),
            ..DraftRule::new(vec![occurrence], span)
        });
        parent.symbols.push(occurrence);
    }

    fn check_glr_directives(&mut self) {
        for &(directive, span) in &self.declared.glr_directives {
            if !self.settings.glr && !self.settings.unbounded_lookahead {
                self.diagnostics.warn(
                    Category::Other,
                    span,
                    format!("`{directive}` affects only GLR parsers"),
                );
            } else if directive == "%merge" {
                let error = Diagnostic::error(span, "`%merge` is not offered")
                    .note("a parser runs the actions of one tree only");
                self.code.obstacles.push(error.help("choose that tree with `%dprec`"));
            }
        }
        let predicates = self.file.predicates.iter();
        self.code
            .obstacles
            .extend(predicates.map(|&span| Diagnostic::error(span, "predicates are not offered")));
    }

    /// Runs when the whole file has been seen.
    pub(super) fn check_rules(&mut self) {
        self.check_glr_directives();
        for rule in &mut self.rules {
            for occurrence in &mut rule.symbols {
                occurrence.symbol = self.symbols.resolve(occurrence.symbol);
            }
            for message in &mut rule.messages {
                // An action before it may have turned out to be the rule's own.
                message.dot = message.dot.min(rule.symbols.len() - 1);
                for (token, name) in message.tokens.iter_mut().zip(&message.written.tokens) {
                    *token = self.symbols.resolve(*token);
                    if self.symbols[*token].class != Class::Token {
                        let text = self.source.string(name.span);
                        let error = format!("`{text}` is no token, so it is never the bad one");
                        self.diagnostics.error(name.span, error);
                    }
                }
            }
            match (rule.empty_mark, rule.rhs().is_empty()) {
                (Some(span), false) => {
                    self.diagnostics.error(span, "`%empty` in a rule that is not empty")
                }
                // The empty rule of an operator has the operator's own place.
                (None, true)
                    if rule.parent.is_none()
                        && !self.file.is_damaged
                        && rule.span != rule.symbols[0].span =>
                {
                    self.diagnostics.warn(
                        Category::EmptyRule,
                        rule.span,
                        "empty rule without `%empty`",
                    );
                }
                _ => {}
            }
            if let Some((token, span)) = &mut rule.precedence {
                *token = self.symbols.resolve(*token);
                let entry = &self.symbols[*token];
                let is_known = entry.is_declared || entry.precedence.is_some();
                let is_literal = matches!(self.source.bytes(*span), [b'\'' | b'"', ..]);
                if !is_known && !is_literal && entry.class == Class::Token && !self.file.is_damaged
                {
                    let message =
                        format!("`%prec` names `{}`, which is not declared", entry.written_name());
                    let span = self.source.on_line_of(rule.span, *span);
                    self.diagnostics.warn(Category::Other, span, message);
                }
            }
        }
    }
}

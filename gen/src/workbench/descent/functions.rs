//! The C function of a nonterminal: a `switch` on the token, with a branch for each rule.

use super::names::Names;
use crate::analyse::{Sets, TokenSet};
use crate::emit::text::comment_text;
use crate::grammar::{Grammar, RuleId, SymbolId};
use crate::workbench::symbols::can_be_read;
use std::fmt::Write;

pub struct Writer<'a> {
    pub grammar: &'a Grammar,
    pub sets: &'a Sets,
    pub names: &'a Names,
    /// The nonterminals that pass [`is_optional`], in order.
    pub optional: &'a [SymbolId],
}

/// Whether the function has a choice, and takes the rule that can be empty when no other fits.
pub fn is_optional(grammar: &Grammar, sets: &Sets, nonterminal: SymbolId) -> bool {
    sets.is_nullable(nonterminal) && grammar.alternatives(nonterminal).len() > 1
}

impl Writer<'_> {
    pub fn token_array(&self, tokens: &TokenSet) -> String {
        let codes = tokens.iter().filter(|&token| can_be_read(token)).map(|t| self.names.of(t));
        format!("{{ {} }}", codes.chain(["-1"]).collect::<Vec<_>>().join(", "))
    }

    pub fn function(&self, nonterminal: SymbolId) -> String {
        let mut text = format!("\nstatic int {} (yyparser *yyp)\n{{\n", self.names.of(nonterminal));
        let lines = match *self.grammar.alternatives(nonterminal) {
            [only] if self.grammar.rule(only).rhs.is_empty() => {
                [vec!["(void) yyp;".into()], self.branch(only)].concat()
            }
            [only] => self.branch(only),
            _ => self.choice(nonterminal),
        };
        for line in lines {
            let _ = writeln!(text, "  {line}");
        }
        text + "}\n"
    }

    fn choice(&self, nonterminal: SymbolId) -> Vec<String> {
        let rules = self.grammar.alternatives(nonterminal);
        let (empty, solid): (Vec<RuleId>, Vec<RuleId>) =
            rules.iter().partition(|&&rule| self.sets.all_nullable(&self.grammar.rule(rule).rhs));
        let mut cases = vec!["{".to_string()];
        for rule in solid {
            let first = self.sets.first_of(&self.grammar.rule(rule).rhs);
            let labels = first.iter().filter(|&token| can_be_read(token));
            let labels: Vec<_> =
                labels.map(|token| format!("case {}:", self.names.of(token))).collect();
            // A rule that can begin only with `error` is never chosen.
            cases.extend(labels.is_empty().then(|| format!("case -{}:", rule.0)));
            cases.extend(labels);
            cases.extend(indented(self.branch(rule)));
        }
        cases.push("default:".into());
        let mut lines = Vec::new();
        if let (Some(&rule), Ok(index)) = (empty.first(), self.optional.binary_search(&nonterminal))
        {
            cases.push(format!("  yyskip (yyp, {index});"));
            cases.extend(indented(self.branch(rule)));
        } else {
            let first = self.token_array(self.sets.first(nonterminal));
            lines.push(format!("static const int yyfirst[] = {first};"));
            cases.push("  return yyfail (yyp, yyfirst);".into());
        }
        cases.push("}".into());
        let switch = ["switch (yyp->yytoken)".into()].into_iter().chain(indented(cases)).collect();
        if rules.iter().any(|&rule| self.repeats(rule)) {
            lines.push("for (;;)".into());
            lines.extend(indented(switch));
        } else {
            lines.extend(switch);
        }
        lines
    }

    fn repeats(&self, rule: RuleId) -> bool {
        self.grammar.rule(rule).rhs.last() == Some(&self.grammar.rule(rule).lhs)
    }

    /// The statements that read the right side of a rule.
    fn branch(&self, rule: RuleId) -> Vec<String> {
        let rhs = &self.grammar.rule(rule).rhs;
        let repeats = self.repeats(rule);
        let comment = format!("/* {} */", comment_text(self.grammar.rule_text(rule).as_bytes()));
        let mut lines = vec![comment];
        let read = &rhs[..rhs.len() - usize::from(repeats)];
        for (index, &symbol) in read.iter().enumerate() {
            let helper = match (self.grammar.is_token(symbol), index + 1 == rhs.len()) {
                (true, _) => "yymatch",
                (false, false) => "yycall",
                (false, true) => "yyjump",
            };
            let before = match (repeats, index == 0) {
                (false, true) => "return ",
                (false, false) => "       && ",
                (true, true) => "if (",
                (true, false) => "    && ",
            };
            let after = if index + 1 < read.len() {
                ""
            } else if repeats {
                ")"
            } else {
                ";"
            };
            lines.push(format!("{before}{helper} (yyp, {}){after}", self.names.of(symbol)));
        }
        if repeats {
            lines.extend(["  continue;".into(), "return 0;".into()]);
        } else if rhs.is_empty() {
            lines.push("return 1;".into());
        }
        lines
    }
}

fn indented(lines: Vec<String>) -> impl Iterator<Item = String> {
    lines.into_iter().map(|line| format!("  {line}"))
}

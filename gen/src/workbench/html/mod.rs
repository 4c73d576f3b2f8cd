//! One self-contained page about a grammar: its classes, conflicts, syntax diagrams and sets.

mod diagram;

use super::classify::{DEFAULT_REACH, classify};
use super::symbols::{own_nonterminals, own_rules, token_columns};
use crate::analyse::{Analysis, Sets, TokenSet, analyse};
use crate::emit::template;
use crate::explain::{self, counted};
use crate::grammar::{Grammar, Specification, SymbolId};
use crate::read::identifier_end;
use crate::report::Text;
use bogenfix::legible;
use rustc_hash::{FxHashMap, FxHashSet};
use std::fmt::Write;

/// A longer list is folded away until it is clicked.
const LONGEST_OPEN_LIST: usize = 24;
/// A longer one is cut off, so that the page does not grow as tokens times nonterminals.
const LONGEST_LIST: usize = 1_000;

pub fn html(specification: &Specification) -> String {
    let grammar = specification.grammar.as_written();
    let analysis = analyse(specification);
    let page = Page { grammar, sets: &Sets::new(grammar), users: users(grammar) };
    let shown = || own_nonterminals(grammar).filter(|&symbol| has_section(grammar, symbol));
    let index: String = shown().map(|symbol| format!("<li>{}\n", page.mention(symbol))).collect();
    let sections = Text::joined(shown().map(|symbol| page.section(symbol)))
        .unwrap_or_else(|error| format!("<p>The nonterminals are left out, as {error}.</p>\n"));
    let mut classes = String::new();
    for (class, answer) in classify(specification, DEFAULT_REACH) {
        let (word, rest) = answer.split_at(answer.find([',', ' ']).unwrap_or(answer.len()));
        let (word, rest) = (escape(word), with_code(rest));
        let _ = writeln!(classes, "<tr><th>{class}<td><b class=\"{word}\">{word}</b>{rest}");
    }
    template::fill(
        include_str!("page.html"),
        &[
            ("start", &escape(grammar.name(grammar.start()))),
            ("summary", &page.summary()),
            ("index", &index),
            ("classes", &classes),
            ("conflicts", &page.conflicts(specification, &analysis)),
            ("sections", &sections),
        ],
    )
}

fn is_plain_name(name: &str) -> bool {
    identifier_end(name.as_bytes(), 0) == name.len()
}

/// Operators and groups are drawn where they stand. An inlined rule with a name of its own is not.
fn has_section(grammar: &Grammar, id: SymbolId) -> bool {
    let symbol = grammar.symbol(id);
    id.index() > grammar.token_count()
        && !symbol.is_midrule
        && (!symbol.is_helper || is_plain_name(&symbol.name))
}

/// A name begins neither with a digit, nor with `-` as the page's own anchors do.
fn anchor(grammar: &Grammar, nonterminal: SymbolId) -> String {
    let name = grammar.name(nonterminal);
    if is_plain_name(name) { name.into() } else { nonterminal.0.to_string() }
}

fn escape(text: &str) -> String {
    railroad::svg::encode_minimal(&legible(text)).into_owned()
}

/// Escapes a message, and sets what it has in backquotes as code.
fn with_code(message: &str) -> String {
    if message.contains("'`'") || message.matches('`').count() % 2 == 1 {
        return escape(message);
    }
    let parts = message.split('`').zip(["", "code"].into_iter().cycle());
    let part = |(text, tag): (&str, &str)| match tag {
        "" => escape(text),
        _ => format!("<{tag}>{}</{tag}>", escape(text)),
    };
    parts.map(part).collect()
}

/// By symbol, the nonterminals in whose rules it stands.
fn users(grammar: &Grammar) -> Vec<Vec<SymbolId>> {
    let mut users = vec![Vec::new(); grammar.symbol_count()];
    for user in own_nonterminals(grammar).filter(|&symbol| has_section(grammar, symbol)) {
        let (mut pending, mut seen) = (vec![user], FxHashSet::default());
        while let Some(symbol) = pending.pop() {
            let used = grammar.alternatives(symbol).iter().flat_map(|&it| &grammar.rule(it).rhs);
            for &used in used.filter(|&&it| seen.insert(it)) {
                users[used.index()].push(user);
                pending.extend((!has_section(grammar, used)).then_some(used));
            }
        }
    }
    users
}

struct Page<'g> {
    grammar: &'g Grammar,
    sets: &'g Sets,
    users: Vec<Vec<SymbolId>>,
}

impl Page<'_> {
    fn summary(&self) -> String {
        let grammar = self.grammar;
        let mut text = format!(
            "Tokens in use: {}. Nonterminals: {}. Rules: {}. It starts at {}.",
            token_columns(grammar).len() - 1,
            own_nonterminals(grammar).filter(|&it| !grammar.symbol(it).is_helper).count(),
            grammar.first_variants().len() - 1,
            self.mention(grammar.start())
        );
        let dropped: Vec<&str> = grammar.dropped.nonterminals.iter().map(|it| &it.0[..]).collect();
        if !dropped.is_empty() {
            let _ =
                write!(text, " Dropped as useless: <code>{}</code>.", escape(&dropped.join(" ")));
        }
        text
    }

    /// The conflicts of the parser that is being generated, in the words of its diagnostics.
    fn conflicts(&self, specification: &Specification, analysis: &Analysis) -> String {
        let grammar = self.grammar;
        let verdict = explain::verdict(specification, analysis);
        let parser = verdict.method();
        if verdict.is_clean() && !verdict.deferred.is_empty() {
            return "<p>No ambiguity was found. The conflicts are settled while parsing.</p>"
                .into();
        } else if verdict.is_clean() {
            return format!("<p>There are no conflicts in the {parser} parser.</p>");
        }
        let mut text = format!(
            "<p>The {parser} parser has {} and {}.{}</p>\n<ol>\n",
            counted(verdict.remaining.shift_reduce, "shift/reduce conflict"),
            counted(verdict.remaining.reduce_reduce, "reduce/reduce conflict"),
            if verdict.is_decided() { "" } else { " The work budget left others undecided." }
        );
        let rules = own_rules(grammar).map(|id| grammar.rule(id));
        let owners: FxHashMap<_, _> = rules.map(|rule| (rule.span, rule.lhs)).collect();
        for conflict in explain::counterexamples(&specification.grammar, analysis, &verdict) {
            let (spans, moves): (Vec<_>, Vec<_>) = conflict.labels.into_iter().unzip();
            let mut places: Vec<_> =
                spans.iter().filter_map(|it| owners.get(it)).copied().collect();
            places.sort_unstable();
            places.dedup();
            let lines: Vec<_> =
                moves.into_iter().chain(conflict.notes).chain(conflict.help).collect();
            let _ = writeln!(
                text,
                "<li><details><summary><b class=\"conflict\">{}</b> in <code>{}</code></summary>\
                 <pre>{}</pre></details>",
                escape(&conflict.message),
                self.mentions(&places),
                escape(&lines.join("\n"))
            );
        }
        text + "</ol>"
    }

    /// The symbol's name, as a link if it has a section.
    fn mention(&self, symbol: SymbolId) -> String {
        let name = escape(self.grammar.name(symbol));
        if !has_section(self.grammar, symbol) || name.starts_with('$') {
            return name;
        }
        format!("<a href=\"#{}\">{name}</a>", anchor(self.grammar, symbol))
    }

    fn mentions(&self, symbols: &[SymbolId]) -> String {
        let shown = symbols.iter().take(LONGEST_LIST).map(|&symbol| self.mention(symbol));
        let dots = (symbols.len() > LONGEST_LIST).then(|| "...".into());
        shown.chain(dots).collect::<Vec<_>>().join(" ")
    }

    fn fact(&self, title: &str, symbols: &[SymbolId]) -> String {
        let list = self.mentions(symbols);
        match symbols.len() {
            0 => String::new(),
            1..=LONGEST_OPEN_LIST => format!("<dt>{title}<dd>{list}\n"),
            count => format!(
                "<dt>{title}<dd><details><summary>{count} symbols</summary>{list}</details>\n"
            ),
        }
    }

    fn section(&self, nonterminal: SymbolId) -> String {
        let grammar = self.grammar;
        let drawing = diagram::draw(grammar, nonterminal);
        let tokens = |set: &TokenSet| set.iter().collect::<Vec<_>>();
        let facts = [
            self.fact("One of", &drawing.summed_up),
            self.fact("FIRST", &tokens(self.sets.first(nonterminal))),
            self.fact("FOLLOW", &tokens(self.sets.follow(nonterminal))),
            self.fact("Used by", &self.users[nonterminal.index()]),
        ];
        let rules = grammar.alternatives(nonterminal);
        let rule_lines = rules.iter().map(|&rule| escape(&grammar.rule_text(rule)));
        format!(
            "<section id=\"{anchor}\" style=\"contain-intrinsic-height: auto {height}px\">\n\
             <h3>{name}{nullable}</h3>\n<div class=\"diagram\">{svg}</div>\n<dl>\n{facts}\
             <dt>Rules<dd><details><summary>{count} as written</summary><pre>{rules}</pre></details>\n\
             </dl>\n</section>\n",
            anchor = anchor(grammar, nonterminal),
            height = drawing.height + 160,
            name = escape(grammar.name(nonterminal)),
            nullable =
                if self.sets.is_nullable(nonterminal) { " <small>nullable</small>" } else { "" },
            svg = drawing.svg,
            facts = facts.concat(),
            count = rules.len(),
            rules = rule_lines.collect::<Vec<_>>().join("\n"),
        )
    }
}

//! `--graph`: the automaton, or else the grammar's graph of items, in Graphviz's DOT language.

use super::moves::{Numbering, has_choice, reduction};
use super::{Text, TooLong, item_text};
use crate::analyse::{Analysis, Lalr, State, TokenSet};
use crate::grammar::{Grammar, ItemId, Specification};
use bogenfix::dot_label;
use std::fmt::{self, Write};

const TOKENS_SHOWN: usize = 10;

pub fn graph(specification: &Specification, analysis: &Analysis) -> String {
    let Specification { grammar, settings, .. } = specification;
    let mut out = Text::default();
    let written = match &analysis.lalr {
        Some(lalr) => automaton(&mut out, grammar, lalr, &Numbering::new(lalr, settings)),
        None => items(&mut out, grammar),
    };
    let head =
        "  rankdir=LR\n  node [shape=box, fontname=monospace]\n  edge [fontname=monospace]\n";
    let body = written
        .map_or(format!("  label=\"Nothing is drawn, as {TooLong}.\"\n"), |()| out.into_string());
    format!("digraph parser {{\n{head}{body}}}\n")
}

/// Shifts are solid and gotos dashed. States with an LALR(1) conflict are red.
fn automaton(out: &mut Text, grammar: &Grammar, lalr: &Lalr, numbering: &Numbering) -> fmt::Result {
    for (number, &id) in numbering.order.iter().enumerate() {
        let state = lalr.state(id);
        let kernel = lalr.automaton.kernel(id).iter().map(|&item| item_text(grammar, item));
        let lines =
            [format!("State {number}")].into_iter().chain(kernel).chain(reductions(grammar, state));
        let label = dot_label(&Text::joined(lines.map(|it| it + "\n")).map_err(|_| fmt::Error)?);
        let is_calm = state.conflicts == Default::default();
        let paint = if is_calm { "" } else { ", style=filled, fillcolor=mistyrose, color=red" };
        writeln!(out, "  {number} [label={label}{paint}]")?;
        for step in lalr.automaton.transitions(id) {
            let is_goto = !grammar.is_token(step.symbol);
            if let Some(target) =
                numbering.of(step.target).filter(|_| is_goto || state.shifts.contains(step.symbol))
            {
                let style = if is_goto { ", style=dashed" } else { "" };
                writeln!(
                    out,
                    "  {number} -> {target} [label={}{style}]",
                    dot_label(grammar.name(step.symbol))
                )?;
            }
        }
    }
    Ok(())
}

fn reductions(grammar: &Grammar, state: &State) -> impl Iterator<Item = String> {
    let on = move |tokens: &TokenSet| {
        let mut names: Vec<_> =
            tokens.iter().take(TOKENS_SHOWN).map(|it| grammar.name(it)).collect();
        names.extend((tokens.len() > TOKENS_SHOWN).then_some("..."));
        (!names.is_empty()).then(|| format!(" on {}", names.join(" ")))
    };
    let lines = state.reductions.iter().flat_map(move |candidate| {
        let text = reduction(grammar, candidate.rule);
        let tokens = if has_choice(state) { on(&candidate.chosen) } else { Some(String::new()) };
        let lost = on(&candidate.kept.difference(&candidate.chosen));
        [tokens.map(|it| format!("⇒ {text}{it}")), lost.map(|it| format!("conflict: {text}{it}"))]
    });
    lines.chain([on(&state.errors).map(|tokens| format!("⇒ error{tokens}"))]).flatten()
}

/// Solid edges move a dot. Dashed ones lead from an item to the nonterminal that it waits for, and
/// from there to the first items of that nonterminal's rules.
fn items(out: &mut Text, grammar: &Grammar) -> fmt::Result {
    for symbol in grammar.nonterminals() {
        let label = dot_label(grammar.name(symbol));
        writeln!(
            out,
            "  n{} [label={label}, shape=ellipse, style=filled, fillcolor=lightblue]",
            symbol.0
        )?;
        for &rule in grammar.alternatives(symbol) {
            writeln!(out, "  n{} -> i{} [style=dashed]", symbol.0, grammar.item(rule, 0).0)?;
        }
    }
    for item in (0..grammar.item_count()).map(ItemId::new) {
        writeln!(out, "  i{} [label={}]", item.0, dot_label(&item_text(grammar, item)))?;
        let Some(symbol) = grammar.item_symbol(item) else { continue };
        writeln!(
            out,
            "  i{} -> i{} [label={}]",
            item.0,
            item.0 + 1,
            dot_label(grammar.name(symbol))
        )?;
        if !grammar.is_token(symbol) {
            writeln!(out, "  i{} -> n{} [style=dashed]", item.0, symbol.0)?;
        }
    }
    Ok(())
}

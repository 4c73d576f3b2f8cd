//! Every printed example is checked, from the text of the message, by a parser of this file's own.

use crate::knuth::Knuth;
use crate::{invented, run};
use bogenlr::driver::load;
use bogenlr::explain::Move;
use bogenlr::grammar::{Grammar, ItemId, RuleId, SymbolId};
use bogenlr::workbench::ukkonen;
use std::collections::{BTreeMap, BTreeSet};

pub fn symbols(grammar: &Grammar, text: &str) -> Vec<SymbolId> {
    let words = text.split_whitespace().filter(|word| !["%empty", "•"].contains(word));
    let find = |word| grammar.symbol_ids().find(|&it| grammar.name(it) == word).expect(word);
    words.map(|word| find(word.trim_matches(['[', ']']))).collect()
}

/// The rules that read `lhs: a b`; a grammar may repeat one.
pub fn rules(grammar: &Grammar, text: &str) -> Vec<RuleId> {
    let (lhs, rhs) = text.split_once(':').unwrap();
    let all = grammar.alternatives(symbols(grammar, lhs)[0]).iter().copied();
    all.filter(|&id| grammar.rule(id).rhs == symbols(grammar, rhs)).collect()
}

pub fn trees(grammar: &Grammar, form: &[SymbolId]) -> usize {
    trees_from(grammar, grammar.start(), form)
}

/// The number of trees of a sentential form, counted up to two by a fixed point over its stretches.
pub fn trees_from(grammar: &Grammar, root: SymbolId, form: &[SymbolId]) -> usize {
    let mut counts: BTreeMap<(SymbolId, usize), BTreeMap<usize, usize>> = BTreeMap::new();
    for start in (0..=form.len()).rev() {
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for symbol in grammar.symbol_ids() {
                let mut total = BTreeMap::from_iter(
                    (form.get(start) == Some(&symbol)).then_some((start + 1, 1)),
                );
                for &rule in grammar.alternatives(symbol) {
                    let mut ends = vec![(start, 1)];
                    for &part in &grammar.rule(rule).rhs {
                        let mut next = BTreeMap::new();
                        for (middle, ways) in ends {
                            for (&end, more) in counts.get(&(part, middle)).into_iter().flatten() {
                                next.entry(end)
                                    .and_modify(|it| *it = 2)
                                    .or_insert((ways * more).min(2));
                            }
                        }
                        ends = next.into_iter().collect();
                    }
                    ends.into_iter().for_each(|(end, ways)| {
                        _ = total.entry(end).and_modify(|it| *it = 2).or_insert(ways)
                    });
                }
                changed |=
                    counts.insert((symbol, start), total.clone()).unwrap_or_default() != total;
            }
        }
    }
    counts[&(root, 0)].get(&form.len()).copied().unwrap_or(0)
}

/// Runs Knuth's parser over the prefix, and asks whether it can then make the move.
fn can_move(grammar: &Grammar, example: &str, label: &str) -> bool {
    let (prefix, lookahead) = example.split_once('•').unwrap();
    let lookahead = symbols(grammar, lookahead);
    let knuth = Knuth::new(grammar, lookahead.len());
    let mut items = knuth.closure(&BTreeSet::from([(ItemId(0), vec![])]));
    for symbol in symbols(grammar, prefix) {
        let waiting = items.iter().filter(|it| grammar.item_symbol(it.0) == Some(symbol));
        items = knuth
            .closure(&waiting.map(|(item, word)| (ItemId(item.0 + 1), word.clone())).collect());
    }
    let moves = match label.split_once(": ").unwrap() {
        ("shift (chosen)", _) => vec![Move::Shift],
        (_, item) => rules(grammar, item).into_iter().map(Move::Reduce).collect(),
    };
    let fitting = knuth.candidates(&items).remove(&lookahead[0]).unwrap_or_default();
    moves.iter().any(|choice| fitting.get(choice).is_some_and(|words| words.contains(&lookahead)))
}

/// Reads one rule and the derivations below it, and returns their leaves with the dot.
fn leaves<'t>(
    grammar: &Grammar,
    lines: &mut impl Iterator<Item = &'t str>,
    root: &str,
) -> Vec<&'t str> {
    let line = lines.next().unwrap().trim();
    assert!(line.starts_with(root) && !rules(grammar, line).is_empty(), "{line}");
    let mut found = Vec::new();
    for word in line.split_whitespace().skip(1).filter(|&word| word != "%empty") {
        match word.strip_prefix('[') {
            Some(inner) => found.extend(leaves(grammar, lines, &inner.replace(']', ":"))),
            None => found.push(word),
        }
    }
    found
}

#[derive(Debug, Default)]
struct Tally {
    examples: usize,
    ambiguous: usize,
    derivations: usize,
    goes_away: usize,
    stays: usize,
}

fn check(grammar: &Grammar, messages: &str, tally: &mut Tally) {
    for block in messages.split(" conflict on token").skip(1) {
        let block = block.split(": warning: ").next().unwrap();
        let label = |start: &str| block.find(start).map(|at| block[at..].lines().next().unwrap());
        let labels = [label("reduce (chosen): ").or(label("shift (chosen): ")), label("reduce: ")]
            .map(Option::unwrap);
        let notes: Vec<_> =
            block.split("\n  = ").skip(1).map(|it| it.split_once(": ").unwrap().1).collect();
        let with = |start: &'static str| {
            notes
                .iter()
                .filter(move |it| it.starts_with(start))
                .map(|it| it.split("\ng.y:").next().unwrap())
        };

        let examples: Vec<_> =
            with("example").map(|note| note.split_once(": ").unwrap().1).collect();
        assert!(!examples.is_empty(), "{block}");
        for (example, label) in examples.iter().cycle().zip(labels) {
            assert!(can_move(grammar, example, label), "{block}");
            tally.examples += 1;
        }
        for note in with("ambiguous") {
            assert_eq!(
                trees(grammar, &symbols(grammar, note.split_once("trees:").unwrap().1)),
                2,
                "{block}"
            );
            tally.ambiguous += 1;
        }
        assert_eq!(with("derivation").count(), 2, "{block}");
        for note in with("derivation") {
            let mut lines = note.lines();
            let form = lines.next().unwrap().split_once(": ").unwrap().1;
            assert!(
                trees(grammar, &symbols(grammar, form.strip_suffix("$end").unwrap())) > 0,
                "{block}"
            );
            let text = leaves(grammar, &mut lines, "").join(" ");
            assert!(
                text.contains('•') && form.contains(&text) && lines.next().is_none(),
                "{block}"
            );
            tally.derivations += 1;
        }
        tally.goes_away += with("goes away").count();
        tally.stays += with("still there").count() + with("no K is enough").count();
    }
}

#[test]
fn every_example_is_real() {
    let mut tally = Tally::default();
    for (n, (text, specification)) in invented(21, 90).enumerate() {
        let flags = ["", "-l 1", "-l 2 --engine=graph"][n % 3];
        let outcome = run(&format!("-fno-caret -Wcounterexamples {flags}"), &text);
        check(&specification.grammar, &outcome.messages, &mut tally);
    }
    assert!(tally.ambiguous > 20 && tally.goes_away > 5 && tally.stays > 5, "{tally:?}");
    assert!(tally.examples > 100 && tally.derivations > 100, "{tally:?}");
}

#[test]
fn examples_need_no_automaton() {
    let added = "S: 'p' e | 'q' u 'x' 'y' | 'q' v 'x' 'z'; e: e '+' e | 'n'; u: 'n'; v: 'n';";
    let text = ukkonen(8) + added;
    let messages = run("-fno-caret -Wcounterexamples", &text).messages;
    assert!(messages.contains("using the graph engine"), "{messages}");
    let mut tally = Tally::default();
    check(&load(&text).unwrap().grammar, &messages, &mut tally);
    assert_eq!((tally.ambiguous, tally.goes_away), (1, 1), "{messages}");
}

#[test]
fn no_prefix_is_longer_than_it_must_be() {
    let mut checked = 0;
    for (text, specification) in invented(23, 120) {
        let grammar = &specification.grammar;
        let Some(due) = Knuth::new(grammar, 2).conflicts() else { continue };
        for block in run("-fno-caret -l 2", &text).messages.split(" conflict on token").skip(1) {
            let after = |start| block.split_once(start).map(|it| it.1.lines().next().unwrap());
            let (prefix, lookahead) = after("example: ").unwrap().split_once('•').unwrap();
            let (token, reducing) =
                (symbols(grammar, lookahead)[0], rules(grammar, after("reduce: ").unwrap()));
            let rivals = after("reduce (chosen): ").map_or(Vec::new(), |it| rules(grammar, it));
            let is_rival =
                |it: Move| it.rule().map_or(rivals.is_empty(), |rule| rivals.contains(&rule));
            let same = due
                .iter()
                .filter(|(it, _)| reducing.contains(&it.0) && is_rival(it.1) && it.2 == token);
            assert_eq!(
                same.map(|it| *it.1).min(),
                Some(symbols(grammar, prefix).len()),
                "{text}{block}"
            );
            checked += 1;
        }
    }
    assert!(checked > 50, "{checked}");
}

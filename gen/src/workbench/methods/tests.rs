//! Seeded property tests: on random grammars, all methods that fit agree, and CYK agrees with the
//! definition of a parse tree.

use super::cyk::NormalForm;
use super::lr::{self, Kind};
use super::{Method, Outcome, Parser, Tree, Verdict, Wanted};
use crate::files::load;
use crate::grammar::{Engine, Grammar, Specification, SymbolId};
use fastrand::Rng;
use std::collections::{BTreeMap, HashMap};

const WITH_TREES: Wanted = Wanted { trace: false, tree: true, graphs: false };

/// Any grammar, or with `operators` one without empty rules and adjacent nonterminals.
fn random_grammar(rng: &mut Rng, operators: bool) -> String {
    let nonterminals = &["s", "t", "u", "v"][..rng.usize(1..=4)];
    let tokens = &["'a'", "'b'", "'c'", "'d'", "'e'"][..rng.usize(2..=5)];
    let mut text = String::from("%%\n");
    for lhs in nonterminals {
        for _ in 0..rng.usize(1..=3) {
            text += &format!("{lhs}:");
            let mut after_nonterminal = false;
            for _ in 0..rng.usize(usize::from(operators)..=4) {
                after_nonterminal = rng.bool() && !(operators && after_nonterminal);
                let pool = if after_nonterminal { nonterminals } else { tokens };
                text += &format!(" {}", pool[rng.usize(..pool.len())]);
            }
            text += ";\n";
        }
    }
    text
}

/// An ambiguous expression grammar, and declarations that settle it.
fn random_expressions(rng: &mut Rng) -> String {
    let mut operators = ["'+'", "'-'", "'*'", "'!'", "':'", "NEG"];
    rng.shuffle(&mut operators);
    let mut text = String::new();
    for level in operators.chunks(rng.usize(1..=3)) {
        let kind = ["%left", "%right", "%nonassoc"][rng.usize(..3)];
        text += &format!("{kind} {}\n", level.join(" "));
    }
    text += "%%\ne: 'n' | '(' e ')' | e '+' e | e '-' e";
    for rule in ["e '*' e", "'-' e %prec NEG", "'+' e", "e '!'", "e '!' e ':' e"] {
        text += &if rng.bool() { format!(" | {rule}") } else { String::new() };
    }
    text + ";\n"
}

/// A short sentence if one is found quickly, damaged half of the time.
fn random_input(rng: &mut Rng, grammar: &Grammar) -> Vec<SymbolId> {
    let (mut input, mut pending) = (Vec::new(), vec![grammar.start()]);
    for _ in 0..40 {
        match pending.pop().filter(|_| input.len() < 9) {
            Some(token) if grammar.is_token(token) => input.push(token),
            Some(nonterminal) => {
                let rule = rng.choice(grammar.alternatives(nonterminal)).unwrap();
                pending.extend(grammar.rule(*rule).rhs.iter().rev());
            }
            None => break,
        }
    }
    if rng.bool() {
        let place = rng.usize(..=input.len());
        let end = input.len().min(place + rng.usize(..2));
        let token = SymbolId::new(rng.usize(SymbolId::UNDEFINED.index()..grammar.token_count()));
        input.splice(place..end, rng.bool().then_some(token));
    }
    input
}

/// 0, 1, or 2 for any more: the least solution of the equations that define the number of trees.
fn count_trees(grammar: &Grammar, input: &[SymbolId]) -> usize {
    let mut counts: HashMap<_, usize> =
        input.iter().enumerate().map(|(place, &token)| ((token, place, place + 1), 1)).collect();
    loop {
        let before = counts.clone();
        for (lhs, start) in
            grammar.nonterminals().flat_map(|n| (0..=input.len()).map(move |i| (n, i)))
        {
            let mut total = BTreeMap::new();
            for &rule in grammar.alternatives(lhs) {
                let mut ways = vec![(start, 1)];
                for &symbol in &grammar.rule(rule).rhs {
                    let ending_at = |end| {
                        let through = |&(from, count): &(usize, usize)| {
                            count * counts.get(&(symbol, from, end)).unwrap_or(&0)
                        };
                        (end, ways.iter().map(through).sum::<usize>().min(2))
                    };
                    ways = (start..=input.len()).map(ending_at).filter(|way| way.1 > 0).collect();
                }
                ways.into_iter().for_each(|(end, count)| *total.entry(end).or_insert(0) += count);
            }
            counts.extend(total.into_iter().map(|(end, count)| ((lhs, start, end), count.min(2))));
        }
        if counts == before {
            return counts.get(&(grammar.start(), 0, input.len())).copied().unwrap_or(0);
        }
    }
}

fn assert_derives(grammar: &Grammar, tree: &Tree, input: &[SymbolId], context: &str) {
    let mut form = vec![grammar.start()];
    for rule in tree.0.iter().map(|&id| grammar.rule(id)) {
        let leftmost = form.iter().position(|&symbol| !grammar.is_token(symbol)).expect(context);
        assert_eq!(form[leftmost], rule.lhs, "{context}");
        form.splice(leftmost..=leftmost, rule.rhs.iter().copied());
    }
    assert_eq!(form, input, "{context}");
}

fn parse(parser: &dyn Parser, grammar: &Grammar, input: &[SymbolId], context: &str) -> Outcome {
    let outcome = parser.parse(input, WITH_TREES).expect(context);
    assert_eq!(outcome.trees.is_empty(), outcome.verdict != Verdict::Accepted, "{context}");
    outcome.trees.iter().for_each(|tree| assert_derives(grammar, tree, input, context));
    outcome
}

fn grammars(seed: u64, count: usize) -> impl Iterator<Item = (String, Specification, Rng)> {
    let mut rng = Rng::with_seed(seed);
    let attempts = (0..).filter_map(move |attempt| {
        let text = random_grammar(&mut rng, attempt % 3 == 0);
        Some((text.clone(), load(&text).ok()?, rng.fork()))
    });
    attempts.take(count)
}

#[test]
fn cyk_finds_as_many_trees_as_there_are() {
    let mut seen = [0; 3];
    for (text, Specification { grammar, .. }, mut rng) in grammars(1, 150) {
        let form = NormalForm::new(&grammar).unwrap();
        for _ in 0..6 {
            let input = random_input(&mut rng, &grammar);
            let context = format!("{text}{input:?}");
            let outcome = parse(&form, &grammar, &input, &context);
            let count = count_trees(&grammar, &input);
            assert_eq!(outcome.trees.len(), count, "{context}");
            assert_eq!(outcome.ambiguity.is_some(), count == 2, "{context}");
            assert!(count < 2 || outcome.trees[0] != outcome.trees[1], "{context}");
            seen[count] += 1;
        }
    }
    assert!(seen.iter().all(|&cases| cases > 50), "{seen:?}");
}

#[test]
fn the_printed_normal_form_is_normal_and_has_the_same_language() {
    for (text, Specification { grammar, .. }, mut rng) in grammars(2, 150) {
        let form = NormalForm::new(&grammar).unwrap();
        let normal = load(&form.text().unwrap()).expect(&text).grammar;
        for rule in normal.rule_ids().skip(1).map(|id| normal.rule(id)) {
            let is_inner = |symbol| {
                !normal.is_token(symbol)
                    && (symbol != normal.start() || !form.is_nullable(grammar.start().index()))
            };
            let is_normal = match rule.rhs[..] {
                [] => rule.lhs == normal.start(),
                [only] => normal.is_token(only),
                [left, right] => is_inner(left) && is_inner(right),
                _ => false,
            };
            assert!(is_normal, "{text}{}", form.text().unwrap());
        }
        let again = NormalForm::new(&normal).unwrap();
        for _ in 0..8 {
            let input = random_input(&mut rng, &grammar);
            let same = |token| normal.tokens().find(|&it| normal.name(it) == grammar.name(token));
            let renamed: Vec<_> =
                input.iter().map(|&t| same(t).unwrap_or(SymbolId::UNDEFINED)).collect();
            let accepts = |form: &NormalForm, input| {
                form.parse(input, Wanted::default()).unwrap().verdict == Verdict::Accepted
            };
            assert_eq!(accepts(&form, &input), accepts(&again, &renamed), "{text}{input:?}");
        }
    }
}

/// They agree on the verdict, the bad word, the expected tokens, and the tree if there is only one.
#[test]
fn all_fitting_methods_agree() {
    let mut runs = [0; Method::NAMED.len()];
    for (text, mut specification, mut rng) in grammars(3, 600) {
        specification.settings.engine = if rng.bool() { Engine::Graph } else { Engine::Table };
        let grammar = &specification.grammar;
        let cyk = NormalForm::new(grammar).unwrap();
        let inputs: Vec<_> = (0..12).map(|_| random_input(&mut rng, grammar)).collect();
        for ((name, method), runs) in Method::NAMED.into_iter().zip(&mut runs) {
            let Ok(parser) = method.set_up(&specification) else { continue };
            if method == Method::Runtime && parser.caveat().is_some() {
                continue;
            }
            *runs += 1;
            for input in &inputs {
                let context = format!("{name}\n{text}{input:?}");
                let due = cyk.parse(input, WITH_TREES).unwrap();
                let outcome = parse(&*parser, grammar, input, &context);
                assert_eq!(outcome.verdict, due.verdict, "{context}");
                assert!(due.ambiguity.is_some() || outcome.trees == due.trees, "{context}");
            }
        }
    }
    assert!(runs.iter().all(|&grammars| grammars > 100), "{runs:?}");
}

#[test]
fn all_fitting_methods_read_precedence_declarations_alike() {
    let mut rng = Rng::with_seed(4);
    let mut runs = 0;
    for _ in 0..120 {
        let text = random_expressions(&mut rng);
        let specification = load(&text).unwrap();
        let grammar = &specification.grammar;
        let runtime = Method::Runtime.set_up(&specification).unwrap();
        for (name, method) in &Method::NAMED[1..6] {
            let Ok(parser) = method.set_up(&specification) else { continue };
            runs += usize::from(*method == Method::Precedence);
            for _ in 0..25 {
                let input = random_input(&mut rng, grammar);
                let context = format!("{name}\n{text}{input:?}");
                let [due, found] =
                    [&runtime, &parser].map(|it| parse(&**it, grammar, &input, &context));
                assert_eq!((found.verdict, found.trees), (due.verdict, due.trees), "{context}");
            }
        }
    }
    assert!(runs > 40, "{runs}");
}

/// Conflicts that are settled by default, or by precedence in a cycle, can make an LR parser loop.
#[test]
fn every_method_ends_on_any_grammar() {
    for (text, _, mut rng) in grammars(5, 100) {
        let text = format!("%left 'a' 'b' 'c' 'd' 'e'\n{}", text.replace(';', " %prec 'a';"));
        let mut specification = load(&text).unwrap();
        specification.settings.engine = if rng.bool() { Engine::Graph } else { Engine::Table };
        specification.settings.lookahead = rng.bool().then(|| rng.u32(1..=3));
        let grammar = &specification.grammar;
        let input = random_input(&mut rng, grammar);
        for (name, method) in Method::NAMED {
            let Ok(parser) = method.set_up(&specification) else { continue };
            match parser.parse(&input, WITH_TREES) {
                Ok(outcome) => {
                    outcome.trees.iter().for_each(|t| assert_derives(grammar, t, &input, &text))
                }
                Err(reason) => {
                    assert!(reason.contains("seems to loop"), "{name}: {reason}\n{text}")
                }
            }
        }
    }
}

#[test]
fn pairs_of_items_show_the_same_conflicts_as_the_automaton() {
    let mut seen = [0; 2];
    for (text, Specification { grammar, .. }, _) in grammars(6, 400) {
        for kind in [Kind::Lr0, Kind::Slr] {
            let due = lr::Table::new(&grammar, kind).unwrap().conflict().is_some();
            let found = crate::explain::simple_conflict(&grammar, kind == Kind::Slr);
            assert_eq!(found.unwrap().is_some(), due, "{text}");
            seen[usize::from(due)] += 1;
        }
    }
    assert!(seen.iter().all(|&cases| cases > 100), "{seen:?}");
}

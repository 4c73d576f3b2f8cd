//! Both engines of the runtime, on tables straight from the generator, against an independent oracle.

mod all_runs;
mod c_functions;
mod editing;
mod fallback;
mod invent;
mod last_resort;
mod mending;
mod mistakes;
mod oracle;
mod trees;
mod unbounded;

use bogenfix::format::CacheSlots;
use bogenfix::{Error, Event, Parser};
use bogenlr::grammar::{Engine, Grammar, Specification, SymbolId};
use bogenlr::tables::{Plan, Report, Tables};
use bogenlr::workbench::ukkonen;
use fastrand::Rng;
use oracle::{Oracle, Verdict};

const ENGINES: [Engine; 2] = [Engine::Table, Engine::Graph];
/// No cache, one that fills up almost at once, and one with room for any small grammar.
const CACHE_LIMITS: [usize; 3] = [0, 6000, 1 << 19];

fn tables_for(specification: &Specification, engine: Engine, k: u32) -> Tables {
    let mut specification = specification.clone();
    (specification.settings.engine, specification.settings.lookahead) = (engine, Some(k));
    bogenlr::tables::build(&specification, &bogenlr::analyse::analyse(&specification)).unwrap()
}

fn plans_of(tables: &Tables) -> Vec<Plan> {
    [Report::Nothing, Report::All].into_iter().filter_map(|report| tables.plan(report)).collect()
}

struct Run {
    verdict: Verdict,
    expected: Vec<SymbolId>,
    /// The most tokens that had been read but not shifted.
    furthest: usize,
}

fn run(
    view: &bogenfix::format::Tables<'_>,
    grammar: &Grammar,
    words: &[SymbolId],
    with_events: bool,
) -> Run {
    let mut parser = Parser::new(view, with_events).unwrap();
    let (mut read, mut shifted, mut furthest) = (0, 0, 0);
    let (mut reductions, mut expected) = (Vec::new(), Vec::new());
    let verdict = loop {
        match parser.next_event() {
            Ok(Event::NeedToken) => {
                assert!(read <= words.len(), "read past the end");
                let code = words.get(read).map_or(0, |&word| grammar.symbol(word).code.unwrap());
                parser.push(code as i32).unwrap();
                read += 1;
                furthest = furthest.max(read - shifted);
            }
            Ok(Event::Shifted { symbol, position }) => {
                let readings = [Some(words[shifted]), grammar.symbol(words[shifted]).fallback];
                assert!(readings.contains(&Some(SymbolId(symbol))) && position == shifted as u64);
                shifted += 1;
            }
            Ok(Event::Reduced { .. }) if reductions.len() > 1_000_000 + 10 * words.len() => {
                break Verdict::Endless;
            }
            Ok(Event::Reduced { rule, .. }) => reductions.push(rule),
            Ok(Event::Accepted) => break Verdict::Accepted { reductions },
            Err(error) => {
                assert_eq!(error, Error::Syntax);
                parser.expected(|token| expected.push(SymbolId(token))).unwrap();
                break Verdict::Rejected { position: parser.failure().unwrap().position as usize };
            }
        }
    };
    Run { verdict, expected, furthest }
}

/// The tokens with which the oracle gets further, unless conflicts had a say in that.
fn expected_after(
    oracle: &mut Oracle<'_>,
    grammar: &Grammar,
    prefix: &[SymbolId],
) -> Option<Vec<SymbolId>> {
    oracle.met_conflict = false;
    let mut fits = |token: SymbolId| {
        let words =
            [prefix, if token == SymbolId::END { &[] } else { std::slice::from_ref(&token) }]
                .concat();
        !matches!(oracle.parse(&words), Verdict::Rejected { position } if position <= prefix.len())
    };
    let tokens = grammar.tokens().filter(|&token| fits(token)).collect();
    (!oracle.met_conflict).then_some(tokens)
}

/// Checks one grammar, and gives the number of inputs that the oracle accepted and rejected.
fn agrees_with_oracle(rng: &mut Rng, text: &str, k: u32) -> (usize, usize) {
    let Ok(specification) = bogenlr::driver::load(text) else { return (0, 0) };
    let grammar = &specification.grammar;
    let mut oracle = Oracle::new(grammar, k as usize);
    let mut cases = Vec::new();
    for words in (0..24).filter_map(|_| invent::input(rng, grammar)) {
        let verdict = oracle.parse(&words);
        let expected = match verdict {
            Verdict::Endless => return (0, 0),
            Verdict::Rejected { position } => {
                expected_after(&mut oracle, grammar, &words[..position])
            }
            Verdict::Accepted { .. } => None,
        };
        cases.push((words, verdict, expected));
    }
    // Such a grammar is not LR(k) for any k, and its default reductions may never end.
    if left_recursions(grammar).iter().any(|it| it.is_hidden || it.is_cycle) {
        return (0, 0);
    }
    for (engine, limit) in
        ENGINES.into_iter().flat_map(|engine| CACHE_LIMITS.map(|limit| (engine, limit)))
    {
        let (tables, cache) = (tables_for(&specification, engine, k), CacheSlots::new(limit));
        let plans = plans_of(&tables);
        let (extension, plans_cache) = (tables.extension(&plans), CacheSlots::new(limit));
        let views = [
            bogenfix::format::Tables { cache: Some(&cache), ..tables.view() },
            bogenfix::format::Tables { cache: Some(&plans_cache), ..tables.view() }
                .extended(&extension),
        ];
        // Enough rounds for the table engine to start its cache, and to run on it.
        let rounds =
            views.iter().flat_map(|view| [view; 8]).take(if plans.is_empty() { 8 } else { 12 });
        for (view, (words, verdict, expected)) in
            rounds.flat_map(|view| cases.iter().map(move |case| (view, case)))
        {
            let format = view.version;
            let context = || {
                format!("{engine:?} {format}, k = {k}, cache of {limit}, on {words:?} by\n{text}")
            };
            let (with_events, without) =
                (run(view, grammar, words, true), run(view, grammar, words, false));
            assert_eq!(&with_events.verdict, verdict, "{}", context());
            assert!(with_events.furthest <= k as usize, "{}", context());
            match verdict {
                Verdict::Accepted { .. } => assert_eq!(
                    without.verdict,
                    Verdict::Accepted { reductions: vec![] },
                    "{}",
                    context()
                ),
                _ => assert_eq!(&without.verdict, verdict, "{}", context()),
            }
            if let Some(expected) = expected {
                assert_eq!(
                    (&with_events.expected, &without.expected),
                    (expected, expected),
                    "{}",
                    context()
                );
            }
        }
    }
    let accepted = cases.iter().filter(|case| matches!(case.1, Verdict::Accepted { .. })).count();
    (accepted, cases.len() - accepted)
}

/// A way in which a nonterminal begins with itself.
struct LeftRecursion {
    /// Symbols that vanish come before it.
    is_hidden: bool,
    /// All that comes after it vanishes.
    is_cycle: bool,
}

fn left_recursions(grammar: &Grammar) -> Vec<LeftRecursion> {
    let rules = || grammar.rule_ids().map(|id| grammar.rule(id));
    let mut nullable = vec![false; grammar.symbol_count()];
    for _ in 0..grammar.symbol_count() {
        rules().for_each(|rule| {
            nullable[rule.lhs.index()] |= rule.rhs.iter().all(|symbol| nullable[symbol.index()])
        });
    }
    let vanish = |symbols: &[SymbolId]| symbols.iter().all(|symbol| nullable[symbol.index()]);
    // From, to, whether something vanished in front, and whether all that follows can vanish.
    let mut paths = std::collections::BTreeSet::new();
    for rule in rules() {
        for at in (0..rule.rhs.len()).filter(|&at| vanish(&rule.rhs[..at])) {
            paths.insert((rule.lhs, rule.rhs[at], at > 0, vanish(&rule.rhs[at + 1..])));
        }
    }
    for _ in 0..grammar.nonterminal_count().ilog2() + 2 {
        let known = paths.clone();
        for first in &known {
            let onward = known.iter().filter(|second| second.0 == first.1);
            paths.extend(
                onward.map(|second| (first.0, second.1, first.2 || second.2, first.3 && second.3)),
            );
        }
    }
    let recursions = paths.into_iter().filter(|path| path.0 == path.1);
    recursions.map(|(_, _, is_hidden, is_cycle)| LeftRecursion { is_hidden, is_cycle }).collect()
}

/// `BOGEN_ROUNDS=100` tries a hundred times as many grammars.
fn rounds() -> u64 {
    std::env::var("BOGEN_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap())
}

fn random_grammars(k: u32, count: u64) {
    let (mut accepted, mut rejected) = (0, 0);
    for seed in 0..count * rounds() {
        let mut rng = Rng::with_seed(seed * 100 + u64::from(k));
        let twins = rng.usize(..=k as usize);
        let text = invent::grammar(&mut rng, twins, seed % 3 == 0);
        let (good, bad) = agrees_with_oracle(&mut rng, &text, k);
        (accepted, rejected) = (accepted + good, rejected + bad);
    }
    assert!(
        accepted > 100 && rejected > 100,
        "only {accepted} good and {rejected} bad inputs were tried"
    );
}

#[test]
fn random_grammars_with_one_token() {
    random_grammars(1, 80);
}

#[test]
fn random_grammars_with_two_tokens() {
    random_grammars(2, 50);
}

#[test]
fn random_grammars_with_three_tokens() {
    random_grammars(3, 30);
}

/// Runs the words, named as in the grammar, on every engine and cache that is given.
fn runs_of(text: &str, engines: &[Engine], k: u32, names: &[&str]) -> Vec<Run> {
    let specification = bogenlr::driver::load(text).unwrap();
    let grammar = &specification.grammar;
    let symbol =
        |name: &&str| grammar.tokens().find(|&token| grammar.name(token) == *name).unwrap();
    let words: Vec<SymbolId> = names.iter().map(symbol).collect();
    let mut runs = Vec::new();
    for &engine in engines {
        let tables = tables_for(&specification, engine, k);
        let plans = plans_of(&tables);
        let extension = tables.extension(&plans);
        for cache in CACHE_LIMITS.map(CacheSlots::new) {
            let view = bogenfix::format::Tables { cache: Some(&cache), ..tables.view() };
            let view = view.extended(&extension);
            runs.push(run(&view, grammar, &words, true));
        }
    }
    runs
}

#[test]
fn every_k_up_to_32_decides_and_reads_no_further_than_it_must() {
    for k in 1..=32 {
        let gap = "g ".repeat(k - 1);
        let text = format!(
            "%token A X Y\n%%\ns: u {gap} X | v {gap} Y; u: %empty; v: %empty; g: h; h: A;"
        );
        let names = [vec!["A"; k - 1], vec!["Y"]].concat();
        for run in runs_of(&text, &ENGINES, 32, &names) {
            assert!(
                matches!(&run.verdict, Verdict::Accepted { reductions } if reductions[0] == 4),
                "k = {k}"
            );
            assert_eq!(run.furthest, k);
        }
    }
}

#[test]
fn a_bad_token_far_ahead_is_blamed_with_what_any_candidate_would_take() {
    let text = "%token A X Y\n%%\ns: u A A X | v A A Y; u: %empty; v: %empty;";
    for run in runs_of(text, &ENGINES, 3, &["A", "A", "A"]) {
        assert_eq!(
            (run.verdict, run.expected),
            (Verdict::Rejected { position: 2 }, vec![SymbolId(4), SymbolId(5)])
        );
    }
}

/// A search that started over at every token would need 5,000,000,000 steps here.
#[test]
fn searches_that_need_the_bottom_of_a_deep_stack_finish() {
    let text = "%token A B C P\n%%\ns: l A B | P l C; l: A l | %empty;";
    for run in runs_of(text, &ENGINES, 2, &[vec!["A"; 100_000], vec!["B"]].concat()) {
        assert!(
            matches!(run.verdict, Verdict::Accepted { reductions } if reductions.len() == 100_001)
        );
    }
}

/// No lookahead settles these conflicts, so every decision searches as far as it may.
#[test]
fn an_ambiguous_grammar_fills_the_longest_queue_and_finishes() {
    let text = "%token A B\n%%\ns: t t t t; t: t B u u | u u; u: u A | %empty;";
    let runs = runs_of(text, &ENGINES, 32, &["B"; 34]);
    for run in &runs {
        assert!(matches!(run.verdict, Verdict::Accepted { .. }) && run.verdict == runs[0].verdict);
        assert_eq!(run.furthest, 32);
    }
}

#[test]
fn the_graph_engine_parses_ukkonens_g20() {
    let mut rng = Rng::with_seed(20);
    let mut names: Vec<String> = (0..300).map(|_| format!("a{}", rng.usize(1..=20))).collect();
    names.push("b7".into());
    let mut names: Vec<&str> = names.iter().map(String::as_str).collect();
    for run in runs_of(&ukkonen(20), &[Engine::Graph], 1, &names) {
        assert!(matches!(run.verdict, Verdict::Accepted { reductions } if reductions.len() == 302));
    }
    names.push("a1");
    for run in runs_of(&ukkonen(20), &[Engine::Graph], 1, &names) {
        assert_eq!(
            (run.verdict, run.expected),
            (Verdict::Rejected { position: 301 }, vec![SymbolId::END])
        );
    }
}

#[test]
fn rules_too_long_for_a_cached_move_still_reduce() {
    let text = format!("%token A\n%%\ns: %empty | s t; t: {};", "A ".repeat(300));
    for run in runs_of(&text, &ENGINES, 1, &["A"; 3000]) {
        assert!(matches!(run.verdict, Verdict::Accepted { reductions } if reductions.len() == 21));
    }
}

/// It is short enough for Miri, and takes each engine through its search, its cache and a growing stack.
#[test]
fn a_paused_parser_outlives_its_thread_and_a_twin() {
    let text = "%%\ns: %empty | u 'a' 'x' s | v 'a' 'y' s; u: %empty; v: %empty;";
    let specification = bogenlr::driver::load(text).unwrap();
    let feed = |parser: &mut Parser<'_>, codes: &[u8]| {
        for &code in codes {
            assert_eq!(parser.next_event(), Ok(Event::NeedToken));
            parser.push(code.into()).unwrap();
        }
    };
    for engine in ENGINES {
        let tables = tables_for(&specification, engine, 2);
        let plans = plans_of(&tables);
        let extension = tables.extension(&plans);
        let view = tables.view().extended(&extension);
        let half = || {
            let mut parser = Parser::new(&view, false).unwrap();
            feed(&mut parser, &b"axay".repeat(if cfg!(miri) { 1 } else { 25 }));
            parser
        };
        let (mut first, second) = std::thread::scope(|scope| {
            let other = scope.spawn(half);
            (half(), other.join().unwrap())
        });
        drop(second);
        feed(&mut first, b"ay\0");
        assert_eq!(first.next_event(), Ok(Event::Accepted));
    }
}

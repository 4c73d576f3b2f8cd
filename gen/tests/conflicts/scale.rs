//! Grammars whose automata explode, whose chains are long, or that need many tokens.

use crate::{file, run};
use bogenlr::analyse::analyse;
use bogenlr::driver::load;
use bogenlr::explain::verdict;
use bogenlr::grammar::Engine;
use bogenlr::workbench::ukkonen;

#[test]
fn auto_turns_to_the_graph_between_g6_and_g7() {
    let has_table = |n| analyse(&load(&ukkonen(n)).unwrap()).lalr.is_some();
    assert_eq!((has_table(6), has_table(7)), (true, false));
}

#[test]
fn g20_is_proved_free_of_conflicts() {
    let specification = load(&ukkonen(20)).unwrap();
    let analysis = analyse(&specification);
    assert!(analysis.lalr.is_none() && verdict(&specification, &analysis).is_clean());
}

#[test]
fn precedence_needs_no_automaton() {
    let text = format!("%left '+'\n%left '*'\n{}S: e; e: e '+' e | e '*' e | 'n';", ukkonen(20));
    assert_eq!(run("--engine=graph -l 3", &text).messages, "");
}

#[test]
fn a_table_past_the_limit_is_an_error() {
    let chain: String = (0..4000).map(|n| format!("n{n}: n{0} | 'x' n{0};\n", n + 1)).collect();
    let outcome = run("--engine=table", &format!("%%\n{chain}n4000: 'y';"));
    assert!(!outcome.succeeded && outcome.messages.contains("too large for the table engine"));
}

#[test]
fn a_conflict_at_the_end_of_a_long_chain_is_found() {
    let chain: String = (0..50_000).map(|n| format!("n{n}: n{};\n", n + 1)).collect();
    let mut specification =
        load(&format!("%%\ns: n0 'a' 'b' | 'x' 'a' 'c';\n{chain}n50000: 'x';")).unwrap();
    for (engine, k, due) in [(Engine::Table, 1, 1), (Engine::Graph, 2, 0)] {
        (specification.settings.engine, specification.settings.lookahead) = (engine, Some(k));
        let verdict = verdict(&specification, &analyse(&specification));
        assert_eq!((verdict.is_decided(), verdict.remaining.shift_reduce), (true, due));
    }
}

#[test]
fn the_verdict_is_exact_up_to_32_tokens() {
    // The gap can be filled in 3^31 ways, which must not be tried one by one.
    let gap = "digit ".repeat(31);
    let text = format!("%% s: a {gap} 'x' | b {gap} 'y'; a: 'n'; b: 'n'; digit: '0' | '1' | '2';");
    for engine in ["table", "graph"] {
        assert_eq!(run(&format!("-l 32 --engine={engine}"), &text).messages, "");
        let messages = run(&format!("-l 31 --engine={engine}"), &text).messages;
        assert!(messages.contains("goes away with `-l 32`"), "{messages}");
    }
}

fn numbered(count: usize, part: impl Fn(usize) -> String) -> String {
    (0..count).map(part).collect()
}

/// The first and the last of these make a set as wide as any can be.
fn many_tokens() -> String {
    format!("%token{}\n%%\n", numbered(64_000, |n| format!(" T{n}")))
}

#[test]
fn first_sets_past_their_limit_are_refused() {
    let chain = numbered(35_000, |n| format!("n{n}: n{};\n", n + 1));
    let error = load(&format!("{}{chain}n35000: T0 | T63999;", many_tokens())).unwrap_err();
    assert!(error.contains("FIRST and FOLLOW sets take more than the limit of 256 MiB"), "{error}");
}

#[test]
fn lookaheads_past_their_limit_give_way_to_the_graph_engine() {
    let words = numbered(20_000, |n| format!(" | T{n}"));
    let text = format!("{}s: w T0 | w T63999; w: 'w'{words};", many_tokens());
    assert!(analyse(&load(&text).unwrap()).lalr.is_none());
    let messages = run("--engine=table", &text).messages;
    assert!(messages.contains("take more than 384 MiB"), "{messages}");
}

#[test]
fn a_plan_with_thousands_of_wide_rows_stays_small() {
    let rules = numbered(3_000, |n| format!(" | T{n} e ';' {{ f(); }}"));
    let tokens = numbered(3_000, |n| format!(" T{n}"));
    let outcome = run("", &format!("%token{tokens} %% s: 'a'{rules}; e: 'x' | e '+' 'x';"));
    assert!(outcome.succeeded && outcome.files[0].1.len() < 4_000_000);
}

#[test]
fn a_report_ends_at_its_limit() {
    let long = "t".repeat(4_000);
    let tokens = Vec::from_iter((0..300).map(|n| format!("{long}{n}")));
    let uses = numbered(200, |n| format!(" | {} w", tokens[n]));
    let text = format!("%token {} %% s: 'a'{uses}; w: {};", tokens.join(" "), tokens.join("|"));
    assert!(file(&run("-v", &text), "output").ends_with("more than the limit of 200 MB.\n"));
}

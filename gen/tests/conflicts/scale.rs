//! Grammars whose automata explode, whose chains are long, or that need many tokens.

use crate::run;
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

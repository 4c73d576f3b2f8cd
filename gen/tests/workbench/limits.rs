//! Large, deep and cyclic things end in an answer or a refusal.

use crate::{Bench, METHODS, NESTED, SUMS};
use bogenlr::workbench::ukkonen;

#[test]
fn deep_trees_and_long_traces_grow_linearly() {
    let bench = Bench::new(NESTED);
    for method in METHODS {
        let depth = if method == "cyk" { 1_000 } else { 20_000 };
        let input = format!("{}x{}", "( ".repeat(depth), " )".repeat(depth));
        let run = bench.parse(&format!("-m {method} --tree"), input);
        assert!(run.says(0, &format!("[{}] 'x'\n", depth + 1)).out.len() < 500 * depth);
    }
    let run = bench.parse("--trace", "( ".repeat(3_000));
    assert!(run.says(1, "...").out.len() < 300 * 3_000);
}

#[test]
fn a_long_chain_of_nonterminals() {
    let links: String = (0..20_000).map(|n| format!("n{n}: n{};\n", n + 1)).collect();
    let bench = Bench::new(&format!("%%\n{links}n20000: 'x';"));
    for method in ["lalr", "ll1", "precedence", "cyk"] {
        bench.parse(&format!("-m {method} --tree"), "x").says(0, "[20001] 'x'\n");
    }
}

#[test]
fn a_parser_that_loops_is_stopped() {
    let cycle = Bench::new("%left 'y'\n%%\ns: a 'y';\na: a %prec 'y' | 'x';");
    cycle.parse("-m lalr", "x y").says(2, "seems to loop: it last applied `a: a`");
    assert_ne!(cycle.parse("-m lr", "x y").status, 0);
    cycle.parse("-m cyk", "x y").says(0, "two trees");
    let endless_end = Bench::new("%token END 0\n%%\ns: END s | 'x';");
    for method in ["lr", "lr1", "ll1"] {
        endless_end.parse(&format!("-m {method}"), "").says(2, "seems to loop");
    }
}

#[test]
fn cyk_states_its_limits() {
    let bench = Bench::new(SUMS);
    bench.parse("-m cyk", "n ".repeat(5_001)).says(2, "at most 5000 words");
    bench.parse("-m cyk --trace", "n ".repeat(201)).says(2, "at most 200 words");
}

/// The only tree of the empty sentence has 2^60 leaves.
#[test]
fn cyk_decides_without_building_a_huge_tree() {
    let levels: String = (0..60).map(|n| format!("n{n}: n{0} n{0};\n", n + 1)).collect();
    let bench = Bench::new(&format!("%%\n{levels}n60: %empty;"));
    assert_eq!(bench.parse("-m cyk", "").out, "accepted\n");
    bench.parse("-m ll1", "").says(2, "without reading another");
}

#[test]
fn an_exploding_automaton_is_refused_but_the_runtime_needs_none() {
    let bench = Bench::new(&ukkonen(16));
    bench.parse("-m slr", "a2 a1 b1").says(2, "the SLR(1) automaton has more than");
    bench.parse("", "a2 a1 b1").says(0, "accepted");
    bench.run("classify g.y").says(0, "LR(0): yes\nSLR(1): yes\nLALR(1): yes\nLR(1): yes\n");
    let bench = Bench::new(&(ukkonen(16) + "S: 'x' | 'x' 'y';"));
    let due = "LR(0): no, after `'x'`: shift or reduce `S: 'x'`\nSLR(1): yes\n";
    bench.run("classify g.y").says(0, due);
}

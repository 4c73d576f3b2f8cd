use crate::{Bench, G4, NEEDS_TWO, NESTED};
use bogenlr::workbench::ukkonen;
use std::collections::HashSet;

/// Covers the grammar, and asserts that the sentences pass and use so many rules.
#[track_caller]
fn cover(grammar: &str, options: &str, rules: usize) -> crate::Run {
    let bench = Bench::new(grammar);
    let cover = bench.run(&format!("sentences --cover g.y {options}"));
    assert_eq!(cover.status, 0, "{}", cover.err);
    bench.test(options, cover.as_cases()).says(0, &format!("using {rules} of {rules} usable"));
    cover
}

#[test]
fn one_sentence_can_cover_a_small_grammar() {
    assert_eq!(cover(G4, "", 6).out.lines().count(), 1);
}

#[test]
fn a_rule_is_reached_although_precedence_rejects_its_shortest_sentence() {
    let grammar = "%nonassoc '<'\n%%\ns: e '<' '!'; e: e '<' e | 'n' | '(' e ')';";
    let bench = Bench::new(grammar);
    bench.parse("", "n < n < !").says(1, "rejected");
    assert_eq!(bench.run("sentences --cover --length=0 g.y").out, "( n < n ) < !\n");
}

#[test]
fn the_rules_that_no_sentence_can_use_are_named_with_the_reason() {
    // The parser reduces by `a` alone, so it cannot get as far as `rest` either.
    let grammar =
        "%%\ns: a 'x' | b 'x' rest | error skipped;\na: 'w';\nb: 'w';\nrest: 'y';\nskipped: ';';";
    let never = "never used, as conflicts are settled against it";
    let expected = format!(
        "g.y:2.25: only for error recovery: s: error skipped\n\
         g.y:6.10: only for error recovery: skipped: ';'\n\
         g.y:2.12: {never}: s: b 'x' rest\n\
         g.y:4.4: {never}: b: 'w'\n\
         g.y:5.7: {never}: rest: 'y'\n"
    );
    assert_eq!(cover(grammar, "", 2).err, expected);
}

#[test]
fn lookahead_makes_more_rules_usable() {
    assert_eq!(cover(NEEDS_TWO, "", 2).out, "w x y\n");
    for options in ["-l 2", "-l any", "-l 2 --engine=graph"] {
        assert_eq!(cover(NEEDS_TWO, options, 4).out, "w x y\nw x z\n");
    }
}

#[test]
fn a_grammar_without_an_automaton_is_covered() {
    cover(&ukkonen(14), "--engine=graph", 14 * 31);
}

#[test]
fn every_printed_word_is_read_back_as_its_token() {
    let grammar = r#"%token a end if END_IF "end if" END 0
        %%
        s: a 'a' end if END_IF "two words" '#' '\n' ' ' '\'' "\t" "+" '+' '\200' END;"#;
    let run = cover(grammar, "", 1);
    assert!(run.out.starts_with("a\t'a'\tend\tif\tEND_IF\t"), "{}", run.out);
}

#[test]
fn a_seed_gives_the_same_distinct_sentences_of_about_the_length() {
    let bench = Bench::new(G4);
    let run = bench.run("sentences --count=40 --length=200 --seed=7 g.y");
    bench.test("", run.as_cases()).says(0, "40 of 40 cases passed");
    assert_eq!(run.out.lines().collect::<HashSet<_>>().len(), 40);
    assert!(run.out.lines().all(|line| (100..=200).contains(&line.split(' ').count())));
    assert_eq!(run.out, bench.run("sentences --count=40 --length=200 --seed=7 g.y").out);
    assert_ne!(run.out, bench.run("sentences --count=40 --length=200 --seed=8 g.y").out);
}

#[test]
fn a_small_language_repeats() {
    assert_eq!(Bench::new(NESTED).run("sentences --count=3 --length=2 g.y").out, "x\nx\nx\n");
}

#[test]
fn a_parser_without_a_sentence_or_with_only_huge_ones_says_so() {
    Bench::new("%%\ns: error;").run("sentences g.y").says(2, "accepts no sentence at all");
    for last in ["'x'", "%empty"] {
        let doubling: String = (0..60).map(|n| format!("n{n}: n{0} n{0};\n", n + 1)).collect();
        let bench = Bench::new(&format!("%%\n{doubling}n60: {last};"));
        bench.run("sentences g.y").says(2, "within the limits of the search");
        bench.run("sentences --cover g.y").says(0, "no sentence was found for: n0: n1 n1");
    }
}

#[test]
fn the_cover_goes_inside_operators_but_counts_the_rules_as_written() {
    // The two options are written out, as their helpers would conflict.
    let grammar = "%%\ns: 'a'? 'b' 'x' | 'c'? 'b' 'y' | ('p' | 'q' | 'r')+;";
    let words = cover(grammar, "", 3).out;
    assert!("acpqr".chars().all(|word| words.contains(word)), "{words}");
    let expected = "g.y:2.19: no case uses: s: 'c'? 'b' 'y'\n2 of 2 cases passed";
    Bench::new(grammar).test("", "+ b x\n+ p").says(0, expected);
}

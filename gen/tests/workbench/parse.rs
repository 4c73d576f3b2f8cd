use crate::{Bench, DANGLING_ELSE, G2, G4, METHODS, NEEDS_TWO, NESTED, SUMS};

#[test]
fn every_method_names_the_bad_word_and_the_expected_ones() {
    let bench = Bench::new(NESTED);
    for method in METHODS {
        let parse = |input| bench.parse(&format!("--method={method}"), input);
        parse("( x )").says(0, "accepted\n");
        parse("(\n  ) x").says(1, "<stdin>:2.3: rejected at word 2, `)`; expected '(' or 'x'\n");
        parse("( x").says(1, "1.4: rejected at the end of the input; expected ')'\n");
        parse("x x").says(1, "word 2, `x`; expected the end of the input\n");
        parse("").says(1, "1.1: rejected at the end of the input; expected '(' or 'x'\n");
        parse("( y").says(1, "word 2, `y`, which is no token; expected '(' or 'x'\n");
    }
}

#[test]
fn an_error_is_told_in_the_grammars_own_words() {
    let bench = Bench::new(
        r#"%define parse.context %nterm name "a name" %token ID %fallback ID 'k'
           %%
           s: '(' name %message("close it") ')' | name | 'k' 'k' | '[' ID ']' ;
           name: ID | 'n' ;"#,
    );
    let (own, context) = ("; close it", "; in the construct that begins with '(' at 2.1\n");
    for engine in ["--engine=table", "--engine=graph"] {
        bench.parse(engine, ")").says(1, "`)`; expected a name, 'k', '(' or '['\n");
        bench.parse(engine, "[ ]").says(1, "`]`; expected ID; in the construct");
        bench.parse(engine, "\n( k ]").says(1, &format!("`]`; expected ')'{own}{context}"));
        let repaired = bench.parse(&format!("{engine} --repair"), "\n( n");
        repaired.says(1, &format!("; inserted ')'{own}{context}"));
    }
}

#[test]
fn every_method_gives_the_same_tree() {
    let bench = Bench::new(NESTED);
    for method in METHODS {
        let run = bench.parse(&format!("-m {method} --tree"), "( x )");
        run.says(0, "s\n  '('\n  s\n    'x'\n  ')'\n\naccepted\n");
    }
    Bench::new(G2).parse("--tree=text", "a").says(0, "S\n  a\n  R\n    %empty\n");
}

#[test]
fn a_tree_is_flat_and_labelled_and_may_lack_its_chains() {
    let bench = Bench::new("%%\ns: a*[items] '\"'; a: b; b: 'x' {} 'y';");
    for method in ["lr", "lalr", "cyk"] {
        let run = bench.parse(&format!("-m {method} --tree --without-chains"), "x y x y \"");
        run.says(0, "s\n  b[items]\n    'x'\n    'y'\n  b[items]\n    'x'\n    'y'\n  '\"'\n");
    }
    bench.parse("--without-chains", "").says(2, "--without-chains belongs to --tree");
    bench.parse("--tree=json --without-chains --repair", "x \"").says(
        1,
        r#"{"symbol": "s", "first": 0, "end": 2, "mended": true, "rule": 1, "children": [
  {"symbol": "b", "label": "items", "first": 0, "end": 1, "mended": true, "rule": 4, "children": [
    {"symbol": "'x'", "first": 0, "end": 1, "text": "x"},
    {"symbol": "'y'", "first": 1, "end": 1, "inserted": true}]},
  {"symbol": "'\"'", "first": 1, "end": 2, "text": "\""}]}
"#,
    );
}

#[test]
fn words_are_names_aliases_or_characters() {
    let bench = Bench::new(
        r#"%token NUMBER LE "<=" FI "end if" x
           %%
           s: NUMBER "<=" FI '+' '\n' '\'' x 'x' ' ' "only";"#,
    );
    bench.parse("", r"NUMBER <= end if + \n ' x 'x' ' ' only").says(0, "accepted");
    bench.parse("", r#"NUMBER "<=" "end if" '+' '\n' '\'' x 'x' ' ' "only""#).says(0, "accepted");
    bench.parse("", r"NUMBER LE FI + \n ' x x").says(1, "word 8, `x`; expected 'x'");
    bench.parse("", "numbr").says(1, "did you mean `NUMBER`?");
    bench.parse("", "error").says(1, "`error`, which is no token");
}

#[test]
fn input_as_people_save_it() {
    let bench = Bench::new(NESTED);
    let utf16: Vec<u8> = "\u{FEFF}( x\r\n)".encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [&b"\xEF\xBB\xBF(\tx\r\n\x0C)\r\n"[..], &utf16] {
        bench.write("words", bytes);
        bench.parse("words", "").says(0, "accepted");
    }
    bench.parse("-", b"( \xE9\x1B )").says(1, "word 2, `\u{FFFD}\u{FFFD}`");
    bench.parse("absent", "").says(2, "cannot read `absent`");
}

#[test]
fn the_runtime_takes_a_lookahead_and_an_engine() {
    let bench = Bench::new(NEEDS_TWO);
    bench.parse("", "w x z").says(1, "1 conflict is settled by yacc's rule");
    for engine in ["table", "graph"] {
        let run = bench.parse(&format!("-l 2 --engine={engine} --tree"), "w x z");
        assert_eq!(run.says(0, "s\n  b\n    'w'\n").err, "");
        let run = bench.parse(&format!("-l2 --engine {engine}"), "w x x");
        run.says(1, "word 3, `x`; expected 'y' or 'z'");
    }
}

#[test]
fn the_runtime_looks_ahead_without_bound() {
    let rules = "%% s: l 'x' | r 'y'; l: 'a' | l 'a'; r: 'a' | r 'a';";
    for flags in ["-l any", "--lookahead=any --engine=graph"] {
        let bench = Bench::new(rules);
        assert_eq!(bench.parse(flags, "a a a a a a y").says(0, "accepted").err, "");
        bench.parse(flags, "a a a a a a").says(1, "expected 'x', 'y' or 'a'");
    }
    // The command line outranks the grammar.
    let bench = Bench::new(&format!("%glr-parser {rules}"));
    bench.parse("", "a a a y").says(0, "accepted");
    bench.parse("-l 2", "a a a y").says(1, "rejected at word 4");
    Bench::new("%% s: s | 'a';").parse("-l any", "a").says(2, "derives itself");
}

#[test]
fn a_method_that_does_not_fit_says_why() {
    let refuses = |grammar, method, reason| {
        Bench::new(grammar).parse(&format!("-m {method}"), "").says(2, reason);
    };
    refuses(G4, "ll1", "not LL(1): `E: E '+' T` is left-recursive");
    refuses(NEEDS_TWO, "lr1", "after `'w'`, on 'x': reduce `a: 'w'` or reduce `b: 'w'`");
    refuses(SUMS, "lalr", "on '+': shift or reduce `e: e '+' e`");
    refuses(SUMS, "precedence", "the rules give '+' < '+' and '+' > '+'");
    refuses(G2, "precedence", "not an operator grammar: `R: %empty` is empty");
    refuses("%%\ns: t t;\nt: 'x';", "precedence", "two nonterminals side by side");
    // It looks like a dangling else, but shifting would lose `i e y`.
    refuses("%%\ns: t 'e' 'y';\nt: 'i' | 'i' 'e' 'x';", "lr1", "not LR(1)");
}

#[test]
fn a_dangling_else_goes_to_the_nearest_if() {
    for method in ["slr", "lalr", "lr1"] {
        let run = Bench::new(DANGLING_ELSE).parse(&format!("-m {method} --tree"), "IF IF x ELSE x");
        run.says(0, "\n    ELSE\n").says(0, "the dangling ELSE is settled by shifting it");
    }
}

#[test]
fn operator_precedence_knows_unary_minus_and_nonassoc() {
    let bench = Bench::new(
        "%nonassoc '<'\n%left '-'\n%left '*'\n%precedence NEG\n%%
         e: e '<' e | e '-' e | e '*' e | '-' e %prec NEG | 'n';",
    );
    let tree = bench.parse("-m precedence --tree", "- n * - n - n");
    assert_eq!(tree.says(0, "accepted").out, bench.parse("--tree", "- n * - n - n").out);
    bench.parse("-m precedence", "n < n < n").says(1, "word 4, `<`; expected '-', '*' or the end");
    bench.run("show precedence g.y").says(0, "'-'(prefix)");
}

#[test]
fn relations_in_a_cycle_have_no_functions() {
    // f(a) = g(b) = f(c) = g(d) = f(a) cannot hold together with f(a) < g(d).
    let bench = Bench::new("%%\ns: 'a' 'b' | 'c' 'b' | 'c' 'd' | 'a' t;\nt: 'd';");
    bench.run("show precedence g.y").says(0, "there are no functions f and g");
    bench.parse("-m precedence", "a d").says(0, "accepted");
}

#[test]
fn cyk_gives_two_trees_in_the_rules_as_written() {
    let run = Bench::new(SUMS).parse("-m cyk --tree", "n + n + n");
    run.says(0, "\ne\n  e\n    'n'\n  '+'\n  e\n    e\n      'n'\n    '+'\n");
    run.says(0, "\ne\n  e\n    e\n      'n'\n    '+'\n");
    run.says(0, "e derives words 1 to 5 in two ways");
    // The normal form has neither unit rules nor empty ones, yet these count.
    Bench::new("%%\ns: a | b;\na: 'x';\nb: 'x';")
        .parse("-m cyk", "x")
        .says(0, "s derives word 1 in");
    Bench::new("%%\ns: s | 'x';")
        .parse("-m cyk --tree", "x")
        .says(0, "s\n  'x'\n\ns\n  s\n    'x'\n");
    let empty = Bench::new("%%\ns: 'x' a;\na: %empty | a a;");
    empty.parse("-m cyk --tree", "x").says(0, "a derives the empty string after word 1");
}

#[test]
fn a_rule_may_name_the_end_token() {
    let bench = Bench::new("%token END 0\n%%\ns: 'x' stop;\nstop: END | ';';");
    for method in METHODS.into_iter().filter(|&method| method != "precedence") {
        let parse = |input| bench.parse(&format!("-m {method}"), input);
        parse("x").says(0, "accepted");
        parse("x ;").says(0, "accepted");
        parse("x x").says(1, "word 2, `x`; expected ';' or the end of the input");
    }
}

#[test]
fn dot_is_alone_on_standard_output_and_escaped() {
    let bench = Bench::new(r#"%% s: '"' '\\' "&lt;";"#);
    let run = bench.parse("-m cyk --tree=dot --trace", r#"" \ &lt;"#);
    assert!(run.out.starts_with("digraph") && run.out.ends_with("}\n"), "{}", run.out);
    let drawn = bench.execute("dot", "-Tsvg", &run.out);
    drawn.says(0, r">&#39;&quot;&#39;<").says(0, r">&#39;\\&#39;<").says(0, "&quot;&amp;lt;&quot;");
}

#[test]
fn a_graph_is_drawn_at_the_start_and_after_each_word() {
    let bench = Bench::new(NESTED);
    let run = bench.parse("--graph", "( x )");
    assert_eq!(bench.execute("dot", "-Tplain", &run.out).out.matches("\nstop\n").count(), 4);
}

#[test]
fn compare_runs_all_that_fit() {
    let run = Bench::new(G4).parse("--compare", "a + a");
    let verdicts = run.says(0, "\nll1: the grammar is not LL(1)").column(1);
    assert_eq!(run.column(0), METHODS);
    assert_eq!(verdicts.iter().filter(|&&verdict| verdict == "accepted").count(), 6);
    assert_eq!(run.out.matches(" ms").count(), 12);
    let run = Bench::new(NESTED).parse("--compare", "( )");
    assert_eq!(run.says(1, "expected '(' or 'x'").column(1), ["rejected at word 2"; 7]);
    Bench::new(NEEDS_TWO).parse("--compare", "w x z").says(2, "the methods disagree");
    Bench::new(NEEDS_TWO).parse("--compare -l 2", "w x z").says(0, "accepted");
}

#[test]
fn repair_reports_each_slip_and_parses_the_mended_words() {
    let bench = Bench::new("%%\ns: 'a' 'b' 'c' 'd' 'e' 'f' 'g' 'h';");
    bench.parse("--repair", "a b c d e f g h").says(0, "accepted\n");
    bench.parse("--repair --engine=graph", "b a c d e\nf").says(
        1,
        "<stdin>:1.1: unexpected `b`; swapped `b` and `a`\n\
         <stdin>:2.2: unexpected end of the input; inserted 'g' 'h'\n\
         accepted after 2 repairs\n",
    );
    let run = bench.parse("--repair --tree", "a x c h d e f g h");
    run.says(1, "s\n  'a'\n  'b' (replaced)\n  'c'\n  'h' (skipped)\n  'd'\n");
    run.says(1, "unexpected `x`; replaced `x` with 'b', deleted `h`\naccepted after 1 repair\n");
    let hopeless = format!("c d e f g h {}", "x ".repeat(300));
    bench.parse("--repair", hopeless).says(1, "and 290 more edits\naccepted after 2 repairs\n");
    bench.parse("--repair -m cyk", "").says(2, "--repair belongs to --method=lr");
}

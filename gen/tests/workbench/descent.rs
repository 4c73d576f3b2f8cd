use crate::{Bench, G2, G4, Run};

/// Each character of the input is a token, and `a` is the first named one.
const MAIN: &str = r#"#include <stdio.h>
int yyparse (void);
int yylex (void) { int c = getchar (); return c == 'a' ? 258 : c; }
void yyerror (const char *message) { puts (message); }
int main (void) { return yyparse (); }
"#;

fn compile(grammar: &str, flags: &str) -> impl Fn(&str) -> Run + use<> {
    let bench = Bench::new(grammar);
    bench.write("main.c", MAIN);
    assert_eq!(bench.run("descent g.y -o g.c").status, 0);
    assert_eq!(bench.run("descent g.y").out, bench.read("g.c"));
    let line = format!("-std=c99 -pedantic -Wall -Wextra -Werror {flags} g.c main.c -o acceptor");
    let compiled = bench.execute("cc", &line, "");
    assert_eq!(compiled.status, 0, "{}", compiled.err);
    move |input| bench.execute(bench.0.path().join("acceptor").to_str().unwrap(), "", input)
}

#[test]
fn errors_name_exactly_what_was_expected() {
    let accept = compile(G2, "");
    assert_eq!(accept("a*(a+a)").status, 0);
    accept("((a+a)a)").says(1, "syntax error, unexpected a, expecting ')' or '+' or '*'\n");
    accept("a)").says(1, "unexpected ')', expecting '+' or '*' or end of file\n");
    accept("a+").says(1, "unexpected end of file, expecting a or '('\n");
    accept("?").says(1, "unexpected invalid token, expecting a or '('\n");
}

#[test]
fn only_nesting_counts_towards_the_depth_limit() {
    let accept = compile(G2, "-DYYMAXDEPTH=5");
    assert_eq!(accept(&("a+".repeat(500_000) + "a")).status, 0);
    assert_eq!(accept("((((a))))").status, 0);
    accept("(((((a)))))").says(2, "nested too deeply");
    let accept = compile("%%\nlist: item list | %empty;\nitem: '[' list ']' | 'x';", "");
    assert_eq!(accept(&"x[]".repeat(300_000)).status, 0);
    accept(&"[".repeat(1_000_000)).says(2, "nested too deeply");
    compile("%token END 0\n%%\ns: END s | 'x';", "")("").says(2, "nested too deeply");
}

#[test]
fn no_name_in_the_grammar_breaks_the_c() {
    let accept = compile(
        r#"%token while "*/ ??/ \"{{start}}" EOF a.b yyp
           %%
           a-b: while a.c { not C } a_b | error ';' | '\'' '\\' '\n' | EOF a.b yyp;
           a.c: %empty;
           a_b: a.c;"#,
        "",
    );
    assert_eq!(accept("a").status, 0);
    assert_eq!(accept("'\\\n").status, 0);
    accept(";").says(1, r#"expecting "*/ ??/ \"{{start}}" or EOF or '\''"#);
}

#[test]
fn it_agrees_with_the_table_on_all_short_inputs() {
    let grammar = "%%\ns: p q 'z' r;\np: 'x' p | %empty;\nq: o o2;\no: 'y' | %empty;\no2: %empty;\nr: s | %empty;";
    let (accept, bench) = (compile(grammar, ""), Bench::new(grammar));
    for number in 0..64 {
        let words = [0, 2, 4].map(|shift| ["", "x", "y", "z"][number >> shift & 3]);
        assert_eq!(accept(&words.concat()).status, bench.parse("-m ll1", words.join(" ")).status);
    }
}

#[test]
fn a_grammar_that_is_not_ll1_leaves_the_output_alone() {
    let bench = Bench::new(G4);
    bench.write("g.c", "kept");
    bench.run("descent -o g.c g.y").says(2, "not LL(1): `E: E '+' T` is left-recursive");
    assert_eq!(bench.read("g.c"), "kept");
}

#[test]
fn options_and_lists_are_read_top_down() {
    let grammar = "%%\ns: '[' separated_list(',', t) ']' '!'?;\nt: 'x'+ | s;";
    let bench = Bench::new(grammar);
    bench.run("classify g.y").says(0, "LL(1): yes");
    bench.parse("--method=ll1 --tree", "[ x x , [ ] ! ]").says(0, "'!'");
    let accept = compile(grammar, "-DYYMAXDEPTH=20");
    assert_eq!(accept(&format!("[{}[]!]", "xxx,".repeat(1000))).status, 0);
    accept("[x,]").says(1, "unexpected ']', expecting '[' or 'x'");
}

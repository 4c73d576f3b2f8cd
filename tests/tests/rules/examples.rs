//! Each form by example.

use support::{Scratch, prefix};

/// A digit is a `NUM` with its value, and any other character is its own token.
const PROLOGUE: &str = "%code {
#include <stdio.h>
static const char *next;
static void yyerror (const char *message) { printf (\"%s \", message); }
static int yylex (void) { int c = *next ? *next++ : 0; return '0' <= c && c <= '9' ? (VALUE = c - '0', NUM) : c; }
}\n";
const EPILOGUE: &str = "%%
int main (int count, char **words) { int at; for (at = 1; at < count; at++) next = words[at], yyparse (), puts (\"\"); return 0; }\n";
const TYPED: &str =
    "%code top {\n#define VALUE yylval.n\n}\n%union { int n; long digits; } %token <n> NUM\n";

/// `cases` are pairs of an input and its output. The parser must compile as C90 and as C++.
#[track_caller]
fn check(grammar: &str, cases: &[(&str, &str)]) {
    let scratch = Scratch::new();
    scratch.write("g.y", format!("{PROLOGUE}{grammar}\n{EPILOGUE}"));
    for (flag, options) in [("--standalone", "-std=c90 -pedantic -O2"), ("--engine=graph", "")] {
        scratch.bogenlr(&format!("-Werror {flag} -o p.c g.y")).succeed();
        scratch.link("p", &format!("{options} p.c")).succeed();
        let output = scratch.command("./p").each(cases.iter().map(|case| case.0)).succeed();
        let lines = Vec::from_iter(output.lines().map(str::trim_end));
        assert_eq!(lines, Vec::from_iter(cases.iter().map(|case| case.1)), "{flag}");
    }
    scratch.cc("-x c++ -fsyntax-only p.c").with_runtime().succeed();
}

#[test]
fn an_action_exists_once_however_often_it_is_written_out() {
    let rules = r#"
        %rule %inline mark <n>: '!' { static int marks; $$ = ++marks; if (marks) break; $$ = 0; } | '?' { $$ = 0; } ;
        %%
        s: 'a'? 'a' 'x' 'b'? 'b' 'y' (NUM { $$ = 2 * $1; })?<n>[twice] NUM mark
             { static int runs; goto once; once: printf ("%d %d %d", ++runs, $twice, $mark); }
         | 'z' mark { printf ("%d", $mark); } ;"#;
    check(
        &format!("{TYPED}{rules}"),
        &[("axby1!", "1 0 1"), ("aaxbby41!", "2 8 2"), ("z!", "3"), ("axbby1?", "3 0 0")],
    );
}

#[test]
fn the_standard_rules_have_the_values_of_their_items() {
    let rules = r#"
        %list <n> <digits> { $$ = 7; } { $$ = 10 * $1 + $2; }
        %%
        s: 'o' option(NUM) '.' ioption(preceded('-', NUM)) { printf ("%d %d", $2, $4); }
         | 'l' list(NUM) '.' nonempty_list(terminated(NUM, ';')) { printf ("%ld %ld", $2, $4); }
         | 's' separated_list(NUM, delimited('(', NUM, ')'))[all] { printf ("%ld", $all); }
         | 'n' separated_nonempty_list(',' | ';', NUM { $$ = 9 - $1; })<digits> { printf ("%ld", $2); } ;"#;
    let cases = [
        ("o.", "0 0"),
        ("o1.-2", "1 2"),
        ("l.1;", "7 71"),
        ("l12.3;4;", "712 734"),
        ("s", "7"),
        ("s(1)5(2)", "712"),
        ("n1,2;3", "7876"),
    ];
    check(&format!("{TYPED}{rules}"), &cases);
}

#[test]
fn calls_nest_and_recur_and_the_callers_tag_wins() {
    let rules = r#"
        %rule pair(X, Y) <n>: X Y[second] { $$ = 10 * $X + $second; } ;
        %rule sum(X): X { $$ = $1; } | sum(X) '+' X { $$ = $1 + $3; } ;
        %rule list(X) <n>: %empty { $$ = 0; } | X list(X) { $$ = 1 + $2; } ;
        %%
        s: sum(pair(NUM, pair(NUM, NUM)))<digits> '.' list('x') { printf ("%ld %d", $sum, $3); }
         | '=' pair(NUM, NUM?)<digits> { printf ("%d", (int) (sizeof $2 == sizeof (long))); } ;"#;
    check(&format!("{TYPED}{rules}"), &[("123+001.xxx", "34 3"), ("=1", "1")]);
}

#[test]
fn precedence_is_that_of_the_rules_written_out() {
    let rules = r#"
        %type <n> e %left '+' '-' %left '*' %precedence NEGATE %precedence 't' %precedence 'e'
        %rule %inline minus: '-' %prec NEGATE ;
        %%
        s: e { printf ("%d", $1); } | 'i' 't' s ('e' s { printf ("else"); })? { printf (";"); } ;
        e: NUM | minus e { $$ = -$2; } | e '*' '_'? e { $$ = $1 * $4; }
         | e ('+' { $$ = 1; } | '-' { $$ = -1; })<n> e { $$ = $1 + $2 * $3; } ;"#;
    check(&format!("{TYPED}{rules}"), &[("9-2*_3-1", "2"), ("-2+5", "3"), ("itit1e2", "12else;;")]);
}

#[test]
fn a_value_keeps_its_own_destructor_even_if_it_is_zero() {
    let rules = r#"
        %token <n> 'k'
        %destructor { printf ("lost %d ", $$); } NUM
        %%
        s: 'a' NUM? 'b'? 'c'? ('k' | NUM) '.' 'd'? 'e'? { printf ("%d %d", $2, $5); } | 'u' NUM* ':' NUM? { printf ("done"); } ;"#;
    let cases = [
        ("a0b1", "syntax error lost 1 lost 0"),
        ("abk", "syntax error"),
        ("ab2.", "0 2"),
        ("u12:3", "lost 1 lost 2 lost 3 done"),
    ];
    check(&format!("{TYPED}{rules}"), &cases);
}

#[test]
fn without_tags_a_group_has_the_value_of_its_first_symbol() {
    let grammar = r#"%code top {
        #define VALUE yylval
        }
        %token NUM %list { $$ = 0; } { $$ = $1 + $2; }
        %%
        s: (NUM ',' NUM)* '.' NUM? { printf ("%d %d", $1, $NUM); } ;"#;
    check(grammar, &[("1,92,9.5", "3 5"), (".", "0 0")]);
}

#[test]
fn a_type_that_only_an_inlined_rule_has_is_in_the_union_and_is_destroyed() {
    let grammar = r#"%code top {
        #define VALUE yylval.NUM
        }
        %code requires { typedef struct { int parts[9]; } wide; }
        %define api.value.type union
        %token <int> NUM
        %destructor { printf ("lost %d ", $$.parts[8]); } <wide>
        %rule %inline wrapped <wide>: NUM { $$.parts[8] = $1; } ;
        %%
        s: wrapped wrapped { printf ("%d", $2.parts[8]); } ;"#;
    check(grammar, &[("12", "lost 1 2")]);
}

#[test]
fn what_lies_under_a_rule_stays_one_entry() {
    let rules = r#"%%
        s: NUM? name | '.' 'x' t ;
        name: 'x' { printf ("%d", $<n>0); } ;
        t: 'y'? 'y' { printf ("%d", (int) ((YYSTYPE *) &$<n>0 - (YYSTYPE *) &$<n>-1)); } ;"#;
    check(&format!("{TYPED}{rules}"), &[("4x", "4"), ("x", "0"), (".xy", "1"), (".xyy", "1")]);
}

#[test]
fn the_preferred_rule_wins_a_tie_and_only_a_tie() {
    let scratch = Scratch::new();
    let rules = r#"%%
        s: a 'x' | b 'x' | a 'y' 'a' | b 'y' 'b' ;
        a: 'n' { printf ("a"); } ;
        b: 'n' %prefer { printf ("b"); } ;"#;
    scratch.write("g.y", format!("{PROLOGUE}{TYPED}{rules}\n{EPILOGUE}"));
    for (flags, due) in [
        ("", "bsyntax error "),
        ("-l 1", "bsyntax error "),
        ("--engine=graph", "bsyntax error "),
        ("-l 2", "a"),
        ("-l any", "a"),
        ("-l 2 --engine=graph", "a"),
    ] {
        scratch.bogenlr(&format!("-Werror=conflicts-rr {flags} -o p.c g.y")).succeed();
        scratch.link("p", "p.c").succeed();
        assert_eq!(
            scratch.command("./p").args("nx nya").succeed(),
            format!("b\n{due}\n"),
            "{flags}"
        );
    }
}

#[test]
fn pascal_in_the_style_of_its_standard_is_the_same_language() {
    let scratch = Scratch::copy_of("c-examples/pascal");
    for (writer, reader) in [("pascal.y", "standard.y"), ("standard.y", "pascal.y")] {
        let sentences = ["--cover", "--count=300 --seed=1"]
            .map(|how| scratch.bogenlr(&format!("sentences {how} {writer}")).succeed());
        scratch.write(
            "cases",
            String::from_iter(sentences.concat().lines().map(|it| format!("+ {it}\n"))),
        );
        scratch.bogenlr(&format!("test {reader} cases")).succeed();
    }
    let script = "cp standard.y pascal.y; make clean; make pascal YFLAGS='-Wall -Werror'";
    scratch.shell(script).with_pkg_config(prefix()).succeed();
    assert!(scratch.command("./pascal").arg("lisp.pas").succeed().contains("accepted"));
}

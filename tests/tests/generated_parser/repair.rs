//! `parse.repair` in `yyparse`. Bison has none, so the oracles are worked examples, the parser without repair, a
//! ledger of values, and the agreement of all engines and interfaces.

use crate::programs::{Generator, Project};
use crate::statements::{FAR_SIGHTED, ORDINARY, assert_same_logs, events, grammar, lines, logs};

const REPAIR: &str = "%define parse.repair %insert { $$ = make (); } NUM";

fn run(directives: &str, flags: &str, lines: &[String]) -> Vec<String> {
    let directives = format!("{REPAIR} {directives}");
    let project = Project::new(&grammar(&directives, flags.contains("-l")));
    logs(&project.build(Generator::Ours(flags), "").run(&lines.concat()), lines)
}

/// A parser of lines whose tokens are letters, each with itself for a value and its column for a location.
fn letters(declarations: &str, rules: &str, code: &str) -> Project {
    let project = Project::new(&format!(
        r#"%define parse.repair %locations {declarations}
%code {{
#include <stdio.h>
static char line[1 << 20], *next;
static int yylex (void)
{{
  yylloc.first_column = (int) (next - line) + 1;
  yylloc.last_column = yylloc.first_column + 1;
  return yylval = *next == '\n' ? 0 : *next++;
}}
static void yyerror (const char *message) {{ printf ("%d: %s | ", yylloc.first_column, message); }}
}}
%%
{rules}
%%
{code}
int main (void)
{{
  while ((next = fgets (line, sizeof line, stdin)) != NULL)
    {{
      int result = yyparse ();
      printf ("%d %d\n", result, yynerrs);
    }}
  return 0;
}}"#
    ));
    project.build(Generator::Ours(""), "");
    project
}

#[track_caller]
fn assert_logs(project: &Project, examples: &[(&str, &str)]) {
    for (line, log) in examples {
        let got = project.run(&format!("{line}\n")).replace("syntax error, unexpected ", "");
        assert_eq!(got.trim_end(), *log, "{line}");
    }
}

#[test]
fn each_repair_is_one_message_that_names_its_edits() {
    assert_logs(
        &letters("", "s: 'a' 'b' 'c' 'd' 'e' 'f' 'g' 'h' 'i' 'j' ;", ""),
        &[
            ("abcdefghij", "0 0"),
            ("acdefghij", "2: 'c'; inserted 'b' | 0 1"),
            ("ajbcdefghij", "2: 'j'; deleted 'j' | 0 1"),
            ("a?cdefghij", "2: invalid token; replaced invalid token with 'b' | 0 1"),
            ("acbdefghij", "2: 'c'; swapped 'c' and 'b' | 0 1"),
            ("abcdefg", "8: end of file; inserted 'h' 'i' 'j' | 0 1"),
            ("acdfghij", "2: 'c'; inserted 'b', inserted 'e' | 0 1"),
            ("bcdefgij", "1: 'b'; inserted 'a' | 7: 'i'; inserted 'h' | 0 2"),
        ],
    );
}

#[test]
fn of_equally_cheap_repairs_the_one_that_gets_furthest_is_made() {
    let project = letters("", "s: '(' run ')' | '[' run ']' ; run: %empty | run 'a' ;", "");
    let run = "a".repeat(200);
    assert_logs(
        &project,
        &[
            (&format!("{run})"), "1: 'a'; inserted '(' | 0 1"),
            (&format!("{run}]"), "1: 'a'; inserted '[' | 0 1"),
        ],
    );
}

/// Statements of nested calls, in which `name` gives the tokens of a name.
fn calls(name: &str) -> Project {
    let calls = "call: name | name '(' call ')' | name '?' call ':' 'x' 'y' ;";
    letters("", &format!("s: %empty | s call ';' ; {calls} name: {name} ;"), "")
}

/// The cheapest repair of each `;` opens one more bracket.
#[test]
fn repairs_that_keep_getting_stuck_give_way_to_closing_what_is_open() {
    let log = calls("'a' 'b' 'c'").run(&format!("abc?abc(abc({}\n", "abc;".repeat(2000)));
    let messages: Vec<&str> = log.trim_end().split(" | ").collect();
    assert_eq!(messages.last(), Some(&"0 4"), "{log}");
    assert!(messages[3].contains("inserted") && messages[3].ends_with("':' 'x' 'y'"), "{log}");
}

#[test]
fn closing_what_is_open_beats_a_longer_repair() {
    let line = format!("f?f(f({}", "f;".repeat(2000));
    assert_logs(&calls("'f'"), &[(&line, "8: ';'; inserted ')' ')' ':' 'x' 'y' | 0 1")]);
}

#[test]
fn separate_slips_in_a_row_get_an_edit_each() {
    let log = calls("'f'").run(&format!("{}\n", "f;f(f);f(f;".repeat(40)));
    assert_eq!(log.matches("';'; inserted ')' | ").count(), 40, "{log}");
    assert!(log.ends_with("| 0 40\n"), "{log}");
}

#[test]
fn a_custom_report_gets_the_edits_and_their_places() {
    let report = r#"static int yyreport_syntax_error (const yypcontext_t *context)
{
  const yyedit_t *edits;
  int count = yypcontext_edits (context, &edits), at;
  for (at = 0; at < count; at++)
    printf ("%c%s%s %d-%d ", "+-=~"[edits[at].yykind], yysymbol_name (edits[at].yyold),
            edits[at].yykind == YYEDIT_DELETE ? "" : yysymbol_name (edits[at].yynew),
            edits[at].yylocation.first_column, edits[at].yylocation.last_column);
  printf ("of %d | ", yypcontext_expected_tokens (context, NULL, 0));
  return 0;
}"#;
    assert_logs(
        &letters("%define parse.error custom", "s: 'a' 'b' 'c' 'd' 'e' 'f' ;", report),
        &[
            ("acdef", "+'c''b' 2-2 of 1 | 0 1"),
            ("abfcdef", "-'f' 3-4 of 1 | 0 1"),
            ("bacdaf", "~'b''a' 1-2 ='a''e' 5-6 of 1 | 0 1"),
        ],
    );
}

#[test]
fn no_code_gets_a_value_that_nobody_made() {
    let rules = r#"s: 'p' 'v' 'x' 'x' { printf ("v=%c ", $2); }
                    | 'q' passed 'x' 'x' { printf ("w=%c ", $2); }
                    | 'r' 'u' under 'x' 'x'
                    | 's' 'd' 'x' 'x'
                    | 't' 'n' 'x' 'x' ;
                   passed: 'w' ;
                   under: %empty { printf ("u=%c ", $0); } ;"#;
    let destructor = r#"%destructor { printf ("drop=%c ", $$); } 'd'"#;
    assert_logs(
        &letters(destructor, rules, ""),
        &[
            ("pxx", "2: syntax error | 1 1"),
            ("qxx", "2: syntax error | 1 1"),
            ("rxx", "2: syntax error | 1 1"),
            ("sxx", "2: syntax error | 1 1"),
            ("txx", "2: 'x'; inserted 'n' | 0 1"),
            ("tdnxx", "2: 'd'; deleted 'd' | drop=d 0 1"),
        ],
    );
    assert_logs(
        &letters("%insert { $$ = '0' + @$.first_column; } 'v' 'w' 'u'", rules, ""),
        &[
            ("pxx", "2: 'x'; inserted 'v' | v=2 0 1"),
            ("qxx", "2: 'x'; inserted 'w' | w=2 0 1"),
            ("rxx", "2: 'x'; inserted 'u' | u=2 0 1"),
        ],
    );
}

#[test]
fn without_a_repair_the_error_rules_take_over() {
    let rules = r#"s: %empty | s 'p' 'v' ';' { printf ("%c ", $3); } | s 'p' error '.' { printf ("skipped "); } ;"#;
    let long = format!("p{}.pv;", "?".repeat(300));
    assert_logs(&letters("", rules, ""), &[(&long, "2: syntax error | skipped v 0 1")]);
}

const NESTS: &str = "s: %empty | s sum ';' ; sum: 'n' | sum '+' 'n' | '(' sum ')' ;";

#[test]
fn the_last_resort_is_one_message_that_counts_the_rest_of_its_edits() {
    let (open, rubbish) = (|depth| "(".repeat(depth) + "n", format!("n{};n;", "?".repeat(3000)));
    let closers = |count| " ')'".repeat(count);
    let deletions = ["deleted invalid token"; 10].join(", ");
    for budget in ["", "%define parse.repair.budget 0"] {
        assert_logs(
            &letters(budget, NESTS, ""),
            &[
                (&open(10), &format!("12: end of file; inserted{} ';' | 0 1", closers(10))),
                (
                    &open(5000),
                    &format!(
                        "5002: end of file; inserted{}, and 4991 more edits | 0 1",
                        closers(10)
                    ),
                ),
                (&rubbish, &format!("2: invalid token; {deletions}, and 2990 more edits | 0 1")),
            ],
        );
    }
}

#[test]
fn without_a_budget_there_is_no_search_and_error_rules_come_first() {
    let budget = "%define parse.repair.budget 0";
    assert_logs(
        &letters("", NESTS, ""),
        &[("n?n+n;n;", "2: invalid token; replaced invalid token with ';' | 0 1")],
    );
    assert_logs(
        &letters(budget, NESTS, ""),
        &[("n?n+n;n;", "2: invalid token; deleted invalid token, inserted ';' | 0 1")],
    );
    let rules = format!("{NESTS} s: s '[' s ']' | s '[' error ']' ;");
    assert_logs(
        &letters(budget, &rules, ""),
        &[
            ("[n?;]n;", "3: syntax error | 0 1"),
            ("n?;n;", "2: invalid token; deleted invalid token | 0 1"),
            ("[n?;", "3: syntax error | 5: end of file; inserted ']' | 0 2"),
        ],
    );
}

#[test]
fn closing_takes_the_longer_way_if_that_needs_no_value() {
    let rules = r#"s: '(' s ')' | 'a' 'v' { printf ("%c", $2); } | 'a' 'x' 'y' 'z' | 'b' 'v' ';' { printf ("%c ", $2); } ;"#;
    assert_logs(
        &letters("%define parse.repair.budget 0", rules, ""),
        &[
            ("((a", "4: end of file; inserted 'x' 'y' 'z' ')' ')' | 0 1"),
            ("((b", "4: syntax error | 1 1"),
            (
                "b?v?",
                "2: invalid token; deleted invalid token | 4: invalid token; deleted invalid token, inserted ';' | v 0 2",
            ),
        ],
    );
}

#[test]
fn reading_ahead_stops_where_the_repaired_input_accepts() {
    let rules = r#"s: 'a' '+' 'b' '*' 'c' ';' { printf ("rest %s", next); YYACCEPT; } ;"#;
    assert_logs(
        &letters("", rules, ""),
        &[
            ("ab*c;a+b*c;", "2: 'b'; inserted '+' | rest a+b*c;\n0 1"),
            ("a+;b*c;a+b*c;", "3: ';'; deleted ';' | rest a+b*c;\n0 1"),
        ],
    );
}

#[test]
fn a_report_that_never_returns_leaves_no_memory_behind() {
    let project = Project::new(&format!(
        r#"%define parse.repair
%code {{
#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>
static jmp_buf out;
static int blocks, taken;
#define YYMALLOC(Bytes) (blocks++, taken++, malloc (Bytes))
#define YYFREE(Block) (blocks--, free (Block))
static int yylex (void) {{ int code = getchar (); return code < 0 ? 0 : code; }}
static void yyerror (const char *message) {{ puts (message); longjmp (out, 1); }}
}}
%%
{NESTS}
%%
int main (void) {{ if (!setjmp (out)) yyparse (); printf ("%d of %d\n", blocks, taken); return 0; }}"#
    ));
    let log = project.build(Generator::Ours(""), "").run(&format!("(n;{}", "n;".repeat(500)));
    assert_eq!(log, "syntax error, unexpected ';'; inserted ')'\n0 of 1\n");
}

#[test]
fn good_input_is_parsed_as_without_repair() {
    for (phrases, flags) in [(ORDINARY, ""), (FAR_SIGHTED, "-l 3")] {
        let lines = lines(phrases, 3);
        let plain = Project::new(&grammar("%locations", !flags.is_empty()));
        let due = logs(&plain.build(Generator::Ours(flags), "").run(&lines.concat()), &lines);
        let is_good = |(_, log): &(_, String)| {
            log.contains("result=0") && !log.contains("ERROR") && !log.contains("read33")
        };
        let (lines, due): (Vec<_>, Vec<_>) = lines.into_iter().zip(due).filter(is_good).unzip();
        assert!(lines.len() > 20, "only {} lines are good", lines.len());
        assert_same_logs(&lines, &events(&due), &events(&run("%locations", flags, &lines)), flags);
    }
}

#[test]
fn every_value_is_used_or_destroyed_once_by_every_engine_and_interface() {
    for (phrases, table, graph) in [
        (ORDINARY, "", "--engine=graph"),
        (FAR_SIGHTED, "-l 3", "-l 3 --engine=graph"),
        (FAR_SIGHTED, "-l any", "-l any --engine=graph"),
    ] {
        let lines = lines(phrases, 4);
        let due = run("", table, &lines);
        for event in ["inserted number", "deleted number", "replaced"] {
            assert!(due.iter().any(|log| log.contains(event)), "the input never causes {event}");
        }
        for (line, log) in lines.iter().zip(&due) {
            assert!(!log.contains("LEAKED") && !log.contains("TWICE"), "{line}{log}");
            assert!(!log.contains("inserted NAME"), "{line}{log}");
            let ends = 1 + log.matches("clear=0 ").count();
            assert!(log.matches("read0 ").count() <= ends, "read past the end of {line}{log}");
        }
        assert_same_logs(&lines, &due, &run("", graph, &lines), graph);
        let pushed = run("%define api.push-pull push %define api.pure full", table, &lines);
        assert_same_logs(&lines, &events(&due), &events(&pushed), "push");
    }
}

#[test]
fn values_that_cannot_move_as_bytes_have_room_to_wait() {
    let project = Project::new(
        r#"%define parse.repair %define api.value.type {std::string}
%code requires { #include <string> }
%code {
#include <cstdio>
static int yylex () { int code = getchar (); yylval.assign (40, (char) code); return code; }
static void yyerror (const char *message) { puts (message); }
}
%insert { $$ = "made"; } 'b'
%%
s: 'a' 'b' run { puts ($2.c_str ()); } ;
run: %empty | run 'c' 'd' ;
%%
int main () { return yyparse (); }"#,
    );
    project.generate(Generator::Ours(""));
    project
        .command("c++")
        .args("-Wall -Werror -x c++ -o program parser.c")
        .with_runtime()
        .succeed();
    let output = project.run(&format!("a{}", "cd".repeat(500)));
    assert_eq!(output, "syntax error, unexpected 'c'; inserted 'b'\nmade\n");
}

#[test]
fn a_trace_shows_the_edits_and_changes_no_repair() {
    let lines = lines(ORDINARY, 5);
    let messages = |logs: &[String]| -> Vec<String> {
        let reports = |log: &String| {
            log.split("ERROR(").skip(1).map(|it| it.split(") ").next().unwrap()).collect()
        };
        logs.iter().map(reports).collect()
    };
    let traced = run("%define parse.trace", "", &lines);
    assert!(traced.iter().any(|log| log.contains("Repair: inserting token \"number\" (#")));
    assert_same_logs(&lines, &messages(&run("", "", &lines)), &messages(&traced), "traced");
}

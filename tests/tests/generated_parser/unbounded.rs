//! `--lookahead=any` in `yyparse`. The oracles are worked examples, `-l K` where that is enough, and a ledger of
//! values and blocks.

use crate::programs::{Generator, Project, fixture};
use crate::statements::{FAR_SIGHTED, ORDINARY, assert_same_logs, grammar, lines, logs};

const PUSH: &str = "%define api.push-pull push";
const REPAIR: &str = "%define parse.repair";

fn patterns(directives: &str, flags: &str) -> Project {
    let project = Project::new(&format!("{directives}\n{}", fixture("unbounded.y")));
    project.build(Generator::Ours(flags), "");
    project
}

/// Both engines, and both ways to get tokens.
fn each_kind(directives: &str) -> [Project; 3] {
    [("", ""), ("", "--engine=graph"), (PUSH, "")]
        .map(|(interface, flags)| patterns(&format!("{interface} {directives}"), flags))
}

/// The log of each program, in which no value or block may be lost.
fn run(project: &Project, limit: usize, programs: &[(usize, &str)]) -> Vec<String> {
    let line = |(doomed, program): &(usize, &str)| format!("{limit} {doomed} {program}\n");
    let output = project.run(&programs.iter().map(line).collect::<String>());
    let logs: Vec<String> = output.lines().map(|it| it.replace("syntax error, ", "")).collect();
    assert_eq!(logs.len(), programs.len());
    for (program, log) in programs.iter().zip(&logs) {
        assert!(!log.contains("LEAKED") && !log.contains("TWICE"), "{program:?}: {log}");
    }
    logs
}

#[track_caller]
fn assert_logs(project: &Project, examples: &[(&str, &str)]) {
    // The later rounds find decisions in the cache.
    let programs: Vec<_> = examples.iter().map(|example| (0, example.0)).collect();
    for (log, (program, due)) in
        run(project, 1000, &programs.repeat(40)).iter().zip(examples.iter().cycle())
    {
        assert_eq!(log, due, "{program}");
    }
}

#[test]
fn only_the_actions_of_one_tree_run_and_errors_are_exact() {
    for project in each_kind("") {
        assert_logs(
            &project,
            &[
                ("(x,(x,x),x)=x;", "p1 p4 p6 p9 v12 set =0"),
                ("(x,(x,x),x);", "v1 v4 v6 v9 use =0"),
                ("iix;e{(x,x)=1;};x;", "v2 use p7 p9 set use else if v16 use =0"),
                // Either reading may go on, and the first one's actions run up to the error.
                (
                    "(x,x,x,x)x;x;",
                    "p1 p3 p5 p7 [unexpected 'x', expecting '=' or ';'] skip v11 use =0",
                ),
                ("(x,x,x,x", "p1 p3 p5 p7 [unexpected end of file, expecting ')' or ','] =1"),
            ],
        );
    }
}

#[test]
fn an_action_that_changes_the_input_voids_what_was_decided_on_it() {
    for project in each_kind("") {
        assert_logs(
            &project,
            &[
                // The `x` brings a conflict that the `1` did not have, and the next one ends otherwise.
                ("iix;e{[1,x);(x,x)=1;};", "v2 use v7 v9 use p13 p15 set use else if =0"),
                ("iix;e{[,x,x);};", "v2 use v8 v10 use use else if =0"),
                ("iix;e{(r,x)=1;(x,x);};", "v2 use skip v15 v17 use use else if =0"),
            ],
        );
    }
}

#[test]
fn a_push_parser_knows_what_any_candidate_expects() {
    for flags in ["", "--engine=graph"] {
        let directives = format!("{PUSH} %define parse.lac full %code top {{#define EXPECTING\n}}");
        let log = "(:6 x:2 ,:6 x:2 ,:6 x:2 ):2 p1 p3 p5 =:6 1:1 set ;:8 =0";
        assert_logs(&patterns(&directives, flags), &[("(x,x,x)=1;", log)]);
    }
}

#[test]
fn a_repair_comes_before_the_decision_that_it_bears_on() {
    for project in each_kind(REPAIR) {
        assert_logs(
            &project,
            &[
                (
                    "(x,x,x?x)=1;x;",
                    "[unexpected invalid token; replaced invalid token with ','] p1 p3 p5 p7 set v12 use =0",
                ),
                (
                    "(x,x,x?1);x;",
                    "[unexpected invalid token; replaced invalid token with ','] v1 v3 v5 use v10 use =0",
                ),
            ],
        );
    }
}

/// Programs with conflicts inside conflicts, half of them damaged.
fn random_programs(count: usize) -> Vec<String> {
    let mut random = fastrand::Rng::with_seed(12);
    let rules = [
        ('S', &["", "ST", "ST"][..]),
        ('T', &["iT", "iTeT", "P=V;", "V;"]),
        ('P', &["x", "x", "(P,P)", "(P,x,P)", "r"]),
        ('V', &["x", "x", "1", "(V,V)", "(x,x,V)", "{S}", "[1,V)"]),
    ];
    let mut program = || {
        let mut text = String::from("ST");
        for round in 0.. {
            let mut expand = |symbol| match rules.iter().find(|rule| rule.0 == symbol) {
                None => symbol.to_string(),
                Some(('T', _)) if round > 5 => "x;".into(),
                Some((_, bodies)) => {
                    bodies[random.usize(..if round > 5 { 1 } else { bodies.len() })].into()
                }
            };
            text = text.chars().map(&mut expand).collect();
            if !text.contains(char::is_uppercase) {
                break;
            }
        }
        if random.bool() {
            text.insert(
                random.usize(..=text.len()),
                random.choice(b"x1(),=;e[{}").copied().unwrap().into(),
            );
        }
        text
    };
    (0..count).map(|_| program()).collect()
}

#[test]
fn engines_and_interfaces_agree_on_random_programs() {
    let programs = random_programs(300);
    let lines: Vec<_> = programs.iter().map(|program| (0, &program[..])).collect();
    // With lookahead correction, no engine runs an action on account of a bad token.
    for directives in ["%define parse.lac full", REPAIR] {
        let [table, graph, push] = each_kind(directives).map(|project| run(&project, 1000, &lines));
        assert!(table.iter().filter(|log| log.contains("unexpected")).count() > 50);
        assert_same_logs(&programs, &table, &push, directives);
        // The engines spend a repair's budget differently.
        if directives != REPAIR {
            assert_same_logs(&programs, &table, &graph, directives);
        }
    }
}

#[test]
fn where_three_tokens_are_enough_it_is_the_parser_of_three_tokens() {
    let lines = lines(&[FAR_SIGHTED, ORDINARY].concat(), 3);
    let project = Project::new(&grammar("%locations %define parse.error detailed", true));
    let run = |flags| logs(&project.build(Generator::Ours(flags), "").run(&lines.concat()), &lines);
    assert_same_logs(&lines, &run("-l 3"), &run("-l any"), "any");
}

#[test]
fn any_allocation_may_fail() {
    let list = "x,".repeat(150);
    let program = format!(
        "iix;e{{({list}x)=1;iii({list}1);e(x,{}x);e1;}};({list}?",
        "(x,".repeat(70) + "x" + &")".repeat(70) + ","
    );
    let lines: Vec<_> = (1..120).map(|doomed| (doomed, &program[..])).collect();
    for project in each_kind("") {
        let logs = run(&project, 10_000, &lines);
        let failures = logs.iter().take_while(|log| log.ends_with("=2")).count();
        assert!(failures > 5 && logs[failures..].iter().any(|log| log.ends_with("unharmed=1")));
        // The first allocation of a push parser is its own, which gives no message.
        assert!(logs[1..failures].iter().all(|log| log.contains("[memory exhausted]")));
        project
            .valgrind("program")
            .input(format!("10000 {failures} {program}\n10000 0 {program}\n"))
            .succeed();
    }
}

#[test]
fn no_more_tokens_wait_than_yymaxdepth() {
    // All tokens wait behind the first comma.
    let list = |waiting: usize| format!("(x,{}x)=1;", "x,".repeat((waiting - 3) / 2));
    for project in each_kind("") {
        for waiting in [31, 33, 101, 200_001] {
            let ending = |limit| run(&project, limit, &[(0, &list(waiting))]).remove(0);
            assert!(ending(waiting).ends_with("set =0"), "{waiting}");
            assert_eq!(ending(waiting - 1), "[memory exhausted] =2");
        }
    }
}

#[test]
fn a_decision_that_takes_too_many_steps_exhausts_the_parser() {
    let project = Project::new(
        "%{\n#include <stdio.h>\nint yylex (void);\nvoid yyerror (const char *);\n%}\n%%\ns: s s | 'a' ;\n%%\n\
         static int count;\nint yylex (void) { return count-- ? 'a' : 0; }\n\
         void yyerror (const char *message) { printf (\"%s: \", message); }\n\
         int main (void) { while (scanf (\"%d\", &count) == 1) printf (\"%d \", yyparse ()); return 0; }\n",
    );
    assert_eq!(
        project.build(Generator::Ours("-l any"), "").run("100 100000"),
        "0 memory exhausted: 2 "
    );
}

/// In each of these, every token adds a link for each token before it.
#[test]
fn a_decision_is_refused_before_it_asks_for_too_much_memory() {
    for rules in [
        "text: %empty | text words; words: 'w' %dprec 1 | words 'w' %dprec 2;",
        "text: %empty | words text; words: 'w' | words 'w';",
    ] {
        let project = Project::new(&format!(
            r#"%{{
#include <stdio.h>
#include <stdlib.h>
static size_t asked, count;
#define YYMALLOC(Size) (asked += (Size), malloc (Size))
#define YYFREE free
static int yylex (void) {{ return count-- ? 'w' : 0; }}
static void yyerror (const char *message) {{ printf ("%s: ", message); }}
%}}
%%
{rules}
%%
int main (void) {{
  for (; scanf ("%zu", &count) == 1; asked = 0) {{
    printf ("%d ", yyparse ());
    if (asked > 80 << 20) printf ("after %zu bytes ", asked);
  }}
  return 0;
}}
"#
        ));
        let log = project.build(Generator::Ours("-l any"), "").run("300 9000");
        assert_eq!(log, "0 memory exhausted: 2 ", "{rules}");
    }
}

#[test]
fn the_tables_header_has_the_mode_too() {
    let project = Project::new("%% s: l 'x' | r 'y'; l: 'a' | l 'a'; r: 'a' | r 'a';");
    project.bogenlr("-l any --tables=lang.h grammar.y").succeed();
    project.write(
        "main.c",
        "#include \"lang.h\"\n\
         static int scan (void *user, const char **text) { int c = getchar (); (void) user; (void) text; return c == EOF ? 0 : c; }\n\
         int main (void) { printf (\"%d\", bogen_accept (&lang_tables, scan, NULL) == BOGEN_OK); return 0; }\n",
    );
    project.build_from("main.c");
    for (end, verdict) in [("x", "1"), ("y", "1"), ("z", "0")] {
        assert_eq!(project.run(&("a".repeat(1000) + end)), verdict);
    }
}

//! On unambiguous grammars a `%glr-parser` is Bison's, event for event.

use crate::invented::Family;
use crate::programs::{Generator, Project, fixture};
use crate::statements::{assert_same_logs, logs};

const MACHINES: [&str; 3] = ["", "--standalone", "--standalone --small"];

/// Rules without an action, actions that leave `$$` alone, and actions that end in one of `effects`.
fn project(family: &Family, directives: &str, effects: &[&str]) -> Project {
    let (mut random, mut rule) = (fastrand::Rng::with_seed(1), 0);
    let rules = family.rules(|length| {
        rule += 1;
        let sum: String = (1..=length).map(|index| format!(" + ${index}")).collect();
        let value = if random.bool() { format!("$$ = {rule}{sum};") } else { String::new() };
        let effect = random.choice(effects).unwrap();
        let action = format!("{{ {value} show (\"rule {rule}\", $$, &@$); {effect} }}");
        if random.usize(..4) == 0 { String::new() } else { action }
    });
    let frame = fixture("logged_values.y").replace("/* RULES */", &rules);
    Project::new(&format!("%glr-parser {directives}\n{frame}"))
}

fn run(project: &Project, generator: Generator, c_flags: &str, lines: &[String]) -> Vec<String> {
    logs(&project.build(generator, c_flags).run(&lines.concat()), lines)
}

#[test]
fn values_recovery_and_counts_are_those_of_glr_c() {
    let family = Family::without_conflicts(20, true);
    let effects = [
        "",
        "",
        "printf (\"next=%d recovering=%d errors=%d\\n\", yychar, YYRECOVERING (), yynerrs);",
        "if (events % 3 == 0) yyerrok;",
        "if (events % 4 == 0) YYERROR;",
        "if (events % 5 == 0) yyclearin;",
        "if (events == 7) YYACCEPT; if (events == 9) YYABORT; if (events == 11) YYNOMEM;",
        "if (events == 8) { YYBACKUP ('a', 0); }",
    ];
    let (project, lines) = (project(&family, "", &effects), family.lines(100));
    let due = run(&project, Generator::Bison, "", &lines);
    for event in ["result=0 errors=1", "result=1", "result=2", "drop", "recovering=1", "back up"] {
        assert!(due.iter().any(|log| log.contains(event)), "the input never causes {event}");
    }
    for flags in MACHINES {
        assert_same_logs(&lines, &due, &run(&project, Generator::Ours(flags), "", &lines), flags);
    }
}

/// After `error`, a `<` is an error in a state that has a default reduction, which the next token may take.
#[test]
fn recovery_goes_on_in_a_state_where_precedence_has_refused_a_token() {
    let rules = "start: sum ';' | start sum ';';
                 sum: 'a' | error | sum '<' sum { show (\"less\", $3, &@$); } | sum '+' sum;";
    let frame = fixture("logged_values.y").replace("/* RULES */", rules);
    let project = Project::new(&format!("%glr-parser %nonassoc '<' %left '+'\n{frame}"));
    let mut random = fastrand::Rng::with_seed(1);
    let line = |_| (0..8).map(|_| random.choice(['a', '<', '+', ';']).unwrap()).collect::<String>();
    let lines: Vec<_> = (0..500).map(line).map(|line| line + "\n").collect();
    let due = run(&project, Generator::Bison, "", &lines);
    assert_same_logs(&lines, &due, &run(&project, Generator::Ours(""), "", &lines), "");
}

/// Bison's parser splits here, and puts off actions for longer than ours does.
#[test]
fn good_input_that_needs_more_lookahead_gets_the_same_actions() {
    let family = Family::far_sighted(8);
    let (project, lines) = (project(&family, "", &[""]), family.lines(100));
    let due = run(&project, Generator::Bison, "-DHIDES_READS", &lines);
    // Of bad input, only the place of the error and the verdict are the same.
    let comparable = |logs: &[String]| -> Vec<String> {
        let shortened = |log: &String| match log.lines().find(|it| it.starts_with("syntax error")) {
            Some(error) => format!("{:?} {:?}", error.rsplit('=').next(), log.lines().last()),
            None => log.clone(),
        };
        logs.iter().map(shortened).collect()
    };
    assert!(due.iter().filter(|log| log.contains("result=0")).count() > lines.len() / 4);
    for flags in ["", "--engine=graph"] {
        let got = run(&project, Generator::Ours(flags), "-DHIDES_READS", &lines);
        assert_same_logs(&lines, &comparable(&due), &comparable(&got), flags);
    }
}

#[test]
fn an_empty_rule_without_an_action_is_zero_also_without_locations() {
    let project = Project::new(
        r#"%glr-parser
           %code { static const char *next = "x?;x;"; static int yylex (void); static void yyerror (const char *); }
           %%
           list: %empty | list 'x' mark ';' { printf ("%d ", $3); };
           mark: %empty | '?';
           %%
           static int yylex (void) { return yylval = *next++; }
           static void yyerror (const char *message) { puts (message); }
           int main (void) { return yyparse (); }"#,
    );
    for flags in MACHINES.into_iter().chain(["--engine=graph"]) {
        assert_eq!(project.build(Generator::Ours(flags), "").run(""), "63 0 ", "{flags}");
    }
}

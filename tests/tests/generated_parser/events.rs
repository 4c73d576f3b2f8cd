//! Every scanner call, action, location, message, destructor and trace line is Bison's, on good and bad input.

use crate::programs::{Generator, Project};
use crate::statements::{ORDINARY, assert_same_logs, grammar, lines, logs};

const TABLE: &str = "";
const ALONE: &str = "--standalone";
const SMALL: &str = "--standalone --small";
const TWO_TOKENS: &str = "-l 2";
const GRAPH: &str = "--engine=graph -l 2";

/// The grammar has a conflict that the input never reaches, so that `-l 2` brings in the queue and the search.
fn assert_like_bison(directives: &str, engines: &[&str]) {
    let (project, lines) = (Project::new(&grammar(directives, true)), lines(ORDINARY, 1));
    let run = |generator| project.build(generator, "").run(&lines.concat());
    let due = run(Generator::Bison);
    for event in ["result=0", "result=1", "result=2", "drop", "cannot back up", "recovering=1"] {
        assert!(due.contains(event), "the input never causes {event}");
    }
    for &flags in engines {
        // Only the table engine has Bison's state numbers.
        let is_common = |line: &&str| {
            flags != GRAPH || !(line.contains("Entering state") || line.contains("Stack now"))
        };
        let comparable = |output: &str| {
            let output =
                output.replace("Entering", "\nEntering").replace("Stack now", "\nStack now");
            logs(&output.split_inclusive('\n').filter(is_common).collect::<String>(), &lines)
        };
        assert_same_logs(
            &lines,
            &comparable(&due),
            &comparable(&run(Generator::Ours(flags))),
            flags,
        );
    }
}

macro_rules! like_bison {
    ($($name:ident: $directives:literal, $engines:expr;)*) => {
        $(#[test] fn $name() { assert_like_bison($directives, &$engines); })*
    };
}

like_bison! {
    plain: "", [TABLE, ALONE, SMALL, TWO_TOKENS, GRAPH];
    locations_and_verbose_messages: "%locations %define parse.error verbose", [TABLE, ALONE, SMALL, TWO_TOKENS, GRAPH];
    pure_with_traces: "%locations %define api.pure full %define parse.trace", [TABLE, ALONE, SMALL, TWO_TOKENS, GRAPH];
    old_purity_and_detailed_messages: "%locations %pure-parser %define parse.error detailed", [TABLE, ALONE, SMALL];
    custom_messages_with_lac: "%locations %define parse.error custom %define parse.lac full", [TABLE, ALONE, SMALL, TWO_TOKENS, GRAPH];
    traces_of_lac: "%define parse.error detailed %define parse.lac full %define parse.trace", [TABLE, ALONE, SMALL];
    impure_push: "%locations %define api.push-pull push", [TABLE, ALONE, SMALL, TWO_TOKENS, GRAPH];
    pure_push_with_traces:
        "%code top {#define EXPECTING\n#define YYINITDEPTH 3\n} %locations %define api.push-pull push %define api.pure full \
         %define parse.trace %define parse.error verbose", [TABLE, ALONE, SMALL, TWO_TOKENS];
    push_behind_yyparse: "%define api.push-pull both %define api.pure %define parse.lac full", [TABLE, ALONE, SMALL, GRAPH];
    consistent_defaults: "%define lr.default-reduction consistent %define parse.error detailed", [TABLE, ALONE, SMALL];
    no_defaults: "%define lr.default-reduction accepting %define parse.error detailed", [TABLE, ALONE, SMALL];
}

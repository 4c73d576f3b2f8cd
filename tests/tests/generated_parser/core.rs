//! The C core, and its border with the library.

use crate::programs::{Generator, Project};
use crate::statements::{FAR_SIGHTED, grammar, lines};

/// `mark` needs the lookahead and then changes it. `far` needs two tokens, so that `-l 2` brings the library.
const CHANGES: &str = r#"
%code {
#include <stdio.h>
static int yylex (void) { int letter = getchar (); return letter == EOF ? 0 : letter; }
static void yyerror (const char *message) { puts (message); }
}
%%
line: mark 'p' { puts ("p"); } | mark 'q' { puts ("q"); } | mark 'r' { puts ("r"); } | far ;
mark: '#' { if (yychar == 'p') yyclearin; if (yychar == 'r') yychar = 'q'; } | '#' '#' ;
far: one 'f' '1' | two 'f' '2' ;
one: '-' ;
two: '-' ;
%%
int main (void) { return 2 <= yyparse (); }
"#;

#[test]
fn a_parser_with_nothing_to_search_for_calls_no_function_of_the_library() {
    let project = Project::new(CHANGES);
    let calls = |flags| {
        project.generate(Generator::Ours(flags));
        project.compile_with("gcc", "parser.c");
        Vec::from_iter(
            project.symbols("-u", "parser.o").into_iter().filter(|it| it.contains("bogen")),
        )
    };
    for flags in ["", "-l 1 -t -Dparse.error=complete -Dapi.push-pull=both"] {
        assert_eq!(calls(flags), [""; 0], "{flags}");
        assert!(project.symbols("", "parser.o").contains("yy_tables"));
    }
    assert!(calls("-l 2").contains(&"bogen_machine_size".into()));
}

#[test]
fn what_a_trial_has_foreseen_is_void_once_an_action_changes_the_token() {
    let project = Project::new(CHANGES);
    for flags in ["", "--small", "-l 2", "-l any", "-l 2 -Dparse.repair", "--engine=graph"] {
        project.build(Generator::Ours(&format!("-Dparse.lac=full {flags}")), "");
        assert_eq!([project.run("#pq"), project.run("#r")], ["q\n", "q\n"], "{flags}");
    }
}

#[test]
fn the_trial_of_a_bad_first_token_stays_within_the_stack() {
    let project = Project::new(CHANGES);
    for flags in ["--standalone", "--standalone --small", "-l 2"] {
        project.generate(Generator::Ours(&format!("-Dparse.lac=full {flags}")));
        let job =
            project.command("clang").args("-fsanitize=address,undefined -fno-sanitize-recover=all");
        job.args("-o program parser.c").with_runtime().succeed();
        assert_eq!(project.run("q"), "syntax error\n", "{flags}");
    }
}

/// The room is made too small, as it would be for a later library with a larger machine.
#[test]
fn a_machine_that_outgrows_its_room_is_allocated() {
    let input = lines(FAR_SIGHTED, 1)[..50].concat();
    for flags in ["-l 3", "-l 3 --engine=graph -Dapi.push-pull=both"] {
        let project = Project::new(&grammar("", true));
        let due = project.build(Generator::Ours(flags), "").run(&input);
        let parser = project.read("parser.c");
        assert!(parser.contains("yy_machine_room[1280]"));
        project.write("parser.c", parser.replace("yy_machine_room[1280]", "yy_machine_room[1]"));
        assert_eq!(project.build_from("-fsanitize=address parser.c").run(&input), due, "{flags}");

        project.build_from("-DYYMALLOC(size)=((size)<1000000?NULL:malloc(size)) parser.c");
        assert!(project.run("1;\n").contains("ERROR(memory exhausted) result=2"), "{flags}");
    }
}

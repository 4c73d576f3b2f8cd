//! Every template compiles without a warning as C99, C11 and C++17, under GCC and Clang.

use crate::programs::{Generator, Project};
use crate::statements::grammar;

const STRICT: &str = "-O2 -pedantic -Wshadow -Wconversion -Wundef -Wcast-qual -Wcast-align -Wswitch-default \
    -Wmissing-declarations -Wwrite-strings";

/// Each variation meets each compiler and each language, though not in all six pairs.
const ROUNDS: [[(&str, &str); 3]; 2] = [
    [("gcc", "-std=c99"), ("clang", "-std=c11"), ("gcc", "-xc++ -std=c++17")],
    [("clang", "-std=c99"), ("gcc", "-std=c11"), ("clang", "-xc++ -std=c++17")],
];

fn assert_quiet(round: usize, grammar: &str, flags: &str, macros: &str) {
    let project = Project::new(grammar);
    project.generate(Generator::Ours(flags));
    for (compiler, language) in ROUNDS[round] {
        project.compile_with(compiler, &format!("{language} {STRICT} {macros} parser.c"));
    }
}

#[test]
fn the_smallest_parser() {
    let text = "%{\nint yylex (void);\nvoid yyerror (const char *);\n%}\n%%\nnothing: %empty ;";
    assert_quiet(0, text, "", "");
    assert_quiet(1, text, "--standalone", "");
    assert_quiet(1, text, "--engine=graph", "-DPARSE_GRAPH");
}

#[test]
fn unused_parameters_and_helpers() {
    let text = "%define api.pure full %locations %define parse.error verbose %define parse.trace %param {int unused}\n\
        %code {\nint yylex (YYSTYPE *, YYLTYPE *, int);\nvoid yyerror (YYLTYPE *, int, const char *);\n}\n\
        %token A \"*/ ??/ /*\"\n%destructor { } A\n%printer { } A\n%%\none: A { } ;";
    assert_quiet(0, text, "", "");
    assert_quiet(1, text, "-Dapi.push-pull=both", "");
}

#[test]
fn traces_and_lookahead_correction() {
    let directives = "%locations %define api.pure full %define parse.trace %define parse.lac full %define parse.error detailed";
    assert_quiet(0, &grammar(directives, false), "", "-DYYSTACK_USE_ALLOCA=1");
    assert_quiet(1, &grammar(directives, false), "--standalone", "");
}

#[test]
fn the_grammars_own_words() {
    let text = "%{\nint yylex (void);\nvoid yyerror (const char *);\n%}\n%define parse.context %nterm list \"a list\"\n\
        %%\none: '(' %message(\"no list\") list ')' | a 'y' 'z' | b 'y' ;\nlist: %empty | list 'x' ;\na: 'w' ;\nb: 'w' ;";
    assert_quiet(0, text, "--standalone --locations -Dparse.error=complete", "");
    assert_quiet(1, text, "--small -Dapi.push-pull=push", "");
    assert_quiet(1, text, "-l 2 --locations -Dparse.repair -Dparse.error=complete", "");
}

#[test]
fn the_queue_and_drawings() {
    let text = grammar("%locations %define parse.error custom", true);
    assert_quiet(1, &text, "--engine=graph -l 3", "-DPARSE_TREE_PHASES -DPARSE_GRAPH");
}

#[test]
fn push_parsers_with_a_queue() {
    assert_quiet(
        0,
        &grammar("%locations %define api.push-pull both", true),
        "-l 3",
        "-DPARSE_TREE",
    );
    assert_quiet(1, &grammar("%define api.push-pull push %define api.pure", true), "-l 3", "");
}

#[test]
fn a_class_as_the_value_type() {
    let text = "%{\n#include <string>\n#define YYSTYPE std::string\nint yylex (void);\nvoid yyerror (const char *);\n%}\n\
        %%\nlist: 'a' | list 'a' { $$ = $1 + $2; } ;";
    let project = Project::new(text);
    project.generate(Generator::Ours(""));
    project.compile_with("gcc", "-xc++ -std=c++17 parser.c");
}

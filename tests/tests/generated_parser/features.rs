//! Small programs, one for each group of features, print what they print under Bison.

use crate::programs::{Generator, Project, fixture};

/// `sign` is something that the output holds only if the program has done its job.
fn assert_like_bison(name: &str, directives: &str, sign: &str) {
    let project = Project::new(&format!("{directives} {}", fixture(name)));
    let due = project.build(Generator::Bison, "").run("");
    assert!(due.contains(sign), "{due}");
    for flags in ["", "--standalone", "--engine=graph -l 2"] {
        assert_eq!(project.build(Generator::Ours(flags), "").run(""), due, "{flags:?}");
    }
}

macro_rules! like_bison {
    ($($test:ident: $file:literal, $directives:literal, $sign:literal;)*) => {
        $(#[test] fn $test() { assert_like_bison($file, $directives, $sign); })*
    };
}

like_bison! {
    union_and_references: "union_values.y", "", "40 late 5";
    union_of_tags: "union_of_tags.y", "", "drop 1.5";
    own_value_type_and_jumps: "own_value_type.y", "", "9\n3.5";
    token_table: "token_table.y", "%token-table %code {#define TOKEN_TABLE\n}", "\"*/ /*\"";
    verbose_names: "token_table.y", "%define parse.error verbose", "expecting ??/";
    detailed_names: "token_table.y", "%define parse.error detailed", "expecting q\"r";
    raw_and_translated_tokens: "raw_tokens.y", "", "unexpected Zahl";
    own_yytnamerr: "own_yytnamerr.y", "", "write \"number\"";
    precedence_and_old_spellings: "precedence.y", "%require \"3.2\" %define parse.lac full", "unexpected '<'";
    places_and_lines_of_code: "code_places.y", "", "destructor at grammar.y:25";
    places_with_a_header: "code_places.y", "%header %define api.header.include {\"parser.h\"}", "epilogue at";
    parameters_and_own_locations: "parameters.y", "", "allocate";
    stack_limits_and_failing_allocations: "stack_limits.y", "", "4 30: 0, 3 allocated";
    stack_on_the_c_stack: "stack_limits.y", "%code {#define YYSTACK_USE_ALLOCA 1\n}", "0 30: 0, 0 allocated";
    own_yyoverflow: "stack_limits.y",
        "%code {#define yyoverflow(Message, ...) (yyerror (Message), release (allocate (1)), blocks = 0)\n}", "0 3: 1";
    clashing_names: "clashing_names.y", "", "no tables";
    clashing_token_macros: "clashing_names.y", "%yacc", "no tables";
    system_names: "system_names.y", "", "all read";
    system_names_as_macros: "system_names.y", "%yacc %define api.push-pull both", "all read";
    reentry_and_longjmp: "reentry.y", "", "jumped";
    name_prefix: "reentry.y", "%name-prefix \"other_\"", "1 errors";
    documented_names: "documented_names.y", "", "status 0";
    glr_interface: "glr_interface.y", "%glr-parser", "3: syntax error";
    glr_skeleton_alone: "glr_interface.y", "%skeleton \"glr.c\"", "3: syntax error";
    push_parsers: "push_parsers.y", "%define parse.lac full", "one: 10 from";
}

#[test]
fn the_stack_grows_far_unless_the_generator_is_run_as_bison() {
    let project = Project::new(
        "%{\n#include <stdio.h>\nint yylex (void);\nvoid yyerror (const char *);\n%}\n%%\nlist: %empty | 'a' list ;\n%%\n\
         static int count;\nint yylex (void) { return ++count <= 1000000 ? 'a' : 0; }\n\
         void yyerror (const char *message) { printf (\"%s at %d: \", message, count); }\n\
         int main (void) { printf (\"%d\", yyparse ()); return 0; }\n",
    );
    assert_eq!(project.build(Generator::Ours(""), "").run(""), "0");
    let due = project.build(Generator::Bison, "").run("");
    assert_eq!(due, "memory exhausted at 9999: 2");
    assert_eq!(project.build(Generator::OursAsBison, "").run(""), due);
}

/// Each text that Bison's parser looks up in a catalog, ours looks up too.
#[test]
fn messages_are_translated_as_bisons_are() {
    let project = Project::new(
        r#"%define parse.error verbose
           %code {
           #include <stdio.h>
           #include <libintl.h>
           #undef dgettext
           #define dgettext(Domain, Text) translate (Domain, Text)
           static const char *translate (const char *domain, const char *text) { printf ("[%s: %s]\n", domain, text); return text; }
           static const char *next;
           static int yylex (void) { return *next++; }
           static void yyerror (const char *message) { puts (message); }
           }
           %%
           s: 'a' 'b' | 'c' 'd' | 'c' 'e' | 'm' { YYNOMEM; } | 'u' 'u' | 'u' { YYBACKUP ('a', 0); };
           %%
           int main (void) { next = "?"; yyparse (); next = "a?"; yyparse (); next = "c?"; yyparse ();
                             next = "m"; yyparse (); next = "u"; return !yyparse (); }"#,
    );
    let run = |generator| project.build(generator, "-DENABLE_NLS=1 -DYYENABLE_NLS=1").run("");
    let (due, got) = (run(Generator::Bison), run(Generator::OursAsBison));
    assert!(due.contains("[bison-runtime: memory exhausted]"));
    assert!(due.lines().all(|line| got.lines().any(|it| it == line)), "{due}\n{got}");
}

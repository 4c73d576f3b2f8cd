//! Parsers for small machines: 16 bits, no heap, no system headers.

use crate::programs::{Generator, Project};

const RULES: &str = "%code { int yylex (void); void yyerror (const char *); }
%%
list: %empty | list item ';' | list error ';' ;
item: 'x' | '(' item ')' { $$ = $2 + 1; } ;";

const FEATURES: [&str; 4] = [
    "",
    "%locations %define parse.error verbose %define parse.lac full",
    "%define api.push-pull push %define parse.error complete %destructor { (void) $$; } item",
    "%token NAME %fallback NAME 'x' %define parse.error detailed",
];

/// Calls `check` on the parser for each set of features, with a plan and without.
fn each_parser(prologue: &str, features: &[&str], check: impl Fn(&Project)) {
    for features in features {
        let project = Project::new(&format!("%{{\n{prologue}\n%}}\n{features}\n{RULES}"));
        for flags in ["--standalone", "--standalone --small"] {
            project.generate(Generator::Ours(flags));
            check(&project);
        }
    }
}

fn assert_imports_no_allocator(project: &Project, flags: &str) {
    for compiler in ["gcc", "clang"] {
        project.compile_with(compiler, &format!("{flags} parser.c"));
        let names = project.symbols("-u", "parser.o");
        assert!(names.contains("yyerror") && !names.contains("malloc") && !names.contains("free"));
    }
}

#[test]
fn sixteen_bits_and_no_headers_draw_no_warning() {
    each_parser("", &FEATURES, |project| {
        for target in ["msp430", "avr -mmcu=atmega328p"] {
            let flags = "-ffreestanding -nostdlibinc -Wconversion -Wno-avr-rtlib-linking-quirks";
            project.compile_with("clang", &format!("--target={target} {flags} -Os parser.c"));
        }
    });
}

#[test]
fn a_trace_can_do_without_stdio() {
    let prologue =
        "typedef struct port FILE; extern FILE *stderr; int print (FILE *, const char *, ...);
                    #define YYFPRINTF print\n#define YYDEBUG 1";
    each_parser(prologue, &FEATURES[..2], |project| {
        project.compile_with("clang", "-ffreestanding -nostdlibinc parser.c");
    });
}

#[test]
fn a_null_allocator_leaves_no_heap() {
    let prologue = "#define YYMALLOC(size) ((void *) 0)\n#define YYFREE(block)";
    each_parser(prologue, &FEATURES, |project| assert_imports_no_allocator(project, "-O0"));
}

#[test]
fn alloca_alone_leaves_no_heap() {
    let prologue = "#define YYSTACK_USE_ALLOCA 1\n#define YYMAXDEPTH 10000";
    each_parser(prologue, &FEATURES[..2], |project| assert_imports_no_allocator(project, "-O0"));
}

#[test]
fn a_small_parser_has_no_plan_and_cannot_use_the_library() {
    let project = Project::new(RULES);
    let has_plan = |flags| {
        project.generate(Generator::Ours(flags));
        project.read("parser.c").contains("yy_plan_cells")
    };
    assert!(has_plan("") && !has_plan("--small"));
    let outcome = project.bogenlr("--small -Dparse.repair -o refused.c grammar.y").run();
    assert!(outcome.status == Some(1) && outcome.stderr.contains("cannot be small: it repairs"));
}

#[test]
fn the_first_depth_may_be_a_variable() {
    let project = Project::new(
        r#"%parse-param { int depth }
           %code {
           #include <stdio.h>
           #define YYINITDEPTH depth
           #define YYMAXDEPTH depth
           static int count;
           static int yylex (void) { return count++, 'a'; }
           static void yyerror (int depth, const char *message) { printf ("%d: %s at %d\n", depth, message, count); }
           }
           %%
           list: 'z' | 'a' list ;
           %%
           int main (void) { yyparse (10); count = 0; return yyparse (300) != 2; }"#,
    );
    let due = project.build(Generator::Bison, "").run("");
    assert!(due.contains("300: memory exhausted"));
    for flags in ["", "--standalone", "--engine=graph"] {
        assert_eq!(project.build(Generator::Ours(flags), "").run(""), due);
    }
}

//! Each way to give the types of values and locations, and the places of the user's text.

use crate::programs::{Generator, Project};

/// The declarations, the member of `yylval` that the scanner sets, and the tag of both symbols.
const VALUE_TYPES: [(&str, &str, &str); 13] = [
    ("%{\n#define YYSTYPE long\n%}", "", ""),
    ("%{\ntypedef long YYSTYPE;\n#define YYSTYPE_IS_DECLARED 1\n%}", "", ""),
    ("%{\ntypedef struct { char c; long n; } YYSTYPE;\n%}", ".n", "<n>"),
    (
        "%code requires { typedef union { struct { long n[2]; } in; } YYSTYPE; }",
        ".in.n[1]",
        "<in.n[1]>",
    ),
    ("%{\nunion value { long n; };\n#define YYSTYPE union value\n%}", ".n", "<n>"),
    ("%{\ntypedef long YYSTYPE;\n%}\n%define api.value.type yystype", "", ""),
    ("%define api.prefix {zz}\n%{\ntypedef struct { long n; } ZZSTYPE;\n%}", ".n", "<n>"),
    ("%define api.value.type {struct { char c; long n; }}", ".n", "<n>"),
    ("%union first { char c; } %union { long n; }\n%code { union first *named; }", ".n", "<n>"),
    ("%define api.value.type union %token <struct { char bits[7\n% 4]; }> ODD", ".N", "<long>"),
    (
        "%define api.value.type union %define api.token.prefix {T_}\n%code {\n#define N T_N\n}",
        ".T_N",
        "<long\n int>",
    ),
    (
        "%define api.value.type union %define api.value.union.name own\n%code { union own *named; }",
        ".N",
        "<long>",
    ),
    ("%union { long a$b; }", ".a$b", "<a$b>"),
];

const LOCATION_TYPES: [&str; 4] = [
    "%define api.location.type {long}\n%code {\n#define YYLLOC_DEFAULT(all, each, n) ((all) = (each)[n])\n}",
    "%{\n#define YYLTYPE long\n#define YYLLOC_DEFAULT(all, each, n) ((all) = (each)[n])\n%}",
    "%{\ntypedef struct { short first_line, first_column, last_line, last_column; char more[9]; } YYLTYPE;\n\
     #define YYLTYPE_IS_DECLARED 1\n%}",
    "%define api.location.type {struct { long last_line, first_line, last_column, first_column; }}",
];

fn assert_doubles(declarations: &str, member: &str, tag: &str) {
    let grammar = format!(
        r#"{declarations}
%code {{
#include <stdio.h>
int yylex (void);
void yyerror (const char *message) {{ puts (message); }}
}}
%token {tag} N
%type {tag} twice
%%
all: twice {{ printf ("%ld", $1); }};
twice: N {{ $$ = 2 * $1; }};
%%
int yylex (void) {{ static int calls; yylval{member} = 21; return calls++ ? 0 : N; }}
int main (void) {{ return yyparse (); }}
"#
    );
    for generator in [Generator::Bison, Generator::Ours("-d")] {
        assert_eq!(Project::new(&grammar).build(generator, "").run(""), "42", "{declarations}");
    }
}

#[test]
fn values() {
    for (declarations, member, tag) in VALUE_TYPES {
        assert_doubles(declarations, member, tag);
    }
}

#[test]
fn locations() {
    for declarations in LOCATION_TYPES {
        assert_doubles(
            &format!("%locations %define api.value.type {{long}}\n{declarations}"),
            "",
            "",
        );
    }
}

#[test]
fn the_compiler_names_the_line_and_column_of_each_piece() {
    let shared = "  %code top { int top = bad1; }
      %{ int prologue = bad2; %}
 %code requires { int requires = bad3; } %code provides { int provides = bad4; }
%code { int yylex (void); void yyerror (const char *); int plain = bad5; }
%debug %locations
%initial-action { bad6; }
\t%initial-action   { bad7; }
%destructor  { bad8; } 'a'
%printer      { bad9; } 'a'
%%
s: 'a'\t{ bad10; } 'b'   { bad11;
   bad12; } ;
%% int epilogue = bad13;
";
    for types in [
        "%union { int n; bad14 *m; }",
        "%define api.value.type { bad14 * }",
        "%define api.value.type union\n%token <int> A   <bad14 *> B",
        "%define api.location.type { struct { int first_line, first_column, last_line, last_column; bad14 *m; } }",
    ] {
        let grammar = format!("{types}\n{shared}");
        let project = Project::new(&grammar);
        project.generate(Generator::Ours(""));
        let compiler =
            project.command("gcc").args("-fsyntax-only -fdiagnostics-column-unit=byte parser.c");
        let messages = compiler.with_runtime().run().stderr;
        let marks = grammar.lines().zip(1..).flat_map(|(text, line)| {
            text.match_indices("bad")
                .map(move |(before, _)| format!("grammar.y:{line}:{}: error", before + 1))
        });
        for place in marks {
            assert!(messages.contains(&place), "{place} is not in:\n{messages}");
        }
    }
}

#[test]
fn a_program_may_pack_its_structs() {
    let grammar = |pragma| {
        format!(
            r#"%{{
#include <stdio.h>
{pragma}
static int yylex (void) {{ static int calls; return ++calls < 500 ? 'a' : 0; }}
static void yyerror (const char *message) {{ puts (message); }}
%}}
%union {{ char odd[3]; int count; }}
%type <count> list
%locations
%%
all: list {{ printf ("%d", $1); }};
list: 'a' {{ $$ = 1; }} | 'a' list {{ $$ = $2 + 1; }};
%%
int main (void) {{ return yyparse (); }}
"#
        )
    };
    for (pragma, c_flags) in
        [("#pragma pack(1)", "-O2"), ("", "-fpack-struct=2"), ("", "-fpack-struct")]
    {
        let project = Project::new(&grammar(pragma));
        for flags in ["", "--standalone", "--engine=graph"] {
            let output = project.build(Generator::Ours(flags), c_flags).run("");
            assert_eq!(output, "499", "{pragma} {c_flags} {flags}");
        }
    }
}

#[test]
fn the_compiler_names_the_place_of_a_unions_name() {
    for declarations in
        ["\n%union    for { int n; }", "%union { int n; }\n%define api.value.union.name  for"]
    {
        let project = Project::new(&format!("{declarations}\n%%\ns: 'a';"));
        project.generate(Generator::Ours("--standalone"));
        let messages = project.command("gcc").args("-fsyntax-only parser.c").run().stderr;
        let column = declarations.lines().last().unwrap().find("for").unwrap() + 1;
        assert!(messages.contains(&format!("grammar.y:2:{column}: error")), "{messages}");
    }
}

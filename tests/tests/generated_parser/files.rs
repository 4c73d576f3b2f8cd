//! The headers, and the text of the generated files.

use crate::programs::{Generator, Project, fixture};

const WORDS: &str =
    "%token WORD \"*/ word\" STOP 300\n%%\nsentence: words STOP ;\nwords: WORD | words WORD ;\n";

/// The lines of a header that builds pick apart with `sed` or `sscanf`, without comments and spaces.
fn interface_lines(header: &str) -> Vec<String> {
    let is_picked = |line: &&str| {
        let is_enumerator = line.contains(" = ") && !line.contains("enum");
        is_enumerator
            || line.starts_with("#define ")
            || line.starts_with("extern ")
            || line.ends_with("TOKENTYPE")
            || (line.starts_with("int ") && line.contains("parse ("))
    };
    let bare = |line: &str| line.split("/*").next().unwrap().split_whitespace().collect();
    header.lines().filter(is_picked).map(bare).collect()
}

#[test]
fn the_header_has_the_lines_that_builds_look_for() {
    for directives in [
        "",
        "%yacc %locations",
        "%define api.prefix {zend} %param {int n}",
        "%define api.prefix {a} %define api.token.prefix {T_}",
        "%name-prefix \"p_\" %token END 0",
    ] {
        let project = Project::new(&format!("%header {directives} {WORDS}"));
        let lines = |generator| {
            project.generate(generator);
            interface_lines(&project.read("parser.h"))
        };
        let due = lines(Generator::Bison);
        assert!(due.iter().any(|line| line.ends_with("WORD=302,")), "{due:?}");
        assert_eq!(lines(Generator::Ours("")), due, "{directives}");
    }
}

#[test]
fn two_parsers_and_their_headers_share_a_program() {
    let project = Project::new("");
    for (name, value, flags) in
        [("one", "int", "--engine=table"), ("two", "double", "--engine=graph")]
    {
        let text = format!(
            "%define api.prefix {{{name}}} %define api.value.type {{{value}}} %locations %define parse.trace\n\
             %code provides {{ int {name}lex (void); void {name}error (const char *); }}\n\
             %token {name}_TOKEN\n%%\nstart: {name}_TOKEN {{ {name}lval = $1 / 2; YYACCEPT; }} ;"
        );
        project.write(&format!("{name}.y"), &text);
        project.bogenlr(&format!("{flags} -d -o {name}.c {name}.y")).succeed();
    }
    project.write(
        "main.c",
        "#include <stdio.h>\n#include \"one.h\"\n#include \"two.h\"\n#include \"one.h\"\n\
         int onelex (void) { onelval = 5; return one_TOKEN; }\nint twolex (void) { twolval = 5; return two_TOKEN; }\n\
         void oneerror (const char *message) { puts (message); }\nvoid twoerror (const char *message) { puts (message); }\n\
         int main (void) { int status = oneparse () + twoparse (); printf (\"%d %g\", onelval, twolval); return status; }\n",
    );
    assert_eq!(project.build_from("main.c one.c two.c").run(""), "2 2.5");
}

#[test]
fn the_tables_header_serves_a_scanner_and_a_program_at_once() {
    let project = Project::new(WORDS);
    project.generate(Generator::Ours("--tables=my-words.h -d"));
    project.write("scanner.l", "%option noyywrap nounput noinput\n%{\n#include \"my-words.h\"\n%}\n%%\n[a-z]+ return WORD;\n\\. return STOP;\n.|\\n\n");
    project.flex("-o scanner.c scanner.l").succeed();
    project.write(
        "main.c",
        "#include \"parser.h\"\n#include \"my-words.h\"\n#include \"my-words.h\"\nint yylex (void);\n\
         static int scan (void *user, const char **text) { (void) user, (void) text; return yylex (); }\n\
         int main (void) {\n  const bogen_tables *tables = &my_words_tables;\n\
           printf (\"%d %s\", bogen_accept (tables, scan, NULL), bogen_symbol_name (tables, bogen_token_symbol (tables, WORD)));\n\
           return 0;\n}\n",
    );
    let program = project.build_from("main.c scanner.c");
    assert_eq!(program.run("some words."), "0 */ word");
    assert_eq!(program.run("no stop"), "1 */ word");

    project.write("unused.c", "#include \"my-words.h\"\n");
    project.compile_with("gcc", "-std=c99 -pedantic -Wunused-const-variable=2 unused.c");
    project.compile_with("clang", "-xc++ -std=c++17 -pedantic unused.c");
}

#[test]
fn output_is_repeatable_and_holds_no_path_of_its_own() {
    let outputs = |engine| {
        let project = Project::new(&fixture("union_of_tags.y"));
        project.bogenlr("-d --tables=tables.h -o parser.c grammar.y").arg(engine).succeed();
        ["parser.c", "parser.h", "tables.h"].map(|name| project.read(name))
    };
    for engine in ["--engine=table", "--engine=graph"] {
        assert!(outputs(engine) == outputs(engine), "two folders give two results with {engine}");
    }
}

#[test]
fn line_directives_name_the_true_lines_or_are_left_out() {
    let project = Project::new(&fixture("code_places.y"));
    project.generate(Generator::Ours("-d"));
    for name in ["parser.c", "parser.h"] {
        let text = project.read(name);
        let own: Vec<_> = text
            .lines()
            .zip(2..)
            .filter(|(line, _)| line.starts_with("#line") && line.contains(name))
            .collect();
        assert!(own.len() >= 3);
        own.iter().for_each(|(line, next)| assert_eq!(*line, format!("#line {next} \"{name}\"")));
    }
    project.generate(Generator::Ours("-d --no-lines"));
    assert!(!(project.read("parser.c") + &project.read("parser.h")).contains("#line"));
}

#[test]
fn an_odd_file_name_stays_text() {
    let name = "a \"b\" \\ ??) é\n*.y";
    let project = Project::new("");
    project.write(
        name,
        "%{\n#include <stdio.h>\nint yylex (void) { return 0; }\nvoid yyerror (const char *message) { puts (message); }\n%}\n\
         %%\nstart: { fputs (__FILE__, stdout); } ;\n%%\nint main (void) { return yyparse (); }",
    );
    project.bogenlr("--header=odd\"??=.h -o parser.c").arg(name).succeed();
    assert_eq!(project.build_from("-std=c99 parser.c").run(""), name);
}

#[test]
fn posix_prototypes_can_be_declined() {
    let project = Project::new(WORDS);
    project.generate(Generator::Ours("-Dposix -y"));
    project.compile_with("gcc", "parser.c");
    project.write(
        "own.c",
        "#define YYERROR_IS_DECLARED\nint yyerror (const char *, ...);\n#include \"parser.c\"\n",
    );
    project.compile_with("gcc", "own.c");
}

#[test]
fn tables_of_an_unknown_format_are_refused() {
    let project = Project::new(&fixture("precedence.y"));
    project.generate(Generator::Ours("--engine=graph"));
    project.write("parser.c", project.read("parser.c").replace("BOGEN_MAGIC,", "BOGEN_MAGIC + 1,"));
    let output = project.build_from("parser.c").run("");
    assert!(output.contains("does not know the format of its tables\n1<2<3;4;: 2"), "{output}");
}

//! `%message`, `parse.context` and descriptions, from both writers of messages: that of `yyparse`
//! and that of the C API.

mod random;

use crate::programs::{Generator, Project, fixture};

/// The core with a plan and without, the core with the library, and the library alone.
const MACHINES: [&str; 5] = [
    "--standalone",
    "--small",
    "-l 2 -Dapi.push-pull=both",
    "--engine=graph",
    "-l any -Dlr.default-reduction=consistent",
];

/// `rules` has declarations too.
fn both_writers(rules: &str) -> Project {
    let project = Project::new(&format!(
        "%define parse.error complete %define parse.context %locations\n\
         %code {{\n#include <stdio.h>\nstatic int yylex (void);\nstatic void yyerror (const char *);\n}}\n\
         {rules}\n%%\n{}",
        fixture("both_writers.c")
    ));
    project.copy("tests/fixtures/check.h");
    project.write("api_writer.c", fixture("api_writer.c"));
    project
}

/// The messages for each input, on which the writers must agree.
fn messages(project: &Project, flags: &str, inputs: &[impl AsRef<str>]) -> Vec<Vec<String>> {
    let repairs = u8::from(flags.contains("parse.repair"));
    let generator = Generator::Ours(&format!("{flags} --tables=api.h"));
    project.build(generator, &format!("-DREPAIRS={repairs} api_writer.c"));
    let output = project.run(&String::from_iter(inputs.iter().flat_map(|it| [it.as_ref(), "\n"])));
    let lines: Vec<&str> = output.lines().collect();
    assert_eq!(lines.len(), 2 * inputs.len());
    let agreed = |(pair, input): (&[&str], &dyn AsRef<str>)| {
        assert_eq!(pair[0], pair[1], "{flags} on {}", input.as_ref());
        pair[0].split_terminator('|').map(String::from).collect()
    };
    lines.chunks(2).zip(inputs.iter().map(|it| it as _)).map(agreed).collect()
}

/// What a message says after its list of tokens or edits, in short.
fn own_words(message: &str) -> String {
    let parts = message.split("; ").skip(1);
    let is_edit = |part: &&str| {
        ["inserted", "deleted", "replaced", "swapped"].iter().any(|it| part.starts_with(it))
    };
    let words = parts.filter(|part| !is_edit(part)).collect::<Vec<_>>().join("; ");
    words.replace("in the construct that begins with ", "").replace(" at line ", "@")
}

/// Each input's first message has these words, with repair as without.
fn assert_words(rules: &str, machines: &[&str], examples: &[(&str, &str)]) {
    let (project, inputs) = (both_writers(rules), Vec::from_iter(examples.iter().map(|it| it.0)));
    let with_repair = machines.iter().filter(|it| !it.starts_with("--s"));
    let with_repair = with_repair.map(|machine| format!("{machine} -Dparse.repair"));
    for flags in machines.iter().map(|it| it.to_string()).chain(with_repair) {
        for (found, (input, due)) in messages(&project, &flags, &inputs).iter().zip(examples) {
            assert_eq!(own_words(&found[0]), *due, "{flags} on {input}: {}", found[0]);
        }
    }
}

const STATEMENTS: &str = r#"
%%
block: %empty | block statement ;
statement
  : 'x' '=' sum ';'
  | 'i' test %message("then") %message("compare", '=') 't' %message("body", ';', ')') block 'e'
  | 'w' %message("outer") { } test 'd' { } %message("after action") 'e'
  | { } '{' %message("first") 'a'? %message("second") %message("named", ';') 'b' '}'
  | 'r' %message("hidden") operand | 'g' label 'e' | 'u' 'x' | 'u' 'x' 'y' 'z' ;
test: sum | sum 'q' sum ;
sum: 'x' | sum '+' 'x' | '(' sum %message("close", 'x') ')' ;
operand: %message("inner", 'e') 'x' ;
label: 'a' 'b' %message("after a label") ;
"#;

#[test]
fn the_innermost_message_at_the_bad_token_is_shown() {
    assert_words(
        STATEMENTS,
        &MACHINES,
        &[
            // The point lies beyond reductions that the bad token does not cause.
            ("ix+xx", "then; 'i'@0"),
            ("ix=", "compare; 'i'@0"),
            ("ix+t", "'i'@0"),
            ("i(xx", "close; '('@1"),
            ("i(x=", "'('@1"),
            // Empty rules have been reduced before the token was read.
            ("ixt;", "body; 'i'@0"),
            ("ixtx=x;;", "'i'@0"),
            ("w;", "outer; 'w'@0"),
            ("wxd;", "after action; 'w'@0"),
            ("{x", "first; '{'@0"),
            ("{;", "named; '{'@0"),
            ("{ax", "second; '{'@0"),
            ("re", "inner; 'r'@0"),
            ("r;", "hidden; 'r'@0"),
            // So has a whole rule.
            ("gab;", "after a label; 'g'@0"),
        ],
    );
}

#[test]
fn the_context_is_the_innermost_construct_that_needs_a_token() {
    let long = format!("ixt{}ixte)", "x=(x+x);".repeat(2000));
    assert_words(
        STATEMENTS,
        &["--standalone", "--engine=graph"],
        &[
            ("x=x;ixtixtex=x;", "'i'@4"),
            ("x=((x)+", "'('@2"),
            ("x=(x);)", ""),
            ("x=x+", "'x'@0"),
            // It is whole, though it could go on.
            ("ixtux)", "'i'@0"),
            ("ixtuxy)", "'u'@3"),
            (&long, "'i'@0"),
        ],
    );
}

#[test]
fn messages_hold_inside_groups_and_rules_with_parameters() {
    let rules = r#"
%rule bracketed(X, END): '[' X %message("unclosed") %message("wrong bracket", END) ']' ;
%rule %inline sign: '-' %message("after a sign") 'n' | 'n' ;
%%
s: 'l' '(' 'x' (',' %message("after a comma") 'x')* ')'
 | 'b' bracketed('x'+, ')') | 'd' 'x'+ delimited('<', 'x', '>') 'y' | 's' sign ';'
 | 'c' ('x' 'y' %message("after a pair"))+ '.'
 | 'o' %message("outer") (%message("inner") 'a' 'b')? 'a' 'c' ;
"#;
    assert_words(
        rules,
        &["--standalone", "--engine=graph"],
        &[
            ("l(x,x,)", "after a comma; 'l'@0"),
            ("b[xx;", "unclosed; '['@1"),
            ("b[x)", "wrong bracket; '['@1"),
            ("dx<x;", "'<'@2"),
            ("dx<x>;", "'d'@0"),
            ("s-;", "after a sign; 's'@0"),
            ("cxyxy;", "after a pair; 'c'@0"),
            ("o;", "inner; 'o'@0"),
        ],
    );
}

#[test]
fn a_message_is_found_in_a_candidate_that_a_decision_has_not_taken() {
    let rules = r#"
%%
s: 'k' one '(' 'a' 'x' ')' | 'k' other '(' 'a' %message("second") 'y' ')' | 'k' 'w' '[' 'b' ']' ;
one: 'w' ;
other: 'w' ;
"#;
    let machines = ["-l 3", "-l 3 --engine=graph", "-l any", "-l any --engine=graph"];
    assert_words(rules, &machines, &[("kw(a;)", "second; 'k'@0"), ("kw(;", "'k'@0")]);
    let rules = r#"
%%
s: one p 'x' | other p 'y' ;
p: '(' 'a' %message("close") ')' ;
one: 'w' ;
other: 'w' ;
"#;
    assert_words(rules, &["-l 4", "-l any"], &[("w(ax", "close; '('@1")]);
}

#[test]
fn a_message_is_found_below_a_long_right_recursive_list() {
    let rules = "%%\ns: '(' list %message(\"close\") ')' ;\nlist: 'x' | 'x' list ;";
    let input = format!("({};", "x".repeat(20_000));
    assert_words(rules, &["--standalone", "--engine=graph"], &[(&input, "close; '('@0")]);
}

#[test]
fn a_keyword_is_named_where_it_is_more_than_a_name() {
    let project = both_writers(
        r#"%nterm name "a name"
%%
member: 'p' name | name ':' name | kind name | other_name '!' ;
kind: 'k' ;
name: 'n' | keyword ;
other_name: keyword ;
keyword: 'p' | 'k' | 'l' ;"#,
    );
    for machine in ["--standalone", "--engine=graph"] {
        let lists = ["a name or 'p' or 'k'", "a name"];
        for (found, list) in messages(&project, machine, &[":", "n::"]).iter().zip(lists) {
            let due = format!("syntax error, unexpected ':', expecting {list}");
            assert_eq!(found[0], due, "{machine}");
        }
    }
}

#[test]
fn a_long_repair_gives_its_first_edits_and_counts_the_rest() {
    let project = both_writers("%%\ns: 'x' | '(' s ')' ;");
    let inputs = [10, 11, 12, 400].map(|depth| "(".repeat(depth) + "x");
    let found = messages(&project, "-Dparse.repair", &inputs);
    let closers = |count| format!("inserted{}", " ')'".repeat(count));
    let more = |count| format!("{}, and {count} more edits", closers(10));
    for (found, due) in found.iter().zip([closers(10), closers(11), more(2), more(390)]) {
        assert_eq!(found[0].split("; ").nth(1), Some(&due[..]));
    }
}

/// It reads letters from its input, and has a `%message` with every kind of character.
const PLAIN: &str = r#"
%define parse.context
%code requires { typedef struct { int offset; } place; }
%code {
#include <stdio.h>
#define _(Text) "<" Text ">"
static int yylex (void);
static void yyerror (const char *message) { puts (message); }
}
%token 'o' "open"
%%
s: "open" %message("100%s %d%% \"naïve\" ??/ \\ 語") 'x' %message(_("translated")) 'y' | 'z' ;
%%
static int yylex (void) { int letter = getchar (); return letter == EOF ? 0 : letter; }
#ifdef CUSTOM
static int yyreport_syntax_error (const yypcontext_t *context)
{
  const char *message = yypcontext_message (context);
  const YYLTYPE *location = yypcontext_opener_location (context);
  printf ("%s, ", message ? message : "none");
  if (yypcontext_opener (context) != YYSYMBOL_YYEMPTY)
    printf ("%s at %d", yysymbol_name (yypcontext_opener (context)), location->first_line);
  else
    printf ("%s", location ? "a location" : "none");
  return 0;
}
#endif
int main (void) { yyparse (); return 0; }
"#;

#[test]
fn every_kind_of_report_has_the_text_unchanged() {
    let (text, context) =
        ("100%s %d%% \"naïve\" ??/ \\ 語", "in the construct that begins with open");
    let listed = "syntax error, unexpected 'y', expecting 'x'";
    for (flags, c_flags, due) in [
        ("--standalone", "-std=c90 -pedantic", format!("syntax error; {text}; {context}\n")),
        ("-Dparse.error=verbose", "", format!("{listed}; {text}; {context}\n")),
        (
            "-Dparse.error=detailed --locations -Dapi.push-pull=both",
            "",
            format!("{listed}; {text}; {context} at line 1\n"),
        ),
        (
            "--locations -Dapi.location.type={place}",
            "-DYYLLOC_DEFAULT(span,rhs,length)=span=rhs[length]",
            format!("syntax error; {text}; {context}\n"),
        ),
        ("-Dparse.error=custom --locations --standalone", "-DCUSTOM", format!("{text}, open at 1")),
        (
            "-Dparse.error=custom --locations --engine=graph",
            "-DCUSTOM",
            format!("{text}, open at 1"),
        ),
    ] {
        let project = Project::new(PLAIN);
        project.build(Generator::Ours(flags), c_flags);
        assert_eq!(project.run("oy"), due, "{flags}");
        assert!(project.run("oxx").contains("<translated>"), "{flags}");
        assert!(!project.run("zz").contains("open"), "{flags}");
    }
}

#[test]
fn neither_changes_the_automaton() {
    let report = |rules: &str| {
        let project = Project::new(rules);
        project.generate(Generator::Ours("--report=all"));
        project.read("parser.output")
    };
    let mut pieces = STATEMENTS.split("%message(");
    let first = pieces.next().into_iter();
    let after = |piece: &'static str| piece.split_once(") ").expect("it is closed").1;
    let plain: String = first.chain(pieces.map(after)).collect();
    assert_eq!(report(&format!("%define parse.context {STATEMENTS}")), report(&plain));
}

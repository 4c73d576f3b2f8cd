//! What a parser says may come next: in `parse.error complete`, and as completions.

use crate::programs::{Generator, Project};

/// The core with a plan and without, the core with the library, and the library alone.
const MACHINES: [&str; 4] = ["--standalone", "--small", "-l 2", "--engine=graph"];

/// It prints the message for each line of its input.
const QUERIES: &str = r#"
%define parse.error complete
%code {
#include <stdio.h>
#define _(Text) "un " Text
static const char *next;
static int yylex (void) { return *next == '\n' ? 0 : *next++; }
static void yyerror (const char *message) { puts (message); }
}
%nterm name "a name" term "a term" sum "a sum" sign _("signe") twin "a twin"
%nonassoc '<'
%%
query: 's' sum ';' | 'f' source ';' | 'o' either 'x' | 'w' twin | 'k' sign ';' | 'c' 'a' ';' | 'c' 'b' ';' ;
source: name | '(' query ')' ;
either: name | %empty ;
sum: term | sum '+' term | sum '<' sum ;
term: name | sign '1' | '(' sum ')' ;
sign: %empty | '-' ;
name: 'a' | 'b' | 'c' | 'd' | 'e' ;
/* Only the second token tells these apart. */
twin: left 'a' 'a' | right 'a' 'b' ;
left: %empty ;
right: %empty ;
%%
int main (void)
{
  char line[80];
  while (fgets (line, sizeof line, stdin))
    next = line, yyparse ();
  return 0;
}
"#;

fn assert_lists(grammar: &str, examples: &[(&str, &str)]) {
    let input: String = examples.iter().map(|(line, _)| format!("{line}?\n")).collect();
    let message = |(_, list): &(_, &str)| {
        format!("syntax error, unexpected invalid token, expecting {list}\n")
    };
    for machine in MACHINES {
        let got = Project::new(grammar).build(Generator::Ours(machine), "").run(&input);
        assert_eq!(got, examples.iter().map(message).collect::<String>(), "{machine}");
    }
}

#[test]
fn a_complete_list_is_exact_and_of_any_length() {
    let lines = QUERIES.lines().filter(|line| !line.starts_with("%nterm"));
    assert_lists(
        &lines.collect::<Vec<_>>().join("\n"),
        &[
            ("", "'s' or 'f' or 'o' or 'w' or 'k' or 'c'"),
            ("f", "'c' or 'a' or 'b' or '(' or 'd' or 'e'"),
            ("sa", "'<' or ';' or '+'"),
            ("s(a", "'<' or ')' or '+'"),
            ("sa<a", "';' or '+'"),
            ("fa;", "end of file"),
        ],
    );
}

#[test]
fn a_description_stands_for_the_tokens_that_begin_its_nonterminal() {
    assert_lists(
        QUERIES,
        &[
            ("f", "a name or '('"),
            ("o", "a name or 'x'"),
            // Of those with the same tokens, the outermost.
            ("s", "a sum"),
            ("sa+", "a term"),
            ("k", "un signe or ';'"),
            ("w", "a twin"),
            // These tokens begin a name or a twin, but none can stand here.
            ("c", "'a' or 'b'"),
        ],
    );
}

#[test]
fn completions_are_for_the_place_after_the_tokens_that_wait() {
    let grammar = r#"
%define api.pure full %define api.push-pull push %define parse.error complete
%code {
#include <stdio.h>
static void yyerror (const char *message) { printf ("%s ", message); }
}
%%
s: u 'a' 'a' 'x' | v 'a' 'a' 'y' | v 'a' 'b' ;
u: %empty ;
v: %empty ;
%%
int main (void)
{
  yypstate *parser = yypstate_new ();
  int letter;
  while ((letter = getchar ()) != EOF)
    {
      yysymbol_kind_t list[YYNTOKENS];
      int status = yypush_parse (parser, letter == '.' ? 0 : letter, NULL), at;
      int count = status == YYPUSH_MORE ? yypstate_expected_tokens (parser, list, YYNTOKENS) : 0;
      for (at = 0; at < count; at++)
        printf ("%s", yysymbol_name (list[at]));
      printf ("|");
    }
  yypstate_delete (parser);
  return 0;
}
"#;
    for flags in ["-l 3", "-l 3 --engine=graph", "-l 3 -Dparse.repair"] {
        let got = Project::new(grammar).build(Generator::Ours(flags), "").run("aay.ab.");
        assert_eq!(got, "'a''b'|'x''y'|end of file||'a''b'|end of file||", "{flags}");
    }
}

//! Keywords that are names wherever they cannot be keywords.

use crate::programs::{Generator, Project};

const MACHINES: [&str; 6] =
    ["", "--standalone", "--standalone --small", "-Dparse.lac=full", "--engine=graph", "-l 2"];

/// After `mark`, LALR(1) lookahead has `k` in both places, so only the stack tells whether it can follow.
const GRAMMAR: &str = r#"
%define parse.error verbose
%define api.push-pull both
%code {
#include <stdio.h>
static const char *next;
static int yylex (void) { yylval = *next; return *next == '\n' ? 0 : *next++ == 'x' ? NAME : yylval; }
static void yyerror (const char *message) { puts (message); }
}
%token NAME
%fallback NAME 'k' 'v'
%destructor { printf ("drop name %c\n", $$); } NAME
%%
line: '1' mark 'k' { puts ("keyword"); }
    | '2' mark NAME ';' { printf ("name %c\n", $3); }
    | '3' 'k' { puts ("keyword"); }
    | '3' NAME { printf ("name %c\n", $2); }
    | 'v' ;
mark: 'm' { printf ("before %s, ", yychar == NAME ? "a name" : "no name"); } | 'm' 'm' ;
%%
int main (void)
{
  char line[80];
  while ((next = fgets (line, sizeof line, stdin)) != NULL)
    if (*line != '?')
      yyparse ();
    else
      {
        yypstate *parser = yypstate_new ();
        yysymbol_kind_t list[YYNTOKENS];
        int count, index;
        for (next++; (yychar = yylex ()) != 0;)
          yypush_parse (parser);
        for (count = yypstate_expected_tokens (parser, list, YYNTOKENS), index = 0; index < count; index++)
          printf ("%s%s", yysymbol_name (list[index]), index + 1 < count ? " " : "\n");
        yypstate_delete (parser);
      }
  return 0;
}
"#;

fn assert_answers(examples: &[(&str, &str)]) {
    let project = Project::new(GRAMMAR);
    for machine in MACHINES {
        project.build(Generator::Ours(machine), "");
        for (line, due) in examples {
            assert_eq!(project.run(&format!("{line}\n")), format!("{due}\n"), "{machine}");
        }
    }
}

#[test]
fn the_present_stack_decides() {
    assert_answers(&[
        ("1mk", "before no name, keyword"),
        ("2mk;", "before a name, name k"),
        ("3k", "keyword"),
        ("3v", "name v"),
        ("2mmk", "syntax error, unexpected end of file, expecting ';'\ndrop name k"),
        ("1mmv", "syntax error, unexpected 'v', expecting 'k'"),
    ]);
}

#[test]
fn a_message_lists_keywords_in_their_own_right_and_completion_all() {
    assert_answers(&[
        ("3;", "syntax error, unexpected ';', expecting NAME or 'k'"),
        ("2mm;", "syntax error, unexpected ';', expecting NAME"),
        ("?2mm", "NAME 'k' 'v'"),
        ("?1mm", "'k'"),
    ]);
}

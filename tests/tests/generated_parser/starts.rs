//! `%start` with several symbols.

use crate::programs::{Generator, Project, fixture};

const INPUT: &str = "e1+1\ne1\ne1+\ne1+1?\ne1 1\ne\ns1;\ns+;\ns1;1;\ns1;+\nl\nlzz\nlz1\n";

#[test]
fn each_symbol_is_parsed_as_by_bison() {
    for directives in ["", "%define api.pure full %define api.prefix {my} %define parse.lac full"] {
        let project = Project::new(&format!("{directives} {}", fixture("several_starts.y")));
        let due = project.build(Generator::Bison, "").run(INPUT);
        assert!(due.contains("= 2") && due.contains("drop 2"), "{due}");
        for flags in ["-d", "--standalone", "-l 2"] {
            assert_eq!(project.build(Generator::Ours(flags), "").run(INPUT), due, "{flags}");
        }
        // What it does between a bad token and recovery is its own affair.
        let good = "e1+1\ns1;\nl\nlzz\n";
        let due = project.run(good);
        assert_eq!(project.build(Generator::Ours("--engine=graph"), "").run(good), due);
    }
}

/// Bison's parser for this does not compile, and its `yyparse` crashes.
#[test]
fn members_of_a_union_are_returned_and_every_other_value_is_destroyed() {
    let project = Project::new(
        r#"%code {
#include <stdio.h>
static const char *input;
static int yylex (void) { return *input ? *input++ : 0; }
static void yyerror (const char *message) { printf ("%s; ", message); }
}
%union { struct { int count; } list; }
%nterm <list> a.list pair
%destructor { printf ("drop %d; ", $$.count); } <list>
%start pair a.list
%%
a.list: 'a' { $$.count = 1; } | a.list 'a' { $$.count = $1.count + 1; };
pair: '(' a.list ')' { $$ = $2; };
%%
int main (void)
{
  input = "aaa"; printf ("%d\n", yyparse_a_list ().yyvalue.count);
  input = "(aa)"; printf ("%d\n", yyparse ());
  input = "(a)a"; printf ("%d\n", yyparse_pair ().yystatus);
  return 0;
}
"#,
    );
    for flags in ["", "--standalone", "--engine=graph", "-l any", "-Dapi.push-pull=both"] {
        let due = "3\ndrop 2; 0\nsyntax error; drop 1; 1\n";
        assert_eq!(project.build(Generator::Ours(flags), "").run(""), due, "{flags}");
    }
}

#[test]
fn a_push_parser_takes_a_switch_or_else_parses_the_first_symbol() {
    let project = Project::new(
        r#"%define api.push-pull push
%define api.pure full
%code {
#include <stdio.h>
static void yyerror (const char *message) { printf ("%s, ", message); }
}
%destructor { printf ("one %d, ", $$); } one
%destructor { printf ("two %d, ", $$); } two
%start one two
%%
one: 'a' { $$ = 1; };
two: 'a' 'a' { $$ = 2; };
%%
int main (void)
{
  static const int codes[] = { 'a', 0, YY_PARSE_two, 'a', 'a', 0, YY_PARSE_two, 'a', 0, YY_PARSE_one, 'a', 0, 'a', 'a' };
  yypstate *parser = yypstate_new ();
  unsigned at;
  int status;
  for (at = 0; at < sizeof codes / sizeof *codes; at++)
    if ((status = yypush_parse (parser, codes[at], NULL)) != YYPUSH_MORE)
      printf ("%d\n", status);
  yypstate_delete (parser);
  return 0;
}
"#,
    );
    let due = "one 1, 0\ntwo 2, 0\nsyntax error, 1\none 1, 0\nsyntax error, one 1, 1\n";
    for flags in ["", "--standalone --small", "--engine=graph"] {
        assert_eq!(project.build(Generator::Ours(flags), "").run(""), due, "{flags}");
    }
}

#[test]
fn a_start_symbol_that_derives_itself_is_accepted_at_the_end() {
    let project = Project::new(
        r#"%code {
#include <stdio.h>
static int yylex (void) { static int calls; return calls++ ? 0 : 'a'; }
static void yyerror (const char *message) { puts (message); }
}
%start list other
%%
list: 'a' | list { puts ("again"); YYABORT; };
other: 'b';
%%
int main (void) { printf ("%d", yyparse_list ().yystatus); return 0; }
"#,
    );
    assert_eq!(project.build(Generator::Bison, "").run(""), "0");
    for flags in ["", "--standalone", "-l 2", "--engine=graph"] {
        assert_eq!(project.build(Generator::Ours(flags), "").run(""), "0", "{flags}");
    }
}

#[test]
fn the_tables_header_has_a_token_for_each() {
    let project = Project::new("%start one two %% one: 'a'; two: 'a' 'a';");
    project.write(
        "main.c",
        r#"#include "both.h"
static int scan (void *next, const char **text) { *text = 0; return *(*(const int **) next)++; }
static int accepts (int start, int second)
{
  const int tokens[] = { start, 'a', second, 0 }, *next = tokens;
  return bogen_accept (&both_tables, scan, &next) == BOGEN_OK;
}
int main (void)
{
  printf ("%d%d", accepts (YY_PARSE_one, 0), accepts (YY_PARSE_one, 'a'));
  printf ("%d%d", accepts (YY_PARSE_two, 0), accepts (YY_PARSE_two, 'a'));
  return 0;
}
"#,
    );
    for flags in ["", "-l 2", "--engine=graph"] {
        project.bogenlr(&format!("{flags} --tables=both.h grammar.y")).succeed();
        assert_eq!(project.build_from("main.c").run(""), "1001", "{flags}");
    }
}

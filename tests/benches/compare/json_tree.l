/* json_tree FILE: builds the tree of a JSON file, and prints how many nodes it has. */

%option noyywrap nounput noinput never-interactive

%{
#include "json.h"
%}

%%

\"([^"\\\n]|\\.)*\"                                 return STRING;
-?(0|[1-9][0-9]*)("."[0-9]+)?([eE][-+]?[0-9]+)?     return NUMBER;
true                                                return TRUE;
false                                               return FALSE;
null                                                return NULL_LITERAL;
[ \t\r\n]+                                          ;
.                                                   return (unsigned char) yytext[0];

%%

static int scan(void *user, const char **text) {
  (void) user, (void) text;
  return yylex();
}

int main(int argc, char **argv) {
  bogen_parser *parser;
  const bogen_node *nodes;
  size_t count;
  if (argc != 2 || !(yyin = fopen(argv[1], "r"))
      || bogen_parser_new(&json_tables, BOGEN_WITH_TREE | BOGEN_WITHOUT_CHAINS | BOGEN_WITH_REPAIR, &parser)
      || bogen_parser_run(parser, scan, NULL) || bogen_parser_nodes(parser, &nodes, &count) || nodes->flags)
    return 1;
  printf("%zu\n", count);
  return 0;
}

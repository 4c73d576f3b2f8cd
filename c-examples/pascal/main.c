/* pascal [--tree] [FILE]

   Checks the syntax of a Pascal program. With --tree it prints the parse tree for Graphviz.
   The exit status is 0 for a program, 1 for a syntax error and 2 for any other trouble. */

#include <stdio.h>
#include <string.h>

#include "pascal.h"

extern FILE *yyin;
extern char *yytext;
extern int yylineno;
int yylex(void);
int yylex_destroy(void);

/* With K tokens of lookahead, the bad token is one of the last K that the scanner gave. */
struct recent {
  uint64_t count;
  int lines[BOGEN_MAX_LOOKAHEAD];
};

static int scan(void *user, const char **text) {
  struct recent *recent = user;
  int code = yylex();
  recent->lines[recent->count++ % BOGEN_MAX_LOOKAHEAD] = yylineno;
  if (code == T_IDENTIFIER || code == T_INTEGER || code == T_REAL || code == T_STRING)
    *text = yytext;
  return code;
}

static void report_syntax_error(bogen_parser *parser, const char *name, const struct recent *recent) {
  enum { ROOM = 80 };
  uint32_t expected[ROOM];
  size_t count = 0;
  bogen_failure failure;

  if (bogen_parser_failure(parser, &failure) != BOGEN_OK)
    return;
  fprintf(stderr, "%s:%d: unexpected %s", name, recent->lines[failure.position % BOGEN_MAX_LOOKAHEAD],
          bogen_symbol_name(&pascal_tables, failure.symbol));
  if (bogen_parser_expected(parser, expected, ROOM, &count) == BOGEN_OK)
    for (size_t i = 0; i < count && i < ROOM; i++)
      fprintf(stderr, "%s %s", i ? "," : "; expected", bogen_symbol_name(&pascal_tables, expected[i]));
  fputc('\n', stderr);
}

int main(int argc, char **argv) {
  int draws = argc > 1 && strcmp(argv[1], "--tree") == 0;
  const char *file = argv[1 + draws];
  const char *name = file ? file : "stdin";
  struct recent recent = {0};
  bogen_parser *parser = NULL;

  if (argc > 2 + draws) {
    fprintf(stderr, "usage: %s [--tree] [FILE]\n", argv[0]);
    return 2;
  }
  if (file && !(yyin = fopen(file, "r"))) {
    perror(file);
    return 2;
  }

  /* For a bare verdict, bogen_accept(&pascal_tables, scan, &recent) would be all. */
  bogen_status status = bogen_parser_new(&pascal_tables, draws ? BOGEN_WITH_TREE : 0, &parser);
  if (status == BOGEN_OK)
    status = bogen_parser_run(parser, scan, &recent);
  if (status == BOGEN_OK && draws)
    status = bogen_parser_write_tree(parser, stdout);

  if (status == BOGEN_SYNTAX_ERROR)
    report_syntax_error(parser, name, &recent);
  else if (status != BOGEN_OK)
    fprintf(stderr, "%s: %s\n", name, bogen_status_message(status));
  else if (!draws)
    printf("%s: accepted, %llu tokens\n", name, (unsigned long long) recent.count - 1);

  bogen_parser_free(parser);
  if (file)
    fclose(yyin);
  yylex_destroy();
  return status == BOGEN_OK ? 0 : status == BOGEN_SYNTAX_ERROR ? 1 : 2;
}

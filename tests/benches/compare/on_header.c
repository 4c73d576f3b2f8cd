/* A `yyparse` for the driver that does one job on the tables header: ACCEPT, EVENTS or TREE. */

#include "lang.h"

extern unsigned checksum;
unsigned yylval;
int yylex(void);

static inline int scan(void *user, const char **text) {
  (void) user, (void) text;
  return yylex();
}

static inline bogen_parser *fresh(uint32_t flags) {
  static bogen_parser *parser;
  return (parser ? bogen_parser_reset(parser) : bogen_parser_new(&lang_tables, flags, &parser)) ? NULL : parser;
}

int yyparse(void) {
#if defined ACCEPT
  return bogen_accept(&lang_tables, scan, NULL);
#elif defined EVENTS
  bogen_parser *parser = fresh(BOGEN_WITH_EVENTS);
  bogen_event event;
  while (bogen_parser_next(parser, &event) == BOGEN_OK) {
    if (event.kind == BOGEN_NEED_TOKEN)
      bogen_parser_push(parser, yylex(), NULL);
    else if (event.kind == BOGEN_REDUCED)
      checksum += event.rule;
    else if (event.kind == BOGEN_ACCEPTED)
      return 0;
  }
  return 1;
#else
  bogen_parser *parser = fresh(BOGEN_WITH_TREE | BOGEN_WITHOUT_CHAINS);
  const bogen_node *nodes;
  size_t count;
  if (bogen_parser_run(parser, scan, NULL) || bogen_parser_nodes(parser, &nodes, &count))
    return 1;
  checksum += (unsigned) count;
  return 0;
#endif
}

/* licences LICENCE... <FILE.spdx: names the packages that need some other licence. */

#include <stdlib.h>
#include <string.h>

#include "spdx.h"

int yylex(void);
extern char *yytext;
extern int yylineno;

static bogen_parser *parser;
static int complaints;

static void check(bogen_status status) {
  if (status != BOGEN_OK) {
    fprintf(stderr, "licences: %s\n", bogen_status_message(status));
    exit(2);
  }
}

/* Gives the parser its tokens, and reports each error that it repairs. */
static void parse(void) {
  int *lines = NULL, code;
  size_t count = 0;
  bogen_event event;
  do {
    check(bogen_parser_next(parser, &event));
    if (event.kind == BOGEN_NEED_TOKEN) {
      code = yylex();
      check(bogen_parser_push(parser, code, yytext));
      lines = realloc(lines, (count + 1) * sizeof *lines);
      check(lines ? BOGEN_OK : BOGEN_NO_MEMORY);
      lines[count++] = yylineno;
    } else if (event.kind == BOGEN_REPAIRING) {
      const char *token = bogen_symbol_name(&spdx_tables, event.symbol);
      printf("line %d: unexpected %s\n", lines[event.position], token);
      complaints++;
    }
  } while (event.kind != BOGEN_ACCEPTED);
  free(lines);
}

static const bogen_node *child(const bogen_node *parent, unsigned label) {
  for (const bogen_node *node = parent + 1; node < parent + parent->size; node += node->size)
    if (node->label == label) return node;
  return NULL;
}

static const char *text(const bogen_node *leaf) {
  const char *pushed;
  check(bogen_parser_text(parser, leaf->first, &pushed));
  return pushed;
}

static int can_meet(const bogen_node *terms, char **allowed) {
  const bogen_node *licence = child(terms, SPDX_LABEL_licence);
  const bogen_node *inner = child(terms, SPDX_LABEL_inner);
  if (licence) {
    while (*allowed && strcmp(*allowed, text(licence)) != 0) allowed++;
    return *allowed != NULL;
  }
  if (inner) return can_meet(inner, allowed);
  int left = can_meet(child(terms, SPDX_LABEL_left), allowed);
  int right = can_meet(child(terms, SPDX_LABEL_right), allowed);
  return child(terms, SPDX_LABEL_both) ? left && right : left || right;
}

int main(int argc, char **argv) {
  const bogen_node *nodes;
  size_t count;
  check(bogen_parser_new(&spdx_tables, BOGEN_WITH_TREE | BOGEN_WITH_REPAIR, &parser));
  parse();
  check(bogen_parser_nodes(parser, &nodes, &count));
  for (const bogen_node *node = nodes; node < nodes + count; node++) {
    /* A repair is only a guess, so a package that it has touched is not judged. */
    if (node->symbol != SPDX_SYMBOL_package || node->flags & BOGEN_NODE_MENDED) continue;
    if (!can_meet(child(node, SPDX_LABEL_terms), argv + (argc > 0))) {
      printf("%s needs another licence\n", text(child(node, SPDX_LABEL_name)));
      complaints++;
    }
  }
  bogen_parser_free(parser);
  return complaints > 0;
}

/* outline FILE

   Prints what a Pascal program defines, and its syntax errors, as an editor would show them. Any
   input has a tree, so the file may be unfinished or damaged.
   The exit status is 0 for a program, 1 if there are errors and 2 for any other trouble. */

#include <stdio.h>
#include <stdlib.h>

#include "pascal.h"

extern FILE *yyin;
extern char *yytext;
extern int yylineno;
int yylex(void);
int yylex_destroy(void);

static const char *name;
static bogen_parser *parser;
/* The line of each token, by its position. */
static int *lines;
static size_t token_count;

static void check(bogen_status status) {
  if (status != BOGEN_OK) {
    fprintf(stderr, "%s: %s\n", name, bogen_status_message(status));
    exit(2);
  }
}

static int scan(void *user, const char **text) {
  int code = yylex();
  (void) user;
  /* The array doubles whenever its length is a power of two. */
  if ((token_count & (token_count - 1)) == 0 && !(lines = realloc(lines, (2 * token_count + 1) * sizeof *lines)))
    check(BOGEN_NO_MEMORY);
  lines[token_count++] = yylineno;
  *text = code && code != '{' ? yytext : NULL;
  return code;
}

/* What stands in the file at a leaf. */
static const char *written(const bogen_node *leaf) {
  const char *text = NULL;
  if (leaf->first < leaf->end)
    check(bogen_parser_text(parser, leaf->first, &text));
  return text ? text : "?";
}

/* What is missing belongs after the token before it. */
static int line_of(const bogen_node *node) {
  return lines[node->first < node->end || node->first == 0 ? node->first : node->first - 1];
}

static const bogen_node *past(const bogen_node *node) {
  return node + node->size;
}

static const char *kind_defined_by(const bogen_node *node) {
  switch (node->symbol) {
  case PASCAL_SYMBOL_program: return "program";
  case PASCAL_SYMBOL_constant_definition: return "const";
  case PASCAL_SYMBOL_type_definition: return "type";
  default: return node[1].symbol == PASCAL_SYMBOL_T_PROCEDURE ? "procedure" : "function";
  }
}

static void print_outline(const bogen_node *root) {
  enum { DEEPEST = 40 };
  const bogen_node *ends[DEEPEST]; /* of the routines around this node */
  int depth = 0;

  for (const bogen_node *node = root; node < past(root); node++) {
    while (depth > 0 && ends[depth - 1] <= node)
      depth--;
    if (node->symbol == PASCAL_SYMBOL_routine && depth < DEEPEST)
      ends[depth++] = past(node);
    for (const bogen_node *child = node + 1; child < past(node); child = past(child))
      if (child->label == PASCAL_LABEL_name) {
        int is_routine = node->symbol == PASCAL_SYMBOL_routine || node->symbol == PASCAL_SYMBOL_heading;
        int indent = node == root ? 0 : 2 * (depth + !is_routine);
        printf("%4d  %*s%s %s\n", line_of(child), indent, "", kind_defined_by(node), written(child));
      }
    /* A heading among the parameters defines no routine. */
    if (node->symbol == PASCAL_SYMBOL_formal_parameters || node->symbol == PASCAL_SYMBOL_compound_statement)
      node = past(node) - 1;
  }
}

/* Neighbouring leaves with the same flag make one message. */
static void print_errors(const bogen_node *root) {
  uint16_t last = 0;

  for (const bogen_node *node = root; node < past(root); node++) {
    const char *symbol = bogen_symbol_name(&pascal_tables, node->symbol);
    if (node->rule)
      continue;
    if (last && last != node->flags)
      putchar('\n');
    if (node->flags && last != node->flags)
      printf("%s:%d: %s", name, line_of(node),
             node->flags == BOGEN_NODE_INSERTED  ? "missing"
             : node->flags == BOGEN_NODE_SKIPPED ? "stray"
             : node->flags == BOGEN_NODE_SWAPPED ? "write in this order:"
                                                 : "write");
    if (node->flags == BOGEN_NODE_REPLACED)
      printf(" %s for %s", symbol, written(node));
    else if (node->flags)
      printf(" %s", node->flags == BOGEN_NODE_INSERTED ? symbol : written(node));
    last = node->flags;
  }
  if (last)
    putchar('\n');
}

int main(int argc, char **argv) {
  const bogen_node *root;
  size_t count;

  if (argc != 2) {
    fprintf(stderr, "usage: %s FILE\n", argv[0]);
    return 2;
  }
  FILE *file = yyin = fopen(name = argv[1], "r");
  if (!file) {
    perror(name);
    return 2;
  }
  check(bogen_parser_new(&pascal_tables, BOGEN_WITH_TREE | BOGEN_WITHOUT_CHAINS | BOGEN_WITH_REPAIR | BOGEN_WITH_HINDSIGHT, &parser));
  check(bogen_parser_run(parser, scan, NULL));
  check(bogen_parser_nodes(parser, &root, &count));
  print_outline(root);
  print_errors(root);

  int has_errors = root->flags != 0;
  bogen_parser_free(parser);
  yylex_destroy();
  fclose(file);
  free(lines);
  return has_errors;
}

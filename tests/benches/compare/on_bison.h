/* The prologue of a Bison parser that does the same job as on_header.c. Its actions call `reduce`. */

#include <stddef.h>

struct node {
  unsigned rule, count, first, end;
  struct node *children[];
};

#define YYSTYPE struct node *
#define YYMAXDEPTH 10000000

extern unsigned checksum;
int yylex(void);
void yyerror(const char *);

#ifdef TREE
/* Every node comes from one arena, and points to its children. */
static _Alignas(struct node) char arena[1 << 24];
static size_t used;
static unsigned position;

static struct node *new_node(unsigned rule, unsigned count, unsigned first, unsigned end) {
  struct node *node = (struct node *) (arena + used);
  used += sizeof *node + count * sizeof *node->children;
  node->rule = rule, node->count = count, node->first = first, node->end = end;
  checksum++;
  return node;
}

static struct node *reduce(unsigned rule, unsigned count, struct node **children) {
  struct node *node = new_node(rule, count, count ? children[0]->first : position, count ? children[count - 1]->end : position);
  for (unsigned i = 0; i < count; i++)
    node->children[i] = children[i];
  return node;
}

static int with_leaf(int code, struct node **value) {
  if (code)
    *value = new_node(0, 0, position, position + 1), position++;
  return code;
}

#define yylex() with_leaf(yylex(), &yylval)
#define BEGIN_PARSE() (used = position = 0)
#else
#define reduce(rule, count, children) (checksum += (rule), NULL)
#define BEGIN_PARSE()
#endif

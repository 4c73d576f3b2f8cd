/* Provisional: the interface that the runtime is being written to. cbindgen replaces this file. */
#ifndef BOGEN_H
#define BOGEN_H
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#ifdef __cplusplus
extern "C" {
#endif

typedef struct bogen_tables bogen_tables; /* complete in the real header */
typedef int bogen_status;
#define BOGEN_OK 0
#define BOGEN_SYNTAX_ERROR 1
#define BOGEN_NO_MEMORY 2
#define BOGEN_TOO_DEEP 3
#define BOGEN_BAD_ARGUMENT 4
#define BOGEN_BAD_CALL 5
#define BOGEN_BAD_MAGIC 6
#define BOGEN_BAD_VERSION 7
#define BOGEN_WRITE_FAILED 8
#define BOGEN_UNSUPPORTED 9
const char *bogen_status_message(bogen_status status);

/* ---- For programs on a `--tables` header ---- */

/* Returns a token code (0 or less at the end) and may point *text at the token's text. */
typedef int (*bogen_scanner)(void *user, const char **text);
bogen_status bogen_accept(const bogen_tables *tables, bogen_scanner scan, void *user);

typedef struct bogen_parser bogen_parser;
#define BOGEN_WITH_EVENTS 1 /* report shifts and reductions */
#define BOGEN_WITH_TREE 2   /* keep the parse tree */
bogen_status bogen_parser_new(const bogen_tables *tables, uint32_t flags, bogen_parser **out);
void bogen_parser_free(bogen_parser *parser);
bogen_status bogen_parser_reset(bogen_parser *parser);
bogen_status bogen_parser_set_max_depth(bogen_parser *parser, size_t depth);
/* Runs to the end of the input. */
bogen_status bogen_parser_run(bogen_parser *parser, bogen_scanner scan, void *user);

#define BOGEN_NEED_TOKEN 0 /* call bogen_parser_push, once */
#define BOGEN_SHIFTED 1    /* symbol; position counts tokens from 0 */
#define BOGEN_REDUCED 2    /* rule, symbol (its left side), length */
#define BOGEN_ACCEPTED 3
typedef struct bogen_event { uint32_t kind, symbol, rule, length; uint64_t position; } bogen_event;
/* BOGEN_OK with the next event, or the status that ended the parse. */
bogen_status bogen_parser_next(bogen_parser *parser, bogen_event *out);
bogen_status bogen_parser_push(bogen_parser *parser, int code, const char *text);

typedef struct bogen_failure { uint64_t position; int code; uint32_t symbol; } bogen_failure;
bogen_status bogen_parser_failure(const bogen_parser *parser, bogen_failure *out);
/* After a syntax error: writes up to `room` symbols, and the full number to *count. */
bogen_status bogen_parser_expected(bogen_parser *parser, uint32_t *symbols, size_t room, size_t *count);
/* The tree, or at any moment the forest of partial trees, as DOT. */
bogen_status bogen_parser_write_tree(const bogen_parser *parser, FILE *file);
/* Blum's graph for the present stack, as DOT. Graph engine only. */
bogen_status bogen_parser_write_graph(bogen_parser *parser, FILE *file);
const char *bogen_symbol_name(const bogen_tables *tables, uint32_t symbol);
uint32_t bogen_token_symbol(const bogen_tables *tables, int code);

/* Both engines remember their steps in a cache that all parses on one set of tables share. */
bogen_status bogen_cache_set_limit(const bogen_tables *tables, size_t bytes); /* before the first parse */
size_t bogen_cache_size(const bogen_tables *tables);
bogen_status bogen_cache_release(const bogen_tables *tables); /* while no parse runs */

/* ---- For generated `yyparse` only: the machine ---- */

typedef struct bogen_machine { uint64_t opaque[96]; } bogen_machine; /* needs no initialisation */
typedef struct bogen_entry { uint32_t state, note; } bogen_entry;    /* plain data; memcpy moves it */
/* `row` and `depth` go into the next call. `depth` indexes the top of the stack; entry 0 has no
   symbol. If `shifted` is not 0 the token was consumed first, and its value goes to that index. */
typedef struct bogen_step { uint32_t row, event, depth, shifted; } bogen_step;

#define BOGEN_NO_TOKEN 1      /* as `token`, which otherwise is a symbol number */
#define BOGEN_ROW_ON_STACK 16 /* as `row`, after the caller has lowered `depth` */

#define BOGEN_STEP_MASK 0xFFFFF          /* event & BOGEN_STEP_MASK is one of: */
#define BOGEN_STEP_CONTINUE 0            /* call again */
#define BOGEN_STEP_ACCEPT 1              /* $end has been shifted */
#define BOGEN_STEP_ERROR 2               /* syntax error at `token` */
#define BOGEN_STEP_STACK_FULL 3          /* depth >= capacity - 1: move to a larger stack or give up */
#define BOGEN_STEP_NEED_MEMORY 4         /* see bogen_machine_supply; then repeat the call */
#define BOGEN_STEP_PEEK 5                /* read one further token, enqueue it, call again */
#define BOGEN_STEP_REFUSED 6             /* from start only; `row` holds a bogen_status */
#define BOGEN_STEP_RULE 8                /* + r: rule r has been reduced and its goto made: $1 is at
                                            `depth`, $n at depth + n - 1, and $$ goes to `depth` */
#define BOGEN_STEP_WANTS_TOKEN 0x100000  /* a flag beside CONTINUE or RULE: after the action, read a
                                            token if there is none. Never read one otherwise. */

/* Which reductions are reported. The others keep $1 as $$ and need no work. */
#define BOGEN_REPORT_NONE 0
#define BOGEN_REPORT_ACTIONS 1   /* rules with an action */
#define BOGEN_REPORT_LOCATIONS 2 /* those, and all whose length is not 1 */
#define BOGEN_REPORT_ALL 3

#define BOGEN_WORKSPACE_WORDS 1024
/* `workspace` may be NULL with `words` 0; LALR(1) tables without LAC never need any. */
bogen_step bogen_machine_start(bogen_machine *m, const bogen_tables *tables, uint32_t report,
                               bogen_entry *stack, uint32_t capacity, uint64_t *workspace, size_t words);
bogen_step bogen_machine_run(bogen_machine *m, uint32_t row, uint32_t depth, uint32_t token);
/* Like run, but exactly one shift or reduction, always reported. It may alternate with run. Given
   BOGEN_NO_TOKEN in a state that consults the token, it returns CONTINUE with WANTS_TOKEN, and it sets
   that flag in no other case. The same input to run does the same. */
bogen_step bogen_machine_trace(bogen_machine *m, uint32_t row, uint32_t depth, uint32_t token);
/* The caller has copied entries 0 to depth into `stack`. */
void bogen_machine_move_stack(bogen_machine *m, bogen_entry *stack, uint32_t capacity);

/* After NEED_MEMORY: allocate `request` bytes and supply them; free the block returned, if any. */
size_t bogen_machine_request(const bogen_machine *m);
void *bogen_machine_supply(bogen_machine *m, void *block);
/* At the end, call until NULL and free each block. */
void *bogen_machine_release(bogen_machine *m);

/* The tokens behind the current one. Dequeue when the first of them becomes current. */
void bogen_machine_enqueue(bogen_machine *m, uint32_t token);
void bogen_machine_dequeue(bogen_machine *m);

/* The symbol and the state number (for traces) of the entry at `depth`. */
uint32_t bogen_machine_symbol(bogen_machine *m, uint32_t row, uint32_t depth);
uint32_t bogen_machine_state(bogen_machine *m, uint32_t row, uint32_t depth);
/* Shifts `error` (CONTINUE with `shifted`), or returns ERROR if this state cannot, or NEED_MEMORY. */
bogen_step bogen_machine_recover(bogen_machine *m, uint32_t row, uint32_t depth);

#define BOGEN_ANSWER_NO 0
#define BOGEN_ANSWER_YES 1
#define BOGEN_ANSWER_NEED_MEMORY 2
/* Would `token` be shifted in the end? Changes nothing. This is LAC's exploratory parse. */
uint32_t bogen_machine_admits(bogen_machine *m, uint32_t row, uint32_t depth, uint32_t token);
/* Does a message without LAC list `token` as expected in this state? */
uint32_t bogen_machine_expects(bogen_machine *m, uint32_t row, uint32_t depth, uint32_t token);
/* Blum's graph as DOT. Needs the graph engine and tables with names. */
bogen_status bogen_machine_write_graph(bogen_machine *m, uint32_t row, uint32_t depth, FILE *file);

/* A forest that mirrors the stack, for -DPARSE_TREE. Strings are copied; `text` may be NULL. */
typedef struct bogen_tree bogen_tree;
bogen_tree *bogen_tree_new(void);
void bogen_tree_free(bogen_tree *tree);
bogen_status bogen_tree_leaf(bogen_tree *tree, const char *name, const char *text);
bogen_status bogen_tree_branch(bogen_tree *tree, const char *name, size_t children);
bogen_status bogen_tree_drop(bogen_tree *tree, size_t roots);
bogen_status bogen_tree_write(const bogen_tree *tree, FILE *file);

#ifdef __cplusplus
}
#endif
#endif

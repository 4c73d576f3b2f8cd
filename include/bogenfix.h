/* libbogenfix: the runtime of BogenLR parsers. Written by `make header`; do not edit.

   Every pointer is either null, which is refused with a status, or points to what its type says.
   Results are written only on success. The manual's page c-api.md has examples. */

#ifndef BOGEN_H
#define BOGEN_H

#include <stddef.h>
#include <stdint.h>

/* A generated parser does without <stdio.h>, since a grammar may have tokens named FILE or EOF. */
#ifndef BOGEN_NO_STDIO
#include <stdio.h>
#endif

#include "bogenfix/macros.h"
#include "bogenfix/hide.h"

/**
 * A parser as constant data, from `bogenlr --tables=lang.h`. Any number of threads may share it.
 */
typedef struct bogen_tables bogen_tables;

/**
 * A flag: `bogen_parser_next` reports shifts and reductions.
 */
#define BOGEN_WITH_EVENTS 1

/**
 * A flag: the parser keeps the syntax tree.
 */
#define BOGEN_WITH_TREE 2

/**
 * A flag: the parser mends syntax errors, and `bogen_parser_next` reports how.
 */
#define BOGEN_WITH_REPAIR 4

/**
 * A flag: mid-rule actions, and rules `a: b` between nonterminals, make no node and no event.
 */
#define BOGEN_WITHOUT_CHAINS 8

/**
 * A flag: a repair may edit tokens before the bad one. It needs `BOGEN_WITH_REPAIR`, and rules out
 * `BOGEN_WITH_EVENTS`.
 */
#define BOGEN_WITH_HINDSIGHT 16

/**
 * The result of a search for a name that the grammar does not have.
 */
#define BOGEN_NOT_FOUND 4294967295

/**
 * An event: call `bogen_parser_push`, once.
 */
#define BOGEN_NEED_TOKEN 0

/**
 * An event: the token `symbol` at `position` has been shifted.
 */
#define BOGEN_SHIFTED 1

/**
 * An event: the last `length` nodes have become the children of `symbol`, by `rule`.
 */
#define BOGEN_REDUCED 2

/**
 * An event: the input is a sentence.
 */
#define BOGEN_ACCEPTED 3

/**
 * An event: the token `symbol` at `position` is bad. The next `length` events are its repair.
 */
#define BOGEN_REPAIRING 4

/**
 * An event: `symbol` goes before the token at `position`.
 */
#define BOGEN_INSERTED 5

/**
 * An event: the token `symbol` at `position` goes.
 */
#define BOGEN_DELETED 6

/**
 * An event: `symbol` takes the place of the token at `position`.
 */
#define BOGEN_REPLACED 7

/**
 * An event: the token `symbol` at `position` changes places with the next.
 */
#define BOGEN_SWAPPED 8

/**
 * In a node's flags: a repair has made this token, which covers none of the input.
 */
#define BOGEN_NODE_INSERTED 1

/**
 * In a node's flags: a repair has put this token in place of the one that it covers.
 */
#define BOGEN_NODE_REPLACED 2

/**
 * In a node's flags: a repair has exchanged this token and its neighbour.
 */
#define BOGEN_NODE_SWAPPED 4

/**
 * In a node's flags: a repair has passed over this token, which is part of no rule.
 */
#define BOGEN_NODE_SKIPPED 8

/**
 * In a node's flags: a leaf with one of the other flags lies below.
 */
#define BOGEN_NODE_MENDED 16

/**
 * One parse at a time, for one thread at a time.
 */
typedef struct bogen_parser bogen_parser;

/**
 * `BOGEN_OK`, or why a call failed.
 */
typedef int bogen_status;

/**
 * Returns the next token's code, and 0 or less at the end. It may point `*text` at a string for the
 * token's leaf, which must last until the next call. It must return: no `longjmp`, no exception.
 */
typedef int (*bogen_scanner)(void *user, const char **text);

/**
 * What the parser did or needs. Fields that its kind does not name are 0.
 */
typedef struct bogen_event {
  uint32_t kind;
  uint32_t symbol;
  /**
   * The alternative as it was written, by its number in the report.
   */
  uint32_t rule;
  uint32_t length;
  /**
   * Tokens count from 0. One that a repair has made is shifted at `UINT64_MAX`.
   */
  uint64_t position;
} BOGEN_ALIGNED bogen_event;

/**
 * The first token that no sentence continues with.
 */
typedef struct bogen_failure {
  /**
   * How many tokens came before it.
   */
  uint64_t position;
  /**
   * What the scanner returned.
   */
  int code;
  uint32_t symbol;
} BOGEN_ALIGNED bogen_failure;

/**
 * What `%message` and `parse.context` add to a syntax error.
 */
typedef struct bogen_explanation {
  /**
   * The text of the `%message` that applies, or null. It lasts as long as the tables.
   */
  const char *hint;
  /**
   * Where the token stands that began the innermost unfinished construct.
   */
  uint64_t position;
  /**
   * That token, or `BOGEN_NOT_FOUND` if there is none.
   */
  uint32_t symbol;
} BOGEN_ALIGNED bogen_explanation;

/**
 * A node of a syntax tree. Nodes come in pre-order: the first child follows its parent, and the
 * next sibling is `size` further on.
 */
typedef struct bogen_node {
  /**
   * The token or the nonterminal.
   */
  uint32_t symbol;
  /**
   * The alternative as it was written, by its number in the report; 0 for a leaf.
   */
  uint32_t rule;
  /**
   * The nodes of this subtree, itself included.
   */
  uint32_t size;
  /**
   * The least position of the pushed tokens that it covers.
   */
  uint32_t first;
  /**
   * One past the greatest. It equals `first` if the node covers no token.
   */
  uint32_t end;
  /**
   * The label that its parent's rule gives it, or 0.
   */
  uint16_t label;
  /**
   * The `BOGEN_NODE_` bits.
   */
  uint16_t flags;
} bogen_node;

/**
 * The call did its job. From a whole parse: the input is a sentence.
 */
#define BOGEN_OK 0

/**
 * The input is not a sentence.
 */
#define BOGEN_SYNTAX_ERROR 1

/**
 * An allocation failed.
 */
#define BOGEN_NO_MEMORY 2

/**
 * The stack reached its limit.
 */
#define BOGEN_TOO_DEEP 3

/**
 * A pointer was null, or a number out of range.
 */
#define BOGEN_BAD_ARGUMENT 4

/**
 * The call came out of order. Nothing has changed.
 */
#define BOGEN_BAD_CALL 5

/**
 * The tables do not come from the generator.
 */
#define BOGEN_BAD_MAGIC 6

/**
 * The tables have a format that this runtime does not know.
 */
#define BOGEN_BAD_VERSION 7

/**
 * The stream refused a write.
 */
#define BOGEN_WRITE_FAILED 8

/**
 * These tables lack what the call needs.
 */
#define BOGEN_UNSUPPORTED 9

#ifdef __cplusplus
extern "C" {
#endif /* __cplusplus */

/**
 * Parses all that `scan` gives. `BOGEN_OK` means that it is a sentence.
 */
BOGEN_API bogen_status bogen_accept(const bogen_tables *tables, bogen_scanner scan, void *user);

/**
 * Makes a parser, with some of the flags or 0. The tables must outlive it. `*out` is only written
 * on success.
 */
BOGEN_API
bogen_status bogen_parser_new(const bogen_tables *tables,
                              uint32_t flags,
                              struct bogen_parser **out);

/**
 * Makes an independent parser at the same point, with the same flags, limit, tree and events to come.
 */
BOGEN_API
bogen_status bogen_parser_copy(struct bogen_parser *parser,
                               struct bogen_parser **out);

/**
 * Frees a parser. It does nothing given null, or from within that parser's own scanner.
 */
BOGEN_API void bogen_parser_free(struct bogen_parser *parser);

/**
 * Begins a new parse with the same flags and limit, in the memory that the parser has.
 */
BOGEN_API bogen_status bogen_parser_reset(struct bogen_parser *parser);

/**
 * Limits the stack to `depth` entries, 10,000,000 at first. It must leave room for one more.
 */
BOGEN_API bogen_status bogen_parser_set_max_depth(struct bogen_parser *parser, size_t depth);

/**
 * Gives the searches for repairs `percent` of their full budget, from 0 to 100. With 0 only the last
 * resort is left. The parser needs `BOGEN_WITH_REPAIR`. A reset and a copy keep the setting.
 */
BOGEN_API
bogen_status bogen_parser_set_repair_budget(struct bogen_parser *parser,
                                            uint32_t percent);

/**
 * Parses on to the verdict, with tokens from `scan`.
 */
BOGEN_API
bogen_status bogen_parser_run(struct bogen_parser *parser,
                              bogen_scanner scan,
                              void *user);

/**
 * `BOGEN_OK` with the next event, or the status that ended the parse. The verdict is repeated.
 */
BOGEN_API bogen_status bogen_parser_next(struct bogen_parser *parser, struct bogen_event *out);

/**
 * Answers `BOGEN_NEED_TOKEN`. `text` is for the token's leaf; it is copied, and may be null.
 */
BOGEN_API bogen_status bogen_parser_push(struct bogen_parser *parser, int code, const char *text);

/**
 * After a syntax error: the token at fault. With repair it is the latest, mended or not.
 */
BOGEN_API
bogen_status bogen_parser_failure(const struct bogen_parser *parser,
                                  struct bogen_failure *out);

/**
 * After a syntax error: the tokens that could have stood in its place. The first `room` go to
 * `symbols`, which may be null if `room` is 0, and the number of them all goes to `*count`.
 */
BOGEN_API
bogen_status bogen_parser_expected(struct bogen_parser *parser,
                                   uint32_t *symbols,
                                   size_t room,
                                   size_t *count);

/**
 * At any point: likewise, the tokens that may follow all that has been pushed. After the verdict
 * there are none. The events of the pushed tokens still come in their turn.
 */
BOGEN_API
bogen_status bogen_parser_completions(struct bogen_parser *parser,
                                      uint32_t *symbols,
                                      size_t room,
                                      size_t *count);

/**
 * At any point, also in the parser's own scanner: whether a token with this code may come next.
 */
BOGEN_API bogen_status bogen_parser_admits(struct bogen_parser *parser, int code, int *yes);

/**
 * After a syntax error, or during the events of its repair: the message. As `snprintf` does, it
 * writes what fits into `room` bytes with a final 0. The whole length goes to `*length`, unless
 * that is null. `text` may be null if `room` is 0.
 */
BOGEN_API
bogen_status bogen_parser_message(struct bogen_parser *parser,
                                  char *text,
                                  size_t room,
                                  size_t *length);

/**
 * At the same times: the parts of the message that come from `%message` and `parse.context`.
 */
BOGEN_API
bogen_status bogen_parser_explain(struct bogen_parser *parser,
                                  struct bogen_explanation *out);

/**
 * Like `bogen_parser_completions`, but as a message lists them: a nonterminal with a description
 * stands for its first tokens, and a token that would only fit as its `%fallback` is left out.
 */
BOGEN_API
bogen_status bogen_parser_brief_completions(struct bogen_parser *parser,
                                            uint32_t *symbols,
                                            size_t room,
                                            size_t *count);

/**
 * What a message calls a symbol: its description if it has one, or else its name.
 */
BOGEN_API const char *bogen_symbol_description(const bogen_tables *tables, uint32_t symbol);

/**
 * The syntax tree as an array; or before acceptance, the finished subtrees one after another. It
 * lasts until the parser next changes. This needs `BOGEN_WITH_TREE`.
 */
BOGEN_API
bogen_status bogen_parser_nodes(struct bogen_parser *parser,
                                const struct bogen_node **nodes,
                                size_t *count);

/**
 * The text that was pushed with the token at `position`, or null if there was none. It lasts until
 * the parser next changes. This needs `BOGEN_WITH_TREE`.
 */
BOGEN_API
bogen_status bogen_parser_text(const struct bogen_parser *parser,
                               uint64_t position,
                               const char **text);

#if !defined(BOGEN_NO_STDIO)
/**
 * Writes those nodes as DOT.
 */
BOGEN_API bogen_status bogen_parser_write_tree(const struct bogen_parser *parser, FILE *file);
#endif

#if !defined(BOGEN_NO_STDIO)
/**
 * Writes Blum's graph for the present stack as DOT. It needs the graph engine.
 */
BOGEN_API bogen_status bogen_parser_write_graph(struct bogen_parser *parser, FILE *file);
#endif

/**
 * The symbol that a scanner means by `code`: 0 for the end of the input, 2 for an unknown code.
 */
BOGEN_API uint32_t bogen_token_symbol(const bogen_tables *tables, int code);

/**
 * The code by which a scanner means `symbol`, or -1 if it can mean no such symbol.
 */
BOGEN_API int bogen_token_code(const bogen_tables *tables, uint32_t symbol);

/**
 * The name of a symbol as the grammar spells it, or null if there is no such symbol.
 */
BOGEN_API const char *bogen_symbol_name(const bogen_tables *tables, uint32_t symbol);

/**
 * The token with this identifier, or else the symbol with this name, or `BOGEN_NOT_FOUND`.
 */
BOGEN_API uint32_t bogen_symbol_named(const bogen_tables *tables, const char *name);

/**
 * The name of a node's label, or null if there is no such label.
 */
BOGEN_API const char *bogen_label_name(const bogen_tables *tables, uint32_t label);

/**
 * The label with this name, or `BOGEN_NOT_FOUND`.
 */
BOGEN_API uint32_t bogen_label_named(const bogen_tables *tables, const char *name);

/**
 * A rule in the words of the report, as in `sum: sum '+' NUM`, or null if there is no such rule.
 */
BOGEN_API const char *bogen_rule_name(const bogen_tables *tables, uint32_t rule);

/**
 * The rule with this name, or `BOGEN_NOT_FOUND`.
 */
BOGEN_API uint32_t bogen_rule_named(const bogen_tables *tables, const char *name);

/**
 * A sentence that describes a status. It is never null, and lives for ever.
 */
BOGEN_API const char *bogen_status_message(bogen_status status);

/**
 * Bounds the cache that all parses on these tables share; 0 means no cache. Once a cache exists this
 * is `BOGEN_BAD_CALL`, until `bogen_cache_release`.
 */
BOGEN_API
bogen_status bogen_cache_set_limit(const bogen_tables *tables,
                                   size_t bytes);

/**
 * The bytes of cache in use for these tables.
 */
BOGEN_API size_t bogen_cache_size(const bogen_tables *tables);

/**
 * Frees the cache. No call that parses on these tables may be under way in any thread. A
 * `bogen_parser` or push parser that has paused keeps its part until its parse is over.
 */
BOGEN_API bogen_status bogen_cache_release(const bogen_tables *tables);

/**
 * The release of this library, such as "0.1.0". It lives for ever.
 */
BOGEN_API const char *bogen_version(void);

#ifdef __cplusplus
}  /* extern "C" */
#endif  /* __cplusplus */

/* What only generated code needs. */
#include "bogenfix/generated.h"
#include "bogenfix/restore.h"

#endif /* BOGEN_H */

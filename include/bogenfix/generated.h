/* The table format, and the functions that a generated yyparse calls. They are as stable as the
   rest, and of no use to others. Include <bogenfix.h>, not this file.
   Written by `make header`; do not edit. */

struct bogen_cache;
struct bogen_cache_users;
typedef void (*bogen_unloader)(struct bogen_cache *, struct bogen_cache_users *);

#define BOGEN_ANSWER_NO 0

#define BOGEN_ANSWER_YES 1

/**
 * Serve `bogen_machine_request`, then ask again.
 */
#define BOGEN_ANSWER_NEED_MEMORY 2

/**
 * For `bogen_mender_begin`: the grammar's `error` rules cannot help.
 */
#define BOGEN_RECOVERY_IMPOSSIBLE 0

/**
 * They go before the last resort, if an entry of the stack shifts `error`.
 */
#define BOGEN_RECOVERY_POSSIBLE 1

/**
 * They have taken over already, and go on under the same condition.
 */
#define BOGEN_RECOVERY_UNDER_WAY 2

/**
 * The first word of all tables.
 */
#define BOGEN_MAGIC 1112491854

/**
 * The newest table format that this runtime reads.
 */
#define BOGEN_FORMAT_VERSION 3

/**
 * The most tokens that a decision may look at.
 */
#define BOGEN_MAX_LOOKAHEAD 32

/**
 * The default bound on a cache, in bytes.
 */
#define BOGEN_DEFAULT_CACHE_LIMIT 33554432

/**
 * Given as a token: none has been read. It is the number of `error`, which is never a lookahead.
 */
#define BOGEN_NO_TOKEN 1

/**
 * Given as a row: the driver has lowered the depth, so the top state is the one on the stack.
 */
#define BOGEN_ROW_ON_STACK 16

/**
 * A bit in the rows of a machine without a plan: the top state needs a token.
 */
#define BOGEN_ROW_READS 32

/**
 * Call again.
 */
#define BOGEN_STEP_CONTINUE 0

/**
 * The end of the input has been shifted.
 */
#define BOGEN_STEP_ACCEPT 1

/**
 * A syntax error at the token.
 */
#define BOGEN_STEP_ERROR 2

/**
 * The top is the stack's last entry: move to a larger stack, or give up.
 */
#define BOGEN_STEP_STACK_FULL 3

/**
 * Serve `bogen_machine_request`, then repeat the call.
 */
#define BOGEN_STEP_NEED_MEMORY 4

/**
 * Read one further token, enqueue it, and call again.
 */
#define BOGEN_STEP_PEEK 5

/**
 * The machine cannot start, and the row holds the status that says why.
 */
#define BOGEN_STEP_REFUSED 6

/**
 * A decision has passed the bound on its work. End the parse as if memory had run out.
 */
#define BOGEN_STEP_EXHAUSTED 7

/**
 * Plus a rule's number: it has been reduced, and its goto made. `$n` is at `depth + n - 1`, and
 * `$$` goes to `depth`.
 */
#define BOGEN_STEP_RULE 8

/**
 * Report no reduction. One that is not reported keeps `$1` as `$$`, and needs no work.
 */
#define BOGEN_REPORT_NONE 0

/**
 * Report the rules that have an action.
 */
#define BOGEN_REPORT_ACTIONS 1

/**
 * Report those, and the rules whose length is not 1.
 */
#define BOGEN_REPORT_LOCATIONS 2

/**
 * Report every reduction.
 */
#define BOGEN_REPORT_ALL 3

/**
 * Added to one of those: the parse may pause between calls, and its end is always told. It keeps
 * its cache through `bogen_cache_release`.
 */
#define BOGEN_MAY_PAUSE 4

/**
 * For formats 1 and 2: a workspace of this many words spares most parses any allocation.
 */
#define BOGEN_WORKSPACE_WORDS 1024

/**
 * For formats 1 and 2: the bits of an event that hold one of the `BOGEN_STEP_` codes.
 */
#define BOGEN_STEP_MASK 1048575

/**
 * For formats 1 and 2, a flag beside the code: the machine has no token, and needs the next one
 * after any action. Never read one otherwise.
 */
#define BOGEN_STEP_WANTS_TOKEN 2097152

/**
 * For formats 1 and 2, a flag beside the code: the token was shifted before the event.
 */
#define BOGEN_STEP_SHIFTED 4194304

/**
 * How many tokens are read for a repair, from the bad one on, unless the input ends before.
 */
#define BOGEN_REPAIR_STRETCH 256

/**
 * How many of the tokens before the error a repair learns from.
 */
#define BOGEN_REPAIR_HISTORY 4096

/**
 * A bad token that lies further behind the current one is only repaired once the parser is there.
 */
#define BOGEN_REPAIR_REACH 1024

/**
 * The most edits in a repair that goes before the grammar's `error` rules.
 */
#define BOGEN_MOST_EDITS 256

/**
 * An edit: `symbol` goes before the token.
 */
#define BOGEN_EDIT_INSERT 0

/**
 * An edit: the token goes.
 */
#define BOGEN_EDIT_DELETE 1

/**
 * An edit: `symbol` takes the token's place.
 */
#define BOGEN_EDIT_REPLACE 2

/**
 * An edit: the token changes places with the next, which is `symbol`.
 */
#define BOGEN_EDIT_SWAP 3

/**
 * Above this depth, a driver that has a mender shows it each token first.
 */
#define BOGEN_DEEP_STACK 256

/**
 * The partial trees that mirror a parser's stack.
 */
typedef struct bogen_tree bogen_tree;

/**
 * A mender. It heads a room of `bogen_mender_size` bytes.
 */
typedef struct bogen_mender bogen_mender;

/**
 * The result of a call to a machine: three numbers in two registers. As three fields, gcc would move
 * them through memory, which stalls every step of a large parser.
 */
typedef struct bogen_outcome {
  /**
   * The lower half is the row, which stands for the top of the stack and goes into the next call.
   * Its state needs a token if it is at least a plan's first reading row; or without a plan, if it
   * has the bit `BOGEN_ROW_READS`. The upper half is the event: a `BOGEN_STEP_` code times 8, plus
   * flags. It is odd if the token was shifted, whose value then belongs just above the old top.
   */
  uint64_t row_and_event;
  /**
   * The index of the top of the stack, whose entry 0 has no symbol.
   */
  uint64_t depth;
} bogen_outcome;

/**
 * A machine. Only parsers of formats 1 and 2 rely on this size; later ones ask `bogen_machine_size`.
 */
typedef struct bogen_machine {
  uint64_t opaque[192];
} BOGEN_ALIGNED bogen_machine;

/**
 * Where the runtime keeps what it has learnt about one set of tables. Only the runtime reads it.
 */
typedef struct bogen_cache {
  size_t limit;
  /**
   * Steps taken while there was no cache yet.
   */
  size_t cold_steps;
  /**
   * One for each choice of reductions to report.
   */
  void* caches[4];
} BOGEN_ALIGNED bogen_cache;

/**
 * The first `length` symbols' names.
 */
typedef struct bogen_names {
  const char *const *data;
  uint32_t length;
  unsigned : 8 * (sizeof(void *) - 4);
} bogen_names;

/**
 * `length` unsigned numbers of `width` bytes each: 1, 2 or 4.
 */
typedef struct bogen_array {
  const void *data;
  uint32_t length;
  uint32_t width;
} bogen_array;

/**
 * Many lists in two arrays: list `i` is `values[starts[i]]` up to `values[starts[i + 1]]`.
 */
typedef struct bogen_lists {
  struct bogen_array starts;
  struct bogen_array values;
} bogen_lists;

/**
 * The LR(0) automaton with its LALR(1) actions. Empty for the graph engine.
 */
typedef struct bogen_automaton {
  /**
   * By state: the symbol that leads to it.
   */
  struct bogen_array state_symbol;
  struct bogen_array state_flags;
  /**
   * By state: the rule to reduce by when nothing else fits, or 0.
   */
  struct bogen_array state_default;
  /**
   * By state: a list in `singles`, for tokens.
   */
  struct bogen_array state_singles;
  /**
   * By state: a list in `singles`, for nonterminals that do not lead to their usual target.
   */
  struct bogen_array state_gotos;
  /**
   * By state: a list in `groups`.
   */
  struct bogen_array state_groups;
  /**
   * Pairs of a symbol and an action, sorted by symbol. They go before the groups.
   */
  struct bogen_lists singles;
  /**
   * Pairs of a token set and an action.
   */
  struct bogen_lists groups;
  /**
   * By symbol: the state that most transitions on it enter.
   */
  struct bogen_array usual_target;
  /**
   * Candidates for the search: the state to shift to or 0, then rules in order.
   */
  struct bogen_lists contests;
  /**
   * By state: its kernel items. Empty unless there are contests, or there is a guide.
   */
  struct bogen_lists kernels;
} bogen_automaton;

/**
 * The items, and small facts about each symbol. Empty if the parser never searches.
 */
typedef struct bogen_items {
  /**
   * By rule: its item with the dot in front.
   */
  struct bogen_array rule_item;
  /**
   * By rule: its precedence level, or 0.
   */
  struct bogen_array rule_level;
  struct bogen_array item_rule;
  /**
   * By item: the symbol after the dot, or `symbol_count` at the end of a rule.
   */
  struct bogen_array item_symbol;
  struct bogen_array token_precedence;
  /**
   * By nonterminal: 1 if it derives the empty string.
   */
  struct bogen_array nullable;
  /**
   * By nonterminal: the token set FIRST.
   */
  struct bogen_array first;
  /**
   * By nonterminal: the token set FOLLOW.
   */
  struct bogen_array follow;
  /**
   * By symbol: the items with it after the dot and only nullable symbols before.
   */
  struct bogen_lists starters;
  /**
   * By nonterminal: the nonterminals that its rules begin with. Graph engine only.
   */
  struct bogen_lists corners;
  /**
   * By nonterminal: its empty rules. Graph engine only.
   */
  struct bogen_lists empty_rules;
} bogen_items;

/**
 * A parser as constant data. Only the generator fills this in, and only the runtime reads it.
 */
struct bogen_tables {
  uint32_t magic;
  uint32_t version;
  /**
   * 0 for the table engine, 1 for the graph engine.
   */
  uint32_t engine;
  /**
   * The most tokens that a decision looks at; or, with lookahead without bound, a cached one.
   */
  uint32_t lookahead;
  /**
   * `lr.default-reduction`, for the graph engine: most, consistent or accepting, from 0.
   */
  uint32_t default_reductions;
  uint32_t token_count;
  uint32_t symbol_count;
  uint32_t rule_count;
  /**
   * Null in later formats than 1 if nothing is searched.
   */
  const struct bogen_cache *cache;
  /**
   * By symbol, or null.
   */
  struct bogen_names names;
  /**
   * By token code: its symbol. If empty, codes are symbols.
   */
  struct bogen_array code_symbol;
  struct bogen_array rule_lhs;
  struct bogen_array rule_length;
  /**
   * In format 1, by rule: 1 if it has an action. Later formats have the address of their
   * `bogen_extension` here, with a length and a width of 0, as this struct cannot grow. From
   * format 3 on, the length is 1, and that is the beginning of a `bogen_supplement`.
   */
  struct bogen_array rule_acts;
  /**
   * Bit sets of tokens, one after the other, in bytes.
   */
  struct bogen_array token_sets;
  struct bogen_automaton automaton;
  struct bogen_items items;
} BOGEN_ALIGNED;

/**
 * One entry of the parser's stack. It is plain data, which `memcpy` may move. Under a plan,
 * `yyparse` may push one itself: a home, and 0.
 */
typedef struct bogen_entry {
  uint32_t state;
  /**
   * Names the answers that the search remembers about this entry; 0 if there are none.
   */
  uint32_t note;
} bogen_entry;

typedef struct bogen_edit {
  /**
   * A `BOGEN_EDIT_` value.
   */
  uint32_t bogen_kind;
  /**
   * The token's index among the unread ones, before any edit.
   */
  uint32_t bogen_index;
  uint32_t bogen_symbol;
} bogen_edit;

/**
 * For format 2: the same as a `bogen_outcome`.
 */
typedef struct bogen_direct_step {
  uint64_t row_and_event;
  uint64_t depth;
} bogen_direct_step;

/**
 * Room for a machine that searches for nothing. It needs no initialisation.
 */
typedef struct bogen_direct {
  uint64_t opaque[7];
} BOGEN_ALIGNED bogen_direct;

/**
 * For formats 1 and 2: the result of a call to the machine.
 */
typedef struct bogen_step {
  /**
   * The lower half is the event: a code and flags. The upper half is the row.
   */
  uint64_t event_and_row;
  /**
   * The lower half is the depth of the top. With `BOGEN_STEP_SHIFTED`, the upper half is that at
   * which the token's value belongs.
   */
  uint64_t depth_and_shifted;
} bogen_step;

/**
 * The mender keeps the account now. These fields stay for the sake of the layout.
 */
typedef struct bogen_account {
  /**
   * 1 once there is a mender in the scratch, which `bogen_repair_start` undoes.
   */
  uint64_t bogen_shifted;
  uint32_t bogen_spent;
  uint16_t bogen_stuck;
  uint16_t bogen_failed_closings;
} bogen_account;

/**
 * The result of a search.
 */
typedef struct bogen_ledger {
  struct bogen_account bogen_account;
  uint64_t bogen_mended_until;
  /**
   * 0 if the last search found no repair.
   */
  uint32_t bogen_edit_count;
  struct bogen_edit bogen_edits[BOGEN_MOST_EDITS];
} bogen_ledger;

/**
 * A search for a repair. It heads a block of `bogen_repair_size` bytes, whose rest is scratch.
 */
typedef struct bogen_repair {
  struct bogen_ledger bogen_ledger;
  /**
   * A ring of `BOGEN_REPAIR_HISTORY` symbols, which holds the last of the shifted tokens.
   */
  const uint16_t *bogen_history;
  uint64_t bogen_shifted;
  /**
   * A bit for each token that may be inserted.
   */
  const uint8_t *bogen_insertable;
  /**
   * The symbols of the tokens that have been read but not shifted, and the bad one's index.
   */
  const uint32_t *bogen_unread;
  uint32_t bogen_unread_count;
  uint32_t bogen_bad;
} bogen_repair;

/**
 * Lets a program or a plugin free its cache when it ends. It starts as all zero.
 */
typedef struct bogen_cache_users {
  /**
   * The parses that use the cache now.
   */
  size_t count;
  /**
   * Frees the cache for good, unless it is in use. It is null until there is a cache.
   */
  bogen_unloader bogen_unload;
} BOGEN_ALIGNED bogen_cache_users;

/**
 * The moves of the table engine, for one choice of the reductions to report.
 */
typedef struct bogen_plan {
  /**
   * A `BOGEN_REPORT_` value.
   */
  uint32_t report;
  /**
   * The states of lower rows need no token.
   */
  uint32_t first_reading_row;
  /**
   * Each state has a *row*, and the rows overlap: its move on a token is cell `row + token` if
   * that is for this token, and else its default. The width is 2 or 4. Empty if there is no plan.
   */
  struct bogen_array cells;
  /**
   * First, token sets with 16 bits to a number. Then, at a state's home, its number, and at
   * `home + column` the row that a reduction which uncovers it leads to. The stack holds homes.
   * The width is that of the cells.
   */
  struct bogen_array gotos;
  /**
   * By state: its row.
   */
  struct bogen_array state_row;
} bogen_plan;

/**
 * What lookahead without bound needs. It is all zero for other parsers.
 */
typedef struct bogen_run_ahead {
  /**
   * The `AHEAD_` bits.
   */
  uint32_t flags;
  /**
   * By rule: its `%dprec`, or 0. Empty if no rule has one.
   */
  struct bogen_array rule_rank;
  /**
   * The tokens whose shift a rule's precedence takes away on some stacks and not on others.
   */
  struct bogen_array fickle_tokens;
} bogen_run_ahead;

/**
 * The part of the tables that format 1 lacks.
 */
typedef struct bogen_extension {
  /**
   * By rule: 1 if it has an action. Empty unless a machine may have to filter reductions.
   */
  struct bogen_array rule_acts;
  /**
   * Null unless the tables have a cache.
   */
  const struct bogen_cache_users *cache_users;
  struct bogen_plan plans[2];
  struct bogen_run_ahead run_ahead;
} BOGEN_ALIGNED bogen_extension;

/**
 * What messages know of a grammar that has `%message`, `parse.context` or descriptions. All is empty
 * for any other. With a guide, the automaton has its `kernels`.
 */
typedef struct bogen_guide {
  /**
   * By item: the symbol after the dot, or at the end of a rule `symbol_count` plus the rule.
   */
  struct bogen_array item_next;
  /**
   * By nonterminal: the items of its rules with the dot in front.
   */
  struct bogen_lists beginnings;
  /**
   * By symbol: its `TRAIT_` flags.
   */
  struct bogen_array traits;
  /**
   * By item: where in its rule the token stands that began the construct around the dot, from 1
   * on; or 0. Empty without `parse.context`.
   */
  struct bogen_array openers;
  /**
   * By item, the `%message`s at its dot; then by symbol, those at which it always ends. Each is
   * a pair: its bad token, or `error` for any; and its number. Of two whose rules begin at one
   * place, the lower number wins. Empty without `%message`.
   */
  struct bogen_lists hints;
  /**
   * One number, or none: a `%message` stands before a symbol that is reduced from nothing before
   * a token is read, so the driver must know which entries of its stack hold no token.
   */
  struct bogen_array counts_empties;
  /**
   * The nonterminals that have a description, in the order of preference.
   */
  struct bogen_array described;
  /**
   * By number, from 1 on: a text. `yyparse` has its own texts, which it can translate.
   */
  struct bogen_lists hint_texts;
  /**
   * By place in `described`: a text. Likewise.
   */
  struct bogen_lists descriptions;
} bogen_guide;

/**
 * The part of the tables that format 2 lacks. An array that nothing asks for is empty. A text is a
 * list of bytes with a final 0, which costs the loader nothing.
 */
typedef struct bogen_supplement {
  /**
   * In a tables header, `rule_acts` marks the rules that a tree without chains must hear of.
   */
  struct bogen_extension extension;
  /**
   * In a tables header, the plan that reports those rules.
   */
  struct bogen_plan tree_plan;
  /**
   * By token: what it is taken for where it cannot follow the input, or 0.
   */
  struct bogen_array fallback;
  /**
   * By token: 1 if a repair inserts it only as its last choice.
   */
  struct bogen_array avoided;
  /**
   * By token: the text of its alias or its character, or an empty text.
   */
  struct bogen_lists spellings;
  /**
   * By state, or for the graph engine by item: the ways to finish its open rules. Each is four
   * numbers: the rule's symbols on the stack, its left-hand side, the cost of the cheapest tokens
   * for the rest, and the first of those.
   */
  struct bogen_lists exits;
  /**
   * By token: 1 if shifting it may leave only rules that need `error`. Empty for `yyparse`.
   */
  struct bogen_array risky_tokens;
  /**
   * One number: the percentage of the full budget for repairs. Empty if the grammar gives none.
   */
  struct bogen_array repair_budget;
  /**
   * By rule: 1 if its action names `YYACCEPT`. By token: 1 if it can end such a rule.
   */
  struct bogen_array accepting_rules;
  struct bogen_array accepting_tokens;
  /**
   * Those of the tokens, and then those of the rules. The width is 4.
   */
  struct bogen_array shapes;
  /**
   * One number: the flags of all shapes together.
   */
  struct bogen_array shape_flags;
  /**
   * By rule that has labels: the label of each symbol of its right-hand side, or 0.
   */
  struct bogen_lists rule_labels;
  /**
   * By label, from 1 on: a text.
   */
  struct bogen_lists label_names;
  /**
   * By alternative as it was written: a text, as in the report.
   */
  struct bogen_lists rule_names;
  /**
   * By token: the text of its identifier, or an empty text.
   */
  struct bogen_lists token_identifiers;
  struct bogen_guide guide;
} BOGEN_ALIGNED bogen_supplement;

#ifdef __cplusplus
extern "C" {
#endif /* __cplusplus */

/**
 * The bytes that a machine takes. Another release of the library may need more.
 */
BOGEN_API size_t bogen_machine_size(void);

/**
 * Begins a parse on a stack of `capacity` entries. The room has `bytes` bytes, aligned as a
 * `uint64_t` is: a machine, and then memory to use up before it asks for any. Both are the
 * machine's until the parse is over.
 */
BOGEN_API
struct bogen_outcome bogen_machine_open(struct bogen_machine *room,
                                        size_t bytes,
                                        const struct bogen_tables *tables,
                                        uint32_t report,
                                        struct bogen_entry *stack,
                                        uint32_t capacity);

/**
 * Makes one move, or one step where there is none. The machine is not null. The numbers have 32
 * bits; they come at the width of an address, as which they are used.
 */
BOGEN_API
struct bogen_outcome bogen_machine_move(struct bogen_machine *machine,
                                        size_t row,
                                        size_t depth,
                                        size_t token);

/**
 * Makes one shift or one reduction, and reports it whatever `report` says.
 */
BOGEN_API
struct bogen_outcome bogen_machine_step(struct bogen_machine *machine,
                                        uint32_t row,
                                        uint32_t depth,
                                        uint32_t token);

/**
 * Shifts `error`, or gives `BOGEN_STEP_ERROR` if the top state cannot.
 */
BOGEN_API
struct bogen_outcome bogen_machine_shift_error(struct bogen_machine *machine,
                                               uint32_t row,
                                               uint32_t depth);

/**
 * The entries in use have been copied to this stack.
 */
BOGEN_API
void bogen_machine_move_stack(struct bogen_machine *machine,
                              struct bogen_entry *stack,
                              uint32_t capacity);

/**
 * How many bytes the machine needs before it can go on.
 */
BOGEN_API size_t bogen_machine_request(const struct bogen_machine *machine);

/**
 * Hands over a block of the requested size. The result is a block to free, or null.
 */
BOGEN_API void *bogen_machine_supply(struct bogen_machine *machine, void *block);

/**
 * After the parse, gives one supplied block to free, and null when none is left.
 */
BOGEN_API void *bogen_machine_release(struct bogen_machine *machine);

/**
 * Answers `BOGEN_STEP_PEEK`, for a machine that is not null. The result is 1 if it is sure to ask
 * for the next token too, and need not be run before that.
 */
BOGEN_API uint32_t bogen_machine_look(struct bogen_machine *machine, uint32_t token);

/**
 * The first queued token has become the current one.
 */
BOGEN_API void bogen_machine_dequeue(struct bogen_machine *machine);

/**
 * An action has changed the current token or the stack, so what the machine
 * has decided on further tokens is void.
 */
BOGEN_API void bogen_machine_reconsider(struct bogen_machine *machine);

/**
 * Forgets the queued tokens. From now on, a further token that is bad gives
 * one `BOGEN_STEP_ERROR` before it has decided anything.
 */
BOGEN_API void bogen_machine_watch(struct bogen_machine *machine);

/**
 * The symbol of the entry at `depth`.
 */
BOGEN_API
uint32_t bogen_machine_symbol(struct bogen_machine *machine,
                              uint32_t row,
                              uint32_t depth);

/**
 * The number of the state at `depth`, for traces.
 */
BOGEN_API uint32_t bogen_machine_state(struct bogen_machine *machine, uint32_t row, uint32_t depth);

/**
 * Whether `token` would be shifted in the end, as a `BOGEN_ANSWER_`.
 */
BOGEN_API
uint32_t bogen_machine_admits(struct bogen_machine *machine,
                              uint32_t row,
                              uint32_t depth,
                              uint32_t token);

/**
 * Whether a message without lookahead correction lists `token` as expected.
 */
BOGEN_API
uint32_t bogen_machine_expects(struct bogen_machine *machine,
                               uint32_t row,
                               uint32_t depth,
                               uint32_t token);

#if !defined(BOGEN_NO_STDIO)
/**
 * Writes Blum's graph as DOT. It needs the graph engine.
 */
BOGEN_API
bogen_status bogen_machine_write_graph(struct bogen_machine *machine,
                                       uint32_t row,
                                       uint32_t depth,
                                       FILE *file);
#endif

/**
 * After an error, how far behind the current token the bad one is.
 */
BOGEN_API uint32_t bogen_machine_bad_token(struct bogen_machine *machine);

/**
 * Whether `token` would fit as the answer to `BOGEN_STEP_PEEK`, or in place of
 * a further token that is bad, as a `BOGEN_ANSWER_`.
 */
BOGEN_API
uint32_t bogen_machine_admits_further(struct bogen_machine *machine,
                                      uint32_t row,
                                      uint32_t depth,
                                      uint32_t current,
                                      uint32_t token);

/**
 * What the grammar's own words say of an error, as a `BOGEN_ANSWER_`. `token` is the first unread
 * one, and the bad one is `distance` further on. No entry above `solid` holds a token, and `reach`
 * entries may be looked at. `marks` gets a byte for each symbol. `found` gets the number of the
 * `%message`, and the depth of the token that began the unfinished construct; 0 stands for none.
 */
BOGEN_API
uint32_t bogen_machine_survey(struct bogen_machine *machine,
                              uint32_t row,
                              uint32_t depth,
                              uint32_t token,
                              uint32_t distance,
                              uint32_t solid,
                              uint32_t reach,
                              uint8_t *marks,
                              uint32_t *found);

/**
 * For parsers of format 2: whether `nonterminal` may begin here with `token`, as a `BOGEN_ANSWER_`. The
 * top `blanks` entries stand for no input. For the table engine, `states` has a bit for each state,
 * set if the nonterminal may begin there.
 */
BOGEN_API
uint32_t bogen_machine_awaits(struct bogen_machine *machine,
                              uint32_t row,
                              uint32_t depth,
                              uint32_t blanks,
                              uint32_t token,
                              uint32_t nonterminal,
                              const uint8_t *states);

/**
 * The bytes that a mender takes. Another release of the library may need more.
 */
BOGEN_API size_t bogen_mender_size(void);

/**
 * Makes a mender in a room of that size, aligned as a `uint64_t` is. Its stack will be a machine if
 * `entry_bytes` is 0, and else an array of homes of the plan for `report`. `insertable` has a bit for
 * each token that may be inserted. `history` is a ring of `BOGEN_REPAIR_HISTORY` symbols, with the last
 * of the shifted tokens.
 */
BOGEN_API
void bogen_mender_open(struct bogen_mender *room,
                       const struct bogen_tables *tables,
                       uint32_t report,
                       uint32_t entry_bytes,
                       const uint8_t *insertable,
                       const uint16_t *history);

/**
 * Begins the repair of an error, after `shifted` tokens. The bad token is `bad` behind the current
 * one, and `recovery` is a `BOGEN_RECOVERY_` value.
 */
BOGEN_API
void bogen_mender_begin(struct bogen_mender *room,
                        uint64_t shifted,
                        uint32_t bad,
                        uint32_t recovery);

/**
 * Goes on with the repair. The `BOGEN_ANSWER_` is yes if it is done, and no if it wants tokens.
 */
BOGEN_API
uint32_t bogen_mender_resume(struct bogen_mender *room,
                             void *stack,
                             uint32_t row,
                             uint32_t depth);

/**
 * Takes the symbol of the next unread token, from the current one on. 1 means that it wants another.
 */
BOGEN_API
uint32_t bogen_mender_give(struct bogen_mender *room,
                           uint32_t token);

/**
 * The number of edits in the repair, or 0 if there is none.
 */
BOGEN_API uint32_t bogen_mender_edit_count(const struct bogen_mender *room);

/**
 * The edits from left to right. They last until the next repair.
 */
BOGEN_API const struct bogen_edit *bogen_mender_edits(const struct bogen_mender *room);

/**
 * Whether `token` is surely bad, as a `BOGEN_ANSWER_`. The parser must ask this of each token before
 * it tries it on a stack deeper than `BOGEN_DEEP_STACK`, and of `BOGEN_NO_TOKEN` after it has shifted `error`.
 */
BOGEN_API
uint32_t bogen_mender_refuses(struct bogen_mender *room,
                              void *stack,
                              uint32_t row,
                              uint32_t depth,
                              uint32_t token);

/**
 * After `BOGEN_ANSWER_NEED_MEMORY`: the bytes that the mender needs, or 0 if it is the machine.
 */
BOGEN_API size_t bogen_mender_request(const struct bogen_mender *room);

/**
 * Hands over a block of that size from `malloc`. The result is a block to free, or null.
 */
BOGEN_API void *bogen_mender_supply(struct bogen_mender *room, void *block);

/**
 * Gives back a supplied block on each call, and then null. Unless the parse `is_over`, these are only
 * the blocks that the mender can do without until it is next asked.
 */
BOGEN_API
void *bogen_mender_release(struct bogen_mender *room,
                           uint32_t is_over);

/**
 * An empty forest, or null if there is no memory.
 */
BOGEN_API struct bogen_tree *bogen_tree_new(void);

/**
 * Frees a forest, unless it is null.
 */
BOGEN_API void bogen_tree_free(struct bogen_tree *tree);

/**
 * Adds a token. Both strings are copied, and `text` may be null.
 */
BOGEN_API bogen_status bogen_tree_leaf(struct bogen_tree *tree, const char *name, const char *text);

/**
 * Puts the last `children` entries under a new node. With an empty name they only become one entry.
 */
BOGEN_API
bogen_status bogen_tree_branch(struct bogen_tree *tree,
                               const char *name,
                               size_t children);

/**
 * Removes the last `roots` trees.
 */
BOGEN_API bogen_status bogen_tree_drop(struct bogen_tree *tree, size_t roots);

#if !defined(BOGEN_NO_STDIO)
/**
 * Writes the forest as DOT.
 */
BOGEN_API bogen_status bogen_tree_write(const struct bogen_tree *tree, FILE *file);
#endif

/**
 * For format 2: begins a parse on a stack of `capacity` entries. The tables have a plan of width 2
 * for `report`, with no contest.
 */
BOGEN_API
struct bogen_direct_step bogen_direct_start(struct bogen_direct *machine,
                                            const struct bogen_tables *tables,
                                            uint32_t report,
                                            uint16_t *stack,
                                            uint32_t capacity);

/**
 * For format 2: makes one shift or one reduction, and reports it.
 */
BOGEN_API
struct bogen_direct_step bogen_direct_trace(struct bogen_direct *machine,
                                            uint32_t depth,
                                            uint32_t token);

/**
 * For format 2: shifts `error`, or gives `BOGEN_STEP_ERROR` if the top state cannot.
 */
BOGEN_API
struct bogen_direct_step bogen_direct_recover(struct bogen_direct *machine,
                                              uint32_t depth);

/**
 * For format 2: the entries in use have been copied to this stack.
 */
BOGEN_API
void bogen_direct_move_stack(struct bogen_direct *machine,
                             uint16_t *stack,
                             uint32_t capacity);

/**
 * For format 2: the number of the state at `depth`.
 */
BOGEN_API uint32_t bogen_direct_state(struct bogen_direct *machine, uint32_t depth);

/**
 * For format 2: 1 if a message without lookahead correction lists `token`, and else 0.
 */
BOGEN_API
uint32_t bogen_direct_expects(struct bogen_direct *machine,
                              uint32_t depth,
                              uint32_t token);

/**
 * For formats 1 and 2: begins a parse on a stack of `capacity` entries. The workspace may be null.
 */
BOGEN_API
struct bogen_step bogen_machine_start(struct bogen_machine *machine,
                                      const struct bogen_tables *tables,
                                      uint32_t report,
                                      struct bogen_entry *stack,
                                      uint32_t capacity,
                                      uint64_t *workspace,
                                      size_t words);

/**
 * For formats 1 and 2: parses until a token, an action or help is needed.
 */
BOGEN_API
struct bogen_step bogen_machine_run(struct bogen_machine *machine,
                                    size_t row,
                                    size_t depth,
                                    size_t token);

/**
 * For format 2: the same.
 */
BOGEN_API
struct bogen_step bogen_machine_decide(struct bogen_machine *machine,
                                       size_t row,
                                       size_t depth,
                                       size_t token);

/**
 * For formats 1 and 2: makes one shift or one reduction, and reports it. It only wants a token when
 * it is given none.
 */
BOGEN_API
struct bogen_step bogen_machine_trace(struct bogen_machine *machine,
                                      uint32_t row,
                                      uint32_t depth,
                                      uint32_t token);

/**
 * For formats 1 and 2: shifts `error`, or gives `BOGEN_STEP_ERROR` if the top state cannot.
 */
BOGEN_API
struct bogen_step bogen_machine_recover(struct bogen_machine *machine,
                                        uint32_t row,
                                        uint32_t depth);

/**
 * For formats 1 and 2: answers `BOGEN_STEP_PEEK`.
 */
BOGEN_API void bogen_machine_enqueue(struct bogen_machine *machine, uint32_t token);

/**
 * For format 2: the bytes that a `bogen_repair` for these tables takes.
 */
BOGEN_API size_t bogen_repair_size(const struct bogen_tables *tables);

/**
 * For format 2: prepares a block for the repairs of one parse.
 */
BOGEN_API void bogen_repair_start(struct bogen_repair *repair);

/**
 * For format 2: searches for a repair, and notes it in the ledger.
 */
BOGEN_API
void bogen_direct_repair(struct bogen_direct *machine,
                         uint32_t depth,
                         struct bogen_repair *repair);

/**
 * For format 2: likewise. The `BOGEN_ANSWER_` says whether the search is done.
 */
BOGEN_API
uint32_t bogen_machine_repair(struct bogen_machine *machine,
                              uint32_t row,
                              uint32_t depth,
                              struct bogen_repair *repair);

#ifdef __cplusplus
}  /* extern "C" */
#endif  /* __cplusplus */

%if queue
%include tokens.c
%else
#define YY_OPEN_QUEUE(Queue) ((void) 0)
#define YY_CLOSE_QUEUE(Queue) ((void) 0)
#define YY_DEQUEUE_OR(Otherwise) Otherwise
%end

%if repair
%include repair/state.c
%else
#define YY_OPEN_REPAIR() ((void) 0)
#define YY_CLOSE_REPAIR() ((void) 0)
#define YY_REMEMBER_SHIFT(Token) ((void) 0)
#define YY_BAD_TOKEN_IS_FURTHER() 0
%end

/* ---- The state of one parse ---- */

/* An entry of the stack of states.  */
typedef {{entry_type}} yy_entry_t;

#define YY_DECLARE_STACK(Type, Stack) Type *Stack;

typedef struct {{parser_struct}} yy_parser_t;
struct {{parser_struct}}
{
%if library
  /* The machine lives in this room, whose rest is its workspace, unless a later library needs more. Decisions on
     one token need little, and each page of the C stack costs a first parse a fault.  */
%if graph_engine && !peeks
  uint64_t yy_machine_room[640] YY_ALIGNED_AS (uint64_t);
%else
  uint64_t yy_machine_room[1280] YY_ALIGNED_AS (uint64_t);
%end
  bogen_machine *yy_machine;
  void *yy_machine_block;
%end
  /* Parallel stacks. They start in arrays, and move to one block as they grow.  */
  YY_EACH_STACK (YY_DECLARE_STACK)
  void *yy_block;
  yy_index_t yy_move_limit; /* from this depth on, a move could fill them */
  unsigned yy_capacity;
  int yy_trial_is_shown; /* by a trace of lookahead correction */
%if queue
  yy_queue_t yy_queue;
%end
%if repair
  yy_repair_t yy_repair;
%end
#if YY_DRAWS_TREE
  bogen_tree *yy_tree;
#endif
%if push

  /* What a parser that is not pushed has in local variables.  */
  int yy_begun;
  int yyerrstatus;
  int yynerrs;
  yy_step_t yy_step;
%include first_stacks.c
%end
%if push && several_starts
  yy_outcome_t yy_outcome;
%end
};
%if !pure

/* The first unread token, and the number of syntax errors so far.  */
int yychar;
YYSTYPE yylval;
%if locations
YYLTYPE yylloc YY_FIRST_LOCATION;
%end
int yynerrs;
%end

/* These are macros, since YYMALLOC and YYFREE may name a %parse-param, which a push parser has only while it is pushed.  */
#define YY_OPEN_PARSE(Step) \
  do \
    { \
      YY_TREE_FORGET (); \
      YY_OPEN_QUEUE (yyps->yy_queue); \
      yyps->yy_trial_is_shown = 0; \
      YY_OPEN_MACHINE (Step); \
      YY_OPEN_REPAIR (); \
      YY_TRUST (yyps->yy_entries, yyps->yy_capacity * sizeof (yy_entry_t)); \
    } \
  while (0)
#define YY_CLOSE_PARSE() \
  do \
    { \
      YY_CLOSE_MACHINE (); \
      YY_CLOSE_REPAIR (); \
      YY_CLOSE_QUEUE (yyps->yy_queue); \
      YY_TREE_FREE (); \
    } \
  while (0)

%if destructors
/* Runs the %destructor of a symbol whose value is thrown away.  */
static void
yy_destroy (yysymbol_kind_t yykind, int yy_owner, YYSTYPE *yyvaluep{{location_parameter}}{{more_parameters}})
{
  YY_USE (yykind);
  YY_USE (yyvaluep);
%insert unused_location_and_parameters
  switch (yy_owner)
    {
%insert destructor_cases
    default:
      break;
    }
}
#define YY_DESTROY_AS(Kind, Owner, Value, Location) yy_destroy (Kind, Owner, YY_CONTENTS (Value, Location))
#define YY_CLEANS_UP 1
%else
#define YY_DESTROY_AS(Kind, Owner, Value, Location) ((void) 0)
#define YY_CLEANS_UP {{YY}}DEBUG
%end

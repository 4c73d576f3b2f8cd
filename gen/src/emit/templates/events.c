/* ---- Steps and their events ---- */

/* In place of a token: none has been read. It is the number of `error`, which is never a lookahead.  */
#define YY_NO_TOKEN 1u

/* An event says what a move or a single step has done. It is three flags, and above them a code.  */
#define YY_SHIFTS 1u   /* the token was shifted first */
#define YY_UNCOVERS 2u /* the new top depends on the entry under it */
#define YY_TESTS 4u    /* only in a plan: this is a test, and no move yet */
#define YY_EVENT_OF(Code) ((Code) << 3)
#define YY_CODE_OF(Event) ((Event) >> 3)

#define YY_STEP_CONTINUE 0u
#define YY_STEP_ACCEPT 1u
#define YY_STEP_ERROR 2u
#define YY_STEP_STACK_FULL 3u
#define YY_STEP_NEED_MEMORY 4u
#define YY_STEP_UNDECIDED 5u /* the core needs the library, or the library needs a further token */
#define YY_STEP_REFUSED 6u   /* the library does not know the format of the tables */
#define YY_STEP_EXHAUSTED 7u
#define YY_STEP_RULE 8u      /* plus the number of the rule that has been reduced */

/* The last event, and where it has left the parser. The row stands for the top state, and the depth is its index.  */
typedef struct
{
  /* If neighbours had the same width, gcc would keep them in one vector register, or in memory.  */
  yy_index_t yy_row;
  unsigned yy_event;
  yy_index_t yy_depth;
} yy_step_t;

#define YY_CODE(Step) YY_CODE_OF ((Step).yy_event)
#define YY_HAS_SHIFTED(Step) ((Step).yy_event & YY_SHIFTS)

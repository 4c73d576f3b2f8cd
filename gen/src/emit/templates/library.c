/* ---- The library's machine: contests, and all moves of the graph engine ----

   It returns whenever it needs a token or memory, so no frame of the library's is live under the grammar's code.  */

#define YY_ROW(Step) YY_CAST (uint32_t, (Step).yy_row)
#define YY_DEPTH(Step) YY_CAST (uint32_t, (Step).yy_depth)

/* Unpacks the result of a call. The union spares us the names of its fields, which the grammar's code may have made
   macros. This is no function, since gcc would then move each step through memory when the parser is large.  */
#define YY_TAKE_STEP(Step, Call) \
  do \
    { \
      union { bogen_outcome yy_packed; struct { uint64_t yy_first, yy_second; } yy_words; } yy_result; \
      yy_result.yy_packed = (Call); \
      (Step).yy_row = YY_CAST (uint32_t, yy_result.yy_words.yy_first); \
      (Step).yy_event = YY_CAST (uint32_t, yy_result.yy_words.yy_first >> 32); \
      (Step).yy_depth = YY_CAST (yy_index_t, yy_result.yy_words.yy_second); \
    } \
  while (0)
#define YY_CALL(Function, Step, Token) YY_TAKE_STEP (Step, Function (yyps->yy_machine, YY_ROW (Step), YY_DEPTH (Step), Token))

/* Frees what the machine holds, and the machine. There may be none.  */
static void
yy_close_machine (yy_parser_t *yyps{{library_parameters}})
{
  void *yy_spent;
%insert unused_library_parameters
  while ((yy_spent = bogen_machine_release (yyps->yy_machine)) != YY_NULLPTR)
    {
      YYFREE (yy_spent);
    }
  if (yyps->yy_machine_block)
    {
      YYFREE (yyps->yy_machine_block);
    }
}

/* Begins a parse. If that fails there is no machine, and the step says why.  */
static void
yy_open_machine (yy_parser_t *yyps, yy_step_t *yy_step{{library_parameters}})
{
  yy_index_t yy_bytes = bogen_machine_size ();
  void *yy_room = yyps->yy_machine_room;
%insert unused_library_parameters
  yyps->yy_machine = YY_NULLPTR;
  yyps->yy_machine_block = YY_NULLPTR;
  yy_step->yy_row = yy_step->yy_depth = 0;
  yy_step->yy_event = YY_EVENT_OF (YY_STEP_EXHAUSTED);
  if (yy_bytes <= sizeof yyps->yy_machine_room)
    yy_bytes = sizeof yyps->yy_machine_room;
  else if ((yy_room = yyps->yy_machine_block = YYMALLOC (yy_bytes)) == YY_NULLPTR)
    return;
  YY_TAKE_STEP (*yy_step, bogen_machine_open (YY_CAST (bogen_machine *, yy_room), yy_bytes, &yy_tables,
                                              YY_REPORT | YYPUSH * BOGEN_MAY_PAUSE, yyps->yy_entries, yyps->yy_capacity));
  if (YY_CODE (*yy_step) != YY_STEP_REFUSED)
    yyps->yy_machine = YY_CAST (bogen_machine *, yy_room);
}

/* Gives the machine the memory that it has asked for, and says whether there was any.  */
static int
yy_supply (yy_parser_t *yyps{{library_parameters}})
{
  void *yy_memory = YYMALLOC (bogen_machine_request (yyps->yy_machine));
%insert unused_library_parameters
  if (!yy_memory)
    return 0;
  yy_memory = bogen_machine_supply (yyps->yy_machine, yy_memory);
  if (yy_memory)
    {
      YYFREE (yy_memory);
    }
  return 1;
}

#define YY_OPEN_MACHINE(Step) \
  do { yy_step_t yy_start; yy_open_machine (yyps, &yy_start{{library_arguments}}); (Step) = yy_start; } while (0)
#define YY_CLOSE_MACHINE() yy_close_machine (yyps{{library_arguments}})
#define YY_SUPPLY() yy_supply (yyps{{library_arguments}})
#define YY_STACK_MOVED() bogen_machine_move_stack (yyps->yy_machine, yyps->yy_entries, yyps->yy_capacity)
/* The stack or the tokens are no longer those that the machine has looked at.  */
#define YY_RECONSIDER() bogen_machine_reconsider (yyps->yy_machine)

/* Returns the answer to a question, 1 or 0, and asks again for as long as the machine needs memory.  */
#define YY_RETURN_ANSWER(Question) \
  do \
    { \
      uint32_t yy_said; \
      while ((yy_said = (Question)) == BOGEN_ANSWER_NEED_MEMORY) \
        if (!YY_SUPPLY ()) \
          return YYENOMEM; \
      return YY_CAST (int, yy_said); \
    } \
  while (0)

typedef uint32_t yy_question_t (bogen_machine *, uint32_t, uint32_t, uint32_t);

YY_ATTRIBUTE_UNUSED static YY_INLINE int
yy_ask (yy_parser_t *yyps, yy_question_t *yy_question, uint32_t yy_row, uint32_t yy_depth, uint32_t yy_token{{library_parameters}})
{
  YY_RETURN_ANSWER (yy_question (yyps->yy_machine, yy_row, yy_depth, yy_token));
}

#define YY_ADMITS(Step, Token) yy_ask (yyps, bogen_machine_admits, YY_ROW (Step), YY_DEPTH (Step), Token{{library_arguments}})
#define YY_EXPECTS(Step, Token) yy_ask (yyps, bogen_machine_expects, YY_ROW (Step), YY_DEPTH (Step), Token{{library_arguments}})

%if graph_engine
/* There is no core, and what rows and entries hold is the library's own affair.  */
typedef unsigned yy_move_t;
#define yy_find_move(Row, Token) (Token)
#define YY_ROW_ON_STACK BOGEN_ROW_ON_STACK
#define YY_READS(Row) ((Row) & BOGEN_ROW_READS)
#define YY_CAN_MOVE(Step) 1
#define YY_MAKE_MOVE(Step, Move) YY_CALL (bogen_machine_move, Step, Move)
#define YY_SINGLE_STEP(Step, Token) YY_CALL (bogen_machine_step, Step, Token)
#define YY_DECIDE(Step, Token) do { if (YY_STEPS_SINGLY) YY_SINGLE_STEP (Step, Token); else YY_MAKE_MOVE (Step, Token); } while (0)
#define YY_SHIFT_ERROR(Step) YY_TAKE_STEP (Step, bogen_machine_shift_error (yyps->yy_machine, YY_ROW (Step), YY_DEPTH (Step)))

#define YY_INSPECT(Function, Step, Depth) \
  Function (yyps->yy_machine, (Depth) == (Step).yy_depth ? YY_ROW (Step) : YY_ROW_ON_STACK, YY_CAST (uint32_t, Depth))
#define YY_STATE_AT(Step, Depth) YY_INSPECT (bogen_machine_state, Step, Depth)
#define YY_SYMBOL_AT(Step, Depth) YY_CAST (yysymbol_kind_t, +YY_INSPECT (bogen_machine_symbol, Step, Depth))
%else
/* Takes the single step that the core has left undecided.  */
#define YY_DECIDE(Step, Token) YY_CALL (bogen_machine_step, Step, Token)
%end
%if peeks

/* Tells the machine of the first queued token that it does not know yet. Says whether it is sure to want the next too.  */
static YY_INLINE unsigned
yy_tell (yy_parser_t *yyps, int yy_code)
{
  const yysymbol_kind_t yy_token = YYTRANSLATE (yy_code);
  YY_COUNT_TOLD (++);
  return bogen_machine_look (yyps->yy_machine, YY_CAST (uint32_t, yy_token == {{SYMBOL}}YYerror ? {{SYMBOL}}YYUNDEF : yy_token));
}

/* The first queued token becomes the current one.  */
#define YY_TELL_DEQUEUED() (YY_TOLD ? (YY_COUNT_TOLD (--), bogen_machine_dequeue (yyps->yy_machine)) : YY_USE (0))

/* Whether a token fits in the place that the machine has asked for, or in that of a further token that is bad.  */
YY_ATTRIBUTE_UNUSED static int
yy_admits_further (yy_parser_t *yyps, yy_step_t yy_step, unsigned yy_token{{library_parameters}})
{
  const uint32_t yy_current = YY_CAST (uint32_t, YYTRANSLATE (yyps->yy_queue.yy_current.yy_code));
  YY_RETURN_ANSWER (bogen_machine_admits_further (yyps->yy_machine, YY_ROW (yy_step), YY_DEPTH (yy_step), yy_current, yy_token));
}
%end

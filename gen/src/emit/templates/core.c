/* ---- The core: look-up, move, single step and trial ---- */

/* An action of the automaton is a kind, and above it a state or a rule.  */
#define YY_REFUSE 0u
#define YY_ENTER 1u /* state 0 stands for the symbol's usual target */
#define YY_REDUCE 2u
#define YY_CONTEST 3u

#define YY_STATE_READS 1u
#define YY_STATE_ACCEPTS 8u

/* Searches a sorted list of symbols and their actions.  */
static YY_INLINE unsigned
yy_find_listed (unsigned yy_list, unsigned yy_symbol, unsigned yy_otherwise)
{
%if has_singles
  yy_index_t yy_at = yy_data_singles_starts[yy_list];
  const yy_index_t yy_end = yy_data_singles_starts[yy_list + 1u];
  /* Only a large grammar has lists that are worth leaping through.  */
#if 512 < YYNTOKENS + YYNNTS
  while (16 < yy_end - yy_at && yy_data_singles[yy_at + 16] <= yy_symbol)
    yy_at += 16;
#endif
  for (; yy_at != yy_end && yy_data_singles[yy_at] <= yy_symbol; yy_at += 2)
    if (yy_data_singles[yy_at] == yy_symbol)
      return yy_data_singles[yy_at + 1];
%else
  YY_USE (yy_list + yy_symbol);
%end
  return yy_otherwise;
}

/* The action of a state on a token, or YY_OTHERWISE if it has none of its own.  */
static unsigned
yy_find_action (unsigned yy_state, unsigned yy_token, unsigned yy_otherwise)
{
%if has_groups
  const unsigned yy_list = yy_data_state_groups[yy_state];
  yy_index_t yy_at;
  for (yy_at = yy_data_groups_starts[yy_list]; yy_at < yy_data_groups_starts[yy_list + 1]; yy_at += 2)
    if (YY_SET_HAS (yy_data_token_sets + yy_data_groups[yy_at] * ((YYNTOKENS + 7u) / 8), yy_token))
      yy_otherwise = yy_data_groups[yy_at + 1];
%end
  return yy_find_listed (yy_data_state_singles[yy_state], yy_token, yy_otherwise);
}

#define YY_TARGET_OF(Action, Symbol) ((Action) == YY_ENTER ? YY_CAST (unsigned, yy_data_usual_target[Symbol]) : (Action) >> 2)

/* The state that a reduction leads to from the one that it uncovers.  */
static YY_INLINE unsigned
yy_find_goto (unsigned yy_state, unsigned yy_rule)
{
  const unsigned yy_symbol = yy_data_rule_lhs[yy_rule];
  const unsigned yy_action = yy_find_listed (yy_data_state_gotos[yy_state], yy_symbol, YY_ENTER);
  return YY_TARGET_OF (yy_action, yy_symbol);
}

/* The event of a state's next single step. That of a shift has the target in place of a code.  */
static YY_INLINE unsigned
yy_find_step (unsigned yy_state, unsigned yy_token)
{
  unsigned yy_action = yy_data_state_default[yy_state];
  yy_action = yy_action ? yy_action << 2 | YY_REDUCE : YY_REFUSE;
  if (yy_data_state_flags[yy_state] & YY_STATE_READS)
    {
      if (yy_token == YY_NO_TOKEN)
        return YY_EVENT_OF (YY_STEP_CONTINUE);
      yy_action = yy_find_action (yy_state, yy_token, yy_action);
    }
  if ((yy_action & 3) == YY_REDUCE)
    return YY_EVENT_OF (YY_STEP_RULE + (yy_action >> 2)) | YY_UNCOVERS;
  if ((yy_action & 3) == YY_ENTER)
    return YY_EVENT_OF (YY_TARGET_OF (yy_action, yy_token)) | YY_SHIFTS;
  if (yy_data_state_flags[yy_state] & YY_STATE_ACCEPTS)
    return YY_EVENT_OF (YY_STEP_ACCEPT);
  return YY_EVENT_OF (yy_action == YY_REFUSE ? YY_STEP_ERROR : YY_STEP_UNDECIDED);
}

/* A state has a row while it is on top, and its home stands for it on the stack. Row 0 is no state's: it reads no
   token, and a single step comes next, which asks the stack.  */
#define YY_ROW_ON_STACK 0u

%if small
/* Without a plan, each move is a single step, and a home is a state's number.  */
typedef unsigned yy_move_t;
#define YY_ROW_OF(State) ((State) + 1u)
#define YY_HOME(Row) ((Row) - 1u)
#define YY_STATE_OF(Home) YY_CAST (unsigned, Home)
#define YY_READS(Row) ((Row) && yy_data_state_flags[YY_HOME (Row)] & YY_STATE_READS)

#define yy_find_move(Row, Token) yy_find_step (YY_STATE_OF (YY_HOME (Row)), YY_CAST (unsigned, Token))
#define YY_EVENT(Move) (Move)
#define YY_POPS(Move) yy_data_rule_length[YY_CODE_OF (Move) - YY_STEP_RULE]
#define YY_TARGET(Move) YY_ROW_OF (YY_CODE_OF (Move))
#define YY_GOTO(Home, Move) YY_ROW_OF (yy_find_goto (YY_STATE_OF (Home), YY_CODE_OF (Move) - YY_STEP_RULE))
#define YY_CAN_MOVE(Step) 0
#define YY_APART YY_INLINE
%else
/* A move of the plan is all that can be foreseen on one token: perhaps a shift, then reductions, of which only the last
   needs work here. It is a cell of four numbers. Each state has a row of cells, and the rows overlap.  */
typedef const {{cell_type}} *yy_move_t;
#define YY_CELL(Index) (yy_plan_cells + 4 * (Index))
#define YY_CHECK(Move) (Move)[0]  /* the token that the cell is for */
#define YY_TARGET(Move) (Move)[1] /* the new top's row, or with YY_UNCOVERS a column of yy_plan_gotos */
#define YY_EVENT(Move) (Move)[2]
#define YY_POPS(Move) (Move)[3]   /* how many entries lie above the one on which the new top goes */

/* A row's default cell has the state's home in place of a token. A home is an index into yy_plan_gotos: there stands
   the state's number, and behind it the rows that reductions which uncover it lead to.  */
#define YY_DEFAULT_CELL(Row) YY_CELL ((Row) + 1)
#define YY_ROW_OF(State) yy_plan_state_row[State]
#define YY_HOME(Row) YY_CHECK (YY_DEFAULT_CELL (Row))
#define YY_STATE_OF(Home) yy_plan_gotos[Home]
#define YY_READS(Row) (yy_plan_first_reading_row <= (Row))
#define YY_GOTO(Home, Move) yy_plan_gotos[YY_CAST (yy_index_t, Home) + YY_TARGET (Move)]

/* A move must not fill the stack. Single steps take over there, and are rare enough for a call.  */
#define YY_CAN_MOVE(Step) ((Step).yy_depth < yyps->yy_move_limit)
#define YY_APART YY_NOINLINE

static YY_INLINE yy_move_t
yy_find_move (yy_index_t yy_row, yy_index_t yy_token)
{
  yy_move_t yy_move = YY_CELL (yy_row + yy_token);
  if (YY_CHECK (yy_move) == yy_token)
    return yy_move;
  yy_move = YY_DEFAULT_CELL (yy_row);
%if set_tests
  /* In place of a default, a cell may test the token against a set. The tokens in it share the move in the cell after
     the target, or with YY_SHIFTS each has its own in the shared row that the code names. For the others, the cell at
     the target takes over.  */
  for (; YY_EVENT (yy_move) & YY_TESTS; yy_move = YY_CELL (YY_TARGET (yy_move)))
    if (yy_plan_gotos[YY_POPS (yy_move) + yy_token / 16] >> yy_token % 16 & 1)
      return YY_CELL (YY_EVENT (yy_move) & YY_SHIFTS ? YY_CODE_OF (YY_EVENT (yy_move)) + yy_token : YY_TARGET (yy_move) + 1u);
%end
  return yy_move;
}
%end

%if library
/* An entry is two numbers: a home, and a note of the library's, which is 0 at first.  */
#define YY_NUMBERS_AT(Depth) YY_CAST (uint32_t *, YY_CAST (void *, yyps->yy_entries + (Depth)))
#define YY_HOME_AT(Depth) YY_NUMBERS_AT (Depth)[0]
#define YY_WRITE_TOP(Step) (YY_HOME_AT ((Step).yy_depth) = YY_HOME ((Step).yy_row), YY_NUMBERS_AT ((Step).yy_depth)[1] = 0)
%else
#define YY_HOME_AT(Depth) yyps->yy_entries[Depth]
#define YY_WRITE_TOP(Step) (YY_HOME_AT ((Step).yy_depth) = YY_CAST (yy_entry_t, YY_HOME ((Step).yy_row)))
%end
#define YY_STATE_AT(Step, Depth) YY_STATE_OF (YY_HOME_AT (Depth))
#define YY_SYMBOL_AT(Step, Depth) YY_CAST (yysymbol_kind_t, yy_data_state_symbol[YY_STATE_AT (Step, Depth)])

/* The move, but for writing the new top. BELOW is the home on which that goes, and may name the new depth.  */
#define YY_FOLLOW(Step, Move, Below) \
  do \
    { \
      (Step).yy_event = YY_EVENT (Move); \
      (Step).yy_row = YY_TARGET (Move); \
      (Step).yy_depth = (Step).yy_depth + 1 - YY_POPS (Move); \
      if ((Step).yy_event & YY_UNCOVERS) \
        (Step).yy_row = YY_GOTO (Below, Move); \
    } \
  while (0)
#define YY_MAKE_MOVE(Step, Move) \
  do \
    { \
      YY_FOLLOW (Step, Move, YY_HOME_AT ((Step).yy_depth - 1)); \
      YY_WRITE_TOP (Step); \
    } \
  while (0)

/* Makes a state the top, at the step's depth. On a full stack its row is withheld, so that no token is read before the
   stack grows.  */
static YY_INLINE void
yy_enter (yy_parser_t *yyps, yy_step_t *yy_step, unsigned yy_state, unsigned yy_event)
{
  yy_step->yy_event = yy_event;
  yy_step->yy_row = YY_ROW_OF (yy_state);
  YY_WRITE_TOP (*yy_step);
  if (yyps->yy_capacity <= yy_step->yy_depth + 1)
    yy_step->yy_row = YY_ROW_ON_STACK;
}

/* The single step: one shift or one reduction, which is reported whether or not it has an action.  */
static YY_APART void
yy_step_once (yy_parser_t *yyps, yy_step_t *yy_step, unsigned yy_token)
{
  unsigned yy_state = YY_STATE_AT (*yy_step, yy_step->yy_depth), yy_event = yy_find_step (yy_state, yy_token);
  if (YY_RARELY (yyps->yy_capacity <= yy_step->yy_depth + 1))
    yy_event = YY_EVENT_OF (YY_STEP_STACK_FULL);
  else if (yy_event & YY_UNCOVERS)
    {
      const unsigned yy_rule = YY_CODE_OF (yy_event) - YY_STEP_RULE;
      yy_step->yy_depth -= yy_data_rule_length[yy_rule];
      yy_state = yy_find_goto (YY_STATE_AT (*yy_step, yy_step->yy_depth), yy_rule);
      yy_step->yy_depth++;
    }
  else if (yy_event & YY_SHIFTS)
    {
      yy_state = YY_CODE_OF (yy_event);
      yy_event = YY_SHIFTS;
      yy_step->yy_depth++;
    }
  yy_enter (yyps, yy_step, yy_state, yy_event);
}

/* Shifts `error`, if the top state can.  */
static YY_APART void
yy_shift_error (yy_parser_t *yyps, yy_step_t *yy_step)
{
  const unsigned yy_action = yy_find_action (YY_STATE_AT (*yy_step, yy_step->yy_depth), {{SYMBOL}}YYerror, YY_REFUSE);
  yy_step->yy_event = YY_EVENT_OF (YY_STEP_ERROR);
  if ((yy_action & 3) == YY_ENTER && yy_step->yy_depth + 1 < yyps->yy_capacity)
    {
      yy_step->yy_depth++;
      yy_enter (yyps, yy_step, YY_TARGET_OF (yy_action, {{SYMBOL}}YYerror), YY_SHIFTS);
    }
}

/* The copy lets the step itself stay in registers.  */
#define YY_ON_COPY(Step, Call) do { yy_step_t yy_copy = (Step); Call; (Step) = yy_copy; } while (0)
#define YY_SINGLE_STEP(Step, Token) YY_ON_COPY (Step, yy_step_once (yyps, &yy_copy, Token))
#define YY_SHIFT_ERROR(Step) YY_ON_COPY (Step, yy_shift_error (yyps, &yy_copy))
%if core_tries

/* The moves that a trial has looked up, which the parse need not look up again. They end at YY_NO_ROW.  */
typedef struct
{
  yy_index_t yy_row;
  yy_move_t yy_move;
} yy_foreseen_t;
#define YY_MOST_FORESEEN 16
#define YY_NO_ROW YY_CAST (yy_index_t, -1)

/* Reductions may go round in circles. After so many rounds that uncover nothing new, they are left to the parse.  */
#define YY_PATIENCE 1024

/* The move only tells of something, such as an error.  */
#define YY_STOPS(Move) (YY_EVENT (Move) - YY_EVENT_OF (YY_STEP_ACCEPT) < YY_EVENT_OF (YY_STEP_RULE - YY_STEP_ACCEPT))

/* The trial: the exploratory parse of lookahead correction (Denny and Malloy), which runs no action. It says
   YY_STEP_CONTINUE if the token would be shifted in the end, and else the code that stops it.

   *YY_NEXT is the token's first move. If the token fits, up to YY_MOST_MADE reductions with nothing to report stand as
   made, and *YY_STEP and *YY_NEXT are what follows them.  */
static YY_INLINE unsigned
yy_try (yy_parser_t *yyps, yy_step_t *yy_step, yy_move_t *yy_next, yy_index_t yy_token, int yy_most_made,
        yy_foreseen_t *yy_trail)
{
  /* The trial's stack is the real entries below YY_KEPT, then these, and on top the row's.  */
  {{cell_type}} yy_pushed[{{trial_depth}} + YY_MOST_FORESEEN + 1];
  yy_foreseen_t *yy_foreseen = yy_trail;
  yy_index_t yy_kept, yy_kept_before;
  yy_step_t yy_made = *yy_step, yy_trial;
  yy_move_t yy_move = *yy_next;
  int yy_patience = YY_PATIENCE;

  for (; !(YY_EVENT (yy_move) & ~YY_UNCOVERS) && YY_POPS (yy_move) && yy_most_made--;
       yy_move = yy_find_move (yy_made.yy_row, yy_token))
    YY_FOLLOW (yy_made, yy_move, YY_HOME_AT (yy_made.yy_depth - 1));
  *yy_next = yy_move;

  yy_trial = yy_made;
  yy_kept = yy_kept_before = yy_trial.yy_depth;
  while (!(YY_EVENT (yy_move) & YY_SHIFTS))
    {
      if (!(YY_EVENT (yy_move) & YY_UNCOVERS) && YY_RARELY (YY_STOPS (yy_move)))
        {
          yy_foreseen->yy_row = YY_NO_ROW;
          return YY_CODE_OF (YY_EVENT (yy_move));
        }
      if (YY_RARELY (!YY_POPS (yy_move)))
        yy_pushed[yy_trial.yy_depth - yy_kept] = YY_CAST ({{cell_type}}, YY_HOME (yy_trial.yy_row));
      YY_FOLLOW (yy_trial, yy_move,
                 yy_trial.yy_depth <= yy_kept ? YY_HOME_AT (yy_trial.yy_depth - 1) : yy_pushed[yy_trial.yy_depth - 1 - yy_kept]);
      if (yy_trial.yy_depth < yy_kept)
        yy_kept = yy_trial.yy_depth;
      yy_foreseen->yy_row = yy_trial.yy_row;
      yy_foreseen->yy_move = yy_move = yy_find_move (yy_trial.yy_row, yy_token);
      /* The bounds are looked at only when the trail is full. It then starts over.  */
      if (YY_RARELY (++yy_foreseen == yy_trail + YY_MOST_FORESEEN))
        {
          yy_foreseen = yy_trail;
          yy_patience = yy_kept < yy_kept_before ? YY_PATIENCE : yy_patience - 1;
          yy_kept_before = yy_kept;
          if (!yy_patience || {{trial_depth}} < yy_trial.yy_depth - yy_kept)
            break;
        }
    }
  yy_foreseen->yy_row = YY_NO_ROW;
  yy_step->yy_row = yy_made.yy_row;
  yy_step->yy_depth = yy_made.yy_depth;
  YY_WRITE_TOP (*yy_step);
  return YY_STEP_CONTINUE;
}

/* A trial that leaves everything as it is.  */
YY_ATTRIBUTE_UNUSED static unsigned
yy_try_only (yy_parser_t *yyps, yy_index_t yy_row, yy_index_t yy_depth, unsigned yy_token)
{
  yy_foreseen_t yy_trail[YY_MOST_FORESEEN + 1];
  yy_move_t yy_move = yy_find_move (yy_row, yy_token);
  yy_step_t yy_step = { 0, 0, 0 };
  yy_step.yy_row = yy_row;
  yy_step.yy_depth = yy_depth;
  return yy_try (yyps, &yy_step, &yy_move, yy_token, 0, yy_trail);
}
%end
%if !library

/* With nothing to search for, the core has all the answers, and there is no machine to keep informed.  */
#define YY_ADMITS(Step, Token) (yy_try_only (yyps, (Step).yy_row, (Step).yy_depth, Token) ? 0 : 1)
#define YY_EXPECTS(Step, Token) (yy_find_action (YY_STATE_AT (Step, (Step).yy_depth), Token, YY_REFUSE) != YY_REFUSE)
#define YY_OPEN_MACHINE(Step) \
  do { yy_step_t yy_start = { 0, 0, 0 }; yy_enter (yyps, &yy_start, 0, 0); (Step) = yy_start; } while (0)
#define YY_CLOSE_MACHINE() ((void) 0)
#define YY_STACK_MOVED() ((void) 0)
#define YY_RECONSIDER() ((void) 0)
%end

/* Lookahead correction is one trial. A trace shows its steps, made again on a copy of the stack.  */
%if lac_traces
#if {{YY}}DEBUG
/* Prints the reductions (R), their gotos (G) and the shift (S) that a token leads to. A lookahead that is shifted
   at once needs no correction, and nothing is printed for it. Returns whether anything was.  */
static int
yy_print_trial (yy_parser_t *yyps, yy_step_t yy_step, unsigned yy_token, int yy_is_lookahead)
{
  const char *yy_name = yysymbol_name (YY_CAST (yysymbol_kind_t, yy_token));
  const unsigned yy_capacity = yyps->yy_capacity;
  const yy_index_t yy_room = yy_step.yy_depth + sizeof yy_right_sides / sizeof *yy_right_sides + 3;
  yy_entry_t *const yy_entries = yyps->yy_entries;
  yy_entry_t *const yy_trial = YY_CAST (yy_entry_t *, YYMALLOC (yy_room * sizeof (yy_entry_t)));
  yy_index_t yy_at;
  int yy_printing = 0;
  if (!yy_trial)
    return 0;
  for (yy_at = 0; yy_at <= yy_step.yy_depth; yy_at++)
    yy_trial[yy_at] = yy_entries[yy_at];
  yyps->yy_entries = yy_trial;
  yyps->yy_capacity = YY_CAST (unsigned, yy_room);
  for (;;)
    {
      unsigned yy_state;
      YY_SINGLE_STEP (yy_step, yy_token);
      if (yy_is_lookahead && YY_HAS_SHIFTED (yy_step) && !yy_printing)
        break;
      if (yy_is_lookahead && !yy_printing)
        YYFPRINTF (stderr, "LAC: initial context established for %s\n", yy_name);
      if (!yy_printing)
        YYFPRINTF (stderr, "LAC: checking lookahead %s:", yy_name);
      yy_printing = 1;
      yy_state = YY_STATE_AT (yy_step, yy_step.yy_depth);
      if (YY_HAS_SHIFTED (yy_step))
        YYFPRINTF (stderr, " S%d\n", YY_CAST (int, yy_state));
      else if (yy_token == {{SYMBOL}}YYUNDEF)
        YYFPRINTF (stderr, " Always Err\n");
      else if (YY_CODE (yy_step) < YY_STEP_RULE)
        YYFPRINTF (stderr, " Err\n");
      else
        {
          YYFPRINTF (stderr, " R%d G%d", YY_CAST (int, YY_CODE (yy_step) - YY_STEP_RULE), YY_CAST (int, yy_state));
          continue;
        }
      break;
    }
  yyps->yy_entries = yy_entries;
  yyps->yy_capacity = yy_capacity;
  YYFREE (yy_trial);
  return yy_printing;
}

# define YY_TRACE_TRIAL(Step, Token) YY_TRACE (yy_print_trial (yyps, Step, Token, 0))
# define YY_TRACE_TRIAL_START(Step, Token) \
  YY_TRACE (if (!yyps->yy_trial_is_shown) yyps->yy_trial_is_shown = yy_print_trial (yyps, Step, Token, 1))
# define YY_TRACE_TRIAL_NOTE(Condition, Text) YY_TRACE (if (Condition) YYFPRINTF (stderr, Text))
# define YY_TRACE_TRIAL_END(Cause) \
  do \
    { \
      if (yyps->yy_trial_is_shown) \
        YYDPRINTF ((stderr, "LAC: initial context discarded due to " Cause "\n")); \
      yyps->yy_trial_is_shown = 0; \
    } \
  while (0)
#endif
%end
#ifndef YY_TRACE_TRIAL
# define YY_TRACE_TRIAL(Step, Token) ((void) 0)
# define YY_TRACE_TRIAL_START(Step, Token) ((void) 0)
# define YY_TRACE_TRIAL_NOTE(Condition, Text) ((void) 0)
# define YY_TRACE_TRIAL_END(Cause) ((void) 0)
#endif

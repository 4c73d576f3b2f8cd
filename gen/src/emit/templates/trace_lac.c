/* Lookahead correction is one question to the machine. A trace shows its steps, made again on a copy of the stack.  */
#if {{YY}}DEBUG
/* Prints the reductions (R), their gotos (G) and the shift (S) that a token leads to. A lookahead that is shifted
   at once needs no correction, and nothing is printed for it. Returns whether anything was.  */
static int
yy_print_trial (yy_parser_t *yyps, yy_step_t yy_step, uint32_t yy_token, int yy_is_lookahead)
{
  const char *yy_name = yysymbol_name (YY_CAST (yysymbol_kind_t, yy_token));
  uint32_t yy_room = yy_step.yy_depth + YY_CAST (uint32_t, sizeof yy_right_sides / sizeof *yy_right_sides) + 3, yy_at;
  bogen_entry *yy_copy = YY_CAST (bogen_entry *, YYMALLOC (yy_room * sizeof (bogen_entry)));
  int yy_printing = 0;
  if (!yy_copy)
    return 0;
  for (yy_at = 0; yy_at <= yy_step.yy_depth; yy_at++)
    yy_copy[yy_at] = yyps->yy_entries[yy_at];
  bogen_machine_move_stack (&yyps->yy_machine, yy_copy, yy_room);
  for (;;)
    {
      int yy_state;
      YY_TAKE_STEP (yy_step, bogen_machine_trace (&yyps->yy_machine, yy_step.yy_row, yy_step.yy_depth, yy_token));
      if (yy_step.yy_event == BOGEN_STEP_NEED_MEMORY)
        {
          YY_SUPPLY (goto yy_done);
          continue;
        }
      if (yy_is_lookahead && (yy_step.yy_event & BOGEN_STEP_SHIFTED) && !yy_printing)
        goto yy_done;
      if (yy_is_lookahead && !yy_printing)
        YYFPRINTF (stderr, "LAC: initial context established for %s\n", yy_name);
      if (!yy_printing)
        YYFPRINTF (stderr, "LAC: checking lookahead %s:", yy_name);
      yy_printing = 1;
      yy_state = YY_CAST (int, bogen_machine_state (&yyps->yy_machine, yy_step.yy_row, yy_step.yy_depth));
      if (yy_step.yy_event & BOGEN_STEP_SHIFTED)
        YYFPRINTF (stderr, " S%d\n", yy_state);
      else if (yy_token == {{SYMBOL}}YYUNDEF)
        YYFPRINTF (stderr, " Always Err\n");
      else if (yy_step.yy_event < BOGEN_STEP_RULE)
        YYFPRINTF (stderr, " Err\n");
      else
        {
          YYFPRINTF (stderr, " R%d G%d", YY_CAST (int, yy_step.yy_event - BOGEN_STEP_RULE), yy_state);
          continue;
        }
      goto yy_done;
    }
yy_done:
  bogen_machine_move_stack (&yyps->yy_machine, yyps->yy_entries, yyps->yy_capacity);
  YYFREE (yy_copy);
  return yy_printing;
}

# define YY_TRACE_TRIAL_END(Cause) \
  do \
    { \
      if (yy_trial_is_shown) \
        YYDPRINTF ((stderr, "LAC: initial context discarded due to " Cause "\n")); \
      yy_trial_is_shown = 0; \
    } \
  while (0)
#else
# define YY_TRACE_TRIAL_END(Cause) ((void) 0)
#endif

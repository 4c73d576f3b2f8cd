/* The nonterminals that have a description, the widest first. Each has a set of the tokens that begin it, and for the
   table engine a set of the states in which it may begin. Last, the set of symbols that derive nothing.  */
%insert described_symbols

static const char *
yy_describe (yysymbol_kind_t yy_symbol)
{
  switch (YY_CAST (int, yy_symbol))
    {
%insert description_cases
    default: return yysymbol_name (yy_symbol);
    }
}

/* Whether the nonterminal at YY_AT in yy_described may begin here with this token, or YYENOMEM.  */
static int
yy_is_awaited (const yypcontext_t *yyctx, unsigned yy_at, unsigned yy_token{{library_parameters}})
{
  yy_parser_t *const yyps = yyctx->yyps;
%if graph_engine
  const unsigned char *const yy_states = YY_NULLPTR;
%else
  const unsigned char *const yy_states = yy_described_states + yy_at * ((YYNSTATES + 7u) / 8);
%end
  const yy_step_t yy_step = yyctx->yy_step;
  unsigned yy_blanks = 0;
  /* It may have begun already, with something like a mid-rule action.  */
  while (yy_blanks < yy_step.yy_depth
         && YY_SET_HAS (yy_blank_symbols, YY_SYMBOL_AT (yy_step, yy_step.yy_depth - yy_blanks)))
    yy_blanks++;
%if library
  YY_RETURN_ANSWER (bogen_machine_awaits (yyps->yy_machine, YY_ROW (yy_step), YY_DEPTH (yy_step), yy_blanks, yy_token,
                                          yy_described[yy_at], yy_states));
%else
  for (; yy_blanks; yy_blanks--)
    if (YY_SET_HAS (yy_states, YY_STATE_AT (yy_step, yy_step.yy_depth - yy_blanks)))
      return 1;
  return yy_try_only (yyps, yy_step.yy_row, yy_step.yy_depth, yy_token, yy_states) == YY_STEP_ACCEPT;
%end
}

/* Rewrites a list of expected tokens. A nonterminal that may begin here stands for its first tokens, if all are in the
   list and no other stands for them already. Returns the new length, or YYENOMEM.  */
static int
yy_name_expected (const yypcontext_t *yyctx, yysymbol_kind_t yy_list[], int yy_count{{library_parameters}})
{
  enum { YY_UNLISTED, YY_LISTED, YY_NAMED };
  unsigned char yy_marks[YYNTOKENS] = { YY_UNLISTED };
  unsigned yy_at, yy_token;
  if (yy_count <= 0)
    return yy_count;
  while (yy_count)
    yy_marks[yy_list[--yy_count]] = YY_LISTED;
  for (yy_at = 0; yy_at < sizeof yy_described / sizeof *yy_described; yy_at++)
    {
      const unsigned char *const yy_first = yy_described_tokens + yy_at * ((YYNTOKENS + 7u) / 8);
      int yy_is_new = 0, yy_is_whole = 1, yy_answer = 0;
#define YY_FOR_EACH_FIRST_TOKEN \
  for (yy_token = 0; yy_token < YYNTOKENS; yy_token++) if (YY_SET_HAS (yy_first, yy_token))
      YY_FOR_EACH_FIRST_TOKEN
        {
          yy_is_new |= yy_marks[yy_token] == YY_LISTED;
          yy_is_whole &= yy_marks[yy_token] != YY_UNLISTED;
        }
      if (!yy_is_new || !yy_is_whole)
        continue;
      YY_FOR_EACH_FIRST_TOKEN
        {
          if ((yy_answer = yy_is_awaited (yyctx, yy_at, yy_token{{library_arguments}})) != 0)
            break;
        }
      if (yy_answer == YYENOMEM)
        return YYENOMEM;
      if (!yy_answer)
        continue;
      YY_FOR_EACH_FIRST_TOKEN
        yy_marks[yy_token] = YY_NAMED;
      yy_list[yy_count++] = YY_CAST (yysymbol_kind_t, yy_described[yy_at]);
    }
  for (yy_token = 0; yy_token < YYNTOKENS; yy_token++)
    if (yy_marks[yy_token] == YY_LISTED)
      yy_list[yy_count++] = YY_CAST (yysymbol_kind_t, yy_token);
  return yy_count;
}

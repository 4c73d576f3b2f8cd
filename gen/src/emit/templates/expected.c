/* ---- The tokens that may come next ---- */

/* Whether a token may come next in its own right, or YYENOMEM.  */
static int
yy_is_expected (yy_parser_t *yyps, yy_step_t yy_step, unsigned yy_symbol{{library_parameters}})
{
%if peeks
  /* While the library waits for a further token, or has found one bad, the question is about that place.  */
  if (YY_CODE (yy_step) == YY_STEP_UNDECIDED || YY_BAD_TOKEN_IS_FURTHER ())
    return yy_admits_further (yyps, yy_step, yy_symbol{{library_arguments}});
%end
%if trials
  if (yy_symbol == {{SYMBOL}}YYUNDEF)
    return 0;
  YY_TRACE_TRIAL (yy_step, yy_symbol);
  return YY_ADMITS (yy_step, yy_symbol);
%else
  return YY_EXPECTS (yy_step, yy_symbol);
%end
}

/* Lists the tokens that may come next in up to YY_ROOM places, or only counts them if YY_LIST is null. A message leaves
   out those that would fall back. Returns their number, 0 if they do not fit, or YYENOMEM.  */
static int
yy_list_expected (yy_parser_t *yyps, yy_step_t yy_step, int yy_for_message, yysymbol_kind_t yy_list[], int yy_room{{library_parameters}})
{
  int yy_count = 0;
  unsigned yy_symbol;
  YY_USE (yy_for_message);
  for (yy_symbol = 0; yy_symbol < YYNTOKENS; yy_symbol++)
    {
      int yy_answer = yy_symbol == {{SYMBOL}}YYerror ? 0 : yy_is_expected (yyps, yy_step, yy_symbol{{library_arguments}});
%if fallbacks
      if (!yy_answer && !yy_for_message && YY_FALLBACK_CODE (yy_symbol))
        yy_answer = yy_is_expected (yyps, yy_step, yytranslate[YY_FALLBACK_CODE (yy_symbol)]{{library_arguments}});
%end
      if (yy_answer == YYENOMEM)
        return YYENOMEM;
      if (!yy_answer)
        continue;
      if (yy_list && yy_room <= yy_count)
        return 0;
      if (yy_list)
        yy_list[yy_count] = YY_CAST (yysymbol_kind_t, yy_symbol);
      yy_count++;
    }
  if (yy_list && yy_count == 0 && 0 < yy_room)
    yy_list[0] = {{SYMBOL}}YYEMPTY;
  return yy_count;
}

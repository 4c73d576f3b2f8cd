static const char *
yy_describe (yysymbol_kind_t yy_symbol)
{
  switch (YY_CAST (int, yy_symbol))
    {
%insert description_cases
    default: return yysymbol_name (yy_symbol);
    }
}

#define YY_LISTED 4u  /* a mark on a token: it is expected */
#define YY_COVERED 8u /* a mark on a symbol: it may stand first in a described nonterminal that fits here ...  */
#define YY_INSIDE 16u /* ... or in the one that is being looked at */

/* Gives YY_MARK to all that may stand first in a rule of a nonterminal whose marks under YY_MASK are YY_VALUE. Says
   whether any lacked it.  */
static int
yy_mark_leaders (unsigned char yy_marks[], unsigned yy_mask, unsigned yy_value, unsigned yy_mark)
{
  int yy_is_new = 0;
  unsigned yy_symbol;
  yy_index_t yy_at, yy_item;
  for (yy_symbol = YYNTOKENS; yy_symbol < YY_SYMBOL_COUNT; yy_symbol++)
    if ((yy_marks[yy_symbol] & yy_mask) == yy_value)
      YY_FOR_EACH_BEGINNING (yy_at, yy_symbol)
        for (yy_item = yy_data_beginnings[yy_at]; yy_data_item_next[yy_item] < YY_SYMBOL_COUNT; yy_item++)
          {
            const unsigned yy_next = yy_data_item_next[yy_item];
            yy_is_new |= !(yy_marks[yy_next] & yy_mark);
            YY_MARK (yy_marks[yy_next], yy_mark);
            if (!YY_IS_NULLABLE (yy_next))
              break;
          }
  return yy_is_new;
}

/* Rewrites a list of expected tokens, and returns its new length. A nonterminal that may begin here stands for its first
   tokens, if all are in the list and others do not stand for them already. A token stays if it is expected in its own
   right too.  */
static int
yy_shorten (yy_finding_t yy_finding, yysymbol_kind_t yy_list[], int yy_count)
{
  unsigned char *const yy_marks = yy_finding.yy_marks;
  unsigned yy_at, yy_symbol;
  if (yy_count <= 0)
    return yy_count;
  for (; yy_count; yy_count--)
    YY_MARK (yy_marks[yy_list[yy_count - 1]], YY_LISTED);
  for (yy_at = 0; yy_at < sizeof yy_data_described / sizeof *yy_data_described; yy_at++)
    {
      int yy_is_new = 0, yy_is_whole = 1;
      if (!(yy_marks[yy_data_described[yy_at]] & YY_AWAITED))
        continue;
      YY_MARK (yy_marks[yy_data_described[yy_at]], YY_INSIDE);
      while (yy_mark_leaders (yy_marks, YY_INSIDE, YY_INSIDE, YY_INSIDE))
        continue;
      yy_marks[{{SYMBOL}}YYerror] = 0;
      for (yy_symbol = 0; yy_symbol < YYNTOKENS; yy_symbol++)
        {
          yy_is_new |= (yy_marks[yy_symbol] & (YY_INSIDE | YY_COVERED)) == YY_INSIDE;
          yy_is_whole &= (yy_marks[yy_symbol] & (YY_INSIDE | YY_LISTED)) != YY_INSIDE;
        }
      if (yy_is_new && yy_is_whole)
        yy_list[yy_count++] = YY_CAST (yysymbol_kind_t, yy_data_described[yy_at]);
      for (yy_symbol = 0; yy_symbol < YY_SYMBOL_COUNT; yy_symbol++)
        if (yy_marks[yy_symbol] & YY_INSIDE)
          yy_marks[yy_symbol] = YY_CAST (unsigned char, (yy_marks[yy_symbol] ^ YY_INSIDE) | (yy_is_whole ? YY_COVERED : 0));
    }
  yy_mark_leaders (yy_marks, YY_AWAITED | YY_COVERED, YY_AWAITED, YY_OWN);
  for (yy_symbol = 0; yy_symbol < YYNTOKENS; yy_symbol++)
    if (yy_marks[yy_symbol] & YY_LISTED && (yy_marks[yy_symbol] & (YY_COVERED | YY_OWN)) != YY_COVERED)
      yy_list[yy_count++] = YY_CAST (yysymbol_kind_t, yy_symbol);
  return yy_count;
}

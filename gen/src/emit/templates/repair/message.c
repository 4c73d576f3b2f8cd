/* A message lists this many edits, or one more if that is all.  */
enum { YY_LISTED_EDITS = 10 };

static void
yy_append_edits (yy_text_t *yy_text, const yyedit_t *yy_edits, int yy_count)
{
  const int yy_listed = yy_count <= YY_LISTED_EDITS + 1 ? yy_count : YY_LISTED_EDITS;
  int yy_at;
  for (yy_at = 0; yy_at < yy_listed; yy_at++)
    {
      const yyedit_t *const yy_edit = &yy_edits[yy_at];
      const yyedit_kind_t yykind = yy_edit->yykind;
      yysymbol_kind_t yy_symbols[2];
      yy_symbols[0] = yykind == YYEDIT_INSERT ? yy_edit->yynew : yy_edit->yyold;
      yy_symbols[1] = yy_edit->yynew;
      if (yy_at && yykind == YYEDIT_INSERT && yy_edit[-1].yy_place == yy_edit->yy_place)
        {
          yy_append (yy_text, " %s", yy_symbols, 1);
          continue;
        }
      yy_append (yy_text, yy_at ? ", " : "; ", yy_symbols, 0);
      yy_append (yy_text,
                 yykind == YYEDIT_INSERT ? YY_ ("inserted %s")
                 : yykind == YYEDIT_DELETE ? YY_ ("deleted %s")
                 : yykind == YYEDIT_REPLACE ? YY_ ("replaced %s with %s")
                 : YY_ ("swapped %s and %s"),
                 yy_symbols, 2);
    }
  if (yy_listed < yy_count)
    yy_append_number (yy_text, YY_ (", and %d more edits"), yy_count - yy_listed);
}

#define YY_APPEND_EDITS(Text, Parser) yy_append_edits (Text, (Parser)->yy_repair.yy_edits, (Parser)->yy_repair.yy_edit_count)

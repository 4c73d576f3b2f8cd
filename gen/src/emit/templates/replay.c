  /* A rule that is written out stands for several reductions, which its case replays.  */
  YY_ATTRIBUTE_UNUSED static YYSTYPE yy_zero;
  YY_ATTRIBUTE_UNUSED YYSTYPE yy_spares[{{spares}}];
  YY_ATTRIBUTE_UNUSED YYSTYPE *yy_parts[{{parts}}];
  YY_ATTRIBUTE_UNUSED unsigned yy_resume;
#if {{locations}}
  YY_ATTRIBUTE_UNUSED YYLTYPE yy_spare_locations[{{spares}}], yy_row[{{longest}}], *yy_part_locations[{{parts}}];
#endif
#define YY_LOCATE(Length) do { yylen = (Length); YYLLOC_DEFAULT (yyloc, yy_row, yylen); } while (0)
#define YY_DESTROY_PART(Owner, Value, Location) \
  if (0 <= (Owner)) YY_DISCARD ("Discarding", YY_CAST (yysymbol_kind_t, Owner), &Value, &Location)
#define YY_OWNER_OF(Value) (-1)
#define YY_RECORD_OWNER(Owner) ((void) 0)
#define YY_HOLD(Owner, Value, Location) ((void) 0)
#define YY_RELEASE() ((void) 0)

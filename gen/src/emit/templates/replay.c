  /* A rule that is written out stands for several reductions, which its case replays. It jumps to their actions, so that
     each exists once.  */
  YY_ATTRIBUTE_UNUSED static YYSTYPE yy_zero;
  YY_ATTRIBUTE_UNUSED YYSTYPE yy_spares[{{replay_spares}}]; /* the values between those reductions */
  YY_ATTRIBUTE_UNUSED YYSTYPE *yy_parts[{{replay_parts}}] = { YY_NULLPTR }; /* those that the action names */
  YY_ATTRIBUTE_UNUSED unsigned yy_resume = 0; /* where to go on after it */
  /* What is destroyed if it leaves by YYERROR or its like. Its own symbols are the action's, as always.  */
  struct { int yy_owner; YYSTYPE *yy_value; void *yy_location; } yy_held[{{replay_held}}] = { { 0, YY_NULLPTR, YY_NULLPTR } };
  unsigned yy_held_count = 0;
%if locations
  YY_ATTRIBUTE_UNUSED YYLTYPE yy_spare_locations[{{replay_spares}}];
  YY_ATTRIBUTE_UNUSED YYLTYPE *yy_part_locations[{{replay_parts}}] = { YY_NULLPTR };
  YY_ATTRIBUTE_UNUSED YYLTYPE yy_row[{{replay_row}}];
#define YY_LOCATE(Length) YYLLOC_DEFAULT (yyloc, yy_row, Length)
%end
#define YY_OWNER_OF(Value) yyps->yy_owners[&Value - yyps->yy_values]
#define YY_RECORD_OWNER(Owner) (YY_OWNER_OF (*yy_first) = Owner)
#define YY_DESTROY_PART(Owner, Value, Location) \
  YY_DESTROY_AS (0 <= (Owner) ? YY_CAST (yysymbol_kind_t, Owner) : {{SYMBOL}}YYEMPTY, Owner, &Value, Location)
#define YY_HOLD(Owner, Value, Location) \
  (yy_held[yy_held_count].yy_owner = Owner, yy_held[yy_held_count].yy_value = &Value, \
   yy_held[yy_held_count++].yy_location = Location)
#define YY_RELEASE() (yy_held_count = 0)
#define YY_DESTROY_HELD() \
  for (YY_USE (yy_held[0].yy_owner); yy_held_count; yy_held_count--) \
    YY_DESTROY_PART (yy_held[yy_held_count - 1].yy_owner, *yy_held[yy_held_count - 1].yy_value, \
                     YY_CAST (YYLTYPE *, yy_held[yy_held_count - 1].yy_location))

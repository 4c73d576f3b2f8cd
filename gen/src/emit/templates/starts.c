/* ---- Several start symbols. The first token is a switch, which chooses one. ---- */

/* What a parse has made, besides its status.  */
typedef struct
{
  int yy_symbol; /* that a push parser has started from, if nobody waits for the value */
  int yy_errors;
  int yy_has_value;
  YYSTYPE yy_value;
%if locations
  YYLTYPE yy_location;
%end
} yy_outcome_t;

/* The action of each rule that the generator has added above a start symbol.  */
#define YY_HAND_OVER(Value) \
  (YY_OUTCOME->yy_value = (Value), YY_COPY_LOCATION (YY_OUTCOME->yy_location, yylsp[0]), YY_OUTCOME->yy_has_value = 1)

#define YY_DESTROY_OUTCOME(Kind, Outcome) \
  do \
    { \
      if ((Outcome)->yy_has_value) \
        YY_DISCARD ("Cleanup: popping", Kind, &(Outcome)->yy_value, &(Outcome)->yy_location); \
      (Outcome)->yy_has_value = 0; \
    } \
  while (0)

%if push
/* The start symbol that a token's code chooses, or -1 if it is no switch.  */
static int
yy_start_symbol (int yy_code)
{
  switch (yy_code)
    {
%insert start_cases
    default: return -1;
    }
}

#define YY_OUTCOME (&yyps->yy_outcome)
/* If the first token that is pushed is no switch, that of the first start symbol goes before it.  */
#define YY_IS_SWITCH(Code) (0 <= yy_start_symbol (Code))
#define YY_FIRST_CHAR \
  (YY_OUTCOME->yy_has_value = 0, \
   YY_OUTCOME->yy_symbol = yy_start_symbol (YY_IS_SWITCH (yypushed_char) ? yypushed_char : {{first_switch}}), \
   YY_IS_SWITCH (yypushed_char) ? YY_CAST (int, {{YYEMPTY}}) : {{first_switch}})
#define YY_CONCLUDE() \
  do \
    { \
      YY_OUTCOME->yy_errors = yynerrs; \
      if (0 <= YY_OUTCOME->yy_symbol) \
        YY_DESTROY_OUTCOME (YY_CAST (yysymbol_kind_t, YY_OUTCOME->yy_symbol), YY_OUTCOME); \
    } \
  while (0)
%else
#define YY_OUTCOME yy_outcome
#define YY_FIRST_CHAR yy_switch
#define YY_CONCLUDE() (YY_OUTCOME->yy_errors = yynerrs)
%end

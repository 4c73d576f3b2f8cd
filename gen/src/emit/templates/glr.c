/* ---- Where a parser in the manner of Bison's glr.c differs from one of yacc.c ---- */

%if glr
/* Each parse starts afresh, and an empty rule's value starts as zero.  */
static YYSTYPE yy_no_value;
#define YY_START_AFRESH() (yynerrs = 0, yylval = yy_no_value, YY_COPY_LOCATION (yylloc, yy_no_location))
#define YY_DEFAULT_VALUE(Rule, First) (*(yy_data_rule_length[Rule] ? (First) : &yy_no_value))
/* An error counts once it has been reported, and YYERROR does not count.  */
#define YY_COUNT_BEFORE_REPORT() ((void) 0)
#define YY_COUNT_AFTER_REPORT() (yynerrs++)
#define YY_CAN_BACK_UP 0
%else
#define YY_START_AFRESH() ((void) 0)
#define YY_DEFAULT_VALUE(Rule, First) (*(First))
#define YY_COUNT_BEFORE_REPORT() (yynerrs++)
#define YY_COUNT_AFTER_REPORT() ((void) 0)
#define YY_CAN_BACK_UP (yychar == {{YYEMPTY}})
%end
%if glr && locations
static YYLTYPE yy_no_location YY_FIRST_LOCATION;
/* The top entry's location grows over a token that recovery drops.  */
#define YY_SWALLOW_LOCATION() \
  do \
    { \
      yylsp = yyps->yy_locations + yy_step.yy_depth; \
      yyerror_range[1] = *yylsp; \
      yyerror_range[2] = yylloc; \
      YYLLOC_DEFAULT (*yylsp, yyerror_range, 2); \
    } \
  while (0)
%else
#define YY_SWALLOW_LOCATION() ((void) 0)
%end

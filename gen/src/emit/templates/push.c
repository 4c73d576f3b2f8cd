%if pure
#define YY_PARSER_EXISTS 0
#define YY_NOTE_PARSER(Exists) ((void) 0)
#define YY_ERROR_COUNT yyps->yynerrs
%else
/* The token lives in global variables, so there can be only one parser at a time.  */
static int yy_parser_exists;
#define YY_PARSER_EXISTS yy_parser_exists
#define YY_NOTE_PARSER(Exists) (yy_parser_exists = (Exists))
#define YY_ERROR_COUNT yynerrs
%end
#define YY_MEMBER(Name) yyps->Name

yypstate *
yypstate_new (void)
{
  yypstate *const yyps = YY_PARSER_EXISTS ? YY_NULLPTR : YY_CAST (yypstate *, YYMALLOC (sizeof (yypstate)));
  if (!yyps)
    return YY_NULLPTR;
  YY_CONSTRUCT (yypstate, yyps, 1);
  YY_NOTE_PARSER (1);
  YY_ERROR_COUNT = yyps->yy_begun = 0;
  YY_OPEN_STACKS (YY_MEMBER);
  YY_OPEN_PARSE (yyps->yy_step);
  return yyps;
}

void
yypstate_delete (yypstate *yyps)
{
  if (!yyps)
    return;
  YY_CLOSE_PARSE ();
  YY_CLOSE_STACKS ();
  YY_DESTRUCT (yypstate, yyps, 1);
  YYFREE (yyps);
  YY_NOTE_PARSER (0);
}

/* Gives up the input so far, without destructors, and is ready for the next.  */
YY_ATTRIBUTE_UNUSED static void
yypstate_clear (yypstate *yyps)
{
  YY_CLOSE_PARSE ();
  YY_ERROR_COUNT = yyps->yy_begun = 0;
  YY_OPEN_PARSE (yyps->yy_step);
}

YY_ATTRIBUTE_UNUSED static int
yypstate_expected_tokens (yypstate *yyps, yysymbol_kind_t yy_list[], int yy_room)
{
  int yy_count = 0;
  if (YY_CODE (yyps->yy_step) == YY_STEP_REFUSED || YY_CODE (yyps->yy_step) == YY_STEP_EXHAUSTED)
    return YYENOMEM;
  /* While a repair reads ahead, no sentence begins with what has been pushed.  */
  if (YY_CODE (yyps->yy_step) != YY_STEP_ERROR)
    yy_count = yy_list_expected (yyps, yyps->yy_step, 0, yy_list, yy_room);
  else if (yy_list && 0 < yy_room)
    yy_list[0] = {{SYMBOL}}YYEMPTY;
  /* An idle parser holds nothing of the library's cache, which may be released beside it.  */
  if (!yyps->yy_begun)
    {
      YY_CLOSE_PARSE ();
      YY_OPEN_PARSE (yyps->yy_step);
    }
  return yy_count;
}
%if pull

int
yypull_parse (yypstate *yyps{{more_parameters}})
{
%include pure_token.c
  int yy_status;
  do
    {
      yychar = yylex ({{lex_arguments}});
      yy_status = yypush_parse (yyps{{pushed_arguments}}{{more_arguments}});
    }
  while (yy_status == YYPUSH_MORE);
  return yy_status;
}

int
yyparse ({{parameters}})
{
  yypstate *yyps = yypstate_new ();
  int yyresult = 2;
  if (yyps)
    yyresult = yypull_parse (yyps{{more_arguments}});
  else if (!YY_PARSER_EXISTS)
    {
%if pure && locations
      static YYLTYPE yylloc YY_FIRST_LOCATION;
      YY_USE (yylloc);
%end
      yyerror ({{error_arguments}}YY_ ("memory exhausted"));
    }
  yypstate_delete (yyps);
  return yyresult;
}
%if several_starts

static int
yy_parse_from (int yy_switch, yy_outcome_t *yy_outcome{{more_parameters}})
{
%include pure_token.c
  yypstate *const yyps = yypstate_new ();
  int yyresult = 2;
  yy_outcome->yy_errors = 0;
  if (yyps)
    {
      yychar = yy_switch;
      yyresult = yypush_parse (yyps{{pushed_arguments}}{{more_arguments}});
      yyps->yy_outcome.yy_symbol = -1;
      if (yyresult == YYPUSH_MORE)
        yyresult = yypull_parse (yyps{{more_arguments}});
      *yy_outcome = yyps->yy_outcome;
    }
  else if (!YY_PARSER_EXISTS)
    yyerror ({{error_arguments}}YY_ ("memory exhausted"));
  yypstate_delete (yyps);
  return yyresult;
}
%end
%end

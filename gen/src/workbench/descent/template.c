/* A recursive-descent acceptor, written by BogenLR.

   yyparse returns 0 for a sentence, 1 after a syntax error, and 2 if the input
   nests deeper than YYMAXDEPTH.  It reports both failures through yyerror.  */

#ifndef YYMAXDEPTH
#define YYMAXDEPTH 10000
#endif

int yylex (void);
void yyerror (const char *yymessage);
int yyparse (void);

/* What yylex returns.  A character token is its character.  */
enum yytokentype
{
{{token_codes}}};

static const struct
{
  int yycode;
  const char *yyname;
} yytokens[] = {
{{token_names}}};

enum
{
  YYNTOKENS = sizeof yytokens / sizeof *yytokens,
  YYNOPTIONAL = {{optional_count}},
  YYMESSAGESIZE = {{message_size}}
};

/* For each nonterminal that can be empty, the tokens that can begin it.  */
static const int *yyoptional (int yywhich)
{
{{first_sets}}  static const int yynone[] = { -1 };
  switch (yywhich)
    {
{{first_cases}}    default: return yynone;
    }
}

typedef struct yyparser yyparser;

/* Reads one nonterminal.  Returns 0 if that fails.  */
typedef int yyrule (yyparser *yyp);

struct yyparser
{
  int yytoken;           /* the first token that has not been matched */
  unsigned long yyplace; /* its number, from 1 */
  long yydepth;
  int yystatus;
  yyrule *yytail; /* where to go on, after a rule that ends in a nonterminal */
  unsigned long yyskipped[YYNOPTIONAL + 1]; /* where each was last taken as empty */
};

static void yyadvance (yyparser *yyp)
{
  int yycode = yylex ();
  yyp->yytoken = yycode < 0 ? 0 : yycode;
  yyp->yyplace++;
}

static char *yyappend (char *yyend, const char *yytext)
{
  while ((*yyend = *yytext++) != '\0')
    yyend++;
  return yyend;
}

static int yyholds (const int *yyset, int yycode)
{
  while (*yyset >= 0 && *yyset != yycode)
    yyset++;
  return *yyset >= 0;
}

/* Reports the token.  Expected were those in YYWANTED, which ends in -1, and
   those that begin a nonterminal that was taken as empty just before.  */
static int yyfail (yyparser *yyp, const int *yywanted)
{
  char yymessage[YYMESSAGESIZE];
  char *yyend = yyappend (yymessage, "syntax error, unexpected ");
  const char *yyfound = "invalid token";
  const char *yyjoint = ", expecting ";
  for (int yyt = 0; yyt < YYNTOKENS; yyt++)
    if (yytokens[yyt].yycode == yyp->yytoken)
      yyfound = yytokens[yyt].yyname;
  yyend = yyappend (yyend, yyfound);
  for (int yyt = 0; yyt < YYNTOKENS; yyt++)
    {
      int yyexpected = yyholds (yywanted, yytokens[yyt].yycode);
      for (int yyn = 0; yyn < YYNOPTIONAL && !yyexpected; yyn++)
        yyexpected = yyp->yyskipped[yyn] == yyp->yyplace
                     && yyholds (yyoptional (yyn), yytokens[yyt].yycode);
      if (yyexpected)
        {
          yyend = yyappend (yyappend (yyend, yyjoint), yytokens[yyt].yyname);
          yyjoint = " or ";
        }
    }
  yyerror (yymessage);
  yyp->yystatus = 1;
  return 0;
}

/* Goes one level down.  Returns 0 at the limit.  */
static int yydescend (yyparser *yyp)
{
  if (yyp->yydepth++ < YYMAXDEPTH)
    return 1;
  yyerror ("the input is nested too deeply");
  yyp->yystatus = 2;
  return 0;
}

/* Reads a token.  The end of the input stays where it is, and counts as a level
   so that a rule cannot read it for ever.  */
static int yymatch (yyparser *yyp, int yycode)
{
  const int yywanted[] = { yycode, -1 };
  if (yyp->yytoken != yycode)
    return yyfail (yyp, yywanted);
  if (yycode == 0)
    return yydescend (yyp);
  yyadvance (yyp);
  return 1;
}

/* Reads a nonterminal, and then the one that its rule ends in, and so on: only
   real nesting counts towards YYMAXDEPTH, and a list can have any length.  */
static int yycall (yyparser *yyp, yyrule *yynext)
{
  if (!yydescend (yyp))
    return 0;
  while (yynext)
    {
      if (!yynext (yyp))
        return 0;
      yynext = yyp->yytail;
      yyp->yytail = 0;
    }
  yyp->yydepth--;
  return 1;
}

/* Ends a rule in a nonterminal, which the loop in yycall reads next.  */
#define yyjump(yyp, yynext) ((yyp)->yytail = (yynext), 1)

/* Notes that a nonterminal is taken as empty, for the error message.  */
#define yyskip(yyp, yywhich) ((yyp)->yyskipped[yywhich] = (yyp)->yyplace)

{{prototypes}}{{functions}}
int yyparse (void)
{
  yyparser yystate = { 0, 0, 0, 0, 0, { 0 } };
  yyadvance (&yystate);
  if (yycall (&yystate, {{start}}))
    yymatch (&yystate, 0);
  return yystate.yystatus;
}

/* ---- Locations ---- */

%if locations
#ifndef YYRHSLOC
# define YYRHSLOC(Rhs, K) ((Rhs)[K])
#endif
#ifdef YYLLOC_DEFAULT
# define YY_REPORTS_ALL 1 /* it may do anything, even for a rule of one symbol */
#else
# define YY_REPORTS_ALL 0
/* From the first symbol to the last. An empty rule lies at the end of the symbol before it.  */
# define YYLLOC_DEFAULT(Span, Rhs, Length) \
  do \
    { \
      (Span).first_line = (Length) ? YYRHSLOC (Rhs, 1).first_line : YYRHSLOC (Rhs, 0).last_line; \
      (Span).first_column = (Length) ? YYRHSLOC (Rhs, 1).first_column : YYRHSLOC (Rhs, 0).last_column; \
      (Span).last_line = YYRHSLOC (Rhs, Length).last_line; \
      (Span).last_column = YYRHSLOC (Rhs, Length).last_column; \
    } \
  while (0)
#endif
#if defined {{YY}}LTYPE_IS_TRIVIAL && {{YY}}LTYPE_IS_TRIVIAL
# define YY_FIRST_LOCATION = { 1, 1, 1, 1 }
#else
# define YY_FIRST_LOCATION
#endif

#define YY_COPY_LOCATION(To, From) ((void) ((To) = (From)))
/* The arguments that stand for a symbol in a call of its %printer, %destructor or %insert.  */
#define YY_CONTENTS(Value, Location) Value, Location{{more_arguments}}
/* Does something to each stack.  */
#define YY_EACH_STACK(Do) Do (YYSTYPE, yy_values) Do (YYLTYPE, yy_locations) Do (yy_entry_t, yy_entries) YY_AND_OWNERS (Do)
/* The reductions that need work in yyparse. A move passes over the others.  */
#define YY_REPORT (YY_REPORTS_ALL ? BOGEN_REPORT_ALL : BOGEN_REPORT_LOCATIONS)
%else
/* This parser has none, so what would be done with one is left out.  */
#define YY_COPY_LOCATION(To, From) ((void) 0)
#define YY_CONTENTS(Value, Location) Value{{more_arguments}}
#define YY_EACH_STACK(Do) Do (YYSTYPE, yy_values) Do (yy_entry_t, yy_entries) YY_AND_OWNERS (Do)
#define YY_REPORT BOGEN_REPORT_ACTIONS
%end

/* ---- What the grammar's code may define or use ---- */

#include <stddef.h>
#include <stdint.h>

#ifndef YYINITDEPTH
# define YYINITDEPTH 200
#endif
#ifndef YYMAXDEPTH
# define YYMAXDEPTH {{max_depth}}
#endif
#if ! defined YYMALLOC || ! defined YYFREE
# include <stdlib.h>
#endif
#ifndef YYMALLOC
# define YYMALLOC malloc
#endif
#ifndef YYFREE
# define YYFREE free
#endif
#ifndef YYSIZE_T
# define YYSIZE_T size_t
#endif
#ifndef YYPTRDIFF_T
# define YYPTRDIFF_T ptrdiff_t
#endif
enum { YYENOMEM = -2 };

#ifndef YY_
# if defined YYENABLE_NLS && YYENABLE_NLS && defined ENABLE_NLS && ENABLE_NLS
#  include <libintl.h>
#  define YY_(Text) dgettext ("bison-runtime", Text)
# else
#  define YY_(Text) Text
# endif
#endif

#ifndef YY_CAST
# ifdef __cplusplus
#  define YY_CAST(Type, Value) static_cast<Type> (Value)
# else
#  define YY_CAST(Type, Value) ((Type) (Value))
# endif
#endif
#ifndef YY_NULLPTR
# if defined __cplusplus && 201103L <= __cplusplus
#  define YY_NULLPTR nullptr
# else
#  define YY_NULLPTR NULL
# endif
#endif
#ifndef YY_USE
# define YY_USE(Value) ((void) (Value))
#endif
#ifndef YY_ATTRIBUTE_UNUSED
# ifdef __GNUC__
#  define YY_ATTRIBUTE_UNUSED __attribute__ ((__unused__))
# else
#  define YY_ATTRIBUTE_UNUSED
# endif
#endif
#ifdef __GNUC__
# define YY_RARELY(Condition) __builtin_expect (!!(Condition), 0)
#else
# define YY_RARELY(Condition) (Condition)
#endif
#define YY_USUALLY(Condition) (!YY_RARELY (!(Condition)))

#define YYACCEPT goto yy_accepted
#define YYABORT goto yy_aborted
#define YYERROR goto yy_raised
#define YYNOMEM goto yy_exhausted
#define YYRECOVERING() (yyerrstatus != 0)
#define YYERRCODE {{YYUNDEF}}
#define yyerrok (yyerrstatus = 0)
#define yyclearin (yychar = {{YYEMPTY}})
#define YYBACKUP(Token, Value) \
  do \
    { \
      if (yychar != {{YYEMPTY}}) \
        { \
          yyerror ({{error_arguments}}YY_ ("syntax error: cannot back up")); \
          YYERROR; \
        } \
      yychar = (Token); \
      yylval = (Value); \
      goto yy_backed_up; \
    } \
  while (0)

/* YY_REPORT says which reductions need work here; the runtime passes over the others.  */
%if locations
#ifndef YYRHSLOC
# define YYRHSLOC(Rhs, K) ((Rhs)[K])
#endif
#ifdef YYLLOC_DEFAULT
# define YY_REPORT BOGEN_REPORT_ALL
#else
# define YY_REPORT BOGEN_REPORT_LOCATIONS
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
%else
#define YY_REPORT BOGEN_REPORT_ACTIONS
%end

/* The drawings that the compiler's command line asks for.  */
%if !token_hides_drawing
#if defined PARSE_TREE_PHASES
# define YY_DRAWS_TREE 2
#elif defined PARSE_TREE
# define YY_DRAWS_TREE 1
#endif
#ifdef PARSE_GRAPH
%if graph_engine
# define YY_DRAWS_GRAPH 1
%else
# error "PARSE_GRAPH needs a parser that was generated with --engine=graph"
%end
#endif
%end
#ifndef YY_DRAWS_TREE
# define YY_DRAWS_TREE 0
#endif
#ifndef YY_DRAWS_GRAPH
# define YY_DRAWS_GRAPH 0
#endif
/* Whether someone may want to see every step.  */
#define YY_WATCHED ({{YY}}DEBUG || YY_DRAWS_TREE || YY_DRAWS_GRAPH)

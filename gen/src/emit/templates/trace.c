/* ---- Traces, while yydebug is set ---- */

#if {{YY}}DEBUG
/* Firmware may bring its own YYFPRINTF, FILE and stderr.  */
# if ! defined YYFPRINTF || (! defined stderr && (! defined __STDC_HOSTED__ || __STDC_HOSTED__))
#  include <stdio.h>
# endif
# ifndef YYFPRINTF
#  define YYFPRINTF fprintf
# endif
# define YY_IS_TRACING YY_RARELY (yydebug)
# define YY_TRACE(Statement) do { if (YY_IS_TRACING) { Statement; } } while (0)

int yydebug;
%if locations

# ifndef YYLOCATION_PRINT
#  if defined YY_LOCATION_PRINT
#   define YYLOCATION_PRINT(File, Location) YY_LOCATION_PRINT (File, *(Location))
#  elif defined {{YY}}LTYPE_IS_TRIVIAL && {{YY}}LTYPE_IS_TRIVIAL
#   define YYLOCATION_PRINT yy_print_location

/* LINE.COLUMN, then as much of the end as differs. Negative parts are unknown and left out.  */
YY_ATTRIBUTE_UNUSED static int
yy_print_location (FILE *yyo, const YYLTYPE *yy_at)
{
  int yy_last_column = yy_at->last_column ? yy_at->last_column - 1 : 0;
  int yy_has_start = 0 <= yy_at->first_line, yy_has_end = 0 <= yy_at->last_line;
  int yy_spans_lines = yy_has_end && yy_at->first_line < yy_at->last_line;
  int yy_written = 0;
  if (yy_has_start)
    yy_written += YYFPRINTF (yyo, "%d", yy_at->first_line);
  if (yy_has_start && 0 <= yy_at->first_column)
    yy_written += YYFPRINTF (yyo, ".%d", yy_at->first_column);
  if (yy_spans_lines)
    yy_written += YYFPRINTF (yyo, "-%d", yy_at->last_line);
  if (yy_has_end && 0 <= yy_last_column && (yy_spans_lines || yy_at->first_column < yy_last_column))
    yy_written += YYFPRINTF (yyo, "%c%d", yy_spans_lines ? '.' : '-', yy_last_column);
  return yy_written;
}
#  else
#   define YYLOCATION_PRINT(File, Location) ((void) 0)
#  endif
# endif
# ifndef YY_LOCATION_PRINT
#  define YY_LOCATION_PRINT(File, Location) YYLOCATION_PRINT (File, &(Location))
# endif
%end

/* Runs the %printer of a symbol.  */
static void
yy_print_value (FILE *yyo, yysymbol_kind_t yykind, int yy_owner, YYSTYPE const *yyvaluep{{const_location_parameter}}{{more_parameters}})
{
  FILE *yyoutput = yyo;
  YY_USE (yyoutput);
  YY_USE (yykind);
  YY_USE (yyvaluep);
%insert unused_location_and_parameters
%insert code_pre_printer
  switch (yy_owner)
    {
%insert printer_cases
    default:
      break;
    }
%insert code_post_printer
}

static void
yy_print_symbol (const char *yy_title, yysymbol_kind_t yykind, int yy_owner, YYSTYPE const *yyvaluep{{const_location_parameter}}{{more_parameters}})
{
  YYFPRINTF (stderr, "%s %s %s (", yy_title, yykind < YYNTOKENS ? "token" : "nterm", yysymbol_name (yykind));
%if locations
  YYLOCATION_PRINT (stderr, yylocationp);
  YYFPRINTF (stderr, ": ");
%end
  yy_print_value (stderr, yykind, yy_owner, YY_CONTENTS (yyvaluep, yylocationp));
  YYFPRINTF (stderr, ")\n");
}

static void
yy_print_stack (yy_parser_t *yyps, yy_step_t yy_step)
{
  unsigned yy_at;
  YYFPRINTF (stderr, "Stack now");
  for (yy_at = 0; yy_at <= yy_step.yy_depth; yy_at++)
    {
      unsigned yy_number = YY_STATE_AT (yy_step, yy_at);
      YYFPRINTF (stderr, " %d", YY_CAST (int, yy_number));
    }
  YYFPRINTF (stderr, "\n");
}

static void
yy_print_new_state (yy_parser_t *yyps, yy_step_t yy_step)
{
  unsigned yy_number = YY_STATE_AT (yy_step, yy_step.yy_depth);
  YYFPRINTF (stderr, "Entering state %d\n", YY_CAST (int, yy_number));
  yy_print_stack (yyps, yy_step);
}

/* The right-hand side starts at entry YY_FIRST.  */
static void
yy_print_reduction (yy_parser_t *yyps, unsigned yy_rule, yy_index_t yy_first{{more_parameters}})
{
  unsigned yy_at;
  YYFPRINTF (stderr, "Reducing stack by rule %d (line %d):\n", YY_CAST (int, YY_RULE_NUMBER (yy_rule)),
             YY_CAST (int, yy_rule_line[yy_rule]));
  for (yy_at = 0; yy_at < yy_data_rule_length[yy_rule]; yy_at++)
    {
      const yysymbol_kind_t yy_kind = YY_CAST (yysymbol_kind_t, yy_right_sides[yy_rule_start[yy_rule] + yy_at]);
      YYFPRINTF (stderr, "   $%d", YY_CAST (int, yy_at + 1));
      yy_print_symbol (" =", yy_kind, YY_OWNER_AT (yy_kind, yy_first + yy_at),
                       YY_CONTENTS (&yyps->yy_values[yy_first + yy_at], &yyps->yy_locations[yy_first + yy_at]));
    }
}
#else
# define YY_IS_TRACING 0
# define YY_TRACE(Statement) ((void) 0)
#endif

/* A single step passes over no reduction.  */
#if YY_DRAWS_TREE || YY_DRAWS_GRAPH
# define YY_STEPS_SINGLY 1
#else
# define YY_STEPS_SINGLY YY_IS_TRACING
#endif

#define YYDPRINTF(Arguments) YY_TRACE (YYFPRINTF Arguments)
#define YY_PRINT_AS(Title, Kind, Owner, Value, Location) YY_TRACE (yy_print_symbol (Title, Kind, Owner, YY_CONTENTS (Value, Location)))
#define YY_SYMBOL_PRINT(Title, Kind, Value, Location) YY_PRINT_AS (Title, Kind, YY_CAST (int, Kind), Value, Location)

/* Throws a value away.  */
#define YY_DISCARD_AS(Title, Kind, Owner, Value, Location) \
  do \
    { \
      YY_PRINT_AS (Title, Kind, Owner, Value, Location); \
      YY_DESTROY_AS (Kind, Owner, Value, Location); \
    } \
  while (0)
#define YY_DISCARD(Title, Kind, Value, Location) YY_DISCARD_AS (Title, Kind, YY_CAST (int, Kind), Value, Location)

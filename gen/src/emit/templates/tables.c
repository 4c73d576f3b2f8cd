/* ---- The runtime and its tables ---- */

%if !epilogue_uses_runtime
/* A grammar that has not included <stdio.h> may have its own uses for names like FILE and EOF.  */
#if ! YY_WATCHED && ! defined FOPEN_MAX && ! defined BOGEN_NO_STDIO
# define BOGEN_NO_STDIO
#endif
%end
%insert hide_names
#include <bogenfix.h>

%insert private_tables

/* A bogen_step, under names that no macro of the grammar can hide.  */
typedef struct
{
  uint32_t yy_row, yy_event, yy_depth, yy_shifted;
} yy_step_t;

static inline yy_step_t
yy_step_of (bogen_step yy_from)
{
  yy_step_t yy_to;
  yy_to.yy_row = yy_from.row;
  yy_to.yy_event = yy_from.event;
  yy_to.yy_depth = yy_from.depth;
  yy_to.yy_shifted = yy_from.shifted;
  return yy_to;
}
%insert restore_names

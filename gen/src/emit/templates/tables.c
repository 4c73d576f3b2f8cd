/* ---- The runtime and its tables ---- */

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

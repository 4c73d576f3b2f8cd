/* ---- The runtime and its tables ---- */

%if !epilogue_uses_runtime
/* A grammar that has not included <stdio.h> may have its own uses for names like FILE and EOF.  */
#if ! YY_WATCHED && ! defined FOPEN_MAX && ! defined BOGEN_NO_STDIO
# define BOGEN_NO_STDIO
#endif
%end
#include <bogenfix.h>

%insert private_tables

/* The four numbers of a bogen_step. With four fields of one width, or with a function in place of the
   macro, gcc moves each step through memory when the parser is large.  */
typedef struct
{
  uint32_t yy_event, yy_row, yy_depth;
  size_t yy_shifted;
} yy_step_t;

#define YY_TAKE_STEP(Step, Call) \
  do \
    { \
      const bogen_step yy_packed = (Call); \
      (Step).yy_event = YY_CAST (uint32_t, yy_packed.event_and_row); \
      (Step).yy_row = YY_CAST (uint32_t, yy_packed.event_and_row >> 32); \
      (Step).yy_depth = YY_CAST (uint32_t, yy_packed.depth_and_shifted); \
      (Step).yy_shifted = YY_CAST (uint32_t, yy_packed.depth_and_shifted >> 32); \
    } \
  while (0)

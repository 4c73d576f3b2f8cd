/* ---- The tables ---- */

%if standalone
#if YY_DRAWS_TREE
# include <bogenfix.h>
#endif
%else
%if !epilogue_uses_runtime
/* A grammar that has not included <stdio.h> may have its own uses for names like FILE and EOF.  */
#if ! YY_WATCHED && ! defined FOPEN_MAX && ! defined BOGEN_NO_STDIO
# define BOGEN_NO_STDIO
#endif
%end
#include <bogenfix.h>

/* MemorySanitizer cannot see what the library writes, and the parser may read some of that.  */
#ifdef __has_feature
# if __has_feature (memory_sanitizer)
#  include <sanitizer/msan_interface.h>
#  define YY_TRUST(Address, Bytes) __msan_unpoison (Address, Bytes)
# endif
#endif
%end
#ifndef YY_TRUST
# define YY_TRUST(Address, Bytes) ((void) 0)
#endif

%insert private_tables
%if !standalone

/* The grammar's code may use them, even where the parser does not.  */
YY_ATTRIBUTE_UNUSED static const bogen_tables *const yy_offered_tables = &yy_tables;
%end

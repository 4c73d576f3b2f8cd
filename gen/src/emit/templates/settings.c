/* ---- What the grammar's code may define or use ---- */

/* A system header may take a name that the grammar has its own use for, so the parser does without where it can.  */
%if standalone
#if defined __SIZE_TYPE__ && defined __PTRDIFF_TYPE__
typedef __SIZE_TYPE__ yy_index_t;
typedef __PTRDIFF_TYPE__ yy_distance_t;
#else
# include <stddef.h>
typedef size_t yy_index_t;
typedef ptrdiff_t yy_distance_t;
#endif
#if ! defined YYMALLOC || ! defined YYFREE
# ifdef __cplusplus
#  include <stdlib.h>
# elif ! defined EXIT_FAILURE /* from <stdlib.h> */
#  if ! defined YYMALLOC && ! defined malloc
extern void *malloc (yy_index_t);
#  endif
#  if ! defined YYFREE && ! defined free
extern void free (void *);
#  endif
# endif
#endif
%else
%insert hide_tokens
#include <stddef.h>
#include <stdint.h>
#if ! defined YYMALLOC || ! defined YYFREE
# include <stdlib.h>
#endif
%insert restore_tokens
typedef size_t yy_index_t;
typedef ptrdiff_t yy_distance_t;
%end
%if glr
/* The actions of a GLR grammar may count on these.  */
#include <setjmp.h>
#include <stddef.h>
#if defined __GNUC__ || (defined __STDC_VERSION__ && 199901 <= __STDC_VERSION__)
# include <stdint.h>
#endif
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
%end

#ifndef YYSIZE_T
# define YYSIZE_T yy_index_t
#endif
#ifndef YYPTRDIFF_T
# define YYPTRDIFF_T yy_distance_t
#endif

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
# elif defined __cplusplus && defined __GNUC__
#  define YY_NULLPTR __null
# elif defined __cplusplus
#  define YY_NULLPTR 0
# else
#  define YY_NULLPTR ((void *) 0)
# endif
#endif
#ifndef YY_USE
# define YY_USE(Value) ((void) (Value))
#endif
#ifndef YY_ATTRIBUTE_UNUSED
# if defined __GNUC__ || defined __clang__
#  define YY_ATTRIBUTE_UNUSED __attribute__ ((__unused__))
# else
#  define YY_ATTRIBUTE_UNUSED
# endif
#endif
#if defined __GNUC__ || defined __clang__
# define YY_RARELY(Condition) __builtin_expect (!!(Condition), 0)
# define YY_INLINE __inline__ __attribute__ ((__always_inline__))
# define YY_NOINLINE __attribute__ ((__noinline__, __cold__))
# define YY_ALIGNED_AS(Type) __attribute__ ((__aligned__ (__alignof__ (Type)))) /* even under -fpack-struct */
#else
# define YY_ALIGNED_AS(Type)
# define YY_INLINE
# define YY_NOINLINE
# define YY_RARELY(Condition) (Condition)
#endif
#define YY_USUALLY(Condition) (!YY_RARELY (!(Condition)))

/* Warnings that mark no fault are off for the generated code, and on again for the actions and the epilogue.  */
#if defined __clang__
# define YY_QUIET_BEGIN \
  _Pragma ("clang diagnostic push") _Pragma ("clang diagnostic ignored \"-Wunknown-warning-option\"") \
  _Pragma ("clang diagnostic ignored \"-Wpadded\"") _Pragma ("clang diagnostic ignored \"-Wglobal-constructors\"") \
  _Pragma ("clang diagnostic ignored \"-Wlifetime-safety-intra-tu-suggestions\"") \
  _Pragma ("clang diagnostic ignored \"-Wlifetime-safety-invalidation\"") \
  _Pragma ("clang diagnostic ignored \"-Wtautological-value-range-compare\"") \
  _Pragma ("clang diagnostic ignored \"-Wused-but-marked-unused\"") _Pragma ("clang diagnostic ignored \"-Wc++98-compat\"")
# define YY_QUIET_END _Pragma ("clang diagnostic pop")
#elif defined __GNUC__ && 5 <= __GNUC__
# ifdef __cplusplus
#  define YY_QUIET_IN_LANGUAGE _Pragma ("GCC diagnostic ignored \"-Wuseless-cast\"") /* the widths of types vary */
# else
#  define YY_QUIET_IN_LANGUAGE _Pragma ("GCC diagnostic ignored \"-Wtraditional-conversion\"")
# endif
# define YY_QUIET_BEGIN \
  _Pragma ("GCC diagnostic push") _Pragma ("GCC diagnostic ignored \"-Wpadded\"") \
  _Pragma ("GCC diagnostic ignored \"-Waggregate-return\"") _Pragma ("GCC diagnostic ignored \"-Wstrict-overflow\"") \
  YY_QUIET_IN_LANGUAGE
# define YY_QUIET_END _Pragma ("GCC diagnostic pop")
#else
# define YY_QUIET_BEGIN
# define YY_QUIET_END
#endif
YY_QUIET_BEGIN

#define YYERRCODE {{YYUNDEF}}
#define YY_SET_HAS(Set, Member) ((Set)[YY_CAST (unsigned, Member) / 8] & 1u << YY_CAST (unsigned, Member) % 8)

%if !standalone && !token_hides_drawing
/* The drawings that the compiler's command line asks for.  */
%include drawings.c
%end
#ifndef YY_DRAWS_TREE
# define YY_DRAWS_TREE 0
#endif
#ifndef YY_DRAWS_GRAPH
# define YY_DRAWS_GRAPH 0
#endif
/* Whether someone may want to see every step.  */
#define YY_WATCHED ({{YY}}DEBUG || YY_DRAWS_TREE || YY_DRAWS_GRAPH)

/* ---- Memory ---- */

#ifndef YYINITDEPTH
# define YYINITDEPTH 200
#endif
#ifndef YYMAXDEPTH
# define YYMAXDEPTH {{max_depth}}
#endif
#ifndef YYMALLOC
# define YYMALLOC malloc
#endif
#ifndef YYFREE
# define YYFREE free
#endif
#ifndef YYROM
# define YYROM /* a qualifier for the automaton's tables, such as AVR's __flash */
#endif
enum { YYENOMEM = -2 };

/* A block that lasts until yyparse returns, while the parser's stacks hold so many entries. The C stack could not
   take millions.  */
#if ! YYPUSH && defined YYSTACK_USE_ALLOCA && YYSTACK_USE_ALLOCA && (defined __GNUC__ || defined __clang__)
# define YY_USES_ALLOCA(Entries) (YYMAXDEPTH <= 12800 || (Entries) <= 12800)
# define YY_ALLOCATE(Bytes, Entries) (YY_USES_ALLOCA (Entries) ? __builtin_alloca (Bytes) : YYMALLOC (Bytes))
# define YY_DEALLOCATE(Block, Entries) do { if (!YY_USES_ALLOCA (Entries)) { YYFREE (Block); } } while (0)
#else
# define YY_ALLOCATE(Bytes, Entries) YYMALLOC (Bytes)
# define YY_DEALLOCATE(Block, Entries) do { YYFREE (Block); } while (0)
#endif

/* In C++, values and locations may be of classes, which cannot live in raw memory or move as bytes.  */
#define YY_FOR_EACH(Count, Statement) \
  do { yy_index_t yy_each; for (yy_each = 0; yy_each < (Count); yy_each++) Statement; } while (0)
#ifdef __cplusplus
/* The box's own `new` spares us a header.  */
# define YY_CONSTRUCT(Type, Array, Count) \
  do \
    { \
      struct yy_box \
      { \
        Type yy_item; \
        static void *operator new (yy_index_t, void *yy_place) { return yy_place; } \
        static void operator delete (void *, void *) {} \
      }; \
      YY_FOR_EACH (Count, new ((Array) + yy_each) yy_box); \
    } \
  while (0)
# define YY_DESTRUCT(Type, Array, Count) \
  do { typedef Type yy_type; YY_FOR_EACH (Count, YY_CAST (yy_type *, (Array) + yy_each)->~yy_type ()); } while (0)
#else
# define YY_CONSTRUCT(Type, Array, Count) ((void) 0)
# define YY_DESTRUCT(Type, Array, Count) ((void) 0)
#endif
#if defined __GNUC__ && ! defined __cplusplus
# define YY_COPY(To, From, Count) __builtin_memcpy (To, From, (Count) * sizeof *(To))
#else
# define YY_COPY(To, From, Count) YY_FOR_EACH (Count, (To)[yy_each] = (From)[yy_each])
#endif

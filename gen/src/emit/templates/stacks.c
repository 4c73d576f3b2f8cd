/* ---- Growing the stacks ---- */

#define YY_SET_CAPACITY(Entries) \
  (yyps->yy_capacity = YY_CAST (unsigned, Entries), yyps->yy_move_limit = yyps->yy_capacity < 2 ? 0 : yyps->yy_capacity - 2)

/* FIRST gives the array in which a stack starts.  */
#define YY_OPEN_STACKS(First) \
  (yyps->yy_entries = First (yy_first_entries), yyps->yy_values = First (yy_first_values), \
   YY_COPY_LOCATION (yyps->yy_locations, First (yy_first_locations)), YY_OPEN_OWNERS (First), \
   YY_SET_CAPACITY (YYINITDEPTH), yyps->yy_block = YY_NULLPTR)

#define YY_DESTRUCT_STACK(Type, Stack) YY_DESTRUCT (Type, yyps->Stack, yyps->yy_capacity);
#define YY_CLOSE_STACKS() \
  do \
    { \
      if (YY_RARELY (yyps->yy_block)) \
        { \
          YY_EACH_STACK (YY_DESTRUCT_STACK) \
          YY_DEALLOCATE (yyps->yy_block, yyps->yy_capacity); \
        } \
    } \
  while (0)

#ifndef yyoverflow
/* The bytes that one more entry takes in all stacks.  */
# define YY_ADD_SIZE(Type, Stack) + sizeof (Type)
# define YY_ENTRY_BYTES (0 YY_EACH_STACK (YY_ADD_SIZE))

/* The capacity to grow to, or 0 at the limit. It doubles, as traces show. Where each move would touch many new pages
   and a bold guess wastes little, it skips two steps.  */
static YY_INLINE unsigned
yy_next_capacity (yy_index_t yy_capacity, yy_index_t yy_limit)
{
# if YY_WATCHED
  const yy_index_t yy_factor = 2;
# else
  const yy_index_t yy_factor = 800 <= yy_capacity && yy_capacity / 64 < 4096 / YY_ENTRY_BYTES ? 8 : 2;
# endif
  const yy_index_t yy_next = yy_limit / yy_factor < yy_capacity ? yy_limit : yy_factor * yy_capacity;
  if (YY_CAST (unsigned, -1) / 2 < yy_next || YY_CAST (yy_index_t, -1) / YY_ENTRY_BYTES - 1 < yy_next)
    return 0;
  return yy_capacity < yy_next ? YY_CAST (unsigned, yy_next) : 0;
}

/* Copies the stacks to a block, and gives back the one before. The block has room for one entry more than YY_CAPACITY,
   which pays for the alignment.  */
static void *
yy_move_stacks (yy_parser_t *yyps, void *yy_block, unsigned yy_capacity)
{
  void *const yy_old_block = yyps->yy_block;
  yy_index_t yy_offset = 0;
# define YY_MOVE_STACK(Type, Stack) \
  { \
    const yy_index_t yy_first = (yy_offset + sizeof (Type) - 1) / sizeof (Type); \
    Type *const yy_to = YY_CAST (Type *, yy_block) + yy_first; \
    YY_CONSTRUCT (Type, yy_to, yy_capacity); \
    YY_COPY (yy_to, yyps->Stack, yyps->yy_capacity); \
    YY_DESTRUCT (Type, yyps->Stack, yy_old_block ? yyps->yy_capacity : 0); \
    yyps->Stack = yy_to; \
    yy_offset = (yy_first + yy_capacity) * sizeof (Type); \
  }
  YY_EACH_STACK (YY_MOVE_STACK)
  YY_USE (yy_offset);
  yyps->yy_block = yy_block;
  YY_SET_CAPACITY (yy_capacity);
  return yy_old_block;
}
#endif

/* ---- The state of one parse ---- */

%if queue
/* A token that has been read and not yet shifted.  */
typedef struct
{
  int yy_code;
  YYSTYPE yy_value;
%if locations
  YYLTYPE yy_location;
%end
} yy_unread_t;

/* These copy between a yy_unread_t and the variables that the scanner and the actions see.  */
%if locations
#define YY_PUT_ASIDE(Slot) ((Slot).yy_code = yychar, (Slot).yy_value = yylval, (Slot).yy_location = yylloc)
#define YY_BRING_BACK(Slot) (yychar = (Slot).yy_code, yylval = (Slot).yy_value, yylloc = (Slot).yy_location)
%else
#define YY_PUT_ASIDE(Slot) ((Slot).yy_code = yychar, (Slot).yy_value = yylval)
#define YY_BRING_BACK(Slot) (yychar = (Slot).yy_code, yylval = (Slot).yy_value)
%end

/* The tokens behind yychar, from 0.  */
#define YY_QUEUED(Index) (yyps->yy_queue[(yyps->yy_queue_head + (Index)) % {{queue_size}}u])

/* Makes the first of them the current token.  */
#define YY_DEQUEUE() \
  (YY_BRING_BACK (YY_QUEUED (0)), yyps->yy_queue_head++, yyps->yy_queue_length--, \
   bogen_machine_dequeue (&yyps->yy_machine))

%end
%if push
typedef struct yypstate yy_parser_t;
struct yypstate
%else
typedef struct yy_parser_state yy_parser_t;
struct yy_parser_state
%end
{
  /* Parallel stacks. They start in the arrays below, and move to one block as they grow.  */
  YYSTYPE *yy_values;
%if locations
  YYLTYPE *yy_locations;
%end
  bogen_entry *yy_entries;
  uint32_t yy_capacity;
  void *yy_block; /* from YYMALLOC, or null */

%if push
  /* What yypush_parse keeps between calls.  */
  int yy_begun;
  int yyerrstatus;
%if pure
  int yynerrs;
%end
  yy_step_t yy_step;

%end
%if queue
  yy_unread_t yy_current; /* yychar and its value, while the scanner reads further */
  yy_unread_t yy_queue[{{queue_size}}];
  unsigned yy_queue_head, yy_queue_length;

%end
#if YY_DRAWS_TREE
  bogen_tree *yy_tree;
#endif
  bogen_machine yy_machine;
%if workspace
  uint64_t yy_workspace[BOGEN_WORKSPACE_WORDS];
%end
  bogen_entry yy_first_entries[YYINITDEPTH];
  YYSTYPE yy_first_values[YYINITDEPTH];
%if locations
  YYLTYPE yy_first_locations[YYINITDEPTH];
%end
};
%if !pure

/* The first unread token, and the number of syntax errors so far.  */
int yychar;
YYSTYPE yylval;
%if locations
YYLTYPE yylloc YY_FIRST_LOCATION;
%end
int yynerrs;
%end

static inline void
yy_open_stacks (yy_parser_t *yyps)
{
  yyps->yy_values = yyps->yy_first_values;
%if locations
  yyps->yy_locations = yyps->yy_first_locations;
%end
  yyps->yy_entries = yyps->yy_first_entries;
  yyps->yy_capacity = YYINITDEPTH;
  yyps->yy_block = YY_NULLPTR;
}

static inline bogen_step
yy_open_parse (yy_parser_t *yyps)
{
%if queue
  yyps->yy_queue_head = yyps->yy_queue_length = 0;
%end
#if YY_DRAWS_TREE
  yyps->yy_tree = YY_NULLPTR;
#endif
  return bogen_machine_start (&yyps->yy_machine, &yy_tables, YY_REPORT, yyps->yy_entries, yyps->yy_capacity,
%if workspace
                              yyps->yy_workspace, BOGEN_WORKSPACE_WORDS);
%else
                              YY_NULLPTR, 0);
%end
}

/* Whatever allocates or frees is a macro, since YYMALLOC and YYFREE may name a %parse-param.  */
%if workspace
#define YY_SUPPLY(OnFailure) \
  do \
    { \
      void *yy_memory = YYMALLOC (bogen_machine_request (&yyps->yy_machine)); \
      if (!yy_memory) \
        OnFailure; \
      yy_memory = bogen_machine_supply (&yyps->yy_machine, yy_memory); \
      if (yy_memory) \
        YYFREE (yy_memory); \
    } \
  while (0)

%end
#define YY_CLOSE_PARSE() \
  do \
    { \
%if workspace
      void *yy_spent; \
      while ((yy_spent = bogen_machine_release (&yyps->yy_machine)) != YY_NULLPTR) \
        YYFREE (yy_spent); \
%end
      YY_TREE_FREE (); \
    } \
  while (0)

#ifndef yyoverflow
/* The stacks move as bytes, which some C++ classes cannot bear.  */
# ifndef __cplusplus
#  define YY_STACKS_MOVE 1
# elif defined {{YY}}STYPE_IS_TRIVIAL && {{YY}}STYPE_IS_TRIVIAL
%if locations
#  define YY_STACKS_MOVE __is_trivially_copyable (YYLTYPE)
# else
#  define YY_STACKS_MOVE (__is_trivially_copyable (YYSTYPE) && __is_trivially_copyable (YYLTYPE))
%else
#  define YY_STACKS_MOVE 1
# else
#  define YY_STACKS_MOVE __is_trivially_copyable (YYSTYPE)
%end
# endif

/* The bytes that one more entry takes in all stacks.  */
%if locations
# define YY_ENTRY_BYTES (sizeof (YYSTYPE) + sizeof (YYLTYPE) + sizeof (bogen_entry))
%else
# define YY_ENTRY_BYTES (sizeof (YYSTYPE) + sizeof (bogen_entry))
%end

/* The capacity to grow to, or 0 at the limit.  */
static uint32_t
yy_next_capacity (uint32_t yy_capacity, uint64_t yy_limit)
{
  uint64_t yy_next = 2 * YY_CAST (uint64_t, yy_capacity);
  if (yy_limit < yy_next)
    yy_next = yy_limit;
  if (0x7fffffff < yy_next || SIZE_MAX / YY_ENTRY_BYTES - 1 < yy_next)
    return 0;
  return YY_STACKS_MOVE && yy_capacity < yy_next ? YY_CAST (uint32_t, yy_next) : 0;
}

/* Copies a full stack to the first aligned place from *YY_OFFSET on in a block, and reserves room there.  */
static void *
yy_place_stack (void *yy_block, size_t *yy_offset, const void *yy_stack, size_t yy_size, size_t yy_used, size_t yy_room)
{
  size_t yy_first = (*yy_offset + yy_size - 1) / yy_size;
  char *yy_to = YY_CAST (char *, yy_block) + yy_first * yy_size;
# ifdef __GNUC__
  __builtin_memcpy (yy_to, yy_stack, yy_used * yy_size);
# else
  size_t yy_byte;
  for (yy_byte = 0; yy_byte < yy_used * yy_size; yy_byte++)
    yy_to[yy_byte] = YY_CAST (const char *, yy_stack)[yy_byte];
# endif
  *yy_offset = (yy_first + yy_room) * yy_size;
  return yy_to;
}

/* The block has room for one entry more than YY_CAPACITY, which pays for the alignment.  */
static void
yy_move_stacks (yy_parser_t *yyps, void *yy_block, uint32_t yy_capacity)
{
  size_t yy_offset = 0;
# define YY_MOVE(Type, Stack) \
  (Stack) = YY_CAST (Type *, yy_place_stack (yy_block, &yy_offset, Stack, sizeof (Type), yyps->yy_capacity, yy_capacity))
  YY_MOVE (YYSTYPE, yyps->yy_values);
%if locations
  YY_MOVE (YYLTYPE, yyps->yy_locations);
%end
  YY_MOVE (bogen_entry, yyps->yy_entries);
  yyps->yy_capacity = yy_capacity;
}
#endif
%if destructors

/* Runs the %destructor of a symbol whose value is thrown away.  */
static void
yy_destroy (yysymbol_kind_t yykind, YYSTYPE *yyvaluep{{location_parameter}}{{more_parameters}})
{
  YY_USE (yyvaluep);
%insert unused_location_and_parameters
  switch (YY_CAST (int, yykind))
    {
%insert destructor_cases
    default:
      break;
    }
}
%end

/* The symbol of a stack entry. A row of BOGEN_ROW_ON_STACK serves for those under the top.  */
#define YY_SYMBOL_AT(Row, Depth) YY_CAST (yysymbol_kind_t, bogen_machine_symbol (&yyps->yy_machine, Row, Depth))

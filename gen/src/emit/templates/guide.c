/* ---- Where in the grammar's rules an error stands ----

   An item's *begin* is the depth at which the first symbol of its rule lies, or would lie. A %message is a *hint*.  */

#define YY_SYMBOL_COUNT (YYNTOKENS + YYNNTS)
#define YY_IS_NULLABLE(Symbol) (yy_data_traits[Symbol] & 1)
#define YY_IS_BLANK(Symbol) (yy_data_traits[Symbol] & 2)
#define YY_FOR_EACH_BEGINNING(At, Symbol) \
  for (At = yy_data_beginnings_starts[(Symbol) - YYNTOKENS]; At < yy_data_beginnings_starts[(Symbol) - YYNTOKENS + 1]; At++)

#define YY_AWAITED 1u /* a mark on a symbol: it may begin at the bad token ...  */
#define YY_OWN 2u     /* ... and not only inside a described one */
#define YY_MARK(Marks, Mark) ((Marks) = YY_CAST (unsigned char, (Marks) | (Mark)))

typedef struct
{
  unsigned yy_hint;     /* the number of the one that applies, or 0 */
  yy_index_t yy_opener; /* the depth of the token that began the innermost unfinished construct, or 0 */
  unsigned char yy_marks[YY_SYMBOL_COUNT];
} yy_finding_t;

/* With repair, later errors look only at the top of the stack, so that a parse stays linear.  */
#define YY_REACH ({{repair}} && 100 <= yynerrs ? 256u : YY_CAST (unsigned, -1))

%if context
#define YY_NAMES_CONTEXT 1
#define YY_OPENER_OF(Item) yy_data_openers[Item]
%else
#define YY_NAMES_CONTEXT 0
#define YY_OPENER_OF(Item) 0u
%end

%if repair && peeks
/* A repair may be for a further token, which has changed places with the current one. Those before it count as entries
   of the stack.  */
#define YY_TOKENS_BEFORE_BAD (YY_BAD_TOKEN_IS_FURTHER () ? yyps->yy_repair.yy_bad : 0)
#define YY_BEFORE_BAD(Index) YY_UNREAD ((Index) ? YY_CAST (unsigned, Index) : yyps->yy_repair.yy_bad)
#define YY_SYMBOL_BEFORE_BAD(Index) YYTRANSLATE (YY_BEFORE_BAD (Index).yy_code)
#define YY_LOCATION_BEFORE_BAD(Index) (&YY_BEFORE_BAD (Index).yy_location)
%else
#define YY_TOKENS_BEFORE_BAD 0
#define YY_SYMBOL_BEFORE_BAD(Index) {{SYMBOL}}YYEMPTY
#define YY_LOCATION_BEFORE_BAD(Index) YY_NULLPTR
%end

%if library
static int
yy_survey (yy_parser_t *yyps, yy_step_t yy_step, unsigned yy_token, yy_index_t yy_solid, unsigned yy_reach,
           yy_finding_t *yy_finding{{library_parameters}})
{
  const unsigned yy_distance = YY_TOKENS_BEFORE_BAD;
  uint32_t yy_found[2] = { 0, 0 };
  if (yy_distance)
    yy_token = YY_CAST (unsigned, YY_SYMBOL_BEFORE_BAD (0));
  while (bogen_machine_survey (yyps->yy_machine, YY_ROW (yy_step), YY_DEPTH (yy_step), yy_token, yy_distance,
                               YY_CAST (uint32_t, yy_solid), yy_reach, yy_finding->yy_marks, yy_found)
         == BOGEN_ANSWER_NEED_MEMORY)
    if (!YY_SUPPLY ())
      return 0;
  YY_TRUST (yy_finding->yy_marks, sizeof yy_finding->yy_marks);
  yy_finding->yy_hint = yy_found[0];
  yy_finding->yy_opener = yy_found[1];
  return 1;
}
%else
#define YY_LONGEST_RULE {{longest_rule}}u
#define YY_SET_ADD(Set, Member) ((Set)[(Member) / 8] = YY_CAST (unsigned char, (Set)[(Member) / 8] | 1u << (Member) % 8))

/* A walk down the stack, which makes every reduction that needs no further token.  */
typedef struct
{
  yy_finding_t yy_found;
  yy_index_t yy_hint_begin;
  yy_index_t yy_top;
  yy_index_t yy_lowest; /* the least begin of a rule that has been completed */
  yy_index_t yy_whole;  /* unless 0, this is the second walk, and that was yy_lowest in the first */
  unsigned yy_token;
  /* A ring, by begin: the nonterminals that have been completed there.  */
  unsigned char yy_completed[YY_LONGEST_RULE][(YYNNTS + 7) / 8];
} yy_walk_t;

static void
yy_clear (void *yy_bytes, yy_index_t yy_count)
{
  while (yy_count--)
    YY_CAST (unsigned char *, yy_bytes)[yy_count] = 0;
}

/* The hint of the rule that begins last wins.  */
static void
yy_weigh_hints (yy_walk_t *yy_walk, yy_index_t yy_list, yy_index_t yy_begin)
{
%if hints
  yy_index_t yy_at;
  for (yy_at = yy_data_hints_starts[yy_list]; yy_at < yy_data_hints_starts[yy_list + 1]; yy_at += 2)
    if ((yy_data_hints[yy_at] == {{SYMBOL}}YYerror || yy_data_hints[yy_at] == yy_walk->yy_token)
        && (yy_walk->yy_hint_begin < yy_begin
            || (yy_walk->yy_hint_begin == yy_begin && yy_data_hints[yy_at + 1] < yy_walk->yy_found.yy_hint)))
      {
        yy_walk->yy_hint_begin = yy_begin;
        yy_walk->yy_found.yy_hint = yy_data_hints[yy_at + 1];
      }
%else
  YY_USE (yy_walk->yy_token + yy_list + yy_begin);
%end
}

/* Goes along a rule for as far as no token is needed, and says whether that is to its end.  */
static int
yy_visit_item (yy_walk_t *yy_walk, yy_index_t yy_item, yy_index_t yy_begin)
{
  for (;; yy_item++)
    {
      const unsigned yy_next = yy_data_item_next[yy_item];
      yy_weigh_hints (yy_walk, yy_item, yy_begin);
      if (YY_SYMBOL_COUNT <= yy_next)
        return 1;
      YY_MARK (yy_walk->yy_found.yy_marks[yy_next], yy_begin <= yy_walk->yy_top ? YY_AWAITED | YY_OWN : YY_AWAITED);
      if (!YY_IS_NULLABLE (yy_next))
        return 0;
    }
}

/* The second walk goes outwards from all items, as if the input had given what they lack.  */
static void
yy_visit_kernel (yy_walk_t *yy_walk, unsigned yy_state, yy_index_t yy_depth)
{
  yy_index_t yy_at;
  for (yy_at = yy_data_kernels_starts[yy_state]; yy_at < yy_data_kernels_starts[yy_state + 1]; yy_at++)
    {
      const yy_index_t yy_item = yy_data_kernels[yy_at];
      yy_index_t yy_end = yy_item, yy_begin, yy_opener;
      unsigned yy_rule;
      while (yy_data_item_next[yy_end] < YY_SYMBOL_COUNT)
        yy_end++;
      yy_rule = yy_data_item_next[yy_end] - YY_CAST (unsigned, YY_SYMBOL_COUNT);
      yy_begin = yy_depth + 1 + (yy_end - yy_item) - yy_data_rule_length[yy_rule];
      yy_opener = YY_OPENER_OF (yy_item) ? yy_begin + YY_OPENER_OF (yy_item) - 1 : 0;
      if (yy_walk->yy_found.yy_opener < yy_opener && yy_opener < yy_walk->yy_whole)
        yy_walk->yy_found.yy_opener = yy_opener;
      if ((yy_walk->yy_whole || yy_visit_item (yy_walk, yy_item, yy_begin)) && yy_rule)
        {
          const unsigned yy_left = yy_data_rule_lhs[yy_rule] - YY_CAST (unsigned, YYNTOKENS);
          YY_SET_ADD (yy_walk->yy_completed[yy_begin % YY_LONGEST_RULE], yy_left);
          yy_walk->yy_lowest = yy_begin < yy_walk->yy_lowest ? yy_begin : yy_walk->yy_lowest;
        }
    }
}

static void
yy_walk_down (yy_parser_t *yyps, yy_walk_t *yy_walk, unsigned yy_reach)
{
  yy_index_t yy_depth = yy_walk->yy_top;
  yy_walk->yy_lowest = yy_depth + 1;
  yy_visit_kernel (yy_walk, YY_STATE_OF (YY_HOME_AT (yy_depth)), yy_depth);
  for (; yy_walk->yy_lowest <= yy_depth && yy_walk->yy_found.yy_opener < yy_depth && yy_reach--; yy_depth--)
    {
      unsigned char *const yy_completed = yy_walk->yy_completed[yy_depth % YY_LONGEST_RULE];
      unsigned char yy_done[(YYNNTS + 7) / 8] = { 0 };
      unsigned yy_at;
      /* Each may complete another, so the search then starts over. The first nonterminal is $accept.  */
      for (yy_at = 1; yy_at < YYNNTS; yy_at++)
        if (YY_SET_HAS (yy_completed, yy_at) && !(YY_SET_HAS (yy_done, yy_at)))
          {
            const unsigned yy_symbol = YYNTOKENS + yy_at;
            const unsigned yy_action = yy_find_listed (yy_data_state_gotos[YY_STATE_OF (YY_HOME_AT (yy_depth - 1))], yy_symbol, YY_ENTER);
            YY_SET_ADD (yy_done, yy_at);
            yy_visit_kernel (yy_walk, YY_TARGET_OF (yy_action, yy_symbol), yy_depth);
            yy_at = 0;
          }
      yy_clear (yy_completed, sizeof yy_done);
    }
}

static int
yy_survey (yy_parser_t *yyps, yy_step_t yy_step, unsigned yy_token, yy_index_t yy_solid, unsigned yy_reach,
           yy_finding_t *yy_finding)
{
  yy_walk_t yy_walk;
  unsigned char yy_done[(YYNNTS + 7) / 8] = { 0 };
  yy_index_t yy_top = yy_step.yy_depth, yy_at;
  unsigned yy_symbol;
  /* Entries that hold no token were pushed before the bad one was read, so they are taken back.  */
  for (; yy_top; yy_top--)
    {
      yy_symbol = YY_CAST (unsigned, YY_SYMBOL_AT (yy_step, yy_top));
      if (!YY_IS_BLANK (yy_symbol) && !(YY_IS_NULLABLE (yy_symbol) && yy_solid < yy_top))
        break;
    }
  yy_clear (&yy_walk, sizeof yy_walk);
  yy_walk.yy_top = yy_top;
  yy_walk.yy_token = yy_token;
  if (yy_top)
    yy_weigh_hints (&yy_walk, sizeof yy_data_item_next / sizeof *yy_data_item_next + YY_CAST (unsigned, YY_SYMBOL_AT (yy_step, yy_top)), yy_top);
  yy_walk_down (yyps, &yy_walk, yy_reach);
  for (yy_symbol = 1; yy_symbol < YYNNTS; yy_symbol++)
    if (yy_walk.yy_found.yy_marks[YYNTOKENS + yy_symbol] && !(YY_SET_HAS (yy_done, yy_symbol)))
      {
        YY_SET_ADD (yy_done, yy_symbol);
        YY_FOR_EACH_BEGINNING (yy_at, YYNTOKENS + yy_symbol)
          yy_visit_item (&yy_walk, yy_data_beginnings[yy_at], yy_top + 1);
        yy_symbol = 0;
      }
  *yy_finding = yy_walk.yy_found;
  if (YY_NAMES_CONTEXT)
    {
      yy_at = yy_walk.yy_lowest;
      yy_clear (&yy_walk, sizeof yy_walk);
      yy_walk.yy_top = yy_top;
      yy_walk.yy_whole = yy_at;
      yy_walk_down (yyps, &yy_walk, yy_reach);
      yy_finding->yy_opener = yy_walk.yy_found.yy_opener;
    }
  return 1;
}
%end

/* The text of a hint, or null for 0.  */
YY_ATTRIBUTE_UNUSED static const char *
yy_hint_text (unsigned yy_hint)
{
  switch (yy_hint)
    {
%insert hint_cases
    default: return YY_NULLPTR;
    }
}

/* Finds what the grammar's own words say of an error, in yyparse.  */
#define YY_CONSULT_GUIDE(Context) \
  do \
    { \
      yy_index_t yy_opener; \
      const yysymbol_kind_t yy_bad = (Context).yytoken == {{SYMBOL}}YYEMPTY ? {{SYMBOL}}YYUNDEF : (Context).yytoken; \
      if (!yy_survey (yyps, yy_step, YY_CAST (unsigned, yy_bad), YY_SOLID_DEPTH, YY_REACH, \
                      &(Context).yy_finding{{library_arguments}})) \
        YYNOMEM; \
      yy_opener = (Context).yy_finding.yy_opener; \
      (Context).yy_hint = yy_hint_text ((Context).yy_finding.yy_hint); \
      (Context).yy_opener = !yy_opener ? {{SYMBOL}}YYEMPTY \
                            : yy_opener <= yy_step.yy_depth ? YY_SYMBOL_AT (yy_step, yy_opener) \
                            : YY_SYMBOL_BEFORE_BAD (yy_opener - yy_step.yy_depth - 1); \
      YY_COPY_LOCATION ((Context).yy_opener_location, \
                        !yy_opener ? YY_NULLPTR \
                        : yy_opener <= yy_step.yy_depth ? &yyps->yy_locations[yy_opener] \
                        : YY_LOCATION_BEFORE_BAD (yy_opener - yy_step.yy_depth - 1)); \
    } \
  while (0)

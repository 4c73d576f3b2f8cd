/* ---- The library's mender, which finds the edits of each repair ----

   It returns whenever it needs a token or memory. Between its calls a shallow parse holds no block from YYMALLOC, so
   yyerror and the actions may throw or longjmp.  */

/* A bit for each token that a repair may insert, and each token's code.  */
%insert insertable_tokens

%if library
#define YY_MENDER_STACK(Step) yyps->yy_machine, YY_ROW (Step), YY_DEPTH (Step)
#define YY_MENDER_ENTRY_BYTES 0
%else
#define YY_MENDER_STACK(Step) yyps->yy_entries, 0, YY_CAST (uint32_t, (Step).yy_depth)
#define YY_MENDER_ENTRY_BYTES sizeof (yy_entry_t)
#define YY_SUPPLY() 0
%end

/* Makes the mender at the first error, and says whether there was memory for that.  */
static int
yy_open_mender (yy_repair_t *yy_repair{{more_parameters}})
{
  void *yy_room = yy_repair->yy_mender_room;
%insert unused_parameters
  if (sizeof yy_repair->yy_mender_room < bogen_mender_size () && (yy_room = YYMALLOC (bogen_mender_size ())) == YY_NULLPTR)
    return 0;
  yy_repair->yy_mender = YY_CAST (bogen_mender *, yy_room);
  bogen_mender_open (yy_repair->yy_mender, &yy_tables, YY_REPORT, YY_MENDER_ENTRY_BYTES, yy_insertable, yy_repair->yy_history);
  return 1;
}

/* Frees the blocks that the mender can spare, or all of them.  */
#define YY_RELEASE_MENDER(IsOver) \
  do \
    { \
      void *yy_spent; \
      while ((yy_spent = bogen_mender_release (yyps->yy_repair.yy_mender, IsOver)) != YY_NULLPTR) \
        { \
          YYFREE (yy_spent); \
        } \
    } \
  while (0)

#define YY_RESUME YY_CAST (unsigned, -1)

/* Whether a token is surely bad; or for YY_RESUME, whether the repair has been found. It may also be YYENOMEM.  */
static int
yy_ask_mender (yy_parser_t *yyps, yy_step_t yy_step, unsigned yy_token{{more_parameters}})
{
  bogen_mender *const yy_mender = yyps->yy_repair.yy_mender;
  uint32_t yy_said;
%insert unused_parameters
  while ((yy_said = yy_token == YY_RESUME ? bogen_mender_resume (yy_mender, YY_MENDER_STACK (yy_step))
                    : bogen_mender_refuses (yy_mender, YY_MENDER_STACK (yy_step), yy_token)) == BOGEN_ANSWER_NEED_MEMORY)
    {
      const yy_index_t yy_bytes = bogen_mender_request (yy_mender);
      void *yy_block = yy_bytes ? YYMALLOC (yy_bytes) : YY_NULLPTR;
      if (yy_bytes ? !yy_block : !YY_SUPPLY ())
        return YYENOMEM;
      if (yy_block && (yy_block = bogen_mender_supply (yy_mender, yy_block)) != YY_NULLPTR)
        {
          YYFREE (yy_block);
        }
    }
  if (yy_step.yy_depth <= BOGEN_DEEP_STACK)
    YY_RELEASE_MENDER (0);
  return YY_CAST (int, yy_said);
}

/* Once there is a mender, it sees each token that comes to a deep stack, and the stack after each `error`. So it can
   remember where reductions lead, and a bad token need not be tried all the way down a right-recursive list.  */
#define YY_MENDER_WATCHES() (YY_RARELY (BOGEN_DEEP_STACK < yy_step.yy_depth) && yyps->yy_repair.yy_mender)
#define YY_SHOW_ERROR_TO_MENDER() \
  do \
    { \
      if (yyps->yy_repair.yy_mender && yy_ask_mender (yyps, yy_step, BOGEN_NO_TOKEN{{more_arguments}}) == YYENOMEM) \
        YYNOMEM; \
    } \
  while (0)

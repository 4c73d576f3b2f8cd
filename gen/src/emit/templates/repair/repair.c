/* ---- Repair: the mender finds edits, and they are made here ----

   At an error, yyparse calls yy_find_repair until that has enough tokens, reports the error, and calls yy_make_edits.
   Before each call it puts the current token aside, and afterwards it brings it back.  */

%include repair/mender.c

/* Runs the %insert of a token. No code sees the value of one that has none.  */
static void
yy_make_value (yysymbol_kind_t yykind, YYSTYPE *yyvaluep{{location_parameter}}{{more_parameters}})
{
  static YYSTYPE yy_blank;
  *yyvaluep = yy_blank;
%insert unused_location_and_parameters
  switch (YY_CAST (int, yykind))
    {
%insert inserter_cases
    default:
      break;
    }
}

%if peeks
/* The machine forgets the queued tokens. A further one that is bad is then an error before it has decided anything.  */
#define YY_WATCH() (yyps->yy_queue.yy_told = 0, bogen_machine_watch (yyps->yy_machine))
#define YY_DISTANCE_OF_BAD_TOKEN() bogen_machine_bad_token (yyps->yy_machine)
%else
#define YY_WATCH() ((void) 0)
#define YY_DISTANCE_OF_BAD_TOKEN() 0u
%end

#define YY_OPEN_REPAIR() \
  (yyps->yy_repair.yy_mender = YY_NULLPTR, yyps->yy_repair.yy_edits = yyps->yy_repair.yy_first_edits, \
   yyps->yy_repair.yy_shift_count = 0, yyps->yy_repair.yy_given = 0, yyps->yy_repair.yy_edit_count = 0, YY_WATCH ())
#define YY_DROP_EDITS() \
  do \
    { \
      if (yyps->yy_repair.yy_edits != yyps->yy_repair.yy_first_edits) \
        { \
          YY_DESTRUCT (yyedit_t, yyps->yy_repair.yy_edits, YY_CAST (yy_index_t, yyps->yy_repair.yy_edit_count)); \
          YYFREE (yyps->yy_repair.yy_edits); \
        } \
      yyps->yy_repair.yy_edits = yyps->yy_repair.yy_first_edits; \
      yyps->yy_repair.yy_edit_count = 0; \
    } \
  while (0)
#define YY_CLOSE_REPAIR() \
  do \
    { \
      void *const yy_closing = yyps->yy_repair.yy_mender; \
      if (yy_closing) \
        { \
          YY_DROP_EDITS (); \
          YY_RELEASE_MENDER (1); \
          if (yy_closing != yyps->yy_repair.yy_mender_room) \
            { \
              YYFREE (yy_closing); \
            } \
        } \
    } \
  while (0)
#define YY_REMEMBER_SHIFT(Token) \
  (yyps->yy_repair.yy_history[yyps->yy_repair.yy_shift_count++ % BOGEN_REPAIR_HISTORY] = YY_CAST (uint16_t, Token))
#define YY_BAD_TOKEN_IS_FURTHER() (YY_HAS_EDITS (yyps) && yyps->yy_repair.yy_bad)
#define YY_HAS_EDITS(Parser) ((Parser)->yy_repair.yy_edit_count != 0)

#define YY_UNREAD_SYMBOL(Index) YYTRANSLATE (YY_UNREAD (Index).yy_code)

/* Exchanges the current token for the bad one, or back.  */
static void
yy_turn_to_bad_token (yy_parser_t *yyps)
{
  const yy_unread_t yy_bad = YY_UNREAD (yyps->yy_repair.yy_bad);
  YY_UNREAD (yyps->yy_repair.yy_bad) = yyps->yy_queue.yy_current;
  yyps->yy_queue.yy_current = yy_bad;
}

/* Lists the mender's edits for the report, and says whether there was memory for them. Once a repair has been
   reported, nothing may fail.  */
static int
yy_list_edits (yy_parser_t *yyps, yy_index_t yy_depth{{more_parameters}})
{
  yy_repair_t *const yy_repair = &yyps->yy_repair;
  const unsigned yy_count = bogen_mender_edit_count (yy_repair->yy_mender);
  const bogen_edit *yy_found = bogen_mender_edits (yy_repair->yy_mender);
  unsigned yy_at, yy_insertions = 0;
  YY_USE (yy_depth);
  YY_TRUST (yy_found, yy_count * sizeof *yy_found);
  for (yy_at = 0; yy_at < yy_count; yy_at++)
    yy_insertions += yy_found[yy_at].bogen_kind == BOGEN_EDIT_INSERT;
  if (!yy_make_room (&yyps->yy_queue, yy_insertions + 1{{more_arguments}}))
    return 0;
  if (YY_FIRST_EDITS < yy_count)
    {
      const yy_index_t yy_bytes = yy_count * sizeof (yyedit_t);
      yyedit_t *const yy_edits = yy_bytes / sizeof (yyedit_t) == yy_count ? YY_CAST (yyedit_t *, YYMALLOC (yy_bytes)) : YY_NULLPTR;
      if (!yy_edits)
        return 0;
      YY_CONSTRUCT (yyedit_t, yy_edits, yy_count);
      yy_repair->yy_edits = yy_edits;
    }
  for (yy_at = 0; yy_at < yy_count; yy_at++, yy_found++)
    {
      const unsigned yy_index = yy_found->bogen_index;
      yyedit_t *const yy_edit = &yy_repair->yy_edits[yy_at];
      yy_edit->yykind = YY_CAST (yyedit_kind_t, yy_found->bogen_kind);
      yy_edit->yyold = YY_UNREAD_SYMBOL (yy_index);
      yy_edit->yynew = yy_edit->yykind == YYEDIT_DELETE ? {{SYMBOL}}YYEMPTY : YY_CAST (yysymbol_kind_t, yy_found->bogen_symbol);
      yy_edit->yy_place = yy_index;
      /* An insertion gets the location before its gap, which YY_LOCATE_GAPS narrows.  */
      YY_COPY_LOCATION (yy_edit->yylocation, yy_edit->yykind != YYEDIT_INSERT ? YY_UNREAD (yy_index).yy_location
                                             : yy_index ? YY_UNREAD (yy_index - 1).yy_location
                                             : yyps->yy_locations[yy_depth]);
    }
  yy_repair->yy_edit_count = YY_CAST (int, yy_count);
  return 1;
}

/* The gap of an insertion is where an empty rule would be. This is a macro, since YYLLOC_DEFAULT may name any variable
   of yyparse.  */
%if locations
#define YY_LOCATE_GAPS() \
  do \
    { \
      yyedit_t *yy_edit = yyps->yy_repair.yy_edits; \
      int yy_left = yyps->yy_repair.yy_edit_count; \
      for (yylen = 0; yy_left--; yy_edit++) \
        if (yy_edit->yykind == YYEDIT_INSERT) \
          { \
            yyerror_range[0] = yyerror_range[1] = yyerror_range[2] = yy_edit->yylocation; \
            YYLLOC_DEFAULT (yy_edit->yylocation, yyerror_range, yylen); \
          } \
    } \
  while (0)
%else
#define YY_LOCATE_GAPS() ((void) 0)
%end

/* What yy_find_repair tells yyparse to do.  */
enum
{
  YY_REPORT_ERROR,   /* with the edits, if there are any; the current token is now the bad one */
  YY_READ_FURTHER,   /* queue one more token, and call again */
  YY_GO_ON_TO_ERROR, /* a further token is bad and has no repair, so the error comes up again there */
  YY_OUT_OF_MEMORY
};

/* Gives the mender the tokens that it wants. YY_STATUS is yyerrstatus.  */
static int
yy_find_repair (yy_parser_t *yyps, yy_step_t yy_step, int yy_status{{more_parameters}})
{
  yy_repair_t *const yy_repair = &yyps->yy_repair;
  const int yy_code = yyps->yy_queue.yy_current.yy_code;
  uint32_t yy_is_wanted = yy_repair->yy_given != 0;
  int yy_is_done = 0;
  if (!yy_is_wanted)
    {
      yy_repair->yy_bad = YY_DISTANCE_OF_BAD_TOKEN ();
      if (yy_code == {{YYEMPTY}})
        return YY_REPORT_ERROR;
      if (!yy_repair->yy_mender && !yy_open_mender (yy_repair{{more_arguments}}))
        return YY_OUT_OF_MEMORY;
      /* Recovery cannot drop the end of the input.  */
      bogen_mender_begin (yy_repair->yy_mender, yy_repair->yy_shift_count, yy_repair->yy_bad,
                          yy_status == 3 && yy_code == 0 ? BOGEN_RECOVERY_IMPOSSIBLE
                          : yy_status ? BOGEN_RECOVERY_UNDER_WAY : BOGEN_RECOVERY_POSSIBLE);
    }
  for (; !yy_is_done; yy_is_wanted = 1)
    {
      for (; yy_is_wanted; yy_repair->yy_given++)
        {
          if (YY_QUEUE_LENGTH < yy_repair->yy_given)
            return YY_READ_FURTHER;
          yy_is_wanted = bogen_mender_give (yy_repair->yy_mender, YY_CAST (uint32_t, YY_UNREAD_SYMBOL (yy_repair->yy_given)));
        }
      yy_is_done = yy_ask_mender (yyps, yy_step, YY_RESUME{{more_arguments}});
    }
  yy_repair->yy_given = 0;
  if (yy_is_done == YYENOMEM || !yy_list_edits (yyps, yy_step.yy_depth{{more_arguments}}))
    return YY_OUT_OF_MEMORY;
  if (yy_repair->yy_bad && !YY_HAS_EDITS (yyps))
    return YY_GO_ON_TO_ERROR;
  yy_turn_to_bad_token (yyps);
  return YY_REPORT_ERROR;
}

/* Makes the edits in the queue, with the current token at its head; afterwards there is no current token. The tokens
   up to the last edit are written anew, from a place further back in the ring, and then moved up to the others.  */
static void
yy_make_edits (yy_parser_t *yyps{{more_parameters}})
{
  yy_queue_t *const yy_queue = &yyps->yy_queue;
  const yyedit_t *yy_edit, *const yy_end = yyps->yy_repair.yy_edits + yyps->yy_repair.yy_edit_count;
  unsigned yy_insertions = 0, yy_from, yy_to = 0;
  yy_turn_to_bad_token (yyps);
  YY_WATCH ();
  for (yy_edit = yyps->yy_repair.yy_edits; yy_edit < yy_end; yy_edit++)
    yy_insertions += yy_edit->yykind == YYEDIT_INSERT;
  yy_queue->yy_head -= yy_insertions + 1;
  YY_QUEUED (yy_insertions) = yy_queue->yy_current;
  for (yy_edit = yyps->yy_repair.yy_edits, yy_from = yy_insertions; yy_edit < yy_end; yy_edit++)
    {
      yy_unread_t *yy_slot;
      for (; yy_from < yy_insertions + yy_edit->yy_place; yy_from++, yy_to++)
        YY_QUEUED (yy_to) = YY_QUEUED (yy_from);
      yy_slot = &YY_QUEUED (yy_from);
      if (yy_edit->yykind == YYEDIT_SWAP)
        {
          yy_queue->yy_current = *yy_slot;
          *yy_slot = YY_QUEUED (yy_from + 1);
          YY_QUEUED (yy_from + 1) = yy_queue->yy_current;
          continue;
        }
      if (yy_edit->yykind != YYEDIT_INSERT)
        {
          YY_DISCARD ("Repair: deleting", yy_edit->yyold, &yy_slot->yy_value, &yy_slot->yy_location);
          yy_from++;
        }
      if (yy_edit->yykind != YYEDIT_DELETE)
        {
          yy_slot = &YY_QUEUED (yy_to++);
          yy_slot->yy_code = YY_CAST (int, yy_token_codes[yy_edit->yynew]);
          YY_COPY_LOCATION (yy_slot->yy_location, yy_edit->yylocation);
          yy_make_value (yy_edit->yynew, YY_CONTENTS (&yy_slot->yy_value, &yy_slot->yy_location));
          YY_SYMBOL_PRINT ("Repair: inserting", yy_edit->yynew, &yy_slot->yy_value, &yy_slot->yy_location);
        }
    }
  while (yy_to)
    YY_QUEUED (--yy_from) = YY_QUEUED (--yy_to);
  yy_queue->yy_head += yy_from;
  yy_queue->yy_length += yy_insertions + 1 - yy_from;
  yy_queue->yy_current.yy_code = {{YYEMPTY}};
  YY_DROP_EDITS ();
}

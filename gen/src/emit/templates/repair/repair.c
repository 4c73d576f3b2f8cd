/* ---- Repair: the library searches for edits, and they are made here ----

   At an error, yyparse calls yy_find_repair until that has enough tokens, reports the error, and calls yy_make_edits.
   Before each call it puts the current token aside, and afterwards it brings it back.  */

/* A bit for each token that a repair may insert, and each token's code.  */
%insert insertable_tokens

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
  (yyps->yy_repair.yy_edits = YY_NULLPTR, yyps->yy_repair.yy_shift_count = 0, yyps->yy_repair.yy_edit_count = 0, YY_WATCH ())
#define YY_CLOSE_REPAIR() \
  do \
    { \
      if (yyps->yy_repair.yy_edits) \
        { \
          YY_DESTRUCT (yyedit_t, yyps->yy_repair.yy_edits, BOGEN_MOST_EDITS); \
          YYFREE (yyps->yy_repair.yy_edits); \
        } \
    } \
  while (0)
#define YY_REMEMBER_SHIFT(Token) \
  (yyps->yy_repair.yy_history[yyps->yy_repair.yy_shift_count++ % BOGEN_REPAIR_HISTORY] = YY_CAST (uint16_t, Token))
#define YY_BAD_TOKEN_IS_FURTHER() (YY_HAS_EDITS (yyps) && yyps->yy_repair.yy_bad)
#define YY_HAS_EDITS(Parser) ((Parser)->yy_repair.yy_edit_count != 0)

#define YY_SEARCH YY_CAST (bogen_repair *, YY_CAST (void *, yyps->yy_repair.yy_edits + BOGEN_MOST_EDITS))
#define YY_UNREAD_SYMBOL(Index) YYTRANSLATE (YY_UNREAD (Index).yy_code)

/* Exchanges the current token for the bad one, or back.  */
static void
yy_turn_to_bad_token (yy_parser_t *yyps)
{
  const yy_unread_t yy_bad = YY_UNREAD (yyps->yy_repair.yy_bad);
  YY_UNREAD (yyps->yy_repair.yy_bad) = yyps->yy_queue.yy_current;
  yyps->yy_queue.yy_current = yy_bad;
}

/* Runs the search on the tokens that have been read, and says whether there was memory for it.  */
static int
yy_search (yy_parser_t *yyps, yy_step_t yy_step{{more_parameters}})
{
  yy_repair_t *const yy_repair = &yyps->yy_repair;
  uint32_t yy_unread[BOGEN_REPAIR_REACH + BOGEN_REPAIR_STRETCH];
  unsigned yy_at, yy_count;
  bogen_repair *yy_room;
  if (!yy_repair->yy_edits)
    {
      yy_repair->yy_edits = YY_CAST (yyedit_t *, YYMALLOC (BOGEN_MOST_EDITS * sizeof (yyedit_t) + bogen_repair_size (&yy_tables)));
      if (!yy_repair->yy_edits)
        return 0;
      YY_CONSTRUCT (yyedit_t, yy_repair->yy_edits, BOGEN_MOST_EDITS);
      bogen_repair_start (YY_SEARCH);
    }
  for (yy_count = 0; yy_count <= YY_QUEUE_LENGTH && yy_count < yy_repair->yy_bad + BOGEN_REPAIR_STRETCH; yy_count++)
    if ((yy_unread[yy_count] = YY_CAST (uint32_t, YY_UNREAD_SYMBOL (yy_count))) == {{SYMBOL}}YYerror)
      break;
  yy_room = YY_SEARCH;
  yy_room->bogen_unread = yy_unread;
  yy_room->bogen_unread_count = yy_count;
  yy_room->bogen_bad = yy_repair->yy_bad;
  yy_room->bogen_history = yy_repair->yy_history;
  yy_room->bogen_shifted = yy_repair->yy_shift_count;
  yy_room->bogen_insertable = yy_insertable;
%if library
  while (bogen_machine_repair (yyps->yy_machine, YY_ROW (yy_step), YY_DEPTH (yy_step), yy_room) == BOGEN_ANSWER_NEED_MEMORY)
    if (!YY_SUPPLY ())
      return 0;
%else
  {
    bogen_direct yy_machine BOGEN_ALIGNED;
    if (bogen_direct_start (&yy_machine, &yy_tables, YY_REPORT, yyps->yy_entries, yyps->yy_capacity).row_and_event >> 35 == 0)
      bogen_direct_repair (&yy_machine, YY_CAST (uint32_t, yy_step.yy_depth), yy_room);
  }
%end
  YY_TRUST (&yy_room->bogen_ledger, sizeof (bogen_ledger));

  /* Once the repair has been reported, nothing may fail.  */
  yy_count = yy_room->bogen_ledger.bogen_edit_count;
  if (!yy_make_room (&yyps->yy_queue, yy_count + 1{{more_arguments}}))
    return 0;
  for (yy_at = 0; yy_at < yy_count; yy_at++)
    {
      const bogen_edit *const yy_found = &yy_room->bogen_ledger.bogen_edits[yy_at];
      const unsigned yy_index = yy_found->bogen_index;
      yyedit_t *const yy_edit = &yy_repair->yy_edits[yy_at];
      yy_edit->yykind = YY_CAST (yyedit_kind_t, yy_found->bogen_kind);
      yy_edit->yyold = YY_CAST (yysymbol_kind_t, yy_unread[yy_index]);
      yy_edit->yynew = yy_edit->yykind == YYEDIT_DELETE ? {{SYMBOL}}YYEMPTY : YY_CAST (yysymbol_kind_t, yy_found->bogen_symbol);
      yy_edit->yy_shares_gap = yy_at && yy_edit->yykind == YYEDIT_INSERT && yy_found[-1].bogen_index == yy_index;
      /* An insertion gets the location before its gap, which YY_LOCATE_GAPS narrows.  */
      YY_COPY_LOCATION (yy_edit->yylocation, yy_edit->yykind != YYEDIT_INSERT ? YY_UNREAD (yy_index).yy_location
                                             : yy_index ? YY_UNREAD (yy_index - 1).yy_location
                                             : yyps->yy_locations[yy_step.yy_depth]);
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

/* Searches for a repair, unless `error` rules have taken over.  */
static int
yy_find_repair (yy_parser_t *yyps, yy_step_t yy_step, int yy_is_recovering{{more_parameters}})
{
  const unsigned yy_bad = yyps->yy_repair.yy_bad = YY_DISTANCE_OF_BAD_TOKEN ();
  if (!yy_is_recovering && yyps->yy_queue.yy_current.yy_code != {{YYEMPTY}} && yy_bad < BOGEN_REPAIR_REACH)
    {
      /* The stretch ends with the input, or where the scanner itself asks for recovery.  */
      const yysymbol_kind_t yy_last = YY_UNREAD_SYMBOL (YY_QUEUE_LENGTH);
      if (yy_last != {{SYMBOL}}YYEOF && yy_last != {{SYMBOL}}YYerror && YY_QUEUE_LENGTH + 1 < yy_bad + BOGEN_REPAIR_STRETCH)
        return YY_READ_FURTHER;
      if (!yy_search (yyps, yy_step{{more_arguments}}))
        return YY_OUT_OF_MEMORY;
    }
  if (yy_bad && !YY_HAS_EDITS (yyps))
    return YY_GO_ON_TO_ERROR;
  yy_turn_to_bad_token (yyps);
  return YY_REPORT_ERROR;
}

/* Makes the edits in the queue, with the current token at its head; afterwards there is no current token. The tokens
   before an edit move, so those behind it keep their places in the ring.  */
static void
yy_make_edits (yy_parser_t *yyps{{more_parameters}})
{
  yy_queue_t *const yy_queue = &yyps->yy_queue;
  unsigned yy_origin, yy_at;
  int yy_done;
  yy_turn_to_bad_token (yyps);
  YY_WATCH ();
  yy_origin = --yy_queue->yy_head;
  yy_queue->yy_length++;
  YY_QUEUED (0) = yy_queue->yy_current;
  for (yy_done = 0; yy_done < yyps->yy_repair.yy_edit_count; yy_done++)
    {
      const yyedit_t *const yy_edit = &yyps->yy_repair.yy_edits[yy_done];
      const unsigned yy_place = yy_origin + YY_SEARCH->bogen_ledger.bogen_edits[yy_done].bogen_index - yy_queue->yy_head;
      yy_unread_t *yy_slot = &YY_QUEUED (yy_place);
      if (yy_edit->yykind == YYEDIT_SWAP)
        {
          const yy_unread_t yy_first = *yy_slot;
          *yy_slot = YY_QUEUED (yy_place + 1);
          YY_QUEUED (yy_place + 1) = yy_first;
          continue;
        }
      if (yy_edit->yykind == YYEDIT_INSERT)
        {
          yy_queue->yy_head--;
          yy_queue->yy_length++;
          for (yy_at = 0; yy_at < yy_place; yy_at++)
            YY_QUEUED (yy_at) = YY_QUEUED (yy_at + 1);
          yy_slot = &YY_QUEUED (yy_place);
        }
      else
        YY_DISCARD ("Repair: deleting", yy_edit->yyold, &yy_slot->yy_value, &yy_slot->yy_location);
      if (yy_edit->yykind == YYEDIT_DELETE)
        {
          for (yy_at = yy_place; yy_at; yy_at--)
            YY_QUEUED (yy_at) = YY_QUEUED (yy_at - 1);
          yy_queue->yy_head++;
          yy_queue->yy_length--;
          continue;
        }
      yy_slot->yy_code = YY_CAST (int, yy_token_codes[yy_edit->yynew]);
      YY_COPY_LOCATION (yy_slot->yy_location, yy_edit->yylocation);
      yy_make_value (yy_edit->yynew, YY_CONTENTS (&yy_slot->yy_value, &yy_slot->yy_location));
      YY_SYMBOL_PRINT ("Repair: inserting", yy_edit->yynew, &yy_slot->yy_value, &yy_slot->yy_location);
    }
  yyps->yy_repair.yy_edit_count = 0;
  yy_queue->yy_current.yy_code = {{YYEMPTY}};
}

/* ---- The parser ----

   It reads a token where the top state needs one, makes a move, and does what the move's event asks for. No function is
   live between yyparse and the scanner or an action, so those may longjmp or parse again.  */

#define YYACCEPT goto yy_accepted
#define YYABORT goto yy_aborted
#define YYERROR goto yy_raised
#define YYNOMEM goto yy_exhausted
#define YYRECOVERING() (yyerrstatus != 0)
#define yyerrok (yyerrstatus = 0)
#define yyclearin (yychar = {{YYEMPTY}})
#define YYBACKUP(Token, Value) \
  do \
    { \
      if (!YY_CAN_BACK_UP) \
        { \
          yyerror ({{error_arguments}}YY_ ("syntax error: cannot back up")); \
          YYERROR; \
        } \
      yychar = (Token); \
      yylval = (Value); \
      goto yy_backed_up; \
    } \
  while (0)

%if counts_empties
#define YY_SOLID_DEPTH YY_LOCAL (yy_solid_depth)
#define YY_NOTE_DEPTH(Is_solid) \
  (YY_SOLID_DEPTH = (Is_solid) || yy_step.yy_depth < YY_SOLID_DEPTH ? yy_step.yy_depth : YY_SOLID_DEPTH)
%else
#define YY_SOLID_DEPTH yy_step.yy_depth
#define YY_NOTE_DEPTH(Is_solid) ((void) 0)
%end

#define YY_WANTS_TOKEN(Step) (yy_token == YY_NO_TOKEN && YY_READS ((Step).yy_row))
#define YY_POP() (YY_TREE_DROP (), yy_step.yy_row = YY_ROW_ON_STACK, yy_step.yy_depth--)
#define YY_DISCARD_TOP(Title) \
  YY_DISCARD_AS (Title, YY_SYMBOL_AT (yy_step, yy_step.yy_depth), \
                 YY_OWNER_AT (YY_SYMBOL_AT (yy_step, yy_step.yy_depth), yy_step.yy_depth), \
                 &yyps->yy_values[yy_step.yy_depth], &yyps->yy_locations[yy_step.yy_depth])
/* Takes back the entry of a reduction whose action did not finish.  */
#define YY_ABANDON_RULE() \
  do \
    { \
      YY_DESTROY_HELD (); \
      yy_reducing ? YY_USE ((YY_POP (), yy_reducing = 0)) : YY_USE (0); \
    } \
  while (0)

#if YY_DRAWS_TREE || YY_DRAWS_GRAPH
# define YY_DRAW(Call) do { if ((yy_drawing = (Call)) != BOGEN_OK) goto yy_drawing_failed; } while (0)
#else
# define YY_DRAW(Call) ((void) 0)
#endif

%if push
/* Each call brings one token. The parser returns when it wants another.  */
#define YY_SCAN() \
  do \
    { \
      if (yy_pushed_is_read++) \
        goto yy_suspend; \
      YYDPRINTF ((stderr, "Reading a token\n")); \
      yychar = yypushed_char; \
      if (yypushed_val) \
        yylval = *yypushed_val; \
      YY_COPY_LOCATION (yylloc, *yypushed_loc); \
    } \
  while (0)
#define YY_START_LOCATION (*yypushed_loc)
#define YY_ERRORS_SO_FAR yyps->yynerrs
#define YY_LOCAL(Name) yyps->Name

int
yypush_parse (yypstate *yyps{{pushed_parameters}}{{more_parameters}})
{
  int yy_pushed_is_read = 0;
%if !pure
  const int yypushed_char = yychar;
  YYSTYPE const yy_pushed_value = yylval;
  YYSTYPE const *yypushed_val = &yy_pushed_value;
%end
%if !pure && locations
  YYLTYPE yy_pushed_location = yylloc;
  YYLTYPE *yypushed_loc = &yy_pushed_location;
%end
%else
#define YY_SCAN() \
  do \
    { \
      YYDPRINTF ((stderr, "Reading a token\n")); \
      yychar = yylex ({{lex_arguments}}); \
    } \
  while (0)
#define YY_START_LOCATION yylloc
#define YY_ERRORS_SO_FAR 0
#define YY_LOCAL(Name) Name

%if several_starts
static int
yy_parse_from (int yy_switch, yy_outcome_t *yy_outcome{{more_parameters}})
%else
int
yyparse ({{parameters}})
%end
{
  yy_parser_t yy_parser, *const yyps = &yy_parser;
%include first_stacks.c
%end
%include pure_token.c
%if pure
  int yynerrs = YY_ERRORS_SO_FAR;
%end
  yy_step_t yy_step;
  yy_move_t yy_move;
  unsigned yy_token = YY_NO_TOKEN; /* the symbol of the lookahead ...  */
  int yy_token_code = {{YYEMPTY}};     /* ... and yychar as the parser last saw it */
  int yyerrstatus = 0;             /* tokens to shift until errors are reported again */
  unsigned yy_reducing = 0;        /* 1 in an action, when the top entry has no value yet */
  unsigned yy_rule;
  yy_index_t yy_shifted;           /* where the value of a shifted token belongs */
  int yyresult;
  YYSTYPE yyval;                   /* $$ */
  YYSTYPE *yy_first;               /* $1, where $$ will go */
  YYSTYPE *yyvsp = YY_NULLPTR;     /* the last symbol before the action */
%if locations
  YYLTYPE yyloc;                   /* @$ */
  YYLTYPE *yylsp;
  YYLTYPE yyerror_range[3];        /* 1 and 2: the first and last things that `error` stands for */
  int yylen;
%end
%if replays
%include replay.c
%else
#define YY_DESTROY_HELD() ((void) 0)
%end
%if glr
  YY_ATTRIBUTE_UNUSED YYSTYPE *const yyvalp = &yyval;
%end
%if glr && locations
  YY_ATTRIBUTE_UNUSED YYLTYPE *const yylocp = &yyloc;
%end
#if YY_DRAWS_TREE || YY_DRAWS_GRAPH
  bogen_status yy_drawing;
#endif
%if foresees
  yy_foreseen_t yy_trail[YY_MOST_FORESEEN + 1], *yy_foreseen = yy_trail;

  yy_foreseen->yy_row = YY_NO_ROW;
%end

%if push
  YY_COPY_LOCATION (yypushed_loc, yypushed_loc ? yypushed_loc : &yylloc);
  yy_step = yyps->yy_step;
  if (yyps->yy_begun)
    {
      yyerrstatus = yyps->yyerrstatus;
      yychar = {{YYEMPTY}};
%if queue
      if (YY_CODE (yy_step) == YY_STEP_UNDECIDED || YY_CODE (yy_step) == YY_STEP_ERROR)
        goto yy_scan_further;
%end
      goto yy_next;
    }
  yyps->yy_begun = 1;
%else
  YY_OPEN_STACKS (YY_LOCAL);
  YY_OPEN_PARSE (yy_step);
%end
%if push || repair
  yynerrs = 0;
%end
  YY_START_AFRESH ();
  YY_NOTE_DEPTH (1);
  yychar = YY_FIRST_CHAR;
  if (YY_RARELY (yy_step.yy_event))
    goto yy_interrupted;
  YYDPRINTF ((stderr, "Starting parse\n"));
#if YY_DRAWS_TREE
  yyps->yy_tree = bogen_tree_new ();
  if (!yyps->yy_tree)
    YYNOMEM;
#endif
%insert initial_action
  YY_COPY_LOCATION (yyps->yy_locations[0], YY_START_LOCATION);
  YY_TRACE (yy_print_new_state (yyps, yy_step));

/* ---- The lookahead ---- */

yy_next:
  if (YY_WANTS_TOKEN (yy_step))
    {
    yy_read:
      if (YY_USUALLY (yychar == {{YYEMPTY}}))
        YY_DEQUEUE_OR (YY_SCAN ());
      /* Negative codes mean the end. This is the test of YYTRANSLATE, so the compiler makes it once.  */
      if (YY_RARELY (YYMAXUTOK < YY_CAST (unsigned, yychar)))
        yychar = yychar < 0 ? 0 : yychar;
      yy_token_code = yychar;
      yy_token = YY_CAST (unsigned, YYTRANSLATE (yy_token_code));
      if (YY_RARELY (yy_token == {{SYMBOL}}YYerror))
        {
          /* The scanner has reported an error itself, and only asks for recovery.  */
%if glr
          goto yy_unreported;
%else
          YY_COPY_LOCATION (yyerror_range[1], yylloc);
          yychar = {{YYUNDEF}};
          goto yy_recover;
%end
        }
      if (yy_token == {{SYMBOL}}YYEOF)
        YYDPRINTF ((stderr, "Now at end of input.\n"));
      if (yy_token != {{SYMBOL}}YYEOF)
        YY_SYMBOL_PRINT ("Next token is", YY_CAST (yysymbol_kind_t, yy_token), &yylval, &yylloc);
%if repair
      if (YY_MENDER_WATCHES ())
        {
          const int yy_is_bad = yy_ask_mender (yyps, yy_step, yy_token{{more_arguments}});
          if (yy_is_bad == YYENOMEM)
            YYNOMEM;
          if (yy_is_bad)
            goto yy_syntax_error;
        }
%end
%if fallbacks

      /* A token that cannot come here becomes its fallback, if that can.  */
      if (YY_RARELY (YY_FALLBACK_CODE (yy_token)))
        {
          const int yy_code = YY_CAST (int, YY_FALLBACK_CODE (yy_token)), yy_fits = YY_ADMITS (yy_step, yy_token);
          const int yy_falls = yy_fits ? 0 : YY_ADMITS (yy_step, YY_CAST (unsigned, YYTRANSLATE (yy_code)));
          if (yy_fits == YYENOMEM || yy_falls == YYENOMEM)
            YYNOMEM;
          if (yy_falls)
            {
              YYDPRINTF ((stderr, "Falling back\n"));
              yychar = yy_code;
              goto yy_read;
            }
        }
%end
%if trials

      /* Lookahead correction: no action runs on account of a token that will not be shifted.  */
      YY_TRACE_TRIAL_START (yy_step, yy_token);
%if foresees
      yy_move = yy_find_move (yy_step.yy_row, yy_token);
      if (YY_EVENT (yy_move) & YY_SHIFTS
          || YY_USUALLY (!yy_try (yyps, &yy_step, &yy_move, yy_token, YY_STEPS_SINGLY ? 0 : 64, yy_foreseen = yy_trail)))
        goto yy_make_move;
%end
      switch (YY_ADMITS (yy_step, yy_token))
        {
        case YYENOMEM:
          YYNOMEM;
        case 0:
          goto yy_syntax_error;
        default:
          break;
        }
%end
    }

/* ---- The move ---- */

%if foresees
  yy_move = yy_step.yy_row == yy_foreseen->yy_row ? yy_foreseen++->yy_move : yy_find_move (yy_step.yy_row, yy_token);
yy_make_move:
%end
  if (YY_STEPS_SINGLY || YY_RARELY (!YY_CAN_MOVE (yy_step)))
    {
    yy_step_singly:
      yy_shifted = yy_step.yy_depth + 1;
      YY_SINGLE_STEP (yy_step, yy_token);
    }
  else
    {
%if !foresees
      yy_move = yy_find_move (yy_step.yy_row, yy_token);
%end
      yy_shifted = yy_step.yy_depth + 1;
      YY_MAKE_MOVE (yy_step, yy_move);
    }

%if library
yy_moved:
%end
  YY_NOTE_DEPTH (YY_HAS_SHIFTED (yy_step));
  if (YY_HAS_SHIFTED (yy_step))
    {
      YY_SYMBOL_PRINT ("Shifting", YY_CAST (yysymbol_kind_t, yy_token), &yylval, &yylloc);
      yyps->yy_values[yy_shifted] = yylval;
      YY_COPY_LOCATION (yyps->yy_locations[yy_shifted], yylloc);
      YY_REMEMBER_SHIFT (yy_token);
      yychar = yy_token_code = {{YYEMPTY}};
      yy_token = YY_NO_TOKEN;
%if peeks
      if (YY_RARELY (YY_TOLD))
        {
          YY_DEQUEUE ();
          yy_token_code = yychar;
        }
%end
      YY_TRACE_TRIAL_END ("shift");
      YY_TRACE (yy_print_new_state (yyps, yy_step));
      YY_DRAW (yy_draw_shift (yyps, yy_step));
      if (YY_RARELY (yyerrstatus))
        yyerrstatus--;
      else if (yy_step.yy_event < YY_EVENT_OF (YY_STEP_ACCEPT) && YY_WANTS_TOKEN (yy_step))
        goto yy_read; /* a short cut for the commonest step */
    }

  if (yy_step.yy_event < YY_EVENT_OF (YY_STEP_RULE))
    {
      if (YY_RARELY (YY_EVENT_OF (YY_STEP_ACCEPT) <= yy_step.yy_event))
        goto yy_interrupted;
      goto yy_next;
    }

/* ---- The action. The move has already replaced the right-hand side with the left. ---- */

  yy_rule = YY_CODE (yy_step) - YY_STEP_RULE;
  yy_first = yyps->yy_values + yy_step.yy_depth;
  yyval = YY_DEFAULT_VALUE (yy_rule, yy_first);
%if locations
  yylen = YY_CAST (int, yy_data_rule_length[yy_rule]);
  yylsp = yyps->yy_locations + yy_step.yy_depth - 1 + yylen;
  YYLLOC_DEFAULT (yyloc, (yylsp - yylen), yylen);
  yyerror_range[1] = yyloc;
%end
  YY_TRACE (yy_print_reduction (yyps, yy_rule, yy_step.yy_depth{{more_arguments}}));
  yy_reducing = 1;
#if YY_DRAWS_TREE
  yy_drawing = yy_draw_reduction (yyps, yy_rule);
#endif
  YY_QUIET_END
  switch (yy_rule)
    {
%insert action_cases
    default:
      break;
    }
  YY_QUIET_BEGIN
  /* If the action has changed yychar, it is looked at again when a state next wants a token.  */
  if (YY_RARELY (yychar != yy_token_code))
    {
      yy_token = YY_NO_TOKEN;
      yy_token_code = yychar;
      YY_RECONSIDER ();
      YY_TRACE_TRIAL_END ("yychar change");
    }
  yy_reducing = 0;
  *yy_first = yyval;
  YY_COPY_LOCATION (yyps->yy_locations[yy_step.yy_depth], yyloc);
  YY_PRINT_AS ("-> $$ =", YY_CAST (yysymbol_kind_t, yy_data_rule_lhs[yy_rule]),
               YY_OWNER_AT (yy_data_rule_lhs[yy_rule], yy_step.yy_depth), &yyval, &yyloc);
  YY_TRACE (yy_print_new_state (yyps, yy_step); yy_token = YY_NO_TOKEN);
#if YY_DRAWS_TREE
  YY_DRAW (yy_drawing);
#endif
  goto yy_next;

/* ---- The rarer events ---- */

yy_interrupted:
  switch (YY_CODE (yy_step))
    {
    case YY_STEP_ACCEPT:
      YY_TREE_DROP (); /* the end of the input is no part of the tree */
      YYACCEPT;

    case YY_STEP_STACK_FULL:
      {
#ifdef yyoverflow
        YYPTRDIFF_T yy_size = YY_CAST (YYPTRDIFF_T, yyps->yy_capacity);
        yyoverflow (YY_ ("memory exhausted"),
                    &yyps->yy_entries, yy_size * YY_CAST (YYPTRDIFF_T, sizeof (yy_entry_t)),
                    &yyps->yy_values, yy_size * YY_CAST (YYPTRDIFF_T, sizeof (YYSTYPE)),
%if locations
                    &yyps->yy_locations, yy_size * YY_CAST (YYPTRDIFF_T, sizeof (YYLTYPE)),
%end
                    &yy_size);
        if (YY_CAST (unsigned, yy_size) <= yyps->yy_capacity)
          YYABORT;
        YY_SET_CAPACITY (yy_size);
#else
        const unsigned yy_old_capacity = yyps->yy_capacity;
        const unsigned yy_capacity = yy_next_capacity (yy_old_capacity, YY_CAST (yy_index_t, YYMAXDEPTH));
        void *yy_block = YY_NULLPTR;
        if (yy_capacity)
          yy_block = YY_ALLOCATE ((YY_CAST (yy_index_t, yy_capacity) + 1) * YY_ENTRY_BYTES, yy_capacity);
        if (!yy_block)
          YYNOMEM;
        yy_block = yy_move_stacks (yyps, yy_block, yy_capacity);
        if (yy_block)
          YY_DEALLOCATE (yy_block, yy_old_capacity);
#endif
      }
      YY_STACK_MOVED ();
      YY_TRUST (yyps->yy_entries, yyps->yy_capacity * sizeof (yy_entry_t));
      YYDPRINTF ((stderr, "Stack size increased to %ld\n", YY_CAST (long, yyps->yy_capacity)));
      goto yy_step_singly;

%if library
    case YY_STEP_REFUSED:
      yyerror ({{error_arguments}}"this libbogenfix cannot run the parser: it does not know the format of its tables");
      yyresult = 2;
      goto yy_finish;

    case YY_STEP_EXHAUSTED:
      YYNOMEM;

    case YY_STEP_NEED_MEMORY:
      if (!YY_SUPPLY ())
        YYNOMEM;
      goto yy_decide;

    case YY_STEP_UNDECIDED:
%if graph_engine
      break;
%end
    yy_decide:
      yy_shifted = yy_step.yy_depth + 1;
      YY_DECIDE (yy_step, yy_token);
      if (YY_CODE (yy_step) != YY_STEP_UNDECIDED)
        goto yy_moved;
      break;

%end
    default:
      goto yy_syntax_error;
    }
%if peeks

  /* The library wants a further token.  */
%if repair
  if (YY_TOLD < YY_QUEUE_LENGTH)
    {
      yy_tell (yyps, YY_QUEUED (YY_TOLD).yy_code);
      goto yy_decide;
    }
%end
  if (YY_RARELY (YY_CAST (yy_index_t, YYMAXDEPTH) <= YY_QUEUE_LENGTH))
    YYNOMEM;
%end
%if queue

/* ---- A further token, for a decision or a repair ---- */

%if repair
yy_read_further:
%end
  if (YY_RARELY (YY_QUEUE_LENGTH == yyps->yy_queue.yy_size) && !yy_make_room (&yyps->yy_queue, 1{{more_arguments}}))
    YYNOMEM;
  /* The scanner finds yylval and yylloc as it left them, since it may count on from there.  */
  YY_PUT_ASIDE (yyps->yy_queue.yy_current);
  if (YY_QUEUE_LENGTH)
    YY_BRING_BACK (YY_QUEUED (YY_QUEUE_LENGTH - 1));
%if push || peeks
yy_scan_further:
%end
  yychar = {{YYEMPTY}};
  YY_SCAN ();
  if (yychar < 0)
    yychar = 0;
  YY_PUT_ASIDE (YY_QUEUED (YY_QUEUE_LENGTH));
  YY_QUEUE_LENGTH++;
  YY_SYMBOL_PRINT ("Further token is", YYTRANSLATE (yychar), &yylval, &yylloc);
%if peeks
  if (YY_CODE (yy_step) == YY_STEP_UNDECIDED && yy_tell (yyps, yychar)
      && YY_QUEUE_LENGTH < yyps->yy_queue.yy_size && YY_QUEUE_LENGTH < YY_CAST (yy_index_t, YYMAXDEPTH))
    goto yy_scan_further;
%end
  YY_BRING_BACK (yyps->yy_queue.yy_current);
  yy_token_code = yychar;
  yy_token = YY_CAST (unsigned, YYTRANSLATE (yy_token_code));
%if peeks
  if (YY_CODE (yy_step) == YY_STEP_UNDECIDED)
    goto yy_decide;
%end
%end

/* ---- Syntax errors ---- */

yy_syntax_error:
  yy_step.yy_event = YY_EVENT_OF (YY_STEP_ERROR);
%if repair
  YY_PUT_ASIDE (yyps->yy_queue.yy_current);
  switch (yy_find_repair (yyps, yy_step, yyerrstatus{{more_arguments}}))
    {
    case YY_READ_FURTHER:
      goto yy_read_further;
    case YY_GO_ON_TO_ERROR:
      goto yy_next;
    case YY_OUT_OF_MEMORY:
      YYNOMEM;
    default:
      YY_BRING_BACK (yyps->yy_queue.yy_current);
      YY_LOCATE_GAPS ();
      /* A repair takes over from a recovery that cannot go on.  */
      if (YY_HAS_EDITS (yyps))
        yyerrstatus = 0;
    }
%end
  if (!yyerrstatus)
    {
%if bare_messages
      YY_COUNT_BEFORE_REPORT ();
      yyerror ({{error_arguments}}YY_ ("syntax error"));
%elif custom_messages
      yypcontext_t yyctx;
      YY_DESCRIBE_ERROR (yyctx);
      YY_COUNT_BEFORE_REPORT ();
      if (yyreport_syntax_error (&yyctx{{more_arguments}}) == 2)
        YYNOMEM;
%else
      yypcontext_t yyctx;
      yy_message_t yy_message;
      char yy_short_text[256], *yy_text = YY_NULLPTR;
      const char *yy_shown = YY_ ("syntax error");
      yy_index_t yy_size;
      YY_DESCRIBE_ERROR (yyctx);
      YY_COUNT_BEFORE_REPORT ();
      yy_size = yy_plan_message (&yyctx, &yy_message{{library_arguments}});
      if (yy_size)
        yy_text = yy_size <= sizeof yy_short_text ? yy_short_text : YY_CAST (char *, YY_ALLOCATE (yy_size, 0));
      if (yy_text)
        {
          yy_write_message (yy_text, &yy_message);
          yy_shown = yy_text;
        }
      yyerror ({{error_arguments}}yy_shown);
      if (!yy_text)
        YYNOMEM;
      if (yy_text != yy_short_text)
        YY_DEALLOCATE (yy_text, 0);
%end
      YY_COUNT_AFTER_REPORT ();
    }
%if repair
  if (YY_HAS_EDITS (yyps))
    {
      YY_PUT_ASIDE (yyps->yy_queue.yy_current);
      yy_make_edits (yyps{{more_arguments}});
      YY_BRING_BACK (yyps->yy_queue.yy_current);
      YY_TRACE_TRIAL_END ("repair");
      yy_step.yy_event = YY_EVENT_OF (YY_STEP_CONTINUE);
      goto yy_read;
    }
%end
%if glr
yy_unreported:
%end
  YY_COPY_LOCATION (yyerror_range[1], yylloc);
  /* Nothing has been shifted since `error`, so this token is of no use.  */
  if (yyerrstatus == 3)
    {
      if (yychar == 0)
        YYABORT;
      if (0 < yychar)
        {
          YY_SWALLOW_LOCATION ();
          YY_DISCARD ("Error: discarding", YYTRANSLATE (yychar), &yylval, &yylloc);
          yychar = {{YYEMPTY}};
        }
%if glr
      /* The stack stays as it is, and the next token gets its chance.  */
      YY_RECONSIDER ();
      yy_step.yy_event = YY_EVENT_OF (YY_STEP_CONTINUE);
      goto yy_read;
%end
    }
  goto yy_recover;

  /* The labels that only the grammar's code may jump to count as used.  */
  YY_USE (yyvsp);
%insert unused_parameters
  if (yy_reducing)
    YYERROR;
  if (yyerrstatus)
    YYNOMEM;
  goto yy_backed_up;

yy_backed_up:
  YY_TRACE_TRIAL_END ("YYBACKUP");
  YY_RECONSIDER ();
  YY_ABANDON_RULE ();
  yy_token = YY_NO_TOKEN;
  yy_token_code = yychar;
  goto yy_step_singly;

yy_raised:
  YY_COUNT_BEFORE_REPORT ();
  YY_ABANDON_RULE ();
  YY_TRACE (yy_print_stack (yyps, yy_step));

/* Pops entries until one can shift `error`, and shifts it.  */
yy_recover:
  yyerrstatus = 3;
  yy_token = YY_NO_TOKEN;
  yy_token_code = yychar;
  YY_RECONSIDER ();
  for (;;)
    {
      YY_SHIFT_ERROR (yy_step);
      if (YY_HAS_SHIFTED (yy_step))
        break;
%if graph_engine
      if (YY_CODE (yy_step) == YY_STEP_NEED_MEMORY)
        {
          if (!YY_SUPPLY ())
            YYNOMEM;
          continue;
        }
%end
      if (yy_step.yy_depth == 0)
        YYABORT;
      YY_COPY_LOCATION (yyerror_range[1], yyps->yy_locations[yy_step.yy_depth]);
      YY_DISCARD_TOP ("Error: popping");
      YY_POP ();
      YY_TRACE (yy_print_stack (yyps, yy_step));
    }
  YY_NOTE_DEPTH (1);
  YY_TRACE_TRIAL_END ("error recovery");
  yyps->yy_values[yy_step.yy_depth] = yylval;
%if locations
  yyerror_range[2] = yylloc;
  yylsp = yyps->yy_locations + yy_step.yy_depth;
  YYLLOC_DEFAULT (*yylsp, yyerror_range, 2);
%end
  YY_SYMBOL_PRINT ("Shifting", {{SYMBOL}}YYerror, &yyps->yy_values[yy_step.yy_depth], yylsp);
  YY_TRACE (yy_print_new_state (yyps, yy_step));
  YY_DRAW (yy_draw_shift (yyps, yy_step));
%if repair
  YY_SHOW_ERROR_TO_MENDER ();
%end
  goto yy_next;

/* ---- The end ---- */

yy_accepted:
#if YY_DRAWS_TREE
  YY_DRAW (bogen_tree_write (yyps->yy_tree, stdout));
#endif
  yyresult = 0;
  goto yy_finish;

yy_aborted:
  yyresult = 1;
  goto yy_finish;

#if YY_DRAWS_TREE || YY_DRAWS_GRAPH
yy_drawing_failed:
  if (yy_drawing == BOGEN_NO_MEMORY)
    YYNOMEM;
  yyerror ({{error_arguments}}"cannot write the drawing to standard output");
  yyresult = 2;
  goto yy_finish;
#endif

yy_exhausted:
  yyerror ({{error_arguments}}YY_ ("memory exhausted"));
  yyresult = 2;

/* Destroys what is left, except the right-hand side of an action that ended the parse: that is the action's.  */
yy_finish:
  YY_ABANDON_RULE ();
#if YY_CLEANS_UP
  if (yychar != {{YYEMPTY}})
    YY_DISCARD ("Cleanup: discarding lookahead", YYTRANSLATE (yychar), &yylval, &yylloc);
%if queue
  for (; YY_QUEUE_LENGTH; yyps->yy_queue.yy_head++, YY_QUEUE_LENGTH--)
    YY_DISCARD ("Cleanup: discarding lookahead", YYTRANSLATE (YY_QUEUED (0).yy_code), &YY_QUEUED (0).yy_value,
                &YY_QUEUED (0).yy_location);
%end
  YY_TRACE (yy_print_stack (yyps, yy_step));
  for (; yy_step.yy_depth; yy_step.yy_row = YY_ROW_ON_STACK, yy_step.yy_depth--)
    YY_DISCARD_TOP ("Cleanup: popping");
#endif
  YY_CONCLUDE ();
  YY_CLOSE_PARSE ();
%if push
  /* Ready for the next input, on the same stacks.  */
  YY_OPEN_PARSE (yyps->yy_step);
  yyps->yy_begun = 0;
  yyps->yynerrs = yynerrs;
  return yyresult;

yy_suspend:
  YYDPRINTF ((stderr, "Return for a new token:\n"));
  yyps->yy_step = yy_step;
  yyps->yyerrstatus = yyerrstatus;
  yyps->yynerrs = yynerrs;
  return YYPUSH_MORE;
%else
  YY_CLOSE_STACKS ();
  return yyresult;
%end
}

%if guided
%include guide.c

%else
typedef char yy_finding_t;
#define YY_CONSULT_GUIDE(Context) \
  ((Context).yy_hint = YY_NULLPTR, (Context).yy_opener = {{SYMBOL}}YYEMPTY, YY_COPY_LOCATION ((Context).yy_opener_location, YY_NULLPTR))

%end
/* ---- Syntax errors ---- */

/* Where a syntax error was found.  */
typedef struct
{
  yy_parser_t *yyps;
  yy_step_t yy_step;
  yysymbol_kind_t yytoken;
  yysymbol_kind_t yy_opener; /* the first token of the innermost unfinished construct */
%if locations
  YYLTYPE *yylloc, *yy_opener_location;
%end
  const char *yy_hint;
  yy_finding_t yy_finding;
} yypcontext_t;

/* Fills one in, in yyparse.  */
#define YY_DESCRIBE_ERROR(Context) \
  do \
    { \
      (Context).yyps = yyps; \
      (Context).yy_step = yy_step; \
      (Context).yytoken = yychar == {{YYEMPTY}} ? {{SYMBOL}}YYEMPTY : YYTRANSLATE (yychar); \
      YY_COPY_LOCATION ((Context).yylloc, &yylloc); \
      YY_CONSULT_GUIDE (Context); \
    } \
  while (0)

YY_ATTRIBUTE_UNUSED static int
yypcontext_expected_tokens (const yypcontext_t *yyctx, yysymbol_kind_t yy_list[], int yy_room{{library_parameters}})
{
  return yy_list_expected (yyctx->yyps, yyctx->yy_step, 1, yy_list, yy_room{{library_arguments}});
}
%if custom_messages

YY_ATTRIBUTE_UNUSED static yysymbol_kind_t
yypcontext_token (const yypcontext_t *yyctx)
{
  return yyctx->yytoken;
}

/* The text of the %message that applies, or null.  */
YY_ATTRIBUTE_UNUSED static const char *
yypcontext_message (const yypcontext_t *yyctx)
{
  return yyctx->yy_hint;
}

/* Under parse.context, the token that began the innermost unfinished construct; else {{SYMBOL}}YYEMPTY.  */
YY_ATTRIBUTE_UNUSED static yysymbol_kind_t
yypcontext_opener (const yypcontext_t *yyctx)
{
  return yyctx->yy_opener;
}
%if locations

/* That token's location, or null.  */
YY_ATTRIBUTE_UNUSED static YYLTYPE *
yypcontext_opener_location (const yypcontext_t *yyctx)
{
  return yyctx->yy_opener_location;
}

YY_ATTRIBUTE_UNUSED static YYLTYPE *
yypcontext_location (const yypcontext_t *yyctx)
{
  return yyctx->yylloc;
}
%end

%if repair
/* Points *YY_LIST at the edits that are about to be made, and returns their number: 0 if there is no repair.  */
YY_ATTRIBUTE_UNUSED static int
yypcontext_edits (const yypcontext_t *yyctx, const yyedit_t **yy_list)
{
  *yy_list = yyctx->yyps->yy_repair.yy_edits;
  return yyctx->yyps->yy_repair.yy_edit_count;
}

%end
/* The grammar defines this.  */
static int yyreport_syntax_error (const yypcontext_t *yyctx{{more_parameters}});
%else

#ifndef yystrlen
YY_ATTRIBUTE_UNUSED static YYPTRDIFF_T
yystrlen (const char *yy_text)
{
  const char *yy_end = yy_text;
  while (*yy_end)
    yy_end++;
  return yy_end - yy_text;
}
#endif

#ifndef yystpcpy
YY_ATTRIBUTE_UNUSED static char *
yystpcpy (char *yy_to, const char *yy_from)
{
  for (; *yy_from; yy_from++)
    *yy_to++ = *yy_from;
  *yy_to = '\0';
  return yy_to;
}
#endif

%if verbose_messages || simple_messages
#ifndef yytnamerr
/* Writes an entry of yytname as messages show it, or only measures it if YY_TO is null. An alias
   loses its quotes unless it holds a comma, an apostrophe or an escape other than a backslash.  */
static YYPTRDIFF_T
yytnamerr (char *yy_to, const char *yy_name)
{
  const char *yy_from;
  YYPTRDIFF_T yy_length = 0;
  int yy_plain = *yy_name == '"';
  for (yy_from = yy_name + 1; yy_plain && *yy_from != '"'; yy_from++)
    yy_plain = *yy_from == '\\' ? *++yy_from == '\\' : *yy_from && *yy_from != ',' && *yy_from != '\'';
  if (!yy_plain)
    return yy_to ? yystpcpy (yy_to, yy_name) - yy_to : yystrlen (yy_name);
  for (yy_from = yy_name + 1; *yy_from != '"'; yy_from += *yy_from == '\\' ? 2 : 1, yy_length++)
    if (yy_to)
      yy_to[yy_length] = *yy_from;
  if (yy_to)
    yy_to[yy_length] = '\0';
  return yy_length;
}
#endif
#define YY_SPELL(To, Symbol) yytnamerr (To, yytname[Symbol])
%elif descriptions
%include descriptions.c

#define YY_SPELL(To, Symbol) ((To) ? yystpcpy (To, yy_describe (Symbol)) - (To) : yystrlen (yy_describe (Symbol)))
%else
#define YY_SPELL(To, Symbol) \
  ((To) ? yystpcpy (To, yysymbol_name (Symbol)) - (To) : yystrlen (yysymbol_name (Symbol)))
%end

/* A text that is being written, or only measured if it has no characters.  */
typedef struct
{
  char *yy_characters;
  yy_index_t yy_length;
} yy_text_t;

/* Each %s stands for the next of YY_COUNT symbols.  */
static void
yy_append (yy_text_t *yy_text, const char *yy_format, const yysymbol_kind_t *yy_symbols, int yy_count)
{
  for (; *yy_format; yy_format++)
    {
      char *yy_to = yy_text->yy_characters ? yy_text->yy_characters + yy_text->yy_length : YY_NULLPTR;
      if (yy_format[0] == '%' && yy_format[1] == 's' && 0 < yy_count)
        {
          yy_text->yy_length += YY_CAST (yy_index_t, YY_SPELL (yy_to, *yy_symbols));
          yy_symbols++;
          yy_count--;
          yy_format++;
        }
      else
        {
          if (yy_to)
            *yy_to = *yy_format;
          yy_text->yy_length++;
        }
    }
}

/* %d stands for the number.  */
YY_ATTRIBUTE_UNUSED static void
yy_append_number (yy_text_t *yy_text, const char *yy_format, int yy_number)
{
  char yy_digits[3 * sizeof yy_number + 2], *yy_first = yy_digits + sizeof yy_digits - 1, yy_letter[2];
  unsigned yy_left = yy_number < 0 ? 0u - YY_CAST (unsigned, yy_number) : YY_CAST (unsigned, yy_number);
  *yy_first = yy_letter[1] = '\0';
  do
    *--yy_first = "0123456789"[yy_left % 10];
  while ((yy_left /= 10) != 0);
  if (yy_number < 0)
    *--yy_first = '-';
  for (; *yy_format; yy_format++)
    {
      const int yy_is_number = yy_format[0] == '%' && yy_format[1] == 'd';
      yy_letter[0] = *yy_format;
      yy_append (yy_text, yy_is_number ? yy_first : yy_letter, YY_NULLPTR, 0);
      yy_format += yy_is_number;
    }
}

%if own_words
static void
yy_append_own_words (yy_text_t *yy_text, const yypcontext_t *yyctx)
{
  if (yyctx->yy_hint)
    {
      yy_append (yy_text, "; ", YY_NULLPTR, 0);
      yy_append (yy_text, yyctx->yy_hint, YY_NULLPTR, 0);
    }
  if (yyctx->yy_opener == {{SYMBOL}}YYEMPTY)
    return;
  yy_append (yy_text, "; ", YY_NULLPTR, 0);
  yy_append (yy_text, YY_ ("in the construct that begins with %s"), &yyctx->yy_opener, 1);
#if {{locations}} && defined {{YY}}LTYPE_IS_TRIVIAL && {{YY}}LTYPE_IS_TRIVIAL
  yy_append_number (yy_text, YY_ (" at line %d"), yyctx->yy_opener_location->first_line);
#endif
}
%else
#define yy_append_own_words(Text, Context) ((void) 0)
%end

%if repair
%include repair/message.c
%else
#define YY_HAS_EDITS(Parser) 0
#define YY_APPEND_EDITS(Text, Parser) ((void) 0)
%end

/* What a message names: the unexpected token, if there is one, and the expected ones.  */
typedef struct
{
  yysymbol_kind_t yy_symbols[1 + {{most_expected}}];
  int yy_count;
  const yypcontext_t *yyctx;
} yy_message_t;

/* Writes the message unless YY_CHARACTERS is null, and returns its size with the final null.  */
static yy_index_t
yy_write_message (char *yy_characters, const yy_message_t *yy_message)
{
  const int yy_count = yy_message->yy_count;
  const char *const yy_format
    = yy_count == 0 ? YY_ ("syntax error")
    : yy_count == 1 ? YY_ ("syntax error, unexpected %s")
    : yy_count == 2 ? YY_ ("syntax error, unexpected %s, expecting %s")
    : yy_count == 3 ? YY_ ("syntax error, unexpected %s, expecting %s or %s")
    : yy_count == 4 ? YY_ ("syntax error, unexpected %s, expecting %s or %s or %s")
    : YY_ ("syntax error, unexpected %s, expecting %s or %s or %s or %s");
  yy_text_t yy_text;
  int yy_at;
  yy_text.yy_characters = yy_characters;
  yy_text.yy_length = 0;
  yy_append (&yy_text, yy_format, yy_message->yy_symbols, yy_count);
  for (yy_at = 5; yy_at < yy_count; yy_at++)
    yy_append (&yy_text, YY_ (" or %s"), yy_message->yy_symbols + yy_at, 1);
  YY_APPEND_EDITS (&yy_text, yy_message->yyctx->yyps);
  yy_append_own_words (&yy_text, yy_message->yyctx);
  if (yy_characters)
    yy_characters[yy_text.yy_length] = '\0';
  return yy_text.yy_length + 1;
}

/* Chooses what the message says. Returns its size, or 0 if memory has run out.  */
static yy_index_t
yy_plan_message (const yypcontext_t *yyctx, yy_message_t *yy_message{{library_parameters}})
{
  int yy_expected = YY_HAS_EDITS (yyctx->yyps) ? 0 : -1;
%insert unused_library_parameters
%if !simple_messages
  if (yy_expected < 0 && yyctx->yytoken != {{SYMBOL}}YYEMPTY)
    {
      YY_TRACE_TRIAL_NOTE (1, "Constructing syntax error message\n");
      yy_expected = yypcontext_expected_tokens (yyctx, yy_message->yy_symbols + 1, {{most_expected}}{{library_arguments}});
%if descriptions
      yy_expected = yy_shorten (yyctx->yy_finding, yy_message->yy_symbols + 1, yy_expected);
%end
      YY_TRACE_TRIAL_NOTE (yy_expected == 0, "No expected tokens.\n");
    }
%end
  yy_message->yyctx = yyctx;
  yy_message->yy_symbols[0] = yyctx->yytoken;
  yy_message->yy_count = yy_expected < 0 ? 0 : 1 + yy_expected;
  return yy_expected == YYENOMEM ? 0 : yy_write_message (YY_NULLPTR, yy_message);
}
%end

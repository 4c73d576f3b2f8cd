/* ---- Symbols and rules ---- */

#define YYNTOKENS {{token_count}}
#define YYNNTS {{nonterminal_count}}
#define YYNRULES {{rule_count}}
#define YYNSTATES {{state_count}}
#define YYMAXUTOK {{last_code}}

/* The symbol of each token code.  */
%insert yytranslate
#define YYTRANSLATE(Code) \
  (YY_CAST (unsigned, Code) <= YYMAXUTOK ? YY_CAST (yysymbol_kind_t, yytranslate[Code]) : {{SYMBOL}}YYUNDEF)
%if fallbacks

/* The code of the token that one falls back to, or 0.  */
%insert fallback_codes
#define YY_FALLBACK_CODE(Token) yy_fallback_codes[Token]
%end

%if bare_messages && !token_table
#if YY_WATCHED
%end
%if translated_names
#ifndef N_
# define N_(Text) Text
#endif
%end
YY_ATTRIBUTE_UNUSED static const char *const {{names}}[] =
{
%insert symbol_names
  YY_NULLPTR
};

YY_ATTRIBUTE_UNUSED static const char *
yysymbol_name (yysymbol_kind_t yy_symbol)
{
%if translated_names
  switch (YY_CAST (int, yy_symbol))
    {
%insert translated_cases
      return _({{names}}[yy_symbol]);
    default:
      break;
    }
%end
  return {{names}}[yy_symbol];
}
%if bare_messages && !token_table
#endif
%end

#if {{YY}}DEBUG
%insert rule_details
#endif

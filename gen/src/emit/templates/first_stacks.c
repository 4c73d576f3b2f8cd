  yy_entry_t yy_first_entries[YYINITDEPTH] YY_ALIGNED_AS (yy_entry_t);
  YYSTYPE yy_first_values[YYINITDEPTH] YY_ALIGNED_AS (YYSTYPE);
%if locations
  YYLTYPE yy_first_locations[YYINITDEPTH] YY_ALIGNED_AS (YYLTYPE);
%end
%if carriers
  int yy_first_owners[YYINITDEPTH] YY_ALIGNED_AS (int);
%end
%if counts_empties
  yy_index_t yy_solid_depth; /* no entry above it holds a token, so a %message before those still applies */
%end

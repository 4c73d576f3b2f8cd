%if pure
  int yychar = {{YYEMPTY}};
  static YYSTYPE yy_first_value;
  YYSTYPE yylval = yy_first_value;
%end
%if pure && locations
  static YYLTYPE yy_first_location YY_FIRST_LOCATION;
  YYLTYPE yylloc = yy_first_location;
%end

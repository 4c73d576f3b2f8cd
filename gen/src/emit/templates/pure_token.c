  static YYSTYPE yy_first_value;
  YYSTYPE yylval = yy_first_value;
%if locations
  static YYLTYPE yy_first_location YY_FIRST_LOCATION;
  YYLTYPE yylloc = yy_first_location;
%end

%option noyywrap nounput noinput

%{
#include <stdlib.h>

#include "parser.h"

static int line = 1, column = 1;

#define YY_USER_ACTION \
  yylloc = (YYLTYPE) {line, column, line, column + yyleng - 1}; \
  column += yyleng;
%}

%%

([0-9]+"."?|[0-9]*"."[0-9]+)([eE][-+]?[0-9]+)?  { yylval.number = strtod(yytext, NULL); return NUMBER; }

[a-z]        { yylval.letter = yytext[0] - 'a'; return VARIABLE; }
[-+*/^()=]   return yytext[0];
\n           { line++; column = 1; return NEWLINE; }
[ \t\r]+     ;
.            return YYUNDEF;

  /* The last line counts even without its newline. */
<<EOF>>      { if (column == 1) yyterminate(); column = 1; return NEWLINE; }

%option yylineno noyywrap nounput noinput

%{
#include "parser.h"

#define YY_USER_ACTION yylloc.first_line = yylloc.last_line = yylineno;
%}

%%

[[:alnum:]_.-]+   { yylval = task_named(yytext); return NAME; }
":"               return ':';
[[:space:]]+|#.*  ;
.                 return YYUNDEF;

/* The tokens of ISO 7185 Pascal. With -DLR2_STATEMENTS, six more words are reserved. */

%option case-insensitive yylineno noyywrap nounput noinput never-interactive

%{
#include "pascal.h"

#ifdef LR2_STATEMENTS
#define LR2_WORD(token) token
#else
#define LR2_WORD(token) T_IDENTIFIER
#endif
%}

%x COMMENT

DIGITS    [0-9]+
EXPONENT  e[-+]?{DIGITS}

%%

and         return T_AND;
array       return T_ARRAY;
begin       return T_BEGIN;
case        return T_CASE;
const       return T_CONST;
div         return T_DIV;
do          return T_DO;
downto      return T_DOWNTO;
else        return T_ELSE;
end         return T_END;
file        return T_FILE;
for         return T_FOR;
function    return T_FUNCTION;
goto        return T_GOTO;
if          return T_IF;
in          return T_IN;
label       return T_LABEL;
mod         return T_MOD;
nil         return T_NIL;
not         return T_NOT;
of          return T_OF;
or          return T_OR;
packed      return T_PACKED;
procedure   return T_PROCEDURE;
program     return T_PROGRAM;
record      return T_RECORD;
repeat      return T_REPEAT;
set         return T_SET;
then        return T_THEN;
to          return T_TO;
type        return T_TYPE;
until       return T_UNTIL;
var         return T_VAR;
while       return T_WHILE;
with        return T_WITH;

aaa         return LR2_WORD(T_AAA);
bbb         return LR2_WORD(T_BBB);
ccc         return LR2_WORD(T_CCC);
ddd         return LR2_WORD(T_DDD);
eee         return LR2_WORD(T_EEE);
qqq         return LR2_WORD(T_QQQ);

[a-z][a-z0-9]*                               return T_IDENTIFIER;
{DIGITS}                                     return T_INTEGER;
{DIGITS}("."{DIGITS}{EXPONENT}?|{EXPONENT})  return T_REAL;
'([^'\n]|'')+'                               return T_STRING;

":="        return T_ASSIGN;
".."        return T_DOTS;
"<>"        return T_UNEQUAL;
"<="        return T_AT_MOST;
">="        return T_AT_LEAST;
"(."        return '[';
".)"        return ']';
"@"         return '^';

  /* Either bracket closes a comment, whichever opened it. */
"{"|"(*"              BEGIN(COMMENT);
<COMMENT>"}"|"*)"     BEGIN(INITIAL);
<COMMENT>[^}*]+|"*"   ;
<COMMENT><<EOF>>      { BEGIN(INITIAL); return '{'; }

[ \t\r\n\f]+          ;

  /* The parser refuses the characters that Pascal has no use for. A code of 0 would end the input. */
\0                    return '?';
.                     return (unsigned char) yytext[0];

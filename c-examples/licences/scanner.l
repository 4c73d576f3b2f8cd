%option noyywrap nounput noinput yylineno
%x OTHER_LINE
%{
#include "spdx.h"
%}
%%
^"PackageName:"             return NAME;
^"PackageVersion:"          return VERSION;
^"PackageLicenseDeclared:"  return TERMS;
^([A-Za-z]+:|#)             BEGIN OTHER_LINE;
<OTHER_LINE>.*\n?           BEGIN INITIAL;
"AND"                       return AND;
"OR"                        return OR;
"WITH"                      return WITH;
[()]                        return *yytext;
[^ \t\r\n():]+|:            return WORD;
[ \t\r\n]                   ;

%tokne NUMBER
%token <text> NAME 3x PLUS
%expect many
#include <stdio.h>
%%
list: item
    | list , item
    | list - item
    ;
item  NAME ;
pair: NAME = { $$ = 1; }
    | 'ab' | "open
    | NUMBER %perc PLUS
    | missing
    ;

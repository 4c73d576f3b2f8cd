// -Wall,dangling-alias
%token <text> NAME "name"
%token NAME
%type <number> list unused
%destructor { free($$); } <text> <node>
%%
list: NAME
    | list "nmae" NAME { $$ = $1; }
    | { $<number>$ = 1; } '(' { $$ = 0; }
    | '-' endless { $$ = 0; }
    | '[' gap ']' { $$ = 0; }
    ;
gap: ;
endless: endless '-';
island: 'i';

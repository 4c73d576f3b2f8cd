%union { int n; char *s; }
%token <n> NUM
%token <s> NAME KEY
%type <n> count
%list <s> <s> { $$ = $1; } { $$ = join ($1, $2); }
%list <s> <n> { $$ = 0; } { $$ = $1 + 1; }
%fallback NUM KEY
%%
s: NUM* { use ($1); }
 | '+' (NUM | NAME) { use ($2); }
 | '-' (NUM NUM | '-' NUM) { use ($2); }
 | '*' (NUM { $$ = $0; }) count
 | '/' NUM + NUM
 ;
count: ('.' NUM+ '.')? ;

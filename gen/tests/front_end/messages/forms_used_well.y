// -Wall
%union { int n; long list; }
%token <n> NUM KEY "key"
%fallback NUM "key"
%avoid-insert NUM
%type <n> e
%left '+' '-'
%list <n> <list> { $$ = 0 ; } { $$ = $1 + $2 ; }
%destructor { drop ( $$ ) ; } <n>
%rule %inline op <n> : '+' { $$ = 1 ; } | '-' { $$ = -1 ; } ;
%rule pair(X, Y) <n> : X Y [y] { $$ = $X + $y ; } ;
%%
s : 'a' ? 'a' NUM * { look ( $3 , @2 ) ; } %message( "a semicolon" , 'a' ) ';' { use ( $3 ) ; }
  | 'b' ( NUM { $$ = $1 ; } | '(' e ')' ) <n> + [items] { use ( $items ) ; }
  | 'c' separated_list( ',' , pair( NUM , ioption( preceded( '=' , NUM ) ) ) ) ( 'x' | %empty ) %prefer
  ;
e : NUM | e op e { $$ = $1 + $op * $3 ; } ;

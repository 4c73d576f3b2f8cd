%token NUMBER 300 NAME 300 END 0
%token <a> NUMBER 301
%type <b> NUMBER
%left '+'
%right '+'
%nterm list 7
%destructor {} <a> <a>
%start list item
%%
list: lsit number | YYEOF | %empty item | item %prec list ;
item: NAME %prec '+' %prec '+' ;
NAME: 'n' ;

%token A B
%rule pair(X, Y): X Y ;
%rule grow(X): X | grow(pair(X, X)) grow(X?) ;
%%
s: grow(A) ;

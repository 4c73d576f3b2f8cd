%token A B
%rule pair(X, Y): X Y ;
%rule pair(Y, Y): Y ;
%rule %inline loop: A | B loop? ;
%%
s: pair(A) | pair | option(A, B) | seperated_list(A, B) | A(B | A) ;
t: (A | B ; u: pair(A, ) ; v: * A ; w: (A, B) ;

%token A B
%%
s: items* B | separated_nonempty_list(B, A?) ;
items: A* ;

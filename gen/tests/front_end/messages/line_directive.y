%token A
#line 40 "template.y.in"
%%
s: A b;

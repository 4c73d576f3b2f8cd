%glr-parser
%language "Java"
%skeleton "lalr1.cc"
%%
s: 'a' %dprec 1 | %?{ ready } 'b';

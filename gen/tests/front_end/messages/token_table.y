// -k
%define parse.error detailed
%%
s: %empty;

// -y -fno-caret
%token A "a" B 0x200 A
%type <t> A
%%
a-b: %empty | <t>{} A;

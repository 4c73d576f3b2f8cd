%token A
s: A b;
%%
int main(void) { return 0; }

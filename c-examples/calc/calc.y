/* A calculator with the variables a to z. It reads one expression a line, and goes on after an error. */

%code {
#include <math.h>
#include <stdio.h>

int yylex(void);
void yyerror(const char *message);

static double variables[26];
static int failed;
}

%union {
  double number;
  int letter;
}
%define parse.error detailed
%locations

%token <number> NUMBER "number"
%token <letter> VARIABLE "variable"
%token NEWLINE "end of line"
%nterm <number> expression

%precedence '='
%left '+' '-'
%left '*' '/'
%precedence NEGATION
%right '^'

%%

lines
  : %empty
  | lines NEWLINE
  | lines expression NEWLINE  { printf("%.12g\n", $expression); }
  | lines error NEWLINE       { yyerrok; }
  ;

expression
  : NUMBER
  | VARIABLE                       { $$ = variables[$1]; }
  | VARIABLE '=' expression        { $$ = variables[$1] = $3; }
  | expression '+' expression      { $$ = $1 + $3; }
  | expression '-' expression      { $$ = $1 - $3; }
  | expression '*' expression      { $$ = $1 * $3; }
  | expression '/' expression
    {
      if ($3 == 0) {
        yylloc = @3;
        yyerror("division by zero");
        YYERROR;
      }
      $$ = $1 / $3;
    }
  | expression '^' expression      { $$ = pow($1, $3); }
  | '-' expression %prec NEGATION  { $$ = -$2; }
  | '(' expression ')'             { $$ = $2; }
  ;

%%

void yyerror(const char *message) {
  fprintf(stderr, "%d.%d: %s\n", yylloc.first_line, yylloc.first_column, message);
  failed = 1;
}

int main(void) {
  return yyparse() || failed;
}
